"""A whole class's answers to one numeric part, read together. A test holds it to reading each alone."""

from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from itertools import count
from typing import NamedTuple, cast

import numpy as np

from noslip.core.arrays import Bools, Floats, Ints
from noslip.core.units.unit import Unit
from noslip.grader.reading.common_form import Tail, from_comma_sheet, tail_of, with_point
from noslip.grader.reading.numbers import read_number
from noslip.grader.reading.reading import Reading
from noslip.grader.reading.scanning import Decimals, leading_decimals

# Fewer are quicker to read one by one.
_FEWEST = 20
# A float holds each power of ten up to this exactly, so one product or quotient gives what `float` would.
_EXACT = 22
_TENS = np.array([float(10**power) for power in range(_EXACT + 1)])
_PLACES = np.array([10.0**power for power in range(-2 * _EXACT, 2 * _EXACT)])


class Readings:
    """By row. Answers in the common form are held as arrays, and made a `Reading` only when asked for."""

    def __init__(self, answers: Sequence[str], asked: Unit, is_difference: bool, comma: bool) -> None:
        """`comma` says that the students' sheets had decimal commas."""
        self._read = partial(read_number, asked=asked, is_difference=is_difference, comma=comma)
        self._answers, self._whole, size = answers, dict[int, Reading](), len(answers)
        self.is_number, self.is_plain = np.ones(size, np.bool_), np.ones(size, np.bool_)
        if size < _FEWEST:
            found = _Common(np.empty(size), np.empty(size), np.empty(size), [""] * size, range(size))
        else:
            texts = [*map(from_comma_sheet, answers)] if comma else answers
            texts = texts if {str}.issuperset(map(type, texts)) else [*map(with_point, texts)]
            found = _in_common_form(texts, asked, is_difference)
        self.values, self.roundings, self._grouped, self.shown, others = found
        self.has_others, self.has_rivals = np.zeros(size, np.bool_), ~np.isnan(self._grouped)
        known: dict[str, Reading] = {}
        for row in others:
            # Cells that look alike may follow different conventions.
            if type(answer := answers[row]) is str:
                self[row] = known.get(answer) or known.setdefault(answer, self._read(answer))
            else:
                self[row] = self._read(answer)

    def __getitem__(self, row: int) -> Reading:
        return self._whole.get(row) or self._read(self._answers[row])

    def __setitem__(self, row: int, reading: Reading) -> None:
        is_number = self.is_number[row] = reading.status == "number"
        self._whole[row], self.shown[row], self.is_plain[row] = reading, reading.shown, reading.plain
        self.values[row], self.roundings[row] = reading.value, reading.rounding if is_number else 0.0
        self.has_others[row], self.has_rivals[row] = bool(reading.others), bool(reading.rivals)
        self._grouped[row] = np.nan

    def possible_values(self, wanted: Bools) -> Floats:
        """A column for each row: its value, then its others' and its rivals'. NaN fills the rest."""
        whole = {
            row: [each.value, *(other.value for other in each.others), *(value for value, _ in each.rivals)]
            for row, each in self._whole.items()
            if wanted[row]
        }
        table = np.full((max([2, *map(len, whole.values())]), len(wanted)), np.nan)
        table[:2] = np.where(wanted, [self.values, self._grouped], np.nan)
        for row, values in whole.items():
            table[: len(values), row] = values
        return table


class _Common(NamedTuple):
    values: Floats
    roundings: Floats
    # With its point as a mark of thousands, or NaN.
    grouped: Floats
    shown: list[str]
    # The rows that are not in that form, of which the rest says nothing.
    others: Sequence[int]


def _in_common_form(texts: Sequence[str], asked: Unit, is_difference: bool) -> _Common:
    found, positions = leading_decimals(texts), defaultdict[str, int](count().__next__)
    which = np.fromiter(map(positions.__getitem__, found.rests), np.int64, len(texts))
    tails = [tail_of(each, asked, is_difference) for each in positions]
    by_row = np.array([*map(_numbers_of, tails)])[which]
    is_usable, scales, shifts, is_as_typed, has_exponent, exponents = by_row.T
    is_common = found.is_found & (is_usable > 0) & (np.abs(exponents - found.places) <= _EXACT)
    powers = np.where(is_common, exponents - found.places, 0).astype(np.int64)
    signed, tens = found.signs * found.digits, _TENS[np.abs(powers)]
    values = np.where(powers < 0, signed / tens, signed * tens) * scales + shifts
    shown, rows = list(texts), np.flatnonzero(is_common & (is_as_typed == 0))
    changed = (each.tolist() for each in (rows, which[rows], found.lengths[rows], values[rows]))
    for row, at, length, value in zip(*changed, strict=True):
        tail = cast(Tail, tails[at])
        shown[row] = tail.shown(texts[row][:length] + tail.exponent, value)
    # As GROUPED_BY_POINT has it: one to three figures with no 0 before them, and three places.
    is_grouped = (found.places == 3) & (found.figures == found.lengths - 1 - (found.signs < 0))
    is_grouped &= (found.figures > 3) & (found.figures <= 6) & (has_exponent == 0)
    grouped = np.where(is_grouped, signed * scales + shifts, np.nan)
    roundings = 0.5 * scales * _last_places(found, powers)
    return _Common(values, roundings, grouped, shown, np.flatnonzero(~is_common).tolist())


def _numbers_of(tail: Tail | None) -> tuple[float, ...]:
    """The first says whether it can be used: one with rivals is left to be read alone."""
    if not tail or tail.rivals:
        return 0, 1, 0, 0, 0, 0
    return 1, tail.scale, tail.shift, tail.is_as_typed, bool(tail.exponent), float(tail.exponent[1:] or 0)


def _last_places(found: Decimals, powers: Ints) -> Floats:
    """What the last figure of each is worth, as `Reading.rounding` counts them."""
    figures, rows = found.figures.copy(), np.flatnonzero((found.places == 0) & (found.digits > 0))
    # The zeros that end a whole number do not count.
    for ten in _TENS[1 : figures.max()]:
        rows = rows[found.digits[rows] % ten == 0]
        figures[rows] -= 1
    last = powers + found.figures - np.maximum(figures, 3)
    return np.where(found.digits > 0, _PLACES[last + 2 * _EXACT], 0.0)
