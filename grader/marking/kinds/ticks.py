"""Marks a tick-all part for a whole class: all or nothing, but for a named slip."""

from collections.abc import Sequence
from string import ascii_uppercase

import numpy as np

from noslip.core.problem.model import Method, Slip, Worked
from noslip.core.problem.parts.options import slips_seen_only_in
from noslip.core.problem.parts.ticks import NONE, TicksPart, ticked, ticks_of
from noslip.core.problem.working import rework
from noslip.generator.text.dialects import PLAIN
from noslip.generator.text.wording import Wording
from noslip.grader.marking.carrying import EarlierAnswers
from noslip.grader.marking.remarks import CARRIED, FOLLOWS, by_method, checked, unreadable, with_slip
from noslip.grader.marking.results import Column, Result
from noslip.grader.reading.cells import Unreadable, is_blank
from noslip.grader.reading.ticks import listed_options, read_ticks


def mark(part: TicksPart, answers: Sequence[str], earlier: EarlierAnswers) -> Column:
    variants = earlier.variants
    wording, count, orders = Wording(variants, PLAIN), len(variants), variants.orders[part.name].tolist()
    read = [
        _read(answer, order, [wording.line(part.options[each].text, row) for each in order])
        for row, (answer, order) in enumerate(zip(answers, orders, strict=True))
    ]
    results = [result for result, _ in read]
    ticks, right = np.array([each.value for each in results]), ticks_of(part, variants.values, count)
    for row in np.flatnonzero(ticks == right).tolist():
        results[row] = results[row]._replace(verdict="correct", marks=part.marks)
    astray = np.isfinite(ticks) & (ticks != right)
    for own, sound in earlier.by_methods(part):
        for row in np.flatnonzero(astray & (ticks_of(part, own, count) == ticks)).tolist():
            results[row] = by_method(results[row]._replace(verdict="correct", marks=part.marks), sound)
            astray[row] = False
    for accepted in (True, False):
        for rows, own, _ in earlier.workings(part, astray.copy(), accepted):
            for row in rows[ticks_of(part, own, len(rows)) == ticks[rows]].tolist():
                results[row] = results[row]._replace(
                    verdict="correct" if accepted else "carried",
                    marks=part.marks * (1 if accepted else earlier.credit),
                    remarks=(FOLLOWS if accepted else CARRIED,),
                )
                astray[row] = False
    for slip in slips_seen_only_in(part, variants.problem):
        slipped = ticks_of(part, rework(slip.change, variants.values, count), count)
        for row in np.flatnonzero(astray & (ticks == slipped)).tolist():
            results[row], astray[row] = with_slip(results[row], slip, part.marks), False
    for row in np.flatnonzero(astray).tolist():
        results[row] = _with_options_slip(results[row], part, int(right[row]))
    return Column.of(
        [
            result if plain else checked(result, part.marks)
            for result, (_, plain) in zip(results, read, strict=True)
        ]
    )


def _read(answer: str, order: list[int], texts: list[str]) -> tuple[Result, bool]:
    """As a wrong answer whose value is its ticks; and whether it was plainly written."""
    ticks, plain = getattr(answer, "picked", None), True
    if ticks is None:
        if is_blank(answer):
            return Result(answer, "blank"), True
        try:
            positions, plain = read_ticks(answer, texts)
        except Unreadable as reason:
            return unreadable(answer, str(reason)), True
        ticks = sum(1 << order[each] for each in positions)
    # A platform's box for none comes after the options. Beside another tick, it makes a wrong answer.
    none = 1 << len(order)
    shown = [f"{ascii_uppercase[at]}: {texts[at]}" for at, each in enumerate(order) if ticks >> each & 1]
    shown += [NONE] * (not ticks or ticks >= none)
    return Result(answer, "wrong", 0.0, "; ".join(shown), 0 if ticks == none else ticks), plain


def _with_options_slip(result: Result, part: TicksPart, right: int) -> Result:
    """A wrong tick brings its option's feedback, and its slip too if that is all that is wrong."""
    ticks = int(result.value)
    wrong = [part.options[each] for each in ticked(ticks & ~right) if each < len(part.options)]
    if len(ticked(ticks ^ right)) == len(wrong) == 1 and wrong[0].slip:
        result = result._replace(verdict="slip", marks=part.marks * wrong[0].credit, slip=wrong[0].slip)
    return result._replace(authored=" ".join(each.feedback for each in wrong if each.feedback))


def is_key(part: TicksPart, written: str, worked: Worked, slip: Slip | Method | None) -> bool:
    """An example lists the options' texts, in any order."""
    named = listed_options("".join(written.split()), ["".join(each.split()) for each in part.option_texts])
    right = set(part.right_options(worked)[0])
    return named == right if named else written.lower() == NONE and not right
