"""Grids. The library reads them as maps, and names the cell in row 0 and column 3 "x3y0"."""

from __future__ import annotations

import io
import re
from typing import Any, Iterable, Mapping

from . import _library as lib
from . import _reader
from ._names import is_truth_value, quoted
from .errors import InputError

BARE = re.compile(r"-?\w[\w.]*")


def cell_name(row: int, column: int) -> str:
    return f"x{column}y{row}"


def cell_named(name: str) -> tuple[int, int]:
    column, row = name[1:].split("y")
    return int(row), int(column)


def _mark(cell: Any) -> str:
    if is_truth_value(cell):
        return str(int(cell))
    mark = cell.decode() if isinstance(cell, bytes) else str(cell)
    if not mark:
        # The reader would drop an empty row or column, and the others would change their numbers.
        raise InputError("the grid has an empty row or cell; give each cell a mark")
    return mark


def _cells(row: Iterable[Any]) -> str:
    """Numbers and words stay bare, since the reader takes a lone list of long strings for rows."""
    marks = (_mark(cell) for cell in row)
    return "[" + ", ".join(mark if BARE.fullmatch(mark) else quoted(mark) for mark in marks) + "]"


class Grid:
    """A grid as the text of a map: a list of strings, or a list of lists of marks."""

    def __init__(self, rows: Iterable[Any]) -> None:
        if isinstance(rows, (str, bytes)):
            raise TypeError("a grid is a list of rows; for a text, pass text.splitlines()")
        # To iterate over a table of pandas gives its header, and not its rows.
        rows = list(rows.to_numpy() if hasattr(rows, "to_numpy") else rows)
        self._has_text_rows = all(isinstance(row, (str, bytes)) for row in rows)
        lines = [quoted(_mark(row)) if self._has_text_rows else _cells(row) for row in rows]
        # Each row gets a line, so the line in a message is the row, counted from 1.
        self._text = "[" + ",\n".join(lines) + "]"

    def read(self, options: Mapping[str, Any], quiet: bool = False) -> lib.Handle:
        """The shape is known here, so the reader is spared its guesses at headers and cells."""
        layout = {
            "from_": "map",
            "header": False,
            "cells": "characters" if self._has_text_rows else "separated",
        }
        return _reader.read_file(io.StringIO(self._text), {**layout, **options}, quiet)
