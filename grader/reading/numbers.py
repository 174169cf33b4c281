"""Reads a typed number and unit as a marker would, and says so when there is no single reading."""

import math
import re
from decimal import Decimal
from itertools import product

from noslip.core.patterns import pattern
from noslip.core.units.unit import Unit
from noslip.grader.reading.cells import COMMA_FIRST, Unreadable, is_blank, require_whole
from noslip.grader.reading.cleaning import cleaned
from noslip.grader.reading.common_form import from_comma_sheet, read_common
from noslip.grader.reading.money import with_currency_after
from noslip.grader.reading.number_words import in_digits
from noslip.grader.reading.quantities import read_quantity
from noslip.grader.reading.reading import Reading
from noslip.grader.reading.units import conversion
from noslip.grader.reading.wrapping import doubtful_in, split_condition, without_label

__all__ = ["Reading", "read_any_number", "read_number"]

_PLAIN = pattern(
    r"[-+−]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)"
    r"(?:[eE][-+]?[0-9]+| ?[x×*] ?10(?:\^[-+]?[0-9]+|\^\([-+]?[0-9]+\)|⁻?[⁰¹²³⁴-⁹]+))?\s?(.*)",
    re.DOTALL,
)
# Between two statements of the answer. The last is the bracket of 3.5 L/s (0.0035 m3/s).
_AGAIN = pattern(
    r",? \(?(?:or|oder|ou|o|или|i\.?e\.?,?|that is|which is) (?=.*[0-9])|[;,] (?=[-+]?\.?[0-9].*[^\W\d])"
    r"|(?<=[\w%°]) \((?:[=≈~] ?|about |approx\.? )?(?=[-+]?\.?[0-9][^()]*\)$)(?!1 ?/ ?[^\W\d]|[0-9 /]+\)$)",
    re.IGNORECASE,
)
# 1·78, alone or before a power of ten. In 2·10³ and 2·9.81·5 the dot multiplies.
_RAISED_POINT = pattern(
    r"((?:[^0-9]*|.*= ?[-−]?)[0-9]+)[·⋅∙•](?!10(?: ?[-+−^*⁺⁻⁰¹²³⁴-⁹]| [0-9]))"
    r"([0-9]+(?: ?[x×*·⋅] ?10[-+−^⁺⁻⁰¹²³⁴-⁹].*"
    r"|(?: ?(?!pi|sqrt)(?!π)[^\W\d_⁰¹²³⁴-⁹]| ?[%°]| \().*|[ .]*))"
)
BLANK = Reading("blank")


def read_number(answer: str, asked: Unit, is_difference: bool = False, comma: bool = False) -> Reading:
    """`comma` says that the student's sheet had decimal commas."""
    answer = from_comma_sheet(answer) if comma else answer
    return read_common(answer, asked, is_difference) or read_any_number(answer, asked, is_difference)


def read_any_number(answer: str, asked: Unit, is_difference: bool = False) -> Reading:
    if is_blank(answer):
        return BLANK
    if len(answer) < 200 and (raised := _RAISED_POINT.fullmatch(answer)) and not getattr(answer, "fault", ""):
        decimal = read_any_number(f"{raised[1]}.{raised[2]}", asked, is_difference)
        times = read_any_number(f"{raised[1]}*{raised[2]}", asked, is_difference)
        rivals = ((times.value, "with its dot as a times sign,"),) if times.status == "number" else ()
        return decimal._replace(plain=False, rivals=rivals)
    convention = getattr(answer, "convention", "")
    period = ""
    try:
        require_whole(answer)
        if asked.currency:
            answer, period = with_currency_after(answer, asked, convention in COMMA_FIRST)
        plain = _PLAIN.fullmatch(
            (answer.replace(",", ".", 1) if convention in COMMA_FIRST else answer).strip()
        )
        if plain and not plain[1]:
            return read_quantity(cleaned(answer).rstrip("."), convention, asked, is_difference)
        text = re.sub(r"\\mu\s*", "µ", cleaned(answer)).replace(r"\Omega", "Ω").replace(r"\pi", "pi")
        text, condition = split_condition(in_digits(re.sub("=+>", "=", without_label(text))))
        reading, *again = (
            _read_working(each, convention, asked, is_difference) for each in _statements(text)
        )
        for each in again:
            reading = _the_same(reading, each, asked)
    except Unreadable as reason:
        return Reading("unreadable", shown=str(reason))
    if condition := condition or period:
        review = f"Read without '{condition}'."
        reading = reading._replace(review=f"{reading.review} {review}".strip())
    if not reading.plain:
        return reading
    # All that follows the number must be the unit that was read.
    unit = conversion(plain[1], asked, is_difference) if plain and not reading.others else None
    return reading._replace(plain=bool(unit and unit.exact and unit.fits == (reading.status == "number")))


