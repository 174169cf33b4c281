"""Made-up classes for the measurements."""

from collections.abc import Sequence

from generator.assignment import Assignment, Pool
from generator.bank.loader import shipped_banks
from generator.bank.model import Problem
from generator.students import Student
from generator.variants.issued import Issued
from generator.variants.issuing import issue, nothing_issued

TEN_PARTS = ("pipe-pressure-drop", "pipe-velocity-profile", "pipe-mass-collected")


def numeric_problems() -> dict[str, Problem]:
    problems = (bank.problem(each) for bank in shipped_banks() for each in bank.entries)
    return {problem.id: problem for problem in problems if problem.numeric_parts}


def issued_to(count: int, problems: Sequence[Problem], seed: str) -> Issued:
    pools = tuple(Pool(1, (problem.id,)) for problem in problems)
    assignment = Assignment("Simulated", seed, "", 1.0, pools, {problem.id: problem for problem in problems})
    return issue(nothing_issued(assignment), [Student(f"s{each}") for each in range(count)])
