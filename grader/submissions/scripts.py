"""One script for each student, chosen from all that they handed in."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import field, replace
from typing import Literal, NamedTuple

import numpy as np

from noslip.core.arrays import Floats, take_rows
from noslip.core.diagnostics.errors import NOWHERE, Place
from noslip.core.frozen import frozen
from noslip.core.problem.issued import Issued, Question, Variants, label
from noslip.core.students import Student
from noslip.grader.marking.results import Query

Rule = Literal["first", "last", "best"]
Answers = Mapping[str, str]
# Marks scripts, and gives their totals.
Scorer = Callable[[Issued, Sequence[Answers]], Floats]
SUBMITTED, MISSING, UNFINISHED = "submitted", "no submission", "unfinished"
# All that they handed in came after the assignment had closed.
TOO_LATE = "too late"
# Staff have taken the whole assignment out of their total.
EXCUSED = "excused"


class Attempt(NamedTuple):
    questions: Sequence[Question]
    answers: Answers
    # The platform's own grade for it, and the quiz's maximum.
    platform_grade: tuple[float, float] | None = None
    # When it was finished, as the platform wrote it, and where it stands in the report.
    finished: str = ""
    place: Place = NOWHERE


@frozen(eq=False)
class Scripts:
    issued: Issued
    answers: Sequence[Answers]
    statuses: Sequence[str]
    queries: Sequence[Query]
    platform_grades: Mapping[int, tuple[float, float]] = field(default_factory=dict)
    # From a quiz's report: all that each student finished, in order.
    attempts: Mapping[int, Sequence[Attempt]] = field(default_factory=dict)


def labels_of(questions: Sequence[Question]) -> set[str]:
    return {label(each.number, at) for each in questions for at in range(len(each.variants.problem.parts))}


def issued_for(source: Issued, students: Sequence[Student], attempts: Sequence[Attempt]) -> Issued:
    """As if these students had been issued the variants of these attempts."""
    picked: dict[Variants, list[tuple[int, int, int]]] = {each: [] for each in source.variants}
    for owner, attempt in enumerate(attempts):
        for number, variants, row in attempt.questions:
            picked[variants].append((owner, number, row))
    drawn = []
    for variants, triples in picked.items():
        owners, numbers, rows = np.array(triples, dtype=np.int64).reshape(-1, 3).T
        orders = {name: order[rows] for name, order in variants.orders.items()}
        references = tuple(
            source.holders[each] if attempts[owner].answers else ""
            for owner, each in zip(owners.tolist(), variants.owners[rows].tolist(), strict=True)
        )
        drawn.append(
            Variants(variants.problem, owners, numbers, take_rows(variants.printed, rows), orders, references)
        )
    return replace(source, students=tuple(students), variants=tuple(drawn), references=())


def choose(
    source: Issued, attempts: Mapping[int, Sequence[Attempt]], rule: Rule, score: Scorer
) -> dict[int, int]:
    """For each student, the position of the attempt that counts. Attempts are in order of time."""
    chosen = {student: 0 if rule == "first" else len(own) - 1 for student, own in attempts.items()}
    rivals = [
        (student, position)
        for student, own in attempts.items()
        if len(own) > 1
        for position in range(len(own))
    ]
    if rule == "best" and rivals:
        tried = [attempts[student][position] for student, position in rivals]
        totals = score(
            issued_for(source, [Student("")] * len(tried), tried), [each.answers for each in tried]
        )
        for _, (student, position) in sorted(zip(totals.tolist(), rivals, strict=True)):
            chosen[student] = position
    return chosen
