"""A course: what has been issued, when it is due, and what it counts for."""

from collections.abc import Mapping
from dataclasses import field
from datetime import timezone, tzinfo
from pathlib import Path
from typing import Literal

from noslip.core.frozen import frozen
from noslip.core.problem.issued import Issued
from noslip.generator.issuing.record import RECORD_FILE, read_record
from noslip.generator.issuing.schedule import Schedule


@frozen(eq=False)
class CourseAssignment:
    name: str
    folder: Path
    # The folder's record, as it was when this was loaded.
    issued: Issued
    schedule: Schedule = field(default_factory=Schedule)
    weight: float = 1.0
    tries: int = 0
    submissions: tuple[Path, ...] = ()
    overrides: Path | None = None
    against: Path | None = None
    # These are as the flags of `grade`.
    never_lower: bool = False
    worksheet: Path | None = None
    attempt: Literal["first", "last", "best"] | None = None
    id_column: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    encoding: str | None = None
    # False for an issued folder that was named by itself.
    is_in_course: bool = True

    @property
    def paths(self) -> tuple[Path, ...]:
        """What its marks are worked from. Some may not exist yet."""
        record = self.folder if self.folder.is_file() else self.folder / RECORD_FILE
        return tuple(filter(None, (record, *self.submissions, self.overrides, self.against, self.worksheet)))


@frozen(eq=False)
class Course:
    # The course file, or the issued folder.
    path: Path
    title: str
    assignments: tuple[CourseAssignment, ...]
    zone: tzinfo = timezone.utc
    drop_lowest: int = 0
    # As written: ID or FILE:ID, with FILE starting at `folder`.
    practice: tuple[str, ...] = ()

    @property
    def folder(self) -> Path:
        return self.path if self.path.is_dir() else self.path.parent

    @property
    def paths(self) -> tuple[Path, ...]:
        """When one of these changes, the course should be loaded again."""
        banks = (self.folder / file for each in self.practice if (file := each.rpartition(":")[0].strip()))
        own = [self.path] * self.path.is_file()
        return tuple(
            dict.fromkeys((*own, *(path for each in self.assignments for path in each.paths), *banks))
        )


def name_of(folder: Path) -> str:
    return folder.resolve().name if folder.name in ("", "..") else folder.name


def course_of_folder(folder: Path) -> Course:
    """One assignment, open now, with no due time."""
    issued = read_record(folder)
    only = CourseAssignment(name_of(folder), folder, issued, is_in_course=False)
    return Course(folder, issued.assignment.title, (only,))
