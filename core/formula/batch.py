"""Evaluates many formulas together, with one array operation for all like nodes at each depth.

Thousands of variations of one formula then cost little more than one, even for a single student.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping, Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from noslip.core.arrays import Floats, Ints
from noslip.core.formula.evaluate import OPERATIONS
from noslip.core.formula.tree import Apply, Name, Node

# From its arguments, each with a row for every like node, to their results.
Operation = Callable[..., Any]
# Tables of this many numbers stay in the processor's cache.
_CELLS = 120_000


class _Stage(NamedTuple):
    operation: Operation
    arguments: tuple[Ints, ...]
    results: slice


class Graph:
    """Formulas that share their common pieces. A node is known by its position."""

    def __init__(self) -> None:
        self.nodes: dict[tuple[Any, ...], int] = {}
        self.depths: list[int] = []

    def _leaf(self, key: tuple[str, Hashable]) -> int:
        if (node := self.nodes.get(key)) is None:
            node = self.nodes[key] = len(self.depths)
            self.depths.append(0)
        return node

    def source(self, name: Hashable) -> int:
        return self._leaf(("source", name))

    def applied(self, operation: Operation, arguments: Sequence[int], is_slow: bool = False) -> int:
        """A slow operation waits for a round depth, so that its nodes share one stage."""
        if (node := self.nodes.get(key := (operation, *arguments))) is None:
            depths, depth = self.depths, 1
            for each in arguments:
                if depths[each] >= depth:
                    depth = depths[each] + 1
            node = self.nodes[key] = len(depths)
            depths.append(depth + -depth % 10_000 if is_slow else depth)
        return node

    def add(self, formula: Node, known: Mapping[str, int]) -> int:
        """A name that is not in `known` is a source."""
        if isinstance(formula, Name):
            return known[formula.name] if formula.name in known else self._leaf(("source", formula.name))
        if not isinstance(formula, Apply):
            return self._leaf(("number", formula.value))
        if len(args := formula.args) == 2:  # Nearly all, and much quicker without a loop.
            return self.applied(OPERATIONS[formula.op], (self.add(args[0], known), self.add(args[1], known)))
        return self.applied(OPERATIONS[formula.op], [self.add(each, known) for each in args])


class Batch:
    """The part of a graph that these nodes need, ready to run."""

    def __init__(self, graph: Graph, wanted: Sequence[int]) -> None:
        keys, depths, needed = list(graph.nodes), graph.depths, set(wanted)
        groups = defaultdict[tuple[int, Any, int], list[int]](list)
        for node in range(len(keys) - 1, -1, -1):
            if node in needed:
                key, depth = keys[node], depths[node]
                groups[depth, key[0], len(key)].append(node)
                if depth:
                    needed.update(key[1:])
        sources, numbers = (groups.pop((0, kind, 2), []) for kind in ("source", "number"))
        self.sources = [keys[node][1] for node in sources]
        self.numbers = np.array([keys[node][1] for node in numbers]).reshape(-1, 1)
        stages = sorted(groups.items(), key=lambda group: group[0][0])
        # Each node's row in the table. A stage's results lie together.
        order, start = [*sources, *numbers, *chain(*(nodes for _, nodes in stages))], len(sources + numbers)
        rows = np.zeros(len(keys), dtype=np.int64)
        rows[order] = np.arange(len(order))
        self.stages = []
        for (_, operation, _), nodes in stages:
            _, *columns = zip(*map(keys.__getitem__, nodes), strict=True)
            arguments = tuple(map(rows.take, columns))
            self.stages.append(_Stage(operation, arguments, slice(start, start := start + len(nodes))))
        self.size, self.wanted = len(order), rows[list(wanted)]

    def run(self, values: Mapping[Any, Floats], count: int) -> Floats:
        """A row for each wanted node."""
        sources = np.array([values[name] for name in self.sources]).reshape(len(self.sources), count)
        width = max(1, _CELLS // max(1, self.size))
        if count <= width:
            return self.run_on(sources)
        results = np.empty((len(self.wanted), count))
        for start in range(0, count, width):
            results[:, start : start + width] = self.run_on(sources[:, start : start + width])
        return results

    def run_on(self, sources: Floats) -> Floats:
        table = np.empty((self.size, sources.shape[1]))
        table[: len(sources)] = sources
        table[len(self.sources) : len(self.sources) + len(self.numbers)] = self.numbers
        take = table.take
        with np.errstate(all="ignore"):
            for operation, arguments, results in self.stages:
                if len(arguments) == 2 and type(operation) is np.ufunc:  # Nearly all, and it spares a copy.
                    operation(take(arguments[0], 0), take(arguments[1], 0), out=table[results])
                else:
                    table[results] = operation(*[take(each, 0) for each in arguments])
        return take(self.wanted, 0)
