"""The file that a sheet's "Save my answers" writes, as it is after students have re-saved or pasted it."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from noslip.core.diagnostics.errors import Place, excerpt
from noslip.core.patterns import pattern
from noslip.core.tables.table import heading
from noslip.grader.marking.results import Query
from noslip.grader.reading.cells import is_blank
from noslip.grader.submissions.intake import Intake, Submission
from noslip.grader.submissions.matching import Claim

# What stands before a line: indentation, a stray byte-order mark, or an email's quoting.
_MARGIN = pattern(r"[\s\ufeff\u200b>]*")
_FIELD = pattern(r"(assignment|student|[0-9]{1,3}[a-z])\s*[:：](.*)", re.IGNORECASE)
_CODE = pattern(r"\[\s*([0-9a-f]{8})\s*\]\W*$", re.IGNORECASE)
_FIRST_LINE = "noslip answers"
_COPY = pattern(r"(.*?)(?: ?\(([0-9]{1,4})\))?(\.\w*)?\Z", re.DOTALL)
_RUN_TOGETHER = pattern(r"noslip answers\s+assignment:", re.IGNORECASE)


@dataclass
class Saved:
    place: Place
    follows_other_text: bool
    assignment: str = ""
    student: str = ""
    # Each a label, its line and the lines of its answer. A student may have added a second line for a part.
    answers: list[tuple[str, int, list[str]]] = field(default_factory=list)
    unread: list[tuple[int, str]] = field(default_factory=list)


def saved_in(text: str, file: str, written: Collection[str]) -> list[Saved]:
    """Each set of saved answers in the text. `written` are the parts whose answers may run over lines."""
    if not re.search(r"noslip\sanswers|\[[0-9a-f]{8}\]", text, re.IGNORECASE):
        return []
    found: list[Saved] = []
    before: list[tuple[int, str]] = []
    is_open, indent, seen = False, 0, set[str]()
    for number, whole in _lines(text):
        margin = len(_MARGIN.match(whole)[0])  # type: ignore[index]
        line = whole[margin:].rstrip()
        named = _FIELD.fullmatch(line)
        name, value = (named[1].lower(), named[2].strip()) if named else ("", "")
        is_first = " ".join(line.lower().split()) == _FIRST_LINE
        has_code = name == "assignment" and bool(_CODE.search(value))
        is_indented = is_open and margin >= indent + 2
        if not is_indented and (is_first or (has_code and (not found or found[-1].assignment))):
            found.append(
                Saved(Place(file, number if found else 0), bool(before), unread=[] if found else before)
            )
            is_open, seen = False, set()
            if is_first:
                continue
        if not found:
            before += [(number, line)] * bool(line)
            continue
        saved = found[-1]
        is_new = name[:1].isdigit() and not (is_open and name in seen)
        if is_open and (is_indented or not is_new):
            # Pasting may lose the indentation, so only a part not yet seen ends a written answer.
            saved.answers[-1][2].append(whole[indent + 2 :].rstrip() if is_indented else line)
        elif is_new:
            saved.answers.append((name, number, [value]))
            seen.add(name)
            is_open, indent = name in written, margin
        elif name and not getattr(saved, name):
            setattr(saved, name, value)
        elif line:
            saved.unread.append((number, line))
    return [each for each in found if each.answers or each.student or each.assignment]


def _lines(text: str) -> list[tuple[int, str]]:
    """A one-line box turns the line ends into spaces."""
    lines = []
    for number, line in enumerate(re.split(r"\r*\n|[\r\u2028\u2029]", text.rstrip("\x1a\0")), 1):
        if _RUN_TOGETHER.search(line):
            head, bracket, tail = re.sub(r"(?i)\s(?=assignment:)", "\n", line, count=1).partition("] ")
            line = head + bracket + re.sub(r"(?:^|\s)(?=(?:student|[0-9]{1,3}[a-z]):)", "\n", tail)
        lines += [(number, each) for each in line.split("\n")]
    return lines


def _is_for_this_assignment(saved: Saved, intake: Intake) -> bool:
    if code := _CODE.search(saved.assignment):
        return code[1].lower() == intake.code
    return heading(saved.assignment) in ("", heading(intake.issued.assignment.title))


def read_saved(saved: Saved, intake: Intake, owner: int | None) -> None:
    """`owner` is the student who handed it in, if that is known."""
    who = saved.student if owner is None else intake.students[owner].id
    labels = frozenset(intake.issued.labels)
    if not _is_for_this_assignment(saved, intake):
        ours = f"{intake.issued.assignment.title} [{intake.code}]"
        why = (
            f"it was saved for another assignment, '{excerpt(saved.assignment, 100)}', and this is '{ours}'."
        )
        intake.refuse(who, as_submission(saved), why)
        return
    if not _CODE.search(saved.assignment):
        reason = f"{saved.place} has lost its assignment's code. It was taken to be for this one."
        intake.queries.append(Query(who, reason))
    submissions = [Submission({}, saved.place, is_confirmed=True)]
    unread = list(saved.unread)
    for label, line, lines in saved.answers:
        if is_blank(answer := "\n".join(lines).strip()):
            continue
        if label not in labels:
            unread.append((line, f"{label}: {answer}"))
            continue
        if label in submissions[-1].answers:
            submissions.append(Submission({}, Place(saved.place.file, line), is_confirmed=True))
        submissions[-1].answers[label] = answer
    intake.skip_lines(saved.place.file, sorted(unread), who)
    intake.offered_labels.update(labels)
    for submission in submissions:
        intake.add(Claim((saved.student,) if saved.student else ()), submission, owner)


def as_submission(saved: Saved) -> Submission:
    return Submission(
        {label: "\n".join(lines).strip() for label, _, lines in saved.answers if any(lines)}, saved.place
    )


def copy_order(parts: Sequence[str]) -> tuple[Sequence[str], str, int]:
    """A browser calls a later download "answers (1).txt", which would sort before "answers.txt"."""
    stem, copy, _ = _COPY.findall(parts[-1])[0]
    return parts[:-1], stem, int(copy or 0)
