"""The edges of reading: the size of every prefix and word, the limits of each notation, and commas."""

import math
from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from noslip.core.formula.evaluate import evaluate
from noslip.core.formula.tree import formula_text
from noslip.core.units.unit import parse_unit
from noslip.grader.reading.cells import Cell, Unreadable, convention_of
from noslip.grader.reading.choices import Pick, read_pick
from noslip.grader.reading.digits import figures_in
from noslip.grader.reading.formulas import read_formula
from noslip.grader.reading.numbers import read_number

# By definition, in SI.
POUND, GRAVITY, INCH, BTU = 0.45359237, 9.80665, 0.0254, 1055.056


def read(typed, unit="", convention=""):
    return read_number(Cell.of(typed, convention) if convention else typed, parse_unit(unit))


def values(*arguments):
    reading = read(*arguments)
    return [each.value for each in (reading, *reading.others)] if reading.status == "number" else []


def exactly(expected):
    """Without pytest's absolute tolerance, under which all small prefixes are equal."""
    return pytest.approx(expected, rel=1e-6, abs=0)


def test_every_si_prefix():
    powers = {
        **dict(zip("kMGTPEZY", range(3, 25, 3), strict=True)),
        **dict(zip("mµnpfazy", range(-3, -25, -3), strict=True)),
        **{"h": 2, "da": 1, "d": -1, "c": -2, "u": -6},
    }
    assert {each: values(f"2 {each}Wb", "Wb")[0] for each in powers} == exactly(
        {each: 2 * 10.0**power for each, power in powers.items()}
    )


def test_every_word_for_a_scale():
    scales = {
        1e2: "hundred",
        1e3: "thousand tausend тыс",
        1e4: "万",
        1e5: "lakh lac",
        1e6: "million mio millionen millones milhões milioni млн",
        1e7: "crore",
        1e8: "亿 億",
        1e9: "billion bn mrd milliard млрд",
        1e12: "trillion",
    }
    expected = {word: [2.5 * size] for size, words in scales.items() for word in words.split()}
    assert {word: values(f"2.5 {word}") for word in expected} == expected


@pytest.mark.parametrize(
    ("typed", "unit", "expected"),
    [
        ("2 PS", "W", [2 * 75 * GRAVITY]),
        ("2 M", "mol/m^3", [2000]),
        ("2 µM", "mol/m^3", [2e-3]),
        ("2 nM", "mol/m^3", [2e-6]),
        ("2 g", "m/s^2", [2 * GRAVITY]),
        ("2 tons", "kg", [2000, 4000 * POUND, 4480 * POUND]),
        ("2 tons", "W", [24_000 * BTU / 3600]),
        ("2 gal", "m^3", [2 * 231 * INCH**3, 2 * 0.00454609]),
        ("2 gal", "gal", [2]),
        ("2 short tons", "kg", [4000 * POUND]),
        ("2 long tons", "kg", [4480 * POUND]),
        ("60 gpm", "m^3/s", [231 * INCH**3, 0.00454609]),
        ("600 rpm", "Hz", [10]),
        ("10 Hz", "rpm", [600]),
        ("10 Hz", "rad/s", [20 * math.pi]),
        ("10 1/s", "rad/s", [10]),
        ("10 1/s", "rpm", [600, 300 / math.pi]),
        ("25°", "degC", [25]),
        ("77 F", "degC", [25]),
        ("2k", "kPa", [2000, 2]),
        ("2k", "m", [2000]),
        ("2k", "kohm", [2]),
        ("2k", "deg", []),
        ("50 %", "deg", []),
        ("2 Nms", "J*s", [2]),
        ("2 kNm", "J", [2000]),
        ("2 kg*m*m*s*s^-1*m^-1*s^-1*s^-1", "N", [2]),
        ("2 lbf/in^2", "lb/ft^2", [288]),
        ("2 kg/cm2", "Pa", [2e4 * GRAVITY]),
        # The unit may come first.
        ("in kPa: 5", "Pa", [5000]),
        ("kPa 5", "Pa", [5000]),
        ("p (in kPa) = 5", "Pa", [5000]),
        ("p (a) = 5", "Pa", [5]),
        # Signs in words.
        ("5 °C below zero", "degC", [-5]),
        ("-5 °C below zero", "degC", [-5]),
        ("5 m/s negative", "m/s", [-5]),
        ("downward 5 m/s", "m/s", [5, -5]),
        ("downward -5 m/s", "m/s", [-5]),
        ("downward 5", "m/s", [5, -5]),
        ("5 kN (C)", "kN", [5, -5]),
        ("Ans - 5", "", [5, -5]),
        ("Ans:- +5", "", [5]),
        ("about -5", "", [-5]),
        ("5 upward sideways", "m", [5]),
        ("just under 5", "", []),
        # Numbers in words.
        ("nineteen", "", [19]),
        ("ninety-nine", "", [99]),
        ("twenty twenty", "", []),
        ("twenty ten", "", []),
        ("five and six", "", []),
        ("a hundred", "", [100]),
        ("nine hundred ninety-nine", "", [999]),
        ("two million three hundred thousand and four", "", [2_300_004]),
        ("one point zero nine", "", [1.09]),
        ("a third", "", [1 / 3]),
        ("three halves", "", [1.5]),
        ("two fifths", "", [0.4]),
        ("three eighths", "", [0.375]),
        ("seven tenths", "", [0.7]),
        ("one and a quarter", "", [1.25]),
        # Compounds: each piece is less than one of the unit before it.
        ("1 h 59 min", "min", [119]),
        ("1 h 60 min", "min", []),
        ("30 min 1 h", "min", []),
        ("1 h 2 min 3 s", "s", [3723]),
        ("1 h 2 min 3", "s", [3723]),
        ("-5 ft 11 in", "in", [-71]),
        ("5 ft 12 in", "in", []),
        ("1 m 2 kg", "m", []),
        ("1 m 85", "cm", [185]),
        ("2' 30\"", "s", [150]),
        ("2:03:04", "s", [7384]),
        ("2:03 min", "s", [123]),
        ("2:03", "m", []),
        ("1 in 4", "%", [25]),
        ("2-3/4 in", "in", [2.75]),
        (r"2\frac{3}{2}", "", [3]),
        (r"2\frac{2}{2}", "", [2]),
        ("R47", "ohm", [0.47]),
        ("4k7", "m", []),
        ("(6*kN)/(3*mm^2)", "MPa", [2000]),
        # Arithmetic, but not a range.
        ("5-6", "", []),
        ("2*3-6", "", []),
        ("2*3-7", "", []),
        ("6-5", "", []),
        ("2*4-6", "", [2]),
        ("5+6", "", [11]),
        ("5+4^2", "", [21]),
        ("5+sqrt(4)", "", [7]),
        ("5 +- 0.1", "", []),
        ("1/0", "", []),
        ("1e999", "", []),
        ("1/2pi", "", [1 / math.tau, math.pi / 2]),
        # One value twice is one value, in its more precise form.
        ("1.8 m (1784 mm)", "m", [1.784]),
        ("1784 mm (1.8 m)", "m", [1.784]),
        ("1.8 m (1700 mm)", "m", []),
        ("2 m (1940 mm)", "m", []),
        ("2 m (1970 mm)", "m", [1.97]),
        ("1.78 m (1786 mm)", "m", []),
        ("0.45 (45%)", "%", [45]),
        ("0.46 (45%)", "%", []),
        ("10/3 = 3.3", "", [3.3]),
        ("10/3 = 3.2", "", []),
        ("x <= 5", "", []),
        ('"5"', "ft", [5]),
        ("“5”", "ft", [5]),
        ('5"', "ft", [5 / 12]),
    ],
)
def test_values(typed, unit, expected):
    assert values(typed, unit) == exactly(expected)


