"""Which draws make sound variants, and the author's faults that only show in the numbers."""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from itertools import combinations

import numpy as np

from noslip.core.arrays import Bools, Columns, Floats, take_rows, to_figures
from noslip.core.diagnostics.errors import NoslipError
from noslip.core.formula.evaluate import holds
from noslip.core.frozen import frozen
from noslip.core.problem.bands import Band, are_finite, differs, distance
from noslip.core.problem.located import place_of
from noslip.core.problem.model import Problem, Slip, Worked, upstream
from noslip.core.problem.parts.number import (
    NumericPart,
    band_around,
    bands_of,
    key_of,
    numeric_parts,
    tolerance_at,
    tolerance_band,
    working_figures,
)
from noslip.core.problem.sampling import are_drawn, sample
from noslip.core.problem.working import NO_KEY_HINT, inputs_in_si, rework, work, work_steps

_FINITE = "a key is not finite"
_ROUNDING_HINT = (
    "If students should keep more figures, write `working: 5` or `working: exact` on the problem. "
    "Or widen the tolerance, or merge steps that subtract nearly equal numbers."
)
_HINTS = {
    "require": "Widen the ranges or loosen the condition. Its numbers are in SI.",
    "a key": NO_KEY_HINT,
    "method": "Every sound method must lead to the same choice. Check its formula, or move the ranges.",
    "slips": "They can never be told apart: remove one, or ask a part on which they differ.",
    "slip": "Tighten the part's tolerance, or correct or remove the slip. A bare number in it is in SI.",
    "exact": "Give each key that can be zero an absolute tolerance, and make one choice hold in each draw.",
}


@frozen(eq=False)
class Rules:
    """The rules of soundness for one problem."""

    problem: Problem
    # By slip: the numeric parts that it changes. It may cancel out of others that it reaches.
    changes: Mapping[str, tuple[NumericPart, ...]]
    # Also discards a key that rounding to the asked figures takes out of tolerance. Dealing tries
    # this first, because released variants depend on it.
    avoids_coarse_keys: bool = False

    def band(self, part: NumericPart, centre: Floats) -> Band:
        return (tolerance_band if self.avoids_coarse_keys else band_around)(part, centre)

    def breaches(self, printed: Columns, count: int) -> dict[str, Bools]:
        """For each rule, the draws that break it."""
        problem = self.problem
        values = work(problem, printed, count)
        with np.errstate(all="ignore"):
            broken = _basic_breaches(problem, values, count)
            broken |= self._slip_breaches(values, count)
            broken |= self._method_breaches(values, count)
            broken[rounding_rule(problem)] = _rounding_breaches(self, printed, values, count)
        return broken

    def sound(self, printed: Columns, count: int) -> Bools:
        return ~_any_of(self.breaches(printed, count), count)

    def _is_unmade(self, slip: Slip, part: NumericPart, slipped: Columns, values: Columns) -> Bools:
        """Where the case that is taken leaves the slip without effect. Discarding these would lose it."""
        steps = (*self.problem.steps, *slip.change.steps)
        with_cases = {step.name for step in steps if step.has_cases}
        if not with_cases or all(
            with_cases.isdisjoint(upstream(each, [part.step]))
            for each in (self.problem.steps, slip.change.steps)
        ):
            return np.zeros(len(values[part.step]), dtype=np.bool_)
        centre = key_of(part, slipped)
        return np.isfinite(centre) & ~differs(centre, key_of(part, values), part.period)

    def _method_breaches(self, values: Columns, count: int) -> dict[str, Bools]:
        problem, broken = self.problem, {}
        exact = Worked(problem, {}, values, count)
        for method in problem.methods:
            worked = replace(exact, values=rework(method.change, values, count))
            broken[f"method '{method.id}' changes a choice"] = _any_of(
                {
                    part.name: ~part.survives_rounding(exact, worked)
                    for part in problem.parts
                    if part.option_texts
                },
                count,
            )
        for slip in problem.slips if problem.methods else ():
            slipped = rework(slip.change, values, count)
            for method in (each for each in problem.methods if self.changes[slip.id]):
                sound, near = rework(method.change, values, count), np.zeros(count, dtype=np.bool_)
                for part in self.changes[slip.id]:
                    key = key_of(part, sound)
                    reach = 2 * tolerance_at(part, key) * (1 - 1e-9)
                    is_made = ~self._is_unmade(slip, part, slipped, values)
                    near |= is_made & (distance(key_of(part, slipped), key, part.period) <= reach)
                broken[f"slip '{slip.id}' is too near the method '{method.id}'"] = near
        return broken

    def _slip_breaches(self, values: Columns, count: int) -> dict[str, Bools]:
        slips = [slip for slip in self.problem.slips if self.changes[slip.id]]
        parts = numeric_parts(self.problem)
        slipped = {slip.id: rework(slip.change, values, count) for slip in slips}
        bands = {
            (slip.id, p.name): self.band(p, key_of(p, slipped[slip.id])) for slip in slips for p in parts
        }
        broken, made = {}, {slip.id: np.zeros(count, dtype=np.bool_) for slip in slips}
        for slip in slips:
            lost = np.zeros(count, dtype=np.bool_)
            for part in self.changes[slip.id]:
                key, centre = key_of(part, values), bands[slip.id, part.name].centre
                near = distance(centre, key, part.period) < 2 * tolerance_at(part, key) * (1 - 1e-9)
                near |= np.isfinite(centre) & ~differs(centre, key, part.period)
                if part.figures and not self.avoids_coarse_keys:
                    near |= self.band(part, key).holds(to_figures(centre, part.figures))
                is_made = ~self._is_unmade(slip, part, slipped[slip.id], values)
                lost |= near & is_made
                made[slip.id] |= is_made
            broken[f"slip '{slip.id}' is too near the key"] = lost
        for first, second in combinations(slips, 2):
            told = any(part.tells_apart(self.problem, first, second) for part in self.problem.parts)
            alike = (made[first.id] | made[second.id]) & (not told)
            for part in parts:
                one, other = bands[first.id, part.name], bands[second.id, part.name]
                alike &= distance(one.centre, other.centre, part.period) <= np.maximum(one.reach, other.reach)
            broken[f"slips '{first.id}' and '{second.id}' give the same answers"] = alike
        return broken


