"""Undoes the ways of writing that do not change an answer: LaTeX, other scripts' digits, odd spaces."""

import re
import unicodedata

from noslip.core.patterns import pattern
from noslip.core.signs import plain_signs

_GROUP = r"\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}"
_SIUNITX = (
    "per|squared?|cubic|cubed|met(?:re|er)|second|minute|hour|(?:kilo)?gram|tonne|lit(?:re|er)|newton|pascal"
    "|joule|watt|hertz|volt|ampere|ohm|farad|henry|coulomb|tesla|weber|siemens|kelvin|celsius|mole|radian"
    "|percent|electronvolt|[kcm]?m|kg|s|k?Pa|MPa|k?[NJWV]|Hz"
    r"|bar(?=\s*(?:$|[}/]))"
)
_LATEX = [
    (pattern(source), replacement)
    for source, replacement in (
        (r"\$|\\[()\[\]]|\\(?:left|right|displaystyle)(?![a-z])|\\!", ""),
        (r"\{,\}", ","),
        (r"\\(?:SI|qty)(?:\[[^\]]*\])?" + _GROUP + r"\s*" + _GROUP, r"\1 \2"),
        (r"\\(?:si|unit|num)(?:\[[^\]]*\])?" + _GROUP, r" \1"),
        (r"\\ang" + _GROUP, r"\1°"),
        (r"\\tothe" + _GROUP, r"^\1"),
        (r"\\(giga|mega|kilo|hecto|deci|centi|milli|micro|nano|pico)\s*\\", r" \1"),
        (rf"\\({_SIUNITX})(?![a-z])", r" \1"),
        (r"(?<=[\w}])~", " "),
        (r"\\div", "/"),
        (r"\\pm", "±"),
        (r"\\sim(?:eq)?", "≈"),
        (r"\\[dt]?frac\s*([0-9])([0-9])", r"\\frac{\1}{\2}"),
        (r"\\sqrt\s*\[([0-9]+)\]\s*" + _GROUP, r"((\2)^(1/\1))"),
        (r"\\sqrt\s*([0-9])(?![0-9])", r" sqrt(\1)"),
        (r"\^\s*(?:\{\\circ\}|\\circ)\s*|\\degree\s*", "°"),
        (
            r"\\(?:text|textrm|mathrm|mathit|mathbf|textbf|textit|mathsf|underline|rm|mbox|boxed|operatorname|bar|overline)\s*"
            + _GROUP,
            r"\1",
        ),
        (r"\\(?:times|cdot)", "*"),
        (r"\\approx", "≈"),
        (r"\\[,;: ]|\\quad", " "),
        (r"\\%", "%"),
        (r"\\(?:[dtcs]|nice)?frac\s*" + _GROUP + r"\s*" + _GROUP, r"((\1)/(\2))"),
        (r"\\sqrt\s*" + _GROUP, r" sqrt(\1)"),
        (r"_\{(\w+)\}", r"_\1"),
    )
]
_BRACKETS = str.maketrans("[]{}\u066b\u066c\u060c\u066a", "()().,,%")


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
    text = re.sub(r"<sup>([^<>]+)</sup>", r"^(\1)", text)
    if not text.isascii():
        text = re.sub(r"([0-9]+)\s?([¼-¾⅐-⅞])", r"(\1+\2)", text)
        text = plain_signs("".join(map(_character, text)))
    for _ in range(3 if "\\" in text or "$" in text or "{" in text else 0):
        for each, replacement in _LATEX:
            text = each.sub(replacement, text)
    return " ".join(text.translate(_BRACKETS).split())
