"""Finds and runs the page templates: the user's own first, then the shipped ones."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from jinja2 import BaseLoader, Environment, TemplateNotFound

from noslip.core import limits
from noslip.core.diagnostics.errors import NoslipError, Place, did_you_mean
from noslip.core.files import shipped
from noslip.core.files.reading import decode, read_bytes
from noslip.core.patterns import pattern
from noslip.generator.text.maths_font import with_maths_font
from noslip.generator.text.sandbox import SETTINGS, Sandbox, template_errors

_TYPST_PACKAGE = pattern(r'(?<![\w\\])#?(?:import|include)\s*"@[^"\n]{0,80}"')
_TYPST_LOADERS = pattern(r"\b(?:import|include|eval)\b|\bdictionary(?=\s*\()")


class _Loader(BaseLoader):
    def __init__(self, own: Path | None) -> None:
        self.folders = [folder for folder in (own, shipped.TEMPLATES) if folder]

    def get_source(
        self, environment: Environment, template: str
    ) -> tuple[str, str, Callable[[], bool] | None]:
        # "noslip/sheet.html" is always the shipped one, so that an override can extend it.
        name = template.removeprefix("noslip/")
        for folder in self.folders if name == template else [shipped.TEMPLATES]:
            path = folder / name
            if path.is_file() and (
                (folder == shipped.TEMPLATES and name == path.name)
                or path.resolve().is_relative_to(folder.resolve())
            ):
                return decode(read_bytes(path, limits.YAML_BYTES), str(path), []), str(path), None
        raise TemplateNotFound(template, f"there is no template '{template}' in its folder")


class Templates:
    def __init__(self, own: Path | None = None) -> None:
        if own:
            _require_overrides(own)
        self.own = own
        self.environments = {escaping: _environment(own, escaping) for escaping in (True, False)}

    def overrides(self, name: str) -> bool:
        return bool(self.own and (self.own / name).is_file())

    def render(self, name: str, context: Mapping[str, Any]) -> str:
        environment = self.environments[name.endswith(".html")]
        with template_errors(lambda file, line: Place(file or name, line)):
            template = environment.get_template(name)
            if not isinstance(environment, Sandbox):
                page = template.render(context)
            else:
                page = environment.run(template, context)
                page = _without_packages(page, name) if name.endswith(".typ") else page
        return with_maths_font(page) if name.endswith(".html") else page


def _without_packages(source: str, name: str) -> str:
    """Typst would download a package. An escaped letter prints as it did, but cannot be run as code."""
    if found := _TYPST_PACKAGE.search(source):
        cause = f"a Typst template cannot load a package or a file: {found[0]}"
        raise NoslipError(cause, "Copy what you need into the template.", Place(name))
    return _TYPST_LOADERS.sub(lambda word: f"\\u{{{ord(word[0][0]):x}}}{word[0][1:]}", source)


def _environment(own: Path | None, escaping: bool) -> Environment:
    """The sandbox slows every page, so it is used only when some templates are the user's."""
    settings: dict[str, Any] = {
        "loader": _Loader(own),
        "autoescape": escaping,
        "trim_blocks": True,
        "lstrip_blocks": True,
    }
    return (
        Sandbox(limits.PAGE_TURNS, limits.PAGE_OUTPUT, **settings)
        if own
        else Environment(**SETTINGS, **settings)
    )


def _require_overrides(folder: Path) -> None:
    if not folder.is_dir():
        raise NoslipError(
            "no such folder of templates.", "`noslip templates DIR` makes one.", Place(str(folder))
        )
    names = [path.name for path in shipped.page_templates()]
    own = [path.name for path in folder.iterdir()]
    if set(own).isdisjoint(names):
        hint = did_you_mean(own[0] if own else "", names, f"The templates are: {', '.join(names)}.")
        raise NoslipError("nothing here is named like a template.", hint, Place(str(folder)))
