"""--never-lower: a regrade keeps any mark that an unchanged answer has had."""

import csv
import io
from collections.abc import Mapping
from itertools import groupby
from pathlib import Path

from noslip.core.diagnostics.errors import Place
from noslip.core.diagnostics.notes import Diagnostic, Diagnostics
from noslip.core.files.manifest import Manifest, digest
from noslip.core.files.reading import read_bytes
from noslip.core.limits import RECORD_BYTES
from noslip.core.tables.writing import unguarded
from noslip.grader.marking.results import STAFF_MARKED, Entry, Marked, Remark

KEPT = "not-lowered"
# By student and label: the answer, and the share of the part's marks that it had.
Floors = Mapping[tuple[str, str], tuple[str, float]]


def last_marks(out: Path, manifest: Manifest, notes: Diagnostics) -> Floors:
    """Those that staff set are left out, since a decision can be withdrawn."""
    path = out / "results.csv"
    if path.name not in manifest.files or not path.is_file():
        return {}
    content, versions = read_bytes(path, RECORD_BYTES), manifest.files[path.name]
    try:
        if versions and digest(content) not in versions:
            raise ValueError
        csv.field_size_limit(max(csv.field_size_limit(), len(content)))
        return {
            (unguarded(row["student"]), row["part"]): (
                unguarded(row["answer"]),
                0.0
                if STAFF_MARKED in row["feedback"] or not float(row["out_of"])
                else float(row["marks"]) / float(row["out_of"]),
            )
            for row in csv.DictReader(io.StringIO(content.decode("utf-8-sig"), newline=""))
        }
    except (ValueError, KeyError, TypeError, csv.Error):
        words = "this has been edited, so --never-lower keeps only the marks of the assignment as issued."
        notes.append(Diagnostic("floors-unread", words, Place(str(path)), "warning"))
        return {}


def never_lower(marked: Marked, as_issued: Marked | None, floors: Floors) -> Marked:
    """A part keeps its share, so that a change in what it is out of does not lower it either."""
    floored = marked.copy()
    for at, student in enumerate(marked.issued.students):
        issued = {each.label: _share(each) for each in as_issued.entries(at)} if as_issued else {}
        for _, group in groupby(marked.entries(at), lambda each: each.variants):
            entries = list(group)
            last = [floors.get((student.id, each.label), ("", 0.0)) for each in entries]
            # An answer's marks also depend on the earlier answers to its question.
            is_unchanged = True
            for position, (entry, (answer, share)) in enumerate(zip(entries, last, strict=True)):
                is_unchanged = is_unchanged and answer == entry.result.answer
                kept = max(issued.get(entry.label, 0.0), share * is_unchanged) * entry.part.marks
                # results.csv has six decimals.
                if kept > entry.result.marks + 1e-5:
                    raised = entry.result._replace(marks=kept).with_remarks(Remark(KEPT))
                    floored.results[entry.variants][position][entry.row] = raised
    return floored


def _share(entry: Entry) -> float:
    return entry.result.marks / entry.part.marks if entry.part.marks else 0.0
