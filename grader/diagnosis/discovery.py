"""Finds the errors that a class shares, whether or not anybody thought of them. It changes no mark.

Every student has different numbers, so those who share an error lie on one curve. One answer cannot tell
thousands of formulas from chance, but three can.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from noslip.core.arrays import Bools, Floats, Ints, take_rows
from noslip.core.problem.issued import Variants
from noslip.core.problem.parts.number import NumericPart, key_of, numeric_parts
from noslip.core.problem.working import rework
from noslip.grader.diagnosis.candidates import (
    PAIRS_FOR_CLASS,
    PAIRS_FOR_ONE,
    distinct,
    edits_of,
    typical_values,
)
from noslip.grader.diagnosis.edits import Edit, worked_with
from noslip.grader.diagnosis.inference import are_open, guess_of, window_of
from noslip.grader.diagnosis.powers import FITTED, proposals
from noslip.grader.diagnosis.shortlists import SPREAD, shortlist_of
from noslip.grader.marking.results import Column, Guess, Marked, Result

_FEWEST = 3
# The accepted chance that a part with only random answers yields a finding.
_FALSE_ALARM = 0.01
# Discovery is on this many answers at most, and its findings are then applied to all.
_SAMPLE, _MOST_FINDINGS = 240, 8
# Searching over powers sorts the answers once for each formula, so it takes fewer.
_POWERS_SAMPLE = 120
# How far rough working takes an answer from its curve, and how far to look for those that lie just off it.
_ROUGH, _AROUND = 0.005, 0.08


class Finding(NamedTuple):
    variants: Variants
    part: NumericPart
    edit: Edit
    guess: Guess
    # The rows of those who made it.
    rows: list[int]


def with_discoveries(marked: Marked) -> tuple[Marked, list[Finding]]:
    marked, findings = marked.copy(), []
    for variants, columns in marked.results.items():
        for part in numeric_parts(variants.problem):
            column = columns[variants.problem.parts.index(part)]
            for finding in _findings(variants, part, column):
                findings.append(finding)
                is_same = cache(partial(_is_same_function, finding))
                for row in finding.rows:
                    column[row] = _explained(column[row], finding, is_same)
    return marked, findings


def _is_same_function(finding: Finding, guess: Guess) -> bool:
    values, count = typical_values(finding.variants.problem)
    one, other = (rework(each.change, values, count)[finding.part.step] for each in (finding.guess, guess))
    return bool(np.allclose(one, other, rtol=5e-4, atol=0, equal_nan=True))


def _explained(result: Result, finding: Finding, is_same: Callable[[Guess], bool]) -> Result:
    """What the student's own script supports stays first, if it is the same function in other words."""
    guess = finding.guess
    if result.likely and is_same(result.likely[0]):
        return result
    others = [each for each in result.likely if each.label != guess.label]
    return result._replace(likely=(guess, *others[:2]), their_formula=guess.formula)


