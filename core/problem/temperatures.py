"""Tells a temperature from a difference of temperatures: 25 °C is 298 K, but a rise of 25 °C is 25 K."""

import math
import re
from dataclasses import replace
from typing import NamedTuple

from noslip.core.formula.tree import Apply, Name, Number, names_in, walk
from noslip.core.patterns import pattern
from noslip.core.problem.axes import Derived
from noslip.core.problem.model import Problem, Step, upstream
from noslip.core.problem.parts.number import NumericPart
from noslip.core.problem.trial import Trial, typical
from noslip.core.units.dimension import TEMPERATURE
from noslip.core.units.unit import Unit, parse_unit

_DIFFERENCE_NAME = pattern(
    r"(d|[dD]elta_?|Δ)(T|theta)|.*(?<![a-z])(rise|drop|diff|difference|differential)(?![a-z])"
)
# In kelvin. Nobody asks in °C for a temperature below that of liquid nitrogen, and few for a rise over 150.
_TOO_COLD, _LARGE = 75, 150
_GAS_CONSTANTS = (8.314, 8314, 1.381e-23)


class Sense(NamedTuple):
    is_difference: bool
    is_certain: bool


def is_named_as_difference(name: str) -> bool:
    """The weakest evidence. It breaks a tie, and the author is then warned."""
    return _DIFFERENCE_NAME.match(name) is not None


def stated_sense(unit: Unit) -> Sense | None:
    return Sense("delta" in unit.text, True) if re.match("delta_|absolute_", unit.text) else None


def levels_among(trial: Trial, names: list[str]) -> list[str]:
    """Of the inputs and the steps that state a unit, those that are temperatures and not differences."""
    problem = trial.problem
    units = {name: each.unit for name, each in problem.inputs.items()}
    for step in problem.steps:
        if step.lookup:
            units[step.name] = step.lookup.units[1]
        elif step.input_units and step.stated_unit and step.stated_unit.offset:
            units[step.name] = step.stated_unit
    return [
        name
        for name, unit in units.items()
        if name in names
        and unit.dimension == TEMPERATURE
        and "delta" not in unit.text
        and (unit.offset or (typical(trial.values[name]) >= _LARGE and not is_named_as_difference(name)))
    ]


def follows_gas_law(trial: Trial, name: str) -> bool:
    """Whether a gas constant is behind this name. Only an absolute temperature goes with one."""
    problem, behind = trial.problem, upstream(trial.problem.steps, [name])
    dimensions = {each: problem.dimensions.get(each) for each in behind}
    per_kelvin = [each for each, found in dimensions.items() if found and found.power_of("K") == -1]
    if any(
        math.isclose(typical(trial.values[each]), constant, rel_tol=0.002)
        for each in per_kelvin
        for constant in _GAS_CONSTANTS
    ):
        return True
    specific, pressure = (parse_unit(each).dimension for each in ("J/(kg*K)", "Pa"))
    return specific in dimensions.values() and pressure in dimensions.values()


def sense_of(trial: Trial, part: NumericPart) -> Sense:
    return stated_sense(part.unit) or _sense_of_step(trial, part.step)


def _sense_of_step(trial: Trial, name: str) -> Sense:
    problem = trial.problem
    inputs, size = trial.inputs_behind(name), typical(trial.values[name])
    levels, named = levels_among(trial, [*upstream(problem.steps, [name])]), is_named_as_difference(name)
    # If every temperature were 10 K higher, a temperature would follow and a difference would not.
    slope = typical(trial.shifted(dict.fromkeys(levels, 10.0))[name] - trial.values[name]) / 10
    unsettled = [
        each
        for each in inputs
        if problem.dimensions[each] == TEMPERATURE
        and each not in levels
        and not (stated_sense(problem.inputs[each].unit) or is_named_as_difference(each))
    ]
    if levels and abs(slope - 1) < 1e-6:
        return Sense(False, True)
    if size <= 0 or _is_added_to_a_level(trial, name):
        return Sense(True, True)
    if levels and abs(slope) < 1e-6 and not unsettled:
        # In 600 K - 200 K, only its size says that the second is a temperature and not a fall.
        is_guessed = any(not problem.inputs[each].unit.offset for each in levels if each in problem.inputs)
        return Sense(True, named or size < _LARGE or not is_guessed)
    absolute = bool(levels and abs(slope) > 1e-6) or follows_gas_law(trial, name) or _is_a_root(problem, name)
    if _is_a_rise_from(problem, name, levels):
        return Sense(True, True)
    if absolute and size >= _LARGE:
        return Sense(False, not named and not _may_be_a_change(trial, name))
    if named:
        return Sense(True, size < _LARGE)
    return Sense(size < _TOO_COLD and not absolute, False)


