"""Reads an OSM file in passes, so that memory follows what is wanted and not the file.

pyosmium's own id filters are avoided: with today's ids each takes 1.5 GB, however few it holds.
"""

import time
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from itertools import groupby, islice
from pathlib import Path
from typing import Any

import shapely

from geo.errors import InputError, check_file
from geo.osm.revisions import current
from geo.progress import Progress
from resources.messages import count, msg, plural

OSM_SUFFIXES = (".pbf", ".osm", ".xml", ".gz", ".bz2")
MAX_OSM_BYTES = 20_000_000_000
MAX_UNCUT_BYTES = 300_000_000
# Up to this size every node is kept, which is several times quicker than choosing among them.
SMALL_FILE_BYTES = 20_000_000
# Nodes are kept this far around a region, so that ways which cross its edge stay whole.
_PADDING_DEGREES = 0.03
_REPORT_SECONDS = 0.1
_NOUNS = {
    "node": plural("node", "nodes", 2),
    "way": plural("way", "ways", 2),
    "relation": plural("relation", "relations", 2),
}

Run = list[tuple[float, float]]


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
            self._source, self.deleted = current(path, _format(path))
        self._locations: Any = None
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
        osmium = self._osmium
        handlers: list[Any] = []
        if keys:
            handlers.append(osmium.filter.KeyFilter(*keys))
        if tags:
            handlers.append(osmium.filter.TagFilter(*tags))
        if kind == "way" and self._locations is not None:
            handlers.append(self._locations)
        return self._pass(kind, handlers)

    def locate_nodes_near(self, region: shapely.Geometry | None) -> None:
        """Gives geometry to the ways read afterwards: those near the region, or all."""
        if region is None:
            self._locate(None)
            return
        west, south, east, north = (
            round((edge + side * _PADDING_DEGREES) * 1e7)
            for edge, side in zip(region.bounds, (-1, -1, 1, 1), strict=True)
        )

        def is_near(node: Any) -> bool:
            location = node.location
            return west <= location.x <= east and south <= location.y <= north

        self._locate(is_near)

    def locate_nodes(self, ids: set[int]) -> None:
        self._locate(lambda node: node.id in ids)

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

    def _locate(self, wanted: Callable[[Any], bool] | None) -> None:
        osmium = self._osmium
        keep_all = wanted is None or self._size <= SMALL_FILE_BYTES
        # A map stays sorted in whatever order it is filled.
        table = osmium.index.create_map("flex_mem" if keep_all else "sparse_mem_map")
        self._locations = osmium.NodeLocationsForWays(table)
        self._locations.ignore_errors()
        # This filter lets no node through to Python, so all are stored at full speed.
        in_bulk = [self._locations, osmium.filter.EntityFilter(osmium.osm.WAY)]
        for node in self._pass("node", in_bulk if keep_all else []):
            if wanted and wanted(node) and node.id >= 0:
                table.set(node.id, node.location)

    def _pass(self, kind: str, handlers: list[Any]) -> Iterator[Any]:
        reading = msg("Reading {file}: {objects}", file=self.name)
        self._progress(reading.format(_NOUNS[kind]))
        reported = time.monotonic()
        for done, item in enumerate(self._read(kind, handlers), start=1):
            yield item
            if time.monotonic() - reported >= _REPORT_SECONDS:
                reported = time.monotonic()
                self._progress(reading.format(count(done, _NOUNS[kind])))

    def _read(self, kind: str, handlers: list[Any]) -> Iterator[Any]:
        """Apart from `_pass`, so that an error raised to cancel is not taken for damage."""
        osmium = self._osmium
        entity = getattr(osmium.osm, kind.upper())
        with self._naming_damage(), osmium.io.Reader(self._source, entity) as reader:
            yield from osmium.OsmFileIterator(reader, *handlers)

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
