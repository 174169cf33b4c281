"""A table as read from any file: rows of text, with their line numbers."""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise

from noslip.core import limits
from noslip.core.diagnostics.errors import NoslipError, Place, counted, excerpt, listing
from noslip.core.diagnostics.notes import Diagnostic, Diagnostics
from noslip.core.frozen import frozen

# How strongly a row looks like the header that the caller expects; 0 for not at all.
HeaderScore = Callable[[Sequence[str]], int]
Rows = list[tuple[int, list[str]]]


class HiddenCells(list[str]):
    """A row that the workbook does not show. A filter hides rows too, so it is still read."""


@frozen(eq=False)
class Table:
    file: str
    header: list[str]
    header_line: int
    # Rows that are not empty, each at least as long as the header.
    rows: list[tuple[int, list[str]]]
    # Lines with more cells than the header, whose cells may be in the wrong columns.
    overflowing: frozenset[int] = frozenset()
    separator: str = ""
    hidden: frozenset[int] = frozenset()

    def place(self, line: int = 0) -> Place:
        return Place(self.file, line or self.header_line)

    def column(self, *names: str) -> int | None:
        """The first of these headings that the table has, whatever its case and punctuation."""
        headings = [heading(cell) for cell in self.header]
        return next((headings.index(heading(name)) for name in names if heading(name) in headings), None)

    def named_column(self, name: str) -> int:
        """A column that the user named."""
        exact = [" ".join(cell.split()) for cell in self.header]
        wanted = " ".join(name.split())
        position = exact.index(wanted) if wanted in exact else self.column(name, f"column {name}")
        if position is None:
            raise NoslipError(
                f"there is no column '{name}'.", f"The columns are: {self.columns_text()}.", self.place()
            )
        return position

    def columns_text(self) -> str:
        return listing((f"'{excerpt(cell, 40)}'" for cell in self.header), 20)


# Makes a table of a file's rows, given its name, the score of a header, the notes and the separator.
Layout = Callable[[str, Rows, HeaderScore, Diagnostics, str], Table]


def heading(cell: str) -> str:
    return re.sub(r"[\W_]+", "", cell[:300].casefold())


def too_large(file: str) -> NoslipError:
    return NoslipError(
        f"the table is over the limit of {limits.TABLE_ROWS:,} rows, {limits.TABLE_COLUMNS:,} columns "
        f"or {limits.TABLE_CELLS:,} cells.",
        "Split it into several files.",
        Place(file),
    )


def header_position(rows: Sequence[tuple[int, list[str]]], score: HeaderScore) -> tuple[int, int]:
    """The best score among the first rows, and the first row that has it."""
    scores = [score(cells) for _, cells in rows[:30]]
    return (max(scores), scores.index(max(scores))) if scores else (0, 0)


def table_of(
    file: str, rows: list[tuple[int, list[str]]], score: HeaderScore, notes: Diagnostics, separator: str = ""
) -> Table:
    if not rows:
        raise NoslipError(
            "the file is empty.", "Save it again, with a header row and a row for each student.", Place(file)
        )
    _, start = header_position(rows, score)
    if start:
        notes.append(
            Diagnostic(
                "skipped-rows",
                f"skipped {counted(start, 'title row')} above the header on line {rows[start][0]}.",
                Place(file),
            )
        )
    (header_line, header), body = rows[start], rows[start + 1 :]
    if len(header) * len(body) > limits.TABLE_CELLS:
        raise too_large(file)
    width = len(header)
    usual = max(width, min((len(cells) for _, cells in body), default=0) if len(body) > 1 else 0)
    overflowing = set()
    for line, cells in body:
        if len(cells) < width:
            cells += [""] * (width - len(cells))
        elif (
            len(cells) > width
            and separator
            and (any(cells[width:]) or (len(cells) > usual and _splits_number(cells, separator)))
        ):
            overflowing.add(line)
    if not separator and any(any(cells[width:]) for _, cells in body):
        widest = max(len(cells) for _, cells in body)
        for cells in (header, *(cells for _, cells in body)):
            cells += [""] * (widest - len(cells))
    hidden = frozenset(() if separator else (line for line, cells in body if isinstance(cells, HiddenCells)))
    return Table(file, header, header_line, body, frozenset(overflowing), separator, hidden)


def chosen_tables(
    sheets: dict[str, Rows], file: str, score: HeaderScore, notes: Diagnostics, layout: Layout
) -> list[Table]:
    """Of a file's several sheets, those that have the expected header."""
    filled = {name: rows for name, rows in sheets.items() if rows}
    scores = {name: header_position(rows, score)[0] for name, rows in filled.items()}
    # A sheet with only one telling heading is used only if there is no better.
    enough = min(2, max(scores.values(), default=0))
    chosen = [name for name in filled if scores[name] >= enough][: None if enough else 1]
    notes += [
        Diagnostic(
            "unused-sheet", f"the sheet '{name}' was not used: it lacks the expected columns.", Place(file)
        )
        for name in filled
        if name not in chosen
    ]
    tables = [
        layout(file if len(filled) == 1 else f"{file} [{name}]", filled[name], score, notes, "")
        for name in chosen
    ]
    return tables or [table_of(file, [], score, notes)]


def _splits_number(cells: list[str], separator: str) -> bool:
    pairs = pairwise(cells[1:])
    return separator == "," and any(
        re.fullmatch(r"-?[0-9]+", left) and re.match(r"[0-9]+(?![0-9.])", right) for left, right in pairs
    )
