"""A platform's "download all submissions": whose each file is, and what staff must be told of it."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import PurePosixPath
from typing import NamedTuple

from noslip.core.diagnostics.errors import NoslipError, Place, listing
from noslip.core.diagnostics.notes import Diagnostic
from noslip.core.patterns import pattern
from noslip.grader.marking.results import Query
from noslip.grader.submissions.accounts import Account, Upload, match_accounts
from noslip.grader.submissions.entries import Entry
from noslip.grader.submissions.intake import Intake, Source, Submission
from noslip.grader.submissions.matching import is_small_number
from noslip.grader.submissions.own_output import own_text
from noslip.grader.submissions.pasted import text_of
from noslip.grader.submissions.personal import read_personal_file
from noslip.grader.submissions.saved import Saved, as_submission, copy_order, read_saved, saved_in

_STUDENT_LINE = pattern(r"^[ \t]*student(?: id)?[ \t]*:(.*)", re.IGNORECASE | re.MULTILINE)
_TABLES = (".csv", ".tsv", ".xlsx")
# Reads a table that is one student's.
TableReader = Callable[[Entry, int], None]


class _File(NamedTuple):
    entry: Entry
    upload: Upload
    text: str
    # Why it has no text.
    fault: str
    saved: list[Saved]
    # The student whom its name or a line in it says it is from, if it is not a saved file.
    named: int | None


class Downloads:
    def __init__(self, intake: Intake) -> None:
        self.intake = intake
        self.files: dict[Source, dict[str, list[_File]]] = {}

    def take(self, entry: Entry) -> bool:
        """Whether it is a platform's. The outermost name decides, since a student chose the others."""
        for position, part in enumerate(entry.parts):
            for source in self.intake.sources:
                upload = source.upload(part, entry.parts[position + 1 :])
                # s2_2027_11_answers.txt is s2's own file.
                if upload and (upload.is_certain or not self.intake.directory.fitting(part.split("_")[0])):
                    own = self.files.setdefault(source, {}).setdefault(upload.key, [])
                    own.append(self._opened(entry, upload))
                    return True
        return False

    def _opened(self, entry: Entry, upload: Upload) -> _File:
        intake, text, fault = self.intake, "", ""
        try:
            text = text_of(entry, intake.notes, intake.encoding, upload.is_typed)
        except NoslipError as error:
            fault = error.faults[0].cause
        saved = saved_in(text, entry.file, intake.written_labels)
        stem = PurePosixPath(upload.own_name).stem
        said = [*_STUDENT_LINE.findall(text)[:1], *[stem] * (not is_small_number(stem))]
        return _File(entry, upload, text, fault, saved, None if saved else self._student(said))

    def _student(self, ids: Sequence[str]) -> int | None:
        return next(
            (fit[0] for each in ids if len(fit := self.intake.matcher.by_id(each.strip())) == 1), None
        )

    def read(self, read_table: TableReader, others: int) -> list[Entry]:
        """Returns the files that only looked like a platform's. `others` never did."""
        intake, ordinary = self.intake, list[Entry]()
        for source in intake.sources:
            files, accounts = self.files.get(source, {}), intake.accounts.setdefault(source, {})
            listed = set(accounts)
            is_anonymous = self._is_anonymous(files)
            for key, own in files.items():
                account = accounts.setdefault(key, Account(key))
                account.uploads = [
                    each.upload._replace(name="") if is_anonymous else each.upload for each in own
                ]
                said = (self._student([saved.student]) for each in own for saved in each.saved)
                account.named = {e for e in (*said, *(each.named for each in own)) if e is not None}
            match_accounts(accounts.values(), intake.matcher, source.keys_may_be_ids)
            if not _is_download([accounts[key] for key in files], others):
                ordinary += [each.entry for own in files.values() for each in own]
                intake.accounts[source] = {key: each for key, each in accounts.items() if key in listed}
                continue
            for key, own in files.items():
                self._read_account(source, accounts[key], own, read_table)
            self._summarise(source, [accounts[key] for key in files], listed)
        return ordinary

    def _is_anonymous(self, files: dict[str, list[_File]]) -> bool:
        """Everyone is then called "Participant", in the teacher's language."""
        uploads = [own[0].upload for own in files.values()]
        is_shared = len(uploads) > 1 and len({each.name for each in uploads}) == 1
        return is_shared and uploads[0].is_certain and not self.intake.matcher.by_any_name(uploads[0].name)

    def _read_account(
        self, source: Source, account: Account, files: list[_File], read_table: TableReader
    ) -> None:
        intake, student = self.intake, account.student
        who = str(account) if student is None else intake.students[student].id
        for remark in filter(None, dict.fromkeys((account.remark, *(e.remark for e in account.uploads)))):
            intake.queries.append(Query(who, remark))
        # The same download may have been named both as a zip and unpacked.
        distinct = {(each.upload.own_name, each.entry.size, each.text): each for each in files}
        order = sorted(
            distinct.values(), key=lambda e: (e.upload.file_key.zfill(20), copy_order(e.entry.parts))
        )
        intake.vouched_time = account.time
        for file in order:
            if student is None:
                self._withhold(source, account, file)
                continue
            try:
                self._read_file(file, student, read_table)
            except NoslipError as error:  # One student's file must not stop the class.
                intake.skip(Place(file.entry.file), error.faults[0].cause, who, file.text)
        intake.vouched_time = None

    def _withhold(self, source: Source, account: Account, file: _File) -> None:
        why = f"it was handed in by {account}, and {account.doubt}."
        if not self.intake.worksheet:
            why += f" With --worksheet, {source.name}'s own list says who that is."
        for saved in file.saved:
            self.intake.withhold(saved.student or str(account), as_submission(saved), why)
        if not file.saved:
            self.intake.withhold(str(account), _as_submission(file), why)

    def _read_file(self, file: _File, student: int, read_table: TableReader) -> None:
        intake, suffix = self.intake, file.entry.name.suffix.lower()
        lines, owner = file.text.splitlines(), intake.students[student].id
        if file.saved:
            for saved in file.saved:
                read_saved(saved, intake, student)
        elif file.named not in (None, student):
            other = intake.students[file.named or 0].id
            intake.withhold(other, _as_submission(file), f"it names {other}, but was handed in by {owner}.")
        elif suffix in _TABLES:
            read_table(file.entry, student)
        elif file.fault or not file.text.strip():
            raise NoslipError(file.fault or "it is empty.")
        elif kind := own_text(lines[:2000], intake.sources):
            raise NoslipError(f"it is noslip's own {kind}.")
        elif file.upload.is_typed or suffix in (".txt", ""):
            read_personal_file(file.entry.file, lines, owner, intake)
        else:
            raise NoslipError("it is not a saved answers file, a .txt file or a table.")

    def _summarise(self, source: Source, senders: Sequence[Account], listed: set[str]) -> None:
        intake = self.intake

        def note(code: str, words: str, accounts: Sequence[Account]) -> None:
            ids = [str(e) if e.student is None else intake.students[e.student].id for e in accounts]
            if ids:
                intake.notes.append(Diagnostic(code, f"{words}: {listing(ids, 30)}.", students=tuple(ids)))

        ways = {"id": f"by {source.name}'s number", "name": "by name", "file": "by the id in their own file"}
        counts = Counter[str](each.evidence for each in senders)
        matched = [f"{counts[way]:,} {words}" for way, words in ways.items() if counts[way]]
        how = listing(matched) or "none"
        message = f"{source.name}'s download: of {len(senders):,} who handed in, matched {how}."
        intake.notes.append(Diagnostic("download", message, severity="info"))
        note(
            "platform-remark",
            f"{source.name} calls these late or unfinished (see review.csv)",
            [each for each in senders if each.remark or any(e.remark for e in each.uploads)],
        )
        note(
            "nothing-read",
            "Handed in, but NO ANSWER COULD BE USED (see review.csv)",
            [
                each
                for each in senders
                if each.student is not None
                and not any(e.answers for e in intake.submissions.get(each.student, ()))
            ],
        )
        note(
            "unlisted",
            "In the download but not in the worksheet, which may be another assignment's",
            [each for each in senders if listed and each.key not in listed],
        )
        keys = {each.key for each in senders}
        absent = [e for e in intake.accounts[source].values() if e.has_handed_in and e.key not in keys]
        note("not-downloaded", "The worksheet says that they handed in, but the download has no file", absent)


def _is_download(senders: Sequence[Account], others: int) -> bool:
    """week_3_2027_answers.txt has the shape of one of Canvas's names."""
    if any(each.evidence in ("id", "name") or any(e.is_certain for e in each.uploads) for each in senders):
        return True
    return len({each.name for each in senders if each.evidence}) > max(1, others)


def _as_submission(file: _File) -> Submission:
    return Submission({file.upload.own_name: file.text} if file.text else {}, Place(file.entry.file))
