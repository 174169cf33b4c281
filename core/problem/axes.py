"""The ways in which givens are drawn. Released variants depend on each."""

import hashlib
from collections.abc import Mapping

import numpy as np

from noslip.core.arrays import Columns, Floats, Ints, to_figures
from noslip.core.formula.evaluate import evaluate
from noslip.core.formula.tree import Node
from noslip.core.frozen import frozen
from noslip.core.problem.model import Axis
from noslip.core.problem.streams import stream, uniform
from noslip.core.units.unit import Unit

# More draws than can ever be listed.
ENDLESS = 2**60


@frozen()
class Grid:
    """The values (first + i × gap) × 10^exponent, in whole numbers so that they print exactly."""

    first: int
    gap: int
    exponent: int

    def values(self, index: Ints | Floats) -> Floats:
        whole = (self.first + self.gap * index).astype(np.float64)
        if abs(self.exponent) > 22:  # Past this, a power of ten is not exact in binary.
            texts = [f"{each:.0f}e{self.exponent}" if np.isfinite(each) else "nan" for each in whole.flat]
            return np.array(texts, dtype=np.float64).reshape(whole.shape)
        scale = float(10 ** abs(self.exponent))
        return whole * scale if self.exponent >= 0 else whole / scale

    def position(self, values: Floats) -> Floats:
        """To nine places, so that the last bit never decides which way a value rounds."""
        with np.errstate(all="ignore"):
            return np.round((values / 10.0**self.exponent - self.first) / self.gap, 9)

    def nearest(self, values: Floats) -> Floats:
        position = self.position(values)
        return self.values(np.sign(position) * np.floor(np.abs(position) + 0.5))


@frozen()
class Range(Axis):
    grid: Grid
    plus: str = ""

    def at(self, index: Ints, printed: Columns, values: Columns) -> dict[str, Floats]:
        if not self.plus:
            return {self.name: self.grid.values(index)}
        sums, positions = np.unique(self.grid.values(index) + printed[self.plus], return_inverse=True)
        decimals = max(0, -self.grid.exponent) + 8
        tidy = [float(f"{round(each, decimals):.13g}") for each in sums.tolist()]
        return {self.name: np.array(tidy)[positions]}


@frozen()
class Table(Axis):
    """Givens that are drawn together, one row at a time."""

    columns: Mapping[str, Floats]

    def at(self, index: Ints, printed: Columns, values: Columns) -> dict[str, Floats]:
        return {name: column[index] for name, column in self.columns.items()}

    def __repr__(self) -> str:
        return str({name: hashlib.sha256(each.tobytes()).hexdigest() for name, each in self.columns.items()})


@frozen()
class _Computed(Axis):
    """Its terms are numbers in the given's unit, or formulas in SI."""

    unit: Unit
    terms: tuple[float | Node, ...]

    @property
    def span(self) -> int:
        return ENDLESS

    @property
    def formulas(self) -> tuple[Node, ...]:
        return tuple(each for each in self.terms if not isinstance(each, float))

    def term(self, position: int, values: Columns, rows: int, is_difference: bool = False) -> Floats:
        if isinstance(term := self.terms[position], float):
            return np.full(rows, term)
        with np.errstate(all="ignore"):
            return (self.unit.as_difference() if is_difference else self.unit).from_si(
                evaluate(term, values, rows)
            )


@frozen()
class Between(_Computed):
    """A range whose ends may be formulas, drawn once or for each value of a data set."""

    grid: Grid
    count: int

    def ends(self, values: Columns, rows: int) -> tuple[Floats, Floats]:
        """The first position on the grid, and how many there are."""
        low, high = (self.grid.position(self.term(each, values, rows)) for each in (0, 1))
        with np.errstate(all="ignore"):
            return np.ceil(low), np.floor(high) - np.ceil(low) + 1

    def at(self, index: Ints, printed: Columns, values: Columns) -> dict[str, Floats]:
        first, choices = self.ends(values, len(index))
        usable = (choices >= 1) & (choices < 1e15)
        bound = np.where(usable, choices, 1).astype(np.int64)
        places = np.arange(self.count or 1, dtype=np.int64)
        if self.size == ENDLESS:
            digits = (stream(index.astype(np.uint64)[:, None], places) >> np.uint64(4)).astype(np.int64)
        else:  # So that counting through the indices lists every draw.
            digits = index[:, None] // bound[:, None] ** places
        drawn = self.grid.values(np.where(usable, first, np.nan)[:, None] + digits % bound[:, None])
        return {self.name: drawn if self.count else drawn[:, 0]}


@frozen()
class Normal(_Computed):
    grid: Grid
    count: int

    def at(self, index: Ints, printed: Columns, values: Columns) -> dict[str, Floats]:
        size = self.count or 1
        even = uniform(stream(index.astype(np.uint64)[:, None], np.arange(2 * size, dtype=np.int64)))
        scores = np.sqrt(-2 * np.log1p(-even[:, :size])) * np.cos(2 * np.pi * even[:, size:])
        mean, spread = (self.term(each, values, len(index), each == 1)[:, None] for each in (0, 1))
        drawn = self.grid.nearest(mean + spread * scores)
        return {self.name: drawn if self.count else drawn[:, 0]}


@frozen()
class Derived(_Computed):
    """Worked out from others, and rounded to a step or to some figures."""

    grid: Grid | None
    figures: int
    # An empirical formula took these in units of its own. Its term has the conversions written out.
    input_units: tuple[tuple[str, Unit], ...] = ()

    def at(self, index: Ints, printed: Columns, values: Columns) -> dict[str, Floats]:
        exact = self.term(0, values, len(index))
        if self.grid:
            return {self.name: self.grid.nearest(exact)}
        rounded, positions = np.unique(to_figures(exact, self.figures), return_inverse=True)
        tidy = np.array([float(f"{each:.13g}") for each in rounded.tolist()])
        return {self.name: tidy[positions].reshape(exact.shape)}
