"""What a server holds for one assignment, which is marked together with any files."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import field
from datetime import datetime
from typing import NamedTuple

from noslip.core.diagnostics.notes import Diagnostics
from noslip.core.frozen import frozen
from noslip.generator.issuing.course import Course
from noslip.grader.marking.results import Query
from noslip.grader.submissions.scripts import Answers


class Version(NamedTuple):
    time: datetime
    # By label, and only the parts that changed. A blank clears its part.
    answers: Answers
    # The student then had their answers checked, so this moment counts.
    is_check: bool = False


class Decision(NamedTuple):
    """A row of an overrides file, made on the staff pages."""

    student: str
    part: str
    marks: str
    note: str = ""
    private_note: str = ""
    # The answer that was judged.
    answer: str | None = None


@frozen()
class Held:
    # By student id, oldest first.
    versions: Mapping[str, Sequence[Version]] = field(default_factory=dict)
    decisions: Sequence[Decision] = ()
    queries: Sequence[Query] = ()

    def with_more(self, more: "Held") -> "Held":
        versions = {
            student: sorted(
                (*self.versions.get(student, ()), *more.versions.get(student, ())), key=lambda each: each.time
            )
            for student in {**self.versions, **more.versions}
        }
        decisions = {(each.student, each.part): each for each in (*self.decisions, *more.decisions)}
        return Held(versions, list(decisions.values()), [*self.queries, *more.queries])


# What is held for each assignment of a course, by its name.
Holder = Callable[[Course, Diagnostics], Mapping[str, Held]]
