"""The ways in which a problem's data are misread: units, radii, signs, and one quantity for another."""

import math
import re
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations, permutations
from statistics import median

import numpy as np

from noslip.core.arrays import Columns, Floats
from noslip.core.formula.tree import PI, Apply, Name, Node, apply, exactly, number, walk
from noslip.core.problem.model import Problem, number_in_unit, upstream
from noslip.core.problem.trial import Trial
from noslip.core.units.dimension import LENGTH, NUMBER, TEMPERATURE
from noslip.core.units.unit import Unit
from noslip.grader.diagnosis.edits import Edit
from noslip.grader.diagnosis.rewrites import ONE, Signed, everywhere, factors_of, one_for_another, product
from noslip.grader.marking.results import Cause

_ROUND_NAME = re.compile(r"[dDrR]([0-9]*|[a-z]|_\w+)|(?i:\w*(dia|radius|bore)\w*)")
_ROUND_WORDS = re.compile(r"(?i)diamet|radi(us|i)|\bbore")
_LENGTHS_MISTAKEN = {"mm": ("cm", 10), "cm": ("mm", 0.1)}
# Past this many quantities of one dimension, only neighbours are taken for each other.
_MOST_ALIKE = 6
# The least cost of taking one quantity for another in a single step.
_IN_ONE_STEP = 3.5


def _edit(
    problem: Problem, cost: float, name: str, value: Node, label: str, kind: str, *more: Node | str
) -> Edit:
    causes = (Cause(f"{label}:{name}", kind, (Name(name), *more)),)
    return (
        Edit(cost, causes, {name: value})
        if name in problem.inputs
        else Edit(cost, causes, results={name: value})
    )


def _times(name: str, factor: float) -> Node:
    return (
        apply("*", Name(name), exactly(factor)) if factor > 1 else apply("/", Name(name), exactly(1 / factor))
    )


def as_printed(problem: Problem, names: Sequence[str]) -> dict[str, Node]:
    return {name: number_in_unit(Name(name), problem.inputs[name].unit) for name in names}


def misreadings(problem: Problem, rarest: float = math.inf) -> Iterator[Edit]:
    """Some that cost more than `rarest` are left out, to save time."""
    trial = Trial(problem)
    names = [name for name in problem.inputs if name in problem.needed_for_numbers]
    unconverted = [name for name in names if not problem.inputs[name].unit.is_si]
    for name in names:
        yield from _of_unit(problem, name, problem.inputs[name].unit)
        values = trial.values[name]
        if name in problem.givens:
            yield _edit(
                problem, 3 if (values < 0).any() else 7, name, apply("neg", Name(name)), "sign", "given-sign"
            )
        if problem.dimensions[name] == NUMBER and not problem.inputs[name].unit.angle:
            if ((values > 0) & (values < 1)).all():
                yield _edit(problem, 5, name, apply("-", ONE, Name(name)), "complement", "complement")
            for op in "-+" if (values == values.round()).all() else "":
                yield _edit(problem, 5.5, name, apply(op, Name(name), ONE), "count", "off-by-one")
    groups = {
        dimension: [name for name in unconverted if problem.dimensions[name] == dimension]
        for dimension in problem.dimensions.values()
    }
    for group in dict.fromkeys(tuple(each) for each in (*groups.values(), unconverted) if len(each) > 1):
        cause = Cause(f"unit:{'+'.join(group)}", "several-unconverted", tuple(map(Name, group)))
        yield Edit(1.5, (cause,), as_printed(problem, group))
    for step in problem.steps:
        if problem.dimensions[step.name] == TEMPERATURE and step.name in problem.needed_for_numbers:
            yield _edit(problem, 4, step.name, apply("+", Name(step.name), number(273.15)), "unit", "shifted")
    yield from _radii(problem)
    yield from _ratios_left_out(problem)
    yield from _confusions(problem, trial.values, in_steps=rarest > _IN_ONE_STEP)


def _of_unit(problem: Problem, name: str, unit: Unit) -> Iterator[Edit]:
    if not unit.is_si:
        yield _edit(problem, 1, name, as_printed(problem, [name])[name], "unit", "unconverted")
    if not unit.is_si and not unit.offset and not unit.angle:
        yield _edit(problem, 5, name, _times(name, unit.factor**-2), "unit", "converted-backwards")
        if len(unit.powers) == 1 and (power := float(unit.powers[0][1])) > 1:
            linear = _times(name, float(f"{unit.factor ** (1 / power - 1):.12g}"))
            yield _edit(problem, 3, name, linear, "prefix", "converted-as-length")
        for factor in (10, 0.1, 1000, 0.001):
            yield _edit(problem, 6.5, name, _times(name, factor), "prefix", "misconverted")
    if unit.pretty in _LENGTHS_MISTAKEN:
        other, factor = _LENGTHS_MISTAKEN[unit.pretty]
        yield _edit(problem, 6, name, _times(name, factor), "prefix", "other-prefix", other)
    if unit.pretty == "rpm":
        yield _edit(
            problem, 2, name, apply("/", Name(name), apply("*", number(2), PI)), "revolutions", "no-two-pi"
        )
        yield _edit(problem, 4, name, _times(name, 60), "revolutions", "per-minute")
    if unit.pretty == "°":
        yield _edit(
            problem, 4.5, name, apply("-", apply("/", PI, number(2)), Name(name)), "trig", "other-angle"
        )
    if unit.dimension == TEMPERATURE and unit.is_si:
        yield _edit(problem, 4, name, apply("-", Name(name), number(273.15)), "unit", "in-celsius")
    if unit.dimension == TEMPERATURE and not unit.offset:
        yield _edit(problem, 4, name, apply("+", Name(name), number(273.15)), "unit", "shifted")


