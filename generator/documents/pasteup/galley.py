"""Has Typst set one block of each family, and finds where each digit of its source is drawn.

It is set twice. A digit that varies within the family is given its own pair of values, one for each proof,
so that a glyph's two values say which digit it shows.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from noslip.generator.documents.pasteup.blocks import as_source
from noslip.generator.documents.pasteup.cuttings import TypstPdf
from noslip.generator.documents.pasteup.lettering import IN_UNICODE, UNICODE, Digit, Glyph, lettering_of
from noslip.generator.documents.pasteup.stencil import Blank, Stencil

_PAIRS = [(first, (first + step) % 10) for step in range(1, 10) for first in range(10)]
# The ten digits in each style. Those of one style are all of one width, so any can stand in for another.
_SPECIMEN = b"@ *@* _@_ *_@_* $@_(@_@)$".replace(b"@", b"0123456789")
# A PDF's page is never under this many points tall, and a rule has no height at all.
_HEADROOM = 3
_ZERO = ord("0")


class _Family(NamedTuple):
    blocks: Sequence[bytes]
    # The offsets at which they differ.
    varied: list[int]

    def proof(self, which: int) -> bytes:
        block = bytearray(self.blocks[0])
        for offset, pair in zip(self.varied, _PAIRS, strict=False):
            block[offset] = _ZERO + pair[which]
        return bytes(block)


def _markable(blocks: Sequence[bytes]) -> list[_Family]:
    """A family that varies in more places than there are pairs is broken up."""
    table = np.frombuffer(b"".join(blocks), np.uint8).reshape(len(blocks), -1)
    varied = np.flatnonzero((table != table[0]).any(axis=0)).tolist()
    return (
        [_Family(blocks, varied)] if len(varied) <= len(_PAIRS) else [_Family([each], []) for each in blocks]
    )


def _source(preamble: bytes, blocks: Iterable[bytes]) -> str:
    """The specimen is on the real paper. Then each block has a page of its own height."""
    start = b"%b\n#set page(footer: none)\n%b\n#set page(height: auto, margin: (top: %dpt, bottom: 0pt))\n"
    return as_source(start % (preamble, _SPECIMEN, _HEADROOM) + b"\n#pagebreak(weak: true)\n".join(blocks))


class Galley:
    def __init__(self, preamble: bytes, families: Iterable[Sequence[bytes]]) -> None:
        self.families = [each for blocks in families for each in _markable(blocks)]
        first = [each.proof(0) for each in self.families]
        second = [each.proof(1) for each in self.families if each.varied]
        self.sources = _source(preamble, first), _source(preamble, second)

    def digits_in(self, second: TypstPdf) -> dict[int, list[Digit]]:
        """By the position of each family that the second proof has."""
        varied = [at for at, each in enumerate(self.families) if each.varied]
        pages = zip(varied, second.cuttings[1:], strict=True)
        return {at: lettering_of(cutting, second).digits for at, cutting in pages}

    def stencils(self, first: TypstPdf, second: Mapping[int, list[Digit]]) -> dict[bytes, Stencil]:
        """By block. A family is left out unless every digit that varies is drawn where it can be changed."""
        specimen, *cuttings = first.cuttings
        styles, found = _styles(lettering_of(specimen, first).digits), dict[bytes, Stencil]()
        for at, (family, cutting) in enumerate(zip(self.families, cuttings, strict=True)):
            lettering = lettering_of(cutting, first)
            blanks = _blanks(family, lettering.digits, second.get(at, lettering.digits), styles)
            if blanks is not None and cutting.can_move:
                trimmed = cutting._replace(height=cutting.height - _HEADROOM)
                found |= dict.fromkeys(family.blocks, Stencil(trimmed, lettering, blanks))
        return found


def _styles(specimen: Sequence[Digit]) -> dict[Glyph, Mapping[int, bytes]]:
    """For each glyph of a digit: the codes of all ten in its style, by their bytes in a source."""
    styles = [[each.glyph for each in specimen[at : at + 10]] for at in range(0, len(specimen), 10)]
    if [each.value for each in specimen] != [*range(10)] * len(styles):
        raise ValueError("the specimen's digits are out of order")
    styles.append([Glyph(UNICODE, code) for code in IN_UNICODE])
    return {
        glyph: {_ZERO + digit: each.code.encode() for digit, each in enumerate(style)}
        for style in styles
        for glyph in style
    }


def _blanks(
    family: _Family, first: list[Digit], second: list[Digit], styles: Mapping[Glyph, Mapping[int, bytes]]
) -> dict[Digit, Blank] | None:
    if len(first) != len(second):
        return None
    offsets = dict(zip(_PAIRS, family.varied, strict=False))
    changed = {a: (a.value, b.value) for a, b in zip(first, second, strict=True) if a.value != b.value}
    if set(changed.values()) != offsets.keys() or any(each.glyph not in styles for each in changed):
        return None
    return {each: Blank(offsets[pair], styles[each.glyph]) for each, pair in changed.items()}
