"""Reads the answer to a choice part: its letter, or its text."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from noslip.core.patterns import pattern
from noslip.grader.reading.cells import Unreadable, require_whole
from noslip.grader.reading.cleaning import cleaned

_LETTER = pattern(
    r"(?:(?:the |my )?(?:option|choice|answer|ans)\b(?: is)?[ :.-]*)*[(\[]?([a-z])"
    r"(?:[)\].:]+ ?[-–]?|$| [-–]|,? (?=\(|because|since|as ))\s*(.*)"
)
_FILLER = pattern(
    r"\b(?:the|it's|it|is|flows?|regime|answer|ans|i think|so|hence|therefore|will|be"
    r"|goes|moves|direction)\b:?"
)
_REASON = pattern(r"\s*(?:\(|[,;:]|\s[-–—]\s|\b(?:because|since|as|due to)\b)")
_DOUBT = pattern(r"\b(?:or|maybe|perhaps|possibly|either|but|unless|if|wrong|false)\b|\b(?:not|no)\W*$")


class Pick(NamedTuple):
    # Among the options in the order that this student saw.
    position: int
    # A letter, or an option's own words.
    plain: bool = False
    # The option whose text is the letter that was typed.
    rival: int | None = None


def _tidy(text: str) -> str:
    return " ".join(text.split()).lstrip("'\"").rstrip("'\".!")


def _essence(text: str) -> str:
    text = unicodedata.normalize("NFKC", cleaned(text)).casefold().replace("↑", "up").replace("↓", "down")
    return re.sub(r"[\s^*·]|(?<=[a-z]{4})s$", "", _FILLER.sub("", text).lstrip(" :").rstrip(" .:"))


def _stem(text: str) -> str:
    return re.sub(r"(?<=[a-z]{2})wards?$|(?<=[a-z]{4})(?:ing|ed?)$", "", _essence(text))


def _with_text(text: str, options: Sequence[str]) -> int | None:
    for spelling in (str, str.casefold, _essence, _stem):
        fits = [position for position, each in enumerate(options) if spelling(_tidy(each)) == spelling(text)]
        if len(fits) == 1 and spelling(text):
            return fits[0]
    # A word cut short, such as "turb".
    short = _essence(text)
    fits = [position for position, each in enumerate(options) if _essence(each).startswith(short)]
    is_cut = len(short) > 2 and short not in ("not", "non") and len(fits) == 1
    return fits[0] if is_cut and _FILLER.sub("", options[fits[0]].lower()).strip().isalpha() else None


def _only_explains(reason: str, position: int, options: Sequence[str]) -> bool:
    """It does not hedge, or name another option."""
    reason = reason.casefold()
    pieces = [_tidy(each) for each in re.split(r"[(),;:]", reason)]
    others = [each.casefold() for at, each in enumerate(options) if at != position and len(each) > 2]
    return not (
        _DOUBT.search(reason)
        or any(re.search(rf"(?<!not )\b{re.escape(each)}\b", reason) for each in others)
        or any(each and _with_text(each, options) not in (None, position) for each in pieces)
        or any(re.fullmatch("[a-z]", each) and ord(each) - ord("a") != position for each in pieces)
    )


def _with_reason(text: str, options: Sequence[str]) -> int | None:
    """As in `Laminar (Re<2000)`, or `Re<2000, so laminar`."""
    splits = [(text[: cut.start()], text[cut.start() :]) for cut in _REASON.finditer(text)][::-1]
    if concluded := re.fullmatch(r"(.+)(?:\b(?:so|hence|therefore|thus)\b|[-=]>|[→∴⇒])(.+)", text):
        splits.append((concluded[2].strip(), concluded[1]))
    for named, reason in splits:
        # The bracket of 2(a + b) is a part of the answer.
        position = _with_text(named, options) if re.search(r"[^\W\d]{2}", named) else None
        if position is not None and _only_explains(reason, position, options):
            return position
    return None


def read_pick(answer: str, options: Sequence[str]) -> Pick:
    if answer not in options:
        require_whole(answer)
    text = _tidy(answer)
    lettered = _LETTER.fullmatch(unicodedata.normalize("NFKC", text).casefold())
    letter = ord(lettered[1]) - ord("a") if lettered else len(options)
    if lettered and letter < len(options) and not lettered[2]:
        is_bare = len(text.strip("()[].:")) == 1
        return Pick(letter, is_bare, _with_text(text.strip("()[].:") if is_bare else lettered[1], options))
    if (position := _with_text(text, options)) is not None:
        return Pick(position, text.casefold() == _tidy(options[position]).casefold())
    if not lettered or letter >= len(options):
        if (position := _with_reason(text, options)) is None:
            raise Unreadable("it is not the letter or the text of one option")
        return Pick(position)
    rest = lettered[2]
    bare = rest.removeprefix("(").removesuffix(")")
    if letter in (_with_text(rest, options), _with_text(bare, options), _with_reason(rest, options)):
        return Pick(letter)
    if re.match(r"\(?(?:because|since|as) ", rest) and _only_explains(rest, letter, options):
        return Pick(letter)
    raise Unreadable("its letter and its text do not name the same option")


def read_choice(answer: str, options: Sequence[str]) -> int:
    return read_pick(answer, options).position
