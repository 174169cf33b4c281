"""Where the shipped banks and templates are: beside the package in a clone, inside it in a wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE / "_shipped" if (_PACKAGE / "_shipped").is_dir() else _PACKAGE.parent

BANKS = _ROOT / "banks"
TEMPLATES = _ROOT / "templates"
