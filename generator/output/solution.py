"""The worked solution, written once for a problem as Markdown with a slot for each number."""

from dataclasses import dataclass
from functools import lru_cache

from generator.bank.model import FormulaPart, Problem, Slip, Step, upstream
from generator.formula.tree import Apply, Node, Number, names_in
from generator.formula.typeset import formula_latex, in_symbols, symbol_latex
from generator.text.values import Slot
from generator.variants.equivalence import written_out


@dataclass(frozen=True)
class Line:
    note: str
    working: str


def _chain(*terms: str) -> str:
    """Each term is its own piece of maths, so that a long line can wrap."""
    first, second, *rest = terms
    return " ".join(
        rf"$\displaystyle {term.strip()}$" for term in (f"{first} = {second}", *(f"{{}} = {t}" for t in rest))
    )


def equation(step: Step, problem: Problem) -> str:
    if step.bounds:
        assert isinstance(step.formula, Apply)
        return _chain(*(in_symbols(side, problem.typeset) for side in step.formula.args))
    return _chain(symbol_latex(step.name, problem.typeset), in_symbols(step.formula, problem.typeset))


@lru_cache(maxsize=1024)
def formula_answer(problem: Problem, part: FormulaPart, slip: Slip | None = None) -> str:
    return _chain(
        symbol_latex(part.step, problem.typeset),
        in_symbols(written_out(problem, part, slip), problem.typeset),
    )


def reason_for(problem: Problem, condition: Node) -> str:
    return f", since ${in_symbols(condition, problem.typeset).strip()}$" if names_in(condition) else ""


def _step_line(step: Step, problem: Problem) -> str:
    symbol = symbol_latex(step.name, problem.typeset)

    def with_numbers(node: Node) -> str:
        return formula_latex(
            node, lambda name: symbol if name == step.name else str(Slot(name, "operand")), r"\times"
        )

    asked = next((part for part in problem.numeric_parts if part.step == step.name), None)
    results = [] if asked and asked.unit.is_si else [str(Slot(step.name, "si"))]
    results += [str(Slot(asked.name, "asked"))] if asked else []
    if step.bounds:
        assert isinstance(step.formula, Apply)
        numbers = _chain(*map(with_numbers, step.formula.args))
        return f"{equation(step, problem)}, that is {numbers}, which holds for {_chain(symbol, *results)}"
    formula = (
        []
        if isinstance(step.formula, Number) and not step.stated_unit
        else [in_symbols(step.formula, problem.typeset)]
    )
    if step.inputs and isinstance(step.formula, Apply):
        formula.append(with_numbers(step.formula))
    if step.stated_unit and not step.stated_unit.is_si:
        return f"{_chain(symbol, *formula)} in {step.stated_unit.pretty}, so {_chain(symbol, *results)}"
    return _chain(symbol, *formula, *results)


def solution_lines(problem: Problem) -> list[Line]:
    numbers = problem.needed_for_numbers
    formulas = set().union(
        *(
            upstream(problem.steps, [p.step], p.names) - set(p.names)
            for p in problem.parts
            if isinstance(p, FormulaPart)
        )
    )
    data = []
    for name, each in problem.inputs.items():
        if name in numbers:
            views = [Slot(name, "printed"), *([] if each.unit.is_si else [Slot(name, "si")])]
            data.append(f"${' = '.join([symbol_latex(name, problem.typeset), *map(str, views)])}$")
    lines = [Line("The data, in SI units:", "; ".join(data))] if data else []
    for step in problem.steps:
        if step.name in numbers or step.name in formulas:
            lines.append(
                Line(
                    step.note, _step_line(step, problem) if step.name in numbers else equation(step, problem)
                )
            )
    return lines
