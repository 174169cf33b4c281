"""Reads a question of quiz.xml as Moodle's import does, since a backup holds questions already parsed.

Starting from the rendered question keeps the two files alike, even with a user's own template.
"""

import html
import re
from typing import NamedTuple
from xml.etree import ElementTree

_GAP = re.compile(r"\{([0-9]*):([A-Z_]+):(.*?)(?<!\\)\}", re.DOTALL)
_ALTERNATIVE = re.compile(r"(?:(=)|%(-?[0-9]+(?:\.[0-9]*)?)%)?(.+?)(?:(?<![\\&])#(.*))?", re.DOTALL)
# The gap's question type, and whether its options are listed down the page.
_KINDS = {
    "NUMERICAL": ("numerical", False),
    "SHORTANSWER": ("shortanswer", False),
    "MULTICHOICE": ("multichoice", False),
    "MULTICHOICE_V": ("multichoice", True),
    "MULTIRESPONSE": ("multichoice", True),
}
_FIELDS_WITH_FILES = ("questiontext", "generalfeedback")


class UnreadableQuestionError(Exception):
    """A user's template wrote something that noslip's own never does."""


class Answer(NamedTuple):
    text: str
    fraction: float
    feedback: str
    tolerance: str


class Gap(NamedTuple):
    # In cloze syntax, which is what Moodle's editor shows.
    source: str
    weight: int
    qtype: str
    vertical: bool
    single: bool
    answers: list[Answer]


class Attachment(NamedTuple):
    field: str
    name: str
    base64: str


class Cloze(NamedTuple):
    name: str
    idnumber: str
    # With {#1}, {#2}... for the gaps.
    text: str
    feedback: str
    penalty: str
    tags: list[str]
    gaps: list[Gap]
    files: list[Attachment]


def _unescaped(text: str | None) -> str:
    return html.unescape(text or "").replace("\\}", "}").replace("\\#", "#")


def _answer(alternative: str, kind: str) -> Answer:
    if not (found := _ALTERNATIVE.fullmatch(alternative)):
        raise UnreadableQuestionError("a box has an empty answer")
    right, percent, text, feedback = found.groups()
    text, _, tolerance = text.partition(":") if kind == "NUMERICAL" else (_unescaped(text), "", "")
    return Answer(text, 1.0 if right else float(percent or 0) / 100, _unescaped(feedback), tolerance or "0")


def _shared_out(ticks: list[Answer]) -> list[Answer]:
    """The right ticks share the mark. Each wrong one cancels a right one, unless percentages are given."""
    total = sum(each.fraction for each in ticks if each.fraction > 0) or 1
    plain = all(each.fraction in (0, 1) for each in ticks)
    return [
        each._replace(fraction=(each.fraction or -1) / total) if plain or each.fraction > 0 else each
        for each in ticks
    ]


def _gap(found: re.Match[str]) -> Gap:
    weight, kind, body = found.groups()
    if kind not in _KINDS:
        raise UnreadableQuestionError(f"a box is of the kind {kind}")
    answers, single = [_answer(each, kind) for each in body.split("~")], kind != "MULTIRESPONSE"
    return Gap(found[0], int(weight or 1), *_KINDS[kind], single, answers if single else _shared_out(answers))


def read_cloze(xml: str) -> Cloze:
    try:
        found = ElementTree.fromstring(f"<quiz>{xml}</quiz>".encode(errors="replace"))
    except ElementTree.ParseError as error:
        raise UnreadableQuestionError(f"a question is not XML: {error}") from error
    if [each.get("type") for each in found] != ["cloze"]:
        raise UnreadableQuestionError("a variant is not one cloze question")
    question = found[0]
    if any(each.get("format", "html") != "html" for each in question if each.tag in _FIELDS_WITH_FILES):
        raise UnreadableQuestionError("a question's text is not HTML")
    gaps: list[Gap] = []

    def take(box: re.Match[str]) -> str:
        gaps.append(_gap(box))
        return f"{{#{len(gaps)}}}"

    text = _GAP.sub(take, question.findtext("questiontext/text", "").strip())
    if not gaps:
        raise UnreadableQuestionError("a question has no box")
    return Cloze(
        question.findtext("name/text", "").strip()[:255],
        question.findtext("idnumber", "").strip(),
        text,
        question.findtext("generalfeedback/text", "").strip(),
        question.findtext("penalty", "").strip() or "0",
        [tag.text for tag in question.iterfind("tags/tag/text") if tag.text],
        gaps,
        [
            Attachment(field, file.get("name", ""), file.text or "")
            for field in _FIELDS_WITH_FILES
            for file in question.iterfind(f"{field}/file")
        ],
    )
