"""One function for each command. Each imports what it needs when called, so that `--help` is instant."""

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, Literal

from noslip.core.diagnostics.errors import Faults, NoslipError
from noslip.core.diagnostics.notes import Diagnostic, Diagnostics
from noslip.generator.documents.formats import FORMATS

File = str | os.PathLike[str]
Progress = Callable[[str, int, int], None]
SHEET_FORMATS = (*FORMATS, "none")
FEEDBACK_FORMATS = (*(name for name, form in FORMATS.items() if form.has_feedback), "none")
PAPERS = ("a4", "letter")
# In centimetres. Any more, and a part would not fit on a page.
MOST_ROOM = 18
ATTEMPTS = ("first", "last", "best")


@dataclass(frozen=True)
class Outcome:
    """What was done, what the instructor must know, and (from `check` only) what is wrong."""

    summary: tuple[str, ...]
    notes: tuple[str, ...] = ()
    faults: tuple[str, ...] = ()
    # The notes again, for a program to act on.
    diagnostics: tuple[Diagnostic, ...] = ()


@dataclass(frozen=True)
class Solution:
    """`answers` is what `noslip solve --json` prints."""

    answers: dict[str, dict[str, Any]]
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class ProblemSummary:
    id: str
    title: str
    bank: str
    tags: tuple[str, ...]


def _outcome(summary: Iterable[str], notes: Diagnostics, faults: Iterable[str] = ()) -> Outcome:
    ordered = tuple(sorted(dict.fromkeys(notes), key=lambda each: each.severity == "info"))
    return Outcome(tuple(summary), tuple(map(str, ordered)), tuple(faults), ordered)


def _path(file: File | None) -> Path | None:
    return None if file is None else Path(file)


def _paths(files: File | Iterable[File], may_be_empty: bool = False) -> list[Path]:
    paths = [Path(files)] if isinstance(files, str | os.PathLike) else [Path(each) for each in files]
    if not (paths or may_be_empty):
        raise NoslipError("no file was given.", "Name at least one.")
    return paths


def _require_one_of(what: str, value: str, allowed: tuple[str, ...]) -> str:
    if value not in allowed:
        raise NoslipError(f"unknown {what} '{value}'.", f"Choose from {', '.join(allowed)}.")
    return value


def chosen_formats(formats: str | Iterable[str], allowed: tuple[str, ...]) -> list[str]:
    names = [
        name.strip().lower()
        for name in (formats if isinstance(formats, str) else ",".join(formats) or "none").split(",")
    ]
    return [name for name in dict.fromkeys(names) if _require_one_of("format", name, allowed) != "none"]


def generate(
    assignment: File,
    roster: File,
    out: File,
    *,
    formats: str | Iterable[str] | None = None,
    paper: Literal["a4", "letter"] | None = None,
    room: float | None = None,
    templates: File | None = None,
    id_column: str | None = None,
    encoding: str | None = None,
    progress: Progress | None = None,
) -> Outcome:
    """Issue a variant to each student on the roster. Into the same folder, it adds late students.

    `room` is the centimetres that a printed sheet leaves for working under each number or formula part.
    It, `formats`, `paper` and `templates` default to what the folder was issued with, else HTML and A4.
    """
    from noslip.generator.commands import generate as job
    from noslip.generator.documents.style import Style
    from noslip.generator.loading.roster import read_roster

    notes: Diagnostics = []
    if room is not None and not 0 <= room <= MOST_ROOM:
        raise NoslipError(f"cannot leave {room:g} cm for working.", f"Choose from 0 to {MOST_ROOM} cm.")
    room = None if room is None else round(float(room), 1)
    style = Style(paper and _require_one_of("paper", paper, PAPERS), _path(templates), progress, room)
    chosen = None if formats is None else chosen_formats(formats, SHEET_FORMATS)
    students = read_roster(Path(roster), notes, id_column, encoding)
    return _outcome(job.generate(Path(assignment), students, Path(out), chosen, style, notes), notes)


def grade(
    issued: File,
    submissions: File | Iterable[File] | None = None,
    out: File | None = None,
    *,
    formats: str | Iterable[str] = "html",
    overrides: File | None = None,
    against: File | None = None,
    attempt: Literal["first", "last", "best"] | None = None,
    id_column: str | None = None,
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
    never_lower: bool = False,
    withhold: bool = False,
    worksheet: File | None = None,
    database: str | None = None,
    paper: Literal["a4", "letter"] = "a4",
    templates: File | None = None,
    progress: Progress | None = None,
) -> Outcome:
    """Mark submissions against the record in the folder `issued`, or a whole term from its course file."""
    from noslip.generator.documents.style import Style
    from noslip.grader.commands import grade as job
    from noslip.grader.commands.term import grade_any
    from noslip.server.teaching.holder import held_for

    if out is None:
        raise NoslipError("no folder was given for the marks.", "Pass out=.")
    _require_one_of("attempt rule", attempt or "last", ATTEMPTS)
    options = job.Options(
        formats=chosen_formats(formats, FEEDBACK_FORMATS),
        overrides=_path(overrides),
        against=_path(against),
        attempt=attempt,
        id_column=id_column,
        columns=columns or {},
        encoding=encoding,
        never_lower=never_lower,
        withhold=withhold,
        worksheet=_path(worksheet),
        style=Style(_require_one_of("paper", paper, PAPERS), _path(templates), progress),
    )
    notes: Diagnostics = []
    paths = _paths(submissions or (), may_be_empty=True)
    return _outcome(
        grade_any(Path(issued), paths, Path(out), options, notes, partial(held_for, database=database)), notes
    )


def export_moodle(assignment: File, variants: int, out: File, *, templates: File | None = None) -> Outcome:
    """Write quiz.mbz and quiz.xml with this many variants of each problem, and the record to re-mark."""
    from noslip.generator.commands import export as job

    if variants < 1:
        raise NoslipError("at least one variant is needed.", "Ask for about as many as there are students.")
    notes: Diagnostics = []
    return _outcome(job.export_moodle(Path(assignment), variants, Path(out), _path(templates), notes), notes)


def check(files: File | Iterable[File], *, preview: File | None = None, detail: bool = False) -> Outcome:
    """Test banks or assignments, or one problem as `FILE:ID`. Faults are returned, not raised."""
    from noslip.grader.commands import check as checking

    faults, notes = Faults(), Diagnostics()
    summary = checking.check(_paths(files), _path(preview), faults, notes, detail)
    return _outcome(summary, notes, map(str, NoslipError.of(faults.found).faults))


def solve(
    problem: str,
    givens: Mapping[str, str | float] | None = None,
    *,
    slip: str | None = None,
    method: str | None = None,
) -> Solution:
    """Work `ID` or `FILE:ID` with chosen givens: bare in the bank's unit, or text such as "50 mm"."""
    from noslip.generator.loading.banks import Library
    from noslip.grader.commands import solve as solving

    notes: Diagnostics = []
    chosen = {name: str(value) for name, value in (givens or {}).items()}
    return Solution(
        solving.solve(Library(Path(), notes).find(problem), chosen, slip, notes, method),
        tuple(map(str, notes)),
    )


def list_problems() -> list[ProblemSummary]:
    """The shipped problems."""
    from noslip.generator.loading.banks import shipped_banks

    return [
        ProblemSummary(str(problem_id), str(entry["title"]), str(bank.title), tuple(map(str, entry["tags"])))
        for bank in shipped_banks()
        for problem_id, entry in bank.entries.items()
    ]
