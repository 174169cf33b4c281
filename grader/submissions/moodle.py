"""Reads Moodle's Responses report, finding each variant by the reference in its question."""

import html
import re
from collections import Counter
from collections.abc import Sequence
from datetime import datetime
from functools import cache
from typing import NamedTuple

from generator.bank.model import ChoicePart, FormulaPart, Part
from generator.errors import NoslipError, Place, counted, listing
from generator.formula.tree import Node
from generator.moodle.options import formula_options
from generator.roster import require_class_size
from generator.students import Student
from generator.tables.table import Table, heading
from generator.tables.writing import unguarded
from generator.text.dialects import MOODLE, PLAIN
from generator.text.markup import written
from generator.text.wording import Wording
from generator.variants.issued import Issued, Question, label
from grader.reading.cells import Cell, is_blank
from grader.results import Query
from grader.submissions.intake import Intake
from grader.submissions.scripts import (
    MISSING,
    SUBMITTED,
    UNFINISHED,
    Attempt,
    Rule,
    Scorer,
    Scripts,
    choose,
    issued_for,
)
from grader.submissions.times import times_of

_REFERENCE = re.compile(r"Ref:\s*(N[0-9A-F]{6}-[0-9]+-[0-9]+)", re.IGNORECASE)
_DONE = ("finished", "submitted")


class _Row(NamedTuple):
    student: Student
    status: str
    started: datetime | None
    attempt: Attempt
    place: Place


def is_moodle_report(table: Table) -> bool:
    return table.column("Response 1") is not None and table.column("Status", "State") is not None


def read_moodle_reports(tables: Sequence[Table], intake: Intake, rule: Rule, score: Scorer) -> Scripts:
    issued, notes = intake.issued, intake.notes
    if issued.kind != "moodle":
        hint = "Name the folder that `noslip export moodle` wrote."
        raise NoslipError(
            "this is a Moodle report, but the record is of printed sheets.", hint, Place(tables[0].file)
        )
    by_person: dict[str, list[_Row]] = {}
    for table in tables:
        for row in _Report(table, intake).rows():
            by_person.setdefault(row.student.id, []).append(row)
    people = sorted(by_person.values(), key=lambda rows: rows[0].student.sort_key)
    students = [rows[0].student for rows in people]
    for rows in people:
        if len({row.student.email.lower() for row in rows}) > 1:
            hint = 'Correct it in Moodle, or pass --id-column "Email address".'
            raise NoslipError(f"two students share the id '{rows[0].student.id}'.", hint, rows[-1].place)
        if all(row.started for row in rows):
            rows.sort(key=lambda row: row.started or datetime.min)
    finished = {
        position: own
        for position, rows in enumerate(people)
        if (own := [r.attempt for r in rows if r.status.lower() in _DONE])
    }
    if not finished:
        raise NoslipError(
            "the report has no finished attempt.",
            "Download it again once the quiz has closed.",
            Place(tables[0].file),
        )
    chosen = {
        position: finished[position][each] for position, each in choose(issued, finished, rule, score).items()
    }
    # Someone with no attempt drew no variants, so borrows a classmate's to be marked blank on.
    nothing = Attempt(next(iter(chosen.values())).questions, {})
    attempts = [chosen.get(position, nothing) for position in range(len(people))]
    unfinished = [
        row for rows in people for row in rows if row.status.lower() not in _DONE and not is_blank(row.status)
    ]
    intake.queries += [
        Query(row.student.id, f"An attempt is '{row.status}' ({row.place}), and was not marked.")
        for row in unfinished
    ]
    if unfinished:
        notes.append(
            f"Unfinished attempts, not marked: "
            f"{listing(f'{row.student.id} ({row.status})' for row in unfinished)}."
        )
    if several := [students[position].id for position, own in finished.items() if len(own) > 1]:
        notes.append(f"Several attempts (the {rule} counts; --attempt changes that): {listing(several)}.")
    begun = {row.student.id for row in unfinished}
    statuses = [
        SUBMITTED if position in chosen else UNFINISHED if student.id in begun else MISSING
        for position, student in enumerate(students)
    ]
    grades = {position: attempt.moodle_grade for position, attempt in chosen.items() if attempt.moodle_grade}
    return Scripts(
        issued_for(issued, students, attempts),
        [each.answers for each in attempts],
        statuses,
        intake.queries,
        grades,
    )


