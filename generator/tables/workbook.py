"""Reads XLSX cells as the text that a person sees in them."""

import datetime
import io
import re
import warnings
import zipfile
from typing import Any

from generator import limits
from generator.errors import NoslipError, Place, excerpt
from generator.tables.table import HeaderScore, Table, header_position, table_of, too_large

Rows = list[tuple[int, list[str]]]


def workbook_tables(data: bytes, file: str, score: HeaderScore, notes: list[str]) -> list[Table]:
    try:
        _require_modest(data, file)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            sheets = _sheets(data, file, saved_results=False)
            if any(cell.startswith("=") for rows in sheets.values() for _, cells in rows for cell in cells):
                _put_in_results(sheets, _sheets(data, file, saved_results=True))
    except NoslipError:
        raise
    except (
        Exception
    ) as error:  # A damaged workbook fails in the zip, XML or openpyxl layer, each in its own way.
        cause = f"this is not a readable XLSX workbook: {excerpt(str(error), 100)}."
        raise NoslipError(
            cause, "Open it in a spreadsheet, and save it as XLSX or CSV.", Place(file)
        ) from None
    filled = {name: rows for name, rows in sheets.items() if rows}
    scores = {name: header_position(rows, score)[0] for name, rows in filled.items()}
    # A sheet with only one telling heading is used only if there is no better.
    enough = min(2, max(scores.values(), default=0))
    chosen = [name for name in filled if scores[name] >= enough][: None if enough else 1]
    notes += [
        f"{file}: the sheet '{name}' was not used: it lacks the expected columns."
        for name in filled
        if name not in chosen
    ]
    tables = [
        table_of(file if len(filled) == 1 else f"{file} [{name}]", filled[name], score, notes)
        for name in chosen
    ]
    return tables or [table_of(file, [], score, notes)]


def _require_modest(data: bytes, file: str) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked > limits.WORKBOOK_BYTES or _elements(archive) > limits.WORKBOOK_ELEMENTS:
            raise NoslipError(
                f"unpacked, the workbook is over the limit of {limits.WORKBOOK_BYTES / 1e6:g} MB "
                f"or {limits.WORKBOOK_ELEMENTS:,} XML tags.",
                "Save it as CSV.",
                Place(file),
            )


def _elements(archive: zipfile.ZipFile) -> int:
    contents = (archive.read(member) for member in archive.infolist())
    return sum(
        content.count(b"<") - content.count(b"</")
        for content in contents
        if not content.startswith((b"\x89PNG", b"\xff\xd8"))
    )


def _sheets(data: bytes, file: str, saved_results: bool) -> dict[str, Rows]:
    import openpyxl

    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=saved_results, keep_links=False)
    sheets: dict[str, Rows] = {}
    cells_seen = 0
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # Some writers state the wrong size.
        rows = sheets[sheet.title] = []
        for line, cells in enumerate(sheet.iter_rows(), 1):
            # Counted here too, because a workbook can list one sheet many times.
            cells_seen += 1 + len(cells)
            if cells_seen > limits.WORKBOOK_SPAN:
                cause = f"the workbook spans over the limit of {limits.WORKBOOK_SPAN:,} rows and cells."
                raise NoslipError(cause, "Empty ones count: delete them, or save it as CSV.", Place(file))
            texts = [_text(cell) for cell in cells]
            if any(texts[limits.TABLE_COLUMNS :]):
                raise too_large(file)
            if any(texts):
                rows.append((line, texts[: limits.TABLE_COLUMNS]))
    return sheets


def _put_in_results(sheets: dict[str, Rows], results: dict[str, Rows]) -> None:
    """A formula whose result was never saved keeps its text, so that it is not taken for a blank."""
    for name, rows in sheets.items():
        saved = dict(results[name])
        for line, cells in rows:
            for position, result in enumerate(saved.get(line, ())):
                cells[position] = result or cells[position]


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ", "seconds")
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(getattr(value, "text", value)).strip()
    style = re.sub(r'"[^"]*"|\\.', "", cell.number_format or "")
    if "%" in style:
        return f"{value * 100:.15g}%"
    if re.fullmatch("0{2,}", style) and value == int(value):
        return str(int(value)).zfill(len(style))
    # Trailing zeros matter to significant figures, but a format must never round an answer.
    if re.fullmatch(r"0\.0{1,15}", style) and float(padded := f"{value:.{len(style) - 2}f}") == value:
        return padded
    return str(value) if isinstance(value, int) else f"{value:.15g}"
