"""Which column of Moodle's Responses report is which.

Headings are in the teacher's language, but the order is fixed: last name, first name, the site's choice of
identifiers, status, start, end, duration, grade, then each slot's question, response and right answer.
"""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from noslip.core.diagnostics.errors import NoslipError
from noslip.core.patterns import pattern
from noslip.core.tables.table import Table, heading
from noslip.generator.exports.moodle.references import REFERENCE
from noslip.grader.platforms.moodle.responses import FIRST_PIECE
from noslip.grader.reading.cells import is_blank

_NUMBER = r"-?\d+(?:[.,٫]\d+)?"
_GRADE_HEADING = pattern(rf"[^\d/]+/ ?({_NUMBER})")
_TIME = pattern(r"(?=.*\d{4}).*\d ?[:.h時时시] ?\d\d(?!\d)")
_WORD = pattern(r"\d+[a-z]*|[^\W\d]+")


class Slot(NamedTuple):
    # As the teacher numbered it, such as 2b.
    name: str
    question: int
    response: int


class Layout(NamedTuple):
    slots: list[Slot]
    names: list[int]
    # The user's own choice, ID number, email address and username. The first that a row has is its id.
    identifiers: list[int | None]
    status: int | None
    started: int | None
    completed: int | None
    grade: int | None
    maximum: float | None


def number_in(text: str) -> float | None:
    return float(re.sub("[,٫]", ".", text)) if re.fullmatch(_NUMBER, text) else None


def report_header_score(cells: Sequence[str]) -> int:
    """Finds the header in any language, by the grade's heading."""
    return 3 * any(map(_GRADE_HEADING.fullmatch, cells[4:]))


def is_moodle_report(table: Table) -> bool:
    if table.column("Response 1") is not None and table.column("Status", "State") is not None:
        return True
    sample = [cells for _, cells in table.rows[:200]]
    if any(REFERENCE.search("\n".join(cells[1:])) for cells in (table.header, *sample)):
        return True
    grade = _grade_column(table)
    return grade is not None and (
        (grade >= 6 and _holds(table, grade - 3, _TIME.match) and _holds(table, grade - 2, _TIME.match))
        or any(_holds(table, each, FIRST_PIECE.match) for each in range(grade + 1, len(table.header)))
    )


def not_shown(table: Table, what: str, box: str) -> NoslipError:
    return NoslipError(
        f"this report was saved without {what}.",
        f'In Results > Responses, under "Display options", tick "{box}", '
        'press "Show report", and download it again.',
        table.place(),
    )


def layout_of(table: Table, id_column: str | None) -> Layout:
    if any(REFERENCE.search(title) or re.fullmatch(r"\S+@\S+|-", title) for title in table.header):
        raise NoslipError(
            "this is a student's row, not the report's header.", "Download it in English.", table.place()
        )
    slots, grade = _slots(table), _grade_column(table)
    before = range(slots[0].question)
    times = [each for each in before if _holds(table, each, _TIME.match)]
    started = _first(table.column("Started", "Started on"), *times)
    status = _first(table.column("Status", "State"), started - 1 if started and started > 2 else None)
    who = before[: _first(status, started, grade)]
    emails = [each for each in reversed(who) if _holds(table, each, lambda cell: "@" in cell)]
    email = _first(table.column("Email address"), *emails)
    if status is not None and status == email:
        status = None
    first, last = table.column("First name"), table.column("Last name", "Surname")
    number, username = table.column("ID number"), table.column("Username")
    names = [each for each in (first, last) if each is not None]
    if len(names) < 2 and len(who) >= 2 and {0, 1}.isdisjoint((email, number, username)):
        names = [1, 0]
    if number is None and username is None:
        number, username = _number_and_username(table, who[2:email], names)
    return Layout(
        slots,
        names,
        [table.named_column(id_column) if id_column else None, number, email, username],
        status,
        started,
        started + 1 if started is not None and started + 1 in times else None,
        grade,
        None if grade is None else number_in(table.header[grade].partition("/")[2].strip()),
    )


def _first(*columns: int | None) -> int | None:
    return next((each for each in columns if each is not None), None)


def _filled(table: Table, column: int) -> list[str]:
    return [cells[column] for _, cells in table.rows if not is_blank(cells[column])]


def _holds(table: Table, column: int, test: Callable[[str], object]) -> bool:
    cells = _filled(table, column)[:200]
    return 2 * sum(bool(test(cell[:200])) for cell in cells) > len(cells)


def _grade_column(table: Table) -> int | None:
    return _first(*(at for at, title in enumerate(table.header) if _GRADE_HEADING.fullmatch(title)))


def _number_and_username(table: Table, columns: range, names: list[int]) -> tuple[int | None, int | None]:
    """Moodle puts these before the email address, the username first. A username has no capitals."""
    personal = []
    for column in columns:
        pairs = {
            (cells[column], *(cells[each] for each in names))
            for _, cells in table.rows
            if not is_blank(cells[column])
        }
        if len({value for value, *_ in pairs}) == len(pairs) > 0:
            personal.append(column)
    numbers = [each for each in personal[:2] if _holds(table, each, re.compile(r"\S*\d\S*$").match)]
    usernames = [each for each in personal[:1] if _holds(table, each, str.islower)]
    if len(numbers) == 2:
        return numbers[1], numbers[0]
    return _first(*(each for each in numbers if each not in usernames)), _first(*usernames)


def _slots(table: Table) -> list[Slot]:
    header, ours = table.header, list[int]()
    for column, title in enumerate(header):
        cited = [bool(REFERENCE.search(cell)) for cell in _filled(table, column)]
        if column - 1 in ours:
            if (cited and all(cited)) or heading(title).startswith(("question", "rightanswer")):
                raise not_shown(table, "the students' responses", "response")
        elif any(cited):
            ours.append(column)
    if not ours:
        raise _why_no_reference(table)
    if ours[-1] == len(header) - 1:
        raise not_shown(table, "the students' responses", "response")
    # Other slots' questions are headed by the same word as ours.
    words = [_WORD.findall(title) for title in header]
    stem = set(words[ours[0]]) - set(words[ours[0] + 1])
    return [
        Slot(" ".join(word for word in words[column] if word not in stem) or title, column, column + 1)
        for column, title in enumerate(header[:-1])
        if column in ours or (stem and stem <= set(words[column]) and column - 1 not in ours)
    ]


def _why_no_reference(table: Table) -> NoslipError:
    grade = _grade_column(table)
    after = range(0 if grade is None else grade + 1, len(table.header))
    if after and all(re.search(rf"/ ?{_NUMBER}$", table.header[each]) for each in after):
        hint = 'Download Results > Responses instead, with "question text" ticked.'
        return NoslipError("this is Moodle's Grades report, which holds no answers.", hint, table.place())
    if not any(_filled(table, each) for each in after):
        return no_finished_attempt(table)
    # A cloze question's boxes come out as underscores.
    if table.column("Question 1") is not None or any(
        _holds(table, each, lambda cell: "_____" in cell) for each in after
    ):
        hint = "Name the report of a quiz made from quiz.xml, and keep each question's Ref line."
        return NoslipError("its questions have no reference from this export.", hint, table.place())
    return not_shown(table, "the question text, which says who had which variant", "question text")


def no_finished_attempt(table: Table) -> NoslipError:
    hint = "Download it again once the quiz has closed."
    return NoslipError("the report has no finished attempt.", hint, table.place())
