"""Givens, data sets and property tables, as a bank's text prints them."""

import re
from collections.abc import Iterable, Sequence

from noslip.core.problem.tables import PropertyTable
from noslip.core.problem.values import Slot
from noslip.core.units.amounts import laid_out
from noslip.core.units.unit import Unit


class Amount(float):
    """In a template, it compares and calculates as the printed number, and prints with its unit."""

    _name: str
    unit: str

    @classmethod
    def of(cls, name: str, value: float, unit: str) -> "Amount":
        amount = cls(value)
        amount._name, amount.unit = name, unit
        return amount

    @property
    def number(self) -> str:
        return str(Slot(self._name, "number"))

    @property
    def cell(self) -> str:
        return str(Slot(self._name, "cell"))

    def __str__(self) -> str:
        return str(Slot(self._name, "printed"))


class DataSet(tuple[Amount, ...]):
    """In a template, it prints its values with one unit, and can be looped over."""

    unit: str
    separator: str
    is_money: bool

    @classmethod
    def of(cls, name: str, values: Iterable[float], unit: Unit, separator: str) -> "DataSet":
        data = cls(Amount.of(f"{name}[{at}]", value, unit.pretty) for at, value in enumerate(values))
        data.unit, data.separator, data.is_money = unit.pretty, separator, bool(unit.currency)
        return data

    @property
    def number(self) -> str:
        return self.separator.join(each.number for each in self)

    def __str__(self) -> str:
        if self.is_money:
            return self.separator.join(map(str, self))
        return self.separator.join([*(each.number for each in self[:-1]), str(self[-1])])


def _heading(title: str, unit: str) -> str:
    return re.sub(r"[|*$\\`\[]", r"\\\g<0>", f"{title} ({unit})" if unit else title)


def _markdown(rows: Sequence[Sequence[str]]) -> str:
    lines = [f"| {' | '.join(row)} |" for row in rows]
    return "\n\n" + "\n".join([lines[0], "|---" * len(rows[0]) + "|", *lines[1:]]) + "\n\n"


def data_table(**columns: DataSet | Amount) -> str:
    """Data sets make a row for each value, and single numbers make one row."""
    if not columns or not all(isinstance(each, DataSet | Amount) for each in columns.values()):
        raise TypeError("table takes data sets or numbers that are given, as in table(Volume=x, Mass=m)")
    cells = [each if isinstance(each, DataSet) else [each] for each in columns.values()]
    if len(set(map(len, cells))) > 1:
        raise TypeError("the columns of a table must have the same count")
    headings = [_heading(title.replace("_", " "), data.unit) for title, data in columns.items()]
    return _markdown([headings, *([each.cell for each in row] for row in zip(*cells, strict=True))])


def property_table(table: PropertyTable, decimal_mark: str) -> str:
    headings = [_heading(title, unit.pretty) for title, unit in zip(table.headings, table.units, strict=True)]

    def shown(cell: str, unit: Unit) -> str:
        if not unit.currency:
            return cell.replace(".", decimal_mark)
        return str(laid_out(cell.lower(), Unit(grouped_as=unit.currency), decimal_mark == ","))

    return _markdown([headings, *(list(map(shown, row, table.units)) for row in table.rows)])
