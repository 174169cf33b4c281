"""Staff decisions. They are kept beside the marks, so that they survive a regrade."""

from collections.abc import Collection, Sequence
from pathlib import Path
from typing import NamedTuple

from noslip.core.diagnostics.errors import Faults, NoslipError, Place, excerpt, listing
from noslip.core.diagnostics.notes import Diagnostic, Diagnostics
from noslip.core.problem.issued import Issued
from noslip.core.students import Directory
from noslip.core.tables.reading import read_tables
from noslip.core.tables.table import Table, heading
from noslip.core.tables.writing import unguarded
from noslip.grader.decisions.scope import (
    EVERY,
    EXCUSED,
    FULL,
    Scope,
    entries_in,
    is_excusal,
    marks_for,
    scope_of,
)
from noslip.grader.marking.remarks import doubt
from noslip.grader.marking.results import Marked, mark_text
from noslip.grader.submissions.labels import label_in
from noslip.grader.submissions.scripts import labels_of

DECISIONS_FILE = "decisions.csv"
COLUMNS = ("student", "part", "marks", "note", "answer", "private_note")
TYPED_COLUMNS = ("marks", "note", "private_note")


class Decision(NamedTuple):
    student: str
    part: str
    marks: str
    # The student sees the first, and never the second.
    note: str
    private_note: str
    # The answer that was judged, if the file says.
    answer: str | None
    place: Place


def _tables(path: Path, notes: Diagnostics) -> list[Table]:
    return read_tables(path, lambda cells: len(set(map(heading, COLUMNS)) & set(map(heading, cells))), notes)


def read_decisions(path: Path, notes: Diagnostics) -> list[Decision]:
    """Rows with no marks are undecided, so that review.csv can be passed back half filled in."""
    decisions, undecided = [], []
    for table in _tables(path, notes):
        student, part, marks = (table.named_column(name) for name in COLUMNS[:3])
        note, answer, private = (table.column(name) for name in COLUMNS[3:])
        for line, raw in table.rows:
            cells = [unguarded(cell) for cell in raw]
            hint = "Write marks with a decimal point, and put quotes around a note with a comma."
            is_split = table.separator == "," and note == marks + 1 and "".join(cells[marks:]).isdigit()
            if is_split and cells[marks] and cells[marks + 1]:
                cause = f"'{cells[marks]},{cells[marks + 1]}' may be one mark, or a mark and a note."
                raise NoslipError(cause, hint, table.place(line))
            if line in table.overflowing:
                # Beside a private note, the cells that spilled may be part of it.
                if note != len(table.header) - 1 or cells[note].isdigit() or private is not None:
                    raise NoslipError("this row has more cells than the header.", hint, table.place(line))
                cells[note] = ", ".join(cells[note:])
            public, secret = ("" if each is None else cells[each] for each in (note, private))
            if cells[marks]:
                judged = None if answer is None else cells[answer]
                decisions.append(
                    Decision(
                        cells[student], cells[part], cells[marks], public, secret, judged, table.place(line)
                    )
                )
            elif public or secret:
                undecided.append(f"{cells[student]} {cells[part]}".strip())
    if undecided:
        notes.append(
            Diagnostic(
                "undecided", f"a note with no marks decides nothing: {listing(undecided)}.", Place(str(path))
            )
        )
    return decisions


def is_filled_in(review: Path) -> bool:
    try:
        return any(
            cells[column]
            for table in _tables(review, [])
            for column in map(table.column, TYPED_COLUMNS)
            if column is not None
            for _, cells in table.rows
        )
    except NoslipError:
        return True


def apply_decisions(
    marked: Marked, batches: Sequence[Sequence[Decision]], unused: Collection[Scope] = ()
) -> tuple[Marked, list[tuple[str, ...]]]:
    """Later batches win, and the more particular of two rows. Returns the marks, and decisions.csv's rows.

    A decision on one of `unused` is kept, but changes nothing.
    """
    if not any(batches):
        return marked, []
    results = marked.copy().results
    standing = standing_decisions(marked, batches)
    rows: list[tuple[str, ...]] = []
    given_marks = {scope.student for scope, each in standing.items() if not is_excusal(each.marks)}
    for scope, decision in sorted(standing.items(), key=lambda each: each[0].order):
        judged = (decision.answer or "") if scope in unused else ""
        # A part that is withdrawn is withdrawn from the absent too.
        on_paper = None if is_excusal(decision.marks) else given_marks
        for entry in () if scope in unused else entries_in(scope, marked, on_paper):
            answer = entry.result.answer
            judged = "" if not scope.is_one_answer else answer if decision.answer is None else decision.answer
            settled = [each._replace(needs_review=False) for each in entry.result.remarks]
            settled += [doubt("override-stale", excerpt(judged))] * (
                scope.is_one_answer and not are_alike(judged, answer)
            )
            results[entry.variants][entry.variants.problem.parts.index(entry.part)][entry.row] = (
                entry.result._replace(
                    marks=marks_for(decision.marks, entry),
                    override=decision.note,
                    remarks=tuple(settled),
                    is_excused=is_excusal(decision.marks),
                )
            )
        student = EVERY if scope.student is None else marked.issued.students[scope.student].id
        rows.append((student, scope.part, decision.marks, decision.note, judged, decision.private_note))
    return Marked(marked.issued, results), rows


def about_one(
    batches: Sequence[Sequence[Decision]], alone: Issued, everyone: Directory
) -> list[Sequence[Decision]]:
    """The rows that bear on a class of one, who was taken from `everyone`."""
    (student,), (questions,) = alone.students, alone.questions
    labels, position = labels_of(questions), everyone.exact[student.id]
    named = {
        f"{each.variants.problem.id}:{part.name}"
        for each in questions
        for part in each.variants.problem.parts
    }

    def bears(row: Decision) -> bool:
        if row.student == EVERY:
            return row.part in named or bool(label_in(row.part, labels))
        return everyone.fitting(row.student) == [position]

    return [list(filter(bears, batch)) for batch in batches]


def standing_decisions(marked: Marked, batches: Sequence[Sequence[Decision]]) -> dict[Scope, Decision]:
    directory, faults = Directory(marked.issued.students), Faults()
    standing: dict[Scope, Decision] = {}
    for batch in batches:
        decided: dict[Scope, str] = {}
        for decision in batch:
            with faults.catching(decision.place):
                scope = scope_of(decision.student, decision.part, decision.marks, marked, directory)
                marks = {marks_for(decision.marks, each) for each in entries_in(scope, marked, None)}
                word = decision.marks.lower()
                written = word if word in (EXCUSED, FULL) else mark_text(marks.pop())
                if decided.setdefault(scope, written) != written:
                    raise NoslipError(
                        f"{decision.student} {scope.part} has two different overrides.", "Keep one."
                    )
                private = decision.private_note or (standing[scope].private_note if scope in standing else "")
                standing[scope] = decision._replace(marks=written, private_note=private)
    faults.raise_any()
    return standing


def are_alike(judged: str, answer: str) -> bool:
    """Allows for a spreadsheet having rewritten 1.50 as 1.5."""
    try:
        return float(judged) == float(answer) or judged == answer
    except ValueError:
        return unguarded(judged).strip() == unguarded(answer).strip()
