"""Every slip that one part's working invites, commonest first, with those that give one number together."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import combinations, repeat
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from noslip.core.arrays import Bools, Columns, Floats, take_rows
from noslip.core.diagnostics.errors import NoslipError
from noslip.core.formula.dimensions import dimension_of
from noslip.core.formula.tree import Apply, Node, substitute, walk
from noslip.core.problem.model import Problem, upstream
from noslip.core.problem.parts.number import NumericPart, key_of, numeric_parts
from noslip.core.problem.sampling import are_drawn, sample
from noslip.core.problem.working import meets_require, rework, work
from noslip.grader.diagnosis.edits import Edit, worked_with
from noslip.grader.diagnosis.endings import endings, working_as_printed
from noslip.grader.diagnosis.misreadings import misreadings
from noslip.grader.diagnosis.rewrites import HABITS, everywhere, rewrites
from noslip.grader.marking.results import Cause

# These cap the time for the largest problem.
_MOST_SINGLE = 600
# Pairs of slips: a class can tell far more from chance than one answer can.
PAIRS_FOR_ONE, PAIRS_FOR_CLASS = 120, 550
# The cost of a wrong unit that only makes a term vanish: well above that of leaving the term out.
_VANISHING = 4
# Many edits give a plain multiple of the key, which would make it seem this much commoner than it is.
_MULTIPLE = 0.4
# A slip that can be named is told in place of a wrong law, unless it costs this much more.
_VAGUE = 2
_cost = attrgetter("cost")


class Candidate(NamedTuple):
    # They all give this part the same number, though they may differ on others. The best to tell comes first.
    edits: list[Edit]
    # Its answer ÷ the key, on a sample of variants.
    ratios: Floats
    # Lower is likelier. Unlike an edit's cost, it allows for how many slips lead to this one answer.
    cost: float


@lru_cache(maxsize=256)
def typical_values(problem: Problem) -> tuple[Columns, int]:
    printed, count = sample(problem, 400)
    values = work(problem, printed, count)
    usable = meets_require(problem, values, count) & are_drawn(problem, values, count)
    rows = np.flatnonzero(usable if usable.any() else ~usable)
    rows = rows[np.linspace(0, len(rows) - 1, min(len(rows), 24)).astype(np.int64)]
    return take_rows(values, rows), len(rows)


def _adds_like_quantities(problem: Problem, formula: Node) -> bool:
    try:
        dimension_of(formula, problem.dimensions, {})
    except NoslipError:
        return False
    return True


def _of_step(problem: Problem, name: str, formula: Node) -> Iterator[Edit]:
    # With an angle in degrees, a wrong calculator mode would only be a forgotten cosine in disguise.
    behind = upstream(problem.steps, [name]) & problem.inputs.keys()
    in_degrees = any(problem.inputs[each].unit.pretty == "°" for each in behind)
    for cost, new, label, kind, subjects in rewrites(formula):
        if kind in ("difference-for-ratio", "pooled") and not _adds_like_quantities(problem, new):
            continue
        if not (kind == "degree-mode" and in_degrees):
            # A constant such as g is as easily forgotten as a bare number. Units seldom mix if all are SI.
            cost -= kind == "omitted" and cost <= 3.5 and label.partition(":")[2] in problem.constants
            cost += 2 * (kind == "mixed" and all(each.unit.is_si for each in problem.inputs.values()))
            cause = Cause(label + name * label.endswith(":"), kind, subjects, name)
            yield Edit(cost, (cause,), steps={name: new})


def single_edits(problem: Problem, rarest: float = math.inf) -> list[Edit]:
    """Commonest first, up to a cost of `rarest`."""
    steps = [step for step in problem.steps if step.name in problem.needed_for_numbers]
    edits = list(misreadings(problem, rarest))
    for edit in [each for each in edits if each.cost <= 1.5 and len(each.inputs) == 1]:
        users = [step for step in steps if step.inputs and edit.inputs.keys() <= set(step.inputs)]
        for step in users if len(users) > 1 else ():
            causes = (edit.causes[0]._replace(step=step.name),)
            edits.append(
                Edit(edit.cost + 2.5, causes, steps={step.name: substitute(step.formula, edit.inputs)})
            )
    for step in steps:
        edits += _of_step(problem, step.name, step.formula)
    in_degrees = any(each.unit.pretty == "°" for each in problem.inputs.values())
    for cost, habit, label, kind in HABITS:
        places = {
            step.name: sum(habit(node) != node for node in walk(step.formula) if isinstance(node, Apply))
            for step in steps
        }
        changed = {step.name: everywhere(step.formula, habit) for step in steps if places[step.name]}
        for group in [changed, *({name: new} for name, new in changed.items())]:
            if sum(places[name] for name in group) > 1 and not (kind == "degree-mode" and in_degrees):
                edits.append(Edit(cost + (group is not changed) / 2, (Cause(label, kind),), steps=group))
    return sorted((each for each in edits if each.cost <= rarest), key=_cost)


@lru_cache(maxsize=256)
def _ranked_edits(problem: Problem) -> list[Edit]:
    """Shared by the parts, so that one edit can explain several.

    A length left in mm can make its term vanish. Leaving the term out is then the likelier cause.
    """
    edits = single_edits(problem)
    terms = [each for each in edits if each.causes[0].kind == "term"]
    misread = [
        each
        for each in edits
        if terms and each.causes[0].label.startswith("unit:") and each.cost < _VANISHING
    ]
    if not misread:
        return edits
    tried, typical = [*terms, *misread], typical_values(problem)
    table = np.hstack([worked_with(problem, tried, part.step, *typical) for part in numeric_parts(problem)])
    vanishing = {
        edit
        for edit, answers in zip(misread, table[len(terms) :], strict=True)
        if np.isclose(table[: len(terms)], answers, rtol=2e-3, atol=0).all(axis=1).any()
    }
    return sorted(
        (replace(each, cost=_VANISHING) if each in vanishing else each for each in edits), key=_cost
    )


@lru_cache(maxsize=256)
def _further_edits(problem: Problem, first: Edit) -> list[Edit]:
    """Of the formulas that it has already edited."""
    return [each for name, formula in first.steps.items() for each in _of_step(problem, name, formula)]


def _paired(problem: Problem, singles: Sequence[Edit], most: int) -> list[Edit]:
    """The commonest pairs. Those in one step are made by editing the edited formula."""
    pairs = [
        (first, second)
        for first, second in combinations(singles[: round(3 * most**0.5)], 2)
        if not (first.results and second.results)
        and first.steps.keys().isdisjoint(second.steps)
        and first.inputs.keys().isdisjoint(second.inputs)
    ]
    for first in [each for each in singles if each.steps][: round(most**0.5 * 0.7)]:
        pairs += zip(repeat(first), _further_edits(problem, first))
    # Someone who has made one kind of slip is apt to make it again.
    extras = [0 if first.causes[0].kind == second.causes[0].kind else 1.3 for first, second in pairs]
    costs = np.add([first.cost + second.cost for first, second in pairs], extras)
    commonest = costs.argsort(kind="stable")[:most].tolist()
    return [pairs[at][0].then(pairs[at][1], extras[at]) for at in commonest]


def _departs(answers: Floats, key: Floats) -> Bools:
    """Whether each row has some number that could be typed, and is not the key."""
    is_other = np.isfinite(answers) & (answers != 0) & (np.abs(answers - key) > 1e-9 * np.abs(key))
    return np.asarray(is_other.any(axis=1))


def _signatures(ratios: Floats) -> Floats:
    """Equal where the ratios agree to six figures. Worked in place, since the table is large."""
    with np.errstate(all="ignore"):
        signatures = np.abs(ratios)
        np.log(signatures, out=signatures)
        signatures += 0.1234567
        signatures.round(6, out=signatures)
    signatures += 0.0  # Makes one of the two zeros.
    signatures[ratios < 0] += 5000
    signatures[np.isnan(signatures)] = 9e9
    return signatures


def distinct(
    problem: Problem, part: NumericPart, edits: Iterable[Edit], values: Columns, count: int
) -> list[Candidate]:
    """On these variants, without those that change nothing, are a sound method or can never be worked."""
    ordered = sorted(edits, key=_cost)
    key = key_of(part, values)
    with np.errstate(all="ignore"):
        answers = part.unit.from_si(worked_with(problem, ordered, part.step, values, count))
        ratios = answers / np.where(key == 0, 1, key)
        # The first variant settles it for most.
        telling = _departs(answers[:, :1], key[:1])
        telling[~telling] = _departs(answers[~telling], key)
        for method in problem.methods:
            sound = key_of(part, rework(method.change, values, count))
            telling &= ~np.isclose(answers, sound, rtol=1e-9, atol=0).all(axis=1)
    signatures = _signatures(ratios)
    rarities = (_MULTIPLE * (signatures == signatures[:, :1]).all(axis=1)).tolist()
    alike: dict[bytes, list[int]] = {}
    for at in np.flatnonzero(telling).tolist():
        alike.setdefault(signatures[at].tobytes(), []).append(at)
    found = []
    for group in alike.values():
        if len(group) > 1:
            group.sort(key=lambda at: ordered[at].cost + _VAGUE * ordered[at].is_law)
        own = [ordered[at] for at in group]
        cost = rarities[group[0]] - math.log2(sum([2**-each.cost for each in own]))
        found.append(Candidate(own, ratios[group[0]], cost))
    return sorted(found, key=_cost)


@lru_cache(maxsize=1024)
def candidates_of(problem: Problem, part: NumericPart) -> list[Candidate]:
    return distinct(problem, part, edits_of(problem, part, PAIRS_FOR_ONE), *typical_values(problem))


@lru_cache(maxsize=32)
def _singles(problem: Problem, part: NumericPart) -> list[Edit]:
    behind = upstream(problem.steps, [part.step])
    reaching = [each for each in _ranked_edits(problem) if not behind.isdisjoint(each.targets)]
    return sorted([*reaching, *endings(problem, part)], key=_cost)[:_MOST_SINGLE]


@lru_cache(maxsize=32)
def edits_of(problem: Problem, part: NumericPart, most_pairs: int) -> list[Edit]:
    singles = _singles(problem, part)
    pairs = _paired(problem, singles, most_pairs)
    if printed := working_as_printed(problem, part):
        is_sound = not distinct(problem, part, [printed], *typical_values(problem))
        careless = replace(printed, cost=1.5, causes=(Cause("unit:all", "nothing-converted", ()),))
        formulas = [each for each in singles if each.steps and each.cost <= (6 if is_sound else 2.5)][:100]
        pairs += [each.then(printed if is_sound else careless, 0.5 if is_sound else 1) for each in formulas]
        pairs += [] if is_sound else [careless]
    return [*singles, *pairs]
