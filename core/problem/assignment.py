"""An assignment: which problems, in what order, from what seed."""

from collections.abc import Mapping
from dataclasses import field

from noslip.core.frozen import frozen
from noslip.core.problem.model import Problem

SETTINGS = ("repeats", "units", "decimal", "charge_once")


@frozen()
class Pool:
    """Each student gets `pick` of these problems. A plain entry is a pool of one."""

    pick: int
    problems: tuple[str, ...]


@frozen(eq=False)
class Assignment:
    title: str
    seed: str
    instructions: str
    carried: float
    pools: tuple[Pool, ...]
    problems: Mapping[str, Problem]
    # Those of SETTINGS that are written. Each problem holds them too.
    settings: Mapping[str, str] = field(default_factory=dict)

    @property
    def questions(self) -> list[Pool]:
        """The pool behind question 1, 2, 3..."""
        return [pool for pool in self.pools for _ in range(pool.pick)]