def _statements(text: str) -> list[str]:
    pieces = _AGAIN.split(text)
    if len(pieces) == 1 or not all(re.search("[0-9]|pi|π", each) for each in pieces):
        return [text]
    return [each.removesuffix(")") if each.count(")") > each.count("(") else each for each in pieces]


def _half_step(reading: Reading) -> float:
    """How far rounding to the figures that were typed can have moved it."""
    exponent = Decimal(reading.literal).as_tuple().exponent if reading.literal else None
    return 0.5 * reading.scale * 10.0 ** min(exponent, 300) if isinstance(exponent, int) else 0.0


def _agree(one: Reading, two: Reading) -> bool:
    """Two decimals in one unit must be equal, or they are a hedge. Otherwise one may be rounded."""
    is_hedge = (
        one.literal and two.literal and one.scale == two.scale and ("=" in one.shown) == ("=" in two.shown)
    )
    slack = 0.0 if is_hedge else min(max(_half_step(one), _half_step(two)), 0.02 * abs(one.value))
    return one.status == two.status == "number" and math.isclose(one.value, two.value, abs_tol=slack)


def _the_same(first: Reading, second: Reading, asked: Unit) -> Reading:
    """One value that is said in two ways, in the more precise of them."""
    for one, two in product((first, *first.others), (second, *second.others)):
        if _agree(one, two):
            better = two if 5 * _half_step(two) < _half_step(one) else one
            return better._replace(review=f"{first.review} {second.review}".strip(), others=(), plain=False)
    for bare, percent in ((first, second), (second, first)):
        is_fraction = asked.pretty == "%" and "%" in percent.shown and not bare.others
        if is_fraction and math.isclose(asked.from_si(bare.value), percent.value):
            return percent
    raise Unreadable("it holds two different numbers")


def _read_working(text: str, convention: str, asked: Unit, is_difference: bool) -> Reading:
    *working, last = (each.strip() for each in re.split("[=≈≃≅]", text))
    reading = read_quantity(last, convention, asked, is_difference, working[-1] if working else "")
    for piece in working:
        _require_agreement(piece.strip(" '"), reading, asked, is_difference)
    if working and " " in working[0] and working[0].replace(" ", "").isalpha() and doubtful_in(working[0]):
        return reading._replace(review=f"Read without '{working[0]}'. {reading.review}".strip())
    return reading


def _require_agreement(piece: str, final: Reading, asked: Unit, is_difference: bool) -> None:
    """Before an = sign may come a name, a formula, or the same value."""
    if piece.endswith(("<", ">", "!")):
        raise Unreadable("it is a bound, not one number")
    is_formula = re.fullmatch(r"[0-9.(]+[*/]\S*[*/]\(?[^\W\d]\S*", piece) and re.search(r"\*[^\W\d]", piece)
    if not is_formula and re.match(
        r"[-+(.]*[0-9]|(?i:.*\b(?:is|about|ans(?:wer)?:?|maybe|either)) -?[0-9.]+[ ,;]", piece
    ):
        earlier = read_quantity(piece, "", asked, is_difference)
        if not any(
            math.isclose(value, each.value, rel_tol=0.02)
            for value in (earlier.value, asked.from_si(earlier.value))
            for each in (final, *final.others)
        ):
            raise Unreadable("it holds two different numbers")
