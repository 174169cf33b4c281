"""The worked solution. It is laid out and typeset once for a problem, with a slot for each number."""

import re
from collections.abc import Iterator
from functools import cache, partial
from string import ascii_lowercase, ascii_uppercase

from markupsafe import Markup

from noslip.core.formula.tree import names_in, opposite
from noslip.core.formula.typeset import chained
from noslip.core.frozen import frozen
from noslip.core.problem.located import as_list
from noslip.core.problem.model import Part, Problem, Step, upstream
from noslip.core.problem.parts.formula import FormulaPart, formula_answer
from noslip.core.problem.parts.number import NumericPart
from noslip.core.problem.parts.options import OptionsPart
from noslip.core.problem.parts.ticks import TicksPart
from noslip.core.problem.values import Slot, View
from noslip.core.units.unit import Unit, si_counterpart
from noslip.generator.documents.conversions import (
    converted_latex,
    is_far_power_of_ten,
    is_plain_change,
    is_same_size,
)
from noslip.generator.documents.step_lines import Working, reason, working_of
from noslip.generator.documents.substitution import equation, result_of, symbol, values_of, views_used
from noslip.generator.text.markup import BREAK, boxed, literal
from noslip.generator.text.wording import ByRow, Wording, by_row
from noslip.generator.text.working_units import working_units

# A part's text is repeated as its heading if it is no longer than this.
_LONGEST_HEADING = 100


@frozen()
class LineView:
    note: str
    working: str


def _datum(name: str, problem: Problem, views: set[View]) -> list[str]:
    """Its symbol and printed value, then each conversion that the working needs."""
    unit, terms = problem.inputs[name].unit, [symbol(name, problem), values_of(name, "printed", problem)]

    def convert(target: Unit, unit_view: View, view: View) -> None:
        if name not in problem.sizes and not is_plain_change(unit, target):
            terms.append(
                converted_latex(str(Slot(name, "number")), unit, target) + str(Slot(name, unit_view))
            )
            if is_far_power_of_ten(unit, target):
                return
        terms.append(values_of(name, view, problem))

    worked = working_units(problem)[name]
    if views - {"own", "operand", "degrees"} and not is_same_size(unit, worked):
        convert(worked, "unit", "working")
    elif "operand" in views and not unit.is_si:
        convert(si_counterpart(unit), "si_unit", "si")
    taken = {dict(step.input_units).get(name, unit): step.name for step in problem.steps}
    for target, step in taken.items():
        if not is_same_size(unit, target) and name not in problem.sizes:
            terms.append(str(Slot(f"{step}.{name}", "taken")))
    return terms


def data_text(problem: Problem) -> str:
    """Those that are converted or named have a line each, and the rest share one."""
    needed, views = problem.needed_for_numbers, dict[str, set[View]]()
    for step in problem.steps:
        for name, view in views_used(step, problem) if step.name in needed else ():
            views.setdefault(name, set()).add(view)
    lines, rest = [], []
    for name in (each for each in problem.inputs if each in needed):
        terms = _datum(name, problem, views.get(name, {"working"}))
        text = f"${' = '.join(terms)}$" if len(terms) < 4 else chained(*terms).replace(r"\displaystyle ", "")
        if name in problem.called:
            lines.append(f"{_sentence_case(problem.called[name])}: {text}")
        elif len(terms) > 2 or name in problem.sizes:
            lines.append(text)
        else:
            rest.append(text)
    return BREAK.join([*lines, *["; ".join(rest)] * bool(rest)])


def _sentence_case(words: str) -> str:
    """Not for a word such as pH."""
    is_word = words.split()[0].islower() and words[0].isascii()
    return literal(words[0].upper() + words[1:] if is_word else words)


def _paragraphs(text: str) -> list[str]:
    """A Jinja block may span paragraphs, so a text that has one stays whole."""
    pieces = [text] if "{%" in text or "{#" in text else re.split(r"\n\s*\n", text.strip())
    return [text] * bool(text.strip()) if len(pieces) == 1 else pieces


def _blank(_: int) -> str:
    return ""