def rounding_rule(problem: Problem) -> str:
    figures = working_figures(problem)
    return {0: "exact", 3: "three-figure"}.get(figures, f"{figures}-figure") + " working misses the key"


def cure_for(rule: str) -> str:
    return next((hint for start, hint in _HINTS.items() if rule.startswith(start)), _ROUNDING_HINT)


def _any_of(broken: Mapping[str, Bools], count: int) -> Bools:
    return np.logical_or.reduce([np.zeros(count, dtype=np.bool_), *broken.values()])  # type: ignore[no-any-return]


def _basic_breaches(problem: Problem, values: Columns, count: int) -> dict[str, Bools]:
    broken = {f"require {text}": ~holds(condition, values, count) for text, condition in problem.require}
    asked = [name for part in problem.parts for name in part.inputs]
    broken[_FINITE] = ~(are_drawn(problem, values, count) & are_finite(asked, values, count))
    return broken


def _rounding_breaches(rules: Rules, printed: Columns, values: Columns, count: int) -> Bools:
    problem, figures = rules.problem, working_figures(rules.problem)
    asked = {part.step: part.unit for part in reversed(numeric_parts(problem))}

    def by_hand(name: str, value: Floats) -> Floats:
        unit = asked.get(name)
        return unit.to_si(to_figures(unit.from_si(value), figures)) if unit else to_figures(value, figures)

    exact = Worked(problem, printed, values, count)
    rounded = exact
    if figures:
        rounded = replace(
            exact, values=work_steps(problem, inputs_in_si(problem, printed, count), count, by_hand)
        )
    coarse = [part for part in numeric_parts(problem) if part.figures and rules.avoids_coarse_keys]
    others = [
        part
        for part in problem.parts
        if part not in coarse and not (isinstance(part, NumericPart) and part.is_exact)
    ]
    missed = _any_of({part.name: ~part.survives_rounding(exact, rounded) for part in others}, count)
    for part in coarse:
        band = tolerance_band(part, key_of(part, values))
        missed |= ~band.holds(key_of(part, rounded.values)) | (band.reach == 0) & part.needs_a_size
        missed |= ~band.holds(to_figures(band.centre, part.figures or 0))
    return missed


def rules_of(problem: Problem) -> Rules:
    """Tries the problem on a fixed sample, and refuses one that can have no sound variant."""
    # The cached rules may hold another file's copy of the problem, where no error should point.
    return replace(_tried_rules(problem), problem=problem)


@lru_cache(maxsize=256)
def _tried_rules(problem: Problem) -> Rules:
    for size in (3_000, 100_000):
        printed, count = sample(problem, size)
        values = work(problem, printed, count)
        broken = _basic_breaches(problem, values, count)
        kept = ~_any_of(broken, count)
        if kept.any():
            printed, values, count = take_rows(printed, kept), take_rows(values, kept), int(kept.sum())
            _refuse_faulty_parts(Worked(problem, printed, values, count))
            rules = Rules(problem, _changes(problem, values, count))
            broken = rules.breaches(printed, count)
            if not _any_of(broken, count).all():
                return rules
    raise _never_sound(problem, broken)


def _changes(problem: Problem, values: Columns, count: int) -> dict[str, tuple[NumericPart, ...]]:
    bands = bands_of(problem, values, count)
    return {
        slip.id: tuple(
            part
            for part in numeric_parts(problem)
            if any(
                band.slip is slip and not band.method and np.isfinite(band.centre).any()
                for band in bands[part.name]
            )
        )
        for slip in problem.slips
    }


def _never_sound(problem: Problem, broken: Mapping[str, Bools]) -> NoslipError:
    worst = max(broken, key=lambda rule: (broken[rule].mean(), rule == _FINITE))
    share = broken[worst].mean()
    places = {f"require {text}": place_of(text) for text, _ in problem.require}
    named = [place_of(slip.id) for slip in problem.slips if f"'{slip.id}'" in worst]
    cause = f"{worst} in {share:.0%} of draws"
    if worst in places:
        cause = f"{worst} never holds" if share == 1 else f"{worst} never holds with the other conditions"
    place = places.get(worst) or (named[-1] if named else problem.place)
    return NoslipError(f"'{problem.id}' has no sound variant: {cause}.", cure_for(worst), place)


def _refuse_faulty_parts(worked: Worked) -> None:
    parts = worked.problem.parts
    if faults := [replace(each, place=place_of(part.name)) for part in parts for each in part.faults(worked)]:
        raise NoslipError.of(faults)
