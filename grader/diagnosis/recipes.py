"""Every short formula in a problem's quantities that has the answer's units: the wrong laws that it invites.

There are thousands, so they are held as arrays of operations, and few are ever written out as trees.
"""

from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

import numpy as np

from noslip.core.arrays import Columns, Floats, Ints, first_of_each
from noslip.core.formula.evaluate import evaluate
from noslip.core.formula.parser import parse_formula
from noslip.core.formula.tree import Name, Node, apply, names_in, substitute
from noslip.core.problem.model import Problem, upstream
from noslip.core.problem.parts.number import NumericPart
from noslip.core.units.dimension import NUMBER, Dimension
from noslip.grader.diagnosis.rewrites import ONE
from noslip.grader.marking.results import Cause

_Operation = Callable[[Floats, Floats], Floats]
_PYTHAGORAS, _ROOT = "sqrt(a^2 + b^2)", "sqrt(a)"
_OF_TWO: Mapping[str, _Operation] = {
    "a*b": np.multiply,
    "a/b": np.divide,
    "a + b": np.add,
    "a - b": np.subtract,
    _PYTHAGORAS: np.hypot,
}
# The root keeps the sign, so that those of a - b and b - a stay apart whichever is the greater.
_OPERATIONS: Mapping[str, _Operation] = {**_OF_TWO, _ROOT: lambda a, _: np.copysign(np.sqrt(np.abs(a)), a)}
_TREES = {text: parse_formula(text, "ab") for text in _OPERATIONS}
# In quantities used.
_LONGEST = 4
# These cap the time for the largest problem.
_MOST_QUANTITIES, _MOST_RECIPES = 13, 40_000
# A value for each quantity after the first, which is 1. Two formulas that agree on these are one formula.
_ARBITRARY = (
    1.5488135039273248,
    1.7151893663724196,
    1.602763376071644,
    1.5448831829968968,
    1.4236547993389048,
    1.6458941130666562,
    1.4375872112626924,
    1.8917730007820799,
    1.9636627605010293,
    1.3834415188257778,
    1.7917250380826646,
    1.5288949197529045,
)


class _Stage(NamedTuple):
    """One operation on many pairs of earlier formulas."""

    operation: str
    left: Ints
    right: Ints


class Recipes:
    """Formulas are numbered: the quantities, and then what each stage makes. Shorter ones come first."""

    def __init__(self, problem: Problem, part: NumericPart) -> None:
        dimensions = dict(islice(_quantities(problem, part), _MOST_QUANTITIES))
        self.quantities = list(dimensions)
        self.stages: list[_Stage] = []
        self.units, wanted = (
            np.array([_code(each) for each in dimensions.values()]),
            _code(part.unit.dimension),
        )
        self.marks = np.array([1, *_ARBITRARY[: len(self.units) - 1]])
        by_length = {1: np.arange(len(self.units))}
        for length in range(2, _LONGEST + 1):
            start, only = len(self.units), (wanted, 2 * wanted) if length == _LONGEST else None
            for operation in _OF_TWO:
                for first in range(1, length if operation in ("a/b", "a - b") else length // 2 + 1):
                    self._combine(operation, by_length[first], by_length[length - first], only)
            by_length[length] = np.arange(start, len(self.units))
        squares = np.flatnonzero((self.units == 2 * wanted) & (wanted != 0))
        self._add(_Stage(_ROOT, squares, squares), np.full(len(squares), wanted))
        fitting = np.flatnonzero(self.units == wanted)
        self.fitting = fitting[fitting >= len(self.quantities)]

    def _combine(self, operation: str, left: Ints, right: Ints, only: tuple[int, int] | None) -> None:
        a, b = self.units[left, None], self.units[right]
        if is_product := operation in ("a*b", "a/b"):
            b = b if operation == "a*b" else -b
            is_sound = (
                (a == only[0] - b) | (a == only[1] - b) if only else np.ones((len(a), len(b)), np.bool_)
            )
        else:
            # Nobody adds a quantity to itself, or takes pure numbers to be at right angles.
            is_usable = (b != 0) | (operation != _PYTHAGORAS)
            is_usable &= (b == only[0]) | (b == only[1]) if only else True
            right, b = right[is_usable], b[is_usable]
            is_sound = (a == b) & (left[:, None] != right)
        rows, columns = np.divmod(np.flatnonzero(is_sound)[: _MOST_RECIPES // 2], len(right))
        self._add(_Stage(operation, left[rows], right[columns]), a[rows, 0] + is_product * b[columns])

    def _add(self, stage: _Stage, units: Ints) -> None:
        """Without those that are already there, or in which everything cancels."""
        if not len(units) or len(self.units) > _MOST_RECIPES:
            return
        with np.errstate(all="ignore"):
            marks = _OPERATIONS[stage.operation](self.marks[stage.left], self.marks[stage.right])
        is_alike = (self.units >= units.min()) & (self.units <= units.max())
        seen = np.append([0, -1, 2, 0.5], self.marks[is_alike])
        firsts = first_of_each(np.append(seen, marks).round(11)) - len(seen)
        new = np.sort(firsts[firsts >= 0])
        self.stages.append(_Stage(stage.operation, stage.left[new], stage.right[new]))
        self.marks, self.units = np.append(self.marks, marks[new]), np.append(self.units, units[new])

    def values(self, columns: Columns, count: int) -> Floats:
        """In SI: a row for each formula in `fitting`."""
        table, start = np.empty((len(self.units), count)), len(self.quantities)
        table[:start] = [evaluate(each, columns, count) for each in self.quantities]
        for operation, left, right in self.stages:
            table[start : start + len(left)] = _OPERATIONS[operation](table[left], table[right])
            start += len(left)
        return table[self.fitting]

    def formula(self, at: int) -> Node:
        if at < len(self.quantities):
            return self.quantities[at]
        at -= len(self.quantities)
        for operation, left, right in self.stages:
            if at < len(left):
                pieces = {"a": self.formula(left[at]), "b": self.formula(right[at])}
                return substitute(_TREES[operation], pieces)
            at -= len(left)
        raise IndexError(at)


def _quantities(problem: Problem, part: NumericPart) -> Iterator[tuple[Node, Dimension]]:
    """The likeliest to be used come first."""
    behind = upstream(problem.steps, [part.step])
    inputs = [name for name, each in problem.inputs.items() if not getattr(each, "words", ())]
    steps = [step.name for step in reversed(problem.steps) if step.name in behind]
    yield ONE, NUMBER
    for name in (each for each in dict.fromkeys((part.step, *inputs, *steps)) if each not in problem.sizes):
        if name in problem.inputs and problem.inputs[name].unit.pretty == "°" and not part.unit.angle:
            yield from ((apply(side, Name(name)), NUMBER) for side in ("sin", "cos"))
        else:
            yield Name(name), problem.dimensions[name]


def _code(dimension: Dimension) -> int:
    """A whole number, such that multiplying quantities adds their codes."""
    return sum(
        int(power * 60) * pow(int.from_bytes(base.encode()), 7, 1_000_000_007)
        for base, power in dimension.powers
    )


def cause_of(formula: Node, part: NumericPart) -> Cause:
    others = tuple(Name(name) for name in names_in(formula) if name != part.step)
    if part.step in names_in(formula):
        kind = "went-on" if others else "reworked"
    else:
        kind = "law" if len(others) > 1 else "another-formula"
    return Cause(f"law:{part.name}", kind, others, part.step)


@lru_cache(maxsize=32)
def recipes_of(problem: Problem, part: NumericPart) -> Recipes:
    return Recipes(problem, part)
