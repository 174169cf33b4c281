"""Looks for answers that are a constant times a short formula, or a candidate and powers of some givens."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from heapq import nlargest
from itertools import combinations, groupby, product
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from noslip.core.arrays import Columns, Floats, take_rows
from noslip.core.formula.tree import PI, Name, Node, apply, number
from noslip.core.problem.model import Problem, upstream
from noslip.core.problem.parts.number import NumericPart
from noslip.grader.diagnosis import rewrites
from noslip.grader.diagnosis.candidates import Candidate
from noslip.grader.diagnosis.edits import Edit
from noslip.grader.diagnosis.recipes import cause_of, recipes_of
from noslip.grader.diagnosis.rewrites import ONE, Signed, raised
from noslip.grader.marking.results import Cause

# By how many givens have one.
_POWERS = {
    1: (1, -1, 2, -2, 0.5, -0.5, 3, -3, 1.5, -1.5, 4, -4),
    2: (1, -1, 2, -2, 0.5, -0.5),
    3: (1, -1, 2, -2),
}
_MOST_GIVENS, _MOST_BASES, _MOST_PROPOSED = 7, 50, 12
# The short formulas are many, so they are tried on fewer answers.
_RECIPES_SAMPLE = 48
# Three-figure answers that share a constant agree to about this, on a log scale.
_CLUSTER = 0.006
# Added to the log of a negative ratio, so that it can only meet its like.
_NEGATIVE = 2000
# Tables of this many numbers stay in the processor's cache.
_CELLS = 50_000
FITTED = "fitted"


class _Base(NamedTuple):
    edit: Edit
    formula: Node
    values: Floats
    most_givens: int


class _Curve(NamedTuple):
    """Some answers are this formula, after this edit, times these powers and one constant."""

    edit: Edit
    formula: Node
    powers: dict[str, float]
    cost: float
    # The log of that constant, for each of them.
    cluster: Floats


class _Constant(NamedTuple):
    factors: Signed
    log10: float
    cost: float


@lru_cache(maxsize=32)
def _exponents(givens: int, most: int) -> Floats:
    blocks = [np.zeros((1, givens))]
    for size in range(1, most + 1):
        powers = np.array(list(product(_POWERS[size], repeat=size)))
        for which in combinations(range(givens), size):
            blocks.append(np.zeros((len(powers), givens)))
            blocks[-1][:, which] = powers
    return np.vstack(blocks)


def _either_way(options: Sequence[tuple[Node, float, float]]) -> list[_Constant]:
    both = (
        _Constant([(node, sign)], sign * math.log10(value), cost)
        for node, value, cost in options
        for sign in (1, -1)
    )
    return [_Constant([], 0, 0), *both]


@lru_cache(maxsize=64)
def _constants(problem: Problem, part: NumericPart) -> tuple[list[_Constant], list[_Constant]]:
    """A slip might leave one of these numbers, times one of these named constants, times a power of ten."""
    behind = upstream(problem.steps, [part.step])
    fixed: list[tuple[Node, float]] = [
        (Name(name), each.unit.to_si(each.value))
        for name, each in problem.constants.items()
        if name in behind
    ]
    whole = [(number(each), each, math.log2(each) / 2 + each % 2) for each in (2, 3, 4, 6, 8, 9, 16, 32, 3.6)]
    roots = [(apply("sqrt", number(each)), math.sqrt(each), each) for each in (2, 3)]
    fixed.insert(0, (PI, math.pi))
    named = [
        (raised(node, power), value**power, cost)
        for node, value in fixed[:5]
        for power, cost in ((1, 1.5), (2, 3.5), (0.5, 3.5))
        if 0 < value < 1e150
    ]
    return _either_way([*whole, *roots]), _either_way(named)


def _constants_near(problem: Problem, part: NumericPart, log: float) -> Iterator[tuple[float, Signed, str]]:
    if not abs(log) < 200:
        return
    (numbers, named), near = _constants(problem, part), []
    logs = np.add.outer([each.log10 for each in numbers], [each.log10 for each in named])
    powers = np.round(log / math.log(10) - logs)
    is_near = (np.abs(log - (logs + powers) * math.log(10)) < _CLUSTER / 2) & (np.abs(powers) < 99)
    for row, column in np.argwhere(is_near).tolist():
        a, b, tens = numbers[row], named[column], int(powers[row, column])
        scale: Signed = [(number(10.0 ** abs(tens)), 1 if tens > 0 else -1)] * bool(tens)
        cost = a.cost + b.cost + bool(tens) * (1.5 + bool(tens % 3))
        near.append((cost, a.factors + b.factors + scale, "formula"))
    yield from sorted(near, key=lambda each: each[0])[:3]
    yield 9, [(number(float(f"{math.exp(log):.4g}")), 1)], FITTED


def _largest_clusters(residuals: Floats) -> list[tuple[int, int, Floats]]:
    """For each table, the first few of its largest: the table, the row and the members. Sorts every row."""
    residuals.sort()
    (tables, height, width), flat = residuals.shape, residuals.ravel()
    # As one long row, which is quicker. A cluster still ends with its own.
    starts = (flat[2:] - flat[:-2] < _CLUSTER).nonzero()[0]
    starts = starts[starts % width + 3 <= width]
    sizes, growing, size = np.full(len(starts), 3), np.arange(len(starts)), 3
    while len(growing := growing[starts[growing] % width + size < width]):
        growing = growing[flat[starts[growing] + size] - flat[starts[growing]] < _CLUSTER]
        sizes[growing] = size = size + 1
    owners, largest = starts // (height * width), np.zeros(tables, dtype=np.int64)
    np.maximum.at(largest, owners, sizes)
    starts, owners = (each[sizes == largest[owners]] for each in (starts, owners))
    is_early = np.arange(len(owners)) - owners.searchsorted(owners) < 3
    return [
        (table, start // width % height, flat[start : start + largest[table]].copy())
        for table, start in zip(owners[is_early].tolist(), starts[is_early].tolist(), strict=True)
    ]


def proposals(
    problem: Problem,
    part: NumericPart,
    values: Columns,
    answers: Floats,
    candidates: Sequence[Candidate],
    predicted: Floats,
) -> Iterator[Edit]:
    """`answers` are in SI, and `predicted` is in the asked unit. What is proposed must still be tested."""
    key = Name(part.step)
    curves = [
        *_with_powers(problem, part, values, answers, candidates, predicted),
        *_of_recipes(problem, part, take_rows(values, slice(_RECIPES_SAMPLE)), answers[:_RECIPES_SAMPLE]),
    ]
    for edit, base, powers, cost, cluster in curves:
        centre = float(cluster[len(cluster) // 2] + cluster[(len(cluster) - 1) // 2]) / 2
        is_negative = centre > _NEGATIVE / 2
        factors = [(raised(Name(name), abs(power)), 1 if power > 0 else -1) for name, power in powers.items()]
        for more, constant, family in _constants_near(problem, part, centre - _NEGATIVE * is_negative):
            formula, extra = (rewrites.product([(each, 1), *constant, *factors]) for each in (base, ONE))
            if base == key:
                kind = "answer-sign" if extra == ONE else "factors"
                cause = Cause("", kind, (extra, *map(Name, powers)), part.step)
            elif powers and base != ONE:
                cause = Cause("", "another-formula", (), part.step)
            else:
                cause = cause_of(formula, part)
            ending = {part.step: apply("neg", formula) if is_negative else formula}
            causes = (cause._replace(label=f"{family}:{part.name}"),)
            yield edit.then(Edit(cost + more, causes, results=ending), 0)


def _signed_logs(ratios: Floats) -> Floats:
    return np.asarray(np.log(np.abs(ratios)) + _NEGATIVE * (ratios < 0))


def _of_recipes(problem: Problem, part: NumericPart, values: Columns, answers: Floats) -> Iterator[_Curve]:
    recipes = recipes_of(problem, part)
    for _, row, cluster in _largest_clusters(
        _signed_logs(answers / recipes.values(values, len(answers)))[None]
    ):
        yield _Curve(
            Edit(0, ()), recipes.formula(recipes.fitting[row]), {}, max(5, math.log2(row + 1)), cluster
        )


def _with_powers(
    problem: Problem,
    part: NumericPart,
    values: Columns,
    answers: Floats,
    candidates: Sequence[Candidate],
    predicted: Floats,
) -> list[_Curve]:
    names = [name for name, each in problem.givens.items() if not (each.count or each.words or each.fixed)]
    names = [name for name in names if (values[name] > 0).all()]
    names = sorted(names, key=lambda name: name not in problem.needed_for_numbers)[:_MOST_GIVENS]
    logs = np.log(np.array([values[name] for name in names]).reshape(len(names), len(answers)))
    key, right = Name(part.step), values[part.step]
    slipped = [at for at, each in enumerate(candidates) if not each.edits[0].results][:_MOST_BASES]
    bases = [
        _Base(Edit(0, ()), key, right, 3),
        _Base(Edit(2, ()), ONE, np.ones(len(answers)), 3),
        *(_Base(Edit(3, ()), raised(key, power), right**power, 1) for power in (-1, 2, 0.5)),
        *(_Base(candidates[at].edits[0], key, part.unit.to_si(predicted[at]), 1) for at in slipped),
    ]
    found: list[tuple[_Base, Floats, Floats]] = []
    for most, alike in groupby(bases, key=attrgetter("most_givens")):
        exponents, own = _exponents(len(names), most), list(alike)
        shifts, ratios = exponents @ logs, _signed_logs(answers / [each.values for each in own])
        at_once = max(1, _CELLS // shifts.size)
        for start in range(0, len(own), at_once):
            clusters = _largest_clusters(ratios[start : start + at_once, None] - shifts)
            found += [(own[start + at], exponents[row], cluster) for at, row, cluster in clusters]
    fewest = min(nlargest(_MOST_PROPOSED, [len(cluster) for _, _, cluster in found]), default=0)
    curves = []
    for base, used, cluster in found:
        if len(cluster) >= fewest:
            powers = {name: power for name, power in zip(names, used.tolist(), strict=True) if power}
            cost = 2 + sum(1.5 + abs(math.log2(abs(each))) for each in powers.values())
            curves.append(_Curve(base.edit, base.formula, powers, cost, cluster))
    return sorted(curves, key=lambda each: (-len(each.cluster), each.edit.cost + each.cost))[:_MOST_PROPOSED]
