"""How a folder was issued, so that a late student's pages match the rest."""

import os
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain
from pathlib import Path

from noslip.core.diagnostics.errors import NoslipError, Place
from noslip.core.diagnostics.notes import Diagnostic, Diagnostics
from noslip.core.files.staging import Staging
from noslip.core.problem.issued import Issued
from noslip.core.students import Student, file_names
from noslip.generator.documents.formats import FORMATS
from noslip.generator.documents.style import Style
from noslip.generator.issuing.record import RECORD_FILE

_PAGE_FOLDERS = ("sheets", "solutions")
_RELEASE_1_FORMATS = ("html", "pdf", "md", "txt", "tex")
_LETTER_WIDTH = 612  # In points.


def adopt_release_1(before: Issued, staging: Staging) -> None:
    """Release 1 listed nothing, so its files are known by their names, and its settings by its files."""
    pages = {form: _pages(staging.folder, file_names(before.students), form) for form in _RELEASE_1_FORMATS}
    own = ["quiz.xml"] if before.kind == "moodle" else ["answers.csv", "answers-blank.csv"]
    own += [RECORD_FILE, "key.csv", "givens.csv", *["print.pdf"] * bool(pages["pdf"])]
    figures = [
        f"{folder}/{path.name}"
        for folder in (_PAGE_FOLDERS if pages["tex"] else ())
        for path in (staging.folder / folder).glob("[0-9a-f]" * 16 + ".*")
    ]
    for name in chain(own, figures, *pages.values()):
        staging.claim(name)
    staging.before.settings = {
        "formats": [form for form, names in pages.items() if names],
        "paper": _paper_of([staging.folder / name for name in (*pages["pdf"], *pages["tex"])]),
    }


def _pages(out: Path, names: Sequence[str], form: str) -> list[str]:
    pages = (f"{folder}/{name}.{form}" for folder in _PAGE_FOLDERS for name in names)
    return [page for page in pages if (out / page).is_file()]


def _paper_of(paths: Sequence[Path]) -> str | None:
    for path in paths:
        if path.suffix == ".tex":
            return "letter" if b"letterpaper" in path.read_bytes() else "a4"
        from noslip.generator.documents.pdf_files import page_width

        if width := page_width(path):
            return "letter" if round(width) == _LETTER_WIDTH else "a4"
    return None


def settle_release_1_pages(
    before: Issued, now: Sequence[Student], style: Style, staging: Staging, notes: Diagnostics
) -> None:
    """They may have been edited and handed out, so they stay unless their paper, room or name has changed."""
    if all(staging.before.files.values()):
        return
    names = [
        name
        for name, old, new in zip(file_names(before.students), before.students, now, strict=False)
        if old.name == new.name
    ]
    same_room = staging.before.settings.get("room", 0) == style.room
    same_paper = staging.before.settings.get("paper") == style.paper
    staging.settled = {
        page
        for form in _RELEASE_1_FORMATS
        if same_paper or not FORMATS[form].has_paper_size
        for page in _pages(staging.folder, names, form)
        if staging.before.files.get(page) == {} and (same_room or not page.startswith("sheets/"))
    }
    if staging.settled:
        notes.append(
            Diagnostic(
                "old-pages",
                "Pages that an earlier release of noslip issued are left as they are. Delete one to have it "
                "made again. If they came from your own templates, pass --templates once more.",
            )
        )


def as_before(formats: Sequence[str] | None, style: Style, staging: Staging) -> tuple[list[str], Style]:
    """Fills in what was not given, and remembers it all. A format that was issued stays complete."""
    before, out = staging.before.settings, staging.folder.resolve()
    issued = [form for form in before.get("formats", ()) if form in FORMATS]
    formats = list(dict.fromkeys([*issued, *((issued or ["html"]) if formats is None else formats)]))
    templates = style.templates
    if templates is None and before.get("templates"):
        templates = (out / before["templates"]).resolve()
        if not templates.is_dir():
            raise NoslipError(
                "this folder was issued with these templates, which are no longer there.",
                "Pass --templates with where they are now. `noslip templates DIR` copies the shipped ones.",
                Place(str(templates)),
            )
    room = before.get("room", 0) if style.room is None else style.room
    style = replace(style, paper=style.paper or before.get("paper") or "a4", templates=templates, room=room)
    staging.settings = {"formats": formats, "paper": style.paper, "templates": _seen_from(out, templates)}
    staging.settings |= {"room": room} if room else {}
    return formats, style


def _seen_from(out: Path, templates: Path | None) -> str:
    """Relative where possible, so that a course's folder can be moved whole."""
    if templates is None:
        return ""
    try:
        return Path(os.path.relpath(templates.resolve(), out)).as_posix()
    except ValueError:  # Another drive.
        return str(templates.resolve())
