"""Names the slip behind each wrong number, from that student's script alone."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from noslip.core.arrays import Bools, Floats, Ints, take_rows
from noslip.core.problem.bands import differs, distance
from noslip.core.problem.issued import Variants
from noslip.core.problem.model import Problem
from noslip.core.problem.parts.number import NumericPart, numeric_parts
from noslip.grader.diagnosis.candidates import Candidate
from noslip.grader.diagnosis.edits import Edit, as_one_formula
from noslip.grader.diagnosis.shortlists import shortlist_of
from noslip.grader.marking.carrying import own_name
from noslip.grader.marking.remarks import doubt
from noslip.grader.marking.results import Column, Guess, Marked, Remark, Result

# However many figures were typed, a match this close is allowed.
_CLOSEST = 1e-4
# How far rough working may take an answer that another part already explains.
_ROUGH = 0.01
# One slip, under two names.
_TURNED = re.compile("(inverted|exchanged):.*")
# Rows are matched this many at a time, which keeps their tables in the processor's cache.
_ROWS_AT_ONCE = 1000


class _Fit(NamedTuple):
    candidate: Candidate
    # To the figures typed; and so closely that chance is no explanation.
    is_close: bool
    is_telling: bool
    # Worked on from the student's own wrong answer.
    is_on_own: bool


def diagnosed(marked: Marked) -> Marked:
    credit = marked.issued.assignment.carried
    return replace(
        marked,
        results={each: with_guesses(each, columns, credit) for each, columns in marked.results.items()},
    )


def charged(marked: Marked) -> Marked:
    """With its final marks, which depend on a diagnosis only under `charge_once`."""
    return diagnosed(marked) if marked.issued.assignment.settings.get("charge_once") == "true" else marked


def slow_predictions(variants: Variants) -> dict[str, Floats]:
    """Readies every part, and works out for the class those that are too slow to work for one student."""
    lists = [shortlist_of(variants.problem, part) for part in numeric_parts(variants.problem)]
    for each in lists:
        each.prepare()
    return {
        each.part.name: each.predictions(variants.values, len(variants)) for each in lists if each.is_slow
    }


def are_open(column: Column) -> Bools:
    """Whether each row has a number that lost marks for its value."""
    found: Bools = column.has("slip", "wrong") & (column.values != 0)
    for row in column.rows_where(lambda each: each.verdict == "wrong" and each.has_right_value):
        found[row] = False
    return found


def window_of(column: Column, rows: Ints) -> tuple[Floats, Floats]:
    """The numbers, and how far from each a value may be and still have been typed so."""
    answers = column.values[rows]
    return answers, np.maximum(column.roundings[rows] * 1.001, np.abs(answers) * _CLOSEST)


def with_guesses(
    variants: Variants, columns: Sequence[Column], credit: float, known: Mapping[str, Floats] = {}
) -> list[Column]:
    results = {part.name: each.copy() for part, each in zip(variants.problem.parts, columns, strict=True)}
    scripts: dict[int, list[tuple[NumericPart, list[_Fit]]]] = {}
    for part in numeric_parts(variants.problem):
        (rows,) = are_open(results[part.name]).nonzero()
        for start in range(0, len(rows), _ROWS_AT_ONCE):
            some = rows[start : start + _ROWS_AT_ONCE]
            for row, fits in _fits(variants, part, results, some, known.get(part.name)).items():
                scripts.setdefault(row, []).append((part, fits))
    for row, script in scripts.items():
        _explain(variants, row, script, results, credit)
    return list(results.values())


def _fits(
    variants: Variants,
    part: NumericPart,
    results: Mapping[str, Column],
    rows: Ints,
    known: Floats | None,
) -> dict[int, list[_Fit]]:
    shortlist, column = shortlist_of(variants.problem, part), results[part.name]
    found: dict[int, list[_Fit]] = {row: [] for row in rows[column.has("slip")[rows]].tolist()}
    (answers, windows), keys = window_of(column, rows), variants.bands[part.name][0].centre[rows]

    def compare(
        among: Ints, predicted: Floats, candidates: list[Candidate], widest: Floats, on_own: bool
    ) -> None:
        gaps = distance(predicted, answers[among], part.period)
        is_near = gaps <= np.maximum(windows, _ROUGH * np.abs(answers))[among]
        if not len(near := is_near.ravel().nonzero()[0]):
            return
        entries, at = np.divmod(near, len(among))
        at = among[at]
        answer, reach, key = answers[at], windows[at], keys[at]
        with np.errstate(all="ignore"):
            ratio = answer / key
            is_close, is_far = gaps.take(near) <= reach, ~((ratio >= 0.1) & (ratio <= 10))
            is_telling = is_close & (reach <= widest[is_far.astype(np.int64), entries] * np.abs(answer))
        # What changes nothing in this variant explains nothing.
        is_slip = differs(predicted.take(near), key, part.period)
        fits = (each[is_slip].tolist() for each in (rows[at], entries, is_close, is_telling))
        for row, entry, close, telling in zip(*fits, strict=True):
            found.setdefault(row, []).append(_Fit(candidates[entry], close, telling, on_own))

    values = variants.values if len(rows) == len(variants) else take_rows(variants.values, rows)
    predicted = shortlist.predictions(values, len(rows)) if known is None else known[:, rows]
    compare(np.arange(len(rows)), predicted, shortlist.candidates, shortlist.widest, on_own=False)
    earlier = [each for each in numeric_parts(variants.problem) if each.step in shortlist.earlier_steps]
    own = {own_name(each.step): _own_answers(each, results[each.name], rows) for each in reversed(earlier)}
    if own and len(astray := np.flatnonzero(~np.isnan([*own.values()]).all(axis=0))):
        candidates, reworker, widest = shortlist.on_own
        with np.errstate(all="ignore"):
            predicted = part.unit.from_si(reworker.run(take_rows({**values, **own}, astray), len(astray)))
        compare(astray, predicted, candidates, widest, on_own=True)
    return found


def _own_answers(part: NumericPart, column: Column, rows: Ints) -> Floats:
    """In SI, and NaN where they were right or zero."""
    own = column.values[rows]
    own[column.has("correct")[rows] | (own == 0)] = np.nan
    with np.errstate(all="ignore"):
        return part.unit.to_si(own)


def _explain(
    variants: Variants,
    row: int,
    script: Sequence[tuple[NumericPart, list[_Fit]]],
    results: Mapping[str, Column],
    credit: float,
) -> None:
    """A slip that explains several of the answers comes first, and needs less evidence from each."""
    notable = [results[part.name].notable.get(row) for part, _ in script]
    declared = [each.slip if each else "" for each in notable]
    if len(script) == 1 and not (declared[0] or any(fit.is_telling for fit in script[0][1])):
        return
    problem = variants.problem
    support = Counter[Edit]()
    for _, fits in script:
        support.update({edit for fit in fits if not fit.is_on_own for edit in fit.candidate.edits})
    close = {edit for _, fits in script for fit in fits if fit.is_close for edit in fit.candidate.edits}
    charged: set[Edit | str] = set()
    for part, fits in script:
        result = results[part.name][row]
        best = _likeliest(fits, support, close, charged)
        is_overruled = bool(result.slip and best and support[best[0][0]] > declared.count(result.slip))
        cause: Edit | str | None = (
            result.slip if result.slip and not is_overruled else best[0][0] if best else None
        )
        if cause is None:
            continue
        if isinstance(cause, Edit):
            likely = tuple(guess_of(problem, part.step, edit, on_own) for edit, on_own in best)
            result = result._replace(likely=likely, authored="", their_formula=likely[0].formula)
            result = result.with_remarks(*[doubt("other-slip", result.slip)] * is_overruled)
        elif not result.has("slip-on-carried"):
            result = result._replace(their_formula=_declared_formula(problem, part.step, cause))
        if cause in charged and problem.setting("charge_once") == "true":
            result = _forgiven(result, part.marks * credit)
        elif result.marks < part.marks:
            charged.add(cause)
        results[part.name][row] = result


def _likeliest(
    fits: Sequence[_Fit], support: Counter[Edit], close: set[Edit], charged: set[Edit | str]
) -> list[tuple[Edit, bool]]:
    """Up to three, each with whether it works on from the student's own answer."""
    admitted = [
        (edit, fit)
        for fit in fits
        for edit in fit.candidate.edits
        if fit.is_telling or (support[edit] > 1 and edit in close) or edit in charged
    ]

    def rank(each: tuple[Edit, _Fit]) -> tuple[float, ...]:
        edit, fit = each
        return -support[edit], edit not in charged, not fit.is_close, fit.candidate.cost + fit.is_on_own / 10

    by_label: dict[str, tuple[Edit, bool]] = {}
    for edit, fit in sorted(admitted, key=rank):
        # Two slips at once, or a wrong law, are no rival to a likelier explanation.
        if not by_label or (len(edit.causes) == 1 and not edit.is_law):
            cause = edit.causes[0]
            by_label.setdefault(_TURNED.sub("turned", cause.label), (edit, fit.is_on_own))
    return list(by_label.values())[:3]


def _forgiven(result: Result, marks: float) -> Result:
    kept = tuple(
        each for each in result.remarks if each.code not in ("near-miss", "other-slip", "slip-on-carried")
    )
    return result._replace(
        verdict="carried",
        marks=max(marks, result.marks),
        slip="",
        likely=(),
        authored="",
        their_formula="",
        remarks=(Remark("charged-once"), *kept),
    )


@lru_cache(maxsize=20_000)
def guess_of(problem: Problem, step: str, edit: Edit, is_on_own: bool = False) -> Guess:
    change = edit.change(problem)
    return Guess(
        edit.causes, change, edit.cost, "" if is_on_own else as_one_formula(problem, change, step), is_on_own
    )


@lru_cache(maxsize=4096)
def _declared_formula(problem: Problem, step: str, slip_id: str) -> str:
    return as_one_formula(problem, next(each.change for each in problem.slips if each.id == slip_id), step)