@pytest.mark.parametrize(
    ("typed", "convention", "expected"),
    [
        ("1,234", "", [1234, 1.234]),
        ("1,234", "decimal", [1.234]),
        ("1,234", "grouping", [1234]),
        ("1.234", "", [1.234]),
        ("1.234", "decimal", [1.234, 1234]),
        ("1,234e3", "", [1234, 1_234_000]),
        ("0,234", "grouping", [0.234]),
        ("1.234,5", "", [1234.5]),
        ("1,234.5", "decimal", [1234.5]),
        ("1.234.567", "", [1_234_567]),
        ("1.23.456", "", []),
        ("12,34,567", "", [1_234_567]),
        ("12.34.567", "", []),
        ("1,23,456,789", "", []),
        ("1,234.567.890", "", []),
    ],
)
def test_separators(typed, convention, expected):
    assert values(typed, "", convention) == exactly(expected)


@pytest.mark.parametrize(
    ("answers", "separator", "convention"),
    [
        (["1,5", "1,234"], ",", "decimal"),
        (["1,5", "2.5"], ",", ""),
        (["1,5", "2.5", "3.5"], ";", ""),
        (["1,5", "2,5", "3.5"], ",", "decimal"),
        (["1,234"], ";", "decimal"),
        (["1,234"], ",", ""),
        (["1,234"], "\t", ""),
        (["1,234"], "|", ""),
        (["1234"], ";", ""),
        (["1,234.5"], ";", "grouping"),
        (["1,234.5", "1,5"], ",", ""),
    ],
)
def test_a_file_has_a_convention_only_when_it_is_of_one_mind(answers, separator, convention):
    assert convention_of(answers, separator) == convention


@pytest.mark.parametrize(
    ("literal", "figures"), [("1200", (2, 4)), ("-0.0120", (3, 3)), ("1200.", (4, 4)), ("1.0E3", (2, 2))]
)
def test_significant_figures(literal, figures):
    assert figures_in(literal) == figures


@pytest.mark.parametrize(
    ("typed", "rounding"), [("1.5", 0.005), ("1.2345", 5e-5), ("-250 cm", 0.005), ("0", 0), ("3/2", 0)]
)
def test_rounding_is_half_the_last_of_at_least_three_figures(typed, rounding):
    assert read(typed, "m").rounding == exactly(rounding)


