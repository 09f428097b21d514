"""What the commands return. The attributes are the command's JSON, in the model's own values."""

from __future__ import annotations

import functools
import html
import json
import math
from typing import Any, Dict, Literal, NamedTuple, Optional, cast

from . import _job
from . import _library as lib
from .certificate import Certificate
from .document import image_element
from .model import Model

Verdict = Literal["controllable", "uncontrollable", "unknown"]

Vector = Dict[Any, float]
"""A number of tokens for each state that has any. It is math.inf for any number."""

# A summary can have a line of a megabyte, or a table of thousands of rows.
MOST_SHOWN_LETTERS = 400
MOST_SHOWN_LINES = 60


class Commit(NamedTuple):
    """It permits its action wherever no state has more tokens than its vector says."""

    action: Any
    vector: Vector


def _shortened(summary: str) -> str:
    lines = [
        line if len(line) <= MOST_SHOWN_LETTERS else line[:MOST_SHOWN_LETTERS] + " ..."
        for line in summary.splitlines()
    ]
    if len(lines) > MOST_SHOWN_LINES:
        lines[MOST_SHOWN_LINES:] = ["... (the attribute summary has all lines)"]
    return "\n".join(lines)


class Result:
    """What every command's result has."""

    summary: str
    """The report that the command prints for people."""

    limit: str | None
    """The limit that has ended the work: "timeout", "memory" or "depth"."""

    statistics: str | None
    """The table that statistics=True asks for."""

    def __init__(self, outcome: _job.Outcome) -> None:
        self._handle = outcome.result
        self.summary = lib.take_text(lib.result_to_text(outcome.result, False))
        limit = lib.result_limit(outcome.result)
        self.limit = lib.decode(limit) if limit else None
        self.statistics = outcome.statistics

    @functools.cached_property
    def json(self) -> dict[str, Any]:
        """All fields that the command prints with --json, with names for states and actions."""
        # For a large model this takes longer than the search, so it waits until it is needed.
        text = lib.take_text(lib.result_to_text(self._handle, True))
        return cast(Dict[str, Any], json.loads(text))

    def _number(self, field: str) -> int | None:
        return cast(Optional[int], self.json[field])

    def _text(self, field: str) -> str | None:
        return cast(Optional[str], self.json[field])

    def _truth(self, field: str) -> bool | None:
        return cast(Optional[bool], self.json[field])

    def __getstate__(self) -> dict[str, Any]:
        state = {**self.__dict__, "json": self.json}
        state.pop("_handle", None)
        return state

    def __bool__(self) -> bool:
        """Without this, `if drover.solve(model):` would hold for every answer."""
        raise TypeError("a result is neither true nor false; ask for its answer, such as .verdict")

    def __str__(self) -> str:
        return self.summary.rstrip("\n")

    def __repr__(self) -> str:
        return _shortened(self.summary)


class ModelResult(Result):
    """The result of a command on a model."""

    model: Model
    """The model that the answer is about, with the options of the command applied."""

    certificate: Certificate | None
    """The proof. There is none with certify=False, nor if a limit has come before it."""

    def __init__(self, outcome: _job.Outcome, model: Model) -> None:
        super().__init__(outcome)
        self.model = model
        address = lib.result_certificate(outcome.result)
        self.certificate = None
        if address:
            self.certificate = Certificate(lib.Handle(address, owner=outcome.result), model)

    def _vector(self, counts: dict[str, Any]) -> Vector:
        states = self.model._states
        return {
            states.value_of(name): math.inf if count == "w" else count
            for name, count in counts.items()
        }

    def _vectors(self, field: str) -> list[Vector] | None:
        rows = self.json[field]
        return None if rows is None else [self._vector(row) for row in rows]

    def _commits(self, field: str) -> list[Commit] | None:
        rows = self.json[field]
        if rows is None:
            return None
        action_named = self.model._actions.value_of
        return [Commit(action_named(row["action"]), self._vector(row["vector"])) for row in rows]

    def _repr_html_(self) -> str:
        page = f'<pre style="white-space: pre-wrap">{html.escape(repr(self))}</pre>'
        if self.certificate is not None and (picture := self.certificate._repr_svg_()):
            page += image_element(picture, f"The certificate: {self.certificate.claim}")
        return page


class Solution(ModelResult):
    """The result of `solve`."""

    verdict: Verdict

    def __init__(self, outcome: _job.Outcome, model: Model) -> None:
        super().__init__(outcome, model)
        self.verdict = cast(Verdict, lib.VERDICTS[lib.result_verdict(outcome.result)])

    @property
    def reason(self) -> str | None:
        """Why the model is uncontrollable or the verdict unknown. The words may change."""
        if self.verdict == "unknown" and self.limit is not None:
            return lib.entries("limits")[self.limit].description
        return self._text("reason") if self.verdict == "uncontrollable" else None

    @property
    def losing_population(self) -> int | None:
        """A number of tokens that loses. It need not be the least, which `cutoff` finds."""
        return self._number("losing_population")

    @property
    def theorem6_only(self) -> bool:
        """Whether a loss rests on the paper's Theorem 6 alone, with no losing population found."""
        return bool(self._truth("theorem6_only"))

    @property
    def strategy(self) -> list[Commit] | None:
        """The first 1000 commits of a win. The certificate's `permitted` knows them all."""
        return self._commits("strategy")

    @property
    def maximal(self) -> list[Commit] | None:
        """With maximal=True, all commits of the greatest winning arena."""
        return self._commits("maximal")

    @property
    def winning(self) -> list[Vector] | None:
        """With winning_region=True: a configuration wins if it is at most one of these."""
        return self._vectors("winning")

    @property
    def losing(self) -> list[Vector] | None:
        """With winning_region=True: a configuration loses if it is at least one of these."""
        return self._vectors("losing")


