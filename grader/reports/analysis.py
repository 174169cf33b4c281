"""What the class as a whole got wrong."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np

from noslip.core.arrays import Bools, Floats
from noslip.core.frozen import frozen
from noslip.core.problem.issued import Variants, label
from noslip.core.problem.model import Part
from noslip.core.problem.parts.number import NumericPart, key_of
from noslip.core.problem.parts.ticks import NONE, TicksPart, ticked
from noslip.core.problem.values import number_text
from noslip.generator.text.dialects import Dialect
from noslip.generator.text.wording import Wording
from noslip.grader.diagnosis.powers import FITTED
from noslip.grader.marking.results import Marked, Result
from noslip.grader.reports.causes import for_staff
from noslip.grader.reports.class_wording import for_class
from noslip.grader.reports.habits import kind_in_words
from noslip.grader.reports.notation import PROSE, id_in_words, with_powers_of_ten


@frozen(eq=False)
class PartStatistics:
    label: str
    variants: Variants
    part: Part
    # Only those of students who handed in.
    results: list[Result]
    verdicts: Counter[str]
    # The mean share of its marks, and its correlation with the rest of each student's total.
    facility: float | None
    discrimination: float | None
    # Answer ÷ key, or NaN.
    ratios: Floats
    warnings: list[str]


@frozen()
class CommonSlip:
    name: str
    declared: bool
    variants: Variants
    # One student's answer, for the wording.
    part: Part
    example: Result
    parts: str
    students: int

    def words(self, dialect: Dialect) -> str:
        """What the author tells those who make it, or what we infer that they did."""
        if self.declared:
            return for_class(self.example.authored, Wording(self.variants, dialect))
        guess = self.example.likely[0]
        return dialect.escape(for_staff(self.variants.problem, self.part.name, guess, in_symbols=True))

    @property
    def heading(self) -> str:
        return id_in_words(self.name) if self.declared else kind_in_words(self.example.likely[0])


def _labels(variants: Variants, position: int) -> str:
    return "/".join(label(number, position) for number in np.bincount(variants.numbers).nonzero()[0].tolist())


def parts_text(variants: Variants, positions: Iterable[int]) -> str:
    return ", ".join(_labels(variants, each) for each in sorted(set(positions)))


def common_slips(marked: Marked) -> list[CommonSlip]:
    """Each student counts once for a slip, however many parts it spoils."""
    slips = []
    for variants, columns in marked.results.items():
        found: dict[object, list[tuple[int, int]]] = {}
        for position, column in enumerate(columns):
            for row, result in sorted(column.notable.items()):
                if cause := result.likely[0].causes if result.likely else result.slip:
                    found.setdefault(cause, []).append((position, row))
        for cases in found.values():
            position, row = cases[0]
            example = columns[position][row]
            slips.append(
                CommonSlip(
                    example.likely[0].label if example.likely else example.slip,
                    not example.likely,
                    variants,
                    variants.problem.parts[position],
                    example,
                    parts_text(variants, (each for each, _ in cases)),
                    len({each for _, each in cases}),
                )
            )
    return sorted(slips, key=lambda slip: -slip.students)


def part_statistics(marked: Marked, handed_in: Bools) -> list[PartStatistics]:
    found = []
    for variants, columns in marked.results.items():
        rows = np.flatnonzero(handed_in[variants.owners])
        for position, part in enumerate(variants.problem.parts if len(rows) else ()):
            column = columns[position]
            results, marks = [column[row] for row in rows.tolist()], column.marks[rows]
            rest = marked.earned[variants.owners[rows]] - marks
            correlation = (
                float(np.corrcoef(marks, rest)[0, 1])
                if min(marks.std(), rest.std()) > 1e-9 and len(rows) > 2
                else None
            )
            ratios = np.full(len(rows), np.nan)
            if isinstance(part, NumericPart):
                with np.errstate(all="ignore"):
                    ratios = column.values[rows] / key_of(part, variants.values)[rows]
                ratios[~np.isfinite(ratios)] = np.nan
            warnings = (
                _number_warnings(results, ratios)
                if isinstance(part, NumericPart)
                else _other_warnings(variants, part, results)
            )
            facility = float(marks.mean() / part.marks) if part.marks else None
            verdicts = Counter[str](result.verdict for result in results)
            found.append(
                PartStatistics(
                    _labels(variants, position),
                    variants,
                    part,
                    results,
                    verdicts,
                    facility,
                    correlation,
                    ratios,
                    warnings,
                )
            )
    return found


def _largest_cluster(ratios: Floats) -> tuple[float, int]:
    """The ratio that most answers share to within 1%, and how many do."""
    ratios = np.sort(ratios[np.isfinite(ratios) & (ratios != 0)])
    if not len(ratios):
        return math.nan, 0
    ends = np.searchsorted(ratios, ratios + 0.02 * np.abs(ratios), "right")
    start = int((ends - np.arange(len(ratios))).argmax())
    return float(np.median(ratios[start : ends[start]])), int(ends[start] - start)


def times_the_key(ratio: float) -> str:
    return f"{with_powers_of_ten(number_text(ratio, 3))} × the key"


def _is_explained(result: Result) -> bool:
    """A constant that was only fitted says what they did, and not why."""
    return bool(result.likely) and not result.likely[0].label.startswith(FITTED)


@np.errstate(over="ignore")
def _number_warnings(results: Sequence[Result], ratios: Floats) -> list[str]:
    answered, warnings = sum(result.verdict != "blank" for result in results), []
    ratio, count = _largest_cluster(ratios[[result.verdict != "correct" for result in results]])
    if count >= 3 and 2 * count > answered:
        warnings.append(
            f"Most of the class ({count} of {answered}) agrees on {times_the_key(ratio)}. "
            f"Check the key and the wording."
        )
    unexplained = ratios[[result.verdict == "wrong" and not _is_explained(result) for result in results]]
    for _ in range(3):
        ratio, count = _largest_cluster(unexplained)
        around = np.count_nonzero(np.abs(unexplained - ratio) < 0.3 * abs(ratio)) - count
        # Well above what the scatter around it would put in so narrow a window.
        if count < max(4, 0.015 * answered, 4 + around / 10):
            break
        warnings.append(f"A spike that no slip explains: {count} students answered {times_the_key(ratio)}.")
        unexplained = unexplained[~(np.abs(unexplained - ratio) <= 0.02 * abs(ratio))]
    return warnings


def _other_warnings(variants: Variants, part: Part, results: Sequence[Result]) -> list[str]:
    wrong, answered = (
        [each for each in results if each.verdict in ("wrong", "slip")],
        sum(each.verdict != "blank" for each in results),
    )
    texts = [for_class(text, Wording(variants, PROSE)) for text in part.option_texts]

    def named(result: Result) -> str:
        if isinstance(part, TicksPart):
            return "; ".join([*texts, NONE][each] for each in ticked(int(result.value))) or NONE
        if texts:
            return texts[int(result.value)]
        return id_in_words(result.slip) if result.slip else result.read_as

    # Two options may differ only in their numbers, and so have the same words here.
    shared = Counter((named(each), each.value if texts else 0) for each in wrong)
    return [
        f"Most of the class ({count} of {answered}) agrees on '{answer}', which is not the key. "
        f"Check the key and the wording."
        for (answer, _), count in shared.most_common(1)
        if count >= 3 and 2 * count > answered
    ]
