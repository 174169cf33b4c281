"""Marks the issued givens with a corrected bank, and says what that changed."""

import math
from collections.abc import Iterator
from dataclasses import replace

from noslip.core.diagnostics.errors import NoslipError, listing
from noslip.core.problem.assignment import Assignment
from noslip.core.problem.issued import Issued, Variants
from noslip.core.problem.model import Given, Part, Problem
from noslip.core.problem.parts.number import NumericPart, numeric_parts, with_units_shown
from noslip.core.problem.sampling import sample
from noslip.core.problem.temperatures import sense_of
from noslip.core.problem.trial import Trial, typical
from noslip.core.problem.turns import counting, has_turns
from noslip.core.units.dimension import TEMPERATURE
from noslip.core.units.unit import Unit, parse_unit
from noslip.generator.documents.keys import key_column
from noslip.grader.marking.results import Marked, mark_text

COLUMNS = (
    "student",
    "part",
    "answer",
    "marks_before",
    "marks_after",
    "verdict_before",
    "verdict_after",
    "why",
)
_HINT = (
    "Students keep the sheets that they have. "
    "Correct only steps, constants, tolerances, marks, slips and methods."
)


def corrected(issued: Issued, assignment: Assignment) -> Issued:
    if missing := [each for each in issued.assignment.problems if each not in assignment.problems]:
        raise NoslipError(f"the corrected assignment lacks {listing(missing)}.", _HINT)
    now = assignment.problems
    if issued.kind == "moodle":
        now = {name: with_units_shown(problem) for name, problem in now.items()}
    # Joined exports may hold two versions of one problem.
    variants = tuple(
        replace(each, problem=_as_issued(each.problem, now[each.problem.id])) for each in issued.variants
    )
    problems = {each.problem.id: each.problem for each in reversed(variants)}
    problems = {each: problems[each] for each in issued.assignment.problems}
    for each in variants:
        _require_keys(each)
    return replace(
        issued,
        assignment=replace(issued.assignment, problems=problems, carried=assignment.carried),
        variants=variants,
    )


def _as_issued(old: Problem, new: Problem) -> Problem:
    """The corrected working, with the givens, units and order that students saw."""
    for name, given in new.givens.items():
        if name not in old.givens or given.unit.dimension != _given_as_meant(old, new, name).unit.dimension:
            hint = f"A value that is the same for everyone can go under constants. {_HINT}"
            raise NoslipError(
                f"the given '{name}' of '{new.id}' was not issued in this form.", hint, new.place
            )
    parts = {part.name: part for part in new.parts}
    if set(parts) != {part.name for part in old.parts}:
        raise NoslipError(f"'{new.id}' no longer asks the parts that were issued.", _HINT, new.place)
    for name in old.givens.keys() & {*new.constants, *(step.name for step in new.steps)}:
        raise NoslipError(
            f"'{name}' was issued as a given of '{new.id}', and must stay one.", _HINT, new.place
        )
    for part in numeric_parts(old):
        now = parts[part.name]
        if isinstance(now, NumericPart) and now.requires_unit(new) and not part.requires_unit(old):
            cause = f"'{part.name}' of '{new.id}' now requires a unit, but the sheets showed it."
            raise NoslipError(cause, f"Remove `units: required`. {_HINT}", new.place)
    # Who shares a variant was settled when it was issued.
    source = {**new.source, "repeats": "allowed"} if old.setting("repeats") == "allowed" else new.source
    return replace(
        new,
        source=source,
        givens={name: _given_as_meant(old, new, name) for name in old.givens},
        axes=old.axes,
        constants={**old.constants, **new.constants},
        text=old.text,
        parts=tuple(_part_as_issued(part, parts[part.name], new) for part in old.parts),
    )


def _given_as_meant(old: Problem, new: Problem, name: str) -> Given:
    """A correction may say which of its meanings a printed unit has, but never changes what was printed."""
    issued, corrected = old.givens[name], new.givens.get(name)
    if corrected is None or corrected.unit.text == issued.unit.text:
        return issued
    sizes = (typical(sample(each, 50)[0][name]) for each in (old, new))
    # 20 degC may be corrected to 20 K, a difference, or only restated as 293 K.
    same_numbers = math.isclose(*sizes, rel_tol=0.4)
    meant = _unit_as_meant(issued.unit, corrected.unit, same_numbers or "delta" in corrected.unit.text)
    return replace(issued, unit=meant)


