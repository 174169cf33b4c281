"""One problem with chosen givens: for `noslip solve`, and for a bank's examples."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from generator.arrays import Columns, Floats
from generator.bank.located import place_of
from generator.bank.model import (
    ChoicePart,
    FormulaPart,
    Given,
    NumericPart,
    Part,
    Problem,
    Slip,
    Table,
)
from generator.errors import Faults, NoslipError, did_you_mean, excerpt
from generator.formula.evaluate import holds
from generator.formula.parser import parse_formula
from generator.formula.tree import formula_text
from generator.text.values import number_text, unit_suffix
from generator.variants.bands import band_around
from generator.variants.equivalence import formula_key, same_values, written_out
from generator.variants.working import choice_of, key_of, rework, work
from grader.reading.numbers import read_number


def _number(name: str, text: str, given: Given | NumericPart) -> float:
    reading = read_number(str(text), given.unit, isinstance(given, NumericPart) and given.is_difference)
    if reading.status == "number" and not reading.other:
        return reading.value
    why = {
        "unit": "its unit has the wrong dimension",
        "blank": "it is empty",
        "number": "it has two readings",
    }
    hint = (
        f"Write a number, bare or with a unit like {given.unit.text}."
        if given.unit.text
        else "Write a plain number."
    )
    raise NoslipError(
        f"{name} = '{excerpt(text)}' cannot be used: {why.get(reading.status, reading.shown)}.",
        hint,
        place_of(text),
    )


def _printed(problem: Problem, chosen: Mapping[str, str]) -> dict[str, Floats]:
    values: dict[str, float] = {}
    for name, text in chosen.items():
        if name not in problem.givens:
            hint = did_you_mean(
                name, problem.givens, f"Its givens are: {', '.join(problem.givens) or 'none'}."
            )
            raise NoslipError(f"'{name}' is not a given of '{problem.id}'.", hint, place_of(name))
        words = problem.givens[name].words
        if words and text not in words:
            raise NoslipError(
                f"{name} cannot be '{excerpt(text)}'.", f"It is one of: {', '.join(words)}.", place_of(text)
            )
        values[name] = words.index(text) if words else _number(name, text, problem.givens[name])
    for axis in problem.axes:  # What can have only one value need not be given.
        if isinstance(axis, Table):
            rows = axis.columns[axis.name] == values[axis.name] if axis.name in values else slice(None)
            values = {
                name: own[0]
                for name, column in axis.columns.items()
                if len(own := np.unique(column[rows])) == 1
            } | values
    needed = problem.needed_for_numbers
    if missing := [name for name in problem.givens if name in needed and name not in values]:
        hint = (
            "Give "
            + ", ".join(f"{name} ({problem.givens[name].unit.text or 'a number'})" for name in missing)
            + "."
        )
        raise NoslipError(f"'{problem.id}' has no value for {', '.join(missing)}.", hint)
    return {name: np.array([values.get(name, math.nan)], dtype=np.float64) for name in problem.givens}


def _slip(problem: Problem, slip_id: str | None) -> Slip | None:
    slips = {slip.id: slip for slip in problem.slips}
    if slip_id is not None and slip_id not in slips:
        hint = did_you_mean(slip_id, slips, f"Its slips are: {', '.join(slips) or 'none'}.")
        raise NoslipError(f"'{problem.id}' has no slip '{slip_id}'.", hint, place_of(slip_id))
    return slips.get(slip_id or "")


def _answer(problem: Problem, part: Part, values: Columns, slip: Slip | None) -> dict[str, Any]:
    if isinstance(part, FormulaPart):
        return {"value": formula_text(written_out(problem, part, slip)), "unit": ""}
    if isinstance(part, ChoicePart) and (option := choice_of(part, values, 1)[0]) >= 0:
        return {"value": str(part.options[option].text), "unit": ""}
    if isinstance(part, NumericPart) and math.isfinite(key := float(key_of(part, values)[0])):
        return {"value": float(f"{key:.14g}"), "unit": part.unit.text}
    hint = "Look for a division by zero, the root of a negative number, or a root outside its bounds."
    raise NoslipError(f"'{part.name}' has no answer for these givens.", hint)


def solve(
    problem: Problem, chosen: Mapping[str, str], slip_id: str | None, notes: list[str]
) -> dict[str, dict[str, Any]]:
    values, slip = work(problem, _printed(problem, chosen), 1), _slip(problem, slip_id)
    notes += [
        f"These givens break the problem's require: {text}."
        for text, rule in problem.require
        if not holds(rule, values, 1)[0]
    ]
    values = rework(slip.change, values, 1) if slip else values
    return {str(part.name): _answer(problem, part, values, slip) for part in problem.parts}


def run_examples(problem: Problem, faults: Faults) -> int:
    parts = {part.name: part for part in problem.parts}
    examples = problem.source.get("examples", [])
    for example in examples:
        with faults.catching(place_of(example)):
            values, slip = (
                work(problem, _printed(problem, example.get("given", {})), 1),
                _slip(problem, example.get("slip")),
            )
            values = rework(slip.change, values, 1) if slip else values
            for name, expected in example["answers"].items():
                with faults.catching(place_of(expected)):
                    if name not in parts:
                        raise NoslipError(
                            f"the example answers '{name}', which is not a part.",
                            did_you_mean(name, parts, "Remove it."),
                        )
                    _require_answer(problem, parts[name], expected, values, slip)
    return len(examples)


def _require_answer(problem: Problem, part: Part, expected: str, values: Columns, slip: Slip | None) -> None:
    found = _answer(problem, part, values, slip)["value"]
    if isinstance(part, NumericPart):
        agrees = bool(
            band_around(part, key_of(part, values)).holds(np.array([_number(part.name, expected, part)]))[0]
        )
        found = number_text(found, 6) + unit_suffix(part.unit)
    elif isinstance(part, FormulaPart):
        key = formula_key(problem, part)
        agrees = same_values(
            key.values_of(parse_formula(expected, part.names)),
            key.values_of(written_out(problem, part, slip)),
        )
    else:
        agrees = expected == found
    if not agrees:
        hint = "Correct the example or the formula. A bare number is in the asked unit."
        raise NoslipError(
            f"an example of '{problem.id}' expects {part.name} = {expected}, but the steps give {found}.",
            hint,
        )
