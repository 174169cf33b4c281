"""Writes into an output folder so that a kill, a full disk or a second run cannot damage it."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from generator.errors import NoslipError, Place

_LOCK = ".noslip-lock"


class Staging:
    """Files wait here until all are whole. Then each replaces its old self, in the order written."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.area = folder, folder / ".noslip-staging"
        self.names: dict[str, Path] = {}
        self.stale: list[str] = []

    def write(self, name: str, content: str | bytes) -> Path:
        path = self.names.setdefault(name, self.area / str(len(self.names)))
        with path.open("wb") as file:
            file.write(content if isinstance(content, bytes) else content.encode(errors="replace"))
            if "/" not in name:  # The record and the marks must outlast a power cut; pages can be remade.
                file.flush()
                os.fsync(file.fileno())
        return path

    def commit(self) -> None:
        for parent in {(self.folder / name).parent for name in self.names}:
            parent.mkdir(exist_ok=True)
        for name in self.names:
            target = self.folder / name
            if "/" not in name and target.exists():
                target.open(
                    "ab"
                ).close()  # Fails now, before anything is replaced, if a spreadsheet holds it.
        for name, path in self.names.items():
            path.replace(self.folder / name)
        for name in self.stale:
            path = self.folder / name
            if name not in self.names and path.resolve().is_relative_to(self.folder.resolve()):
                path.unlink(missing_ok=True)


@contextmanager
def writing_to(folder: Path) -> Iterator[Staging]:
    from filelock import FileLock, Timeout

    staging, is_new = Staging(folder), False
    try:
        is_new = not folder.exists()
        folder.mkdir(parents=True, exist_ok=True)
        # The system drops the lock when its process dies, so a killed run blocks nobody.
        with FileLock(folder / _LOCK, timeout=0):
            shutil.rmtree(staging.area, ignore_errors=True)
            staging.area.mkdir()
            try:
                yield staging
                staging.commit()
            finally:
                shutil.rmtree(staging.area, ignore_errors=True)
    except Timeout:
        is_new = False
        hint = "Wait for it to finish, then run this again."
        raise NoslipError("another noslip run is writing to this folder.", hint, Place(str(folder))) from None
    except OSError as error:
        raise NoslipError(
            f"cannot write here: "
            f"{error.strerror or error}{f' ({error.filename})' if error.filename else ''}.",
            "Earlier results are whole. Free some space, or close the file if it is open, "
            "and run this again.",
            Place(str(folder)),
        ) from None
    finally:
        if is_new and not any(path.name != _LOCK for path in folder.glob("*")):
            with suppress(OSError):  # A refused first run leaves nothing behind.
                (folder / _LOCK).unlink(missing_ok=True)
                folder.rmdir()
