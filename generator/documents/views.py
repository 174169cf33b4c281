"""What templates are given. Every string is already written in the output's own format.

These fields are documented in docs/output.md, because users' templates rely on them.
"""

import base64
import hashlib
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from string import ascii_uppercase

from markupsafe import Markup

from noslip.core.diagnostics.errors import at
from noslip.core.frozen import frozen
from noslip.core.problem.issued import Issued, Question, Variants, label
from noslip.core.problem.located import place_of
from noslip.core.problem.model import Figure, Image, Part
from noslip.core.problem.plots import Plot
from noslip.core.problem.values import number_text
from noslip.generator.documents.solution import LineView, Solution
from noslip.generator.text.charts import Chart, chart_of, table_of
from noslip.generator.text.dialects import PLAIN, Dialect, with_decimal
from noslip.generator.text.markup import written
from noslip.generator.text.wording import ByRow, Wording, by_row

MEDIA_TYPES = {"png": "image/png", "jpg": "image/jpeg", "svg": "image/svg+xml"}


@frozen()
class OptionView:
    letter: str
    text: str


@frozen()
class PartView:
    label: str
    kind: str
    text: str
    marks: str
    unit: str
    hint: str
    options: list[OptionView]
    answer: str
    figures: list["FigureView"]

    @property
    def is_worked(self) -> bool:
        """Whether its answer comes from working, which paper may leave room for."""
        return self.kind in ("number", "formula")

    @property
    def without_options(self) -> "PartView":
        return replace(self, options=[])


@frozen()
class FigureView:
    source: str
    alt: str
    # The same, to go between double quotes.
    quoted_alt: str
    # "image" or "plot".
    kind: str = "image"
    # A plot's points or bins, in a format that has no pictures.
    table: str = ""


@frozen()
class QuestionView:
    number: int
    id: str
    title: str
    marks: str
    text: str
    figures: list[FigureView]
    parts: list[PartView]
    solution: list[LineView]

    @property
    def figure(self) -> FigureView | None:
        return self.figures[0] if self.figures else None


# Takes a figure's content and kind, and gives what the document should refer to it by.
FigureStore = Callable[[bytes, str], str]


def data_uri(content: bytes, kind: str) -> str:
    return f"data:{MEDIA_TYPES[kind]};base64,{base64.b64encode(content).decode()}"


def figure_name(content: bytes, kind: str) -> str:
    return f"{hashlib.sha256(content).hexdigest()[:16]}.{kind}"


def marks_text(marks: float, dialect: Dialect = PLAIN) -> str:
    return f"{dialect.decimals(number_text(marks, 6))} mark{'' if marks == 1 else 's'}"


