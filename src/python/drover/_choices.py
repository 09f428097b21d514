"""Collects a model in the arrays that drover_reader_build() takes.

A *choice* is a state and an action, with the states that a token may go to.
"""

from __future__ import annotations

from array import array
from typing import Any, Callable, Dict, Iterable, Mapping

from . import _library as lib
from . import _reader
from ._names import Naming, distinct_names, is_several
from .errors import InputError, warn

# The fields of a DroverChoice: the state, the action, the number of ends, and a flag for chances.
FIELDS_OF_CHOICE = 4


class Numbers(Dict[Any, int]):
    """Gives each value a number when it is first looked up."""

    def __init__(self, first_values: Iterable[Any]) -> None:
        super().__init__()
        self.in_order: list[Any] = []
        for value in first_values:
            self.add(value)

    def __missing__(self, value: Any) -> int:
        number = self[value] = len(self.in_order)
        self.in_order.append(value)
        return number

    def add(self, value: Any) -> None:
        if value not in self:
            self.__missing__(value)


class Choices:
    """The choices of a model, in the making. `states` and `actions` get the first numbers."""

    def __init__(self, states: Iterable[Any] = (), actions: Iterable[Any] = ()) -> None:
        self.states = Numbers(states)
        self.actions = Numbers(actions)
        self._choices = array("I")
        self._ends = array("I")
        self._chances = array("d")

    def add(self, state: Any, action: Any, successors: Any) -> None:
        """Add a choice whose successors are a list, or a dictionary of chances."""
        # The tests for the exact types come first, since this runs once for each choice.
        kind = type(successors)
        has_chances = kind is dict or (kind is not list and isinstance(successors, Mapping))
        if not has_chances and kind is not list:
            if not is_several(successors):
                raise InputError(
                    f"the successors of {state!r} under {action!r} must be a list or a dict of "
                    f"chances, not {successors!r}; write [s] for one successor, and [] for none"
                )
            successors = list(successors)
        try:
            if has_chances:
                self._chances.extend(successors.values())
        except TypeError:
            raise InputError(
                f"the chances of {state!r} under {action!r} must be numbers, as in "
                f"{{successor: 0.5}}, but they are {successors!r:.200}"
            ) from None
        try:
            choice = (self.states[state], self.actions[action], len(successors), has_chances)
            self._ends.extend(map(self.states.__getitem__, successors))
        except TypeError as error:
            raise InputError(
                f"states and actions must be hashable, but at {state!r} under {action!r} there is "
                f"an {error}"
            ) from None
        self._choices.extend(choice)

    def add_outcomes(self, state: Any, action: Any, outcomes: Iterable[tuple[Any, Any]]) -> None:
        """Add a choice from pairs of a successor and its chance. Those of a repeat add up."""
        chances: dict[Any, Any] = {}
        for successor, chance in outcomes:
            chances[successor] = chances[successor] + chance if successor in chances else chance
        self.add(state, action, chances)

    def _warn_of_pairs(self) -> None:
        """Other tools take [(0.5, "s"), (0.5, "t")] for chances. Here those pairs are states."""
        for pair in self.states.in_order:
            if type(pair) is not tuple or len(pair) != 2:
                continue
            for chance, state in (pair, pair[::-1]):
                if isinstance(chance, float) and 0 < chance <= 1 and state in self.states:
                    warn(
                        f"{pair!r} is taken as one state; if it is a successor with its chance, "
                        f"give a dict such as {{{state!r}: {chance}}}"
                    )
                    return

    def build(
        self,
        state_name: Callable[[Any], object],
        action_name: Callable[[Any], object],
        options: Mapping[str, Any],
    ) -> lib.Handle:
        """Hand the arrays to the library. The options mark states by their values."""
        self._warn_of_pairs()
        state_names = distinct_names(self.states.in_order, state_name)
        action_names = distinct_names(self.actions.in_order, action_name)
        arrays = lib.DroverArrays(
            states=lib.text_array([name.encode() for name in state_names]),
            actions=lib.text_array([name.encode() for name in action_names]),
            choices=self._choices.buffer_info()[0],
            ends=self._ends.buffer_info()[0],
            chances=self._chances.buffer_info()[0],
            state_count=len(state_names),
            action_count=len(action_names),
            choice_count=len(self._choices) // FIELDS_OF_CHOICE,
            end_count=len(self._ends),
        )
        # After Ctrl-C the library may go on reading the arrays for a moment, so they must live as
        # long as the structure that points at them.
        arrays.owner = self
        states = Naming("state", self.states.in_order, state_names, numbers=self.states)
        return _reader.make_model(lib.reader_build, arrays, options=states.select_marks(options))
