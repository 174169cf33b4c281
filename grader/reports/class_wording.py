"""An author's text as it holds for the whole class, with no one student's numbers in it."""

import re
from difflib import SequenceMatcher
from functools import reduce

from noslip.core.formula.typeset import symbol_latex
from noslip.core.problem.model import Problem
from noslip.core.problem.values import SLOT, Slot
from noslip.generator.text.markup import has_jinja
from noslip.generator.text.wording import Wording
from noslip.grader.reports.notation import id_in_words

_GAP, _ROWS_COMPARED = "…", 40
# Maths is kept whole, so that a gap never falls between its dollars.
_WORD = re.compile(r"(?:\\.|\$[^$]+\$|\S)+")


def title_of(problem: Problem) -> str:
    return str(problem.title or id_in_words(problem.id))


def for_class(source: str, wording: Wording) -> str:
    """A given becomes its symbol, and whatever else differs between students becomes a gap."""
    if not has_jinja(source):
        return wording.line(source, 0)
    from noslip.generator.text.skeleton import skeleton_of

    skeleton, rows = skeleton_of(source), range(min(len(wording.variants), _ROWS_COMPARED))
    versions = dict.fromkeys(skeleton.render(source, wording.template_values(row)) for row in rows)
    words = reduce(_shared, map(_WORD.findall, versions))
    plain = (
        _without_givens(word, before, wording.problem)
        for before, word in zip(["", *words], words, strict=False)
    )
    return wording.own(" ".join(plain))(0)


def _shared(one: list[str], other: list[str]) -> list[str]:
    pieces = SequenceMatcher(None, one, other, autojunk=False).get_opcodes()
    return [
        word for tag, start, end, _, _ in pieces for word in (one[start:end] if tag == "equal" else [_GAP])
    ]


def _without_givens(word: str, before: str, problem: Problem) -> str:
    def stand_in(found: re.Match[str]) -> str:
        name = Slot.decode(found[1]).name.partition("[")[0]
        if name not in problem.givens:
            return found[0]
        symbol = symbol_latex(name, problem.typeset).strip()
        # "x = x" would say nothing, and a name that is a word would read as part of the sentence.
        is_clear = "$" not in word and "=" not in before + word and r"\mathit" not in symbol
        return f"${symbol}$" if is_clear else _GAP

    return SLOT.sub(stand_in, word)
