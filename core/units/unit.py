"""A whole unit, such as kJ/(kg*K), and conversion to and from SI."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache, cached_property, lru_cache
from typing import TypeVar

from noslip.core.arrays import Floats
from noslip.core.diagnostics.errors import NoslipError, did_you_mean, excerpt
from noslip.core.frozen import frozen
from noslip.core.signs import TO_SUPERSCRIPT
from noslip.core.units.dimension import NUMBER, Dimension, ratio_text
from noslip.core.units.money import SIGNS
from noslip.core.units.symbols import SYMBOLS, WORDS, Symbol, listed_symbol, pint_symbol
from noslip.core.units.syntax import unit_terms

Amount = TypeVar("Amount", float, Floats)
# Pint knows these as a yarn count, a cup and so on, which is never what an author means.
_TRAPS = {"Nm": "N*m", "cp": "cP", "Pas": "Pa*s", "mPas": "mPa*s", "Ns": "N*s", "kNm": "kN*m", "Nmm": "N*mm"}
PLURALS = ("year", "month", "week", "day")
_NAMED = "N|Pa|J|W|Pa*s|Pa/m|N/m|N/m^3|V|ohm|C|F|H|S|T|Wb|V/m|ohm*m|W/m|W/K|K/W|J/K|J/mol"
_NAMED += "|W/m^2|W/(m*K)|W/(m^2*K)|J/(kg*K)|J/(mol*K)|m^2*K/W"


@frozen()
class Unit:
    text: str = ""
    powers: tuple[tuple[str, Fraction], ...] = ()
    factor: float = 1.0
    dimension: Dimension = NUMBER
    offset: float = 0.0
    angle: Fraction = Fraction(0)
    # For a sum of money with no sign, as in a table: the currency, which says how digits are grouped.
    grouped_as: str = ""

    def __hash__(self) -> int:
        # Fractions are slow to hash, and a unit is in a cache's key for every answer.
        return hash(self.text)

    def to_si(self, amount: Amount) -> Amount:
        return amount * self.factor + self.offset

    def from_si(self, amount: Amount) -> Amount:
        return (amount - self.offset) / self.factor

    @property
    def is_si(self) -> bool:
        return math.isclose(self.factor, 1) and not self.offset

    def as_difference(self) -> "Unit":
        return replace(self, offset=0.0)

    @cached_property
    def pretty(self) -> str:
        """Such as J/(kg·K)."""
        return re.sub(
            r"\^(-?[0-9]+)(?![0-9.])", lambda power: power[1].translate(TO_SUPERSCRIPT), self.written
        ).replace("*", "·")

    @property
    def label(self) -> str:
        """As it follows "in", or an answer box: years, not year."""
        return self.pretty + "s" * (self.pretty in PLURALS)

    @cached_property
    def currency(self) -> str:
        """The code, if this is money, or money per something."""
        above = [(symbol, power) for symbol, power in self.powers if power > 0]
        return above[0][0] if len(above) == 1 and above[0][0] in SIGNS and above[0][1] == 1 else ""

    @cached_property
    def written(self) -> str:
        """With s^-1 for 1/s, which after a number would read as a second number."""
        if all(power < 0 for _, power in self.powers):
            return "*".join(f"{symbol}^{float(power):g}" for symbol, power in self.powers)
        return ratio_text(self.powers)


NO_UNIT = Unit()


def compose(text: str, terms: Sequence[tuple[Symbol, Fraction]]) -> Unit:
    factor, dimension, angle = 1.0, NUMBER, Fraction(0)
    for symbol, power in terms:
        try:
            factor *= symbol.factor ** float(power)
        except OverflowError:
            factor = math.inf
        dimension *= symbol.dimension**power
        angle += symbol.angle * power
    if not 1e-100 < factor < 1e100:
        raise NoslipError(f"the unit '{excerpt(text)}' is too large or too small.", "Check its powers.")
    # Inside a compound, as in J/(kg °C), a degree is a difference.
    offset = terms[0][0].offset if len(terms) == 1 and terms[0][1] == 1 else 0.0
    return Unit(
        text, tuple((symbol.shown, power) for symbol, power in terms), factor, dimension, offset, angle
    )


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit:
    """An author's unit, read strictly: nothing is guessed."""
    if text.strip() in ("", "1", "-", "dimensionless"):
        return NO_UNIT
    terms = []
    # absolute_degC is degC, said so as to rule out a difference.
    for word, power, outer_power in unit_terms(text.strip().removeprefix("absolute_")):
        if word in _TRAPS:
            *first, last = _TRAPS[word].split("*")
            terms += [*((SYMBOLS[each], outer_power) for each in first), (SYMBOLS[last], power)]
        elif symbol := listed_symbol(word) or pint_symbol(word):
            terms.append((symbol, power))
        else:
            otherwise = "Write units like kPa, m^3/s or W/(m^2*K)."
            raise NoslipError(f"unknown unit '{word}'.", did_you_mean(word, [*SYMBOLS, *WORDS], otherwise))
    return compose(text.strip(), terms)


@cache
def _named_units() -> dict[Dimension, Unit]:
    return {unit.dimension: unit for unit in map(parse_unit, _NAMED.split("|"))}


def si_unit(dimension: Dimension) -> Unit:
    return _named_units().get(dimension) or Unit(
        ratio_text(dimension.powers), dimension.powers, 1.0, dimension
    )


def is_moment(unit: Unit) -> bool:
    """A force times a length, such as kN*m or ft*lbf."""
    symbols = [listed_symbol(shown) or pint_symbol(shown) for shown, power in unit.powers if power == 1]
    found = {each.dimension for each in symbols if each}
    return len(unit.powers) == 2 and found == {SYMBOLS["N"].dimension, SYMBOLS["m"].dimension}


def si_counterpart(unit: Unit) -> Unit:
    """The SI unit that a reader expects for this one: N*m for kN*m, rad/s for rpm."""
    if unit.is_si:
        return unit
    if unit.angle == 1:
        powers = (("rad", Fraction(1)), *unit.dimension.powers)
        return Unit(ratio_text(powers), powers, 1.0, unit.dimension, angle=unit.angle)
    if is_moment(unit):
        return parse_unit("N*m")
    # J/kg has the dimension of a speed squared, but only the latter is written with time.
    per_mass = parse_unit("J/kg")
    if unit.dimension == per_mass.dimension and [power for _, power in unit.powers] == [1, -1]:
        return per_mass
    # An energy for each cubic metre is no pressure, and a pressure gradient is no specific weight.
    for named in ("J", "Pa"):
        if len(unit.powers) == 2 and unit.powers[0][0].endswith(named) and unit.powers[0][1] == 1:
            rest = unit.dimension / SYMBOLS[named].dimension
            if [base for base, _ in rest.powers] == ["m"]:
                return parse_unit(ratio_text(((named, Fraction(1)), *rest.powers)))
    return si_unit(unit.dimension)


def dimension_text(dimension: Dimension) -> str:
    if not dimension.powers:
        return "a pure number (dimensionless)"
    in_bases, named = ratio_text(dimension.powers), si_unit(dimension).text
    return in_bases if named == in_bases else f"{named} ({in_bases})"