def _number(text: str) -> float | None:
    return float(text.replace(",", ".")) if re.fullmatch(r"-?[0-9]+([.,][0-9]+)?", text) else None


def _as_reported(text: str) -> str:
    """What is left of an option's text once Moodle has made it plain."""
    return "".join(re.sub(r"<(?!\s)[^>]*>?", "", html.unescape(text)).split()).replace("_", "").casefold()


class _Report:
    def __init__(self, table: Table, intake: Intake) -> None:
        self.table, self.intake = table, intake
        self.issued: Issued = intake.issued
        self.wording = cache(Wording)
        self.foreign: Counter[int] = Counter()
        self.ours: set[int] = set()
        responses = {
            int(found[1]): each
            for each, title in enumerate(table.header)
            if (found := re.fullmatch(r"response([0-9]{1,4})", heading(title)))
        }
        if table.column("Question 1") is None:
            raise NoslipError(
                "this report was saved without the question text, which says who had which variant.",
                'In Results > Responses, under "Display options", tick "question text", '
                'press "Show report", and download it again.',
                table.place(),
            )
        self.slots = {
            slot: (table.named_column(f"Question {slot}"), column) for slot, column in responses.items()
        }

    def rows(self) -> list[_Row]:
        table, intake = self.table, self.intake
        require_class_size(len(table.rows), Place(table.file))
        columns = {
            name: table.column(name) for name in ("First name", "ID number", "Email address", "Username")
        }
        columns |= {
            "Last name": table.column("Last name", "Surname"),
            "Status": table.column("Status", "State"),
        }
        columns |= {
            "Started": table.column("Started", "Started on"),
            "id": table.named_column(intake.id_column) if intake.id_column else None,
        }
        columns["Grade"] = next(
            (each for each, title in enumerate(table.header) if title.startswith("Grade/")), None
        )
        maximum = (
            None if columns["Grade"] is None else _number(table.header[columns["Grade"]].partition("/")[2])
        )
        fields = [
            {
                name: "" if each is None or is_blank(cells[each]) else unguarded(cells[each])
                for name, each in columns.items()
            }
            for _, cells in table.rows
        ]
        rows = []
        for (line, cells), field, started in zip(
            table.rows, fields, times_of([each["Started"] for each in fields]), strict=True
        ):
            place = table.place(line)
            student_id = field["id"] or field["ID number"] or field["Email address"] or field["Username"]
            if not student_id and not field["Status"]:
                intake.notes.append(f"{place}: skipped, since it is not a student's row.")
                continue
            if not student_id:
                raise NoslipError(
                    "this attempt has no ID number or email address.",
                    "Name another column with --id-column.",
                    place,
                )
            student = Student(
                student_id, f"{field['First name']} {field['Last name']}".strip(), field["Email address"]
            )
            grade = _number(field["Grade"])
            attempt = self._attempt(cells, place) if field["Status"].lower() in _DONE else Attempt((), {})
            rows.append(
                _Row(
                    student,
                    field["Status"],
                    started,
                    attempt._replace(
                        moodle_grade=(grade, maximum) if grade is not None and maximum else None
                    ),
                    place,
                )
            )
        if self.foreign and (not self.ours or self.ours & set(self.foreign)):
            slot = min(self.ours & set(self.foreign) or self.foreign)
            cause = (
                f"question {slot} has no reference from this export in "
                f"{counted(self.foreign[slot], 'attempt')}."
            )
            raise NoslipError(
                cause,
                "Name the folder whose quiz.xml was imported, and keep each question's Ref line.",
                table.place(),
            )
        if not self.foreign:
            return rows
        intake.notes.append(
            f"{table.file}: not marked, since not from this export: "
            f"question {listing(map(str, self.foreign))}. "
            "Totals leave that out, so they are not compared with Moodle's."
        )
        return [row._replace(attempt=row.attempt._replace(moodle_grade=None)) for row in rows]

    def _attempt(self, cells: list[str], place: Place) -> Attempt:
        issued, questions, answers = self.issued, list[Question](), {}
        for slot, (text_column, response_column) in self.slots.items():
            references = [each.upper() for each in _REFERENCE.findall(cells[text_column])]
            position = next(
                (
                    issued_at
                    for each in references
                    if (issued_at := self.intake.directory.exact.get(each)) is not None
                ),
                None,
            )
            if position is None:
                self.foreign[slot] += 1
                continue
            self.ours.add(slot)
            (question,) = issued.questions[position]
            pool = issued.assignment.questions[question.number - 1]
            free = set(range(question.number, question.number + pool.pick)) - {
                each.number for each in questions
            }
            if not free:
                hint = "The quiz must draw from each category only as often as the export said."
                raise NoslipError(
                    f"this attempt has '{question.variants.problem.id}' too many times.", hint, place
                )
            questions.append(question._replace(number=min(free)))
            parts = question.variants.problem.parts
            for index, (part, typed) in enumerate(
                zip(parts, _split(unguarded(cells[response_column]), len(parts)), strict=True)
            ):
                picked = self._picked(part, question, typed)
                answer = typed if picked is None else Cell.of(typed, picked=picked)
                if picked is None and isinstance(part, ChoicePart) and not is_blank(typed):
                    answer = Cell.of(typed, fault="Moodle's report does not show which option this is")
                answers[label(min(free), index)] = answer
        return Attempt(sorted(questions, key=lambda each: each.number), answers)

    def _picked(self, part: Part, question: Question, typed: str) -> int | Node | None:
        """Moodle reports an option's text, which must never be taken for a letter."""
        options: list[tuple[str, int | Node]] = []
        for dialect in (MOODLE, PLAIN) if typed and not getattr(typed, "fault", "") else ():
            if isinstance(part, ChoicePart):
                wording = self.wording(question.variants, dialect)
                options += [
                    (wording.line(each.text, question.row), index) for index, each in enumerate(part.options)
                ]
            elif isinstance(part, FormulaPart):
                options += [
                    (written(each.markdown, dialect, True), each.formula)
                    for each in formula_options(question.variants.problem, part)
                ]
        for spelling in (lambda text: "".join(html.unescape(text).split()), _as_reported):
            fits = {
                meaning
                for text, meaning in options
                if spelling(re.sub(r"</?(?:strong|em|code)>", "", text)) == spelling(typed)
            }
            if len(fits) == 1:
                return fits.pop()
        return None


def _split(response: str, count: int) -> list[str]:
    """Takes apart `part 1: 1.989; part 2: ; part 3:`, in which typed semicolons are not escaped."""
    if is_blank(response):
        return [""] * count
    pieces = re.split(r"(?:^|; ?)part ([0-9]{1,2}):", response)
    if count == 1 and len(pieces) == 1:
        return [response]
    typed, lost = (
        [piece.strip() for piece in pieces[2::2]],
        Cell.of(response, fault="Moodle's report does not show this part on its own"),
    )
    if pieces[0] or len(typed) > count or pieces[1::2] != [str(each + 1) for each in range(len(typed))]:
        return [lost] * count
    # A typed "<" makes Moodle cut the cell short, from within the last part that is left.
    return typed if len(typed) == count else [*typed[:-1], *[lost] * (count - len(typed) + 1)]