class Cutoff(ModelResult):
    """The result of `cutoff`."""

    @property
    def value(self) -> int | None:
        """The least population that loses.

        It is None if the verdict is "controllable", and also if only bounds are known.
        """
        return self._number("cutoff")

    @property
    def verdict(self) -> Verdict:
        return cast(Verdict, self.json["verdict"])

    @property
    def at_least(self) -> int | None:
        """Every smaller population wins. It is None if they all do."""
        return self._number("at_least")

    @property
    def at_most(self) -> int | None:
        """A population that loses, if one is known."""
        return self._number("at_most")


class Plan(ModelResult):
    """The result of `plan`. If the risk is not `met`, it has the best word that was found."""

    def __init__(self, outcome: _job.Outcome, model: Model) -> None:
        super().__init__(outcome, model)
        if self.json["target"] is not None and self.certificate is not None:
            self.model = model._revised({"target": [self.target]}, quiet=True)
            self.certificate.model = self.model

    @property
    def met(self) -> bool:
        """Whether the word gathers all tokens with the chance that was asked for."""
        return bool(self._truth("met"))

    @property
    def reason(self) -> str | None:
        """Why the risk is not met. The words may change."""
        return self._text("reason")

    @property
    def word(self) -> list[Any]:
        """The actions to play, in order."""
        return [action for action, times in self.plays for _ in range(times)]

    @property
    def plays(self) -> list[tuple[Any, int]]:
        """The same word as pairs of an action and how many times in a row it is played."""
        actions = self.model._actions
        return [(actions.value_of(name), times) for name, times in self.json["word"] or []]

    @property
    def miss(self) -> float:
        """The proved bound on the chance that one token is lost or ends off the target."""
        return 1.0 if self.json["miss"] is None else float(self.json["miss"])

    @property
    def chance(self) -> float:
        """All tokens are gathered with at least this chance."""
        return float(self.json["chance"] or 0)

    @property
    def target(self) -> Any:
        """With anywhere=True, the state on which the tokens meet. Otherwise it is None."""
        name = self.json["target"]
        return None if name is None else self.model._states.value_of(name)


class Audit(ModelResult):
    """The result of `audit`."""

    @property
    def status(self) -> Literal["passed", "failed", "unknown"]:
        return cast(Literal["passed", "failed", "unknown"], self.json["audit"])

    @property
    def holds_start(self) -> bool | None:
        """Whether the arena holds the start. A table can pass without it."""
        return self._truth("holds_start")

    @property
    def fault(self) -> str | None:
        """What is wrong with a row: "undefined", "not closed" or "no path"."""
        return self._text("fault")

    @property
    def line(self) -> int | None:
        """The line of that row. In a list of commits, the first has the line 1."""
        return self._number("line")

    @property
    def reason(self) -> str | None:
        """The fault in words, which may change."""
        return self._text("reason")

    @property
    def missing(self) -> list[Commit] | None:
        """With maximal=True, the commits of the greatest arena that no row holds."""
        return self._commits("missing")


class Simulation(ModelResult):
    """The result of `simulate`."""

    trace: str | None
    """With trace=True, a line for each round. The certificate's `play` gives them as values."""

    def __init__(self, outcome: _job.Outcome, model: Model) -> None:
        super().__init__(outcome, model)
        self.trace = outcome.trace

    @property
    def gathered(self) -> bool:
        """Whether all tokens have ended on the target."""
        return bool(self._truth("gathered"))

    @property
    def rounds(self) -> int | None:
        """How many were played. It is None if there was no strategy to play."""
        return self._number("rounds")

    @property
    def lost(self) -> int | None:
        """The tokens that a plan has lost."""
        return self._number("lost")

    @property
    def configuration(self) -> Vector | None:
        """Where the tokens are in the end."""
        counts = self.json["configuration"]
        return None if counts is None else self._vector(counts)


class Flow(Result):
    """The result of `flow`."""

    @property
    def answer(self) -> str:
        """It is "yes", "no", "unbounded", "value" or "unknown"."""
        return str(self.json["answer"])

    @property
    def value(self) -> int | None:
        """The most tokens that one word can carry, in a sequential problem."""
        return self._number("value")

    @property
    def word(self) -> list[str] | None:
        """A word that carries so many."""
        word = self.json["word"]
        return None if word is None else list(word)
