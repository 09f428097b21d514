"""Each way to make a model, against the transitions that it should have."""

import enum
import io
import types
import unittest
import warnings
from fractions import Fraction

import drover
import tap
from drover import InputError, Model

COIN = {("s", "toss"): {"s": 0.25, "t": 0.75}, ("t", "toss"): {"t": 1.0}}


class Alike:
    def __str__(self):
        return "x"


def random_chances(chance, states, actions):
    """Eighths are exact both as doubles and as weights."""
    transitions = {}
    for state in states:
        for action in actions:
            if chance.random() < 0.8:
                ends = chance.choices(states, k=8)
                transitions[state, action] = {end: ends.count(end) / 8 for end in ends}
    return transitions


class Dictionaries(unittest.TestCase):
    def test_a_list_is_equally_likely_and_a_repeat_counts_twice(self):
        model = Model({(0, "a"): [0, 1, 1, 2], (1, "a"): {2}, (2, "a"): []}, initial=0, target=2)
        expected = {(0, "a"): {0: 0.25, 1: 0.5, 2: 0.25}, (1, "a"): {2: 1}}
        self.assertEqual(model.transitions(), expected)

    def test_a_chance_of_zero_is_no_edge(self):
        model = Model({(0, "a"): {0: 0, 1: Fraction(1)}}, initial=0, target=1)
        self.assertEqual(model.transitions(), {(0, "a"): {1: 1}})

    def test_values_that_print_alike_or_badly_stay_apart(self):
        values = [1, "1", "1 (2)", Alike(), Alike(), "x", None, "None", "", "a\nb", "a\\nb", "a\0"]
        values += ["\ud800", "é" * 2000, "é" * 2001, 'q"\\', "w", "a,b", " a", "<b>&", (1,), b"1"]
        steps = dict(zip(values, values[1:]))
        transitions = {(state, state): [successor] for state, successor in steps.items()}
        model = Model(transitions, initial=[1], target=[values[-1]])
        self.assertEqual(list(model.states), values)
        plan = drover.plan(model, risk=0)
        self.assertEqual(plan.word, values[:-1])
        self.assertTrue(plan.certificate.check())
        result = drover.solve(model)
        self.assertTrue(result.certificate.check())
        for state in steps:
            self.assertEqual(result.certificate.permitted({state: 9}), [state])
        self.assertEqual(drover.audit(model, result.strategy).status, "passed")
        self.assertNotIn("<b>", result._repr_html_() + model._repr_svg_())

    def test_a_string_keeps_its_own_name(self):
        model = Model({(1, "a"): ["1"]}, initial=[1], target=["1"])
        self.assertIn('initial : "1 (2)"\ntarget : 1\n', drover.convert(model))

    def test_ways_to_give_a_set_of_states(self):
        line = {((x, 0), "go"): [(x + 1, 0)] for x in range(3)}
        for target in [(3, 0), [(3, 0)], {(3, 0)}, iter([(3, 0)]), lambda cell: cell[0] > 2]:
            self.assertEqual(Model(line, initial=(0, 0), target=target).target, [(3, 0)])

    def test_options(self):
        line = {(0, "a"): {1: 0.75, 0: 0.25}, (1, "b"): [2], (3, "a"): [2]}
        model = Model(line, initial=0, target=2, avoid=3, within=1, missing="stay", weights="equal")
        self.assertEqual(model.target, [1, 2])
        self.assertEqual(model.transitions()[0, "a"], {0: 0.5, 1: 0.5})
        self.assertEqual(model.transitions()[2, "b"], {2: 1})
        self.assertNotIn((3, "a"), model.transitions())
        other = model.replace(initial=[1, 0], target=2)
        self.assertEqual((other.initial, other.target, model.initial), ([0, 1], [2], [0]))

    def test_what_has_two_readings_is_refused(self):
        mistakes = [
            ({("s", "a"): ("s", "t")}, "must be a list or a dict"),
            ({("s", "a"): "st"}, "must be a list or a dict"),
            ({("s", "a"): None}, "must be a list or a dict"),
            ({"s": {"a": ["t"]}}, "must be a pair"),
            ({("s", "a"): {"b": ["t"]}}, "must be numbers"),
            ({("s", "a"): {"t": "1"}}, "must be numbers"),
            ({("s", "a"): [["t"]]}, "hashable"),
            ({("s", "a"): {"t": -1}}, '"s" -> "t" under "a" is -1'),
            ({("s", "a"): {"t": float("nan")}}, "must be from 0 to 1"),
            ({("s", "a"): ["T"]}, "target: there is no state 't'"),
            ({("s", action): ["t"] for action in range(5000)}, "limit of 4096 actions"),
        ]
        for transitions, message in mistakes:
            with self.assertRaisesRegex(InputError, message):
                Model(transitions, initial="s", target="t")
        with self.assertRaisesRegex(InputError, "a tuple is one state"):
            Model(COIN, initial=("s", "t"), target="t")
        with self.assertRaisesRegex(InputError, "not a mask"):
            Model({(0, "a"): [1]}, initial=0, target=[False, True])
        with self.assertRaisesRegex(InputError, "no initial state"):
            Model(COIN, initial=[], target="t")

    def test_likely_slips_are_warnings_at_the_call(self):
        with self.assertWarnsRegex(drover.DroverWarning, "add up to 0.5") as caught:
            model = Model({**COIN, ("s", "toss"): {"s": 0.25, "t": 0.25}}, initial="s", target="t")
        self.assertEqual(caught.filename, __file__)
        self.assertEqual(drover.solve(model).verdict, "controllable")
        with self.assertRaisesRegex(InputError, "is not known"):
            drover.plan(model)
        with self.assertWarnsRegex(drover.DroverWarning, "is taken as one state"):
            Model({("s", "a"): [(0.5, "s"), (0.5, "t")]}, initial="s", target="s")


