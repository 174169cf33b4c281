"""A made-up class's answers, for the demo. Students slip, carry their errors, and type untidily."""

import random
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from noslip.core.arrays import Columns, take_rows
from noslip.core.problem.issued import Issued, Question, label
from noslip.core.problem.model import Change, Part, Problem, Worked
from noslip.core.problem.parts.number import NumericPart, key_of, numeric_parts
from noslip.core.problem.working import rework
from noslip.grader.diagnosis.candidates import candidates_of, typical_values


def made_up_answers(issued: Issued, copier: int | None) -> Iterator[list[str]]:
    """Rows of a wide answers file. A few students hand in nothing, and `copier` copies a neighbour."""
    chance = random.Random(issued.assignment.seed)
    for position, student in enumerate(issued.students):
        if position % 97 == 40:
            continue
        copies = position == copier
        weakness = 0.0 if copies else chance.betavariate(2, 4)
        answers: dict[str, str] = {}
        for question in issued.questions[position - copies]:
            values = _working(question, weakness, chance)
            for index, part in enumerate(question.variants.problem.parts):
                if chance.random() > 0.08 * weakness:
                    answers[label(question.number, index)] = _typed(
                        question.variants.problem, part, values, weakness, chance
                    )
        yield [student.id, *(answers.get(each, "") for each in issued.labels)]


@lru_cache(maxsize=64)
def _undeclared(problem: Problem) -> list[Change]:
    """A misreading and two miswritten formulas, for the report to discover."""
    part = numeric_parts(problem)[-1]
    values, count = typical_values(problem)
    declared = [rework(slip.change, values, count)[part.step] for slip in problem.slips]
    fresh = [
        edit
        for edit in (each.edits[0] for each in candidates_of(problem, part)[:60])
        if not any(
            np.allclose(rework(edit.change(problem), values, count)[part.step], other, atol=0)
            for other in declared
        )
    ]
    misread = [each.change(problem) for each in fresh if each.inputs]
    miswritten = [each.change(problem) for each in fresh if each.steps]
    return random.Random(problem.id).sample(miswritten[:10], 2) + misread[:1]


def _working(question: Question, weakness: float, chance: random.Random) -> Columns:
    problem = question.variants.problem
    right = take_rows(question.variants.values, slice(question.row, question.row + 1))
    if chance.random() > weakness:
        return right
    changes = [slip.change for slip in problem.slips] if chance.random() < 0.7 else _undeclared(problem)
    weights = [1 / rank**1.5 for rank in range(1, len(changes) + 1)]
    return rework(chance.choices(changes, weights)[0], right, 1) if changes else right


def _typed(problem: Problem, part: Part, values: Columns, weakness: float, chance: random.Random) -> str:
    careless = chance.random() < 0.12 * weakness
    if careless and part.option_texts:
        return chance.choice(part.option_texts)
    if not isinstance(part, NumericPart):
        return str(part.keys(Worked(problem, {}, values, 1))[0])
    value = float(key_of(part, values)[0]) * (10 ** chance.gauss(0, 0.35) if careless else 1)
    number, unit = f"{value:.{chance.choice((3, 4, 4))}g}", part.unit.pretty
    forms: dict[str, float] = {
        f"{number} {unit}": 60,
        number: 35,
        f"{part.name} = {number}{unit}": 4,
        f"{value:.3g} {unit}".replace(".", ","): 2,
    }
    forms |= {f"{number} or {value * 2:.3g}": 0.2, f"{number} kg": 0.2}
    return chance.choices(list(forms), list(forms.values()))[0].strip()
