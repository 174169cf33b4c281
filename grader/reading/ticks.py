"""Reads the answer to a tick-all part: letters, the options' own words, or `none`."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from noslip.core.patterns import pattern
from noslip.grader.reading.cells import Unreadable, require_whole
from noslip.grader.reading.choices import read_pick

_NONE = pattern(r"(?:none|neither|nothing)(?: of (?:these|them|the above))?(?: holds?| appl(?:y|ies))?|∅")
_ALL = pattern(r"all(?: of (?:these|them|the above))?(?: hold| apply)?")
_LEAD = pattern(r"^(?:(?:the |my )?(?:options?|choices?|answers?|ans|only|both)\b(?: is| are)?[ :=]*)+")
_BETWEEN_LETTERS = pattern(r"\band\b|\bonly$|[\s,;&+.()\[\]{}、]")
_BETWEEN_TEXTS = pattern(r"[,;\n&]|\band\b", re.IGNORECASE)


class Ticks(NamedTuple):
    # Among the options in the order that this student saw.
    positions: frozenset[int]
    # No marker would read it another way.
    plain: bool = True


def _squeezed(text: str) -> str:
    return "".join(unicodedata.normalize("NFKC", text).split()).rstrip(".")


def listed_options(text: str, options: Sequence[str], separators: str = ";,") -> frozenset[int] | None:
    """The options that the text is a list of, as a form writes it. An option may itself hold a separator."""
    longest_first = sorted(range(len(options)), key=lambda each: -len(options[each]))
    # By how much of the text has been read: the options in that much.
    found: dict[int, frozenset[int]] = {0: frozenset()}
    text = text.rstrip(separators) + separators[0]
    for start in range(min(len(text), sum(map(len, options)) + len(options))):
        for each in longest_first if start in found else ():
            end = start + len(options[each])
            is_next = text.startswith(options[each], start) and end < len(text) and text[end] in separators
            if is_next and options[each] and options.count(options[each]) == 1 and each not in found[start]:
                found.setdefault(end + 1, found[start] | {each})
    return found.get(len(text))


def _letters(text: str, count: int) -> Ticks | None:
    runs = _BETWEEN_LETTERS.sub(" ", _LEAD.sub("", text)).split()
    positions = [ord(letter) - ord("a") for run in runs for letter in run]
    if not positions or len(set(positions)) < len(positions) or not set(positions) <= set(range(count)):
        return None
    # Letters run together out of order, as in "bad", may be a word.
    return Ticks(frozenset(positions), all(list(run) == sorted(run) for run in runs))


def read_ticks(answer: str, options: Sequence[str]) -> Ticks:
    if fault := getattr(answer, "fault", ""):
        raise Unreadable(fault)
    texts = [_squeezed(each) for each in options]
    by_text = listed_options(_squeezed(answer), texts) or listed_options(
        _squeezed(answer).casefold(), [each.casefold() for each in texts]
    )
    text = " ".join(unicodedata.normalize("NFKC", answer).casefold().split()).strip("'\".!")
    if letters := _letters(text, len(options)):
        # The sheet asks for letters, but AC may also be an option.
        return letters._replace(plain=letters.plain and by_text in (None, letters.positions))
    if by_text:
        return Ticks(by_text)
    require_whole(answer)
    if _NONE.fullmatch(text):
        return Ticks(frozenset())
    if _ALL.fullmatch(text) or (text == "both" and len(options) == 2):
        return Ticks(frozenset(range(len(options))))
    pieces = [each.strip() for each in _BETWEEN_TEXTS.split(answer) if each.strip()]
    try:
        positions = frozenset(read_pick(each, options).position for each in pieces)
    except Unreadable:
        positions = frozenset()
    if not positions:
        raise Unreadable("it is not a list of the options' letters, or the word none")
    return Ticks(positions, plain=False)