class Exploring(unittest.TestCase):
    def test_it_finds_what_is_reachable(self):
        chance = tap.seeded()
        for _ in tap.cases(100):
            transitions = random_chances(chance, list(range(12)), "a")
            reached = {0}
            for _ in range(12):
                reached |= {end for state in reached for end in transitions.get((state, "a"), ())}
            model = Model.explore([0], ["a"], lambda *key: transitions.get(key, []), target=0)
            expected = {key: ends for key, ends in transitions.items() if key[0] in reached}
            self.assertEqual((set(model.states), model.transitions()), (reached, expected))

    def test_avoided_states_and_those_without_a_chance_are_not_explored(self):
        model = Model.explore(
            [0], ["up"], lambda n, _: {n + 1: 1, -n: 0}, target=lambda n: n == 2, avoid=3
        )
        self.assertEqual((model.states, model.target), ((0, 1, 2, 3), [2]))

    def test_actions_by_state_or_as_an_enumeration(self):
        model = Model.explore([2], range, lambda n, action: [action], target=0)
        self.assertEqual(set(model.transitions()), {(2, 0), (2, 1), (1, 0)})
        move = enum.Enum("Move", "LEFT RIGHT")
        model = Model.explore([0], move, lambda n, action: [action.value], target=2)
        self.assertEqual(drover.plan(model).word, [move.RIGHT])

    def test_a_target_out_of_reach_is_a_warning(self):
        with self.assertWarnsRegex(drover.DroverWarning, "cannot be reached"):
            model = Model.explore(["s"], ["a"], lambda state, _: [state], target="t")
        self.assertEqual(drover.solve(model).verdict, "uncontrollable")

    @tap.slow
    def test_an_endless_model_ends_at_the_limit(self):
        with self.assertRaisesRegex(InputError, "limit of 2097152 states"):
            Model.explore([0], ["up"], lambda n, _: [n + 1], target=0)


