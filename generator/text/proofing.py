"""Checks the names in an author's text. Only givens and constants may appear, so no key can leak."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any

from noslip.core import limits
from noslip.core.diagnostics.errors import Faults, NoslipError, did_you_mean
from noslip.core.problem.building import defined_names
from noslip.core.problem.figures import figure_entries
from noslip.core.problem.located import LocatedText, as_list, line_within, place_of
from noslip.core.problem.model import Image
from noslip.generator.text.markup import has_jinja
from noslip.generator.text.skeleton import skeleton_of


def texts_in(source: Mapping[str, Any]) -> Iterator[str]:
    """Every piece of a problem that is Jinja over Markdown."""
    yield source["text"]
    yield from as_list(source.get("assumptions"))
    yield from (entry["alt"] for _, entry in figure_entries(source))
    for step in source.get("steps", {}).values():
        yield step.get("note", "") if isinstance(step, dict) else ""
    for entry in (*source.get("slips", {}).values(), *source.get("methods", {}).values()):
        yield entry.get("feedback", "")
    for part in source["ask"].values():
        yield part.get("text", "") if isinstance(part, dict) else part
        yield part.get("note", "") if isinstance(part, dict) else ""
        options = part.get("choices") or part.get("all_of", {}) if isinstance(part, dict) else {}
        for text, option in options.items():
            yield text
            yield option.get("feedback", "") if isinstance(option, dict) else ""


def proof_text(
    text: str, printable: Collection[str], hidden: Collection[str], faults: Faults, svg: bool = False
) -> None:
    with faults.catching(place_of(text)):
        if len(text) > limits.TEXT_CHARACTERS and not svg:
            raise NoslipError(
                f"the text is over the limit of {limits.TEXT_CHARACTERS:,} characters.", "Shorten it."
            )
        for name, line in skeleton_of(text, svg).names.items() if has_jinja(text) else ():
            if name in hidden:
                cause = f"'{name}' is not a given or a constant, so printing it could give a key away."
                faults.add(
                    cause,
                    f"Make a derived given to print: {{formula: {name}, step: 0.1, unit: ...}}.",
                    line_within(text, line),
                )
            elif name not in printable and name not in ("range", "loop", "table"):
                hint = did_you_mean(name, printable, f"The names here are: {', '.join(printable) or 'none'}.")
                faults.add(f"unknown name '{name}' in the text.", hint, line_within(text, line))


def proof_texts(source: Mapping[str, Any], images: Iterable[Image], faults: Faults) -> None:
    names = defined_names(source)
    printable = [name for name, section in names if section in ("constants", "given", "tables")]
    hidden = {name for name, _ in names} - set(printable)
    for text in texts_in(source):
        proof_text(text, printable, hidden, faults)
    for name, latex in source.get("typeset", {}).items():
        if not latex.strip("$ \n"):
            faults.add(f"the typeset of '{name}' is empty.", "Write its LaTeX, or remove it.", place_of(name))
    for image in images:
        if image.kind == "svg":
            drawing = LocatedText(image.content.decode())
            drawing.place = place_of(image.file)
            proof_text(drawing, printable, hidden, faults, svg=True)
