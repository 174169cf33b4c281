"""One page that holds every student's sheet, and nothing that says whose each is.

`templates/class.js` undoes what is done here. The two must agree.
"""

import base64
import hashlib
import json
import re
import sys
import unicodedata
import zlib
from collections.abc import Iterable
from urllib.parse import quote

from noslip.core.diagnostics.notes import Diagnostic, Diagnostics
from noslip.core.files.manifest import digest
from noslip.core.files.staging import Staging
from noslip.core.problem.issued import Issued
from noslip.generator.documents.press import room_notes, sheet_context, short_fingerprint
from noslip.generator.documents.style import Style
from noslip.generator.documents.templates import Templates
from noslip.generator.documents.views import Pages, data_uri
from noslip.generator.text.dialects import HTML

CLASS_FILE = "class.html"
# Where the browser puts the student's id. It is not a character, so no real text holds it.
_STAND_IN = "\ufdef"
_NUMBER = re.compile(r"([0-9]+(?:\.[0-9]+)?)")


def write_class_page(issued: Issued, style: Style, staging: Staging) -> Diagnostics:
    templates, pages = Templates(style.templates), Pages(issued, HTML, _readable_uri)
    salt, sheets = short_fingerprint(issued.assignment), list[list[str]]()
    nobody = {"student": {"id": _STAND_IN, "name": ""}}
    context = sheet_context(pages, style)
    for position in range(len(issued.students)):
        sheet = templates.render("sheet.html", context(position) | nobody)
        sheets.append([sys.intern(line) for line in sheet.split("\n")])
        if style.progress:
            style.progress(CLASS_FILE, position + 1, len(issued.students))
    shapes, packed = _packed(line for sheet in sheets for line in sheet)
    width = max(len(student.id.encode()) for student in issued.students)
    students = [
        (*_sealed(student.id, salt, width), [packed[line] for line in sheet])
        for student, sheet in zip(issued.students, sheets, strict=True)
    ]
    students.sort(key=lambda each: each[:2])  # The roster's order would say whose each is.
    content = {"salt": salt, "standIn": _STAND_IN, "shapes": shapes, "students": students}
    data = json.dumps(content, ensure_ascii=False, separators=(",", ":")).encode(errors="replace")
    page = templates.render(
        "class.html", {"title": pages.escape(issued.assignment.title), "sheets": _base64(zlib.compress(data))}
    )
    if not staging.is_current(CLASS_FILE, source := digest(page.encode(errors="replace"))):
        staging.write(CLASS_FILE, page, source)
    notes = room_notes(templates, "sheet.html", context(0) | nobody)
    if not any(re.search(r"(?<!\[)data-answer", line) for line in sheets[0]):
        notes.append(
            Diagnostic(
                "no-fields",
                f"Your own sheet.html has no fields, so students can read {CLASS_FILE} but cannot type into "
                "it. `noslip templates DIR` copies today's sheet.html, to start from.",
            )
        )
    return notes


def _base64(data: bytes) -> str:
    return base64.b64encode(data).decode()


def _readable_uri(content: bytes, kind: str) -> str:
    """A drawing stays text, so that students' figures which differ only in their numbers share a shape."""
    if kind != "svg":
        return data_uri(content, kind)
    return "data:image/svg+xml," + quote(content, safe=" =:/,;()")


def _packed(lines: Iterable[str]) -> tuple[list[list[str]], dict[str, list[int | str]]]:
    """Each line as the position of its shape, then the numbers that go in that shape's gaps."""
    alike: dict[tuple[str, ...], dict[str, list[str]]] = {}
    for line in set(lines):
        pieces = _NUMBER.split(line)
        alike.setdefault(tuple(pieces[::2]), {})[line] = pieces[1::2]
    shapes, packed = list[list[str]](), dict[str, list[int | str]]()
    for words, numbers in sorted(alike.items()):
        shape, gaps = [[words[0]]], []
        for at, column in enumerate(zip(*numbers.values(), strict=True)):
            if len(set(column)) == 1:
                shape[-1] += [column[0], words[at + 1]]
            else:
                shape.append([words[at + 1]])
                gaps.append(at)
        packed |= {line: [len(shapes), *(own[at] for at in gaps)] for line, own in numbers.items()}
        shapes.append(["".join(each) for each in shape])
    return shapes, packed


def _forgiven(student_id: str) -> str:
    """Like `loosely`, but only by steps that a browser takes in the same way."""
    text = unicodedata.normalize("NFKC", student_id).lower().upper()
    text = "".join(c for c in text if unicodedata.category(c) not in ("Zs", "Zl", "Zp", "Cc", "Cf"))
    return text.lstrip("0") or text[:1]


def _sealed(student_id: str, salt: str, width: int) -> tuple[str, str]:
    """A tag to find the student by, and their exact id, which only someone who types it can read."""
    tag, *blocks = (
        hashlib.sha256(f"{salt} {block} {_forgiven(student_id)}".encode()).digest()
        for block in range(width // 32 + 2)
    )
    padded = student_id.encode().ljust(width, b"\0")
    return _base64(tag[:9]), _base64(bytes(a ^ b for a, b in zip(padded, b"".join(blocks), strict=False)))
