"""Shares blocks among pages, as Typst would."""

from collections.abc import Sequence

from noslip.generator.documents.pasteup.blocks import Flow

# For each block on a page: which it is, and how far its foot lies below the top margin.
Page = list[tuple[int, float]]


def paged(flows: Sequence[Flow], heights: Sequence[float], room: float) -> list[Page]:
    """Empty if a block would have to be broken, or has no page that it fits."""
    pages: list[Page] = [[]]
    at = 0
    while at < len(flows):
        page = pages[-1]
        foot = (page[-1][1] + flows[at].above if page else 0) + heights[at]
        if foot <= room:
            page.append((at, foot))
            at += 1
            continue
        if not page or flows[at].is_breakable:
            return []
        # Sticky blocks go over with it, unless they are all that the page has.
        if not all(flows[each].is_sticky for each, _ in page):
            while flows[page[-1][0]].is_sticky:
                at, _ = page.pop()
        pages.append([])
    return pages
