"""Students, and finding one by an id that was retyped or went through a spreadsheet."""

import hashlib
import re
import unicodedata
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from noslip.core import limits
from noslip.core.diagnostics.errors import NoslipError, Place
from noslip.core.patterns import pattern

_DEVICES = pattern(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)


class Student(NamedTuple):
    id: str
    name: str = ""
    email: str = ""
    # Other ids from the roster, such as a username.
    aliases: tuple[str, ...] = ()

    @property
    def sort_key(self) -> tuple[str, str]:
        """Puts s2 before s10."""
        return re.sub(r"[0-9]+", lambda digits: digits[0].zfill(20), self.id.lower()), self.id

    @property
    def identifiers(self) -> set[str]:
        return {loosely(each) for each in (self.id, self.email, *self.aliases) if each}

    def also_known_as(self, *others: str) -> "Student":
        if not others:
            return self
        aliases = dict.fromkeys(
            each for each in (*self.aliases, *others) if each not in ("", self.id, self.email)
        )
        return Student(self.id, self.name, self.email, tuple(aliases))


def loosely(text: str) -> str:
    """What is left of an id whatever its case, spacing and leading zeros."""
    if text.isascii() and text.isalnum():
        return (text.lstrip("0") or "0") if text.isdigit() else text.lower()
    text = "".join(unicodedata.normalize("NFKC", text).casefold().split()).lstrip("'#")
    whole_number = re.fullmatch(r"0*([0-9]+)(?:[.,]0+)?", text)
    return whole_number[1] if whole_number else text


def platform_alias(key: str) -> str:
    """A platform's number for a student, marked so that it is never taken for anyone's own id."""
    return f"platform:{key}"


class Directory:
    def __init__(self, students: Sequence[Student]) -> None:
        self.students = students
        self.exact = {student.id: position for position, student in enumerate(students)}

    @cached_property
    def _loose(self) -> tuple[dict[str, list[int]], dict[str, list[int]]]:
        by_id: dict[str, list[int]] = {}
        by_alias: dict[str, list[int]] = {}
        for position, student in enumerate(self.students):
            by_id.setdefault(loosely(student.id), []).append(position)
            for alias in {loosely(each) for each in (student.email, *student.aliases) if each}:
                by_alias.setdefault(alias, []).append(position)
        return by_id, by_alias

    def fitting(self, text: str) -> list[int]:
        """The positions of the students whom this may mean."""
        if text in self.exact:
            return [self.exact[text]]
        by_id, by_alias = self._loose
        return by_id.get(key := loosely(text)) or by_alias.get(key, [])


def file_names(students: Sequence[Student]) -> list[str]:
    """A name for each student's file: safe on any system, and distinct even where case is ignored."""
    names, taken = [], set()
    for student in students:
        safe = "".join(
            c if c.isalnum() or c in "@.+-_" or unicodedata.category(c)[0] == "M" else "_" for c in student.id
        )
        name = re.sub(r"^[.-]|\.(?=\.|$)", "_", safe.encode()[:100].decode(errors="ignore"))
        name = "_" + name if _DEVICES.match(name) else name
        if name != student.id or _folded(name) in taken:
            name += "~" + hashlib.sha256(student.id.encode()).hexdigest()[:10]
        taken.add(_folded(name))
        names.append(name)
    return names


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).upper().casefold()


def require_class_size(count: int, place: Place) -> None:
    if count > limits.CLASS_SIZE:
        raise NoslipError(
            f"the class is over the limit of {limits.CLASS_SIZE:,} students.", "Split it.", place
        )
