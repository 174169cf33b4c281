"""A problem's text for each of its variants, in one dialect."""

import re
from collections.abc import Callable, Sequence
from functools import cache, cached_property, partial
from typing import TypeVar

import numpy as np

from noslip.core.arrays import Floats
from noslip.core.diagnostics.errors import NoslipError, at
from noslip.core.formula.evaluate import evaluate
from noslip.core.formula.tree import Name, apply
from noslip.core.problem.issued import Variants
from noslip.core.problem.located import place_of
from noslip.core.problem.model import Image, Problem
from noslip.core.problem.parts.number import NumericPart, key_of, numeric_parts, tolerance_at, working_figures
from noslip.core.problem.values import SLOT, Slot, as_printed, number_text, to_the_cent
from noslip.core.units.unit import NO_UNIT, Unit, si_counterpart
from noslip.generator.text.data import Amount, DataSet, data_table, property_table
from noslip.generator.text.dialects import PLAIN, Dialect, Plain, with_decimal
from noslip.generator.text.markup import POINT, has_jinja, written
from noslip.generator.text.svg import require_safe_svg
from noslip.generator.text.trials import Trials, trials_of
from noslip.generator.text.working_units import DEGREE, residual_unit, working_units

ByRow = Callable[[int], str]
_Value = TypeVar("_Value")


def by_row(column: Sequence[_Value]) -> Callable[[int], _Value]:
    """Looks at no row if all are the same, so that what is made from it can be made once."""
    return (lambda _: column[0]) if len(set(column)) == 1 else column.__getitem__


