"""Which columns of a submission hold the parts."""

import re
from collections.abc import Callable, Mapping
from functools import cache

from noslip.core.diagnostics.errors import NoslipError, Place, excerpt, listing
from noslip.core.diagnostics.notes import Diagnostic
from noslip.core.patterns import pattern
from noslip.core.problem.issued import label
from noslip.core.problem.parts.number import NumericPart
from noslip.core.tables.headings import id_rank
from noslip.core.tables.table import Table, heading
from noslip.grader.reading.units import conversion
from noslip.grader.submissions.intake import Intake
from noslip.grader.submissions.labels import label_in, label_of_unit_column, without_opening

PART_HEADINGS, ANSWER_HEADINGS = ("part", "question", "label", "item"), ("answer", "response", "value")
# As in "1b (Pa)", "1b: the drop, in Pa?" or "1b / Pa".
_STATED_UNIT = pattern(r".(?:[(\[](?:[ie][nm] )?([^()]{1,20})[)\]]| (?:[ie][nm]|/) (\S{1,20}?))[\s.:?*]*$")


def labeller(intake: Intake) -> Callable[[str], str | None]:
    """From a heading to its label: empty if the user skips it, None if it is unknown."""
    labels, assignment = frozenset(intake.issued.labels), intake.issued.assignment
    mapped = {heading(title): (title, target) for title, target in intake.columns.items()}
    by_name: dict[str, set[str]] = {}
    for number, pool in enumerate(assignment.questions, 1):
        for problem in map(assignment.problems.__getitem__, pool.problems):
            for position, part in enumerate(problem.parts):
                by_name.setdefault(part.name, set()).add(label(number, position))

    @cache
    def label_of(title: str) -> str | None:
        if heading(title) in mapped:
            written, target = mapped[heading(title)]
            intake.mapped_headings.add(written)
            if target and not label_in(target, labels):
                raise NoslipError(
                    f"--map: there is no part '{target}'.",
                    f"The parts are {listing(intake.issued.labels, 40)}.",
                )
            return label_in(target, labels) or ""
        named = by_name.get(title, set()) if id_rank(title) is None else set()
        return label_in(title, labels) or (next(iter(named)) if len(named) == 1 else None)

    return label_of


def part_columns(table: Table, intake: Intake) -> dict[int, str]:
    label_of = labeller(intake)
    parts: dict[int, str] = {}
    shortened = _shortened(table, intake)
    for position, (title, short) in enumerate(zip(table.header, shortened, strict=True)):
        if not (found := label_of(short)):
            continue
        if twin := next((table.header[each] for each in parts if parts[each] == found), None):
            if title.startswith(f"{twin} ["):  # A Google quiz's score or feedback, in any language.
                continue
            hint = f'Rename one, or skip it with --map "{title}=".'
            raise NoslipError(
                f"the columns '{excerpt(twin)}' and '{excerpt(title)}' both look like part {found}.",
                hint,
                table.place(),
            )
        if heading(title) not in map(heading, intake.columns):
            _require_asked_unit(table, title, found, intake)
        parts[position] = found
    if not parts:
        hint = (
            f'Head them {listing(intake.issued.labels, 6)}, or map them like --map "Velocity=1a". '
            f"The columns are: {table.columns_text()}."
        )
        raise NoslipError("no column looks like a part of this assignment.", hint, table.place())
    if retitled := [
        f"'{excerpt(table.header[e], 40)}' as {parts[e]}" for e in parts if table.header[e] != shortened[e]
    ]:
        intake.notes.append(Diagnostic("layout", f"took {listing(retitled, 6)}.", Place(table.file)))
    _require_one_header(table, parts)
    return parts


def _shortened(table: Table, intake: Intake) -> list[str]:
    """The headings, with their labels at the front if that finds more parts."""
    label_of, mapped = labeller(intake), set(map(heading, intake.columns))
    if set(intake.issued.labels) <= set(map(label_of, table.header)):
        return table.header
    pairs = zip(table.header, without_opening(table.header, intake.issued.labels), strict=True)
    shortened = [title if heading(title) in mapped else short for title, short in pairs]
    return max(table.header, shortened, key=lambda titles: len(set(filter(None, map(label_of, titles)))))


def _require_one_header(table: Table, parts: dict[int, str]) -> None:
    """Two files that were pasted together may have their columns in different orders."""
    starts, titles = set(table.header) - {""}, {table.header[each] for each in parts}
    for line, cells in table.rows:
        if cells[0] in starts and any(
            cells[each] in titles and cells[each] != table.header[each] and not cells[each].isdigit()
            for each in parts
        ):
            cause = "a second header starts here, with the parts in other columns."
            raise NoslipError(
                cause, "Save each table as a file of its own, and name both.", table.place(line)
            )


def unit_columns(table: Table, parts: Mapping[int, str], intake: Intake) -> dict[int, int | None]:
    """For each column of answers, that of their units: one that names the part, or else the next one."""
    labels = [
        None
        if position in parts or heading(title) in map(heading, intake.columns)
        else label_of_unit_column(short, intake.issued.labels)
        for position, (title, short) in enumerate(zip(table.header, _shortened(table, intake), strict=True))
    ]
    beside = {position - 1: position for position, label in enumerate(labels) if label == ""}
    return {
        each: labels.index(label) if label in labels else beside.get(each) for each, label in parts.items()
    }


def _require_asked_unit(table: Table, title: str, found: str, intake: Intake) -> None:
    """A form that asks in Pa for what the sheet asks in kPa would have every bare number misread."""
    assignment, stated = intake.issued.assignment, _STATED_UNIT.search(title[-300:])
    pool = assignment.questions[int(found[:-1]) - 1]
    if not stated or (unit := stated[1] or stated[2]).lower() == found[-1] or len(pool.problems) > 1:
        return
    part = assignment.problems[pool.problems[0]].parts[ord(found[-1]) - ord("a")]
    if isinstance(part, NumericPart):
        converting = conversion(unit, part.unit, part.is_difference)
        if converting.fits and (abs(converting.scale - 1) > 1e-9 or converting.shift):
            raise NoslipError(
                f"the column '{title}' is in {unit}, "
                f"but the sheets ask for {found} in {part.unit.pretty or 'no unit'}.",
                f'If bare numbers are in the sheets\' unit, pass --map "{title}={found}". If not, '
                f"add the unit to each cell.",
                table.place(),
            )


def long_columns(table: Table, intake: Intake) -> tuple[int, int] | None:
    """The columns of the part and of its answer, in a table with a row for each answer."""
    part, answer = table.column(*PART_HEADINGS), table.column(*ANSWER_HEADINGS)
    if part is not None and answer is not None:
        return part, answer
    if any(map(labeller(intake), table.header)):
        return None
    labels, sample = frozenset(intake.issued.labels), [cells for _, cells in table.rows[:100]]
    for column in range(len(table.header) - 1):
        cells = [
            each[column] for each in sample if re.fullmatch(r"\D{0,10}[0-9]+\W{0,2}[A-Za-z]\W?", each[column])
        ]
        if 2 * sum(bool(label_in(cell, labels)) for cell in cells) > len(sample):
            answer = column + 1 if answer is None else answer
            intake.notes.append(
                Diagnostic(
                    "layout",
                    f"parts are from '{table.header[column]}', and answers from '{table.header[answer]}'.",
                    Place(table.file),
                )
            )
            return column, answer
    return None
