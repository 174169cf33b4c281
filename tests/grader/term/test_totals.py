from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

import noslip
from noslip.grader.reports.totals import best_total
from tests.course import files_in, rows_of
from tests.term import MULTIPLES

EARLY, DUE = "2027-01-17 09:00", "2027-01-18 17:00"


def column(totals, name):
    return {student: row[name] for student, row in totals.items()}


def weeks(term, *marks_and_weights):
    """s1 gets these marks, s2 gets full marks in the first alone, and s3 hands in nothing."""
    for at, (right, weight) in enumerate(marks_and_weights, 1):
        term.add(name := f"week{at}", due=DUE, weight=weight)
        term.hand_in(("s1", right, EARLY), *[("s2", 10, EARLY)] * (at == 1), name=name)


@given(st.lists(st.tuples(st.integers(0, 9), st.integers(0, 100)), min_size=1, max_size=7), st.integers(0, 8))
def test_the_total_is_the_best_of_every_way_to_drop(marks, drop):
    def mean(kept):
        return sum(marks[at][0] * marks[at][1] for at in kept) / sum(marks[at][0] for at in kept)

    counting = {at for at, (weight, _) in enumerate(marks) if weight}
    total, dropped = best_total(dict(enumerate(marks)), drop)
    if counting:
        best = max(map(mean, combinations(counting, max(1, len(counting) - drop))))
        assert (total, mean(counting - dropped)) == pytest.approx((best, best))
    else:
        assert total is None


def test_weights_and_dropping(term):
    weeks(term, (9, 1), (5, 6), (4, 1), (0, 0))
    totals = term.run()
    assert list(totals["s1"].values()) == ["s1", "90", "50", "40", "0", "53.75", ""]
    assert column(totals, "total") == {"s1": "53.75", "s2": "12.5", "s3": "0"}
    # Without the lowest s1 would have 55.71, and without the heaviest they have 65.
    assert column(term.run(drop_lowest=1), "total") == {"s1": "65", "s2": "50", "s3": "0"}
    assert column(term.run(drop_lowest=9), "total") == {"s1": "90", "s2": "100", "s3": "0"}


def test_being_excused_does_not_use_up_the_drop_and_can_be_withdrawn(term):
    weeks(term, (9, 1), (5, 1), (2, 1))
    term.decide(("s1", "*", "excused"), name="week3")
    assert list(term.run(drop_lowest=1)["s1"].values())[1:5] == ["90", "50", "", "90"]
    term.decide(name="week3")
    assert list(term.run(drop_lowest=1)["s1"].values())[1:5] == ["90", "50", "20", "70"]


def test_an_excused_part_leaves_a_share_of_the_rest(term):
    weeks(term, (6, 1))
    term.decide(("s1", "1j", "excused"))
    assert term.run()["s1"]["week1"] == "66.67"


def test_what_is_not_issued_or_not_yet_due_is_left_out(term):
    weeks(term, (8, 1))
    term.add("week2", ["s1", "s2", "s4"], due=DUE, extensions={"s2": "2027-02-01"})
    term.add("week3", due="2027-03-01", submissions=["to-come.csv"])
    totals = term.run("2027-01-20T00:00")
    assert [list(row.values())[:5] for row in totals.values()] == [
        ["s1", "80", "0", "", "40"],
        ["s2", "100", "", "", "100"],
        ["s3", "0", "", "", "0"],
        ["s4", "", "0", "", "0"],
    ]
    assert term.named_in("missing") == ["s3", "s1", "s4"]
    assert term.named_in("not-in-assignment") == ["s4", "s3", "s4"]
    assert len(rows_of(term.out / "week3/marks.csv")) == 3


def test_one_bad_assignment_leaves_the_last_marks_whole(term):
    weeks(term, (8, 1), (6, 1))
    term.run()
    before = files_in(term.out)
    term.hand_in(("s1", 1, EARLY))
    (term.folder / "week2.csv").unlink()
    with pytest.raises(noslip.NoslipError, match=r"week2\.csv"):
        term.run()
    assert files_in(term.out) == before


