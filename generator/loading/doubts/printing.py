"""Arithmetic in a problem's text, which uses the printed numbers while the key uses SI."""

import math
from collections.abc import Iterator

from jinja2 import nodes

from noslip.core.diagnostics.errors import Fault
from noslip.core.problem.located import line_within
from noslip.core.problem.model import Problem
from noslip.core.units.dimension import NUMBER
from noslip.core.units.unit import Unit, si_counterpart
from noslip.generator.text.markup import has_jinja
from noslip.generator.text.proofing import texts_in
from noslip.generator.text.skeleton import skeleton_of


def _calculations(node: nodes.Node) -> Iterator[nodes.Node]:
    if isinstance(node, nodes.BinExpr | nodes.Compare) and not isinstance(node, nodes.And | nodes.Or):
        yield node
    else:
        for child in node.iter_child_nodes():
            yield from _calculations(child)


def _at_odds(units: dict[str, Unit], calculation: nodes.Node) -> str | None:
    """A name whose printed number does not go with the others."""
    steps = [calculation, *calculation.find_all(nodes.BinExpr)]
    multiplies = any(isinstance(each, nodes.Mul | nodes.Div | nodes.Pow) for each in steps)
    written = [
        abs(each.value) for each in calculation.find_all(nodes.Const) if type(each.value) in (int, float)
    ]
    for name, unit in units.items():
        rivals = [each for each in units.values() if each.powers != unit.powers]
        is_scale = unit.dimension == NUMBER and multiplies
        if unit.is_si or len(units) < 2 or not (is_scale or rivals):
            continue
        # A plain number only scales what is printed: 3 × 20 mm is 60 mm.
        if not is_scale and all(each.dimension == NUMBER for each in rivals):
            continue
        ratios = [unit.factor, *(unit.factor / each.factor for each in rivals)]
        if not any(
            math.isclose(number, each)
            for ratio in ratios
            for each in (ratio, 1 / ratio)
            for number in written
        ):
            return name
    return None


def printing_doubts(problem: Problem) -> Iterator[Fault]:
    drawings = problem.drawings
    for text in filter(has_jinja, (*texts_in(problem.source), *drawings)):
        for calculation in _calculations(skeleton_of(text, text in drawings).tree):
            names = (each.name for each in calculation.find_all(nodes.Name))
            units = {name: problem.inputs[name].unit for name in names if name in problem.inputs}
            if name := _at_odds(units, calculation):
                unit = units[name]
                yield Fault(
                    f"the text calculates with '{name}' as printed, in {unit.pretty}, while the key has it "
                    f"in {si_counterpart(unit).pretty or 'a fraction'}: "
                    f"1 {unit.pretty} is 1 in the text, and {unit.to_si(1.0):.6g} in the steps.",
                    f"Convert it in the text, as in {{{{ {name} * {unit.factor:.12g} }}}}.",
                    line_within(text, calculation.lineno),
                )
