"""Marks one numeric part for a whole class."""

from collections.abc import Sequence

import numpy as np

from generator.arrays import Bools, Floats, Ints
from generator.bank.model import NumericPart, Slip
from generator.variants.bands import Band, band_around, first_match
from generator.variants.working import key_of
from grader.carrying import EarlierAnswers
from grader.reading.digits import figures_in
from grader.reading.numbers import Reading, read_number
from grader.results import Result

CARRIED = "This follows rightly from your own earlier answer."
_NEAR_MISS = 3
_MOST_KEPT = 2_000


class NumberMarker:
    def __init__(
        self, part: NumericPart, bands: list[Band], earlier: EarlierAnswers, carried_credit: float
    ) -> None:
        self.part, self.bands, self.earlier, self.carried_credit = part, bands, earlier, carried_credit

    def mark(self, answers: Sequence[str]) -> tuple[list[Result], Ints]:
        """The results, and the rows that are wrong for no known reason."""
        part = self.part
        readings = [read_number(answer, part.unit, part.is_difference) for answer in answers]
        doubts = self._settle_readings(readings)
        typed = np.array([reading.value for reading in readings])
        values = np.where([reading.status == "number" for reading in readings], typed, np.nan)
        matched, carried = self._judge(values)
        key = self.bands[0]
        with np.errstate(all="ignore"):
            near = np.abs(typed - key.centre) <= _NEAR_MISS * key.reach
        results = [
            Result(answer, "correct", part.marks, reading.shown, reading.value)
            if match == 0 and not part.figures
            else self._result(answer, reading, match, is_carried, is_near)
            for answer, reading, match, is_carried, is_near in zip(
                answers, readings, matched.tolist(), carried.tolist(), near.tolist(), strict=True
            )
        ]
        for row, (remark, review) in doubts.items():
            result = results[row]
            results[row] = result._replace(
                remark=f"{remark} {result.remark}".strip(), review=f"{review} {result.review}".strip()
            )
        self.earlier.add(part, values, matched == 0)
        return results, np.flatnonzero(np.isfinite(values) & (matched < 0) & ~carried)

    def _judge(self, values: Floats) -> tuple[Ints, Bools]:
        matched = first_match(self.bands, values)
        carried = np.zeros(len(values), dtype=np.bool_)
        # Zero is never carried: a tiny earlier answer would put it within any absolute tolerance.
        for rows, own in self.earlier.workings(
            self.part, np.isfinite(values) & (matched != 0) & (values != 0)
        ):
            carried[rows] |= band_around(self.part, key_of(self.part, own)).holds(values[rows])
        return matched, carried

    def _settle_readings(self, readings: list[Reading]) -> dict[int, tuple[str, str]]:
        """Keeps the better of two readings, and returns what to tell the student and the staff."""
        pairs = {
            row: (each, each.other)
            for row, each in enumerate(readings)
            if each.other and each.status == "number"
        }
        if not pairs:
            return {}
        worths = []
        for side in (0, 1):
            values = np.full(len(readings), np.nan)
            values[list(pairs)] = [pair[side].value for pair in pairs.values()]
            matched, carried = self._judge(values)
            worths.append(np.select([matched == 0, carried, matched > 0], [3, 2, 1], 0))
        doubts = {}
        for row, (first, second) in pairs.items():
            better = worths[1][row] > worths[0][row]
            if first.settled and better:
                doubts[row] = (
                    "",
                    f"Read as {first.shown} by the file's convention, but {second.shown} would do better.",
                )
            elif not first.settled:
                readings[row], unused = (second, first) if better else (first, second)
                remark = f"This has two readings; it was taken as {readings[row].shown}, not {unused.shown}."
                doubts[row] = (remark, f"Ambiguous: taken as {readings[row].shown}, not {unused.shown}.")
        return doubts

    def _result(self, answer: str, reading: Reading, match: int, carried: bool, near: bool) -> Result:
        part, (status, value, shown) = self.part, reading[:3]
        if status == "blank":
            return Result(answer, "blank")
        if status == "unreadable":
            return unreadable(answer, shown)
        if status == "unit":
            remark = (
                f"{shown} has the wrong dimension: the answer is "
                f"{f'in {part.unit.pretty}' if part.unit.text else 'a pure number'}."
            )
            return Result(
                answer,
                "unit",
                0.0,
                shown,
                remark=remark,
                review="The number is near the key, but the unit is wrong." * near,
            )
        result = Result(answer, "wrong", 0.0, shown, value, reading.rounding)
        if match != 0 and not carried:
            slip = self.bands[match].slip if match > 0 else None
            if slip:
                return with_slip(result, slip, part.marks)
            return (
                result._replace(review=f"A near miss: within {_NEAR_MISS} times the tolerance.")
                if near
                else result
            )
        fewest, most = figures_in(reading.literal) if reading.literal else (0, 0)
        if part.figures and not fewest <= part.figures <= most:
            given = f"you gave {fewest}" if fewest else "this is not a decimal"
            remark = (
                f"The value is right, but {part.figures} significant figures were asked for, and {given}."
            )
            return result._replace(remark=remark, review="Right value, wrong number of significant figures.")
        if match == 0:
            return result._replace(verdict="correct", marks=part.marks)
        return result._replace(verdict="carried", marks=part.marks * self.carried_credit, remark=CARRIED)


def with_slip(result: Result, slip: Slip, marks: float) -> Result:
    return result._replace(verdict="slip", marks=marks * slip.credit, slip=slip.id, authored=slip.feedback)


def unreadable(answer: str, reason: str) -> Result:
    # A spreadsheet cannot open a cell of any length.
    answer = answer if len(answer) <= _MOST_KEPT else answer[:_MOST_KEPT] + "..."
    reason += "" if reason.endswith((".", "?")) else "."
    return Result(
        answer, "unreadable", remark=f"This could not be read: {reason}", review=f"Unreadable: {reason}"
    )
