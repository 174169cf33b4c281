"""A part answered with a formula."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any, ClassVar

import numpy as np

from noslip.core.arrays import Floats
from noslip.core.diagnostics.errors import Fault, NoslipError
from noslip.core.formula.mutations import mutations
from noslip.core.formula.tree import Node, apply, formula_text, number
from noslip.core.formula.typeset import chained, in_symbols, symbol_latex
from noslip.core.frozen import frozen
from noslip.core.problem.equivalence import (
    AskedFormula,
    formula_key,
    is_expressible,
    same_values,
    written_out,
)
from noslip.core.problem.givens import unit_in
from noslip.core.problem.model import Method, Offer, Part, Problem, Slip, Worked, upstream
from noslip.core.problem.scope import PartSyntax, Scope, require_dimension
from noslip.core.problem.shapes import STEP_SHAPE, UNIT_SHAPE, list_shape, text_shape


@frozen()
class FormulaPart(AskedFormula):
    kind: ClassVar[str] = "formula"
    stand_in: ClassVar[str] = "cannot mark a typed formula, so it is a choice among the formula and its slips"

    def hint(self, problem: Problem) -> str:
        symbols = {name: symbol_latex(name, problem.typeset).strip() for name in self.names}
        names = (
            f"`{name}`" + ("" if symbol in (name, rf"\mathit{{{name}}}") else f" (${symbol}$)")
            for name, symbol in symbols.items()
        )
        return f"Type a formula in {', '.join(names)}."

    def steps_in_symbols(self, problem: Problem) -> set[str]:
        return upstream(problem.steps, [self.step], self.names) - set(self.names)

    def keys(self, worked: Worked, slip: Slip | Method | None = None) -> list[str]:
        return [formula_text(written_out(worked.problem, self, slip))] * worked.count

    def answer(self, problem: Problem, right: tuple[int, ...]) -> str:
        return formula_answer(problem, self)

    def offers(self, worked: Worked) -> list[Sequence[Offer]]:
        return [_offers(worked.problem, self)] * worked.count

    def tells_apart(self, problem: Problem, one: Slip | None, other: Slip | None) -> bool:
        key = formula_key(problem, self)
        slipped = {slip.id: values for slip, values in key.slips}
        first, second = (slipped.get(each.id, key.key) if each else key.key for each in (one, other))
        return not same_values(first, second)

    def faults(self, worked: Worked) -> Iterator[Fault]:
        if not is_expressible(worked.problem, self):
            cause = f"'{self.step}' cannot be written in {', '.join(self.names)} alone."
            yield Fault(cause, "Add the missing names to formula_in.")


@lru_cache(maxsize=1024)
def formula_answer(problem: Problem, part: FormulaPart, slip: Slip | None = None) -> str:
    return chained(
        symbol_latex(part.step, problem.typeset),
        in_symbols(written_out(problem, part, slip), problem.typeset),
    )


@lru_cache(maxsize=256)
def _offers(problem: Problem, part: FormulaPart) -> tuple[Offer, ...]:
    """The right one first. Where few slips are declared, common ones make the number up to four."""
    key, right = formula_key(problem, part), written_out(problem, part)
    options: list[Offer] = []
    seen: list[Floats] = []

    def offer(formula: Node) -> None:
        values = key.values_of(formula)
        if np.isfinite(values).all() and not any(same_values(values, other) for other in seen):
            slip = key.slip_of(values)
            credit = 1.0 if not options else slip.credit if slip else 0.0
            markdown = rf"$\displaystyle {in_symbols(formula, problem.typeset).strip()}$"
            options.append(Offer(markdown, credit, slip.feedback if slip else "", formula))
            seen.append(values)

    offer(right)
    # A sound formula is never offered as a wrong one.
    seen += [values for _, values in key.methods]
    for slip, _ in key.slips:
        offer(written_out(problem, part, slip))
    for formula in (
        *mutations(right),
        apply("*", number(2), right),
        apply("/", right, number(2)),
        apply("+", right, number(1)),
    ):
        if len(options) < 4:
            offer(formula)
    return tuple(options)


def _formula_names(step: str, listed: list[str], scope: Scope) -> tuple[str, ...]:
    for name in listed:
        scope.require_known(name)
    if step in listed:
        raise NoslipError(f"'{step}' is asked in terms of itself.", "Take it out of formula_in.")
    needed = upstream(scope.steps, [step], stop_at=listed)
    return tuple(dict.fromkeys([*listed, *(name for name in scope.constants if name in needed)]))


def _read(basics: Part, entry: Any, scope: Scope) -> FormulaPart:
    step = entry.get("step", basics.name)
    scope.require_known(step)
    if "unit" in entry:
        require_dimension(step, unit_in(entry["unit"]), basics.name, scope)
    return FormulaPart(
        basics.name, basics.text, basics.marks, step, _formula_names(step, entry["formula_in"], scope)
    )


SYNTAX = PartSyntax(
    "formula_in",
    {
        "formula_in": list_shape(
            "The names that a typed formula may use.", text_shape("A name."), minItems=1
        ),
        "step": STEP_SHAPE,
        "unit": UNIT_SHAPE,
    },
    _read,
)
