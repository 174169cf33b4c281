"""A question's reference, such as N2F87E1-3-017: the export's code, the problem, and the variant."""

import re

from noslip.core.patterns import pattern

REFERENCE = pattern(r"Ref:\s*(N[0-9A-F]{6}-[0-9]+-[0-9]+)", re.IGNORECASE)


def code_of(reference: str) -> str:
    return reference.partition("-")[0].upper()
