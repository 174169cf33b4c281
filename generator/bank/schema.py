"""The formats, as JSON Schema. The loader validates against these, and `noslip schema` prints them."""

from typing import Any

from generator import limits

FORMAT = 1
Schema = dict[str, Any]


def _text(description: str) -> Schema:
    return {"type": ["string", "number", "boolean"], "description": description}


def _number(description: str, **bounds: float) -> Schema:
    # YAML 1.1 tools read 1e-3 as text, so text that spells a number is let through.
    pattern = r"^[-+−]?[0-9._]+([eE][-+−]?[0-9]+)?$"
    return {"type": ["number", "string"], "pattern": pattern, "description": description, **bounds}


def _keys(description: str, properties: Schema, required: tuple[str, ...] = ()) -> Schema:
    keys = {"type": "object", "description": description, "properties": properties}
    return keys | {"additionalProperties": False, "required": list(required)}


def _named(description: str, each: Schema, most: int = limits.NAMES_IN_PROBLEM) -> Schema:
    return {"type": "object", "description": description, "additionalProperties": each, "maxProperties": most}


def _list(description: str, each: Schema, **bounds: int) -> Schema:
    return {"type": "array", "description": description, "items": each, **bounds}


def _or_text(schema: Schema) -> Schema:
    return schema | {"type": [schema["type"], "string", "number", "boolean"]}


_FORMAT = _number("The version of the file format: 1.")
_UNIT = _text("A unit, such as kPa, m^3/s or W/(m^2*K).")
_CREDIT = _number("The fraction of the part's marks that is kept.", minimum=0, maximum=1)
_FEEDBACK = _text("What the student is told.")
_RANGE = {
    "from": _number("The lowest value."),
    "to": _number("The highest value."),
    "step": _number("The gap between values."),
    "unit": _UNIT,
}
_QUANTITY = _or_text(
    _keys("A number and its unit.", {"value": _number("The number."), "unit": _UNIT}, ("value",))
)
_CONSTANTS = _named("Values that are the same for everyone, such as g: 9.81 m/s^2.", _QUANTITY)
_COMPANIONS = _named("The givens that go with this word.", _or_text(_keys("A value or a range.", _RANGE)), 20)
_GIVEN = _or_text(
    _keys(
        "A range, a list, or one fixed value.",
        _RANGE
        | {
            "plus": _text("An earlier given, to which the drawn value is added."),
            "value": _number("One value, the same for everyone."),
            "one_of": {
                "type": ["array", "object"],
                "description": "Numbers, words, or words with the givens that go with each.",
                "items": _text("A number or a word."),
                "additionalProperties": _COMPANIONS,
                "minItems": 1,
                "minProperties": 1,
            },
        },
    )
)
_STEP = _or_text(
    _keys(
        "A formula, or an equation to solve.",
        {
            "formula": _text("The formula, in SI values."),
            "solve": _text("An equation in this step's name."),
            "between": _list("The bounds of the root, in SI.", _text("A bound."), minItems=2, maxItems=2),
            "unit": _text("The unit of an empirical formula's result. Skips the dimension check."),
            "note": _text("A sentence for the worked solution."),
        },
    )
)
_OPTION = _or_text(
    _keys(
        "When this option is the answer: a condition, true or false.",
        {
            "when": _text("A condition, true or false (the default)."),
            "slip": _text("A name for the slip behind this wrong option."),
            "credit": _CREDIT,
            "feedback": _FEEDBACK,
        },
    )
)
_PART = _or_text(
    _keys(
        "One thing that is asked.",
        {
            "text": _text("What is asked for."),
            "unit": _UNIT,
            "marks": _number("1 by default.", minimum=0, maximum=1000),
            "tolerance": _text("Relative (1%, the default) or absolute (0.05 m, or a bare number)."),
            "figures": _number("The significant figures required.", minimum=1, maximum=12),
            "step": _text("The step that is asked, if it is not the part's own name."),
            "choices": _named("Each option, and when it holds.", _OPTION, limits.OPTIONS_IN_CHOICE)
            | {"minProperties": 2},
            "shuffle": {"type": "boolean", "description": "Shuffle the options (the default)."},
            "formula_in": _list("The names that a typed formula may use.", _text("A name."), minItems=1),
        },
    )
)
_SLIP = _keys(
    "A mistake that students make.",
    {
        "instead": _named("The steps or givens that it replaces.", _STEP) | {"minProperties": 1},
        "credit": _CREDIT,
        "feedback": _FEEDBACK,
    },
    ("instead",),
)
_EXAMPLE = _keys(
    "A worked case, which `noslip check` runs.",
    {
        "given": _named("Values, bare in the given's unit or with a unit.", _text("A value.")),
        "answers": _named("What each part must come to.", _text("An answer.")) | {"minProperties": 1},
        "slip": _text("The slip that these answers result from."),
    },
    ("answers",),
)
PROBLEM = _keys(
    "One problem.",
    {
        "id": _text("The name by which an assignment picks it."),
        "title": _text("A heading."),
        "tags": _or_text(_list("Labels for `noslip list` and Moodle.", _text("A tag."))),
        "constants": _CONSTANTS,
        "given": _named("The values that vary between students.", _GIVEN),
        "symbols": _named("Names with a unit but no number, for formula parts.", _UNIT),
        "steps": _named("The working.", _STEP),
        "require": _or_text(_list("Conditions on every variant.", _text("A condition."), maxItems=50)),
        "text": _text("The statement: Markdown with $maths$ and {{ given }}."),
        "figure": _keys(
            "An image, or an SVG template.",
            {"file": _text("A PNG, JPEG or SVG in the bank's folder."), "alt": _text("What it shows.")},
            ("file", "alt"),
        ),
        "typeset": _named("LaTeX for a name, such as dp: \\Delta p.", _text("LaTeX.")),
        "ask": _named("The parts, in order.", _PART, limits.PARTS_IN_PROBLEM) | {"minProperties": 1},
        "slips": _named("Mistakes to recognise.", _SLIP, limits.SLIPS_IN_PROBLEM),
        "examples": _list("The problem's own tests.", _EXAMPLE, maxItems=100),
    },
    ("id", "text", "ask"),
)
_DIALECT = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
BANK: Schema = _DIALECT | _keys(
    "A noslip bank of problems.",
    {
        "format": _FORMAT,
        "title": _text("The bank's topic."),
        "constants": _CONSTANTS,
        "problems": _list("The problems.", PROBLEM, minItems=1, maxItems=limits.PROBLEMS_IN_BANK),
    },
    ("format", "problems"),
)
BANK["patternProperties"] = {"^(x-|_|\\.)": {"description": "Ignored: a place to define YAML anchors."}}
_REFERENCE = _text("A shipped problem's id, or FILE:ID.")
_ENTRY = _or_text(
    _keys(
        "A problem, or a pool from which each student gets some.",
        {"pick": _number("How many each student gets.", minimum=1), "from": _list("The pool.", _REFERENCE)},
        ("pick", "from"),
    )
)
ASSIGNMENT: Schema = _DIALECT | _keys(
    "A noslip assignment.",
    {
        "format": _FORMAT,
        "title": _text("The heading of every sheet."),
        "seed": _text("Any text that students don't know."),
        "instructions": _text("Markdown for the top of every sheet."),
        "carried": _number("The fraction of its marks that a carried answer keeps.", minimum=0, maximum=1),
        "problems": _list(
            "The problems, in order.", _ENTRY, minItems=1, maxItems=limits.PROBLEMS_IN_ASSIGNMENT
        ),
    },
    ("format", "seed", "problems"),
)
