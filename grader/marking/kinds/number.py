"""Marks one numeric part for a whole class."""

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from operator import or_

import numpy as np

from noslip.core.arrays import Bools, Floats, Ints
from noslip.core.problem.bands import distance, first_match, nearest_turn
from noslip.core.problem.model import Method, Slip, Worked
from noslip.core.problem.parts.number import NumericPart, band_around, key_of
from noslip.core.problem.values import number_text
from noslip.core.units.dimension import TEMPERATURE
from noslip.grader.marking.carrying import EarlierAnswers
from noslip.grader.marking.remarks import CARRIED, FOLLOWS, by_method, checked, doubt, unreadable, with_slip
from noslip.grader.marking.results import Column, Judgement, Remark, Result
from noslip.grader.reading.authors import authors_number
from noslip.grader.reading.digits import figures_in
from noslip.grader.reading.numbers import read_number
from noslip.grader.reading.reading import Reading
from noslip.grader.reading.readings import Readings

_NEAR_MISS = 3


def mark(part: NumericPart, answers: Sequence[str], earlier: EarlierAnswers) -> Column:
    return _Marker(part, earlier).mark(answers)


def is_key(part: NumericPart, written: str, worked: Worked, slip: Slip | Method | None) -> bool:
    band = band_around(part, key_of(part, worked.values))
    return bool(band.holds(np.array([authors_number(part.name, written, part)]))[0])


def lacks_unit(answer: str, reading: Reading, part: NumericPart) -> bool:
    """A bare number is read alike whatever the size of the asked unit. Only a temperature needs one at 0."""
    if reading.value == 0 and (part.is_difference or part.unit.dimension != TEMPERATURE):
        return False
    resized = replace(part.unit, text=f"{part.unit.text} ", factor=part.unit.factor * 1.2345)
    again = read_number(answer, resized, part.is_difference)
    return again.status == "number" and again.scale in (1, reading.scale)


