"""Writes a zip. `zipfile` would compress it with zlib, which takes five times as long as ISA-L."""

import struct
from collections.abc import Iterable, Iterator, Mapping

from noslip.core.files.deflate import compressobj, crc32

_LEVEL, _DEFLATED, _RAW = 2, 8, -15
# Dated 1980, and made on Unix wherever it is made, so that every run gives the same bytes.
_DATE, _UNIX, _MODE = 0x21, 3 << 8, 0o100644 << 16
# A size or a count that reaches these is given again, in a wider field of ZIP64.
_MOST_BYTES, _MOST_MEMBERS = 0xFFFF_FFFF, 0xFFFF
_PLAIN_VERSION, _ZIP64_VERSION = 20, 45


def _deflated(pieces: Iterable[bytes]) -> tuple[bytes, int, int]:
    """With the checksum and the size of the pieces."""
    compressor, packed, checksum, size = compressobj(_LEVEL, _DEFLATED, _RAW), [], 0, 0
    for piece in pieces:
        packed.append(compressor.compress(piece))
        checksum, size = crc32(piece, checksum), size + len(piece)
    return b"".join([*packed, compressor.flush()]), checksum, size


def _headers(name: bytes, checksum: int, size: int, packed: int, offset: int) -> tuple[bytes, bytes]:
    """The one before a member's data, and the one in the directory."""
    version, local_extra, extra = _PLAIN_VERSION, b"", b""
    if max(size, packed, offset) >= _MOST_BYTES:
        local_extra = struct.pack("<2H2Q", 1, 16, size, packed)
        extra = struct.pack("<2H3Q", 1, 24, size, packed, offset)
        version, size, packed, offset = _ZIP64_VERSION, *[0xFFFF_FFFF] * 3
    shared = struct.pack("<5H3LH", version, 0, _DEFLATED, 0, _DATE, checksum, packed, size, len(name))
    local = struct.pack("<4s24sH", b"PK\3\4", shared, len(local_extra))
    listed = struct.pack(
        "<4sH24s4H2L", b"PK\1\2", _UNIX | version, shared, len(extra), 0, 0, 0, _MODE, offset
    )
    return local + name + local_extra, listed + name + extra


def _ending(count: int, size: int, offset: int) -> bytes:
    """Of a directory with this many members, of this size, at this offset."""
    wide = b""
    if count >= _MOST_MEMBERS or max(size, offset) >= _MOST_BYTES:
        versions = _ZIP64_VERSION, _ZIP64_VERSION
        wide = struct.pack("<4sQ2H2L4Q", b"PK\6\6", 44, *versions, 0, 0, count, count, size, offset)
        wide += struct.pack("<4sLQL", b"PK\6\7", 0, offset + size, 1)
        count, size, offset = 0xFFFF, 0xFFFF_FFFF, 0xFFFF_FFFF
    return wide + struct.pack("<4s4H2LH", b"PK\5\6", 0, 0, count, count, size, offset, 0)


def zipped(members: Mapping[str, Iterable[bytes]]) -> Iterator[bytes]:
    """Each member has a name in ASCII, and comes in pieces, so that none is held whole until it is small."""
    directory, offset = [], 0
    for name, pieces in members.items():
        packed, checksum, size = _deflated(pieces)
        local, listed = _headers(name.encode("ascii"), checksum, size, len(packed), offset)
        yield local + packed
        directory.append(listed)
        offset += len(local) + len(packed)
    yield b"".join(directory) + _ending(len(directory), sum(map(len, directory)), offset)
