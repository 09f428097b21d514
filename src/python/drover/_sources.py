"""From dictionaries, successor functions, arrays and graphs to the choices of a model."""

from __future__ import annotations

from typing import Any, Callable, Iterable, Iterator, Mapping, Sequence

from ._choices import Choices
from ._names import is_several
from .errors import InputError

# The library's limit. Exploring stops just past it, and the library then refuses the model.
MOST_STATES = 2**21


def _several(what: str, things: Iterable[Any]) -> list[Any]:
    if isinstance(things, (str, bytes)):
        raise TypeError(f"{what} takes a list, not {things!r}")
    return list(things)


def from_dictionary(
    transitions: Mapping[Any, Any], states: Iterable[Any], actions: Iterable[Any]
) -> Choices:
    if not isinstance(transitions, Mapping):
        raise TypeError(
            "a Model takes a dict from (state, action) to successors, not a "
            f"{type(transitions).__name__}; see drover.read and the methods of Model for others"
        )
    choices = Choices(_several("states", states), _several("actions", actions))
    for key, successors in transitions.items():
        if not isinstance(key, tuple) or len(key) != 2:
            raise InputError(f"each key must be a pair (state, action), but one is {key!r}")
        choices.add(key[0], key[1], successors)
    return choices


def explore(
    initial: Sequence[Any],
    actions: Iterable[Any] | Callable[[Any], Iterable[Any]],
    step: Callable[[Any, Any], Any],
    is_avoided: Callable[[Any], object],
) -> Choices:
    """Search breadth first. The states that have a number but no choices yet are the queue."""
    # The class of an enumeration can be called too, but it is meant as the list of its members.
    if isinstance(actions, Iterable):
        actions = _several("actions", actions)
    choices = Choices(initial, actions if isinstance(actions, list) else ())
    for state in choices.states.in_order:
        if len(choices.states) > MOST_STATES:
            break
        if is_avoided(state):
            continue
        enabled = _several("actions", actions(state)) if callable(actions) else actions
        for action in enabled:
            successors = step(state, action)
            if isinstance(successors, Mapping) and 0 in successors.values():
                # A successor without a chance is no edge, and may lie outside the model.
                successors = {end: chance for end, chance in successors.items() if chance != 0}
            choices.add(state, action, successors)
    return choices


def _nonzero_rows(matrix: Any) -> Iterator[tuple[list[int], list[Any]]]:
    """For each row, give the columns that are not zero, and their entries."""
    if hasattr(matrix, "tolil"):  # a sparse matrix of SciPy
        by_rows = matrix.tolil()
        for columns, entries in zip(by_rows.rows, by_rows.data):
            kept = [index for index, entry in enumerate(entries) if entry != 0]
            yield [columns[index] for index in kept], [entries[index] for index in kept]
        return
    # NumPy's old class of matrices has rows that are matrices again, and A is its plain array.
    for row in getattr(matrix, "A", matrix):
        if hasattr(row, "nonzero") and hasattr(row, "dtype"):
            indices = (row != 0).nonzero()[0]
            yield indices.tolist(), row[indices].tolist()
        else:
            columns = [column for column, entry in enumerate(row) if entry != 0]
            yield columns, [row[column] for column in columns]


def _side_of(matrix: Any) -> int | None:
    """Return the number of rows of a square matrix, and None for anything else."""
    if hasattr(matrix, "shape"):
        is_square = len(matrix.shape) == 2 and matrix.shape[0] == matrix.shape[1]
        return int(matrix.shape[0]) if is_square else None
    try:
        return len(matrix) if all(len(row) == len(matrix) for row in matrix) else None
    except TypeError:
        return None


def _labels(what: str, labels: Iterable[Any] | None, count: int) -> list[Any]:
    values = list(range(count)) if labels is None else _several(what, labels)
    if len(values) != count or len(set(values)) != count:
        raise InputError(f"{what} must list {count} different values, as the array has")
    return values


def from_array(
    array: Any, states: Iterable[Any] | None, actions: Iterable[Any] | None
) -> Choices:
    matrices = list(array)
    sides = {_side_of(matrix) for matrix in matrices}
    side = sides.pop() if len(sides) == 1 else None
    if side is None:
        raise InputError(
            "the array must have the shape (actions, states, states); for (states, actions, "
            "states), pass array.transpose(1, 0, 2), and for one matrix, [matrix]"
        )
    state_values = _labels("states", states, side)
    action_values = _labels("actions", actions, len(matrices))
    choices = Choices(state_values, action_values)
    for action, matrix in zip(action_values, matrices):
        for state, (columns, entries) in zip(state_values, _nonzero_rows(matrix)):
            ends = [state_values[column] for column in columns]
            has_chances = any(entry is not True for entry in entries)
            choices.add(state, action, dict(zip(ends, entries)) if has_chances else ends)
    return choices


def from_networkx(graph: Any, action_key: Any, chance_key: Any) -> Choices:
    if not graph.is_directed():
        raise InputError("the graph is undirected; to go both ways, pass graph.to_directed()")
    outcomes: dict[tuple[Any, Any], list[tuple[Any, Any]]] = {}
    for state, successor, attributes in graph.edges(data=True):
        if action_key not in attributes:
            raise InputError(
                f"the edge from {state!r} to {successor!r} has no attribute {action_key!r}, but "
                f"only {list(attributes)}; say which one is the action with action="
            )
        label = attributes[action_key]
        for action in label if is_several(label) else [label]:
            outcome = (successor, attributes.get(chance_key))
            outcomes.setdefault((state, action), []).append(outcome)

    choices = Choices(graph.nodes)
    for (state, action), pairs in outcomes.items():
        given = sum(chance is not None for _, chance in pairs)
        if given == 0:
            choices.add(state, action, [successor for successor, _ in pairs])
        elif given == len(pairs):
            choices.add_outcomes(state, action, pairs)
        else:
            raise InputError(
                f"of the edges from {state!r} under {action!r}, only some have the attribute "
                f"{chance_key!r}"
            )
    return choices
