"""How each kind of part is marked, in a module named after the kind."""

from collections.abc import Sequence
from functools import cache
from importlib import import_module
from typing import Protocol, cast

from noslip.core.problem.model import Method, Part, Slip, Worked
from noslip.grader.marking.carrying import EarlierAnswers
from noslip.grader.marking.results import Column


class Marker(Protocol):
    def mark(self, part: Part, answers: Sequence[str], earlier: EarlierAnswers) -> Column:
        """A result for each variant."""

    def is_key(self, part: Part, written: str, worked: Worked, slip: Slip | Method | None) -> bool:
        """Whether an author's example has the answer of this one variant."""


@cache
def marker_of(kind: str) -> Marker:
    return cast(Marker, import_module(f"{__name__}.{kind}"))
