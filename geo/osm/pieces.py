"""Cuts a PBF file between its blocks, into pieces that pyosmium reads as files of their own.

That tells how far the reading has come, and bounds what is in memory at once.
"""

import re
from itertools import pairwise
from pathlib import Path
from typing import Any

BLOCKS = 16  # to a piece; a block usually holds 8,000 objects
_MAX_HEADER_BYTES = 65_536
_FIELD = re.compile(rb"(.)([\x80-\xff]{0,4}[\x00-\x7f])", re.DOTALL)
_SIZE_FIELD = b"\x18"


class Pieces:
    """The pieces of one file. Raises ValueError if it is no row of blocks."""

    def __init__(self, path: Path) -> None:
        self._path = path
        size, ends = path.stat().st_size, [0]
        with path.open("rb") as file:
            while len(prefix := file.read(4)) == 4:
                header = file.read(min(int.from_bytes(prefix), _MAX_HEADER_BYTES))
                ends.append(file.seek(_block_size(header), 1))
            if ends[-1] > size or len(ends) < 2:
                raise ValueError("unexpected EOF")
            file.seek(0)
            self._header = file.read(ends[1])
        self._spans = list(pairwise([*ends[1:-1:BLOCKS], ends[-1]]))

    def __len__(self) -> int:
        return len(self._spans)

    def __getitem__(self, n: int) -> Any:
        start, end = self._spans[n]
        with self._path.open("rb") as file:
            file.seek(start)
            return self._source(file.read(end - start))

    def header(self) -> Any:
        import osmium

        source = self._source(b"")
        with osmium.io.Reader(source, osmium.osm.NOTHING) as reader:
            return reader.header()

    def _source(self, blocks: bytes) -> Any:
        import osmium

        return osmium.io.FileBuffer(self._header + blocks, "pbf")


def _block_size(header: bytes) -> int:
    """From a BlobHeader, whose other fields are texts that start with their length."""
    at = 0
    while field := _FIELD.match(header, at):
        value = sum((byte & 0x7F) << 7 * n for n, byte in enumerate(field[2]))
        if field[1] == _SIZE_FIELD:
            return value
        at = field.end() + value
    raise ValueError("a block has no size")
