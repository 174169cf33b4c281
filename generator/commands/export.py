"""The whole of `noslip export moodle`."""

from pathlib import Path

from noslip.core.diagnostics.errors import NoslipError, Place, counted
from noslip.core.diagnostics.notes import Diagnostic, Diagnostics
from noslip.core.files.folder import writing_to
from noslip.core.students import require_class_size
from noslip.generator.commands.issued_folder import assignment_in, issued_before, write_record
from noslip.generator.documents.remembered import as_before
from noslip.generator.documents.style import Style
from noslip.generator.documents.templates import Templates
from noslip.generator.exports.moodle import quiz
from noslip.generator.exports.moodle.backup.archive import quiz_backup
from noslip.generator.exports.moodle.backup.parsing import UnreadableQuestionError
from noslip.generator.exports.moodle.questions import TEMPLATE, questions_of, quiz_xml
from noslip.generator.exports.moodle.slots import pool_notes, slot_lines, slots_of

_RESTORING = (
    "1. In your course, choose More > Course reuse > Restore, and restore quiz.mbz into that course.",
    "2. The quiz arrives hidden. In its settings, set when it closes, and show it on the course page.",
    "   Each student has one attempt, and sees marks and solutions only after it closes.",
)


def export_moodle(path: Path, count: int, out: Path, templates: Path | None, notes: Diagnostics) -> list[str]:
    assignment = assignment_in(path, notes)
    require_class_size(count * len(assignment.problems), Place(str(path)))
    with writing_to(out, "issued", notes) as staging:
        before = issued_before(staging, assignment, "moodle", notes)
        issued = before or quiz.issue_references(assignment, count)
        _, style = as_before((), Style(templates=templates), staging)
        if len(issued.variants[0]) != count:
            hint = "Choose another --out: this record is needed to re-mark the quiz that was exported."
            raise NoslipError(
                f"this folder holds an export of {len(issued.variants[0])} variants.", hint, Place(str(out))
            )
        write_record(issued, staging, notes)
        slots = slots_of(issued)
        questions = questions_of(issued, slots, Templates(style.templates))
        staging.write("quiz.xml", quiz_xml(questions))
        try:
            staging.write("quiz.mbz", quiz_backup(issued, slots, questions))
            name, steps = "quiz.mbz", [*_RESTORING, "Or import quiz.xml, and build the quiz by hand:"]
        except UnreadableQuestionError as error:
            staging.stale += filter(staging.owns, ["quiz.mbz"])
            words = f"quiz.mbz is not written, because with your template {TEMPLATE}, {error}."
            notes.append(Diagnostic("export-shortfall", words, severity="warning"))
            name, steps = "quiz.xml", ["Import it into the question bank, and add these random questions:"]
    notes += quiz.shortfalls(issued)
    notes += pool_notes(issued.assignment, slots)
    return [
        f"Exported {counted(len(issued.references), 'question')} to {out / name}. Next, in Moodle:",
        *steps,
        *(f"   {line}" for line in slot_lines(slots)),
        "To re-mark with units, carried errors and inferred slips, open Results > Responses, tick",
        "'question text', and download it as an HTML table (CSV and Excel lose what follows a typed <).",
        f"Then run: noslip grade {out} responses.html --out marks",
    ]