class _Marker:
    def __init__(self, part: NumericPart, earlier: EarlierAnswers) -> None:
        self.part, self.bands, self.earlier = part, earlier.variants.bands[part.name], earlier
        # The key's and the other sound methods', which come first.
        self.right = [band for band in self.bands if not band.slip]
        self.requires_unit = part.requires_unit(earlier.variants.problem)

    def mark(self, answers: Sequence[str]) -> Column:
        part = self.part
        comma = self.earlier.variants.problem.setting("decimal") == "comma"
        readings = Readings(answers, part.unit, part.is_difference, comma)
        doubts, numbers = self._settle_readings(readings), readings.values
        values = np.where(readings.is_number, numbers, np.nan)
        methods: dict[int, Method | None] = {}
        matched, follows, carried = self._judge(values, methods)
        is_near = reduce(
            or_,
            (distance(numbers, band.centre, part.period) <= _NEAR_MISS * band.reach for band in self.right),
        )
        is_right = (matched == 0) & (not part.figures)
        is_wrong = (matched < 0) & ~(carried | is_near | np.isnan(values))
        results = Column(
            answers,
            readings.shown,
            # On the key's own turn, a right direction does not look like an outlier in the report.
            np.where(is_right, nearest_turn(values, self.bands[0].centre, part.period), values),
            np.where(is_wrong, readings.roundings, 0.0),
            [Judgement("wrong", 0.0), Judgement("correct", part.marks)],
            is_right.astype(np.int64),
        )
        for row in (~(is_right | is_wrong)).nonzero()[0].tolist():
            judged = int(matched[row]), bool(carried[row]), bool(is_near[row])
            results[row] = self._result(answers[row], readings[row], *judged)
        self._find_slips_on_carried(results, values, (matched < 0) & ~carried & np.isfinite(values))
        for row in follows.nonzero()[0].tolist():
            results[row] = results[row].with_remarks(FOLLOWS)
        for row, method in methods.items():
            results[row] = by_method(results[row], method)
        for row in {*(~readings.is_plain).nonzero()[0].tolist(), *doubts}:
            reading, own = readings[row], doubts.get(row, ())
            told = [Remark("read", (reading.remark,))] * bool(reading.remark)
            queried = [doubt("read-doubtfully", reading.review)] * bool(reading.review)
            results[row] = results[row].with_remarks(*own, *told, *queried)
            results[row] = results[row] if reading.plain else checked(results[row], part.marks)
        if self.requires_unit:
            self._refuse_bare_numbers(results, readings, values, (matched == 0) | carried)
        self.earlier.add(part, values, matched == 0)
        return results

    def _find_slips_on_carried(self, results: Column, values: Floats, wanted: Bools) -> None:
        part, wanted = self.part, wanted & (values != 0)
        for slip, rows, in_si in self.earlier.with_slips(part, wanted) if wanted.any() else ():
            for row in rows[band_around(part, key_of(part, {part.step: in_si})).holds(values[rows])].tolist():
                if results[row].verdict == "wrong":
                    slipped = with_slip(results[row], slip, part.marks * self.earlier.credit)
                    results[row] = slipped._replace(remarks=(Remark("slip-on-carried"),))

    def _refuse_bare_numbers(self, results: Column, readings: Readings, values: Floats, right: Bools) -> None:
        # The sheet named no unit, so a bare number may be right in SI.
        right = right | (first_match(self.right, self.part.unit.from_si(values)) >= 0)
        for row in readings.is_number.nonzero()[0].tolist():
            if lacks_unit((result := results[row]).answer, reading := readings[row], self.part):
                remarks = (Remark("no-unit"), *[doubt("right-but-no-unit")] * bool(right[row]))
                shown = reading.literal or number_text(reading.value, 6)
                results[row] = Result(result.answer, "unit", 0.0, shown, remarks=remarks)

    def _judge(self, values: Floats, methods: dict[int, Method | None]) -> tuple[Ints, Bools, Bools]:
        """The band that each is in; whether it is right only by an accepted answer; whether it is carried.

        A method's band counts as the key's, and the method goes into `methods`, by row.
        """
        matched = first_match(self.bands, values)
        for at, band in enumerate(self.right[1:], 1):
            methods |= dict.fromkeys(np.flatnonzero(matched == at).tolist(), band.method)
            matched[matched == at] = 0
        if not matched.any():
            return matched, matched != 0, matched != 0
        follows = self._worked_on(values, matched != 0, methods, accepted=True)
        matched = np.where(follows, 0, matched)
        return matched, follows, self._worked_on(values, matched != 0, methods, accepted=False)

    def _worked_on(
        self, values: Floats, wanted: Bools, methods: dict[int, Method | None], accepted: bool
    ) -> Bools:
        found = np.zeros(len(values), dtype=np.bool_)
        # Zero is never carried: a tiny earlier answer would put it within any absolute tolerance.
        wanted = wanted & np.isfinite(values) & (values != 0)
        if workings := list(self.earlier.workings(self.part, wanted, accepted)):
            rows = np.concatenate([rows for rows, _, _ in workings])
            keys = key_of(
                self.part, {self.part.step: np.concatenate([own[self.part.step] for _, own, _ in workings])}
            )
            held = band_around(self.part, keys).holds(values[rows])
            found[rows[held]] = True
            if len(self.right) > 1:
                used = [method for own, _, method in workings for _ in own]
                for at in np.flatnonzero(held).tolist():
                    methods.setdefault(int(rows[at]), used[at])
        return found

    def _worth(self, values: Floats) -> Ints:
        """3 if it is right, 2 if carried, 1 if a slip, and otherwise 0."""
        matched, _, carried = self._judge(values, {})
        return np.where(matched == 0, 3, np.where(carried, 2, matched > 0))

    def _settle_readings(self, readings: Readings) -> dict[int, list[Remark]]:
        """Takes the best of several readings. Returns, by row, what to tell the student and the staff."""
        settled: dict[int, list[Remark]] = {}
        if not (readings.has_others | readings.has_rivals).any():
            return settled
        # No rival can do better than a right answer, but a reading that is as good must be reported.
        is_rivalled = readings.has_rivals & ~self.bands[0].holds(readings.values)
        if not (wanted := readings.is_number & (readings.has_others | is_rivalled)).any():
            return settled
        table = np.array([*map(self._worth, readings.possible_values(wanted))])
        for row in np.flatnonzero(wanted & (readings.has_others | (table.max(axis=0) > table[0]))).tolist():
            first, worths = readings[row], table[:, row].tolist()
            options = [first, *first.others]
            best = max(range(len(options)), key=worths.__getitem__)
            taken = options.pop(best)
            doubts = []
            if options:
                code = "two-readings" if len(options) == 1 else "several-readings"
                doubts.append(doubt(code, taken.shown, " or ".join(each.shown for each in options)))
            if max(worths) > worths[best]:
                words = first.rivals[worths.index(max(worths)) - len(options) - 1][1]
                doubts.append(doubt("better-otherwise", taken.shown, words))
            readings[row] = taken._replace(plain=first.plain and not options, review=first.review)
            settled[row] = doubts
        return settled

    def _result(self, answer: str, reading: Reading, match: int, carried: bool, near: bool) -> Result:
        part, (status, value, shown) = self.part, reading[:3]
        if status == "blank":
            return Result(answer, "blank")
        if status == "unreadable":
            return unreadable(answer, shown)
        if status == "unit":
            asked = Remark(
                "wrong-dimension" if part.unit.text else "not-a-pure-number", (shown, part.unit.pretty)
            )
            asked = Remark("wrong-hidden-unit", (shown,)) if self.requires_unit else asked
            return Result(answer, "unit", 0.0, shown, remarks=(asked, *[doubt("near-but-for-unit")] * near))
        result = Result(answer, "wrong", 0.0, shown, value, reading.rounding)
        if match != 0 and not carried:
            slip = self.bands[match].slip if match > 0 else None
            if slip:
                return with_slip(result, slip, part.marks)
            return result.with_remarks(doubt("near-miss", _NEAR_MISS)) if near else result
        fewest, most = figures_in(reading.literal) if reading.literal else (0, 0)
        if part.figures and not fewest <= part.figures <= most:
            return result.with_remarks(doubt("figures" if fewest else "not-a-decimal", part.figures, fewest))
        if match == 0:
            return result._replace(verdict="correct", marks=part.marks)
        return result._replace(verdict="carried", marks=part.marks * self.earlier.credit, remarks=(CARRIED,))
