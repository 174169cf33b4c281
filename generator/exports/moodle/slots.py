"""The quiz's random slots, and the categories that they draw from."""

from collections.abc import Iterator

from noslip.core.diagnostics.errors import listing
from noslip.core.diagnostics.notes import Diagnostic
from noslip.core.frozen import frozen
from noslip.core.problem.assignment import Assignment, Pool
from noslip.core.problem.issued import Issued
from noslip.core.problem.model import Problem
from noslip.generator.documents.views import marks_text
from noslip.generator.exports.moodle.references import code_of

# The names on the way down to a category.
Category = tuple[str, ...]


@frozen()
class Slot:
    number: int
    problems: tuple[Problem, ...]
    category: Category

    @property
    def marks(self) -> float:
        return max(problem.marks for problem in self.problems)

    def category_of(self, problem: Problem) -> Category:
        if len(self.problems) == 1:
            return self.category
        name = plain_name(problem.title)
        return (*self.category, f"{name} ({problem.id})" if name else plain_name(problem.id))


def plain_name(text: str) -> str:
    """Moodle strips what looks like a tag from names, and / separates categories."""
    return " ".join(text.replace("<", "‹").replace(">", "›").split())[:200].strip("/ ")


def quiz_name(assignment: Assignment) -> str:
    return plain_name(assignment.title) or "Assignment"


def _shares(pool: Pool, assignment: Assignment) -> list[list[Problem]]:
    """Moodle draws each slot on its own, so only slots with no problem in common can never repeat one.

    A slot has one mark, so problems with equal marks are kept together if there are slots enough.
    """
    problems = [assignment.problems[each] for each in pool.problems]
    marks = list(dict.fromkeys(problem.marks for problem in problems))
    groups = [[problem for problem in problems if problem.marks == each] for each in marks]
    if len(groups) > pool.pick:
        groups = [sorted(problems, key=lambda problem: problem.marks)]
    counts = [1] * len(groups)
    for _ in range(pool.pick - len(groups)):
        counts[max(range(len(groups)), key=lambda at: len(groups[at]) / counts[at])] += 1
    return [
        group[len(group) * at // count : len(group) * (at + 1) // count]
        for group, count in zip(groups, counts, strict=True)
        for at in range(count)
    ]


def slots_of(issued: Issued) -> list[Slot]:
    assignment = issued.assignment
    # With the export's code, since Moodle would add a second import to categories of the same name.
    top = f"{quiz_name(assignment)} ({code_of(issued.references[0])})"
    shares = (share for pool in assignment.pools for share in _shares(pool, assignment))
    slots = []
    for number, share in enumerate(shares, 1):
        name = plain_name(share[0].title or share[0].id) if len(share) == 1 else f"One of {len(share)}"
        slots.append(Slot(number, tuple(share), (top, f"{number}. {name}")))
    return slots


def pool_notes(assignment: Assignment, slots: list[Slot]) -> Iterator[Diagnostic]:
    for pool in assignment.pools:
        if 1 < pool.pick < len(pool.problems):
            shares = "; ".join(
                f"question {slot.number} is {' or '.join(problem.id for problem in slot.problems)}"
                for slot in slots
                if slot.problems[0].id in pool.problems
            )
            words = f"So that nobody gets a problem twice, a pool is shared out among its slots: {shares}."
            yield Diagnostic("export-shortfall", words)
    for slot in slots:
        if scaled := [problem.id for problem in slot.problems if problem.marks != slot.marks]:
            yield Diagnostic(
                "export-shortfall",
                f"Moodle gives a slot one mark, so it scales {listing(scaled)} to {marks_text(slot.marks)} "
                f"in question {slot.number}. Re-marking uses each problem's own marks.",
            )


def slot_lines(slots: list[Slot]) -> list[str]:
    """For a quiz built by hand: where to draw each slot from, and what it is worth."""
    lines = [
        f"Slot {slot.number}: from '{slot.category[-1]}'"
        f"{' and its subcategories' * (len(slot.problems) > 1)}, {marks_text(slot.marks)}"
        for slot in slots
    ]
    return [*lines, f"These categories are under '{slots[0].category[0]}'."]
