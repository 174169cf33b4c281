"""term.html: each student's marks, and the slips that keep coming back."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from statistics import mean, median
from typing import NamedTuple
from urllib.parse import quote

from noslip.core.diagnostics.notes import Diagnostics
from noslip.grader.marking.results import mark_text
from noslip.grader.reports.habits import Case
from noslip.grader.reports.totals import Column, Row
from noslip.grader.submissions.scripts import TOO_LATE

TERM_PAGE = "term.html"
# A browser bogs down on longer tables, and totals.csv has every row.
_MOST_ROWS = 5_000


class Heading(NamedTuple):
    """What the page says of an assignment, beside its column of marks."""

    title: str
    due: str
    state: str
    handed_in: int = 0
    # The mean percentage of those who handed in.
    mean: float | None = None
    to_review: int = 0
    has_report: bool = False
    cases: Sequence[Case] = ()


def _percent(value: float | None) -> str:
    return "–" if value is None else f"{value:.1f}"


def _repeated(row: Row) -> dict[str, int]:
    """The kinds of slip that a student made in more than one assignment, with how many."""
    counts = Counter(kind for each in row.standings.values() for kind in sorted(each.slips))
    return {kind: count for kind, count in counts.most_common() if count > 1}


def _recurring(
    columns: Sequence[Column], headings: Sequence[Heading], rows: Sequence[Row]
) -> list[dict[str, object]]:
    """Kinds seen in more than one assignment. Those that the same students repeat come first."""
    repeaters = Counter(kind for row in rows for kind in _repeated(row))
    counts = [
        Counter(kind for each in column.standings.values() for kind in each.slips) for column in columns
    ]
    kinds = [kind for kind, seen in Counter(kind for each in counts for kind in each).items() if seen > 1]
    most = max((each[kind] for each in counts for kind in kinds), default=1)

    def commonest(kind: str) -> list[dict[str, object]]:
        cases = {(at, case) for at, each in enumerate(headings) for case in each.cases if case.kind == kind}
        tally = Counter(sorted((case.problem, case.slip) for _, case in cases))
        return [{"problem": problem, "slip": slip} for (problem, slip), _ in tally.most_common(2)]

    return [
        {
            "kind": kind,
            "repeaters": repeaters[kind],
            "counts": [{"students": each[kind], "share": round(100 * each[kind] / most)} for each in counts],
            "examples": commonest(kind),
        }
        for kind in sorted(kinds, key=lambda kind: (-repeaters[kind], -sum(e[kind] for e in counts), kind))
    ]


def term_html(
    title: str,
    drop: int,
    columns: Sequence[Column],
    headings: Sequence[Heading],
    rows: Sequence[Row],
    notes: Diagnostics,
    templates: Path | None,
) -> str:
    from noslip.generator.documents.templates import Templates

    totals = [row.total for row in rows if row.total is not None]
    context = {
        "title": title,
        "class_size": len(rows),
        "mean": _percent(mean(totals)) if totals else "",
        "median": _percent(median(totals)) if totals else "",
        "drop": drop,
        "assignments": [
            {
                "name": column.name,
                "title": each.title,
                "link": quote(f"{column.name}/report.html") if each.has_report else "",
                "weight": mark_text(column.weight),
                "due": each.due,
                "state": each.state,
                "handed_in": each.handed_in,
                "issued": len(column.standings),
                "late": sum(bool(standing.late_days) for standing in column.standings.values()),
                "too_late": sum(standing.status == TOO_LATE for standing in column.standings.values()),
                "mean": _percent(each.mean),
                "to_review": each.to_review,
            }
            for column, each in zip(columns, headings, strict=True)
        ],
        "slips": _recurring(columns, headings, rows),
        "students": [
            {
                "id": row.student.id,
                "name": row.student.name,
                "total": _percent(row.total),
                "has_total": row.total is not None,
                "marks": [
                    {
                        "percent": "" if each.percent is None else _percent(each.percent),
                        "status": each.status,
                        "late_days": each.late_days,
                        "link": quote(each.page),
                        "is_dropped": at in row.dropped,
                    }
                    for at, each in row.standings.items()
                ],
                "slips": [{"kind": kind, "times": times} for kind, times in _repeated(row).items()],
            }
            for row in rows[:_MOST_ROWS]
        ],
        "notes": [str(each) for each in dict.fromkeys(notes) if each.severity != "info"],
    }
    return Templates(templates).render(TERM_PAGE, context)
