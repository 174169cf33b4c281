"""The candidates that one answer can be evidence for.

Each candidate near the key is one more chance for a random answer to match. So an answer is compared only
with the commonest, and with more of them the more figures it has.
"""

import math
from functools import cached_property, lru_cache
from itertools import compress

import numpy as np

from noslip.core.arrays import Bools, Columns, Floats, first_of_each, to_figures
from noslip.core.formula.tree import Name, apply
from noslip.core.problem.model import Change, Problem, Step, number_in_unit, upstream
from noslip.core.problem.parts.number import NumericPart, key_of, numeric_parts
from noslip.core.problem.reworking import Reworker
from noslip.grader.diagnosis.candidates import Candidate, candidates_of, typical_values
from noslip.grader.diagnosis.endings import typed_as
from noslip.grader.marking.carrying import on_own_answers

# Random answers are taken to lie evenly, on a log scale, within a factor of 10 of the key.
SPREAD = math.log(100)
# The most often that such an answer may be given a guess.
_CHANCE = 0.018
# Answers further off, or of the wrong sign, are this much more thinly spread.
_FAR = 3
_MOST_NEAR, _MOST_FAR, _MOST_ROUNDED, _MOST_ON_OWN = 80, 65, 30, 50
# How much rarer a slip is with every step rounded to three figures.
_ROUNDED_COST = 2.0


class Shortlist:
    def __init__(self, problem: Problem, part: NumericPart) -> None:
        self.problem, self.part = problem, part
        self.behind = upstream(problem.steps, [part.step])
        self.commonest = _commonest(candidates_of(problem, part))
        has_earlier_steps = any(step.name in self.behind - {part.step} for step in problem.steps)
        entries = [(each.cost, each, each.edits[0].change(problem)) for each in self.commonest]
        entries += [
            (cost + _ROUNDED_COST, each, self._by_hand(change))
            for cost, each, change in entries[: _MOST_ROUNDED * has_earlier_steps]
        ]
        entries.sort(key=lambda entry: entry[0])
        self.candidates: list[Candidate] = [entry[1] for entry in entries]
        self.reworker = Reworker([entry[2] for entry in entries], part.step, bool(problem.sizes))
        values, count = typical_values(problem)
        self.keys = key_of(part, values)
        self.widest = self._widest(self.predictions(values, count), _CHANCE)

    def predictions(self, values: Columns, count: int) -> Floats:
        """In the asked unit: a row for each candidate, and a column for each variant."""
        with np.errstate(all="ignore"):
            return self.part.unit.from_si(self.reworker.run(values, count))

    @property
    def is_slow(self) -> bool:
        return bool(self.problem.sizes) or any(
            step.bounds and step.name in self.behind for step in self.problem.steps
        )

    @cached_property
    def earlier_steps(self) -> tuple[str, ...]:
        """Those that an earlier part asks, and this one needs."""
        parts = numeric_parts(self.problem)
        asked = dict.fromkeys(each.step for each in parts[: parts.index(self.part)])
        return tuple(name for name in asked if name in self.behind and name != self.part.step)

    @cached_property
    def on_own(self) -> tuple[list[Candidate], Reworker, Floats]:
        """The same, worked on from the student's own wrong answers."""
        own_working = upstream(self.problem.steps, [self.part.step], stop_at=self.earlier_steps)
        own_working = own_working - set(self.earlier_steps) if len(self.earlier_steps) == 1 else self.behind
        candidates = []
        for each in self.commonest:
            edits = [edit for edit in each.edits if not own_working.isdisjoint(edit.targets)]
            candidates += [Candidate([edit], each.ratios, edit.cost) for edit in edits[:3]]
        candidates = sorted(candidates, key=lambda each: each.cost)[:_MOST_ON_OWN]
        changes = [
            on_own_answers(self.problem, each.edits[0].change(self.problem), self.earlier_steps)
            for each in candidates
        ]
        reworker = Reworker(changes, self.part.step, bool(self.problem.sizes))
        with np.errstate(invalid="ignore"):  # A ratio to a key of zero is infinite.
            predicted = np.array([each.ratios for each in candidates]).reshape(-1, len(self.keys)) * self.keys
        return candidates, reworker, self._widest(predicted, _CHANCE / 3)

    def prepare(self) -> None:
        """Does now what the first wrong answer would otherwise wait for."""
        if self.earlier_steps:
            _ = self.on_own

    def _widest(self, predicted: Floats, chance: float) -> Floats:
        """For answers near the key, and far from it: the widest relative window in which each may match.

        A candidate adds no chance of a match where, to three figures, it repeats the key or a commoner one.
        """
        table = np.vstack([self.keys, predicted.reshape(-1, len(self.keys))])
        typed, is_new = to_figures(table, 3), np.zeros(table.shape, dtype=np.bool_)
        for variant, column in enumerate(typed.T):
            is_new[first_of_each(column), variant] = True
        with np.errstate(all="ignore"):
            is_near = _is_near(table / self.keys)
        crowds = np.cumsum([is_new & is_near, (is_new & ~is_near) / _FAR], axis=1).mean(axis=2)[:, 1:]
        return np.asarray(chance * SPREAD / 2 / np.maximum(crowds - [[1], [0]], 1))

    @cached_property
    def _roundings(self) -> dict[str, Step]:
        """For each step on the way, one that rounds it to three figures, in any unit that it is asked in."""
        units, roundings = {part.step: part.unit for part in numeric_parts(self.problem)}, {}
        for name in self.behind - {self.part.step}:
            unit = units.get(name)
            rounded = apply("three_figures", number_in_unit(Name(name), unit) if unit else Name(name))
            roundings[name] = Step(name, typed_as(rounded, unit) if unit else rounded)
        return roundings

    def _by_hand(self, change: Change) -> Change:
        steps: list[Step] = []
        for step in (each for each in self.problem.steps if each.name in self.behind):
            own = [each for each in change.steps if each.name == step.name]
            steps += own if own and step.name not in own[0].inputs else [step, *own]
            if step.name != self.part.step:
                steps.append(self._roundings[step.name])
        return Change(change.inputs, tuple(steps))


def _is_near(ratios: Floats) -> Bools:
    return (ratios > 0.0999) & (ratios < 10.01)


def _commonest(candidates: list[Candidate]) -> list[Candidate]:
    """Wrong units alone give many far from the key, which must not crowd out those near it."""
    if not candidates:
        return []
    is_near = _is_near(np.array([each.ratios for each in candidates])).mean(axis=1) > 0.5
    is_kept = np.where(is_near, is_near.cumsum() <= _MOST_NEAR, (~is_near).cumsum() <= _MOST_FAR)
    return list(compress(candidates, is_kept))


@lru_cache(maxsize=1024)
def shortlist_of(problem: Problem, part: NumericPart) -> Shortlist:
    return Shortlist(problem, part)
