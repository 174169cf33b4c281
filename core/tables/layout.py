"""Finds where a roster's students start, when its header is in an unknown language or is missing."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import median_low

from noslip.core.diagnostics.errors import NoslipError, Place, counted, listing
from noslip.core.diagnostics.notes import Diagnostic, Diagnostics
from noslip.core.patterns import pattern
from noslip.core.tables.bystanders import quoted
from noslip.core.tables.contents import IDENTIFIERS, Column, Kind, columns_of, kind_of, shape_of
from noslip.core.tables.headings import id_rank, names_a_list
from noslip.core.tables.people import person_score
from noslip.core.tables.table import HeaderScore, Rows, Table, header_position, heading, table_of

_ID_TO_COME = pattern(r"(?i)t\.?b\.?[acd]\.?|pending|unknown|none|nil|new|late|#?n/?a|\?+|-+|xx+")


def roster_table(file: str, rows: Rows, score: HeaderScore, notes: Diagnostics, separator: str = "") -> Table:
    """A table with no header gets the headings 'column 1', 'column 2' and so on."""
    rows = _without_comments(file, rows, score, notes)
    best, start = header_position(rows, score)
    if best > 1 or not rows:
        return table_of(file, rows, score, notes, separator)
    if len(rows) == 1 and not best and _is_a_list(rows[0][1]):
        rows = [(rows[0][0], [cell]) for cell in rows[0][1] if cell]
    width = max(len(cells) for _, cells in rows)
    if width == 1 and not best and re.fullmatch(r"\S*[0-9@]\S*", rows[0][1][0]):
        return _headerless(file, rows, width, notes, separator)
    if not score(rows[0][1]) and _is_like_the_rest(rows, width):
        return _headerless(file, rows, width, notes, separator)
    usual = median_low(_filled(cells) for _, cells in rows[-300:])
    wide = [row for row in rows[:300] if _filled(row[1]) >= min(2, usual)]
    ids = _id_like(columns_of(wide[1:] or wide, width))
    announced = best and 2 * _filled(rows[start][1]) >= usual and not _fits(rows[start][1], ids)
    first = next((position for position, (_, cells) in enumerate(rows[:30]) if _fits(cells, ids)), None)
    if first is None or (announced and (start < first or _heads(rows[start][1], ids, usual))):
        return table_of(file, rows, score, notes, separator)
    if headers := [cells for _, cells in rows[:first] if _heads(cells, ids, usual)]:
        notes.append(
            Diagnostic("header-guessed", f"'{quoted(headers[-1])}' was taken as the header.", Place(file))
        )
        return table_of(file, rows, lambda cells: cells is headers[-1], notes, separator)
    titles = next((each for each in range(first) if not _is_title(rows[each][1], usual)), first)
    if titles:
        skipped = listing(f"'{quoted(cells)}'" for _, cells in rows[:titles])
        notes.append(
            Diagnostic("skipped-rows", f"skipped {counted(titles, 'title row')}: {skipped}.", Place(file))
        )
    return _headerless(file, rows[titles:], width, notes, separator)


def _is_a_list(cells: Sequence[str]) -> bool:
    """A class on one line, as pasted from an email. One student's identifiers are of different kinds."""
    kinds = [kind_of(cell) for cell in cells if cell]
    is_coded = all(re.search(r"[\d@]", cell) for cell in cells if cell)
    return is_coded and len(kinds) > 2 and len(set(kinds)) == 1 and kinds[0] in IDENTIFIERS


def side_by_side(table: Table, notes: Diagnostics) -> list[Table]:
    """A list that was set out for printing may go on to the right, under the same headings."""
    titles = [heading(cell) for cell in table.header]
    filled = [position for position, title in enumerate(titles) if title]
    starts = [each for each in filled if titles[each] == titles[filled[0]]]
    spans = [slice(start, end) for start, end in pairwise([*starts, len(titles)])]
    blocks = {tuple(filter(None, titles[span])) for span in spans}
    if len(spans) < 2 or len(blocks) > 1 or all(id_rank(cell) is None for cell in table.header):
        return [table]
    words = f"{len(spans)} lists stand side by side, and all were read."
    notes.append(Diagnostic("layout", words, Place(table.file)))
    return [
        replace(
            table,
            header=table.header[span],
            rows=[(line, cells[span]) for line, cells in table.rows if any(cells[span])],
        )
        for span in spans
    ]


def _headerless(file: str, rows: Rows, width: int, notes: Diagnostics, separator: str) -> Table:
    notes.append(
        Diagnostic(
            "no-header",
            f"{file} has no header, so every line was taken as a student, from '{quoted(rows[0][1])}'.",
        )
    )
    header = [f"column {number}" for number in range(1, width + 1)]
    return table_of(file, [(0, header), *rows], lambda _: 0, notes, separator)


