"""The one rule for marking a number, shared by the grader, the checker and the Moodle export."""

from collections.abc import Iterable, Sequence

import numpy as np

from noslip.core.arrays import Bools, Columns, Floats, Ints
from noslip.core.frozen import frozen
from noslip.core.problem.model import Method, Slip


@frozen(eq=False)
class Band:
    """The answers that count as the key, or as one method or slip, in each variant."""

    centre: Floats
    reach: Floats
    slip: Slip | None = None
    # Answers this far apart are the same, as directions are a turn apart. 0 for none.
    period: float = 0.0
    method: Method | None = None

    def holds(self, answers: Floats) -> Bools:
        return np.isfinite(self.centre) & (distance(answers, self.centre, self.period) <= self.reach)


def nearest_turn(values: Floats, centre: Floats, period: float) -> Floats:
    """The values, moved by whole periods to lie nearest to the centre."""
    if not period:
        return values
    with np.errstate(all="ignore"):
        return values - np.round((values - centre) / period) * period


def distance(values: Floats, centre: Floats, period: float = 0.0) -> Floats:
    with np.errstate(all="ignore"):
        gap = np.abs(nearest_turn(values, centre, period) - centre)
        # After so many turns, rounding has left nothing of the direction.
        return np.where(np.abs(values) > 1e9 * period, np.inf, gap) if period else gap


def differs(first: Floats, second: Floats, period: float = 0.0) -> Bools:
    with np.errstate(all="ignore"):
        size = np.maximum(np.minimum(np.abs(first), np.abs(second)), period)
        return distance(first, second, period) > 1e-9 * size


def are_finite(names: Iterable[str], values: Columns, count: int) -> Bools:
    finite = np.ones(count, dtype=np.bool_)
    for name in names if count else ():
        finite &= np.isfinite(values[name]).reshape(count, -1).all(axis=1)
    return finite


def first_match(bands: Sequence[Band], answers: Floats) -> Ints:
    """The position of the first band of one part that holds each answer, or -1."""
    centres, reaches = np.array([band.centre for band in bands]), np.array([band.reach for band in bands])
    held = np.isfinite(centres) & (distance(answers, centres, bands[0].period) <= reaches)
    return np.where(held.any(axis=0), held.argmax(axis=0), -1)
