"""Rewrites mhchem's \\ce{...} as plain LaTeX, since no converter here knows it."""

import re

from noslip.core.patterns import pattern

_SIGNS = {
    "+": "+",
    "=": "=",
    "->": r"\rightarrow",
    "<-": r"\leftarrow",
    "<->": r"\leftrightarrow",
    "<=>": r"\rightleftharpoons",
}
_SPECIES = pattern(
    r"(?P<count>[0-9/]*)(?P<atoms>e|[A-Z(\[][A-Za-z0-9()\[\]*]*?)"
    r"(?:\^\{?(?P<charge>[0-9]*[+-])\}?|(?P<sign>[+-]))?(?P<state>\((?:aq|s|l|g)\))?"
)


def _word(word: str) -> str | None:
    if word in _SIGNS or re.fullmatch("[0-9/]+", word):
        return _SIGNS.get(word, word + r"\,")
    if not (found := _SPECIES.fullmatch(word)):
        return None
    atoms = re.sub(r"(?<![*0-9])[0-9]+", r"_{\g<0>}", found["atoms"]).replace("*", r"\cdot ")
    charge = found["charge"] or found["sign"]
    species = atoms + (f"^{{{charge}}}" if charge else "") + (found["state"] or "")
    return (found["count"] and found["count"] + r"\,") + rf"\mathrm{{{species}}}"


def with_chemistry(latex: str) -> str:
    """What is not plain species and arrows is left, and so is reported as maths that cannot be typeset."""

    def rewritten(found: re.Match[str]) -> str:
        words = [_word(each) for each in found[1].split()]
        return found[0] if None in words else f"{{{' '.join(filter(None, words))}}}"

    return re.sub(r"\\ce\{((?:[^{}]|\{[^{}]*\})+)\}", rewritten, latex)
