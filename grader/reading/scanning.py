"""Reads the decimal at the start of many texts at once, a character of each at a time."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from noslip.core.arrays import Bools, Floats, Ints

# In characters. The digits of a shorter decimal make a whole number that a float holds exactly.
_LONGEST = 13


class Decimals(NamedTuple):
    """Such as -12.50, which has the digits 1250, two places and four figures."""

    is_found: Bools
    # -1 or 1.
    signs: Floats
    digits: Floats
    places: Ints
    figures: Ints
    # In characters, with its sign and its point.
    lengths: Ints
    # What follows each.
    rests: list[str]


def leading_decimals(texts: Sequence[str]) -> Decimals:
    """A point is part of one only before a digit."""
    size, whole = len(texts), "\0".join(["", *texts, ""])
    if whole.count("\0") > size + 1:
        return leading_decimals([each.replace("\0", "\ufffd") for each in texts])
    codes = np.frombuffer(whole.encode(errors="replace") + b"\0", np.uint8)
    starts = np.flatnonzero(codes == 0)[:size] + 1
    is_negative, is_rest = codes[starts] == ord("-"), np.ones(len(codes), np.bool_)
    is_rest[starts[is_negative]] = False
    # Whatever is not a digit comes to 10 or more.
    worths, at = codes - np.uint8(ord("0")), starts + is_negative
    is_found = is_going = worths[at + (codes[at] == ord("."))] < 10
    digits, has_point = np.zeros(size), np.zeros(size, np.bool_)
    places, figures = np.zeros((2, size), np.int64)
    for _ in range(_LONGEST):
        worth = worths[at]
        is_digit = is_going & (worth < 10)
        is_point = is_going & ~has_point & (codes[at] == ord(".")) & (worths[at + 1] < 10)
        if not (is_going := is_digit | is_point).any():
            break
        digits = np.where(is_digit, 10 * digits + worth, digits)
        figures += is_digit & (digits > 0)
        places += is_digit & has_point
        has_point |= is_point
        is_rest[at] = ~is_going
        at += is_going
    rests = codes[is_rest].tobytes().decode().split("\0")[1 : size + 1]
    return Decimals(is_found & ~is_going, 1.0 - 2 * is_negative, digits, places, figures, at - starts, rests)
