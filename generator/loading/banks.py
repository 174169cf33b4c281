"""Loads a bank file, and finds problems by `ID` or `FILE:ID`."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from noslip.core.diagnostics.errors import Faults, NoslipError, did_you_mean, excerpt, listing
from noslip.core.diagnostics.notes import Diagnostics
from noslip.core.files import shipped
from noslip.core.frozen import frozen
from noslip.core.problem.building import build_problem, defined_names
from noslip.core.problem.figures import MOST_FIGURES, image_files
from noslip.core.problem.givens import read_quantity
from noslip.core.problem.located import place_of
from noslip.core.problem.model import Problem
from noslip.generator.loading import schema
from noslip.generator.loading.figures import load_image
from noslip.generator.loading.validation import require_known_format, validate
from noslip.generator.loading.yaml_source import parse_yaml, read_yaml
from noslip.generator.text.proofing import proof_texts


@frozen()
class Bank:
    path: Path
    title: str
    constants: Mapping[str, Any]
    entries: Mapping[str, Any]
    tables: Mapping[str, Any]

    def problem(self, problem_id: str) -> Problem:
        faults = Faults()
        with faults.catching():
            problem = self.draft(problem_id, faults)
        faults.raise_any()
        return problem

    def draft(self, problem_id: str, faults: Faults) -> Problem:
        """As much of the problem as can be built."""
        entry, images = self.entries[problem_id], {}
        for file in image_files(entry)[:MOST_FIGURES]:
            with faults.catching(place_of(file)):
                images[file] = load_image(file, self.path.parent)
        # Only the constants that it mentions, so that the rest of the bank can change freely.
        written = json.dumps(entry, ensure_ascii=False).replace("\\n", " ")
        written += " ".join(each.content.decode() for each in images.values() if each.kind == "svg")
        mentioned = set(re.findall(r"\w+", written)) - {name for name, _ in defined_names(entry)}
        constants = {name: value for name, value in self.constants.items() if name in mentioned}
        source = {**entry, "constants": constants | entry.get("constants", {})}
        if tables := {name: each for name, each in self.tables.items() if name in mentioned}:
            source["tables"] = tables | entry.get("tables", {})
        proof_texts(source, images.values(), faults)
        return build_problem(source, images, faults)


def bank_of(document: Any, path: Path, faults: Faults) -> Bank:
    """Adds faults of shape to `faults`, and keeps the problems that can still be built."""
    require_known_format(document)
    outline = {**schema.BANK["properties"]["problems"], "items": {"type": "object"}}
    if not validate(
        document, schema.BANK | {"properties": schema.BANK["properties"] | {"problems": outline}}, faults
    ):
        faults.raise_any()
    for name, value in document.get("constants", {}).items():
        with faults.catching(place_of(name)):
            read_quantity(value)
    entries: dict[str, Any] = {}
    for entry in document["problems"]:
        if validate(entry, schema.PROBLEM, faults) and entries.setdefault(entry["id"], entry) is not entry:
            cause = (
                f"the id '{entry['id']}' is repeated: "
                f"it is also on line {place_of(entries[entry['id']]).line}."
            )
            faults.add(cause, "Give each problem its own id.", place_of(entry["id"]))
    return Bank(
        path,
        document.get("title", path.stem),
        document.get("constants", {}),
        entries,
        document.get("tables", {}),
    )


@cache
def _shipped_bank(path: Path, only: str | None = None) -> Bank:
    """It skips validation, which CI does for it."""
    text = path.read_text(encoding="utf-8")
    document = parse_yaml(text if only is None else _without_others(text, only), path, Faults(), [])
    entries = {entry["id"]: entry for entry in document["problems"]}
    return Bank(path, document["title"], document.get("constants", {}), entries, document.get("tables", {}))


def _without_others(bank: str, problem_id: str) -> str:
    """Blanks the problems that this one cannot need, so that every line keeps its number."""
    head, *entries = re.split(r"(?m)^(?=  - id: )", bank)
    return head + "".join(
        each if problem_id in each or "&" in each else "\n" * each.count("\n") for each in entries
    )


def shipped_banks() -> tuple[Bank, ...]:
    return tuple(map(_shipped_bank, sorted(shipped.BANKS.glob("*.yaml"))))


def _shipped_with(problem_id: str) -> Iterator[Bank]:
    """Searching a file is far quicker than reading its YAML."""
    for path in sorted(shipped.BANKS.glob("*.yaml")):
        if f"id: {problem_id}".encode(errors="replace") in path.read_bytes():
            yield _shipped_bank(path, problem_id)


@dataclass
class Library:
    """Finds problems, and reads each bank once."""

    folder: Path
    notes: Diagnostics
    banks: dict[Path, Bank] = field(default_factory=dict)

    def find(self, reference: str) -> Problem:
        file, _, problem_id = (piece.strip() for piece in reference.rpartition(":"))
        banks = (self.bank(self.folder / file),) if file else _shipped_with(problem_id)
        for bank in banks:
            if problem_id in bank.entries:
                return bank.problem(problem_id)
        ids = [each for bank in (banks if file else shipped_banks()) for each in bank.entries]
        if file:
            hint = did_you_mean(problem_id, ids, f"It has: {listing(ids)}.")
            raise NoslipError(f"{file} has no problem '{excerpt(problem_id)}'.", hint)
        otherwise = "`noslip list` shows them. For a problem of your own, write FILE.yaml:ID."
        raise NoslipError(
            f"no shipped problem is called '{excerpt(problem_id)}'.", did_you_mean(problem_id, ids, otherwise)
        )

    def bank(self, path: Path) -> Bank:
        if path not in self.banks:
            faults = Faults()
            with faults.catching():
                bank = bank_of(read_yaml(path, faults, self.notes), path, faults)
            faults.raise_any()
            self.banks[path] = bank
        return self.banks[path]
