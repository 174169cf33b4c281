"""The comment that goes beside a student's total."""

import html
from functools import cached_property, lru_cache, partial
from typing import NamedTuple

from noslip.core.problem.issued import Variants, label
from noslip.generator.text.wording import Wording
from noslip.grader.marking.results import Entry, Marked
from noslip.grader.reports.lateness import lateness_words
from noslip.grader.reports.notation import PROSE
from noslip.grader.reports.outcomes import outcome_of
from noslip.grader.reports.told import told

_escaped = lru_cache(maxsize=1024)(partial(html.escape, quote=False))


class _Line(NamedTuple):
    """They sort into the order in which they are shown."""

    lost_nothing: bool
    number: int
    position: int
    text: str


class Comments:
    """A student's feedback as one piece of HTML, for a gradebook."""

    def __init__(self, marked: Marked, withholding: bool) -> None:
        self.marked, self.withholding = marked, withholding
        self.wording = {variants: Wording(variants, PROSE) for variants in marked.results}

    def of(self, student: int) -> str:
        return "<br>".join(map(_escaped, self.lines(student)))

    def lines(self, student: int) -> list[str]:
        """The parts that lost marks come first."""
        lines = [each.text for each in sorted(self._by_student[student])] or ["All correct."]
        return [late, *lines] if (late := lateness_words(self.marked, student)) else lines

    @cached_property
    def _by_student(self) -> list[list[_Line]]:
        lines: list[list[_Line]] = [[] for _ in self.marked.issued.students]
        for variants, columns in self.marked.results.items():
            owners, numbers = variants.owners.tolist(), variants.numbers.tolist()
            for position, column in enumerate(columns):
                is_told = ~column.has("correct")
                is_told[column.rows_where(lambda each: each.override is not None)] = True
                judged, made = column.judged.tolist(), dict[object, _Line]()
                for row in is_told.nonzero()[0].tolist():
                    # A bare verdict reads the same for everyone who has it as the same question.
                    kind = row if row in column.notable else (numbers[row], judged[row])
                    if kind not in made:
                        made[kind] = self._line(numbers[row], position, variants, row)
                    lines[owners[row]].append(made[kind])
        return lines

    def _line(self, number: int, position: int, variants: Variants, row: int) -> _Line:
        part, wording = variants.problem.parts[position], self.wording[variants]
        result = self.marked.results[variants][position][row]
        entry = Entry(label(number, position), part, variants, row, result)
        said, outcome = told(entry, wording, self.withholding), outcome_of(result, part.marks)
        words = f"{said.authored} {said.explanation}".strip()
        score = wording.dialect.decimals(outcome.score)
        return _Line(
            not outcome.lost, number, position, f"{said.label}: {outcome.heading}, {score}. {words}".strip()
        )
