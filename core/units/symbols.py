"""Single unit symbols. The common ones are listed, because Pint takes half a second to start.

A test holds every listed value to Pint's. Any other symbol is looked up in Pint.
"""

import math
import re
import threading
from dataclasses import replace
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any

from noslip.core.frozen import frozen
from noslip.core.units.dimension import NUMBER, Dimension
from noslip.core.units.money import NAMES, SIGNS


@frozen()
class Symbol:
    shown: str
    factor: float
    dimension: Dimension
    offset: float = 0.0
    # Power of angle, which SI drops but which tells rad/s from Hz.
    angle: int = 0


_POUND, _INCH, _GRAVITY, _GALLON = 0.45359237, 0.0254, 9.80665, 0.003785411784
_PRESSURE, _ENERGY, _POWER, _FORCE = "kg m-1 s-2", "kg m2 s-2", "kg m2 s-3", "kg m s-2"
# Symbol: size in SI, dimension, the prefixes that it is commonly given, and its other names.
_LISTED: dict[str, tuple[float, str, str, str]] = {
    "m": (1, "m", "kdcmµnp", "metre meter mtr"),
    "g": (1e-3, "kg", "kmµ", "gram gramme gm"),
    "s": (1, "s", "mµnp", "second sec"),
    "A": (1, "A", "kmµn", "ampere amp"),
    "K": (1, "K", "", "kelvin degK"),
    "mol": (1, "mol", "kmµ", "mole"),
    "N": (1, _FORCE, "Mkmµ", "newton"),
    "Pa": (1, _PRESSURE, "GMkhmµ", "pascal"),
    "J": (1, _ENERGY, "GMkmµ", "joule"),
    "W": (1, _POWER, "GMkmµ", "watt"),
    "Hz": (1, "s-1", "GMk", "hertz"),
    "C": (1, "s A", "mµnp", "coulomb"),
    "V": (1, "kg m2 s-3 A-1", "Mkmµ", "volt"),
    "Ω": (1, "kg m2 s-3 A-2", "GMkm", "ohm"),
    "F": (1, "kg-1 m-2 s4 A2", "mµnp", "farad"),
    "H": (1, "kg m2 s-2 A-2", "mµn", "henry"),
    "S": (1, "kg-1 m-2 s3 A2", "mµ", "siemens"),
    "T": (1, "kg s-2 A-1", "mµ", "tesla"),
    "Wb": (1, "kg m2 s-2 A-1", "mµ", "weber"),
    "eV": (1.602176634e-19, _ENERGY, "GMk", "electronvolt"),
    "Wh": (3600, _ENERGY, "GMk", ""),
    "cal": (4.184, _ENERGY, "k", "calorie"),
    "L": (1e-3, "m3", "Mkdcmµ", "litre liter ltr lit lt"),
    "bar": (1e5, _PRESSURE, "m", "bar"),
    "P": (0.1, "kg m-1 s-1", "c", "poise"),
    "St": (1e-4, "m2 s-1", "c", "stokes stoke"),
    "t": (1e3, "kg", "", "tonne"),
    "min": (60, "s", "", "minute min"),
    "h": (3600, "s", "", "hour hr"),
    "day": (86400, "s", "", "day"),
    "in": (_INCH, "m", "", "inch inches"),
    "ft": (12 * _INCH, "m", "", "foot feet"),
    "yd": (36 * _INCH, "m", "", "yard"),
    "mi": (63360 * _INCH, "m", "", "mile"),
    "mph": (0.44704, "m s-1", "", ""),
    "km/h": (1 / 3.6, "m s-1", "", "kph kmph"),
    "lb": (_POUND, "kg", "", "pound lb lbm"),
    "lbf": (_POUND * _GRAVITY, _FORCE, "", ""),
    "kgf": (_GRAVITY, _FORCE, "", ""),
    "dyn": (1e-5, _FORCE, "", "dyne"),
    "psi": (_POUND * _GRAVITY / _INCH**2, _PRESSURE, "", ""),
    "psf": (_POUND * _GRAVITY / (12 * _INCH) ** 2, _PRESSURE, "", ""),
    "atm": (101325, _PRESSURE, "", "atmosphere"),
    "mmHg": (133.322387415, _PRESSURE, "", ""),
    "mH2O": (1000 * _GRAVITY, _PRESSURE, "cm", ""),
    "hp": (550 * 12 * _INCH * _POUND * _GRAVITY, _POWER, "", "horsepower"),
    "Btu": (1055.056, _ENERGY, "", ""),
    "gal": (_GALLON, "m3", "", "gallon"),
    "cc": (1e-6, "m3", "", ""),
    "lps": (1e-3, "m3 s-1", "", ""),
    "lpm": (1e-3 / 60, "m3 s-1", "", ""),
    "lph": (1e-3 / 3600, "m3 s-1", "", ""),
    "gpm": (_GALLON / 60, "m3 s-1", "", ""),
    "cfs": ((12 * _INCH) ** 3, "m3 s-1", "", "cusec"),
    "cfm": ((12 * _INCH) ** 3 / 60, "m3 s-1", "", ""),
    "cumec": (1, "m3 s-1", "", "cumec"),
    "%": (0.01, "", "", "percent pct"),
    "rad": (1, "", "m", "radian rad"),
    "°": (math.pi / 180, "", "", "degree deg"),
    "rev": (2 * math.pi, "", "", "revolution rev turn"),
    "rpm": (math.pi / 30, "s-1", "", "rpm"),
    "rps": (2 * math.pi, "s-1", "", ""),
    "°C": (1, "K", "", "degC celsius centigrade degree_Celsius"),
    "°F": (5 / 9, "K", "", "degF fahrenheit degree_Fahrenheit"),
    "°R": (5 / 9, "K", "", "degR rankine"),
}
_OFFSETS = {"°C": 273.15, "°F": 459.67 * 5 / 9}
_ANGLES = ("rad", "°", "rev", "rpm", "rps")
_PREFIXES = {
    "G": (1e9, "giga"),
    "M": (1e6, "mega"),
    "k": (1e3, "kilo"),
    "h": (1e2, "hecto"),
    "d": (1e-1, "deci"),
    "c": (1e-2, "centi"),
    "m": (1e-3, "milli"),
    "µ": (1e-6, "micro"),
    "n": (1e-9, "nano"),
    "p": (1e-12, "pico"),
}
_PINT_BASES = {
    "[mass]": "kg",
    "[length]": "m",
    "[time]": "s",
    "[current]": "A",
    "[temperature]": "K",
    "[substance]": "mol",
    "[luminosity]": "cd",
}


