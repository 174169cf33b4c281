"""Our zip, as Python's own library reads it."""

import io
import random
import zipfile
import zlib

import pytest

from noslip.generator.exports.moodle.backup import zipping

CHANCE = random.Random(1)
MEMBERS = {
    "empty": [],
    "in/pieces.xml": [b"<a>%d</a>" % each for each in range(20_000)],
    "noise": [CHANCE.randbytes(100_000), b"", CHANCE.randbytes(7)],
    "last": [b"x"],
}


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"compressobj": zlib.compressobj, "crc32": zlib.crc32},
        {"_MOST_BYTES": 50_000},
        {"_MOST_MEMBERS": 3},
    ],
    ids=["as installed", "with zlib", "large", "many"],
)
def test_every_member_comes_back_whole(monkeypatch, changes):
    for name, value in changes.items():
        monkeypatch.setattr(zipping, name, value)
    with zipfile.ZipFile(io.BytesIO(b"".join(zipping.zipped(MEMBERS)))) as archive:
        found = [(name, archive.read(name)) for name in archive.namelist()]
    assert found == [(name, b"".join(pieces)) for name, pieces in MEMBERS.items()]
