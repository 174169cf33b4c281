"""Some pages from the shipped templates: their galley, and then the PDF of each."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor

from noslip.generator.documents.pasteup.binding import Binder, Pasted
from noslip.generator.documents.pasteup.blocks import Cutter, Manuscript, families, flow_of
from noslip.generator.documents.pasteup.cuttings import TypstPdf
from noslip.generator.documents.pasteup.galley import Galley
from noslip.generator.documents.pasteup.paging import paged
from noslip.generator.documents.pasteup.stencil import Stencil
from noslip.generator.documents.pdf_files import body_text

# As templates/sheet.typ has it.
_MARGIN_MM = 20
_MARGIN = _MARGIN_MM * 72 / 25.4
# Unless the pages hold this many times as much as their galley, Typst makes them sooner.
LEAST_SAVING = 6
# Typst takes about 400 MB for each million characters.
_LONGEST_GALLEY = 1_500_000


def _footer(student: bytes, number: bytes) -> bytes:
    return b"#page(margin: %dmm, footer: footer[%b][%b])[]" % (_MARGIN_MM, student, number)


# Two of each length, which differ in every digit, make a stencil for all up to 99.
_NUMBERED = [
    b"Page %d of %d" % (page * n, pages * n) for page, pages in ((1, 1), (1, 11), (11, 11)) for n in (1, 2)
]


def pasted_up(
    sources: Sequence[str], drawings: Mapping[str, bytes], typeset: Callable[[str], bytes]
) -> Iterator[tuple[int, bytes]]:
    """The PDFs that can be made in this way, each with the position of its source.

    The first is also typeset whole, and none is given unless the two agree.
    """
    manuscripts = list(map(Cutter(drawings).cut, sources))
    (preamble,) = {each.preamble for each in manuscripts}
    blocks = [block for each in manuscripts for block in each.blocks]
    footers = [_footer(each.student, b"") for each in manuscripts]
    galley = Galley(preamble, families([*blocks, *footers, *(_footer(b"", each) for each in _NUMBERED)]))
    length = len(galley.sources[0])
    if length > _LONGEST_GALLEY or sum(map(len, blocks)) < LEAST_SAVING * length:
        return
    with ThreadPoolExecutor(2) as pool:
        longer, shorter, whole = [pool.submit(typeset, each) for each in (*galley.sources, sources[0])]
        second, first = galley.digits_in(TypstPdf(shorter.result())), TypstPdf(longer.result())
    stencils, binder, is_proved = galley.stencils(first, second), Binder(first), False
    for at, manuscript in enumerate(manuscripts):
        if pages := _pages(manuscript, stencils, binder.paper.height):
            pdf = binder.bound(pages)
            if not is_proved:
                plain = typeset(sources[at]) if at else whole.result()
                if not (is_proved := body_text(pdf, _MARGIN) == body_text(plain, _MARGIN)):
                    return
            yield at, pdf


def _pages(manuscript: Manuscript, stencils: Mapping[bytes, Stencil], height: float) -> list[list[Pasted]]:
    """Empty if it must be left to Typst."""
    blocks, student = manuscript.blocks, _footer(manuscript.student, b"")
    if not all(map(stencils.__contains__, [*blocks, student])):
        return []
    own, pages = [stencils[each] for each in blocks], list[list[Pasted]]()
    places = paged(list(map(flow_of, blocks)), [each.height for each in own], height - 2 * _MARGIN)
    for page, placed in enumerate(places, 1):
        number = b"Page %d of %d" % (page, len(places))
        if not (numbered := stencils.get(_footer(b"", re.sub(rb"[0-9]", b"1", number)))):
            return []
        pasted = [Pasted(own[at], blocks[at], height - _MARGIN - foot) for at, foot in placed]
        pages.append(
            [*pasted, Pasted(stencils[student], student, 0), Pasted(numbered, _footer(b"", number), 0)]
        )
    return pages
