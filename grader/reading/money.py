"""Rewrites an amount of money, as students type it, as a number and then its currency's code."""

import re

from noslip.core.patterns import pattern
from noslip.core.units.money import GROUPED, SIGNS
from noslip.core.units.unit import Unit
from noslip.grader.reading.cleaning import cleaned

_CODE = f"(?:{'|'.join(SIGNS)})"
_WORD = r"(?<![^\W\d])(?:{})(?![^\W\d])"
_SPELLINGS = [
    (pattern(source, re.IGNORECASE), f" {code} ")
    for code, source in {
        "USD": r"(?:\bU\.?S\.? ?|\\)?[$＄]|" + _WORD.format(r"usd|(?:U\.?S\.? )?dollars?|bucks"),
        "EUR": r"€|\\(?:text)?euro\b|" + _WORD.format("euros?|eur|евро"),
        "GBP": r"£|\\pounds\b|(?<!per )(?<!/)(?<!/ )(?<!a )"
        + _WORD.format("gbp|(?:british )?pounds?(?: sterling)?|quid"),
        "INR": r"[₹₨]|(?<![^\W\d])rs\.|" + _WORD.format("inr|rs|rupees?"),
    }.items()
]
_HUNDREDTHS = {"USD": "¢|c|cents?", "EUR": "c|ct|cents?", "GBP": "p|pence", "INR": "p|paisa|paise"}
_POWERS = {"k": 3, "m": 6, "mn": 6, "mm": 6, "b": 9, "bn": 9, "cr": 7}
_SHORT = _WORD.format("|".join(_POWERS))
_SCALE = rf"(?: ?(?:{_SHORT}|(?:hundred|thousand|lakh|lac|crore|[mb]illion|trillion|mio|mrd)s?\b))*"
_BEFORE = pattern(
    rf"(?<![0-9] )(?:(?<![\w:])([-+]) )?({_CODE}) ([-+]?) ?"
    rf"((?:[.,]?[0-9](?:[0-9.,'’ *x/^+-]|e(?=[-+0-9])|(?<=[*x/^])\(|\)(?=[*x/^]))*(?<=[0-9])){_SCALE})",
    re.IGNORECASE,
)
_PERIOD = pattern(
    r"(?<=[A-Z]{3}) ?((?:/ ?|per |an? |each |every )(?:year|yr|annum|quarter|month|mo|week|day)"
    r"|(?:year|annual|quarter|month|week)ly|p\.? ?[am]\.?)\.?$"
)


def with_currency_after(answer: str, asked: Unit, may_be_decimal: bool) -> tuple[str, str]:
    """For a part that is asked in money. Also returns any words that were left out, such as 'per month'."""
    # Between two dollar signs is LaTeX.
    text = re.sub(r"^(\$\$?)((?:[^$]|\\\$)+)(?<!\\)\1$", r"\2", answer.strip())
    for spelling, code in _SPELLINGS:
        text = spelling.sub(code, text)
    text = re.sub(r"(?<=[0-9]) ?(?:/-|[.,]--?)(?![0-9])", "", cleaned(text))
    text = _BEFORE.sub(r"\1\3\4 \2", text)
    text = re.sub(rf"({_CODE})(?: \1)* ?(?=[/).,;]|$)|({_CODE})(?: \2)+", r"\1\2", text).replace("( ", "(")
    text = _without_groups(text, is_sure=not may_be_decimal and not asked.written.startswith("EUR/"))
    text = re.sub(
        rf"(?<=[0-9]) ?({_SHORT})(?= {_CODE}|$)",
        lambda scale: f"*10^{_POWERS[scale[1].lower()]}",
        text,
        flags=re.IGNORECASE,
    )
    hundredths = rf"^([-+]?[0-9.,]+) ?{_WORD.format(_HUNDREDTHS[asked.currency])}"
    text = re.sub(hundredths, rf"\1*10^-2 {asked.currency}", text, flags=re.IGNORECASE)
    if asked.written != asked.currency:
        # In a price per kilogram, $5 is no less than a bare 5.
        return text.removesuffix(f" {asked.currency}"), ""
    period = _PERIOD.search(text)
    return (text[: period.start()], period[1]) if period else (text, "")


def _without_groups(text: str, is_sure: bool) -> str:
    """A sum of money has two decimals, so $1,234 is over a thousand. 1,859 €/L or 1,234k may not be."""
    after = rf"(?![0-9,]|(?i:{_SCALE[:-1]})|e|\*)" if is_sure else r"(?=\.[0-9])"
    return re.sub(rf"(?<![0-9.,]){GROUPED}{after}", lambda digits: digits[0].replace(",", ""), text)
