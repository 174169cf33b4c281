"""`noslip grade` of a course file: every assignment, and the term's totals."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime, timezone
from pathlib import Path
from statistics import mean

from noslip.core.diagnostics.errors import Faults, NoslipError, Place, counted, listing
from noslip.core.diagnostics.notes import Diagnostic, Diagnostics
from noslip.core.files.folder import writing_to
from noslip.core.files.manifest import manifest_name
from noslip.core.students import file_names
from noslip.generator.issuing.course import Course, CourseAssignment
from noslip.generator.issuing.schedule import Schedule
from noslip.grader.commands import grade
from noslip.grader.commands.marking import MarkedAssignment
from noslip.grader.decisions.kept import REVIEW_FILE
from noslip.grader.reports.habits import Case, cases_in
from noslip.grader.reports.tables import review_rows
from noslip.grader.reports.term_page import TERM_PAGE, Heading, term_html
from noslip.grader.reports.totals import NOT_DUE, TOTALS_FILE, Column, Standing, term_rows, totals_csv
from noslip.grader.submissions.held import Held, Holder
from noslip.grader.submissions.scripts import EXCUSED, MISSING, SUBMITTED, TOO_LATE


def is_course_file(path: Path) -> bool:
    """The only other file that `grade` takes in its place is a record."""
    if path.is_dir() or not path.is_file():
        return not path.is_dir() and path.suffix.lower() in (".yaml", ".yml")
    try:
        with path.open("rb") as file:
            start = file.read(300)
    except OSError:  # Whichever reads it next will say why.
        start = b""
    return not (path.name == "record.json" or b'"sha256"' in start)


def first_to_open(path: Path, has_pages: bool) -> str:
    if is_course_file(path):
        return TERM_PAGE if has_pages else TOTALS_FILE
    return "report.html" if has_pages else "marks.csv"


def grade_any(
    path: Path,
    submissions: Sequence[Path],
    out: Path,
    options: grade.Options,
    notes: Diagnostics,
    holder: Holder | None = None,
    now: datetime | None = None,
) -> list[str]:
    """`path` is a course file or an issued folder. Returns a summary."""
    if not is_course_file(path):
        return grade.run(path, submissions, out, options, notes, holder, now)
    # Imported here so that plain marking does not wait for the YAML loader.
    from noslip.generator.loading.course import load_course

    course = load_course(path, notes)
    given = {
        "submissions": submissions,
        "overrides": options.overrides,
        "against": options.against,
        "worksheet": options.worksheet,
    }
    for key in (key for key, value in given.items() if value):
        hint = f"In the course file, write `{key}:` under the assignment."
        raise NoslipError(
            f"with a course file, the command cannot take '{key}', since that is one assignment's.",
            hint,
            Place(str(path)),
        )
    return grade_course(course, out, options, notes, holder, now or datetime.now(timezone.utc))


def grade_course(
    course: Course,
    out: Path,
    options: grade.Options,
    notes: Diagnostics,
    holder: Holder | None,
    now: datetime,
) -> list[str]:
    """Nothing is written until every assignment has been marked."""
    own_notes = {each.name: Diagnostics() for each in course.assignments}
    held = holder(course, notes) if holder else {}
    faults, results = Faults(), dict[str, MarkedAssignment]()
    for each in course.assignments:
        with faults.catching(Place(str(course.path))):
            _refuse_own_review(each, out / each.name)
            result = grade.mark_for(
                out / each.name,
                options.applied_to(each),
                held.get(each.name, Held()),
                now,
                own_notes[each.name],
            )
            results[each.name] = result
    faults.raise_any()
    lines, columns, headings, term_notes = [], [], [], list(notes)
    for name, result in results.items():
        own, schedule = own_notes[name], result.schedule
        pages = replace(options, withhold=options.withhold or not schedule.solutions_released(now))
        own += _about_state(result, now)
        # Only its report can say who took a quiz.
        is_written = bool(result.statuses)
        summary = grade.write(result, out / name, pages, own) if is_written else ["Nothing to mark yet."]
        lines += [f"{name}: {summary[0]}", *(f"  {each.strip()}" for each in summary[1:])]
        notes += [
            each if each.place.file else replace(each, message=f"{name}: {each.message}") for each in own
        ]
        cases = list(cases_in(result.marked)) if options.formats else []
        columns.append(_column(result, cases, options.formats, now))
        headings.append(_heading(result, cases, now))
    joining = Diagnostics()
    rows = term_rows(columns, course.drop_lowest, joining)
    notes += joining
    written = sorted(each.parent.name for each in out.glob(f"*/{manifest_name('marks')}"))
    if unlisted := [each for each in written if each.casefold() not in map(str.casefold, results)]:
        words = (
            f"{listing(unlisted)} is not in the course file, so its marks are old and not in the totals. "
            "If you renamed it, take from that folder what you want to keep, and delete it."
        )
        notes.append(Diagnostic("unlisted-marks", words, Place(str(out))))
    with writing_to(out, "term", notes) as staging:
        staging.write(TOTALS_FILE, totals_csv(columns, rows))
        if options.formats:
            page = term_html(
                course.title,
                course.drop_lowest,
                columns,
                headings,
                rows,
                term_notes + joining,
                options.style.templates,
            )
            staging.write(TERM_PAGE, page)
        staging.stale = [name for name in staging.before.files if name not in staging.names]
    counts = sum(any(row.standings[at].percent is not None for row in rows) for at in range(len(columns)))
    over = f"{counts} of {counted(len(columns), 'assignment')}"
    return [*lines, f"{TOTALS_FILE} has {counted(len(rows), 'student')}, with marks for {over}."]


def _refuse_own_review(assignment: CourseAssignment, out: Path) -> None:
    if assignment.overrides and assignment.overrides.resolve() == (out / REVIEW_FILE).resolve():
        hint = f"Save it beside the course file, say as {assignment.name}-overrides.csv, and name that."
        cause = "this is written afresh on every run, so it cannot hold a course's overrides."
        raise NoslipError(cause, hint, Place(str(assignment.overrides)))


def _state(schedule: Schedule, now: datetime) -> str:
    if schedule.marks_released(now):
        return "closed"
    return "open" if schedule.has_opened(now) else "not open yet"


def _about_state(result: MarkedAssignment, now: datetime) -> Diagnostics:
    schedule = result.schedule
    if schedule.marks_released(now):
        words = "It has closed, but nothing was handed in. List its `submissions` in the course file."
        notes = [Diagnostic("nothing-handed-in", words, severity="warning")] * (
            {SUBMITTED, TOO_LATE}.isdisjoint(result.statuses)
        )
        words = "Its feedback withholds the keys, as its `solutions` says."
        return notes + [Diagnostic("keys-withheld", words)] * (not schedule.solutions_released(now))
    if schedule.closes:
        words = f"Open until {schedule.shown(schedule.closes)}, so its feedback withholds the keys."
    else:
        words = "With no `due` or `solutions` time it stays open, so its feedback withholds the keys."
    return [Diagnostic("still-open", words)]


def _column(result: MarkedAssignment, cases: Sequence[Case], formats: Sequence[str], now: datetime) -> Column:
    assignment, marked, late_days = result.assignment, result.marked, result.late_days
    students, is_quiz = marked.issued.students, assignment.issued.kind != "sheets"
    slips: Mapping[int, set[str]] = {at: set() for at in range(len(students))}
    for each in cases:
        slips[each.student].add(each.kind)
    standings = {}
    for at, (student, status, name) in enumerate(
        zip(students, result.statuses, file_names(students), strict=True)
    ):
        percent: float | None = 100 * float(marked.shares[at])
        has_page = bool(formats) and (status == SUBMITTED or not is_quiz)
        if status == EXCUSED or not marked.out_of[at]:
            percent = None
        elif not result.schedule.is_due_for(student.id, now):
            percent, status = None, NOT_DUE
        page = f"{assignment.name}/feedback/{name}.{formats[0]}" if has_page else ""
        standings[student] = Standing(percent, status, late_days[at], page, frozenset(slips[at]))
    column = Column(assignment.name, assignment.weight, standings)
    if not is_quiz:
        return column
    # A quiz is open to the whole class, and its report lists only those who tried it.
    is_due = result.schedule.is_due_for("", now)
    return column._replace(
        otherwise=Standing(0.0, MISSING) if is_due else Standing(None, NOT_DUE),
        extended=[who for who in result.schedule.extensions if not result.schedule.is_due_for(who, now)],
    )


def _heading(result: MarkedAssignment, cases: Sequence[Case], now: datetime) -> Heading:
    schedule, marked = result.schedule, result.marked
    shares = [
        float(each)
        for each, status in zip(marked.shares, result.statuses, strict=True)
        if status == SUBMITTED
    ]
    return Heading(
        marked.issued.assignment.title,
        schedule.shown(schedule.due) if schedule.due else "",
        _state(schedule, now),
        len(shares),
        100 * mean(shares) if shares else None,
        len(review_rows(marked, result.queries)),
        bool(result.statuses),
        cases,
    )
