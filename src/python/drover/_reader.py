"""One use of a DroverReader, which makes every model: from a file, from arrays or from another."""

from __future__ import annotations

import ctypes
import itertools
import os
from typing import Any, Callable, Mapping

from . import _files, _options, _worker
from . import _library as lib
from .errors import warn


def _take_texts(array: Any) -> list[str]:
    """Copy a C array of strings that ends with NULL, and free it."""
    if not array:
        return []
    texts = [lib.decode(text) for text in itertools.takewhile(bool, array)]
    lib.g_strfreev(array)
    return texts


def make_model(
    function: Callable[..., Any], *arguments: Any, options: Mapping[str, Any], quiet: bool = False
) -> lib.Handle:
    """Call one of the reader's functions, and issue its warnings unless `quiet` is set."""
    reader = lib.Handle(lib.reader_new(), lib.reader_free)
    for option, values, may_repeat in _options.settings("read", options):
        if may_repeat:
            lib.call(lib.reader_set_each, reader, option, lib.text_array(values))
        else:
            lib.call(lib.reader_set, reader, option, values[0])

    warnings: list[str] = []

    def work() -> lib.Handle:
        array = ctypes.POINTER(ctypes.c_char_p)()
        try:
            address = lib.call(function, reader, *arguments, ctypes.byref(array))
            return lib.Handle(address, lib.model_free)
        finally:
            warnings.extend(_take_texts(array))

    model = _worker.run(work, cancel=lambda: lib.reader_cancel(reader))
    if not quiet:
        for message in warnings:
            warn(message)
    return model


def read_file(file: _files.File, options: Mapping[str, Any], quiet: bool = False) -> lib.Handle:
    if isinstance(file, (str, os.PathLike)):
        return make_model(lib.reader_read, _files.path_bytes(file), options=options, quiet=quiet)
    text = _files.content(file)
    return make_model(lib.reader_parse, text, len(text), options=options, quiet=quiet)
