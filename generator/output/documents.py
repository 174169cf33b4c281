"""Writes a document for each student, in one format."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from generator.output.folder import Staging
from generator.output.templates import Templates
from generator.output.views import Pages, data_uri, figure_name
from generator.students import file_names
from generator.text.dialects import BY_FORMAT
from generator.variants.issued import Issued

# Told what is being written, how many are done, and how many there are.
Progress = Callable[[str, int, int], None]


@dataclass(frozen=True)
class Style:
    paper: str = "a4"
    templates: Path | None = None
    progress: Progress | None = None


class Press:
    def __init__(self, issued: Issued, form: str, style: Style, staging: Staging) -> None:
        self.form, self.style, self.staging = form, style, staging
        self.templates = Templates(style.templates)
        self.names = file_names(issued.students)
        self.folder, self.printer = "", None
        if form == "pdf":
            from generator.output.pdf import Printer

            self.printer = Printer(style.templates)
        store = (
            self.printer.store_figure if self.printer else data_uri if form == "html" else self._store_beside
        )
        self.pages = Pages(issued, BY_FORMAT[form], store)

    def _store_beside(self, content: bytes, kind: str) -> str:
        if self.form == "txt":
            return ""
        if self.form == "md":
            return data_uri(content, kind)
        name = figure_name(content, "pdf" if kind == "svg" else kind)
        if f"{self.folder}/{name}" not in self.staging.names:
            from generator.output.pdf import svg_as_pdf

            self.staging.write(f"{self.folder}/{name}", svg_as_pdf(content) if kind == "svg" else content)
        return name

    def write(
        self,
        folder: str,
        template: str,
        students: Sequence[int],
        context: Callable[[int], Mapping[str, object]],
    ) -> list[Path]:
        self.folder = folder
        template += ".typ" if self.printer else f".{self.form}"
        sources: Iterator[tuple[str, str]] = (
            (
                f"{folder}/{self.names[each]}.{self.form}",
                self.templates.render(template, {**context(each), "paper": self.style.paper}),
            )
            for each in students
        )
        documents: Iterable[tuple[str, str | bytes]] = (
            self.printer.compile_all(sources) if self.printer else sources
        )
        staged = []
        for name, content in documents:
            staged.append(self.staging.write(name, content))
            if self.style.progress:
                self.style.progress(f"{folder} ({self.form})", len(staged), len(students))
        return staged

    def notes(self) -> list[str]:
        return self.printer.missing_fonts() if self.printer else []


def write_sheets(issued: Issued, form: str, style: Style, staging: Staging) -> list[str]:
    """Sheets and solutions for everyone. Returns notes for the instructor."""
    press, everyone = Press(issued, form, style, staging), range(len(issued.students))
    sheets = press.write(
        "sheets", "sheet", everyone, lambda each: press.pages.context(each, with_solution=False)
    )
    if form == "pdf":
        from generator.output.pdf import merged

        staging.write("print.pdf", merged(sheets))
    press.write("solutions", "solution", everyone, lambda each: press.pages.context(each, with_solution=True))
    return press.notes()