def _without_comments(file: str, rows: Rows, score: HeaderScore, notes: Diagnostics) -> Rows:
    marked = [(line, cells) for line, cells in rows if cells[0].startswith("#")]
    # A header may start with #, and so may every id, and a spreadsheet's #N/A.
    comments = {
        line: cells
        for line, cells in marked
        if (re.match(r"#+\s", cells[0]) or (_filled(cells) == 1 and not re.fullmatch(r"#[^#\s]+", cells[0])))
        and not score(cells)
    }
    if comments:
        quotes = listing((f"line {line} ('{quoted(cells)}')" for line, cells in comments.items()), 5)
        notes.append(Diagnostic("skipped-rows", f"skipped, as a comment: {quotes}.", Place(file)))
    return [row for row in rows if row[0] not in comments]


def first_table(table: Table, notes: Diagnostics) -> Rows:
    """Some exports go on to a second table, under another header, about the same people."""
    rows = table.rows
    for position, ((above, before), (line, cells)) in enumerate(pairwise(rows), 1):
        titled = line == above + 1 and _filled(before) == 1 < _filled(cells)
        if not (titled or line > above + 1) or cells[: len(table.header)] == table.header:
            continue
        if person_score(cells) < 2 or re.search(r"\d{4}|@", "".join(cells)):
            continue
        # A lone id is a student; a lone phrase is the second table's title.
        first = rows[: position - (titled and kind_of("".join(before)) not in IDENTIFIERS)]
        uses = Counter(cell for _, earlier in first for cell in earlier if len(cell) > 3)
        for _, later in rows[position + 1 :]:
            if any(kind_of(cell) in IDENTIFIERS for cell in later) and 1 not in map(uses.get, later):
                cause = (
                    f"a second table starts here, with other headings and other people: '{quoted(later)}'."
                )
                raise NoslipError(
                    cause, "Put everyone under one header, or remove this table.", table.place(line)
                )
        notes.append(
            Diagnostic(
                "second-table",
                "a second table starts here. It adds nobody, and was not used.",
                table.place(line),
            )
        )
        return first
    return rows


def _filled(cells: Sequence[str]) -> int:
    return sum(map(bool, cells))


def _is_like_the_rest(rows: Rows, width: int) -> bool:
    """A word in lower case may be a heading or a username. A spare sheet does less harm than a lost one."""
    first, columns = rows[0][1], columns_of(rows[1:], width)
    if len(rows) < 2 or len(first) < width or any(map(names_a_list, first)):
        return False
    pairs = [(kind_of(cell), column) for cell, column in zip(first, columns, strict=True) if column.values]
    logins = [kind is Kind.HANDLE and column.kind in (Kind.HANDLE, Kind.CODE) for kind, column in pairs]
    return any(logins) and all(
        is_login or kind is column.kind for is_login, (kind, column) in zip(logins, pairs, strict=True)
    )


def _id_like(columns: Sequence[Column]) -> dict[int, Column]:
    """Plain words count only beside names, since a header may be in lower case too."""
    named = any(column.kind is Kind.NAME for column in columns)
    found = {
        position: column
        for position, column in enumerate(columns)
        if column.kind in IDENTIFIERS and column.is_full and column.is_unique
    }
    coded = {
        position: column for position, column in found.items() if re.search(r"[\d@]", "".join(column.values))
    }
    return coded or (found if named else {})


def _fits(cells: Sequence[str], ids: dict[int, Column]) -> bool:
    """Whether any of the row's ids looks like those of the others."""
    for position, column in ids.items():
        cell = cells[position] if position < len(cells) else ""
        if _ID_TO_COME.fullmatch(cell) and _filled(cells) > 1 and not column.is_counter:
            return True
        if kind_of(cell) is Kind.EMAIL or (column.kind is Kind.NUMBER and kind_of(cell) is Kind.NUMBER):
            return True
        if column.kind is not Kind.NUMBER and re.search(r"\d", cell) and kind_of(cell) in IDENTIFIERS:
            if (
                len(cells) == 1
                or column.kind is Kind.HANDLE
                or shape_of(cell) in map(shape_of, column.values)
            ):
                return True
        elif kind_of(cell) is column.kind is Kind.HANDLE and Kind.NAME in map(kind_of, cells):
            return True
    return False


def _heads(cells: Sequence[str], ids: dict[int, Column], usual: int) -> bool:
    """A header has words, where the rows below have ids."""
    titles = [
        cells[position] if position < len(cells) else ""
        for position, column in ids.items()
        if not column.is_counter
    ]
    return not _is_title(cells, usual) and all(each and not re.search(r"\d\d|@", each) for each in titles)


def _is_title(cells: Sequence[str], usual: int) -> bool:
    if usual == 1:
        return bool(re.search(r"\s.*\d|\d.*\s", cells[0])) and bool(re.search(r"[^\W\d]{4}", cells[0]))
    return _filled(cells) == 1 or cells[0].endswith((":", "："))
