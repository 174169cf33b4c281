"""A part's results are held as arrays, which must give each student back their own."""

from benchmarks.classes import issued_to, numeric_problems
from noslip.core.problem.parts.number import key_of
from noslip.grader.marking.results import Column, Remark, Result
from noslip.grader.marking.scripts import mark_problem

PROBLEM = numeric_problems()["pipe-pressure-drop"]


def test_a_class_is_marked_as_each_student_is_alone():
    (variants,) = issued_to(120, [PROBLEM], "shared").variants
    forms = ("{:.4g}", "{:.3f}", "{:,.0f}", "about {:.3g}", "{:.3g} kg", "")
    # Threes of students all type the first one's key.
    answers = [
        [forms[row // 3 % 6].format(key_of(part, variants.values)[row - row % 3]) for row in range(120)]
        for part in PROBLEM.parts
    ]
    together = mark_problem(variants, answers)
    for row in range(120):
        alone = mark_problem(variants.only(row), [[column[row]] for column in answers])
        assert repr([column[row] for column in together]) == repr([column[0] for column in alone])
    assert {each.verdict for each in together[0]} >= {"correct", "wrong", "unit", "blank"}


def test_simple_results_have_every_field_in_its_place():
    (variants,) = issued_to(2, [PROBLEM], "shared").variants
    key = f"{key_of(PROBLEM.parts[0], variants.values)[0]:.4f}"
    right, wrong = mark_problem(variants, [[key, "98765.4"], *[["", ""]] * 3])[0]
    assert right == Result(key, "correct", marks=1.0, read_as=f"{key} m/s", value=float(key))
    assert wrong == Result("98765.4", "wrong", read_as="98765.4 m/s", value=98765.4, rounding=0.05)


def test_a_column_gives_back_whatever_is_put_in_it_and_a_copy_leaves_it_alone():
    first = [Result("1", "correct", 2.0, "1 m", 1.0), Result("2", "slip", 0.5, "2 m", 2.0, 0.005, "radius")]
    column = Column.of(first)
    changed, later = (
        column.copy(),
        [
            Result("1", "unit", 0.0, "1", 1.0),
            Result("2", "wrong", 0.0, "2 m", 2.0, 0.05),
        ],
    )
    changed[0], changed[1] = later
    assert (list(column), list(changed)) == (first, later)
    assert (column.marks.tolist(), changed.marks.tolist()) == ([2, 0.5], [0, 0])
    assert changed.has("wrong", "slip").tolist() == [False, True]
    changed[1] = later[1].with_remarks(Remark("carried"))
    assert changed.rows_where(lambda each: each.has("carried")) == [1]
