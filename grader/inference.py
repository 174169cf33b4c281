"""Names the slip behind a wrong answer when nobody declared it.

Each candidate that lies near the key is one more chance for a random answer to match,
so only the commonest are tried, up to a fixed budget.
"""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import islice

import numpy as np

from generator.arrays import Columns, Floats, Ints, take_rows
from generator.bank.model import NumericPart, Problem
from generator.variants.bands import differs
from generator.variants.issued import Variants
from generator.variants.sampling import sample
from generator.variants.working import key_of, meets_require, rework, work
from grader.candidates import Candidate, candidates_of, final_answer_slips
from grader.results import Guess, Result

# A random three-figure answer within a factor of 10 of the key hits any one value 0.085% of the time.
_BUDGET = 28
_MOST_CANDIDATES = 600
# However many figures were typed, a match this close is allowed.
_CLOSEST = 1e-4


def _predicted(candidate: Candidate, part: NumericPart, right: Columns, slipped: Columns | None) -> Floats:
    return key_of(part, slipped) if slipped is not None else key_of(part, right) * candidate.factor


@lru_cache(maxsize=256)
def shortlists(problem: Problem) -> dict[str, list[Candidate]]:
    """By part. They depend on the problem alone, so no student's feedback depends on the class."""
    printed, count = sample(problem, 400)
    values = work(problem, printed, count)
    usable = meets_require(problem, values, count)
    rows = np.flatnonzero(usable if usable.any() else ~usable)[:50]
    values = take_rows(values, rows)
    shared = list(islice(candidates_of(problem), _MOST_CANDIDATES))
    slipped = {id(each): rework(each.change, values, len(rows)) for each in shared if each.change}
    lists = {}
    for part in problem.numeric_parts:
        key, spent, kept = key_of(part, values), 0.0, []
        seen: set[bytes] = set()
        reaching = [each for each in shared if each.change and part.step in each.change.touches]
        for each in sorted(
            [*reaching, *final_answer_slips(part.name, part.unit)], key=lambda each: each.rank
        ):
            with np.errstate(all="ignore"):
                predicted = _predicted(each, part, values, slipped.get(id(each)))
                ratio = predicted / key
                signature = ratio.astype(np.float32).tobytes()
            cost = 0.0 if signature in seen else float(np.mean((ratio > 0.0999) & (ratio < 10.01)))
            if differs(predicted, key).any() and spent + cost <= _BUDGET:
                spent += cost
                seen.add(signature)
                kept.append(each)
        lists[part.name] = kept
    return lists


def guess_slips(
    variants: Variants, results: Mapping[str, Sequence[Result]], wrong: Mapping[str, Ints]
) -> dict[str, dict[int, tuple[Guess, ...]]]:
    """By part and row, for the rows in `wrong`: up to three guesses, best first."""
    problem = variants.problem
    matches: dict[str, dict[int, list[Candidate]]] = {}
    for part in problem.numeric_parts:
        found = matches[part.name] = {}
        rows = wrong[part.name]
        if not len(rows):
            continue
        column = results[part.name]
        answers, rounding = np.array([(column[row].value, column[row].rounding) for row in rows.tolist()]).T
        window = np.maximum(rounding * 1.001, np.abs(answers) * _CLOSEST)
        right = take_rows(variants.values, rows)
        for each in shortlists(problem)[part.name]:
            slipped = rework(each.change, right, len(rows)) if each.change else None
            with np.errstate(all="ignore"):
                close = (np.abs(_predicted(each, part, right, slipped) - answers) <= window) & (answers != 0)
            for row in rows[close].tolist():
                found.setdefault(row, []).append(each)
    return {
        name: {row: _best(row, each, matches) for row, each in found.items()}
        for name, found in matches.items()
    }


def _best(
    row: int, fitting: list[Candidate], matches: Mapping[str, Mapping[int, list[Candidate]]]
) -> tuple[Guess, ...]:
    """A slip that also explains the student's other wrong answers comes first."""
    if len(fitting) == 1:
        return (fitting[0].guess,)
    everywhere = [id(each) for found in matches.values() for each in found.get(row, ())]
    by_label: dict[str, Guess] = {}
    for each in sorted(fitting, key=lambda each: -everywhere.count(id(each))):
        by_label.setdefault(each.guess.label, each.guess)
    return tuple(by_label.values())[:3]
