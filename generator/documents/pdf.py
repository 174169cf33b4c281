"""PDFs, by Typst, on every core."""

import re
import tempfile
import threading
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache, partial
from pathlib import Path
from typing import Literal

import typst

from noslip.core.diagnostics.errors import NoslipError, Place, excerpt
from noslip.core.diagnostics.notes import Diagnostic, Diagnostics
from noslip.core.files.manifest import digest
from noslip.generator.documents.cores import on_every_core
from noslip.generator.documents.pasteup.batch import pasted_up
from noslip.generator.documents.pasteup.cuttings import UNFAMILIAR

_CJK = ("CJK", "HIRAGANA", "KATAKANA", "HANGUL", "IDEOGRAPHIC")
_BEYOND_LATIN = re.compile(r"[^\x00-\u017f]")
_DRAWING = re.compile(r"[0-9a-f]{16}\.svg")
# Of source. It bounds the memory that a large class takes.
_BATCH_CHARACTERS = 12_000_000


def svg_as_pdf(svg: bytes) -> bytes:
    printer = _figure_printer()
    name = printer.store_figure(svg, "svg")
    return printer.compile(f'#set page(width: auto, height: auto, margin: 0pt)\n#image("{name}")', "a figure")


@cache
def _figure_printer() -> "Printer":
    return Printer()


def _batches(sources: Iterable[tuple[str, str]]) -> Iterator[dict[str, str]]:
    batch, size = dict[str, str](), 0
    for name, source in sources:
        batch[name], size = source, size + len(source)
        if size > _BATCH_CHARACTERS:
            yield batch
            batch, size = {}, 0
    if batch:
        yield batch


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
        # The SVG figures, by name. Each is written only when Typst needs it.
        self.drawings: dict[str, bytes] = {}

    def store_figure(self, content: bytes, kind: str) -> str:
        from noslip.generator.documents.views import figure_name

        name = figure_name(content, kind)
        if kind == "svg":
            self.drawings[name] = content
        else:
            self._write(name, content)
        return name

    def _write(self, name: str, content: bytes) -> None:
        path = Path(self.root.name, name)
        with self.storing:
            if not path.exists():
                path.write_bytes(content)

    def _compiler(self) -> typst.Compiler:
        if not hasattr(self.local, "compiler"):
            self.local.compiler = typst.Compiler(root=self.root.name, font_paths=self.fonts)
        compiler: typst.Compiler = self.local.compiler
        return compiler

    def compile(self, source: str, name: str, form: Literal["pdf", "png"] = "pdf") -> bytes:
        for figure in self.drawings.keys() & _DRAWING.findall(source):
            self._write(figure, self.drawings[figure])
        try:
            made = self._compiler().compile(
                source.encode(errors="replace"), format=form, ppi=200, timestamp=0
            )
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
        for batch in _batches(sources):
            for source in batch.values():
                self.characters.update(_BEYOND_LATIN.findall(source))
            if self.is_shipped:
                yield from self._taken_by_pasting(batch)
            yield from on_every_core(lambda page: (page[0], self.compile(page[1], page[0])), batch.items())

    def _taken_by_pasting(self, batch: dict[str, str]) -> Iterator[tuple[str, bytes]]:
        """Typst makes whatever this leaves in the batch, and so reports a true fault with its page's name."""
        names, typeset = list(batch), partial(self.compile, name="the galley")
        with suppress(NoslipError, *UNFAMILIAR):
            for at, pdf in pasted_up(list(batch.values()), self.drawings, typeset):
                del batch[names[at]]
                yield names[at], pdf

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