class Presenter:
    """Shows the variants of one problem in one dialect."""

    def __init__(self, variants: Variants, dialect: Dialect, store: FigureStore | None = data_uri) -> None:
        """With no `store`, there are no pictures."""
        dialect = with_decimal(dialect, variants.problem.setting("decimal"))
        self.variants, self.problem, self.dialect, self.store = variants, variants.problem, dialect, store
        self.wording, self.plain = Wording(variants, dialect), Wording(variants, PLAIN)
        self._hints = [Markup(written(part.hint(self.problem), dialect, True)) for part in self.problem.parts]

    def escape(self, text: str) -> Markup:
        return Markup(self.dialect.escape(text))

    def question(self, number: int, row: int, with_solution: bool = False) -> QuestionView:
        """Without the solution, no key is in the view at all."""
        problem = self.problem
        parts = [self._part(number, position, row, with_solution) for position in range(len(problem.parts))]
        text = Markup(self.wording.block(problem.text, row))
        solution = self.solution(row) if with_solution else []
        return QuestionView(
            number,
            self.escape(problem.id),
            self.escape(problem.title),
            marks_text(problem.marks, self.dialect),
            text,
            self._figures("", row),
            parts,
            solution,
        )

    def solution(self, row: int) -> list[LineView]:
        return self._solution.lines(row)

    @cached_property
    def _solution(self) -> Solution:
        return Solution(self.wording)

    def _figures(self, part: str, row: int) -> list[FigureView]:
        return [self._figure(each, row) for each in self.problem.figure if each.part == part]

    def _figure(self, figure: Figure, row: int) -> FigureView:
        alt, table = self.plain.line(figure.alt, row), ""
        if not self.store and not isinstance(figure.shown, Image):
            cells = table_of(self._chart(figure, figure.shown, row))
            table = Markup(
                self.dialect.table([list(map(self.dialect.escape, each)) for each in cells]).strip()
            )
        kind = "image" if isinstance(figure.shown, Image) else "plot"
        return FigureView(
            self.source(figure, row), self.escape(alt), Markup(self.dialect.quoted(alt)), kind, table
        )

    def source(self, figure: Figure, row: int) -> str:
        return self.store(*self.picture(figure, row)) if self.store else ""

    def picture(self, figure: Figure, row: int) -> tuple[bytes, str]:
        """Its content and kind."""
        if isinstance(figure.shown, Image):
            return self.wording.image(figure.shown, row), figure.shown.kind
        from noslip.generator.text.plotting import svg_of

        return svg_of(self._chart(figure, figure.shown, row)), "svg"

    def _chart(self, figure: Figure, plot: Plot, row: int) -> Chart:
        with at(place_of(figure.alt)):
            return chart_of(plot, self.problem, self.variants.values, row, sparse=not self.store)

    def _part(self, number: int, position: int, row: int, with_solution: bool) -> PartView:
        part, options = self.problem.parts[position], []
        if part.option_texts:
            texts = (
                self.wording.line(part.option_texts[each], row)
                for each in self.variants.orders[part.name][row]
            )
            options = [
                OptionView(letter, Markup(text)) for letter, text in zip(ascii_uppercase, texts, strict=False)
            ]
        return PartView(
            label(number, position),
            part.kind,
            Markup(self.wording.line(part.text, row)),
            marks_text(part.marks, self.dialect),
            self.escape(part.shown_unit(self.problem).label),
            self._hints[position],
            options,
            Markup(self._answers[position](row)) if with_solution else "",
            self._figures(part.name, row),
        )

    @cached_property
    def _answers(self) -> list[ByRow]:
        return [self._answer(part) for part in self.problem.parts]

    def _answer(self, part: Part) -> ByRow:
        right = part.right_options(self.variants.worked)
        endings = {each: self.wording.own(part.answer(self.problem, each)) for each in set(right)}
        right_of = by_row(right)

        def answer(row: int) -> str:
            order = self.variants.orders[part.name][row].tolist() if right_of(row) else []
            texts = [
                f"{letter}: " * self.dialect.has_letters + self.wording.line(part.option_texts[each], row)
                for letter, each in zip(ascii_uppercase, order, strict=False)
                if each in right_of(row)
            ]
            return "; ".join(texts) + endings[right_of(row)](row)

        return answer


class Pages:
    """What the templates are given for each student."""

    def __init__(self, issued: Issued, dialect: Dialect, store: FigureStore | None = data_uri) -> None:
        dialect = with_decimal(dialect, issued.variants[0].problem.setting("decimal"))
        self.issued, self.dialect = issued, dialect
        self.presenters = {each: Presenter(each, dialect, store) for each in issued.variants}
        nameless = Wording(next(each for each in issued.variants if len(each)), dialect)
        self.instructions = Markup(nameless.block(issued.assignment.instructions, 0))

    def escape(self, text: str) -> Markup:
        return Markup(self.dialect.escape(text))

    def view(self, question: Question, with_solution: bool) -> QuestionView:
        return self.presenters[question.variants].question(question.number, question.row, with_solution)

    def context(self, position: int, with_solution: bool) -> dict[str, object]:
        student, questions = self.issued.students[position], self.issued.questions[position]
        return {
            "title": self.escape(self.issued.assignment.title),
            "instructions": self.instructions,
            "student": {"id": self.escape(student.id), "name": self.escape(student.name)},
            "marks": marks_text(sum(question.variants.problem.marks for question in questions), self.dialect),
            "questions": [self.view(question, with_solution) for question in questions],
        }
