"""An answer, with what its file adds to the text."""

from collections.abc import Container, Iterable
from typing import Literal

from noslip.core import limits
from noslip.core.formula.tree import Node
from noslip.core.patterns import pattern

# What a comma means in a file: nothing known, the decimal mark, or a group of thousands.
# The last is for a sheet that was printed with commas: a decimal first, but maybe a group.
Convention = Literal["", "decimal", "grouping", "as printed"]
COMMA_FIRST = ("decimal", "as printed")
_BLANKS = frozenset(("", "-", "--", "—", "–", "−"))
_DECIMAL_COMMA = pattern(
    r"(?<![0-9.,])(?:[0-9]+,(?:[0-9]{1,2}|[0-9]{4,})|(?:0|[0-9]{4,}|[0-9]+(?:\.[0-9]{3})+),[0-9]+)(?![0-9.,])"
)
_GROUPING_COMMA = pattern(r"[0-9],[0-9]{3}\.[0-9]|[0-9],[0-9]{2,3},[0-9]{3}")
_DECIMAL_POINT = pattern(r"(?<![0-9])0\.[0-9]|[0-9]\.(?:[0-9]{1,2}|[0-9]{4,})(?![0-9])")


class Unreadable(Exception):
    """There is no single reading. The argument says why."""


class Cell(str):
    """Most answers are plain text. This is for those that need more."""

    convention: Convention = ""
    # Why the file's layout makes it unreadable.
    fault = ""
    # What was picked in Moodle: an option's position, or a formula.
    picked: int | Node | None = None

    @classmethod
    def of(
        cls, text: str, convention: Convention = "", fault: str = "", picked: int | Node | None = None
    ) -> "Cell":
        cell = cls(text)
        cell.convention, cell.fault, cell.picked = convention, fault, picked
        return cell


def is_blank(answer: str) -> bool:
    return answer.strip(" \t\r\n\xa0\u200b\ufeff\u3000") in _BLANKS and not getattr(answer, "fault", "")


def require_whole(answer: str) -> None:
    if fault := getattr(answer, "fault", ""):
        raise Unreadable(fault)
    if len(answer) > limits.ANSWER_CHARACTERS:
        raise Unreadable(f"it is over the limit of {limits.ANSWER_CHARACTERS} characters")


def convention_of(answers: Iterable[str], separator: str) -> Convention:
    """Only a file that is of one mind has a convention: a class may mix both habits."""
    text = "\n".join([answer[:100] for answer in answers])
    if "," not in text:
        return ""
    decimal, grouping = len(_DECIMAL_COMMA.findall(text)), len(_GROUPING_COMMA.findall(text))
    points = len(_DECIMAL_POINT.findall(text))
    if grouping:
        return "" if decimal else "grouping"
    return "decimal" if decimal > points or (separator == ";" and not points) else ""


def convention_in(
    answers: Iterable[tuple[str | None, str]], written: Container[str], separator: str = ""
) -> Convention:
    """Of answers with their labels. Written ones are no evidence: "equations 1,2" holds no decimal."""
    return convention_of((text for label, text in answers if not (label and label in written)), separator)
