"""Cuts a page's Typst source into blocks, and gathers the blocks that differ only in their digits."""

import re
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from noslip.generator.text.dialects import TYPST

# As templates/sheet.typ writes them.
_SEAM = b"\n// seam\n"
_OPENING = re.compile(rb"#block\(above: ([0-9.]+)em, sticky: (\w+), breakable: (\w+),")
_STUDENT = re.compile(rb"#metadata\[(.*)\] <student-id>")
_FIGURE = re.compile(rb'(?<=image\()"([0-9a-f]{16}\.[a-z]+)"')
_POINTS_IN_EM = 11
# A larger one stays in its file, or every student would have a copy of it in memory.
_DRAWING_BYTES = 50_000

_DIGITS = b"0123456789"
# UTF-8 has no use for these ten bytes, so they can stand for digits that are not printed.
_HIDDEN = bytes(range(0xF6, 0x100))
_HIDE, _REVEAL = bytes.maketrans(_DIGITS, _HIDDEN), bytes.maketrans(_HIDDEN, _DIGITS)
_BLANK = bytes.maketrans(_DIGITS, b"0" * 10)
# A copy of a label might be drawn where its digits cannot be found, and so keep those of the proof.
_COPIES = re.compile(rb"[<:](?:use|tref)\b")
_TAG = re.compile(rb"(<[^>]*>)")


class Flow(NamedTuple):
    # In points.
    above: float
    # It stays on the page of the next block.
    is_sticky: bool
    is_breakable: bool


class Manuscript(NamedTuple):
    preamble: bytes
    student: bytes
    blocks: list[bytes]


class Cutter:
    def __init__(self, drawings: Mapping[str, bytes]) -> None:
        """`drawings` has the SVG figures by name. They go into their blocks, since their labels vary too."""
        self.drawings, self._figure = drawings, cache(self._new_figure)

    def cut(self, source: str) -> Manuscript:
        whole = _FIGURE.sub(lambda found: self._figure(found[1]), source.encode(errors="replace"))
        preamble, *blocks = whole.split(_SEAM)
        if not (blocks and (student := _STUDENT.match(blocks[0]))):
            raise ValueError("the page has no seams")
        return Manuscript(preamble, student[1], [blocks[0][student.end() :], *blocks[1:]])

    def _new_figure(self, name: bytes) -> bytes:
        svg = self.drawings.get(name.decode())
        if svg is None or len(svg) > _DRAWING_BYTES or _COPIES.search(svg):
            return b'"%b"' % name.translate(_HIDE)
        pieces = _TAG.split(TYPST.quoted(svg.decode()).encode())
        pieces[1::2] = [tag.translate(_HIDE) for tag in pieces[1::2]]
        return b'bytes("%b")' % b"".join(pieces)


@lru_cache(maxsize=1024)
def flow_of(block: bytes) -> Flow:
    """The heading has no opening, and is first on its page."""
    if not (opening := _OPENING.match(block)):
        return Flow(0, False, True)
    return Flow(float(opening[1]) * _POINTS_IN_EM, opening[2] == b"true", opening[3] == b"true")


def families(blocks: Iterable[bytes]) -> list[list[bytes]]:
    """Each holds distinct blocks that are alike but for their digits."""
    found: dict[tuple[bytes, Flow], list[bytes]] = {}
    for block in dict.fromkeys(blocks):
        found.setdefault((block.translate(_BLANK), flow_of(block)), []).append(block)
    return list(found.values())


def as_source(block: bytes) -> str:
    return block.translate(_REVEAL).decode()
