"""The words around a number: which can be left out, and which change it."""

import re
from typing import NamedTuple

from noslip.core.diagnostics.errors import excerpt
from noslip.core.patterns import pattern
from noslip.grader.reading.cells import Unreadable
from noslip.grader.reading.number_words import NUMBER_WORDS


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_LINKS = _words("is are was be equals equal it's its get got gives es est ist é è sont son равна равно равен")
_HARMLESS = _LINKS | _words(
    """the a an my our i we it this that so thus hence therefore then final answer ans result value
    solution sol approx approximately appx about around roughly nearly almost circa ca c cca aprox env
    environ etwa ungefähr около примерно ответ respuesta resposta réponse antwort ergebnis risposta
    resultado think guess believe maybe probably comes out will would of to in on at from for with by
    as and along across through towards toward since because using assuming when after where each
    total net exactly exact rounded only required needed velocity speed pressure head force flow rate
    power torque stress shear length height depth diameter radius mass weight time temperature energy
    work current voltage resistance number reynolds mean average maximum max peak centre center axis
    wall pipe water oil liquid fluid column gauge gage abs absolute rms dc ac laminar turbulent
    transitional dimensionless unitless magnitude long wide high deep thick tall up upward upwards
    right tension tensile north east forward forwards anticlockwise counterclockwise ccw acw outward
    outwards above increase rise gain positive loss drop lost downstream upstream leading"""
)
# A direction, which the author may have counted as positive or as negative.
_OPPOSITE = _words(
    """down downward downwards left leftward leftwards compression compressive south west backward
    backwards clockwise cw inward inwards below lower decrease lagging vacuum suction deceleration
    opposite released ↓ ←"""
)
_CHANGING = NUMBER_WORDS | _words(
    """or either not no never isn't isnt don't dont cannot can't wrong than less more least most between
    plus minus negative neg times twice double doubled triple halved per squared cubed root inverse
    reciprocal thousands millions hundreds tenths hundredths thousandths dozen kilo mega giga milli
    micro nano centi pi π sin cos tan log ln exp sqrt percent oder nicht ou pas o não или не menos
    moins минус 不 或"""
)
_BOUNDS = _words("under over above below up upto within beyond exceeds max min")
_WORD = r"[^\W\d][\w'’]*"
_FUNCTION = r"(?:pi|π)(?![^\W\d])|(?:sqrt|exp|ln|log10) ?\("
_PLACE = r"\b(?:point|section|pipe|station|part|question|case|eq(?:uation|n)?\.?) [0-9]+\b(?![.,][0-9])"
_LABEL = pattern(
    r"(?:(?:q|question|part|problem)\.? ?)?"
    r"(?:[0-9]{1,2}\.?(?:[a-h][:)]|[a-d](?: ?=|\.(?= ))| ?\([a-h]\)[:.]?)"
    r"|\(?(?:[a-h]|[ivx]{1,4})\)[:.]?|[0-9]{1,2}[):](?= )|[0-9]\.(?= [0-9]+\.[0-9]))"
    r" ?(?=\S)",
    re.IGNORECASE,
)
_LEAD = pattern(
    rf"(?:[-=]+>|[~≈≃≅'\"‘“`«:→⇒⟹∴ ]|,(?![0-9])|答案|答え?|大约|[约約是为]"
    rf"|{_PLACE}(?=[ ,])|[^\W\d][\w ]*:"
    rf"|(?!{_FUNCTION}){_WORD}(?:(?=[ :])|(?<![0-9])(?:\.|(?=[,~-])))"
    rf"|\((?!{_FUNCTION})[^\W\d][^()]*\)(?= ?[:a-z]))+",
    re.IGNORECASE,
)
_PRECISION = pattern(
    r"\(?\b(?:(?:correct |rounded )?to )?(?<![0-9.,])[0-9] ?"
    r"(?:s\.? ?f|d\.? ?p|sig\w*\.? ?(?:fig|dig)\w*|decimals?(?: places?)?)"
    r"\b\.?\)?|\(?\bno units?\)?",
    re.IGNORECASE,
)
_END = pattern(r"(?:[,;!?”`»…。✓✔ ]|(?<![0-9])['’]|(?<![0-9)])\"|\.)+$")
# A number that belongs to the conditions, and is not a second answer.
_CONDITION = pattern(
    r"(?:[ ,]\(?|\()(?:(?:at|for|using|with|when|after|since|because|as"
    r"|assuming|taking|from eq\w*|by eq\w*)\b"
    r"|(?:g|rho|ρ) ?=|(?:[a-z]+,? )*[^\W\d]\w* ?[<>]|[<>]=? ?[0-9])[^;]*$",
    re.IGNORECASE,
)
_SETTING = pattern(
    r"(?:\b(?:at|for|after|with|using|assuming|of|eq\w*\.?|point|section)|[=<>≈]) ?-?[0-9][0-9.,]*",
    re.IGNORECASE,
)
_NOT_AN_ANSWER = pattern(rf"{_PLACE}|^(?:at|for|with|using) [0-9.]+", re.IGNORECASE)


class Aside(NamedTuple):
    """What the words that were left out do to the number."""

    signs: tuple[int, ...] = (1,)
    # Words that we do not know, which a person should see even if the number is right.
    unknown: str = ""


def words_in(text: str) -> list[str]:
    return re.findall(rf"{_WORD}|[↓←]", text.lower().replace("’", "'"))


