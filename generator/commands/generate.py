"""The whole of `noslip generate`."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from noslip.core.diagnostics.errors import Place, counted, listing
from noslip.core.diagnostics.notes import Diagnostics
from noslip.core.files.folder import writing_to
from noslip.core.students import Student, require_class_size
from noslip.generator.commands.issued_folder import assignment_in, issued_before, write_record
from noslip.generator.documents.class_page import CLASS_FILE, write_class_page
from noslip.generator.documents.formats import FORMATS
from noslip.generator.documents.keys import write_blank_answers
from noslip.generator.documents.press import write_sheets
from noslip.generator.documents.remembered import as_before, settle_release_1_pages
from noslip.generator.documents.style import Style
from noslip.generator.issuing.issuing import issue, nothing_issued
from noslip.generator.issuing.reconciling import reconcile
from noslip.generator.issuing.record import RECORD_FILE


def generate(
    path: Path,
    roster: Sequence[Student],
    out: Path,
    formats: Sequence[str] | None,
    style: Style,
    notes: Diagnostics,
) -> list[str]:
    assignment = assignment_in(path, notes)
    with writing_to(out, "issued", notes) as staging:
        before = issued_before(staging, assignment, "sheets", notes) or nothing_issued(assignment)
        formats, style = as_before(formats, style, staging)
        known, newcomers = reconcile(before.students, roster, notes)
        require_class_size(len(known) + len(newcomers), Place(str(out)))
        issued = issue(replace(before, students=tuple(known)), newcomers)
        settle_release_1_pages(before, known, style, staging, notes)
        write_record(issued, staging, notes)
        notes += write_blank_answers(issued, staging)
        for form in formats:
            if FORMATS[form].is_shared:
                notes += write_class_page(issued, style, staging)
            else:
                notes += write_sheets(issued, form, style, staging)
    summary = [f"Issued '{assignment.title}' to {counted(len(newcomers), 'student')} in {out}."]
    if known:
        summary = [
            f"Added {counted(len(newcomers), 'late student')} in {out}; "
            f"{len(known):,} keep the variants they had."
        ]
        summary += [f"New: {listing(student.id for student in newcomers)}."] * bool(newcomers)
    if ways := _ways_to_hand_out(formats, out, has_grown=bool(known and newcomers)):
        summary.append(f"{ways[0].upper()}{ways[1:]}. The rest is for staff only.")
    return [*summary, f"Keep {out / RECORD_FILE}: marking needs it."]


def _ways_to_hand_out(formats: Sequence[str], out: Path, has_grown: bool) -> str:
    shared = [FORMATS[form].is_shared for form in formats]
    ways = {
        f"upload {out / CLASS_FILE} {'again' if has_grown else 'for the whole class'}": any(shared),
        f"hand out {out / 'sheets'}": not all(shared),
        f"print {out / 'print.pdf'} two-sided": any(FORMATS[form].is_printed for form in formats),
    }
    return ", or ".join(way for way, is_open in ways.items() if is_open)
