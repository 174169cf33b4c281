"""Error carried forward: what a part comes to from the student's own earlier answers."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from functools import lru_cache, reduce
from itertools import combinations
from operator import and_, or_

import numpy as np

from noslip.core.arrays import Bools, Columns, Floats, Ints, take_rows
from noslip.core.formula.tree import Name, apply
from noslip.core.problem.issued import Variants
from noslip.core.problem.model import Change, Method, Part, Problem, Slip, Step, downstream, upstream
from noslip.core.problem.parts.number import NumericPart
from noslip.core.problem.reworking import Reworker
from noslip.core.problem.working import rework

# Past this many earlier answers, not every set of them is tried.
_MOST_SOURCES = 4


@dataclass
class EarlierAnswers:
    variants: Variants
    # The share of its marks that a carried answer keeps.
    credit: float
    # By step: the part, its answers in its own unit, and which of them were right.
    given: dict[str, tuple[NumericPart, Floats, Bools]] = field(default_factory=dict)
    _in_si: dict[tuple[str, bool], Floats] = field(default_factory=dict)

    def add(self, part: NumericPart, answers: Floats, correct: Bools) -> None:
        self.given[part.step] = (part, answers, correct)
        self._in_si = {key: column for key, column in self._in_si.items() if key[0] != part.step}

    def typed(self, name: str, accepted: bool) -> Floats:
        """In SI: the answers that were right, or the wrong ones that may be carried. NaN otherwise."""
        if (name, accepted) not in self._in_si:
            part, answers, correct = self.given[name]
            with np.errstate(all="ignore"):
                in_si = part.unit.to_si(answers)
            usable = correct if accepted else ~correct & (answers != 0) & (in_si != 0)
            self._in_si[name, accepted] = np.where(usable, in_si, np.nan)
        return self._in_si[name, accepted]

    def workings(
        self, part: Part, wanted: Bools, accepted: bool = False
    ) -> Iterator[tuple[Ints, Columns, Method | None]]:
        """Each way of working on from wrong answers, with its rows among the wanted, and any method.

        A student may use all of their wrong answers or only some, and their right ones rounded or not.
        With `accepted`, it is from the right answers alone, as they were typed.
        """
        needed, sources, changes = _ways(self.variants.problem, part.inputs, tuple(self.given))
        usable = {name: wanted & np.isfinite(self.typed(name, accepted)) for name in sources}
        usable = {name: rows for name, rows in usable.items() if rows.any()}
        if not usable:
            return
        right = {name: self.variants.values[name] for name in needed}
        for subset, change in changes:
            if usable.keys() >= set(subset) and len(
                rows := reduce(and_, map(usable.__getitem__, subset)).nonzero()[0]
            ):
                own = right | {name: self.typed(name, accepted) for name in subset}
                yield (
                    rows,
                    rework(change, own if len(rows) == len(wanted) else take_rows(own, rows), len(rows)),
                    None,
                )
        # For the right answers alone, that was one of the subsets.
        if len(sources) > (_MOST_SOURCES if accepted else 1):
            rows = reduce(or_, usable.values()).nonzero()[0]
            yield rows, self._from_every_answer(take_rows(right, rows), rows, accepted), None
        for method in self._methods_for(part):
            rows = reduce(or_, usable.values()).nonzero()[0]
            typed = [
                {name: self.typed(name, accepted) for name in subset}
                for subset, _ in changes
                if usable.keys() >= set(subset)
            ]
            typed.append(
                {name: np.fmax(self.typed(name, True), self.typed(name, accepted)) for name in sources}
            )
            for held in typed:
                own = {**self.variants.values, **{own_name(name): each for name, each in held.items()}}
                change = _method_on_own(self.variants.problem, method.id, tuple(held))
                yield rows, rework(change, take_rows(own, rows), len(rows)), method

    def by_methods(self, part: Part) -> Iterator[tuple[Columns, Method]]:
        """The working by each other sound method that reaches this part."""
        for method in self._methods_for(part):
            yield rework(method.change, self.variants.values, len(self.variants)), method

    def _methods_for(self, part: Part) -> list[Method]:
        return [
            each for each in self.variants.problem.methods if not each.change.touches.isdisjoint(part.inputs)
        ]

    def with_slips(self, part: NumericPart, wanted: Bools) -> Iterator[tuple[Slip, Ints, Floats]]:
        """What each declared slip gives, in SI, when it is made on top of the student's wrong answers."""
        problem = self.variants.problem
        _, sources, _ = _ways(problem, part.inputs, tuple(self.given))
        if not sources or not problem.slips:
            return
        own = {own_name(name): self.typed(name, accepted=False) for name in sources}
        rows = (wanted & np.isfinite(list(own.values())).any(axis=0)).nonzero()[0]
        slips, reworker = _slips_on_own(problem, part.step, tuple(sources))
        if len(rows) and slips:
            table = reworker.run(take_rows({**self.variants.values, **own}, rows), len(rows))
            yield from ((slip, rows, each) for slip, each in zip(slips, table, strict=True))

    def _from_every_answer(self, values: dict[str, Floats], rows: Ints, accepted: bool) -> Columns:
        steps = {step.name: step for step in self.variants.problem.steps if step.name in values}
        changed: set[str] = set()
        for name in (*(name for name in self.given if name in values and name not in steps), *steps):
            if name in steps and not changed.isdisjoint(steps[name].inputs):
                values = rework(Change((), (steps[name],)), values, len(rows))
                changed.add(name)
            if name in self.given:
                own = self.typed(name, accepted=True)[rows]
                own = own if accepted else np.fmax(own, self.typed(name, accepted=False)[rows])
                values[name] = np.where(np.isfinite(own), own, values[name])
                changed.add(name)
        return values


