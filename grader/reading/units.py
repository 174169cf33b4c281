"""Reads a student's unit, helped by knowing the dimension that was asked for."""

import math
import re
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from itertools import islice, product
from typing import NamedTuple

from noslip.core.diagnostics.errors import NoslipError, excerpt
from noslip.core.patterns import pattern
from noslip.core.units.dimension import NUMBER, TEMPERATURE
from noslip.core.units.symbols import SYMBOLS, Symbol, listed_symbol
from noslip.core.units.syntax import Term, unit_terms
from noslip.core.units.unit import Unit, compose
from noslip.grader.reading.senses import EXACT, GRAVITY, PREFIXES, RUN_TOGETHER, WRONG_CASE, senses_of
from noslip.grader.reading.unit_words import in_symbols

_POUNDS = pattern(r"(?<![a-z_])(?:lbs?|pounds?)(?![a-z_])", re.IGNORECASE)
# What a pure number may be a count of. Any other word might be a multiplier, as "dozens" is.
_COUNTED = frozenset(
    """people persons students voters customers patients adults children employees workers subjects
    respondents items units pieces parts samples observations trials ways outcomes combinations times payments
    periods atoms molecules ions electrons photons particles nuclei cells""".split()
)
# The prefixes that stand for the whole unit, as in a 4.7k resistor.
_BARE_PREFIXES = {
    SYMBOLS[symbol].dimension: prefixes
    for symbol, prefixes in {
        "Ω": "kKMGm",
        "F": "muµμnp",
        "H": "muµμn",
        "Hz": "kMG",
        "%": "kM",
        "K": "",
    }.items()
}


class Conversion(NamedTuple):
    """From a typed unit to the asked one. With a `fault`, the typed unit has no single reading."""

    unit: Unit
    scale: float = 1.0
    shift: float = 0.0
    fits: bool = True
    fault: str = ""
    # It was spelled exactly.
    exact: bool = False
    remark: str = ""
    # Readings that are as good.
    others: tuple["Conversion", ...] = ()
    # Readings that the text does not bear, but which may have been meant: a scale, a shift, and in words.
    rivals: tuple[tuple[float, float, str], ...] = ()


class _Candidate(NamedTuple):
    unit: Unit
    cost: int
    # The cost of its most doubtful word.
    doubt: int
    # The same, but for the words whose sense is open.
    closed_cost: int
    open: bool


def _candidates(text: str, terms: list[Term], asked: Unit, with_pint: bool) -> list[_Candidate]:
    found = []
    for senses in islice(product(*(senses_of(term.word, asked, with_pint) for term in terms)), 400):
        powers: list[tuple[Symbol, Fraction]] = []
        for term, (_, (*first, last), _) in zip(terms, senses, strict=True):
            powers += [*((symbol, term.outer_power) for symbol in first), (last, term.power)]
        costs = [sense.cost for sense in senses]
        closed = sum(sense.cost for sense in senses if not sense.open)
        try:
            unit = compose(text, powers)
        except NoslipError:
            continue
        found.append(_Candidate(unit, sum(costs), max(costs), closed, any(each.open for each in senses)))
    return sorted(found, key=lambda candidate: candidate.cost)


def _fits(unit: Unit, asked: Unit) -> bool:
    percent_for_angle = "%" in (unit.pretty, asked.pretty) and unit.angle != asked.angle
    return unit.dimension == asked.dimension and not percent_for_angle


def _with_pounds_of_force(asked: Unit) -> Unit | None:
    """An author who asks in lb often means lbf."""
    power = sum((power for symbol, power in asked.powers if symbol == "lb"), Fraction(0))
    if not power or not _POUNDS.search(asked.text):
        return None
    return replace(
        asked,
        factor=asked.factor * GRAVITY.factor ** float(power),
        dimension=asked.dimension * GRAVITY.dimension**power,
    )


@lru_cache(maxsize=20_000)
def conversion(text: str, asked: Unit, is_difference: bool = False) -> Conversion:
    if not text:
        return Conversion(asked, exact=True)
    if not asked.text and text.lower() in _COUNTED:
        return Conversion(asked)
    found = _conversion(text, asked, is_difference)
    if text == asked.text:
        return Conversion(asked, exact=True, rivals=found.rivals)
    if found.fits and not found.fault:
        return found
    if text in tuple(_BARE_PREFIXES.get(asked.dimension, "k")) and not asked.angle:
        return _bare_prefix(text, asked)
    if force := _with_pounds_of_force(asked):
        as_force = _conversion(text, force, is_difference)
        if as_force.fits and not as_force.fault:
            return as_force._replace(exact=False, remark="The question's lb was taken as a pound of force.")
    return found


