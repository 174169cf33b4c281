"""Writes one PDF from stencils that have been given their places."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import accumulate, chain, count
from typing import NamedTuple

from noslip.core.files.deflate import compress
from noslip.generator.documents.pasteup.cuttings import REFERENCE, Resource, TypstPdf, field
from noslip.generator.documents.pasteup.stencil import Stencil

# The objects that every file starts with.
_CATALOG, _PAGES, _STRUCTURE, _DOCUMENT, _OUTLINE, _RESOURCES = range(1, 7)
_HEADING = re.compile(rb"/S/H([0-9])/P [0-9]+ 0 R/T(<\w*>)")
_ABOVE_BOOKMARK = 10  # In points.
_START = b"%PDF-1.7\n%\x80\x80\x80\x80\n"


class Pasted(NamedTuple):
    stencil: Stencil
    block: bytes
    # From the foot of the page to its own, in points.
    foot: float


class _Bookmark(NamedTuple):
    level: int
    fields: bytes


def _references(numbers: Sequence[int]) -> bytes:
    return b"[%b]" % (b"%d 0 R " * len(numbers) % tuple(numbers))


def _bookmarks(tags: Iterable[bytes], page: int, top: float) -> list[_Bookmark]:
    return [
        _Bookmark(int(level), b"/Title%b/Dest[%d 0 R/XYZ 0 %.1f 0]" % (title, page, top + _ABOVE_BOOKMARK))
        for level, title in _HEADING.findall(b"".join(tags))
    ]


class Binder:
    def __init__(self, galley: TypstPdf) -> None:
        self.galley, self.paper = galley, galley.cuttings[0]
        self.box = b"[0 0 %.4f %.4f]" % (self.paper.width, self.paper.height)
        self.roles = field(rb"(/RoleMap<<.*?>>)", galley.structure)
        self.language = field(rb"(/Lang\(.*?\))", galley.catalog)
        self._copied = lru_cache(maxsize=16)(self._new_copied)

    def _new_copied(self, resources: frozenset[Resource]) -> list[bytes]:
        """Their dictionary, and then all that they refer to. No other student's figure comes along."""
        needed, copies = sorted(each.number for each in resources), []

        def renumbered(number: int) -> bytes:
            if number not in needed:
                needed.append(number)
            return b"%d 0 R" % (_RESOURCES + 1 + needed.index(number))

        for number in needed:
            head, stream = self.galley.split(number)
            copies.append(REFERENCE.sub(lambda found: renumbered(int(found[1])), head) + stream)
        names: dict[bytes, bytes] = {}
        for kind, number in sorted(resources):
            names[kind] = names.get(kind, b"") + b"/R%d %b" % (number, renumbered(number))
        return [b"<<%b>>" % b"".join(b"/%b<<%b>>" % each for each in names.items()), *copies]

    def bound(self, pages: Sequence[Sequence[Pasted]]) -> bytes:
        resources = frozenset[Resource]().union(*(each.stencil.resources for each in chain(*pages)))
        # An object's number is its place in this list.
        objects = [b""] * _RESOURCES + self._copied(resources)
        kids, outermost, owners, bookmarks = list[int](), list[int](), list[bytes](), list[_Bookmark]()
        for key, pasted in enumerate(pages):
            kids.append(page := len(objects))
            objects.append(
                b"<</Type/Page/Parent %d 0 R/MediaBox%b/Resources %d 0 R/StructParents %d/Contents %d 0 R>>"
                % (_PAGES, self.box, _RESOURCES, key, page + 1)
            )
            objects.append(b"")
            contents, marked = [], list[int]()
            for stencil, block, foot in pasted:
                placed = stencil.placed(block, page, _DOCUMENT, len(objects), len(marked))
                contents.append(b"q 1 0 0 1 0 %.4f cm\n%b\nQ\n" % (foot, placed.content))
                objects += placed.tags
                outermost += placed.outermost
                marked += placed.owners
                if stencil.has_heading:
                    bookmarks += _bookmarks(placed.tags, page, foot + stencil.height)
            stream = compress(b"".join(contents))
            objects[page + 1] = b"<</Length %d/Filter/FlateDecode>>\nstream\n%b\nendstream" % (
                len(stream),
                stream,
            )
            owners.append(b"%d%b" % (key, _references(marked)))
        objects[_CATALOG] = (
            b"<</Type/Catalog/Pages %d 0 R/StructTreeRoot %d 0 R/Outlines %d 0 R/MarkInfo<</Marked true>>%b>>"
            % (_PAGES, _STRUCTURE, _OUTLINE, self.language)
        )
        objects[_PAGES] = b"<</Type/Pages/Count %d/Kids%b>>" % (len(kids), _references(kids))
        objects[_STRUCTURE] = (
            b"<</Type/StructTreeRoot%b/K[%d 0 R]/ParentTree<</Nums[%b]>>/ParentTreeNextKey %d>>"
            % (self.roles, _DOCUMENT, b"".join(owners), len(owners))
        )
        objects[_DOCUMENT] = b"<</Type/StructElem/S/Document/P %d 0 R/K%b>>" % (
            _STRUCTURE,
            _references(outermost),
        )
        objects[_OUTLINE], *items = _outline(bookmarks, len(objects))
        return _file([*objects[1:], *items])


def _outline(bookmarks: Iterable[_Bookmark], first: int) -> list[bytes]:
    """Its root, and then its items, which are numbered from `first`."""
    fields, children = {_OUTLINE: b"/Type/Outlines"}, {_OUTLINE: list[int]()}
    parents = [(0, _OUTLINE)]
    for number, (level, own) in enumerate(bookmarks, first):
        while parents[-1][0] >= level:
            parents.pop()
        parent = parents[-1][1]
        fields[number], children[number] = own + b"/Parent %d 0 R" % parent, []
        if siblings := children[parent]:
            fields[number] += b"/Prev %d 0 R" % siblings[-1]
            fields[siblings[-1]] += b"/Next %d 0 R" % number
        siblings.append(number)
        parents.append((level, number))
    for number, under in children.items():
        if under:
            # A negative count shows an item closed.
            shown = len(under) if number == _OUTLINE else -len(under)
            fields[number] += b"/First %d 0 R/Last %d 0 R/Count %d" % (under[0], under[-1], shown)
    return [b"<<%b>>" % each for each in fields.values()]


def _file(objects: Sequence[bytes]) -> bytes:
    written = list(map(b"%d 0 obj\n%b\nendobj\n".__mod__, zip(count(1), objects, strict=False)))
    *offsets, end = accumulate(map(len, written), initial=len(_START))
    size = len(written) + 1
    table = b"xref\n0 %d\n0000000000 65535 f \n" % size + b"%010d 00000 n \n" * len(written) % tuple(offsets)
    trailer = b"trailer\n<</Size %d/Root %d 0 R>>\nstartxref\n%d\n%%%%EOF" % (size, _CATALOG, end)
    return b"".join([_START, *written, table, trailer])
