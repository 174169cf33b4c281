"""Sends each written answer to a person."""

from collections.abc import Sequence

from noslip.core.diagnostics.errors import NoslipError
from noslip.core.problem.model import Method, Slip, Worked
from noslip.core.problem.parts.written import WrittenPart
from noslip.grader.marking.carrying import EarlierAnswers
from noslip.grader.marking.remarks import doubt
from noslip.grader.marking.results import Column, Result
from noslip.grader.reading.cells import is_blank

# A spreadsheet's cell holds little more.
_MOST_KEPT = 30_000


def mark(part: WrittenPart, answers: Sequence[str], earlier: EarlierAnswers) -> Column:
    return Column.of([Result(each, "blank") if is_blank(each) else _for_staff(each) for each in answers])


def _for_staff(answer: str) -> Result:
    remarks = [doubt("written")]
    if fault := getattr(answer, "fault", ""):
        remarks.append(doubt("read-doubtfully", f"It may not be whole: {fault}."))
    if len(answer) > _MOST_KEPT:
        remarks.append(doubt("written-cut", _MOST_KEPT))
    return Result(answer[:_MOST_KEPT], "manual", remarks=tuple(remarks))


def is_key(part: WrittenPart, written: str, worked: Worked, slip: Slip | Method | None) -> bool:
    raise NoslipError(f"'{part.name}' is a written part, so an example cannot test it.", "Leave it out.")
