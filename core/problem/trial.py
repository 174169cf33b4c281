"""Works a problem at a few typical givens, to learn what its names mean from how they behave."""

import math
from collections.abc import Mapping
from functools import cached_property

import numpy as np

from noslip.core.arrays import Columns, Floats
from noslip.core.frozen import frozen
from noslip.core.problem.model import Problem, upstream
from noslip.core.problem.sampling import draw
from noslip.core.problem.streams import sequence
from noslip.core.problem.working import inputs_in_si, work_steps

_DRAWS = 25


def typical(column: Floats) -> float:
    finite = np.sort(column[np.isfinite(column)])
    return float(finite[len(finite) // 2]) if len(finite) else math.nan


@frozen(eq=False)
class Trial:
    problem: Problem

    @cached_property
    def values(self) -> Columns:
        printed = draw(self.problem, sequence(_DRAWS, "trial"))
        return work_steps(self.problem, inputs_in_si(self.problem, printed, _DRAWS), _DRAWS)

    def shifted(self, shifts: Mapping[str, float]) -> Columns:
        """The working with these amounts added to its inputs or steps."""
        moved = {name: self.values[name] + shift for name, shift in shifts.items()}
        return work_steps(self.problem, {**self.values, **moved}, _DRAWS, moved.get)

    def inputs_behind(self, name: str) -> list[str]:
        behind = upstream(self.problem.steps, [name])
        return [each for each in self.problem.inputs if each in behind]
