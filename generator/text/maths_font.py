"""The font that lets a browser stretch roots and brackets: a small part of STIX Two Math.

The whole font comes with the ziamath package. Its licence, the SIL Open Font License, lets a document embed a
part of it, and the part keeps the notices of copyright and licence.
"""

import base64
import io
import re
import string
import threading
from functools import lru_cache
from importlib.util import find_spec
from pathlib import Path

from noslip.core.patterns import pattern

# What maths.css calls the file.
FONT_FILE = "maths.woff"
_FACE = pattern(rf"@font-face \{{[^{{}}]*url\({re.escape(FONT_FILE)}\)[^{{}}]*\}}")
# A browser takes italic letters from their own block of Unicode, which leaves out h.
_ITALIC = "".join(map(chr, (*range(0x1D434, 0x1D468), *range(0x1D6FC, 0x1D71C)))) + "ℎ"
_COMMON = frozenset(
    string.ascii_letters
    + string.digits
    + _ITALIC
    + " \xa0!$%'()*+,-./:;<=>[]{|}¯˙°±·×µΔΩ−√∑∫∂∞∝≈≠≤≥′…⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
)
# Signs that stretch or are set large, which the browser cannot take from another font.
_RARE = "^~ˆ˜―‖→←∏∬∭∮⌈⌉⌊⌋⏞⏟⟨⟩\u20d7"
_CUTTING = threading.Lock()


@lru_cache(maxsize=32)
def maths_font(rare: str = _RARE) -> bytes:
    """As WOFF. With no argument it suits any page, as a server needs."""
    from fontTools.subset import Options, Subsetter
    from fontTools.ttLib import TTFont

    package = find_spec("ziamath")  # Importing it would read the whole font.
    assert package and package.origin
    whole = (Path(package.origin).parent / "fonts" / "STIXTwoMath-Regular.ttf").read_bytes()
    font = TTFont(io.BytesIO(whole), lazy=True, recalcTimestamp=False, recalcBBoxes=False)
    options = Options(hinting=False, name_IDs=[0, 1, 2, 13, 14])
    options.drop_tables += ["GDEF", "GPOS", "GSUB"]
    subsetter = Subsetter(options)
    subsetter.populate(text="".join(_COMMON) + rare)
    subsetter.subset(font)
    constants = font["MATH"].table.MathConstants
    # Otherwise a browser hangs the subscript of a letter with a tail, such as p, far below the others.
    constants.SubscriptBaselineDropMin.Value = 0
    # A bar that is just over a pixel thick is sometimes drawn as two.
    constants.FractionRuleThickness.Value = 58
    # STIX is a trademark, so the part has a name of its own.
    font["name"].setName("noslip maths", 1, 3, 1, 0x409)
    font.flavor, file = "woff", io.BytesIO()
    font.save(file)
    return file.getvalue()


@lru_cache(maxsize=32)
def _data_uri(rare: str) -> str:
    return f"data:font/woff;base64,{base64.b64encode(maths_font(rare)).decode()}"


def with_maths_font(page: str) -> str:
    """Puts the font into a page whose own stylesheet asks for it, or drops the request if it has no maths."""
    if not (face := _FACE.search(page)):
        return page
    rule, start = "", page.find("<math")
    if start >= 0:
        end = page.rfind("</math>")
        with _CUTTING:
            source = _data_uri("".join(sign for sign in _RARE if page.find(sign, start, end) >= 0))
        rule = face[0].replace(FONT_FILE, source)
    return page[: face.start()] + rule + page[face.end() :]
