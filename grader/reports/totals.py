"""Each student's marks across a term, and totals.csv."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from noslip.core.diagnostics.errors import NOWHERE, listing
from noslip.core.diagnostics.notes import Diagnostic, Diagnostics
from noslip.core.people import Person, enrol
from noslip.core.students import Directory, Student
from noslip.core.tables.writing import csv_bytes
from noslip.generator.issuing.reconciling import name_words
from noslip.grader.marking.results import mark_text
from noslip.grader.submissions.scripts import MISSING

TOTALS_FILE = "totals.csv"
NOT_DUE, NOT_ISSUED = "not yet due", "not issued"
_JOIN_HINT = "Only a shared id, email or username joins a student's rows. Without one, add up theirs by hand."


class Standing(NamedTuple):
    """One student, in one assignment."""

    # None if it is left out of their total, and then the status says why.
    percent: float | None
    status: str
    late_days: int = 0
    # Their feedback, as a path from the term's folder.
    page: str = ""
    # The kinds of slip that they made.
    slips: frozenset[str] = frozenset()


class Column(NamedTuple):
    """One assignment."""

    name: str
    weight: float
    standings: Mapping[Student, Standing]
    # For a student whom it does not list.
    otherwise: Standing = Standing(None, NOT_ISSUED)
    # Unless this names them: their extension is still running.
    extended: Sequence[str] = ()


@dataclass
class Row:
    student: Student
    # By the assignment's position.
    standings: dict[int, Standing] = field(default_factory=dict)
    total: float | None = None
    dropped: frozenset[int] = frozenset()


def best_total(marks: Mapping[int, tuple[float, float]], drop: int) -> tuple[float | None, frozenset[int]]:
    """From each weight and percentage: the best weighted mean that `drop` removals leave, and which go."""
    exact = {at: (Fraction(weight), Fraction(percent)) for at, (weight, percent) in marks.items() if weight}
    if not exact:
        return None, frozenset()
    # The lowest is not always the one to drop, since weights differ. Dinkelbach's method: drop those that
    # pull hardest below the best mean so far, until that no longer raises it.
    mean = Fraction(0)
    while True:
        order = sorted(exact, key=lambda at: exact[at][0] * (exact[at][1] - mean))
        kept = order[min(drop, len(order) - 1) :]
        better = sum(exact[at][0] * exact[at][1] for at in kept) / sum(exact[at][0] for at in kept)
        if better <= mean:
            return float(mean), frozenset(exact).difference(kept)
        mean = Fraction(better)


def term_rows(columns: Sequence[Column], drop: int, notes: Diagnostics) -> list[Row]:
    people: list[Person] = []
    # Rosters first, since a quiz's report may know a student only by email.
    for at in sorted(range(len(columns)), key=lambda at: columns[at].otherwise.status != NOT_ISSUED):
        is_first = not people
        strangers = enrol(people, at, columns[at].standings, columns[at].name, notes)
        _note_strangers(() if is_first else strangers, columns[at], notes)
    rows = [
        Row(each.student, {at: columns[at].standings[own] for at, own in each.listed.items()})
        for each in people
    ]
    _note_namesakes(rows, notes)
    everyone = Directory([row.student for row in rows])
    for at, column in enumerate(columns):
        for fits in map(everyone.fitting, column.extended):
            if len(fits) == 1:
                rows[fits[0]].standings.setdefault(at, Standing(None, NOT_DUE))
        absent = tuple(row.student.id for row in rows if at not in row.standings)
        if absent and column.standings:
            fate = "counts as 0" if column.otherwise.status == MISSING else "is left out of their total"
            where = "was not issued to" if column.otherwise.status == NOT_ISSUED else "has no attempt by"
            words = f"{column.name} {where} {listing(absent, 30)}, so it {fate}."
            notes.append(Diagnostic("not-in-assignment", words, students=absent))
    for row in rows:
        row.standings = {at: row.standings.get(at, each.otherwise) for at, each in enumerate(columns)}
        marks = {
            at: (columns[at].weight, e.percent) for at, e in row.standings.items() if e.percent is not None
        }
        row.total, row.dropped = best_total(marks, drop)
    return sorted(rows, key=lambda row: row.student.sort_key)


def _note_strangers(strangers: Sequence[str], column: Column, notes: Diagnostics) -> None:
    # A quiz has no roster, so a new face there is more often a failure to match than a new student.
    is_whole_class = len(strangers) == len(column.standings)
    if strangers and (is_whole_class or column.otherwise.status != NOT_ISSUED):
        words = f"in {column.name}, these match nobody in the other assignments: {listing(strangers, 30)}."
        notes.append(Diagnostic("not-joined", words, NOWHERE, "warning", tuple(strangers), _JOIN_HINT))


def _note_namesakes(rows: Sequence[Row], notes: Diagnostics) -> None:
    """Two rows with one name, which never share an assignment, may be one student whose id changed."""
    by_name: dict[tuple[str, ...], list[Row]] = {}
    for row in rows:
        if words := name_words(row.student.name):
            by_name.setdefault(tuple(words), []).append(row)
    pairs = [
        (one.student.id, other.student.id)
        for same in by_name.values()
        for one, other in pairwise(same)
        if one.standings.keys().isdisjoint(other.standings)
    ]
    if pairs:
        said = f"these have one name, but separate totals: {listing(map(' and '.join, pairs), 30)}."
        ids = tuple(each for pair in pairs for each in pair)
        notes.append(Diagnostic("namesakes", said, NOWHERE, "warning", ids, _JOIN_HINT))


def percent_text(percent: float | None) -> str:
    return "" if percent is None else mark_text(round(percent + 1e-9, 2))


def totals_csv(columns: Sequence[Column], rows: Sequence[Row]) -> bytes:
    return csv_bytes(
        ("student", *(each.name for each in columns), "total", "name"),
        (
            (
                row.student.id,
                *(percent_text(each.percent) for each in row.standings.values()),
                percent_text(row.total),
                row.student.name,
            )
            for row in rows
        ),
    )
