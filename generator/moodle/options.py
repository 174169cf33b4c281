"""A formula part becomes a choice in Moodle, among the formula and its slips."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from generator.arrays import Floats
from generator.bank.model import FormulaPart, Problem, Slip
from generator.formula.mutations import mutations
from generator.formula.tree import Node, apply, number
from generator.formula.typeset import in_symbols
from generator.variants.equivalence import formula_key, same_values, written_out


@dataclass(frozen=True)
class FormulaOption:
    formula: Node
    markdown: str
    credit: float
    slip: Slip | None


@lru_cache(maxsize=256)
def formula_options(problem: Problem, part: FormulaPart) -> tuple[FormulaOption, ...]:
    """The right one first. Where few slips are declared, common ones make the number up to four."""
    key, right = formula_key(problem, part), written_out(problem, part)
    options: list[FormulaOption] = []
    seen: list[Floats] = []

    def offer(formula: Node) -> None:
        values = key.values_of(formula)
        if np.isfinite(values).all() and not any(same_values(values, other) for other in seen):
            slip = key.slip_of(values)
            credit = 1.0 if not options else slip.credit if slip else 0.0
            markdown = rf"$\displaystyle {in_symbols(formula, problem.typeset).strip()}$"
            options.append(FormulaOption(formula, markdown, credit, slip))
            seen.append(values)

    offer(right)
    for slip, _ in key.slips:
        offer(written_out(problem, part, slip))
    common = [each.formula for each in sorted(mutations(right, part.step), key=lambda each: each.rank)]
    for formula in (
        *common,
        apply("*", number(2), right),
        apply("/", right, number(2)),
        apply("+", right, number(1)),
    ):
        if len(options) < 4:
            offer(formula)
    return tuple(options)
