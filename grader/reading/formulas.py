"""Reads a typed formula, through the same safe parser as an author's."""

import math
import re
import unicodedata
from collections.abc import Collection, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from noslip.core.diagnostics.errors import NoslipError, did_you_mean, excerpt
from noslip.core.formula.functions import FUNCTIONS, SPELLINGS
from noslip.core.formula.parser import Juxtaposition, Parser
from noslip.core.formula.tokens import Token, tokenise
from noslip.core.formula.tree import Node
from noslip.core.patterns import pattern
from noslip.grader.reading.cells import Unreadable, require_whole
from noslip.grader.reading.cleaning import cleaned

# The Latin letters that stand in for Greek ones on a keyboard.
_LOOKALIKES = {"omega": "w", "nu": "v", "rho": "p", "mu": "u", "eta": "n", "alpha": "a"}
_READINGS: tuple[Juxtaposition, ...] = ("tight", "loose")
_FUNCTION = r"(?:arc|\ba)?(?:sin|cos|tan)h?|sqrt|exp|ln|log(?:10|2)?"
# A function, any power, and its argument: in brackets, or a number and a word up to the next function.
_BARE_CALL = pattern(
    rf"({_FUNCTION}) ?(?:\^(\([2-9]\)|[2-9]))? ?(\([^()]*\)|(?=[\w.])[0-9.]* ?(?:(?!{_FUNCTION})\w)*)?",
    re.IGNORECASE,
)


class TypedFormula(NamedTuple):
    # `a/2 b` has two.
    readings: list[Node]
    # Set if a word had to be split into names. It is the reason to give if that leads nowhere.
    doubt: str
    # It has one reading, in the formula's own symbols.
    plain: bool = True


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


def _loose_spellings(spellings: Mapping[str, str]) -> dict[str, str]:
    """Umax for u_max, and w for omega. A single letter keeps its case, since R and r differ."""
    meanings: dict[str, set[str]] = {}
    for spelling, name in spellings.items():
        forms = {spelling, spelling.replace("_", "")} if len(spelling) > 1 else set()
        forms |= {case(each) for each in forms for case in (str.lower, str.upper, str.capitalize, str.title)}
        for form in forms | set(_LOOKALIKES.get(spelling, "")):
            meanings.setdefault(form, set()).add(name)
    return {form: min(names) for form, names in meanings.items() if len(names) == 1} | dict(spellings)


def read_formula(answer: str, names: Sequence[str], typeset: Mapping[str, str]) -> TypedFormula:
    require_whole(answer)
    text = _spelled(cleaned(answer)).rpartition("=")[2].lstrip(" '").rstrip(" '.")
    text = re.sub(r"\bDelta\s+", "Delta", text)
    text = re.sub(r"(?<=[A-Za-z])(?:_\((\w+)\)| (max|min|avg)\b(?! ?\())", r"_\1\2", text)
    spellings = {"pi": "pi"}
    for name in names:
        printed = re.sub(
            r"\W|_", "", _spelled(cleaned(re.sub(r"\\(bar|dot|hat)\b", "", typeset.get(name, name))))
        )
        spellings |= {printed: name, _spelled(name): name}
    spellings = {spelling: name for spelling, name in spellings.items() if spelling} | {
        name: name for name in names
    }
    try:
        typed = _parsed(text, names, spellings)
    except Unreadable as reason:
        try:
            return _parsed(_typed_out(text, spellings), names, spellings)._replace(plain=False)
        except Unreadable:
            raise reason from None
    # log may have been meant in base 10, and the power in x^1/2 or e^-t/T to run on.
    is_doubtful = re.search(r"[\\=]|(?i:\blog\b)|\^ ?(?:-[^\W\d]|1/)", answer)
    return typed._replace(plain=False) if is_doubtful else typed


def _typed_out(text: str, spellings: Collection[str]) -> str:
    """From the shorthand of handwriting: mgsinθ, cos²θ, Ae^-kt and 0,5."""

    def call(found: re.Match[str]) -> str:
        function, power, argument = found.groups()
        if any(function.lower() in each.lower() for each in spellings):
            return found[0]
        if not argument:
            return f" {found[0]}"
        return f" {function}({argument})" + (f"^{power} " if power else "")

    text = _BARE_CALL.sub(call, re.sub(r"(?<=[0-9]),(?=[0-9])", ".", text))
    if any(each.endswith("e") for each in spellings):
        return text
    return re.sub(r"e ?\^ ?(?:(-?[\w.]+)|(?=\())", lambda e: " exp" + (f"({e[1]})" if e[1] else ""), text)


def _parsed(text: str, names: Sequence[str], spellings: Mapping[str, str]) -> TypedFormula:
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
                loose = _loose_spellings(spellings)
                pieces = _as_names(word, spellings) or (
                    [loose[word]] if word in loose else _as_names(word, loose)
                )
                if not pieces:
                    raise Unreadable(doubt)
                tokens += [Token("name", piece) for piece in pieces]
        parsers = [Parser(tokens, names, reading) for reading in _READINGS]
        readings = list(dict.fromkeys(parser.finish(parser.sum()) for parser in parsers))
        return TypedFormula(readings, doubt, len(readings) == 1 and not doubt)
    except NoslipError as error:
        raise Unreadable(error.faults[0].cause) from None
