"""Reads YAML into plain containers that remember their lines.

Every scalar stays text, and the schema says which are numbers. So YAML 1.1's guesses
(`no` is false, `010` is 8, `1:20` is 80, `1e-3` is not a number) are never made.
"""

import re
from bisect import bisect
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import yaml

from noslip.core import limits
from noslip.core.diagnostics.errors import Faults, NoslipError, Place, excerpt
from noslip.core.diagnostics.notes import Diagnostic, Diagnostics
from noslip.core.files.reading import decode, read_bytes
from noslip.core.patterns import pattern
from noslip.core.problem.located import LocatedList, LocatedMap, LocatedText, place_of

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_LOST_BACKSLASH = pattern(r"(?<!\\)(?:\\\\)*(\\(?:[abtvfreNLP][a-zA-Z]+|n(?:u|abla|eq?|ot)(?![a-zA-Z])))")
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufdd0-\ufdef\ufffe\uffff]")
_ODD_SPACES = re.compile("[\xa0\u2000-\u200a\u202f\u3000]")
_QUOTE_HINT = "Use 'single quotes', or a block that starts with |, around text with a backslash."
_HINTS = (
    ("escape", _QUOTE_HINT),
    ("hexdecimal", _QUOTE_HINT),
    ("hexadecimal", _QUOTE_HINT),
    ("tab", "Indent with spaces, not tabs."),
    ("cannot start any token", "Indent with spaces, not tabs, and quote text that starts with % @ or `."),
    ("mapping values", "Check this line's indent, and put quotes around text that holds a colon."),
    ("','", "Close each { or [, and put quotes around text that holds {{ }}, a colon or a comma."),
    ("quoted", "Close the quotation mark."),
)


def read_yaml(path: Path, faults: Faults, notes: Diagnostics) -> Any:
    return parse_yaml(decode(read_bytes(path, limits.YAML_BYTES), str(path), notes), path, faults, notes)


def parse_yaml(text: str, path: Path, faults: Faults, notes: Diagnostics) -> Any:
    try:
        return _Composer(_with_plain_spaces(text, str(path), notes), str(path), faults).document()
    except yaml.MarkedYAMLError as error:
        mark, context = error.problem_mark, error.context_mark
        said = f"{error.problem} {error.context or ''}".strip()
        if "nesting" in said:  # libyaml reads ahead, so it may meet its own limit before we meet ours.
            raise _too_deep(Place(str(path), mark.line + 1 if mark else 0)) from None
        if context and mark and ("simple key" in said or "end of stream" in said):
            mark = context
        elif context and mark and context.line != mark.line:
            said += f" that starts on line {context.line + 1}"
        indent = "Line this up with the entries beside it, and quote text that starts with {{, * or a quote."
        hint = next((hint for clue, hint in _HINTS if clue in said), indent)
        place = Place(str(path), mark.line + 1 if mark else 0)
        raise NoslipError(f"this is not valid YAML: {said}.", hint, place) from None
    except yaml.YAMLError:
        bad = _CONTROL.search(text) or re.search("[\x80-\x9f]", text)
        place = Place(str(path), text.count("\n", 0, bad.start()) + 1 if bad else 0)
        raise NoslipError("the file holds a control character.", "Save it as plain text.", place) from None


def _with_plain_spaces(text: str, file: str, notes: Diagnostics) -> str:
    """No-break spaces, pasted from a page, look like those that YAML needs. In prose they are left."""
    if not _ODD_SPACES.search(text):
        return text
    prose: list[tuple[int, int]] = []
    plain = _ODD_SPACES.sub(" ", text)
    with suppress(yaml.YAMLError):
        prose = [
            (event.start_mark.index, event.end_mark.index)
            for event in yaml.parse(plain, Loader=yaml.SafeLoader)
            if isinstance(event, yaml.ScalarEvent) and event.start_mark and event.end_mark
        ]
    with suppress(yaml.YAMLError):  # Text that holds them may parse only as it is.
        if not prose and list(yaml.parse(text, Loader=_LOADER)):
            return text
    lines: list[int] = []

    def mended(found: re.Match[str]) -> str:
        start, end = prose[bisect(prose, (found.start(), len(text))) - 1] if prose else (0, 0)
        if (
            start < found.start() < end
            and text[text.rfind("\n", 0, found.start()) + 1 : found.start()].strip()
        ):
            return found[0]
        lines.extend([text.count("\n", 0, found.start()) + 1] if not lines else [])
        return " "

    mended_text = _ODD_SPACES.sub(mended, text)
    notes += [
        Diagnostic(
            "odd-space", "a no-break space, or another odd one, was read as a space.", Place(file, line)
        )
        for line in lines
    ]
    return mended_text


def _too_deep(place: Place) -> NoslipError:
    return NoslipError(f"nested over the limit of {limits.YAML_DEPTH} levels.", "Flatten it.", place)


