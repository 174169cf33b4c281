"""Rows that are not a student's: points, dates, totals, and a platform's test account."""

import re
from collections.abc import Callable, Sequence

from noslip.core.diagnostics.errors import Place, excerpt, listing
from noslip.core.diagnostics.notes import Diagnostic, Diagnostics
from noslip.core.patterns import pattern
from noslip.core.tables.contents import Kind, kind_of
from noslip.core.tables.headings import folded, id_rank, is_canvas, words
from noslip.core.tables.table import Rows, Table

_LABELS = words("""total, totals, subtotal, grand total, total students, total number of students, count, sum,
    number of students, students, average, class average, overall average, group average, mean, median,
    maximum, minimum, max marks, maximum marks, max points, out of, points, points possible, weight, date,
    due date, Summe, Gesamt, Insgesamt, Anzahl, Durchschnitt, Gesamtdurchschnitt, Mittelwert, Punkte,
    Mögliche Punkte, Datum, promedio, promedio general, suma, puntos, puntos posibles, fecha, moyenne,
    moyenne générale, somme, effectif, points possibles, pontos, pontos possíveis, data, totale, punti,
    totaal, gemiddelde, punten, summa, razem, średnia, celkem, toplam, ortalama, jumlah, rata-rata, tổng,
    tổng cộng, tổng số, итого, всего, среднее, баллы, дата, σύνολο, المجموع, 合计, 总计, 合計, 總計, 平均,
    平均分, 日期, 日付, 点数, 配点, 满分, 합계, 총계, 평균, 날짜, 점수""")
_TEST_ACCOUNTS = words("""test student, student test, demo student, student demo, Testteilnehmer, Teststudent,
    estudiante de prueba, prueba estudiante de, de prueba estudiante, étudiant test, test étudiant,
    aluno de teste, teste aluno de, studente di prova, 测试学生, テスト受講生""")
_PREVIEW_LOGIN = pattern(r".*_previewuser|[0-9a-f]{40}")


def student_rows(table: Table, notes: Diagnostics) -> Rows:
    """Leaves out only what is plainly nobody's, since a row of answers with no id must be reported."""
    ids = [position for position, cell in enumerate(table.header) if id_rank(cell) is not None]
    canvas, d2l = is_canvas(table), table.column("OrgDefinedId", "End-of-Line Indicator") is not None
    logins = [each for each in ids if re.search("login|user", folded(table.header[each]))]

    def is_bystander(cells: list[str]) -> bool:
        if cells[: len(table.header)] == table.header or _is_labelled(cells, ids):
            return True
        if logins and any(
            _PREVIEW_LOGIN.fullmatch(cells[each]) and (canvas or "_" in cells[each]) for each in logins
        ):
            return True
        if not (canvas or d2l):
            return False
        names = {
            folded(text)
            for each in range(4)
            for text in (*cells[each : each + 1], "".join(cells[each : each + 2]))
        }
        if not names.isdisjoint(_TEST_ACCOUNTS):
            return True
        return canvas and (not any(cells[:3]) or "manualposting" in map(folded, cells))

    # Qualtrics has two more rows of headings.
    top = next((line for line, cells in table.rows[:2] if cells[0].startswith('{"ImportId"')), 0)
    return without(table, table.rows, lambda line, cells: line <= top or is_bystander(cells), notes)


def is_label(cell: str) -> bool:
    return folded(re.split(r"[:：=\d]", cell, maxsplit=1)[0]) in _LABELS


def _is_labelled(cells: Sequence[str], ids: Sequence[int]) -> bool:
    position = 0 if cells[0] else next((each for each, cell in enumerate(cells) if cell), 0)
    label = cells[position]
    if label[-1:].isdigit() and label.isalnum():
        return False
    return (
        is_label(label)
        and kind_of(label) not in (Kind.HANDLE, Kind.CODE, Kind.EMAIL)
        and not any(cells[each] for each in ids if each != position)
        and not any(map(_is_personal, cells[position + 1 : position + 3]))
    )


def _is_personal(cell: str) -> bool:
    kind = kind_of(cell)
    return kind in (Kind.NAME, Kind.EMAIL, Kind.CODE) or (kind is Kind.NUMBER and len(cell) > 3)


def without(table: Table, rows: Rows, unwanted: Callable[[int, list[str]], bool], notes: Diagnostics) -> Rows:
    skipped = {line: cells for line, cells in rows if unwanted(line, cells)}
    if skipped:
        quotes = (f"line {line} ('{quoted(cells)}')" for line, cells in skipped.items())
        notes.append(
            Diagnostic(
                "skipped-rows", f"skipped, as not a student's row: {listing(quotes)}.", Place(table.file)
            )
        )
    return [row for row in rows if row[0] not in skipped]


def quoted(cells: Sequence[str]) -> str:
    return excerpt(", ".join(filter(None, cells)))