class Wording:
    def __init__(self, variants: Variants, dialect: Dialect, decimal: str = "") -> None:
        self.variants, self.problem = variants, variants.problem
        self.dialect = with_decimal(dialect, decimal or self.problem.setting("decimal"))
        self._point = POINT if self.dialect.comma else "."
        self._drawing = cache(self._new_drawing)
        self._filler = cache(self._new_filler)
        self._spelling = cache(self._new_spelling)
        self._trials = cache(self._new_trials)
        self.by_row = cache(self._new_by_row)

    @cached_property
    def plain(self) -> "Wording":
        return Wording(self.variants, PLAIN)

    def block(self, source: str, row: int) -> str:
        return self.by_row(source, False)(row)

    def line(self, source: str, row: int) -> str:
        return self.by_row(source, True)(row)

    def own(self, markdown: str, inline: bool = True) -> ByRow:
        """For Markdown that noslip wrote, which has slots but no Jinja."""
        return self._typeset(re.sub(r"(?<=[0-9])\.(?=[0-9])", self._point, markdown), inline)

    def image(self, image: Image, row: int) -> bytes:
        return self._drawing(image)(row).encode() if image.kind == "svg" else image.content

    def _typeset(self, markdown: str, inline: bool) -> ByRow:
        return self.filling(written(markdown, self.dialect, inline))

    def _new_drawing(self, image: Image) -> ByRow:
        labels, geometry = Wording(self.variants, PLAIN), Wording(self.variants, PLAIN, decimal="point")

        def checked(svg: str) -> ByRow:
            require_safe_svg(SLOT.sub("0", svg.replace(POINT, ".")))
            if not self.dialect.comma:
                return labels.filling(svg)
            pieces = [
                geometry.filling(piece.replace(POINT, "."))
                if piece.startswith("<")
                else labels.filling(piece.replace(POINT, ","))
                for piece in re.split(r"(?s)(<style.*?</style>|<[^<>]*>)", svg)
            ]
            return lambda row: "".join(piece(row) for piece in pieces)

        with at(place_of(image.file)):
            return self._through_jinja(image.content.decode(), checked, svg=True)

    def _new_by_row(self, source: str, inline: bool) -> ByRow:
        with at(place_of(source)):
            return self._through_jinja(source, partial(self._typeset, inline=inline))

    def _through_jinja(self, source: str, finish: Callable[[str], ByRow], svg: bool = False) -> ByRow:
        if not has_jinja(source):
            return finish(str(source))
        from noslip.generator.text.skeleton import skeleton_of

        skeleton, finish = skeleton_of(source, svg), cache(finish)
        givens = self.problem.givens
        if skeleton.is_plain and not any(givens[name].words for name in skeleton.names if name in givens):
            return finish(skeleton.render(source, self.template_values(0), self._point))

        def rendered(row: int) -> str:
            with at(self.problem.place):
                return finish(skeleton.render(source, self.template_values(row), self._point))(row)

        return rendered

    def template_values(self, row: int) -> dict[str, object]:
        has_commas = self.problem.setting("decimal") == "comma"
        values: dict[str, object] = {"table": data_table}
        for name, table in self.problem.tables.items():
            values[name] = property_table(table, "," if has_commas else ".")
        for name, each in self.problem.constants.items():
            values[name] = Amount.of(name, each.value, each.unit.pretty)
        for name, given in self.problem.givens.items():
            value, unit = self.variants.printed[name][row], given.unit.pretty
            if given.count:
                values[name] = DataSet.of(name, value, given.unit, "; " if has_commas else ", ")
            else:
                values[name] = given.words[int(value)] if given.words else Amount.of(name, value, unit)
        return values

    def filling(self, text: str) -> ByRow:
        pieces = SLOT.split(text)
        if len(pieces) == 1:
            return lambda _: text
        fillers = [self._filler(code) for code in pieces[1::2]]

        def fill(row: int) -> str:
            filled = pieces.copy()
            filled[1::2] = [filler(row) for filler in fillers]
            return "".join(filled)

        return fill

    def _new_filler(self, code: str) -> ByRow:
        column, spell, lay_out = self._shown(code)
        show = cache(lambda value: lay_out(spell(value)))
        return lambda row: show(column[row])

    def _shown(self, code: str) -> tuple[list[float], Callable[[float], str], Callable[[str], str]]:
        """A slot's number in each row, how one is spelled, and how that is laid out in the slot's place."""
        try:
            slot = Slot.decode(code)
            column, unit, spell = self._spelling(slot._replace(in_maths=False))
        except (ValueError, KeyError):
            raise NoslipError(
                "a filter has garbled a given.", "Print it as {{ name }}.", self.problem.place
            ) from None
        dialect = self.dialect
        # Plain text has no fraction bar to hold a number and its unit together.
        is_held = slot.view == "base" or (slot.view == "share" and type(dialect) is Plain)
        is_operand = is_held or slot.view in ("operand", "own", "factor")
        is_term = slot.view in ("term", "degrees")

        def lay_out(number: str) -> str:
            if not slot.in_maths:
                return dialect.quantity(number, unit)
            awkward = (is_operand and "e" in number) or (number[:1] == "-" and (is_operand or is_term))
            return dialect.maths_quantity(number, unit, awkward or (is_held and bool(unit.powers)))

        return column, spell, lay_out if unit.currency or unit.grouped_as else _by_example(lay_out)

    def _new_spelling(self, slot: Slot) -> tuple[list[float], Unit, Callable[[float], str]]:
        column, unit, spell = self._numbers(slot)
        return column, unit, cache(spell)

    def _numbers(self, slot: Slot) -> tuple[list[float], Unit, Callable[[float], str]]:
        problem, view = self.problem, slot.view
        if view in ("asked", "one"):
            part = {each.name: each for each in numeric_parts(problem)}[slot.name]
            if view == "one":
                return [1.0] * len(self.variants), part.unit, number_text
            return (
                key_of(part, self.variants.values).tolist(),
                part.unit,
                partial(_key_text, part) if part.unit.currency else part.spelled,
            )
        # One value of a data set is x[2], and a statistic of it is x[mean].
        name, _, element = slot.name.removesuffix("]").partition("[")

        def picked(column: Floats) -> Floats:
            if element and not element.isdigit():
                return evaluate(apply(element, Name(name)), {name: column}, len(column))
            return column[:, int(element)] if element else column

        if view in ("printed", "number", "cell"):
            defined, constant = problem.inputs[name], problem.constants.get(name)
            printed = np.full(len(self.variants), constant.value) if constant else self.variants.printed[name]
            units = {"printed": defined.unit, "cell": Unit(grouped_as=defined.unit.currency)}
            return picked(printed).tolist(), units.get(view, NO_UNIT), partial(as_printed, defined)
        # Enough that the numbers shown lead to the key.
        figures = shown_figures(problem)
        exact = partial(_exact_if_short, figures=max(figures, 5))
        if view in ("own", "taken"):
            user, _, name = name.partition(".")
            step, values = next(each for each in problem.steps if each.name == user), self.variants.values
            if step.lookup:  # Its two values are step.at and step.read, in the table's units.
                unit = step.lookup.units[name == "read"]
                column = values[user] if name == "read" else evaluate(step.in_si, values, len(self.variants))
            else:
                unit, column = dict(step.input_units)[name], picked(values[name])
            return unit.from_si(column).tolist(), unit if view == "taken" else NO_UNIT, exact
        # The trials for a root f are f~0, by its first method, and their residuals are f~F0.
        name, _, method = name.partition("~")
        if method:
            trials = self._trials(name)[int(method.removeprefix("F"))]
            if method[0] == "F":
                unit = residual_unit(next(each for each in problem.steps if each.name == name), problem)
                return (
                    (picked(trials.residuals) / unit.factor).tolist(),
                    NO_UNIT,
                    partial(number_text, figures=3),
                )
        column = picked(trials.values if method else self.variants.values[name])
        unit = DEGREE if view == "degrees" else working_units(problem)[name]
        unit = si_counterpart(unit) if view in ("si", "operand", "si_unit") else unit
        if view in ("unit", "si_unit"):
            return [0.0] * len(self.variants), unit, lambda _: ""
        # A payment that was rounded to the cent would be dollars out, once multiplied by a loan's term.
        is_multiplied = view == "factor" and not working_figures(problem)
        is_sum = bool(unit.currency) and len(unit.powers) == 1 and not is_multiplied
        return (
            unit.from_si(column).tolist(),
            NO_UNIT if view in ("operand", "bare") else unit,
            exact
            if name in problem.inputs
            else _sum_text
            if is_sum
            else partial(number_text, figures=figures),
        )

    def _new_trials(self, name: str) -> list[Trials]:
        step = {each.name: each for each in self.problem.steps}[name]
        return trials_of(step, self.variants.values, shown_figures(self.problem))


