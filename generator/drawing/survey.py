"""What an author should know about a problem's variants."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from noslip.core.arrays import take_rows
from noslip.core.diagnostics.errors import Fault
from noslip.core.frozen import frozen
from noslip.core.problem.located import place_of
from noslip.core.problem.model import Problem, Worked
from noslip.core.problem.parts.number import numeric_parts
from noslip.core.problem.sampling import combinations, identities, sample
from noslip.core.problem.values import number_text
from noslip.core.problem.working import case_taken, rework, work
from noslip.generator.drawing.bias import bias_warnings
from noslip.generator.drawing.soundness import rules_of
from noslip.generator.text.proofing import texts_in

_SAMPLES = (5_000, 50_000, 100_000)
_ENOUGH = 200
_CLASS = 300
# Two sound methods seldom differ by this factor.
_FAR = 1.8


@frozen(eq=False)
class Survey:
    # Sound draws.
    worked: Worked
    sound_variants: int
    is_exact: bool
    # The share of draws that each rule is the first to discard.
    discards: dict[str, float]
    # Where soundness has thrown away most draws, or skewed the answers.
    biases: tuple[Fault, ...]

    @property
    def problem(self) -> Problem:
        return self.worked.problem

    @property
    def headline(self) -> str:
        if not self.problem.varies:
            return f"{self.problem.id}: the same for every student"
        estimate = f"about {float(number_text(self.sound_variants, 2)):,.0f}"
        size = f"{self.sound_variants:,}" if self.is_exact else estimate
        lost = sum(self.discards.values())
        return f"{self.problem.id}: {size} sound variants; {lost:.1%} of draws are discarded"

    def details(self) -> Iterator[str]:
        yield from (f"  {share:6.1%} discarded: {rule}" for rule, share in self.discards.items())
        for part in self.problem.parts:
            if spread := part.spread(self.worked):
                yield f"  {part.name}: {spread}"

    def warnings(self) -> Iterator[Fault]:
        problem = self.problem
        if problem.varies and self.sound_variants < _CLASS and problem.setting("repeats") != "allowed":
            yield Fault(
                f"'{problem.id}' serves a class of only {self.sound_variants}.",
                "Widen its ranges, or let students share variants with `repeats: allowed`.",
                problem.place,
            )
        for part in problem.parts:
            yield from (replace(each, place=place_of(part.name)) for each in part.weaknesses(self.worked))
        yield from self._idle_cases()
        yield from self._idle_slips()
        yield from self._odd_methods()
        yield from self._unprinted_givens()

    def _idle_cases(self) -> Iterator[Fault]:
        """As where `T > 100` was meant in °C. Every key would then be wrong in silence."""
        problem = self.problem
        for step in problem.steps if problem.varies else ():
            if step.has_cases and step.name in problem.needed_for_numbers:
                taken = case_taken(step, self.worked.values, self.worked.count)
                for at, case in enumerate(problem.source["steps"][step.name]["cases"]):
                    if not (taken == at).any():
                        yield Fault(
                            f"'{step.name}' never takes the case '{case}'.",
                            "Check the ranges. Its numbers are in SI, unless the step has `in`.",
                            place_of(case),
                        )

    def _idle_slips(self) -> Iterator[Fault]:
        problem = self.problem
        choices = {name for part in problem.parts if part.option_texts for name in part.inputs}
        for slip in problem.slips:
            if (
                not rules_of(problem).changes[slip.id]
                and not any(part.tells_apart(problem, slip, None) for part in problem.parts)
                and not choices & slip.change.touches
            ):
                cause = f"the slip '{slip.id}' changes no answer, so it can never be told apart from the key."
                yield Fault(cause, "Correct it, or remove it.", place_of(slip.id))

    def _odd_methods(self) -> Iterator[Fault]:
        """A method earns full marks, so a mistake in one is costly."""
        problem, (values, count) = self.problem, (self.worked.values, self.worked.count)
        for method in problem.methods[: len(problem.source.get("methods", ()))]:
            place, worked = place_of(method.id), rework(method.change, values, count)
            if not any(
                method.change.touches & {*part.inputs, getattr(part, "step", "")} for part in problem.parts
            ):
                yield Fault(
                    f"the method '{method.id}' changes no answer.", "Correct it, or remove it.", place
                )
            for part in numeric_parts(problem):
                with np.errstate(all="ignore"):
                    ratios = np.abs(worked[part.step] / values[part.step])
                if not np.isfinite(worked[part.step]).any():
                    cause = f"the method '{method.id}' never gives a number for '{part.name}'."
                    yield Fault(cause, "Check its formula, and any solve's bounds.", place)
                elif ((ratios > _FAR) | (ratios < 1 / _FAR)).mean() > 0.5:
                    yield Fault(
                        f"the method '{method.id}' gives full marks for '{part.name}' at about "
                        f"{number_text(float(np.nanmedian(ratios)), 2)} times the key.",
                        "Check it. A bare number in it is in SI.",
                        place,
                    )
                    break

    def _unprinted_givens(self) -> Iterator[Fault]:
        problem = self.problem
        tags = re.findall(r"\{[{%][^}]*", " ".join([*texts_in(problem.source), *problem.drawings]))
        printed = set(re.findall(r"\w+", " ".join(tags))) | problem.plotted
        needed = problem.needed_for_numbers
        for name, given in problem.givens.items():
            if name in needed - printed and not given.fixed:
                yield Fault(
                    f"students need '{name}', but it is never printed.",
                    f"Put {{{{ {name} }}}} in the text.",
                    place_of(name),
                )


def survey(problem: Problem) -> Survey:
    rules = rules_of(problem)
    # A small sample is enough, unless it leaves in doubt whether there are variants for a class.
    for size in _SAMPLES:
        printed, count = sample(problem, size)
        breaches, is_exact = rules.breaches(printed, count), count == combinations(problem)
        kept, discards = np.ones(count, dtype=np.bool_), {}
        for rule, broken in breaches.items():
            if (lost := kept & broken).any():
                discards[rule] = float(lost.mean())
            kept &= ~broken
        sound = int(kept.sum())
        if is_exact or (sound >= _ENOUGH and combinations(problem) * sound // count > 10 * _CLASS):
            break
    drawn = Worked(problem, printed, work(problem, printed, count), count)
    worked = Worked(problem, take_rows(printed, kept), take_rows(drawn.values, kept), sound)
    variants = (
        len(set(identities(problem, worked.printed))) if is_exact else combinations(problem) * sound // count
    )
    return Survey(worked, variants, is_exact, discards, tuple(bias_warnings(drawn, breaches)))
