"""Reads a typed number and unit as a marker would, and says so when there is no single reading."""

import math
import re
from typing import Literal, NamedTuple

from generator.text.values import number_text, unit_suffix
from generator.units.dimension import LENGTH
from generator.units.unit import Unit
from grader.reading.cells import Unreadable, is_blank, require_whole
from grader.reading.cleaning import cleaned
from grader.reading.digits import DECIMAL, Digits, figures_in, read_digits, split_number
from grader.reading.units import Conversion, conversion

_SIMPLE = re.compile(
    rf"({DECIMAL})(?<!\.)(?: ?(?![eExX]|[pP][iI])"
    rf"([A-Za-z]{{1,4}}(?:\^?[23])?(?:[/*][A-Za-z]{{1,3}}(?:\^?[23])?)?))?"
)
_DATE = re.compile(
    r"[0-9]{1,4}([-/])[0-9]{1,2}\1[0-9]{2,4}\b.*|[0-9]+-(Jan|Feb|Ma[ry]|Apr|Ju[nl]|Aug|Sep|Oct|Nov|Dec)\b.*"
)
_BEFORE = re.compile(
    r"(?:(?:the )?ans(?:wer)?(?: is)?\b[.:]?|approx(?:imately|\.)?"
    r"|about|around|roughly|[^\W\d][\w ]*:|[~≈≃≅'\"‘“`]| )+",
    re.IGNORECASE,
)
_AFTER = re.compile(
    r"(?:[,;!?\"”` ]|(?<![0-9])['’]|(?<!\.)\.|\(?\b(?:approx(?:imately|\.)?|ans(?:wer)?"
    r"|gauge|abs(?:olute)?|dimensionless|no units?|(?:to )?[0-9] ?s\.? ?f\.?)\)?)$",
    re.IGNORECASE,
)


class Reading(NamedTuple):
    status: Literal["number", "blank", "unreadable", "unit"]
    # In the asked unit. With a unit of the wrong dimension, the bare number.
    value: float = math.nan
    # How it was read, or why it was not.
    shown: str = ""
    literal: str = ""
    scale: float = 1.0
    # A second reading, and whether the file's convention has ruled it out.
    other: "Reading | None" = None
    settled: bool = False

    @property
    def rounding(self) -> float:
        """Half a unit in the last figure, counting at least three, since 1.50 is often typed 1.5."""
        typed = abs(float(self.literal)) if self.literal else 0.0
        if not typed:
            return 0.0
        return (
            0.5
            * self.scale
            * 10.0 ** (math.floor(math.log10(typed)) + 1 - max(3, figures_in(self.literal)[0]))
        )


BLANK = Reading("blank")


def read_number(answer: str, asked: Unit, is_difference: bool = False) -> Reading:
    """Takes a short cut for the commonest form; a test holds it to `read_any_number`."""
    if type(answer) is str and len(answer) < 40 and (simple := _SIMPLE.fullmatch(answer)):
        literal, unit = simple.groups("")
        converting = conversion(unit, asked, is_difference)
        if not converting.fault and converting.other_scale is None and abs(value := float(literal)) < 1e200:
            return _converted(Digits(value, literal.removeprefix("+").lower()), converting, asked)
    return read_any_number(answer, asked, is_difference)


def read_any_number(answer: str, asked: Unit, is_difference: bool = False) -> Reading:
    if is_blank(answer):
        return BLANK
    try:
        require_whole(answer)
        text = re.sub(r"\\mu\s*", "µ", cleaned(answer)).replace(r"\Omega", "Ω").replace(r"\pi", "pi")
        *working, last = re.split("[=≈≃≅]", text)
        reading = _read_one(last, getattr(answer, "convention", ""), asked, is_difference)
        for piece in working:
            _require_agreement(piece.strip(" '"), reading, asked, is_difference)
    except Unreadable as reason:
        return Reading("unreadable", shown=str(reason))
    return reading


def _require_agreement(piece: str, final: Reading, asked: Unit, is_difference: bool) -> None:
    """Before an = sign may come a name, a formula, or the same value."""
    if piece.endswith(("<", ">", "!")):
        raise Unreadable("it is a bound, not one number")
    if re.match(r"[-+(.]*[0-9]", piece):
        earlier = _read_one(piece, "", asked, is_difference)
        if not any(
            math.isclose(value, final.value, rel_tol=0.02)
            for value in (earlier.value, asked.from_si(earlier.value))
        ):
            raise Unreadable("it holds two different numbers")


def _read_one(text: str, convention: str, asked: Unit, is_difference: bool) -> Reading:
    if _DATE.fullmatch(text):
        raise Unreadable("it is a date: a spreadsheet may have changed what was typed")
    if len(re.findall('["“”]', text)) == 1:
        text = re.sub(r'(?<=[0-9)]) ?["”]$', " in", text)
    text = text[before.end() :] if (before := _BEFORE.match(text)) else text
    while after := _AFTER.search(text):
        text = text[: after.start()]
    if asked.dimension == LENGTH:
        text = re.sub(r" of (?:water|oil|liquid|fluid)$", "", text)
    number, unit = split_number(text[1:-1] if re.fullmatch(r"\([^()]*\)", text) else text)
    if not re.search("[0-9π]|pi", number, re.IGNORECASE):
        raise Unreadable("it does not start with a number")
    first, second, settled = _both_ways(number, convention)
    converting = conversion(unit, asked, is_difference)
    if converting.fault:
        raise Unreadable(
            "it holds more than one number" if re.search(r"(^|[ ,;±])[0-9]", unit[1:]) else converting.fault
        )
    reading = _converted(first, converting, asked)
    if not math.isfinite(reading.value):
        raise Unreadable("it does not come to a finite number")
    if second:
        return reading._replace(other=_converted(second, converting, asked), settled=settled)
    if converting.other_scale:
        return reading._replace(
            other=_converted(first, converting._replace(scale=converting.other_scale), asked)
        )
    return reading


def _both_ways(number: str, convention: str) -> tuple[Digits, Digits | None, bool]:
    """The likelier reading, any other, and whether the file's convention decides between them."""
    decimal = read_digits(number)
    grouped = read_digits(number, "," if "," in number else "." if convention == "decimal" else "")
    if grouped.value != decimal.value:
        if "," not in number:
            return decimal, grouped, False
        is_decimal = convention == "decimal" or (not convention and re.search(r"e|10\^", number))
        return (decimal, grouped, bool(convention)) if is_decimal else (grouped, decimal, bool(convention))
    loose = decimal if decimal.literal else read_digits(number, juxtaposition="loose")
    return decimal, None if math.isclose(loose.value, decimal.value) else loose, False


def _converted(digits: Digits, converting: Conversion, asked: Unit) -> Reading:
    unit, scale, shift, _, fits, _ = converting
    shown = (digits.literal or number_text(digits.value, 6)) + unit_suffix(unit)
    if not fits:
        return Reading("unit", digits.value, shown)
    value = digits.value * scale + shift
    if scale != 1 or shift:
        shown = f"{shown} = {number_text(value, 6)}{unit_suffix(asked)}"
    return Reading("number", value, shown, digits.literal, scale)
