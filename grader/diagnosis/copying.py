"""Finds students whose wrong answers are a classmate's keys. It never changes a mark.

Each part's keys are sorted, so a wrong answer is compared only with the few that lie near it,
and the work grows in step with the number of parts.
"""

import math
from collections import Counter
from collections.abc import Iterator
from functools import cache, cached_property
from itertools import groupby
from typing import NamedTuple

import numpy as np

from noslip.core.arrays import Bools, Floats, Ints
from noslip.core.frozen import frozen
from noslip.core.problem.issued import Variants
from noslip.core.problem.parts.number import NumericPart, key_of, numeric_parts
from noslip.core.problem.values import number_text
from noslip.grader.marking.results import Marked

# The accepted chance, for each kind of evidence, that an honest class gets a flag.
_FALSE_ALARM = 0.005
_FEWEST = 3
# Relative distances within which an answer fits a key: as rounded, and as worked by hand.
_TIGHT, _LOOSE = 0.001, 0.01
# A key that more classmates than this come near is no evidence.
_MOST_NEIGHBOURS = 2000
_FITS_AT_ONCE = 30_000


class Flag(NamedTuple):
    student: int
    other: int
    evidence: str


@frozen(eq=False)
class _Class:
    """A row for each student and a column for each numeric part; numbers are on a log scale."""

    parts: list[tuple[Variants, NumericPart]]
    keys: Floats
    answers: Floats
    rounding: Floats
    # Wrong answers that count as evidence. One slip can turn a whole problem into a classmate's,
    # so of the answers that a slip or a carried error explains, one in each problem counts.
    telling: Bools


def _log(values: Floats) -> Floats:
    with np.errstate(all="ignore"):
        return np.where(values == 0, np.nan, np.log(np.abs(values)) + 1500 * (values < 0))


def _gather(marked: Marked) -> _Class:
    parts = [
        (each, part)
        for each in marked.results
        if len(each) and each.problem.varies
        for part in numeric_parts(each.problem)
    ]
    keys, answers, rounding = (np.full((len(marked.issued.students), len(parts)), np.nan) for _ in range(3))
    telling = np.zeros(keys.shape, dtype=np.bool_)
    for column, (variants, part) in enumerate(parts):
        results = marked.results[variants][variants.problem.parts.index(part)]
        keys[variants.owners, column] = _log(key_of(part, variants.values))
        # What a classmate could copy from someone who used another sound method.
        for band in variants.bands[part.name]:
            if band.method and not band.slip:
                rows = [row for row, each in results.notable.items() if each.method == band.method.id]
                keys[variants.owners[rows], column] = _log(band.centre[rows])
        absent = [row for row, each in enumerate(variants.references) if not each]
        keys[variants.owners[absent], column] = np.nan
        # A shared variant is nobody's own, so it is evidence neither for nor against anyone.
        shared = variants.holder_counts > 1
        keys[variants.owners[shared], column] = np.nan
        is_wrong = ~results.has("correct") & (results.roundings != 0) & ~shared
        owners, values = variants.owners[is_wrong], results.values[is_wrong]
        answers[owners, column] = _log(values)
        with np.errstate(all="ignore"):
            rounding[owners, column] = results.roundings[is_wrong] / np.abs(values)
        is_wrong[results.rows_where(lambda each: each.likely)] = False
        telling[variants.owners, column] = is_wrong & results.has("wrong")
    for _, own in groupby(range(len(parts)), key=lambda column: parts[column][0]):
        columns = list(own)
        explained = np.isfinite(answers[:, columns]) & ~telling[:, columns]
        telling[:, columns] |= explained & (explained.cumsum(axis=1) == 1)
    return _Class(parts, keys, answers, np.clip(rounding * 1.01, _TIGHT, _LOOSE), telling)


class _Fits(NamedTuple):
    """An entry for each telling answer that fits a classmate's key."""

    students: Ints
    others: Ints
    columns: Ints


