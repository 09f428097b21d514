"""Drover decides the random population control problem, and proves its answers.

Any number of tokens sit on one automaton. A controller names an action, and each token follows one
of its edges at random. Can she almost surely gather them all on target states?

>>> import drover
>>> coin = drover.Model({("s", "toss"): ["s", "t"], ("t", "toss"): ["t"]}, initial="s", target="t")
>>> result = drover.solve(coin)
>>> result.verdict
'controllable'
>>> result.certificate.check()
True

This package is a thin layer over the C library libdrover. Start with help(drover.Model) and
help(drover.solve), or with the page on Python in Drover's manual.
"""

from . import _library
from ._job import Progress
from .certificate import Certificate, Round, read_certificate
from .commands import (
    audit,
    convert,
    cutoff,
    draw,
    explain,
    flow,
    generate,
    plan,
    simulate,
    solve,
    techniques,
)
from .document import Document
from .errors import DroverWarning, Error, FileError, InputError, LimitError, ProofError
from .model import Model, read
from .results import Audit, Commit, Cutoff, Flow, Plan, Result, Simulation, Solution

__version__: str = _library.decode(_library.version())

__all__ = [
    "Audit",
    "Certificate",
    "Commit",
    "Cutoff",
    "Document",
    "DroverWarning",
    "Error",
    "FileError",
    "Flow",
    "InputError",
    "LimitError",
    "Model",
    "Plan",
    "Progress",
    "ProofError",
    "Result",
    "Round",
    "Simulation",
    "Solution",
    "audit",
    "convert",
    "cutoff",
    "draw",
    "explain",
    "flow",
    "generate",
    "plan",
    "read",
    "read_certificate",
    "simulate",
    "solve",
    "techniques",
]
