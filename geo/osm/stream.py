"""Reads an OSM file in passes, so that memory follows what is wanted and not the file.

Nodes get no pyosmium id filter: with today's ids each takes 1.5 GB, however few it holds.
"""

import time
import zlib
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property, partial, reduce
from itertools import groupby, islice
from operator import or_
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import shapely

from geo.errors import InputError, check_file
from geo.osm.bulk import NODE, Feed, located_ways, node_arrays
from geo.osm.pieces import Pieces
from geo.osm.revisions import current
from geo.progress import Progress
from resources.messages import count, msg, plural

OSM_SUFFIXES = (".pbf", ".osm", ".xml", ".gz", ".bz2")
MAX_OSM_BYTES = 20_000_000_000
MAX_UNCUT_BYTES = 300_000_000
# Up to this size every node is kept, which is several times quicker than choosing among them.
SMALL_FILE_BYTES = 20_000_000
_PBF_BYTE = 4  # counts as so many, because PBF is packed and is sifted in bulk
# Nodes are kept this far around a region, so that ways which cross its edge stay whole.
_PADDING_DEGREES = 0.03
# A filter of ids below this takes at most 400 MB. Those of ways have reached half of it.
_MAX_FILTERED_ID = 3_000_000_000
_NODES_AT_ONCE = 100_000
# Over a large PBF file, whether for its boundaries or for a city's roads and features.
_PASSES = 5
_REPORT_SECONDS = 0.1
_NOUNS = {
    "node": plural("node", "nodes", 2),
    "way": plural("way", "ways", 2),
    "relation": plural("relation", "relations", 2),
}

Run = list[tuple[float, float]]


class _Cut(NamedTuple):
    """What lies in a box, kept so that a smaller box inside it needs no more reading."""

    box: shapely.Geometry
    nodes: np.ndarray
    ways: Any  # a source for osmium


