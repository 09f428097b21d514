"""libdrover through ctypes: the functions of drover.h that this package uses, and who frees what.

The library and the checker stand beside this file. A wheel has the files themselves there, and
"make install" puts links to them.
"""

from __future__ import annotations

import ctypes
import itertools
from ctypes import POINTER, byref, c_char_p, c_double, c_int, c_size_t, c_uint, c_uint32, c_void_p
from pathlib import Path
from typing import Any, Callable, NamedTuple, Sequence

from .errors import FileError, InputError, LimitError, ProofError

LIBRARY_PATH = Path(__file__).absolute().with_name("libdrover.so")
CHECKER_PATH = LIBRARY_PATH.with_name("drover-check")

try:
    _library = ctypes.CDLL(str(LIBRARY_PATH))
except OSError as cause:
    raise ImportError(
        f"drover cannot load its C library: {cause}. "
        "Install the package with pip or with make install, which both build that library."
    ) from None


# ---- Structures and enumerations ----

class GError(ctypes.Structure):
    _fields_ = [("domain", c_uint32), ("code", c_int), ("message", c_char_p)]


class DroverEntry(ctypes.Structure):
    """Its first fields. The package only reads entries, so it can leave out the later ones."""

    _fields_ = [
        ("name", c_char_p),
        ("description", c_char_p),
        ("takes", c_char_p),
        ("choices", c_char_p),
        ("notes", c_char_p),
        ("example", c_char_p),
        ("may_repeat", c_int),
    ]


class GPtrArray(ctypes.Structure):
    _fields_ = [("pdata", POINTER(POINTER(DroverEntry))), ("len", c_uint)]


class DroverArrays(ctypes.Structure):
    _fields_ = [
        ("states", POINTER(c_char_p)),
        ("actions", POINTER(c_char_p)),
        ("choices", c_void_p),
        ("ends", c_void_p),
        ("chances", c_void_p),
        ("state_count", c_uint),
        ("action_count", c_uint),
        ("choice_count", c_uint),
        ("end_count", c_uint),
    ]


EXCEPTIONS = (InputError, FileError, ProofError, LimitError)  # by DroverError
VERDICTS = ("controllable", "uncontrollable", "unknown")  # by DroverVerdict
EVENT_WARNING, EVENT_ANSWER, EVENT_TRACE, EVENT_STATISTICS = range(4)
OBJECTIVE_TOGETHER, OBJECTIVE_EVENTUALLY = range(2)
ANY_NUMBER = 2**32 - 1

ProgressFunc = ctypes.CFUNCTYPE(None, c_char_p, c_double, c_uint, ctypes.py_object)
ListenerFunc = ctypes.CFUNCTYPE(None, c_int, c_char_p, ctypes.py_object)


# ---- Functions ----

def _slow(name: str, result: Any, *arguments: Any) -> Callable[..., Any]:
    """Declare a function that lets other Python threads run while it works."""
    return ctypes.CFUNCTYPE(result, *arguments)((name, _library))


def _quick(name: str, result: Any, *arguments: Any) -> Callable[..., Any]:
    """Declare a function that keeps the interpreter's lock.

    To get that lock back from a busy thread takes milliseconds, which is too long for a function
    that is called once for each state.
    """
    return ctypes.PYFUNCTYPE(result, *arguments)((name, _library))


# A result of the type _TEXT is borrowed, and ctypes copies it. A text that the caller must free
# is declared as an _OBJECT, and goes through take_text().
_OBJECT = c_void_p
_TEXT = c_char_p
_TEXTS = POINTER(c_char_p)
_BOOL = c_int
_ERROR = POINTER(POINTER(GError))
_WARNINGS = POINTER(_TEXTS)
_NUMBER_OUT = POINTER(c_uint)

g_free = _quick("g_free", None, _OBJECT)
g_strfreev = _quick("g_strfreev", None, _TEXTS)
g_error_free = _quick("g_error_free", None, POINTER(GError))
g_ptr_array_unref = _quick("g_ptr_array_unref", None, POINTER(GPtrArray))
g_bytes_new = _quick("g_bytes_new", _OBJECT, _TEXT, c_size_t)
g_bytes_get_data = _quick("g_bytes_get_data", _OBJECT, _OBJECT, POINTER(c_size_t))
g_bytes_unref = _quick("g_bytes_unref", None, _OBJECT)