@given(st.from_regex(r"-?[0-9]{1,4}\.[0-9]{0,5}[1-9](e-?[0-9])?", fullmatch=True))
def test_rounding_agrees_with_decimal_arithmetic(typed):
    exact = Decimal(typed)
    last = min(exact.as_tuple().exponent, exact.adjusted() - 2)
    assert read(typed, "m").rounding == exactly(0.5 * 10.0**last)


@pytest.mark.parametrize(
    ("typed", "named"),
    [
        ("half the speed = u = 5", "half the speed"),
        ("5 m/s at 20 °C", "at 20 °C"),
        ("sideways 5 m/s", "sideways"),
        ("5 m/s sideways (500 cm/s)", "sideways"),
    ],
)
def test_words_that_were_left_out_are_named_for_review(typed, named):
    assert f"'{named}'" in read(typed, "m/s").review


@pytest.mark.parametrize("typed", ["u = 5", "the speed = 5", "loss per metre = 5", "5 m/s upward"])
def test_harmless_words_need_no_review(typed):
    assert (values(typed, "m/s"), read(typed, "m/s").review) == ([5], "")


@pytest.mark.parametrize(
    ("typed", "pick"),
    [
        ("a", Pick(0, True)),
        ("(C)", Pick(2, True)),
        ("option c", Pick(2, False)),
        ("Turbulent", Pick(1, True)),
        ("tur", Pick(1, False)),
        ("It is laminar", Pick(0, False)),
        ("b) turbulent", Pick(1, False)),
        ("laminar (a)", Pick(0, False)),
        ("laminar (not turbulent)", Pick(0, False)),
    ],
)
def test_a_choice_is_plain_only_as_its_letter_or_its_text(typed, pick):
    assert read_pick(typed, ["laminar", "turbulent", "transitional"]) == pick


@pytest.mark.parametrize(
    "typed", ["d", "z", "tu", "turbulent (a)", "laminar (b)", "b) laminar", "a because it is turbulent"]
)
def test_a_choice_that_is_not_one_option_is_unreadable(typed):
    with pytest.raises(Unreadable):
        read_pick(typed, ["laminar", "turbulent", "transitional"])


@pytest.mark.parametrize(
    ("typed", "count", "plain"),
    [("a*b", 1, True), ("ab", 1, False), ("a/2 b", 2, False), ("y = a*b", 1, False), ("log(a)", 1, False)],
)
def test_a_formula_is_plain_with_one_reading_in_its_own_symbols(typed, count, plain):
    formula = read_formula(typed, ["a", "b"], {})
    assert (len(formula.readings), formula.plain) == (count, plain)


@pytest.mark.parametrize(("typed", "meant"), [("PI*a", "pi*a"), ("SQRT(a)", "sqrt(a)"), ("Δp", "dp")])
def test_other_spellings_in_a_formula(typed, meant):
    one, other = (read_formula(each, ["a", "dp"], {"dp": r"\Delta p"}).readings[0] for each in (typed, meant))
    assert formula_text(one) == formula_text(other)


@pytest.mark.parametrize(("typed", "names"), [("abc", ["a", "ab", "bc", "c"]), ("r", ["R"])])
def test_a_word_that_is_not_surely_these_symbols_is_unreadable(typed, names):
    with pytest.raises(Unreadable, match="not one of this formula's symbols"):
        read_formula(typed, names, {})


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        (".5*m*g", 3),
        ("0,5 m g", 3),
        ("mgsinθ", 6 * math.sin(0.4)),
        ("m sin 2θ / g", 2 * math.sin(0.8) / 3),
        ("m sinθcosθ", math.sin(0.8)),
        ("m cos²θ", 2 * math.cos(0.4) ** 2),
        ("g sin^2(mθ)", 3 * math.sin(0.8) ** 2),
        ("mg tanh θ", 6 * math.tanh(0.4)),
        (r"m\cos\theta", 2 * math.cos(0.4)),
        ("m e^(-gθ)", 2 * math.exp(-1.2)),
        ("me^-gθ", 2 * math.exp(-1.2)),
        ("m(1 - e^{-θ/g}) ln g", 2 * (1 - math.exp(-0.4 / 3)) * math.log(3)),
    ],
)
def test_a_formula_as_it_is_written_by_hand(typed, value):
    at = {"m": np.array([2.0]), "g": np.array([3.0]), "theta": np.array([0.4])}
    found = [evaluate(each, at, 1)[0] for each in read_formula(typed, list(at), {}).readings]
    assert pytest.approx(value) in found


@pytest.mark.parametrize("typed", ["a sin b", "a^1/2", "e^-a/b"])
def test_a_formula_whose_brackets_were_guessed_is_not_plain(typed):
    assert not read_formula(typed, ["a", "b"], {}).plain


def test_a_half_is_not_the_option_5():
    with pytest.raises(Unreadable):
        read_pick(".5", ["5", "1/2"])
