"""An author's LaTeX maths, checked, and turned into MathML, Typst or plain text."""

import html
import re
import tempfile
import threading
from functools import cache, lru_cache
from typing import Any
from xml.etree.ElementTree import Element

from noslip.core.patterns import pattern
from noslip.core.signs import TO_SUPERSCRIPT
from noslip.generator.text.common_maths import common_tree

_DENIED = (
    "def let newcommand renewcommand newenvironment DeclareMathOperator href style class tag input include"
)
_ENVIRONMENTS = pattern(r"\\(?:begin|end)(?!\{(?:[pbvBV]?matrix|cases|array|split|aligned|gathered)\})")
_ATTRIBUTES = (
    "accent accentunder columnalign displaystyle fence form linethickness lspace mathvariant maxsize"
)
_ATTRIBUTES += " minsize movablelimits rspace scriptlevel stretchy width"
_TALL = ("mfrac", "mtable", "msqrt", "mroot", "munder", "munderover", "msubsup")
_BEFORE_A_SIGN = frozenset("=<>≤≥≈([,×")
_ARITY = {
    "mfrac": 2,
    "msup": 2,
    "msub": 2,
    "msubsup": 3,
    "mroot": 2,
    "mover": 2,
    "munder": 2,
    "munderover": 3,
}
_ACCENTS = {
    "¯": "\u0304",
    "―": "\u0304",
    "˙": "\u0307",
    "^": "\u0302",
    "~": "\u0303",
    "→": "\u20d7",
    "¨": "\u0308",
}
# A Typst compiler that is busy raises the same error as for bad maths.
_COMPILING = threading.Lock()


@cache
def _known_commands() -> frozenset[str]:
    from latex2mathml import commands

    text = " ".join(repr(value) for name, value in vars(commands).items() if name.isupper())
    return frozenset(re.findall(r"\\\\([a-zA-Z]+)", text)) - set(_DENIED.split())


def _is_known(command: str) -> bool:
    from latex2mathml.symbols_parser import convert_symbol

    return command in _known_commands() or (
        command not in _DENIED.split() and bool(convert_symbol("\\" + command))
    )


def _for_mathml(latex: str) -> str:
    """The converter lacks these two environments, and would set these names in italics."""
    latex = latex.replace("{aligned}", "{split}").replace("{gathered}", "{matrix}")
    return re.sub(r"\\(?:operatorname|mathrm(?=\{.\}))\{([A-Za-z0-9]+)\}", r"{\\text{\1}}", latex)


@lru_cache(maxsize=4096)
def parse_maths(latex: str) -> Element | None:
    """None for maths that cannot be typeset, or that could make TeX do more than typeset."""
    from latex2mathml.converter import convert_to_element

    bare, level = re.sub(r"\\[^a-zA-Z]", "", latex), 0
    for character in bare:
        level += (character == "{") - (character == "}")
        if not 0 <= level <= 100:
            return None
    if level or re.search(r"[#%$]|\^\^|\\$", bare) or re.search(r"(?<!\\)\\[()\[\]]", latex):
        return None
    if _ENVIRONMENTS.search(latex) or not all(map(_is_known, re.findall(r"\\([a-zA-Z]+)", bare))):
        return None
    try:
        tree = convert_to_element(_for_mathml(latex))
        plain_text(tree)
    except Exception:  # The library raises many unrelated types for malformed input.
        return None
    return tree if all(len(each) == _ARITY.get(each.tag, len(each)) for each in tree.iter()) else None


def can_typeset(latex: str) -> bool:
    return common_tree(latex) is not None or parse_maths(latex) is not None


def as_mathml(latex: str) -> str:
    return _mathml(_converted(latex))


def as_plain_text(latex: str) -> str:
    tree = common_tree(latex)
    return plain_text(_converted(latex) if tree is None else tree)


def _converted(latex: str) -> Element:
    tree = parse_maths(latex)
    assert tree is not None, "only for maths that can be typeset"
    return tree


def _own_text(element: Element) -> str:
    text = re.sub(r"&#x([0-9A-Fa-f]{1,5});", lambda code: chr(int(code[1], 16)), element.text or "")
    return re.sub(r"\\([%&#_$])", r"\1", text)


def _mathml(element: Element) -> str:
    # Written out here because the library's own serialiser lets <tags> in \text through.
    kept = [name for name in element.attrib if name in _ATTRIBUTES.split()]
    attributes = "".join(f' {name}="{html.escape(element.attrib[name])}"' for name in kept)
    text = _own_text(element)
    if element.tag == "mo" and text == "/":
        attributes = ' lspace="0" rspace="0"'
    elif element.tag == "mo" and text == "¯":
        attributes = ' stretchy="false"'
    elif element.tag == "mover" and _own_text(element[1]) in _ACCENTS:
        # Otherwise a browser shrinks a bar until it looks like a dot.
        attributes = ' accent="true"'
    elif element.tag == "mi" and not attributes and re.fullmatch("[Α-Ω]", text):
        attributes = ' mathvariant="normal"'
    inner = [_mathml(child) for child in element]
    if element.tag == "mrow" and not any(each.tag in _TALL for each in element.iter()):
        # A stretchy bracket is set loosely even where it need not grow.
        inner = [each.replace('<mo stretchy="true" fence', '<mo stretchy="false" fence') for each in inner]
    for at in range(1, len(inner)) if element.tag in ("mrow", "mstyle") else ():
        # A browser would space the sign of "= −x" as it does that of "a − x".
        if element[at - 1].tag == "mo" and _own_text(element[at - 1]) in _BEFORE_A_SIGN:
            inner[at] = inner[at].replace("<mo>−", '<mo form="prefix">−', int(element[at].tag == "mo"))
        # A browser leaves no gap in "sin x".
        if _is_function(element[at - 1]) and element[at].tag in ("mi", "mn", "msub", "msup", "mfrac"):
            inner[at] = '<mspace width="0.167em"></mspace>' + inner[at]
    return f"<{element.tag}{attributes}>{html.escape(text)}{''.join(inner)}</{element.tag}>"


