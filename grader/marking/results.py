"""Verdicts and marks."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Literal, NamedTuple, get_args

import numpy as np

from noslip.core.arrays import Floats
from noslip.core.formula.tree import Node
from noslip.core.frozen import frozen
from noslip.core.problem.issued import Issued, Variants, label
from noslip.core.problem.model import Change, Part

Verdict = Literal["correct", "carried", "slip", "wrong", "unit", "unreadable", "blank", "manual"]
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)
# In results.csv, these words are all that shows a decision.
STAFF_MARKED = "Marked by staff"


class Cause(NamedTuple):
    label: str
    # A key of reports/causes.py, and what its words refer to.
    kind: str
    subjects: tuple[Node | str, ...] = ()
    # Empty if it is made wherever it can be.
    step: str = ""


@frozen(eq=False)
class Guess:
    """A slip that nobody declared, or two at once."""

    causes: tuple[Cause, ...]
    change: Change
    # Lower is commoner.
    cost: float
    # In givens and constants. Empty if the working is not one formula.
    formula: str
    # Worked on from the student's own wrong answer.
    is_on_own: bool = False

    @cached_property
    def label(self) -> str:
        return "&".join(each.label.replace(" ", "") for each in self.causes)


class Remark(NamedTuple):
    """Something that marking noticed. reports/sentences.py words it, for the student and for staff."""

    code: str
    details: tuple[object, ...] = ()
    needs_review: bool = False


class Result(NamedTuple):
    answer: str
    verdict: Verdict
    marks: float = 0.0
    read_as: str = ""
    # A numeric answer in the asked unit, and half a unit in its last figure. For a choice, the option;
    # for a tick-all part, a bit for each option.
    value: float = math.nan
    rounding: float = 0.0
    slip: str = ""
    likely: tuple[Guess, ...] = ()
    # The author's feedback, as Jinja and Markdown.
    authored: str = ""
    remarks: tuple[Remark, ...] = ()
    # The note of a staff decision, if one has set the marks.
    override: str | None = None
    their_formula: str = ""
    # Staff have taken the part out of this student's total.
    is_excused: bool = False

    def out_of(self, part: Part) -> float:
        return 0.0 if self.is_excused else part.marks

    @property
    def has_right_value(self) -> bool:
        """Though it was marked wrong, for how it was written."""
        return bool(self.remarks) and (self.has("figures") or self.has("not-a-decimal"))

    @property
    def method(self) -> str:
        """The other sound method by which it is right, if any."""
        for each in self.remarks:
            if each.code == "method":
                return str(each.details[0])
        return ""

    def has(self, code: str) -> bool:
        return any(each.code == code for each in self.remarks)

    def with_remarks(self, *remarks: Remark) -> "Result":
        return self._replace(remarks=remarks + self.remarks) if remarks else self


# A result's fields from its slip on, which most leave as they are.
_EXTRAS = slice(Result._fields.index("slip"), None)
NO_EXTRAS: tuple[object, ...] = tuple(Result("", "blank"))[_EXTRAS]


class Entry(NamedTuple):
    """One part of one student's script."""

    label: str
    part: Part
    variants: Variants
    row: int
    result: Result


class Query(NamedTuple):
    """Something for a person to look at that is not about one marked answer."""

    student: str
    reason: str
    part: str = ""
    answer: str = ""


class Lateness(NamedTuple):
    """When the answers that count were handed in."""

    days: int = 0
    # The share of their marks that they keep.
    share: float = 1.0
    # Other answers came on a later day and did no better, or came too late to be marked.
    has_later_work: bool = False
    has_work_after_close: bool = False


@frozen(eq=False)
class Marked:
    issued: Issued
    # For each problem: by part, then by row.
    results: Mapping[Variants, list[list[Result]]]
    # For each student, if the assignment is in a course.
    lateness: Sequence[Lateness] = ()

    def entries(self, student: int) -> Iterator[Entry]:
        for number, variants, row in self.issued.questions[student]:
            for position, (part, column) in enumerate(
                zip(variants.problem.parts, self.results[variants], strict=True)
            ):
                yield Entry(label(number, position), part, variants, row, column[row])

    @cached_property
    def unusual(self) -> dict[Variants, list[dict[int, Result]]]:
        """By part and then by row, all but the results that are simply correct, which most are."""
        return {variants: [*map(_unusual, columns)] for variants, columns in self.results.items()}

    @cached_property
    def notable(self) -> dict[Variants, list[dict[int, Result]]]:
        """Of those, the few that have a slip, or more to tell than their marks."""
        return {variants: [*map(_notable, columns)] for variants, columns in self.unusual.items()}

    @cached_property
    def by_row(self) -> dict[Variants, Floats]:
        """The marks for the whole problem."""
        return {
            variants: np.array([[result.marks for result in column] for column in columns]).sum(axis=0)
            for variants, columns in self.results.items()
        }

    @cached_property
    def earned(self) -> Floats:
        """Before any late penalty."""
        return self._per_student(self.by_row)

    @cached_property
    def totals(self) -> Floats:
        return (
            np.round(self.earned * [each.share for each in self.lateness], 9)
            if self.lateness
            else self.earned
        )

    @cached_property
    def out_of(self) -> Floats:
        amounts = {each: np.full(len(each), float(each.problem.marks)) for each in self.results}
        for variants, columns in self.notable.items():
            for part, column in zip(variants.problem.parts, columns, strict=True):
                amounts[variants][[row for row, each in column.items() if each.is_excused]] -= part.marks
        return self._per_student(amounts)

    @cached_property
    def shares(self) -> Floats:
        """Each total as a fraction of what it is out of."""
        return self.totals / np.where(self.out_of > 0, self.out_of, 1)

    def _per_student(self, amounts: Mapping[Variants, Floats]) -> Floats:
        sums = np.zeros(len(self.issued.students))
        for variants, column in amounts.items():
            np.add.at(sums, variants.owners, column)
        return np.round(sums, 9)


def _unusual(column: Sequence[Result]) -> dict[int, Result]:
    return {
        row: each
        for row, each in enumerate(column)
        if each.verdict != "correct" or each[_EXTRAS] != NO_EXTRAS
    }


def _notable(column: Mapping[int, Result]) -> dict[int, Result]:
    return {row: each for row, each in column.items() if each[_EXTRAS] != NO_EXTRAS}


def mark_text(marks: float) -> str:
    return f"{round(marks, 6):.10g}"
