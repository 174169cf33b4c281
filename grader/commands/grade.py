"""The whole of `noslip grade`."""

from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import field, replace
from datetime import datetime, timezone
from itertools import chain
from pathlib import Path
from urllib.parse import quote

from noslip.core.diagnostics.errors import NoslipError, Place, counted
from noslip.core.diagnostics.notes import Diagnostic, Diagnostics
from noslip.core.files.folder import writing_to
from noslip.core.files.staging import Staging
from noslip.core.frozen import frozen
from noslip.core.tables.writing import csv_bytes
from noslip.generator.documents.style import Style
from noslip.generator.issuing.course import CourseAssignment, course_of_folder
from noslip.generator.issuing.record import fingerprint
from noslip.grader.commands.marking import MarkedAssignment, mark_assignment
from noslip.grader.decisions import kept as decisions
from noslip.grader.decisions import overrides
from noslip.grader.decisions.correction import write_changes
from noslip.grader.diagnosis.inference import charged
from noslip.grader.marking.results import VERDICTS, Marked
from noslip.grader.marking.scripts import mark_class
from noslip.grader.platforms.feedback_zip import write_feedback_zip
from noslip.grader.platforms.interface import Graded
from noslip.grader.platforms.known import PLATFORMS
from noslip.grader.reports import clearing, discovered, gradebook, tables
from noslip.grader.reports.analysis import common_slips
from noslip.grader.reports.comments import Comments
from noslip.grader.reports.notation import PROSE
from noslip.grader.reports.outcomes import COUNTED_AS
from noslip.grader.reports.results_table import results_csv
from noslip.grader.submissions.held import Held, Holder
from noslip.grader.submissions.scripts import SUBMITTED, Rule


@frozen()
class Options:
    formats: Sequence[str] = ("html",)
    overrides: Path | None = None
    against: Path | None = None
    attempt: Rule | None = None
    id_column: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    encoding: str | None = None
    withhold: bool = False
    worksheet: Path | None = None
    style: Style = field(default_factory=Style)
    never_lower: bool = False

    def applied_to(self, assignment: CourseAssignment) -> CourseAssignment:
        """A flag fills in what the course file leaves unsaid."""
        return replace(
            assignment,
            overrides=assignment.overrides or self.overrides,
            against=assignment.against or self.against,
            worksheet=assignment.worksheet or self.worksheet,
            attempt=assignment.attempt or self.attempt,
            id_column=assignment.id_column or self.id_column,
            columns={**self.columns, **assignment.columns},
            encoding=assignment.encoding or self.encoding,
            never_lower=assignment.never_lower or self.never_lower,
        )


def run(
    folder: Path,
    submissions: Sequence[Path],
    out: Path,
    options: Options,
    notes: Diagnostics,
    holder: Holder | None = None,
    now: datetime | None = None,
) -> list[str]:
    """For an issued folder. Returns a summary, and adds to `notes` whatever the instructor must know."""
    course = course_of_folder(folder)
    (assignment,) = course.assignments
    held = holder(course, notes).get(assignment.name) if holder else None
    if not (submissions or held):
        hint = "After the issued folder, name the files or folders that the students handed in."
        raise NoslipError("there is nothing to mark.", hint, Place(str(folder)))
    assignment = options.applied_to(replace(assignment, submissions=tuple(submissions)))
    result = mark_for(out, assignment, held or Held(), now or datetime.now(timezone.utc), notes)
    return write(result, out, options, notes)


def mark_for(
    out: Path, assignment: CourseAssignment, held: Held, now: datetime, notes: Diagnostics
) -> MarkedAssignment:
    """With what earlier runs left in `out`, which is only read."""
    earlier = decisions.earlier_in(
        out, fingerprint(assignment.issued.assignment), assignment.never_lower, notes
    )
    return mark_assignment(assignment, held, now, notes, earlier=earlier)


