"""A part answered in words, which staff mark."""

from typing import Any, ClassVar

from noslip.core import limits
from noslip.core.diagnostics.errors import NoslipError
from noslip.core.frozen import frozen
from noslip.core.problem.located import is_true, place_of
from noslip.core.problem.model import Method, Part, Problem, Slip, Worked
from noslip.core.problem.scope import PartSyntax, Scope
from noslip.core.problem.shapes import text_shape


@frozen()
class WrittenPart(Part):
    kind: ClassVar[str] = "written"
    stand_in: ClassVar[str] = (
        "has no essay box inside a question, so a written part gets one line, which scores 0 there; "
        "`noslip grade` sends what was typed to review"
    )
    # Markdown, the same for everyone.
    model_answer: str

    def hint(self, problem: Problem) -> str:
        return "Write your answer out."

    def keys(self, worked: Worked, slip: Slip | Method | None = None) -> list[str]:
        return [self.model_answer or "marked by staff"] * worked.count

    def answer(self, problem: Problem, right: tuple[int, ...]) -> str:
        return self.model_answer or "Marked by staff."


def _read(basics: Part, entry: Any, scope: Scope) -> WrittenPart:
    if not is_true(entry["written"]):
        raise NoslipError("'written' can only be true.", "Remove it.", place_of(entry["written"]))
    answer = entry.get("answer", "")
    if len(answer) > limits.TEXT_CHARACTERS:
        cause = f"the answer is over the limit of {limits.TEXT_CHARACTERS:,} characters."
        raise NoslipError(cause, "Shorten it.", place_of(answer))
    if "{{" in answer or "{%" in answer:
        cause = "a written part's answer is the same for everyone, so it cannot print a given."
        raise NoslipError(cause, "Write it in symbols. In maths, write { { for two braces.", place_of(answer))
    return WrittenPart(basics.name, basics.text, basics.marks, " ".join(answer.split()))


SYNTAX = PartSyntax(
    "written",
    {
        "written": {"type": "boolean", "description": "The answer is in words, and staff mark it."},
        "answer": text_shape("A model answer to a written part, for the solution and the marker."),
    },
    _read,
)
