"""Canvas's quiz report, Student Analysis, recognised by its shape since its headings are translated."""

import re
from dataclasses import replace

from noslip.core.diagnostics.notes import Diagnostic
from noslip.core.patterns import pattern
from noslip.core.tables.table import Table, heading
from noslip.grader.reading.cells import Cell
from noslip.grader.submissions.intake import Intake
from noslip.grader.submissions.labels import label_in, question_in

_QUESTION = pattern(r"[0-9]+: ?(.*)", re.DOTALL)
_BETWEEN_BLANKS = pattern(r"(?<!\\),")
# The totals after the last question: right, wrong and score.
_TOTALS = 3


def own_keys(table: Table) -> set[int]:
    """The columns of a gradebook or a report that hold Canvas's numbers, and not the university's."""
    if table.column("SIS User ID", "SIS Login ID", "sis_id", "section_id", "Section") is None:
        return set()
    has_sis = any(re.match("sis|sectionid", heading(title)) for title in table.header)
    is_canvas = has_sis or list(map(heading, table.header[:3])) == ["student", "id", "section"]
    keys = ("id", "sectionid", "sectionsisid") if is_canvas else ()
    return {each for each, title in enumerate(table.header) if heading(title) in keys}


def tidied(table: Table, intake: Intake) -> Table:
    """With a column for each blank, and without Canvas's key and points."""
    if not (questions := _questions(table.header)):
        return table
    mapped = set(map(heading, (*intake.columns, intake.id_column or "")))
    columns: list[tuple[str, list[str]]] = []
    for position, title in enumerate(table.header):
        cells = [row[position] for _, row in table.rows]
        is_mapped = heading(title) in mapped
        if position - 1 in questions or (position == 1 and not is_mapped):
            continue
        if position not in questions:
            columns.append((title, cells))
        elif not is_mapped and (labels := _blanks(questions[position], cells, intake.issued.labels)):
            split = [_split(cell, len(labels)) for cell in cells]
            columns += [(label, [each[at] for each in split]) for at, label in enumerate(labels)]
        else:
            typed = [cell.replace("\\,", ",") for cell in cells]
            columns.append((title if is_mapped else questions[position], typed))
    intake.notes.append(
        Diagnostic("layout", f"{table.file} is Canvas's quiz report. Its own ids and points were not used.")
    )
    rows = [(line, [cells[at] for _, cells in columns]) for at, (line, _) in enumerate(table.rows)]
    return replace(table, header=[title for title, _ in columns], rows=rows)


def _questions(header: list[str]) -> dict[int, str]:
    """Each question is headed by Canvas's number for it and its text, and followed by its points."""
    questions = {
        position: found[1]
        for position, title in enumerate(header[:-1])
        if (found := _QUESTION.fullmatch(title))
        and re.fullmatch("[0-9]+(?:[.,][0-9]+)?", header[position + 1])
    }
    return (
        questions if questions and min(questions) > 2 and len(header) - max(questions) <= 2 + _TOTALS else {}
    )


def _blanks(text: str, cells: list[str], labels: list[str]) -> list[str]:
    """The parts that one question asks for, if it has several blanks."""
    named = [each for each in dict.fromkeys(re.findall(r"\b[0-9]+[a-z]\b", text)) if each in labels]
    if not named and not label_in(text, labels):
        named = [each for each in labels if each[:-1] == question_in(text)]
    counts = [len(_BETWEEN_BLANKS.split(cell)) for cell in cells if cell]
    fits = len(named) > 1 and named == sorted(named, key=labels.index)
    return named if fits and 2 * counts.count(len(named)) >= len(counts) else []


def _split(cell: str, count: int) -> list[str]:
    pieces = _BETWEEN_BLANKS.split(cell) if cell else [""] * count
    if len(pieces) != count:
        return [Cell.of(cell, fault="Canvas's report does not show this blank on its own")] * count
    return [each.replace("\\,", ",").strip() for each in pieces]