class _Composer:
    def __init__(self, text: str, file: str, faults: Faults) -> None:
        self.lines = re.split("\r\n|[\r\n\x85\u2028\u2029]", text)
        self.events: Iterator[Any] = yaml.parse(text, Loader=_LOADER)
        self.file = file
        self.faults = faults
        # Each anchor's value, with the values, characters and levels that an alias to it adds.
        self.anchors: dict[str, tuple[Any, int, int, int]] = {}
        self.values = self.characters = self.deepest = 0

    def document(self) -> Any:
        found = [
            self.node(next(self.events), 0)
            for event in self.events
            if isinstance(event, yaml.DocumentStartEvent)
        ]
        found = [each for each in found if each != ""]
        if len(found) > 1:
            raise NoslipError(
                "a second YAML document starts here.", "Remove the --- line.", place_of(found[1])
            )
        if not found:
            raise NoslipError(
                "the file is empty.", "`noslip init DIR` writes one to start from.", Place(self.file)
            )
        return found[0]

    def spend(self, values: int, characters: int, depth: int, place: Place) -> None:
        self.values += values
        self.characters += characters
        self.deepest = max(self.deepest, depth)
        if depth > limits.YAML_DEPTH:
            raise _too_deep(place)
        if self.values > limits.YAML_VALUES or self.characters > limits.YAML_CHARACTERS:
            raise NoslipError(
                f"with its aliases expanded, the file is over the limit of {limits.YAML_VALUES:,} values "
                f"or {limits.YAML_CHARACTERS:,} characters.",
                "Split it, or use fewer aliases.",
                place,
            )

    def node(self, event: Any, depth: int) -> Any:
        place = Place(self.file, event.start_mark.line + 1)
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                hint = "Define it earlier with &name, or quote text that starts with *."
                raise NoslipError(f"the alias *{event.anchor} has no finished anchor.", hint, place)
            value, values, characters, levels = self.anchors[event.anchor]
            self.spend(values, characters, depth + levels, place)
            return value
        if event.tag and not re.fullmatch(r"tag:yaml.org,2002:(str|int|float|bool|map|seq|merge)", event.tag):
            raise NoslipError(f"the YAML tag {excerpt(event.tag)} is not allowed.", "Remove it.", place)
        values, characters, outer_deepest = self.values, self.characters, self.deepest
        self.deepest = depth
        self.spend(1, len(getattr(event, "value", "")), depth, place)
        if isinstance(event, yaml.ScalarEvent):
            value = self.scalar(event, place)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = LocatedList(self.children(depth))
        else:
            value = self.mapping(depth)
        value.place = place
        if event.anchor:
            self.anchors[event.anchor] = (
                value,
                self.values - values,
                self.characters - characters,
                self.deepest - depth,
            )
        self.deepest = max(self.deepest, outer_deepest)
        return value

    def children(self, depth: int) -> Iterator[Any]:
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            yield self.node(event, depth + 1)

    def scalar(self, event: Any, place: Place) -> LocatedText:
        start, end = event.start_mark, event.end_mark
        lost = None
        if event.style == '"':
            lines = self.lines[start.line : end.line + 1]
            lines[-1] = lines[-1][: end.column]
            lost = _LOST_BACKSLASH.search("\n".join(lines)[start.column :])
        if lost:
            self.faults.add(f"in double quotes, {lost[1]} loses its backslash.", _QUOTE_HINT, place)
        elif _CONTROL.search(event.value):
            self.faults.add("this text holds a control character.", _QUOTE_HINT, place)
        text = LocatedText(_CONTROL.sub(" ", event.value))
        text.is_block = event.style in ("|", ">")
        text.is_null = not event.style and not event.tag and event.value in ("~", "null", "Null", "NULL")
        return text

    def mapping(self, depth: int) -> LocatedMap:
        mapping, own = LocatedMap(), dict[str, Place]()
        children = self.children(depth)
        for key in children:
            if not isinstance(key, str):
                hint = "Put quotes around text that starts with {{ or [."
                raise NoslipError("YAML took this text for a mapping or a list.", hint, place_of(key))
            value = next(children)
            last = next(reversed(own), "")
            if (
                value == ""
                and isinstance(open_ := mapping.get(last), str)
                and open_.count("(") > open_.count(")")
            ):
                # Inside { }, YAML ends a value at the comma of t_cdf(t, df).
                mapping[last] = LocatedText(f"{open_}, {key}")
                mapping[last].place = place_of(open_)
            elif key == "<<":
                for merged in value if isinstance(value, list) else [value]:
                    if not isinstance(merged, dict):
                        raise NoslipError("<< merges only mappings.", "Write <<: *anchor.", place_of(key))
                    mapping.update({name: each for name, each in merged.items() if name not in mapping})
            elif key in own:
                cause = f"the key '{excerpt(key)}' is repeated: it is also on line {own[key].line}."
                self.faults.add(cause, "Remove or rename one of them.", place_of(key))
            else:
                own[key], mapping[key] = place_of(key), value
        return mapping
