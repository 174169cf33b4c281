"""Works a problem for many variants at once: rightly, or with a change."""

from collections.abc import Callable

import numpy as np

from generator.arrays import Bools, Columns, Floats, Ints
from generator.bank.model import Change, ChoicePart, NumericPart, Problem, Step
from generator.formula.evaluate import evaluate, holds
from generator.formula.roots import solve_between


def step_value(step: Step, values: Columns, count: int) -> Floats:
    if step.bounds:
        low, high = (evaluate(bound, values, count) for bound in step.bounds)
        return solve_between(step.formula, step.name, low, high, values)
    result = evaluate(step.formula, values, count)
    return step.stated_unit.to_si(result) if step.stated_unit else result


def inputs_in_si(problem: Problem, printed: Columns, count: int) -> dict[str, Floats]:
    values = {name: np.full(count, each.unit.to_si(each.value)) for name, each in problem.constants.items()}
    values |= {name: np.full(count, np.nan) for name in problem.symbols}
    with np.errstate(all="ignore"):
        return values | {name: problem.givens[name].unit.to_si(column) for name, column in printed.items()}


def work_steps(
    problem: Problem, inputs: Columns, count: int, adjust: Callable[[str, Floats], Floats] | None = None
) -> dict[str, Floats]:
    values = dict(inputs)
    for step in problem.steps:
        value = step_value(step, values, count)
        values[step.name] = adjust(step.name, value) if adjust else value
    return values


def work(problem: Problem, printed: Columns, count: int) -> dict[str, Floats]:
    """Every name's SI value."""
    return work_steps(problem, inputs_in_si(problem, printed, count), count)


def rework(change: Change, right: Columns, count: int) -> dict[str, Floats]:
    values = {**right, **{name: evaluate(formula, right, count) for name, formula in change.inputs}}
    for step in change.steps:
        values[step.name] = step_value(step, values, count)
    return values


def meets_require(problem: Problem, values: Columns, count: int) -> Bools:
    met = np.ones(count, dtype=np.bool_)
    for _, condition in problem.require:
        met &= holds(condition, values, count)
    return met


def key_of(part: NumericPart, values: Columns) -> Floats:
    """In the asked unit."""
    with np.errstate(all="ignore"):
        return part.unit.from_si(values[part.step])


def options_holding(part: ChoicePart, values: Columns, count: int) -> Bools:
    return np.array([holds(option.when, values, count) for option in part.options])


def choice_of(part: ChoicePart, values: Columns, count: int) -> Ints:
    """The one option that holds, or -1."""
    holding = options_holding(part, values, count)
    return np.where(holding.sum(axis=0) == 1, holding.argmax(axis=0), -1)


def to_figures(values: Floats, figures: int) -> Floats:
    """Halves round away from zero, as by hand, whatever the last bit."""
    with np.errstate(all="ignore"):
        scale = 10.0 ** (figures - 1 - np.floor(np.log10(np.abs(values))))
        rounded = np.sign(values) * np.floor(np.abs(values) * scale + 0.5 + 1e-9) / scale
    return np.where(np.isfinite(rounded), rounded, values)
