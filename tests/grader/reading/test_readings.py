"""A class is read as arrays, which must give each student what the full reader gives them alone."""

import math
import random

import numpy as np
import pytest

from noslip.core.units.unit import parse_unit
from noslip.grader.reading.cells import Cell
from noslip.grader.reading.common_form import from_comma_sheet
from noslip.grader.reading.numbers import read_any_number
from noslip.grader.reading.readings import Readings
from noslip.grader.reading.scanning import leading_decimals

ODD = ["", *"- . 5. 1.2.3 --4 1\0002 \ud800 ٣.٥ 1e999 1e-400 -0 0.000".split(), "9" * 40]
POWERS = "||||e3|E-05|e+21|e-24| x 10^4|×10^-2|e".split("|")
UNITS = "|| kPa|Pa| N/m2| m/s| K| °C| rpm| Hz| mpa| pi|%| kPa.| or 3".split("|")


def typed_by_a_class(chance, size):
    def digits(most):
        return "".join(chance.choices("0001234599", k=chance.randint(0, chance.choice([3, 4, most]))))

    def answer():
        number = chance.choice(["", "", "", "-", "+"]) + digits(15) + chance.choice("...,") + digits(15)
        return number.rstrip(".,") + chance.choice(POWERS) + chance.choice(UNITS)

    return [*(answer() for _ in range(size)), *ODD]


def assert_read_as_alone(answers, unit, is_difference=False, comma=False):
    readings = Readings(answers, parse_unit(unit), is_difference, comma)
    possible = readings.possible_values(readings.is_number).T.tolist()
    for row, answer in enumerate(answers):
        alone = read_any_number(
            from_comma_sheet(answer) if comma else answer, parse_unit(unit), is_difference
        )
        flags = readings.is_number, readings.is_plain, readings.has_others, readings.has_rivals
        expected = [alone.status == "number", alone.plain, bool(alone.others), bool(alone.rivals)]
        assert [each[row] for each in flags] == expected, answer
        assert repr(readings[row]) == repr(alone), answer
        assert (readings.shown[row], repr(readings.values.item(row))) == (alone.shown, repr(alone.value))
        if alone.status == "number":
            assert readings.roundings[row] == alone.rounding, answer
            values = [
                alone.value,
                *(each.value for each in alone.others),
                *(each[0] for each in alone.rivals),
            ]
            assert [each for each in possible[row] if not math.isnan(each)] == values, answer


@pytest.mark.parametrize(
    ("unit", "is_difference"),
    [("", False), ("kPa", False), ("degC", False), ("degC", True), ("Hz", False), ("USD", False)],
)
def test_a_class_is_read_as_each_student_is_alone(unit, is_difference):
    assert_read_as_alone(typed_by_a_class(random.Random(1), 600), unit, is_difference)


@pytest.mark.parametrize("comma", [False, True])
def test_cells_that_look_alike_keep_their_own_conventions(comma):
    answers = [*typed_by_a_class(random.Random(2), 150), "1,234", "1.234"]
    cells = [Cell.of(each, convention) for each in answers for convention in ("decimal", "grouping")]
    assert_read_as_alone([*answers, *cells, Cell.of("1.5", fault="it was cut short")], "kPa", comma=comma)


def test_a_few_answers_are_read_in_the_same_way():
    assert_read_as_alone(["1.234 kPa", "", "1,234", "3 kg"], "kPa")


def test_the_decimal_that_starts_each_text():
    found = leading_decimals(["-12.50 µm", "0.0070", "3.e2", "x1", "12345678901234"])
    assert found.is_found.tolist() == [True, True, True, False, False]
    assert np.array(found[1:6])[:, :3].T.tolist() == [[-1, 1250, 2, 4, 6], [1, 70, 4, 2, 6], [1, 3, 0, 1, 1]]
    assert found.rests[:3] == [" µm", "", ".e2"]


def test_a_decimal_may_start_with_its_point():
    found = leading_decimals([".370 m", "-.5", ".", "..5"])
    assert found.is_found.tolist() == [True, True, False, False]
    assert np.array(found[1:6])[:, :2].T.tolist() == [[1, 370, 3, 3, 4], [-1, 5, 1, 1, 3]]
