"""A part answered by picking the one option that holds."""

from collections.abc import Iterator, Sequence
from typing import Any, ClassVar, NamedTuple

import numpy as np

from noslip.core.arrays import Bools, Columns, Ints
from noslip.core.diagnostics.errors import Fault
from noslip.core.formula.tree import names_in
from noslip.core.formula.typeset import in_symbols
from noslip.core.frozen import frozen
from noslip.core.problem.model import Method, Offer, Part, Problem, Slip, Worked
from noslip.core.problem.parts.options import (
    SHUFFLE_SHAPE,
    OptionsPart,
    options_holding,
    options_shape,
    read_options,
    slips_seen_only_in,
)
from noslip.core.problem.scope import PartSyntax, Scope
from noslip.core.problem.values import first_case
from noslip.core.problem.working import rework


@frozen()
class ChoicePart(OptionsPart):
    kind: ClassVar[str] = "choice"

    def has_key(self, worked: Worked) -> Bools:
        return choice_of(self, worked.values, worked.count) >= 0

    def keys(self, worked: Worked, slip: Slip | Method | None = None) -> list[str]:
        return [str(self.options[each].text) for (each,) in self.right_options(worked)]

    def right_options(self, worked: Worked) -> list[tuple[int, ...]]:
        return [(each,) for each in choice_of(self, worked.values, worked.count).tolist()]

    def answer(self, problem: Problem, right: tuple[int, ...]) -> str:
        condition = self.options[right[0]].when
        return f", since ${in_symbols(condition, problem.typeset).strip()}$" if names_in(condition) else ""

    def offers(self, worked: Worked) -> list[Sequence[Offer]]:
        slips = option_slips(worked.problem, self, worked.values, worked.count)
        return [
            [
                Offer(text, 1.0, "", each) if each in right else Offer(text, slip.credit, slip.feedback, each)
                for each, (text, slip) in enumerate(zip(self.option_texts, own, strict=True))
            ]
            for right, own in zip(self.right_options(worked), slips, strict=True)
        ]

    def survives_rounding(self, exact: Worked, rounded: Worked) -> Bools:
        right, by_hand = (choice_of(self, each.values, each.count) for each in (exact, rounded))
        return np.asarray((right >= 0) & (right == by_hand))

    def faults(self, worked: Worked) -> Iterator[Fault]:
        holding = options_holding(self, worked.values, worked.count).sum(axis=0)
        if (odd := holding != 1).any():
            hint = "Exactly one must hold in each variant. Mind the boundaries: < and >=."
            yield Fault(f"{holding[odd][0]} choices of '{self.name}' hold{first_case(worked, odd)}.", hint)

    def weaknesses(self, worked: Worked) -> Iterator[Fault]:
        required = [condition for _, condition in worked.problem.require]
        if not any(option.when in required for option in self.options):
            for option, share in self.shares(worked):
                if names_in(option.when) and not share:
                    yield Fault(f"'{option.text}' is never the answer to '{self.name}'.", "Widen the ranges.")


def choice_of(part: ChoicePart, values: Columns, count: int) -> Ints:
    """The one option that holds, or -1."""
    holding = options_holding(part, values, count)
    return np.where(holding.sum(axis=0) == 1, holding.argmax(axis=0), -1)


class OptionSlip(NamedTuple):
    id: str
    credit: float
    feedback: str


def option_slips(problem: Problem, part: ChoicePart, values: Columns, count: int) -> list[list[OptionSlip]]:
    """By variant and option: the slip behind picking it wrongly, whose id is empty if there is none."""
    own = [OptionSlip(option.slip, option.credit, option.feedback) for option in part.options]
    rows = [own] * count
    for slip in slips_seen_only_in(part, problem):
        named = OptionSlip(slip.id, slip.credit, slip.feedback)
        for row, picked in enumerate(choice_of(part, rework(slip.change, values, count), count).tolist()):
            if picked >= 0 and not rows[row][picked].id:
                rows[row] = [*rows[row][:picked], named, *rows[row][picked + 1 :]]
    return rows


def _read(basics: Part, entry: Any, scope: Scope) -> ChoicePart:
    return ChoicePart(basics.name, basics.text, basics.marks, *read_options(entry, "choices", scope))


SYNTAX = PartSyntax(
    "choices", {"choices": options_shape("Each option, and when it holds."), "shuffle": SHUFFLE_SHAPE}, _read
)
