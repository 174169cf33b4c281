"""Rewrites a Typst page so that Typst reuses its layout of the blocks that it met on earlier pages.

Typst remembers a block together with its place in the source, and every place moves when one number gains
a power of ten. Whatever one call of `eval` makes has the same place, so the blocks are passed to it as text.
"""

import re

from noslip.generator.text.dialects import TYPST

_SEAM = "\n// seam\n"


def in_reusable_blocks(source: str) -> str:
    """Names must be defined, and styles set, before the first seam."""
    preamble, _, body = source.partition(_SEAM)
    scope = ", ".join(f"{name}: {name}" for name in re.findall(r"^#let (\w+)", preamble, re.MULTILINE))
    blocks = f'"{TYPST.quoted(body)}".split("{_SEAM.strip()}\n")'
    return f'{preamble}\n#for each in {blocks} {{ eval(each, mode: "markup", scope: (: {scope})) }}'
