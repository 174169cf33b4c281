"""Runs an author's Jinja, leaving a slot where each number goes.

The result is the same for most students, so the costly typesetting is done once.
"""

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import Any

from jinja2 import Template, TemplateSyntaxError, nodes

from noslip.core import limits
from noslip.core.diagnostics.errors import excerpt
from noslip.core.frozen import frozen
from noslip.core.problem.located import line_within
from noslip.generator.text.sandbox import Sandbox, template_errors


@cache
def _sandbox(svg: bool) -> Sandbox:
    return Sandbox(limits.TEXT_TURNS, limits.FIGURE_BYTES if svg else limits.TEXT_OUTPUT, autoescape=svg)


@frozen(eq=False)
class Skeleton:
    # None if it is plain.
    template: Template | None
    tree: nodes.Template
    svg: bool
    # Each name that it uses, with the line where it first does.
    names: Mapping[str, int]

    @property
    def is_plain(self) -> bool:
        """It only prints names, so the numbers cannot change its shape."""
        return self.template is None

    def render(self, source: str, values: Mapping[str, Any], point: str = ".") -> str:
        with template_errors(lambda _, line: line_within(source, line)):
            if self.template is None:
                return _sandbox(self.svg).run_plain(self.tree, values, point)
            return _sandbox(self.svg).run(self.template, values, point)


def skeleton_of(source: str, svg: bool = False) -> Skeleton:
    with template_errors(lambda _, line: line_within(source, line)):
        return _compiled(str(source), svg)


@lru_cache(maxsize=4096)
def _compiled(source: str, svg: bool) -> Skeleton:
    # LaTeX's own braces: \frac{{{ a }}}{2}, and a {# that opens no comment.
    source = re.sub(r"\{(?=\{\{[^{])", "{ ", source)
    source = re.sub(
        r"\{#.*?#\}|(\{#)", lambda found: "{{ '{#' }}" if found[1] else found[0], source, flags=re.DOTALL
    )
    sandbox = _sandbox(svg)
    tree = sandbox.parse(source)
    for node in tree.find_all((nodes.Include, nodes.Import, nodes.FromImport, nodes.Extends)):
        raise TemplateSyntaxError("a bank's text cannot read other files.", node.lineno)
    for attribute in tree.find_all(nodes.Getattr):
        if attribute.attr.startswith("_"):
            raise TemplateSyntaxError(f"'{excerpt(attribute.attr)}' is not allowed.", attribute.lineno)
    mentions = list(tree.find_all(nodes.Name))
    own = {node.name for node in mentions if node.ctx != "load"} | {
        m.name for m in tree.find_all(nodes.Macro)
    }
    own |= {
        test.node.name
        for test in tree.find_all(nodes.Test)
        if test.name == "defined" and isinstance(test.node, nodes.Name)
    }
    names = {node.name: node.lineno for node in reversed(mentions) if node.name not in own}
    is_plain = all(
        isinstance(node, nodes.Output | nodes.TemplateData | nodes.Name) for node in tree.find_all(nodes.Node)
    )
    return Skeleton(None if is_plain else sandbox.from_string(source), tree, svg, names)