@cache
def _dimension(powers: str) -> Dimension:
    found = re.findall(r"([A-Za-z]+)(-?\d*)", powers)
    return NUMBER * Dimension(tuple((base, Fraction(int(power or 1))) for base, power in found))


def _tables() -> tuple[dict[str, Symbol], dict[str, Symbol]]:
    symbols: dict[str, Symbol] = {}
    words: dict[str, Symbol] = {}
    for shown, (factor, powers, prefixes, names) in _LISTED.items():
        dimension, offset, angle = _dimension(powers), _OFFSETS.get(shown, 0.0), int(shown in _ANGLES)
        for prefix in ("", *prefixes):
            scale, spelled = _PREFIXES.get(prefix, (1.0, ""))
            prefixed = "poise" if prefix + shown == "P" else prefix + shown
            symbol = Symbol(prefixed, factor * scale, dimension, offset, angle)
            for typed in (prefix, "u") if prefix == "µ" else (prefix,):
                symbols[typed + shown] = symbol
                if shown in ("L", "Ω"):
                    symbols[typed + ("l" if shown == "L" else "ohm")] = symbol
            for name in names.lower().split():
                words[spelled + name] = words[spelled + name + "s"] = symbol
    words |= {"kgs": symbols["kg"], "kms": symbols["km"], "cms": symbols["cm"], "kilo": symbols["kg"]}
    for scale_name in "CF":
        words[f"delta_deg{scale_name.lower()}"] = replace(symbols[f"°{scale_name}"], offset=0.0)
    for code in SIGNS:
        spellings = (code.lower(), *((NAMES[code], NAMES[code] + "s") if code in NAMES else ()))
        words |= dict.fromkeys(spellings, Symbol(code, 1.0, Dimension.base(code)))
    return symbols, words


# Symbols are matched exactly; spelled-out words in lower case.
SYMBOLS, WORDS = _tables()


def listed_symbol(word: str) -> Symbol | None:
    return SYMBOLS.get(word) or WORDS.get(word.lower())


_YEAR = 365.25 * 86400
# Shown as they are written, and kept out of SYMBOLS so that a student's "mm" is never millimolar.
UNLISTED = {
    word: Symbol(word, factor, _dimension(powers))
    for words, factor, powers in (
        ("year years yr yrs", _YEAR, "s"),
        ("month months mo", _YEAR / 12, "s"),
        ("week weeks wk", 7 * 86400, "s"),
        ("M molar", 1e3, "mol m-3"),
        ("mM", 1.0, "mol m-3"),
        ("µM uM", 1e-3, "mol m-3"),
        ("nM", 1e-6, "mol m-3"),
    )
    for word in words.split()
}

# Looking up a prefixed name adds it to the registry.
_USING_PINT = threading.Lock()


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


@lru_cache(maxsize=4096)
def pint_symbol(word: str) -> Symbol | None:
    """One name, looked up in Pint's definitions. Pint's expression parser never sees users' text."""
    if word in UNLISTED:
        return UNLISTED[word]
    import pint

    if not re.fullmatch(r"[^\W\d]\w{0,39}", word):
        return None
    try:
        with _USING_PINT:
            registry = _registry()
            name = registry.get_name(word)
            unit = registry.Unit(registry.UnitsContainer({name: 1}))
            zero, one, two = (float(registry.Quantity(x, unit).to_base_units().magnitude) for x in (0, 1, 2))
            powers = tuple(
                (_PINT_BASES[base], Fraction(power)) for base, power in unit.dimensionality.items()
            )
    except (pint.PintError, KeyError, ValueError, ArithmeticError):
        return None
    if not math.isclose(two - one, one - zero):
        # A level such as dB is a number in its own right, and converts to nothing else.
        return Symbol(word, 1.0, NUMBER) if name == "decibel" else None
    return Symbol(word, one - zero, NUMBER * Dimension(powers), zero)
