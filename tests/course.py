"""A folder with a bank, an assignment and a roster, driven through the public API."""

import csv
import math
import subprocess
import sys
import textwrap
from pathlib import Path

import noslip

ROOT = Path(__file__).parent.parent
PIPE = """
- id: pipe
  given:
    mu: {from: 0.08, to: 0.2, step: 0.005, unit: Pa*s}
    D: {one_of: [40, 50, 65, 80], unit: mm}
    L: {from: 100, to: 500, step: 10, unit: m}
    Q: {from: 1.5, to: 6, step: 0.1, unit: L/s}
  steps:
    u: Q / (pi * D^2 / 4)
    dp: 32 * mu * u * L / D^2
    tau: dp * D / (4 * L)
  text: Oil of {{ mu }} runs at {{ Q }} along {{ L }} of bore {{ D }}.
  ask:
    u: {text: the speed, unit: m/s}
    dp: {text: the drop, unit: kPa, marks: 2}
    tau: {text: the shear, unit: Pa}
  slips:
    d-cubed:
      instead: {dp: 32 * mu * u * L / D^3}
      credit: 0.25
      feedback: The bore is squared, not cubed.
"""


def pipe_answers(given, power=2):
    """PIPE, worked independently."""
    bore = given["D"] / 1000
    u = given["Q"] / 1000 / (math.pi * bore**2 / 4)
    dp = 32 * given["mu"] * u * given["L"] / bore**power
    return {"1a": u, "1b": dp / 1000, "1c": dp * bore / 4 / given["L"]}


def rows_of(path):
    csv.field_size_limit(10**7)
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def files_in(folder):
    return {
        str(path.relative_to(folder)): path.read_bytes()
        for path in folder.rglob("*")
        if path.is_file() and path.name != ".noslip-issued.json"
    }


def command(*arguments, cwd=ROOT, before=""):
    """Runs noslip as a process of its own, after the Python in `before`."""
    program = f"import sys; sys.path.insert(0, {str(ROOT)!r})\n{before}\nfrom noslip.cli import run; run()"
    return subprocess.run(
        [sys.executable, "-c", program, *map(str, arguments)], cwd=cwd, capture_output=True, encoding="utf-8"
    )


class Course:
    def __init__(self, folder):
        self.folder, self.issued, self.out = folder, folder / "issued", folder / "marks"

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def table(self, name, rows):
        with (self.folder / name).open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)
        return self.folder / name

    def bank(self, problems=PIPE):
        """The first problem starts on line 3."""
        return self.write("bank.yaml", "format: 1\nproblems:\n" + textwrap.dedent(problems).lstrip("\n"))

    def assignment(self, problems=PIPE, entries=None, extra=""):
        self.bank(problems)
        ids = [line.split()[-1] for line in problems.splitlines() if line.strip().startswith("- id:")]
        entries = entries or [f"bank.yaml:{each}" for each in ids]
        listed = "".join(f"  - {entry}\n" for entry in entries)
        return self.write(
            "assignment.yaml", f"format: 1\ntitle: Sheet\nseed: pepper\n{extra}\nproblems:\n{listed}"
        )

    def issue(self, problems=PIPE, students=3, entries=None, extra="", formats="none", **options):
        ids = [f"s{each}" for each in range(1, students + 1)] if isinstance(students, int) else students
        roster = self.table("roster.csv", [["student"], *([each] for each in ids)])
        return noslip.generate(
            self.assignment(problems, entries, extra), roster, self.issued, formats=formats, **options
        )

    def givens(self):
        found = {}
        for row in rows_of(self.issued / "givens.csv"):
            if not (value := row["value"].lstrip("'"))[0].isalpha():
                value = [float(each) for each in value.split(",")] if "," in value else float(value)
            found.setdefault(row["student"], {})[row["name"]] = value
        return found

    def grade(self, answers, formats="none", **options):
        """`answers` is a file or folder, or {student: {label: answer}}."""
        if isinstance(answers, dict):
            long = [(student, *each) for student, own in answers.items() for each in own.items()]
            answers = self.table("handed-in.csv", [("student", "part", "answer"), *long])
        self.notes = "\n".join(noslip.grade(self.issued, answers, self.out, formats=formats, **options).notes)
        return {(row["student"], row["part"]): row for row in rows_of(self.out / "results.csv")}

    def mark(self, *answers, **options):
        """The results for s1, who typed these."""
        results = self.grade({"s1": {f"1{chr(97 + at)}": each for at, each in enumerate(answers)}}, **options)
        return [row for (student, _), row in results.items() if student == "s1"]

    def verdicts(self, *answers):
        return [row["verdict"] for row in self.mark(*answers)]

    def totals(self):
        return {row["student"]: float(row["total"]) for row in rows_of(self.out / "marks.csv")}

    def faults(self, problems):
        return "\n".join(noslip.check(self.bank(problems)).faults)

    def solve(self, problems, slip=None, **givens):
        answers = noslip.solve(f"{self.bank(problems)}:p", givens, slip=slip).answers
        return {name: each["value"] for name, each in answers.items()}


def problem(given="{}", steps="{}", ask="{y: {}}", text="Find it.", more=""):
    """A problem called p, with given on line 4, steps on 5, ask on 6, text on 7, and the rest from 8."""
    rest = "".join(f"  {line}\n" for line in more.splitlines())
    return f"- id: p\n  given: {given}\n  steps: {steps}\n  ask: {ask}\n  text: {text}\n{rest}"
