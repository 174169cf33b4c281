"""Reads everyday LaTeX, so that the converter, which takes long to load, is needed only for the rest."""

import re
from xml.etree.ElementTree import Element


def _commands(table: str) -> dict[str, str]:
    words = table.split()
    return {f"\\{name}": text for name, text in zip(words[::2], words[1::2], strict=True)}


_SYMBOLS = _commands(
    "alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ kappa κ lambda λ mu μ nu ν "
    "xi ξ pi π rho ρ sigma σ tau τ phi ϕ varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Pi Π "
    "Sigma Σ Phi Φ Psi Ψ Omega Ω ell ℓ hbar ℏ infty ∞ partial ∂ nabla ∇ circ ∘ times × cdot · div ÷ pm ± "
    "le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ approx ≈ propto ∝ ll ≪ gg ≫ to → rightarrow → cdots ⋯ ldots … int ∫ "
    "sum ∑ lbrack [ rbrack ] ln ln log log exp exp sin sin cos cos tan tan min min max max"
) | {"-": "−", "\\ ": "\xa0"}
_ACCENTS = _commands("bar ¯ overline ― hat ^ dot ˙ ddot ¨ vec → tilde ~")
_SPACES = (r"\,", r"\;", r"\quad", r"\qquad")
_TOKEN = re.compile(
    r"\\(?:text|operatorname)\{[a-zA-Z0-9]+\}|\\mathrm\{[a-zA-Z]+\}|\\mathit\{[a-zA-Z]{2,}\}"
    r"|\\left[(\[|]|\\right[)\]|]|\\[a-zA-Z]+|\\.|(?<=[_^])[0-9]|[0-9]+(?:\.[0-9]+)?|[^ ]"
)
_LEAF = re.compile(r"[a-zA-Z+=<>/,|!()\[\]]|[0-9]+(?:\.[0-9]+)?")
# The converter takes these for one token.
_LENGTH = re.compile(r"[0-9] *(?:in|mm|cm|pt|em|ex|pc|bp|dd|cc|sp|mu)")
_DEEPEST = 20


class _UncommonError(Exception):
    pass


def _element(tag: str, *children: Element, text: str | None = None) -> Element:
    element = Element(tag)
    element.text = text
    element.extend(children)
    return element


def _leaf(text: str) -> Element:
    return _element("mi", text=text)


class _Reader:
    def __init__(self, latex: str) -> None:
        # Last first, and "" is the end.
        self.tokens = ["", *reversed(_TOKEN.findall(latex))]

    def terms(self, closing: tuple[str, ...], depth: int) -> list[Element]:
        """Up to the closing token, which is left."""
        terms = []
        while self.tokens[-1] not in closing:
            base, scripts = self.atom(depth), dict[str, Element]()
            while self.tokens[-1] in ("_", "^") and self.tokens[-1] not in scripts:
                mark = self.tokens.pop()
                scripts[mark] = self.atom(depth)
            tag = "m" + "sub" * ("_" in scripts) + "sup" * ("^" in scripts)
            ordered = [scripts[mark] for mark in "_^" if mark in scripts]
            terms.append(_element(tag, base, *ordered) if scripts else base)
        return terms

    def group(self, depth: int) -> Element:
        if self.tokens[-1] != "{":
            raise _UncommonError
        return self.atom(depth)

    def atom(self, outer_depth: int) -> Element:
        token, depth = self.tokens.pop(), outer_depth + 1
        if depth > _DEEPEST:
            raise _UncommonError
        if token in _SYMBOLS or _LEAF.fullmatch(token):
            return _leaf(_SYMBOLS.get(token, token))
        if token in _SPACES:
            return _element("mspace")
        if token in _ACCENTS:
            return _element("mover", self.atom(depth), _leaf(_ACCENTS[token]))
        if token == r"\sqrt":
            return _element("msqrt", self.group(depth))
        if token == r"\frac":
            return _element("mfrac", self.group(depth), self.group(depth))
        if token == "{":
            terms = self.terms(("}",), depth)
            self.tokens.pop()
            return _element("mrow", *terms)
        if token in (r"\left(", r"\left[", r"\left|"):
            terms = self.terms((r"\right)", r"\right]", r"\right|"), depth)
            return _element("mrow", _leaf(token[-1]), *terms, _leaf(self.tokens.pop()[-1]))
        command, _, word = token.removesuffix("}").partition("{")
        if not word:
            raise _UncommonError
        if command == r"\text":
            return _leaf(word)
        return _element("mrow", *map(_leaf, [word] if command == r"\operatorname" else word))


def common_tree(latex: str) -> Element | None:
    """None if it is not everyday maths. It has enough of the converter's tree to give the same plain text."""
    body = latex.removeprefix(r"\displaystyle ")
    try:
        terms = [] if _LENGTH.search(latex) else _Reader(body).terms(("",), 0)
    except _UncommonError:
        return None
    row = _element("mrow" if body == latex else "mstyle", *terms)
    return _element("math", row) if terms else None