def _bare_prefix(text: str, asked: Unit) -> Conversion:
    size = PREFIXES[{"K": "k", "μ": "µ"}.get(text, text)]
    unit = Unit(text, ((text, Fraction(1)),))
    of_si, of_asked = Conversion(unit, size / asked.factor), Conversion(unit, size)
    if asked.is_si or (asked.dimension in _BARE_PREFIXES and asked.dimension != NUMBER):
        return of_si
    return of_asked._replace(others=(of_si,))


def _meanings(text: str, asked: Unit, may_use_pint: bool = True) -> list[_Candidate]:
    try:
        terms = unit_terms(text)
        if len(terms) > 8:
            return []
        candidates = _candidates(text, terms, asked, with_pint=False)
        unlisted = any(word in dict(asked.powers) and not listed_symbol(word) for word, _, _ in terms)
        if unlisted or (may_use_pint and not _fitting(candidates, asked)):
            return _candidates(text, terms, asked, with_pint=True)
    except NoslipError:
        return []
    return candidates


def _fitting(candidates: list[_Candidate], asked: Unit) -> list[_Candidate]:
    return [each for each in candidates if _fits(each.unit, asked)]


def _conversion(typed: str, asked: Unit, is_difference: bool) -> Conversion:
    text = typed if typed in dict(asked.powers) else in_symbols(typed)
    # The kg of kg/cm2 is a force only if a mass does not fit.
    as_typed = _fitting(_meanings(typed, asked, may_use_pint=False), asked) if text != typed else []
    if as_typed and as_typed[0].doubt <= RUN_TOGETHER:
        return _best(as_typed, asked, is_difference)
    candidates = _meanings(text, asked)
    if fitting := _fitting(candidates, asked):
        best = _best(fitting, asked, is_difference)
        return best._replace(exact=best.exact and text == typed)
    if text != typed and (as_typed := _fitting(_meanings(typed, asked), asked)):
        return _best(as_typed, asked, is_difference)
    # The k of "4.7k" is a bare prefix, not a kelvin.
    most_doubt = RUN_TOGETHER if re.fullmatch("[a-zA-Z][0-9]?", text) else WRONG_CASE
    if plausible := [each for each in candidates if each.doubt <= most_doubt]:
        return Conversion(plausible[0].unit, fits=False, exact=plausible[0].cost == EXACT and text == typed)
    return Conversion(asked, fault=f"'{excerpt(typed, 40)}' is not a unit")


def _best(fitting: list[_Candidate], asked: Unit, is_difference: bool) -> Conversion:
    best = fitting[0]
    first = _converting(best.unit.as_difference() if is_difference else best.unit, asked)
    others, rivals, sizes = (
        list(first.others),
        _temperature_rivals(best.unit, first, asked),
        [best.unit.factor],
    )
    for each in fitting[1:]:
        if any(math.isclose(each.unit.factor, size) for size in sizes):
            continue
        sizes.append(each.unit.factor)
        converting = _converting(each.unit.as_difference() if is_difference else each.unit, asked)
        if each.open and best.cost != EXACT and each.closed_cost <= best.closed_cost:
            others.append(converting)
        elif each.cost == best.cost:
            return Conversion(
                asked, fault=f"'{best.unit.text}' could be {best.unit.pretty} or {each.unit.pretty}"
            )
        elif each.doubt > RUN_TOGETHER:
            rivals.append((converting.scale, converting.shift, f"in {each.unit.pretty}"))
    return first._replace(exact=best.cost == EXACT, others=tuple(others), rivals=tuple(rivals))


def _temperature_rivals(typed: Unit, taken: Conversion, asked: Unit) -> list[tuple[float, float, str]]:
    """A level where a difference was asked for, or the reverse."""
    if asked.dimension != TEMPERATURE:
        return []
    zero = SYMBOLS[asked.pretty].offset if asked.pretty in SYMBOLS else asked.offset
    shifts = {(own - theirs) / asked.factor for own in (0, typed.offset) for theirs in (0, zero)}
    words = "with a temperature taken for a difference of temperature, or the reverse,"
    return [(taken.scale, shift, words) for shift in sorted(shifts) if shift != taken.shift]


def _converting(typed: Unit, asked: Unit) -> Conversion:
    scale, shift = typed.factor / asked.factor, (typed.offset - asked.offset) / asked.factor
    if abs(typed.angle - asked.angle) != 1 or typed.dimension != SYMBOLS["Hz"].dimension:
        return Conversion(typed, scale, shift)
    rate, turning = (asked, typed) if typed.angle else (typed, asked)
    as_revolutions = Conversion(typed, scale * math.tau ** float(asked.angle - typed.angle))
    if rate.written != "s^-1":
        return as_revolutions
    as_radians = Conversion(typed, scale)
    return as_radians if "rad" in turning.pretty else as_revolutions._replace(others=(as_radians,))
