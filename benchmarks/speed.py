"""Times the commands beside their baselines, in the same run."""

import csv
import os
import platform
import random
import string
import tempfile
from collections.abc import Sequence
from pathlib import Path

from benchmarks import release_1
from benchmarks.classes import FIVE_PROBLEMS, TEN_PARTS
from benchmarks.processes import Command, compile_bytecode, medians, noslip, timed
from benchmarks.release_1 import REPOSITORY

_OTHER_UNITS = {"kPa": ("Pa", 1e3), "Pa": ("kPa", 1e-3), "mm": ("cm", 0.1), "m/s": ("cm/s", 100.0)}
_EXPORTED = "pipe-pressure-drop"


def _assignment(folder: Path, problems: Sequence[str]) -> Path:
    path = folder / "assignment.yaml"
    path.write_text(f"format: 1\ntitle: Benchmark\nseed: benchmark\nproblems: {list(problems)}\n")
    return path


def _name(student: int) -> str:
    """In letters, as real ones are: names that differed only in their digits would be typeset just once."""
    return "Student " + str(student).translate(str.maketrans(string.digits, "aeioulmnrs")).title()


def _generate(folder: Path, problems: Sequence[str], students: int, form: str) -> Command:
    roster, assignment = folder / "roster.csv", _assignment(folder, problems)
    roster.write_text("student,name\n" + "".join(f"s{each},{_name(each)}\n" for each in range(students)))
    return noslip("generate", assignment, "--roster", roster, "--format", form, out=folder / "issued")


def _export(folder: Path, problem: str) -> Command:
    return noslip("export", "moodle", _assignment(folder, [problem]), "--variants", 1000, out=folder / "quiz")


def _grade(folder: Path) -> Command:
    """Every answer has its unit, a fifth in another than was asked, and 30% are wrong."""
    chance, rows = random.Random(1), dict[str, dict[str, str]]()
    with (folder / "issued/key.csv").open(encoding="utf-8-sig") as file:
        for key in csv.DictReader(file):
            value = float(key["value"]) * (10 ** chance.uniform(-1, 1) if chance.random() < 0.3 else 1)
            unit, factor = (
                _OTHER_UNITS.get(key["unit"], ("", 1.0)) if chance.random() < 0.2 else (key["unit"], 1.0)
            )
            rows.setdefault(key["student"], {"student": key["student"]})[key["part"]] = (
                f"{value * factor:.4g} {unit}"
            )
    with (folder / "answers.csv").open("w", newline="") as file:
        writer = csv.DictWriter(file, list(rows["s0"]))
        writer.writeheader()
        writer.writerows(rows.values())
    return noslip(
        "grade", folder / "issued", folder / "answers.csv", "--format", "none", out=folder / "marks"
    )


def _row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def _judged(target: str, is_met: bool) -> str:
    return f"{target}: {'met' if is_met else 'missed'}"


def _marking(folder: Path) -> None:
    timed(_generate(folder, TEN_PARTS, 10_000, "none"))
    loop = Command(("-m", "benchmarks.pint_loop", folder / "answers.csv", folder / "issued/key.csv"))
    ours, pint = medians([_grade(folder), loop], 7)
    ratio, in_processor = pint.seconds / ours.seconds, pint.processor_seconds / ours.processor_seconds
    _row(
        "Mark 100,000 answers",
        f"{ours.seconds:.2f} s",
        f"A Pint loop, {pint.seconds:.2f} s",
        f"{ratio:.1f}× as fast ({in_processor:.1f}×)",
        _judged("8×", ratio >= 8),
    )


def _beside(
    old: Path | None, work: str, command: Command, rounds: int, target: tuple[str, float] | None = None
) -> None:
    ours, *others = medians([command, command._replace(tree=old)] if old else [command], rounds)
    if not others:
        _row(work, f"{ours.seconds:.3g} s", "Release 1, not timed", "", "")
        return
    ratio, in_processor = (ours[each] / others[0][each] for each in (0, 1))
    _row(
        work,
        f"{ours.seconds:.3g} s",
        f"Release 1, {others[0].seconds:.3g} s",
        f"{ratio:.2f} of its time ({in_processor:.2f})",
        _judged(target[0], ratio <= target[1]) if target else "None",
    )


def _beside_release_1(folder: Path, old: Path | None) -> None:
    _beside(old, "Export 1,000 variants", _export(folder, _EXPORTED), 21, ("Two thirds", 2 / 3))
    if old:
        # The shipped problem has since gained a drawing and a longer solution.
        (bank,) = (
            each for each in old.glob("banks/*.yaml") if f"id: {_EXPORTED}\n" in each.read_text("utf-8")
        )
        _beside(old, "The same, from release 1's bank", _export(folder, f"{bank}:{_EXPORTED}"), 21)
    _beside(old, "300 × 5 as HTML", _generate(folder, FIVE_PROBLEMS, 300, "html"), 3)
    _beside(old, "300 × 5 as PDF", _generate(folder, FIVE_PROBLEMS, 300, "pdf"), 5, ("Half", 1 / 2))
    _beside(old, "`noslip --help`", Command(("-m", "noslip", "--help")), 41, ("No slower", 1))


def _largest_class(folder: Path) -> None:
    runs = timed(_generate(folder, TEN_PARTS, 100_000, "none")), timed(_grade(folder))
    seconds, peak = sum(each.seconds for each in runs), max(each.gigabytes for each in runs)
    _row(
        "100,000 students × 10 parts",
        f"{seconds:.1f} s ({sum(each.processor_seconds for each in runs):.1f} s), {peak:.2f} GB",
        "None",
        "",
        _judged("37 s and 0.7 GB", seconds <= 37 and peak <= 0.7),
    )


def main() -> None:
    system = f"{platform.system()} {platform.machine()}"
    print(f"{system}, {os.cpu_count()} cores, Python {platform.python_version()}.")
    print("Figures in brackets are by processor time.\n")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if not (old := release_1.unpacked(folder / "release-1")):
            print(release_1.MISSING, end="\n\n")
        for tree in filter(None, [REPOSITORY, old]):
            compile_bytecode(tree)
        print("| Work | noslip | Baseline | Result | Target |\n|---|---|---|---|---|")
        _marking(folder)
        _beside_release_1(folder, old)
        _largest_class(folder)
