"""Checks a file's shape against its schema, in words that a teacher can act on."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any

from noslip.core.diagnostics.errors import Faults, NoslipError, did_you_mean, excerpt
from noslip.core.problem.located import is_number, number_in, place_of
from noslip.core.problem.shapes import Schema
from noslip.generator.loading.conformity import conforms, is_boolean, number_fault
from noslip.generator.loading.schema import FORMAT

_SHAPES = {"object": "entries like `name: value`", "array": "a list", "string": "a single value"}
_MAY_BE_EMPTY = (
    "constants",
    "given",
    "steps",
    "require",
    "tags",
    "slips",
    "methods",
    "examples",
    "typeset",
    "symbols",
)


@cache
def _validator_class() -> Any:
    import jsonschema

    def number_check(_: Any, __: Any, value: Any, schema: Schema) -> Iterator[jsonschema.ValidationError]:
        if fault := number_fault(value, schema):
            yield jsonschema.ValidationError(fault)

    base = jsonschema.Draft202012Validator
    types = base.TYPE_CHECKER.redefine("boolean", lambda _, value: is_boolean(value))
    extend: Any = jsonschema.validators.extend
    return extend(base, {"pattern": number_check}, type_checker=types)


def require_known_format(document: Any) -> None:
    if not isinstance(document, dict):
        hint = "It starts with `format: 1`. `noslip init DIR` writes examples."
        raise NoslipError("this is not a bank or an assignment.", hint, place_of(document))
    version = document.get("format", str(FORMAT))
    if not is_number(version) or number_in(version) != FORMAT:
        raise NoslipError(
            f"this file is in format {excerpt(str(version))}, and this noslip reads format {FORMAT}.",
            "Upgrade noslip if the file is from a newer version. Otherwise write `format: 1`.",
            place_of(version),
        )


def validate(document: Any, schema: Schema, faults: Faults) -> bool:
    """Adds the document's faults, and says whether it is still whole enough to build."""
    _mend_keys(document, schema, faults)
    if conforms(document, schema):
        return True
    errors = list(_validator_class()(schema).iter_errors(document))
    for error in errors:
        name = next((f"'{key}'" for key in reversed(error.path) if isinstance(key, str)), "this entry")
        hint = error.schema.get("description", "")
        if error.validator == "required":
            missing = ", ".join(f"'{key}'" for key in error.validator_value if key not in error.instance)
            cause, hint = f"{name} has no {missing}.", f"Add {missing}, or check its indent."
        elif error.validator == "type":
            wanted = error.validator_value
            shape = _SHAPES.get(wanted if isinstance(wanted, str) else wanted[0], "a number, true or false")
            cause, hint = f"{name} must be {shape}.", f"Check the indent, and quote text with a colon. {hint}"
        elif error.validator == "enum":
            words = [each for each in error.validator_value if isinstance(each, str)]
            cause = f"{name} must be {' or '.join(words)}."
        elif error.validator == "pattern":
            cause, hint = f"{name}: {error.message}.", f"{hint} Write a plain number, like 0.25 or 1e-3."
        else:
            bound = "at least" if error.validator.startswith("min") else "no more than the limit of"
            cause = f"{name} must have {bound} {error.validator_value} entries."
        faults.add(cause, hint, place_of(error.instance))
    return not errors


def _mend_keys(value: Any, schema: Schema, faults: Faults) -> None:
    """Reports unknown keys and takes them out, so that the rest of the file can still be checked."""
    if isinstance(value, list) and "items" in schema:
        for item in value:
            _mend_keys(item, schema["items"], faults)
    if not isinstance(value, dict):
        return
    known, others = schema.get("properties", {}), schema.get("additionalProperties", {})
    for key, item in list(value.items()):
        if any(re.match(pattern, key) for pattern in schema.get("patternProperties", ())):
            continue
        if key in known and key in _MAY_BE_EMPTY and item in ("", "~", "null"):
            del value[key]
        elif key in known or others is not False:
            _mend_keys(item, known.get(key, others), faults)
        else:
            del value[key]
            hint = did_you_mean(key, known)
            if hint and (meant := hint.split("'")[1]) not in value:
                value[meant] = item
            elif item == "":
                hint = "Inside { }, put quotes around text that holds a comma."
            hint = hint or f"Check its indent. The keys here are: {', '.join(known)}."
            faults.add(f"unknown key '{excerpt(key)}'.", hint, place_of(key))
