"""Verdicts and marks."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import field, replace
from functools import cached_property
from typing import Literal, NamedTuple, cast, get_args

import numpy as np

from noslip.core.arrays import Bools, Floats, Ints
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
_NO_EXTRAS: object = tuple(Result("", "blank"))[_EXTRAS]


class Judgement(NamedTuple):
    verdict: Verdict
    marks: float


@frozen(eq=False)
class Column:
    """One part's results, by row. Most say no more than a verdict and a number, and are held as arrays."""

    # As first read. Only a notable result may say otherwise.
    answers: Sequence[str]
    read_as: Sequence[str]
    values: Floats
    roundings: Floats
    # The few that occur, and the position among them of each row's.
    judgements: list[Judgement]
    judged: Ints
    # The whole of each result that has a slip, or more to tell than its marks.
    notable: dict[int, Result] = field(default_factory=dict)

    @classmethod
    def of(cls, results: Sequence[Result]) -> "Column":
        texts = [each.answer for each in results], [each.read_as for each in results]
        column = cls(*texts, np.empty(size := len(results)), np.empty(size), [], np.empty(size, np.int64))
        for row, each in enumerate(results):
            column[row] = each
        return column

    def copy(self) -> "Column":
        values, roundings, judged = self.values.copy(), self.roundings.copy(), self.judged.copy()
        return Column(
            self.answers, self.read_as, values, roundings, [*self.judgements], judged, {**self.notable}
        )

    def __len__(self) -> int:
        return len(self.answers)

    def __iter__(self) -> Iterator[Result]:
        return map(self.__getitem__, range(len(self)))

    def __getitem__(self, row: int) -> Result:
        return self.notable.get(row) or Result(
            self.answers[row],
            *self.judgements[self.judged.item(row)],
            self.read_as[row],
            self.values.item(row),
            self.roundings.item(row),
        )

    def __setitem__(self, row: int, result: Result) -> None:
        if (judgement := result[1:3]) not in self.judgements:
            self.judgements.append(Judgement(*judgement))
        self.judged[row] = self.judgements.index(cast(Judgement, judgement))
        self.values[row], self.roundings[row] = result.value, result.rounding
        is_as_read = result.answer == self.answers[row] and result.read_as == self.read_as[row]
        if is_as_read and result[_EXTRAS] == _NO_EXTRAS:
            self.notable.pop(row, None)
        else:
            self.notable[row] = result

    @property
    def marks(self) -> Floats:
        return np.array([each.marks for each in self.judgements], dtype=np.float64)[self.judged]

    def has(self, *verdicts: Verdict) -> Bools:
        return np.array([each.verdict in verdicts for each in self.judgements], dtype=np.bool_)[self.judged]

    def rows_where(self, holds: Callable[[Result], object]) -> list[int]:
        """Of the notable rows alone."""
        return [row for row, each in self.notable.items() if holds(each)]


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
    results: Mapping[Variants, list[Column]]
    # For each student, if the assignment is in a course.
    lateness: Sequence[Lateness] = ()

    def entries(self, student: int) -> Iterator[Entry]:
        for number, variants, row in self.issued.questions[student]:
            for position, (part, column) in enumerate(
                zip(variants.problem.parts, self.results[variants], strict=True)
            ):
                yield Entry(label(number, position), part, variants, row, column[row])

    def copy(self) -> "Marked":
        """Whose results can be changed."""
        results = {variants: [*map(Column.copy, columns)] for variants, columns in self.results.items()}
        return replace(self, results=results)

    @cached_property
    def by_row(self) -> dict[Variants, Floats]:
        """The marks for the whole problem."""
        return {
            variants: np.array([column.marks for column in columns]).sum(axis=0)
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
        for variants, columns in self.results.items():
            for part, column in zip(variants.problem.parts, columns, strict=True):
                amounts[variants][column.rows_where(lambda each: each.is_excused)] -= part.marks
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


def mark_text(marks: float) -> str:
    return f"{round(marks, 6):.10g}"
