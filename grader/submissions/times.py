"""Reads a column of timestamps, whose form follows the locale."""

import re
from collections.abc import Sequence
from datetime import datetime, timedelta

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_AFTERNOON = re.compile(r"(?<![a-z])p\.? ?m\b|nachm|午後|下午|오후|μ\.μ|م|\bch\b")
_MORNING = re.compile(r"(?<![a-z])a\.? ?m\b|vorm|午前|上午|오전|π\.μ|ص|\bsa\b")
_ZONE = re.compile(r"(?:gmt|utc|(?<=:[0-9]{2})) ?([-+])([0-9]{1,2})(?::?([0-9]{2}))?$")


def _moment(text: str, day_first: bool) -> datetime | None:
    text, ahead = " ".join(text[:80].lower().split()), timedelta()
    if zone := _ZONE.search(text):
        text, ahead = (
            text[: zone.start()],
            int(zone[1] + "1") * timedelta(hours=int(zone[2]), minutes=int(zone[3] or 0)),
        )
    numbers = [int(each) for each in re.findall(r"\d+", text)]
    named = next(
        (position for position, name in enumerate(_MONTHS, 1) if re.search(rf"\b{name}", text)), None
    )
    if named and len(numbers) >= 2:
        numbers[:2] = [numbers[1], named, numbers[0]]
    elif len(numbers) < 3:
        return None
    elif numbers[0] < 100:
        numbers[:3] = (
            [numbers[2], numbers[1], numbers[0]] if day_first else [numbers[2], numbers[0], numbers[1]]
        )
    year, month, day, hour, minute, second = [*numbers, 0, 0, 0][:6]
    if _AFTERNOON.search(text) or _MORNING.search(text):
        hour = hour % 12 + 12 * bool(_AFTERNOON.search(text))
    year += 2000 if year < 100 else -543 if year > 2400 else 0  # Thai years are Buddhist.
    try:
        return datetime(year, month, day, hour, minute, second) - ahead
    except (ValueError, OverflowError):
        return None


def times_of(cells: Sequence[str]) -> list[datetime | None]:
    """None throughout if 3/4 against 4/3 cannot be settled and would change the order."""
    readings = [[_moment(cell, day_first) for cell in cells] for day_first in (False, True)]
    readable = [sum(each is not None for each in reading) for reading in readings]
    if readable[0] != readable[1]:
        return readings[readable[1] > readable[0]]
    known = [[each for each in reading if each] for reading in readings]
    orders = [sorted(range(len(moments)), key=moments.__getitem__) for moments in known]
    if orders[0] == orders[1]:
        # Answers come in over days, not months.
        return readings[bool(known[0]) and max(known[1]) - min(known[1]) < max(known[0]) - min(known[0])]
    return next(
        (reading for reading, order in zip(readings, orders, strict=True) if order == sorted(order)),
        [None] * len(cells),
    )
