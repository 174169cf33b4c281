"""What a part or a condition may refer to."""

from collections.abc import Callable, Collection, Mapping
from typing import Any, NamedTuple

from noslip.core.diagnostics.errors import NoslipError, at, did_you_mean
from noslip.core.formula.dimensions import ANY, dimension_of
from noslip.core.formula.parser import parse_condition
from noslip.core.formula.sizes import REDUCE_HINT, size_of
from noslip.core.formula.tree import Node, names_in
from noslip.core.frozen import frozen
from noslip.core.problem.located import place_of
from noslip.core.problem.model import Part, Step, upstream
from noslip.core.problem.shapes import Schema
from noslip.core.units.dimension import Dimension
from noslip.core.units.unit import Unit, dimension_text, si_unit


@frozen()
class Scope:
    """What a part or a condition may refer to. A name with a fault of its own has no dimension."""

    known: Collection[str]
    steps: tuple[Step, ...]
    dimensions: dict[str, Dimension]
    fixed: Mapping[str, float]
    constants: Collection[str]
    symbols: Collection[str]
    sizes: Mapping[str, int]

    def require_known(self, name: str) -> None:
        if name not in self.known:
            hint = did_you_mean(name, self.known, "Add it under steps.")
            raise NoslipError(f"unknown name '{name}'.", hint, place_of(name))

    def require_numbers(self, names: Collection[str]) -> None:
        if bare := sorted(upstream(self.steps, names) & set(self.symbols)):
            raise NoslipError(f"this needs a number for the symbol '{bare[0]}'.", "Move it under given.")


def read_condition(text: str, scope: Scope) -> Node:
    with at(place_of(text)):
        spelled = {"yes": "true", "no": "false"}.get(text.lower(), text)
        condition = parse_condition(spelled, scope.known)
        scope.require_numbers(names_in(condition))
        if size_of(condition, scope.sizes):
            raise NoslipError("a condition compares single numbers, but this holds a data set.", REDUCE_HINT)
        if all(name in scope.dimensions for name in names_in(condition)):
            dimension_of(condition, scope.dimensions, scope.fixed)
        return condition


def require_dimension(step: str, unit: Unit, part: str, scope: Scope) -> None:
    if step in scope.sizes:
        raise NoslipError(f"'{step}' is a data set, but a key is one number.", REDUCE_HINT)
    found = scope.dimensions.get(step, unit.dimension)
    if found in (unit.dimension, ANY):
        return
    written = next((each.name for each in scope.steps if each.name == step), part)
    for each in scope.steps:
        if step in upstream(scope.steps, [each.name]):
            scope.dimensions.pop(each.name, None)
    if not unit.text:
        raise NoslipError(
            f"wrong dimension: '{step}' comes out as {dimension_text(found)}, "
            "but is asked as a pure number (dimensionless).",
            f"Check the formula, or give the part on line {place_of(part).line} a unit such as "
            f"{si_unit(found).text}.",
            place_of(written),
        )
    raise NoslipError(
        f"wrong dimension: '{step}' comes out as {dimension_text(found)}, but is asked in {unit.text}, "
        f"which is {dimension_text(unit.dimension)}.",
        f"Check the powers here and in the steps before, and the unit on line {place_of(part).line}. "
        "A number such as 9.81 needs its unit, under constants. "
        "An empirical formula opts out with {formula: ..., unit: ...}.",
        place_of(written),
    )


class PartSyntax(NamedTuple):
    """How one kind of part is written in a bank."""

    keyword: str
    keys: Schema
    read: Callable[[Part, Any, Scope], Part]
