"""What a heading suggests that its column holds, in the languages that rosters come in."""

import re
import unicodedata
from functools import lru_cache

from noslip.core.patterns import pattern
from noslip.core.tables.table import Table, heading

# The kinds of id, best first.
ROLL, STUDENT_NUMBER, STUDENT, BARE_ID, USERNAME, EMAIL = range(6)
_UNACCENTED = str.maketrans("ıłđø", "ildo")


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """A heading without its case, accents, punctuation and closing remark in brackets."""
    text = unicodedata.normalize("NFKD", text[:200])
    return heading(re.sub(r"(?<=\S)\s*\([^()]*\)\W*$", "", text)).translate(_UNACCENTED)


def words(listed: str) -> frozenset[str]:
    return frozenset(map(folded, listed.split(",")))


def _any(listed: str) -> str:
    return f"(?:{'|'.join(sorted(words(listed)))})"


_NUMBER = "(?:no|nr|num|number|id|idnumber|code)"
_ENGLISH_IDS = [
    re.compile(f"(?:(?:please)?(?:enter|whatis)?your)?(?:{each})")
    for each in (
        f"(?:student|university|uni)?(?:roll|reg|registration|enrol+ment|matric|matriculation|admission|candidate|exam|seat){_NUMBER}|roll",
        f"student{_NUMBER}|sisuserid|id{_NUMBER}|sid|usn|prn|matrikelnummer|matricul[ae]",
        "student|candidate",
        "id",
        "sisloginid|username|userid|user|login|loginid|netid|uid",
        "(?:student|university|college)?e?mail(?:address|id)?",
    )
]
_PERSON = _any("""student, students, stud, std, stu, learner, pupil, candidate, scholar, estudiante, alumno,
    alumna, aluno, estudante, étudiant, étudiante, etud, élève, studente, studenten, studierenden, studenta,
    studentu, schüler, leerling, elev, öğrenci, opiskelija, mahasiswa, siswa, pelajar, sinh viên, học sinh,
    sv, студента, студент, الطالب, תלמיד, סטודנט, دانشجویی, นักศึกษา, นิสิต, นักเรียน, 学生, 學生, 학생""")
_CODE = _any("""n, no, nr, nro, num, number, id, id number, code, número, numéro, nummer, numer, numero id,
    código, cod, codice, kod, numarası, číslo, nomor, mã, mã số, номер, код, رقم, מספר, شماره, รหัส, 番号,
    编号, 編號, 번호, identifiant, identifier, identification number""")
_OF = "(?:de|del|do|da|d|di|dello|of)?"
_STUDENT_NUMBER = _any("""sis id, org defined id, perm, perm number, emplid, uin, cwid, puid, ufid, nuid, pid,
    banner id, campus id, university id, college id, school id, institution id, index number, index no,
    register number, register no, regd no, hall ticket, hall ticket no, hall ticket number, htno, entry no,
    entry number, ID-Nummer, Matrikelnr, Matrikel, Matr Nr, Mtknr, Número de ID, Número de identificación,
    Número de identificação, Numéro d'identification, Codice identificativo, matricola, Número de matrícula,
    carné, carnet, legajo, padrón, número de cuenta, número de control, no control, NIA, NIU, RA, NUSP,
    número USP, code permanent, nr albumu, numer albumu, nr indeksu, numer indeksu, indeks, Numer ID, UČO,
    Neptun, Neptun kód, JMBAG, NIM, NPM, NRP, NIS, NISN, MSSV, okul no, индивидуальный номер,
    номер зачетной книжки, номер студенческого билета, ΑΕΜ, αριθμός μητρώου, الرقم الجامعي, מספר זהות,
    学号, 學號, 学籍番号, 学籍号, 学生証番号, ID ナンバー, 학번""")
_USERNAME = _any("""user name, login name, sis login, logon, andrew id, uniqname, utorid, unikey, eid, uni,
    Anmeldename, Benutzername, Benutzer, Kennung, usuario, nombre de usuario, nome de usuário,
    nome de utilizador, identificação de usuário, nom d'utilisateur, identifiant, nome utente,
    gebruikersnaam, användarnamn, brukernavn, brugernavn, käyttäjätunnus, nazwa użytkownika,
    uživatelské jméno, kullanıcı adı, логин, имя пользователя, اسم المستخدم, 用户名, 帳號, ユーザ名,
    ユーザー名, ユーザID, 아이디""")
_MAIL = _any("""email, correo, courriel, correio, epost, eposta, sähköposti, posta elettronica, mejl, почта,
    почты, пошта, пошти, ηλεκτρονικού ταχυδρομείου, البريد, דואל, דואר אלקטרוני, ایمیل, อีเมล, ईमेल,
    thư điện tử, 邮箱, 邮件, 郵件, 信箱, 電郵, メール, 이메일""")
_AROUND_MAIL = _any("""address, adresse, adres, adresi, adress, adresa, osoite, dirección de, endereço de,
    indirizzo, alamat, địa chỉ, electrónico, eletrônico, institucional, адрес, адреса, электронной,
    электронная, електронної, електронна, διεύθυνση, عنوان, الإلكتروني, כתובת, ที่อยู่, 电子, 電子, 地址,
    アドレス, 주소, de, ova, cím, primary, school, campus,
    recipient, user, institutional, official, preferred""")
