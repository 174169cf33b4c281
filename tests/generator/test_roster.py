import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from generator.errors import NoslipError
from generator.roster import read_roster
from generator.tables.people import person_score
from generator.tables.reading import text_table
from generator.tables.writing import csv_bytes, unguarded

EXPECTED = [("007", "Zoë A"), ("008", "Student B")]


@pytest.mark.parametrize(
    "content",
    [
        "student,name\n007,Zoë A\n008,Student B".encode("utf-8-sig"),
        "Roll No.\tName\r\n007\tZoë A\r\n008\tStudent B\r\n".encode("utf-16"),
        "Class list;\n\nName;Reg. number\nZoë A;007\n;\nStudent B; 008 \n".encode("cp1252"),
        "id,name,town\n007,Zoë A,Ålesund Øst\n".encode() + "008,Student B,Köln".encode("cp1252"),
        "sep=|\nid|name\r007|Zoë A\r008|Student B".encode(),
        "Student,ID\nZoë A,007\nStudent B,008".encode(),
        "First name,Last name,ID number,Email address\nZoë,A,007,a@x.org\nStudent,B,008,b@x.org".encode(),
        "ID,Completion time,Email,Name,Roll number\n"
        "1,,anonymous,Zoë A,007\n2,,anonymous,Student B,008".encode(),
        "Student,ID,SIS User ID,Section,HW (1)\n,,,,Manual Posting\n    Points Possible,,,,10\n"
        'Zoë A,51,007,A,\nStudent B,52,008,A,\n"Student, Test",53,,A,'.encode(),
    ],
)
def test_layouts(course, content):
    assert [each[:2] for each in read_roster(course.write("roster.csv", content), [])] == EXPECTED


def test_a_bare_list_keeps_its_first_student(course):
    assert [each.id for each in read_roster(course.write("roster.csv", "21me1\n21me2\n"), [])] == [
        "21me1",
        "21me2",
    ]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("id,name\n1,A\n1,B", ":3: the id '1' is also on line 2"),
        ("id,name\n1,A\n,B", ":3: this row has no id"),
        ("id\n2.1E+11", ":2: a spreadsheet has rounded"),
        ("who,what\na,b", "--id-column"),
        ("id,name\n", "no students"),
    ],
)
def test_nobody_goes_missing_in_silence(course, content, message):
    with pytest.raises(NoslipError, match=message):
        read_roster(course.write("roster.csv", content), [])


@given(st.text() | st.text('id,;"\t\n\r 1'))
def test_any_text_gives_a_table_or_our_error(text):
    with contextlib.suppress(NoslipError):
        table = text_table(text, "file", person_score, [])
        assert all(len(cells) >= len(table.header) for _, cells in table.rows)


@given(st.lists(st.text('a1,;"\n=-+é').map(str.strip), min_size=1, max_size=5))
def test_what_is_written_is_read_back(cells):
    written = csv_bytes(("id", "name"), [("s", cell) for cell in cells]).decode("utf-8-sig")
    assert [unguarded(row[1]) for _, row in text_table(written, "file", person_score, []).rows] == cells
