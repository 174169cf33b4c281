"""Tells a temperature from a difference of temperatures: 25 °C is 298 K, but a rise of 25 °C is 25 K."""

import re
from collections.abc import Mapping
from typing import Literal

from generator.bank.model import Step
from generator.formula.tree import Apply, Name, Node
from generator.units.dimension import TEMPERATURE
from generator.units.unit import Unit

_Kind = Literal["level", "difference", "unknown"]
_DIFFERENCE_NAME = re.compile(r"(d|[dD]elta_?|Δ)(T|theta)|.*(?<![a-z])(rise|drop|diff)")


def is_difference(name: str, asked: Unit, steps: tuple[Step, ...], units: Mapping[str, Unit]) -> bool:
    if asked.dimension != TEMPERATURE:
        return False
    if "delta" in asked.text:
        return True
    kinds: dict[str, _Kind] = {}
    for given, unit in units.items():
        # Kelvin may be either. It counts as a level only where the guess cannot change the key.
        if unit.dimension == TEMPERATURE and ("delta" in unit.text or _DIFFERENCE_NAME.match(given)):
            kinds[given] = "unknown" if unit.offset else "difference"
        elif unit.dimension == TEMPERATURE and (unit.offset or not asked.offset):
            kinds[given] = "level"
    for step in steps:
        kind = "unknown" if step.bounds or step.stated_unit else _kind(step.formula, kinds)
        kinds[step.name] = "difference" if kind == "unknown" and _DIFFERENCE_NAME.match(step.name) else kind
    return kinds.get(name) == "difference"


def _kind(node: Node, kinds: Mapping[str, _Kind]) -> _Kind:
    if not isinstance(node, Apply):
        return kinds.get(node.name, "unknown") if isinstance(node, Name) else "unknown"
    found = [_kind(arg, kinds) for arg in node.args]
    if node.op == "-" and found == ["level", "level"]:
        return "difference"
    if node.op not in ("+", "-", "*", "/", "neg", "abs", "min", "max"):
        return "unknown"
    if node.op == "/":
        return found[0] if found[1] == "unknown" else "unknown"
    if "level" in found:
        return "level"
    every_term = all(kind == "difference" for kind in found)
    return "difference" if every_term or (node.op == "*" and "difference" in found) else "unknown"
