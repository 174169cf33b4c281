"""Other sound ways to work a problem. They are written like slips, and their answers are right."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import combinations
from typing import Any

from noslip.core.diagnostics.errors import Faults, NoslipError, at
from noslip.core.formula.dimensions import ANY, dimension_of
from noslip.core.formula.tree import names_in
from noslip.core.patterns import pattern
from noslip.core.problem.givens import read_quantity
from noslip.core.problem.located import place_of
from noslip.core.problem.model import Change, Method, Slip, Step
from noslip.core.problem.scope import Scope
from noslip.core.problem.steps import change_of, read_replacements
from noslip.core.problem.tables import PropertyTable
from noslip.core.units.unit import dimension_text

# No formula has a space between a number and a name.
_QUANTITY = pattern(r"\s*[-+]?[\d.]+([eE][-+]?\d+)?\s+([^\W\d]|[%°]).*")


def read_methods(
    source: Mapping[str, Any],
    slips: Sequence[Slip],
    scope: Scope,
    tables: Mapping[str, PropertyTable],
    faults: Faults,
) -> tuple[Method, ...]:
    """Each as it is listed, then each set of them that can be used together."""
    listed: dict[str, Mapping[str, Step]] = {}
    entries, methods = source.get("methods", {}), []

    def replacements(what: str, instead: Mapping[str, Any]) -> dict[str, Step]:
        return read_replacements(what, instead, scope.steps, scope.known, tables, scope.sizes)

    for name, entry in entries.items():
        with faults.catching(place_of(name)):
            if name in source.get("slips", {}):
                raise NoslipError(f"'{name}' is both a slip and a method.", "Rename or remove one.")
            instead = {each: _in_si(each, text, scope) for each, text in entry["instead"].items()}
            own = replacements(f"method '{name}'", instead)
            for step in own.values():
                _require_dimension(name, step, scope)
            change = change_of(scope.steps, own)
            slipped = tuple(
                (slip, both)
                for slip in slips
                for both in _together(
                    scope.steps, [own, replacements(f"slip '{slip.id}'", source["slips"][slip.id]["instead"])]
                )
            )
            methods.append(Method(name, change, entry.get("feedback", ""), slipped))
            listed[name] = own
    feedback = {each.id: each.feedback for each in methods}
    return (
        *methods,
        *(
            Method(" and ".join(names), change, " ".join(feedback[each].strip() for each in names).strip())
            for size in range(2, len(listed) + 1)
            for names in combinations(listed, size)
            for change in _together(scope.steps, [listed[each] for each in names])
        ),
    )


def _together(steps: tuple[Step, ...], several: Sequence[Mapping[str, Step]]) -> Iterator[Change]:
    """Nothing if they replace one name, or would work in a circle."""
    merged = {name: step for each in several for name, step in each.items()}
    if len(merged) == sum(map(len, several)):
        with suppress(NoslipError):
            yield change_of(steps, merged)


def _in_si(name: str, written: Any, scope: Scope) -> Any:
    """A value may be written with its unit, as a constant is."""
    if not isinstance(written, str) or not _QUANTITY.fullmatch(written):
        return written
    with at(place_of(written)):
        quantity = read_quantity(written)
        if (wanted := scope.dimensions.get(name, ANY)) not in (ANY, quantity.unit.dimension):
            cause = (
                f"wrong dimension: '{name}' is {dimension_text(wanted)}, but this is in {quantity.unit.text}."
            )
            raise NoslipError(cause, "Check the unit.")
    return repr(float(quantity.unit.to_si(quantity.value)))


def _require_dimension(method: str, step: Step, scope: Scope) -> None:
    """A slip may have any dimension, but a method earns full marks. A bare number is in SI."""
    names = names_in(step.formula)
    is_plain = step.is_formula and not step.stated_unit and not step.input_units
    if is_plain and names and all(each in scope.dimensions for each in (step.name, *names)):
        with at(place_of(step.name)):
            found, wanted = (
                dimension_of(step.formula, scope.dimensions, scope.fixed),
                scope.dimensions[step.name],
            )
            if ANY not in (found, wanted) and found != wanted:
                raise NoslipError(
                    f"wrong dimension: '{step.name}' is {dimension_text(wanted)}, but the method '{method}' "
                    f"makes it {dimension_text(found)}.",
                    "Check the formula. Give an empirical one its unit: {formula: ..., unit: ...}.",
                )
