"""Sifts the nodes and ways of a large file with no Python object for each.

pyosmium has no filter by place and gives no arrays, but it writes both to files at full speed.
"""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from geo.native_paths import osmium_file, osmium_folder

# As osmium's sparse tables hold one, in ten-millionths of a degree.
NODE = np.dtype([("id", np.int64), ("x", np.int32), ("y", np.int32)])
# In OPL text, a way's node with a position, and one drawn in an editor, each to the line's end.
_KNOWN_NODES = re.compile(rb"x[-\d][\d.]*y.*\n"), re.compile(rb"-(?<=n-)\d.*\n")
_POSITION = re.compile(rb"x[^,\n]*")
_MOST_OPEN_FILES = 2048

# Runs one piece of the file through some handlers.
Feed = Callable[..., None]


def node_arrays(feeds: Iterable[Feed]) -> Iterator[np.ndarray]:
    """The nodes of each piece, but for those with negative ids."""
    import osmium

    with osmium_folder() as folder:
        path = folder / "nodes"
        table = osmium.index.create_map(f"sparse_file_array,{path}")
        try:
            for feed in feeds:
                feed(osmium.NodeLocationsForWays(table))
                yield np.fromfile(path, NODE, table.used_memory() // NODE.itemsize)
                table.clear()
        finally:
            del table
            _close(path)


def located_ways(feeds: Iterable[Feed], locations: Any) -> Any:
    """A source with every way that has a node among the locations, and hardly any other."""
    import osmium

    kept = bytearray(b"\n")  # osmium takes an empty source for the keyboard
    with osmium_folder() as folder:
        path = folder / "ways"
        for feed in feeds:
            target = osmium_file(path, "opl,add_metadata=false,locations_on_ways=true")
            with osmium.SimpleWriter(target, overwrite=True) as writer:
                feed(locations, writer)
            text = path.read_bytes()
            for end in sorted({m.end() for known in _KNOWN_NODES for m in known.finditer(text)}):
                way, mark, nodes = text[text.rfind(b"\n", 0, end - 1) + 1 : end].rpartition(b" N")
                kept += way + mark + _POSITION.sub(b"", nodes)
    return osmium.io.FileBuffer(kept, "opl")


def _close(path: Path) -> None:
    """osmium leaves a table's file open, and Windows could then not delete it."""
    status = path.stat()
    for descriptor in range(3, _MOST_OPEN_FILES):
        with suppress(OSError):
            if os.path.samestat(os.fstat(descriptor), status):
                os.close(descriptor)
                return
