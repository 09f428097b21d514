"""From the table of a Gymnasium environment, such as FrozenLake, to the choices of a model.

The table is P[state][action], a list of outcomes (chance, next state, reward, terminated). Rewards
play no part. A state is *terminal* if an outcome that enters it ends the episode.
"""

from __future__ import annotations

from typing import Any, Callable, Dict, Iterable, List, Mapping, NamedTuple

from ._choices import Choices
from .errors import InputError


class Outcome(NamedTuple):
    successor: Any
    chance: Any
    is_terminated: bool


Table = Dict[Any, Dict[Any, List[Outcome]]]


def _items(entries: Any) -> Iterable[tuple[Any, Any]]:
    return entries.items() if isinstance(entries, Mapping) else enumerate(entries)


def _outcomes(state: Any, action: Any, listed: Any) -> list[Outcome]:
    try:
        return [
            Outcome(successor, chance, bool(is_terminated))
            for chance, successor, _, is_terminated in listed
            if chance != 0
        ]
    except (TypeError, ValueError):
        raise InputError(
            f"P[{state!r}][{action!r}] must be a list of (chance, next state, reward, terminated), "
            f"but it is {listed!r:.200}"
        ) from None


def table_of(source: Any) -> Table:
    """Take an environment, with or without its wrappers, or the table itself."""
    if not isinstance(source, (Mapping, list, tuple)):
        source = getattr(getattr(source, "unwrapped", source), "P", None)
        if source is None:
            raise InputError(
                "this environment has no table P; Model.explore can take its rules as a function"
            )
    return {
        state: {action: _outcomes(state, action, listed) for action, listed in _items(by_action)}
        for state, by_action in _items(source)
    }


def initial_states(source: Any) -> list[int]:
    distribution = getattr(getattr(source, "unwrapped", source), "initial_state_distrib", None)
    if distribution is None:
        raise InputError("the table does not say where tokens start; pass initial=")
    return [state for state, chance in enumerate(distribution) if chance > 0]


def shape_of(source: Any, table: Table) -> tuple[int, int] | None:
    """Return the rows and columns of an environment whose states are the cells of a grid."""
    environment = getattr(source, "unwrapped", source)
    shape: Any = getattr(environment, "shape", ())
    if hasattr(environment, "nrow") and hasattr(environment, "ncol"):
        shape = (environment.nrow, environment.ncol)
    return (shape[0], shape[1]) if len(shape) == 2 and is_grid(table, shape) else None


def is_grid(table: Table, shape: tuple[int, int]) -> bool:
    rows, columns = shape
    return set(table) == set(range(rows * columns))


def _all_outcomes(table: Table, state: Any) -> Iterable[Outcome]:
    return (outcome for outcomes in table.get(state, {}).values() for outcome in outcomes)


def _check_terminal_states(table: Table, terminal: set[Any], initial: Iterable[Any]) -> None:
    """Refuse a table in which a token can enter one state both at the end and on the way.

    Only what a token can reach counts. Taxi has such outcomes, but from states that never occur.
    """
    pending = [state for state in initial if state not in terminal]
    seen = set(pending)
    while pending:
        state = pending.pop()
        for successor, _, is_terminated in _all_outcomes(table, state):
            if successor in terminal and not is_terminated:
                raise InputError(
                    f"entering {successor!r} ends the episode from some states, but not from "
                    f"{state!r}; give the end of the episode a state of its own"
                )
            if successor not in terminal and successor not in seen:
                seen.add(successor)
                pending.append(successor)


def choices_of(
    table: Table, is_initial: Callable[[Any], object], is_target: Callable[[Any], object]
) -> Choices:
    """A token waits on a terminal state that is a target, and is lost on any other."""
    outcomes = (outcome for state in table for outcome in _all_outcomes(table, state))
    terminal = {outcome.successor for outcome in outcomes if outcome.is_terminated}
    _check_terminal_states(table, terminal, filter(is_initial, table))

    choices = Choices(table, (action for by_action in table.values() for action in by_action))
    for state, by_action in table.items():
        if state not in terminal:
            for action, listed in by_action.items():
                choices.add_outcomes(state, action, ((end, chance) for end, chance, _ in listed))
    for state in choices.states.in_order:
        if state in terminal and is_target(state):
            for action in choices.actions.in_order:
                choices.add(state, action, [state])
    return choices
