import json
import os
import subprocess
import sys

import pytest

from tests.course import ROOT, command, rows_of


def test_the_demo_does_the_whole_job(demo):
    assert len(list((demo / "issued/sheets").iterdir())) == len(rows_of(demo / "marks/marks.csv")) == 300
    assert sum(row["slip"] == "d-cubed" for row in rows_of(demo / "marks/results.csv")) > 20
    assert len(rows_of(demo / "marks/flags.csv")) == 1
    assert (demo / "moodle/quiz.xml").exists()


def test_solve_prints_json_and_only_warns_about_require():
    done = command(
        "solve",
        "pipe-pressure-drop",
        "mu=1cP",
        "SG=0.9",
        "D=5cm",
        "L=300",
        "Q=3.5",
        "--slip",
        "d-cubed",
        "--json",
    )
    assert json.loads(done.stdout)["dp"] == {"value": pytest.approx(136.899, rel=1e-5), "unit": "kPa"}
    assert (done.returncode, "Re < 2000" in done.stderr) == (0, True)


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        ("solve pipe-presure-drop", 1, "Did you mean 'pipe-pressure-drop'"),
        ("solve continuity D1=5kg", 1, "wrong dimension"),
        ("solve continuity D1=5", 1, "no value for D2, u1"),
        ("check nothing.yaml", 1, "no such file"),
        ("grade . a.csv --out b", 1, "no issued record"),
        ("generate a.yaml", 2, "--roster"),
        ("generate a.yaml --roster b --out c --format doc", 2, "unknown format"),
        ("export moodle a.yaml --variants 0 --out b", 2, "--variants"),
    ],
)
def test_exit_status_and_no_traceback(tmp_path, arguments, status, words):
    done = command(*arguments.split(), cwd=tmp_path)
    assert (done.returncode, words in done.stderr, "Traceback" in done.stderr) == (status, True, False)


@pytest.mark.parametrize("alter_sys", [False, True])
def test_a_program_that_runs_the_module_carries_on_after_it(alter_sys):
    program = (
        "import runpy, sys\nsys.argv = ['noslip', '--help']\n"
        f"try: runpy.run_module('noslip', run_name='__main__', alter_sys={alter_sys})\n"
        "except SystemExit: sys.exit(7)"
    )
    assert subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True).returncode == 7


def test_a_process_of_its_own_leaves_no_temporary_file_and_loses_no_output(course):
    course.issue()
    (temporary := course.folder / "temporary").mkdir()
    files = [course.folder / "assignment.yaml", "--roster", course.folder / "roster.csv"]
    done = subprocess.run(
        [sys.executable, "-m", "noslip", "generate", *files, "--format", "pdf", "--out", course.issued],
        cwd=ROOT,
        env=os.environ | {"TMPDIR": str(temporary)},
        capture_output=True,
        text=True,
    )
    assert (done.returncode, list(temporary.iterdir())) == (0, [])
    assert done.stdout.endswith("marking needs it.\n")


def test_init_never_writes_over_your_files(course):
    course.write("bank.yaml", "mine")
    assert command("init", course.folder).returncode == 1
    assert [path.read_text() for path in course.folder.iterdir()] == ["mine"]


def test_commands_load_only_what_they_need(course):
    listing = "import atexit; atexit.register(lambda: print(*sys.modules))"
    assert {"numpy", "jinja2", "yaml"}.isdisjoint(command("--help", before=listing).stdout.split())
    course.issue()
    answers = course.write("in.csv", "student,1a,1b\ns1,2 cm/s,3 KPa\n")
    done = command("grade", course.issued, answers, "--out", course.out, "--format", "none", before=listing)
    assert done.returncode == 0
    assert {"pint", "sympy", "typst", "jsonschema", "jinja2"}.isdisjoint(done.stdout.split())
    quiz = course.write("quiz.yaml", "format: 1\nseed: any\nproblems: [pipe-pressure-drop]\n")
    done = command(
        "export", "moodle", quiz, "--variants", "2", "--out", course.folder / "quiz", before=listing
    )
    assert (done.returncode, "numpy" in done.stdout.split()) == (0, True)
    assert {"pint", "sympy", "jsonschema", "latex2mathml"}.isdisjoint(done.stdout.split())


@pytest.mark.skipif(os.name == "nt", reason="needs a pseudo-terminal")
def test_a_progress_bar_shows_only_on_a_terminal(course):
    course.issue()
    arguments = [
        "generate",
        course.folder / "assignment.yaml",
        "--roster",
        course.folder / "roster.csv",
        "--out",
        course.issued,
    ]
    assert command(*arguments).stderr == ""
    reader, terminal = os.openpty()
    subprocess.run([sys.executable, "-m", "noslip", *arguments], cwd=ROOT, stderr=terminal, check=True)
    assert b"Writing sheets" in os.read(reader, 4096)
    os.close(reader), os.close(terminal)
