"""The text of a file that a student handed in, which is HTML if they typed it into a platform."""

import re
from html.parser import HTMLParser

from noslip.core import limits
from noslip.core.diagnostics.errors import NoslipError
from noslip.core.diagnostics.notes import Diagnostics
from noslip.core.files.reading import decode
from noslip.core.patterns import pattern
from noslip.grader.submissions.entries import Entry

_NOT_TEXT = {
    b"%PDF": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"GIF8": "a picture",
    b"{\\rtf": "rich text",
    b"PK\x03\x04": "an Office document or a zip",
    b"\xd0\xcf\x11\xe0": "an Office document",
}
_PAGE = pattern(r"\s*<(?:!doctype|\?xml|(?:html|head|body|meta|div|p|pre|span)[\s>])", re.IGNORECASE)
_BLOCKS = frozenset(("p", "div", "li", "tr", "pre", "blockquote", "h1", "h2", "h3", "h4", "h5", "h6"))
_UNSEEN = frozenset(("script", "style", "title", "template", "del", "s", "strike"))


def text_of(entry: Entry, notes: Diagnostics, encoding: str | None, is_page: bool = False) -> str:
    data = entry.read(limits.PERSONAL_FILE_BYTES)
    if kind := next((kind for start, kind in _NOT_TEXT.items() if data.startswith(start)), None):
        raise NoslipError(f"it is {kind}, which noslip cannot read.")
    text = decode(data, entry.file, notes, encoding)
    if "\0" in text.rstrip("\0"):
        raise NoslipError("it is not text.")
    if not (is_page or _PAGE.match(text)):
        return text
    # Canvas heads the page with the assignment's title and the student's name.
    text = re.sub(r"(</head>\s*<body>\s*)<h1>[^<]*</h1>", r"\1", text, count=1)
    page = _Page(keeps_lines=not re.search(r"<br\b|</p>", text, re.IGNORECASE))
    try:
        page.feed(text)
        page.close()
    except AssertionError:  # How the parser refuses a declaration that it does not know.
        raise NoslipError("it is a damaged web page.") from None
    return "".join(page.pieces)


class _Page(HTMLParser):
    def __init__(self, keeps_lines: bool) -> None:
        super().__init__()
        # With no markup for them, the line ends are those that the student typed.
        self.keeps_lines = keeps_lines
        self.pieces = ["\n"]
        self.unseen, self.in_pre = "", False

    def _end_line(self) -> None:
        if not self.pieces[-1].endswith("\n"):
            self.pieces.append("\n")

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if self.unseen:
            return
        if tag in _UNSEEN:
            self.unseen = tag
        elif tag == "br":
            self.pieces.append("\n")
        elif tag in _BLOCKS:
            self._end_line()
            self.in_pre |= tag == "pre"
        elif tag in ("td", "th") and not self.pieces[-1].endswith("\n"):
            self.pieces.append(" ")
        elif tag == "sup":  # Or ten cubed would be 103.
            self.pieces.append("^")
        elif tag == "img":
            self.pieces.append(f"[picture {dict(attrs).get('alt') or ''}".rstrip() + "]")

    def handle_endtag(self, tag: str) -> None:
        if tag == self.unseen:
            self.unseen = ""
        elif tag in _BLOCKS:
            self._end_line()
            self.in_pre &= tag != "pre"

    def handle_data(self, data: str) -> None:
        if self.unseen:
            return
        if self.pieces[-1].endswith("\n") and not self.in_pre:
            data = data.lstrip("\r\n") if data.strip() else ""
        if not (self.in_pre or self.keeps_lines):
            # A source may wrap its lines anywhere, but not by chance before a label.
            data = re.sub(r"\r?\n(?![0-9]{1,3}[a-z]:|student:|assignment:)", " ", data)
        if data:
            self.pieces.append(data.replace("\xa0", " "))
