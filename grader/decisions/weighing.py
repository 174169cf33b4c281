"""Staff decisions where a student's answer changed: a mark for late work must not escape its penalty."""

from collections.abc import Mapping, Sequence

from noslip.core.frozen import frozen
from noslip.grader.decisions.overrides import Decision, are_alike
from noslip.grader.decisions.scope import Scope, is_excusal, marks_for, scopes_over
from noslip.grader.marking.results import Entry
from noslip.grader.submissions.moments import Moment


@frozen()
class Weighing:
    standing: Mapping[Scope, Decision]
    # By student.
    moments: Mapping[int, Sequence[Moment]]

    def worth(self, student: int, entry: Entry) -> float:
        """What any one of their answers would earn."""
        for scope in scopes_over(student, entry) if self.standing else ():
            if scope in self.standing and self._is_about(scope, entry.result.answer):
                return marks_for(self.standing[scope].marks, entry)
        return entry.result.marks

    def unused(self, best: Mapping[int, Moment]) -> set[Scope]:
        """Those that are about a late answer, where earlier work stands."""
        return {scope for scope in self.standing if self._is_unused(scope, best)}

    def _is_unused(self, scope: Scope, best: Mapping[int, Moment]) -> bool:
        if scope.student is None or scope.student not in best:
            return False
        counted = best[scope.student]
        later = (each for each in self.moments[scope.student] if each.days_late > counted.days_late)
        return not self._is_about(scope, _answer(counted, scope)) and any(
            self._is_about(scope, _answer(each, scope)) for each in later
        )

    def _is_about(self, scope: Scope, answer: str) -> bool:
        """One that quotes no answer is about any, but not about a blank that was filled in later."""
        decision = self.standing[scope]
        if scope.student is None or not scope.is_one_answer or is_excusal(decision.marks):
            return True
        if decision.answer:
            return are_alike(decision.answer, answer)
        return bool(answer) or not any(_answer(each, scope) for each in self.moments.get(scope.student, ()))


def _answer(moment: Moment, scope: Scope) -> str:
    return moment.attempt.answers.get(scope.part, "")
