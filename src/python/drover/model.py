"""The automaton that every token runs on, and the ways to make one."""

from __future__ import annotations

import ctypes
import functools
from typing import Any, Callable, Hashable, Iterable, Mapping, Sequence, Union

from . import _files, _grids, _gymnasium, _job, _options, _reader, _sources, _worker
from . import _library as lib
from ._choices import Choices
from ._names import MARKS, Naming, listed_states, membership, reusable
from .document import Pictured, preview
from .errors import InputError

Successors = Union[Iterable[Hashable], Mapping[Any, float]]
"""A list of states, which are equally likely, or a dictionary from states to their chances."""

States = Union[Iterable[Hashable], Callable[[Any], object], Hashable]
"""A list or set of states, a predicate on states, or one state. A tuple is one state."""

Namer = Callable[[Any], object]

# These options apply to a model that is in memory. The others for reading need its file.
CHANGES = (*MARKS, "within", "missing", "weights")

# The picture of a map with so many cells has about as many bytes as a preview may have.
MOST_STATES_ON_MAP = 30_000


def _names(count: Callable[..., int], name: Callable[..., bytes], model: lib.Handle) -> list[str]:
    return [name(model, number).decode() for number in range(count(model))]


def state_names(model: lib.Handle) -> list[str]:
    return _names(lib.model_count_states, lib.model_state_name, model)


def action_names(model: lib.Handle) -> list[str]:
    return _names(lib.model_count_actions, lib.model_action_name, model)


