"""Finds and runs the page templates: the user's own first, then the shipped ones."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from jinja2 import BaseLoader, Environment, TemplateNotFound

from generator import limits, shipped
from generator.errors import NoslipError, Place, did_you_mean
from generator.files import decode, read_bytes
from generator.text.sandbox import Sandbox, template_errors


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
        self.sandboxes = {
            escaping: Sandbox(limits.PAGE_TURNS, limits.PAGE_OUTPUT, escaping, _Loader(own))
            for escaping in (True, False)
        }

    def render(self, name: str, context: Mapping[str, Any]) -> str:
        sandbox = self.sandboxes[name.endswith(".html")]
        with template_errors(lambda file, line: Place(file or name, line)):
            return sandbox.run(sandbox.get_template(name), context)


def _require_overrides(folder: Path) -> None:
    if not folder.is_dir():
        raise NoslipError(
            "no such folder of templates.", "`noslip templates DIR` makes one.", Place(str(folder))
        )
    names = sorted(path.name for path in shipped.TEMPLATES.iterdir())
    own = [path.name for path in folder.iterdir()]
    if set(own).isdisjoint(names):
        hint = did_you_mean(own[0] if own else "", names, f"The templates are: {', '.join(names)}.")
        raise NoslipError("nothing here is named like a template.", hint, Place(str(folder)))
