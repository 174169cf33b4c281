"""Reads the class list."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from generator import limits
from generator.errors import Faults, NoslipError, Place, excerpt, listing
from generator.students import Directory, Student
from generator.tables.people import id_columns, name_columns, person_score, student_rows
from generator.tables.reading import read_tables
from generator.tables.table import Table, heading
from generator.tables.writing import unguarded


def read_roster(
    path: Path, notes: list[str], id_column: str | None = None, encoding: str | None = None
) -> list[Student]:
    def score(cells: Sequence[str]) -> int:
        return person_score(cells) + 2 * (id_column is not None and heading(id_column) in map(heading, cells))

    students: dict[str, tuple[Student, Place]] = {}
    faults = Faults()
    for table in read_tables(path, score, notes, encoding):
        for student, place in _students_in(table, id_column, notes, faults):
            first, first_place = students.setdefault(student.id, (student, place))
            if first != student:
                cause = f"the id '{student.id}' is also on line {first_place.line}, with other details."
                faults.add(cause, "Give each student their own id, or remove one row.", place)
            elif first_place is not place:
                notes.append(
                    f"{place}: '{student.id}' is repeated from line {first_place.line}, and was counted once."
                )
    if faults.found:
        raise NoslipError.of(faults.found[:20])
    if not students:
        raise NoslipError(
            "the roster has no students.", "Add a row for each, below the header.", Place(str(path))
        )
    return [student for student, _ in students.values()]


def require_class_size(count: int, place: Place) -> None:
    if count > limits.CLASS_SIZE:
        raise NoslipError(
            f"the class is over the limit of {limits.CLASS_SIZE:,} students.", "Split it.", place
        )


def _students_in(
    table: Table, id_column: str | None, notes: list[str], faults: Faults
) -> list[tuple[Student, Place]]:
    require_class_size(len(table.rows), Place(table.file))
    candidates = id_columns(table)
    if id_column:
        candidates = list(dict.fromkeys([table.named_column(id_column), *candidates]))
    elif not candidates and len(table.header) == 1 and re.fullmatch(r"\S*[0-9@]\S*", table.header[0]):
        notes.append(f"{table.file} has no header, so every line was taken as a student's id.")
        table, candidates = (
            replace(table, header=["id"], rows=[(table.header_line, table.header), *table.rows]),
            [0],
        )
    if not candidates:
        hint = (
            f"Head it student, id, roll no or email, or pass --id-column. The columns are: "
            f"{table.columns_text()}."
        )
        raise NoslipError("no column looks like the students' ids.", hint, table.place())
    rows = student_rows(table, notes)
    candidates = [each for each in candidates if any(cells[each] for _, cells in rows)] or candidates
    main, names = candidates[0], name_columns(table, candidates[0])
    if len(candidates) > 1:
        notes.append(
            f"{table.file}: ids are from the column '{table.header[main]}'. --id-column picks another."
        )
    if table.column("Groups") is not None and table.column("Email address") is not None:
        notes.append(f"{table.file}: Moodle's participants list includes teachers, who get a sheet too.")
    students = []
    for line, cells in rows:
        place = table.place(line)
        ids = [" ".join(unguarded(cells[each]).split()) for each in candidates]
        ids = ["".join(filter(str.isprintable, each)) if not each.isprintable() else each for each in ids]
        present = [each for each in ids if each and each != "-"]
        if not present:
            faults.add(
                f"this row has no id: '{excerpt(' '.join(cells))}'.", "Give it one, or remove the row.", place
            )
        elif line in table.overflowing and (not names or names[-1] < main):
            faults.add(
                "this row has more cells than the header.", "Put quotes around a name with a comma.", place
            )
        elif len(present[0]) > limits.ID_CHARACTERS:
            faults.add(
                f"this id is over the limit of {limits.ID_CHARACTERS} characters.", "Shorten it.", place
            )
        elif re.fullmatch(r"[0-9][.,][0-9]+E\+[0-9]+", present[0]):
            faults.add(
                f"a spreadsheet has rounded this id to {present[0]}.",
                "Format the column as text, and enter it again.",
                place,
            )
        else:
            if present[0] != ids[0]:
                notes.append(f"{place}: no '{table.header[main]}', so this student's id is {present[0]}.")
            spilled = cells[len(table.header) :] if names and names[-1] == len(table.header) - 1 else []
            name = ", ".join(
                filter(None, [" ".join(unguarded(cells[each]) for each in names).strip(), *spilled])
            )
            email = next((each for each in present if "@" in each[1:]), "")
            aliases = tuple(each for each in present[1:] if each != email)
            students.append(
                (
                    Student(
                        present[0],
                        " ".join(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", name).split())[:200],
                        email,
                        aliases,
                    ),
                    place,
                )
            )
    return students


def reconcile(
    issued: Sequence[Student], roster: Sequence[Student], notes: list[str]
) -> tuple[list[Student], list[Student]]:
    """Those already issued, with their details brought up to date, and the newcomers."""
    directory, known, listed = Directory(issued), list(issued), {student.id for student in roster}
    newcomers, seen = [], set()
    for student in roster:
        fits = [
            each
            for each in directory.fitting(student.id)
            if issued[each].id == student.id or issued[each].id not in listed
        ]
        if len(fits) != 1 or fits[0] in seen:
            newcomers.append(student)
            continue
        old = issued[fits[0]]
        seen.add(fits[0])
        known[fits[0]] = Student(
            old.id, student.name or old.name, student.email or old.email, student.aliases or old.aliases
        )
        if old.id != student.id:
            notes.append(f"'{student.id}' on the roster was taken as {old.id}, who already has a sheet.")
    if absent := [student.id for position, student in enumerate(issued) if position not in seen]:
        notes.append(f"Not on this roster, but issued before and kept: {listing(absent)}.")
    return known, newcomers