class OsmFile:
    """An OSM file in any format. The objects that it yields are valid only until the next one."""

    def __init__(self, path: Path, progress: Progress) -> None:
        import osmium

        check_file(path, OSM_SUFFIXES, MAX_OSM_BYTES)
        self.name = path.name
        self._size = path.stat().st_size
        self._osmium, self._progress = osmium, progress
        progress(msg("Reading {file}", self.name))
        with self._naming_damage(OSError, EOFError, SyntaxError, LookupError, zlib.error):
            self._sources, self.deleted = current(path, _format(path))
        self._locations: Any = None
        is_pbf = isinstance(self._sources, Pieces)
        self._is_large = self._size * (_PBF_BYTE if is_pbf else 1) > SMALL_FILE_BYTES
        self._in_bulk = self._is_large and is_pbf
        self._passes = 0
        self._has_all_nodes = False
        self._only_nodes: dict[int, bool] = {}
        self._cut: _Cut | None = None
        self._wkb = osmium.geom.WKBFactory()

    def require_region_if_large(self, region: shapely.Geometry | None) -> None:
        if region is None and self._size > MAX_UNCUT_BYTES:
            text = msg(
                "{file} holds {mb:,.0f} MB, and at most {limit:,.0f} MB are read whole. Choose a "
                "boundary to cut it to."
            )
            raise InputError(text, self.name, self._size / 1e6, MAX_UNCUT_BYTES / 1e6)

    def objects(
        self, kind: str, *, keys: Sequence[str] = (), tags: Sequence[tuple[str, str]] = ()
    ) -> Iterator[Any]:
        """One pass over each "node", "way" or "relation" that has any of the keys or tags."""
        filters: list[Any] = [self._osmium.filter.KeyFilter(*keys)] if keys else []
        filters += [self._osmium.filter.TagFilter(*tags)] if tags else []
        return self._pass(kind, filters)

    def ways(self, ids: Collection[int]) -> Iterator[Any]:
        """One pass over the ways with these ids."""
        if not ids:
            return iter(())
        if min(ids) < 0 or max(ids) > _MAX_FILTERED_ID:
            return (way for way in self._pass("way", []) if way.id in ids)
        return self._pass("way", [self._osmium.filter.IdFilter(ids)])

    def locate_nodes_near(self, region: shapely.Geometry | None) -> None:
        """Gives geometry to the ways read afterwards. Those far from the region may be left out."""
        if region is None or not self._is_large:
            self._locate_all()
            return
        west, south, east, north = (
            round((edge + side * _PADDING_DEGREES) * 1e7)
            for edge, side in zip(region.bounds, (-1, -1, 1, 1), strict=True)
        )

        def is_near(nodes: np.ndarray) -> np.ndarray:
            x, y = nodes["x"], nodes["y"]
            return (west <= x) & (x <= east) & (south <= y) & (y <= north)

        box = shapely.box(west, south, east, north)
        if self._cut and self._cut.box.covers(box):
            self._locate(self._cut.nodes[is_near(self._cut.nodes)])
            return
        self._locate(nodes := self._nodes(is_near))
        if self._in_bulk:
            self._cut = _Cut(box, nodes, located_ways(self._feeds("way"), self._locations))

    def locate_nodes(self, ids: set[int]) -> None:
        if not self._is_large:
            self._locate_all()
            return
        wanted = np.array([*sorted(ids), np.iinfo(np.int64).max])
        self._locate(self._nodes(lambda n: wanted[wanted.searchsorted(n["id"])] == n["id"]))

    def line(self, way: Any) -> bytes | None:
        """The way as WKB, or None if it lacks a node or has no length."""
        nodes = way.nodes
        # Most ways of a large file are far away, and this spares them an exception.
        if len(nodes) < 2 or not (nodes[0].location.valid() or nodes[0].ref < 0):
            return None
        try:
            return bytes.fromhex(self._wkb.create_linestring(nodes))
        except (self._osmium.InvalidLocationError, RuntimeError):
            runs = self.runs(way)
            return shapely.LineString(runs[0]).wkb if len(runs[0]) == len(nodes) else None

    def is_far_away(self, way: Any) -> bool:
        """Whether none of its nodes was kept. True of most ways in a large file."""
        return not any(node.location.valid() or node.ref < 0 for node in way.nodes)

    def runs(self, way: Any) -> list[Run]:
        """The way's positions, broken wherever nodes are missing. A gap is an empty run."""
        positions = (self._position(node) for node in way.nodes)
        return [[at for at in run if at] for _, run in groupby(positions, key=bool)]

    def _position(self, node: Any) -> tuple[float, float] | None:
        location = node.location
        if location.valid():
            return location.lon, location.lat
        return self._draft_positions.get(node.ref) if node.ref < 0 else None

    @cached_property
    def _draft_positions(self) -> dict[int, tuple[float, float]]:
        """An editor gives negative ids to what was drawn in it, and pyosmium stores none."""
        return {
            node.id: (node.lon, node.lat)
            for node in self.objects("node")
            if node.id < 0 and node.location.valid()
        }

    def _locate_all(self) -> None:
        if not self._has_all_nodes:
            self._start_locations(self._osmium.index.create_map("flex_mem"))
            for feed in self._feeds("node"):
                feed(self._locations)
            self._has_all_nodes, self._cut = True, None

    def _locate(self, nodes: np.ndarray) -> None:
        table, at = self._osmium.index.create_map("sparse_mem_array"), self._osmium.osm.Location
        self._start_locations(table)
        for start in range(0, len(nodes), _NODES_AT_ONCE):
            for node, x, y in nodes[start : start + _NODES_AT_ONCE].tolist():
                table.set(node, at(x / 1e7, y / 1e7))

    def _start_locations(self, table: Any) -> None:
        self._locations = self._osmium.NodeLocationsForWays(table)
        self._locations.ignore_errors()
        self._has_all_nodes = False

    def _nodes(self, wanted: Callable[[np.ndarray], np.ndarray]) -> np.ndarray:
        """In order of id, as a table needs them. They take the place of any earlier cut."""
        self._cut = None
        batches = node_arrays(self._feeds("node")) if self._in_bulk else self._node_batches()
        nodes = np.concatenate([np.empty(0, NODE), *(batch[wanted(batch)] for batch in batches)])
        return nodes[np.argsort(nodes["id"], kind="stable")]

    def _node_batches(self) -> Iterator[np.ndarray]:
        rows = ((n.id, n.location.x, n.location.y) for n in self._pass("node", []) if n.id >= 0)
        while len(batch := np.fromiter(islice(rows, _NODES_AT_ONCE), NODE)):
            yield batch

    def _pass(self, kind: str, handlers: list[Any]) -> Iterator[Any]:
        if kind == "way" and self._locations is not None:
            handlers = [*handlers, self._locations]
        if kind == "way" and self._cut:
            return self._counted(kind, self._read(self._cut.ways, kind, handlers))
        items = (item for each in self._each(kind) for item in self._read(each, kind, handlers))
        return items if self._in_bulk else self._counted(kind, items)

    def _feeds(self, kind: str) -> Iterator[Feed]:
        return (partial(self._feed, source, kind) for source in self._each(kind))

    def _feed(self, source: Any, kind: str, *handlers: Any) -> None:
        with self._reader(source, kind) as reader:
            self._osmium.apply(reader, *handlers)

    def _each(self, kind: str) -> Iterator[Any]:
        """Each source, after saying what share of them is done."""
        self._passes += 1
        text = msg("Reading {file}, step {step} of {steps}: {share:.0%}")
        step = self.name, self._passes, max(self._passes, _PASSES)
        for n in range(len(self._sources)):
            if self._in_bulk:
                self._progress(text.format(*step, n / len(self._sources)))
            elif not n:
                self._report(_NOUNS[kind])
            if kind == "node" or not self._holds_only_nodes(n):
                yield self._sources[n]

    def _holds_only_nodes(self, n: int) -> bool:
        """True of most pieces, which every later pass for ways or relations can then skip."""
        if self._in_bulk and n not in self._only_nodes:
            with self._reader(self._sources[n], "way", "relation") as reader:
                self._only_nodes[n] = next(self._osmium.OsmFileIterator(reader), None) is None
        return self._only_nodes.get(n, False)

    def _counted(self, kind: str, items: Iterator[Any]) -> Iterator[Any]:
        reported = time.monotonic()
        for done, item in enumerate(items, start=1):
            yield item
            if time.monotonic() - reported >= _REPORT_SECONDS:
                reported = time.monotonic()
                self._report(count(done, _NOUNS[kind]))

    def _report(self, objects: object) -> None:
        self._progress(msg("Reading {file}: {objects}", self.name, objects))

    def _read(self, source: Any, kind: str, handlers: list[Any]) -> Iterator[Any]:
        """Apart from any report, so that an error raised to cancel is not taken for damage."""
        with self._reader(source, kind) as reader:
            yield from self._osmium.OsmFileIterator(reader, *handlers)

    @contextmanager
    def _reader(self, source: Any, *kinds: str) -> Iterator[Any]:
        entities = reduce(or_, (getattr(self._osmium.osm, kind.upper()) for kind in kinds))
        with self._naming_damage(), self._osmium.io.Reader(source, entities) as reader:
            yield reader

    @contextmanager
    def _naming_damage(self, *also: type[Exception]) -> Iterator[None]:
        unplaced: type[Exception] = self._osmium.InvalidLocationError
        damage: tuple[type[Exception], ...] = (RuntimeError, ValueError, unplaced, *also)
        try:
            yield
        except InputError:
            raise
        except damage as error:
            text = msg("{file} is damaged, or is not an OSM file ({error}).")
            raise InputError(text, self.name, error) from error


def tags_of(item: Any) -> dict[str, str]:
    """A copy of an object's tags, which outlasts it."""
    tags = item.tags
    # Running off the end would raise an exception in C++, which costs more than all the rest.
    return dict(islice(tags, len(tags)))


def _format(path: Path) -> str:
    with path.open("rb") as file:
        start = file.read(16)
    # By content, because browsers unpack downloads without renaming them.
    if b"OSMHeader" in start:
        return "pbf"
    return {b"\x1f\x8b": "osm.gz", b"BZ": "osm.bz2"}.get(start[:2], "osm")
