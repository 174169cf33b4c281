"""gradebook.csv: each student's total and comment, for a gradebook to import."""

from collections.abc import Sequence
from functools import cache

from noslip.core.tables.writing import csv_bytes
from noslip.grader.marking.results import Marked, mark_text
from noslip.grader.reports.comments import Comments
from noslip.grader.submissions.scripts import SUBMITTED


def gradebook_csv(marked: Marked, statuses: Sequence[str], comments: Comments) -> bytes:
    """Only those who handed in: a blank would erase a grade, and a roster may list teachers."""
    text, totals, shares = cache(mark_text), marked.totals.tolist(), marked.shares.tolist()
    percent = cache(lambda share: mark_text(round(100 * share, 2)))
    rows = (
        (student.id, student.email, text(totals[each]), percent(shares[each]), comments.of(each))
        for each, student in enumerate(marked.issued.students)
        if statuses[each] == SUBMITTED
    )
    return csv_bytes(("student", "email", "total", "percent", "feedback"), rows)