def write(result: MarkedAssignment, out: Path, options: Options, notes: Diagnostics) -> list[str]:
    """Of the options, it uses those about the pages. Returns a summary."""
    assignment, marked, scripts, statuses = result.assignment, result.marked, result.scripts, result.statuses
    found, review = discovered.discoveries(result.findings), tables.review_rows(marked, result.queries)
    with writing_to(out, "marks", notes) as staging:
        staging.settings = {
            "record": fingerprint(assignment.issued.assignment),
            "against": assignment.against.name if assignment.against else "",
        }
        clearing.claim_unlisted(staging, options.withhold, notes)
        given = None if assignment.is_in_course else assignment.overrides
        decided = decisions.to_store(result.decisions_to_keep, given, staging, notes)
        decisions.spare_review(given, assignment.is_in_course, staging, notes)
        comments = Comments(marked, options.withhold)
        _write_tables(result, found, comments, staging)
        for platform in PLATFORMS:
            platform.write(Graded(marked, scripts, statuses, comments, result.intake), staging, notes)
        if assignment.against:
            write_changes(charged(mark_class(scripts.issued, scripts.answers)), marked, staging, notes)
        _write_pages(result, review, found, options, staging, notes)
        write_feedback_zip(result.intake, marked.issued.students, options.formats, staging, notes)
        # Last, and in this order: the old review.csv may hold the only copy of a decision.
        if decided:
            staging.write(overrides.DECISIONS_FILE, decided, essential=True)
        staging.write(decisions.REVIEW_FILE, csv_bytes(tables.ReviewRow._fields, review))
        if (against := staging.before.settings.get("against")) and not assignment.against:
            notes.append(
                Diagnostic(
                    "correction-dropped",
                    f"The last run here used --against {against}. This one marks with the bank as issued.",
                )
            )
        clearing.clear_stale(staging, [*assignment.submissions, assignment.worksheet], assignment.overrides)
    return _summary(marked, statuses, len(review), len(result.flags), len(found))


def _write_tables(
    result: MarkedAssignment, found: Sequence[discovered.Discovery], comments: Comments, staging: Staging
) -> None:
    marked, statuses = result.marked, result.statuses
    # The largest goes to the disk while the others are made.
    with ThreadPoolExecutor(1) as pool:
        saving = pool.submit(staging.write, "results.csv", results_csv(marked, comments.wording))
        others: dict[str, str | bytes] = {
            "marks.csv": tables.marks_csv(marked, statuses),
            "flags.csv": tables.flags_csv(marked, result.flags),
            discovered.FILE: discovered.discovered_yaml(found),
            "gradebook.csv": gradebook.gradebook_csv(marked, statuses, comments),
        }
    saving.result()
    for name, content in others.items():
        staging.write(name, content)


def _write_pages(
    result: MarkedAssignment,
    review: Sequence[tables.ReviewRow],
    found: Sequence[discovered.Discovery],
    options: Options,
    staging: Staging,
    notes: Diagnostics,
) -> None:
    if not options.formats:
        return
    from noslip.generator.documents.press import Press
    from noslip.grader.reports.feedback import write_feedback
    from noslip.grader.reports.report import report_context

    marked, statuses, links = result.marked, result.statuses, dict[int, str]()
    for form in options.formats:
        press = Press(marked.issued, form, options.style, staging)
        students = write_feedback(marked, statuses, press, options.withhold)
        links = links or {each: quote(f"feedback/{press.names[each]}.{form}") for each in students}
        notes += press.finish()
    context = report_context(marked, statuses, review, result.flags, found, notes, links)
    staging.write("report.html", press.templates.render("report.html", context))


def _summary(marked: Marked, statuses: Sequence[str], to_review: int, flags: int, found: int) -> list[str]:
    columns = [*chain(*marked.results.values())]
    verdicts = {each: sum(int(column.has(each).sum()) for column in columns) for each in VERDICTS}
    lines = [
        f"Marked {statuses.count(SUBMITTED):,} of {counted(len(statuses), 'student')}: "
        + ", ".join(f"{verdicts[each]:,} {COUNTED_AS[each]}" for each in VERDICTS if verdicts[each])
        + "."
    ]
    lines += [
        f"  {counted(slip.students, 'student')} in {slip.parts}{'' if slip.declared else ' (inferred)'}: "
        f"{slip.words(PROSE) or slip.heading}"
        for slip in common_slips(marked)[:3]
    ]
    lines += [f"Discovered {counted(found, 'undeclared error')}: see {discovered.FILE}."] * bool(found)
    return lines + [
        f"For a person to look at: {counted(to_review, 'row')} in review.csv, {flags:,} in flags.csv."
    ] * bool(to_review or flags)
