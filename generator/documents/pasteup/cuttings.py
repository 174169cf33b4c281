"""Reads a PDF that Typst has just written, a page at a time. It is no reader for other PDFs.

Whatever is not as expected raises one of `UNFAMILIAR`.
"""

import re
import zlib
from functools import cache
from itertools import pairwise
from typing import NamedTuple

UNFAMILIAR = (LookupError, ValueError, zlib.error)
REFERENCE = re.compile(rb"([0-9]+) 0 R")
_STREAM = b"\nstream\n"


class Resource(NamedTuple):
    # Such as Font.
    kind: bytes
    number: int


class Cutting(NamedTuple):
    """One page."""

    width: float
    height: float
    content: bytes
    # By the name that its content uses.
    resources: dict[bytes, Resource]
    # Its tags for a screen reader, by object number, and the numbers of the outermost ones.
    tags: dict[int, bytes]
    outermost: list[int]
    # The tag that owns each marked piece of the content.
    owners: list[int]
    # A link, a hatching or a gradient is fixed to the page, and would be left behind.
    can_move: bool


def field(pattern: bytes, text: bytes) -> bytes:
    if not (found := re.search(pattern, text)):
        raise LookupError(pattern)
    return found[1]


def _numbers(text: bytes) -> list[int]:
    return list(map(int, REFERENCE.findall(text)))


class TypstPdf:
    def __init__(self, data: bytes) -> None:
        table = int(data.rpartition(b"startxref")[2].split()[0])
        offsets = [*map(int, re.findall(rb"([0-9]{10}) 00000 n", data[table:])), table]
        self.objects = {}
        for start, end in pairwise(offsets):
            number, _, rest = data[start:end].partition(b" 0 obj\n")
            self.objects[int(number)] = rest[: rest.rindex(b"\nendobj")]
        self.catalog = self._followed(b"Root", data[table:])
        self.structure = self._followed(b"StructTreeRoot", self.catalog)
        self.digits_of = cache(self._new_digits_of)
        self.cuttings = self._cuttings()

    def _followed(self, key: bytes, text: bytes) -> bytes:
        return self.objects[int(field(b"/%b ([0-9]+) 0 R" % key, text))]

    def _inflated(self, key: bytes, text: bytes) -> bytes:
        return zlib.decompressobj().decompress(self._followed(key, text).partition(_STREAM)[2])

    def split(self, number: int) -> tuple[bytes, bytes]:
        """An object's dictionary, and its stream if it has one."""
        head, *stream = self.objects[number].partition(_STREAM)
        return head, b"".join(stream)

    def _new_digits_of(self, font: int) -> dict[str, int]:
        """The digit that each glyph shows, by the glyph's code in hexadecimal."""
        pairs = re.findall(rb"<(\w{4})> <003([0-9])>", self._inflated(b"ToUnicode", self.objects[font]))
        return {code.decode().lower(): int(digit) for code, digit in pairs}

    def _cuttings(self) -> list[Cutting]:
        pages = _numbers(field(rb"/Kids\[(.*?)\]", self._followed(b"Pages", self.catalog)))
        owners = dict(re.findall(rb"([0-9]+) ([0-9]+) 0 R", field(rb"/Nums\[(.*?)\]", self.structure)))
        found = {page: self._cutting(self.objects[page], owners) for page in pages}
        document = self.objects[int(field(rb"/K\[([0-9]+) 0 R\]", self.structure))]
        for outermost in _numbers(field(rb"/K\[(.*?)\]", document)):
            tags = self._tags_under(outermost)
            if page := re.search(rb"\]/Pg ([0-9]+) 0 R>>$", b"\n".join(tags.values()), re.MULTILINE):
                found[int(page[1])].tags.update(tags)
                found[int(page[1])].outermost.append(outermost)
        return list(found.values())

    def _tags_under(self, number: int) -> dict[int, bytes]:
        tags = {number: self.objects[number]}
        for child in _numbers(tags[number].rpartition(b"/K[")[2].partition(b"]")[0]):
            tags |= self._tags_under(child)
        return tags

    def _cutting(self, page: bytes, owners: dict[bytes, bytes]) -> Cutting:
        _, _, width, height = map(float, field(rb"/MediaBox\[(.*?)\]", page).split())
        resources = {
            name: Resource(kind, int(number))
            for kind, names in re.findall(rb"/(\w+)<<(.*?)>>", self._followed(b"Resources", page))
            for name, number in re.findall(rb"(/\w+) ([0-9]+) 0 R", names)
        }
        key = re.search(rb"/StructParents ([0-9]+)", page)
        own = _numbers(self.objects[int(owners[key[1]])]) if key else []
        can_move = b"/Annots" not in page and all(each.kind != b"Pattern" for each in resources.values())
        return Cutting(width, height, self._inflated(b"Contents", page), resources, {}, [], own, can_move)
