"""Whether a document fits its schema. jsonschema says what is wrong, but takes long to load."""

import re
from typing import Any

from noslip.core.diagnostics.errors import excerpt
from noslip.core.problem.located import is_number, number_in
from noslip.core.problem.shapes import Schema

# YAML is read with every scalar as text, so nothing has the type "number".
_TYPES = {"object": dict, "array": list, "string": str}


def is_boolean(value: Any) -> bool:
    return str(value).lower() in ("true", "false", "yes", "no", "on", "off")


def number_fault(value: Any, schema: Schema) -> str:
    """Our schemas have a pattern only for text that spells a number."""
    low, high = schema.get("minimum", -1e308), schema.get("maximum", 1e308)
    if isinstance(value, str) and not is_number(value):
        return f"'{excerpt(value)}' is not a number"
    if isinstance(value, str) and not low <= number_in(value) <= high:
        span = f"from {low:g} to {high:g}" if "maximum" in schema else f"at least {low:g}"
        return f"{value} is out of range: it must be {span}"
    return ""


def conforms(value: Any, schema: Schema) -> bool:
    return all(_meets(value, keyword, schema) for keyword in schema)


def _meets(value: Any, keyword: str, schema: Schema) -> bool:
    rule, entries = schema[keyword], value if isinstance(value, dict) else {}
    match keyword:
        case "$schema" | "description" | "minimum" | "maximum":
            return True
        case "type":
            return any(
                is_boolean(value) if name == "boolean" else isinstance(value, _TYPES.get(name, ()))
                for name in ([rule] if isinstance(rule, str) else rule)
            )
        case "enum":
            return value in rule
        case "pattern":
            return not number_fault(value, schema)
        case "items":
            return not isinstance(value, list) or all(conforms(each, rule) for each in value)
        case "minItems" | "minProperties":
            return not isinstance(value, list if keyword == "minItems" else dict) or len(value) >= rule
        case "maxItems" | "maxProperties":
            return not isinstance(value, list if keyword == "maxItems" else dict) or len(value) <= rule
        case "required":
            return not isinstance(value, dict) or all(key in value for key in rule)
        case "properties":
            return all(conforms(each, rule[key]) for key, each in entries.items() if key in rule)
        case "patternProperties":
            return all(
                conforms(each, rule[pattern])
                for pattern in rule
                for key, each in entries.items()
                if re.search(pattern, key)
            )
        case "additionalProperties":
            known, patterns = schema.get("properties", ()), schema.get("patternProperties", ())
            return all(
                isinstance(rule, dict) and conforms(each, rule)
                for key, each in entries.items()
                if key not in known and not any(re.search(pattern, key) for pattern in patterns)
            )
    return False  # A keyword that is not known here is left to jsonschema.
