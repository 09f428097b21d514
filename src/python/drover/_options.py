"""From keyword arguments to the options of the library.

The library lists each command's options, so this package has no table of them.
"""

from __future__ import annotations

import difflib
import functools
import inspect
import keyword
import numbers
import os
from typing import Any, Callable, Iterator, Mapping, NamedTuple

from . import _library as lib


class Setting(NamedTuple):
    option: bytes
    values: list[bytes]  # exactly one, unless the option may be repeated
    may_repeat: bool


def _keyword_for(option: str) -> str:
    """For example, "hide-loops" becomes hide_loops, and "from" becomes from_."""
    name = option.replace("-", "_")
    return name + "_" if keyword.iskeyword(name) else name


@functools.lru_cache(maxsize=None)
def options_of(command: str) -> dict[str, lib.Entry]:
    """Return the options of a command, or of "read", by their keywords."""
    entries = lib.entries("reading") if command == "read" else lib.entries("options", command)
    return {_keyword_for(option): entry for option, entry in entries.items()}


def spell(name: str, value: Any) -> str:
    """Write one value as the command line has it."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, (str, os.PathLike)):
        return os.fsdecode(value)
    if isinstance(value, float) and value.is_integer():
        return str(int(value))  # People write tokens=1e6.
    if isinstance(value, numbers.Number):
        return str(value)
    raise TypeError(f"{name} takes a text, a number or a truth value, not {value!r}")


def _spell_assignment(name: str, key: Any, value: Any) -> str:
    """Write one item of a dictionary, as in const={"N": 6}."""
    if isinstance(value, bool):
        # The PRISM language has words for truth values, and a gene is 0 or 1.
        value = str(value).lower() if name == "const" else int(value)
    return f"{spell(name, key)}={spell(name, value)}"


def _spell_all(name: str, value: Any, may_repeat: bool) -> list[str]:
    if may_repeat and isinstance(value, Mapping):
        return [_spell_assignment(name, key, item) for key, item in value.items()]
    if may_repeat and isinstance(value, (list, tuple, set, frozenset, range)):
        return [spell(name, item) for item in value]
    return [spell(name, value)]


def settings(command: str, options: Mapping[str, Any]) -> Iterator[Setting]:
    """Translate the keyword arguments of a command. One whose value is None is left out."""
    known = options_of(command)
    for name, value in options.items():
        if name not in known:
            similar = difflib.get_close_matches(name, known, n=1)
            advice = f"; did you mean {similar[0]}?" if similar else ""
            raise TypeError(f"{command}() has no option {name}{advice}")
        if value is not None:
            may_repeat = known[name].may_repeat
            values = [lib.encode(text) for text in _spell_all(name, value, may_repeat)]
            yield Setting(lib.encode(name.rstrip("_").replace("_", "-")), values, may_repeat)


def document(function: Callable[..., object], but: frozenset[str] = frozenset()) -> None:
    """List a command's options at the end of its docstring, so that help() shows them."""
    lines = [
        f"    {name}={entry.takes or 'True'}: {entry.description}"
        for name, entry in options_of(function.__name__).items()
        if name not in but
    ]
    function.__doc__ = "\n".join([inspect.getdoc(function) or "", "", "Options:", *lines])
