"""How each output format writes text, maths and quantities. Users' text always goes through `escape`."""

import html
import re
import string
import textwrap
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import ClassVar

from noslip.core.units.amounts import laid_out, with_commas
from noslip.core.units.unit import Unit
from noslip.generator.text.maths import as_mathml, as_plain_text, typst_maths
from noslip.generator.text.tex_signs import tex_maths, tex_text


class Plain:
    # For each Markdown element: what comes before and after its content.
    wraps: ClassVar[Mapping[str, tuple[str, str]]] = {
        "paragraph": ("", "\n\n"),
        "hardbreak": ("\n", ""),
        "box": ("[ ", " ]"),
    }
    # How the stand-in for a slot comes out of `maths`.
    stand_in = r"slot([0-9]+)x"
    # Whether options are shown with letters.
    has_letters = True

    def __init__(self, comma: bool = False) -> None:
        # Whether the decimal mark is a comma.
        self.comma = comma

    def escape(self, text: str) -> str:
        return text

    def decimals(self, text: str) -> str:
        """A text of our own, such as 1.5 marks, with the right decimal mark."""
        return with_commas(text) if self.comma else text

    def quoted(self, text: str) -> str:
        return self.escape(text).replace('"', "&quot;")

    def wrap(self, element: str, content: str) -> str:
        before, after = self.wraps.get(element, ("", ""))
        return before + content + after

    def box(self, content: str) -> str:
        """Around a result."""
        return self.wrap("box", content)

    def code(self, text: str) -> str:
        return self.wrap("code", self.escape(text))

    def tied(self, text: str) -> str:
        """So that no line starts with the punctuation that follows some maths."""
        return text

    def maths(self, latex: str, display: bool) -> str:
        return self.escape(as_plain_text(latex))

    def quantity(self, number: str, unit: Unit) -> str:
        return str(laid_out(number, unit, self.comma)).replace("$", self.escape("$"))

    def maths_quantity(self, number: str, unit: Unit, bracketed: bool) -> str:
        return f"({self.quantity(number, unit)})" if bracketed else self.quantity(number, unit)

    def items(self, items: list[str], ordered: bool) -> str:
        marks = [f"{position}. " if ordered else "- " for position in range(1, len(items) + 1)]
        lines = (
            mark + textwrap.indent(item, " " * len(mark)).strip()
            for mark, item in zip(marks, items, strict=True)
        )
        return "\n".join(lines) + "\n\n"

    def table(self, rows: list[list[str]]) -> str:
        lines = [f"| {' | '.join(row)} |" for row in rows]
        return "\n".join([lines[0], "|---" * len(rows[0]) + "|", *lines[1:]]) + "\n\n"


@lru_cache(maxsize=512)
def _unit_latex(unit: str) -> str:
    text = re.sub(r"\^([-0-9.,]+)", r"^{\1}", unit.strip()).replace("_", r"\_")
    for sign, command in (
        ("*", r"{\cdot}"),
        ("µ", r"\mu "),
        ("Ω", r"\Omega "),
        ("°", r"{}^{\circ}"),
        ("%", r"\%"),
        (",", "{,}"),
        ("€", r"\text{€}"),
        ("Å", r"\text{Å}"),
    ):
        text = text.replace(sign, command)
    return (r"\ " if unit[0] == " " else "") + rf"\mathrm{{{text}}}" if text else ""


class _WritesLatex(Plain):
    stand_in = r"\\text\{slot([0-9]+)x\}"
    currencies: ClassVar[Mapping[str, str]] = {"$": r"\$", **{sign: rf"\text{{{sign}}}" for sign in "€£₹"}}

    def maths_quantity(self, number: str, unit: Unit, bracketed: bool) -> str:
        minus, currency, digits, exponent, after = laid_out(number, unit, self.comma)
        text = minus + self.currencies.get(currency, "") + digits.replace(",", "{,}").replace("\xa0", r"\,")
        text += (rf" \times 10^{{{exponent}}}" if exponent else "") + _unit_latex(after)
        return f"({text})" if bracketed else text


class Markdown(_WritesLatex):
    wraps: ClassVar = {**Plain.wraps, "strong": ("**", "**"), "em": ("*", "*"), "hardbreak": ("\\\n", "")}

    def escape(self, text: str) -> str:
        return re.sub(r"[\\`*\[\]<>$|~]|(?<![^\W_])_|_(?![^\W_])|&(?=[\w#])|^#", r"\\\g<0>", text)

    def maths(self, latex: str, display: bool) -> str:
        latex = " ".join(latex.replace("<", "< ").split())
        return f"$${latex}$$" if display else f"${latex}$"

    def box(self, content: str) -> str:
        maths = re.fullmatch(r"\$([^$]+)\$", content)
        return rf"$\boxed{{{maths[1]}}}$" if maths else self.wrap("strong", content)


