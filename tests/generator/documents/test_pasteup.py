"""PDFs that are pasted up must be those that Typst would make, and what cannot be is left to Typst."""

import ctypes
import io
import math
import random
import re

import pypdfium2
import pypdfium2.raw as pdfium
import pytest
import typst
from PIL import Image

import noslip
from noslip.generator.documents.pasteup import batch, galley
from noslip.generator.documents.pasteup.blocks import Flow
from noslip.generator.documents.pasteup.paging import paged
from tests.course import PIPE, Course, files_in, pipe_answers, problem, rows_of

NAMES = ["José O'Neil", "Ann (3rd) Lee", "Ωμέγα 100%", "אבי 12 כהן", "Li /MCID 0 Wei", ""]
SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30" font-family="Libertinus Serif">{}</svg>'
LABEL = '<text y="20">{{ x }}</text>'
GIVEN = "{x: {from: 11, to: 99, step: 1}}"
FIGURED = problem(GIVEN, "{y: 2 * x}", text="It is {{ x }}.", more="figure: {file: a.svg, alt: 'Of {{ x }}'}")


def is_pasted(content):
    return b"/Creator(Typst" not in content


def letters(content):
    """Each with its page and its place."""
    found, x, y = [], ctypes.c_double(), ctypes.c_double()
    for number, page in enumerate(pypdfium2.PdfDocument(content)):
        text = page.get_textpage()
        for at in range(text.count_chars()):
            pdfium.FPDFText_GetCharOrigin(text, at, x, y)
            found.append((number, pdfium.FPDFText_GetUnicode(text, at), x.value, y.value))
    return [each for each in found if each[1] > 32]


def tags(content):
    """What a screen reader is given, and the bookmarks."""

    def read(getter, element):
        buffer = ctypes.create_string_buffer(2000)
        length = getter(element, buffer, len(buffer))
        return buffer.raw[:length].decode("utf-16-le")

    def tree(element):
        children = (
            tree(child)
            if (child := pdfium.FPDF_StructElement_GetChildAtIndex(element, at))
            else pdfium.FPDF_StructElement_GetChildMarkedContentID(element, at)
            for at in range(pdfium.FPDF_StructElement_CountChildren(element))
        )
        return [
            read(pdfium.FPDF_StructElement_GetType, element),
            read(pdfium.FPDF_StructElement_GetAltText, element),
            # A child with nothing on this page comes as -1.
            *(each for each in children if each != -1),
        ]

    document, trees = pypdfium2.PdfDocument(content), []
    for page in document:
        own = pdfium.FPDF_StructTree_GetForPage(page)
        trees.append(tree(pdfium.FPDF_StructTree_GetChildAtIndex(own, 0)))
        pdfium.FPDF_StructTree_Close(own)
    return trees, [(each.level, each.get_title(), each.get_dest().get_index()) for each in document.get_toc()]


def pdfs(folder, monkeypatch, saving, problems=PIPE, files=(), entries=None, extra="", room=0, paper="a4"):
    """The sheets, solutions and feedback of six students."""
    monkeypatch.setattr(batch, "LEAST_SAVING", saving)
    folder.mkdir()
    course = Course(folder)
    for name, content in dict(files).items():
        course.write(name, content)
    roster = [(f"{'sx'[at % 2]}{7 + 31 * at}", name) for at, name in enumerate(NAMES)]
    assignment = course.assignment(problems, entries, extra)
    roster = course.table("roster.csv", [("student", "name"), *roster])
    noslip.generate(assignment, roster, course.issued, formats="pdf", room=room, paper=paper)
    keys = rows_of(course.issued / "key.csv")
    answers = {row["student"]: {"1a": row["value"] if at % 2 else str(at)} for at, row in enumerate(keys)}
    course.grade(answers, "pdf", paper=paper)
    made = files_in(course.issued) | files_in(course.out)
    return {name: content for name, content in made.items() if name.endswith(".pdf") and name != "print.pdf"}


def both_ways(tmp_path, monkeypatch, *arguments, **options):
    """How many were pasted up, of the 18. All must read as Typst's own do."""
    pasted, plain = (
        pdfs(tmp_path / str(saving), monkeypatch, saving, *arguments, **options) for saving in (0, math.inf)
    )
    assert (len(plain), any(map(is_pasted, plain.values()))) == (18, False)
    for name in plain:
        ours, typsts = letters(pasted[name]), letters(plain[name])
        assert [each[:2] for each in ours] == [each[:2] for each in typsts], name
        # Digits differ a little in height, which can change the size of a bracket in the working.
        slack = 0.01 if name.startswith("sheets") else 3
        assert max(math.dist(a[2:], b[2:]) for a, b in zip(ours, typsts, strict=True)) < slack, name
        assert tags(pasted[name]) == tags(plain[name]), name
    return sum(map(is_pasted, pasted.values()))


@pytest.mark.parametrize(
    "options",
    [
        {"entries": ["colebrook-head-loss", "pipe-pressure-drop"], "extra": "instructions: '- 1 $x^2$'"},
        {"entries": ["polytropic-expansion", "loan-payment"], "extra": "decimal: comma", "paper": "letter"},
        {"entries": ["bank.yaml:pipe", "pipe-drop-formula", "flow-regime"], "room": 6},
    ],
)
def test_pages_have_the_letters_places_and_tags_that_typst_gives(tmp_path, monkeypatch, options):
    assert both_ways(tmp_path, monkeypatch, **options) == 18


