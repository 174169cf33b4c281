"""Submissions in a table: wide, long, or an export from a form."""

import re
from collections.abc import Callable, Sequence
from datetime import datetime
from functools import cache

from generator.bank.model import NumericPart
from generator.errors import NoslipError, counted, excerpt, listing
from generator.tables.people import (
    id_columns,
    id_rank,
    is_canvas,
    is_not_a_student,
    name_columns,
    person_score,
)
from generator.tables.table import Table, heading
from generator.tables.writing import unguarded
from generator.variants import issued
from grader.reading.cells import Cell, Convention, convention_of, is_blank
from grader.reading.units import conversion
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
    parts = {} if is_long else _part_columns(table, intake)
    answer_columns = [answer_column] if is_long and answer_column is not None else list(parts)
    ids = _id_columns(table, intake, {*answer_columns, part_column}, owner)
    canvas = is_canvas(table)
    rows: list[tuple[int, list[str]]] = []
    skipped: list[tuple[int, list[str]]] = []
    for line, cells in table.rows:
        (skipped if is_not_a_student(table, cells, canvas) else rows).append((line, cells))
    if skipped:
        intake.notes.append(
            f"{table.file}: skipped {counted(len(skipped), 'row')} that are not students: line {listing(str(line) for line, _ in skipped)}."
        )
    time_column = table.column(*_TIME)
    times = [None] * len(rows) if time_column is None else times_of([cells[time_column] for _, cells in rows])
    convention = convention_of((cells[each] for _, cells in rows for each in answer_columns), table.separator)
    if convention:
        intake.notes.append(
            f"{table.file} uses commas {'as decimal marks' if convention == 'decimal' else 'to group digits'}, so 1,234 is read that way."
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
    label_of = _labeller(intake)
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


def _labeller(intake: Intake) -> Callable[[str], str | None]:
    """From a heading to its label: empty if the user skips it, None if it is unknown."""
    labels, assignment = frozenset(intake.issued.labels), intake.issued.assignment
    mapped = {heading(title): (title, target) for title, target in intake.columns.items()}
    by_name: dict[str, set[str]] = {}
    for number, pool in enumerate(assignment.questions, 1):
        for problem in map(assignment.problems.__getitem__, pool.problems):
            for position, part in enumerate(problem.parts):
                by_name.setdefault(part.name, set()).add(issued.label(number, position))

    @cache
    def label_of(title: str) -> str | None:
        if heading(title) in mapped:
            written, target = mapped[heading(title)]
            intake.mapped_headings.add(written)
            if target and not label_in(target, labels):
                raise NoslipError(
                    f"--map: there is no part '{target}'.",
                    f"The parts are {listing(intake.issued.labels, 40)}.",
                )
            return label_in(target, labels) or ""
        named = by_name.get(title, set()) if id_rank(title) is None else set()
        return label_in(title, labels) or (next(iter(named)) if len(named) == 1 else None)

    return label_of


def _part_columns(table: Table, intake: Intake) -> dict[int, str]:
    label_of = _labeller(intake)
    parts: dict[int, str] = {}
    for position, title in enumerate(table.header):
        if not (found := label_of(title)):
            continue
        if twin := next((table.header[each] for each in parts if parts[each] == found), None):
            hint = f'Rename one, or skip it with --map "{title}=".'
            raise NoslipError(
                f"the columns '{twin}' and '{title}' both look like part {found}.", hint, table.place()
            )
        if heading(title) not in map(heading, intake.columns):
            _require_asked_unit(table, title, found, intake)
        parts[position] = found
    if not parts:
        hint = f'Head them {listing(intake.issued.labels, 6)}, or map them like --map "Velocity=1a". The columns are: {table.columns_text()}.'
        raise NoslipError("no column looks like a part of this assignment.", hint, table.place())
    return parts


def _require_asked_unit(table: Table, title: str, found: str, intake: Intake) -> None:
    """A form that asks in Pa for what the sheet asks in kPa would have every bare number misread."""
    assignment, stated = intake.issued.assignment, re.search(r".[(\[](?:in )?([^()]{1,20})[)\]]\s*$", title)
    pool = assignment.questions[int(found[:-1]) - 1]
    if not stated or stated[1].lower() == found[-1] or len(pool.problems) > 1:
        return
    part = assignment.problems[pool.problems[0]].parts[ord(found[-1]) - ord("a")]
    if isinstance(part, NumericPart):
        converting = conversion(stated[1], part.unit, part.is_difference)
        if converting.fits and (abs(converting.scale - 1) > 1e-9 or converting.shift):
            raise NoslipError(
                f"the column '{title}' is in {stated[1]}, but the sheets ask for {found} in {part.unit.pretty or 'no unit'}.",
                f'If bare numbers are in the sheets\' unit, pass --map "{title}={found}". If not, add the unit to each cell.',
                table.place(),
            )


def _id_columns(table: Table, intake: Intake, taken: set[int | None], owner: str) -> list[int]:
    if intake.id_column:
        return [table.named_column(intake.id_column)]
    sample = table.rows[:500]

    def matches(column: int) -> int:
        return sum(
            bool(intake.directory.fitting(unguarded(cells[column]))) for _, cells in sample if cells[column]
        )

    headed = [each for each in id_columns(table) if each not in taken]
    if useful := [each for each in headed if matches(each)]:
        # A serial number headed "id" must not outvote a real id, so only an email backs the first up.
        best = next(each for each in useful if 2 * matches(each) >= max(map(matches, useful)))
        return [best, *(each for each in useful if each != best and "mail" in heading(table.header[each]))]
    if headed or (owner and intake.directory.fitting(owner)):
        return headed[:1]
    # Small numbers could be row numbers, so only ids that are not are recognised without a heading.
    for column in (
        each for each in range(len(table.header)) if each not in taken and id_rank(table.header[each]) is None
    ):
        if 2 * matches(column) > len(sample) and not all(
            re.fullmatch("[0-9]{0,4}", cells[column]) for _, cells in sample
        ):
            intake.notes.append(f"{table.file}: ids are from the column '{table.header[column]}'.")
            return [column]
    hint = f"Name it with --id-column. The columns are: {table.columns_text()}."
    raise NoslipError("no column looks like the students' ids.", hint, table.place())
