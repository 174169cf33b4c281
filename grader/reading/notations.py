"""Rewrites the notations that mix digits and units, such as 4k7 and 5' 6", as a number and then a unit."""

import math
import re

from noslip.core.diagnostics.errors import NoslipError
from noslip.core.formula.evaluate import constant_value
from noslip.core.formula.parser import Parser
from noslip.core.formula.tokens import tokenise
from noslip.core.formula.tree import Apply, number, substitute, walk
from noslip.core.patterns import pattern
from noslip.core.units.dimension import LENGTH, NUMBER
from noslip.core.units.symbols import SYMBOLS, listed_symbol
from noslip.core.units.unit import Unit
from noslip.grader.reading.units import conversion

_ELECTRICAL = {SYMBOLS[each].dimension for each in ("Ω", "F", "H", "V", "A", "W", "Hz")}
_ORDINARY = pattern(r"-?[0-9.,]+(?: [A-Za-z/]+)?")
_CODE = pattern(r"([0-9]*)([RrkKMGmuµμnpVvAW])([0-9]*) ?(Ω|Ω|(?i:ohms?)|[FHVAW]|Hz)?")
_PIECE = pattern(
    r"([0-9]+(?:\.[0-9]+)?|\([0-9]+\+\(?[0-9]+/[1-9][0-9]*\)?\)) ?([^\W\d]+\.?|[°º'\"]|$)(?:,? and |[, -]*)"
)
_NEXT_SMALLER = {"h": "min", "min": "s", "ft": "in", "°": "arcmin", "arcmin": "arcsec"}


def _marks_as_units(text: str, asked: Unit) -> str:
    if asked.angle:
        marks = ("arcmin", "arcsec")
    else:
        marks = ("min", "s") if asked.dimension == SYMBOLS["s"].dimension else ("ft", "in")
    text = re.sub(r"(?<=[0-9)])['’′](?![0-9]{3})", f" {marks[0]} ", text)
    return re.sub(r'(?<=[0-9)])"', f" {marks[1]} ", text).strip()


def _component_code(text: str, asked: Unit) -> list[str]:
    code = _CODE.fullmatch(text)
    if not code or asked.dimension not in _ELECTRICAL:
        return []
    whole, letter, decimals, unit = code.groups("")
    if letter in "Rr" and (whole or decimals):
        return [f"{whole}.{decimals} ohm"]
    return [f"{whole}.{decimals} {letter}{unit}"] if whole and decimals else []


def _clock(text: str, asked: Unit) -> list[str]:
    if asked.dimension == NUMBER and not asked.angle:
        ratio = re.fullmatch(r"([0-9.]+) ?(?::| in ) ?([0-9.]+)", text)
        return [f"{ratio[1]}/{ratio[2]}" + " *100 %" * (asked.pretty == "%")] if ratio else []
    clock = re.fullmatch(r"([0-9]+):([0-5][0-9])(?::([0-5][0-9](?:\.[0-9]+)?))? ?(h\w*|min\w*)?", text)
    if not clock or asked.dimension != SYMBOLS["s"].dimension:
        return []
    value = int(clock[1]) + int(clock[2]) / 60 + float(clock[3] or 0) / 3600
    return [
        f"({value!r}) {unit}" for unit in (["h"] if clock[3] else [clock[4]] if clock[4] else ["h", "min"])
    ]


def _arithmetic(text: str) -> float:
    parser = Parser(tokenise(text), ())
    return constant_value(parser.finish(parser.sum()))


def _compound(text: str, asked: Unit) -> list[str]:
    """As in 1 h 30 min, each piece must be less than one of the unit before."""
    body = text.removeprefix("-")
    pieces = list(_PIECE.finditer(body))
    if len(pieces) < 2 or "".join(each[0] for each in pieces) != body:
        return []
    words = [each[2].rstrip(".") for each in pieces]
    if asked.dimension == SYMBOLS["s"].dimension:
        words = ["min" if word == "m" else word for word in words]
    elif asked.angle:
        words = [{"min": "arcmin", "sec": "arcsec"}.get(word[:3], word) for word in words]
    if not words[-1]:
        before = listed_symbol(words[-2])
        # Not the 2 of 5 ft2, which is a power.
        if re.search(r"[a-z][23]$", body) or not (before and before.shown in _NEXT_SMALLER):
            return []
        words[-1] = _NEXT_SMALLER[before.shown]
    total, room, first = 0.0, math.inf, conversion(words[0], asked)
    for piece, word in zip(pieces, words, strict=True):
        each = conversion(word, asked)
        amount = _arithmetic(piece[1]) * each.scale
        if each.fault or not each.fits or each.shift or max(amount, each.scale) >= room * (1 - 1e-9):
            return []
        total, room = total + amount, each.scale
    return [f"{'-' * (body != text)}({total / first.scale!r}) {words[0]}"]


def _with_units_inside(text: str) -> list[str]:
    """A product such as (15*kN)/(pi*mm^2)."""
    names = [each for each in dict.fromkeys(re.findall(r"(?<![0-9.])[A-Za-zµ]+", text)) if each != "pi"]
    if not re.search(r"[A-Za-z].*[*/] ?\(? ?(?:[0-9]|pi)", text) or not all(map(listed_symbol, names)):
        return []
    parser = Parser(tokenise(text), names, "tight")
    tree = parser.finish(parser.sum())
    if any(isinstance(node, Apply) and node.op not in ("*", "/", "^", "neg") for node in walk(tree)):
        return []
    size, *doubled = (
        constant_value(substitute(tree, {name: number(2 if name == which else 1) for name in names}))
        for which in ("", *names)
    )
    if not size or not all(0 < each / size < math.inf for each in doubled):
        return []
    powers = [round(math.log2(each / size), 6) for each in doubled]
    return [f"({size!r}) " + "*".join(f"{name}^{p:g}" for name, p in zip(names, powers, strict=True) if p)]


def spellings(text: str, asked: Unit) -> list[str]:
    """Each thing that the text may mean, the likeliest first."""
    if _ORDINARY.fullmatch(text):
        return [text]
    text = re.sub(r"^(-?)% ?([0-9.,]+)$", r"\1\2%", text)
    # A mixed number. Bare, 2 1/2 could as well be two answers.
    text = re.sub(
        r"(?<![0-9.,/^])([0-9]+)(?:-| and | (?=[0-9/]+ ?[a-z\"']))"
        r"([0-9]{1,2})/(2|3|4|8|16|32|64)(?![0-9.,/])",
        lambda found: f"({found[1]}+{found[2]}/{found[3]})" if int(found[2]) < int(found[3]) else found[0],
        text,
    )
    text = _marks_as_units(text, asked)
    if mixed := re.fullmatch(r"(-?)([0-9]+) ?\(\(([0-9]+)\)/\(([0-9]+)\)\)(.*)", text):
        sign, whole, above, below, rest = mixed.groups()
        return [
            f"{sign}({whole}{op}{above}/{below}){rest}" for op in ("+*" if int(above) < int(below) else "*")
        ]
    if re.match(r"[-+]?[0-9]+\.10\^", text):
        return [text.replace(".10^", "*10^", 1), text]
    if asked.dimension == LENGTH and (metres := re.fullmatch(r"([0-9]+) ?m ?([0-9]{2})", text)):
        return [f"{metres[1]}.{metres[2]} m"]
    try:
        found = _component_code(text, asked) or _clock(text, asked) or _compound(text, asked)
        return found or _with_units_inside(text) or [text]
    except NoslipError:
        return [text]