def _fits_of_neighbours(group: _Class, windows: Floats) -> Iterator[_Fits]:
    """Between students, a batch at a time, and those classmates who fit enough of their answers."""
    count, asked = len(group.keys), group.telling & (group.telling.sum(axis=1) >= _FEWEST)[:, None]
    order = np.argsort(group.keys, axis=0)
    starts, sizes = np.zeros((2, *asked.shape), dtype=np.int64)
    for column, keys in enumerate(np.take_along_axis(group.keys, order, axis=0).T):
        rows = np.flatnonzero(asked[:, column])
        answers, reach = group.answers[rows, column], windows[rows, column] * 1.001
        starts[rows, column], ends = np.searchsorted(keys, [answers - reach, answers + reach])
        sizes[rows, column] = np.minimum(ends - starts[rows, column], _MOST_NEIGHBOURS)
    # Whoever fits three answers fits one besides the two commonest, so those two need no search.
    commonest = np.argsort(-sizes, axis=1)[:, : _FEWEST - 1]
    np.put_along_axis(sizes, commonest, 0, axis=1)

    def fitting(students: Ints, others: Ints, columns: Ints) -> Bools:
        gaps = np.abs(group.answers[students, columns] - group.keys[others, columns])
        return np.asarray(
            (gaps <= windows[students, columns]) & asked[students, columns] & (students != others)
        )

    batches = sizes.sum(axis=1).cumsum() // _FITS_AT_ONCE
    for batch in np.split(np.arange(count), np.flatnonzero(np.diff(batches)) + 1):
        rows, columns = np.nonzero(sizes[batch])
        cells = batch[rows], columns
        students, columns, firsts = (
            np.repeat(each, sizes[cells])
            for each in (*cells, starts[cells] + sizes[cells] - sizes[cells].cumsum())
        )
        others = order[firsts + np.arange(len(firsts)), columns]
        close = fitting(students, others, columns)
        pairs, which = np.unique((students * count + others)[close], return_inverse=True)
        students, others = np.divmod(pairs, count)
        found = [(which, columns[close])]
        for columns in commonest[students].T:
            close = fitting(students, others, columns)
            found.append((np.flatnonzero(close), columns[close]))
        which, columns = map(np.concatenate, zip(*found, strict=True))
        enough = np.bincount(which)[which] >= _FEWEST
        yield _Fits(students[which[enough]], others[which[enough]], columns[enough])


def _levels(rounding: Floats) -> tuple[Floats, ...]:
    """The windows in which a fit is judged, from the narrowest."""
    return rounding, np.maximum(rounding, _LOOSE / 2), np.full(rounding.shape, _LOOSE)


class _Odds:
    def __init__(self, group: _Class) -> None:
        self.group = group
        self.sorted_keys = [np.sort(column[np.isfinite(column)]) for column in group.keys.T]
        self.spreads: dict[tuple[int, ...], float] = {}
        self.histogram = Counter(group.telling.sum(axis=1).tolist())
        self.comparisons = cache(self._comparisons)

    def _comparisons(self, size: int) -> int:
        """How many chances the class had to produce a fit on this many answers."""
        return (len(self.group.keys) - 1) * sum(
            students * math.comb(wrong, size) for wrong, students in self.histogram.items()
        )

    def share(self, column: int, answers: Floats, windows: Floats) -> Floats:
        """Of classmates, the share that fits each answer by chance."""
        keys = self.sorted_keys[column]
        # Apart from the classmate in question: smoothed over ±20%, or counted where keys bunch.
        nearby, close = (
            np.searchsorted(keys, answers + each) - np.searchsorted(keys, answers - each)
            for each in (0.2, windows)
        )
        return np.asarray(
            np.maximum(np.maximum(nearby, 1) * windows / 0.2, (close - 1) * (close > 3)) / len(keys)
        )

    @cached_property
    def _shares(self) -> Floats:
        """For each telling answer, at each level of window. Many batches of fits look them up."""
        group, windows = self.group, np.array(_levels(self.group.rounding))
        shares, has_keys = np.ones(windows.shape), np.isfinite(group.keys).any(axis=0)
        for column in np.flatnonzero(has_keys & group.telling.any(axis=0)).tolist():
            rows = group.telling[:, column]
            answers, own = group.answers[rows, column], windows[:, rows, column]
            shares[:, rows, column] = self.share(column, answers, own)
        return shares

    def unlikely(self, fits: _Fits) -> set[tuple[int, int]]:
        """The pairs that could be flagged if no two parts were related, which can only weaken evidence."""
        group, (students, others, columns) = self.group, fits
        pairs, which = np.unique(students * len(group.keys) + others, return_inverse=True)
        answers, is_unlikely = group.answers[students, columns], np.zeros(len(pairs), dtype=np.bool_)
        gaps = np.abs(answers - group.keys[others, columns])
        levels = _levels(group.rounding[students, columns])
        for windows, shares in zip(levels, self._shares[:, students, columns], strict=True):
            close = gaps <= windows
            sizes = np.bincount(which[close], minlength=len(pairs))
            chances = np.bincount(which[close], np.log(np.minimum(shares[close], 1)), len(pairs))
            distinct, positions = np.unique(sizes, return_inverse=True)
            tries = np.array([math.log(self.comparisons(size)) for size in distinct.tolist()])[positions]
            is_unlikely |= (sizes >= _FEWEST) & (chances + tries < math.log(1.001 * _FALSE_ALARM))
        return {divmod(each, len(group.keys)) for each in pairs[is_unlikely].tolist()}

    def chance(self, student: int, columns: list[int], windows: Floats) -> float:
        """That a classmate taken at random fits these answers so well."""
        chance = 1.0
        for position, column in enumerate(columns):
            window = windows[column]
            share = float(self.share(column, self.group.answers[student, column], window))
            related = [
                each
                for each in columns[:position]
                if self.group.parts[each][0] is self.group.parts[column][0]
            ]
            if related:
                share = max(share, 0.8 * window / self._spread(column, *related))
            chance *= min(1.0, share)
        return chance

    def _spread(self, *columns: int) -> float:
        """How much the first part's key still varies once the others of its problem are known."""
        if columns not in self.spreads:
            keys = self.group.keys[:5000, columns]
            keys = keys[np.isfinite(keys).all(axis=1)]
            known = np.column_stack([keys[:, 1:], np.ones(len(keys))])
            residual = (
                keys[:, 0] - known @ np.linalg.lstsq(known, keys[:, 0], rcond=None)[0]
                if len(keys)
                else np.zeros(1)
            )
            self.spreads[columns] = float(residual.std()) + 1e-12
        return self.spreads[columns]