_OTHER_IDS = (
    (STUDENT_NUMBER, re.compile(f"{_STUDENT_NUMBER}|{_PERSON}{_CODE}|{_CODE}{_OF}{_PERSON}")),
    (USERNAME, re.compile(_USERNAME)),
    (EMAIL, re.compile(f"{_AROUND_MAIL}{{0,2}}(?:{_MAIL}|mail|mel){_AROUND_MAIL}{{0,2}}")),
)

# Some, such as "nom" and "nombre", are one part of the name where the other part has a column too.
FULL_NAMES = (
    *map(folded, ("name", "full name", "student name", "name of student", "name of the student", "student")),
    *sorted(
        words("""names, display name, sortable name, candidate name, name of the candidate, learner,
        students name, your name, last first, last name first name, name vorname, vollständiger name,
        nombre completo, apellidos y nombres, apellidos nombre, nombre y apellidos, nombres y apellidos,
        nombre y apellido, apellido y nombre, nombre del alumno, nombre del estudiante, alumno, estudiante,
        nome completo, nome do aluno, aluno, nom complet, nom prénom, nom et prénom, étudiant, cognome e nome,
        nominativo, naam, namn, navn, nimi, név, imię i nazwisko, nazwisko i imię, ad soyad, adı soyadı, nama,
        nama lengkap, nama mahasiswa, họ và tên, họ tên, ФИО, ПІБ, ονοματεπώνυμο, الاسم, اسم الطالب, שם,
        שם מלא, ชื่อ-สกุล, ชื่อ-นามสกุล, नाम, 姓名, 学生姓名, 氏名, 名前, 学生氏名, 이름, 성명""")
    ),
)
FIRST_NAMES = words("""first name, given name, forename, first names, given names, forenames, first, fname,
    preferred first name, first name of student, legal first name, recipient first name,
    student first, student first name, student first middle, vorname, nombre, nombres, nome, primeiro nome,
    prénom, voornaam, roepnaam, förnamn, fornavn, etunimi, imię, imiona, jméno, křestní jméno, keresztnév,
    prenume, ime, ad, adı, nama depan, tên, имя, ім'я, όνομα, الاسم الأول, שם פרטי, نام, ชื่อ, 名, 名字""")
LAST_NAMES = words("""last name, surname, family name, last, lname, student last, student last name, nachname,
    family name of student, last name of student, legal last name, recipient last name,
    familienname, apellido, apellidos, primer apellido, apellido paterno, sobrenome, apelido, nom,
    nom de famille, cognome, cognoms, achternaam, efternamn, etternavn, efternavn, sukunimi, nazwisko,
    příjmení, vezetéknév, nume, prezime, soyad, soyadı, nama belakang, họ, họ lót, họ đệm, фамилия, прізвище,
    επώνυμο, اسم العائلة, שם משפחה, نام خانوادگی, นามสกุล, 姓, 姓氏, 성""")
NAMES = frozenset(FULL_NAMES) | FIRST_NAMES | LAST_NAMES

# Columns that may be unique to each student, and that nobody would hand work in under.
_NOT_IDS = _any("""phone, mobile, telefon, teléfono, téléphone, celular, handy, whatsapp, contact, телефон,
    电话, 電話, 手机, 전화, 연락처, password, passwort, contraseña, mot de passe, senha, пароль, 密码, token,
    secret, birth, geburt, nacimiento, naissance, ssn, social security, aadhaar, passport, postcode, zip,
    IP address, postal, parent, guardian, father, mother, advisor,
    adviser, tutor, teacher, instructor, section, group,
    gruppe, grupo, team, course, class, room, score, grade, mark, points, total, salary, url""")
NOT_AN_ID = pattern(f".*(?:{_NOT_IDS}|(?<!candi)date|datum|fecha|joined|created).*|tel|dob|pin")


def english_id_rank(cell: str) -> int | None:
    """Variants are dealt by id, so a column that these headings choose must go on being chosen."""
    text = heading(re.sub(r"\s*\([^()]*\)\W*$", "", cell[:200]))
    return next((rank for rank, each in enumerate(_ENGLISH_IDS) if each.fullmatch(text)), None)


@lru_cache(maxsize=4096)
def id_rank(cell: str) -> int | None:
    """The kind of id that this heading announces, if any."""
    if (rank := english_id_rank(cell)) is not None:
        return rank
    return next((rank for rank, each in _OTHER_IDS if each.fullmatch(folded(cell))), None)


def names_a_list(cell: str) -> bool:
    """A word that heads a column more often than it is someone's username."""
    word = folded(cell)
    return id_rank(word.removesuffix("s")) is not None or bool(
        re.fullmatch(f"(?:{_CODE}|{_PERSON}|account|handle|roster|list|class|participant|member)s?", word)
    )


def is_canvas(table: Table) -> bool:
    titles = [folded(cell) for cell in table.header]
    if any(title.startswith("sis") and title.endswith("id") for title in titles):
        return True
    # Without SIS columns, in any language: the points' row has no ID, and assignments carry their number.
    numbered = any(re.search(r" \([0-9]+\)$", cell) for cell in table.header[3:])
    return numbered and titles[1] == "id" and any(not cells[1] for _, cells in table.rows[:2])
