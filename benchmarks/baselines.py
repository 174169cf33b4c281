"""The baselines, each run as a process of its own."""

import csv
import os
import sys
import time
from pathlib import Path
from typing import Any


def pint_loop(answers: Path, keys: Path) -> None:
    """Parses, converts and compares each answer with Pint. Prints the seconds for one turn."""
    import pint

    registry: Any = pint.UnitRegistry()
    with keys.open(encoding="utf-8-sig") as file:
        key = {(row["student"], row["part"]): row for row in csv.DictReader(file)}
    with answers.open() as file:
        typed = [
            (key[row["student"], part], row[part]) for row in csv.DictReader(file) for part in list(row)[1:]
        ]
    start, correct = time.perf_counter(), 0
    for row, answer in typed:
        value = registry.Quantity(answer).to(row["unit"] or "dimensionless").magnitude
        correct += abs(value - float(row["value"])) <= 0.01 * abs(float(row["value"]))
    print((time.perf_counter() - start) / len(typed), correct)


def typst_alone(folder: Path, pattern: Path) -> None:
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    import typst

    compiler = typst.Compiler(root=str(folder))
    for source in folder.glob(str(pattern)):
        compiler.compile(source.read_bytes(), output=source.with_suffix(".pdf"))  # type: ignore[type-var]


if __name__ == "__main__":
    {"pint": pint_loop, "typst": typst_alone}[sys.argv[1]](Path(sys.argv[2]), Path(sys.argv[3]))
