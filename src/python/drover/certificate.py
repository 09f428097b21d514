"""Certificates: checking one, and using its strategy."""

from __future__ import annotations

import ctypes
import functools
import math
import numbers
import os
import re
import subprocess
import tempfile
from pathlib import Path
from typing import Any, Callable, Iterator, Mapping, NamedTuple

from . import _files, _job, _worker
from . import _library as lib
from .document import Pictured, preview
from .errors import Error, InputError, LimitError, ProofError
from .model import MOST_STATES_ON_MAP, Model, action_names, state_names

# The checker's limit on work guards against files from strangers. A certificate here is the
# solver's own or has passed the library's validator, so it gets the most that the checker allows.
GREATEST_EFFORT = "99999"

EXCEPTIONS_OF_CHECKER: Mapping[int, type[Error]] = {1: ProofError, 2: ProofError, 3: LimitError}

# The figures "flow" and "density" show the whole map six times.
MOST_STATES_ON_PANELS = MOST_STATES_ON_MAP // 6


class Round(NamedTuple):
    """One round of a simulation."""

    action: Any
    tokens: dict[Any, int]
    """Where the tokens are after the action."""


def _load(function: Callable[..., Any], *arguments: Any) -> lib.Handle:
    """Call one of the library's functions that read and validate a certificate."""
    return _worker.run(lambda: lib.Handle(lib.call(function, *arguments), lib.certificate_free))


def _parse(text: bytes) -> lib.Handle:
    return _load(lib.certificate_parse, text, len(text))


def _whole_number(name: str, value: Any, least: int, most: float) -> int:
    if not (isinstance(value, numbers.Real) and least <= float(value) <= most and value % 1 == 0):
        raise InputError(f"{name} must be a whole number from {least} to {most}, not {value!r}")
    return int(float(value))


