"""Reads CSV, TSV, XLSX or an HTML table, by what the file holds and not by its name."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice, pairwise
from pathlib import Path
from statistics import median_high

from noslip.core import limits
from noslip.core.diagnostics.errors import NoslipError, Place, excerpt
from noslip.core.diagnostics.notes import Diagnostic, Diagnostics
from noslip.core.files.reading import decode, read_bytes
from noslip.core.tables.contents import kind_of
from noslip.core.tables.table import (
    HeaderScore,
    Layout,
    Rows,
    Table,
    chosen_tables,
    header_position,
    table_of,
    too_large,
)

_NOT_TABLES = {
    b"\xd0\xcf\x11\xe0": "an old or password-protected Excel file",
    b"%PDF": "a PDF",
    b"{\\rtf": "rich text",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
}
_MARKUP = re.compile(
    r"\s*<(?:!doctype|!--|\?xml|(?:html|head|body|meta|table|style|div|h[1-6]|p)[\s>])", re.IGNORECASE
)


def read_tables(
    path: Path, score: HeaderScore, notes: Diagnostics, encoding: str | None = None, layout: Layout = table_of
) -> list[Table]:
    """One table for a text file; for a workbook or a web page, each that has the expected header."""
    return tables_in(read_bytes(path, limits.TABLE_BYTES), str(path), score, notes, encoding, layout)


def tables_in(
    data: bytes,
    file: str,
    score: HeaderScore,
    notes: Diagnostics,
    encoding: str | None,
    layout: Layout = table_of,
) -> list[Table]:
    if data.startswith(b"PK\x03\x04"):
        from noslip.core.tables.workbook import workbook_sheets

        return chosen_tables(workbook_sheets(data, file, notes), file, score, notes, layout)
    for start, kind in _NOT_TABLES.items():
        if data.startswith(start):
            raise NoslipError(
                f"this is {kind}, which noslip cannot read.", "Save it as XLSX or CSV.", Place(file)
            )
    text = decode(data, file, notes, encoding)
    if _MARKUP.match(text):
        from noslip.core.tables.html import html_sheets

        return chosen_tables(html_sheets(text, file), file, score, notes, layout)
    return [text_table(text, file, score, notes, layout)]


def text_table(
    text: str, file: str, score: HeaderScore, notes: Diagnostics, layout: Layout = table_of
) -> Table:
    if (
        max(text.count("\n"), text.count("\r")) > limits.TABLE_ROWS
        or sum(map(text.count, ",;\t|")) > 2 * limits.TABLE_CELLS
    ):
        raise too_large(file)
    lines = io.StringIO(text.replace("\0", "\ufffd").rstrip("\x1a"), newline="").readlines()
    # The limit is the whole program's, so it is only ever raised.
    csv.field_size_limit(max(csv.field_size_limit(), limits.TABLE_BYTES))
    if declared := re.fullmatch(r'"?sep=([,;\t|])"?\s*', lines[0] if lines else ""):
        separator, lines[0] = declared[1], "\n"
    else:
        separator = max(",;\t|", key=lambda each: _fitness(lines, each, score))
    rows, cells = [], 0
    for row in _rows(lines, separator, file):
        rows.append(row)
        cells += len(row[1])
        if len(row[1]) > limits.TABLE_COLUMNS or cells > limits.TABLE_CELLS:
            raise too_large(file)
    if len(rows) < len(lines) and '"' in text:
        notes += _swallowed_rows(rows, lines, separator, file)
    return layout(file, rows, score, notes, separator)


def _swallowed_rows(rows: Rows, lines: list[str], separator: str, file: str) -> Iterator[Diagnostic]:
    """Two stray quotation marks, such as ditto marks, make one cell of all that lies between them."""
    for (line, cells), (following, _) in pairwise([*rows, (len(lines) + 1, [])]):
        if following == line + 1 or len(inside := lines[line].split(separator)) != len(cells):
            continue
        if re.search(r"[\d@]", inside[0]) and kind_of(inside[0]) is kind_of(cells[0]):
            words = (
                f"quotation marks join the next line, '{excerpt(lines[line].strip())}', to this row, "
                "and perhaps more. If those are other students' rows, remove the marks."
            )
            yield Diagnostic("swallowed-rows", words, Place(file, line), "warning")


def _fitness(lines: list[str], separator: str, score: HeaderScore) -> tuple[int, int]:
    rows = list(islice(_rows([line[:100_000] for line in lines[:200]], separator, ""), 30))
    rows = [(line, cells[: limits.TABLE_COLUMNS]) for line, cells in rows]
    best, position = header_position(rows, score)
    if best or not rows:
        return best, len(rows[position][1]) if rows else 0
    return 0, median_high(len(cells) for _, cells in rows)


def _rows(lines: list[str], separator: str, file: str) -> Iterator[tuple[int, list[str]]]:
    position, wasted = 0, 0
    while position < len(lines):
        start = position
        reader = csv.reader(
            map(lines.__getitem__, range(start, len(lines))),
            delimiter=separator,
            strict=True,
            skipinitialspace=True,
        )
        try:
            for cells in reader:
                if any(cells := list(map(str.strip, cells))):
                    yield position + 1, cells
                position = start + reader.line_num
        except csv.Error:
            # A stray quotation mark must not swallow the students on the lines below it.
            wasted += start + reader.line_num - position
            if wasted > 5 * limits.TABLE_ROWS:
                hint = "Open it in a spreadsheet and save it again."
                raise NoslipError(
                    "too many quotation marks are left open.", hint, Place(file, position + 1)
                ) from None
            line = lines[position].rstrip("\r\n")
            quoting = csv.QUOTE_NONE if line.count('"') % 2 else csv.QUOTE_MINIMAL
            cells = next(csv.reader([line], delimiter=separator, quoting=quoting, skipinitialspace=True), [])  # type: ignore[arg-type]
            position += 1
            if any(cells := [cell.strip() for cell in cells]):
                yield position, cells
