"""Which columns say whose a row is, judged by how their values match the class and each other."""

import re
from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import NamedTuple

from noslip.core.diagnostics.errors import NoslipError, Place, excerpt, listing
from noslip.core.diagnostics.notes import Diagnostic
from noslip.core.patterns import pattern
from noslip.core.tables.headings import id_rank
from noslip.core.tables.people import id_columns, name_columns
from noslip.core.tables.table import Table
from noslip.core.tables.writing import unguarded
from noslip.grader.submissions.intake import Intake
from noslip.grader.submissions.matching import EMAIL, Claim, is_small_number
from noslip.grader.submissions.months import unaccented

_STUDENT_NUMBER = pattern(r"\broll\b|\bstudent.? ?(?:id|no|number)\b|^sis.?id$")
_SOMEONE_ELSE = pattern(
    r"partner|partenaire|binome|companer|compagn|colega|parceir|(?:team|class|lab) ?mate|\bpeer|friend"
    r"|\btut(?:or|eur)\b|supervisor|instructor|teacher|demonstrator|\bmarker|\bgrader"
    r"|(?:marked|checked|graded) by|worked with"
)
# Fewer rows than this cannot show that a column is about someone else throughout.
_ENOUGH_ROWS = 3


class Identity(NamedTuple):
    """Positions of columns. A name may be spread over two."""

    ids: list[int]
    names: list[tuple[int, ...]]
    sender: int | None

    @property
    def columns(self) -> list[int]:
        sender = [] if self.sender is None else [self.sender]
        return list(dict.fromkeys([*self.ids, *(each for name in self.names for each in name), *sender]))

    def claim(self, cells: Sequence[str]) -> Claim:
        sender = "" if self.sender is None else cells[self.sender].lower()
        return Claim(
            tuple([text for each in self.ids if (text := _text(cells, (each,)))]),
            tuple([text for each in self.names if (text := _text(cells, each))]) if self.names else (),
            sender if "@" in sender else "",
        )


class _Column(NamedTuple):
    positions: tuple[int, ...]
    holds_names: bool
    # For each row of the sample: its text, and the students whom that may mean.
    texts: list[str]
    fits: list[Sequence[int]]
    # Its heading says that it is the student's.
    is_headed: bool
    is_about_another: bool

    @property
    def reach(self) -> int:
        return len({fit[0] for fit in self.fits if fit})

    @property
    def mostly_fits(self) -> bool:
        return self.reach > 0 and 2 * sum(map(bool, self.fits)) >= sum(map(bool, self.texts))

    @property
    def is_weak(self) -> bool:
        """Small numbers fit a class that is numbered from 1, whatever they count."""
        fitting = [text for text, fit in zip(self.texts, self.fits, strict=True) if fit]
        return not self.is_headed and any(map(is_small_number, fitting)) and all(map(_is_number, fitting))

    @property
    def counts_rows(self) -> bool:
        numbers = [int(text) for text in self.texts if re.fullmatch("[0-9]{1,9}", text)]
        return len(numbers) == len(self.texts) and all(b == a + 1 for a, b in pairwise(numbers))

    def agreement(self, other: "_Column") -> tuple[int, int]:
        """The rows in which both name the same student, and those in which both name anyone."""
        both = [(a, b) for a, b in zip(self.fits, other.fits, strict=True) if a and b]
        return sum(not set(a).isdisjoint(b) for a, b in both), len(both)


def _is_number(text: str) -> bool:
    return bool(re.fullmatch("[1-9][0-9.,]*|0", text))


def _text(cells: Sequence[str], positions: tuple[int, ...]) -> str:
    text = cells[positions[0]] if len(positions) == 1 else " ".join(cells[each] for each in positions).strip()
    return "" if text == "-" or text.lower() == "anonymous" else unguarded(text)


def identify(
    table: Table, sample: Sequence[list[str]], free: Collection[int], dated: Collection[int], intake: Intake
) -> Identity:
    """`free` are the columns that hold no answers, and `dated` those of them that hold dates."""
    named = table.named_column(intake.id_column) if intake.id_column else None
    keys = {each for source in intake.sources for each in source.own_keys(table, dated)}
    usable = {*free, *([] if named is None else [named])} - (keys - {named})
    columns = _candidates(table, sample, sorted(usable), named, intake)
    main = _main(table, columns, named, has_times=bool(dated))
    if main is None:
        # Nothing matches, so every row will be reported with the id that it has.
        headed = [each for each in id_columns(table) if each in usable]
        return Identity(
            [each for each in headed if all(c.positions != (each,) for c in columns)][:1], [], None
        )
    if main.is_weak:
        intake.unsure_ids[table.file] = titles(table, main.positions)
    used, aside = [main], []
    for column in (each for each in columns if each is not main):
        agreeing, compared = column.agreement(main)
        if column.is_weak:
            if 3 * agreeing > 2 * compared and column.reach > 1 and not column.counts_rows:
                used.append(column)
        elif column.is_about_another or _differs_throughout(column, agreeing, compared, named is not None):
            aside.append(column)
        else:
            used.append(column)
    for column in aside:
        intake.notes.append(
            Diagnostic(
                "column-set-aside",
                f"{titles(table, column.positions)} was set aside, since it names someone other "
                f"than the student in {titles(table, main.positions)}. --id-column says which "
                "is the student's.",
                Place(table.file),
            )
        )
    others = {each for column in aside for each in column.positions}
    return Identity(
        [each.positions[0] for each in used if not each.holds_names],
        [each.positions for each in used if each.holds_names],
        _sender(table, sample, sorted(usable - others), main),
    )


