"""Submissions in a table: wide, long, or an export from a form."""

import re
from collections.abc import Sequence
from datetime import datetime

from generator.errors import counted, excerpt, listing
from generator.roster import require_class_size
from generator.tables.people import (
    is_canvas,
    is_not_a_student,
    name_columns,
    person_score,
)
from generator.tables.table import Table, heading
from generator.tables.writing import unguarded
from grader.reading.cells import Cell, Convention, convention_of, is_blank
from grader.submissions.columns import labeller, part_columns, student_columns
from grader.submissions.intake import Intake, Submission
from grader.submissions.labels import label_in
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


def read_table(table: Table, intake: Intake, owner: str = "") -> None:
    """`owner` is the student that the file is named after, for a file with no id column."""
    part_column, answer_column = table.column(*_PART), table.column(*_ANSWER)
    is_long = part_column is not None and answer_column is not None
    parts = {} if is_long else part_columns(table, intake)
    answer_columns = [answer_column] if is_long and answer_column is not None else list(parts)
    ids = student_columns(table, intake, {*answer_columns, part_column}, owner)
    canvas = is_canvas(table)
    rows: list[tuple[int, list[str]]] = []
    skipped: list[tuple[int, list[str]]] = []
    for line, cells in table.rows:
        (skipped if is_not_a_student(table, cells, canvas) else rows).append((line, cells))
    if skipped:
        intake.notes.append(
            f"{table.file}: skipped {counted(len(skipped), 'row')} that are not students: "
            f"line {listing(str(line) for line, _ in skipped)}."
        )
    time_column = table.column(*_TIME)
    times = [None] * len(rows) if time_column is None else times_of([cells[time_column] for _, cells in rows])
    convention = convention_of((cells[each] for _, cells in rows for each in answer_columns), table.separator)
    if convention:
        intake.notes.append(
            f"{table.file} uses commas "
            f"{'as decimal marks' if convention == 'decimal' else 'to group digits'}, "
            f"so 1,234 is read that way."
        )
    used = {*answer_columns, *ids, part_column if is_long else None, time_column, *name_columns(table, -1)}
    unused = [
        position
        for position, title in enumerate(table.header)
        if position not in used and (title or any(cells[position] for _, cells in rows))
    ]
    if unused:
        titles = (
            f"'{excerpt(table.header[each], 40)}'" if table.header[each] else f"column {each + 1}"
            for each in unused
        )
        intake.notes.append(f"{table.file}: columns not used: {listing(titles, 100)}.")
    who = [[cells[each] for each in ids] or [owner] for _, cells in rows]
    if is_long:
        assert part_column is not None
        _read_long(
            table,
            intake,
            list(zip(rows, who, times, strict=True)),
            part_column,
            answer_columns[0],
            convention,
        )
        return
    require_class_size(len(rows), table.place())
    intake.offered_labels.update(parts.values())
    for (line, cells), names, time in zip(rows, who, times, strict=True):
        if line in table.overflowing:
            whole = table.separator.join(cells[min(parts) :])
            answers: dict[str, str] = {label: Cell.of(whole, fault=_SHIFTED) for label in parts.values()}
        else:
            answers = {label: _cell(cells[each], convention) for each, label in parts.items() if cells[each]}
        intake.add(names, Submission(answers, table.place(line), time))


def _cell(text: str, convention: Convention) -> str:
    text = unguarded(text) if text[0] == "'" else text
    return Cell.of(text, convention) if convention else text


def _read_long(
    table: Table,
    intake: Intake,
    rows: list[tuple[tuple[int, list[str]], list[str], datetime | None]],
    part_column: int,
    answer_column: int,
    convention: Convention,
) -> None:
    label_of = labeller(intake)
    unit_column = table.column("unit", "units")
    scripts: dict[tuple[str, ...], list[Submission]] = {}
    for (line, cells), names, time in rows:
        label, answer = label_of(cells[part_column]), cells[answer_column]
        own = scripts.setdefault(tuple(names), [])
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
            unit = "" if unit_column is None or is_blank(cells[unit_column]) else f" {cells[unit_column]}"
            own[-1].answers[label] = _cell(answer + unit, convention)
    for names_key, own in scripts.items():
        for submission in own:
            intake.add(names_key, submission)
