"""Marks one assignment in memory. `grade` writes what this returns, and the server shows it."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from functools import cached_property
from pathlib import Path

from noslip.core.arrays import Floats
from noslip.core.diagnostics.errors import NoslipError, Place, at, counted, excerpt, listing
from noslip.core.diagnostics.notes import Diagnostic, Diagnostics
from noslip.core.frozen import frozen
from noslip.core.problem.assignment import Assignment
from noslip.core.problem.issued import Issued
from noslip.core.students import Directory
from noslip.generator.issuing.course import CourseAssignment
from noslip.generator.issuing.record import RECORD_FILE
from noslip.generator.issuing.schedule import Schedule
from noslip.grader.decisions import overrides, regrading
from noslip.grader.decisions.correction import load_correction
from noslip.grader.decisions.floors import KEPT, never_lower
from noslip.grader.decisions.kept import NOTHING_EARLIER, Earlier
from noslip.grader.decisions.overrides import Decision
from noslip.grader.decisions.scope import Scope
from noslip.grader.decisions.weighing import Weighing
from noslip.grader.diagnosis.copying import Flag, find_copying
from noslip.grader.diagnosis.discovery import Finding, with_discoveries
from noslip.grader.diagnosis.inference import charged, diagnosed
from noslip.grader.marking.results import Lateness, Marked, Query
from noslip.grader.marking.scripts import mark_class
from noslip.grader.platforms.known import PLATFORMS
from noslip.grader.submissions import timeline
from noslip.grader.submissions.collecting import collect, read_files
from noslip.grader.submissions.held import Held
from noslip.grader.submissions.intake import Intake
from noslip.grader.submissions.moments import best_moments
from noslip.grader.submissions.scripts import EXCUSED, MISSING, SUBMITTED, Answers, Scripts

_STAFF_PAGES = Place("the staff pages")


@frozen(eq=False)
class Basis:
    """What is slow to load. Threads can share it until one of the assignment's paths changes."""

    issued: Issued
    submissions: Sequence[Path]
    correction: Assignment | None

    @cached_property
    def directory(self) -> Directory:
        return Directory(self.issued.students)

    @cached_property
    def corrected(self) -> Issued:
        """The record with the correction applied, which is what a check should be marked against."""
        return regrading.corrected(self.issued, self.correction) if self.correction else self.issued


@frozen(eq=False)
class MarkedAssignment:
    """Each sequence has an entry for each of `marked.issued.students`."""

    assignment: CourseAssignment
    # The assignment's own, but that an export's extensions are by the ids in its report.
    schedule: Schedule
    marked: Marked
    scripts: Scripts
    statuses: Sequence[str]
    # `tables.review_rows` joins these to the doubts about single answers.
    queries: Sequence[Query]
    # What was read from files, from which platforms take what goes back to them.
    intake: Intake
    findings: Sequence[Finding] = ()
    flags: Sequence[Flag] = ()
    # The rows of decisions.csv.
    decisions_to_keep: Sequence[tuple[str, ...]] = ()

    @property
    def totals(self) -> Floats:
        """After any late penalty."""
        return self.marked.totals

    @property
    def late_days(self) -> list[int]:
        return [each.days for each in self.marked.lateness] or [0] * len(self.statuses)


def load_basis(assignment: CourseAssignment, notes: Diagnostics) -> Basis:
    issued, submissions = assignment.issued, list(assignment.submissions)
    for platform in PLATFORMS:
        issued, found = platform.gathered(assignment.folder, issued, submissions, notes)
        submissions = list(found)
    return Basis(
        issued,
        submissions,
        load_correction(assignment.against, issued, notes) if assignment.against else None,
    )


def mark_assignment(
    assignment: CourseAssignment,
    held: Held,
    now: datetime,
    notes: Diagnostics,
    *,
    only: str | None = None,
    basis: Basis | None = None,
    earlier: Earlier = NOTHING_EARLIER,
) -> MarkedAssignment:
    """Writes nothing. With `only`, a student's id, the result is a class of that one student."""
    marker = _Marker(assignment, basis or load_basis(assignment, notes), earlier)
    given = _present([assignment.overrides] if assignment.overrides else [], assignment, now, notes)
    batches = [
        earlier.decisions,
        overrides.read_decisions(given[0], notes) if given else [],
        [Decision(*each, _STAFF_PAGES) for each in held.decisions],
    ]
    paths = _present(marker.basis.submissions, assignment, now, notes)
    # A worksheet has nothing to be filled in with until something has come in.
    is_wanted = bool(paths or held.versions) and (only is None or bool(paths))
    worksheet = (
        _present([assignment.worksheet], assignment, now, notes) if assignment.worksheet and is_wanted else []
    )
    settings = assignment.id_column, assignment.columns, assignment.encoding
    intake = Intake(marker.basis.issued, notes, PLATFORMS, *settings, worksheet[0] if worksheet else None)
    if assignment.is_in_course or held.versions or not paths or only is not None:
        line = _timeline(assignment, marker, paths, intake, held, now, only)
        if only is not None:
            batches = overrides.about_one(batches, line.scripts.issued, marker.basis.directory)
        scripts, lateness, unused, schedule = *_settled(line, marker, batches), line.schedule
    else:
        scripts = collect(paths, intake, assignment.attempt, marker.score)
        lateness, unused, schedule = [], set(), assignment.schedule
    marked, findings = diagnosed(marker.unfloored(scripts.issued, scripts.answers)), list[Finding]()
    if only is None:
        marked, findings = with_discoveries(marked)
    undecided = marker.floored(marked, scripts.issued, scripts.answers)
    marked, rows = overrides.apply_decisions(undecided, batches, unused)
    # What the course file or the server holds is read afresh each time, so that it can be withdrawn there.
    if any(batches[(own := 1 if assignment.is_in_course else 2) :]):
        _, rows = overrides.apply_decisions(undecided, batches[:own], unused)
    marked = replace(marked, lateness=lateness if assignment.is_in_course else ())
    statuses = _statuses(marked, scripts)
    queries = [*scripts.queries, *held.queries, *_missing(marked, statuses, schedule, now, notes)]
    if marker.is_floored:
        _note_kept_marks(marked, notes)
    flags = find_copying(marked) if only is None else []
    return MarkedAssignment(
        assignment, schedule, marked, scripts, statuses, queries, intake, findings, flags, rows
    )


