"""The answer boxes of a cloze question.

Every problem is exported as cloze, even with one part: only cloze takes any percentage, so
a slip worth 37% earns the same there as here.
"""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import lru_cache

import numpy as np

from noslip.core.problem.bands import Band
from noslip.core.problem.issued import Variants
from noslip.core.problem.model import Offer, Part, Problem
from noslip.core.problem.parts.ticks import TicksPart
from noslip.core.problem.parts.written import WrittenPart
from noslip.core.problem.streams import keys_of, shuffles
from noslip.generator.exports.moodle.stencils import Blanks
from noslip.generator.text.dialects import MOODLE, MOODLE_POPUP
from noslip.generator.text.markup import written
from noslip.generator.text.wording import Wording, by_row

_ESCAPES = str.maketrans({"&": "&amp;", "\\": "&#92;", "~": "&#126;", "}": "\\}", "#": "\\#", "\n": " "})
_LATER = "Staff mark this after the quiz has closed"
# The first match counts, so nothing scores. Moodle wants a right answer, sizes the box by it, and shows
# the first alternative that matches it as "the correct answer".
_WRITTEN = f"SHORTANSWER:%0%{_LATER}~%0%*#Staff mark this part.~={_LATER}"
# Moodle sizes a box by its longest alternative, so a narrow one would give away a key such as 0.
_WIDEST = "%0%-1.2345678901234e-99:0"
# By row: the box, without its braces and weight.
Box = Callable[[int], str]


def weights(problem: Problem) -> list[int]:
    """Whole numbers in the ratio of the marks. Moodle shows a part weighted 1.5 as text, key and all."""
    marks = [Fraction(part.marks).limit_denominator(1000) for part in problem.parts]
    scale = math.lcm(*(each.denominator for each in marks))
    return [int(each * scale) for each in marks]


@lru_cache(maxsize=1024)
def _alternative(credit: float, answer: str, feedback: str) -> str:
    start = "=" if credit == 1 else f"%{f'{credit * 100:.7f}'.rstrip('0').rstrip('.')}%"
    return start + answer + ("#" + feedback.translate(_ESCAPES) if feedback else "")


def _reportable(option: str) -> str:
    """Moodle's report loses what follows a "<" with no space after it, and turns a bold mN into MN."""
    option = option.replace("<strong>", '<span style="font-weight: bold">').replace("</strong>", "</span>")
    option = option.replace("<em>", '<span style="font-style: italic">').replace("</em>", "</span>")
    return re.sub(r" ?&lt;(?!\s)", " &lt; ", option.replace("&lt;=", "≤")).strip()


def _number_texts(values: Sequence[float]) -> list[str]:
    return ("%.14g " * len(values) % tuple(values)).replace("e+", "e").split()


def _other_turns(centre: float, period: float) -> list[float]:
    """Moodle knows no period, so it also gets the value's equals within two turns of 0."""
    others = (centre % period + turn * period for turn in range(-2, 2))
    return [each for each in others if abs(each - centre) > period / 2]


def _reward(band: Band) -> tuple[float, str]:
    if band.slip:
        return band.slip.credit, band.slip.feedback
    return 1.0, (band.method.feedback or "You used another sound method.") if band.method else ""


def _choices(options: Iterable[tuple[float, str, str]], ticks: bool) -> str:
    listed = list(options)
    # A drop-down cannot show maths, or a long option on a phone.
    kind = (
        "MULTICHOICE_V"
        if any("\\(" in text or "<" in text or len(text) > 40 for _, text, _ in listed)
        else "MULTICHOICE"
    )
    return f"{'MULTIRESPONSE' if ticks else kind}:" + "~".join(
        _alternative(credit, _reportable(text).translate(_ESCAPES), feedback)
        for credit, text, feedback in listed
    )


class Boxes:
    def __init__(self, variants: Variants, references: list[str], seed: str, blanks: Blanks) -> None:
        self.variants, self.problem = variants, variants.problem
        self.references, self.seed, self.blanks = references, seed, blanks
        self.popup, self.typeset = Wording(variants, MOODLE_POPUP), Wording(variants, MOODLE)
        bands = variants.bands
        self.weights = weights(self.problem)
        self.boxes = [
            self._number(bands[part.name])
            if part.name in bands
            else (lambda row: _WRITTEN)
            if isinstance(part, WrittenPart)
            else self._list(part)
            for part in self.problem.parts
        ]

    def of(self, row: int) -> list[str]:
        return [f"{{{weight}:{box(row)}}}" for weight, box in zip(self.weights, self.boxes, strict=True)]

    def _number(self, bands: list[Band]) -> Box:
        # Moodle takes the first match, as we do, so the order is kept.
        alternatives = [self._alternatives(band, bands[0].period) for band in bands]
        return lambda row: f"NUMERICAL:{''.join([each(row) for each in alternatives])}{_WIDEST}"

    def _alternatives(self, band: Band, period: float) -> Box:
        credit, feedback = _reward(band)
        centres = band.centre.tolist()
        own = self.blanks.instead_of(_number_texts(centres).__getitem__)
        reach = self.blanks.instead_of(_number_texts(band.reach.tolist()).__getitem__)
        is_finite = by_row(np.isfinite(band.centre).tolist())

        def listed(row: int) -> str:
            if not is_finite(row):
                return ""
            words = self.popup.line(feedback, row) if feedback else ""
            first = _alternative(credit, f"{own(row)}:{reach(row)}", words) + "~"
            if not period:
                return first
            return first + "".join(
                _alternative(credit, f"{each}:{reach(row)}", words) + "~"
                for each in _number_texts(_other_turns(centres[row], period))
            )

        return listed

    def _list(self, part: Part) -> Box:
        offers = part.offers(self.variants.worked)
        orders = self.variants.orders.get(part.name)
        if orders is None:
            orders = shuffles(keys_of(self.references, "formulas", self.seed, part.name), len(offers[0]))
        return lambda row: _choices(
            (
                (each.credit, offer_text(part, each, self.typeset, row), self.popup.line(each.feedback, row))
                # What the platform alone offers is not in the order, and comes last.
                for each in (
                    *map(offers[row].__getitem__, orders[row].tolist()),
                    *offers[row][len(orders[row]) :],
                )
            ),
            isinstance(part, TicksPart),
        )


def offer_text(part: Part, offer: Offer, wording: Wording, row: int) -> str:
    return wording.line(offer.text, row) if part.option_texts else written(offer.text, wording.dialect, True)