version = _quick("drover_version", _TEXT)
list_entries = _quick("drover_list", POINTER(GPtrArray), _TEXT, _TEXT)
write_file = _slow("drover_write_file", _BOOL, _TEXT, _TEXT, c_size_t, _ERROR)

job_new = _quick("drover_job_new", _OBJECT, _TEXT, _ERROR)
job_free = _quick("drover_job_free", None, _OBJECT)
job_set = _quick("drover_job_set", _BOOL, _OBJECT, _TEXT, _TEXT, _ERROR)
job_exclude_held_memory = _quick("drover_job_exclude_held_memory", None, _OBJECT)
job_add = _quick("drover_job_add", None, _OBJECT, _TEXT)
job_add_text = _quick("drover_job_add_text", None, _OBJECT, _TEXT, _TEXT, c_size_t)
job_add_model = _quick("drover_job_add_model", None, _OBJECT, _OBJECT)
job_add_certificate = _quick("drover_job_add_certificate", None, _OBJECT, _OBJECT)
job_set_progress = _quick("drover_job_set_progress", None, _OBJECT, ProgressFunc, ctypes.py_object)
job_set_listener = _quick("drover_job_set_listener", None, _OBJECT, ListenerFunc, ctypes.py_object)
job_check_output = _slow("drover_job_check_output", _BOOL, _OBJECT, _TEXT, _OBJECT, _ERROR)
job_run = _slow("drover_job_run", _OBJECT, _OBJECT, _ERROR)
job_cancel = _quick("drover_job_cancel", None, _OBJECT)

result_verdict = _quick("drover_result_verdict", c_int, _OBJECT)
result_limit = _quick("drover_result_limit", _TEXT, _OBJECT)
result_to_text = _slow("drover_result_to_text", _OBJECT, _OBJECT, _BOOL)
result_model = _quick("drover_result_model", _OBJECT, _OBJECT)
result_certificate = _quick("drover_result_certificate", _OBJECT, _OBJECT)
result_output = _quick("drover_result_output", _OBJECT, _OBJECT)
result_write_certificate = _slow("drover_result_write_certificate", _BOOL, _OBJECT, _TEXT, _ERROR)
result_write_output = _slow("drover_result_write_output", _BOOL, _OBJECT, _TEXT, _ERROR)
result_free = _quick("drover_result_free", None, _OBJECT)

reader_new = _quick("drover_reader_new", _OBJECT)
reader_set = _quick("drover_reader_set", _BOOL, _OBJECT, _TEXT, _TEXT, _ERROR)
reader_set_each = _quick("drover_reader_set_each", _BOOL, _OBJECT, _TEXT, _TEXTS, _ERROR)
reader_read = _slow("drover_reader_read", _OBJECT, _OBJECT, _TEXT, _WARNINGS, _ERROR)
reader_parse = _slow("drover_reader_parse", _OBJECT, _OBJECT, _TEXT, c_size_t, _WARNINGS, _ERROR)
reader_build = _slow(
    "drover_reader_build", _OBJECT, _OBJECT, POINTER(DroverArrays), _WARNINGS, _ERROR
)
reader_revise = _slow("drover_reader_revise", _OBJECT, _OBJECT, _OBJECT, _WARNINGS, _ERROR)
reader_cancel = _quick("drover_reader_cancel", None, _OBJECT)
reader_free = _quick("drover_reader_free", None, _OBJECT)

model_count_states = _quick("drover_model_count_states", c_uint, _OBJECT)
model_count_actions = _quick("drover_model_count_actions", c_uint, _OBJECT)
model_count_edges = _quick("drover_model_count_edges", c_uint, _OBJECT)
model_state_name = _quick("drover_model_state_name", _TEXT, _OBJECT, c_uint)
model_action_name = _quick("drover_model_action_name", _TEXT, _OBJECT, c_uint)
model_is_initial = _quick("drover_model_is_initial", _BOOL, _OBJECT, c_uint)
model_is_target = _quick("drover_model_is_target", _BOOL, _OBJECT, c_uint)
model_edge = _quick(
    "drover_model_edge", c_uint, _OBJECT, c_uint, _NUMBER_OUT, _NUMBER_OUT, _NUMBER_OUT
)
model_for_objective = _slow("drover_model_for_objective", _OBJECT, _OBJECT, c_int, _ERROR)
model_serialize = _slow("drover_model_serialize", _OBJECT, _OBJECT)
model_deserialize = _slow("drover_model_deserialize", _OBJECT, _OBJECT, _ERROR)
model_free = _quick("drover_model_free", None, _OBJECT)

