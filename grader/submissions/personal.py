"""A student's own text file, with lines like `1a: 1.78 m/s`."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from noslip.core.diagnostics.errors import Place
from noslip.core.patterns import pattern
from noslip.grader.reading.cells import Cell, convention_in
from noslip.grader.submissions.intake import Intake, Submission
from noslip.grader.submissions.labels import label_in, leading_label, question_in
from noslip.grader.submissions.matching import Claim
from noslip.grader.submissions.own_output import is_prompt, is_sheet

# A line that only says which question follows.
_TITLE = pattern(r"[A-Za-z]+\W{0,2}[0-9]+\W?|[0-9]+[.):]")


class _Line(NamedTuple):
    label: str
    answer: str
    # How plainly it is labelled: with a letter, then a separator, then a colon, and as no equation.
    plainness: tuple[bool, bool, bool, bool]


def _labelled(line: str, labels: Collection[str]) -> _Line | None:
    head, colon, tail = line.partition(":")
    label, rest = leading_label(head, labels) if colon else (None, "")
    if label and not label_in(head, labels):  # Such as "1a working: ...".
        return None
    if label and not re.search("[0-9=]", re.sub(r"\(.*\)", "", rest)):
        answer, has_colon = tail.strip(), True
    else:
        label, rest = leading_label(line, labels)
        # A point is the label's only before a space: "1a .5" is a half.
        answer, has_colon = re.sub(r"^\)?(?:\.(?=\s|$)|\s*[:=])?", "", rest).strip(), False
        if re.match(r"\s*-\s|[-.,][0-9]", rest):
            answer = Cell.of(rest.strip(), fault="what follows the label may be a sign or a separator")
    if not label:
        return None
    after = leading_label(line, labels)[1]
    has_letter = bool(re.search("[A-Za-z]", line.strip().removesuffix(after)))
    has_separator = bool(re.match(r"\s*(?:[(\[][^()]*[)\]]\s*)?[:=)]|\.\s", after))
    return _Line(label, answer, (has_letter, has_separator, has_colon, has_colon or "=" not in answer))


def _one_to_a_line(lines: Sequence[str], labels: Collection[str]) -> list[str]:
    """Without bullets, with `b)` under `Q1` as `1b)`, and with an answer below its label moved up to it."""
    tidy, question = [], ""
    for line in lines:
        line = re.sub(r"^\s*(?:[-*•]\s+)?\*\*(.{1,20}?)\*\*|^\s*[-*•]\s+(?=\S{2,8}:)", r"\1", line)
        if (number := question_in(line)) and _TITLE.fullmatch(line.strip()) and f"{number}a" in labels:
            line, question = line if f"{number}b" not in labels else "", number
        elif (found := re.match(r"\s*\(?([a-z])\)", line)) and question + found[1] in labels:
            line = f"{question}{found[1]}){line[found.end() :]}"
        elif (each := _labelled(line, labels)) and all(each.plainness[:2]):
            question = each.label[:-1]
        tidy.append(line)
    filled = [position for position, line in enumerate(tidy) if line.strip()]
    read = {position: _labelled(tidy[position], labels) for position in filled}
    starts = {at for at, each in read.items() if each and (each.plainness[1] or not each.answer)}
    # A bare 2 below "1a:" is its answer, and not the next question.
    starts -= {at for at in starts if tidy[at].strip().isdigit()}
    for above, below, after in zip(filled, filled[1:], [*filled[2:], -1], strict=False):
        # Of several lines of working, none is plainly the answer.
        is_alone = below not in starts and (after < 0 or after in starts)
        if (each := read[above]) and not each.answer and is_alone:
            tidy[above], tidy[below] = f"{each.label}) {tidy[below].strip()}", ""
    return tidy


def read_personal_file(file: str, lines: Sequence[str], owner: str, intake: Intake) -> None:
    labels = frozenset(intake.issued.labels)
    lines = lines if is_sheet(lines) else _one_to_a_line(lines, labels)
    read = [_labelled(line, labels) for line in lines]
    labelled = ((each.label if each else None, line) for each, line in zip(read, lines, strict=True))
    convention = convention_in(labelled, intake.issued.written_labels)
    if is_sheet(lines):
        read = [
            each if each and all(each.plainness[:2]) and not is_prompt(line) else None
            for each, line in zip(read, lines, strict=True)
        ]
        if not any(read):
            what = "it is noslip's own sheet or solution, with no line like '1a: 1.78 m/s' added."
            intake.own_files.append(file)
            intake.skip(Place(file), what, owner)
            return
    # Working, such as "1 m = 1000 mm", can look like an answer, so only a part's plainest lines count.
    answered = sorted((each for each in read if each and each.answer), key=lambda each: each.plainness)
    plainest = {each.label: each.plainness for each in answered}
    submissions = [Submission({}, Place(file), is_confirmed=True)]
    unread = []
    for number, (line, each) in enumerate(zip(lines, read, strict=True), 1):
        if each and each.answer and each.plainness == plainest[each.label]:
            if each.label in submissions[-1].answers:
                submissions.append(Submission({}, Place(file, number), is_confirmed=True))
            fault = getattr(each.answer, "fault", "")
            submissions[-1].answers[each.label] = Cell.of(each.answer, convention, fault)
        elif each.answer if each else line.strip():
            unread.append((number, line.strip()))
    intake.skip_lines(file, unread, owner)
    intake.offered_labels.update(labels)
    for submission in submissions:
        intake.add(Claim((owner,)), submission)
