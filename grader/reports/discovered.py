"""discovered.yaml: what the class revealed, as slips to paste into the bank."""

import json
import re
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from noslip.core.diagnostics.errors import NoslipError
from noslip.core.formula.tree import formula_text, substitute
from noslip.core.frozen import frozen
from noslip.core.problem.issued import Variants
from noslip.core.problem.steps import read_slip
from noslip.core.problem.values import SLOT, Slot
from noslip.core.problem.working import rework
from noslip.grader.diagnosis.candidates import typical_values
from noslip.grader.diagnosis.discovery import Finding
from noslip.grader.reports.causes import for_bank

FILE = "discovered.yaml"
_HEADING = "# Errors that this class shared, and that the bank does not declare. They earn no credit."
_ADVICE = """\
# To give one credit: paste it under its problem's `slips:`, set its credit and words, and grade again
# with --against ASSIGNMENT. This file is written afresh each time.
"""


@frozen()
class Discovery:
    """One error, with all the parts that it spoils."""

    name: str
    findings: list[Finding]
    # None if a bank has no way to say it.
    instead: dict[str, Any] | None

    @property
    def students(self) -> int:
        return len({row for each in self.findings for row in each.rows})


def discoveries(findings: Sequence[Finding]) -> list[Discovery]:
    found: dict[tuple[Variants, str], Discovery] = {}
    for finding in findings:
        instead = next((each for each in _ways_to_write(finding) if _means_the_same(finding, each)), None)
        key = finding.variants, json.dumps(instead or finding.guess.label)
        if key not in found:
            taken = {slip.id for slip in finding.variants.problem.slips}
            taken |= {each.name for (variants, _), each in found.items() if variants is finding.variants}
            stem = re.sub(r"[\W_]+", "-", finding.guess.label).strip("-")[:50]
            name = next(
                each
                for each in (stem, *(f"{stem}-{n}" for n in range(2, len(taken) + 3)))
                if each not in taken
            )
            found[key] = Discovery(name, [], instead)
        found[key].findings.append(finding)
    return sorted(found.values(), key=lambda each: -each.students)


def _ways_to_write(finding: Finding) -> Iterator[dict[str, Any]]:
    """At the line where it is made, so that it reaches every part. Failing that, for this part alone."""
    edit, steps = finding.edit, {step.name: step for step in finding.variants.problem.steps}
    formulas = {**edit.inputs, **edit.steps}
    formulas |= {
        name: substitute(node, {name: formulas[name]} if name in formulas else {})
        for name, node in edit.results.items()
    }
    yield {
        name: {"solve": f"{formula_text(node)} = 0", "between": list(map(formula_text, steps[name].bounds))}
        if name in edit.steps and steps[name].bounds
        else formula_text(node)
        for name, node in formulas.items()
    }
    yield {finding.part.step: finding.guess.formula}


def _means_the_same(finding: Finding, instead: dict[str, Any]) -> bool:
    problem, step = finding.variants.problem, finding.part.step
    try:
        slip = read_slip(
            "", {"instead": instead}, problem.steps, problem.dimensions, problem.tables, problem.sizes
        )
    except NoslipError:
        return False
    written, found = (
        rework(each, *typical_values(problem))[step] for each in (slip.change, finding.guess.change)
    )
    return bool(np.allclose(written, found, rtol=1e-6, atol=0, equal_nan=True))


def _draft(finding: Finding) -> str:
    def as_jinja(found: re.Match[str]) -> str:
        name, view, _ = Slot.decode(found[1])
        return {"printed": f"{{{{ {name} }}}}", "number": f"{{{{ {name}.number }}}}"}.get(view, "SI units")

    words = for_bank(finding.variants.problem, finding.part.name, finding.guess)
    return SLOT.sub(as_jinja, words).replace("is SI units", "is needed in SI units")


def discovered_yaml(found: Sequence[Discovery]) -> str:
    def quoted(value: object) -> str:
        return json.dumps(value, ensure_ascii=False)

    by_problem: dict[str, list[str]] = {}
    for each in found:
        if each.instead:
            by_problem.setdefault(each.findings[0].variants.problem.id, []).extend(
                [
                    f"      {each.name}:",
                    f"        students: {each.students}",
                    "        instead:",
                    *(f"          {name}: {quoted(formula)}" for name, formula in each.instead.items()),
                    "        credit: 0",
                    f"        feedback: {quoted(_draft(each.findings[0]))}",
                ]
            )
    lines = [
        line
        for name, slips in by_problem.items()
        for line in (f"  - id: {quoted(name)}", "    slips:", *slips)
    ]
    return "\n".join([_HEADING, _ADVICE + ("problems:" if lines else "problems: []"), *lines, ""])