def require_unchanged(text: str) -> None:
    if changing := [word for word in words_in(text) if word in _CHANGING]:
        raise Unreadable(f"the word '{changing[0]}' may change its value")


def doubtful_in(name: str) -> str:
    """The words in a quantity's name that may make it another quantity, as in `half the speed is`."""
    words = words_in(name)
    return " ".join(each for each in words if each in _CHANGING - {"no", "per", "pi", "π"} and len(words) > 1)


def without_label(text: str) -> str:
    """Without the a) or 1a: before it, and the (2 d.p.) and punctuation after it."""
    text = re.sub(r"^(\*\*|__|\*)(.+)\1\.?$", r"\2", text)
    text = re.sub(r"(?<=[0-9])(?:,| -| ?[-=]+>| ?[→⇒]) (?=[^\W\d]{4}|ans|so )(?!sqrt|log10)", " ; ", text)
    text = re.sub(r"(?i)(?<=[^ ])[ .,(]+ans(?:wer)?[.)]*$", "", text)
    if label := _LABEL.match(text):
        text = text[label.end() :]
    if (precision := _PRECISION.search(text)) and re.search("[0-9]", text[: precision.start()]):
        text = text[: precision.start()] + text[precision.end() :]
    if text[:1] in ('"', "“") and text.count('"') + text.count("“") + text.count("”") == 2:
        text = re.sub('["“”]', "", text)
    return _END.sub("", re.sub(r'(?<=[0-9)]) ?(?:[”″"]|\'\'|’’|′′)', '"', text))


def _holds_only_conditions(clause: str) -> bool:
    """It has numbers, and each is introduced as a condition."""
    rest, found = _SETTING.subn("", clause)
    return bool(found) and not re.search(r"(?<![\w^-])[0-9]", rest)


def split_condition(text: str) -> tuple[str, str]:
    """Such as `at 20 °C` or `(Re < 2000)`, after the answer."""
    for start in re.finditer(r"[ ,(](?=.*(?:[^\W\d]|[<>]).*[0-9])", text):
        head, clause = text[: start.start()], text[start.start() :]
        is_late = re.search(r"(?:^|[ =(:~≈])[-+]?[.,]?[0-9][^=]*$", _NOT_AN_ANSWER.sub("", head))
        is_between = re.search("[<>] ?[^\\W\\d]+ ?[<>]", text) and "(" not in text
        if is_late and not is_between and _CONDITION.match(clause) and _holds_only_conditions(clause):
            require_unchanged(clause)
            return head, clause.strip(" ,")
    return text, ""


def split_lead(text: str) -> tuple[str, str, Aside]:
    """The words before the number, the rest, and what they do."""
    found = _LEAD.match(text)
    if not found:
        return "", text, Aside()
    lead, rest = found[0], text[found.end() :]
    if not re.search("[0-9]|pi|π", rest, re.IGNORECASE):
        raise Unreadable("it holds no number")
    words = words_in(re.sub("答案|答え?|大约|[约約是为]", " ", lead))
    links = [at for at, word in enumerate(words) if word in _LINKS]
    named = lead.rpartition(":")
    loose = words_in(named[2]) if named[1] else words[links[-1] + 1 :] if links else words
    require_unchanged(" ".join(loose))
    if _BOUNDS.intersection(loose[-2:]) and loose[-1] in {*_BOUNDS, "to", "about"}:
        raise Unreadable("it is a bound, not one number")
    signs = (1, -1) if _OPPOSITE.intersection(words) and rest[0] != "-" else (1,)
    # The dash of "Ans:- 1.78" or "Ans - 1.78" may be a sign or punctuation.
    if words and rest[0] == "-" and (lead[-1] == ":" or (loose and (lead[-1] != " " or rest[1] == " "))):
        signs, rest = (1, -1) if rest[1] == " " else (-1, 1), rest[1:].lstrip()
        signs = (1,) if rest[0] in "+-" else signs
    unknown = [each for each in loose if each not in _HARMLESS | _OPPOSITE]
    return lead, rest, Aside(signs, " ".join((doubtful_in(lead), *unknown)).strip())


def starts_a_remark(tail: str) -> bool:
    """`4 bananas` has a wrong unit, and `4 upwards` a remark."""
    words = words_in(tail)
    return not words or (
        words[0] in _HARMLESS | _OPPOSITE and (len(words[0]) > 2 or len(words) > 1 or words[0] == "up")
    )


def aside_of(tail: str, is_negative: bool) -> Aside:
    """What the words after the number and its unit do."""
    if re.fullmatch(r"[ ,(]*(?:negative|minus|-ve|below (?:zero|freezing))\)?", tail, re.IGNORECASE):
        return Aside((1,) if is_negative else (-1,))
    if re.search("[0-9]", tail.replace("H2O", "")):
        raise Unreadable("it holds more than one number")
    if re.search(r"[^\w ,;:.()'’!?↑↓←→-]|-\)?$", tail):
        raise Unreadable(f"'{excerpt(tail, 40)}' may change its value")
    require_unchanged(tail)
    words = ["compression"] if tail == "(C)" else [] if tail in ("(T)", "(g)", "(a)") else words_in(tail)
    unknown = " ".join(each for each in words if each not in _HARMLESS | _OPPOSITE)
    return Aside((1, -1) if _OPPOSITE.intersection(words) and not is_negative else (1,), unknown)
