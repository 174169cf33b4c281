"""Which students an id, an address or a name may mean."""

import re
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from noslip.core.patterns import pattern
from noslip.core.students import Directory
from noslip.grader.submissions.months import unaccented

EMAIL = pattern(r"[^@\s]+@[^@\s]+\.[^@\s]+")


class Claim(NamedTuple):
    """All that a row says of whose it is."""

    # Best first, without blanks.
    ids: tuple[str, ...]
    names: tuple[str, ...] = ()
    # The address that it came from, whether or not the roster has it.
    sender: str = ""


def is_small_number(text: str) -> bool:
    """It could as well be a count, a mark or a row number."""
    return bool(re.fullmatch(r"(?:0|[1-9][0-9]{0,2})(?:[.,]0+)?", text))


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W_]+", unaccented(name[:200]))


def is_alike(name: str, other: str) -> bool:
    """They have a word in common, even if one of them is run together."""
    first, second = _words(name), _words(other)
    return "".join(first) == "".join(second) or any(
        word in others or ((len(word) > 2 or not word.isascii()) and word in "".join(others))
        for words, others in ((first, second), (second, first))
        for word in words
    )


class Matcher:
    def __init__(self, directory: Directory) -> None:
        self.directory = directory

    def by_id(self, text: str) -> Sequence[int]:
        if (fits := self.directory.fitting(text)) or "@" not in text:
            return fits
        # Where the roster has no address, 21me7@example.edu is still 21ME7's.
        user = text.partition("@")[0]
        fits = [] if is_small_number(user) else self.directory.fitting(user)
        return [each for each in fits if not self.directory.students[each].email]

    def by_name(self, text: str) -> Sequence[int]:
        """Whatever the order of the words, and with or without a middle name."""
        whole, by_word = self._names
        words = _words(text)
        if fits := whole.get(" ".join(sorted(words))) or whole.get("".join(words)):
            return fits
        if len(words) < 2:
            return []
        having = sorted((by_word.get(word, set()) for word in words), key=len)
        return sorted(set.intersection(*having)) or whole.get(" ".join(sorted((words[0], words[-1]))), [])

    def could_be_called(self, student: int, text: str) -> bool:
        """A shortened name may be a classmate's whole name."""
        own, typed = set(_words(self.directory.students[student].name)), set(_words(text))
        return typed <= own or own <= typed

    def by_any_name(self, text: str) -> Sequence[int]:
        """Also without its spaces, with the surname first or last."""
        words = _words(text)
        return self._joined.get(words[0], []) if len(words) == 1 else self.by_name(text)

    def is_within(self, student: int, text: str) -> bool:
        """Every word of the student's name is in a text that may be run together."""
        joined = "".join(_words(text))
        return all(word in joined for word in _words(self.directory.students[student].name))

    @cached_property
    def _joined(self) -> dict[str, list[int]]:
        joined: dict[str, list[int]] = {}
        for position, student in enumerate(self.directory.students):
            words = _words(student.name)
            turns = {"".join(words[at:] + words[:at]) for at in range(len(words))}
            for spelling in turns | {"".join(words[-1:] + words[:1])}:
                joined.setdefault(spelling, []).append(position)
        return joined

    @cached_property
    def _names(self) -> tuple[dict[str, list[int]], dict[str, set[int]]]:
        whole: dict[str, list[int]] = {}
        by_word: dict[str, set[int]] = {}
        for position, student in enumerate(self.directory.students):
            words = _words(student.name) if student.name else []
            for spelling in {" ".join(sorted(words)), "".join(words)} - {""}:
                whole.setdefault(spelling, []).append(position)
            for word in words:
                by_word.setdefault(word, set()).add(position)
        return whole, by_word