@frozen()
class _Marker:
    assignment: CourseAssignment
    basis: Basis
    earlier: Earlier

    @property
    def is_floored(self) -> bool:
        return self.assignment.never_lower and bool(self.basis.correction or self.earlier.marks)

    def unfloored(self, source: Issued, answers: Sequence[Answers]) -> Marked:
        correction = self.basis.correction
        with at(Place(str(self.assignment.against or self.assignment.folder / RECORD_FILE))):
            return mark_class(regrading.corrected(source, correction) if correction else source, answers)

    def floored(self, marked: Marked, source: Issued, answers: Sequence[Answers]) -> Marked:
        if not self.is_floored:
            return marked
        as_issued = charged(mark_class(source, answers)) if self.basis.correction else None
        return never_lower(marked, as_issued, self.earlier.marks)

    def mark(self, source: Issued, answers: Sequence[Answers]) -> Marked:
        return self.floored(charged(self.unfloored(source, answers)), source, answers)

    def score(self, source: Issued, answers: Sequence[Answers]) -> Floats:
        return self.mark(source, answers).totals


def _present(
    paths: Sequence[Path], assignment: CourseAssignment, now: datetime, notes: Diagnostics
) -> list[Path]:
    """Until the work has closed, a course file may name what is still to come."""
    closes = assignment.schedule.closes
    absent = [each for each in paths if not each.exists()] if closes and now <= closes else []
    notes += [
        Diagnostic("not-there-yet", "this is not there yet, so it is left out.", Place(str(e)))
        for e in absent
    ]
    return [each for each in paths if each not in absent]


def _timeline(
    assignment: CourseAssignment,
    marker: _Marker,
    paths: Sequence[Path],
    intake: Intake,
    held: Held,
    now: datetime,
    only: str | None,
) -> timeline.Timeline:
    schedule, rule, basis = assignment.schedule, assignment.attempt, marker.basis
    position = None if only is None else basis.directory.exact.get(only)
    if only is not None and position is None:
        raise NoslipError(f"'{excerpt(only)}' is not a student of this assignment.")
    report = read_files(paths, intake, rule, marker.score, may_be_empty=True)
    if report:
        return timeline.of_attempts(intake, report, schedule, rule or "best", now)
    return timeline.of_answers(intake, held, schedule, rule or "last", now, position)


def _settled(
    line: timeline.Timeline, marker: _Marker, batches: Sequence[Sequence[Decision]]
) -> tuple[Scripts, list[Lateness], set[Scope]]:
    """The last is the decisions on answers that do not count."""
    issued, standing = line.scripts.issued, {}
    if any(batches) and any(len(own) > 1 for own in line.moments.values()):
        blank = marker.unfloored(issued, [{}] * len(issued.students))
        standing = overrides.standing_decisions(blank, batches)
    weighing = Weighing(standing, line.moments)
    best = best_moments(line.source, issued.students, line.moments, marker.mark, weighing.worth)
    return *line.settled(best), weighing.unused(best)


def _statuses(marked: Marked, scripts: Scripts) -> list[str]:
    """Marks given by staff, say for a paper script, count as a submission."""

    def settled(student: int, status: str) -> str:
        results = [each.result for each in marked.entries(student)]
        if results and all(each.is_excused for each in results):
            return EXCUSED
        return (
            SUBMITTED
            if any(each.override is not None and not each.is_excused for each in results)
            else status
        )

    return [
        status if status == SUBMITTED and marked.out_of[student] else settled(student, status)
        for student, status in enumerate(scripts.statuses)
    ]


def _missing(
    marked: Marked, statuses: Sequence[str], schedule: Schedule, now: datetime, notes: Diagnostics
) -> list[Query]:
    """Nobody is missing before their work is due."""
    missing = tuple(
        student.id
        for student, status in zip(marked.issued.students, statuses, strict=True)
        if status == MISSING and schedule.is_due_for(student.id, now)
    )
    if missing:
        who = listing(missing, 30)
        words = f"Missing: no answers from {counted(len(missing), 'student')}, who score 0: {who}."
        notes.append(Diagnostic("missing", words, students=missing))
    return [Query(student, "Missing: no answers were received.") for student in missing]


def _note_kept_marks(marked: Marked, notes: Diagnostics) -> None:
    kept = tuple(
        student.id
        for position, student in enumerate(marked.issued.students)
        if any(each.result.has(KEPT) and each.result.override is None for each in marked.entries(position))
    )
    words = f"Marks that the regrade would have lowered were kept for {counted(len(kept), 'student')}"
    notes.append(Diagnostic("not-lowered", f"{words}: {listing(kept) or 'nobody'}.", students=kept))
