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
            {**self.steps, **other.steps} if self.steps and other.steps else self.steps or other.steps,
            _composed(self.results, other.results),
        )

    def change(self, problem: Problem) -> Change:
        if (change := self._changes.get(problem)) is None:
            change = self._changes[problem] = self._change(problem)
        return change

    def _change(self, problem: Problem) -> Change:
        inputs = dict(self.inputs)
        for name in self.results.keys() & problem.inputs.keys():  # A given may itself be what is asked.
            inputs[name] = substitute(self.results[name], inputs)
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


def worked_with(problem: Problem, edits: Sequence[Edit], name: str, right: Columns, count: int) -> Floats:
    """A step's SI value: a row for each edit, and a column for each variant.

    It spares the making of each edit's change, and a test holds it to working those.
    """
    if problem.sizes:
        return Reworker([each.change(problem) for each in edits], name, has_data=True).run(right, count)
    graph, names, wanted = StepGraph(), [step.name for step in problem.steps], []
    steps = problem.steps[: names.index(name) + 1] if name in names else ()
    # Pairs that differ only in their ending hold the very same mappings, and share all the rest.
    workings: dict[tuple[int, ...], dict[str, int]] = {}
    for edit in edits:
        ending = edit.results.get(name)
        on_the_way = edit.results if len(edit.results) > (ending is not None) else None
        key = id(edit.inputs or None), id(edit.steps or None), id(on_the_way)
        if (known := workings.get(key)) is None:
            known = workings[key] = _add_working(graph, steps, edit)
        if ending is not None:
            wanted.append(graph.add_formula(ending, known))
        else:
            wanted.append(known[name] if name in known else graph.source(name))
    return Batch(graph, wanted).run(right, count)


def _add_working(graph: StepGraph, steps: Sequence[Step], edit: Edit) -> dict[str, int]:
    """The node of each name that it changes, before anything is done to the last step's result."""
    known, miswritten, results = {}, edit.steps, edit.results
    for name, formula in edit.inputs.items():
        known[name] = graph.add_formula(formula, {})
    for step in steps:
        if (name := step.name) not in miswritten:
            if known and not known.keys().isdisjoint(step.inputs):
                known[name] = graph.add_step(step, known)
        elif step.is_formula and not (step.stated_unit or step.input_units):
            known[name] = graph.add_formula(miswritten[name], known)
        else:
            known[name] = graph.add_step(step.rewritten(miswritten[name]), known)
        if name in results and step is not steps[-1]:
            known[name] = graph.add_formula(results[name], known)
    return known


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
