"""Where Moodle's totals differ from ours."""

from collections.abc import Iterator

from noslip.core.diagnostics.errors import listing
from noslip.core.diagnostics.notes import Diagnostic, Diagnostics
from noslip.core.files.staging import Staging
from noslip.core.patterns import pattern
from noslip.core.problem.issued import label
from noslip.core.problem.model import Part
from noslip.core.problem.parts.number import NumericPart
from noslip.core.problem.parts.ticks import TicksPart
from noslip.core.tables.writing import csv_bytes
from noslip.grader.marking.results import Marked, mark_text
from noslip.grader.submissions.scripts import Scorer, Scripts

_PLAIN_NUMBER = pattern(r"[-+]?[0-9]*[.,]?[0-9]+(?:[eE][-+]?[0-9]+)?")


def write_differences(marked: Marked, scripts: Scripts, staging: Staging, notes: Diagnostics) -> None:
    differing = list(_differences(marked, scripts))
    staging.write(
        "moodle-differences.csv", csv_bytes(("student", "moodle", "noslip", "out_of", "answers"), differing)
    )
    who = listing((f"{student} ({theirs} to {ours})" for student, theirs, ours, *_ in differing), 30)
    words = f"Totals that differ from Moodle's (see moodle-differences.csv): {who or 'none'}."
    notes.append(Diagnostic("platform-totals", words))


def _differences(marked: Marked, scripts: Scripts) -> Iterator[tuple[str, ...]]:
    for student, (grade, maximum) in scripts.platform_grades.items():
        ours = float(marked.earned[student] / (marked.out_of[student] or 1)) * maximum
        if abs(ours - grade) > 0.00501:  # Moodle shows two decimals.
            parts = (
                f"{each.label} {each.result.verdict} ({each.result.answer[:40]})"
                for each in marked.entries(student)
            )
            yield (
                marked.issued.students[student].id,
                mark_text(grade),
                mark_text(round(ours, 2)),
                mark_text(maximum),
                "; ".join(parts),
            )


def _may_earn_more_there(part: Part, answer: str) -> bool:
    """Moodle gives a share for some of the ticks, and looks at neither figures nor what follows a number."""
    if getattr(answer, "fault", ""):
        return True
    if isinstance(part, NumericPart):
        return bool(answer) and (bool(part.figures) or not _PLAIN_NUMBER.fullmatch(answer))
    return bool(answer) and isinstance(part, TicksPart)


def note_higher_grades(scripts: Scripts, score: Scorer, notes: Diagnostics) -> None:
    """Nothing else in a report shows that the quiz was adaptive."""
    if not scripts.platform_grades:
        return
    issued = scripts.issued
    lenient = [
        {
            name: part.marks
            for question in questions
            for position, part in enumerate(question.variants.problem.parts)
            if _may_earn_more_there(part, answers.get(name := label(question.number, position), ""))
        }
        for questions, answers in zip(issued.questions, scripts.answers, strict=True)
    ]
    rest = [
        {name: answer for name, answer in answers.items() if name not in own}
        for answers, own in zip(scripts.answers, lenient, strict=True)
    ]
    totals = score(issued, rest).tolist()
    higher = [
        issued.students[each].id
        for each, (grade, maximum) in scripts.platform_grades.items()
        if (totals[each] + sum(lenient[each].values())) * maximum
        < (grade - 0.00501) * sum(question.variants.problem.marks for question in issued.questions[each])
    ]
    if higher:
        notes.append(
            Diagnostic(
                "platform-totals",
                f"Moodle gave more than the responses in its report earn: {listing(higher)}. If the quiz is "
                'adaptive, it kept each best try: download the report with "Which tries" set to "All tries".',
                students=tuple(higher),
            )
        )
