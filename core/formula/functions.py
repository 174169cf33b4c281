"""The operators and functions of a formula. A new one is one entry here."""

from collections.abc import Callable
from dataclasses import replace
from enum import IntEnum
from functools import reduce
from typing import Any, Literal

import numpy as np

from noslip.core.arrays import to_figures
from noslip.core.formula import statistics
from noslip.core.formula.statistics import special
from noslip.core.frozen import frozen

# pure: numbers in and out. same: keeps its arguments' dimension. ratio: like things in, a number out.
# compared: as ratio, but a bare number is in SI. truth: no dimension to check.
# first: that of the first argument, with pure numbers after it. cases: that of every outcome.
DimensionRule = Literal[
    "pure",
    "same",
    "ratio",
    "root2",
    "root3",
    "product",
    "quotient",
    "power",
    "compared",
    "truth",
    "first",
    "cases",
]


class Binding(IntEnum):
    """From loosest to tightest. The parser finds comparisons, sums and products by this."""

    LOGIC = 0
    COMPARISON = 1
    SUM = 2
    PRODUCT = 3
    POWER = 4


@frozen()
class Operator:
    compute: Callable[..., Any]
    binding: Binding
    dimension: DimensionRule
    # With @0@ and @1@ for its operands.
    latex: str
    # For each operand, the operators that are typeset in brackets there.
    brackets: tuple[tuple[str, ...], ...] = ((), ())


@frozen()
class Function:
    compute: Callable[..., Any]
    dimension: DimensionRule = "pure"
    fewest: int = 1
    most: int = 1
    # With @all@ for its arguments. If empty, SymPy's notation for the name, or else the name upright.
    latex: str = ""
    # Given one argument, it turns a data set into a single number.
    reduces: bool = False


def _equal(a: Any, b: Any) -> Any:
    # Machines differ in the last bit, which must not decide which side of `Re < 2000` a draw is on.
    return np.abs(a - b) <= 1e-12 * np.minimum(np.abs(a), np.abs(b))


def _comparison(compute: Callable[[Any, Any], Any], sign: str) -> Operator:
    return Operator(compute, Binding.COMPARISON, "compared", f"@0@ {sign} @1@")


def _first_that_holds(*args: Any) -> Any:
    """Conditions and outcomes in turn, then what is left."""
    result = args[-1]
    for condition, outcome in zip(args[-3::-2], args[-2::-2], strict=True):
        result = np.where(condition, outcome, result)
    return result


def _round(x: Any, places: Any = 0.0) -> Any:
    scale = 10.0**places
    return np.sign(x) * np.floor(np.round(np.abs(x) * scale, 10) + 0.5) / scale


def _named(name: str) -> str:
    return rf"\operatorname{{{name}}}\left(@all@\right)"


def _reducer(name: str, compute: Callable[..., Any], dimension: DimensionRule = "same") -> Function:
    # A data set's values run down the first axis.
    return Function(lambda x: compute(np.atleast_2d(x), axis=0), dimension, latex=_named(name), reduces=True)


def _extreme(name: str, pick: np.ufunc) -> Function:
    def compute(*xs: Any) -> Any:
        return reduce(pick, xs if len(xs) > 1 else np.atleast_2d(xs[0]))

    return Function(compute, "same", 1, 50, rf"\{name}\left(@all@\right)", reduces=True)


def _total(x: Any, axis: int) -> Any:
    """In order, since NumPy's own grouping depends on the size of the class."""
    return np.add.accumulate(x, axis)[-1]


def _spread(x: Any, lost: int) -> Any:
    return np.sqrt(_total((x - _total(x, 0) / len(x)) ** 2, 0) / np.float64(len(x) - lost))


