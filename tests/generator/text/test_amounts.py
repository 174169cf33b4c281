from functools import partial

import pytest

from noslip.core.diagnostics.errors import NoslipError
from noslip.core.units.money import number_first
from noslip.core.units.unit import parse_unit
from noslip.generator.text.dialects import BY_FORMAT, MOODLE, PLAIN, with_decimal
from noslip.generator.text.markup import written
from noslip.generator.text.wording import _by_example


@pytest.mark.parametrize(
    ("number", "unit", "point", "comma"),
    [
        ("150000", "USD", "$150,000", "$150\xa0000"),
        ("-848.1", "$", "-$848.10", "-$848,10"),
        ("1.5e7", "INR", "₹1,50,00,000", "₹15\xa0000\xa0000"),
        ("1234.5", "€", "€1,234.50", "1\xa0234,50 €"),
        ("0.125", "£/kWh", "£0.125/kWh", "£0,125/kWh"),
        ("2.5", "kg/USD", "2.5 kg/USD", "2,5 kg/USD"),
        ("1.8e-5", "Pa*s", "1.8 × 10⁻⁵ Pa·s", "1,8 × 10⁻⁵ Pa·s"),
        ("25", "year", "25 years", "25 years"),
    ],
)
def test_a_quantity_is_laid_out_for_its_unit_and_decimal_mark(number, unit, point, comma):
    assert PLAIN.quantity(number, parse_unit(unit)) == point
    assert with_decimal(PLAIN, "comma").quantity(number, parse_unit(unit)) == comma


@pytest.mark.parametrize(
    ("dialect", "in_text", "in_maths"),
    [
        (BY_FORMAT["md"], r"\$1,500", r"\$1{,}500"),
        (BY_FORMAT["tex"], r"\(\$1{,}500\)", r"\$1{,}500"),
        (BY_FORMAT["typ"], r"#box[\$1,500];", ' lr("$1,500") '),
        (MOODLE, "&#36;1,500", r"\&#36;1{,}500"),
    ],
)
def test_a_dollar_sign_never_starts_maths(dialect, in_text, in_maths):
    assert dialect.quantity("1500", parse_unit("USD")) == in_text
    assert dialect.maths_quantity("1500", parse_unit("USD"), False) == in_maths


def test_a_price_per_kilogram_in_a_text_is_not_maths():
    assert written("in $/kg ($x$)", PLAIN, True) == "in $/kg (x)"


def test_written_maths_takes_the_comma_and_prose_is_left_alone():
    tex = with_decimal(BY_FORMAT["tex"], "comma")
    assert written(r"See 2.1: $\max(0.5, x)\hspace{0.5em}$", tex, True) == (
        r"See 2.1: \(\max({0{,}5}; x)\hspace{0.5em}\)"
    )


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("$150,000", "150000 USD"),
        ("-£2.50/kg", "-2.50 GBP/kg"),
        ("1,50,000 ₹", "150000 INR"),
        ("1,500 m", "1,500 m"),
    ],
)
def test_an_author_may_put_the_currency_first(written, meant):
    assert number_first(written) == meant


def test_each_currency_is_a_dimension_and_a_pound_is_a_mass():
    dimensions = [parse_unit(each).dimension for each in ("$", "€", "£", "₹", "pound", "")]
    assert len(set(dimensions)) == 6
    assert parse_unit("pound").dimension == parse_unit("kg").dimension
    with pytest.raises(NoslipError):
        parse_unit("kUSD")


@pytest.mark.parametrize("decimal", ["point", "comma"])
@pytest.mark.parametrize("dialect", [*BY_FORMAT.values(), MOODLE])
def test_a_number_laid_out_by_example_is_as_laid_out_afresh(dialect, decimal):
    dialect = with_decimal(dialect, decimal)
    numbers = ["", "1", "1.0", "0.0055", "71.93", "93.71", "1234567.25", "-2.5", "1.5e-7", "179300", "nan"]
    for unit in map(parse_unit, ["", "m^3/s", "%", "deg", "year", "kg/USD", "m^0.71"]):
        for afresh in (
            partial(dialect.quantity, unit=unit),
            partial(dialect.maths_quantity, unit=unit, bracketed=False),
            partial(dialect.maths_quantity, unit=unit, bracketed=True),
        ):
            assert list(map(_by_example(afresh), numbers)) == list(map(afresh, numbers))
