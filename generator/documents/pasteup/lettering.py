"""Finds the digits in a cutting: those that it draws, and those in its texts for a screen reader."""

import re
from collections.abc import Iterator
from functools import lru_cache, reduce
from typing import NamedTuple

from noslip.generator.documents.pasteup.cuttings import Cutting, TypstPdf

# Brackets that are balanced may be left unescaped within a string.
_LITERAL = reduce(lambda inner, _: rb"\([^()\\]*(?:(?:\\.|%b)[^()\\]*)*\)" % inner, range(9), b"(?!)")
_STRING = re.compile(rb"(%b|<[0-9A-F]*>)" % _LITERAL)
_TEXT_KEYS = (b"/Alt", b"/ActualText", b"/T", b"/Lang")
IN_UNICODE = {f"003{digit}": digit for digit in range(10)}
# What parts the content and each of the tags, and what marks the place of a string. Neither occurs in them.
BREAK, GAP = b"\0", b"\1"


class Glyph(NamedTuple):
    font: int
    code: str


# Stands for the font of a text that is not drawn, whose codes are Unicode's.
UNICODE = 0


class Digit(NamedTuple):
    value: int
    glyph: Glyph
    # Which of the cutting's strings, and where in it.
    string: int
    position: int


class Lettering(NamedTuple):
    # The content and then the tags, with a gap for each string.
    frame: bytes
    # Each as codes of four hexadecimal figures.
    strings: list[tuple[str, ...]]
    digits: list[Digit]


def lettering_of(cutting: Cutting, pdf: TypstPdf) -> Lettering:
    pieces = _STRING.split(BREAK.join([cutting.content, *cutting.tags.values()]))
    frame = GAP.join(pieces[::2])
    if re.search(rb"[()%]", frame):
        raise ValueError("a string was not understood")
    strings, digits = list[tuple[str, ...]](), list[Digit]()
    for number, (font, raw) in enumerate(zip(_fonts(pieces[:-1:2], cutting), pieces[1::2], strict=True)):
        codes = _codes(raw, font == UNICODE)
        known = IN_UNICODE if font == UNICODE else pdf.digits_of(font)
        if not known.keys().isdisjoint(codes):
            places = ((at, code) for at, code in enumerate(codes) if code in known)
            digits += [Digit(known[code], Glyph(font, code), number, at) for at, code in places]
        strings.append(codes)
    return Lettering(frame, strings, digits)


def _fonts(leads: list[bytes], cutting: Cutting) -> Iterator[int]:
    """Of each string, from what leads up to it."""
    font = UNICODE
    for lead in leads:
        if (end := lead.rfind(b" Tf")) > 0:
            font = cutting.resources[lead[lead.rindex(b"/", 0, end) : lead.rindex(b" ", 0, end)]].number
        yield UNICODE if lead.endswith(_TEXT_KEYS) else font


@lru_cache(maxsize=8192)
def _codes(string: bytes, is_text: bool) -> tuple[str, ...]:
    if string.startswith(b"<"):
        data = bytes.fromhex(string[1:-1].decode())
    else:
        escaped = re.sub(rb"\\[\\()]", lambda found: b"\\%03o" % found[0][1], string[1:-1])
        data = escaped.decode("unicode_escape").encode("latin-1")
    if is_text and not data.startswith(b"\xfe\xff"):
        data = f"\ufeff{data.decode('ascii')}".encode("utf-16-be")
    return tuple(data.hex(" ", -2).split())