class ArraysAndGraphs(unittest.TestCase):
    def samples(self):
        """Give random transitions, each also as nested lists."""
        chance = tap.seeded()
        for _ in tap.cases(40):
            states, actions = list(range(chance.randint(1, 5))), range(chance.randint(1, 3))
            transitions = random_chances(chance, states, actions)
            yield transitions, [
                [[transitions.get((s, a), {}).get(t, 0) for t in states] for s in states]
                for a in actions
            ]

    def assert_arrays_are_read(self, convert):
        for transitions, lists in self.samples():
            model = Model.from_array(convert(lists), initial=0, target=0)
            self.assertEqual(model.transitions(), transitions)

    def test_nested_lists(self):
        self.assert_arrays_are_read(list)

    def test_numpy(self):
        numpy = tap.needs("numpy")
        self.assert_arrays_are_read(numpy.array)
        self.assert_arrays_are_read(lambda lists: numpy.array(lists, dtype="float32"))
        model = Model.from_array(numpy.ones((1, 2, 2), bool), initial=numpy.arange(2), target=1)
        self.assertEqual(model.transitions()[0, 0], {0: 0.5, 1: 0.5})
        with self.assertRaisesRegex(InputError, "not a mask"):
            model.replace(target=numpy.arange(2) == 1)
        with self.assertRaisesRegex(InputError, "transpose"):
            Model.from_array(numpy.ones((3, 2, 3)), initial=0, target=0)

    @tap.slow
    def test_sparse_matrices(self):
        sparse = tap.needs("scipy.sparse")
        self.assert_arrays_are_read(lambda lists: [sparse.csr_matrix(rows) for rows in lists])

    def test_labels_and_shapes(self):
        coin = [[[0.25, 0.75], [0, 1]]]
        model = Model.from_array(coin, states=["s", "t"], actions=["toss"], initial="s", target="t")
        self.assertEqual(model.transitions(), COIN)
        for array in [coin[0], [], [[[1, 0]]], [[[1]], coin[0]]]:
            with self.assertRaisesRegex(InputError, "shape"):
                Model.from_array(array, initial=0, target=0)
        with self.assertRaisesRegex(InputError, "2 different values"):
            Model.from_array(coin, states=["s", "s"], initial="s", target="s")

    @tap.slow
    def test_networkx(self):
        networkx = tap.needs("networkx")
        for transitions, _ in self.samples():
            graph = networkx.MultiDiGraph()
            graph.add_node(0)
            for (state, action), ends in transitions.items():
                for end, chance in ends.items():
                    graph.add_edge(state, end, action=action, probability=chance / 2)
                    graph.add_edge(state, end, action=action, probability=chance / 2)
            model = Model.from_networkx(graph, initial=graph.nodes, target=0)
            self.assertEqual(model.transitions(), transitions)

        graph = networkx.DiGraph([(0, 1, {"label": ["a", "b"]}), (0, 0, {"label": "a"})])
        model = Model.from_networkx(graph, initial=0, target=1, action="label")
        self.assertEqual(model.transitions(), {(0, "a"): {0: 0.5, 1: 0.5}, (0, "b"): {1: 1}})
        with self.assertRaisesRegex(InputError, "no attribute 'action', but only"):
            Model.from_networkx(graph, initial=0, target=1)
        with self.assertRaisesRegex(InputError, "undirected"):
            Model.from_networkx(graph.to_undirected(), initial=0, target=1, action="label")
        graph.edges[0, 0]["probability"] = 0.5
        with self.assertRaisesRegex(InputError, "only some"):
            Model.from_networkx(graph, initial=0, target=1, action="label")


class Grids(unittest.TestCase):
    def test_a_state_is_the_index_of_its_cell(self):
        chance = tap.seeded()
        for _ in tap.cases(400):
            height, width = chance.randint(1, 6), chance.randint(1, 6)
            rows = [[chance.random() < 0.6 for _ in range(width)] for _ in range(height)]
            cells = {(r, c) for r in range(height) for c in range(width) if rows[r][c]}
            if not cells:
                continue
            floor = chance.choice(". ")
            grid = chance.choice([
                rows,
                [[float(cell) for cell in row] for row in rows],
                [[floor if cell else "#" for cell in row] for row in rows],
                [["open" if cell else "rock" for cell in row] for row in rows],
                ["".join(floor if cell else "#" for cell in row) for row in rows],
            ])
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # A random grid may fall into rooms.
                marks = {"open": "floor", "rock": "wall"} if grid[0][0] in ("open", "rock") else {}
                model = Model.from_grid(grid, target=min(cells), stall=0, mark=marks or None)
            self.assertEqual((set(model.states), model.target), (cells, [min(cells)]), grid)
            for r, c in cells:
                east = (r, c + 1) if (r, c + 1) in cells else (r, c)
                self.assertEqual(model.transitions()[(r, c), "east"], {east: 1})

    def test_marks_and_options(self):
        model = Model.from_grid([[2, 0, 0], [1, 1, 3]], wall=1, mark={2: "start", 3: "goal"})
        self.assertEqual((model.initial, model.target), ([(0, 0)], [(1, 2)]))
        model = Model.from_grid(["..", "#."], initial=lambda cell: cell[0] == 0, moves=8)
        self.assertEqual((model.initial, len(model.actions)), ([(0, 0), (0, 1)], 8))
        with self.assertRaisesRegex(InputError, r"no state \(1, 0\)"):
            Model.from_grid(["..", "#."], target=(1, 0))
        with self.assertRaises(InputError):
            Model.from_grid([[1, 1], [1]])
        with self.assertRaises(InputError):
            Model.from_grid([])

    def test_numpy(self):
        numpy = tap.needs("numpy")
        lake = Model.from_grid(numpy.array(["SF", "HG"], dtype="c"))
        self.assertEqual(lake.transitions(), Model.from_grid(["SF", "HG"]).transitions())
        mask = numpy.array([[True, False], [True, True]])
        self.assertEqual(Model.from_grid(mask).states, ((0, 0), (1, 0), (1, 1)))


