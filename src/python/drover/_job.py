"""One run of a DroverJob, which is how the library does each command."""

from __future__ import annotations

import os
from typing import Any, Callable, Mapping, NamedTuple, Sequence

from . import _files, _options, _worker
from . import _library as lib
from .errors import warn


class Progress(NamedTuple):
    """What a command tells its `progress` function, a few times a second."""

    activity: str
    """For example "searching" or "drawing"."""
    seconds: float
    megabytes: int
    """The memory that the process has gained since the command began."""
    answer: str | None
    """The first line of the summary, if that is known already and only its proof is missing."""


class Operand(NamedTuple):
    """One of the library's functions that add an operand, with what it takes after the job."""

    add: Callable[..., Any]
    arguments: tuple[Any, ...]


def word_operand(word: _files.Path) -> Operand:
    """Make an operand as the command line has it: a path, or a word such as a figure's kind."""
    return Operand(lib.job_add, (_files.path_bytes(word),))


def text_operand(name: str, text: bytes) -> Operand:
    return Operand(lib.job_add_text, (lib.encode(name), text, len(text)))


def file_operand(file: _files.File) -> Operand:
    if isinstance(file, (str, os.PathLike)):
        return word_operand(file)
    return text_operand(str(getattr(file, "name", "<text>")), _files.content(file))


class _Inbox:
    """What the library has said during a run.

    The callbacks only leave it here. They run in the worker's thread, where an exception from a
    user's function, or from a warning that is an error, could reach nobody.
    """

    def __init__(self) -> None:
        self.events: list[tuple[int, str]] = []
        self.answer: str | None = None
        self.progress: Progress | None = None

    def texts(self, kind: int) -> list[str]:
        return [text for event, text in self.events if event == kind]


def _on_event(event: int, text: bytes, inbox: _Inbox) -> None:
    inbox.events.append((event, lib.decode(text)))
    if event == lib.EVENT_ANSWER:
        inbox.answer = lib.decode(text)


def _on_progress(activity: bytes, seconds: float, megabytes: int, inbox: _Inbox) -> None:
    inbox.progress = Progress(lib.decode(activity), seconds, megabytes, inbox.answer)


_LISTENER = lib.ListenerFunc(_on_event)
_PROGRESS = lib.ProgressFunc(_on_progress)


class Outcome(NamedTuple):
    result: lib.Handle
    statistics: str | None
    trace: str | None


def _new_job(command: str, operands: Sequence[Operand], options: Mapping[str, Any]) -> lib.Handle:
    # A job borrows a certificate that is its operand, so it keeps the operands alive.
    job = lib.Handle(lib.call(lib.job_new, lib.encode(command)), lib.job_free, owner=operands)
    lib.job_exclude_held_memory(job)
    for option, values, _ in _options.settings(command, options):
        for value in values:
            lib.call(lib.job_set, job, option, value)
    for operand in operands:
        operand.add(job, *operand.arguments)
    return job


def _run_and_report(
    job: lib.Handle, inbox: _Inbox, progress: Callable[[Progress], object] | None
) -> lib.Handle:
    def work() -> lib.Handle:
        # The worker holds the inbox in this way even after its caller has stopped waiting.
        lib.job_set_listener(job, _LISTENER, inbox)
        if progress is not None:
            lib.job_set_progress(job, _PROGRESS, inbox)
        return lib.Handle(lib.call(lib.job_run, job), lib.result_free)

    def report_progress() -> None:
        if progress is not None and inbox.progress is not None:
            progress(inbox.progress)

    return _worker.run(work, cancel=lambda: lib.job_cancel(job), while_waiting=report_progress)


def _take_path(options: dict[str, Any], name: str, is_offered: bool) -> bytes | None:
    path = options.pop(name, None) if is_offered else None
    return None if path is None else _files.path_bytes(path)


def run(
    command: str, operands: Sequence[Operand], options: Mapping[str, Any], quiet: bool = False
) -> Outcome:
    """Run a command, and issue its warnings unless `quiet` is set.

    Besides the job's own options there are `progress`, and the paths `certificate` and `output`,
    which the command line has as -c and -o.
    """
    known = _options.options_of(command)
    options = dict(options)
    progress = options.pop("progress", None)
    if progress is not None and not callable(progress):
        raise TypeError("progress takes a function, such as print")
    if options.get("output") is not None and options.get("to") is None and "to" in known:
        options["to"] = _files.extension(options["output"])
    certificate_path = _take_path(options, "certificate", is_offered="certify" in known)
    output_path = _take_path(options, "output", is_offered="to" in known)
    if certificate_path is not None:
        options["certify"] = True

    job = _new_job(command, operands, options)
    for path in (certificate_path, output_path):
        if path is not None:
            lib.call(lib.job_check_output, job, path, None)

    inbox = _Inbox()
    result = _run_and_report(job, inbox, progress)
    if certificate_path is not None and lib.result_certificate(result):
        lib.call(lib.result_write_certificate, result, certificate_path)
    if output_path is not None and lib.result_output(result):
        lib.call(lib.result_write_output, result, output_path)
    if not quiet:
        for message in inbox.texts(lib.EVENT_WARNING):
            warn(message)
    statistics = "".join(inbox.texts(lib.EVENT_STATISTICS))
    trace = "".join(inbox.texts(lib.EVENT_TRACE))
    return Outcome(result, statistics or None, trace or None)
