"""Gives a late student their sheets, as `noslip generate` does with a longer roster."""

from datetime import datetime

from noslip.core.diagnostics.notes import Diagnostics
from noslip.core.students import Student
from noslip.generator.commands.generate import generate
from noslip.generator.documents.style import Style
from noslip.generator.issuing.record import RECORD_FILE, read_record
from noslip.server.teaching.running import Member, Running
from noslip.server.teaching.served import Served


def still_to_issue(running: Running, member: Member | None, now: datetime) -> list[Served]:
    """One whose marks are out is left alone: they could not answer it, and would score 0."""
    return [
        each
        for each in running.assignments.values()
        if each.has_sheets
        and not each.schedule.marks_released(now)
        and not (member and each.name in member.ids)
    ]


def issue_to(student: Student, assignments: list[Served]) -> None:
    folders = (each.assignment.folder for each in assignments)
    for folder in dict.fromkeys(each.parent if each.is_file() else each for each in folders):
        roster = [*read_record(folder).students, student]
        generate(folder / RECORD_FILE, roster, folder, None, Style(), Diagnostics())
