"""Canvas's gradebook export, cut to who the students are and one assignment, for Canvas to import."""

import codecs
import re
from collections.abc import Sequence

from noslip.core.diagnostics.errors import NoslipError, listing
from noslip.core.diagnostics.notes import Diagnostic, Diagnostics
from noslip.core.patterns import pattern
from noslip.core.tables.table import Table, heading
from noslip.core.tables.writing import csv_bytes
from noslip.grader.platforms.interface import Graded
from noslip.grader.platforms.worksheets import note_gaps, students_of
from noslip.grader.submissions.accounts import Account
from noslip.grader.submissions.scripts import EXCUSED, SUBMITTED

# Canvas's importer wants these headings, in this order, whatever the user's language.
_NAMES = ("Student", "LastName", "FirstName")
_IDS = ("SIS User ID", "SIS Login ID", "Integration ID")
_IDENTITY = (*_NAMES, "ID", *_IDS, "Root Account", "Section")
_ASSIGNMENT = pattern(r"(.*) \([0-9]+\)", re.DOTALL)
_NO_MARK = ("", "N/A", "-")


def _columns(table: Table, titles: Sequence[str]) -> dict[str, int]:
    return {title: column for title in titles if (column := table.column(title)) is not None}


def accounts_in(table: Table) -> list[Account] | None:
    names, key = _columns(table, _NAMES).values(), table.column("ID")
    if not names or key is None or table.column("Section") is None:
        return None
    ids = _columns(table, _IDS).values()
    return [
        Account(cells[key], " ".join(cells[e] for e in names), [cells[e] for e in ids if cells[e]])
        for cells in _student_rows(table)
    ]


def _student_rows(table: Table) -> list[list[str]]:
    key = table.named_column("ID")
    for line, cells in table.rows:
        if cells[key] and (not cells[key].isdecimal() or line in table.overflowing):
            raise NoslipError("this row is not as Canvas wrote it.", "Export it again.", table.place(line))
    return [cells for _, cells in table.rows if cells[key]]


def _target(table: Table, rows: Sequence[list[str]], title: str) -> int | None:
    """Marks are written over only in a column that has the assignment's very title."""
    titles = {at: found[1] for at, each in enumerate(table.header) if (found := _ASSIGNMENT.fullmatch(each))}
    same = [at for at, each in titles.items() if heading(each) == heading(title)]
    ours = set(re.findall(r"\w+", title.casefold()))
    alike = [
        at
        for at, each in titles.items()
        if len(titles) == 1 or ours <= (theirs := set(re.findall(r"\w+", each.casefold()))) or theirs <= ours
    ]
    if len(same) > 1:
        # A column with no number would be imported into whichever of them Canvas finds first.
        raise NoslipError(
            f"several columns have this assignment's title: {listing(table.header[at] for at in same)}.",
            "Delete all of them but the one to fill, and grade again.",
            table.place(),
        )
    if same:
        return same[0]
    return alike[0] if len(alike) == 1 and all(cells[alike[0]] in _NO_MARK for cells in rows) else None


def _points(table: Table, column: int) -> float:
    """Canvas's importer, too, takes the last comma or point for the decimal mark."""
    row = next((cells for _, cells in table.rows if "pointspossible" in map(heading, cells)), None)
    found = re.fullmatch(r"([0-9][0-9., ]*?)(?:[.,]([0-9]+))?", row[column]) if row else None
    return float(f"{re.sub('[^0-9]', '', found[1])}.{found[2] or 0}") if found else 0


def filled_gradebook(table: Table, accounts: Sequence[Account], graded: Graded, notes: Diagnostics) -> bytes:
    marked, statuses = graded.marked, graded.statuses
    rows, title = _student_rows(table), marked.issued.assignment.title
    column = _target(table, rows, title)
    own_points = 0 if column is None else _points(table, column)
    points = own_points or float(marked.out_of.max())
    identity = _columns(table, _IDENTITY)
    written, filled, left, excused = [], set(), [], []
    for cells, account, student in zip(rows, accounts, students_of(accounts, graded), strict=True):
        # An empty cell would erase what Canvas has.
        mark = "" if column is None else cells[column]
        if student is None or statuses[student] not in (SUBMITTED, EXCUSED):
            left.append(account.name)
        else:
            filled.add(student)
            if mark.upper() == "EX" and statuses[student] == SUBMITTED:
                excused.append(account.name)
            else:
                mark = (
                    "EX" if statuses[student] == EXCUSED else f"{float(marked.shares[student]) * points:.2f}"
                )
        written.append([*(cells[each] for each in identity.values()), mark])
    if column is None:
        where = (
            f"are in a new column, '{title}', since no one column is plainly this assignment's. To fill one "
            f"that exists, head it '{title} (its number)' in your export, and grade again"
        )
    elif own_points:
        where = f"are in the column '{table.header[column]}', scaled to its {points:g} points"
    else:
        where = (
            f"are in the column '{table.header[column]}'. Your export gives it no Points Possible, "
            f"so the import sets them to {points:g}"
        )
    notes.append(Diagnostic("worksheet", f"worksheet.csv is for Canvas's Grades > Import. Marks {where}."))
    if excused:
        notes.append(
            Diagnostic("worksheet", f"worksheet.csv: left excused, as in Canvas: {listing(excused, 30)}.")
        )
    note_gaps(table, graded, filled, left, notes)
    top = ["    Points Possible", *[""] * (len(identity) - 1), f"{points:.2f}"]
    header = [*identity, title if column is None else table.header[column]]
    # With a byte-order mark, Canvas does not know the heading LastName.
    return csv_bytes(header, [top, *written]).removeprefix(codecs.BOM_UTF8)
