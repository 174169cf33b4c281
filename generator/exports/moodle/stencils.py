"""Variants that differ only in their numbers are written once, with blanks, and then filled."""

import base64
from collections.abc import Callable, Iterator
from functools import cache
from itertools import repeat
from typing import TypeVar

from noslip.core.problem.values import SLOT
from noslip.generator.text.dialects import MOODLE, PLAIN
from noslip.generator.text.wording import ByRow, Wording

_Written = TypeVar("_Written")


def once_if_alike(write: Callable[[int], _Written], count: int) -> Callable[[int], _Written]:
    """What can be written for a row that does not exist has looked at no row, and so stands for them all."""
    try:
        written = write(count)
    except IndexError:
        return write
    # A slice past the end raises nothing, so two real rows must agree.
    return (lambda _: written) if count and written == write(0) == write(count - 1) else write


class UnfilledWording(Wording):
    """Leaves each number's slot in the text, as a blank."""

    def filling(self, text: str) -> ByRow:
        return lambda _: text

    def column(self, code: str, rows: list[int]) -> list[bytes]:
        numbers, spell, lay_out = self._shown(code)
        own = numbers if len(rows) == len(numbers) else [numbers[row] for row in rows]
        distinct = dict.fromkeys(own)
        texts = dict(zip(distinct, map(str.encode, map(lay_out, map(spell, distinct))), strict=True))
        return list(map(texts.__getitem__, own))


class Blanks:
    """What fills each blank of one problem. With `left` false, text is written in full from the start."""

    def __init__(self, wording: UnfilledWording, left: bool) -> None:
        self.wording, self.left = wording, left
        self._fillers: dict[str, ByRow] = {}
        # For a blank that is a file in base64: the file itself, by row.
        self.files: dict[str, Callable[[int], bytes]] = {}
        # The variant's place in the whole export, from 1.
        owners = wording.variants.owners.tolist()
        self.serial = self._new(lambda row: str(owners[row] + 1))

    def instead_of(self, filler: ByRow) -> ByRow:
        """`filler` must give text that needs no escaping."""
        if not self.left:
            return filler
        blank = self._new(filler)
        return lambda _: blank

    def instead_of_file(self, content: Callable[[int], bytes]) -> ByRow:
        encoded = self.instead_of(lambda row: base64.b64encode(content(row)).decode())
        if self.left:
            self.files[encoded(0)] = content
        return encoded

    def column(self, code: str, rows: list[int]) -> list[bytes]:
        """What fills the blank in each of these rows, in UTF-8."""
        filler = self._fillers.get(code)
        return list(map(str.encode, map(filler, rows))) if filler else self.wording.column(code, rows)

    def _new(self, filler: ByRow) -> str:
        # Shorter than the code of any slot.
        self._fillers[code := str(len(self._fillers))] = filler
        return f"\ufdd0{code}\ufdd1"


class UnfilledDescriptions(Wording):
    """Plain text for a figure's `alt`. It is escaped while still unfilled, so each blank escapes itself."""

    def __init__(self, blanks: Blanks) -> None:
        super().__init__(blanks.wording.variants, PLAIN)
        self.blanks = blanks

    def filling(self, text: str) -> ByRow:
        unfilled = SLOT.sub(lambda slot: self._blank(self._filler(slot[1])), text)
        return lambda _: unfilled

    def _blank(self, filler: ByRow) -> str:
        quoted = cache(MOODLE.quoted)
        return self.blanks.instead_of(lambda row: quoted(filler(row)))(0)


class Stencil:
    """One question in Moodle XML, with blanks, and the rows of the variants that it stands for."""

    def __init__(self, xml: str, blanks: Blanks) -> None:
        self.xml, self.blanks = xml, blanks
        self.rows: list[int] = []
        self._columns: dict[str, list[bytes]] = {}

    def filled(self, text: str) -> Iterator[bytes]:
        """`text`, which has this question's blanks, for each of its rows, in UTF-8."""
        pieces = [
            self._column(piece) if at % 2 else repeat(piece.encode(errors="replace"), len(self.rows))
            for at, piece in enumerate(SLOT.split(text))
        ]
        return map(b"".join, zip(*pieces, strict=True))

    def decoded(self, encoded: str) -> list[bytes]:
        """The file that this base64 stands for, for each of its rows."""
        if content := self.blanks.files.get(encoded):
            return list(map(content, self.rows))
        return [base64.b64decode(each.decode()) for each in self.filled(encoded)]

    def _column(self, code: str) -> list[bytes]:
        if code not in self._columns:
            self._columns[code] = self.blanks.column(code, self.rows)
        return self._columns[code]
