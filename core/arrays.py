"""Array types. Throughout, one element stands for one variant or one student."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Bools = NDArray[np.bool_]
Ints = NDArray[np.int64]
Columns = Mapping[str, Floats]


def take_rows(columns: Columns, rows: Ints | Bools | slice) -> dict[str, Floats]:
    return {name: column[rows] for name, column in columns.items()}


def first_of_each(values: Floats) -> Ints:
    """Where each different value first stands. As from `np.unique`, without its slow, stable sort."""
    order = values.argsort()
    ordered, is_start = values[order], np.ones(len(values), dtype=np.bool_)
    # NaNs come last, and count as one value.
    is_start[1:] = (ordered[1:] != ordered[:-1]) & ~np.isnan(ordered[:-1])
    return np.minimum.reduceat(order, is_start.nonzero()[0])


def to_figures(values: Floats, figures: int) -> Floats:
    """Halves round away from zero, as by hand, whatever the last bit."""
    with np.errstate(all="ignore"):
        scale = 10.0 ** (figures - 1 - np.floor(np.log10(np.abs(values))))
        rounded = np.sign(values) * np.floor(np.abs(values) * scale + 0.5 + 1e-9) / scale
    return np.where(np.isfinite(rounded), rounded, values)