class Model(Pictured):
    """An automaton with initial and target states. It never changes once it is made.

    >>> Model({("s", "a"): ["l", "r"], ("l", "b"): {"t": 0.9, "l": 0.1}}, initial="s", target="t")
    <drover.Model: 4 states, 2 actions, 4 edges>

    States and actions may be any hashable values, and results give the same values back. A token
    that has no edge for the action is lost, unless the model is made with missing="stay".

    Every way to make a model also takes these options:
        avoid: States that no token may enter.
        within: Makes a target of each state from which one is at most so many moves away.
        missing: "lose" or "stay", for a token that has no edge for the action.
        weights: "equal" makes all edges of an action equally likely.

    All but `from_grid` also take `state_name` and `action_name`. These functions give the names for
    figures, messages and files, and are `str` by default.
    """

    _handle: lib.Handle
    # The user's values for the first states and actions. Any others have their names as values.
    _given_states: tuple[Any, ...]
    _given_actions: tuple[Any, ...]

    def __init__(
        self,
        transitions: Mapping[tuple[Any, Any], Successors],
        *,
        initial: States,
        target: States = None,
        states: Iterable[Hashable] = (),
        actions: Iterable[Hashable] = (),
        **options: Any,
    ) -> None:
        """Make a model from a dictionary that maps (state, action) to the successors.

        `states` and `actions` fix their order, and may add some that have no edge.
        """
        choices = _sources.from_dictionary(transitions, states, actions)
        self._build(choices, initial=initial, target=target, **options)

    def _build(
        self, choices: Choices, state_name: Namer = str, action_name: Namer = str, **options: Any
    ) -> Model:
        self._handle = choices.build(state_name, action_name, options)
        self._given_states = tuple(choices.states.in_order)
        self._given_actions = tuple(choices.actions.in_order)
        return self

    @classmethod
    def _from_choices(cls, choices: Choices, **options: Any) -> Model:
        return cls.__new__(cls)._build(choices, **options)

    @classmethod
    def _from_handle(
        cls, handle: lib.Handle, states: Iterable[Any] = (), actions: Iterable[Any] = ()
    ) -> Model:
        model = cls.__new__(cls)
        model._handle = handle
        model._given_states = tuple(states)
        model._given_actions = tuple(actions)
        return model

    # ---- Other ways to make one ----

    @classmethod
    def explore(
        cls,
        initial: Iterable[Hashable],
        actions: Iterable[Hashable] | Callable[[Any], Iterable[Hashable]],
        step: Callable[[Any, Any], Successors],
        *,
        target: States = None,
        avoid: States = None,
        **options: Any,
    ) -> Model:
        """Make the model of all states that tokens can reach from the initial ones.

        `step(state, action)` gives a list of successors or a dictionary of chances. An empty one
        means that there is no edge. `actions` is a list, or a function that gives those of a state.
        `step` is called for targets too, and is not called for an avoided state.
        """
        initial = listed_states("initial", initial)
        is_avoided = membership("avoid", avoid)
        choices = _sources.explore(initial, actions, step, is_avoided)
        target = reusable("target", target)
        if isinstance(target, list):
            # A target that is out of reach is no mistake in the call, and the library warns of it.
            for state in target:
                choices.states.add(state)
        return cls._from_choices(
            choices, initial=initial, target=target, avoid=is_avoided, **options
        )

    @classmethod
    def from_gymnasium(
        cls,
        environment: Any,
        *,
        initial: States = None,
        target: States,
        shape: tuple[int, int] | None = None,
        **options: Any,
    ) -> Model:
        """Make a model from a Gymnasium environment that has a table P, or from that table.

        A token stays on a target where the episode ends, and is lost on any other such state.
        `initial` is by default where the environment may start. With a `shape` of rows and columns,
        which FrozenLake and CliffWalking bring along, figures show the states as a map.
        """
        table = _gymnasium.table_of(environment)
        if initial is None:
            initial = _gymnasium.initial_states(environment)
        if shape is not None and not _gymnasium.is_grid(table, shape):
            raise InputError(f"shape: the states are not the numbers below {shape[0]} * {shape[1]}")
        shape = shape or _gymnasium.shape_of(environment, table)
        if shape is not None:
            columns = shape[1]
            options.setdefault("state_name", lambda cell: _grids.cell_name(*divmod(cell, columns)))

        initial = reusable("initial", initial)
        target = reusable("target", target)
        choices = _gymnasium.choices_of(
            table, membership("initial", initial), membership("target", target)
        )
        return cls._from_choices(choices, initial=initial, target=target, **options)

    @classmethod
    def from_array(
        cls,
        array: Any,
        *,
        initial: States,
        target: States = None,
        states: Iterable[Hashable] | None = None,
        actions: Iterable[Hashable] | None = None,
        **options: Any,
    ) -> Model:
        """Make a model from `array[action][state][successor]`, which is the chance of that edge.

        It may be an array of NumPy, nested lists, or a list of SciPy's sparse matrices. With truth
        values in place of chances, the edges are equally likely. A row of zeros has no edge.
        States and actions are numbers from 0, unless `states` and `actions` list other values.
        """
        choices = _sources.from_array(array, states, actions)
        return cls._from_choices(choices, initial=initial, target=target, **options)

    @classmethod
    def from_networkx(
        cls,
        graph: Any,
        *,
        initial: States,
        target: States = None,
        action: Hashable = "action",
        chance: Hashable = "probability",
        **options: Any,
    ) -> Model:
        """Make a model from a DiGraph or a MultiDiGraph, whose nodes are the states.

        `action` names the attribute that holds an edge's action, or a list of its actions.
        `chance` names the attribute for its chance, which the edges need not have.
        """
        choices = _sources.from_networkx(graph, action, chance)
        return cls._from_choices(choices, initial=initial, target=target, **options)

    @classmethod
    def from_grid(cls, rows: Iterable[Any], **options: Any) -> Model:
        """Make a swarm on a map, from a list of strings or a two-dimensional array.

        The marks mean what they do in a map's file: "#" or 0 is a wall, "." or 1 is floor, "S" is a
        start and "G" a goal. The options for maps apply, such as wall=1, stall=0.2 and moves=8.
        A state is a pair (row, column), and the actions are "north", "south", "east" and "west".
        """
        grid = _grids.Grid(rows)
        if any(options.get(option) is not None for option in MARKS):
            # A first reading tells which cells are states, so that the options can pick among them.
            unmarked = {name: value for name, value in options.items() if name not in CHANGES}
            cells = cls._on_cells(grid.read(unmarked, quiet=True))
            options = cells._states.select_marks(options)
        return cls._on_cells(grid.read(options))

    @classmethod
    def _on_cells(cls, handle: lib.Handle) -> Model:
        return cls._from_handle(handle, map(_grids.cell_named, state_names(handle)))

    def replace(self, **options: Any) -> Model:
        """Return a model like this one, but with other options.

        They are `initial` and `target`, and `avoid`, `within`, `missing` and `weights`.
        """
        return self._revised(options)

    def _revised(self, options: Mapping[str, Any], quiet: bool = False) -> Model:
        if any(option in MARKS for option in options):
            options = self._states.select_marks(options)
        handle = _reader.make_model(lib.reader_revise, self._handle, options=options, quiet=quiet)
        return self._with_same_values(handle)

    def _for_eventually(self) -> Model:
        """Apply the reduction for the objective "eventually". Its additions come last."""
        def work() -> lib.Handle:
            address = lib.call(lib.model_for_objective, self._handle, lib.OBJECTIVE_EVENTUALLY)
            return lib.Handle(address, lib.model_free)

        return self._with_same_values(_worker.run(work))

    def _with_same_values(self, handle: lib.Handle) -> Model:
        return self._from_handle(handle, self._given_states, self._given_actions)

    # ---- What it holds ----

    @functools.cached_property
    def _states(self) -> Naming:
        names = state_names(self._handle)
        return Naming("state", (*self._given_states, *names[len(self._given_states):]), names)

    @functools.cached_property
    def _actions(self) -> Naming:
        names = action_names(self._handle)
        return Naming("action", (*self._given_actions, *names[len(self._given_actions):]), names)

    @property
    def states(self) -> Sequence[Any]:
        return self._states.values

    @property
    def actions(self) -> Sequence[Any]:
        return self._actions.values

    @property
    def initial(self) -> list[Any]:
        return self._states_that(lib.model_is_initial)

    @property
    def target(self) -> list[Any]:
        return self._states_that(lib.model_is_target)

    def _states_that(self, is_marked: Callable[..., int]) -> list[Any]:
        return [state for i, state in enumerate(self.states) if is_marked(self._handle, i)]

    def transitions(self) -> dict[tuple[Any, Any], dict[Any, float]]:
        """Return the edges with their chances, as the dictionary that the constructor takes."""
        states, actions = self.states, self.actions
        source, action, end = ctypes.c_uint(), ctypes.c_uint(), ctypes.c_uint()
        choices: dict[tuple[Any, Any], dict[Any, float]] = {}
        for edge in range(lib.model_count_edges(self._handle)):
            weight = lib.model_edge(self._handle, edge, source, action, end)
            weights = choices.setdefault((states[source.value], actions[action.value]), {})
            weights[states[end.value]] = weight
        for weights in choices.values():
            total = sum(weights.values())
            for successor in weights:
                weights[successor] /= total
        return choices

    # ---- For the commands, for pickle and for notebooks ----

    @property
    def _operand(self) -> _job.Operand:
        return _job.Operand(lib.job_add_model, (self._handle,))

    def __getstate__(self) -> dict[str, Any]:
        serialized = lib.Handle(lib.model_serialize(self._handle), lib.g_bytes_unref)
        return {
            "model": lib.copy_bytes(serialized),
            "states": self._given_states,
            "actions": self._given_actions,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        data = state["model"]
        serialized = lib.Handle(lib.g_bytes_new(data, len(data)), lib.g_bytes_unref)
        self._handle = lib.Handle(lib.call(lib.model_deserialize, serialized), lib.model_free)
        self._given_states = state["states"]
        self._given_actions = state["actions"]

    def __repr__(self) -> str:
        counts = {
            "state": lib.model_count_states(self._handle),
            "action": lib.model_count_actions(self._handle),
            "edge": lib.model_count_edges(self._handle),
        }
        sizes = [f"{count} {noun}{'' if count == 1 else 's'}" for noun, count in counts.items()]
        return f"<drover.Model: {', '.join(sizes)}>"

    def _repr_svg_(self) -> str | None:
        """A map that is too large to show gives way to an excerpt of the automaton."""
        fits = lib.model_count_states(self._handle) <= MOST_STATES_ON_MAP
        picture = preview("model", self._operand) if fits else None
        return picture or preview("model", self._operand, layout="auto")


def read(file: _files.File, **options: Any) -> Model:
    """Read a model in any of Drover's formats, from a path or an open file.

    Its states and actions are their names, as strings. Here `initial`, `target` and `avoid` take
    what the command line does: names, labels or expressions. A dictionary stands for a list of
    assignments, as in read("rover.prism", const={"N": 6}, target="base").
    """
    return Model._from_handle(_reader.read_file(file, options))


_options.document(read)