class Solution:
    """The worked solution of each variant of a problem, in one dialect."""

    def __init__(self, wording: Wording) -> None:
        self.wording, self.problem, self.dialect = wording, wording.problem, wording.dialect
        # The steps that have been worked with numbers, and the part under which each was.
        self._worked: dict[str, str] = {}
        self._in_symbols: set[str] = set()
        self._lines = list(self._layout())

    def lines(self, row: int) -> list[LineView]:
        return [LineView(Markup(note(row)), Markup(working(row))) for note, working in self._lines]

    def _layout(self) -> Iterator[tuple[ByRow, ByRow]]:
        own, problem = self.wording.own, self.problem
        if assumptions := [self._authors(each) for each in as_list(problem.source.get("assumptions"))]:
            if len(assumptions) > 1:
                assumptions = [
                    _joined("\xa0", [own(f"({at})"), each]) for at, each in enumerate(assumptions, 1)
                ]
            yield _joined(" ", [own("**Assumptions.**"), *assumptions]), _blank
        if data := data_text(problem):
            yield own("**Data**"), own(data)
        for letter, part in zip(ascii_lowercase, problem.parts, strict=False):
            entry = problem.source["ask"][part.name]
            notes = _paragraphs(entry.get("note", "") if isinstance(entry, dict) else "")
            lines = [*((self._authors(each), _blank) for each in notes), *self._part(part, letter)]
            if not lines:
                continue
            heading = [own(f"**({letter})**")]
            if len(part.text) <= _LONGEST_HEADING:
                heading.append(self._authors(part.text))
            elif lines[0][0] is not _blank:
                heading.append(lines[0][0])
                lines[0] = _blank, lines[0][1]
            yield _joined(" ", heading), lines.pop(0)[1] if lines[0][0] is _blank else _blank
            yield from lines

    def _authors(self, text: str) -> ByRow:
        return self.wording.by_row(text, True)

    def _part(self, part: Part, letter: str) -> Iterator[tuple[ByRow, ByRow]]:
        problem, own = self.problem, self.wording.own
        numbers, symbols = upstream(problem.steps, part.inputs), part.steps_in_symbols(problem)
        is_found = False
        for step in problem.steps:
            if step.name in numbers and step.name not in self._worked:
                self._worked[step.name] = letter
                answered = part if isinstance(part, NumericPart) and part.step == step.name else None
                is_found = is_found or answered is not None
                yield from self._step(step, self._by_branch(working_of(step, problem, answered)), part)
            elif step.name in symbols and step.name not in self._in_symbols:
                self._in_symbols.add(step.name)
                text = equation(step, problem)
                if isinstance(part, FormulaPart) and text == formula_answer(problem, part):
                    text, is_found = boxed(text), True
                yield from self._step(step, own(text), part)
        if isinstance(part, NumericPart) and not is_found:
            source = (
                f"As found in ({self._worked[part.step]})" if part.step in self._worked else "From the data"
            )
            yield _blank, own(f"{source}, {result_of(part, problem)}")
        elif isinstance(part, FormulaPart) and not is_found:
            names = ", ".join(f"${symbol(name, problem)}$" for name in part.names)
            yield own(f"Substituting, to leave only {names}:"), own(boxed(formula_answer(problem, part)))
        elif isinstance(part, OptionsPart):
            yield from self._options(part)

    def _step(self, step: Step, working: ByRow, part: Part) -> Iterator[tuple[ByRow, ByRow]]:
        notes = [self._authors(each) for each in _paragraphs(step.note)]
        is_asked = isinstance(part, NumericPart | FormulaPart) and part.step == step.name
        if not notes and not is_asked and step.name in self.problem.called:
            notes = [self.wording.own(f"{_sentence_case(self.problem.called[step.name])}:")]
        yield from ((each, _blank) for each in notes[:-1])
        yield notes[-1] if notes else _blank, working

    def _by_branch(self, working: Working) -> ByRow:
        if not working.branches:
            return self.wording.own(working.text(0))
        branches = working.branches(self.wording.variants.worked).tolist()
        texts = {branch: self.wording.own(working.text(branch)) for branch in set(branches)}
        text_of = by_row([texts[branch] for branch in branches])
        return lambda row: text_of(row)(row)

    def _options(self, part: OptionsPart) -> Iterator[tuple[ByRow, ByRow]]:
        """A line for each option that there is something to say of, in the student's own order."""
        variants, own, dialect = self.wording.variants, self.wording.own, self.dialect
        rights, orders = part.right_options(variants.worked), variants.orders[part.name].tolist()
        said = cache(partial(self._said_of, part))
        labels = [own(f"**{letter}**")(0) + " " if dialect.has_letters else "" for letter in ascii_uppercase]
        newline = dialect.wrap("hardbreak", "")

        def explained(row: int) -> str:
            shown = ((at, said(each, each in rights[row])) for at, each in enumerate(orders[row]))
            return newline.join(labels[at] + text(row) for at, text in shown if text)

        def answer(row: int) -> str:
            if dialect.has_letters or not rights[row]:
                letters = ", ".join(sorted(ascii_uppercase[orders[row].index(each)] for each in rights[row]))
                return dialect.box(dialect.escape(f"Answer: {letters or 'none'}"))
            return dialect.box(
                "; ".join(self.wording.line(part.option_texts[each], row) for each in rights[row])
            )

        yield explained, answer

    def _said_of(self, part: OptionsPart, position: int, is_right: bool) -> ByRow | None:
        option, own, is_ticks = part.options[position], self.wording.own, isinstance(part, TicksPart)
        if not (is_right or is_ticks or option.feedback):
            return None
        verdict = "correct" if is_right else "wrong"
        if names_in(option.when) and (is_right or is_ticks):
            verdict += f", since {reason(option.when if is_right else opposite(option.when), self.problem)}"
        pieces = [self._authors(option.text), own(f"— {verdict}.")]
        # Feedback is written for a student who picked the option wrongly.
        return _joined(
            " ", pieces + [self._authors(option.feedback)] * bool(option.feedback and not is_right)
        )


def _joined(joint: str, pieces: list[ByRow]) -> ByRow:
    return lambda row: joint.join([piece(row) for piece in pieces])
