"""Each quick way of loading, against the plain way."""

import copy
import random

import pytest

from noslip.core.diagnostics.errors import Faults
from noslip.core.files import shipped
from noslip.core.problem.located import place_of
from noslip.generator.loading import schema
from noslip.generator.loading.banks import _shipped_with, shipped_banks
from noslip.generator.loading.conformity import conforms
from noslip.generator.loading.course_schema import COURSE
from noslip.generator.loading.validation import _validator_class
from noslip.generator.loading.yaml_source import read_yaml

ROOT = shipped.BANKS.parent
VALUES = ["", "x", "1", "-1", "0.5", "1e9", "true", "No", "allowed", [], ["1"], ["1"] * 300, {}, {"x": "1"}]
KEYS = ["x-own", "unit", "marks", "from", "rows", "credit", "never_lower", "charge_once", "whole", "nonsense"]


def containers(value):
    if isinstance(value, dict | list):
        yield value
        for each in value.values() if isinstance(value, dict) else value:
            yield from containers(each)


def mutated(document, chance):
    document = copy.deepcopy(document)
    within = chance.choice([each for each in containers(document) if each])
    key = chance.choice(list(within) if isinstance(within, dict) else range(len(within)))
    if (kind := chance.random()) < 0.2:
        del within[key]
    else:
        within[chance.choice(KEYS) if kind < 0.5 and isinstance(within, dict) else key] = chance.choice(
            VALUES
        )
    return document


def test_a_document_conforms_just_when_jsonschema_finds_no_fault():
    chance, verdicts = random.Random(1), []
    files = {"bank": schema.BANK, "assignment": schema.ASSIGNMENT, "demo-course": COURSE, "course": COURSE}
    cases = [
        (read_yaml(ROOT / f"noslip/starter/{name}.yaml", Faults(), []), shape, 100)
        for name, shape in files.items()
    ]
    cases += [(entry, schema.PROBLEM, 8) for bank in shipped_banks() for entry in bank.entries.values()]
    for document, shape, count in cases:
        assert conforms(document, shape)
        for each in (mutated(document, chance) for _ in range(count)):
            verdicts.append(_validator_class()(shape).is_valid(each))
            assert conforms(each, shape) == verdicts[-1], each
    assert 0.2 < sum(verdicts) / len(verdicts) < 0.8


def test_an_unknown_keyword_is_left_to_jsonschema():
    assert not conforms("text", {"minLength": 10})


def places(value):
    return [place_of(each) for within in containers(value) for each in (within, *within)]


@pytest.mark.parametrize("bank", shipped_banks(), ids=lambda bank: bank.path.stem)
def test_a_shipped_problem_read_alone_is_as_in_its_whole_bank(bank):
    for name, entry in bank.entries.items():
        (alone,) = (each for each in _shipped_with(name) if name in each.entries)
        assert (alone.entries[name], alone.constants, alone.tables) == (entry, bank.constants, bank.tables)
        assert places(alone.entries[name]) == places(entry)
