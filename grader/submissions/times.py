"""Reads timestamps, whose form follows the locale."""

import re
from collections.abc import Sequence
from datetime import datetime, timedelta
from itertools import pairwise
from typing import NamedTuple

from noslip.core.patterns import pattern
from noslip.grader.submissions.months import month_of, unaccented

_AFTERNOON = pattern(
    r"(?<![a-z])p\.? ?m\b|nachm|午後|下午|晚上|오후|μ\.? ?μ|(?<!\w)م(?!\w)|\b(?:ch|ös|ptg|odp|пп)\b"
    r"|\b(?:du|ip|pop)\.|\be\.?m\b(?! \d)|अपराह्न|หลังเที่ยง|אחה|بعدازظهر|сл\. ?об"
)
_MORNING = pattern(
    r"(?<![a-z])a\.? ?m\b|vorm|午前|上午|凌晨|오전|π\.? ?μ|(?<!\w)ص(?!\w)|\b(?:sa|öö)(?:$| gmt)"
    r"|\b(?:pg|dop|дп)\b|\b(?:de|ap)\.|\bf\.?m\b|पूर्वाह्न|ก่อนเที่ยง|לפנה|قبل.?ازظهر|пр\. ?об"
)
_CLOCK = pattern(r"(?<!\d)(\d{1,2}) ?[:h時时시] ?(\d\d?)(?:[:分분] ?(\d\d?)(?:[.,](\d+))?)?(?!\d)")
_DOTTED_CLOCK = pattern(r"(?<=[ t])(\d{1,2})\.(\d\d)(?:\.(\d\d)(?:[.,](\d+))?)?(?![\d.])")
_OFFSET = pattern(r"(?:(?:gmt|utc) ?|(?<![^\d m]))([-+−])(\d{1,2})(?::?(\d\d))?(?: ?\(.*\))?$")
# Hours ahead of UTC. Names that several zones share, such as IST and CST, are left out.
_ZONES = {"z": 0, "utc": 0, "gmt": 0, "wet": 0, "west": 1, "cet": 1, "cest": 2, "mez": 1, "mesz": 2}
_ZONES |= {"eet": 2, "eest": 3, "msk": 3, "jst": 9, "kst": 9, "aest": 10, "aedt": 11, "nzst": 12, "nzdt": 13}
_ZONES |= {"est": -5, "edt": -4, "cdt": -5, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7}
_WIDEST_OFFSET = timedelta(hours=14)


class Stamp(NamedTuple):
    """The two readings of 3/4/2026. They are the same moment once that is settled."""

    month_first: datetime
    day_first: datetime
    # "utc" once an offset has been applied; otherwise the zone's name as written, if any.
    zone: str = ""
    # The reading that its form allows, if it shows the habit of its file: 0 month first, 1 day first.
    shows: int | None = None

    def read(self, day_first: int) -> datetime:
        return self.day_first if day_first else self.month_first


def stamp_of(cell: str) -> Stamp | None:
    text = " ".join(cell[:100].lower().split()).lstrip("'")
    if moment := _counted(text):
        return Stamp(moment, moment)
    clock = _CLOCK.search(text) or _DOTTED_CLOCK.search(text, 6)
    since_midnight, zone = timedelta(), ""
    if clock:
        hour, minute, second = (int(each or 0) for each in clock.groups()[:3])
        before, after = text[: clock.start()], text[clock.end() :]
        # "am" is also the German "on", so away from the clock it says nothing.
        near = f"{before[-4:]} {after}"
        if hour > 24 or minute > 59 or second > 60:
            return None
        if hour <= 12 and (_AFTERNOON.search(near) or _MORNING.search(near)):
            hour = hour % 12 + 12 * bool(_AFTERNOON.search(near))
        after, zone, ahead = _without_zone(after)
        seconds = second + float(f"0.{clock[4] or 0}")
        since_midnight = timedelta(hours=hour, minutes=minute, seconds=seconds) - ahead
        text = f"{before} {after}"
    days = [_day(*each) for each in _dates(text)]
    if not (valid := [each + since_midnight for each in days if each]):
        return None
    return Stamp(valid[0], valid[-1], zone, int(not days[0]) if len(valid) < len(days) else None)


def is_unix_time(text: str) -> bool:
    return bool(re.fullmatch(r"'?(?:1[4-9]|2[0-4])[0-9]{8}(?:[0-9]{3})?", text.strip()))