_OPEN, _CLOSE = (f'<mo stretchy="false">{bracket}</mo>' for bracket in "()")
_PUNCTUATED = re.compile(r"<math>(?:(?!</math>).)*</math>[.,;:)]+")


class Html(Plain):
    wraps: ClassVar[Mapping[str, tuple[str, str]]] = {
        "paragraph": ("<p>", "</p>\n"),
        "hardbreak": ("<br>", ""),
        "box": ('<span class="boxed">', "</span>"),
        **{tag: (f"<{tag}>", f"</{tag}>") for tag in ("strong", "em", "code", "blockquote")},
    }
    stand_in = r"<mtext>slot([0-9]+)x</mtext>"

    def escape(self, text: str) -> str:
        return html.escape(text)

    def tied(self, text: str) -> str:
        return _PUNCTUATED.sub(r'<span class="quantity">\g<0></span>', text)

    def maths(self, latex: str, display: bool) -> str:
        return as_mathml(latex).replace("<math>", '<math display="block">', int(display))

    def quantity(self, number: str, unit: Unit) -> str:
        return f'<span class="quantity">{super().quantity(number, unit).replace("-", "−")}</span>'

    def maths_quantity(self, number: str, unit: Unit, bracketed: bool) -> str:
        laid = laid_out(number, unit, self.comma)
        text = f"<mn>{laid.minus and '−'}{laid.currency}{laid.digits}</mn>" * bool(number)
        if laid.exponent:
            text += f"<mo>×</mo><msup><mn>10</mn><mn>{laid.exponent.replace('-', '−')}</mn></msup>"
        if laid.unit:
            text += f"<mtext>{laid.pretty_unit.replace(' ', '&nbsp;')}</mtext>"
        return f"<mrow>{_OPEN}{text}{_CLOSE}</mrow>" if bracketed else f"<mrow>{text}</mrow>"

    def items(self, items: list[str], ordered: bool) -> str:
        tag = "ol" if ordered else "ul"
        return f"<{tag}>{''.join(f'<li>{item}</li>' for item in items)}</{tag}>"

    def table(self, rows: list[list[str]]) -> str:
        tags = ["th"] + ["td"] * (len(rows) - 1)
        lines = (
            "".join(f"<{tag}>{cell}</{tag}>" for cell in row) for tag, row in zip(tags, rows, strict=True)
        )
        return f'<table class="table">{"".join(f"<tr>{line}</tr>" for line in lines)}</table>'


class Moodle(_WritesLatex, Html):
    currencies: ClassVar = {**_WritesLatex.currencies, "$": r"\&#36;"}
    has_letters = False
    # A character of every emoticon, of cloze's {1:...} and {#1}, and of the maths delimiters.
    _ACTIVE = re.compile(
        r"[{\\$]|\((?=(?:[ynh ]|heart|martin)\))|-(?=[)(\[\]DPpIXo/.|])|:(?=[()]|o\))|@(?=@)"
    )

    def escape(self, text: str) -> str:
        return self._ACTIVE.sub(lambda found: f"&#{ord(found[0])};", html.escape(text, quote=False))

    def maths(self, latex: str, display: bool) -> str:
        latex = re.sub(
            r"\{(?=[0-9]*:|#)", "{ ", html.escape(" ".join(latex.replace("<", "< ").split()), quote=False)
        )
        return rf"\[{latex}\]" if display else rf"\({latex}\)"

    def quantity(self, number: str, unit: Unit) -> str:
        return Plain.quantity(self, number, unit)

    def box(self, content: str) -> str:
        maths = re.fullmatch(r"\\\(((?:(?!\\\)).)+)\\\)", content)
        return rf"\(\boxed{{ {maths[1]}}}\)" if maths else self.wrap("strong", content)


class MoodlePopup(Plain):
    """Feedback on a cloze part, where Moodle typesets nothing."""

    def escape(self, text: str) -> str:
        return MOODLE.escape(text)


