"""results.csv: a line for each answer. It is large, so it is put together a column at a time."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import compress, repeat

import numpy as np

from noslip.core.problem.issued import Variants, label
from noslip.core.problem.model import Part
from noslip.core.tables.writing import NEWLINE, csv_fields, csv_file, csv_lines
from noslip.generator.text.wording import Wording
from noslip.grader.marking.results import Marked, Result, mark_text
from noslip.grader.reports.tables import rows_by_question
from noslip.grader.reports.told import explained

_HEADER = (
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
_LINES_AT_ONCE = 5000


def results_csv(marked: Marked, wording: Mapping[Variants, Wording]) -> bytes:
    """Its feedback is for staff, so nothing is withheld."""
    writers = {each: _ProblemWriter(marked, each, wording[each]) for each in marked.results}

    def batch(students: range) -> list[str]:
        owners, questions = list[int](), list[str]()
        for number, variants, rows in rows_by_question(marked, students):
            owners += variants.owners[rows].tolist()
            questions += writers[variants].questions(number, rows.tolist())
        return [questions[at] for at in np.argsort(owners, kind="stable").tolist()]

    everyone = range(len(marked.issued.students))
    size = max(100, _LINES_AT_ONCE // len(marked.issued.labels))
    return csv_file(_HEADER, (batch(everyone[start : start + size]) for start in everyone[::size]))


class _ProblemWriter:
    def __init__(self, marked: Marked, variants: Variants, wording: Wording) -> None:
        self.marked, self.variants, self.wording = marked, variants, wording
        self.columns = marked.results[variants]
        self.bare_judgements = [
            [_judgement(Result("", *each), part, "") for each in column.judgements]
            for part, column in zip(variants.problem.parts, self.columns, strict=True)
        ]

    def questions(self, number: int, rows: list[int]) -> Iterator[str]:
        """For each of these rows, the lines of all its parts."""
        variants, students = self.variants, self.marked.issued.students
        ids = csv_fields([students[each].id for each in variants.owners[rows].tolist()])
        references = [variants.references[row] for row in rows] if variants.references else [""] * len(rows)
        sources = [f",{each}," for each in csv_lines([[variants.problem.id] * len(rows), references])]
        pieces: list[Iterable[str]] = []
        for position in range(len(variants.problem.parts)):
            pieces += repeat(NEWLINE), ids, repeat(f",{label(number, position)},")
            pieces += self._from_the_answer(position, rows, sources)
        return map("".join, zip(*pieces[1:], strict=False))

    def _from_the_answer(self, position: int, rows: list[int], sources: list[str]) -> Iterable[Sequence[str]]:
        """The rest of each line, in four pieces that hold the commas between them."""
        part, column = self.variants.problem.parts[position], self.columns[position]
        bare = self.bare_judgements[position]
        answers, readings = ([texts[row] for row in rows] for texts in (column.answers, column.read_as))
        judgements, endings = [bare[at] for at in column.judged[rows].tolist()], sources.copy()
        for at in compress(range(len(rows)), map(column.notable.__contains__, rows)):
            result = column[rows[at]]
            answers[at], readings[at] = result.answer, result.read_as
            judgements[at] = _judgement(result, part, self._feedback(result, part, rows[at]))
            endings[at] += csv_fields([result.their_formula])[0]
        return csv_fields(answers), judgements, csv_fields(readings), endings

    def _feedback(self, result: Result, part: Part, row: int) -> str:
        authored = self.wording.line(result.authored, row) if result.authored else ""
        return f"{authored} {explained(result, part, self.wording, row, withholding=False)}".strip()


def _judgement(result: Result, part: Part, feedback: str) -> str:
    """All that lies between the answer and how it was read."""
    likely = " ".join([guess.label for guess in result.likely])
    marks = mark_text(result.marks), mark_text(result.out_of(part))
    return f",{','.join(csv_fields((result.verdict, result.slip, likely, *marks, feedback)))},"
