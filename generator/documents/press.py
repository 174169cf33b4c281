"""Writes a document for each student, in one format."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import count

from noslip.core.diagnostics.errors import NoslipError, Place, listing
from noslip.core.diagnostics.notes import Diagnostic, Diagnostics
from noslip.core.files.manifest import digest
from noslip.core.files.staging import Staging
from noslip.core.problem.assignment import Assignment
from noslip.core.problem.issued import Issued
from noslip.core.students import file_names
from noslip.generator.documents.formats import FORMATS
from noslip.generator.documents.style import Style
from noslip.generator.documents.templates import Templates
from noslip.generator.documents.views import Pages, data_uri, figure_name
from noslip.generator.issuing.record import fingerprint
from noslip.generator.text.dialects import BY_FORMAT


class Press:
    def __init__(self, issued: Issued, form: str, style: Style, staging: Staging) -> None:
        self.form, self.style, self.staging = form, style, staging
        self.templates = Templates(style.templates)
        self.names = file_names(issued.students)
        self.format, self.folder, self.made = FORMATS[form], "", list[str]()
        self.converter = (
            self.format.converter(style.templates, style.paper or "a4") if self.format.converter else None
        )
        stores = {"embedded": data_uri, "beside": self._store_beside, "omitted": None}
        store = self.converter.store_figure if self.converter else stores[self.format.figures]
        self.pages = Pages(issued, BY_FORMAT[self.format.source.rpartition(".")[2]], store)

    def _store_beside(self, content: bytes, kind: str) -> str:
        name = figure_name(content, "pdf" if kind == "svg" else kind)
        path, source = f"{self.folder}/{name}", digest(content)
        is_done = path in self.staging.names or path in self.staging.current
        if not is_done and not self.staging.is_current(path, source):
            from noslip.generator.documents.pdf import svg_as_pdf

            self.staging.write(path, svg_as_pdf(content) if kind == "svg" else content, source)
        return name

    def write(
        self,
        folder: str,
        template: str,
        students: Sequence[int],
        context: Callable[[int], Mapping[str, object]],
    ) -> list[str]:
        """Makes only the pages whose source has changed. Returns the names of all."""
        self.folder = folder
        template += f".{self.format.source}"
        made_with = self.converter.fingerprint if self.converter else ""
        names = [f"{folder}/{self.names[each]}.{self.form}" for each in students]
        digests: dict[str, str] = {}
        done = count(1)

        def advance() -> None:
            if self.style.progress:
                self.style.progress(f"{folder} ({self.form})", next(done), len(students))

        def changed() -> Iterator[tuple[str, str]]:
            for name, student in zip(names, students, strict=True):
                source = self.templates.render(template, {**context(student), "paper": self.style.paper})
                digests[name] = digest((made_with + source).encode(errors="replace"))
                if self.staging.is_current(name, digests[name]):
                    advance()
                else:
                    yield name, source

        documents: Iterable[tuple[str, str | bytes]] = (
            self.converter.convert_all(changed()) if self.converter else changed()
        )
        for name, content in documents:
            self.staging.write(name, content, digests[name])
            self.made.append(name)
            advance()
        return names

    def finish(self) -> Diagnostics:
        """Returns notes for the instructor."""
        notes = self.converter.shortcomings() if self.converter else []
        for name in self.made if notes else ():
            self.staging.remake_next_time(name)
        return notes


def _write_for_printer(sheets: Sequence[str], staging: Staging) -> None:
    from noslip.generator.documents.pdf_files import merged

    paths = [staging.path_of(name) for name in sheets]
    source = digest("".join(digest(path.read_bytes()) for path in paths).encode())
    if staging.is_current("print.pdf", source):
        return
    try:
        staging.write("print.pdf", merged(paths), source)
    except RuntimeError:
        suspects = [name for name in sheets if name in staging.edited or name in staging.settled]
        raise NoslipError(
            f"print.pdf cannot be made, as a sheet cannot be opened: {listing(suspects or sheets)}.",
            "Move that sheet away, and run this again to have it remade.",
            Place(str(staging.folder)),
        ) from None


def short_fingerprint(assignment: Assignment) -> str:
    """What a saved file knows its assignment by."""
    return fingerprint(assignment)[:8]


def sheet_context(pages: Pages, style: Style) -> Callable[[int], dict[str, object]]:
    """Solutions and feedback extend the sheet's template, but are given neither `saving` nor `room`."""
    assignment = pages.issued.assignment
    name = f"{' '.join(assignment.title.split())} [{short_fingerprint(assignment)}]"
    own = {"saving": {"assignment": pages.escape(name)}, "room": style.room or 0, "paper": style.paper}
    return lambda student: pages.context(student, with_solution=False) | own


def room_notes(templates: Templates, template: str, context: Mapping[str, object]) -> Diagnostics:
    if not context["room"] or templates.render(template, context) != templates.render(
        template, {**context, "room": 0}
    ):
        return []
    return [
        Diagnostic(
            "no-room",
            f"--room changed nothing in {template}. Room is left only under number and formula parts, "
            "and a template of your own must use `room`.",
        )
    ]


def write_sheets(issued: Issued, form: str, style: Style, staging: Staging) -> Diagnostics:
    """Sheets and solutions for everyone. Returns notes for the instructor."""
    press, everyone = Press(issued, form, style, staging), range(len(issued.students))
    context = sheet_context(press.pages, style)
    sheets = press.write("sheets", "sheet", everyone, context)
    notes = room_notes(press.templates, f"sheet.{press.format.source}", context(0))
    if press.format.is_printed:
        _write_for_printer(sheets, staging)
    press.write("solutions", "solution", everyone, lambda each: press.pages.context(each, with_solution=True))
    return notes + press.finish()
