"""What the user has asked of every page."""

from collections.abc import Callable
from pathlib import Path

from noslip.core.frozen import frozen

# Told what is being written, how many are done, and how many there are.
Progress = Callable[[str, int, int], None]


@frozen()
class Style:
    # None for what the folder was issued with.
    paper: str | None = None
    templates: Path | None = None
    progress: Progress | None = None
    # Centimetres left for working under a part.
    room: float | None = None
