"""The commands of drover, each as one function.

An option has the name that it has on the command line, with "_" for "-". Each function also takes
`progress`, a function that is called with a `Progress` a few times a second.
"""

from __future__ import annotations

import os
from typing import Any, Iterable, Mapping, NamedTuple, Tuple, Union, cast

from . import _files, _job, _options
from . import _library as lib
from ._names import quoted
from .certificate import Certificate
from .document import Document
from .errors import warn
from .model import CHANGES, Model
from .results import Audit, Cutoff, Flow, Plan, Simulation, Solution

Subject = Union[Model, Certificate]
Commits = Iterable[Tuple[Any, Mapping[Any, float]]]


class _Run(NamedTuple):
    outcome: _job.Outcome
    model: Model  # the one that the outcome is about


def _for_objective(model: Model, options: Mapping[str, Any]) -> Model:
    """With the objective "eventually", a command is about the reduced model."""
    return model._for_eventually() if options.get("objective") == "eventually" else model


def _run(
    command: str,
    subject: Subject,
    options: Mapping[str, Any],
    before: Iterable[_job.Operand] = (),
    after: Iterable[_job.Operand] = (),
) -> _Run:
    """Run a command on a model or a certificate, which stands between the other operands.

    Options that change the model are applied here, and not by the job. They can then name states
    by their values, and the model that a certificate is checked against is not the solver's own.
    """
    if not isinstance(subject, (Model, Certificate)):
        advice = "; use drover.read(path)" if isinstance(subject, (str, os.PathLike)) else ""
        if isinstance(subject, (Solution, Cutoff, Plan, Audit)):
            advice = "; pass its .certificate or its .model"
        raise TypeError(f"{command}() cannot take a {type(subject).__name__}{advice}")
    changes = {name: options[name] for name in CHANGES if options.get(name) is not None}
    if changes and isinstance(subject, Model):
        subject = subject.replace(**changes)
        options = {name: value for name, value in options.items() if name not in changes}

    outcome = _job.run(command, [*before, subject._operand, *after], options)
    model = subject if isinstance(subject, Model) else subject.model
    return _Run(outcome, _for_objective(model, options))


def solve(model: Model, *, certify: bool = True, **options: Any) -> Solution:
    """Decide whether every population can be gathered. At a limit the verdict is "unknown".

    The proof of a loss can take far longer than its verdict, and certify=False does without it.
    """
    return Solution(*_run("solve", model, {"certify": certify, **options}))


def cutoff(model: Model, *, certify: bool = True, **options: Any) -> Cutoff:
    """Find the smallest population that cannot be gathered."""
    return Cutoff(*_run("cutoff", model, {"certify": certify, **options}))


def plan(model: Model, **options: Any) -> Plan:
    """Find one word that gathers all tokens with a high chance, played without looking.

    If it finds none, it warns, and the result has the best word with that word's true chance.
    """
    result = Plan(*_run("plan", model, options))
    if not result.met:
        warn(f"the plan does not meet the risk: {result.reason}")
    return result


def _table_text(model: Model, commits: Commits) -> bytes:
    """Write commits as lines such as: commit "a" : "s0"=w "s1"=1

    A name has no control character, so `quoted` escapes just what the table's syntax does.
    """
    def spelled(count: float) -> str:
        return "w" if count == float("inf") else _options.spell("a count", count)

    lines = []
    for action, vector in commits:
        words = ["commit", quoted(model._actions.name_of(action)), ":"]
        for state, count in vector.items():
            if count != 0:
                words.append(f"{quoted(model._states.name_of(state))}={spelled(count)}")
        lines.append(" ".join(words) + "\n")
    return "".join(lines).encode()


def audit(
    model: Model, table: _files.File | Commits, *, certify: bool = True, **options: Any
) -> Audit:
    """Judge whether a table of commits is a winning arena, or another solver's answer right.

    `table` is a file, or a list of pairs (action, {state: count}) with math.inf for any number.
    """
    if _files.is_file(table):
        operand = _job.file_operand(cast(_files.File, table))
    else:
        text = _table_text(_for_objective(model, options), cast(Commits, table))
        operand = _job.text_operand("<commits>", text)
    return Audit(*_run("audit", model, {"certify": certify, **options}, after=[operand]))


def simulate(subject: Subject, *, tokens: int, **options: Any) -> Simulation:
    """Play a certificate's strategy or plan against chance. A model is solved first."""
    return Simulation(*_run("simulate", subject, {"tokens": tokens, **options}))


def _with_format(options: Mapping[str, Any], usual: str) -> dict[str, Any]:
    """The format is the one that `to` names, or else that of the `output`, or else the usual."""
    if options.get("to") is not None:
        return dict(options)
    output = options.get("output")
    return {**options, "to": usual if output is None else _files.extension(output)}


def _document(run: _Run, options: Mapping[str, Any]) -> Document:
    result = run.outcome.result
    caption = lib.take_text(lib.result_to_text(result, False)).strip()
    return Document(options["to"], lib.copy_bytes(lib.result_output(result)), caption)


def draw(kind: str, subject: Subject, **options: Any) -> Document:
    """Draw a figure, as svg unless `to` or `output` asks for pdf, png, dot or tex.

    `kind` is "model"; "arena", "flow", "run" or "strategy" for a win; "trap" for a loss; and
    "density" or "miss" for a plan. For a figure of a proof, a model is solved first.
    """
    options = _with_format(options, "svg")
    return _document(_run("draw", subject, options, before=[_job.word_operand(kind)]), options)


def explain(subject: Subject, **options: Any) -> Document:
    """Write a proof out in prose, as a page that can be played, or with to="tex" for LaTeX."""
    options = _with_format(options, "html")
    return _document(_run("explain", subject, options), options)


def convert(subject: Subject, **options: Any) -> str:
    """Return a model as nfa, dot or tikz, its game as prism, or its proof as coq."""
    options = _with_format(options, "nfa")
    return _document(_run("convert", subject, options), options).text


def generate(family: str, *arguments: int | Model | _files.File, **options: Any) -> Model:
    """Build a model of one of Drover's families, such as generate("bottleneck", 3).

    Its states and actions are their names, as strings, also where an argument is a model.
    """
    operands = [_job.word_operand(family)]
    for argument in arguments:
        if isinstance(argument, Model):
            operands.append(argument._operand)
        elif _files.is_file(argument):
            operands.append(_job.file_operand(cast(_files.File, argument)))
        else:
            operands.append(_job.word_operand(_options.spell("an argument", argument)))
    result = _job.run("generate", operands, options).result
    # This takes a reference to the model, so that the result and its text can be freed.
    address = lib.call(lib.model_for_objective, lib.result_model(result), lib.OBJECTIVE_TOGETHER)
    return Model._from_handle(lib.Handle(address, lib.model_free))


def flow(problem: _files.File, **options: Any) -> Flow:
    """Solve the dynamic or sequential flow problem in a file."""
    return Flow(_job.run("flow", [_job.file_operand(problem)], options))


def techniques() -> dict[str, str]:
    """Return the techniques of the search that `disable` takes, each with what it does."""
    return {name: entry.description for name, entry in lib.entries("techniques").items()}


# help() lists each command's options, without those that only `read` can apply.
_FOR_FILES = frozenset(_options.options_of("read")) - frozenset(CHANGES)
for _command in lib.entries("commands"):
    _options.document(globals()[_command], but=_FOR_FILES)