def _is_round(problem: Problem, name: str) -> bool:
    """A distance called d is no diameter unless the problem has something round in it."""
    if name in problem.called:
        return bool(_ROUND_WORDS.search(problem.called[name]))
    beside_pi = any(
        PI in walk(step.formula) and name in upstream(problem.steps, [step.name]) for step in problem.steps
    )
    return bool(_ROUND_NAME.fullmatch(name) and (beside_pi or _ROUND_WORDS.search(problem.text)))


def _radii(problem: Problem) -> Iterator[Edit]:
    used = {name for step in problem.steps for name in step.inputs} & problem.needed_for_numbers
    lengths = [name for name, each in problem.dimensions.items() if each == LENGTH and name in used]
    round_ones = [name for name in lengths if _is_round(problem, name)]
    for factor, kind in ((0.5, "halved"), (2, "doubled")):
        for name in lengths:
            if name in round_ones:
                yield _edit(
                    problem,
                    1.5 if name in problem.givens else 3,
                    name,
                    _times(name, factor),
                    "radius",
                    f"round-{kind}",
                )
            elif name in problem.givens:
                yield _edit(problem, 5.5, name, _times(name, factor), "factor", kind)
        if len(given := [name for name in round_ones if name in problem.givens]) > 1:
            cause = Cause("radius:all", f"all-round-{kind}", tuple(map(Name, given)))
            yield Edit(2, (cause,), {name: _times(name, factor) for name in given})


def _ratios_left_out(problem: Problem) -> Iterator[Edit]:
    """Two like quantities ignored together, which no check of units would catch."""
    for step in (each for each in problem.steps if each.name in problem.needed_for_numbers):
        ratios = dict.fromkeys(
            (above, below)
            for factors in (factors_of(node) for node in walk(step.formula) if isinstance(node, Apply))
            for (above, up), (below, down) in (permutations(factors, 2) if len(factors) > 2 else ())
            if up > 0 > down and isinstance(above, Name) and isinstance(below, Name)
            if problem.dimensions[above.name] == problem.dimensions[below.name]
        )
        for above, below in ratios:
            cause = Cause(
                f"omitted:{above.name}+{below.name}", "omitted", (apply("/", above, below),), step.name
            )
            formula = everywhere(step.formula, partial(_without, [(above, 1), (below, -1)]))
            yield Edit(3.5, (cause,), steps={step.name: formula})


def _without(unwanted: Signed, node: Apply) -> Node:
    factors = factors_of(node)
    has_all = all(each in factors for each in unwanted)
    return product([each for each in factors if each not in unwanted]) if has_all else node


def _median(values: Floats) -> float:
    """NumPy's own first loads its masked arrays, which takes longer than finding all the misreadings."""
    return math.nan if np.isnan(values).any() else float(median(values.tolist()))


def _decades_apart(first: Floats, second: Floats) -> float:
    """Few would take a micrometre for a metre."""
    sizes = [_median(np.abs(each)) for each in (first, second)]
    return min(3.0, abs(math.log10(sizes[0] / sizes[1]))) if min(sizes) > 0 else 0.0


def _confusions(problem: Problem, values: Columns, in_steps: bool) -> Iterator[Edit]:
    """Between quantities of one dimension. A step may be mistaken only for one that comes before it."""
    names = [
        name
        for name in problem.inputs
        if name not in problem.sizes and not getattr(problem.inputs[name], "words", ())
    ]
    for first, second in combinations(names, 2):
        alike = [name for name in names if problem.dimensions[name] == problem.dimensions[first]]
        if second in alike and (len(alike) <= _MOST_ALIKE or alike.index(second) - alike.index(first) == 1):
            rarity = math.log2(len(alike)) - 1 + sum(name in problem.constants for name in (first, second))
            rarity += max(0, _decades_apart(values[first], values[second]) - 1)
            cause = Cause(f"exchanged:{first}+{second}", "exchanged", (Name(first), Name(second)))
            yield Edit(2.6 + rarity, (cause,), {first: Name(second), second: Name(first)})
            for name, other in permutations((first, second)):
                yield _edit(problem, 4 + rarity, name, Name(other), "instead", "instead", Name(other))
    for step in problem.steps if in_steps else ():
        for name in step.inputs if step.name in problem.needed_for_numbers else ():
            alike = [
                each
                for each in names
                if each != name and problem.dimensions[each] == problem.dimensions[name]
            ]
            for other in alike[-_MOST_ALIKE:] if name not in problem.sizes else ():
                sums = [apply(op, Name(name), Name(other)) for op in "+-"]
                for value, cost, kind in (
                    (Name(other), _IN_ONE_STEP, "instead"),
                    (sums[0], 5.5, "with-added"),
                    (sums[1], 6, "with-subtracted"),
                ):
                    # Few use one quantity twice in a line.
                    cost += other in step.inputs
                    cause = Cause(f"instead:{name}", kind, (Name(name), Name(other)), step.name)
                    for formula in one_for_another(step.formula, name, value):
                        yield Edit(cost + math.log2(len(alike)), (cause,), steps={step.name: formula})
        names += [step.name] * (step.name not in problem.sizes)
