"""The hidden list, in an output folder, of the files that one job wrote there."""

import hashlib
import json
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import Any, Literal

Job = Literal["issued", "marks", "term"]
# From the hash of a file as written to the hash of its source, if it is a page. There are two while a
# run is replacing the file, and none for a file from release 1, which may or may not have been edited.
Versions = dict[str, str]


@dataclass
class Manifest:
    settings: dict[str, Any] = field(default_factory=dict)
    files: dict[str, Versions] = field(default_factory=dict)
    has_hashes: bool = False

    def text(self) -> str:
        return json.dumps(self.settings | {"files": self.files}, sort_keys=True)


def manifest_name(job: Job) -> str:
    return f".noslip-{job}.json"


def read_manifest(folder: Path, job: Job) -> Manifest:
    """A missing or damaged one claims no file."""
    try:
        settings = json.loads((folder / manifest_name(job)).read_bytes())
        listed = settings.pop("files")
        has_hashes = isinstance(listed, dict)
        files = {name: dict(listed[name]) if has_hashes else {} for name in listed if _is_inside(name)}
    except (OSError, ValueError, KeyError, TypeError, AttributeError, RecursionError):
        return Manifest()
    return Manifest(settings, files, has_hashes)


def _is_inside(name: str) -> bool:
    return not {"", ".", ".."} & set(name.split("/")) and not set(name) & set("\\:\0")


class Digest:
    """Of content that comes in pieces."""

    def __init__(self, start: bytes = b"") -> None:
        self._hash = hashlib.sha256(start)
        self.add = self._hash.update

    def __str__(self) -> str:
        return self._hash.hexdigest()[:32]


def digest(content: bytes) -> str:
    return str(Digest(content))


def folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


def namesakes(folder: Path, names: Iterable[str]) -> Iterator[tuple[str, str]]:
    """Each name with what is there under it in any letter case, which is one file on Windows and macOS."""
    wanted = {folded(name): name for name in names}
    parents = {name.rpartition("/")[0] for name in wanted}
    for entry in sorted(folder.iterdir()) if folder.is_dir() else ():
        inside = sorted(entry.iterdir()) if folded(entry.name) in parents and entry.is_dir() else []
        for found in (entry.name, *(f"{entry.name}/{each.name}" for each in inside)):
            if name := wanted.get(folded(found)):
                yield name, found


def numbered(name: str, number: int) -> str:
    path = PurePosixPath(name)
    return name if number == 1 else str(path.with_stem(f"{path.stem}-{number}"))
