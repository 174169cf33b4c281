"""The issued record: all that the grader needs, in one versioned, checksummed JSON file."""

import base64
import hashlib
import json
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from noslip.core import limits
from noslip.core.diagnostics.errors import Faults, NoslipError, Place, at
from noslip.core.files import shipped
from noslip.core.files.reading import read_bytes
from noslip.core.patterns import pattern
from noslip.core.problem.assignment import SETTINGS, Assignment, Pool
from noslip.core.problem.building import build_problem
from noslip.core.problem.figures import image_files
from noslip.core.problem.issued import Issued, Variants
from noslip.core.problem.model import Image, Problem
from noslip.core.students import Student
from noslip.generator.issuing.issuing import no_variants

RECORD_FILE = "record.json"
# A record is written in format 1 unless it may hold something that release 1 could not read.
FORMAT = 2
_SINCE_FORMAT_2 = pattern(
    r'"(?:repeats|units|decimal|charge_once|working|tables?|cases|in|called|count|mean|list|all_of|written'
    r'|methods|places|whole|period|plot|histogram|scatter)":|"(?:figure|tolerance)":\[|"figures":[\[{]|"students":"'
    r'|"assumptions":'
    r"|\b(?:sum|mean|median|p?stdev|count|erf|factorial|choose|\w+_(?:cdf|inv|pmf)) ?\(|USD|EUR|GBP|INR|[€£₹]"
)


