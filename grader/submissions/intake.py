"""What has been read so far: submissions matched to students, and everything that was not."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from typing import NamedTuple

from generator.errors import Place, did_you_mean, excerpt, listing
from generator.roster import require_class_size
from generator.students import Directory
from generator.tables.writing import unguarded
from generator.variants.issued import Issued
from grader.results import Query


class Submission(NamedTuple):
    # By label, without blanks.
    answers: dict[str, str]
    place: Place
    time: datetime | None = None


@dataclass
class Intake:
    issued: Issued
    notes: list[str]
    id_column: str | None = None
    # The user's own mapping, from a heading to a label. An empty label skips the column.
    columns: Mapping[str, str] = field(default_factory=dict)
    encoding: str | None = None
    submissions: dict[int, list[Submission]] = field(default_factory=dict)
    queries: list[Query] = field(default_factory=list)
    strangers: list[str] = field(default_factory=list)
    respelled: dict[str, str] = field(default_factory=dict)
    offered_labels: set[str] = field(default_factory=set)
    mapped_headings: set[str] = field(default_factory=set)

    @cached_property
    def directory(self) -> Directory:
        return Directory(self.issued.students)

    def add(self, ids: Sequence[str], submission: Submission) -> None:
        """`ids` is what the row has in each column that identifies a student, best first."""
        typed = [unguarded(each) for each in ids if each and each.lower() != "anonymous"]
        fits = [self.directory.fitting(each) for each in typed]
        certain = {each[0] for each in fits if len(each) == 1}
        students = self.issued.students
        if len(certain) == 1 and (not fits[0] or certain <= set(fits[0])):
            student = certain.pop()
            if typed[0] != students[student].id:
                self.respelled[typed[0]] = students[student].id
            self.submissions.setdefault(student, []).append(submission)
            return
        require_class_size(len(self.strangers), submission.place)
        shown = typed[0] if typed else ""
        if candidates := sorted({each for fit in fits for each in fit}):
            why = f"it could be {' or '.join(students[each].id for each in candidates[:5])}."
        elif shown:
            worth_searching = len(self.strangers) < 50 and len(students) <= 5000
            why = (
                f"no such student. {did_you_mean(shown, self.directory.exact if worth_searching else ())}"
            ).strip()
        else:
            why = "it has no id."
        self.strangers.append(f"'{excerpt(shown)}' ({submission.place})")
        answers = "; ".join(f"{label}: {answer[:200]}" for label, answer in submission.answers.items())
        self.queries.append(
            Query(
                shown,
                f"NOT MARKED, {submission.place}: {why} Correct the id there, and grade again.",
                answer=answers,
            )
        )

    def skip(self, place: Place, what: str, student: str = "", answer: str = "") -> None:
        if len(self.queries) < 20:
            self.notes.append(f"{place}: not used: {what}")
        self.queries.append(Query(student, f"Not used, {place}: {what}", answer=answer[:200]))

    def summarise(self) -> None:
        if self.respelled:
            self.notes.append(
                f"Matched despite another spelling: "
                f"{listing(f'{a} as {b}' for a, b in self.respelled.items())}."
            )
        if self.strangers:
            self.notes.append(
                f"NOT MARKED, since no one student fits (unknown id): {listing(self.strangers)}. "
                f"See review.csv."
            )
