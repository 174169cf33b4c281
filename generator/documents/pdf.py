"""PDFs, by Typst, on every core."""

import io
import re
import tempfile
import threading
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import closing, suppress
from functools import cache
from pathlib import Path
from typing import Any, Literal

import typst

from noslip.core.diagnostics.errors import NoslipError, Place, excerpt
from noslip.core.diagnostics.notes import Diagnostic, Diagnostics
from noslip.core.files.manifest import digest
from noslip.generator.documents.cores import on_every_core
from noslip.generator.documents.seams import in_reusable_blocks

_CJK = ("CJK", "HIRAGANA", "KATAKANA", "HANGUL", "IDEOGRAPHIC")
_BEYOND_LATIN = re.compile(r"[^\x00-\u017f]")
# PDFium may not be entered by two threads at once, even for different documents.
_PDFIUM = threading.Lock()


def svg_as_pdf(svg: bytes) -> bytes:
    printer = _figure_printer()
    name = printer.store_figure(svg, "svg")
    return printer.compile(f'#set page(width: auto, height: auto, margin: 0pt)\n#image("{name}")', "a figure")


@cache
def _figure_printer() -> "Printer":
    return Printer()


class Printer:
    """Typst can read nothing but a temporary folder that holds the figures."""

    def __init__(self, templates: Path | None = None) -> None:
        """The user's folder of templates may also hold fonts."""
        self.is_shipped = templates is None
        self.root = tempfile.TemporaryDirectory(prefix="noslip-")
        self.fonts = typst.Fonts(font_paths=[str(templates)] if templates else [])
        files = sorted(templates.rglob("*.[oOtT][tT][fFcC]")) if templates else []
        self.fingerprint = "".join(digest(path.read_bytes()) for path in files if path.is_file())
        self.local, self.storing = threading.local(), threading.Lock()
        self.characters: set[str] = set()

    def store_figure(self, content: bytes, kind: str) -> str:
        from noslip.generator.documents.views import figure_name

        path = Path(self.root.name, figure_name(content, kind))
        with self.storing:
            if not path.exists():
                path.write_bytes(content)
        return path.name

    def _compiler(self) -> typst.Compiler:
        if not hasattr(self.local, "compiler"):
            self.local.compiler = typst.Compiler(root=self.root.name, font_paths=self.fonts)
        compiler: typst.Compiler = self.local.compiler
        return compiler

    def compile(self, source: str, name: str, form: Literal["pdf", "png"] = "pdf") -> bytes:
        try:
            # Under one name, a file's layout is shared by all the threads' compilers.
            files: Any = {"main.typ": source.encode(errors="replace")}
            made = self._compiler().compile(files, format=form, ppi=200, timestamp=0)
        except RuntimeError as error:
            hint = "Check the problem's figure, and any .typ template of your own."
            raise NoslipError(
                f"Typst cannot make this {form.upper()}: {excerpt(str(error), 200)}.", hint, Place(name)
            ) from None
        assert isinstance(made, bytes)
        return made

    def bitmap(self, figure: str) -> bytes:
        """A stored figure as a PNG or JPEG."""
        if not figure.endswith(".svg"):
            return Path(self.root.name, figure).read_bytes()
        page = f'#set page(width: auto, height: auto, margin: 0pt)\n#image("{figure}", height: 60mm)'
        return self.compile(page, "a figure", "png")

    def convert_all(self, sources: Iterable[tuple[str, str]]) -> Iterator[tuple[str, bytes]]:
        return on_every_core(self._convert, sources)

    def _convert(self, page: tuple[str, str]) -> tuple[str, bytes]:
        name, source = page
        self.characters.update(_BEYOND_LATIN.findall(source))
        if self.is_shipped:
            # It fails if a user's text holds a seam. A true fault is met again below.
            with suppress(NoslipError):
                return name, self.compile(in_reusable_blocks(source), name)
        return name, self.compile(source, name)

    def shortcomings(self) -> Diagnostics:
        """A note for each script that was printed as empty boxes."""
        letters = sorted(c for c in self.characters if unicodedata.category(c)[0] in "LNS")
        scripts: dict[str, str] = {}
        for letter in letters:
            script = unicodedata.name(letter, "Symbols").split()[0] if letter.isalpha() else "Symbols"
            font = "Noto Sans " + ("CJK" if script in _CJK else script.title())
            scripts[font] = scripts.get(font, "") + letter
        return [
            Diagnostic(
                "missing-font",
                f"No font here has all of '{excerpt(text, 12)}', so some print as boxes. "
                f"Install the font {font}, "
                "or put its file in your --templates folder, and run this again.",
            )
            for font, text in scripts.items()
            if not self._has_glyphs(text)
        ]

    def _has_glyphs(self, text: str) -> bool:
        try:  # Typst reports a missing glyph only for PDF/A.
            self._compiler().compile(" ".join(text).encode(), format="pdf", pdf_standards="a-2b", timestamp=0)
        except RuntimeError:
            return False
        return True


def merged(files: Iterable[Path]) -> bytes:
    """One file for a two-sided printer: a blank page follows each PDF with an odd number of pages."""
    import pypdfium2

    buffer = io.BytesIO()
    with _PDFIUM, closing(pypdfium2.PdfDocument.new()) as whole:
        for path in files:
            with closing(pypdfium2.PdfDocument(path.read_bytes())) as one:
                whole.import_pages(one)
                if len(one) % 2:
                    whole.new_page(*one.get_page_size(0)).close()
        whole.save(buffer)
    return buffer.getvalue()


def page_width(path: Path) -> float | None:
    """In points. None if the file cannot be opened."""
    import pypdfium2

    with _PDFIUM, suppress(pypdfium2.PdfiumError), closing(pypdfium2.PdfDocument(path.read_bytes())) as pdf:
        return float(pdf.get_page_size(0)[0])
    return None
