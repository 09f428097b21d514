"""The commands, against the game for N tokens, exact fractions and the command line."""

import io
import itertools
import json
import math
import re
import subprocess
import unittest
import warnings
from collections import Counter
from fractions import Fraction
from pathlib import Path

import drover
import tap
from drover import InputError, Model, ProofError

STATES = [0, "0", (0,), None]
ACTIONS = [1, "1"]
START, GOAL = 0, None


def random_transitions(chance):
    return {
        (state, action): chance.choices(STATES, k=chance.randint(1, 2))
        for state in STATES
        for action in ACTIONS
        if chance.random() < 0.85
    }


def model_of(transitions, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # The goal may be out of reach.
        return Model(
            transitions, initial=START, target=[GOAL], states=STATES, actions=ACTIONS, **options
        )


def winning_tuples(transitions, tokens):
    """Solve the MDP in which each token has a place of its own in a tuple."""
    def outcomes(places, action):
        return set(itertools.product(*(transitions.get((place, action), []) for place in places)))

    winning = set(itertools.product(STATES, repeat=tokens))
    while True:
        reaching = {(GOAL,) * tokens}
        for _ in winning:
            reaching |= {
                places
                for places in winning - reaching
                for ends in (outcomes(places, action) for action in ACTIONS)
                if ends <= winning and ends & reaching
            }
        if reaching == winning:
            return winning
        winning = reaching


def exact_miss(transitions, word):
    chances = {START: Fraction(1)}
    for action in word:
        after = Counter()
        for state, chance in chances.items():
            ends = transitions.get((state, action), [])
            for end in ends:
                after[end] += chance / len(ends)
        chances = after
    return 1 - chances.get(GOAL, 0)


class AgainstOracles(unittest.TestCase):
    def test_verdicts_cutoffs_and_strategies(self):
        chance = tap.seeded()
        cutoffs = Counter()
        for _ in tap.cases(240):
            transitions = random_transitions(chance)
            model = model_of(transitions)
            cutoff = drover.cutoff(model, exact=True)
            cutoffs[cutoff.value] += 1
            region = drover.solve(model, winning_region=True)
            self.assertEqual(region.verdict == "controllable", cutoff.value is None)
            self.assertTrue(cutoff.certificate.check() and region.certificate.check())
            for tokens in (1, 2):
                winning = winning_tuples(transitions, tokens)
                self.assertEqual((START,) * tokens in winning, tokens < (cutoff.value or math.inf))
                for places in itertools.product(STATES, repeat=tokens):
                    counts = Counter(places)
                    is_below = [
                        all(count <= row.get(state, 0) for state, count in counts.items())
                        for row in region.winning
                    ]
                    if set(places) != {GOAL}:
                        self.assertEqual(any(is_below), places in winning)
                        permitted = region.certificate.permitted(counts)
                        self.assertEqual(bool(permitted), places in winning)
        self.assertTrue(cutoffs[None] and cutoffs[1] and cutoffs[2], cutoffs)

    def test_the_miss_of_a_plan(self):
        chance = tap.seeded()
        met = 0
        for _ in tap.cases(60):
            transitions = random_transitions(chance)
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always")
                plan = drover.plan(model_of(transitions), tokens=10, risk=0.1, rounds=30)
            self.assertEqual(bool(caught), not plan.met)
            self.assertLessEqual(float(exact_miss(transitions, plan.word)), plan.miss)
            self.assertEqual(plan.met, plan.miss <= 0.01)
            self.assertTrue(plan.certificate.check())
            met += plan.met
        self.assertGreater(met, 0)

    def test_each_round_of_a_play_is_permitted_and_possible(self):
        model = drover.read("force-one.nfa")
        certificate = drover.solve(model).certificate
        tokens = {"s0": 4}
        for action, after in certificate.play(4, seed=3):
            self.assertIn(action, certificate.permitted(tokens))
            ends = {end for state in tokens for end in model.transitions()[state, action]}
            self.assertTrue(set(after) <= ends and sum(after.values()) == 4)
            tokens = after
        self.assertEqual(tokens, {"s4": 4})


def command_line(words):
    return subprocess.run(["drover", *words.split()], capture_output=True).stdout


class AsTheCommandLine(unittest.TestCase):
    def setUp(self):
        self.wins = drover.read("force-one.nfa")
        self.loses = drover.read("bottleneck.dot")

    def test_json(self):
        results = {
            "solve force-one.nfa --maximal --bound 2": drover.solve(
                self.wins, maximal=True, bound=2, certify=False
            ),
            "solve bottleneck.dot --missing stay": drover.solve(self.loses, missing="stay"),
            "cutoff bottleneck.dot --max 5": drover.cutoff(self.loses, max=5),
            "plan room.map --tokens 10": drover.plan(drover.read("room.map"), tokens=1e1),
            "audit force-one.nfa force-one.csv": drover.audit(self.wins, Path("force-one.csv")),
            "simulate force-one.nfa --tokens 3 --seed 5": drover.simulate(
                self.wins, tokens=3, seed=5
            ),
            "flow abba.flow": drover.flow("abba.flow"),
        }
        for words, result in results.items():
            expected = json.loads(command_line(words + " --json"))
            for field in expected.keys() - {"model", "file", "seconds"}:
                self.assertEqual(result.json[field], expected[field], (words, field))
            self.assertEqual(list(result.json), list(expected))
            # Each attribute reads a field that the command really has.
            for name in dir(result):
                getattr(result, name)

    def test_documents(self):
        figure = drover.draw("model", self.wins, hide_loops=True, to="dot")
        expected = command_line("draw model force-one.nfa --hide-loops --to dot")
        self.assertEqual(figure.data, expected)
        game = drover.convert(self.wins, to="prism", tokens=2)
        self.assertEqual(game.encode(), command_line("convert force-one.nfa --to prism --tokens 2"))
        family = drover.convert(drover.generate("clock", 2, self.wins))
        self.assertEqual(family.encode(), command_line("generate clock 2 force-one.nfa"))
        trace = drover.simulate(self.wins, tokens=2, trace=True)
        expected = command_line("simulate force-one.nfa --tokens 2 --trace")
        self.assertEqual((trace.trace + trace.summary).encode(), expected)

    def test_every_command_is_there(self):
        listed = command_line("--help").decode().split("Commands:\n")[1].split("\n\n")[0]
        commands = re.findall(r"^  (\w+)", listed, re.MULTILINE)
        self.assertGreaterEqual(len(commands), 10)
        for command in commands:
            self.assertIn("timeout=SECONDS", getattr(drover, command).__doc__)
        self.assertIn(drover.__version__.encode(), command_line("--version"))

    def test_files(self):
        drover.solve(self.wins, certificate="proof.cert")
        self.assertEqual(Path("proof.cert").read_bytes(), command_line("solve force-one.nfa -c -"))
        figure = drover.draw("flow", drover.read_certificate("proof.cert"), output="flow.PNG")
        self.assertEqual((figure.format, Path("flow.PNG").read_bytes()), ("png", figure.data))
        drover.plan(drover.read("room.map"), tokens=1, output=Path("word.csv"))
        self.assertTrue(Path("word.csv").read_text().startswith("action,count\n"))
        with self.assertRaisesRegex(drover.FileError, "absent"):
            figure.save("absent/flow.png")
        with self.assertRaisesRegex(drover.FileError, "absent"):
            drover.solve(drover.generate("chain", 40), certificate="absent/proof.cert")

    def test_statistics_and_techniques(self):
        result = drover.solve(self.wins, statistics=True, disable=list(drover.techniques()))
        plain = drover.solve(self.wins, statistics=True, plain=True)
        self.assertEqual(result.json["work"], plain.json["work"])
        self.assertIn("work", result.statistics)

    def test_mistakes(self):
        with self.assertRaisesRegex(TypeError, "no option time_out; did you mean timeout"):
            drover.solve(self.wins, time_out=1)
        with self.assertRaisesRegex(InputError, "--timeout takes a positive number"):
            drover.solve(self.wins, timeout=-1)
        with self.assertRaisesRegex(TypeError, "takes a text, a number"):
            drover.solve(self.wins, threads=[1, 2])
        with self.assertRaisesRegex(TypeError, r"drover.read\(path\)"):
            drover.solve("force-one.nfa")
        with self.assertRaisesRegex(InputError, "--const is for reading a file"):
            drover.solve(self.wins, const={"N": 1})
        with self.assertRaisesRegex(InputError, "so it has no trap"):
            drover.draw("trap", self.wins)
        with self.assertRaisesRegex(TypeError, "neither true nor false"):
            bool(drover.solve(self.loses))

    def test_an_audit_of_commits(self):
        table = [("a", {"s0": math.inf, "s1": math.inf, "s2": math.inf, "s4": math.inf})]
        table.append(("b", {"s0": math.inf, "s1": 2, "s2": 0, "s3": math.inf, "s4": math.inf}))
        with self.assertWarnsRegex(drover.DroverWarning, "no certificate"):
            result = drover.audit(self.wins, table)
        self.assertEqual((result.status, result.fault, result.line), ("failed", "not closed", 2))
        table[1][1]["s1"] = 1
        self.assertTrue(drover.audit(self.wins, table).certificate.check())


class Certificates(unittest.TestCase):
    COIN = {("s", "toss"): {"s": 0.25, "t": 0.75}, ("t", "toss"): ["t"]}

    def test_the_checker_compares_the_model(self):
        coin = Model(self.COIN, initial="s", target="t")
        fair = coin.replace(weights="equal")
        self.assertTrue(drover.solve(coin).certificate.check(fair))
        with self.assertRaisesRegex(ProofError, "other chances"):
            drover.plan(coin).certificate.check(fair)
        with self.assertRaisesRegex(ProofError, "other initial states"):
            drover.solve(coin).certificate.check(coin.replace(initial=["s", "t"]))

    def test_forgeries_are_refused_by_both_the_library_and_the_checker(self):
        certificate = drover.solve(drover.read("force-one.nfa")).certificate
        forged = certificate.text.replace("s1=1", "s1=2")
        with self.assertRaises(ProofError):
            drover.read_certificate(io.StringIO(forged))
        certificate.text = forged
        with self.assertRaisesRegex(ProofError, "rule"):
            certificate.check()

    def test_a_file_speaks_in_the_values_of_a_model_with_another_order(self):
        steps = {(0, 7): [1], (1, 8): [2]}
        drover.solve(Model(steps, initial=0, target=2)).certificate.save("steps.cert")
        model = Model(steps, initial=0, target=2, states=[2, 1, 0], actions=[8, 7])
        certificate = drover.read_certificate("steps.cert", model)
        self.assertTrue(certificate.check())
        self.assertEqual(certificate.permitted({0: 10**30}), [7])
        self.assertEqual(list(certificate.play(2)), [(7, {1: 2}), (8, {2: 2})])

    def test_options_that_change_the_model(self):
        passing = Model({(0, "a"): [0, 1], (1, "a"): [2], (2, "a"): [2]}, initial=0, target=1)
        result = drover.solve(passing, objective="eventually")
        self.assertEqual((result.verdict, result.model.states[:3]), ("controllable", (0, 1, 2)))
        self.assertTrue(result.certificate.check())
        self.assertIn("collect_1", result.certificate.permitted({1: 5}))
        self.assertTrue(drover.solve(passing, target=2).certificate.check())
        plan = drover.plan(passing, anywhere=True, initial=[1, 2], risk=0)
        self.assertEqual((plan.word, plan.target, plan.model.target), (["a"], 2, [2]))
        self.assertTrue(plan.certificate.check())

    def test_a_proof_with_classes(self):
        model = drover.generate("clock", 60, drover.generate("force-one"))
        result = drover.solve(model)
        self.assertIn("\nclass ", result.certificate.text)
        self.assertTrue(result.certificate.check())
        self.assertTrue(result.certificate.permitted({model.initial[0]: math.inf}))

    def test_mistakes(self):
        certificate = drover.solve(drover.read("force-one.nfa")).certificate
        for tokens in [{"s9": 1}, {"s0": -1}, {"s0": 0.5}, {"s0": math.nan}]:
            with self.assertRaises(InputError):
                certificate.permitted(tokens)
        with self.assertRaisesRegex(InputError, "has no strategy"):
            drover.solve(drover.read("bottleneck.dot")).certificate.permitted({"s": 1})


class Pictures(unittest.TestCase):
    def test_each_claim_draws_itself(self):
        wins, loses = drover.read("force-one.nfa"), drover.read("bottleneck.dot")
        results = [
            drover.solve(wins),
            drover.solve(wins, target="s0"),
            drover.solve(loses),
            drover.solve(loses, winning_region=True),
            drover.cutoff(loses, exact=True),
            drover.cutoff(drover.generate("bottleneck", 2), exact=True, max=2),
            drover.audit(wins, [("a", {"s2": math.inf})]),
            drover.plan(drover.read("room.map"), tokens=1),
        ]
        self.assertEqual(len({result.certificate.claim for result in results}), 7)
        for result in results:
            self.assertIn("<svg", result.certificate._repr_svg_() or "", result.certificate)
            self.assertIn("<img ", result._repr_html_())

    @tap.slow
    def test_a_large_model_and_its_proof_are_excerpts(self):
        maze = drover.generate("maze", 250, 1)
        self.assertIn("nearest to the start", maze._repr_svg_())
        self.assertLess(len(drover.solve(maze).certificate._repr_svg_()), 100_000)

    def test_the_playable_page_has_a_frame_to_itself(self):
        page = drover.explain(drover.read("force-one.nfa"))
        self.assertIn("<script>", page.text)
        self.assertEqual(re.findall(r"<[^ >]+", page._repr_html_()), ["<iframe", "</iframe"])


if __name__ == "__main__":
    tap.main()