certificate_read = _slow("drover_certificate_read", _OBJECT, _TEXT, _ERROR)
certificate_parse = _slow("drover_certificate_parse", _OBJECT, _TEXT, c_size_t, _ERROR)
certificate_to_text = _slow("drover_certificate_to_text", _OBJECT, _OBJECT)
certificate_model = _quick("drover_certificate_model", _OBJECT, _OBJECT)
certificate_claim_name = _quick("drover_certificate_claim_name", _TEXT, _OBJECT)
certificate_cutoff = _quick("drover_certificate_cutoff", c_uint, _OBJECT, _OBJECT)
certificate_lucky_word = _slow("drover_certificate_lucky_word", _OBJECT, _OBJECT)
certificate_arena = _quick("drover_certificate_arena", _OBJECT, _OBJECT)
certificate_free = _quick("drover_certificate_free", None, _OBJECT)
arena_permits = _quick("drover_arena_permits", _BOOL, _OBJECT, POINTER(c_uint32), c_uint)

simulation_new = _slow("drover_simulation_new", _OBJECT, _OBJECT, c_uint, c_uint32, _BOOL, _ERROR)
simulation_step = _slow("drover_simulation_step", _TEXT, _OBJECT)
simulation_tokens = _quick("drover_simulation_tokens", c_uint, _OBJECT, c_uint)
simulation_free = _quick("drover_simulation_free", None, _OBJECT)


# ---- Ownership and errors ----

class Handle:
    """An object of the library, which ctypes takes in place of its pointer.

    It is freed with the last reference to the handle. An object that is borrowed has no function
    to free it. An object that is borrowed or that borrows keeps the `owner` of those parts alive.
    """

    def __init__(
        self, address: int, free: Callable[..., Any] | None = None, owner: object = None
    ) -> None:
        self._as_parameter_ = c_void_p(address)
        self._free = free
        self._owner = owner

    def __del__(self) -> None:
        if self._free is not None:
            self._free(self._as_parameter_)


def call(function: Callable[..., Any], *arguments: Any) -> Any:
    """Call a function whose last parameter is a GError, and raise that error as an exception."""
    error = POINTER(GError)()
    result = function(*arguments, byref(error))
    if error:
        exception = EXCEPTIONS[error.contents.code](decode(error.contents.message))
        g_error_free(error)
        raise exception
    return result


# ---- Texts and bytes ----

def encode(text: str) -> bytes:
    """Turn a text into a C string. The bytes of a path that is not UTF-8 stay as they are."""
    if "\0" in text:
        raise InputError(f"{text!r} holds a null character")
    return text.encode("utf-8", "surrogateescape")


def decode(text: bytes) -> str:
    return text.decode("utf-8", "replace")


def text_array(texts: Sequence[bytes]) -> Any:
    """Make a C array of strings that ends with NULL.

    The strings share one block. That is several times quicker than an array of c_char_p, which
    keeps a record for each of them.
    """
    block = ctypes.create_string_buffer(b"\0".join(texts))
    sizes = (len(text) + 1 for text in texts)
    starts = itertools.accumulate(sizes, initial=ctypes.addressof(block))
    addresses: Any = (c_size_t * (len(texts) + 1))()
    addresses[:] = list(starts)
    addresses[-1] = 0
    # The result of the cast keeps the addresses alive, and they keep the block.
    addresses.block = block
    return ctypes.cast(addresses, _TEXTS)


def take_text(address: int) -> str:
    """Copy a string that the library has handed over, and free it."""
    try:
        return decode(ctypes.string_at(address))
    finally:
        g_free(address)


def copy_bytes(gbytes: int | Handle) -> bytes:
    size = c_size_t()
    address = g_bytes_get_data(gbytes, byref(size))
    return ctypes.string_at(address, size.value)


class Entry(NamedTuple):
    """A row of one of the library's lists, such as an option of a command."""

    description: str
    takes: str
    may_repeat: bool


def entries(topic: str, command: str | None = None) -> dict[str, Entry]:
    """Return one of the lists of drover_list(), by name."""
    array = list_entries(encode(topic), encode(command) if command else None)
    rows = [array.contents.pdata[i].contents for i in range(array.contents.len)]
    by_name = {
        decode(row.name): Entry(
            decode(row.description or b""), decode(row.takes or b""), bool(row.may_repeat)
        )
        for row in rows
    }
    g_ptr_array_unref(array)
    return by_name
