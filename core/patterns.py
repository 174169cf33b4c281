"""Regular expressions that are compiled when first used. There are scores, and a run needs few."""

import re
from typing import Any, cast


class _Deferred:
    def __init__(self, source: str, flags: int) -> None:
        self._source, self._flags = source, flags

    def __getattr__(self, name: str) -> Any:
        found = vars(self)[name] = getattr(re.compile(self._source, self._flags), name)
        return found


def pattern(source: str, flags: int = 0) -> re.Pattern[str]:
    """As `re.compile`. Use it through its methods, since the functions of `re` will not take it."""
    return cast(re.Pattern[str], _Deferred(source, flags))
