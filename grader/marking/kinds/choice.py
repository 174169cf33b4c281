"""Marks a choice part for a whole class."""

from collections.abc import Sequence
from string import ascii_uppercase

import numpy as np

from noslip.core.problem.model import Method, Slip, Worked
from noslip.core.problem.parts.choice import ChoicePart, choice_of, option_slips
from noslip.generator.text.dialects import PLAIN
from noslip.generator.text.wording import Wording
from noslip.grader.marking.carrying import EarlierAnswers
from noslip.grader.marking.remarks import CARRIED, FOLLOWS, by_method, checked, doubt, unreadable
from noslip.grader.marking.results import Column, Remark, Result
from noslip.grader.reading.cells import Unreadable, is_blank
from noslip.grader.reading.choices import Pick, read_pick


def mark(part: ChoicePart, answers: Sequence[str], earlier: EarlierAnswers) -> Column:
    variants, carried_credit = earlier.variants, earlier.credit
    wording, count = Wording(variants, PLAIN), len(variants)
    right = choice_of(part, variants.values, count).tolist()
    slips = option_slips(variants.problem, part, variants.values, count)
    results = []
    doubtful: dict[int, list[Remark]] = {}
    for row, (answer, order) in enumerate(zip(answers, variants.orders[part.name].tolist(), strict=True)):
        texts = [wording.line(part.options[each].text, row) for each in order]
        picked = getattr(answer, "picked", None)
        if picked is None and is_blank(answer) and answer not in texts:
            results.append(Result(answer, "blank"))
            continue
        try:
            position, plain, rival = (
                read_pick(answer, texts) if picked is None else Pick(order.index(picked), True)
            )
        except Unreadable as reason:
            results.append(unreadable(answer, str(reason)))
            continue
        option, shown = order[position], f"{ascii_uppercase[position]}: {texts[position]}"
        if rival is not None and order[rival] == right[row] != option:
            doubtful[row] = [doubt("letter-or-text", shown)]
        elif not plain:
            doubtful[row] = []
        slip = slips[row][option]
        results.append(
            Result(answer, "correct", part.marks, shown, option)
            if option == right[row]
            else Result(
                answer,
                "slip" if slip.id else "wrong",
                part.marks * slip.credit,
                shown,
                option,
                slip=slip.id,
                authored=slip.feedback,
            )
        )
    picks = np.array([result.value for result in results])
    astray = np.isfinite(picks) & (picks != right)
    for own, sound in earlier.by_methods(part):
        for row in np.flatnonzero(astray & (choice_of(part, own, count) == picks)).tolist():
            answer, _, _, shown, value = results[row][:5]
            results[row], astray[row] = (
                by_method(Result(answer, "correct", part.marks, shown, value), sound),
                False,
            )
    for accepted in (True, False):
        for rows, own, _ in earlier.workings(part, astray.copy(), accepted):
            for row in rows[choice_of(part, own, len(rows)) == picks[rows]].tolist():
                answer, _, _, shown, value = results[row][:5]
                results[row] = (
                    Result(answer, "correct", part.marks, shown, value, remarks=(FOLLOWS,))
                    if accepted
                    else Result(
                        answer, "carried", part.marks * carried_credit, shown, value, remarks=(CARRIED,)
                    )
                )
                astray[row] = False
    for row, doubts in doubtful.items():
        if results[row].marks < part.marks:
            results[row] = checked(results[row].with_remarks(*doubts), part.marks)
    return Column.of(results)


def is_key(part: ChoicePart, written: str, worked: Worked, slip: Slip | Method | None) -> bool:
    return written == part.keys(worked)[0]