def _counted(text: str) -> datetime | None:
    """A spreadsheet's count of days, or Unix's of seconds or milliseconds."""
    if re.fullmatch(r"[45][0-9]{4}(?:[.,][0-9]+)?", text):
        return datetime(1899, 12, 30) + timedelta(seconds=round(float(text.replace(",", ".")) * 86400))
    if is_unix_time(text):
        return datetime(1970, 1, 1) + timedelta(seconds=float(f"{text[:10]}.{text[10:]}"))
    return None


def _without_zone(text: str) -> tuple[str, str, timedelta]:
    if offset := _OFFSET.search(text):
        ahead = timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
        return text[: offset.start()], "utc", ahead if offset[1] == "+" else -ahead
    for word in re.findall("[a-z]+", text):
        if word in _ZONES:
            return text, "utc", timedelta(hours=_ZONES[word])
        if re.fullmatch("[a-z]{2,3}t", word) and not month_of(word):
            return text, word, timedelta()
    return text, "", timedelta()


def _dates(text: str) -> list[tuple[int, int, int]]:
    """Year, month and day: once, or month first and then day first."""
    digits = re.findall(r"\d+", text)
    numbers = [int(each) for each in digits]
    if len(numbers) == 2:
        # A weekday comes first, and may look like a month: "mar. 9 déc.".
        named = [month for word in re.findall(r"[^\W\d_]+", unaccented(text)) if (month := month_of(word))]
        day, year = reversed(numbers) if len(digits[0]) == 4 else numbers
        return [(year, named[-1], day)] if named else []
    if len(numbers) != 3:
        return []
    first, second, third = numbers
    if len(digits[0]) == 4 or re.search("[年년]", text):
        return [(first, second, third)]
    if len(digits[2]) not in (2, 4):
        return []
    if re.search(r"\d\. ?\d+\. ?\d|thg|tháng", text) and second <= 12:
        return [(third, second, first)]
    return [(third, first, second), (third, second, first)]


def _day(year: int, month: int, day: int) -> datetime | None:
    year += 2000 if year < 100 else -543 if year > 2400 else 0  # Thai years are Buddhist.
    try:
        return datetime(year, month, day) if 1900 < year < 2200 else None
    except (ValueError, OverflowError):
        return None


def settled(columns: Sequence[Sequence[str]]) -> list[dict[str, Stamp]]:
    """Each column's readable cells. A column that does not show its habit follows those that do."""
    read = [{cell: stamp for cell in set(cells) if (stamp := stamp_of(cell))} for cells in columns]
    shown = [{each.shows for each in stamps.values() if each.shows is not None} for stamps in read]
    everywhere = set[int]().union(*shown)
    for stamps, own in zip(read, shown, strict=True):
        if len(habits := own or everywhere) == 1:
            (habit,) = habits
            for cell, stamp in stamps.items():
                stamps[cell] = Stamp(stamp.read(habit), stamp.read(habit), stamp.zone)
    return read


def order_of(stamps: Sequence[Stamp]) -> list[int] | None:
    """Positions from earliest to latest, with ties as they stand. None if that would be a guess."""
    orders = [sorted(range(len(stamps)), key=lambda each: stamps[each].read(habit)) for habit in (0, 1)]
    for early, late in pairwise(stamps[each] for each in orders[0]):
        if early.zone != late.zone and late.month_first - early.month_first < _WIDEST_OFFSET:
            return None
    return orders[0] if orders[0] == orders[1] else None


def times_of(cells: Sequence[str]) -> list[datetime | None]:
    """None throughout if 3/4 against 4/3 cannot be settled and would change the order."""
    (stamps,) = settled([cells])
    known = [[stamps[cell].read(habit) for cell in cells if cell in stamps] for habit in (0, 1)]
    orders = [sorted(range(len(moments)), key=moments.__getitem__) for moments in known]
    if orders[0] == orders[1]:
        # Answers come in over days, not months.
        habits = [int(bool(stamps) and max(known[1]) - min(known[1]) < max(known[0]) - min(known[0]))]
    else:
        habits = [habit for habit, order in enumerate(orders) if order == sorted(order)]
    return [stamps[cell].read(habits[0]) if habits and cell in stamps else None for cell in cells]