def _unit_as_meant(printed: Unit, corrected: Unit, is_difference: bool) -> Unit:
    from noslip.generator.loading.doubts.units import settles

    if printed.dimension == TEMPERATURE:
        as_written = parse_unit(printed.text.removeprefix("delta_"))
        return as_written.as_difference() if is_difference and not corrected.offset else as_written
    if has_turns(printed) and not corrected.angle:
        return counting(printed)
    if settles(corrected, printed):
        return replace(corrected, text=printed.text, powers=printed.powers)
    return printed


def _part_as_issued(old: Part, new: Part, problem: Problem) -> Part:
    changed = NoslipError(
        f"the part '{old.name}' of '{problem.id}' is no longer the one that was issued.", _HINT, problem.place
    )
    if old.kind != new.kind:
        raise changed
    if isinstance(old, NumericPart) and isinstance(new, NumericPart):
        if old.unit.dimension != new.unit.dimension:
            return new  # The sheet's unit was part of the mistake.
        # Nobody corrects °C to K but to say that it is a difference, unless the working rules that out.
        if old.unit.offset and not new.unit.offset and sense_of(Trial(problem), new) != (False, True):
            new = replace(new, is_difference=True)
        same = old.unit.powers == new.unit.powers
        unit = new.unit if same else _unit_as_meant(old.unit, new.unit, new.is_difference)
        scale = new.unit.factor / unit.factor
        return replace(new, unit=unit, tolerance=new.tolerance.scaled(scale), period=new.period * scale)
    if not (part := new.as_issued(old)):
        raise changed
    return part


def _require_keys(variants: Variants) -> None:
    for part in variants.problem.parts:
        if not part.has_key(variants.worked).all():
            cause = f"the corrected '{part.name}' has no single key for some of the issued givens."
            raise NoslipError(cause, "Check its formula, conditions and bounds.", variants.problem.place)


def changes(before: Marked, after: Marked) -> Iterator[tuple[str, ...]]:
    keys = {
        (variants, part.name): [
            f"{key} {unit}".strip() for key, unit, _ in key_column(variants, part, figures=6)
        ]
        for marked in (before, after)
        for variants in marked.results
        for part in variants.problem.parts
    }
    for position, student in enumerate(after.issued.students):
        for old, new in zip(before.entries(position), after.entries(position), strict=True):
            was, now = old.result, new.result
            if now.override is not None or (was.marks, was.verdict, was.slip) == (
                now.marks,
                now.verdict,
                now.slip,
            ):
                continue
            old_key, new_key = (keys[each.variants, each.part.name][each.row] for each in (old, new))
            reasons = {
                f"the key was {old_key} and is now {new_key}": old_key != new_key,
                f"the part is now out of {mark_text(new.part.marks)}": old.part.marks != new.part.marks,
                "the tolerance changed": getattr(old.part, "tolerance", None)
                != getattr(new.part, "tolerance", None),
                "the figures required changed": getattr(old.part, "figures", None)
                != getattr(new.part, "figures", None),
                "the period changed": getattr(old.part, "period", 0) != getattr(new.part, "period", 0),
                "the unit is no longer required": was.has("no-unit") and not now.has("no-unit"),
                f"the method '{now.method}' is now accepted": bool(now.method) and not was.method,
                f"the method '{was.method}' is no longer accepted": bool(was.method) and not now.method,
                f"the slip '{now.slip or was.slip}' changed": old_key == new_key
                and now.method == was.method
                and bool(now.slip or was.slip),
            }
            why = (
                "; ".join(reason for reason, applies in reasons.items() if applies)
                or "the credit for a carried error changed"
            )
            yield (
                student.id,
                new.label,
                now.answer,
                mark_text(was.marks),
                mark_text(now.marks),
                was.verdict,
                now.verdict,
                why,
            )
