"""A typeset block with blanks: for its digits, and for its place in a document."""

import re
from collections.abc import Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from noslip.generator.documents.pasteup.cuttings import Cutting
from noslip.generator.documents.pasteup.lettering import BREAK, GAP, Digit, Lettering

_MARK = re.compile(rb"/MCID [0-9]+")
_NAME = re.compile(rb"(/[a-z]+[0-9]+)\b")
_LINK = re.compile(rb"(?:(?<=/P )|(?<=/Pg ))[0-9]+|/K\[[^]]*")
_CHILD = re.compile(rb"([0-9]+)( 0 R)?")


class Blank(NamedTuple):
    # Where the block's source has the digit.
    offset: int
    # What draws each digit, by its byte in the source.
    codes: Mapping[int, bytes]


class Placed(NamedTuple):
    content: bytes
    tags: list[bytes]
    outermost: list[int]
    owners: list[int]


class Stencil:
    def __init__(self, cutting: Cutting, lettering: Lettering, blanks: Mapping[Digit, Blank]) -> None:
        self.height = cutting.height
        self.resources = frozenset(cutting.resources.values())
        self.has_heading = b"/S/H" in lettering.frame
        self._blanks = list(blanks.values())
        local = {number: at for at, number in enumerate(cutting.tags)}
        self._tag_count = len(local)
        self._outermost = [local[each] for each in cutting.outermost]
        self._owners = [local[each] for each in cutting.owners]
        # Of what `placed` lists: the page, the document, each tag, and each marked piece.
        self._links: list[int] = []
        content, *tags = lettering.frame.split(BREAK)
        content, marks = _MARK.subn(b"/MCID %%d", content)
        if marks != len(self._owners):
            raise ValueError("a marked piece has no tag")
        pieces = _NAME.split(content)
        pieces[1::2] = [b"/R%d" % cutting.resources[name].number for name in pieces[1::2]]
        linked = (_LINK.sub(lambda found: self._linked(found, local), tag) for tag in tags)
        self._template = _with_strings(
            BREAK.join([b"".join(pieces), *linked]), lettering.strings, list(blanks)
        )

    def _linked(self, found: re.Match[bytes], local: Mapping[int, int]) -> bytes:
        if found[0].startswith(b"/K"):
            children = _CHILD.findall(found[0])
            self._links += [2 + (local[int(n)] if is_tag else len(local) + int(n)) for n, is_tag in children]
            return b"/K[" + b" ".join(b"%%d" + is_tag for _, is_tag in children)
        is_page = found.string.endswith(b"/Pg ", 0, found.start())
        self._links.append(0 if is_page else 2 + local.get(int(found[0]), -1))
        return b"%%d"

    def placed(self, block: bytes, page: int, document: int, first_tag: int, first_mark: int) -> Placed:
        """`block` is the source whose digits it shows. The rest are the numbers that it takes in its PDF."""
        filled = self._template % tuple([codes[block[offset]] for offset, codes in self._blanks])
        marks = range(first_mark, first_mark + len(self._owners))
        numbers = [page, document, *range(first_tag, first_tag + self._tag_count), *marks]
        content, *tags = (filled % (*marks, *map(numbers.__getitem__, self._links))).split(BREAK)
        outermost, owners = (
            [first_tag + each for each in self._outermost],
            [first_tag + each for each in self._owners],
        )
        return Placed(content, tags, outermost, owners)


def _with_strings(frame: bytes, strings: Sequence[Sequence[str]], blanks: Sequence[Digit]) -> bytes:
    opened = {each.string: list(strings[each.string]) for each in blanks}
    for each in blanks:
        opened[each.string][each.position] = "%b"
    written = [f"<{''.join(opened.get(number, codes))}>".encode() for number, codes in enumerate(strings)]
    return b"".join(chain.from_iterable(zip(frame.split(GAP), [*written, b""], strict=True)))
