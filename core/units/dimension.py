"""A physical dimension, as powers of the SI base units."""

from __future__ import annotations

from fractions import Fraction

from noslip.core.frozen import frozen
from noslip.core.units.money import SIGNS

_ORDER = {base: index for index, base in enumerate((*SIGNS, "kg", "m", "s", "A", "K", "mol", "cd"))}


@frozen()
class Dimension:
    powers: tuple[tuple[str, Fraction], ...] = ()

    @staticmethod
    def base(symbol: str) -> Dimension:
        return Dimension(((symbol, Fraction(1)),))

    def power_of(self, symbol: str) -> Fraction:
        return dict(self.powers).get(symbol, Fraction(0))

    def __mul__(self, other: Dimension) -> Dimension:
        total = dict(self.powers)
        for symbol, power in other.powers:
            total[symbol] = total.get(symbol, Fraction(0)) + power
        ordered = sorted(total.items(), key=lambda item: (_ORDER.get(item[0], len(_ORDER)), item[0]))
        return Dimension(tuple((symbol, power) for symbol, power in ordered if power))

    def __truediv__(self, other: Dimension) -> Dimension:
        return self * other ** Fraction(-1)

    def __pow__(self, exponent: Fraction) -> Dimension:
        return Dimension(tuple((symbol, power * exponent) for symbol, power in self.powers if exponent))


NUMBER = Dimension()
LENGTH = Dimension.base("m")
TEMPERATURE = Dimension.base("K")


def ratio_text(powers: tuple[tuple[str, Fraction], ...]) -> str:
    """Such as kg/(m*s^2)."""

    def product(sign: int) -> list[str]:
        sizes = [(symbol, power * sign) for symbol, power in powers if power * sign > 0]
        return [s if p == 1 else f"{s}^{p if p.denominator == 1 else f'{float(p):g}'}" for s, p in sizes]

    above, below = "*".join(product(1)), product(-1)
    if not below:
        return above
    return f"{above or 1}/" + (below[0] if len(below) == 1 else f"({'*'.join(below)})")
