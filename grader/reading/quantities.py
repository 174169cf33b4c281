"""Reads one number with its unit and the words around it."""

import math
import re

from noslip.core.patterns import pattern
from noslip.core.problem.values import number_text, unit_suffix
from noslip.core.units.unit import Unit
from noslip.grader.reading.cells import COMMA_FIRST, Unreadable
from noslip.grader.reading.digits import Digits, read_digits, split_number
from noslip.grader.reading.notations import spellings
from noslip.grader.reading.reading import Reading
from noslip.grader.reading.units import Conversion, conversion
from noslip.grader.reading.wrapping import Aside, aside_of, split_lead, starts_a_remark

_DATE = pattern(
    r"[0-9]{1,4}([-/])[0-9]{1,2}\1[0-9]{2,4}\b.*|[0-9]+-(Jan|Feb|Ma[ry]|Apr|Ju[nl]|Aug|Sep|Oct|Nov|Dec)\b.*"
)
GROUPED_BY_POINT = pattern(r"[-+]?[1-9][0-9]{0,2}\.[0-9]{3}")
POINT_GROUPS = "with its point as a mark of thousands,"


def read_quantity(text: str, convention: str, asked: Unit, is_difference: bool, name: str = "") -> Reading:
    """`name` is what stood before an = sign."""
    if _DATE.fullmatch(text):
        raise Unreadable("it is a date: a spreadsheet may have changed what was typed")
    lead, rest, before = split_lead(text)
    if re.fullmatch(r"\([-+0-9.]+, ?[-+0-9.]+\)", rest):
        raise Unreadable("it may be a pair of numbers")
    rest = rest[1:-1] if re.fullmatch(r"\([^()]*\)", rest) else rest
    readings: list[Reading] = []
    for spelling in spellings(rest, asked):
        number, unit = split_number(spelling)
        if not re.search("[0-9π]|pi", number, re.IGNORECASE):
            raise Unreadable("it does not start with a number")
        numbers, ruled_out = _both_ways(number, convention)
        unit = unit or _unit_in(lead or name, asked)
        converting, after = _unit_and_remark(unit, asked, is_difference, numbers[0].value < 0)
        unknown = f"{before.unknown} {after.unknown}".strip()
        review = f"Read without the words '{unknown}'." if unknown else ""
        for sign in dict.fromkeys(first * second for first in before.signs for second in after.signs):
            for digits in numbers:
                for each in (converting, *converting.others):
                    reading = converted(_signed(digits, sign), each, asked)
                    if ruled_out and "," not in number:
                        reading = with_point_grouping(reading, _signed(ruled_out, sign).value, each)
                    elif ruled_out:
                        other = converted(_signed(ruled_out, sign), each, asked)
                        words = f"as {other.shown}, against the file's convention,"
                        reading = reading._replace(rivals=(*reading.rivals, (other.value, words)))
                    readings.append(reading._replace(review=review))
    first, *others = readings
    if not math.isfinite(first.value):
        raise Unreadable("it does not come to a finite number")
    distinct = {
        each.value: each for each in others if each.value != first.value and math.isfinite(each.value)
    }
    return first._replace(others=tuple(distinct.values()))


def with_point_grouping(reading: Reading, grouped: float, converting: Conversion) -> Reading:
    """4.700 is 4.7, but much of the world writes 4700 so."""
    rival = grouped * converting.scale + converting.shift, POINT_GROUPS
    return reading._replace(rivals=(*reading.rivals, rival))


def _signed(digits: Digits, sign: int) -> Digits:
    if sign > 0:
        return digits
    return Digits(-digits.value, digits.literal and f"-{digits.literal}".removeprefix("--"))


def _fits(converting: Conversion) -> bool:
    return converting.fits and not converting.fault


def _unit_in(lead: str, asked: Unit) -> str:
    """As in `p (kPa) = 5`, `in kPa: 5` or `kPa 5`."""
    found = re.search(r"\(([^()]+)\)[ :]*(?:is )?$|\bin (\S+?)[ :]*(?:is )?$|^([kMG][A-Z]\w*) $", lead)
    unit = (found[1] or found[2] or found[3]).removeprefix("in ") if found else ""
    return unit if _fits(conversion(unit, asked)) else ""


def _unit_and_remark(
    text: str, asked: Unit, is_difference: bool, is_negative: bool
) -> tuple[Conversion, Aside]:
    """The longest unit that fits and leaves only a remark. Failing that, the longest unit."""
    text = re.sub(
        r"^in (?=(.+))|(?<=^\()in (?=(.+)\))",
        lambda f: "" if _fits(conversion(f[1] or f[2], asked)) else f[0],
        text,
    )
    whole = conversion(text, asked, is_difference)
    if _fits(whole):
        return whole, Aside()
    misfit = None if whole.fault else (whole, Aside())
    reason = whole.fault
    cuts = [0, *(each.start() for each in re.finditer(r"[ ,;↑↓←→]|(?<=\w)\(", text))][:8]
    for cut in reversed(cuts):
        unit, tail = text[:cut].rstrip(" ,;-"), text[cut:].strip()
        converting = conversion(unit, asked, is_difference)
        if converting.fault or (misfit and not converting.fits):
            continue
        if not starts_a_remark(tail):
            # What may be a unit, or a part of one, is not a remark.
            next_word = conversion(tail.split()[0].strip("()"), asked)
            is_bracketed = tail[0] == "(" and (unit or whole.fault)
            is_sign = re.match("negative|minus|-ve", tail)
            if not (is_bracketed or is_sign or tail[0] in ",;" or (unit and next_word.fault)):
                continue
        try:
            found = converting, aside_of(tail, is_negative)
        except Unreadable as error:
            reason = str(error)
            continue
        if converting.fits and not (misfit and not unit and misfit[0] is not whole):
            return found
        misfit = misfit or found
    if misfit:
        return misfit
    raise Unreadable("it holds more than one number" if re.search(r"(^|[ ,;±])[0-9]", text[1:]) else reason)


def _both_ways(number: str, convention: str) -> tuple[list[Digits], Digits | None]:
    """The readings, likeliest first, and any that the file's convention rules out."""
    decimal = read_digits(number)
    may_group = convention in COMMA_FIRST or GROUPED_BY_POINT.fullmatch(number)
    grouped = read_digits(number, "," if "," in number else "." if may_group else "")
    if grouped.value != decimal.value:
        if "," not in number:
            return ([decimal, grouped], None) if convention in COMMA_FIRST else ([decimal], grouped)
        if convention == "as printed":
            return [decimal, grouped], None
        is_decimal = convention == "decimal" or (not convention and re.search(r"e|10\^", number))
        first, second = (decimal, grouped) if is_decimal else (grouped, decimal)
        return ([first], second) if convention else ([first, second], None)
    loose = decimal if decimal.literal else read_digits(number, juxtaposition="loose")
    return [decimal] if math.isclose(loose.value, decimal.value) else [decimal, loose], None


def converted(digits: Digits, converting: Conversion, asked: Unit) -> Reading:
    unit, scale, shift, fits, _, exact, remark, _, rivals = converting
    shown = (digits.literal or number_text(digits.value, 6)) + unit_suffix(unit)
    if not fits:
        return Reading("unit", digits.value, shown, plain=exact)
    value = digits.value * scale + shift
    if scale != 1 or shift:
        shown = f"{shown} = {number_text(value, 6)}{unit_suffix(asked)}"
    meant = tuple([(digits.value * by + plus, words) for by, plus, words in rivals]) if rivals else ()
    return Reading("number", value, shown, digits.literal, scale, exact, remark, "", (), meant)
