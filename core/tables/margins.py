"""Tells a roster's rows of points, dates and totals by their form, whatever their language."""

import re
from functools import cached_property

from noslip.core.patterns import pattern
from noslip.core.tables.bystanders import is_label
from noslip.core.tables.contents import IDENTIFIERS, Column, Kind, kind_of
from noslip.core.tables.headings import is_canvas
from noslip.core.tables.identity import Identity
from noslip.core.tables.table import Rows, Table

# Such as "Gesamt: 2", "Printed 3 May" or "共2人".
_REMARK = pattern(r"[:：]|[^\W\d]{4}.{0,100}\s\d|\d\s.{0,100}[^\W\d]{4}|\d\s?[人名명]")
_PHRASE = pattern(r"[^\W\d]{2}\W{0,3}\s\W{0,3}\w|^[A-Z][A-Za-z]{2,}-[A-Z]$|^[-=*]+ ?[^\W\d]{3}")
_WORD = pattern(r"[A-Z][a-zß-ÿ]{3,}|[^\W\d_A-Za-z]{2,}")


class Margins:
    def __init__(self, table: Table, rows: Rows, identity: Identity) -> None:
        self.table, self.rows, self.identity = table, rows, identity
        self.ids = Column(cells[identity.ids[0]] for _, cells in rows[:300])
        with_id = [line for line, cells in rows if any(cells[each] for each in identity.ids)] or [0]
        self.first_line, self.last_line = with_id[0], with_id[-1]

    def include(self, line: int, cells: list[str]) -> bool:
        ids = self.identity.ids
        own = cells[ids[0]]
        if len(ids) > 1 and any(map(cells.__getitem__, ids[1:])):
            return False
        if not any(map(str.isalnum, own)) and re.fullmatch(r"[-=_*`~+|: ]*", "".join(cells)):  # A ruled line.
            return True
        name = " ".join(filter(None, (cells[each] for each in self.identity.names)))
        if own and (line == self.last_line or not own.isdigit()):
            return self._is_footer(own, name) or self._is_caption(own, cells)
        return not own and self._is_nobody(line, cells, name)

    def _is_footer(self, own: str, name: str) -> bool:
        if re.search(r"[^\W\d]", name):
            return own.isdigit() and len(own) < len(self.ids.values[0]) - 1 and is_label(name)
        if self._ids_are_phrases:
            return False
        return bool(_REMARK.search(own[:200])) or (own.isalpha() and self._ids_have_digits and is_label(own))

    def _is_caption(self, own: str, cells: list[str]) -> bool:
        """Such as "Section A", alone in its row, where the students have numbers or codes."""
        is_alone = cells.count("") == len(cells) - 1
        is_phrase = is_alone and _PHRASE.search(own[:200]) and sum(map(str.isdigit, own)) < 3
        # One word could be an odd id, so it is a caption only where the students have names too.
        is_phrase = is_phrase or bool(is_alone and self.identity.names and _WORD.fullmatch(own))
        # A username may have been typed with a space in it.
        return bool(is_phrase) and not re.match(r"[a-z]|\S*[0-9@]", own) and self._ids_are_codes

    @cached_property
    def _ids_are_codes(self) -> bool:
        beside_more = [cells for _, cells in self.rows[:300] if cells.count("") < len(cells) - 1]
        ids = Column(cells[self.identity.ids[0]] for cells in beside_more) if beside_more else self.ids
        return ids.kind in IDENTIFIERS and 2 * sum(
            bool(re.search("[0-9@]", each)) for each in ids.values
        ) > len(ids.values)

    def _is_nobody(self, line: int, cells: list[str], name: str) -> bool:
        filled, names = list(filter(None, cells)), self.identity.names
        has_both_names = len(names) > 1 and all(cells[each] for each in names)
        if line < self.first_line and self._opens_with_points and not has_both_names:
            return any(kind_of(cell) in (Kind.TIME, Kind.NUMBER, Kind.MARK) for cell in filled)
        if name:
            return bool(re.search("[:：]", name))
        if any(cells[each] for each in self.identity.aliases) or Kind.EMAIL in map(kind_of, filled):
            return False
        return bool(names) or (len(filled) == 1 and bool(_REMARK.search(filled[0][:200])))

    @cached_property
    def _ids_have_digits(self) -> bool:
        return 2 * sum(any(map(str.isdigit, each)) for each in self.ids.values) > len(self.ids.values)

    @cached_property
    def _ids_are_phrases(self) -> bool:
        return 2 * sum(bool(_REMARK.search(each[:200])) for each in self.ids.values) > len(self.ids.values)

    @cached_property
    def _opens_with_points(self) -> bool:
        """As Canvas does, and Google Classroom, which has dates above its marks."""
        leading = [cell for line, cells in self.rows[:5] if line < self.first_line for cell in cells]
        dated = Kind.TIME in map(kind_of, leading) and Kind.TIME not in map(kind_of, self.rows[-1][1])
        return dated or is_canvas(self.table)
