"""A plot of a student's own numbers, as its author defined it."""

from typing import Literal

from noslip.core.formula.tree import Node
from noslip.core.frozen import frozen
from noslip.core.units.unit import Unit

PlotKind = Literal["plot", "histogram", "scatter"]


@frozen()
class PlotAxis:
    label: str
    unit: Unit


@frozen()
class Plot:
    kind: PlotKind
    # A curve's formula, a histogram's data, or a scatter's two sets of data.
    formulas: tuple[Node, ...]
    across: PlotAxis
    up: PlotAxis
    # All that it is worked from, which a student can therefore see.
    shows: tuple[str, ...]
    # For a curve: the name that varies, and its two ends in SI.
    variable: str = ""
    ends: tuple[Node, ...] = ()
