"""quiz.xml: a category for each problem, and a question for each variant."""

from collections import defaultdict, deque
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, partial
from html import escape

from noslip.core.problem.issued import Issued, Variants
from noslip.core.problem.model import Figure, Problem
from noslip.core.problem.parts.number import numeric_parts
from noslip.generator.documents.templates import Templates
from noslip.generator.documents.views import Presenter, QuestionView, figure_name
from noslip.generator.exports.moodle.cloze import Boxes
from noslip.generator.exports.moodle.slots import Category, Slot, plain_name
from noslip.generator.exports.moodle.stencils import (
    Blanks,
    Stencil,
    UnfilledDescriptions,
    UnfilledWording,
    once_if_alike,
)
from noslip.generator.text.dialects import MOODLE
from noslip.generator.text.wording import ByRow, by_row

TEMPLATE = "moodle-question.xml"
_STAND_IN_HINTS = {
    "ticks": "Tick all that hold.",
    "written": "Staff will mark this later. Put a space after any &lt; sign.",
}
# How many stencils a variant is compared with, before it gets one of its own.
_COMPARED = 8


class _Presenter(Presenter):
    """A figure is a file that is attached to its question."""

    def __init__(self, variants: Variants, left: bool) -> None:
        super().__init__(variants, MOODLE)
        self.blanks = Blanks(UnfilledWording(variants, MOODLE), left)
        if left:
            self.wording, self.plain = self.blanks.wording, UnfilledDescriptions(self.blanks)
        figures = [
            each for part in self.problem.parts for each in self.problem.figure if each.part == part.name
        ]
        figures += [each for each in self.problem.figure if not each.part]
        pictures = [[self.picture(each, row) for each in figures] for row in range(len(variants))]
        # A picture that a question shows twice is attached once.
        self._files = [list(dict.fromkeys(each)) for each in pictures]
        self._file_count = by_row([len(each) for each in self._files])
        self._positions = {
            id(figure): by_row(
                [files.index(own[at]) for files, own in zip(self._files, pictures, strict=True)]
            )
            for at, figure in enumerate(figures)
        }
        self._file_at = cache(self._new_file_at)

    def source(self, figure: Figure, row: int) -> str:
        return "@@PLUGINFILE@@/" + self._file_at(self._positions[id(figure)](row))["name"](row)

    def files(self, row: int) -> list[dict[str, str]]:
        attached = map(self._file_at, range(self._file_count(row)))
        return [{key: each(row) for key, each in fields.items()} for fields in attached]

    def _new_file_at(self, position: int) -> dict[str, ByRow]:
        files = self._files
        return {
            "name": self.blanks.instead_of(lambda row: figure_name(*files[row][position])),
            "base64": self.blanks.instead_of_file(lambda row: files[row][position][0]),
        }


def _context(problem: Problem, reference: str, question: QuestionView, boxes: list[str]) -> dict[str, object]:
    return {
        "reference": reference,
        "name": f"{problem.id} {reference}",
        "tags": [plain_name(tag)[:50] for tag in problem.tags],
        "question": question,
        "parts": [
            {
                "part": part,
                "letter": MOODLE.escape(f"({part.label[-1]})"),
                "box": box,
                "hint": _STAND_IN_HINTS.get(asked.kind, "") if asked.stand_in else part.hint,
            }
            for asked, part, box in zip(problem.parts, question.parts, boxes, strict=True)
        ],
        "has_numbers": bool(numeric_parts(problem)),
    }


def _stencils(issued: Issued, variants: Variants, number: int, templates: Templates) -> list[Stencil]:
    references, rows = [issued.references[owner] for owner in variants.owners.tolist()], range(len(variants))
    # A user's template may look into the text that it is given, so it gets no blanks.
    presenter = _Presenter(variants, left=not templates.overrides(TEMPLATE))
    blanks = presenter.blanks
    boxes = Boxes(variants, references, issued.assignment.seed, blanks)
    reference = blanks.instead_of(references.__getitem__)
    question_of = once_if_alike(partial(presenter.question, number, with_solution=True), len(rows))
    boxes_of = once_if_alike(boxes.of, len(rows))
    stencils: list[Stencil] = []
    alike: dict[tuple[str, ...], deque[tuple[QuestionView, Stencil]]] = defaultdict(
        lambda: deque(maxlen=_COMPARED)
    )
    for row in rows:
        question, row_boxes = question_of(row), boxes_of(row)
        earlier = alike[(reference(row), question.text, *row_boxes)]
        stencil = next((stencil for view, stencil in earlier if view is question or view == question), None)
        if stencil is None:
            context = _context(variants.problem, reference(row), question, row_boxes)
            stencil = Stencil(templates.render(TEMPLATE, context | {"files": presenter.files(row)}), blanks)
            stencils.append(stencil)
            earlier.appendleft((question, stencil))
        stencil.rows.append(row)
    return stencils


def questions_of(issued: Issued, slots: list[Slot], templates: Templates) -> dict[Category, list[Stencil]]:
    """Both quiz.xml and quiz.mbz are made from these."""
    by_id = {variants.problem.id: variants for variants in issued.with_units_shown().variants}
    return {
        slot.category_of(problem): _stencils(issued, by_id[problem.id], slot.number, templates)
        for slot in slots
        for problem in slot.problems
    }


def quiz_xml(questions: Mapping[Category, Sequence[Stencil]]) -> Iterator[bytes]:
    yield b'<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n'
    for category, stencils in questions.items():
        path = "/".join(name.replace("/", "//") for name in category)
        text = f"<text>$course$/top/{escape(path)}</text>"
        yield f'<question type="category"><category>{text}</category></question>\n'.encode(errors="replace")
        sources: dict[int, Iterator[bytes]] = {}
        for each in stencils:
            sources |= dict.fromkeys(each.rows, each.filled(each.xml))
        yield from (next(sources[row]) for row in sorted(sources))
    yield b"</quiz>\n"
