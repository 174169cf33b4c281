"""Turns numbers and arithmetic that are written in words into digits and signs."""

import re

from noslip.core.patterns import pattern

_SMALL = "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen"
_VALUES = {word: at for at, word in enumerate(f"{_SMALL} sixteen seventeen eighteen nineteen".split())}
_VALUES |= {
    w: 10 * at for at, w in enumerate("twenty thirty forty fifty sixty seventy eighty ninety".split(), 2)
}
_SCALES = {
    "hundred": 2,
    "thousand": 3,
    "lakh": 5,
    "lac": 5,
    "million": 6,
    "crore": 7,
    "billion": 9,
    "trillion": 12,
}
_SCALES |= {
    "tausend": 3,
    "тыс": 3,
    "mio": 6,
    "millionen": 6,
    "millones": 6,
    "milhões": 6,
    "milioni": 6,
    "млн": 6,
}
_SCALES |= {"bn": 9, "mrd": 9, "milliard": 9, "млрд": 9, "万": 4, "亿": 8, "億": 8}
_PARTS = {"half": 2, "halve": 2, "third": 3, "quarter": 4, "fifth": 5, "eighth": 8, "tenth": 10}
NUMBER_WORDS = frozenset((*_VALUES, *_SCALES, *_PARTS)) - {"one", "zero"}
_DIGIT, _VALUE = "|".join(list(_VALUES)[:10]), "|".join(sorted(_VALUES, key=len, reverse=True))
_SCALE = "hundred|thousand|lakh|million|crore|billion|trillion"
_WHOLE = pattern(
    rf"\b(?:{_VALUE}|a(?= (?:{_SCALE})\b))\b"
    rf"(?:[ -](?:(?:and )?(?:{_VALUE})|{_SCALE})\b)*",
    re.IGNORECASE,
)
_DECIMALS = pattern(rf"(?: |^)point((?: (?:{_DIGIT})\b)+)", re.IGNORECASE)
_PART = "(" + "|".join(_PARTS) + r")s?\b(?: of)?(?: an?\b)?"
_ANY_SCALE = "(" + "|".join(_SCALES) + ")s?(?![a-zа-я])"
_REWRITES = [
    (pattern(source, re.IGNORECASE), replacement)
    for source, replacement in (
        (rf"([0-9]+) and (?:a|1) {_PART}", lambda found: f"({found[1]}+1/{_PARTS[found[2].lower()]})"),
        (
            rf"(?:^([0-9]+)[ -]|^a |^(?=half)){_PART}(?!.*[0-9])",
            lambda found: f"{found[1] or 1}/{_PARTS[found[2].lower()]}",
        ),
        (r"(?:\b(?:minus|negative|neg|menos|moins|meno|минус) |^(?:负|-ve|\(-\)) ?)(?=[0-9.(]|pi)", "-"),
        (r"^(?:plus|positive) (?=[0-9.])", ""),
        (
            r"(?<=[0-9)]) (?:times|multiplied by|mal|fois|por) (?:ten\b|(?=[0-9(]|pi))",
            lambda found: "*" + "10" * found[0].endswith("n"),
        ),
        (r"(?<=[0-9)]) (?:over|divided by) (?=[0-9(]|pi)", "/"),
        (
            r"(?<=[0-9]) (?:(?:raised )?to the(?: power(?: of)?)?|power|hoch)"
            r" (-?[0-9]+)(?:st|nd|rd|th)?(?: power)?",
            r"^\1",
        ),
        (r"\b(?:(?:the )?square root of|(?<!cube )root|sqrt) ?([0-9.]+)", r"sqrt(\1)"),
        (
            rf"(?<=[0-9])(?: ?{_ANY_SCALE})+\.?",
            lambda found: f"*10^{_power_of(found[0])} ",
        ),
    )
]


def _power_of(scales: str) -> int:
    return sum(_SCALES[each] for each in re.findall(_ANY_SCALE, scales.lower()))


def _whole(found: re.Match[str]) -> str:
    # Each scale multiplies all that is smaller before it, as in "two thousand million".
    terms: list[int] = []
    group, room = 0, 1000
    for word in re.findall(r"\w+", found[0].lower()):
        if word == "hundred":
            group, room = group * 100, 100
        elif word in _SCALES:
            scale = 10 ** _SCALES[word]
            while terms and (terms[-1] < scale or not group):
                group += terms.pop()
            terms.append(group * scale)
            group, room = 0, 1000
        elif word != "and" or room < 100:
            value = _VALUES.get(word, 1 if word == "a" else room)
            if value >= room:  # "two three" is two numbers.
                return found[0]
            group, room = group + value, 10 if value >= 20 else 0
    return str(sum(terms) + group)


def in_digits(text: str) -> str:
    if not re.search(
        r"[^\W\d]{4}|(?i:one|two|six|ten|neg|-ve|mal|por|lac|mio|mrd|bn)|\(-\)|[а-я万亿億负]", text
    ):
        return text
    if not re.search("[0-9]", text):
        text = _DECIMALS.sub(
            lambda found: "." + "".join(str(_VALUES.get(each, "?")) for each in found[1].lower().split()),
            text,
        )
        text = _WHOLE.sub(_whole, text) if text.isascii() else text
    for each, replacement in _REWRITES:
        text = each.sub(replacement, text)
    return text.strip()
