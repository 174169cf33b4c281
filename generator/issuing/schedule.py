"""When an assignment opens, is due and closes, and when students may see its keys."""

from collections.abc import Mapping
from dataclasses import field
from datetime import datetime, timedelta, timezone, tzinfo
from typing import Literal

from noslip.core.frozen import frozen

Solutions = datetime | Literal["after-close", "never"]


def instants(wall: datetime) -> tuple[datetime, datetime]:
    """The earlier and the later reading, in UTC, of a time that a change of the clocks repeats or skips."""
    one, other = (wall.replace(fold=fold).astimezone(timezone.utc) for fold in (0, 1))
    return min(one, other), max(one, other)


@frozen()
class Schedule:
    """Every `now` has a zone. Every time that a method returns is in UTC, and is the last moment in time.

    Python compares two times of one zone by the wall clock alone, which is why they are not returned so.
    """

    zone: tzinfo = timezone.utc
    opens: datetime | None = None
    # These two are on the wall clock of `zone`, from which late days are counted.
    due: datetime | None = None
    # By student id. An export has no class, so there they are as the course file spells them.
    extensions: Mapping[str, datetime] = field(default_factory=dict)
    late_days: int = 0
    per_day: float = 0.0
    solutions: Solutions = "after-close"

    def _deadlines(self, due: datetime | None) -> list[datetime]:
        days = range(self.late_days + 1)
        return [instants(due + timedelta(days=each))[1] for each in days] if due else []

    def due_for(self, student: str) -> datetime | None:
        due = self.extensions.get(student, self.due)
        return instants(due)[1] if due else None

    def late_day_ends(self, student: str) -> list[datetime]:
        return self._deadlines(self.extensions.get(student, self.due))[1:]

    def closes_for(self, student: str) -> datetime | None:
        """With no due time, work closes when its solutions appear, if they ever do."""
        return self._close(self.extensions.get(student, self.due))

    def _close(self, due: datetime | None) -> datetime | None:
        if due:
            return instants(due + timedelta(days=self.late_days))[1]
        return self.solutions if isinstance(self.solutions, datetime) else None

    @property
    def closes(self) -> datetime | None:
        """For everybody, extensions included."""
        return max(filter(None, map(self._close, (self.due, *self.extensions.values()))), default=None)

    def has_opened(self, now: datetime) -> bool:
        return self.opens is None or now >= self.opens

    def is_due_for(self, student: str, now: datetime) -> bool:
        """Whether it counts yet. Work with no due time counts once it has opened."""
        return now > due if (due := self.due_for(student)) else self.has_opened(now)

    def is_open_for(self, student: str, now: datetime) -> bool:
        return self.has_opened(now) and self.days_late(student, now) is not None

    def days_late(self, student: str, time: datetime) -> int | None:
        """0 for work that is on time, and None once it has closed for this student."""
        if (closes := self.closes_for(student)) and time > closes:
            return None
        return sum(time > each for each in self._deadlines(self.extensions.get(student, self.due)))

    def share_kept(self, days_late: int) -> float:
        return max(0.0, round(1 - days_late * self.per_day, 12))

    def marks_released(self, now: datetime) -> bool:
        return (closes := self.closes) is not None and now > closes

    def solutions_released(self, now: datetime) -> bool:
        """Keys and their working. Never while someone can still hand in, whatever `solutions` says."""
        if isinstance(self.solutions, datetime) and now < self.solutions:
            return False
        return self.solutions != "never" and self.marks_released(now)

    def shown(self, time: datetime, with_seconds: bool = False) -> str:
        """As in "Mon 18 Jan 2027, 17:00 GMT"."""
        wall = time.astimezone(self.zone)
        return f"{wall:%a} {wall.day} {wall:%b %Y, %H:%M}{f':{wall:%S}' * with_seconds} {wall:%Z}"
