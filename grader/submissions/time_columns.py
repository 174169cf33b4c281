"""Which column says when a row was handed in."""

import re
from collections.abc import Collection, Sequence
from statistics import median

from noslip.core.patterns import pattern
from noslip.core.tables.table import Table, heading
from noslip.grader.submissions.times import stamp_of

_HANDED_IN = pattern("completiontime|timestamp|(?:date|time)?submi(?:tted|ssion)(?:at|on|time|date)?")
_ANY_TIME = pattern("time|date|datetime")
_OTHER_DAY = pattern("birth|^dob$|^due|deadline|graded|marked")


def dated_columns(table: Table, sample: Sequence[list[str]], candidates: Collection[int]) -> list[int]:
    """Those that hold mostly dates. A whole number is a date only under a heading that says so."""
    found = []
    for column in candidates:
        title, filled = heading(table.header[column]), [cells[column] for cells in sample if cells[column]]
        is_headed = _HANDED_IN.fullmatch(title) or _ANY_TIME.fullmatch(title)
        dates = sum(bool((is_headed or not cell.isdigit()) and stamp_of(cell)) for cell in filled[:60])
        if dates and 2 * dates >= len(filled[:60]):
            found.append(column)
    return found


def time_columns(table: Table, sample: Sequence[list[str]], dated: Sequence[int]) -> list[int]:
    """The column of completion, and the next one too if the time of day stands apart from the date."""

    def merit(column: int) -> tuple[bool, bool, bool, float]:
        stamps = [stamp for cells in sample[:60] if (stamp := stamp_of(cells[column]))]
        # A deadline is the same in every row, and an attempt ends after it starts.
        return (
            2 * len(stamps) >= len(sample[:60]),
            bool(_HANDED_IN.fullmatch(heading(table.header[column]))),
            len(set(stamps)) > 1,
            sum(lead(column, other) for other in dated),
        )

    def lead(column: int, other: int) -> float:
        pairs = [(stamp_of(cells[column]), stamp_of(cells[other])) for cells in sample[:60]]
        gaps = [min((a.read(0) - b.read(0), a.read(1) - b.read(1)), key=abs) for a, b in pairs if a and b]
        return median(gap.total_seconds() for gap in gaps) if gaps else 0

    if not (usable := [each for each in dated if not _OTHER_DAY.search(heading(table.header[each]))]):
        return [each for each, title in enumerate(table.header) if _HANDED_IN.fullmatch(heading(title))][:1]
    best = max(reversed(usable), key=merit)
    has_clock_beside = best + 1 < len(table.header) and all(
        ":" not in cells[best] and re.fullmatch(r"(?:\d\d?(?::\d\d){1,2}\D{0,6})?", cells[best + 1])
        for cells in sample
    )
    return [best, best + 1] if has_clock_beside and any(cells[best + 1] for cells in sample) else [best]
