"""Marks wrong answers to every shipped problem, and searches what is said for a programmer's notation."""

import random
import re

import numpy as np
import pytest

import noslip
from noslip.core.arrays import take_rows
from noslip.core.problem.issued import label
from noslip.core.problem.model import Worked
from noslip.core.problem.parts.number import NumericPart, key_of, numeric_parts
from noslip.core.problem.parts.written import WrittenPart
from noslip.core.problem.working import rework
from noslip.generator.issuing.course import course_of_folder
from noslip.generator.loading.banks import shipped_banks
from noslip.grader.diagnosis.candidates import candidates_of
from tests.course import rows_of
from tests.grader.reports.reading import visible, words_in

STUDENTS = 12
NOTATION = re.compile(
    r"[0-9][eE][-+]?[0-9]"  # 8.2e+04
    r"|\w_[\w(]"  # p_top
    r"|[a-z]:[A-Za-z]"  # unit:D
    r"|[\w)][*^][\w(]"  # N*m
    r"|\b(?:nan|inf|sqrt)\b|[\\}\ufdd0]"
    r"|\{(?! )"  # A brace that stands alone is that of typeset cases.
)


def wrong_answers(issued):
    """Students take turns at the declared slips and at inferred ones, and type as a calculator shows."""
    chance, script = random.Random(0), {}
    for at, (student, questions) in enumerate(zip(issued.students, issued.questions, strict=True)):
        for number, variants, row in questions:
            problem, values = variants.problem, take_rows(variants.values, slice(row, row + 1))
            changes = [slip.change for slip in problem.slips]
            if at >= len(changes) and numeric_parts(problem):
                changes = [
                    each.edits[0].change(problem)
                    for each in candidates_of(problem, chance.choice(numeric_parts(problem)))
                ]
                chance.shuffle(changes)
            with np.errstate(all="ignore"):
                values = rework(changes[at % len(changes)], values, 1) if changes else values
            for position, part in enumerate(problem.parts):
                if isinstance(part, NumericPart):
                    key = np.nan_to_num(key_of(part, values)[0], nan=1, posinf=1, neginf=1)
                    typed = f"{key:.3e} {part.unit.pretty * (at % 2)}"
                elif part.option_texts:
                    typed = "ABCDEFGH"[at % len(part.option_texts)]
                elif isinstance(part, WrittenPart):
                    typed = "My reasoning."
                else:
                    slip = problem.slips[at % len(problem.slips)]
                    typed = part.keys(Worked(problem, {}, values, 1), slip)[0]
                script.setdefault(student.id, {})[label(number, position)] = typed
    return script


@pytest.mark.parametrize("bank", shipped_banks(), ids=lambda bank: bank.title)
def test_nothing_is_said_in_a_programmers_notation(course, bank):
    course.issue(entries=list(bank.entries), students=STUDENTS)
    (assignment,) = course_of_folder(course.issued).assignments
    script = wrong_answers(assignment.issued)
    long = [(student, *each) for student, own in script.items() for each in own.items()]
    answers = course.table("wrong.csv", [("student", "part", "answer"), *long])
    summary = noslip.grade(course.issued, answers, course.out).summary
    results = rows_of(course.out / "results.csv")
    assert sum(row["verdict"] in ("wrong", "slip") for row in results) > len(results) / 5

    said = [words_in(path) for path in (course.out / "feedback").iterdir()]
    assert all("Where you lost marks" in each for each in said)
    report = (course.out / "report.html").read_text(encoding="utf-8")
    said += [visible(report), *summary]
    said += [visible(row["feedback"]) for row in rows_of(course.out / "gradebook.csv")]
    # A formula is quoted as it was typed, and some slips are named with words that an author also writes.
    formulas = {typed for own in script.values() for typed in own.values() if re.search("[*^_]", typed)}
    ids = {row["slip"] for row in results if "-" in row["slip"]}
    source = str(
        [(each.text, [slip.feedback for slip in each.slips]) for each in map(bank.problem, bank.entries)]
    )
    found = set()
    for text in said:
        for typed in sorted(formulas, key=len, reverse=True):
            text = text.replace(typed, "")
        found |= {text[max(each.start() - 30, 0) : each.end() + 20] for each in NOTATION.finditer(text)}
        found |= {each for each in ids if each in text and each not in source}
    assert not sorted(found)