def _by_example(lay_out: Callable[[str], str]) -> Callable[[str], str]:
    """Money apart, two decimals are laid out alike but for their digits, and so are two whole numbers."""
    before, point, after = re.split("71|93", lay_out("71.93"), maxsplit=2)
    before_whole, _, after_whole = lay_out("71").partition("71")

    def laid_out(number: str) -> str:
        whole, _, decimals = number.partition(".")
        if whole.isdigit() and decimals.isdigit():
            return f"{before}{whole}{point}{decimals}{after}"
        # 1 year, but 2 years.
        return before_whole + number + after_whole if number.isdigit() and number != "1" else lay_out(number)

    return laid_out


def shown_figures(problem: Problem) -> int:
    return max(working_figures(problem) or 7, 3) + 1


def _sum_text(value: float) -> str:
    return to_the_cent(value) if abs(value) >= 10 else number_text(value, 4)


def _key_text(part: NumericPart, key: float) -> str:
    """Money is to the cent, unless the part asks for more or less."""
    is_free = not part.figures and not part.is_exact
    return (
        to_the_cent(key) if is_free and tolerance_at(part, np.array([key]))[0] >= 0.005 else part.spelled(key)
    )


def _exact_if_short(value: float, figures: int) -> str:
    return number_text(value, 8 if number_text(value, 8) == number_text(value, 13) else figures)
