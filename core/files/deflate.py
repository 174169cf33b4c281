"""Compression by ISA-L, which takes a fifth of zlib's time, on the machines that it is built for."""

try:
    from isal.isal_zlib import compress, compressobj, crc32
except ImportError:
    from zlib import compress, compressobj, crc32  # type: ignore[assignment]

__all__ = ["compress", "compressobj", "crc32"]
