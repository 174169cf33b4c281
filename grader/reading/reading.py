"""What a typed number was taken to mean."""

import math
from typing import Literal, NamedTuple

from noslip.grader.reading.digits import figures_in


class Reading(NamedTuple):
    status: Literal["number", "blank", "unreadable", "unit"]
    # In the asked unit. With a unit of the wrong dimension, the bare number.
    value: float = math.nan
    # How it was read, or why it was not.
    shown: str = ""
    literal: str = ""
    scale: float = 1.0
    # An ordinary number and an exactly spelled unit, which no marker would read another way.
    plain: bool = False
    # For the student, and for the staff, whatever the mark.
    remark: str = ""
    review: str = ""
    # Readings that are as good. The one that earns most is taken.
    others: tuple["Reading", ...] = ()
    # Values that are never taken, but that a person should hear of if they would earn more; and in words.
    rivals: tuple[tuple[float, str], ...] = ()

    @property
    def other(self) -> "Reading | None":
        return self.others[0] if self.others else None

    @property
    def rounding(self) -> float:
        """Half a unit in the last figure, counting at least three, since 1.50 is often typed 1.5."""
        literal = self.literal
        places = literal.partition(".")[2]
        if places.isdigit() and len(literal.lstrip("+-0.")) > 3:  # The commonest case, with no need to count.
            return 0.5 * self.scale * 10.0 ** -len(places)
        if not (typed := abs(float(literal or 0))):
            return 0.0
        return 0.5 * self.scale * 10.0 ** (math.floor(math.log10(typed)) + 1 - max(3, figures_in(literal)[0]))
