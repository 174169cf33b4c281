"""`frozen` against the standard frozen dataclass."""

from dataclasses import dataclass, field, replace
from itertools import product

import pytest

from noslip.core.frozen import frozen


def instances(decorator):
    @decorator
    class One:
        name: str

    @decorator
    class Two(One):
        size: float = 1.0
        notes: dict = field(default_factory=dict, compare=False)
        secret: int = field(default=0, repr=False)

    @decorator
    class Twin(Two):
        def __repr__(self):
            return "its own"

    return [One("a"), One("a"), Two("a"), Two("a", 1, {1: 2}), replace(Two("a"), secret=2), Twin("a"), "a"]


@pytest.mark.parametrize("eq", [True, False])
def test_it_shows_compares_and_hashes_as_the_standard_one(eq):
    ours, standard = instances(frozen(eq=eq)), instances(dataclass(frozen=True, eq=eq))
    assert list(map(repr, ours)) == list(map(repr, standard))
    assert [a == b for a, b in product(ours, ours)] == [a == b for a, b in product(standard, standard)]
    assert len(set(ours)) == len(set(standard))
