"""A checked problem."""

import hashlib
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import field, fields, replace
from functools import cached_property
from typing import Any, ClassVar, NamedTuple
from weakref import WeakValueDictionary

import numpy as np

from noslip.core.arrays import Bools, Columns, Floats, Ints
from noslip.core.diagnostics.errors import Fault, Place
from noslip.core.formula.single import Compiled, compiled
from noslip.core.formula.sizes import has_reduction
from noslip.core.formula.tree import Apply, Name, Node, apply, exactly, names_in, substitute
from noslip.core.frozen import frozen
from noslip.core.problem.plots import Plot
from noslip.core.problem.tables import Lookup, PropertyTable
from noslip.core.units.dimension import Dimension
from noslip.core.units.unit import NO_UNIT, Unit


@frozen()
class Given:
    """Its values are held as printed, in `unit`. A word is held as its position in `words`."""

    name: str
    unit: Unit
    words: tuple[str, ...] = ()
    fixed: bool = False
    # The power of ten of the last figure that is printed: for listed values, and for the rest.
    places: Mapping[float, int] = field(default_factory=dict, compare=False)
    place: int | None = None
    # For a data set, how many values it has. Its column then has a row of them for each variant.
    count: int = 0


@frozen()
class Constant:
    value: float
    unit: Unit
    place: int | None = None


@frozen()
class Axis:
    """One independent draw, which sets one or more givens. Each kind is in axes.py."""

    name: str
    # How many different draws there are.
    size: int

    @property
    def span(self) -> int:
        """A random index is below this."""
        return self.size

    @property
    def formulas(self) -> tuple[Node, ...]:
        """What it is worked out from."""
        return ()

    @property
    def inputs(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for each in self.formulas for name in names_in(each)))

    def at(self, index: Ints, printed: Columns, values: Columns) -> dict[str, Floats]:
        """`printed` has the givens drawn so far, and `values` has its inputs in SI."""
        raise NotImplementedError


@frozen()
class Step:
    name: str
    formula: Node
    # An implicit step is the root of `formula` between these.
    bounds: tuple[Node, ...] = ()
    # An empirical formula's result is in this unit.
    stated_unit: Unit | None = None
    note: str = ""
    # Names that the formula takes as numbers in these units, and not in SI.
    input_units: tuple[tuple[str, Unit], ...] = ()
    # A step that reads a table does so at the value of `formula`.
    lookup: Lookup | None = None

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        if not self.bounds:
            return names_in(self.formula)
        names = dict.fromkeys(name for node in (self.formula, *self.bounds) for name in names_in(node))
        return tuple(name for name in names if name != self.name)

    def rewritten(self, formula: Node) -> "Step":
        """With another formula. The many changes that hold one formula share one step, and its work."""
        if (step := self._rewritten.get(id(formula))) is None:
            step = self._rewritten[id(formula)] = replace(self, formula=formula)
        return step

    @cached_property
    def _rewritten(self) -> "WeakValueDictionary[int, Step]":
        return WeakValueDictionary()

    @property
    def is_formula(self) -> bool:
        return not self.bounds and not self.lookup

    @property
    def has_cases(self) -> bool:
        return isinstance(self.formula, Apply) and self.formula.op == "cases"

    @cached_property
    def in_si(self) -> Node:
        """The formula with its conversions written out, so that it takes and gives SI values."""
        numbers = {name: number_in_unit(Name(name), unit) for name, unit in self.input_units}
        formula, unit = substitute(self.formula, numbers) if numbers else self.formula, self.stated_unit
        if unit and not self.bounds:
            formula = apply("*", formula, exactly(unit.factor)) if unit.factor != 1 else formula
            formula = apply("+", formula, exactly(unit.offset)) if unit.offset else formula
        return formula

    @cached_property
    def for_one(self) -> list[Compiled]:
        """The formula, then any bounds. Empty if it needs arrays."""
        formulas = (self.in_si, *self.bounds)
        return (
            [] if self.lookup or any(map(has_reduction, formulas)) else [compiled(each) for each in formulas]
        )


