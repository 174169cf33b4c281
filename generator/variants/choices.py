"""What each option of a choice part is worth in each variant."""

from typing import NamedTuple

from generator.arrays import Columns
from generator.bank.model import ChoicePart, Problem, inputs_of
from generator.variants.working import choice_of, rework


class OptionSlip(NamedTuple):
    id: str
    credit: float
    feedback: str


def option_slips(problem: Problem, part: ChoicePart, values: Columns, count: int) -> list[list[OptionSlip]]:
    """By variant and option: the slip behind picking it wrongly, whose id is empty if there is none."""
    own = [OptionSlip(option.slip, option.credit, option.feedback) for option in part.options]
    rows = [own] * count
    for slip in problem.slips:
        # One wrong pick is poor evidence of a slip that would also show in a number.
        shows_in_numbers = any(each.step in slip.change.touches for each in problem.numeric_parts)
        if shows_in_numbers or slip.change.touches.isdisjoint(inputs_of(part)):
            continue
        named = OptionSlip(slip.id, slip.credit, slip.feedback)
        for row, picked in enumerate(choice_of(part, rework(slip.change, values, count), count).tolist()):
            if picked >= 0 and not rows[row][picked].id:
                rows[row] = [*rows[row][:picked], named, *rows[row][picked + 1 :]]
    return rows
