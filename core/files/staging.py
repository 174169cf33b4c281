"""What a run means to write, set aside until all of it is whole."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

from noslip.core.files.manifest import Digest, Job, digest, read_manifest

_BUFFER_BYTES = 1 << 18


class Staged(NamedTuple):
    path: Path
    digest: str
    # For a page, the hash of what it was made from, or "" to have it made again next time.
    source: str | None
    # If it cannot be put in place, nothing that was written after it is.
    essential: bool


class Staging:
    def __init__(self, folder: Path, job: Job) -> None:
        self.folder, self.job, self.area = folder, job, folder / ".noslip-staging"
        self.before = read_manifest(folder, job)
        self.settings: dict[str, Any] = {}
        self.names: dict[str, Staged] = {}
        # Pages that need no writing, and those of them that a person has edited.
        self.current: set[str] = set()
        self.edited: list[str] = []
        # Files of ours to remove.
        self.stale: list[str] = []
        # Pages from release 1 to take as they stand.
        self.settled: set[str] = set()
        # Files whose edits are all in what this run writes, and so need no copy.
        self.absorbed: set[str] = set()
        # Where the copy of an edited file goes, if not under kept/.
        self.kept_as: dict[str, str] = {}

    def owns(self, name: str) -> bool:
        return name in self.before.files

    def claim(self, name: str) -> None:
        """Takes a file as ours, though with no hash to show that nobody has edited it."""
        if (self.folder / name).is_file():
            self.before.files.setdefault(name, {})

    def write(
        self,
        name: str,
        content: str | bytes | Iterable[bytes],
        source: str | None = None,
        essential: bool = False,
    ) -> None:
        """A large file may come in pieces, so that it is never held whole."""
        content = content.encode(errors="replace") if isinstance(content, str) else content
        path = self.names[name].path if name in self.names else self.area / str(len(self.names))
        # The record and the marks must outlast a power cut; pages can be remade.
        self.names[name] = Staged(path, write_file(path, content, durable=source is None), source, essential)

    def is_current(self, name: str, source: str) -> bool:
        """Whether the page in the folder was made from this source. If so, it stays, edited or not."""
        if name in self.settled:
            self.before.files[name] = {"": source}
        versions = self.before.files.get(name, {})
        if source not in versions.values():
            return False
        try:
            found = digest((self.folder / name).read_bytes())
        except OSError:
            return False
        if found in versions:
            self.before.files[name] = versions = {found: versions[found]}
        if list(versions.values()) != [source]:
            return False
        self.current.add(name)
        if found not in versions and "" not in versions:
            self.edited.append(name)
        return True

    def path_of(self, name: str) -> Path:
        """Where the file can be read as it will stand after this run."""
        return self.names[name].path if name in self.names else self.folder / name

    def remake_next_time(self, name: str) -> None:
        self.names[name] = self.names[name]._replace(source="")


def write_file(path: Path, content: bytes | Iterable[bytes], durable: bool = True) -> str:
    """Gives the digest of what it wrote."""
    hashed = Digest()
    with path.open("wb", buffering=_BUFFER_BYTES) as file:
        for piece in [content] if isinstance(content, bytes) else content:
            file.write(piece)
            hashed.add(piece)
        if durable:
            file.flush()
            os.fsync(file.fileno())
    return str(hashed)