def _is_function(element: Element) -> bool:
    name = element[0] if element.tag in ("msub", "msup") else element
    return name.tag == "mi" and len(_own_text(name)) > 1


def _is_one_factor(element: Element) -> bool:
    if element.tag in ("mrow", "mstyle"):
        return len(element) == 1 and _is_one_factor(element[0])
    return element.tag != "mfrac"


def plain_text(element: Element) -> str:
    def grouped(text: str) -> str:
        single = re.fullmatch(r"[\w.\u0300-\u036f]+|\([^()]*\)", text)
        return text if single and not re.match(r"[0-9.]+[^\W\d]", text) else f"({text})"

    def term(child: Element, text: str) -> str:
        """In brackets if it is a product, so that a/(bc) is not taken for (a/b)c."""
        return grouped(text) if _is_one_factor(child) or re.fullmatch(r"\([^()]*\)", text) else f"({text})"

    def raised(text: str) -> str:
        if re.fullmatch("[0-9+−]+", text):
            return text.translate(TO_SUPERSCRIPT)
        return {"∘": "°", "′": "′", "n": "ⁿ"}.get(text) or "^" + grouped(text)

    tag, inner = element.tag, [plain_text(child) for child in element]
    for at in range(1, len(inner)) if tag in ("mrow", "math") else ():
        if inner[at - 1] == "/" and element[at].tag == "mfrac":
            inner[at] = f"({inner[at].strip()})"
        elif element[at - 1].tag == "msub" and inner[at][:1].isalnum():
            inner[at] = " " + inner[at]
    parts = [each.strip() for each in inner]
    if tag == "mfrac" and element.get("linethickness") == "0":
        return f"{grouped(parts[0])} choose {grouped(parts[1])}"
    if tag == "mfrac":
        return f" {grouped(parts[0])}/{term(element[1], parts[1])} "
    if tag in ("msub", "munder", "msubsup", "munderover"):
        return f"{parts[0]}_{grouped(parts[1])}" + "".join(map(raised, parts[2:]))
    if tag in ("msup", "mover"):
        power = raised(parts[1].replace(" ", ""))
        base = term(element[0], parts[0]) if parts[1] in _ACCENTS else parts[0]
        return base + (
            _ACCENTS.get(parts[1]) or (f"^{term(element[1], parts[1])} " if power[0] == "^" else power)
        )
    if tag in ("msqrt", "mroot"):
        return f"√({''.join(inner).strip()})" if tag == "msqrt" else f"({parts[0]})^(1/{parts[1]})"
    if tag == "mtr" and len(element) and element[0].get("columnalign") == "right":
        return " ".join(parts)
    if tag in ("mspace", "mtable", "mtr"):
        return " " + {"mtable": "; ", "mtr": ", "}.get(tag, "").join(parts)
    text = _own_text(element).replace("\xa0", " ")
    if text and text in "=<>≤≥≈≠×÷+−∝":
        return f" {text} "
    joined = re.sub(" +", " ", text + "".join(inner)).replace("( ", "(").replace(" )", ")")
    return re.sub(r"(^ ?|\(|= )− ", r"\1−", joined).strip() if tag == "math" else joined


@lru_cache(maxsize=4096)
def typst_maths(latex: str) -> str | None:
    """None where the converter fails, or its result could run Typst code."""
    import tex2typst

    latex = latex.replace("{split}", "{aligned}").replace("{gathered}", "{aligned}").replace(r"\boxed", "")
    try:
        converted = str(tex2typst.tex2typst(latex.replace('"', "”")))
    except ValueError:
        return None
    code = re.sub(r'\\.|"(?:[^"\\]|\\.)*"|#none|#h\(-?[0-9.]+(?:em|pt)\)', "", converted)
    return converted if not re.search(r'[#$"]|//|/\*', code) and _compiles(f"${converted}$") else None


@cache
def _empty_root() -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory(prefix="noslip-")


@cache
def _bare_compiler() -> Any:
    import typst

    return typst.Compiler(root=_empty_root().name, ignore_system_fonts=True)


def _compiles(source: str) -> bool:
    try:
        with _COMPILING:
            _bare_compiler().compile(source.encode(), format="svg")
    except RuntimeError:
        return False
    return True
