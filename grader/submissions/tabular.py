"""Submissions in a table: wide, long, or an export from a form."""

import re
from collections.abc import Sequence
from operator import itemgetter
from typing import NamedTuple

from noslip.core.diagnostics.errors import Place, excerpt
from noslip.core.diagnostics.notes import Diagnostic
from noslip.core.students import require_class_size
from noslip.core.tables.bystanders import student_rows
from noslip.core.tables.people import person_score
from noslip.core.tables.table import Table, heading
from noslip.core.tables.writing import unguarded
from noslip.grader.reading.cells import Cell, Convention, convention_in, convention_of, is_blank
from noslip.grader.submissions.columns import (
    ANSWER_HEADINGS,
    PART_HEADINGS,
    labeller,
    long_columns,
    part_columns,
    unit_columns,
)
from noslip.grader.submissions.identity import Identity, identify, no_id_column, titles
from noslip.grader.submissions.intake import Intake, Submission
from noslip.grader.submissions.labels import label_in, label_of_unit_column
from noslip.grader.submissions.matching import EMAIL, Claim
from noslip.grader.submissions.own_output import could_be_cut_key
from noslip.grader.submissions.time_columns import dated_columns, time_columns

# Columns are judged by about this many rows.
_SAMPLE = 400
_SHIFTED = (
    "its row has more cells than the header, so answers may be in the wrong columns (an unquoted comma?)"
)


def header_score(cells: Sequence[str], intake: Intake) -> int:
    if any(EMAIL.fullmatch(cell[:200]) for cell in cells):
        return 0
    if as_report := max((each.header_score(cells, intake.issued) for each in intake.sources), default=0):
        return 100 + as_report
    labels, headings = frozenset(intake.issued.labels), [heading(cell) for cell in cells]
    known = {*PART_HEADINGS, *ANSWER_HEADINGS, "response1"}
    known.update(map(heading, (*intake.columns, intake.id_column or "student")))
    # A bare number is more likely an answer than a heading.
    numbers = [cell for cell in cells if re.fullmatch(r"[-+0-9.,\s]+", cell)]
    words = [cell for cell in cells if cell and cell not in numbers]
    parts = {label_in(cell, labels) for cell in words} - {None}
    people, score = person_score(cells), 2 * len(known.intersection(headings))
    if people:
        return score + 2 * (people + len(parts))
    # With no known word, a header is a row that names parts, and holds neither answers nor a student.
    numbered = [label_in(cell, labels) for cell in numbers]
    if numbered and numbered != intake.issued.labels:
        return score
    steps = {part.name for each in intake.issued.assignment.problems.values() for part in each.parts}
    names_parts = parts or (numbered and words) or not steps.isdisjoint(words)
    if not names_parts or any(map(intake.directory.fitting, words)):
        return score
    return score + min(len(words) + len(numbers), 2)


class _Row(NamedTuple):
    line: int
    cells: list[str]
    claim: Claim
    time: str


def read_table(table: Table, intake: Intake, owner: int | None = None) -> None:
    """`owner` is the student whose own file this is."""
    for source in intake.sources:
        table = source.tidied(table, intake)
    if long := long_columns(table, intake):
        unit = next((at for at, e in enumerate(table.header) if label_of_unit_column(e, ()) == ""), None)
        part_column, parts, units = long[0], {}, {long[1]: unit}
        if could_be_cut_key(table.header):
            words = "it has only columns of key.csv. If it was cut from that, these marks are the key's own."
            intake.notes.append(Diagnostic("like-key", words, Place(table.file), "warning"))
    else:
        part_column, parts = None, part_columns(table, intake)
        units = unit_columns(table, parts, intake)
    intake.hidden_rows.update(map(table.place, table.hidden))
    lines = student_rows(table, intake.notes)
    free = [each for each in range(len(table.header)) if each not in {*units, *units.values(), part_column}]
    identity, times = _who_and_when(table, [cells for _, cells in lines], free, intake, owner)
    rows = _rows(lines, identity, times)
    if part_column is None:
        columns = [each for each in units if parts[each] not in intake.issued.written_labels]
        has_comma = any("," in "".join(row.cells) for row in rows)
        answers = [row.cells[each] for row in rows for each in columns] if has_comma else []
        convention = convention_of(answers, table.separator)
    else:
        label_of = labeller(intake)
        labelled = ((label_of(row.cells[part_column]), row.cells[each]) for row in rows for each in units)
        convention = convention_in(labelled, intake.issued.written_labels, table.separator)
    if convention:
        use = "as decimal marks" if convention == "decimal" else "to group digits"
        intake.notes.append(
            Diagnostic("comma-convention", f"{table.file} uses commas {use}, so 1,234 is read that way.")
        )
    for answer, unit in [(answer, unit) for answer, unit in units.items() if unit is not None]:
        for row in rows:
            typed, stated = row.cells[answer], row.cells[unit]
            is_in_both = typed.endswith(stated) and typed.removesuffix(stated).rstrip()[-1:].isdigit()
            if not (is_blank(typed) or is_blank(stated) or is_in_both):
                row.cells[answer] += f" {stated}"
    if part_column is None:
        _read_wide(table, intake, rows, parts, convention, owner)
    else:
        _read_long(table, intake, rows, part_column, next(iter(units)), convention, owner)