def titles(table: Table, positions: Sequence[int]) -> str:
    headings = [(each, excerpt(table.header[each], 40)) for each in positions]
    return listing((f"'{title}'" if title else f"column {each + 1}" for each, title in headings), 100)


def no_id_column(table: Table, intake: Intake) -> NoslipError:
    owners = " or ".join(each.keys_owner for each in intake.sources if each.keys_owner)
    hint = (
        "Small numbers are not taken for ids without a heading such as 'Roll number', nor is "
        f"{owners} own ID. Name the column with --id-column. The columns are: {table.columns_text()}."
    )
    return NoslipError("no column looks like the students' ids.", hint, table.place())


def says_student(title: str) -> bool:
    """A bare `id` may be anything's."""
    return id_rank(title) not in (None, id_rank("id")) or bool(_STUDENT_NUMBER.search(title.lower()))


def _is_about_another(title: str) -> bool:
    return bool(_SOMEONE_ELSE.search(unaccented(title[:200])))


def _candidates(
    table: Table, sample: Sequence[list[str]], usable: list[int], named: int | None, intake: Intake
) -> list[_Column]:
    headed_names = name_columns(table, -1)

    def column(positions: tuple[int, ...], holds_names: bool) -> _Column:
        title, texts = table.header[positions[0]], [_text(cells, positions) for cells in sample]
        match = intake.matcher.by_name if holds_names else intake.matcher.by_id
        fits = {text: match(text) if text else [] for text in set(texts)}
        is_named = positions == (named,)
        is_headed = is_named or says_student(title) or (holds_names and positions[0] in headed_names)
        about_another = _is_about_another(title) and not is_named
        return _Column(
            positions, holds_names, texts, [fits[each] for each in texts], is_headed, about_another
        )

    found, left = [], []
    for position in usable:
        best = column((position,), holds_names=False)
        if not best.mostly_fits:
            best = max(best, column((position,), holds_names=True), key=lambda each: each.reach)
        is_headed = best.is_headed or id_rank(table.header[position]) is not None
        has_addresses = any(fit and "@" in text for text, fit in zip(best.texts, best.fits, strict=True))
        if best.mostly_fits or (best.reach and (is_headed or has_addresses)) or position == named:
            found.append(best)
        if position != named and (best.holds_names or not best.reach):
            left.append(position)
    alone = {each.positions[0]: each.reach for each in found}
    for pair in dict.fromkeys([tuple(headed_names), *pairwise(left)]):
        if len(pair) != 2 or not set(pair) <= set(left):
            continue
        joined = column(pair, holds_names=True)
        if joined.mostly_fits and all(joined.reach > alone.get(each, 0) for each in pair):
            found = [*(each for each in found if each.positions[0] not in pair), joined]
            left = [each for each in left if each not in pair]
    return found


def _main(table: Table, columns: list[_Column], named: int | None, has_times: bool) -> _Column | None:
    if named is not None:
        return next(each for each in columns if each.positions == (named,))
    own = [each for each in columns if not each.is_about_another]
    strong = [each for each in own if not each.is_weak]
    plain_ids = [
        each
        for each in own
        if each.is_weak
        and id_rank(table.header[each.positions[0]]) is not None
        and not (has_times and each.counts_rows and each.texts[0] == "1" and len(each.texts) > 1)
    ]
    widest = max((each.reach for each in (*strong, *plain_ids)), default=0)

    def merit(column: _Column) -> tuple[bool, bool, bool, int, bool, int]:
        support = sum(2 * agreeing > compared for agreeing, compared in map(column.agreement, own))
        rank = id_rank(table.header[column.positions[0]])
        return (
            2 * column.reach >= widest,
            not column.is_weak,
            column.is_headed or rank is not None,
            support,
            not column.holds_names,
            -(rank or 0) if column.is_headed else 0,
        )

    return max((*strong, *plain_ids), key=merit, default=None)


def _differs_throughout(column: _Column, agreeing: int, compared: int, is_overruled: bool) -> bool:
    """Someone who worked alone may give themselves as their partner, so a few rows may agree."""
    if is_overruled:
        return 2 * agreeing < compared
    return not column.is_headed and compared >= _ENOUGH_ROWS and 3 * agreeing <= compared


def _sender(table: Table, sample: Sequence[list[str]], usable: list[int], main: _Column) -> int | None:
    for position in sorted(usable, key=lambda each: id_rank(table.header[each]) is None):
        addresses = {cells[position].lower() for cells in sample if EMAIL.fullmatch(cells[position][:200])}
        # A tutor's address is shared by many students.
        is_personal = addresses and (2 * len(addresses) > main.reach or says_student(table.header[position]))
        if is_personal and (position,) != main.positions and not _is_about_another(table.header[position]):
            return position
    return None