class Certificate(Pictured):
    """A proof about a model. A command's result has one, and `read_certificate` reads one."""

    model: Model
    """The model that it is meant to be about, with the options of the command applied."""

    claim: str
    """What it proves, as the checker says it: "controllable", "cutoff 3", "plan" and so on."""

    def __init__(self, handle: lib.Handle, model: Model) -> None:
        self.__dict__["_handle"] = handle
        self.model = model
        self.claim = lib.decode(lib.certificate_claim_name(handle))
        cutoff = lib.certificate_cutoff(handle, None)
        if cutoff:
            self.claim += f" {cutoff}"

    # A certificate begins with its handle or, if it is unpickled, with its text. The other is made
    # when it is first needed.

    @functools.cached_property
    def _handle(self) -> lib.Handle:
        return _parse(self.text.encode())

    @functools.cached_property
    def text(self) -> str:
        """The content of its file."""
        return lib.take_text(lib.certificate_to_text(self._handle))

    def save(self, path: _files.Path) -> None:
        """Write it to a file, which is replaced atomically."""
        _files.write(path, self.text.encode())

    def check(self, model: Model | None = None, *, timeout: float | None = None) -> bool:
        """Run the independent drover-check on this proof and its model, or on another `model`.

        Return True, or raise ProofError with the checker's message. The timeout raises LimitError.
        """
        model = self.model if model is None else model
        # Only a plan depends on the probabilities, and another model need not know them all.
        options = {"weights": "keep"} if self.claim == "plan" else {}
        converted = _job.run("convert", [model._operand], options, quiet=True)
        with tempfile.TemporaryDirectory(prefix="drover-") as folder:
            self.save(Path(folder, "certificate"))
            _files.write(Path(folder, "model"), lib.copy_bytes(lib.result_output(converted.result)))
            command = [str(lib.CHECKER_PATH), "--effort", GREATEST_EFFORT, "certificate", "model"]
            try:
                checker = subprocess.run(command, cwd=folder, capture_output=True, timeout=timeout)
            except subprocess.TimeoutExpired:
                raise LimitError(f"the checker has not ended within {timeout} s") from None

        said = lib.decode(checker.stdout + checker.stderr).strip()
        if checker.returncode == 0 and said.splitlines()[:1] == [f"valid: {self.claim}"]:
            return True
        exception = EXCEPTIONS_OF_CHECKER.get(checker.returncode, Error)
        raise exception(said or f"the checker has ended with the status {checker.returncode}")

    @functools.cached_property
    def _state_numbers(self) -> Mapping[str, int]:
        """A certificate from a file may list the states in another order than its model does."""
        return {name: number for number, name in enumerate(state_names(self._own_model))}

    @property
    def _own_model(self) -> lib.Handle:
        return lib.Handle(lib.certificate_model(self._handle), owner=self._handle)

    def permitted(self, tokens: Mapping[Any, float]) -> list[Any]:
        """Return the actions that the strategy allows with so many tokens on each state.

        A count may be math.inf, for any number. To play these actions at random wins almost surely.
        The list is empty outside the certificate's arena, and may be so once the tokens are
        gathered. Only the arena of a winning region is sure to hold all configurations that win.
        """
        arena = lib.certificate_arena(self._handle)
        if not arena:
            raise InputError(f'a certificate with the claim "{self.claim}" has no strategy')
        counts = (ctypes.c_uint32 * len(self._state_numbers))()
        for state, count in tokens.items():
            number = self._state_numbers.get(self.model._states.name_of(state))
            if number is None:
                raise InputError(f"the certificate has no state {state!r}")
            # No commit has a finite bound as high as ANY_NUMBER, so higher counts all act alike.
            count = min(count, lib.ANY_NUMBER)
            counts[number] = _whole_number(f"the count on {state!r}", count, 0, math.inf)
        return [
            self.model._actions.value_of(name)
            for number, name in enumerate(action_names(self._own_model))
            if lib.arena_permits(arena, counts, number)
        ]

    @property
    def lucky_word(self) -> str | None:
        """The actions of the witness from the start, as in "a (b c)* d", if the model wins."""
        address = lib.certificate_lucky_word(self._handle)
        return lib.take_text(address) if address else None

    def play(self, tokens: int, *, seed: int = 0, guided: bool = False) -> Iterator[Round]:
        """Play the strategy or the plan against chance, and give each round as it comes.

        It ends when a strategy has gathered the tokens, or at the end of a plan.
        """
        tokens = _whole_number("tokens", tokens, 1, lib.ANY_NUMBER)
        seed = _whole_number("seed", seed, 0, lib.ANY_NUMBER)
        handle = self._handle

        def start() -> lib.Handle:
            address = lib.call(lib.simulation_new, handle, tokens, seed, guided)
            return lib.Handle(address, lib.simulation_free, owner=handle)

        return self._rounds(_worker.run(start))

    def _rounds(self, simulation: lib.Handle) -> Iterator[Round]:
        states = [self.model._states.value_of(name) for name in self._state_numbers]
        while (action := lib.simulation_step(simulation)) is not None:
            counts = (lib.simulation_tokens(simulation, number) for number in range(len(states)))
            tokens = {state: count for state, count in zip(states, counts) if count}
            yield Round(self.model._actions.value_of(action.decode()), tokens)

    @property
    def _operand(self) -> _job.Operand:
        return _job.Operand(lib.job_add_certificate, (self._handle,))

    def __getstate__(self) -> dict[str, Any]:
        return {"model": self.model, "claim": self.claim, "text": self.text}

    def __repr__(self) -> str:
        return f"<drover.Certificate: {self.claim}>"

    def _repr_svg_(self) -> str | None:
        """Show a loss as its trap. Show the tokens on their way, or else a figure of fixed size."""
        if re.fullmatch(r"uncontrollable|cutoff \d+", self.claim):
            return preview("trap", self._operand)
        with_tokens, without = ("density", "miss") if self.claim == "plan" else ("flow", "arena")
        fits = lib.model_count_states(self.model._handle) <= MOST_STATES_ON_PANELS
        picture = preview(with_tokens, self._operand) if fits else None
        return picture or preview(without, self._operand)


def read_certificate(file: _files.File, model: Model | None = None) -> Certificate:
    """Read a certificate from a path or an open file. An invalid one raises ProofError.

    Given a `model`, the certificate speaks in its values, and `check` compares the two. Otherwise
    it is about the model that its file holds.
    """
    if isinstance(file, (str, os.PathLike)):
        handle = _load(lib.certificate_read, _files.path_bytes(file))
    else:
        handle = _parse(_files.content(file))
    if model is None:
        model = Model._from_handle(lib.Handle(lib.certificate_model(handle), owner=handle))
    return Certificate(handle, model)
