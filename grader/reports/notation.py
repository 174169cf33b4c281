"""Numbers, symbols and ids as a reader writes them, and not as a program does."""

import re

from noslip.core.signs import TO_SUPERSCRIPT
from noslip.generator.text.dialects import Plain
from noslip.generator.text.maths import as_plain_text

_WITH_EXPONENT = re.compile(
    r"(?P<before>[/^÷]\s*)?(?<![\w.,])(?P<digits>[.,]?[0-9][0-9.,]*)[eE](?:\+|(?P<minus>[-−]))?0*(?P<power>[0-9]+)"
    r"(?![0-9]|[.,eE][-+]?[0-9])(?=(?P<after>\s*(?:\^|\*\*))?)"
)
_LOWERED = dict(zip("0123456789aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", strict=True))


def with_powers_of_ten(text: str) -> str:
    """Each 8.2e+04 becomes 8.2 × 10⁴, in brackets where a product would bind otherwise."""

    def written(found: re.Match[str]) -> str:
        power = ((found["minus"] or "") + found["power"]).translate(TO_SUPERSCRIPT)
        product = f"{found['digits']} × 10{power}"
        return f"{found['before'] or ''}({product})" if found["before"] or found["after"] else product

    return _WITH_EXPONENT.sub(written, text)


def id_in_words(name: str) -> str:
    """height-ignored is Height ignored. A first word that may be a symbol keeps its case."""
    words = re.sub(r"[-_]+", " ", name).strip() or name
    return words[0].upper() + words[1:] if re.match(r"[a-z]{3}", words) else words


def _subscript(found: re.Match[str]) -> str:
    text = found[1] or found[2]
    return "".join(map(_LOWERED.__getitem__, text)) if _LOWERED.keys() >= set(text) else f"({text})"


class _Prose(Plain):
    """Plain text in which a subscript is lowered, or bracketed if Unicode cannot lower it."""

    def maths(self, latex: str, display: bool) -> str:
        return re.sub(r"_(?:\(([^()]+)\)|([A-Za-z0-9α-ω]+))", _subscript, as_plain_text(latex))


PROSE = _Prose()
