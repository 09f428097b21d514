"""The exceptions and the warning that Drover raises."""

from __future__ import annotations

import inspect
import warnings


class Error(Exception):
    """The base of Drover's exceptions. Its text is the library's message."""


class InputError(Error, ValueError):
    """A model, a file or the value of an option is malformed or ambiguous."""


class FileError(Error, OSError):
    """A file could not be read or written."""


class ProofError(Error):
    """A certificate breaks a rule, or is about another model."""


class LimitError(Error):
    """Time, memory or size ran out in a command that has no answer "unknown"."""


class DroverWarning(UserWarning):
    """A likely slip in the input, or a remark on a result."""


def warn(message: str) -> None:
    """Issue a warning that points at the user's own call, however deep this one is."""
    level = 1
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    # Python labels it as a warning, so the library's label would be there twice.
    warnings.warn(message.replace(": warning: ", ": ", 1), DroverWarning, stacklevel=level)