class Tex(_WritesLatex):
    # pdfLaTeX has no rupee sign.
    currencies: ClassVar = {**_WritesLatex.currencies, "₹": r"\text{Rs.}\,"}
    wraps: ClassVar = {
        **Plain.wraps,
        "hardbreak": ("\\newline\n", ""),
        "strong": (r"\textbf{", "}"),
        "em": (r"\emph{", "}"),
        "code": (r"\texttt{", "}"),
        "box": (r"\fbox{", "}"),
    }

    def escape(self, text: str) -> str:
        return tex_text(text)

    def maths(self, latex: str, display: bool) -> str:
        latex = tex_maths(" ".join(latex.split()))
        return rf"\[{latex}\]" if display else rf"\({latex}\)"

    def quantity(self, number: str, unit: Unit) -> str:
        return rf"\({self.maths_quantity(number, unit, False)}\)"

    def items(self, items: list[str], ordered: bool) -> str:
        kind = "enumerate" if ordered else "itemize"
        return (
            f"\\begin{{{kind}}}\n"
            + "".join(f"\\item {item.strip()}\n" for item in items)
            + f"\\end{{{kind}}}\n\n"
        )

    def table(self, rows: list[list[str]]) -> str:
        body = "".join(" & ".join(row) + " \\\\ \\hline\n" for row in rows)
        return f"\\begin{{tabular}}{{{'|l' * len(rows[0])}|}}\\hline\n{body}\\end{{tabular}}\n\n"


_TYPST_ESCAPES = str.maketrans(
    {sign: f"\\{sign}" for sign in string.punctuation.replace(",", "")}
    | dict.fromkeys("\n\r\x0b\x0c\x85\u2028\u2029", " ")
)


class Typst(Plain):
    wraps: ClassVar = {
        **Plain.wraps,
        "hardbreak": ("\\\n", ""),
        "strong": ("#strong[", "];"),
        "em": ("#emph[", "];"),
        "box": ("#box(stroke: 0.7pt, inset: (x: 5pt, y: 4pt))[", "];"),
    }
    stand_in = r'"slot([0-9]+)x"'

    def escape(self, text: str) -> str:
        return text.translate(_TYPST_ESCAPES)

    def quoted(self, text: str) -> str:
        return text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")

    def maths(self, latex: str, display: bool) -> str:
        converted = typst_maths(latex)
        if converted is None:
            pieces = re.split(r"(slot[0-9]+x)", self.quoted(as_plain_text(latex)))
            converted = " ".join(f'"{piece}"' for piece in pieces if piece)
        # On one line, no text can pass for a seam of templates/sheet.typ.
        converted = converted.replace("\n", " ")
        # A sum that goes on from the last piece of maths starts with a plus, and not with a sign.
        if latex.startswith((r"\displaystyle {} +", r"\displaystyle {} -")):
            converted = re.sub(r"^display\([+-]", r"\g<0> med ", converted)
        if not display and converted.strip().startswith('"slot'):
            # A slot is filled with a space on each side, which alone would make this a display.
            converted = f"zws{converted.strip()}"
        return f"$ {converted} $" if display else f"${converted.strip()}$"

    def quantity(self, number: str, unit: Unit) -> str:
        return f"#box[{self.escape(str(laid_out(number, unit, self.comma)).replace('-', '−'))}];"

    def maths_quantity(self, number: str, unit: Unit, bracketed: bool) -> str:
        laid = laid_out(number, unit, self.comma)
        digits = laid.currency + laid.digits
        after = "\u2009" * laid.unit.startswith(" ") + laid.pretty_unit.strip()
        if digits and not laid.exponent:
            # One piece of text is set sooner than digits, a space and a unit.
            digits, after = digits + after, ""
        text = laid.minus + (digits if re.fullmatch("[0-9.]+", digits) else f'"{digits}"')
        text += f" times 10^({laid.exponent})" if laid.exponent else ""
        text += f'upright("{after}")' if after else ""
        return f" lr(({text})) " if bracketed else f" lr({text}) "

    def items(self, items: list[str], ordered: bool) -> str:
        return f"#{'enum' if ordered else 'list'}({', '.join(f'[{item.strip()}]' for item in items)})\n\n"

    def table(self, rows: list[list[str]]) -> str:
        return (
            f"#table(columns: {len(rows[0])}, {', '.join(f'[{cell}]' for row in rows for cell in row)})\n\n"
        )


Dialect = Plain
PLAIN, HTML, MOODLE, MOODLE_POPUP, TYPST = Plain(), Html(), Moodle(), MoodlePopup(), Typst()
# By the ending of the templates that are written in each.
BY_FORMAT: Mapping[str, Dialect] = {"html": HTML, "typ": TYPST, "md": Markdown(), "txt": PLAIN, "tex": Tex()}


@cache
def with_decimal(dialect: Dialect, setting: str) -> Dialect:
    """The dialect for an assignment's `decimal`."""
    return type(dialect)(comma=True) if setting == "comma" and not dialect.comma else dialect
