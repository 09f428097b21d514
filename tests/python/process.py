"""How the package behaves in an interpreter: signals, threads, memory and other processes."""

import copy
import ctypes
import gc
import io
import multiprocessing
import os
import pickle
import re
import signal
import threading
import unittest
import warnings

import drover
import tap
from drover import Model, _library

# No search ends on this model. The timeout only keeps a broken test from hanging.
ENDLESS = drover.generate("chain", 40)
GIVE_UP = {"timeout": 60, "certify": False}


def workers():
    return [thread for thread in threading.enumerate() if thread.name == "drover"]


class Stopping(unittest.TestCase):
    def assert_work_has_ended(self):
        for worker in workers():
            worker.join(20)
        self.assertEqual(workers(), [])
        self.assertEqual(drover.solve(drover.read("force-one.nfa")).verdict, "controllable")

    def test_ctrl_c_from_a_thread_that_keeps_running(self):
        signal.signal(signal.SIGINT, signal.default_int_handler)
        is_searching = threading.Event()

        def interrupt():
            is_searching.wait()
            os.kill(os.getpid(), signal.SIGINT)

        threading.Thread(target=interrupt, daemon=True).start()
        with self.assertRaises(KeyboardInterrupt):
            drover.solve(ENDLESS, progress=lambda _: is_searching.set(), **GIVE_UP)
        self.assert_work_has_ended()

    def test_progress_comes_in_the_callers_thread_and_may_raise(self):
        reports = []

        def note(progress):
            self.assertIs(threading.current_thread(), threading.main_thread())
            reports.append(progress)
            if progress.seconds > reports[0].seconds:
                raise ZeroDivisionError

        with self.assertRaises(ZeroDivisionError):
            drover.solve(ENDLESS, progress=note, **GIVE_UP)
        self.assertEqual(reports[-1].activity, "searching")
        self.assert_work_has_ended()

    def test_a_limit(self):
        result = drover.solve(ENDLESS, timeout=0.02)
        self.assertEqual((result.verdict, result.limit), ("unknown", "timeout"))
        self.assertEqual((result.reason, result.certificate), ("the time limit was reached", None))
        with self.assertRaisesRegex(drover.LimitError, "time limit"):
            drover.draw("flow", ENDLESS, timeout=0.02)

    def test_memory_that_is_held_already_does_not_count(self):
        maze = drover.generate("maze", 100, 1)
        held = b"x" * (150 << 20)
        self.assertEqual(drover.solve(maze, memory=100).verdict, "controllable")
        del held
        self.assertEqual(drover.solve(ENDLESS, memory=5, **GIVE_UP).limit, "memory")


class MallocInfo(ctypes.Structure):
    names = "arena ordblks smblks hblks hblkhd usmblks fsmblks uordblks fordblks keepcost"
    _fields_ = [(name, ctypes.c_size_t) for name in names.split()]


class Leaks(unittest.TestCase):
    def assert_no_leak(self, work, times):
        """The least block that malloc gives has 32 bytes, so one lost in each round would show."""
        mallinfo = getattr(ctypes.CDLL(None), "mallinfo2", None)
        if mallinfo is None:
            self.skipTest("needs glibc")
        mallinfo.restype = MallocInfo

        def in_use_after(rounds):
            for _ in range(rounds):
                work()
            gc.collect()
            info = mallinfo()
            return info.uordblks + info.hblkhd, len(gc.get_objects())

        bytes_before, objects_before = in_use_after(times // 4)
        bytes_after, objects_after = in_use_after(times)
        self.assertLess(bytes_after - bytes_before, 24 * times)
        self.assertLess(objects_after - objects_before, times / 4)

    @tap.slow
    def test_ten_thousand_solves(self):
        files = ["force-one.nfa", "bottleneck.dot"]
        transitions = [drover.read(file).transitions() for file in files]

        def solve_both():
            wins = drover.solve(Model(transitions[0], initial="s0", target="s4"))
            loses = drover.solve(Model(transitions[1], initial="s", target="t"), progress=id)
            return wins.certificate.permitted({"s0": 1}), wins.strategy, loses.reason

        self.assert_no_leak(solve_both, 5000)

    @tap.slow
    def test_the_other_objects_of_the_library(self):
        model = drover.read("force-one.nfa")

        def use():
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                drover.read(io.StringIO("states : s\nactions : a\ninitial : s\ntarget :\n"))
            with self.assertRaises(drover.InputError):
                drover.read(io.StringIO("states : s s"))
            certificate = pickle.loads(pickle.dumps(drover.solve(model))).certificate
            drover.generate("line", 3)
            drover.techniques()
            return certificate.lucky_word, next(certificate.play(2)), drover.convert(certificate)

        self.assert_no_leak(use, 1000)


def solve_and_plan(model):
    return drover.solve(model), drover.plan(model, tokens=10)


class Pickling(unittest.TestCase):
    def test_a_pool_of_processes(self):
        models = [
            Model({((0,), 1): {(0,): stall, 1: 1 - stall}, (1, 1): [1]}, initial=(0,), target=1)
            for stall in (0.25, 0.75)
        ]
        for method in ["fork"] if tap.IS_QUICK else ["fork", "spawn"]:
            with multiprocessing.get_context(method).Pool(2) as pool:
                answers = pool.map_async(solve_and_plan, models).get(60)
            for model, (solution, plan) in zip(models, answers):
                self.assertEqual(solution.certificate.permitted({(0,): 3}), [1])
                self.assertEqual(plan.word, drover.plan(model, tokens=10).word)
                self.assertTrue(plan.certificate.check(model))

    def test_a_copy_of_a_model_is_the_same_in_all_respects(self):
        for name in ["room.map", "ferry.tikz", "bottleneck.dot"]:
            model = drover.read(name)
            twin = copy.deepcopy(model)
            self.assertEqual(drover.convert(twin), drover.convert(model))
            self.assertEqual(twin._repr_svg_(), model._repr_svg_())
        room = drover.read("room.map")
        plans = [drover.plan(model, tokens=1).summary for model in (room, copy.deepcopy(room))]
        self.assertEqual(*plans)

    def test_a_stored_pickle_still_opens(self):
        sample = tap.ROOT / "tests/data/python/coin-plan.pickle"
        plan = pickle.loads(sample.read_bytes())
        self.assertEqual(plan.model.transitions()[(0, 0), 7], {(0, 0): 0.25, "home": 0.75})
        self.assertEqual(plan.word, [7] * 10)
        self.assertTrue(plan.certificate.check())

    def test_several_threads_share_a_model(self):
        model = drover.generate("butterfly")
        texts = []

        def work():
            texts.append(drover.draw("flow", drover.solve(model).certificate).text)

        threads = [threading.Thread(target=work) for _ in range(4)]
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()
        self.assertEqual(texts, [texts[0]] * 4)


class Declarations(unittest.TestCase):
    def test_each_function_has_as_many_parameters_as_in_the_header(self):
        header = re.sub(r"/\*.*?\*/", "", (tap.ROOT / "src/api/drover.h").read_text(), flags=re.S)
        compared = 0
        for name, parameters in re.findall(r"\bdrover_(\w+)\(([^)]*)\);", header):
            function = getattr(_library, name, None)
            if function is not None:
                count = 0 if parameters == "void" else parameters.count(",") + 1
                self.assertEqual(len(function.argtypes), count, name)
                compared += 1
        self.assertGreater(compared, 50)


if __name__ == "__main__":
    tap.main()
