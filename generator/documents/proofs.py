"""Tries all of a problem's text once, so that a fault shows before anything is issued."""

from noslip.core.diagnostics.errors import Fault, at, excerpt
from noslip.core.diagnostics.notes import Diagnostic, Diagnostics
from noslip.core.problem.issued import Variants
from noslip.core.problem.located import place_of
from noslip.core.problem.model import Image
from noslip.generator.text.charts import chart_of
from noslip.generator.text.dialects import PLAIN
from noslip.generator.text.markup import has_jinja, untypeset
from noslip.generator.text.proofing import texts_in
from noslip.generator.text.skeleton import skeleton_of
from noslip.generator.text.wording import Wording

_PLOTS_TRIED = 20


def try_texts(variants: Variants) -> Diagnostics:
    """Raises for text that cannot be shown, and returns notes on text that will look wrong."""
    if not len(variants):
        return []
    problem, wording, notes = variants.problem, Wording(variants, PLAIN), []
    for figure in problem.figure:
        if isinstance(figure.shown, Image):
            wording.image(figure.shown, 0)
            continue
        with at(place_of(figure.alt)):
            for row in range(min(len(variants), _PLOTS_TRIED)):
                chart_of(figure.shown, problem, variants.values, row)
    sources = [(text, text) for text in texts_in(problem.source) if text]
    sources += [(latex, f"${latex.strip('$ ')}$") for latex in problem.typeset.values()]
    for located, text in sources:
        if text is located and has_jinja(text):
            text = skeleton_of(text).render(text, wording.template_values(0))
        with at(place_of(located)):
            failures = untypeset(text)
        for each in failures:
            hint = (
                "Use figure: {file: ..., alt: ...}."
                if each[0] == "!"
                else "Check its braces and commands; write \\% for %."
            )
            notes.append(
                Diagnostic.of(
                    "not-typeset",
                    Fault(
                        f"{excerpt(each)} cannot be typeset, and is shown as text.", hint, place_of(located)
                    ),
                )
            )
    return notes
