"""How near an answer must be, and how exactly students are taken to work."""

from typing import Any

import numpy as np

from noslip.core.diagnostics.errors import NoslipError, excerpt
from noslip.core.frozen import frozen
from noslip.core.problem.givens import read_quantity
from noslip.core.problem.located import is_true, number_in, place_of
from noslip.core.problem.model import Problem
from noslip.core.problem.values import number_text, quantity_text
from noslip.core.units.unit import Unit

MOST_FIGURES = 12
# Past this, a double or a quiz platform may lose the last digit of a whole number.
LARGEST_WHOLE = 1e14
_EXCLUSIVE = (("whole", "places"), ("whole", "figures"), ("whole", "tolerance"), ("places", "figures"))


@frozen()
class Tolerance:
    amount: float
    relative: bool
    # A relative one is never narrower than this, in the asked unit.
    least: float = 0.0

    @property
    def vanishes_at_zero(self) -> bool:
        return self.relative and not self.least

    def in_words(self, unit: Unit | None) -> str:
        """With no `unit`, students must find it for themselves, so an amount in it is left unsaid."""
        share, amount = (self.amount, self.least) if self.relative else (0.0, self.amount)
        if not share and not amount:
            return "exactly"
        limits = [f"{number_text(100 * share, 6)}%"] if share else []
        if amount and unit:
            size = np.format_float_positional(amount, 6, fractional=False, trim="-")
            size = size if len(size) < 12 else number_text(amount, 6)
            points = f"{size} percentage point{'s' * (amount != 1)}"
            limits.append(points if unit.pretty == "%" else quantity_text(size, unit).replace("$", r"\$"))
        return (
            f"to within {' or '.join(limits)}{', whichever is wider' * (len(limits) > 1)}" if limits else ""
        )

    def scaled(self, factor: float) -> "Tolerance":
        """The same, where answers are this many times as large."""
        return Tolerance(self.amount * (1 if self.relative else factor), self.relative, self.least * factor)


def is_whole(entry: Any) -> bool:
    return is_true(entry.get("whole", "false"))


def count_in(entry: Any, key: str) -> int | None:
    if key not in entry:
        return None
    if not (count := number_in(entry[key])).is_integer():
        raise NoslipError(f"'{key}' must be a whole number.", f"Write {key}: 3.")
    return int(count)


def tolerance_in(entry: Any, asked: Unit) -> Tolerance:
    written = entry.keys() - (set() if is_whole(entry) else {"whole"})
    for first, second in _EXCLUSIVE:
        if written >= {first, second}:
            raise NoslipError(f"a part cannot have both '{first}' and '{second}'.", "Keep one.")
    if is_whole(entry):
        return Tolerance(0.0, relative=False)
    places = count_in(entry, "places")
    if places is not None and "tolerance" not in entry:
        return Tolerance(10.0**-places, relative=False)
    listed = entry.get("tolerance", "1%")
    tolerances = [_tolerance(each, asked) for each in (listed if isinstance(listed, list) else [listed])]
    # Rounding to the asked places must never cost the mark.
    tolerances += [] if places is None else [Tolerance(0.5 * 10.0**-places, relative=False)]
    shares = [each.amount for each in tolerances if each.relative]
    least = max((each.amount for each in tolerances if not each.relative), default=0.0)
    return Tolerance(max(shares), True, least) if shares else Tolerance(least, relative=False)


def period_in(entry: Any, asked: Unit, tolerance: Tolerance) -> float:
    """In the asked unit, or 0 if there is none."""
    if "period" not in entry:
        return 0.0
    period, place = _amount("period", entry["period"], asked), place_of(entry["period"])
    if period <= 0:
        raise NoslipError("a period must be more than zero.", "Write it like 360 deg.", place)
    if 2 * max(tolerance.least, 0 if tolerance.relative else tolerance.amount) >= period:
        cause = "the tolerance is half of the period or more, so every answer would be right."
        raise NoslipError(cause, "Tighten it, or give the period its unit, like 360 deg.", place)
    return period


def stated_working(problem: Problem) -> int | None:
    """The figures under `working`: 0 for exact, and None if it is not written."""
    if "working" not in problem.source:
        return None
    text = problem.setting("working").strip()
    if text == "exact":
        return 0
    if text not in map(str, range(2, MOST_FIGURES + 1)):
        raise NoslipError(
            f"'working' cannot be '{excerpt(text)}'.",
            f"Write working: exact, or a number of figures from 2 to {MOST_FIGURES}.",
            place_of(problem.source["working"]),
        )
    return int(text)


def _tolerance(text: str, asked: Unit) -> Tolerance:
    written = read_quantity(text)
    if written.value < 0:
        raise NoslipError("a tolerance cannot be negative.", "Write it like 1% or 0.05.", place_of(text))
    if written.unit.pretty == "%":
        return Tolerance(written.value / 100, relative=True)
    return Tolerance(_amount("tolerance", text, asked), relative=False)


def _amount(what: str, text: str, asked: Unit) -> float:
    written = read_quantity(text)
    if not written.unit.text:
        return written.value
    if written.unit.dimension != asked.dimension:
        raise NoslipError(
            f"the {what} is in {written.unit.text}, but the part is asked in {asked.text or 'no unit'}.",
            f"Use a unit of the same dimension{', or a percentage' * (what == 'tolerance')}.",
            place_of(text),
        )
    return written.value * written.unit.factor / asked.factor
