"""A course as its files now stand: its assignments, its people and its practice."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from noslip.core.diagnostics.errors import NoslipError, Place
from noslip.core.diagnostics.notes import Diagnostic, Diagnostics
from noslip.core.people import Person, enrol
from noslip.core.students import Student
from noslip.generator.issuing.course import Course
from noslip.generator.issuing.record import fingerprint
from noslip.generator.loading.banks import Library
from noslip.server.storage.database import Database
from noslip.server.storage.work import file_assignment, filed_assignments
from noslip.server.teaching.elsewhere import Elsewhere
from noslip.server.teaching.holding import left_over
from noslip.server.teaching.practice import Drill
from noslip.server.teaching.served import Served


class Member(NamedTuple):
    student: Student
    # Their id in each assignment that they were issued, by its name.
    ids: Mapping[str, str]


@dataclass(frozen=True, eq=False)
class Running:
    course: Course
    assignments: Mapping[str, Served]
    # By the id that holds their link.
    members: Mapping[str, Member]
    drills: Mapping[str, Drill]
    notes: Diagnostics

    @property
    def paths(self) -> Sequence[Path]:
        banks = (path for each in self.assignments.values() for path in each.paths)
        return tuple(dict.fromkeys((*self.course.paths, *banks)))


def start_running(
    course: Course,
    database: Database,
    holders: Mapping[str, str],
    before: Mapping[str, Drill],
    notes: Diagnostics,
) -> Running:
    """`holders` has those who already have a link, and `before` the practice that has been running."""
    names, assignments = [each.name for each in course.assignments], dict[str, Served]()
    elsewhere, filed = Elsewhere(course, database.file, notes), filed_assignments(database)
    for each in course.assignments:
        records = file_assignment(database, each.name, fingerprint(each.issued.assignment), names)
        served = assignments[each.name] = Served(each, records, elsewhere, notes)
        if served.has_sheets:
            served.warm()
    used = [each.records.assignment for each in assignments.values()]
    notes += left_over(database, used)
    if filed and not any(each.id in used or each.name in names for each in filed):
        words = "this has served only other assignments, and one id has one link in all of them."
        hint = "If those were another course's, give each course file a folder of its own."
        notes.append(Diagnostic("other-course", words, database.place, "warning", hint=hint))
    members = _members([each for each in assignments.values() if each.has_sheets], holders, notes)
    return Running(course, assignments, members, _drills(course, before, notes), notes)


def _members(
    assignments: Sequence[Served], holders: Mapping[str, str], notes: Diagnostics
) -> dict[str, Member]:
    people: list[Person] = []
    for at, each in enumerate(assignments):
        enrol(people, at, each.assignment.issued.students, each.name, notes)
    members = {}
    for person in sorted(people, key=lambda each: each.student.sort_key):
        ids = {assignments[at].name: each.id for at, each in person.listed.items()}
        # A link that has been sent out keeps working when the assignment that named it is taken away.
        holder = next((each for each in ids.values() if each in holders), person.student.id)
        members[holder] = Member(person.student, ids)
    return members


def _drills(course: Course, before: Mapping[str, Drill], notes: Diagnostics) -> dict[str, Drill]:
    library, drills = Library(course.folder, notes), {}
    issued = [variants for each in course.assignments for variants in each.issued.variants]
    has_commas = all(each.problem.setting("decimal") == "comma" for each in issued)
    for reference in course.practice:
        try:
            problem = replace(library.find(reference), settings={"decimal": "comma"} if has_commas else {})
        except NoslipError as error:
            fate = "stays as it was" if reference in before else "is left out"
            words = f"Practice on {reference} {fate}, until this is put right. {error}"
            notes.append(Diagnostic("practice-broken", words, severity="warning"))
            if reference not in before:
                continue
            problem = before[reference].problem
        drill = drills[reference] = Drill.avoiding(problem, issued)
        if drill.taken:
            words = (
                f"practice on {reference} shows its worked solution, with other numbers, "
                "and it is also set in an assignment."
            )
            notes.append(Diagnostic("practice-is-set", words, Place(str(course.path))))
    return drills
