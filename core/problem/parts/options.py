"""What the parts with a list of options share."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial, reduce
from typing import Any

import numpy as np

from noslip.core import limits
from noslip.core.arrays import Bools, Columns
from noslip.core.diagnostics.errors import NoslipError
from noslip.core.formula.evaluate import holds
from noslip.core.formula.tree import Node, apply, names_in, opposite
from noslip.core.frozen import frozen
from noslip.core.problem.located import is_true, number_in, place_of
from noslip.core.problem.model import Part, Problem, Slip, Worked
from noslip.core.problem.parts.number import numeric_parts
from noslip.core.problem.scope import Scope, read_condition
from noslip.core.problem.shapes import (
    CREDIT_SHAPE,
    FEEDBACK_SHAPE,
    Schema,
    keys_shape,
    named_shape,
    or_text,
    text_shape,
)


@frozen()
class Option:
    text: str
    when: Node
    slip: str = ""
    credit: float = 0.0
    feedback: str = ""


@frozen()
class OptionsPart(Part):
    options: tuple[Option, ...]
    shuffle: bool

    @property
    def inputs(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for option in self.options for name in names_in(option.when)))

    @property
    def option_texts(self) -> tuple[str, ...]:
        return tuple(option.text for option in self.options)

    @property
    def is_shuffled(self) -> bool:
        return self.shuffle

    def shares(self, worked: Worked) -> Iterator[tuple[Option, float]]:
        shares = options_holding(self, worked.values, worked.count).mean(axis=1)
        return zip(self.options, shares.tolist(), strict=True)

    def spread(self, worked: Worked) -> str:
        return ", ".join(f"{option.text} {share:.0%}" for option, share in self.shares(worked) if share)

    def as_issued(self, issued: Part) -> Part | None:
        options = {option.text: option for option in self.options}
        if set(options) != set(issued.option_texts):
            return None
        return replace(self, options=tuple(options[text] for text in issued.option_texts))


def options_holding(part: OptionsPart, values: Columns, count: int) -> Bools:
    return np.array([holds(option.when, values, count) for option in part.options])


def slips_seen_only_in(part: OptionsPart, problem: Problem) -> list[Slip]:
    """A wrong pick is poor evidence of a slip that would also show in a number."""
    numbers = [each.step for each in numeric_parts(problem)]
    return [
        slip
        for slip in problem.slips
        if slip.change.touches.isdisjoint(numbers) and not slip.change.touches.isdisjoint(part.inputs)
    ]


def read_options(entry: Any, keyword: str, scope: Scope) -> tuple[tuple[Option, ...], bool]:
    """The options, and whether they are shuffled."""
    written = {
        text: each if isinstance(each, dict) else {"when": each} for text, each in entry[keyword].items()
    }
    rest = [text for text, each in written.items() if each.get("when") == "otherwise"]
    if len(rest) > 1:
        raise NoslipError(
            "only one option can hold 'otherwise'.", "Give this one a condition.", place_of(rest[1])
        )
    whens = {
        text: read_condition(each.get("when", "false"), scope)
        for text, each in written.items()
        if text not in rest
    }
    whens |= dict.fromkeys(rest, opposite(reduce(partial(apply, "or"), whens.values())))
    options = tuple(_option(text, each, whens[text]) for text, each in written.items())
    # Options that are themselves letters would clash with the letters of a shuffle.
    lettered = any(len(option.text) == 1 and option.text.isalpha() for option in options)
    return options, is_true(entry.get("shuffle", "true")) and not lettered


def _option(text: str, entry: Any, when: Node) -> Option:
    if not text.strip():
        raise NoslipError("an option has no text.", "Write its text before the colon.")
    if "credit" in entry and "slip" not in entry:
        raise NoslipError(f"the option '{text}' has credit but no slip.", "Name the slip with slip: some-id.")
    credit = number_in(entry.get("credit", "0"))
    return Option(text, when, entry.get("slip", ""), credit, entry.get("feedback", ""))


def options_shape(description: str) -> Schema:
    option = keys_shape(
        "When this option is the answer: a condition, true or false.",
        {
            "when": text_shape("A condition, true, false (the default) or otherwise."),
            "slip": text_shape("A name for the slip behind this wrong option."),
            "credit": CREDIT_SHAPE,
            "feedback": FEEDBACK_SHAPE,
        },
    )
    return named_shape(description, or_text(option), limits.OPTIONS_IN_CHOICE) | {"minProperties": 2}


SHUFFLE_SHAPE = {"type": "boolean", "description": "Shuffle the options (the default)."}