def _pairs_to_judge(group: _Class, odds: _Odds) -> set[tuple[int, int]]:
    # In a huge class a loose fit proves nothing, and narrowing it keeps the search short.
    reach = _LOOSE * min(1.0, math.sqrt(2000 / len(group.keys)))
    pairs: set[tuple[int, int]] = set()
    for fits in _fits_of_neighbours(group, np.maximum(group.rounding, reach)):
        # Where it is narrowed, some fits are missing, so no pair can be dismissed yet.
        pairs.update(
            odds.unlikely(fits)
            if reach == _LOOSE
            else zip(fits.students.tolist(), fits.others.tolist(), strict=True)
        )
    return pairs


def find_copying(marked: Marked) -> list[Flag]:
    group = _gather(marked)
    if not group.telling.any():
        return []
    odds = _Odds(group)
    best: dict[int, tuple[float, int, list[int]]] = {}
    for student, other in sorted(_pairs_to_judge(group, odds)):
        distance = np.abs(group.answers[student] - group.keys[other])
        for windows in _levels(group.rounding[student]):
            fitting = np.flatnonzero((distance <= windows) & group.telling[student]).tolist()
            if len(fitting) >= _FEWEST:
                expected = odds.chance(student, fitting, windows) * odds.comparisons(len(fitting))
                if expected < best.get(student, (_FALSE_ALARM,))[0]:
                    best[student] = (expected, other, np.flatnonzero(distance <= _LOOSE).tolist())
    return [_flag(marked, group, student, *found) for student, found in best.items()]


def _flag(
    marked: Marked, group: _Class, student: int, expected: float, other: int, columns: list[int]
) -> Flag:
    fitting = {(group.parts[column][0], group.parts[column][1].name) for column in columns}
    answers = [
        f"{entry.label} = {entry.result.read_as}"
        for entry in marked.entries(student)
        if (entry.variants, entry.part.name) in fitting
    ]
    odds = (
        f"about 1 in {float(number_text(1 / expected, 1)):,.0f}"
        if expected > 1e-6
        else "under 1 in a million"
    )
    evidence = (
        f"{len(answers)} answers miss this student's own keys and fit those of "
        f"{marked.issued.students[other].id} "
        f"({'; '.join(answers)}). The chance of so close a fit anywhere in an honest class is {odds}."
    )
    return Flag(student, other, evidence)
