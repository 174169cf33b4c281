"""Slips by kind, so that one habit can be recognised in different problems."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from noslip.core.problem.issued import Variants
from noslip.grader.diagnosis.inference import with_guesses
from noslip.grader.marking.results import Column, Guess, Marked, Result
from noslip.grader.reports.causes import for_staff
from noslip.grader.reports.class_wording import title_of
from noslip.grader.reports.notation import id_in_words

# By the start of an inferred slip's label.
_KINDS = {
    "unit": "Converting units",
    "prefix": "Converting units",
    "revolutions": "Converting units",
    "scale": "Converting units",
    "radius": "Radius and diameter confused",
    "power": "A wrong power, or a forgotten root",
    "root": "A wrong power, or a forgotten root",
    "omitted": "A factor left out",
    "factor": "A factor left out",
    "term": "A term left out",
    "operation": "The wrong operation",
    "brackets": "Brackets lost or added",
    "exchanged": "One quantity used for another",
    "instead": "One quantity used for another",
    "stopped": "Stopping before the end",
    "sign": "A flipped sign",
    "inverted": "A ratio upside down",
    "base": "A share of the wrong amount",
    "complement": "A share, and one minus it",
    "degrees": "Degrees and radians confused",
    "trig": "The wrong trigonometric function",
    "log": "The wrong logarithm",
}


def kind_in_words(guess: Guess) -> str:
    kinds = dict.fromkeys(
        _KINDS.get(each.label.partition(":")[0], "Another formula") for each in guess.causes
    )
    return "Two slips at once" if len(kinds) > 1 else next(iter(kinds))


class Case(NamedTuple):
    student: int
    kind: str
    # The problem's title, and the slip there: a declared one's name, or what was done.
    problem: str
    slip: str


def _kinds(result: Result) -> list[str]:
    causes = result.likely[0].causes if result.likely else ()
    return [_KINDS[start] for each in causes if (start := each.label.partition(":")[0]) in _KINDS]


def _declared_kinds(variants: Variants, columns: list[Column]) -> dict[str, str]:
    """A declared slip is of the kind that most of its answers would have been put down to without it."""
    slipped = [column.rows_where(lambda each: each.slip) for column in columns]
    if not any(slipped):
        return {}
    undeclared = [column.copy() for column in columns]
    for column, rows in zip(undeclared, slipped, strict=True):
        for row in rows:
            column[row] = column[row]._replace(verdict="wrong", slip="", likely=())
    votes: dict[str, Counter[str]] = {}
    for column, guessed, rows in zip(columns, with_guesses(variants, undeclared, 1.0), slipped, strict=True):
        for row in rows:
            if (guess := guessed[row]).verdict == "wrong":
                kinds = _kinds(guess)
                votes.setdefault(column[row].slip, Counter())[kinds[0] if len(kinds) == 1 else ""] += 1
    leaders = {slip: count.most_common(1)[0] for slip, count in votes.items()}
    return {slip: kind for slip, (kind, most) in leaders.items() if kind and 2 * most > votes[slip].total()}


def cases_in(marked: Marked) -> Iterator[Case]:
    """A declared slip of no known kind is a kind of its own, under its id."""
    for variants, columns in marked.results.items():
        problem, declared = variants.problem, _declared_kinds(variants, columns)
        title = title_of(problem)
        words: dict[str, str] = {}
        for part, column in zip(problem.parts, columns, strict=True):
            for row, result in sorted(column.notable.items()):
                student = int(variants.owners[row])
                if result.likely:
                    if (guess := result.likely[0]).label not in words:
                        words[guess.label] = (
                            for_staff(problem, part.name, guess, in_symbols=True)
                            .removeprefix("They ")
                            .rstrip(".")
                        )
                    yield from (Case(student, kind, title, words[guess.label]) for kind in _kinds(result))
                elif result.slip:
                    name = id_in_words(result.slip)
                    yield Case(student, declared.get(result.slip, name), title, name)
