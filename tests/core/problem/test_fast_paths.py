"""One variant on scalars, and many changes in one batch, against the plain way on arrays."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from noslip.core.arrays import first_of_each, take_rows
from noslip.core.problem.parts.number import numeric_parts
from noslip.core.problem.reworking import Reworker
from noslip.core.problem.sampling import sample
from noslip.core.problem.working import rework, work
from noslip.generator.loading.banks import shipped_banks
from noslip.grader.diagnosis.candidates import PAIRS_FOR_ONE, candidates_of, edits_of
from noslip.grader.diagnosis.edits import worked_with

PROBLEMS = {each: bank for bank in shipped_banks() for each in bank.entries}


@pytest.mark.parametrize("name", ["colebrook-head-loss", "parallel-pipes", "couette-flow", "vertical-pipe"])
def test_they_agree_on_every_likely_slip(name):
    problem = PROBLEMS[name].problem(name)
    values, last = work(problem, *sample(problem, 6)), problem.steps[-1].name
    likely = [each.edits[0].change(problem) for each in candidates_of(problem, numeric_parts(problem)[-1])]
    changes = [*(each.change for each in problem.slips), *likely][:300]
    plain = np.array([rework(change, values, 6)[last] for change in changes])
    single = [rework(change, take_rows(values, slice(2, 3)), 1)[last][0] for change in changes]
    np.testing.assert_allclose(Reworker(changes, last).run(values, 6), plain, rtol=1e-12)
    np.testing.assert_allclose(single, plain[:, 2], rtol=1e-10)
    assert len(np.unique(plain[:, 0].round(9))) > 10


@pytest.mark.parametrize("name", PROBLEMS)
def test_an_edit_is_worked_as_its_change_is(name):
    problem = PROBLEMS[name].problem(name)
    values = work(problem, *sample(problem, 3))
    for part in numeric_parts(problem)[-2:]:
        edits = edits_of(problem, part, PAIRS_FOR_ONE)[::3]
        plain = Reworker([each.change(problem) for each in edits], part.step, bool(problem.sizes))
        np.testing.assert_allclose(
            worked_with(problem, edits, part.step, values, 3), plain.run(values, 3), rtol=1e-12
        )


@given(st.lists(st.sampled_from([0.0, -0.0, 1.0, -2.5, np.inf, np.nan]), max_size=40))
def test_the_first_of_each_value_is_where_numpy_finds_it(values):
    assert first_of_each(np.array(values)).tolist() == np.unique(values, return_index=True)[1].tolist()
