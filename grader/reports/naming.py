"""What to call a quantity, so that someone who has seen only the sheet knows which is meant."""

import re
from string import ascii_lowercase

from noslip.core.formula.tree import PI, Apply, Name, Node, Number, formula_text, names_in
from noslip.core.formula.typeset import symbol_latex
from noslip.core.frozen import frozen
from noslip.core.problem.model import Problem, upstream
from noslip.core.problem.parts.number import NumericPart
from noslip.core.problem.values import Slot
from noslip.core.units.unit import si_unit
from noslip.generator.text.markup import written
from noslip.grader.reports.notation import PROSE, with_powers_of_ten

# Only where one SI unit means one kind of quantity.
_QUANTITIES = {
    "m": "length",
    "m²": "area",
    "m³": "volume",
    "s": "time",
    "kg": "mass",
    "m/s": "speed",
    "m/s²": "acceleration",
    "m³/s": "flow rate",
    "kg/s": "mass flow rate",
    "kg/m³": "density",
    "N": "force",
    "W": "power",
    "A": "current",
    "V": "voltage",
    "Ω": "resistance",
    "mol": "amount",
}
FUNCTIONS = {
    "sin": "the sine",
    "cos": "the cosine",
    "tan": "the tangent",
    "asin": "the inverse sine",
    "acos": "the inverse cosine",
    "atan": "the inverse tangent",
    "ln": "the natural logarithm",
    "log": "the natural logarithm",
    "log10": "the logarithm to base 10",
    "exp": "the exponential",
    "sqrt": "the square root",
    "cbrt": "the cube root",
    "mean": "the mean",
    "median": "the median",
    "sum": "the sum",
    "stdev": "the sample standard deviation (with n − 1)",
    "pstdev": "the population standard deviation (with n)",
    "normal": "the normal distribution",
    "t": "the t distribution",
    "binomial_pmf": "the chance of exactly that many",
    "poisson_pmf": "the chance of exactly that many",
    "binomial_cdf": "the chance of that many or fewer",
    "poisson_cdf": "the chance of that many or fewer",
}
_OF_TWO = {
    "+": "the sum of {0} and {1}",
    "-": "the difference between {0} and {1}",
    "*": "the product of {0} and {1}",
    "/": "the ratio of {0} to {1}",
}


def joined(words: list[str]) -> str:
    return " and ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))


def _constant_text(node: Node) -> str:
    text = with_powers_of_ten(formula_text(node))
    for typed, printed in (("*pi", "π"), ("pi", "π"), ("sqrt", "√"), ("*", " × ")):
        text = text.replace(typed, printed)
    # A function such as normal_inv has no name that a student would know.
    return "constant" if "_" in text else text


@frozen()
class Naming:
    problem: Problem
    part: str
    # The whole class has no one set of numbers, and its lecturer knows the bank's names.
    is_for_staff: bool
    # Those names as the solution prints them, for a reader who does not have the bank open.
    in_symbols: bool = False

    def of(self, node: Node) -> str:
        if isinstance(node, Name):
            return self.of_name(node.name)
        names = names_in(node)
        if isinstance(node, Number) or not names:
            return "π" if node == PI else f"the {_constant_text(node)}"
        simple = [self.of(each) for each in node.args if not isinstance(each, Apply)]
        if len(simple) == len(node.args) == 2 and node.op in _OF_TWO and len(names) == 2:
            return _OF_TWO[node.op].format(*simple)
        if len(node.args) == 1 and node.op in FUNCTIONS:
            return f"{FUNCTIONS[node.op]} of {self.of(node.args[0])}"
        if node.op == "^" and (power := {"2": "square", "3": "cube"}.get(formula_text(node.args[1]))):
            return f"the {power} of {self.of(node.args[0])}"
        if node.op == "/" and len(names) == 2 and all(len(names_in(each)) == 1 for each in node.args):
            return _OF_TWO["/"].format(*(self.of_name(names_in(each)[0]) for each in node.args))
        noun = "bracket" if node.op in "+-" else "fraction" if node.op == "/" else "term"
        telling = [name for name in names if name not in self.problem.constants] or names
        return f"the {noun} with {joined([self.of_name(name) for name in telling[:3]])}"

    def of_name(self, name: str) -> str:
        problem = self.problem
        if name in problem.called:
            return problem.called[name]
        if self.in_symbols:
            return written(f"${symbol_latex(name, problem.typeset).strip()}$", PROSE, True)
        if self.is_for_staff:
            return name
        if name in problem.sizes:
            return "the data"
        if self.is_printed(name):
            return f"the {Slot(name, 'printed')}"
        for at, part in enumerate(problem.parts):
            if isinstance(part, NumericPart) and part.step == name:
                return (
                    "the answer" if part.name == self.part else f"the answer to part ({ascii_lowercase[at]})"
                )
        noun = _QUANTITIES.get(si_unit(problem.dimensions[name]).pretty, "value")
        if name in problem.inputs:
            return f"the {noun} read from the figure" if problem.figure else f"one {noun} that you were given"
        sources = [self.of_name(each) for each in problem.givens if each in upstream(problem.steps, [name])]
        sources = list(dict.fromkeys(sources))
        return (
            f"the {noun} found from {joined(sources)}" if 0 < len(sources) <= 3 else f"an intermediate {noun}"
        )

    def is_printed(self, name: str) -> bool:
        """A value that students must read from a plot is not theirs to be told."""
        problem = self.problem
        if name not in problem.givens or name in problem.sizes or problem.givens[name].words:
            return name in problem.constants
        texts = (problem.text, *(part.text for part in problem.parts), *problem.drawings)
        return any(re.search(rf"\{{\{{[^}}]*\b{re.escape(name)}\b", text) for text in texts)