def _findings(variants: Variants, part: NumericPart, column: Column) -> Iterator[Finding]:
    problem, is_wrong = variants.problem, are_open(column) & column.has("wrong")
    is_wrong[column.rows_where(lambda each: each.likely and each.likely[0].is_on_own)] = False
    if len(rows := np.flatnonzero(is_wrong)) < _FEWEST or not problem.varies:
        return
    answers, window = window_of(column, rows)
    unexplained = len(rows) - is_wrong[column.rows_where(lambda each: each.likely)].sum()
    free = np.ones(len(rows), dtype=np.bool_)
    tried = np.linspace(0, len(rows) - 1, min(len(rows), _SAMPLE)).astype(np.int64)
    is_brief = unexplained < _FEWEST or shortlist_of(problem, part).is_slow
    sampled = take_rows(variants.values, rows[tried])
    listed = edits_of(problem, part, PAIRS_FOR_ONE if is_brief else PAIRS_FOR_CLASS)
    if not (candidates := distinct(problem, part, listed, sampled, len(tried))):
        return

    def in_si(edits: Sequence[Edit], at: Ints) -> Floats:
        return worked_with(problem, edits, part.step, take_rows(variants.values, rows[at]), len(at))

    edits = [each.edits[0] for each in candidates]
    keys, predicted = key_of(part, sampled), np.array([each.ratios for each in candidates])
    with np.errstate(all="ignore"):
        predicted *= np.where(keys == 0, 1, keys)
    for _ in range(_MOST_FINDINGS):
        if (left := free[tried]).sum() < _FEWEST:
            return
        at, few = tried[left], slice(_POWERS_SAMPLE)
        with np.errstate(all="ignore"):
            values, typed = take_rows(variants.values, rows[at[few]]), part.unit.to_si(answers[at[few]])
            table = predicted if left.all() else predicted.compress(left, axis=1)
            if more := list(proposals(problem, part, values, typed, candidates, table[:, few])):
                table = np.vstack([table, part.unit.from_si(in_si(more, at))])
            best = _best(edits + more, table, answers[at], window[at], len(edits))
            if best is None:
                return
            # A formula that was searched for may be a listed one in other words.
            same = np.flatnonzero(np.isclose(table, table[best[0]], rtol=5e-4, atol=0).all(axis=1))
            chosen, is_rough = min([best[0], *same.tolist()]), best[1]
            edit = (edits + more)[chosen]
            gaps = np.abs(part.unit.from_si(in_si([edit], np.arange(len(rows)))[0]) - answers)
        makers = free & (gaps <= window + is_rough * _ROUGH * np.abs(answers))
        free &= ~makers
        if chosen < len(edits):
            edit = _most_supported(candidates[chosen].edits, [column[row] for row in rows[makers].tolist()])
        yield Finding(variants, part, edit, guess_of(problem, part.step, edit), rows[makers].tolist())


def _most_supported(alike: Sequence[Edit], results: Sequence[Result]) -> Edit:
    """Of edits that give this part one number, the one that the students' other answers chose."""
    chosen = [each.likely[0].causes for each in results[:_SAMPLE] if each.likely]
    return max(alike, key=lambda edit: sum(causes == edit.causes for causes in chosen))


def _best(
    edits: Sequence[Edit], table: Floats, answers: Floats, window: Floats, listed: int
) -> tuple[int, bool] | None:
    """The edit that explains most, if chance cannot; and whether its students worked roughly."""
    gaps, exact = table / answers, window / np.abs(answers)
    np.abs(np.subtract(gaps, 1, out=gaps), out=gaps)
    scored = []
    for is_rough, reach in ((False, exact), (True, exact + _ROUGH)):
        on: Bools = gaps <= reach
        for at in np.flatnonzero(np.count_nonzero(on, axis=1) >= _FEWEST).tolist():
            # Those who type one number are one piece of evidence. A fitted constant uses one up.
            count = len(set(answers[on[at]].tolist())) - edits[at].causes[-1].label.startswith(FITTED)
            just_off = np.count_nonzero((gaps[at] > reach + _ROUGH) & (gaps[at] < _AROUND))
            crowding = max(len(answers) / SPREAD, (just_off - 1) / (2 * _AROUND))
            # The widths that mattered are those of the answers that fit.
            expected = 2 * crowding * math.sqrt(float(reach.mean() * np.exp(np.log(reach[on[at]]).mean())))
            rivals = 20 * (at + 1) if at < listed else 30 * 2 ** edits[at].cost
            if count >= _FEWEST and (surprise := _surprise(count, expected)) > math.log(
                rivals * (1 + is_rough) / _FALSE_ALARM
            ):
                scored.append((surprise - math.log(2) * edits[at].cost, -at, is_rough))
    if not scored:
        return None
    _, at, is_rough = max(scored)
    stragglers = np.count_nonzero((gaps[-at] > exact) & (gaps[-at] <= exact + _ROUGH))
    return -at, bool(is_rough or stragglers > 1 + 4 * _ROUGH * len(answers) / SPREAD)


def _surprise(count: int, expected: float) -> float:
    """Minus the log of the chance of so many, or near enough."""
    if expected >= count:
        return 0.0
    return (
        expected + math.lgamma(count + 1) - count * math.log(expected) + math.log1p(-expected / (count + 1))
    )
