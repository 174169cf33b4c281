"""Decides whether two formulas are the same, by their values at many unrelated points."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from noslip.core.arrays import Columns, Floats, take_rows
from noslip.core.diagnostics.errors import NoslipError
from noslip.core.formula.evaluate import evaluate
from noslip.core.formula.tree import Apply, Name, Node, depth, names_in, substitute, walk
from noslip.core.frozen import frozen
from noslip.core.problem.model import Change, Method, Part, Problem, Slip, Step, upstream
from noslip.core.problem.sampling import draw
from noslip.core.problem.streams import sequence, uniform
from noslip.core.problem.working import inputs_in_si, meets_require, rework, work_steps

_DRAWS, _POINTS, _PROBES = 2000, 40, 41
_SCALES = 10.0 ** np.array(sorted(range(-35, 36), key=abs))


def same_values(first: Floats, second: Floats, tolerance: float = 1e-5) -> bool:
    with np.errstate(all="ignore"):
        floor = 1e-12 * np.max(np.abs(second))
        return bool(
            np.all(np.isfinite(second) & (np.abs(first - second) <= tolerance * np.abs(second) + floor))
        )


@frozen()
class AskedFormula(Part):
    """A step, to be written in these names."""

    step: str
    names: tuple[str, ...]


@frozen(eq=False)
class FormulaKey:
    points: Columns
    key: Floats
    slips: tuple[tuple[Slip, Floats], ...]
    methods: tuple[tuple[Method, Floats], ...]

    def values_of(self, formula: Node) -> Floats:
        return evaluate(formula, self.points, len(self.key))

    def slip_of(self, values: Floats) -> Slip | None:
        return next((slip for slip, slipped in self.slips if same_values(values, slipped)), None)


def _holding_names(change: Change, part: AskedFormula) -> Change:
    """A slip in a step that the student may use by name does not show in their formula."""
    return replace(change, steps=tuple(step for step in change.steps if step.name not in part.names))


def _points(problem: Problem, part: AskedFormula) -> Columns:
    inputs = inputs_in_si(problem, draw(problem, sequence(_DRAWS, "formula")), _DRAWS)
    # Fixed values vary too, so that 9.81 does not pass for g.
    for name in _free_names(problem, part):
        spread = uniform(sequence(_DRAWS, "spread", name))
        low, high = problem.symbol_ranges.get(name, (0.5, 2))
        inputs[name] = (
            low + (high - low) * spread if name in problem.symbols else inputs[name] * (0.8 + 0.4 * spread)
        )
    inputs = _where_every_term_tells(problem, part, _where_every_name_tells(problem, part, inputs))
    values = work_steps(problem, inputs, _DRAWS)
    usable = np.asarray(np.isfinite([values[name] for name in (part.step, *part.names)]).all(axis=0))
    required = usable & meets_require(problem, values, _DRAWS)
    rows = np.flatnonzero(required if required.sum() >= _POINTS else usable)[:_POINTS]
    if len(rows) < _POINTS // 4:
        hint = "Turn its symbols into givens, with ranges in which it can be computed."
        raise NoslipError(f"the formula for '{part.step}' cannot be computed.", hint, problem.place)
    return take_rows(values, rows)


def _where_every_name_tells(
    problem: Problem, part: AskedFormula, inputs: dict[str, Floats]
) -> dict[str, Floats]:
    """Rescales each name that hardly moves the key: at 1 m/s, mc² would pass for γmc²."""
    behind = upstream(problem.steps, [part.step])
    names = [name for name in _free_names(problem, part) if name in behind]
    for name in [name for name in names if name not in {*problem.constants, *problem.symbol_ranges}]:
        if _influence(problem, part, inputs, name, np.ones(1))[0] > 1e-3:
            continue
        influence = _influence(problem, part, inputs, name, _SCALES)
        # Rounding noise, as in 1/sqrt(1 - tiny) - 1, shows as no influence or a vast one.
        telling = np.flatnonzero((influence > 0.05) & (influence < 50))
        if len(telling):
            inputs = inputs | {name: inputs[name] * _SCALES[telling[0]]}
    return inputs


def _where_every_term_tells(
    problem: Problem, part: AskedFormula, inputs: dict[str, Floats]
) -> dict[str, Floats]:
    """Rescales a name to balance each lopsided sum: at 1 m/s, mv would pass for mv/sqrt(1 - v²/c²)."""
    behind = upstream(problem.steps, [part.step])
    steps = [step for step in problem.steps if step.name in behind and not step.bounds]
    sums = [
        node for step in steps for node in walk(step.formula) if isinstance(node, Apply) and node.op in "+-"
    ]
    free = [
        name
        for name in _free_names(problem, part)
        if name not in {*problem.constants, *problem.symbol_ranges}
    ]

    def imbalance(node: Apply, name: str, scales: Floats) -> Floats:
        """Between the two terms, or between their sum and the larger, in decades. Lower is better."""
        count = len(scales) * _PROBES
        values = work_steps(problem, _rescaled(inputs, name, scales), count)
        first, second, total = (np.abs(evaluate(each, values, count)) for each in (*node.args, node))
        with np.errstate(all="ignore"):
            decades = np.log10(np.fmax(first, second) / np.fmin(np.fmin(first, second), total))
        decades[~np.isfinite(decades + values[part.step])] = np.inf
        return np.sort(decades.reshape(-1, _PROBES))[:, _PROBES // 2]

    for node in sums:
        names = [name for name in free if name in upstream(problem.steps, names_in(node))]
        if not names or imbalance(node, names[0], np.ones(1))[0] < 3:
            continue
        options = [(imbalance(node, name, _SCALES) < 1.5, name) for name in names]
        if found := [(int(good.argmax()), name) for good, name in options if good.any()]:
            position, name = min(found)
            inputs = inputs | {name: inputs[name] * _SCALES[position]}
    return inputs


def _rescaled(inputs: Columns, name: str, scales: Floats) -> dict[str, Floats]:
    """A few draws at each scale of one name."""
    tried = {each: np.concatenate([column[:_PROBES]] * len(scales)) for each, column in inputs.items()}
    return tried | {name: tried[name] * np.repeat(scales, _PROBES)}


def _influence(problem: Problem, part: AskedFormula, inputs: Columns, name: str, scales: Floats) -> Floats:
    """At each scale, the key's typical change in percent for 1% in this name. NaN if it mostly fails."""
    tried = _rescaled(inputs, name, scales)
    key, nudged = (
        work_steps(problem, tried | {name: tried[name] * factor}, len(scales) * _PROBES)[part.step]
        for factor in (1, 1 + 1e-6)
    )
    with np.errstate(all="ignore"):
        slopes = np.abs(nudged / key - 1).reshape(-1, _PROBES) / 1e-6
    slopes = np.sort(np.where(np.isfinite(slopes), slopes, np.nan))
    known = np.isfinite(slopes).sum(axis=1)
    return np.where(known > 1, slopes[np.arange(len(scales)), known // 2 % _PROBES], np.nan)


def _free_names(problem: Problem, part: AskedFormula) -> list[str]:
    varying = [name for name, given in problem.givens.items() if not given.fixed and not given.words]
    names = [*varying, *problem.symbols, *(name for name in problem.fixed_names if name in part.names)]
    return [name for name in names if name not in problem.sizes]


@lru_cache(maxsize=256)
def formula_key(problem: Problem, part: AskedFormula) -> FormulaKey:
    points = _points(problem, part)
    key = points[part.step]
    slipped = [
        (slip, rework(_holding_names(slip.change, part), points, len(key))[part.step])
        for slip in problem.slips
    ]
    methods = tuple(
        (method, rework(_holding_names(method.change, part), points, len(key))[part.step])
        for method in problem.methods
    )
    return FormulaKey(
        points, key, tuple((slip, each) for slip, each in slipped if not same_values(each, key)), methods
    )


def is_expressible(problem: Problem, part: AskedFormula) -> bool:
    """Whether the listed names fix the step: its gradient must be a combination of theirs."""
    points = formula_key(problem, part).points
    count, outputs = len(points[part.step]), (part.step, *part.names)
    slopes = []
    for name in _free_names(problem, part):
        nudged = work_steps(problem, {**points, name: points[name] * (1 + 1e-7)}, count)
        slopes.append(
            [(nudged[each] - points[each]) / (np.abs(points[each]) + 1e-300) / 1e-7 for each in outputs]
        )
    for gradients in np.nan_to_num(np.array(slopes)).transpose(2, 0, 1) if slopes else ():
        wanted, offered = gradients[:, 0], gradients[:, 1:]
        fitted = offered @ np.linalg.lstsq(offered, wanted, rcond=1e-5)[0]
        if np.abs(fitted - wanted).max() > 1e-3 * (1 + np.abs(wanted).max()):
            return False
    return True


def written_out(problem: Problem, part: AskedFormula, slip: Slip | Method | None = None) -> Node:
    """The step with earlier steps put in, down to the listed names where they suffice."""
    known: dict[str, Node] = {}

    def put_in(step: Step) -> None:
        formula = substitute(step.in_si, known)
        small = depth(formula) <= 100 and sum(1 for _ in walk(formula)) <= 500
        if step.name not in part.names and step.is_formula:
            known[step.name] = formula if small else step.in_si

    for step in problem.steps:
        put_in(step)
    if slip:
        known |= {name: substitute(each, known) for name, each in slip.change.inputs}
        for step in slip.change.steps:
            put_in(step)
    return known.get(part.step, Name(part.step))
