"""Marks a formula part for a whole class."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from noslip.core.formula.evaluate import evaluate
from noslip.core.formula.parser import parse_formula
from noslip.core.formula.tree import Node, formula_text, names_in
from noslip.core.problem.equivalence import formula_key, same_values, written_out
from noslip.core.problem.model import Method, Slip, Worked
from noslip.core.problem.parts.formula import FormulaPart
from noslip.grader.marking.carrying import EarlierAnswers
from noslip.grader.marking.remarks import by_method, checked, doubt, unreadable, with_slip
from noslip.grader.marking.results import Column, Remark, Result
from noslip.grader.reading.cells import Unreadable, is_blank
from noslip.grader.reading.formulas import TypedFormula, read_formula


def mark(part: FormulaPart, answers: Sequence[str], earlier: EarlierAnswers) -> Column:
    problem = earlier.variants.problem
    key = formula_key(problem, part)

    def has_values_for_names(formula: Node) -> bool:
        """Whether it would be right but for writing, say, 9.81 in place of g."""
        count, values = len(key.key), earlier.variants.values
        names = set(problem.fixed_names).intersection(part.names).difference(names_in(formula), problem.sizes)
        if not names:
            return False
        points = {**key.points, **{name: np.full(count, values[name][0]) for name in names}}
        typed, right = (evaluate(each, points, count) for each in (formula, written_out(problem, part, None)))
        return same_values(typed, right, 0.025)

    def judge(answer: str, typed: TypedFormula) -> Result:
        options = [
            (Result(answer, "wrong", 0.0, formula_text(each)), key.values_of(each)) for each in typed.readings
        ]
        for result, values in options:
            if same_values(values, key.key):
                remarks = (Remark("right-reading"),) * (result is not options[0][0])
                return result._replace(verdict="correct", marks=part.marks, remarks=remarks)
        for result, values in options:
            for method, sound in key.methods:
                if same_values(values, sound):
                    return by_method(result._replace(verdict="correct", marks=part.marks), method)
        for result, values in options:
            if slip := key.slip_of(values):
                return with_slip(result, slip, part.marks)
        if typed.doubt:
            return unreadable(answer, typed.doubt)
        near = any(same_values(values, key.key, 0.01) for _, values in options)
        if not near and any(has_values_for_names(each) for each in typed.readings):
            return options[0][0].with_remarks(doubt("value-for-name"))
        return options[0][0].with_remarks(*[doubt("near-formula")] * near)

    def marked(answer: str) -> Result:
        if picked := getattr(answer, "picked", None):
            return judge(answer, TypedFormula([picked], ""))
        if is_blank(answer):
            return Result(answer, "blank")
        try:
            typed = read_formula(answer, part.names, problem.typeset)
        except Unreadable as reason:
            return unreadable(answer, str(reason))
        return judge(answer, typed) if typed.plain else checked(judge(answer, typed), part.marks)

    remembered = cache(marked)
    return Column.of([remembered(each) if type(each) is str else marked(each) for each in answers])


def is_key(part: FormulaPart, written: str, worked: Worked, slip: Slip | Method | None) -> bool:
    key, right = formula_key(worked.problem, part), written_out(worked.problem, part, slip)
    return same_values(key.values_of(parse_formula(written, part.names)), key.values_of(right))
