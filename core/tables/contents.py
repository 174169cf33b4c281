"""What a cell or a column holds, judged without its heading."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from enum import Enum, auto
from functools import cached_property
from itertools import pairwise

from noslip.core.patterns import pattern


class Kind(Enum):
    EMAIL = auto()
    TIME = auto()
    PHONE = auto()
    NUMBER = auto()
    MARK = auto()
    # Lower case, like a username.
    HANDLE = auto()
    CODE = auto()
    NAME = auto()
    TEXT = auto()


_PATTERNS = {
    Kind.EMAIL: r"[^\s@]+@[^\s@]+\.\w+",
    Kind.TIME: r".*\b\d{1,2}:\d\d\b.*|\d{4}[-/.年] ?\d\d?[-/.月] ?\d\d?(?!\d).*|\d\d?[-/.]\d\d?[-/.]\d{2,4}"
    r"|\d\d?[-. ]+[^\W\d]{3,9}[-., ]*(\d{2,4})?|[^\W\d]{3,9}\.? \d\d?(, \d{4})?",
    Kind.PHONE: r"\+[\d ()./-]{7,}|\(\d+\)[\d -]{6,}|\d{2,4}[ -]\d{3,4}[ -]\d{4}|0\d{1,4}([ /-]\d{2,8}){1,4}",
    Kind.NUMBER: r"\d+(\.0(?<=\d{5}\.0))?",
    Kind.MARK: r"[-+]?\d{0,4}[.,]?\d+ ?(%|/ ?\d{1,3})?",
    Kind.HANDLE: r"(?=.*[a-z])[a-z0-9][a-z0-9._-]{1,31}",
    Kind.CODE: r"(?=.*\d)\w[\w./-]{1,23}",
}
_KINDS = pattern("|".join(f"(?P<{kind.name}>{text})" for kind, text in _PATTERNS.items()))
IDENTIFIERS = (Kind.EMAIL, Kind.NUMBER, Kind.HANDLE, Kind.CODE)


def kind_of(cell: str) -> Kind:
    text = cell[:200].lstrip("#'")
    if found := _KINDS.fullmatch(text):
        return Kind[str(found.lastgroup)]
    letters = re.sub(r"[\s,.'’·・-]|(?<=\s)\(|\)", "", text)
    return Kind.NAME if letters and all(unicodedata.category(c)[0] in "LM" for c in letters) else Kind.TEXT


def shape_of(cell: str) -> str:
    """21ME001 and 22CE14 are both 9a9."""
    return re.sub(r"\d+", "9", re.sub(r"[^\W\d]+", "a", cell[:200]))


class Column:
    def __init__(self, cells: Iterable[str]) -> None:
        self.cells = list(cells)
        self.values = [cell for cell in self.cells if cell.strip("-")]
        self.distinct = len(set(self.values))

    @cached_property
    def kind(self) -> Kind:
        """That of most of its cells."""
        kinds = Counter(map(kind_of, self.values)).most_common(1)
        return kinds[0][0] if kinds and 2 * kinds[0][1] > len(self.values) else Kind.TEXT

    @property
    def is_full(self) -> bool:
        return len(self.values) > 0.7 * len(self.cells)

    @property
    def is_unique(self) -> bool:
        """A few repeats are faults in a column of ids, not a sign that it is something else."""
        return self.distinct > 0.8 * len(self.values)

    @cached_property
    def is_counter(self) -> bool:
        """1 to n, in any order, perhaps with some rows deleted."""
        numbers = sorted(int(each) for each in self.values if re.fullmatch(r"0|[1-9][0-9]{0,5}", each))
        if not numbers or len(numbers) < 0.8 * len(self.values) or not self.is_unique:
            return False
        steps = [after - before for before, after in pairwise(numbers)]
        return numbers[0] < 10 and 2 * steps.count(1) >= len(steps)

    @cached_property
    def has_one_shape(self) -> bool:
        if self.kind is Kind.NUMBER:
            lengths = sorted(map(len, self.values))
            return _mostly([abs(each - lengths[len(lengths) // 2]) <= 1 for each in lengths])
        commonest = Counter(map(shape_of, self.values)).most_common(2)
        return sum(count for _, count in commonest) > 0.7 * len(self.values)

    @property
    def holds_full_names(self) -> bool:
        return 2 * sum(" " in each and not re.search(r"\d", each) for each in self.values) > len(self.values)

    @property
    def holds_codes(self) -> bool:
        """Unique, of one shape, and too long to be marks."""
        if self.kind not in (Kind.NUMBER, Kind.CODE, Kind.HANDLE) or not self.is_unique:
            return False
        digits = r"\d{4}|^0\d\d" if self.kind is Kind.NUMBER else r"\d"
        return _mostly([bool(re.search(digits, each)) for each in self.values]) and self.has_one_shape


def columns_of(rows: Sequence[tuple[int, list[str]]], width: int) -> list[Column]:
    """Judged on the first rows, so that a long table costs no more than a short one."""
    sample = [cells for _, cells in rows[:300]]
    return [Column(cells[each] if each < len(cells) else "" for cells in sample) for each in range(width)]


def _mostly(truths: Sequence[bool]) -> bool:
    return sum(truths) > 0.6 * len(truths)
