"""Moodle, behind the interface."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import ClassVar

from noslip.core.diagnostics.notes import Diagnostics
from noslip.core.files.staging import Staging
from noslip.core.patterns import pattern
from noslip.core.problem.issued import Issued
from noslip.core.tables.table import Table
from noslip.grader.platforms import worksheets
from noslip.grader.platforms.interface import Graded, Platform
from noslip.grader.platforms.moodle import attempts, exports, layout, totals, worksheet
from noslip.grader.submissions.accounts import Account, Upload
from noslip.grader.submissions.intake import Intake
from noslip.grader.submissions.scripts import Rule, Scorer, Scripts

# A folder, or the start of a file's name. Moodle puts no underscore in the person's name.
_UPLOAD = pattern(r"([^_]*)_([0-9]+)_assignsubmission_([a-z0-9]+)(?:_(.*))?", re.DOTALL)


class Moodle(Platform):
    name = "Moodle"
    own_tables: ClassVar[Mapping[str, str]] = {"comparison with Moodle": "student moodle noslip"}
    feedback_steps = "In Moodle, choose Actions > Upload feedback files in a zip."
    feedback_gap = "Moodle's number for them is not known: --worksheet gives it, unless marking is anonymous."

    def upload(self, name: str, inside: Sequence[str]) -> Upload | None:
        if not (found := _UPLOAD.fullmatch(name)):
            return None
        person, key, plugin, own_name = found.groups()
        own_name = inside[-1] if inside else own_name or ""
        is_typed = plugin == "onlinetext" and own_name.endswith(".html")
        return Upload(key, "" if person == "Participant" else person, own_name, is_typed=is_typed)

    def accounts_in(self, table: Table) -> list[Account] | None:
        return worksheet.accounts_in(table)

    def feedback_name(self, account: Account, page: str) -> str | None:
        name = " ".join(re.findall(r"[^\W_]+", account.name))[:60] or "Participant"
        return f"{name}_{account.key}_assignfeedback_file_{page}" if account.key.isdecimal() else None

    def gathered(
        self, folder: Path, issued: Issued, paths: Sequence[Path], notes: Diagnostics
    ) -> tuple[Issued, Sequence[Path]]:
        if issued.kind != "moodle":
            return issued, paths
        return exports.joined_exports(folder, issued, paths, notes)

    def header_score(self, cells: Sequence[str], issued: Issued) -> int:
        return layout.report_header_score(cells) if issued.kind == "moodle" else 0

    def is_report(self, table: Table) -> bool:
        return layout.is_moodle_report(table)

    def scripts(self, reports: Sequence[Table], intake: Intake, rule: Rule | None, score: Scorer) -> Scripts:
        return attempts.read_moodle_reports(reports, intake, rule or "best", score)

    def write(self, graded: Graded, staging: Staging, notes: Diagnostics) -> None:
        marked, scripts, listed = graded.marked, graded.scripts, graded.intake.listed
        if listed and listed[0] is self:
            staging.write(worksheets.FILE, worksheet.filled_worksheet(*listed[1:], graded, notes))
        if marked.issued.kind == "moodle" and scripts.platform_grades:
            totals.write_differences(marked, scripts, staging, notes)
