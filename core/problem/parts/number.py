"""A part answered with a number, and the one rule that marks it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, ClassVar

import numpy as np

from noslip.core.arrays import Bools, Columns, Floats, to_figures
from noslip.core.diagnostics.errors import Fault, counted
from noslip.core.formula.dimensions import ANY
from noslip.core.frozen import frozen
from noslip.core.problem.bands import Band, differs
from noslip.core.problem.givens import unit_in
from noslip.core.problem.model import Change, Method, Part, Problem, Slip, Worked
from noslip.core.problem.parts.precision import (
    LARGEST_WHOLE,
    MOST_FIGURES,
    Tolerance,
    count_in,
    is_whole,
    period_in,
    stated_working,
    tolerance_in,
)
from noslip.core.problem.scope import PartSyntax, Scope, require_dimension
from noslip.core.problem.shapes import (
    STEP_SHAPE,
    UNIT_SHAPE,
    list_shape,
    number_shape,
    or_text,
    text_shape,
    word_shape,
)
from noslip.core.problem.values import Slot, first_case, number_text, unit_suffix, with_figures
from noslip.core.problem.working import rework, work
from noslip.core.units.unit import NO_UNIT, Unit


@frozen()
class NumericPart(Part):
    kind: ClassVar[str] = "number"
    step: str
    unit: Unit
    tolerance: Tolerance
    figures: int | None
    # A rise in temperature, for which 1 °C is 1 K.
    is_difference: bool = False
    places: int | None = None
    whole: bool = False
    # In the asked unit, or 0 for none.
    period: float = 0.0
    # Empty to follow the assignment.
    units: str = ""
    # Its step is a bare 0, or a multiple of one, so no rounding can leave a remainder.
    is_zero: bool = False

    @property
    def needs_a_size(self) -> bool:
        """Whether a key of zero would leave it no tolerance for rounding."""
        return self.tolerance.vanishes_at_zero and not self.is_zero

    @property
    def inputs(self) -> tuple[str, ...]:
        return (self.step,)

    @property
    def answer_unit(self) -> Unit:
        return self.unit

    @property
    def is_exact(self) -> bool:
        return self.whole or self.places is not None

    def requires_unit(self, problem: Problem) -> bool:
        is_pure = not self.unit.dimension.powers and not self.unit.angle
        return not is_pure and (self.units or problem.setting("units")) == "required"

    def shown_unit(self, problem: Problem) -> Unit:
        return NO_UNIT if self.requires_unit(problem) else self.unit

    def hint(self, problem: Problem) -> str:
        wanted = ["a whole number"] * (self.whole or self.places == 0)
        wanted += [counted(self.places, "decimal place")] if self.places else []
        wanted += [counted(self.figures, "significant figure")] if self.figures else []
        if self.requires_unit(problem):
            # Places count only in a known unit.
            wanted.append(f"write the unit, {self.unit.pretty}" if self.is_exact else "the unit")
        hints = [f"Give {' and '.join(wanted)}."] if wanted else []
        if self.name == numeric_parts(problem)[0].name:
            if (figures := working_figures(problem)) > 3:
                hints.append(f"Work to at least {figures} significant figures.")
            elif not figures and not all(each.whole for each in numeric_parts(problem)):
                hints.append("Do not round your working.")
        return " ".join(filter(None, (*hints, self._stated_tolerance(problem))))

    def _stated_tolerance(self, problem: Problem) -> str:
        """Said once, on the first part, if all have the same."""
        parts, own = numeric_parts(problem), self.allowance(problem)
        if len(parts) > 1 and own and all(each.allowance(problem) == own for each in parts):
            return f"Each number in this question is marked {own}." * (self.name == parts[0].name)
        return f"Marked {own}." * bool(own)

    def allowance(self, problem: Problem) -> str:
        """Its tolerance as Markdown. It is the same in every variant, so it says nothing of a key."""
        hides_unit = self.requires_unit(problem) and not self.is_exact
        words = self.tolerance.in_words(None if hides_unit else self.unit)
        return words.replace(".", ",") if problem.setting("decimal") == "comma" else words

    def spelled(self, key: float) -> str:
        if self.is_exact:
            scale = 10.0 ** (self.places or 0)
            rounded = np.copysign(np.floor(abs(key) * scale * (1 + 1e-15) + 0.5 + 1e-9), key) / scale
            return f"{rounded + 0.0:.{self.places or 0}f}"
        if self.figures:
            return with_figures(key, self.figures)
        amount, relative, least = self.tolerance.amount, self.tolerance.relative, self.tolerance.least
        figures = 7 if relative and amount < 0.002 else 4
        reach = max(amount * abs(key), least) if relative else amount / 10
        short = number_text(key, figures)
        # A solution must not show a number that would be marked wrong.
        while (gap := abs(float(short) - key)) > reach > 0 and figures < 12:
            figures += 1
            short = number_text(key, figures)
        # 1.000 says that it was rounded, and 1 that it is exact.
        padded = with_figures(key, figures) if gap > 1e-12 * abs(key) else short
        return padded if ("e" in padded) == ("e" in short) else short

    def has_key(self, worked: Worked) -> Bools:
        return np.isfinite(key_of(self, worked.values))

    def keys(self, worked: Worked, slip: Slip | Method | None = None) -> list[float]:
        return list(key_of(self, worked.values).tolist())

    def answer(self, problem: Problem, right: tuple[int, ...]) -> str:
        return str(Slot(self.name, "asked"))

    def survives_rounding(self, exact: Worked, rounded: Worked) -> Bools:
        band, by_hand = band_around(self, key_of(self, exact.values)), key_of(self, rounded.values)
        survives = band.holds(by_hand) & band.holds(
            to_figures(by_hand, self.figures) if self.figures else by_hand
        )
        return survives & (_size(self, band.centre) != 0) if self.needs_a_size else survives

    def faults(self, worked: Worked) -> Iterator[Fault]:
        if self.needs_a_size and (zero := _is_zero(self, worked)).any():
            both = f"[{number_text(100 * self.tolerance.amount, 6)}%, {f'0.01 {self.unit.text}'.strip()}]"
            when, other = f"zero{first_case(worked, zero)}", ", or rule zero out with require."
            if zero.all():
                when, other = (
                    "always zero",
                    f", or write `{self.step}: 0`. If it should not be zero, check its formula.",
                )
            yield Fault(
                f"the key of '{self.name}' is {when}, but its tolerance is relative.",
                f"Add an absolute tolerance, as in tolerance: {both}, which takes the wider" + other,
            )
        key = key_of(self, worked.values)
        if self.whole and (broken := key != np.round(key)).any():
            yield Fault(
                f"the key of '{self.name}' is {number_text(key[broken][0], 10)}{first_case(worked, broken)}, "
                "which is not a whole number.",
                "Round it in its step, as in round(x, 0), or write places: 0 to accept anything within 1.",
            )
        if self.is_exact and (huge := np.abs(key) * 10.0 ** (self.places or 0) >= LARGEST_WHOLE).any():
            yield Fault(
                f"the key of '{self.name}' is over the limit of 14 digits{first_case(worked, huge)}.",
                "Ask for it with figures or a tolerance instead.",
            )

    def spread(self, worked: Worked) -> str:
        low, middle, high = (
            number_text(each, 3) for each in np.quantile(key_of(self, worked.values), (0, 0.5, 1))
        )
        return (
            f"{low} to {high}{unit_suffix(self.unit)} (median {middle}); "
            f"a copied answer passes {copy_rate(self, worked):.1%} of the time"
        )

    def weaknesses(self, worked: Worked) -> Iterator[Fault]:
        may_repeat = worked.problem.setting("repeats") == "allowed"
        if worked.problem.varies and not may_repeat and not self.is_zero and copy_rate(self, worked) > 0.2:
            yield Fault(f"a copied '{self.name}' often passes.", "Widen the ranges that it depends on.")


def numeric_parts(problem: Problem) -> list[NumericPart]:
    return [part for part in problem.parts if isinstance(part, NumericPart)]


def working_figures(problem: Problem) -> int:
    """The figures to which students are taken to round each step, or 0 if they do not."""
    stated = stated_working(problem)
    return stated if stated is not None else 0 if any(p.is_exact for p in numeric_parts(problem)) else 3


def with_units_shown(problem: Problem) -> Problem:
    """As it is asked on a platform that cannot mark a unit."""
    hidden = [part for part in numeric_parts(problem) if part.requires_unit(problem)]
    shown: dict[str, Part] = {part.name: replace(part, units="shown") for part in hidden}
    return replace(problem, parts=tuple(shown.get(p.name, p) for p in problem.parts)) if shown else problem


def key_of(part: NumericPart, values: Columns) -> Floats:
    """In the asked unit."""
    with np.errstate(all="ignore"):
        key = part.unit.from_si(values[part.step])
        if part.whole:
            return np.where(np.isclose(key, np.round(key), rtol=1e-12, atol=1e-9), np.round(key) + 0.0, key)
        return key


def _size(part: NumericPart, centre: Floats) -> Floats:
    """What a relative tolerance is a share of. Whole turns add nothing to it."""
    with np.errstate(all="ignore"):
        return np.abs(centre) % part.period if part.period else np.abs(centre)


def tolerance_at(part: NumericPart, centre: Floats) -> Floats:
    tolerance = part.tolerance
    if not tolerance.relative:
        return np.full(len(centre), tolerance.amount)
    return np.maximum(_size(part, centre) * tolerance.amount, tolerance.least)


def tolerance_band(part: NumericPart, centre: Floats) -> Band:
    # The boundary is inside, so the band is widened by more than binary rounding can take from it.
    slack = (np.abs(centre) + part.period) * (1e-15 if part.is_exact else 1e-12)
    return Band(centre, tolerance_at(part, centre) * (1 + 1e-10) + slack, period=part.period)


def band_around(
    part: NumericPart, centre: Floats, slip: Slip | None = None, method: Method | None = None
) -> Band:
    """Where a rounded answer is asked for, it reaches at least to the rounded value: 1.3 for 1.27."""
    reach = tolerance_band(part, centre).reach
    with np.errstate(all="ignore"):
        if part.figures:
            rounding = np.abs(to_figures(centre, part.figures) - centre)
            reach = np.fmax(reach, rounding * (1 + 1e-10) + np.abs(centre) * 1e-12)
        elif part.whole:
            reach = reach + np.abs(np.round(centre) - centre) + 1e-9
    return Band(centre, reach, slip, part.period, method)


def bands_of(problem: Problem, values: Columns, count: int) -> dict[str, list[Band]]:
    """For each numeric part: the key's band, each method's, then each slip's alone and beside a method.

    A band is NaN where it changes nothing.
    """
    bands = {part.name: [band_around(part, key_of(part, values))] for part in numeric_parts(problem)}
    ways: list[tuple[Change, Slip | None, Method | None]] = [
        *((method.change, None, method) for method in problem.methods),
        *((slip.change, slip, None) for slip in problem.slips),
        *((both, slip, method) for method in problem.methods for slip, both in method.slipped),
    ]
    for change, slip, method in ways:
        slipped = rework(change, values, count)
        for part in numeric_parts(problem):
            if part.step in change.touches and all(
                part.step in each.change.touches for each in (slip, method) if each
            ):
                centre = key_of(part, slipped)
                centre = np.where(differs(centre, bands[part.name][0].centre, part.period), centre, np.nan)
                bands[part.name].append(band_around(part, centre, slip, method))
    return bands


def copy_rate(part: NumericPart, worked: Worked) -> float:
    """How often one student's key is within another's tolerance."""
    band = band_around(part, key_of(part, worked.values))
    centre = band.centre % part.period if part.period else band.centre
    order = np.argsort(centre)
    keys, reach = centre[order], band.reach[order]
    within = np.searchsorted(keys, keys + reach, "right") - np.searchsorted(keys, keys - reach)
    return float((within.mean() - 1) / (worked.count - 1)) if worked.count > 1 else 1.0


def _is_zero(part: NumericPart, worked: Worked) -> Bools:
    """Zero, or what binary rounding leaves of zero: a key that a tiny nudge of a given swamps."""
    printed, count, key = worked.printed, worked.count, key_of(part, worked.values)
    zero: Bools = _size(part, key) == 0
    suspects = np.abs(key) <= 1e-9 * np.abs(key).max() if count > 1 else np.abs(key) < 1e-9
    if suspects.any():
        for name in printed:
            nudged = work(worked.problem, {**printed, name: printed[name] * (1 + 1e-11)}, count)
            zero |= suspects & (np.abs(key_of(part, nudged) - key) > np.abs(key))
    return zero


def _read(basics: Part, entry: Any, scope: Scope) -> NumericPart:
    step = entry.get("step", basics.name)
    scope.require_known(step)
    unit = unit_in(entry.get("unit", ""))
    require_dimension(step, unit, basics.name, scope)
    scope.require_numbers([step])
    tolerance = tolerance_in(entry, unit)
    return NumericPart(
        basics.name,
        basics.text,
        basics.marks,
        step,
        unit,
        tolerance,
        count_in(entry, "figures"),
        places=count_in(entry, "places"),
        whole=is_whole(entry),
        period=period_in(entry, unit, tolerance),
        units=str(entry.get("units", "")),
        is_zero=scope.dimensions.get(step) == ANY,
    )


_TOLERANCE = text_shape("Relative (1%, the default) or absolute (0.05 m, or a bare number).")
SYNTAX = PartSyntax(
    "",
    {
        "unit": UNIT_SHAPE,
        "tolerance": or_text(
            list_shape(
                "Such as 1% (the default) or 0.05 m. Of [1%, 0.05 m], the wider counts.",
                _TOLERANCE,
                minItems=1,
                maxItems=2,
            )
        ),
        "figures": number_shape("The significant figures required.", minimum=1, maximum=MOST_FIGURES),
        "places": number_shape(
            "Decimal places. Right is within one last place.", minimum=0, maximum=MOST_FIGURES
        ),
        "whole": {"type": "boolean", "description": "The answer is a whole number, and must be exact."},
        "period": text_shape("Answers this far apart are the same, such as 360 deg."),
        "units": word_shape("Whether the student must give the unit.", "required", "shown"),
        "step": STEP_SHAPE,
    },
    _read,
)
