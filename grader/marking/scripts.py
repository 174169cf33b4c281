"""Marks a class, a problem at a time."""

from collections.abc import Mapping, Sequence

import numpy as np

from noslip.core.arrays import Bools
from noslip.core.problem.bands import Band
from noslip.core.problem.issued import Issued, Variants, label
from noslip.core.problem.model import Problem
from noslip.core.problem.parts.number import numeric_parts
from noslip.grader.marking.carrying import EarlierAnswers
from noslip.grader.marking.kinds import marker_of
from noslip.grader.marking.remarks import with_slip
from noslip.grader.marking.results import Column, Marked


def mark_class(issued: Issued, scripts: Sequence[Mapping[str, str]]) -> Marked:
    """`scripts` has each student's answers, by label."""
    results = {}
    for variants in issued.variants:
        own, numbers = [scripts[each] for each in variants.owners.tolist()], variants.numbers.tolist()
        answers = []
        for position in range(len(variants.problem.parts)):
            labels = {number: label(number, position) for number in set(numbers)}
            answers.append(
                [script.get(labels[number], "") for script, number in zip(own, numbers, strict=True)]
            )
        results[variants] = mark_problem(variants, answers, issued.assignment.carried)
    return Marked(issued, results)


def mark_problem(
    variants: Variants, answers: Sequence[Sequence[str]], carried_credit: float = 1.0
) -> list[Column]:
    """Answers in and results out, by part and then by row."""
    problem = variants.problem
    if not len(variants):
        return [Column.of([]) for _ in problem.parts]
    earlier = EarlierAnswers(variants, carried_credit)
    results = {
        part.name: marker_of(part.kind).mark(part, column, earlier)
        for part, column in zip(problem.parts, answers, strict=True)
    }
    _prefer_consistent_slips(problem, variants.bands, results)
    return list(results.values())


def _prefer_consistent_slips(
    problem: Problem, bands: Mapping[str, list[Band]], results: Mapping[str, Column]
) -> None:
    """Where two slips give the same number, the student's other answers say which it was."""
    if len(problem.slips) < 2:
        return
    slipped = np.any([results[name].has("slip") for name in bands], axis=0)
    if not slipped.any():
        return
    values = {name: np.where(slipped, results[name].values, np.nan) for name in bands}
    held: dict[str, dict[str, Bools]] = {name: {} for name in bands}
    for name, by_slip in held.items():
        for band in bands[name]:
            if band.slip:
                by_slip[band.slip.id] = band.holds(values[name]) | by_slip.get(band.slip.id, False)
    slips = {slip.id: slip for slip in problem.slips}
    support = {
        each: sum((by_slip[each].astype(int) for by_slip in held.values() if each in by_slip), np.zeros(1))
        for each in slips
    }
    for part in numeric_parts(problem):
        column, by_slip = results[part.name], held[part.name]
        for row in np.flatnonzero(np.sum(list(by_slip.values()), axis=0) > 1).tolist():
            if column[row].verdict == "slip":
                best = max(
                    (each for each in by_slip if by_slip[each][row]), key=lambda each: support[each][row]
                )
                column[row] = with_slip(column[row], slips[best], part.marks)
