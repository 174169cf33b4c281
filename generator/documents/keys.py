"""key.csv, givens.csv and the blank answers.csv."""

import csv
import io
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from string import ascii_uppercase
from typing import Any

from noslip.core.diagnostics.notes import Diagnostic, Diagnostics
from noslip.core.files.manifest import namesakes
from noslip.core.files.staging import Staging
from noslip.core.problem.issued import Issued, Variants, label
from noslip.core.problem.model import Given, Part
from noslip.core.problem.parts.number import NumericPart
from noslip.core.problem.parts.ticks import NONE
from noslip.core.problem.parts.written import WrittenPart
from noslip.core.students import loosely
from noslip.core.tables.writing import NEWLINE, csv_bytes, csv_file, csv_lines
from noslip.generator.text.dialects import PLAIN, Plain
from noslip.generator.text.markup import written
from noslip.generator.text.wording import Wording

# A line that every variant of a problem has: for each column, its cell in each variant.
_Line = tuple[Sequence[str], ...]
_BLOCKS_AT_ONCE = 500


def key_column(
    variants: Variants,
    part: Part,
    figures: int = 10,
    dialect: Plain = PLAIN,
    rows: Sequence[int] | None = None,
) -> list[tuple[str, str, str]]:
    """For each variant, or each of `rows`: the key, its unit, and the letter of a choice."""
    rows = range(len(variants)) if rows is None else rows
    if isinstance(part, WrittenPart) and part.model_answer:
        return [(written(part.model_answer, dialect, True), "", "")] * len(rows)
    if not part.option_texts:
        unit, keys = part.answer_unit.text, part.keys(variants.worked)
        style = ".14g" if isinstance(part, NumericPart) and part.is_exact else f".{figures}g"
        return [
            (key if isinstance(key, str) else format(key, style), unit, "")
            for key in map(keys.__getitem__, rows)
        ]
    wording, column = Wording(variants, dialect), []
    rights = part.right_options(variants.worked)
    for row in rows:
        order = variants.orders[part.name][row].tolist()
        shown = sorted(rights[row], key=order.index)
        texts = (wording.line(part.option_texts[each], row) for each in shown)
        letters = ", ".join(ascii_uppercase[order.index(each)] for each in shown)
        column.append(("; ".join(texts) or NONE, "", letters or NONE))
    return column


def _key_lines(variants: Variants) -> Iterator[_Line]:
    numbers, count = variants.numbers.tolist(), len(variants)
    for position, part in enumerate(variants.problem.parts):
        labels = {number: label(number, position) for number in set(numbers)}
        keys = zip(*key_column(variants, part), strict=True)
        yield [labels[each] for each in numbers], [variants.problem.id] * count, [part.name] * count, *keys


def _given_text(given: Given, value: Any) -> str:
    if given.count:
        return ", ".join(f"{each:.15g}" for each in value)
    return given.words[int(value)] if given.words else f"{value:.15g}"


def _given_lines(variants: Variants) -> Iterator[_Line]:
    count = len(variants)
    for name, given in variants.problem.givens.items():
        values = [_given_text(given, each) for each in variants.printed[name].tolist()]
        yield [variants.problem.id] * count, [name] * count, values, [given.unit.text] * count


def _table(issued: Issued, header: Sequence[str], lines_of: Callable[[Variants], Iterator[_Line]]) -> bytes:
    """The lines of each holder's questions in turn, each starting with the holder."""
    blocks: dict[Variants, list[str]] = {}
    for variants in filter(len, issued.variants):
        holders = [issued.holders[owner] for owner in variants.owners.tolist()]
        lines = (csv_lines((holders, *columns)) for columns in lines_of(variants))
        blocks[variants] = list(map(NEWLINE.join, zip(*lines, strict=True)))
    ordered = (blocks[each][row] for own in issued.questions for _, each, row in own if blocks[each])
    return csv_file(header, iter(lambda: list(islice(ordered, _BLOCKS_AT_ONCE)), []))


def write_keys(issued: Issued, staging: Staging) -> None:
    key_header = ("student", "part", "problem", "name", "value", "unit", "letter")
    staging.write("key.csv", _table(issued, key_header, _key_lines))
    staging.write("givens.csv", _table(issued, ("student", "problem", "name", "value", "unit"), _given_lines))


def write_blank_answers(issued: Issued, staging: Staging) -> Diagnostics:
    """Answers that staff have typed into the old file are never written over."""
    header = ("student", *issued.labels)
    rows = [(student.id, *[""] * len(issued.labels)) for student in issued.students]
    if _add_rows("answers.csv", header, rows, staging):
        return []
    if not _add_rows("answers-blank.csv", header, rows, staging):
        staging.write("answers-blank.csv", csv_bytes(header, rows))
    why = "has been edited" if staging.owns("answers.csv") else "is your own"
    return [
        Diagnostic(
            "answers-left", f"answers.csv {why}, so it was left alone. answers-blank.csv lists every student."
        )
    ]


def _add_rows(name: str, header: tuple[str, ...], rows: Sequence[tuple[str, ...]], staging: Staging) -> bool:
    """Adds the students that the table lacks, unless it is not ours or has another layout now."""
    found = [each for _, each in namesakes(staging.folder, [name])]
    if not found:
        staging.write(name, csv_bytes(header, rows))
        return True
    if found != [name] or not staging.owns(name):
        return False
    old = (staging.folder / name).read_bytes()
    try:
        old_header, *old_rows = csv.reader(io.StringIO(old.decode("utf-8-sig"), newline=""))
    except (ValueError, csv.Error):
        return False
    if tuple(old_header) != header:
        return False
    present = {loosely(row[0]) for row in old_rows if row}
    if late := [row for row in rows if loosely(row[0]) not in present]:
        added = csv_bytes(header, late).partition(b"\n")[2]
        staging.write(name, old + (b"" if old.endswith(b"\n") else b"\n") + added)
        staging.absorbed.add(name)
    return True
