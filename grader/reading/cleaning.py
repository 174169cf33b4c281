"""Undoes the ways of writing that do not change an answer: LaTeX, other scripts' digits, odd spaces."""

import re
import unicodedata

from generator.formula.tokens import plain_signs

_GROUP = r"\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}"
_LATEX = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"\$|\\[()\[\]]|\\(?:left|right|displaystyle)(?![a-z])|\\!", ""),
        (r"\{,\}", ","),
        (r"\^\s*(?:\{\\circ\}|\\circ)\s*|\\degree\s*", "°"),
        (r"\\(?:text|textrm|mathrm|mathit|rm|mbox|boxed|operatorname|bar|overline)\s*" + _GROUP, r"\1"),
        (r"\\(?:times|cdot)", "*"),
        (r"\\approx", "≈"),
        (r"\\[,;: ]|\\quad", " "),
        (r"\\%", "%"),
        (r"\\[dt]?frac\s*" + _GROUP + r"\s*" + _GROUP, r"((\1)/(\2))"),
        (r"\\sqrt\s*" + _GROUP, r" sqrt(\1)"),
        (r"_\{(\w+)\}", r"_\1"),
    )
]
_BRACKETS = str.maketrans("[]{}\u066b\u066c", "()().,")


def _character(character: str) -> str:
    if character.isdecimal():
        return str(unicodedata.decimal(character))
    name = unicodedata.name(character, "")
    if name.startswith("VULGAR"):
        return f"({unicodedata.normalize('NFKC', character)})"
    return (
        unicodedata.normalize("NFKC", character)
        if name.startswith(("MATHEMATICAL", "SUBSCRIPT", "SQUARE"))
        else character
    )


def cleaned(text: str) -> str:
    text = re.sub(r"(?<=[0-9]) *[\r\n\t]\s*(?=[0-9])", "; ", text)
    if not text.isascii():
        text = re.sub(r"([0-9]+)\s?([¼-¾⅐-⅞])", r"(\1+\2)", text)
        text = plain_signs("".join(map(_character, text)))
    for _ in range(3 if "\\" in text or "$" in text or "{" in text else 0):
        for pattern, replacement in _LATEX:
            text = pattern.sub(replacement, text)
    return " ".join(text.translate(_BRACKETS).split())
