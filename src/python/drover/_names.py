"""The library knows states and actions by their names, and users know them by their values."""

from __future__ import annotations

import functools
import json
from typing import Any, Callable, Iterable, Iterator, Mapping, MappingView, Sequence

from .errors import InputError

# A letter takes at most four bytes, and the library allows 1024. The rest is for a suffix.
LONGEST_NAME = 240

# The options that take a set of states.
MARKS = ("initial", "target", "avoid")


def _printable(name: str) -> str:
    """Shorten a name if need be, and write characters such as a line break as Python does."""
    if not name.isprintable():
        name = "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in name)
    return name if len(name) <= LONGEST_NAME else name[:LONGEST_NAME] + "..."


def quoted(text: str) -> str:
    """Put a name or a mark in double quotes, for one of the library's readers."""
    return json.dumps(text, ensure_ascii=False)


def distinct_names(values: Sequence[Any], name_of: Callable[[Any], object]) -> list[str]:
    """Give each value a name that the library takes, and that no other value has.

    Of the values that print alike, one gets the plain name, and the others "x (2)", "x (3)" and so
    on. A string has the first claim to itself, so that a name in a message means what it says.
    """
    wanted = list(map(str, map(name_of, values)))
    if not "".join(wanted).isprintable() or max(map(len, wanted), default=0) > LONGEST_NAME:
        wanted = [_printable(name) for name in wanted]
    taken = set(wanted)
    if len(taken) == len(wanted):
        return wanted

    owners = {
        name: index
        for index, (value, name) in enumerate(zip(values, wanted))
        if isinstance(value, str) and value == name
    }
    last_suffix: dict[str, int] = {}
    names = []
    for index, plain in enumerate(wanted):
        name = plain
        if owners.setdefault(plain, index) != index:
            while name in taken:
                last_suffix[plain] = last_suffix.get(plain, 1) + 1
                name = f"{plain} ({last_suffix[plain]})"
            taken.add(name)
        names.append(name)
    return names


def is_several(thing: object) -> bool:
    """Tell a collection of states from one state. A tuple or a string is one state."""
    if isinstance(thing, (range, Iterator, MappingView)):
        return True
    return isinstance(thing, Iterable) and type(thing).__hash__ is None


def listed_states(option: str, states: Any) -> list[Any]:
    """Return the states of a set that is given as one state or as a collection."""
    if isinstance(states, dict):
        raise TypeError(f"{option} takes states without numbers; give a list")
    return list(states) if is_several(states) else [states]


def is_predicate(states: object) -> bool:
    """Some collections can be called too, such as the nodes of a networkx graph."""
    return callable(states) and not is_several(states)


def reusable(option: str, states: Any) -> Any:
    """Return a set of states in a form that can be read twice, which an iterator cannot."""
    return states if states is None or is_predicate(states) else listed_states(option, states)


def membership(option: str, states: Any) -> Callable[[Any], object]:
    """Turn any way to give a set of states into a predicate. None is the empty set."""
    if is_predicate(states):
        predicate: Callable[[Any], object] = states
        return predicate
    return set(reusable(option, states) or []).__contains__


def is_truth_value(value: object) -> bool:
    """Recognise those of NumPy too."""
    return type(value).__name__ in ("bool", "bool_")


class Naming:
    """The states of one model, or its actions: their values and names, in the library's order."""

    def __init__(
        self,
        kind: str,
        values: Sequence[Any],
        names: Sequence[str],
        numbers: Mapping[Any, int] | None = None,
    ) -> None:
        """`numbers` gives the place of each value, if the caller has that at hand."""
        self.kind = kind
        self.values = values
        self.names = names
        self._numbers = numbers

    def _number_of(self, value: Any) -> int | None:
        if self._numbers is None:
            self._numbers = {known: number for number, known in enumerate(self.values)}
        return self._numbers.get(value)

    @functools.cached_property
    def _values(self) -> Mapping[str, Any]:
        return dict(zip(self.names, self.values))

    def value_of(self, name: str) -> Any:
        """What only the library knows, such as a state that a reduction adds, keeps its name."""
        return self._values.get(name, name)

    def name_of(self, value: Any) -> str:
        number = self._number_of(value)
        if number is None:
            if isinstance(value, tuple):
                advice = f"; a tuple is one {self.kind}, and a list is several"
            else:
                advice = f"; the first is {self.values[0]!r}" if self.values else ""
            raise InputError(f"there is no {self.kind} {value!r}{advice}")
        # True equals 1, so a mask such as [False, True, True] would pass for the states 0 and 1.
        if is_truth_value(value) and not is_truth_value(self.values[number]):
            raise InputError(f"there is no {self.kind} {value!r}; list them, and not a mask")
        return self.names[number]

    def select(self, option: str, states: Any) -> list[str] | None:
        """Return the names of one state, of a collection, or of those that a predicate holds of."""
        if states is None:
            return None
        if is_predicate(states):
            return [name for value, name in zip(self.values, self.names) if states(value)]
        try:
            return [self.name_of(state) for state in listed_states(option, states)]
        except InputError as error:
            raise InputError(f"{option}: {error}") from None

    def select_marks(self, options: Mapping[str, Any]) -> dict[str, Any]:
        """Return the options with names in place of the values that mark states."""
        return {
            option: self.select(option, value) if option in MARKS else value
            for option, value in options.items()
        }
