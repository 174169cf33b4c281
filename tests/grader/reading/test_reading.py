import json
import math
import re
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from noslip.core.formula.tree import names_in
from noslip.core.units.unit import parse_unit
from noslip.grader.reading.cells import Cell, Unreadable
from noslip.grader.reading.choices import read_choice
from noslip.grader.reading.formulas import read_formula
from noslip.grader.reading.numbers import read_any_number, read_number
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
        values = [each.value for each in (reading, *reading.others) if each.status == "number"]
        assert values == pytest.approx([float(each) for each in expected.split(" or ")], rel=1e-6)


@pytest.mark.parametrize(("typed", "value"), [("4\u00a0000 \u2126", 4000), ("4\u202f000\u200b\u03a9", 4000)])
def test_invisible_differences(typed, value):
    assert read_number(typed, parse_unit("ohm")).value == value


def lines_of(name):
    return (ROOT / "tests/grader/reading" / name).read_text(encoding="utf-8").splitlines()


@pytest.mark.parametrize(
    "case", [*map(json.loads, lines_of("typed-answers.jsonl"))], ids=lambda c: c["typed"]
)
def test_typed_answers(case):
    reading = read_number(case["typed"], parse_unit(case["unit"]))
    assert (reading.status, reading.plain) == (case["why"] or "number", False)
    if case["value"] is not None:
        assert reading.value == pytest.approx(case["value"], rel=1e-5)


@pytest.mark.parametrize("line", [each for each in lines_of("typed-forms.txt") if each[0] != "#"])
def test_typed_forms(line):
    typed, unit, expected = (each.strip() for each in line.split("|"))
    reading = read_number(typed, parse_unit(unit))
    if expected == "none":
        assert reading.status in ("unreadable", "unit")
    else:
        values = [each.value for each in (reading, *reading.others) if reading.status == "number"]
        assert values == pytest.approx([float(each) for each in expected.split(" or ")], rel=1e-4), (
            reading.shown
        )


@pytest.mark.parametrize("typed", ["5", " -5.0 kPa", "5e3 Pa", "5 x 10^3 N/m^2", "5×10⁻³ MPa", "5 m"])
def test_plain_answers(typed):
    assert read_number(typed, parse_unit("kPa")).plain


@pytest.mark.parametrize(
    "typed", ["5,5", "5 KPA", "10/2", "p = 5", "5 kPa (g)", "5x10-3", "5 000", "- 5", "5k"]
)
def test_answers_that_are_not_plain(typed):
    reading = read_number(typed, parse_unit("kPa"))
    assert (reading.status, reading.plain) == ("number", False)


def test_a_turn_is_a_count_where_the_asked_unit_counts_turns():
    per_metre = parse_unit("1/m")
    asked = replace(per_metre, text="turns/m", powers=(("turns", Fraction(1)), *per_metre.powers))
    values = [read_number(each, asked).value for each in ("10 turns/cm", "10 rev/cm", "1 turn per mm")]
    assert values == pytest.approx([1000] * 3)


@pytest.mark.parametrize(
    ("typed", "position"),
    [
        *(("up", 0), ("Downwards", 1), ("It flows down.", 1), ("Laminar (Re<2000)", 2), ("turb", 3)),
        *(("laminar, since Re = 1500", 2), ("Re > 4000, so turbulent", 3), ("The answer is B", 1)),
        *(("C (laminar)", 2), ("c) Laminar (Re<2000)", 2), ("D because Re is high", 3), ("Ans:- b", 1)),
        *(("laminar (or turbulent)", None), ("laminar, turbulent", None), ("up (b)", None), ("not up", None)),
    ],
)
def test_choices_with_other_words(typed, position):
    options = ["upward", "downward", "laminar", "turbulent"]
    if position is None:
        with pytest.raises(Unreadable):
            read_choice(typed, options)
    else:
        assert read_choice(typed, options) == position


@pytest.mark.parametrize("typed", ["Umax*w", "umax w", "U_max ω", "u max*Omega", "wUmax", r"U_{max}\omega"])
def test_symbols_as_a_keyboard_gives_them(typed):
    (formula,) = read_formula(typed, ["u_max", "omega"], {}).readings
    assert set(names_in(formula)) == {"u_max", "omega"}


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
    st.from_regex(r"[-+]?[0-9]{0,4}[.,]?[0-9]{1,4}(([eE]|x10\^)-?[0-9])?", fullmatch=True)
    | st.text("012.+-", max_size=5),
    st.sampled_from(["", " "]),
    st.sampled_from(
        ["", "kPa", "Pa", "N/m2", "m/s", "mpa", "pi", "e", "x", "ans", "sf", "rpm", "K", "abs", "ln"]
    ),
    st.sampled_from(["", "kPa", "degC", "Hz"]),
    st.sampled_from(["", "decimal", "grouping"]),
)
def test_the_short_cut_reads_as_the_full_reader_does(number, gap, typed_unit, asked, convention):
    fast, plain = (
        read(Cell.of(number + gap + typed_unit, convention), parse_unit(asked))
        for read in (read_number, read_any_number)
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
