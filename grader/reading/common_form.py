"""A short cut for answers like 1.78 m/s, which nearly all are. A test holds it to the full reader."""

from functools import lru_cache
from typing import NamedTuple

from noslip.core.patterns import pattern
from noslip.core.problem.values import number_text, unit_suffix
from noslip.core.units.unit import Unit
from noslip.grader.reading.cells import COMMA_FIRST, Cell, Convention
from noslip.grader.reading.quantities import GROUPED_BY_POINT, POINT_GROUPS
from noslip.grader.reading.reading import Reading
from noslip.grader.reading.units import conversion

_START = pattern(r"[-+]?(?:[0-9]{0,20}\.)?[0-9]{1,20}")
# What follows the digits: any power of ten, and any unit.
_TAIL = pattern(
    r"(?:[eE]([-+]?[0-9]+)| ?[x×*] ?10\^([-+]?[0-9]+))?"
    r"(?: ?(?![eExX]|[pP][iI])([A-Za-z]{1,4}(?:\^?[23])?(?:[/*][A-Za-z]{1,3}(?:\^?[23])?)?))?"
)
_MAY_BE_GROUPED = pattern(r"[.,][0-9]{3}(?![0-9])")


class Tail(NamedTuple):
    """What follows an answer's digits, where its unit fits and has one reading."""

    # Such as e-3, or empty.
    exponent: str
    scale: float
    shift: float
    remark: str
    rivals: tuple[tuple[float, float, str], ...]
    # What is shown after the typed number, and after the converted one.
    typed: str
    asked: str
    # It needs no converting, and is shown as it was typed.
    is_as_typed: bool

    def shown(self, literal: str, value: float) -> str:
        if self.scale == 1 and not self.shift:
            return literal + self.typed
        return f"{literal}{self.typed} = {number_text(value, 6)}{self.asked}"


@lru_cache(maxsize=4096)
def tail_of(text: str, asked: Unit, is_difference: bool) -> Tail | None:
    if len(text) > 30 or not (simple := _TAIL.fullmatch(text)):
        return None
    after_e, after_ten, unit = simple.groups("")
    found = conversion(unit, asked, is_difference)
    if not (found.exact and found.fits) or found.others or (unit and asked.currency):
        return None
    exponent = f"e{after_e}{after_ten}" if after_e or after_ten else ""
    suffixes = unit_suffix(found.unit), unit_suffix(asked)
    is_as_typed = found.scale == 1 and not found.shift and text == exponent + suffixes[0]
    return Tail(exponent, found.scale, found.shift, found.remark, found.rivals, *suffixes, is_as_typed)


def read_common(answer: str, asked: Unit, is_difference: bool) -> Reading | None:
    text = with_point(answer)
    if not ((digits := _START.match(text)) and (tail := tail_of(text[digits.end() :], asked, is_difference))):
        return None
    if not abs(typed := float(literal := digits[0].removeprefix("+") + tail.exponent)) < 1e200:
        return None
    value = typed * tail.scale + tail.shift
    rivals = [(typed * by + plus, words) for by, plus, words in tail.rivals]
    if GROUPED_BY_POINT.fullmatch(literal):
        rivals.append((float(literal.replace(".", "")) * tail.scale + tail.shift, POINT_GROUPS))
    shown = tail.shown(literal, value)
    return Reading("number", value, shown, literal, tail.scale, True, tail.remark, rivals=tuple(rivals))


def from_comma_sheet(answer: str) -> str:
    if getattr(answer, "convention", "") == "decimal":
        return answer
    convention: Convention = "as printed" if _MAY_BE_GROUPED.search(answer) else "decimal"
    return Cell.of(answer, convention, getattr(answer, "fault", ""))


def with_point(cell: str) -> str:
    """With a decimal point for a decimal comma. Empty if it needs the full reader."""
    if type(cell) is str:
        return cell
    is_decimal = getattr(cell, "convention", "") in COMMA_FIRST
    if getattr(cell, "fault", "") or (is_decimal and _MAY_BE_GROUPED.search(cell)):
        return ""
    return cell.replace(",", ".") if is_decimal else str(cell)
