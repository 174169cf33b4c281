"""How often an error that a teacher wrote down is recovered, from one student and from a class.

An explanation is right if `their_formula` is the same function of the givens as the teacher's.
Everyone types three figures.
"""

import json
import math
import random
import tempfile
import time
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.classes import issued_to
from noslip.core.arrays import Floats
from noslip.core.diagnostics.errors import Faults
from noslip.core.formula.evaluate import evaluate
from noslip.core.formula.parser import parse_formula
from noslip.core.problem.issued import Issued, Variants, label
from noslip.core.problem.model import Problem
from noslip.core.problem.parts.number import NumericPart, key_of, numeric_parts
from noslip.generator.loading.banks import bank_of
from noslip.generator.loading.yaml_source import read_yaml
from noslip.grader.diagnosis.discovery import with_discoveries
from noslip.grader.diagnosis.inference import diagnosed
from noslip.grader.marking.results import Result
from noslip.grader.marking.scripts import mark_class

ERRORS = Path(__file__).with_name("teachers-errors.json")


def problem_of(entry: Mapping[str, Any]) -> Problem:
    with tempfile.TemporaryDirectory() as folder:
        path, faults = Path(folder) / "bank.yaml", Faults()
        path.write_text(json.dumps({"format": 1, "problems": [entry]}), encoding="utf-8")
        return bank_of(read_yaml(path, faults, []), path, faults).problem(entry["id"])


def _values(formula: str, variants: Variants) -> Floats:
    return evaluate(parse_formula(formula, variants.problem.dimensions), variants.values, len(variants))


def _marked(issued: Issued, part: NumericPart, typed: Mapping[int, float]) -> tuple[list[Result], int]:
    """The rows that are not in `typed` are right. Also gives the number of discoveries."""
    (variants,) = issued.variants
    position, keys = variants.problem.parts.index(part), key_of(part, variants.values)
    scripts = [{label(1, position): f"{typed.get(row, key):.3g}"} for row, key in enumerate(keys)]
    marked, findings = with_discoveries(diagnosed(mark_class(issued, scripts)))
    return list(marked.results[variants][position]), len(findings)


def _at_random(keys: Floats, rows: Sequence[int], chance: random.Random) -> dict[int, float]:
    return {row: keys[row] * 10 ** chance.uniform(-1, 1) for row in rows}


def _outcome(result: Result, wrong: Floats, variants: Variants) -> str:
    if not result.their_formula:
        return "none"
    is_same = np.allclose(_values(result.their_formula, variants), wrong, rtol=2e-3, atol=0, equal_nan=True)
    return "right" if is_same else "another"


def measure(entries: Sequence[Mapping[str, Any]], lone: int) -> dict[str, Counter[str]]:
    """`lone` students make each error, each in a class of their own."""
    chance, counts = random.Random(1), {name: Counter[str]() for name in ("one", "six", "random", "missed")}
    for entry in entries:
        issued = issued_to(60, [problem_of(entry["problem"])], "teachers")
        (variants,) = issued.variants
        parts = {part.name: part for part in numeric_parts(variants.problem)}
        for error in entry["errors"]:
            part, wrong = parts[error["part"]], _values(error["wrong"], variants)
            typed = {row: each for row, each in enumerate(part.unit.from_si(wrong)) if math.isfinite(each)}
            noise = _at_random(key_of(part, variants.values), range(51, 60), chance)
            for name, rows in [*(("one", [row]) for row in list(typed)[:lone]), ("six", list(typed)[6:12])]:
                results, _ = _marked(
                    issued, part, {row: typed[row] for row in rows} | (noise if name == "six" else {})
                )
                outcomes = [
                    _outcome(results[row], wrong, variants) for row in rows if results[row].verdict == "wrong"
                ]
                counts[name].update(outcomes)
                counts["missed"][f"{name} {error['id']}"] += len(outcomes) - outcomes.count("right")
        for part in parts.values():
            results, found = _marked(
                issued, part, _at_random(key_of(part, variants.values), range(60), chance)
            )
            counts["random"].update(
                "guess" if each.likely else "none" for each in results if each.verdict == "wrong"
            )
            counts["missed"]["false findings"] += found
    return counts


def seconds_a_part(entries: Sequence[Mapping[str, Any]]) -> list[float]:
    """Thirty of 300 share an error, and 45 answer at random. Nothing is ready beforehand."""
    chance, seconds = random.Random(2), []
    for entry in entries:
        issued = issued_to(
            300, [problem_of(entry["problem"] | {"title": "timed", "repeats": "allowed"})], "timed"
        )
        (variants,), error = issued.variants, entry["errors"][0]
        part = next(each for each in numeric_parts(variants.problem) if each.name == error["part"])
        typed = dict(enumerate(part.unit.from_si(_values(error["wrong"], variants))[:30]))
        start = time.perf_counter()
        _marked(issued, part, typed | _at_random(key_of(part, variants.values), range(30, 75), chance))
        seconds.append(time.perf_counter() - start)
    return seconds


def main() -> None:
    entries = json.loads(ERRORS.read_text(encoding="utf-8"))["problems"]
    counts, seconds = measure(entries, lone=6), seconds_a_part(entries)
    print("| Who makes the error | Answers | Right | Another formula |\n|---|---|---|---|")
    for name, words in (("one", "One student"), ("six", "Six of 60, while nine answer at random")):
        each, total = counts[name], counts[name].total()
        print(f"| {words} | {total} | {each['right'] / total:.0%} | {each['another'] / total:.1%} |")
    guessed, total = counts["random"]["guess"], counts["random"].total()
    print(f"\nOf {total:,} random answers, {guessed / total:.1%} got a guess.")
    print(f"They gave {counts['missed']['false findings']} false discoveries.")
    print(f"A class of 300 took {np.mean(seconds):.2f} s a part, and {max(seconds):.2f} s at worst.")
