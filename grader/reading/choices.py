"""Reads the answer to a choice part: its letter, or its text."""

import re
import unicodedata
from collections.abc import Sequence

from grader.reading.cells import Unreadable, require_whole

_LETTER = re.compile(
    r"(?:(?:option|choice|answer|ans)\b[ :.]*)?[(\[]?([a-z])(?:[)\].:]+ ?[-–]?|$| [-–(])\s*(.*?)\)?"
)
_FILLER = re.compile(r"\b(?:the|it|it's|is|flow|regime|answer|ans)\b:?")


def _tidy(text: str) -> str:
    return " ".join(text.split()).strip("'\".!")


def _essence(text: str) -> str:
    text = unicodedata.normalize("NFKC", text).casefold().replace("−", "-")
    return re.sub(r"[\s^*·]|(?<=[a-z]{4})s$", "", _FILLER.sub("", text).strip(" ."))


def _with_text(text: str, options: Sequence[str]) -> int | None:
    for spelling in (str, str.casefold, _essence):
        fits = [position for position, each in enumerate(options) if spelling(_tidy(each)) == spelling(text)]
        if len(fits) == 1 and spelling(text):
            return fits[0]
    return None


def read_choice(answer: str, options: Sequence[str]) -> int:
    """The position of the option, among them in the order that this student saw."""
    if answer not in options:
        require_whole(answer)
    text = _tidy(answer)
    if (position := _with_text(text, options)) is not None:
        return position
    lettered = _LETTER.fullmatch(text.casefold())
    position = ord(lettered[1]) - ord("a") if lettered else len(options)
    if not lettered or position >= len(options):
        raise Unreadable("it is not the letter or the text of one option")
    if lettered[2] and _with_text(lettered[2], options) != position:
        raise Unreadable("its letter and its text do not name the same option")
    return position