def _who_and_when(
    table: Table, rows: list[list[str]], free: list[int], intake: Intake, owner: int | None
) -> tuple[Identity, list[int]]:
    # Runs of neighbouring rows, since a file may be sorted, or begin with another class.
    runs = range(0, len(rows), max(_SAMPLE // 2, len(rows) // 2))
    sample = [cells for start in runs for cells in rows[start : start + _SAMPLE // 2]]
    dated = dated_columns(table, sample, free)
    identity = identify(table, sample, free, dated, intake)
    if not identity.columns and owner is None and rows:
        raise no_id_column(table, intake)
    times = time_columns(table, sample, [each for each in dated if each not in identity.columns])
    times = [each for each in times if each in free]
    if identity.columns and owner is None:
        main = identity.ids[:1] or identity.names[0]
        checks = [each for each in identity.columns if each not in main]
        intake.notes.append(
            Diagnostic(
                "id-column",
                f"students are matched by {titles(table, main)}"
                + (f", checked against {titles(table, checks)}" if checks else "")
                + (f"; times are from {titles(table, times)}." if times else "."),
                Place(table.file),
                severity="info",
            )
        )
    used = {*identity.columns, *times}
    if unused := [e for e in free if e not in used and (table.header[e] or any(cells[e] for cells in rows))]:
        intake.notes.append(
            Diagnostic("unused-columns", f"columns not used: {titles(table, unused)}.", Place(table.file))
        )
    return identity, times


def _rows(lines: list[tuple[int, list[str]]], identity: Identity, times: list[int]) -> list[_Row]:
    who = itemgetter(*identity.columns) if identity.columns else len
    claims = {key: identity.claim(cells) for key, cells in {who(cells): cells for _, cells in lines}.items()}
    return [
        _Row(line, cells, claims[who(cells)], " ".join([cells[e] for e in times]).strip() if times else "")
        for line, cells in lines
    ]


def _read_wide(
    table: Table,
    intake: Intake,
    rows: list[_Row],
    parts: dict[int, str],
    convention: Convention,
    owner: int | None,
) -> None:
    require_class_size(len(rows), table.place())
    intake.offered_labels.update(parts.values())
    for line, cells, claim, time in rows:
        if line in table.overflowing:
            whole = table.separator.join(cells[min(parts) :])
            answers: dict[str, str] = {label: Cell.of(whole, fault=_SHIFTED) for label in parts.values()}
        elif convention or "'" in "".join(cells):
            answers = {label: _cell(cells[each], convention) for each, label in parts.items() if cells[each]}
        else:
            answers = {label: cells[each] for each, label in parts.items() if cells[each]}
        intake.add(claim, Submission(answers, table.place(line), time), owner)


def _cell(text: str, convention: Convention) -> str:
    text = unguarded(text) if text[0] == "'" else text
    return Cell.of(text, convention, getattr(text, "fault", "")) if convention else text


def _read_long(
    table: Table,
    intake: Intake,
    rows: list[_Row],
    part_column: int,
    answer_column: int,
    convention: Convention,
    owner: int | None,
) -> None:
    label_of = labeller(intake)
    scripts: dict[Claim, list[Submission]] = {}
    for line, cells, claim, time in rows:
        label, answer = label_of(cells[part_column]), cells[answer_column]
        own = scripts.setdefault(claim, [])
        if not label:
            if label is None:
                who = next(
                    iter((*claim.ids, *claim.names)),
                    "" if owner is None else intake.students[owner].id,
                )
                intake.skip(
                    table.place(line), f"there is no part '{excerpt(cells[part_column])}'.", who, answer
                )
            continue
        intake.offered_labels.add(label)
        is_apart = own and (line in table.hidden) != (own[-1].place.line in table.hidden)
        if not own or is_apart or (answer and label in own[-1].answers) or time != own[-1].time:
            own.append(Submission({}, table.place(line), time))
        if line in table.overflowing and answer_column != len(table.header) - 1:
            own[-1].answers[label] = Cell.of(answer, fault=_SHIFTED)
        elif line in table.overflowing:
            own[-1].answers[label] = _cell(
                table.separator.join(cells[answer_column:]).rstrip(table.separator), convention
            )
        elif answer:
            own[-1].answers[label] = _cell(answer, convention)
    found = [(submission, claim) for claim, own in scripts.items() for submission in own]
    for submission, claim in sorted(found, key=lambda each: each[0].place.line):
        intake.add(claim, submission, owner)
