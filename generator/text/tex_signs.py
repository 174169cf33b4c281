"""Characters that pdfLaTeX cannot read, or takes as commands, written so that it can."""

import re
import unicodedata

from noslip.core.patterns import pattern

_SIGNS = {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "[": "{[}",
    "]": "{]}",
    "₹": r"Rs.\,",
}
_SIGNS |= {
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    **{c: "\\" + c for c in "#$%&_{}"},
}
_COMMANDS = {
    each[0]: "\\" + each[1:]
    for each in (
        "≤le ≥ge ⩽leqslant ⩾geqslant ≪ll ≫gg ≈approx ≃simeq ∼sim ≠ne ≡equiv ∝propto ∓mp √surd ∞infty ∑sum "
        "∏prod ∫int ∂partial ∇nabla ∆Delta ∠angle ⊥perp ∥parallel ∈in ∩cap ∪cup ∴therefore ⋅cdot ∙cdot ∘circ "
        "↔leftrightarrow ⇌rightleftharpoons ⇒Rightarrow ⇔Leftrightarrow ℓell ℏhbar ϕphi ϵepsilon ϑvartheta "
        "ςvarsigma ✓checkmark \u2126Omega"
    ).split()
} | {"−": "-", "′": "{}'", "″": "{}''"}
_ACCENTS = {"\u0304": "bar", "\u0305": "bar", "\u0302": "hat", "\u0307": "dot", "\u20d7": "vec"}
_GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ"
_CHARACTER = pattern(f"(?s).[{''.join(_ACCENTS)}]?")


def _command(character: str) -> str | None:
    """As maths, for a sign, a Greek letter, a raised or lowered one, or one with an accent as in x̄."""
    character = "m\u0307" if character == "ṁ" else character
    if len(character) > 1:
        letter = _command(character[0]) or character[0]
        return rf"\{_ACCENTS[character[1]]}{{{letter}}}" if character[0].isalpha() else None
    kind, plain = (
        unicodedata.decomposition(character).partition(" ")[0],
        unicodedata.normalize("NFKC", character),
    )
    if kind in ("<super>", "<sub>") and re.fullmatch("[0-9a-z+−]", plain) and character not in "ªº":
        return f"{{}}{'^' if kind == '<super>' else '_'}{{{plain.replace('−', '-')}}}"
    if character in _GREEK:
        name = unicodedata.name(character).split()[-1].lower().replace("lamda", "lambda")
        return "\\" + (name.title() if character.isupper() else name)
    return _COMMANDS.get(character)


def _escaped(character: str) -> str:
    if command := _command(character):
        return rf"\ensuremath{{{command}}}"
    return "".join(_SIGNS.get(each, each) for each in character)


def tex_text(text: str) -> str:
    return _CHARACTER.sub(lambda found: _escaped(found[0]), text.replace("\n", " "))


def tex_maths(latex: str) -> str:
    """A character such as ° or £ is known to pdfLaTeX only as text."""

    def written(found: re.Match[str]) -> str:
        if found[0].isascii():
            return found[0]
        return _escaped(found[0]) if _command(found[0]) else rf"\text{{{_escaped(found[0])}}}"

    return _CHARACTER.sub(written, latex)
