"""CSV that a spreadsheet opens as it was meant."""

import codecs
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

NEWLINE = "\r\n"
_NUMBER = re.compile(r"[-+]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?[0-9]+)?|-")
_ACTIVE = re.compile(r"\s*[-+=@＝＋－＠]|[\t\r]")
_SUSPECT_START = re.compile(r"\0[-+=@＝＋－＠\s]")
# So few stay in the processor's cache.
_ROWS_AT_ONCE = 500


def inert(cell: str) -> str:
    """An apostrophe stops a spreadsheet from running the cell as a formula."""
    return "'" + cell if _ACTIVE.match(cell) and not _NUMBER.fullmatch(cell) else cell


def unguarded(cell: str) -> str:
    """Undoes `inert`, and the same guard in Moodle's downloads."""
    return cell[1:] if cell[:1] == "'" and _ACTIVE.match(cell, 1) else cell


def _needs_quotes(text: str) -> bool:
    return "," in text or '"' in text or "\n" in text or "\r" in text


def csv_fields(cells: Sequence[str]) -> Sequence[str]:
    """Most columns need no guard and no quotation marks, which one look at the whole of each shows."""
    whole = "\0" + "\0".join(cells)
    if _SUSPECT_START.search(whole):
        cells = [*map(inert, cells)]
    if _needs_quotes(whole):
        return [
            '"' + each.replace('"', '""') + '"' if each and _needs_quotes(each) else each for each in cells
        ]
    return cells


def csv_lines(columns: Iterable[Sequence[str]]) -> Iterator[str]:
    """Without their endings."""
    return map(",".join, zip(*map(csv_fields, columns), strict=True))


def _lines(rows: Sequence[Sequence[str]]) -> Iterable[str]:
    """As the csv module writes them, which takes three times as long."""
    if len(set(map(len, rows))) > 1 or len(rows[0]) < 2:
        # A lone empty cell is quoted, or it would be an empty line.
        return (",".join(csv_fields(row)) or '""' * len(row) for row in rows)
    return csv_lines(zip(*rows, strict=True))


def csv_bytes(header: Sequence[str], rows: Iterable[Sequence[str]]) -> bytes:
    remaining = iter(rows)
    return csv_file(header, map(_lines, iter(lambda: list(islice(remaining, _ROWS_AT_ONCE)), [])))


def csv_file(header: Sequence[str], batches: Iterable[Iterable[str]]) -> bytes:
    """From batches of lines: UTF-8, with a byte-order mark where Excel needs one to show the text."""
    # One growing buffer, since joining pieces would hold a large file twice.
    file, is_ascii = io.BytesIO(), True
    for lines in chain([_lines([header])], batches):
        # Line by line, since one Greek letter would widen the whole of a joined text.
        encoded = [each.encode("utf-8", "replace") for each in lines]
        text = NEWLINE.encode().join([*encoded, b""]).replace(b"\0", b" ")
        if is_ascii and not text.isascii():
            file, is_ascii = io.BytesIO(codecs.BOM_UTF8 + file.getvalue()), False
            file.seek(0, io.SEEK_END)
        file.write(text)
    return file.getvalue()
