"""The formula tree. It keeps the author's order, so that it can be typeset as written."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from noslip.core.formula.functions import OPERATORS, Binding
from noslip.core.frozen import frozen


@frozen()
class Number:
    value: float
    text: str


@frozen()
class Name:
    name: str


@frozen()
class Apply:
    """An operator (`+`, `neg`, `<`, `and`...) or a function, and what it acts on."""

    op: str
    args: tuple[Node, ...]


Node = Number | Name | Apply
PI = Number(3.141592653589793, "pi")
# What is left when no case holds.
UNDEFINED = Number(float("nan"), "(0/0)")


def number(value: float) -> Number:
    return Number(value, f"{value:.12g}")


def exactly(value: float) -> Number:
    return Number(value, f"{value:.15g}")


def apply(op: str, *args: Node) -> Apply:
    return Apply(op, args)


def walk(node: Node) -> Iterator[Node]:
    pending = [node]
    while pending:
        node = pending.pop()
        yield node
        if isinstance(node, Apply):
            pending.extend(reversed(node.args))


def names_in(node: Node) -> tuple[str, ...]:
    """In the order of their first mention."""
    names, pending = dict[str, None](), [node]
    while pending:
        if isinstance(node := pending.pop(), Apply):
            pending += node.args[::-1]
        elif isinstance(node, Name):
            names[node.name] = None
    return tuple(names)


def substitute(node: Node, replacements: Mapping[str, Node]) -> Node:
    if isinstance(node, Apply):
        return Apply(node.op, tuple([substitute(arg, replacements) for arg in node.args]))
    return replacements.get(node.name, node) if isinstance(node, Name) else node


def depth(node: Node) -> int:
    level, levels = [node], 0
    while level:
        level = [arg for each in level if isinstance(each, Apply) for arg in each.args]
        levels += 1
    return levels


def formula_text(node: Node, binding: int = 0) -> str:
    """Text that parses back to an equal formula."""
    if not isinstance(node, Apply):
        text = node.name if isinstance(node, Name) else node.text
        return f"({text})" if binding and text.startswith("-") else text
    own = OPERATORS[node.op].binding if node.op in OPERATORS else Binding.LOGIC
    if own < Binding.SUM:
        return f"{node.op}({', '.join(formula_text(arg) for arg in node.args)})"
    if node.op == "neg":
        text = "-" + formula_text(node.args[0], Binding.PRODUCT)
    else:
        left, right = node.args
        text = formula_text(left, own + (own == Binding.POWER)) + node.op + formula_text(right, own + 1)
    return f"({text})" if own < binding else text


_OPPOSITES = {"<": ">=", ">": "<=", "<=": ">", ">=": "<", "==": "!=", "!=": "=="}


def opposite(condition: Node) -> Node:
    if not isinstance(condition, Apply):
        return apply("not", condition)
    if condition.op in ("and", "or"):
        return apply("or" if condition.op == "and" else "and", *map(opposite, condition.args))
    if condition.op in _OPPOSITES:
        return apply(_OPPOSITES[condition.op], *condition.args)
    return condition.args[0] if condition.op == "not" else apply("not", condition)
