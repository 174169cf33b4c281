"""Recognises what noslip wrote, wherever it is and whatever it is called, so that a key is never marked."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from noslip.core.files.folder import KEPT_FOLDER
from noslip.core.patterns import pattern
from noslip.core.tables.table import heading
from noslip.generator.issuing.record import RECORD_FILE
from noslip.grader.submissions.intake import Source

# Headings that each table has had in every release, and that no table of answers has together.
_TABLES = {
    "answer key": "part problem name value",
    "cut-down answer key": "student part value letter",
    "table of givens": "student problem name value unit",
    "table of results": "part verdict marks outof",
    "review list": "part marks note reason",
    "table of marks": "student total outof name status",
    "gradebook": "student email total percent feedback",
    "list of changes": "student part marksbefore marksafter",
    "list of flags": "student other evidence",
    "list of links": "student name email link",
}
_DECISIONS = ["student", "part", "marks", "note"]
_MARKS = r"\([0-9.,]+ marks?\)"
_QUESTION = pattern(rf"[0-9]+\. .*{_MARKS}")
_PROMPT = pattern(rf"[0-9]+[a-z]: .*{_MARKS}")
_PAGES = {RECORD_FILE: ("sheets", "solutions", KEPT_FOLDER), ".noslip-marks.json": ("feedback", KEPT_FOLDER)}
_OTHER_FILES = (
    RECORD_FILE,
    "discovered.yaml",
    "print.pdf",
    "quiz.xml",
    "report.html",
    "changes.csv",
    "worksheet.csv",
    "feedback.zip",
)


def own_table(header: Iterable[str], sources: Sequence[Source]) -> str | None:
    """What the table is, if it is one of noslip's."""
    headings = [heading(each) for each in header]
    if headings[:4] == _DECISIONS and "reason" not in headings:
        return "list of staff decisions"
    tables = _TABLES | {kind: needed for each in sources for kind, needed in each.own_tables.items()}
    return next((kind for kind, needed in tables.items() if set(needed.split()) <= set(headings)), None)


def could_be_cut_key(header: Iterable[str]) -> bool:
    """Answers may be laid out like this too."""
    return set(map(heading, header)) <= {"student", "part", "problem", "name", "value", "unit"}


def is_prompt(line: str) -> bool:
    return bool(_PROMPT.match(line.strip()))


def is_sheet(lines: Sequence[str]) -> bool:
    """A sheet, which a student may have added answers to, or its solution."""
    return any(_QUESTION.fullmatch(line.strip()) for line in lines) and any(map(is_prompt, lines))


def own_text(lines: Sequence[str], sources: Sequence[Source]) -> str | None:
    """What the text is, if it is a solution or one of noslip's tables."""
    filled = [line.strip() for line in lines if line.strip()]
    if is_sheet(filled) and filled[0].endswith(": solutions"):
        return "worked solution"
    return own_table(re.split(r"[,;\t|]", filled[0]), sources) if filled else None


def is_in_own_place(file: Path) -> bool:
    """Pages made from a user's templates can look like anything, so they are known by where they are."""
    file = file.resolve()
    if file.name in _OTHER_FILES and any((file.parent / mark).is_file() for mark in _PAGES):
        return True
    return any(
        folder.name in names and (folder.parent / mark).is_file()
        for folder in file.parents
        for mark, names in _PAGES.items()
    )
