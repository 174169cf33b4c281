"""Reads a student's unit, helped by knowing the dimension that was asked for."""

import math
import re
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import islice, product
from typing import NamedTuple

from generator.errors import NoslipError, excerpt
from generator.units.dimension import NUMBER, TEMPERATURE
from generator.units.symbols import SYMBOLS, Symbol, listed_symbol, pint_symbol
from generator.units.syntax import Term, unit_terms
from generator.units.unit import Unit, compose

_BY_CASE: dict[str, list[Symbol]] = {}
for _text, _symbol in SYMBOLS.items():
    _BY_CASE.setdefault(_text.lower(), []).append(_symbol)
_ALSO = {
    "C": "°C",
    "c": "°C",
    "oC": "°C",
    "F": "°F",
    "f": "°F",
    "oF": "°F",
    "R": "°R",
    "r": "rev",
    "cps": "cP",
}
_ALSO |= dict.fromkeys(("lb", "lbs", "pound", "pounds"), "lbf") | {"psia": "psi", "psig": "psi", "d": "day"}
_PINT_NUMBERS = ("ppm", "sr", "arcmin", "arcsec", "dB")
# From the likeliest way to read a word to the least.
_EXACT, _SYNONYM, _RUN_TOGETHER, _MEGA, _WRONG_CASE, _BOTH = 0, 1, 2, 3, 4, 6


class Conversion(NamedTuple):
    """From a typed unit to the asked one. With a `fault`, the typed unit has no single reading."""

    unit: Unit
    scale: float = 1.0
    shift: float = 0.0
    # A second reading, where a rate may count radians or revolutions.
    other_scale: float | None = None
    fits: bool = True
    fault: str = ""


class _Sense(NamedTuple):
    cost: int
    symbols: tuple[Symbol, ...]


def _splits(word: str, any_case: bool, most: int = 3) -> Iterator[tuple[Symbol, ...]]:
    if not word:
        yield ()
    for length in range(1, min(len(word), 4) + 1 if most else 0):
        head = word[:length]
        exact = [SYMBOLS[head]] if head in SYMBOLS else []
        for symbol in _BY_CASE.get(head.lower(), []) if any_case else exact:
            for rest in _splits(word[length:], any_case, most - 1):
                # "mm" is never m × m.
                if symbol.dimension != NUMBER and all(symbol.dimension != each.dimension for each in rest):
                    yield symbol, *rest


def _senses(word: str, asked: Unit, with_pint: bool) -> list[_Sense]:
    senses = [_Sense(_EXACT, (symbol,))] if (symbol := listed_symbol(word)) else []
    if word in _ALSO:
        senses.append(_Sense(_SYNONYM, (SYMBOLS[_ALSO[word]],)))
    if symbol and symbol.shown == "°" and asked.dimension == TEMPERATURE and asked.pretty in ("°C", "°F"):
        senses.append(_Sense(_SYNONYM, (SYMBOLS[asked.pretty],)))
    if word[0] == "M" and word[1:] in SYMBOLS and not symbol:
        base = SYMBOLS[word[1:]]
        senses += [_Sense(_MEGA, (Symbol(word, base.factor * 1e6, base.dimension),))] * (
            "m" + word[1:] in SYMBOLS
        )
    found: list[tuple[int, tuple[Symbol, ...]]] = [
        (_WRONG_CASE, (each,)) for each in _BY_CASE.get(word.lower(), [])
    ]
    if word not in SYMBOLS or word in ("ms", "nm"):
        found += [(_RUN_TOGETHER, split) for split in _splits(word, any_case=False) if len(split) > 1]
        found += [(_BOTH, split) for split in _splits(word, any_case=True) if len(split) > 1]
    # A capital M settles milli against mega.
    senses += [
        _Sense(cost - (cost > _MEGA and word[0] == each[0].shown[0] == "M"), each) for cost, each in found
    ]
    if with_pint and not symbol and (rare := pint_symbol(word)):
        wanted = word in dict(asked.powers)
        if wanted or word in _PINT_NUMBERS or (len(word) > 1 and rare.dimension != NUMBER):
            senses.append(_Sense(_EXACT if wanted or len(word) > 3 else _BOTH, (rare,)))
    return sorted(senses, key=lambda sense: sense.cost)


def _readings(text: str, terms: list[Term], asked: Unit, with_pint: bool) -> list[tuple[int, int, Unit]]:
    """Each with its total cost, and the cost of its most doubtful word."""
    readings = []
    for senses in islice(product(*(_senses(term.word, asked, with_pint) for term in terms)), 300):
        powers: list[tuple[Symbol, Fraction]] = []
        for term, (_, (*first, last)) in zip(terms, senses, strict=True):
            powers += [*((symbol, term.outer_power) for symbol in first), (last, term.power)]
        costs = [sense.cost for sense in senses]
        readings.append((sum(costs), max(costs), compose(text, powers)))
    return sorted(readings, key=lambda reading: reading[0])


def _fits(unit: Unit, asked: Unit) -> bool:
    percent_for_angle = "%" in (unit.pretty, asked.pretty) and unit.angle != asked.angle
    return unit.dimension == asked.dimension and not percent_for_angle


@lru_cache(maxsize=20_000)
def conversion(text: str, asked: Unit, is_difference: bool = False) -> Conversion:
    if not text or text == asked.text:
        return Conversion(asked)
    try:
        terms = unit_terms("m/s" if text == "mps" else text)
        readings = _readings(text, terms, asked, with_pint=False) if len(terms) <= 8 else []
        unlisted = any(word in dict(asked.powers) and not listed_symbol(word) for word, _, _ in terms)
        if len(terms) <= 8 and (unlisted or not any(_fits(unit, asked) for _, _, unit in readings)):
            readings = _readings(text, terms, asked, with_pint=True)
    except NoslipError:
        readings = []
    if fitting := [(cost, unit) for cost, _, unit in readings if _fits(unit, asked)]:
        cost, best = fitting[0]
        for rival in (unit for each, unit in fitting if each == cost):
            if not math.isclose(rival.factor, best.factor):
                return Conversion(asked, fault=f"'{text}' could be {best.pretty} or {rival.pretty}")
        return _converting(best.as_difference() if is_difference else best, asked)
    # The k of "4.7k" is a bare prefix, not a kelvin.
    most_doubt = _RUN_TOGETHER if re.fullmatch("[a-zA-Z][0-9]?", text) else _WRONG_CASE
    if plausible := [unit for _, doubt, unit in readings if doubt <= most_doubt]:
        return Conversion(plausible[0], fits=False)
    return Conversion(asked, fault=f"'{excerpt(text, 40)}' is not a unit")


def _converting(typed: Unit, asked: Unit) -> Conversion:
    scale, shift = typed.factor / asked.factor, (typed.offset - asked.offset) / asked.factor
    if abs(typed.angle - asked.angle) != 1 or typed.dimension != SYMBOLS["Hz"].dimension:
        return Conversion(typed, scale, shift)
    rate, turning = (asked, typed) if typed.angle else (typed, asked)
    as_revolutions = scale * math.tau ** float(asked.angle - typed.angle)
    if rate.written != "s^-1":
        return Conversion(typed, as_revolutions)
    return (
        Conversion(typed, scale) if "rad" in turning.pretty else Conversion(typed, as_revolutions, 0.0, scale)
    )
