"""A departure from a problem's working, which can be worked, joined to another and written down."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice
from typing import Final

from noslip.core import limits
from noslip.core.arrays import Columns, Floats
from noslip.core.formula.batch import Batch
from noslip.core.formula.tree import Apply, Name, Node, formula_text, substitute, walk
from noslip.core.problem.model import Change, Problem, Step
from noslip.core.problem.reworking import Reworker, StepGraph
from noslip.grader.marking.results import Cause


# Not frozen, which would treble the cost of making one, and a problem has thousands.
@dataclass(eq=False, slots=True)
class Edit:
    # Lower is commoner.
    cost: Final[float]
    causes: Final[tuple[Cause, ...]]
    # What a given or a constant is taken to be, and how a step is miswritten.
    inputs: Final[Mapping[str, Node]] = field(default_factory=dict)
    steps: Final[Mapping[str, Node]] = field(default_factory=dict)
    # What is then done to a step's SI value, in terms of its own name.
    results: Final[Mapping[str, Node]] = field(default_factory=dict)
    _changes: dict[Problem, Change] = field(default_factory=dict, init=False, repr=False)

    @property
    def targets(self) -> set[str]:
        return {*self.inputs, *self.steps, *self.results}

    @property
    def is_law(self) -> bool:
        """It puts another formula in place of the working, and so cannot say where that went wrong."""
        return any(each.label.startswith("law:") for each in self.causes)

    def then(self, other: "Edit", cost: float = 1.0) -> "Edit":
        """Both at once. Where they edit one step, the second must have been made from the first."""
        return Edit(
            self.cost + other.cost + cost,
            self.causes + other.causes,
            _composed(self.inputs, other.inputs),
            {**self.steps, **other.steps},
            _composed(self.results, other.results),
        )

    def change(self, problem: Problem) -> Change:
        if (change := self._changes.get(problem)) is None:
            change = self._changes[problem] = self._change(problem)
        return change

    def _inputs(self, problem: Problem) -> Mapping[str, Node]:
        """A given may itself be what is asked."""
        inputs = self.inputs
        for name in self.results:
            if name in problem.inputs:
                inputs = {**inputs, name: substitute(self.results[name], inputs)}
        return inputs

    def _change(self, problem: Problem) -> Change:
        inputs = self._inputs(problem)
        changed, steps = set(inputs), []
        for step in problem.steps:
            if step.name in self.steps:
                step = step.rewritten(self.steps[step.name])
            if step.name in self.steps or not changed.isdisjoint(step.inputs):
                steps.append(step)
                changed.add(step.name)
            if step.name in self.results:
                steps.append(Step(step.name, self.results[step.name]))
                changed.add(step.name)
        return Change(tuple(inputs.items()), tuple(steps))

    def add_to(self, graph: StepGraph, problem: Problem, name: str) -> int:
        """As `graph.add_change` would, but without the cost of making the change. A test holds them equal."""
        known = {}
        for each, formula in self._inputs(problem).items():
            known[each] = graph.add_formula(formula, {})
        for step in problem.steps:
            own = step.name
            if own in self.steps and step.is_formula and not (step.stated_unit or step.input_units):
                known[own] = graph.add_formula(self.steps[own], known)
            elif own in self.steps:
                known[own] = graph.add_step(step.rewritten(self.steps[own]), known)
            elif known and not known.keys().isdisjoint(step.inputs):
                known[own] = graph.add_step(step, known)
            if own in self.results:
                known[own] = graph.add_formula(self.results[own], known)
            if own == name:
                break
        return known[name] if name in known else graph.source(name)


def worked_with(problem: Problem, edits: Sequence[Edit], name: str, right: Columns, count: int) -> Floats:
    """A step's SI value: a row for each edit, and a column for each variant."""
    if problem.sizes:
        return Reworker([each.change(problem) for each in edits], name, has_data=True).run(right, count)
    graph = StepGraph()
    return Batch(graph, [each.add_to(graph, problem, name) for each in edits]).run(right, count)


def _composed(first: Mapping[str, Node], second: Mapping[str, Node]) -> Mapping[str, Node]:
    if not (first and second):
        return first or second
    return {
        **first,
        **{
            name: substitute(node, {name: first[name]}) if name in first else node
            for name, node in second.items()
        },
    }


def _put_in(steps: tuple[Step, ...], known: dict[str, Node]) -> dict[str, Node]:
    """Adds each step as one formula, or as empty cases if it cannot be one."""
    too_long = limits.FORMULA_CHARACTERS // 3
    for step in steps:
        formula = substitute(step.in_si, known)
        fits = step.is_formula and not next(islice(walk(formula), too_long, None), None)
        known[step.name] = formula if fits else Apply("cases", ())
    return known


@lru_cache(maxsize=256)
def _right_working(problem: Problem) -> Mapping[str, Node]:
    return _put_in(problem.steps, {})


def as_one_formula(problem: Problem, change: Change, name: str) -> str:
    """The working for a step in givens and constants alone. Empty if it cannot be one formula."""
    known = dict(_right_working(problem))
    known |= {each: substitute(node, known) for each, node in change.inputs}
    _put_in(change.steps, known)
    formula = known.get(name, Name(name))
    if any(isinstance(each, Apply) and each.op == "cases" for each in walk(formula)):
        return ""
    return text if len(text := formula_text(formula)) <= limits.FORMULA_CHARACTERS else ""
