"""Reads and joins finished PDFs, by PDFium."""

import io
import threading
from collections.abc import Iterable
from contextlib import closing, suppress
from pathlib import Path

import pypdfium2

# PDFium may not be entered by two threads at once, even for different documents.
_PDFIUM = threading.Lock()


def merged(files: Iterable[Path]) -> bytes:
    """One file for a two-sided printer: a blank page follows each PDF with an odd number of pages."""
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
    with _PDFIUM, suppress(pypdfium2.PdfiumError), closing(pypdfium2.PdfDocument(path.read_bytes())) as pdf:
        return float(pdf.get_page_size(0)[0])
    return None


def body_text(content: bytes, margin: float) -> str:
    """Without its spaces and its footers, so that it does not matter where a line or a page ends."""
    with _PDFIUM, closing(pypdfium2.PdfDocument(content)) as pdf:
        text = "".join(page.get_textpage().get_text_bounded(bottom=margin - 5) for page in pdf)
    return "".join(text.split())
