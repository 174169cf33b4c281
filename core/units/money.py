"""The currencies. Each is a dimension of its own, so nothing converts one to another."""

import re

from noslip.core.patterns import pattern

SIGNS = {"USD": "$", "EUR": "€", "GBP": "£", "INR": "₹"}
# A pound is a mass.
NAMES = {"USD": "dollar", "EUR": "euro", "INR": "rupee"}
_CODES = {sign: code for code, sign in SIGNS.items()}
_SIGN = re.compile(r"(?:US)?(\$)|([€£₹])")
_CODE = "|".join(SIGNS)
# In threes, or in twos and a last three as in India.
GROUPED = r"[1-9][0-9]{0,2}(?:(?:,[0-9]{3})*|(?:,[0-9]{2})*),[0-9]{3}"
_BEFORE = pattern(rf"([-+−]?)({_CODE}) *([-+−]?[0-9.][0-9.,_]*(?:[eE][-+]?[0-9]+)?)(.*)")


def with_codes(text: str) -> str:
    """USD/kg for $/kg."""
    return _SIGN.sub(lambda sign: _CODES[sign[1] or sign[2]], text)


def number_first(text: str) -> str:
    """An author's $150,000 as 150000 USD. Any other quantity is left as it is."""
    coded = with_codes(text)
    if before := _BEFORE.fullmatch(coded):
        coded = "{0}{2} {1}{3}".format(*before.groups())
    if not re.search(_CODE, coded):
        return text
    return re.sub(rf"^[-+−]?{GROUPED}(?![0-9,])", lambda digits: digits[0].replace(",", ""), coded)
