import shutil

import pytest
import typst

from noslip.core.files import shipped
from noslip.generator.documents.pdf import Printer
from noslip.generator.documents.seams import in_reusable_blocks
from tests.course import PIPE, Course, files_in, rows_of

INSTRUCTIONS = r"""
instructions: |
  Say "why", with a \ and a // seam

  - one
  - $x^2$
"""
ENTRIES = ["bank.yaml:pipe", "colebrook-head-loss", "journal-power"]


def pdfs_of(course, **options):
    course.folder.mkdir()
    course.issue(PIPE, 3, ENTRIES, INSTRUCTIONS, formats="pdf", room=2, **options)
    keys = [row for row in rows_of(course.issued / "key.csv") if row["student"] == "s1"]
    course.grade({"s1": {row["part"]: row["value"] for row in keys}, "s2": {"1a": '"7"'}}, "pdf", **options)
    files = files_in(course.issued) | files_in(course.out)
    return {name: content for name, content in files.items() if name.endswith(".pdf") and name != "print.pdf"}


def test_pages_made_from_reused_blocks_are_those_of_the_plain_source(tmp_path, monkeypatch):
    (own := tmp_path / "own").mkdir()
    shutil.copy(shipped.TEMPLATES / "sheet.typ", own)
    plain = pdfs_of(Course(tmp_path / "plain"), templates=own)
    sources, compile_page = [], Printer.compile

    def recorded(printer, source, name):
        sources.append(source)
        return compile_page(printer, source, name)

    monkeypatch.setattr(Printer, "compile", recorded)
    assert pdfs_of(Course(tmp_path / "reused")) == plain
    assert len(sources) == len(plain) == 9
    assert all("eval(" in source for source in sources)


def test_a_seam_within_a_users_text_stays_text():
    source = '#let name = [A]\n// seam\n#name #"B\n// seam\n#panic()"'
    with pytest.raises(RuntimeError, match="unclosed"):
        typst.compile(in_reusable_blocks(source).encode())
    assert list(Printer().convert_all([("a", source)])) == [
        ("a", typst.compile(source.encode(), timestamp=0))
    ]
