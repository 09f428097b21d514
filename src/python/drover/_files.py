"""Files as users name them: by a path, or as a file that is open, such as an io.StringIO."""

from __future__ import annotations

import os
from typing import IO, Any, Union

from . import _library as lib
from .errors import InputError

Path = Union[str, "os.PathLike[str]"]
File = Union[Path, IO[Any]]


def is_file(thing: object) -> bool:
    return isinstance(thing, (str, os.PathLike)) or hasattr(thing, "read")


def path_bytes(path: Path) -> bytes:
    return lib.encode(os.fsdecode(path))


def content(file: IO[Any]) -> bytes:
    """Read the rest of an open file. The library finds out how its bytes are encoded."""
    if not hasattr(file, "read"):
        raise TypeError(f"expected a path or an open file, not a {type(file).__name__}")
    data = file.read()
    return data.encode("utf-8") if isinstance(data, str) else bytes(data)


def write(path: Path, data: bytes) -> None:
    """Replace a file atomically, as the command does."""
    lib.call(lib.write_file, path_bytes(path), data, len(data))


def extension(path: Path) -> str:
    """Return the extension of an output file, which picks its format."""
    suffix = os.path.splitext(os.fsdecode(path))[1]
    if len(suffix) < 2:
        raise InputError(f"{os.fsdecode(path)}: there is no extension; name a format with to=")
    return suffix[1:].lower()
