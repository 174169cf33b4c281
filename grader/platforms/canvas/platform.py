"""Canvas, behind the interface."""

import re
from collections.abc import Collection, Sequence

from noslip.core.diagnostics.notes import Diagnostics
from noslip.core.files.staging import Staging
from noslip.core.patterns import pattern
from noslip.core.tables.table import Table
from noslip.grader.platforms import worksheets
from noslip.grader.platforms.canvas import gradebook, quiz
from noslip.grader.platforms.interface import Graded, Platform
from noslip.grader.submissions.accounts import Account, Upload
from noslip.grader.submissions.intake import Intake

_UPLOAD = pattern(
    r"(?:(?P<name>[^\s.]+?)_)??(?P<late>(?:LATE|late)_)?(?P<key>anon_[A-Za-z0-9]+|(?<=_)[1-9][0-9]*)_"
    r"(?:(?P<file>[1-9][0-9]*)_(?P<own>.+)|(?P<page>text|link)\.html)",
    re.DOTALL,
)
_LATE = "Canvas marks this LATE. Its download gives no time, so noslip took nothing off."


class Canvas(Platform):
    name, keys_owner, keys_may_be_ids = "Canvas", "Canvas's", True
    feedback_steps = (
        "In Canvas, choose Re-Upload Submissions. Canvas names each page after the student's own file, "
        "so tell them to change its ending to open it."
    )
    feedback_gap = "Canvas takes a page only for someone who uploaded a file."

    def own_keys(self, table: Table, dated: Collection[int]) -> set[int]:
        return quiz.own_keys(table)

    def tidied(self, table: Table, intake: Intake) -> Table:
        return quiz.tidied(table, intake)

    def upload(self, name: str, inside: Sequence[str]) -> Upload | None:
        # Its download has no folders, but a student's file may be a zip.
        if (inside and not name.lower().endswith(".zip")) or not (found := _UPLOAD.fullmatch(name)):
            return None
        return Upload(
            found["key"],
            found["name"] or "",
            inside[-1] if inside else found["own"] or f"{found['page']}.html",
            found["file"] or "",
            is_typed=found["page"] == "text",
            remark=_LATE if found["late"] else "",
            is_certain=bool(found["page"] or found["late"] == "LATE_" or not found["name"]),
        )

    def accounts_in(self, table: Table) -> list[Account] | None:
        return gradebook.accounts_in(table)

    def feedback_name(self, account: Account, page: str) -> str | None:
        """Canvas looks for the first two numbers: the person's, and that of a file which they handed in."""
        upload = next((each for each in account.uploads if each.file_key), None)
        if upload is None:
            return None
        name = "".join(filter(str.isalpha, upload.name))[:60] or "student"
        return f"{name}_" * account.key.isdecimal() + f"{account.key}_{upload.file_key}_{page}"

    def write(self, graded: Graded, staging: Staging, notes: Diagnostics) -> None:
        if (listed := graded.intake.listed) and listed[0] is self:
            staging.write(worksheets.FILE, gradebook.filled_gradebook(*listed[1:], graded, notes))
