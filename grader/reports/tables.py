"""results.csv, marks.csv, flags.csv and review.csv."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain, compress
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from noslip.core.arrays import Ints
from noslip.core.problem.assignment import Pool
from noslip.core.problem.issued import Variants, label
from noslip.core.problem.model import Part
from noslip.core.tables.writing import csv_bytes, csv_fields, csv_file, csv_lines
from noslip.generator.documents.keys import key_column
from noslip.generator.text.wording import Wording
from noslip.grader.diagnosis.copying import Flag
from noslip.grader.marking.results import Marked, Query, Result, mark_text
from noslip.grader.reports.notation import PROSE
from noslip.grader.reports.sentences import review_reason
from noslip.grader.reports.told import explained

_RESULTS = (
    "student",
    "part",
    "answer",
    "verdict",
    "slip",
    "likely",
    "marks",
    "out_of",
    "feedback",
    "read_as",
    "problem",
    "reference",
    "their_formula",
)
_RESULTS_AT_ONCE = 5000
# The fields that all of a question's parts share: each row's student, and its problem and reference.
_Ends = tuple[Sequence[str], Sequence[str]]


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


def results_csv(marked: Marked) -> bytes:
    """Its feedback is for staff, so nothing is withheld."""
    issued, wordings = marked.issued, {each: Wording(each, PROSE) for each in marked.results}

    def lines(variants: Variants, position: int, number: int, rows: list[int], ends: _Ends) -> list[str]:
        part, name, column = (
            variants.problem.parts[position],
            label(number, position),
            marked.results[variants][position],
        )
        results, notable = [column[row] for row in rows], marked.notable[variants][position]
        answers = csv_fields([each.answer for each in results])
        readings = csv_fields([each.read_as for each in results])
        # What lies between the answer and how it was read.
        bare = cache(lambda verdict, marks: _judgement(Result("", verdict, marks), part, ""))
        judgements = [bare(each.verdict, each.marks) for each in results]
        formulas = [""] * len(rows)
        for at in compress(range(len(rows)), map(notable.__contains__, rows)):
            feedback = _feedback(results[at], part, wordings[variants], rows[at])
            judgements[at], formulas[at] = _judgement(results[at], part, feedback), results[at].their_formula
        return [
            f"{student},{name},{answer},{judgement},{read_as},{source},{formula}"
            for student, source, answer, judgement, read_as, formula in zip(
                *ends, answers, judgements, readings, csv_fields(formulas), strict=True
            )
        ]

    def batch(students: range) -> Iterator[str]:
        """Written a column at a time for each part, and then put in the order of the students' sheets."""
        sheets: dict[int, list[str]] = {each: [] for each in students}
        for number, variants, chosen in _by_question(marked, students):
            owners, rows = variants.owners[chosen].tolist(), chosen.tolist()
            references = (
                [variants.references[row] for row in rows] if variants.references else [""] * len(rows)
            )
            ids = csv_fields([issued.students[each].id for each in owners])
            ends = ids, list(csv_lines([[variants.problem.id] * len(rows), references]))
            parts = [lines(variants, at, number, rows, ends) for at in range(len(variants.problem.parts))]
            for owner, question in zip(owners, zip(*parts, strict=True), strict=True):
                sheets[owner] += question
        return chain.from_iterable(sheets.values())

    everyone, size = range(len(issued.students)), max(100, _RESULTS_AT_ONCE // max(1, len(issued.labels)))
    return csv_file(_RESULTS, (batch(everyone[start : start + size]) for start in everyone[::size]))


def _judgement(result: Result, part: Part, feedback: str) -> str:
    likely = " ".join([guess.label for guess in result.likely])
    marks = mark_text(result.marks), mark_text(result.out_of(part))
    return ",".join(csv_fields((result.verdict, result.slip, likely, *marks, feedback)))


def _feedback(result: Result, part: Part, wording: Wording, row: int) -> str:
    authored = wording.line(result.authored, row) if result.authored else ""
    return f"{authored} {explained(result, part, wording, row, withholding=False)}".strip()


def _by_question(marked: Marked, students: range) -> list[tuple[int, Variants, Ints]]:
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
    for number, variants, rows in _by_question(marked, range(len(statuses))):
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
    for variants, columns in marked.notable.items():
        for position, (part, column) in enumerate(zip(variants.problem.parts, columns, strict=True)):
            doubtful = [
                (row, result) for row, result in column.items() if result.remarks and review_reason(result)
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
