"""A student's own text file, with lines like `1a: 1.78 m/s`."""

import re
from pathlib import Path

from generator import limits
from generator.errors import Place, excerpt
from generator.files import decode, read_bytes
from grader.reading.cells import Cell, convention_of
from grader.submissions.intake import Intake, Submission
from grader.submissions.labels import label_in, leading_label


def read_personal_file(path: Path, owner: str, intake: Intake) -> None:
    text = decode(read_bytes(path, limits.PERSONAL_FILE_BYTES), str(path), intake.notes, intake.encoding)
    labels, lines = frozenset(intake.issued.labels), text.splitlines()
    convention = convention_of(lines, "")
    submissions = [Submission({}, Place(str(path)))]
    unread = []
    for number, line in enumerate(lines, 1):
        head, colon, tail = line.partition(":")
        label, rest = leading_label(head, labels) if colon else (None, "")
        if label and not label_in(head, labels):  # Such as "1a working: ...".
            label, answer = None, ""
        elif label and not re.search("[0-9=]", re.sub(r"\(.*\)", "", rest)):
            answer = tail.strip()
        else:
            label, rest = leading_label(line, labels)
            # A point is the label's only before a space: "1a .5" is a half.
            answer = re.sub(r"^\)?(?:\.(?=\s|$)|\s*[:=])?", "", rest).strip()
            if label and re.match(r"\s*-\s|[-.,][0-9]", rest):
                answer = Cell.of(rest.strip(), fault="what follows the label may be a sign or a separator")
        if label and answer:
            if label in submissions[-1].answers:
                submissions.append(Submission({}, Place(str(path), number)))
            submissions[-1].answers[label] = Cell.of(answer, convention, getattr(answer, "fault", ""))
        elif line.strip() and not label:
            unread.append((number, line.strip()))
    if unread:
        what = f"'{excerpt(unread[0][1])}'" + (f" and {len(unread) - 1} more lines" if unread[1:] else "")
        intake.skip(
            Place(str(path), unread[0][0]),
            f"{what}: not an answer to a part.",
            owner,
            " | ".join(line for _, line in unread),
        )
    intake.offered_labels.update(labels)
    for submission in submissions:
        intake.add([owner], submission)
