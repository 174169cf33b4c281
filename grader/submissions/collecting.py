"""Reads every file that was handed in, and accounts for all of it."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from generator.errors import NoslipError, Place, counted, listing
from generator.students import file_names
from generator.tables.reading import read_tables
from generator.tables.table import Table
from generator.variants.issued import label
from grader.reading.cells import is_blank
from grader.results import Query
from grader.submissions.intake import Intake, Submission
from grader.submissions.moodle import is_moodle_report, read_moodle_reports
from grader.submissions.personal import read_personal_file
from grader.submissions.scripts import MISSING, SUBMITTED, Attempt, Rule, Scorer, Scripts, choose
from grader.submissions.tabular import header_score, read_table

_RULES = {
    "first": "the earliest answer to each part counts",
    "last": "the latest answer to each part counts",
    "best": "the best-scoring one counts",
}


def collect(paths: Sequence[Path], intake: Intake, rule: Rule | None, score: Scorer) -> Scripts:
    reports: list[Table] = []
    students = intake.issued.students
    has_files = any(path.is_dir() or path.suffix.lower() == ".txt" for path in paths)
    owners = dict(zip(file_names(students), (each.id for each in students), strict=True)) if has_files else {}

    def read(path: Path, in_folder: bool) -> None:
        owner = owners.get(path.stem, path.stem)
        if path.suffix.lower() == ".txt" and (in_folder or intake.directory.fitting(owner)):
            read_personal_file(path, owner, intake)
            return
        for table in read_tables(path, partial(header_score, intake=intake), intake.notes, intake.encoding):
            if is_moodle_report(table):
                reports.append(table)
            else:
                read_table(table, intake, owner)

    for path in dict.fromkeys(paths):
        if not path.is_dir():
            read(path, in_folder=False)
            continue
        for file in sorted(
            each for each in path.rglob("*") if not each.is_dir() and not each.name.startswith((".", "~$"))
        ):
            try:
                if file.suffix.lower() not in (".txt", ".csv", ".tsv", ".xlsx"):
                    raise NoslipError("only .txt, .csv, .tsv and .xlsx files are read.")
                if not file.resolve().is_relative_to(path.resolve()):
                    raise NoslipError("it is a link to a file outside the folder.")
                read(file, in_folder=True)
            except NoslipError as error:  # One student's file must not stop the class.
                intake.skip(Place(str(file)), error.faults[0].cause, file.stem)
    if reports and (intake.submissions or intake.strangers):
        raise NoslipError(
            "a Moodle report cannot be marked together with other files.",
            "Mark them apart.",
            Place(reports[0].file),
        )
    if reports:
        return read_moodle_reports(reports, intake, rule or "best", score)
    _require_something_matched(paths, intake)
    return _scripts(intake, rule or "last", score)


def _require_something_matched(paths: Sequence[Path], intake: Intake) -> None:
    if unseen := [title for title in intake.columns if title not in intake.mapped_headings]:
        raise NoslipError(f"--map: no file has a column '{unseen[0]}'.", "Copy the heading as it stands.")
    if not intake.submissions:
        found = listing(intake.strangers or [query.reason for query in intake.queries], 4)
        raise NoslipError(
            f"nothing here belongs to a student of this assignment. Found: {found or 'no answers'}.",
            f"Its ids look like {listing((each.id for each in intake.issued.students), 3)}. "
            f"Check the folder and the file, or pass --id-column.",
            Place(str(paths[0])),
        )


def _scripts(intake: Intake, rule: Rule, score: Scorer) -> Scripts:
    issued = intake.issued
    answers: list[dict[str, str]] = [{} for _ in issued.students]
    repeated: dict[int, list[Submission]] = {}
    for student, own in intake.submissions.items():
        if len(own) > 1:
            own = [
                each._replace(answers={k: v for k, v in each.answers.items() if not is_blank(v)})
                for each in own
            ]
            repeated[student] = (
                sorted(own, key=lambda each: each.time or 0) if all(each.time for each in own) else own
            )
        answers[student] = own[0].answers
    stages = {student: _stages(own, rule) for student, own in repeated.items()}
    attempts = {
        student: [Attempt(issued.questions[student], each) for each in own] for student, own in stages.items()
    }
    twice = []
    for student, position in sorted(
        choose(issued, attempts, "last" if rule == "first" else rule, score).items()
    ):
        answers[student], own = stages[student][position], repeated[student]
        if sum(len(each.answers) for each in own) > len(stages[student][-1]):
            twice.append(issued.students[student].id)
        order = "time" if all(each.time for each in own) else "position in the files"
        intake.queries += [
            Query(
                issued.students[student].id,
                f"Submitted more than once, and by {order} {_RULES[rule]}. This one, at {each.place}, "
                f"was not used.",
                part,
                answer,
            )
            for each in own
            for part, answer in each.answers.items()
            if answer != answers[student].get(part)
        ]
    if twice:
        intake.notes.append(
            f"Submitted more than once ({_RULES[rule]}; --attempt changes that): {listing(twice)}."
        )
    if absent := [each for each in issued.labels if each not in intake.offered_labels]:
        intake.notes.append(
            f"No file has a column or row for {listing(absent, 40)}, so everyone is blank there. "
            f"--map names a column."
        )
    _query_foreign_parts(intake, answers)
    intake.summarise()
    statuses = [SUBMITTED if not all(map(is_blank, each.values())) else MISSING for each in answers]
    return Scripts(issued, answers, statuses, intake.queries)


def _stages(submissions: list[Submission], rule: Rule) -> list[dict[str, str]]:
    """The student's answers after each submission. A blank never erases an answer."""
    stages: list[dict[str, str]] = [{}]
    for each in submissions:
        stages.append(each.answers | stages[-1] if rule == "first" else stages[-1] | each.answers)
    return stages[1:]


def _query_foreign_parts(intake: Intake, answers: list[dict[str, str]]) -> None:
    """With `pick`, a column may be a part that this student was not asked."""
    issued = intake.issued
    if issued.kind == "sheets" and all(len(pool.problems) == 1 for pool in issued.assignment.pools):
        return
    before = len(intake.queries)
    for student, questions, own in zip(issued.students, issued.questions, answers, strict=True):
        asked = {
            label(each.number, position)
            for each in questions
            for position in range(len(each.variants.problem.parts))
        }
        intake.queries += [
            Query(student.id, "Not used: this student's sheet has no such part.", part, answer)
            for part, answer in own.items()
            if part not in asked and not is_blank(answer)
        ]
    if found := len(intake.queries) - before:
        intake.notes.append(
            f"Not used: {counted(found, 'answer')} to parts that the student was not asked. See review.csv."
        )