def _formula_of(problem: Problem, name: str) -> object:
    return next((step.formula for step in problem.steps if step.name == name and step.is_formula), None)


def _is_a_rise_from(problem: Problem, name: str, levels: list[str]) -> bool:
    """As in T2 - T1, where T2 is a multiple of T1."""
    match _formula_of(problem, name):
        case Apply(op="-", args=(after, Name(name=start))) if start in levels:
            return start in upstream(problem.steps, names_in(after))
    return False


def _may_be_a_change(trial: Trial, name: str) -> bool:
    """As in T1 (r - 1), or T1 - T2 where T2 is as large as a temperature."""
    formula = _formula_of(trial.problem, name)
    while isinstance(formula, Apply) and formula.op == "/":
        formula = formula.args[0]
    match formula:
        case Apply(op="-", args=(_, Name(name=taken))):
            return typical(trial.values[taken]) >= _LARGE and not is_named_as_difference(taken)
        case Apply(op="*", args=factors):
            ends = (each.args[-1] for each in factors if isinstance(each, Apply) and each.op == "-")
            return any(isinstance(each, Number) and each.value == 1 for each in ends)
    return False


def _is_added_to_a_level(trial: Trial, name: str) -> bool:
    levels = levels_among(trial, list(trial.problem.inputs))
    return any(
        isinstance(step.formula, Apply)
        and step.formula.op == "+"
        and set(step.formula.args) == {Name(name), Name(level)}
        for step in trial.problem.steps
        for level in levels
    )


def _is_a_root(problem: Problem, name: str) -> bool:
    """As in the law of radiation. What is read from a table is a temperature too."""
    return any(step.name == name and step.lookup for step in problem.steps) or any(
        step.name == name
        and isinstance(node, Apply)
        and (node.op == "sqrt" or (node.op == "^" and (step.bounds or not _is_whole(node.args[1]))))
        for step in problem.steps
        for node in (walk(step.formula) if step.bounds else [step.formula])
    )


def _is_whole(exponent: object) -> bool:
    return isinstance(exponent, Number) and exponent.value.is_integer()


def _with_derived_differences(problem: Problem) -> Problem:
    """A given worked out as T2 - T1 is printed as 54 °C, and not as -219 °C."""
    for axis in problem.axes:
        if (
            not isinstance(axis, Derived)
            or not axis.unit.offset
            or axis.input_units
            or stated_sense(axis.unit)
        ):
            continue
        step = Step(f"{axis.name}'", axis.formulas[0])
        if _sense_of_step(Trial(replace(problem, steps=(*problem.steps, step))), step.name).is_difference:
            unit = axis.unit.as_difference()
            problem = replace(
                problem,
                givens={**problem.givens, axis.name: replace(problem.givens[axis.name], unit=unit)},
                axes=tuple(replace(axis, unit=unit) if each is axis else each for each in problem.axes),
            )
    return problem


def with_differences(problem: Problem) -> Problem:
    problem = _with_derived_differences(problem)
    trial = Trial(problem)
    return replace(
        problem,
        parts=tuple(
            replace(part, unit=part.unit.as_difference(), is_difference=True)
            if isinstance(part, NumericPart)
            and part.unit.dimension == TEMPERATURE
            and sense_of(trial, part).is_difference
            else part
            for part in problem.parts
        ),
    )
