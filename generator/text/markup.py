"""Markdown with $maths$, written out in a dialect. Raw HTML stays text."""

import re
import threading
from functools import cache, lru_cache
from itertools import accumulate

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markdown_it.tree import SyntaxTreeNode

from noslip.core import limits
from noslip.core.diagnostics.errors import NoslipError
from noslip.core.problem.values import SLOT, Slot
from noslip.core.units.unit import NO_UNIT
from noslip.generator.text.chemistry import with_chemistry
from noslip.generator.text.dialects import Dialect
from noslip.generator.text.maths import can_typeset

# Stands for the decimal point of a number that an author's Jinja worked out. No bank may hold it.
POINT = "\ufdd2"
# Around a result, in Markdown that noslip wrote.
_BOXED = re.compile("\ufdd3(.*?)\ufdd4", re.DOTALL)
BREAK = "\\\n"
# As in Pandoc, "$5 and $10" is money, and so is "$/kg". "$ x^2 $", spaced on both sides, is maths.
_MATHS = re.compile(
    r"\$\$(?P<display>(?:[^$\\]|\\.)+)\$\$"
    r"|\$(?![\s$]|/[a-zA-Z])(?P<inline>(?:[^$\\]|\\.)+)(?<!\s)\$(?![0-9])"
    r"|\$ (?=[^$]*[\\^_=])(?P<spaced>(?:[^$\\]|\\.)+) \$(?![0-9])"
    r"|\\\((?P<bracketed>.{1,2000}?)\\\)",
    re.DOTALL,
)
_TIMES = re.compile(r"(?<=[\w)\]²³\ufdd1])\*\*?(?=[\w(\[\ufdd0])")
# Not the length in \hspace{0.5em}.
_DECIMAL = re.compile(r"(?<![0-9.])[0-9]*\.[0-9]+(?![0-9]|\.[0-9]|(?:em|ex|pt|mu|cm|mm)[}\]])")
# markdown-it fills its tables of rules on first use, and another thread would see them half full.
_PARSING = threading.Lock()


def boxed(markdown: str) -> str:
    return f"\ufdd3{markdown}\ufdd4"


def literal(text: str) -> str:
    """Markdown that prints as this text."""
    return re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", " ".join(text.split()))


def _maths_rule(state: StateInline, silent: bool) -> bool:
    found = _MATHS.match(state.src, state.pos, state.posMax)
    if not found:
        return False
    if not silent:
        token = state.push("maths", "", 0)
        token.content, token.markup, token.info = found[str(found.lastgroup)], found[0], str(found.lastgroup)
    state.pos = found.end()
    return True


def _times_rule(state: StateInline, silent: bool) -> bool:
    """The stars of 2*3*4 are times signs, and open no emphasis."""
    found = _TIMES.match(state.src, state.pos, state.posMax)
    last = next((each for each in reversed(state.delimiters) if each.marker == ord("*")), None)
    if not found or (last and last.open and not last.close and last.length == len(found[0])):
        return False
    if not silent:
        state.pending += found[0]
    state.pos = found.end()
    return True


@cache
def _parser() -> MarkdownIt:
    parser = (
        MarkdownIt("commonmark", {"html": False}).enable("table").disable(["code", "reference", "lheading"])
    )
    parser.inline.ruler.before("escape", "maths", _maths_rule)
    parser.inline.ruler.before("emphasis", "times", _times_rule)
    return parser


@lru_cache(maxsize=4096)
def _tree(markdown: str, inline: bool) -> SyntaxTreeNode:
    with _PARSING:
        tokens = _parser().parseInline(markdown.strip()) if inline else _parser().parse(markdown)
    if any(
        max(accumulate(each.nesting for each in token.children or ()), default=0) > limits.TEXT_NESTING
        for token in tokens
    ):
        raise NoslipError(
            f"the text's emphasis is nested over the limit of {limits.TEXT_NESTING}.", "Write \\* for a star."
        )
    return SyntaxTreeNode(tokens)


def _with_stand_ins(latex: str) -> tuple[str, list[Slot]]:
    slots: list[Slot] = []

    def stand_in(found: re.Match[str]) -> str:
        slots.append(Slot.decode(found[1])._replace(in_maths=True))
        return rf"{{\text{{slot{len(slots) - 1}x}}}}"

    latex = re.sub(
        r"\\text\{[^{}]*\}", lambda text: SLOT.sub(r"}\g<0>\\text{", text[0]), with_chemistry(latex)
    )
    return SLOT.sub(stand_in, latex.replace(r"\text{}", "")), slots


def untypeset(markdown: str) -> list[str]:
    """The maths and images in a text that can only be shown as they were written."""
    return [
        SLOT.sub("...", node.markup) if node.type == "maths" else f"![{node.content}]"
        for node in _tree(markdown, False).walk()
        if node.type == "image"
        or (node.type == "maths" and not can_typeset(_with_stand_ins(node.content.replace(POINT, "."))[0]))
    ]


def _maths(node: SyntaxTreeNode, dialect: Dialect) -> str:
    latex = node.content.replace(POINT, ".")
    if dialect.comma:
        latex = re.sub(r"(?<=[0-9\ufdd1]), |(?<!\\), (?=-?[0-9\ufdd0])", "; ", latex)
        latex = _DECIMAL.sub(lambda number: str(Slot(number[0], "number")), latex)
    latex, slots = _with_stand_ins(latex)
    # A written number is filled in now, and a name's for each student.
    fills = [
        str(slot) if not _DECIMAL.fullmatch(slot.name) else dialect.maths_quantity(slot.name, NO_UNIT, False)
        for slot in slots
    ]
    if not can_typeset(latex):
        return dialect.escape(node.markup)
    written = dialect.maths(latex, node.info == "display")
    return re.sub(
        dialect.stand_in,
        lambda found: fills[n] if (n := int(found[1])) < len(slots) else found[0],
        written,
    )


def _write(node: SyntaxTreeNode, dialect: Dialect) -> str:
    kind = node.type
    if kind in ("text", "softbreak"):
        return dialect.escape(node.content) if kind == "text" else " "
    if kind == "maths":
        return _maths(node, dialect)
    if kind == "code_inline":
        return dialect.code(node.content)
    if kind == "fence":
        return dialect.wrap(
            "paragraph", dialect.wrap("hardbreak", "").join(map(dialect.code, node.content.splitlines()))
        )
    if kind == "table":
        rows = [row for section in node.children for row in section.children]
        return dialect.table([[_write(cell, dialect) for cell in row.children] for row in rows])
    children = [_write(child, dialect) for child in node.children]
    if kind in ("bullet_list", "ordered_list"):
        return dialect.items(children, kind == "ordered_list")
    content = "".join(children)
    if kind in ("link", "image") and node.markup != "autolink":
        return content + dialect.escape(f" ({node.attrs.get('href') or node.attrs.get('src')})")
    if kind == "heading":
        return dialect.wrap("paragraph", dialect.wrap("strong", content))
    return dialect.wrap(kind, content)


@lru_cache(maxsize=8192)
def written(markdown: str, dialect: Dialect, inline: bool) -> str:
    """Slots pass through, marked if they are in maths."""
    text = _write(_tree(markdown, inline), dialect).strip().replace(POINT, "," if dialect.comma else ".")
    return _BOXED.sub(lambda found: dialect.box(found[1]), dialect.tied(text))


def has_jinja(source: str) -> bool:
    return "{{" in source or "{%" in source or "#}" in source
