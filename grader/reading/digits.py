"""Reads the number in an answer: separators, powers of ten, and arithmetic on literals."""

import math
import re
from typing import NamedTuple

from noslip.core.diagnostics.errors import NoslipError
from noslip.core.formula.evaluate import constant_value
from noslip.core.formula.parser import Juxtaposition, Parser
from noslip.core.formula.tokens import tokenise
from noslip.core.formula.tree import Apply, Node, Number, walk
from noslip.core.patterns import pattern
from noslip.grader.reading.cells import Unreadable

DECIMAL = r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_LITERAL = pattern(r"[0-9][0-9.,]*|[.,][0-9]+")
_TWO_WAYS = pattern(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_REWRITES = [
    (pattern(source), replacement)
    for source, replacement in (
        (r"\*\*", "^"),
        (r"(?<=[0-9.)])\s*[xXхХ]\s*(?=[0-9(])", "*"),
        (r"(?<=[0-9])\s+(?=10\s*\^)", "*"),
        (r"([.,][0-9]+) ?\. ?(?=10\^)|(?<=[0-9]) \. ?(?=10\^)", r"\1*"),
        (r"(?<=[0-9.])\s*(?:EE|ee|E\^|[eEеЕᴇ⏨])\s*([-+]?)\s*(?=[0-9])", r"e\1"),
        (r"(?<=[0-9.]) ?[eE]\(([-+]?[0-9]+)\)", r"e\1"),
        # A pasted superscript, flattened.
        (r"\*\s*10(?: ?([-+]) ?| )(?=[0-9]{1,2}(?![0-9.,/]))", r"*10^\1"),
        (r"(?<=[0-9])['’_](?=[0-9]{3}(?![0-9]))", ""),
    )
]
_SPACED_DIGITS = pattern(
    r"(?<![0-9.,^eE])(?<![\^eE][-+])[1-9][0-9]{0,2}(?: [0-9]{3})+(?![0-9])"
    r"|(?<=[.,])[0-9]{3}(?: [0-9]{3})* [0-9]{1,3}(?![0-9.,/])"
)
_ARITHMETIC = pattern(
    r"(?:[0-9.,]+(?:e[-+]?[0-9]+)?|(?i:pi)(?![a-zA-Z])|(?:sqrt|exp|ln|log10)(?= ?\()|[-+*/^()π√ ])*"
)


class Digits(NamedTuple):
    value: float
    # As a plain decimal with the figures that were typed. Empty for arithmetic.
    literal: str


def split_number(text: str) -> tuple[str, str]:
    """The arithmetic at the start, and the unit after it."""
    for each, replacement in _REWRITES:
        text = each.sub(replacement, text)
    text = _SPACED_DIGITS.sub(lambda digits: digits[0].replace(" ", ""), text)
    found = _ARITHMETIC.match(text)
    number = re.sub(r"(?<=[0-9.)]) \(?1 ?/[ (]*$|[*/( ]+$", "", found[0] if found else "")
    unit = text[len(number) :].strip(" ").removeprefix("*").strip()
    return number, "1" + unit if unit.startswith("/") else unit


def _plain(literal: str, separator_groups: bool) -> str:
    marks = re.findall("[.,]", literal)
    if _TWO_WAYS.fullmatch(literal) and separator_groups:
        return literal.replace(marks[0], "")
    if len(marks) <= 1 and not literal.endswith(","):
        return literal.replace(",", ".")
    grouped = re.fullmatch(
        r"([1-9][0-9]{0,2}(?:([.,])[0-9]{2,3})*?([.,])[0-9]{3})(?:(?!\3)[.,]([0-9]*))?", literal
    )
    if (
        not grouped
        or grouped[2] not in (None, grouped[3])
        or len({len(g) for g in grouped[1].split(grouped[3])[1:-1]}) > 1
    ):
        raise Unreadable(f"'{literal}' is not one number")
    if grouped[3] == "." and any(len(group) != 3 for group in grouped[1].split(".")[1:]):
        raise Unreadable(f"'{literal}' is not one number")
    return grouped[1].replace(grouped[3], "") + (f".{grouped[4]}" if grouped[4] else "")


def read_digits(number: str, grouping_mark: str = "", juxtaposition: Juxtaposition = "tight") -> Digits:
    """`grouping_mark` says whether 1,234 or 1.234 is over a thousand."""
    if re.search(r"\* ?10(?:[1-9](?![0-9.,])|e)", number):
        raise Unreadable("its power of ten is unclear: write it like 1.2e3 or 1.2*10^3")
    if re.search(r"[0-9][.,]? ?\([0-9 ]+(/[0-9 ]+)?\)$|^[-+] ?[-+]|^0\*", number):
        raise Unreadable("it is not one number")
    text = _LITERAL.sub(
        lambda each: _plain(each[0], bool(grouping_mark) and grouping_mark in each[0]), number
    )
    compact = re.sub(r"(?<![0-9.]) | (?![0-9.])", "", text)
    compact = re.sub(r"^([-+]?[0-9.]+)\*10\^(?:\(([-+]?[0-9]+)\)|([-+]?[0-9]+))$", r"\1e\2\3", compact)
    if re.fullmatch(DECIMAL, compact):
        return _finite(float(compact), compact.removeprefix("+"))
    try:
        parser = Parser(tokenise(text.lower()), (), juxtaposition)
        formula = parser.finish(parser.sum())
    except NoslipError:
        raise Unreadable("it is not one number") from None
    if _is_range(formula):
        raise Unreadable("it looks like a range, not one number")
    if not all(
        math.isfinite(constant_value(node))
        for node in walk(formula)
        if isinstance(node, Apply) and node.op in "^/"
    ):
        raise Unreadable("it does not come to a finite number")
    return _finite(constant_value(formula), "")


def _finite(value: float, literal: str) -> Digits:
    if not math.isfinite(value):
        raise Unreadable("it does not come to a finite number")
    return Digits(value, literal)


def _is_range(formula: Node) -> bool:
    if not isinstance(formula, Apply) or formula.op not in ("-", "+"):
        return False
    low, high = formula.args
    if formula.op == "+":  # 12.5 +- 0.1
        return isinstance(high, Apply) and high.op == "neg"
    mixed_fraction = isinstance(low, Number) and isinstance(high, Apply) and high.op == "/"
    plain = all(
        isinstance(each, Number) or (isinstance(each, Apply) and each.op == "neg") for each in formula.args
    )
    return plain or mixed_fraction or 0 < constant_value(low) <= constant_value(high)


def figures_in(literal: str) -> tuple[int, int]:
    """The fewest and the most significant figures that it can show: 1200 has from two to four."""
    mantissa = literal.lower().partition("e")[0]
    if not (digits := mantissa.lstrip("+-0.")):
        return 1, 99
    most = len(digits) - ("." in digits)
    return most if "." in mantissa else len(digits.rstrip("0")), most