def _compact(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


def _checksum(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def _stored_problem(problem: Problem) -> dict[str, Any]:
    images = [
        {"kind": each.kind, "base64": base64.b64encode(each.content).decode()} for each in problem.images
    ]
    return {
        "source": {key: value for key, value in problem.source.items() if key != "examples"},
        "figure": images[0] if images else None,
        **({"more_figures": images[1:]} if images[1:] else {}),
    }


def _stored_assignment(assignment: Assignment) -> dict[str, Any]:
    return {
        "title": assignment.title,
        "seed": assignment.seed,
        "instructions": assignment.instructions,
        "carried": assignment.carried,
        "pools": [{"pick": pool.pick, "from": pool.problems} for pool in assignment.pools],
        "problems": [_stored_problem(problem) for problem in assignment.problems.values()],
        **assignment.settings,
    }


def fingerprint(assignment: Assignment) -> str:
    return _checksum(_compact(_stored_assignment(assignment)))


def differences(issued: Assignment, now: Assignment) -> list[str]:
    """What the user has changed, in words. A shipped problem changes with an upgrade, and is left out."""
    settings = {"title": "title", "seed": "seed", "instructions": "instructions", "carried": "carried credit"}
    changed = [
        f"the {words}" for name, words in settings.items() if getattr(issued, name) != getattr(now, name)
    ]
    changed += [f"'{key}'" for key in SETTINGS if issued.settings.get(key) != now.settings.get(key)]
    if issued.pools != now.pools:
        return [*changed, "the list of problems"]
    upgraded = changed_shipped_problems(issued, now)
    for problem_id, problem in issued.problems.items():
        sections = _changed_sections(problem, now.problems[problem_id])
        if sections and problem_id not in upgraded:
            changed.append(f"'{problem_id}' ({', '.join(sections)})")
    return changed


def changed_shipped_problems(issued: Assignment, now: Assignment) -> list[str]:
    return [
        problem_id
        for problem_id, new in now.problems.items()
        if problem_id in issued.problems
        and Path(new.place.file).parent == shipped.BANKS
        and _changed_sections(issued.problems[problem_id], new)
    ]


def as_set(problem: Problem) -> dict[str, Any]:
    """Its source, less the `called` words, which change no sheet and no mark."""
    source: dict[str, Any] = _stored_problem(problem)["source"]
    for section in source.keys() & {"constants", "given", "steps"}:
        source[section] = {name: _unnamed(entry) for name, entry in source[section].items()}
    return source


def _unnamed(entry: Any) -> Any:
    if not isinstance(entry, dict):
        return entry
    rest = {key: value for key, value in entry.items() if key != "called"}
    if isinstance(words := rest.get("one_of"), dict):
        rest["one_of"] = {
            word: {name: _unnamed(each) for name, each in own.items()} for word, own in words.items()
        }
    return rest["formula"] if rest.keys() == {"formula"} else rest


def _changed_sections(issued: Problem, now: Problem) -> list[str]:
    old, new = as_set(issued), as_set(now)
    sections = [key for key in old | new if _compact(old.get(key)) != _compact(new.get(key))]
    return sections or ["figure"] * (issued.images != now.images)


def _format_of(assignment: Assignment) -> int:
    problems = assignment.problems.values()
    is_new = any(
        each.sizes
        or each.symbol_ranges
        or any(axis.inputs for axis in each.axes)
        or any(isinstance(entry, dict) and "note" in entry for entry in each.source["ask"].values())
        or any(figure.part for figure in each.figure)
        or any(defined.unit.currency for defined in each.inputs.values())
        or any(part.answer_unit.currency for part in each.parts)
        for each in problems
    )
    return FORMAT if is_new or _SINCE_FORMAT_2.search(_compact(_stored_assignment(assignment))) else 1


def record_text(issued: Issued) -> str:
    content = _compact(
        {
            "kind": issued.kind,
            "assignment": _stored_assignment(issued.assignment),
            "students": issued.students or [(each, "", "", ()) for each in issued.references],
            "variants": [
                {
                    "owners": each.owners.tolist(),
                    "numbers": each.numbers.tolist(),
                    "givens": {name: column.tolist() for name, column in each.printed.items()},
                    "orders": {name: order.tolist() for name, order in each.orders.items()},
                }
                for each in issued.variants
            ],
        }
    )
    version = _format_of(issued.assignment)
    return f'{{"format": {version},\n"sha256": "{_checksum(content)}",\n"issued": {content}}}\n'


def read_record(folder: Path) -> Issued:
    path = folder if folder.is_file() else folder / RECORD_FILE
    place = Place(str(path))
    if not path.exists():
        hint = "Name the folder that `noslip generate` or `noslip export` wrote, then the submissions."
        raise NoslipError(f"there is no issued record ({RECORD_FILE}) here.", hint, Place(str(folder)))
    data = read_bytes(path, limits.RECORD_BYTES)
    try:
        record = json.loads(data)
        if record["format"] > FORMAT:
            cause = (
                f"the record is in format {record['format']}, from a newer noslip; this one reads {FORMAT}."
            )
            raise NoslipError(cause, "Upgrade noslip.", place)
        if record["format"] not in range(1, FORMAT + 1):
            raise ValueError("its format is unknown")
        written = data.partition(b'\n"issued": ')[2].rstrip()[:-1]
        # The second form lets through a record that an editor has only laid out differently.
        if (
            hashlib.sha256(written).hexdigest() != record["sha256"]
            and _checksum(_compact(record["issued"])) != record["sha256"]
        ):
            raise ValueError("its checksum does not match its contents")
        with at(place):
            return _issued_of(record["issued"])
    except (ValueError, KeyError, TypeError, IndexError, AttributeError, RecursionError) as error:
        reason = "it is cut short or is not JSON" if isinstance(error, json.JSONDecodeError) else error
        raise NoslipError(
            f"the record is damaged: {f'it lacks {error}' if isinstance(error, KeyError) else reason}.",
            "Restore it from a backup. Or generate into a new folder from the same assignment, with "
            "each roster in the order that you used them, and compare givens.csv.",
            place,
        ) from None


def _issued_of(stored: dict[str, Any]) -> Issued:
    settings = stored["assignment"]
    problems, faults = {}, Faults()
    chosen = {key: settings[key] for key in SETTINGS if key in settings}
    for entry in settings["problems"]:
        source, kept = entry["source"], [entry["figure"], *entry.get("more_figures", ())]
        images = {
            file: Image(file, base64.b64decode(image["base64"]), image["kind"])
            for file, image in zip(image_files(source), filter(None, kept), strict=True)
        }
        problems[source["id"]] = replace(build_problem(source, images, faults), settings=chosen)
    faults.raise_any()
    pools = tuple(Pool(pool["pick"], tuple(pool["from"])) for pool in settings["pools"])
    assignment = Assignment(
        settings["title"],
        settings["seed"],
        settings["instructions"],
        settings["carried"],
        pools,
        problems,
        chosen,
    )
    variants = []
    for problem, entry in zip(problems.values(), stored["variants"], strict=True):
        owners, numbers = (np.array(entry[key], dtype=np.int64) for key in ("owners", "numbers"))
        printed = {
            name: np.array(entry["givens"][name], dtype=np.float64).reshape(
                len(owners), *[given.count] * bool(given.count)
            )
            for name, given in problem.givens.items()
        }
        orders = {
            name: np.array(entry["orders"][name], dtype=np.int64).reshape(len(owners), empty.shape[1])
            for name, empty in no_variants(problem).orders.items()
        }
        variants.append(Variants(problem, owners, numbers, printed, orders))
    kind, holders = stored["kind"], stored["students"]
    if kind != "sheets":
        return Issued(assignment, kind, (), tuple(variants), tuple(each[0] for each in holders))
    students = tuple(
        Student(student_id, name, email, tuple(others)) for student_id, name, email, others in holders
    )
    return Issued(assignment, kind, students, tuple(variants))