@lru_cache(maxsize=4096)
def _ways(
    problem: Problem, inputs: tuple[str, ...], answered: tuple[str, ...]
) -> tuple[set[str], list[str], list[tuple[tuple[str, ...], Change]]]:
    """The names behind a part, the answers among them, and the working on from each set of those."""
    needed = upstream(problem.steps, inputs)
    sources = [name for name in answered if name in needed]
    steps = [step for step in problem.steps if step.name in needed]
    sizes = range(len(sources), 0, -1) if len(sources) <= _MOST_SOURCES else (1,)
    subsets = [subset for size in sizes for subset in combinations(sources, size)]
    return needed, sources, [(subset, Change((), downstream(steps, subset))) for subset in subsets]


def own_name(step: str) -> str:
    """The column of a student's own value for a step, which is NaN where they had it right."""
    return f"own {step}"


@lru_cache(maxsize=4096)
def _held(name: str) -> Step:
    own = Name(own_name(name))
    return Step(name, apply("cases", apply("==", own, own), own, Name(name)))


def on_own_answers(problem: Problem, change: Change, answered: Collection[str]) -> Change:
    """The same change, with these steps held at what the student typed."""
    steps = [_held(name) for name in problem.inputs if name in answered]
    later = {step.name for step in downstream(problem.steps, [*answered, *change.touches])}
    for step in problem.steps:
        edited = [each for each in change.steps if each.name == step.name]
        is_reworked = bool(edited) and (step.name not in edited[0].inputs or bool(edited[0].bounds))
        is_stale = step.name in later or not later.union(answered).isdisjoint(step.inputs)
        steps += [*[step] * (is_stale and not is_reworked), *edited]
        if step.name in answered:
            steps.append(_held(step.name))
    return Change(change.inputs, tuple(steps))


@lru_cache(maxsize=4096)
def _method_on_own(problem: Problem, method_id: str, answered: tuple[str, ...]) -> Change:
    change = next(each.change for each in problem.methods if each.id == method_id)
    return on_own_answers(problem, change, answered)


@lru_cache(maxsize=4096)
def _slips_on_own(problem: Problem, step: str, answered: tuple[str, ...]) -> tuple[list[Slip], Reworker]:
    slips = [each for each in problem.slips if step in each.change.touches]
    changes = [on_own_answers(problem, each.change, answered) for each in slips]
    return slips, Reworker(changes, step, bool(problem.sizes))
