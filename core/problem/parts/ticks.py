"""A part answered by ticking every option that holds. A set of ticks is a number, with a bit for each."""

from collections.abc import Iterator, Sequence
from typing import Any, ClassVar

import numpy as np

from noslip.core.arrays import Bools, Columns, Ints
from noslip.core.diagnostics.errors import Fault
from noslip.core.formula.tree import names_in
from noslip.core.frozen import frozen
from noslip.core.problem.bands import are_finite
from noslip.core.problem.model import Method, Offer, Part, Problem, Slip, Worked
from noslip.core.problem.parts.options import (
    SHUFFLE_SHAPE,
    OptionsPart,
    options_holding,
    options_shape,
    read_options,
)
from noslip.core.problem.scope import PartSyntax, Scope

NONE = "none"


@frozen()
class TicksPart(OptionsPart):
    kind: ClassVar[str] = "ticks"
    stand_in: ClassVar[str] = (
        "cannot mark a tick-all part all or nothing, so some of the right ticks earn their share there and "
        "any wrong tick earns 0, with no credit for a slip; it also gets a box for 'None of these'"
    )

    def hint(self, problem: Problem) -> str:
        return f"Give the letters of all that hold, or `{NONE}`."

    def has_key(self, worked: Worked) -> Bools:
        return are_finite(self.inputs, worked.values, worked.count)

    def right_options(self, worked: Worked) -> list[tuple[int, ...]]:
        return [ticked(each) for each in ticks_of(self, worked.values, worked.count).tolist()]

    def keys(self, worked: Worked, slip: Slip | Method | None = None) -> list[str]:
        texts = self.option_texts
        return ["; ".join(texts[each] for each in right) or NONE for right in self.right_options(worked)]

    def answer(self, problem: Problem, right: tuple[int, ...]) -> str:
        return "" if right else NONE

    def offers(self, worked: Worked) -> list[Sequence[Offer]]:
        """One more than its options: on a platform, no tick at all is no answer."""
        is_taken = "none of these" in (text.casefold() for text in self.option_texts)
        last = "No box above" if is_taken else "None of these"
        return [
            [
                *(
                    Offer(option.text, 1.0, "", each)
                    if each in right
                    else Offer(option.text, -1.0, option.feedback, each)
                    for each, option in enumerate(self.options)
                ),
                Offer(last, -1.0 if right else 1.0, "", len(self.options)),
            ]
            for right in self.right_options(worked)
        ]

    def survives_rounding(self, exact: Worked, rounded: Worked) -> Bools:
        right, by_hand = (ticks_of(self, each.values, each.count) for each in (exact, rounded))
        return np.asarray(right == by_hand)

    def weaknesses(self, worked: Worked) -> Iterator[Fault]:
        for option, share in self.shares(worked):
            if names_in(option.when) and not share and worked.problem.varies:
                yield Fault(f"'{option.text}' never holds in '{self.name}'.", "Widen the ranges.")


def ticks_of(part: TicksPart, values: Columns, count: int) -> Ints:
    bits = 1 << np.arange(len(part.options), dtype=np.int64)
    return np.asarray(bits @ options_holding(part, values, count), dtype=np.int64)


def ticked(ticks: int) -> tuple[int, ...]:
    return tuple(each for each in range(ticks.bit_length()) if ticks >> each & 1)


def _read(basics: Part, entry: Any, scope: Scope) -> TicksPart:
    return TicksPart(basics.name, basics.text, basics.marks, *read_options(entry, "all_of", scope))


SYNTAX = PartSyntax(
    "all_of",
    {
        "all_of": options_shape("Each option, and when it holds. Students tick all that do."),
        "shuffle": SHUFFLE_SHAPE,
    },
    _read,
)