def number_in_unit(value: Node, unit: Unit) -> Node:
    value = apply("-", value, exactly(unit.offset)) if unit.offset else value
    return apply("/", value, exactly(unit.factor)) if unit.factor != 1 else value


@frozen()
class Change:
    """A departure from the right working: inputs replaced, then these steps worked again in order."""

    inputs: tuple[tuple[str, Node], ...]
    steps: tuple[Step, ...]

    @cached_property
    def touches(self) -> frozenset[str]:
        return frozenset(name for name, _ in self.inputs) | {step.name for step in self.steps}


@frozen()
class Slip:
    id: str
    change: Change
    replaced: tuple[str, ...]
    credit: float
    feedback: str


@frozen()
class Method:
    """Another sound way of working, or several at once."""

    id: str
    change: Change
    feedback: str
    # Each slip that can be made while using it, and the two together.
    slipped: tuple[tuple[Slip, Change], ...] = ()


class Offer(NamedTuple):
    """One entry of a list to pick from, on a platform that has no other way to ask."""

    # The author's Jinja, or our own Markdown.
    text: str
    credit: float
    feedback: str
    # What picking it stands for: an option's position, or a formula.
    meaning: int | Node


@frozen()
class Part:
    """One thing that is asked. Each kind, in `parts/`, overrides what applies to it."""

    kind: ClassVar[str]
    # What a quiz platform does instead, if it cannot ask this kind.
    stand_in: ClassVar[str] = ""
    name: str
    text: str
    marks: float

    @property
    def inputs(self) -> tuple[str, ...]:
        """The names whose numbers decide its key."""
        return ()

    @property
    def answer_unit(self) -> Unit:
        return NO_UNIT

    def shown_unit(self, problem: "Problem") -> Unit:
        """What is printed beside the answer box."""
        return self.answer_unit

    def spelled(self, key: float) -> str:
        """A number as the solution gives it."""
        return f"{key:.4g}"

    @property
    def option_texts(self) -> tuple[str, ...]:
        return ()

    @property
    def is_shuffled(self) -> bool:
        return False

    def hint(self, problem: "Problem") -> str:
        """How to answer, as Markdown."""
        return ""

    def steps_in_symbols(self, problem: "Problem") -> set[str]:
        """The steps that its solution shows without numbers."""
        return set()

    def has_key(self, worked: "Worked") -> Bools:
        return np.ones(worked.count, dtype=np.bool_)

    def keys(self, worked: "Worked", slip: Slip | Method | None = None) -> Sequence[float | str]:
        """For each variant. `worked` already includes the slip or method, if there is one."""
        return [""] * worked.count

    def right_options(self, worked: "Worked") -> list[tuple[int, ...]]:
        return [()] * worked.count

    def answer(self, problem: "Problem", right: tuple[int, ...]) -> str:
        """What the solution shows after any right options, as Markdown with slots."""
        return ""

    def offers(self, worked: "Worked") -> list[Sequence[Offer]]:
        return [()] * worked.count

    def tells_apart(self, problem: "Problem", one: Slip | None, other: Slip | None) -> bool:
        """Whether it shows two ways of working to differ in every variant. None is the right way."""
        return False

    def survives_rounding(self, exact: "Worked", rounded: "Worked") -> Bools:
        return np.ones(exact.count, dtype=np.bool_)

    def faults(self, worked: "Worked") -> Iterator[Fault]:
        """The author's faults that only show in the numbers."""
        return iter(())

    def spread(self, worked: "Worked") -> str:
        """How its key varies, for `check`."""
        return ""

    def weaknesses(self, worked: "Worked") -> Iterator[Fault]:
        return iter(())

    def as_issued(self, issued: "Part") -> "Part | None":
        """This correction of a part, kept to what students saw. None if it asks something else."""
        return self


class Image(NamedTuple):
    # As its author named it.
    file: str
    content: bytes
    kind: str


