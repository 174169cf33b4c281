"""Everyday maths as we read it, against the converter."""

import random

import pytest

from noslip.generator.text import common_maths
from noslip.generator.text.common_maths import common_tree
from noslip.generator.text.maths import parse_maths, plain_text

COMMANDS = [each + " " for each in (*common_maths._SYMBOLS, *common_maths._ACCENTS, *common_maths._SPACES)]
PIECES = [
    *"xyin2mu01.-+=<>/,|!()[]{}_^ '&%#$\\\n",
    *(r"\,", r"\ ", r"\;", r"\text{ab}", r"\operatorname{sd}", r"\displaystyle ", "{} ", r"\frac", "_", "^"),
    *(r"\left(", r"\right)", r"\left[", r"\right]", r"\left|", r"\right|", r"\left", r"\def", r"\nothing"),
    *(r"\mathrm{H}", r"\mathrm{max}", r"\mathit{Re}", r"\mathit{R}", r"\sqrt", r"\text{}", "2.5", "é"),
]


def some_maths(chance, depth=0):
    """Mostly well formed, so that much of it is close to the line."""
    pieces = []
    for _ in range(chance.randint(1, 4)):
        shape = chance.choice(["{@}", r"\frac{@}{@}", r"\left(@\right)", "x^{@}", "x_{@}", r"\sqrt{@}"])
        if depth < 3 and chance.random() < 0.25:
            pieces += [each + some_maths(chance, depth + 1) for each in shape.split("@")[:-1]]
            pieces.append(shape.rpartition("@")[2])
        else:
            pieces.append(chance.choice(chance.choice([COMMANDS, PIECES, "xin2_^"])))
    return "".join(pieces)


def is_common(latex):
    return common_tree(latex) is not None


def misread(common):
    return [
        each
        for each in common
        if parse_maths(each) is None or plain_text(parse_maths(each)) != plain_text(common_tree(each))
    ]


def test_common_maths_can_be_typeset_and_gives_the_same_plain_text():
    chance = random.Random(1)
    drawn = (chance.choice(["", "\\displaystyle "]) + some_maths(chance) for _ in range(10_000))
    common = set(filter(is_common, drawn))
    assert len(common) > 2000
    assert misread(common) == []


@pytest.mark.parametrize("shape", ["@ x", "@{xy}_1^2", "x^@ y", r"\frac{1}{@ x}", r"\left(@ x\right)"])
def test_every_common_command_is_read_as_the_converter_reads_it(shape):
    written = [shape.replace("@", each) for each in COMMANDS]
    assert all(map(is_common, written))
    assert misread(written) == []


def test_deep_maths_is_left_to_the_converter():
    assert not is_common("{" * 2000 + "x" + "}" * 2000)
    assert not is_common("\\bar" * 2000 + " x")
