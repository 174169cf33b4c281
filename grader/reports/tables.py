"""marks.csv, flags.csv and review.csv."""

from collections.abc import Sequence
from functools import cache
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from noslip.core.arrays import Ints
from noslip.core.problem.assignment import Pool
from noslip.core.problem.issued import Variants, label
from noslip.core.tables.writing import csv_bytes, csv_file, csv_lines
from noslip.generator.documents.keys import key_column
from noslip.grader.diagnosis.copying import Flag
from noslip.grader.marking.results import Marked, Query, mark_text
from noslip.grader.reports.notation import PROSE
from noslip.grader.reports.sentences import review_reason


class ReviewRow(NamedTuple):
    """`marks`, `note` and `private_note` are left for staff to fill in."""

    student: str
    part: str
    marks: str
    note: str
    reason: str
    answer: str
    read_as: str = ""
    key: str = ""
    verdict: str = ""
    given_marks: str = ""
    out_of: str = ""
    private_note: str = ""


def rows_by_question(marked: Marked, students: range) -> list[tuple[int, Variants, Ints]]:
    """The rows in which these students have each problem as each question, in the order of the questions."""
    found = []
    for variants in marked.results:
        rows = np.flatnonzero((students.start <= variants.owners) & (variants.owners < students.stop))
        numbers = variants.numbers[rows]
        found += [(number, variants, rows[numbers == number]) for number in set(numbers.tolist())]
    return sorted(found, key=itemgetter(0))


def _heading(number: int, pool: Pool, taken: Sequence[str]) -> str:
    reserved = pool.problems[0] in ("student", *taken)
    return (
        pool.problems[0]
        if len(pool.problems) == 1 and not reserved
        else f"{number}: {' or '.join(pool.problems)}"
    )


def marks_csv(marked: Marked, statuses: Sequence[str]) -> bytes:
    issued, text = marked.issued, cache(mark_text)
    last = ("total", "out_of", "name", "status", *["late_days"] * bool(marked.lateness))
    headings = [_heading(number, pool, last) for number, pool in enumerate(issued.assignment.questions, 1)]
    by_question = [[""] * len(statuses) for _ in headings]
    for number, variants, rows in rows_by_question(marked, range(len(statuses))):
        for owner, marks in zip(
            variants.owners[rows].tolist(), marked.by_row[variants][rows].tolist(), strict=True
        ):
            by_question[number - 1][owner] = text(marks)
    columns = (
        [each.id for each in issued.students],
        *by_question,
        *([*map(text, each.tolist())] for each in (marked.totals, marked.out_of)),
        [each.name for each in issued.students],
        statuses,
        *[[str(each.days) for each in marked.lateness]] * bool(marked.lateness),
    )
    return csv_file(("student", *headings, *last), [csv_lines(columns)])


def flags_csv(marked: Marked, flags: Sequence[Flag]) -> bytes:
    students = marked.issued.students
    return csv_bytes(
        ("student", "other", "evidence"),
        ((students[f.student].id, students[f.other].id, f.evidence) for f in flags),
    )


def review_rows(marked: Marked, queries: Sequence[Query]) -> list[ReviewRow]:
    found = []
    for variants, columns in marked.results.items():
        for position, (part, column) in enumerate(zip(variants.problem.parts, columns, strict=True)):
            doubtful = [
                (row, result)
                for row, result in column.notable.items()
                if result.remarks and review_reason(result)
            ]
            keys = key_column(variants, part, 6, PROSE, [row for row, _ in doubtful]) if doubtful else []
            for (row, result), key in zip(doubtful, keys, strict=True):
                owner, number = int(variants.owners[row]), int(variants.numbers[row])
                details = (
                    result.answer,
                    result.read_as,
                    " ".join(key[:2]).strip(),
                    result.verdict,
                    mark_text(result.marks),
                    mark_text(part.marks),
                )
                found.append(
                    (
                        (owner, number, position),
                        ReviewRow(
                            marked.issued.students[owner].id,
                            label(number, position),
                            "",
                            "",
                            review_reason(result),
                            *details,
                        ),
                    )
                )
    general = [ReviewRow(query.student, query.part, "", "", query.reason, query.answer) for query in queries]
    return general + [row for _, row in sorted(found)]