@frozen()
class Figure:
    shown: Image | Plot
    alt: str
    # Empty for one of the problem's own.
    part: str


@frozen(eq=False)
class Problem:
    id: str
    title: str
    tags: tuple[str, ...]
    text: str
    constants: Mapping[str, Constant]
    givens: Mapping[str, Given]
    axes: tuple[Axis, ...]
    symbols: Mapping[str, Unit]
    # Each comes after the steps that it needs.
    steps: tuple[Step, ...]
    dimensions: Mapping[str, Dimension]
    require: tuple[tuple[str, Node], ...]
    parts: tuple[Part, ...]
    slips: tuple[Slip, ...]
    typeset: Mapping[str, str]
    # Its own, then those of its parts.
    figure: tuple[Figure, ...]
    # The author's own entry, with the constants that it uses: what the record keeps.
    source: Mapping[str, Any]
    place: Place
    # How many values each data set has, among the givens and the steps.
    sizes: Mapping[str, int] = field(default_factory=dict)
    tables: Mapping[str, PropertyTable] = field(default_factory=dict)
    # In SI, for the symbols that matter only in some range.
    symbol_ranges: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    # What a given or a step is called, in words that the sheet uses.
    called: Mapping[str, str] = field(default_factory=dict)
    # From its assignment: repeats, units, decimal and charge_once, where they are written.
    settings: Mapping[str, str] = field(default_factory=dict)
    methods: tuple[Method, ...] = ()

    def setting(self, key: str) -> str:
        """The problem's own, else its assignment's, else empty."""
        return str(self.source.get(key, self.settings.get(key, ""))).lower()

    @property
    def marks(self) -> float:
        return sum(part.marks for part in self.parts)

    @cached_property
    def inputs(self) -> Mapping[str, Given | Constant]:
        return {**self.givens, **self.constants}

    @cached_property
    def fixed_names(self) -> list[str]:
        """The inputs that are the same for everyone."""
        return [*self.constants, *(name for name, given in self.givens.items() if given.fixed)]

    @cached_property
    def needed_for_numbers(self) -> set[str]:
        """The names whose numbers decide some key."""
        return upstream(self.steps, (name for part in self.parts for name in part.inputs))

    @property
    def images(self) -> list[Image]:
        return [each.shown for each in self.figure if isinstance(each.shown, Image)]

    @property
    def drawings(self) -> list[str]:
        """Its SVG templates."""
        return [each.content.decode() for each in self.images if each.kind == "svg"]

    @property
    def plotted(self) -> set[str]:
        return {name for each in self.figure if isinstance(each.shown, Plot) for name in each.shown.shows}

    @property
    def varies(self) -> bool:
        return any(not given.fixed for given in self.givens.values())

    @cached_property
    def digest(self) -> str:
        """Of all that it means, so that a problem read twice shares its cached work."""
        content = [getattr(self, each.name) for each in fields(self) if each.name != "place"]
        return hashlib.sha256(repr(content).encode(errors="replace")).hexdigest()

    def __hash__(self) -> int:
        return hash(self.digest)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Problem) and self.digest == other.digest


@frozen(eq=False)
class Worked:
    """Some variants of a problem, with every name's SI value."""

    problem: Problem
    printed: Columns
    values: Columns
    count: int


def upstream(steps: tuple[Step, ...], names: Iterable[str], stop_at: Collection[str] = ()) -> set[str]:
    """These names, and all that they are computed from."""
    needed = set(names)
    for step in reversed(steps):
        if step.name in needed and step.name not in stop_at:
            needed.update(step.inputs)
    return needed


def downstream(steps: Iterable[Step], names: Collection[str]) -> tuple[Step, ...]:
    """The other steps that are computed from these names."""
    changed, later = set(names), []
    for step in steps:
        if step.name not in names and not changed.isdisjoint(step.inputs):
            changed.add(step.name)
            later.append(step)
    return tuple(later)