def _quartile(name: str, direction: int) -> Function:
    """Tukey's hinge: the median of one half, which includes the middle value of an odd count."""
    return _reducer(
        name,
        lambda x, axis: np.where(
            np.isnan(x).any(axis), np.nan, np.median(np.sort(x, axis)[::direction][: (len(x) + 1) // 2], axis)
        ),
    )


def _statistical(compute: Callable[..., Any], arguments: int, latex: str) -> Function:
    return Function(
        compute, "pure", arguments, arguments, latex if "@" in latex else latex + r"\left(@all@\right)"
    )


_SUMS = ("+", "-", "neg")
OPERATORS = {
    "+": Operator(np.add, Binding.SUM, "same", "@0@ + @1@", ((), ("neg",))),
    "-": Operator(np.subtract, Binding.SUM, "same", "@0@ - @1@", ((), _SUMS)),
    "neg": Operator(np.negative, Binding.SUM, "same", "-@0@", (_SUMS,)),
    "*": Operator(np.multiply, Binding.PRODUCT, "product", "@0@ @times@ @1@", (("+", "-"), _SUMS)),
    "/": Operator(np.divide, Binding.PRODUCT, "quotient", r"\frac{@0@}{@1@}"),
    "^": Operator(np.power, Binding.POWER, "power", "@0@^{@1@}"),
    "<": _comparison(lambda a, b: (a < b) & ~_equal(a, b), "<"),
    ">": _comparison(lambda a, b: (a > b) & ~_equal(a, b), ">"),
    "<=": _comparison(lambda a, b: (a < b) | _equal(a, b), r"\le"),
    ">=": _comparison(lambda a, b: (a > b) | _equal(a, b), r"\ge"),
    "==": _comparison(_equal, "="),
    "!=": _comparison(lambda a, b: ~_equal(a, b), r"\ne"),
    "and": Operator(np.logical_and, Binding.LOGIC, "truth", r"@0@ \text{ and } @1@", (("or",), ("or",))),
    "or": Operator(np.logical_or, Binding.LOGIC, "truth", r"@0@ \text{ or } @1@"),
    "not": Operator(np.logical_not, Binding.LOGIC, "truth", r"\text{not }\left(@0@\right)"),
    "true": Operator(lambda: np.True_, Binding.LOGIC, "truth", r"\text{true}"),
    "false": Operator(lambda: np.False_, Binding.LOGIC, "truth", r"\text{false}"),
    # Written as a step's `cases`, and typeset there.
    "cases": Operator(_first_that_holds, Binding.LOGIC, "cases", ""),
    # In no bank: it is how a student's rough working is followed.
    "three_figures": Operator(lambda x: to_figures(x, 3), Binding.LOGIC, "same", "@0@"),
}
# The operators that are typed as signs. The others are words, or have no spelling of their own.
SIGNS = {op: each.binding for op, each in OPERATORS.items() if not op.isalpha()}

FUNCTIONS = {
    "sqrt": Function(np.sqrt, "root2", latex=r"\sqrt{@0@}"),
    "cbrt": Function(np.cbrt, "root3"),
    "exp": Function(np.exp, latex=r"\exp\left(@all@\right)"),
    "log": Function(np.log),
    "ln": Function(np.log, latex=r"\ln{\left(@all@ \right)}"),
    "log10": Function(np.log10, latex=r"\log_{10}\left(@all@\right)"),
    "log2": Function(np.log2, latex=r"\log_{2}\left(@all@\right)"),
    "sin": Function(np.sin),
    "cos": Function(np.cos),
    "tan": Function(np.tan),
    "asin": Function(np.arcsin),
    "acos": Function(np.arccos),
    "atan": Function(np.arctan),
    "atan2": Function(np.arctan2, "ratio", 2, 2, _named("atan2")),
    "sinh": Function(np.sinh),
    "cosh": Function(np.cosh),
    "tanh": Function(np.tanh),
    "asinh": Function(np.arcsinh),
    "acosh": Function(np.arccosh),
    "atanh": Function(np.arctanh),
    "abs": Function(np.abs, "same", latex=r"\left|{@all@}\right|"),
    "sign": Function(np.sign, "ratio"),
    # Rounded first, so that 0.3 / 0.1 counts as 3.
    "floor": Function(lambda x: np.floor(np.round(x, 10))),
    "ceil": Function(lambda x: np.ceil(np.round(x, 10)), latex=r"\left\lceil{@all@}\right\rceil"),
    "round": Function(_round, "first", 1, 2),
    "hypot": Function(lambda *xs: reduce(np.hypot, xs), "same", 2, 50),
    "min": _extreme("min", np.minimum),
    "max": _extreme("max", np.maximum),
    "sum": replace(_reducer("sum", _total), latex=r"\sum\left(@all@\right)"),
    "mean": _reducer("mean", lambda x, axis: _total(x, axis) / len(x)),
    "median": _reducer("median", np.median),
    "lower_quartile": _quartile("Q1", 1),
    "upper_quartile": _quartile("Q3", -1),
    "stdev": _reducer("stdev", lambda x, axis: _spread(x, 1)),
    "pstdev": _reducer("pstdev", lambda x, axis: _spread(x, 0)),
    "count": _reducer("count", lambda x, axis: np.full(x.shape[1], float(len(x))), "ratio"),
    "normal_cdf": _statistical(lambda z: special().ndtr(z), 1, r"\Phi"),
    "normal_inv": _statistical(lambda p: special().ndtri(p), 1, r"\Phi^{-1}"),
    "t_cdf": _statistical(lambda t, df: special().stdtr(df, t), 2, "F_{t}"),
    "t_inv": _statistical(lambda p, df: special().stdtrit(df, p), 2, "F_{t}^{-1}"),
    "chi2_cdf": _statistical(lambda x, df: special().chdtr(df, np.maximum(x, 0)), 2, r"F_{\chi^2}"),
    "chi2_inv": _statistical(lambda p, df: 2 * special().gammaincinv(df / 2, p), 2, r"F_{\chi^2}^{-1}"),
    "binomial_pmf": _statistical(statistics.binomial_pmf, 3, r"P_{\mathrm{bin}}"),
    "binomial_cdf": _statistical(statistics.binomial_cdf, 3, r"F_{\mathrm{bin}}"),
    "poisson_pmf": _statistical(statistics.poisson_pmf, 2, r"P_{\mathrm{Poisson}}"),
    "poisson_cdf": _statistical(statistics.poisson_cdf, 2, r"F_{\mathrm{Poisson}}"),
    "erf": _statistical(lambda x: special().erf(x), 1, _named("erf")),
    "factorial": _statistical(statistics.factorial, 1, r"\left(@0@\right)!"),
    "choose": _statistical(statistics.choose, 2, r"\binom{@0@}{@1@}"),
}
APPLICABLE: dict[str, Operator | Function] = {**OPERATORS, **FUNCTIONS}
SPELLINGS = {"arcsin": "asin", "arccos": "acos", "arctan": "atan", "arctan2": "atan2"}
