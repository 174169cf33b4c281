import pytest

import noslip
from tests.course import PIPE, files_in, pipe_answers, rows_of

FAULTY = PIPE.replace("Q / (pi * D^2 / 4)", "Q / D^2")


def test_a_corrected_bank_keeps_the_givens_and_lists_what_changed(course):
    course.issue(FAULTY)
    answers = {"s1": pipe_answers(course.givens()["s1"]), "s2": {"1a": "77"}}
    course.grade(answers)
    assert course.totals()["s1"] == 3
    before = files_in(course.issued)
    # The corrected bank also changes units, which must not change what the sheets said.
    corrected = course.assignment(PIPE.replace("unit: kPa", "unit: Pa").replace("unit: mm", "unit: cm"))
    course.grade(answers, against=corrected)
    assert course.totals() == {"s1": 4, "s2": 0, "s3": 0}
    change = rows_of(course.out / "changes.csv")[0]
    assert (change["student"], change["part"], change["marks_before"], change["marks_after"]) == (
        "s1",
        "1a",
        "0",
        "1",
    )
    assert f"is now {answers['s1']['1a']:.6g} m/s" in change["why"]
    assert files_in(course.issued) == before
    course.grade(answers)
    assert "used --against" in course.notes
    assert not (course.out / "changes.csv").exists()


def test_a_correction_cannot_ask_something_else(course):
    course.issue()
    with pytest.raises(noslip.NoslipError, match="no longer asks"):
        course.mark("1", against=course.assignment(PIPE.replace("tau", "shear")))


def fill_in_review(course):
    rows = rows_of(course.out / "review.csv")
    for row in rows:
        row |= {"marks": "0,5", "note": "Seen on paper"} if row["part"] == "1a" else {}
    return course.table("marks/review.csv", [list(rows[0]), *(row.values() for row in rows)])


def test_review_comes_back_as_overrides_which_survive_a_regrade(course):
    course.issue(FAULTY)
    course.mark("1 or 2", "?")
    first = course.mark("1 or 2", "?", overrides=fill_in_review(course))[0]
    assert (first["marks"], "Seen on paper" in first["feedback"]) == ("0.5", True)
    assert [row["part"] for row in rows_of(course.out / "review.csv") if row["part"]] == ["1b"]
    assert course.mark("1 or 2", "?", against=course.assignment(PIPE))[0]["marks"] == "0.5"
    course.mark("3", "?")
    assert "has changed" in rows_of(course.out / "review.csv")[-2]["reason"]


def test_a_filled_in_review_is_not_lost_if_it_is_not_passed_back(course):
    course.issue()
    course.mark("1 or 2")
    filled = fill_in_review(course).read_bytes()
    course.mark("1 or 2")
    assert (course.out / "review-filled-in.csv").read_bytes() == filled


@pytest.mark.parametrize(
    ("row", "message"),
    [("s9,1a,1,", "not one student"), ("s1,1z,1,", "no part"), ("s1,1a,2,", "from 0 to 1")],
)
def test_a_bad_override_is_refused(course, row, message):
    course.issue()
    with pytest.raises(noslip.NoslipError, match=f"(?s)own.csv:2: .*{message}"):
        course.mark("1", overrides=course.write("own.csv", f"student,part,marks,note\n{row}"))


def test_marking_twice_gives_the_same_files_and_needs_only_the_record(course):
    course.issue()
    for path in (course.folder / "bank.yaml", course.issued / "key.csv"):
        path.unlink()
    course.mark("1", "x", "3", formats="html,pdf")
    first = files_in(course.out)
    course.mark("1", "x", "3", formats="html,pdf")
    assert files_in(course.out) == first


def test_a_student_marked_by_staff_is_not_called_missing(course):
    course.issue()
    course.mark("1", overrides=course.write("own.csv", "student,part,marks,note\ns2,1b,2,On paper\n"))
    assert course.totals()["s2"] == 2
    assert "1 student, who score 0: s3." in course.notes
    assert [row["student"] for row in rows_of(course.out / "review.csv") if "Missing" in row["reason"]] == [
        "s3"
    ]
