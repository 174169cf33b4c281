"""Loads a problem's figure, which may not reach outside its bank's folder."""

import re
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import ParseError

from generator import limits
from generator.bank.model import Figure
from generator.errors import NoslipError, excerpt
from generator.files import decode, read_bytes

MEDIA_TYPES = {"png": "image/png", "jpg": "image/jpeg", "svg": "image/svg+xml"}
_SELF_CONTAINED = re.compile(r"\s*(#|data:image/(png|jpeg);)")


def load_figure(entry: dict[str, Any], folder: Path) -> Figure:
    path = folder / entry["file"]
    try:
        inside = path.resolve().is_relative_to(folder.resolve())
    except (OSError, RuntimeError):
        inside = False
    if not inside:
        raise NoslipError(
            f"the figure '{excerpt(entry['file'])}' is outside the bank's folder.",
            "Copy it into that folder, or one below it.",
        )
    try:
        content = read_bytes(path, limits.FIGURE_BYTES)
    except NoslipError as error:
        raise NoslipError(f"the figure {path}: {error.faults[0].cause}", error.faults[0].hint) from None
    if content.startswith(b"\x89PNG\r\n\x1a\n"):
        return Figure(content, "png", entry["alt"])
    if content.startswith(b"\xff\xd8\xff"):
        return Figure(content, "jpg", entry["alt"])
    text = decode(content, str(path), [])
    if "<svg" not in text:
        raise NoslipError(f"the figure '{entry['file']}' is not a PNG, JPEG or SVG.", "Convert it to one.")
    # Git may change line ends, which must not count as a change to the problem.
    text = re.sub(r"^\s*<\?xml\s[^>]*>\s*", "", text).replace("\r\n", "\n")
    return Figure(text.encode(), "svg", entry["alt"])


def require_safe_svg(svg: str) -> None:
    from defusedxml import DefusedXmlException, ElementTree

    hint = "A figure must be a plain, self-contained SVG: no scripts, entities or links to other files."
    try:
        root = ElementTree.fromstring(svg)
    except (ParseError, DefusedXmlException) as error:
        raise NoslipError(f"the figure is not plain SVG: {excerpt(str(error), 100)}.", hint) from None
    styles = re.findall(r"url\(\s*['\"]?([^)]{0,80})|(@import|<\?xml-stylesheet)", svg)
    links = [link or rule for link, rule in styles if not link.startswith("data:")]
    for element in root.iter():
        tag = element.tag.rpartition("}")[2]
        attributes = {name.rpartition("}")[2]: value for name, value in element.attrib.items()}
        active = tag in ("script", "foreignObject", "set", "animate")
        if active or any(name.lower().startswith("on") for name in attributes):
            raise NoslipError(f"the figure's <{tag}> holds a script or a page.", hint)
        links += [value for name, value in element.attrib.items() if name.endswith("href")]
    for link in links:
        if not _SELF_CONTAINED.match(link):
            raise NoslipError(f"the figure links to '{excerpt(link)}', outside itself.", hint)