def test_a_large_class_is_pasted_up_with_each_students_own_numbers(course):
    course.issue(students=150, formats="pdf")
    for student, given in course.givens().items():
        sheet, solution = (
            (course.issued / f"{each}/{student}.pdf").read_bytes() for each in ("sheets", "solutions")
        )
        assert is_pasted(sheet) and is_pasted(solution)
        sheet, solution = (
            pypdfium2.PdfDocument(each)[0].get_textpage().get_text_range() for each in (sheet, solution)
        )
        assert (
            "Oil of {mu:.3f} Pa·s runs at {Q:.1f} L/s along {L:g} m of bore {D:g} mm.".format(**given)
            in sheet
        )
        assert re.findall(r"\bs[0-9]+\b", sheet) == [student] * 2
        for key in (f"{float(f'{each:.4g}'):g}" for each in pipe_answers(given).values()):
            assert key in solution


def test_the_same_class_gets_the_same_bytes_and_nobody_elses_name(tmp_path, monkeypatch):
    first, second = (pdfs(tmp_path / each, monkeypatch, 0) for each in "ab")
    assert first == second
    text = "".join(chr(each[1]) for each in letters(first["sheets/s7.pdf"]))
    assert ("José" in text, "Ann" in text) == (True, False)


@pytest.mark.parametrize(
    ("drawn", "pasted"),
    [
        (LABEL, 18),
        # Each student's own drawing is set, since its shape differs.
        ('<path d="M0 0H{{ x + 0 }}V9z"/>' + LABEL, 18),
        (f"<!-- {'padding ' * 9000} -->{LABEL}", 18),
        ("<text>\n// seam\n</text>" + LABEL, 18),
        ('<text id="a" y="12">{{ x }}</text><g opacity="0.5"><use href="#a" y="14"/></g>', 18),
        # These digits cannot be changed: they are in a font of their own, or in a part that is set apart.
        ('<text y="20" font-family="DejaVu Sans Mono">{{ x }}</text>', 0),
        (f'<g opacity="0.5">{LABEL}<path d="M0 0H9V9z"/></g>', 0),
        (
            '<linearGradient id="g"><stop stop-color="red"/><stop offset="1"/></linearGradient>'
            '<path d="M0 0H50V9H0z" fill="url(#g)"/>',
            0,
        ),
    ],
    ids=["label", "shape", "large", "seam", "copied", "font", "group", "gradient"],
)
def test_a_drawing_is_each_students_own(tmp_path, monkeypatch, drawn, pasted):
    assert both_ways(tmp_path, monkeypatch, FIGURED, {"a.svg": SVG.replace("{}", drawn)}) == pasted


def test_a_photograph_and_a_plot_are_drawn_where_typst_draws_them(tmp_path, monkeypatch):
    Image.new("RGBA", (40, 30), (200, 0, 0, 128)).save(photograph := io.BytesIO(), "png")
    figures = "figure: [{file: a.png, alt: Red}, {plot: x * t^2, over: {t: [0, 2]}, alt: A curve}]"
    bank, files = problem(GIVEN, "{y: 2 * x}", more=figures), {"a.png": photograph.getvalue()}
    pasted, plain = (pdfs(tmp_path / str(each), monkeypatch, each, bank, files) for each in (0, math.inf))
    for name in ("sheets/s7.pdf", "sheets/x38.pdf"):
        ours, typsts = (pypdfium2.PdfDocument(each[name])[0].render().to_numpy() for each in (pasted, plain))
        assert is_pasted(pasted[name])
        assert (abs(ours.astype(int) - typsts) > 64).mean() < 1e-4


def test_a_block_with_more_digits_than_can_be_told_apart_is_set_for_each_student(tmp_path, monkeypatch):
    bank = problem("{x: {from: 100, to: 999, step: 1, count: 40}}", "{y: mean(x)}", text="Of {{ x }}.")
    assert both_ways(tmp_path, monkeypatch, bank) == 18


def test_text_that_runs_over_a_page_is_left_to_typst(tmp_path, monkeypatch):
    bank = problem(GIVEN, "{y: 2 * x}", text="Many words about {{ x }}. " * 300)
    assert both_ways(tmp_path, monkeypatch, bank) == 0


def test_nothing_is_pasted_up_if_the_first_page_is_not_as_typst_has_it(tmp_path, monkeypatch):
    styles = galley._styles

    def all_zeros(specimen):
        return {glyph: dict.fromkeys(codes, codes[ord("0")]) for glyph, codes in styles(specimen).items()}

    monkeypatch.setattr(galley, "_styles", all_zeros)
    assert both_ways(tmp_path, monkeypatch) == 0


@pytest.mark.parametrize("seed", range(20))
def test_blocks_fall_on_the_pages_that_typst_gives_them(seed):
    chance = random.Random(seed)
    flows = [Flow(chance.choice([5, 12]), chance.random() < 0.5, False) for _ in range(30)]
    heights = [chance.randrange(10, 90) + 0.01 for _ in flows]
    source = "#set page(height: 200pt, margin: 0pt)\n" + "".join(
        f"#block(above: {flow.above}pt, height: {height}pt, sticky: {str(flow.is_sticky).lower()}, "
        f"breakable: false)[B{at}]\n"
        for at, (flow, height) in enumerate(zip(flows, heights, strict=True))
    )
    pages = pypdfium2.PdfDocument(typst.compile(source.encode()))
    assert [[at for at, _ in page] for page in paged(flows, heights, 200)] == [
        list(map(int, page.get_textpage().get_text_range().split("B")[1:])) for page in pages
    ]


def test_progress_counts_the_sheets_and_then_the_solutions_whether_or_not_they_are_new(course):
    for students in (3, 4):
        calls = []
        course.issue(students=students, formats="pdf", progress=lambda *call, calls=calls: calls.append(call))
        assert calls == [
            (f"{folder} (pdf)", done + 1, students)
            for folder in ("sheets", "solutions")
            for done in range(students)
        ]
