"""Tables of properties, and reading between their rows."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from noslip.core.arrays import Floats, Ints
from noslip.core.diagnostics.errors import NoslipError, at, did_you_mean
from noslip.core.frozen import frozen
from noslip.core.problem.located import number_in, place_of
from noslip.core.units.unit import Unit, parse_unit


@frozen()
class PropertyTable:
    name: str
    headings: tuple[str, ...]
    units: tuple[Unit, ...]
    # As written.
    rows: tuple[tuple[str, ...], ...]

    def position_of(self, heading: str) -> int:
        if heading not in self.headings:
            hint = did_you_mean(heading, self.headings, f"Its columns are: {', '.join(self.headings)}.")
            raise NoslipError(f"the table '{self.name}' has no column '{heading}'.", hint, place_of(heading))
        return self.headings.index(heading)


@frozen()
class Lookup:
    """One column against another, in SI, with the known one rising."""

    table: str
    headings: tuple[str, str]
    units: tuple[Unit, Unit]
    known: tuple[float, ...]
    wanted: tuple[float, ...]

    def __call__(self, at: Floats) -> Floats:
        slack = 1e-12 * max(abs(self.known[0]), abs(self.known[-1]))
        inside = (at >= self.known[0] - slack) & (at <= self.known[-1] + slack)
        return np.where(inside, np.interp(at, self.known, self.wanted), np.nan)

    def row_below(self, at: Floats) -> Ints:
        return np.clip(np.searchsorted(self.known, at, "right") - 1, 0, len(self.known) - 2)


def read_property_table(name: str, entry: Mapping[str, Any]) -> PropertyTable:
    units = []
    for text in entry["columns"].values():
        with at(place_of(text)):
            units.append(parse_unit(str(text)))
    for row in entry["rows"]:
        if len(row) != len(units):
            cause = f"this row of '{name}' has {len(row)} values, for {len(units)} columns."
            raise NoslipError(cause, "Give each column a number, with a decimal point.", place_of(row))
    return PropertyTable(name, tuple(entry["columns"]), tuple(units), tuple(map(tuple, entry["rows"])))


def lookup_in(table: PropertyTable, known: str, wanted: str) -> Lookup:
    first, second = table.position_of(known), table.position_of(wanted)
    xs, ys = (
        [table.units[each].to_si(number_in(row[each])) for row in table.rows] for each in (first, second)
    )
    if xs[0] > xs[-1]:
        xs, ys = xs[::-1], ys[::-1]
    if not (np.diff(xs) > 0).all():
        cause = f"the column '{known}' of '{table.name}' does not rise or fall all the way."
        raise NoslipError(cause, "Sort the rows by it, with no value twice.")
    return Lookup(
        table.name, (known, wanted), (table.units[first], table.units[second]), tuple(xs), tuple(ys)
    )