def test_students_are_followed_by_any_identifier(term):
    term.add("week1", [["student", "email"], ["007", ""], ["AB1", ""], ["s3", "three@x.org"]])
    term.add("week2", [["student", "email"], ["7", ""], ["ab1", ""], ["u9", "Three@x.org"]])
    term.add("week3", ["u9"])
    term.hand_in(("007", 1, ""), ("AB1", 2, ""), ("s3", 3, ""))
    term.hand_in(("7", 5, ""), ("ab1", 6, ""), ("u9", 7, ""), name="week2")
    term.hand_in(("u9", 8, ""), name="week3")
    assert column(term.run(), "total") == {"007": "30", "AB1": "40", "s3": "60"}


def test_students_with_like_ids_or_one_email_stay_apart(term):
    term.add("week1", [["student", "email"], ["ab", "office@x.org"], ["s2", "office@x.org"]])
    term.add("week2", [["student", "email"], ["AB", ""], ["ab", ""], ["s4", "office@x.org"]])
    term.hand_in(("ab", 2, ""), ("s2", 3, ""))
    term.hand_in(("AB", 9, ""), ("ab", 4, ""), ("s4", 5, ""), name="week2")
    assert column(term.run(), "total") == {"AB": "90", "ab": "30", "s2": "30", "s4": "50"}


def test_a_student_who_may_have_two_rows_is_pointed_out(term):
    twins = [["s2", "Student Two"], ["s3", "Student Two"]]
    term.add("week1", [["student", "name"], ["s1", "José One"], *twins])
    term.add("week2", [["student", "name"], ["u1", "One, Jose"], *twins])
    assert list(term.run()) == ["s1", "s2", "s3", "u1"]
    assert term.named_in("namesakes") == ["s1", "u1"]


def test_a_class_that_shares_no_identifier_is_pointed_out(term):
    term.add("week1", ["s1", "s2"])
    term.add("week2", ["u1", "u2"])
    assert list(term.run()) == ["s1", "s2", "u1", "u2"]
    assert term.named_in("not-joined") == ["u1", "u2"]


def test_a_quiz_joins_the_roster_by_email(term):
    term.add(
        roster=[["student", "email"], *([f"s{each}", f"{each}@x.org"] for each in range(1, 5))], weight=0
    )
    noslip.export_moodle(term.assignment(MULTIPLES), 1, term.folder / "quiz")
    reference = rows_of(term.folder / "quiz/key.csv")[0]["student"]

    def attempt(email, right, day):
        typed = "; ".join(
            f"part {at}: {each}" for at, each in enumerate(term.answers(reference, right, "quiz").values(), 1)
        )
        times = "17 January 2027  9:00 AM", f"{day} January 2027  9:30 AM"
        return [email, "Finished", *times, f"Ref: {reference}", typed]

    header = ["Email address", "Status", "Started", "Completed", "Question 1", "Response 1"]
    attempts = ("1@x.org", 6, 17), ("1@x.org", 9, 20), ("2@x.org", 10, 20), ("other@y.org", 5, 17)
    term.table("report.csv", [header, *(attempt(*each) for each in attempts)])
    term.entries["quiz"] = {
        "issued": "quiz",
        "due": DUE,
        "late": {"per_day": "10%", "days": 3},
        "extensions": {"2@x.org": "2027-01-20", "s4": "2027-02-01"},
        "submissions": ["report.csv"],
    }
    totals = term.run("2027-01-25T00:00")
    assert column(totals, "quiz") == {"other@y.org": "50", "s1": "72", "s2": "100", "s3": "0", "s4": ""}
    assert term.named_in("not-joined") == ["other@y.org"]
    assert term.run()["s4"]["quiz"] == "0"


def test_no_cell_is_a_formula(term):
    term.add(roster=[["student", "name"], ["=1+1", "@SUM(A1)"], ["s2", 'é, "x"']])
    term.entries["week1"]["name"] = "+week"
    term.run()
    assert rows_of(term.out / "totals.csv") == [
        {"student": "'=1+1", "'+week": "0", "total": "0", "name": "'@SUM(A1)"},
        {"student": "s2", "'+week": "0", "total": "0", "name": 'é, "x"'},
    ]


def test_the_marks_of_a_renamed_assignment_are_kept_and_named(term):
    term.add()
    term.hand_in(("s1", 6, ""))
    term.run()
    (term.out / "week1").rename(term.out / "first")
    term.run()
    assert "first is not in the course file" in "".join(map(str, term.said))
    assert (term.out / "first/marks.csv").is_file()