class Gymnasium(unittest.TestCase):
    # A lake of one row, hole, start and goal, in the shape of FrozenLake's table.
    LAKE = {
        0: {0: [(1.0, 0, 0, True)], 1: [(1.0, 0, 0, True)]},
        1: {
            0: [(0.5, 0, 0, True), (0.25, 1, 0, False), (0.25, 1, 0, False)],
            1: [(0.0, 0, 0, True), (0.5, 1, 0, False), (0.5, 2, 1, True)],
        },
        2: {0: [(1.0, 2, 0, True)], 1: [(1.0, 2, 0, True)]},
    }
    EXPECTED = {
        (1, 0): {0: 0.5, 1: 0.5},
        (1, 1): {1: 0.5, 2: 0.5},
        (2, 0): {2: 1},
        (2, 1): {2: 1},
    }

    def test_a_table(self):
        model = Model.from_gymnasium(self.LAKE, initial=[1], target=iter([2]))
        self.assertEqual(model.transitions(), self.EXPECTED)
        self.assertEqual(drover.solve(model).certificate.permitted({1: 500, 2: 7}), [1])

    def test_an_environment_brings_its_start_and_its_shape(self):
        inner = types.SimpleNamespace(P=self.LAKE, initial_state_distrib=[0, 1, 0], nrow=1, ncol=3)
        model = Model.from_gymnasium(types.SimpleNamespace(unwrapped=inner), target=2)
        self.assertEqual((model.initial, model.transitions()), ([1], self.EXPECTED))
        self.assertIn("states : x0y0 x1y0 x2y0\n", drover.convert(model))

    def test_rows_of_a_terminal_state_do_not_count(self):
        """CliffWalking and Taxi list moves out of such states, which no episode makes."""
        table = {**self.LAKE, 0: self.LAKE[1], 2: self.LAKE[1]}
        model = Model.from_gymnasium(table, initial=1, target=2)
        self.assertEqual(model.transitions(), self.EXPECTED)

    def test_a_state_that_is_terminal_only_sometimes(self):
        table = {**self.LAKE, 3: {0: [(1.0, 0, 0, False)], 1: [(1.0, 1, 0, False)]}}
        self.assertEqual(len(Model.from_gymnasium(table, initial=1, target=2).states), 4)
        with self.assertRaisesRegex(InputError, "entering 0 ends the episode"):
            Model.from_gymnasium(table, initial=3, target=2)

    def test_mistakes(self):
        mistakes = [
            (object(), {"initial": 0}, "no table P"),
            (self.LAKE, {}, "pass initial"),
            (self.LAKE, {"initial": 1, "shape": (2, 2)}, "shape"),
            ({0: {0: [(1.0, 0)]}}, {"initial": 0}, r"P\[0\]\[0\] must be a list of"),
        ]
        for source, options, message in mistakes:
            with self.assertRaisesRegex(InputError, message):
                Model.from_gymnasium(source, target=0, **options)


class Files(unittest.TestCase):
    def test_options(self):
        model = drover.read("rover.prism", const={"N": 6}, target="base", avoid=["crater"])
        self.assertEqual((len(model.states), model.target), (18, ["x=5,y=0"]))
        self.assertNotIn(("x=3,y=0", "east"), model.transitions())

    def test_an_open_file(self):
        text = "state,action,next,p\ns,toss,s,1/4\ns,toss,t,3/4\nt,toss,t,1\n"
        for file in [io.StringIO(text), io.BytesIO(text.encode("utf-16"))]:
            model = drover.read(file, from_="csv", initial="s", target="t")
            self.assertEqual(model.transitions(), COIN)

    def test_errors_have_the_message_of_the_library(self):
        with self.assertRaisesRegex(OSError, "absent.nfa: cannot read"):
            drover.read("absent.nfa")
        with self.assertRaisesRegex(ValueError, "<text>:2: expected"):
            drover.read(io.StringIO("states : s\nedge"))
        with self.assertRaisesRegex(InputError, "null character"):
            drover.read("force-one.nfa\0.txt")


if __name__ == "__main__":
    tap.main()
