"""The ways in which one formula is miswritten. They are general edits of its tree, never rules for a problem.

A cost says how rare a slip is: each unit is roughly half as common again. They are our judgement.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from noslip.core.formula.evaluate import constant_value
from noslip.core.formula.functions import OPERATORS, Binding
from noslip.core.formula.tree import (
    PI,
    Apply,
    Name,
    Node,
    Number,
    apply,
    formula_text,
    names_in,
    number,
    walk,
)

ONE = number(1)
# A factor that multiplies (1) or divides (-1), or a term that is added or subtracted.
Signed = list[tuple[Node, int]]
_DEGREE = apply("/", PI, number(180))
EACH_TERM = "+each"
_MISTAKEN_FOR = {
    "sin": {"cos": 2, "tan": 4},
    "cos": {"sin": 2, "tan": 5},
    "tan": {"sin": 4, "cos": 5},
    "asin": {"acos": 3, "atan": 4},
    "acos": {"asin": 3, "atan": 5},
    "atan": {"asin": 4, "acos": 5},
    "ln": {"log10": 2},
    "log": {"log10": 2},
    "log10": {"ln": 2},
    "stdev": {"pstdev": 1},
    "pstdev": {"stdev": 1},
    "mean": {"median": 4, "sum": 3},
    "median": {"mean": 2},
    "sum": {"mean": 4},
    "cbrt": {"sqrt": 3},
    "binomial_pmf": {"binomial_cdf": 3},
    "binomial_cdf": {"binomial_pmf": 2},
    "poisson_pmf": {"poisson_cdf": 3},
    "poisson_cdf": {"poisson_pmf": 2},
}
_FAMILIES = dict.fromkeys(("sin", "cos", "tan", "asin", "acos", "atan"), "trig")
_FAMILIES |= dict.fromkeys(("ln", "log", "log10"), "log")


class Rewrite(NamedTuple):
    cost: float
    formula: Node
    # With no subject after the colon, the step's name is put there.
    label: str
    # A key of reports/causes.py, and what its words refer to.
    kind: str
    subjects: tuple[Node | str, ...] = ()


def subject_of(node: Node) -> str:
    return (names_in(node) or (formula_text(node),))[0]


def _chain(node: Node, together: str, apart: str, sign: int = 1) -> Signed:
    if isinstance(node, Apply) and node.op in (together, apart):
        left, right = node.args
        return _chain(left, together, apart, sign) + _chain(
            right, together, apart, sign if node.op == together else -sign
        )
    return [(node, sign)]


def factors_of(node: Node) -> Signed:
    return _chain(node, "*", "/")


def product(factors: Signed) -> Node:
    sides: dict[int, Node] = {}
    for node, sign in factors:
        if not (isinstance(node, Number) and node == ONE):
            sides[sign] = Apply("*", (sides[sign], node)) if sign in sides else node
    return Apply("/", (sides.get(1, ONE), sides[-1])) if -1 in sides else sides.get(1, ONE)


def _total(terms: Signed) -> Node:
    terms = terms if terms[0][1] > 0 else sorted(terms, key=lambda term: -term[1])
    node = terms[0][0] if terms[0][1] > 0 else apply("neg", terms[0][0])
    for term, sign in terms[1:]:
        node = apply("+" if sign > 0 else "-", node, term)
    return node


def raised(base: Node, power: float) -> Node:
    return base if power == 1 else apply("sqrt", base) if power == 0.5 else apply("^", base, number(power))


def _power_of(node: Node) -> tuple[Node, float] | None:
    if isinstance(node, Apply) and node.op in ("sqrt", "cbrt"):
        return node.args[0], 1 / (2 + (node.op == "cbrt"))
    if isinstance(node, Apply) and node.op == "^" and not names_in(node.args[1]):
        exponent = node.args[1]
        power = exponent.value if isinstance(exponent, Number) else constant_value(exponent)
        return (node.args[0], power) if math.isfinite(power) and power else None
    return None


def _is_sum(node: Node) -> bool:
    return isinstance(node, Apply) and node.op in ("+", "-")


def _change_in(node: Node) -> tuple[Node, int] | None:
    """For 1 + x or 1 - x: the x and its sign."""
    terms = _chain(node, "+", "-")
    return terms[terms[0] == (ONE, 1)] if len(terms) == 2 and (ONE, 1) in terms else None


def _with(items: Signed, at: int, *new: tuple[Node, int]) -> Signed:
    return [*items[:at], *new, *items[at + 1 :]]


def rewrites(node: Node) -> Iterator[Rewrite]:
    """Every single edit of this tree."""
    if not isinstance(node, Apply):
        return
    for ops, own, rebuild in ((("*", "/"), _of_product, product), (("+", "-"), _of_sum, _total)):
        if node.op in ops:
            items = _chain(node, *ops)
            yield from own(items)
            for at, (item, sign) in enumerate(items):
                for each in rewrites(item):
                    yield each._replace(formula=rebuild(_with(items, at, (each.formula, sign))))
            return
    if node.op in OPERATORS and OPERATORS[node.op].binding < Binding.SUM and node.op != "cases":
        return
    power = _power_of(node)
    yield from _of_power(*power) if power else _of_function(node)
    if node.op == "^" and (change := _change_in(node.args[0])):
        simple = _total([(ONE, 1), (apply("*", node.args[1], change[0]), change[1])])
        yield Rewrite(4, simple, f"power:{subject_of(change[0])}", "not-compounded", (change[0],))
    for at, arg in enumerate(node.args[:1] if power else node.args):
        for each in rewrites(arg):
            yield each._replace(formula=Apply(node.op, (*node.args[:at], each.formula, *node.args[at + 1 :])))


def _of_product(factors: Signed) -> Iterator[Rewrite]:
    named = [at for at, (node, _) in enumerate(factors) if names_in(node)]
    numbers = [each for at, each in enumerate(factors) if at not in named and each[0] != ONE]
    rest = [factors[at] for at in named]
    for at, (node, sign) in enumerate(factors):
        if node == ONE:
            continue
        bare = node.args[0] if isinstance(node, Apply) and node.op == "neg" else node
        kept = [(apply("neg", ONE), sign)] * (bare is not node)
        subject, is_trig = subject_of(bare), isinstance(node, Apply) and node.op in ("sin", "cos")
        cost: float = 2 if at not in named or is_trig else 3 if len(names_in(node)) == 1 else 4
        cost += 3 * (named == [at])  # Few leave out the only quantity in a line.
        yield Rewrite(cost, product(_with(factors, at, *kept)), f"omitted:{subject}", "omitted", (bare,))
        flipped = "divided" if sign > 0 else "multiplied"
        cost = (3 if len(factors) <= 3 else 4) + (at not in named or at == 0) + 0.4 * sign
        yield Rewrite(
            cost, product(_with(factors, at, (node, -sign))), f"operation:{subject}", flipped, (node,)
        )
        if at in named and not _power_of(node):
            for power, cost in ((2, 5), (0.5, 6), (3, 8)):
                new = product(_with(factors, at, (raised(node, power), sign)))
                yield Rewrite(cost, new, f"power:{subject}", "power", (node, f"{power:g}", "1"))
        if at in named and at and len(named) > 1:
            new = apply("+" if sign > 0 else "-", product(_with(factors, at)), node)
            kind = "added" if sign > 0 else "subtracted"
            yield Rewrite(4.5 if len(factors) == 2 else 7.5, new, f"operation:{subject}", kind, (node,))
        if _is_sum(node) and len(factors) > 1:
            yield from _unbracketed(factors, at)
        if (change := _change_in(node)) and isinstance(change[0], Name):
            other_way = apply("-" if change[1] > 0 else "+", ONE, change[0])
            new = product(_with(factors, at, (other_way, -sign)))
            yield Rewrite(4, new, f"base:{subject}", "wrong-base", (change[0],))
        for other in named if (found := _power_of(node)) else ():
            if found and other != at and not _power_of(factors[other][0]):
                moved = _with(
                    _with(factors, at, (found[0], sign)),
                    other,
                    (raised(factors[other][0], found[1]), factors[other][1]),
                )
                yield Rewrite(
                    4.2, product(moved), f"power:{subject}", "moved-power", (found[0], factors[other][0])
                )
                both = _with(factors, other, (raised(factors[other][0], found[1]), factors[other][1]))
                yield Rewrite(
                    5.5,
                    product(both),
                    f"brackets:{subject}",
                    "power",
                    (factors[other][0], f"{found[1]:g}", "1"),
                )
    if len(numbers) > 1 and rest:
        constant = product([(node, sign * numbers[0][1]) for node, sign in numbers])
        yield Rewrite(3, product(rest), f"omitted:{formula_text(constant)}", "omitted", (constant,))
        new = product(rest + [(node, -sign) for node, sign in numbers])
        yield Rewrite(4, new, "operation:", "divided" if numbers[0][1] > 0 else "multiplied", (constant,))
    if named and any(sign < 0 for _, sign in factors):
        whole = product([(node, -sign) for node, sign in factors])
        yield Rewrite(
            2.5 if {sign for _, sign in rest} == {1, -1} and len(rest) == 2 else 4,
            whole,
            "inverted:",
            "inverted",
            (product(factors),),
        )
        if numbers and len(rest) > 1:
            yield Rewrite(
                4,
                product(numbers + [(node, -sign) for node, sign in rest]),
                "inverted:",
                "inverted",
                (product(rest),),
            )
        for above, below in ((a, b) for a in named for b in named if factors[a][1] > 0 > factors[b][1]):
            swapped = _with(_with(factors, above, (factors[above][0], -1)), below, (factors[below][0], 1))
            ratio = apply("/", factors[above][0], factors[below][0])
            yield Rewrite(4.5, product(swapped), "inverted:", "inverted", (ratio,))
            if len(factors) == len(named) == 3 and sum(sign for _, sign in factors) == 1:
                yield Rewrite(5, _total(factors), "operation:", "difference-for-ratio", ratio.args)
            for power, cost in ((2, 5), (0.5, 5.5)):
                new = product(_with(_with(factors, above, (raised(ratio, power), 1)), below, (ONE, 1)))
                yield Rewrite(cost, new, f"power:{subject_of(ratio)}", "power", (ratio, f"{power:g}", "1"))


def _unbracketed(factors: Signed, at: int) -> Iterator[Rewrite]:
    (node, sign), others = factors[at], _with(factors, at)
    terms = _chain(node, "+", "-")
    for position, (term, own) in enumerate(terms):
        alone = _with(terms, position, (product([*others, (term, sign)]), own))
        cost = 3.5 if position == (0 if at else len(terms) - 1) else 5.5
        yield Rewrite(cost, _total(alone), "brackets:", "unbracketed", (node,))
    if sign < 0:
        split = _total([(product([*others, (term, -1)]), own) for term, own in terms])
        yield Rewrite(4, split, "brackets:", "split", (node,))


def _of_sum(terms: Signed) -> Iterator[Rewrite]:
    whole = _total(terms)
    if not names_in(whole):
        return
    for at, (node, sign) in enumerate(terms):
        subject = (names_in(node) or ("",))[0]
        if at or len(terms) > 2:
            kind = "sign-subtracted" if sign > 0 else "sign-added"
            yield Rewrite(2, _total(_with(terms, at, (node, -sign))), f"sign:{subject}", kind, (node,))
        rest = _with(terms, at)
        yield Rewrite(
            2 if at else 2.5, _total(rest if len(rest) > 1 else [(rest[0][0], 1)]), "term:", "term", (node,)
        )
        if len(rest) == 1 and rest[0][1] < 0:
            yield Rewrite(5, _total(rest), "term:", "term", (node,))
        for scale, cost in ((2, 5.5), (0.5, 5.5), (1000, 5), (0.001, 5)):
            new = _total(_with(terms, at, (apply("*", number(scale), node), sign)))
            yield Rewrite(
                cost,
                new,
                "factor:" if 0.1 < scale < 10 else "mixed:",
                "term-scaled" if 0.1 < scale < 10 else "mixed",
                (node, f"{scale:g}"),
            )
        for factor, own in factors_of(node) if len(terms) == 2 and len(factors_of(node)) > 1 else ():
            other = (product([*factors_of(terms[1 - at][0]), (factor, own)]), terms[1 - at][1])
            yield Rewrite(6.5, _total(_with(terms, 1 - at, other)), "brackets:", "overbracketed", (factor,))
    yield from _of_like_terms(terms)
    if all(sign > 0 and names_in(node) for node, sign in terms):
        reciprocals = _total([(product([(a, -b) for a, b in factors_of(node)]), 1) for node, _ in terms])
        yield Rewrite(5, apply("/", ONE, reciprocals), "operation:", "as-reciprocals")
    if any(sign < 0 for _, sign in terms):
        yield Rewrite(2.5, _total([(node, -sign) for node, sign in terms]), "sign:", "reversed", (whole,))
    if len(terms) == 2:
        (first, _), (second, sign) = terms
        kind = "product-for-sum" if sign > 0 else "ratio-for-difference"
        yield Rewrite(5, product([(first, 1), (second, sign)]), "operation:", kind, (first, second))
        yield Rewrite(
            5.5, apply("/", apply("+", first, second), number(2)), "operation:", "averaged", (first, second)
        )
        squares = _total([(raised(first, 2), 1), (raised(second, 2), sign)])
        yield Rewrite(6, raised(squares, 0.5), "operation:", "in-quadrature", (first, second))
    powers = [_power_of(node) for node, _ in terms]
    if all(powers) and len({each[1] for each in powers if each}) == 1 and powers[0]:
        inside = _total([(each[0], sign) for each, (_, sign) in zip(powers, terms, strict=True) if each])
        yield Rewrite(3, raised(inside, powers[0][1]), "brackets:", "power-of-sum", (inside,))


def _of_like_terms(terms: Signed) -> Iterator[Rewrite]:
    """Where the terms have one shape, a slip in the first is made in them all."""
    if len({_shape(node) for node, _ in terms}) > 1:
        return
    columns = list(zip(*(factors_of(node) for node, _ in terms), strict=False))
    if len(columns) > 1:
        pooled = [
            (_total([(node, sign) for (node, _), (_, sign) in zip(each, terms, strict=True)]), each[0][1])
            if len(set(each)) > 1
            else each[0]
            for each in columns
        ]
        yield Rewrite(4, product(pooled), "brackets:", "pooled")
    for alike in zip(*(rewrites(node) for node, _ in terms), strict=False):
        if len({each.kind for each in alike}) == 1:
            first, total = (
                alike[0],
                _total([(each.formula, sign) for each, (_, sign) in zip(alike, terms, strict=True)]),
            )
            yield first._replace(cost=first.cost + 0.3, formula=total, label=first.label + EACH_TERM)
            if first.kind == "omitted" and all(sign > 0 for _, sign in terms):
                mean, kept = apply("/", total, number(len(terms))), tuple(each.formula for each in alike)
                yield Rewrite(first.cost + 1, mean, "operation:", "plain-mean", kept)


def _shape(node: Node) -> tuple[str, ...]:
    return tuple(each.op if isinstance(each, Apply) else "" for each in walk(node))


def _of_power(base: Node, power: float) -> Iterator[Rewrite]:
    subject, is_root = subject_of(base), 0 < power < 1
    if is_root:
        yield Rewrite(1.5, base, "root:", "no-root", (base,))
        others = {1 / power: 4.5, 0.5: 5, power / 2: 7, -power: 5}
    elif power == round(power):
        others = {
            power + 1: 3.5,
            0.5: 5,
            2.0: 3.5,
            1 / power: 5.5,
            2 * power: 6,
            power - 1: 2.5,
            1.0: 2 + (power > 2),
        }
    else:
        others = {1 / power: 4, 0.5: 6, power + 1: 6, power - 1: 5, 1.0: 3, -power: 4}
    for other, cost in others.items():
        if other not in (0, power):
            yield Rewrite(
                cost, raised(base, other), f"power:{subject}", "power", (base, f"{other:.3g}", f"{power:.3g}")
            )
    yield Rewrite(
        5, apply("*", base, number(power)), f"power:{subject}", "times-for-power", (base, f"{power:.3g}")
    )
    if _is_sum(base):
        terms = [(_undone(node, power), sign) for node, sign in _chain(base, "+", "-")]
        yield Rewrite(3, _total(terms), "brackets:", "sum-of-powers", (base,))
    factors = factors_of(base)
    for at, (node, sign) in enumerate(factors) if len(factors) > 1 else ():
        outside = product([(raised(product(_with(factors, at)), power), 1), (node, sign)])
        yield Rewrite(4.5 + is_root, outside, "brackets:", "outside-power", (node,))


def _undone(node: Node, power: float) -> Node:
    found = _power_of(node)
    return raised(found[0], found[1] * power) if found else raised(node, power)


def _of_function(node: Apply) -> Iterator[Rewrite]:
    op, first = node.op, node.args[0]
    family, subject = _FAMILIES.get(op, "function"), subject_of(first)
    for other, cost in _MISTAKEN_FOR.get(op, {}).items():
        label = f"{family}:{subject * (family == 'trig')}"
        yield Rewrite(cost, Apply(other, node.args), label, "function", (other, op))
    if op == "neg":
        yield Rewrite(3, first, "sign:", "no-minus", (first,))
    elif op == "^":
        exponent = node.args[1]
        yield Rewrite(4, apply("*", *node.args), f"power:{subject}", "times-for-power", (first, exponent))
        yield Rewrite(3.6, first, f"power:{subject}", "no-power", (first,))
        for step in ("+", "-"):
            yield Rewrite(
                5, apply("^", first, apply(step, exponent, ONE)), "count:", "off-by-one", (exponent,)
            )
    elif op in ("sin", "cos", "tan"):
        yield Rewrite(3, apply(op, apply("*", first, _DEGREE)), f"degrees:{subject}", "degree-mode", (first,))
    elif op in ("asin", "acos", "atan", "atan2"):
        yield Rewrite(3, apply("/", node, _DEGREE), "degrees:", "degrees-for-radians")
    elif op in ("t_inv", "t_cdf"):
        yield Rewrite(2, apply(f"normal{op[1:]}", first), "function:", "function", ("normal", "t"))
    if op.endswith("_cdf"):
        yield Rewrite(2, apply("-", ONE, node), "tail:", "other-tail")
    if op.endswith("_inv"):
        yield Rewrite(
            2.5,
            Apply(op, (apply("-", apply("*", number(2), first), ONE), *node.args[1:])),
            "tail:",
            "one-tail",
        )
        for half in (first, apply("+", ONE, first)):
            yield Rewrite(4, Apply(op, (apply("/", half, number(2)), *node.args[1:])), "tail:", "two-tails")
    if len(node.args) == 1 and (op in _FAMILIES or op == "exp"):
        yield Rewrite(4.5, first, f"{family}:{subject}", "no-function", (op,))


def everywhere(formula: Node, change: Callable[[Apply], Node]) -> Node:
    if not isinstance(formula, Apply):
        return formula
    return change(Apply(formula.op, tuple(everywhere(each, change) for each in formula.args)))


def _unpowered(node: Apply) -> Node:
    return found[0] if (found := _power_of(node)) and found[1] > 1 else node


def _other_component(node: Apply) -> Node:
    return Apply({"sin": "cos", "cos": "sin"}.get(node.op, node.op), node.args)


def _in_degree_mode(node: Apply) -> Node:
    return apply(node.op, apply("*", node.args[0], _DEGREE)) if node.op in ("sin", "cos", "tan") else node


def _other_log(node: Apply) -> Node:
    return Apply({"ln": "log10", "log": "log10", "log10": "ln"}.get(node.op, node.op), node.args)


# The same slip, wherever it can be made: its cost, the change, its label and its kind.
HABITS: Sequence[tuple[float, Callable[[Apply], Node], str, str]] = (
    (2.2, _unpowered, "power:all", "no-powers"),
    (2.5, _other_component, "trig:all", "components"),
    (3.2, _in_degree_mode, "degrees:all", "degree-mode"),
    (2.5, _other_log, "log:all", "logs"),
)


def one_for_another(formula: Node, name: str, other: Node) -> Iterator[Node]:
    """The formula with each mention of a name replaced in turn."""
    if formula == Name(name):
        yield other
    for at, arg in enumerate(formula.args) if isinstance(formula, Apply) else ():
        for each in one_for_another(arg, name, other):
            assert isinstance(formula, Apply)
            yield Apply(formula.op, (*formula.args[:at], each, *formula.args[at + 1 :]))
