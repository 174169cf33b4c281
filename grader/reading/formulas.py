"""Reads a typed formula, through the same safe parser as an author's."""

import math
import re
import unicodedata
from collections.abc import Mapping, Sequence
from functools import cache
from typing import NamedTuple

from generator.errors import NoslipError, did_you_mean, excerpt
from generator.formula.functions import FUNCTIONS, SPELLINGS
from generator.formula.parser import Juxtaposition, Parser
from generator.formula.tokens import Token, tokenise
from generator.formula.tree import Node
from grader.reading.cells import Unreadable, require_whole
from grader.reading.cleaning import cleaned

_READINGS: tuple[Juxtaposition, ...] = ("tight", "loose")


class TypedFormula(NamedTuple):
    # `a/2 b` has two.
    readings: list[Node]
    # Set if a word had to be split into names. It is the reason to give if that leads nowhere.
    doubt: str


def _spelled(text: str) -> str:
    """μ and \\mu become mu."""

    def name(letter: re.Match[str]) -> str:
        word = (
            unicodedata.name(letter[0], "mu")
            .split()[-1]
            .lower()
            .replace("lamda", "lambda")
            .replace("sign", "mu")
        )
        return word.title() if letter[0].isupper() else word

    return re.sub("[µΑ-Ωα-ω]", name, text.replace("ū", "u").replace("\u0304", "")).replace("\\", " ")


def _as_names(word: str, spellings: Mapping[str, str]) -> list[str]:
    """The one way of cutting a word into names, if there is one."""

    @cache
    def cuts(rest: str) -> tuple[tuple[str, ...], ...]:
        starts = [each for each in spellings if rest.startswith(each)]
        found = [(spellings[each], *tail) for each in starts for tail in cuts(rest[len(each) :])]
        return tuple(dict.fromkeys(found))[:2] if rest else ((),)

    return list(cuts(word)[0]) if len(cuts(word)) == 1 else []


def read_formula(answer: str, names: Sequence[str], typeset: Mapping[str, str]) -> TypedFormula:
    require_whole(answer)
    text = _spelled(cleaned(answer)).rpartition("=")[2].strip(" '.")
    text = re.sub(r"\bDelta\s+", "Delta", text)
    spellings = {"pi": "pi"}
    for name in names:
        printed = re.sub(
            r"\W|_", "", _spelled(cleaned(re.sub(r"\\(bar|dot|hat)\b", "", typeset.get(name, name))))
        )
        spellings |= {printed: name, _spelled(name): name}
    spellings = {spelling: name for spelling, name in spellings.items() if spelling} | {
        name: name for name in names
    }
    tokens: list[Token] = []
    doubt = ""
    try:
        for token in tokenise(text):
            word = token.text
            if token.kind != "name" or word in spellings:
                tokens.append(token._replace(text=spellings.get(word, word)))
            elif word.lower() in FUNCTIONS or word.lower() in SPELLINGS or word.lower() == "pi":
                tokens.append(Token("name", word.lower()))
            elif word == "e":
                tokens.append(Token("number", repr(math.e)))
            else:
                hint = did_you_mean(word, names, f"Use {', '.join(names)}, with * and ^.")
                doubt = f"'{excerpt(word, 30)}' is not one of this formula's symbols. {hint}"
                if not (pieces := _as_names(word, spellings)):
                    raise Unreadable(doubt)
                tokens += [Token("name", piece) for piece in pieces]
        parsers = [Parser(tokens, names, reading) for reading in _READINGS]
        return TypedFormula(list(dict.fromkeys(parser.finish(parser.sum()) for parser in parsers)), doubt)
    except NoslipError as error:
        raise Unreadable(error.faults[0].cause) from None
