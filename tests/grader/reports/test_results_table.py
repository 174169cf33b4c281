"""results.csv is put together from columns, so it is held to the csv module and to the students' sheets."""

import csv
import io

from tests.course import PIPE, pipe_answers, rows_of

SQUARE = """
- id: square
  given:
    x: {from: 1, to: 900, step: 0.1, unit: m}
  steps:
    area: x^2
  text: A square has sides of {{ x }}.
  ask:
    area: {text: its area, unit: m^2}
"""


def test_lines_follow_the_sheets_whatever_problems_were_picked(course):
    problems = PIPE + SQUARE + SQUARE.replace("square", "tile")
    entries = ["{pick: 2, from: [bank.yaml:pipe, bank.yaml:square, bank.yaml:tile]}"]
    course.issue(problems, students=1000, entries=entries)
    sheets = [(each["student"], each["part"]) for each in rows_of(course.issued / "key.csv")]
    answers = {}
    for at, (student, part) in enumerate(sheets):
        answers.setdefault(student, {})[part] = f"{at}e9"
    course.grade(answers)
    rows = rows_of(course.out / "results.csv")
    assert [(each["student"], each["part"]) for each in rows] == sheets
    assert [each["answer"] for each in rows] == [f"{at}e9" for at in range(len(sheets))]


def test_awkward_cells_are_quoted_and_guarded(course):
    course.issue(students=["Smith, J", "b"])
    slipped = pipe_answers(course.givens()["b"], power=3)["1b"]
    results = course.grade({"Smith, J": {"1a": '=1,"2"', "1c": "two\nlines"}, "b": {"1b": f"{slipped:.5g}"}})
    assert results["Smith, J", "1a"]["answer"] == '\'=1,"2"'
    assert results["Smith, J", "1c"]["answer"] == "two\nlines"
    told = [results["b", "1b"][each] for each in ("slip", "marks", "out_of", "feedback", "problem")]
    assert told == ["d-cubed", "0.5", "2", "The bore is squared, not cubed.", "pipe"]
    text, again = (course.out / "results.csv").read_bytes().decode("utf-8-sig"), io.StringIO()
    rows = list(csv.reader(io.StringIO(text, newline="")))
    csv.writer(again).writerows(rows)
    assert again.getvalue() == text
    assert {len(each) for each in rows} == {13}
