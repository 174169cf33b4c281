"""What was issued: the assignment, the students, and each one's variants."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from string import ascii_lowercase
from typing import Literal, NamedTuple

import numpy as np

from noslip.core.arrays import Columns, Ints, take_rows
from noslip.core.frozen import frozen
from noslip.core.problem.assignment import Assignment
from noslip.core.problem.bands import Band
from noslip.core.problem.model import Problem, Worked
from noslip.core.problem.parts.number import bands_of, with_units_shown
from noslip.core.problem.parts.written import WrittenPart
from noslip.core.problem.sampling import identities
from noslip.core.problem.working import work
from noslip.core.students import Student


@frozen(eq=False)
class Variants:
    """Every issued variant of one problem, a row for each."""

    problem: Problem
    # Who has the row, as a position among the holders, and as which question (from 1).
    owners: Ints
    numbers: Ints
    printed: Columns
    # By choice part: the options in the order shown, a row for each variant.
    orders: Mapping[str, Ints]
    # Where Moodle drew the variants: the reference of each, empty for a student with no attempt.
    references: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.owners)

    @cached_property
    def values(self) -> Columns:
        return work(self.problem, self.printed, len(self))

    @cached_property
    def bands(self) -> Mapping[str, list[Band]]:
        return bands_of(self.problem, self.values, len(self))

    @cached_property
    def holder_counts(self) -> Ints:
        """For each row: how many rows have its numbers under `repeats: allowed`, and otherwise 1."""
        if self.problem.setting("repeats") != "allowed" or not self.problem.varies:
            return np.ones(len(self), dtype=np.int64)
        counts = Counter(rows := identities(self.problem, self.printed))
        return np.array([counts[each] for each in rows], dtype=np.int64)

    def only(self, row: int) -> "Variants":
        """One row, which shares the working that has been done for all."""
        rows = slice(row, row + 1)
        orders = {name: order[rows] for name, order in self.orders.items()}
        one = Variants(
            self.problem, self.owners[rows], self.numbers[rows], take_rows(self.printed, rows), orders
        )
        bands = {
            name: [
                Band(each.centre[rows], each.reach[rows], each.slip, each.period, each.method) for each in own
            ]
            for name, own in self.bands.items()
        }
        vars(one).update(values=take_rows(self.values, rows), bands=bands)
        return one

    @property
    def worked(self) -> Worked:
        return Worked(self.problem, self.printed, self.values, len(self))


class Question(NamedTuple):
    number: int
    variants: Variants
    row: int


def label(number: int, part_position: int) -> str:
    return f"{number}{ascii_lowercase[part_position]}"


@frozen(eq=False)
class Issued:
    assignment: Assignment
    kind: Literal["sheets", "moodle"]
    students: tuple[Student, ...]
    variants: tuple[Variants, ...]
    # An export has these and no students: each names one question, for the platform to deal.
    references: tuple[str, ...] = ()

    def with_units_shown(self) -> "Issued":
        """As it is asked, and so as it is re-marked, on a platform that cannot mark a unit."""
        shown = (replace(each, problem=with_units_shown(each.problem)) for each in self.variants)
        return replace(self, variants=tuple(shown))

    @cached_property
    def holders(self) -> tuple[str, ...]:
        """What the variants are filed under: the students' ids, or an export's references."""
        return self.references or tuple(each.id for each in self.students)

    @cached_property
    def questions(self) -> list[list[Question]]:
        """Each holder's questions, in order."""
        sheets: list[list[Question]] = [[] for _ in self.references or self.students]
        for variants in self.variants:
            for row, (owner, number) in enumerate(
                zip(variants.owners.tolist(), variants.numbers.tolist(), strict=True)
            ):
                sheets[owner].append(Question(number, variants, row))
        if any(len(pool.problems) > 1 for pool in self.assignment.pools):
            for sheet in sheets:
                sheet.sort(key=lambda question: question.number)
        return sheets

    @cached_property
    def labels(self) -> list[str]:
        """Every label that any student can have."""
        problems = self.assignment.problems
        return [
            label(number, position)
            for number, pool in enumerate(self.assignment.questions, 1)
            for position in range(max(len(problems[each].parts) for each in pool.problems))
        ]

    @cached_property
    def written_labels(self) -> frozenset[str]:
        """Those of parts that are answered in words, on any sheet."""
        return frozenset(
            label(number, position)
            for number, pool in enumerate(self.assignment.questions, 1)
            for each in pool.problems
            for position, part in enumerate(self.assignment.problems[each].parts)
            if isinstance(part, WrittenPart)
        )
