"""Works one step under many changes at once. A test holds it to `rework`, one change at a time."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from noslip.core.arrays import Columns, Floats, Ints
from noslip.core.formula.batch import Batch, Graph
from noslip.core.formula.roots import bracketed_roots
from noslip.core.formula.tree import Name, Node, number
from noslip.core.problem.model import Change, Step, upstream
from noslip.core.problem.working import rework


class _Equations:
    """Every variation of one implicit step, solved together. Its first argument says which is which."""

    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.names: dict[str, None] = {}
        self.batches: dict[tuple[int, ...], Batch] = {}

    def batch(self, which: tuple[int, ...]) -> Batch:
        if which not in self.batches:
            graph = Graph()
            residuals = [
                graph.add(step.in_si, {name: graph.source((name, row)) for name in (step.name, *step.inputs)})
                for row, step in enumerate(map(self.steps.__getitem__, which))
            ]
            self.batches[which] = Batch(graph, residuals)
        return self.batches[which]

    def __call__(self, which: Floats, low: Floats, high: Floats, *inputs: Floats) -> Floats:
        batch, unknown = self.batch(tuple(which[:, 0].astype(int).tolist())), self.steps[0].name
        trial = low.copy()
        columns = dict(zip(self.names, inputs, strict=False)) | {unknown: trial}
        sources = np.array([list(columns).index(name) * len(low) + row for name, row in batch.sources])
        table = np.concatenate(list(columns.values()))
        guesses = table[-len(low) :].reshape(-1)

        def residual(x: Floats, rows: Ints) -> Floats:
            guesses[rows] = x
            return batch.run_on(table[sources]).reshape(-1)[rows]

        return bracketed_roots(residual, low.ravel(), high.ravel()).reshape(low.shape)


class StepGraph(Graph):
    """Many workings of one problem. In each, `known` has the node of every name that is not as it was."""

    def __init__(self) -> None:
        super().__init__()
        self._equations = defaultdict[str, _Equations](_Equations)
        # Most workings share most of their steps and formulas, which are told by identity since comparing
        # is slow. Each is kept beside its node, so that nothing else can take its id.
        self._steps: dict[tuple[int | None, ...], tuple[int, Step]] = {}
        self._formulas: dict[int, tuple[int, Node]] = {}

    def add_formula(self, formula: Node, known: Mapping[str, int]) -> int:
        if known:
            return self.add(formula, known)
        if (found := self._formulas.get(id(formula))) is None:
            found = self._formulas[id(formula)] = self.add(formula, known), formula
        return found[0]

    def add_step(self, step: Step, known: Mapping[str, int]) -> int:
        if step.bounds:
            family = self._equations[step.name]
            family.steps += [step] * (step not in family.steps)
            family.names |= dict.fromkeys(step.inputs)
            arguments = (number(family.steps.index(step)), *step.bounds, *map(Name, family.names))
            return self.applied(family, [self.add(each, known) for each in arguments], is_slow=True)
        if (found := self._steps.get(key := (id(step), *map(known.get, step.inputs)))) is None:
            value = self.add(step.in_si, known)
            found = self._steps[key] = self.applied(step.lookup, [value]) if step.lookup else value, step
        return found[0]

    def add_change(self, change: Change, name: str) -> int:
        known = {each: self.add_formula(formula, {}) for each, formula in change.inputs}
        needed = upstream(change.steps, [name])
        for step in change.steps:
            if step.name in needed:
                known[step.name] = self.add_step(step, known)
        return known[name] if name in known else self.source(name)


class Reworker:
    def __init__(self, changes: Sequence[Change], name: str, has_data: bool = False) -> None:
        # A batch holds one number for each node, so data sets are worked a change at a time.
        self.name, self.one_by_one = name, changes if has_data else ()
        graph = StepGraph()
        self.batch = Batch(graph, [] if has_data else [graph.add_change(each, name) for each in changes])

    def run(self, right: Columns, count: int) -> Floats:
        """The step's SI value: a row for each change, and a column for each variant."""
        if self.one_by_one:
            return np.array([rework(each, right, count)[self.name] for each in self.one_by_one])
        return self.batch.run(right, count)
