"""One student's sheet: what a save or a check does to it, and how each part then stands."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from noslip.core.problem.issued import Question, label
from noslip.core.problem.model import Part, Problem, upstream
from noslip.core.problem.parts.number import NumericPart
from noslip.core.problem.parts.written import WrittenPart
from noslip.grader.reading.cells import Cell, convention_in, is_blank
from noslip.grader.reports.told import Told
from noslip.grader.submissions.scripts import Answers
from noslip.server.storage.work import Work
from noslip.server.teaching.echo import Echo, echo_of, meaning_of


class Edit(NamedTuple):
    answer: str
    # When it was typed. This orders a student's own edits, and has no say in a deadline.
    time: float


class Standing(NamedTuple):
    answer: str
    echo: Echo
    # What the last check said, while that still describes this answer.
    told: Told | None
    # None where it is never checked.
    tries_left: int | None
    is_locked: bool


class Asked(NamedTuple):
    part: Part
    problem: Problem
    # The labels of the parts from which an error may be carried into it.
    sources: tuple[str, ...]


def parts_of(questions: list[Question]) -> dict[str, Asked]:
    found = {}
    for number, variants, _ in questions:
        problem = variants.problem
        for position, part in enumerate(problem.parts):
            earlier = {label(number, at): each for at, each in enumerate(problem.parts[:position])}
            behind = upstream(problem.steps, part.inputs)
            sources = [
                name
                for name, each in earlier.items()
                if isinstance(each, NumericPart) and each.step in behind
            ]
            found[label(number, position)] = Asked(part, problem, tuple(sources or earlier))
    return found


def echo_in(answers: Mapping[str, str], name: str, parts: Mapping[str, Asked]) -> Echo:
    """As in marking, the other answers may settle what the comma of 1,234 means."""
    answer, (part, problem, _) = answers.get(name, ""), parts[name]
    if "," in answer:
        written = [each for each, asked in parts.items() if isinstance(asked.part, WrittenPart)]
        answer = Cell.of(answer, convention_in(answers.items(), written))
    return echo_of(answer, part, problem)


def _alike(answer: str) -> str:
    return " ".join(answer.split())


@dataclass(frozen=True)
class Sheet:
    parts: Mapping[str, Asked]
    tries: int
    mark: Callable[[Answers], Mapping[str, Told]]
    dealt: str

    def standing(self, work: Work, name: str) -> Standing:
        """Only the script of the last check is ever marked, so that no change gets a verdict for nothing."""
        answer, told = work.answers.get(name, ""), self._last_told(work, name)
        if told and _alike(answer) != _alike(work.checked[name]):
            told = None
        if told and told.verdict != "correct" and self._has_new_source(work, name):
            told = None
        left = self._tries_left(work, name)
        is_locked = left == 0 or bool(told and told.verdict == "correct")
        return Standing(answer, echo_in(work.answers, name, self.parts), told, left, is_locked)

    def standings(self, work: Work) -> dict[str, Standing]:
        return {name: self.standing(work, name) for name in self.parts}

    def edited(self, work: Work, edits: Mapping[str, Edit]) -> Work:
        """In the sheet's order, since a change to one part may unlock a later one."""
        for name in self.parts:
            told = self._last_told(work, name)
            if told and told.verdict == "carried" and self._has_new_source(work, name):
                tried, returned = _alike(work.checked[name]), work.returned.get(name, [])
                if not self._is_repeat(tried, name, returned):
                    work = replace(work, returned=work.returned | {name: [*returned, tried]})
            edit = edits.get(name)
            if (
                not edit
                or edit.time < work.typed_at.get(name, 0)
                or edit.answer == work.answers.get(name, "")
            ):
                continue
            if not self.standing(work, name).is_locked:
                work = replace(
                    work,
                    answers=work.answers | {name: edit.answer},
                    typed_at=work.typed_at | {name: edit.time},
                    dealt=work.dealt or self.dealt,
                )
        return work

    def checked(self, work: Work) -> Work:
        if not self.tries:
            return work
        script, tried = {}, dict(work.tried)
        for name in self.parts:
            answer, left = work.answers.get(name, ""), self._tries_left(work, name)
            if is_blank(answer):
                continue
            is_free = left is None or self._is_repeat(answer, name, tried.get(name, []))
            if is_free or self._is_unreadable(answer, name):
                script[name] = answer
            elif left:
                script[name], tried[name] = answer, [*tried.get(name, []), _alike(answer)]
        return replace(work, checked=script, tried=tried)

    def _is_repeat(self, answer: str, name: str, tried: list[str]) -> bool:
        part, problem, _ = self.parts[name]
        meaning = meaning_of(_alike(answer), part, problem)
        return any(meaning_of(each, part, problem) == meaning for each in tried)

    def _is_unreadable(self, answer: str, name: str) -> bool:
        part, problem, _ = self.parts[name]
        if part.option_texts:
            return self.mark({name: answer})[name].verdict == "unreadable"
        return echo_of(answer, part, problem).is_unreadable

    def _last_told(self, work: Work, name: str) -> Told | None:
        return self.mark(work.checked)[name] if self.tries and name in work.checked else None

    def _has_new_source(self, work: Work, name: str) -> bool:
        return any(
            _alike(work.answers.get(each, "")) != _alike(work.checked.get(each, ""))
            for each in self.parts[name].sources
        )

    def _tries_left(self, work: Work, name: str) -> int | None:
        part = self.parts[name].part
        if not self.tries or isinstance(part, WrittenPart):
            return None
        used = len(work.tried.get(name, [])) - len(work.returned.get(name, []))
        return max(0, (1 if part.option_texts else self.tries) - used)
