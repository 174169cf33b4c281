"""Splits formula text into numbers, names and signs."""

import re
from typing import NamedTuple

from generator import limits
from generator.errors import NoslipError, excerpt

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻"
TO_SUPERSCRIPT = str.maketrans("0123456789+-−", SUPERSCRIPTS + "⁻")
_RAISED = re.compile(f"[{SUPERSCRIPTS}]+")
_LOWERED = str.maketrans(SUPERSCRIPTS, "0123456789+-")
_SIGNS = str.maketrans(
    dict.fromkeys("−–—‐‑‒﹣", "-")
    | dict.fromkeys("×·⋅∙•∗✕", "*")
    | dict.fromkeys("÷⁄∕", "/")
    | dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u2060\ufeff", "")
    | {"≤": "<=", "≥": ">=", "≠": "!=", "ˆ": "^"}
    | {chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}
)
_TOKEN = re.compile(
    r"\s*(?:(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)|(?P<name>[^\W\d]\w*)"
    r"|(?P<sign>\*\*|[<>=!]=|[-+*/^(),<>=√])|(?P<other>\S))"
)


class Token(NamedTuple):
    kind: str
    text: str


def plain_signs(text: str) -> str:
    """Pasted minus and times signs as ASCII, and 10³ as 10^3 (NFKC would make it 103)."""
    if text.isascii():
        return text
    return _RAISED.sub(lambda raised: "^" + raised[0].translate(_LOWERED), text.translate(_SIGNS))


def tokenise(text: str) -> list[Token]:
    if len(text) > limits.FORMULA_CHARACTERS:
        raise NoslipError(
            f"the formula is over the limit of {limits.FORMULA_CHARACTERS} characters.",
            "Split it into steps.",
        )
    tokens = []
    for match in _TOKEN.finditer(plain_signs(text).rstrip()):
        kind = str(match.lastgroup)
        if kind == "other":
            raise NoslipError(
                f"'{excerpt(match[kind])}' cannot stand in a formula: '{excerpt(text)}'.",
                "A formula takes names, numbers, functions, round brackets and + - * / ^.",
            )
        tokens.append(Token(kind, "^" if match[kind] == "**" else match[kind]))
    return tokens
