import math
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from generator.units.unit import parse_unit
from grader.reading.cells import Unreadable
from grader.reading.choices import read_choice
from grader.reading.formulas import read_formula
from grader.reading.numbers import read_any_number, read_number
from tests.course import ROOT

CASES = re.findall(
    r"^\| `(.+?)` \| ?`?(.*?)`? \| (.+?) \|.*\|$",
    (ROOT / "docs/answers.md").read_text(encoding="utf-8"),
    re.MULTILINE,
)
FRAGMENTS = [*"0123456789.,-+*/^()eEx =°²⁻π%'\"\\{}$", "kPa", "m", "s", "10", "sqrt", " ", "pi"]
TYPING = st.text() | st.lists(st.sampled_from(FRAGMENTS)).map("".join)


def test_the_whole_documented_table_is_run():
    assert len(CASES) == (ROOT / "docs/answers.md").read_text(encoding="utf-8").count("\n| `")


@pytest.mark.parametrize(("typed", "unit", "expected"), CASES)
def test_documented_answers(typed, unit, expected):
    reading = read_number(typed, parse_unit(unit))
    if expected.isalpha():
        assert reading.status == expected
    else:
        values = [each.value for each in (reading, reading.other) if each and each.status == "number"]
        assert values == pytest.approx([float(each) for each in expected.split(" or ")], rel=1e-6)


@pytest.mark.parametrize(("typed", "value"), [("4\u00a0000 \u2126", 4000), ("4\u202f000\u200b\u03a9", 4000)])
def test_invisible_differences(typed, value):
    assert read_number(typed, parse_unit("ohm")).value == value


def test_two_lines_are_two_numbers():
    assert read_number("4\n000", parse_unit("m")).status == "unreadable"


def test_the_reading_is_shown():
    assert read_number("4186 J/kg K", parse_unit("kJ/(kg*K)")).shown == "4186 J/(kg·K) = 4.186 kJ/(kg·K)"


@given(TYPING, st.sampled_from(["", "kPa", "degC", "rpm", "m/s"]))
def test_any_text_is_read_or_has_a_reason(text, unit):
    reading = read_number(text, parse_unit(unit))
    assert (
        math.isfinite(reading.value)
        if reading.status == "number"
        else reading.status == "blank" or reading.shown
    )


@given(
    st.from_regex(r"[-+]?[0-9]{0,4}\.?[0-9]{1,4}([eE]-?[0-9])?", fullmatch=True),
    st.sampled_from(["", " "]),
    st.sampled_from(
        ["", "kPa", "Pa", "N/m2", "m/s", "mpa", "pi", "e", "x", "ans", "sf", "rpm", "K", "abs", "ln"]
    ),
    st.sampled_from(["", "kPa", "degC", "Hz"]),
)
def test_the_short_cut_reads_as_the_full_reader_does(number, gap, typed_unit, asked):
    fast, plain = (
        read(number + gap + typed_unit, parse_unit(asked)) for read in (read_number, read_any_number)
    )
    assert repr(fast) == repr(plain)


@pytest.mark.parametrize(
    ("typed", "position"), [("b", 1), ("(A)", 0), ("B) turbulent", 1), ("Laminar flow.", 0), ("b.", 1)]
)
def test_choices(typed, position):
    assert read_choice(typed, ["laminar", "turbulent"]) == position


@pytest.mark.parametrize("typed", ["c", "a or b", "A) turbulent", "not laminar", "1"])
def test_a_doubtful_choice_is_unreadable(typed):
    with pytest.raises(Unreadable):
        read_choice(typed, ["laminar", "turbulent"])


@given(TYPING)
def test_any_text_is_a_formula_or_has_a_reason(text):
    try:
        assert read_formula(text, ["x", "m"], {}).readings
    except Unreadable as reason:
        assert str(reason)
