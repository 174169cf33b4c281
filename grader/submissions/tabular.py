"""Submissions in a table: wide, long, or an export from a form."""

import re
from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from generator.errors import excerpt, listing
from generator.roster import require_class_size
from generator.tables.people import name_columns, person_score, student_rows
from generator.tables.table import Table, heading
from generator.tables.writing import unguarded
from grader.reading.cells import Cell, Convention, convention_of, is_blank
from grader.submissions.columns import labeller, part_columns, student_columns
from grader.submissions.intake import Intake, Submission
from grader.submissions.labels import label_in, label_of_unit_column
from grader.submissions.times import times_of

_PART, _ANSWER = ("part", "question", "label", "item"), ("answer", "response", "value")
_TIME = (
    "Completion time",
    "Timestamp",
    "Submitted",
    "Submitted at",
    "Submission time",
    "Date submitted",
    "Time",
    "Date",
)
_SHIFTED = (
    "its row has more cells than the header, so answers may be in the wrong columns (an unquoted comma?)"
)


def header_score(cells: Sequence[str], intake: Intake) -> int:
    labels, headings = frozenset(intake.issued.labels), [heading(cell) for cell in cells]
    known = {*_PART, *_ANSWER, "response1", *map(heading, (*intake.columns, intake.id_column or "student"))}
    # A bare number is more likely an answer than a heading.
    parts = {label_in(cell, labels) for cell in cells if not re.fullmatch(r"[-+0-9.,\s]*", cell)} - {None}
    people = person_score(cells)
    return people + len(known.intersection(headings)) + (len(parts) if people else min(len(parts), 1))


class _Row(NamedTuple):
    line: int
    cells: list[str]
    # What it has in each column that identifies a student.
    ids: tuple[str, ...]
    time: datetime | None


def read_table(table: Table, intake: Intake, owner: str = "") -> None:
    """`owner` is the student that the file is named after, for a file with no id column."""
    part_column, answer_column = table.column(*_PART), table.column(*_ANSWER)
    if part_column is None or answer_column is None:
        part_column, parts = None, part_columns(table, intake)
        labels = [label_of_unit_column(title, intake.issued.labels) for title in table.header]
        units = {each: labels.index(label) if label in labels else None for each, label in parts.items()}
    else:
        parts, units = {}, {answer_column: table.column("unit", "units")}
    ids, time_column = student_columns(table, intake, {*units, part_column}, owner), table.column(*_TIME)
    lines = student_rows(table, intake.notes)
    times = (
        [None] * len(lines) if time_column is None else times_of([cells[time_column] for _, cells in lines])
    )
    rows = [
        _Row(line, cells, tuple(cells[each] for each in ids) or (owner,), time)
        for (line, cells), time in zip(lines, times, strict=True)
    ]
    _note_unused(
        table, {*units, *units.values(), *ids, part_column, time_column, *name_columns(table, -1)}, intake
    )
    convention = convention_of((row.cells[each] for row in rows for each in units), table.separator)
    if convention:
        use = "as decimal marks" if convention == "decimal" else "to group digits"
        intake.notes.append(f"{table.file} uses commas {use}, so 1,234 is read that way.")
    for answer, unit in [(answer, unit) for answer, unit in units.items() if unit is not None]:
        for row in rows:
            if not is_blank(row.cells[answer]) and not is_blank(row.cells[unit]):
                row.cells[answer] += f" {row.cells[unit]}"
    if part_column is None:
        _read_wide(table, intake, rows, parts, convention)
    else:
        _read_long(table, intake, rows, part_column, next(iter(units)), convention)


def _note_unused(table: Table, used: set[int | None], intake: Intake) -> None:
    titles = [
        f"'{excerpt(title, 40)}'" if title else f"column {position + 1}"
        for position, title in enumerate(table.header)
        if position not in used and (title or any(cells[position] for _, cells in table.rows))
    ]
    if titles:
        intake.notes.append(f"{table.file}: columns not used: {listing(titles, 100)}.")


def _read_wide(
    table: Table, intake: Intake, rows: list[_Row], parts: dict[int, str], convention: Convention
) -> None:
    require_class_size(len(rows), table.place())
    intake.offered_labels.update(parts.values())
    for line, cells, ids, time in rows:
        if line in table.overflowing:
            whole = table.separator.join(cells[min(parts) :])
            answers: dict[str, str] = {label: Cell.of(whole, fault=_SHIFTED) for label in parts.values()}
        else:
            answers = {label: _cell(cells[each], convention) for each, label in parts.items() if cells[each]}
        intake.add(ids, Submission(answers, table.place(line), time))


def _cell(text: str, convention: Convention) -> str:
    text = unguarded(text) if text[0] == "'" else text
    return Cell.of(text, convention) if convention else text


def _read_long(
    table: Table,
    intake: Intake,
    rows: list[_Row],
    part_column: int,
    answer_column: int,
    convention: Convention,
) -> None:
    label_of = labeller(intake)
    scripts: dict[tuple[str, ...], list[Submission]] = {}
    for line, cells, names, time in rows:
        label, answer = label_of(cells[part_column]), cells[answer_column]
        own = scripts.setdefault(names, [])
        if not label:
            if label is None:
                intake.skip(
                    table.place(line), f"there is no part '{excerpt(cells[part_column])}'.", names[0], answer
                )
            continue
        intake.offered_labels.add(label)
        if not own or (answer and label in own[-1].answers) or time != own[-1].time:
            own.append(Submission({}, table.place(line), time))
        if line in table.overflowing and answer_column != len(table.header) - 1:
            own[-1].answers[label] = Cell.of(answer, fault=_SHIFTED)
        elif line in table.overflowing:
            own[-1].answers[label] = _cell(
                table.separator.join(cells[answer_column:]).rstrip(table.separator), convention
            )
        elif answer:
            own[-1].answers[label] = _cell(answer, convention)
    for names_key, own in scripts.items():
        for submission in own:
            intake.add(names_key, submission)
