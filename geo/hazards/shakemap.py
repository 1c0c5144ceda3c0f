"""Intensities from the grid.xml of a USGS ShakeMap."""

import io
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath
from xml.etree import ElementTree

import numpy as np
import scipy
from numpy.typing import ArrayLike

from geo.errors import InputError, check_file, check_size
from geo.formats.archives import ARCHIVE_SUFFIXES, Members, is_archive, open_archive
from geo.formats.common import reading, what_else
from geo.plane import as_points
from resources.messages import msg

MAX_BYTES = 300_000_000
_OFF_GRID_CELLS = 0.25


@dataclass(frozen=True)
class ShakeGrid:
    """Intensities on a regular grid of degrees."""

    event: str
    west: float
    south: float
    lon_step: float
    lat_step: float
    values: tuple[tuple[float, ...], ...]  # rows from the south

    def __post_init__(self) -> None:
        if np.ndim(self.values) != 2 or min(self.lon_step, self.lat_step) <= 0:
            raise ValueError("Not a grid.")

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        rows, columns = self._last_cell
        east, north = self.west + columns * self.lon_step, self.south + rows * self.lat_step
        return self.west, self.south, east, north

    def intensity(self, points: ArrayLike) -> np.ndarray:
        """By bilinear interpolation. A point beyond the grid takes the value at its edge."""
        return scipy.ndimage.map_coordinates(
            self.values, self._cells(points).T, order=1, mode="nearest"
        )

    def covers(self, points: ArrayLike) -> np.ndarray:
        cells = self._cells(points)
        return ((cells > -1e-6) & (cells < self._last_cell + 1e-6)).all(axis=1)

    def around(self, points: ArrayLike, most_values: int) -> "ShakeGrid":
        """The part that these points need, thinned if it has too many values."""
        cells = np.clip(self._cells(points), 0, self._last_cell)
        low, high = np.floor(cells.min(axis=0)).astype(int), np.ceil(cells.max(axis=0)).astype(int)
        step = int(np.ceil(np.sqrt(np.prod(high - low + 1) / most_values)))
        rows, columns = (slice(a, b + step, step) for a, b in zip(low, high, strict=True))
        return replace(
            self,
            west=float(self.west + low[1] * self.lon_step),
            south=float(self.south + low[0] * self.lat_step),
            lon_step=self.lon_step * step,
            lat_step=self.lat_step * step,
            values=tuple(row[columns] for row in self.values[rows]),
        )

    @property
    def _last_cell(self) -> np.ndarray:
        return np.array([len(self.values), len(self.values[0])]) - 1

    def _cells(self, points: ArrayLike) -> np.ndarray:
        lon, lat = as_points(points).T
        # Measured from the middle, because a grid may straddle the 180th meridian.
        half = self._last_cell[1] * self.lon_step / 2
        east = (lon - self.west - half + 180) % 360 - 180 + half
        return np.column_stack([(lat - self.south) / self.lat_step, east / self.lon_step])


def holds_grid_xml(path: Path) -> bool:
    if not (is_archive(path) and path.is_file()):
        return path.suffix.lower() == ".xml"
    with reading(path), open_archive(path) as members:
        return bool(_grids(members))


def _grids(members: Members) -> list[PurePosixPath]:
    """An event's zip also holds the grids of its errors and of bare rock."""
    named = [name for name in members if name.name.lower() == "grid.xml"]
    found = named or [name for name in members if name.name.lower().endswith("grid.xml")]
    return found or [name for name in members if len(members) == 1 and name.suffix == ".xml"]


def _content(path: Path) -> bytes:
    check_file(path, (".xml", *ARCHIVE_SUFFIXES), MAX_BYTES)
    if not is_archive(path):
        return path.read_bytes()
    with reading(path), open_archive(path) as members:
        if len(names := _grids(members)) != 1:
            raise InputError("{file} must hold one grid.xml. Unzip it first.", path.name)
        with members[names[0]]() as file:
            check_size(path, len(content := file.read(MAX_BYTES + 1)), MAX_BYTES)
    return content


def read_shakemap(path: Path) -> ShakeGrid:
    content = _content(path)
    try:
        root = ElementTree.fromstring(content)
    except (ElementTree.ParseError, LookupError, ValueError) as error:
        text = msg("{file} is cut short, or is not XML: {error}.", path.name, error)
        raise InputError(what_else(path) or text) from error
    data, layout = root.find("{*}grid_data"), root.find("{*}grid_specification")
    if data is None or layout is None:
        raise InputError("{file} is not a ShakeMap grid. Use the event's file grid.xml.", path.name)
    lon, lat, intensity = _read_columns(path.name, root, data.text or "")
    try:
        west, south, east, north = (
            float(layout.attrib[key]) for key in ("lon_min", "lat_min", "lon_max", "lat_max")
        )
        columns, rows = int(layout.attrib["nlon"]), int(layout.attrib["nlat"])
        if min(columns, rows) < 2 or not (-90 <= south < north <= 90 and (east - west) % 360 > 0):
            raise ValueError
    except (KeyError, ValueError) as error:
        text = msg("{file}: grid_specification does not describe a grid.")
        raise InputError(text, path.name) from error
    if len(lon) != rows * columns:
        text = msg("{file} has {found:,} rows of data, but declares {declared:,}.")
        raise InputError(text, path.name, len(lon), rows * columns)
    steps = (east - west) % 360 / (columns - 1), (north - south) / (rows - 1)
    exact = np.column_stack([(lat - south) / steps[1], ((lon - west + 1) % 360 - 1) / steps[0]])
    cells = np.rint(exact)
    fits = (abs(exact - cells) < _OFF_GRID_CELLS) & (cells >= 0) & (cells < (rows, columns))
    for is_good, cause in (
        (fits.all(axis=1), msg("its position is not on the declared grid")),
        ((intensity >= 0) & (intensity <= 12), msg("MMI is not from 0 to 12")),
    ):
        if not is_good.all():
            text = msg("{file}, data row {row:,}: {cause}.")
            raise InputError(text, path.name, is_good.argmin() + 1, cause)
    values = np.full((rows, columns), np.nan)
    values[tuple(cells.astype(int).T)] = intensity
    if np.isnan(values).any():
        raise InputError("{file} repeats some points of its grid, and lacks others.", path.name)
    event = _event_name(root) or path.name
    return ShakeGrid(event, west, south, *steps, tuple(map(tuple, values.round(2).tolist())))


def _read_columns(source: str, root: ElementTree.Element, text: str) -> np.ndarray:
    fields = {f.get("name", "").upper(): f.get("index", "") for f in root.findall("{*}grid_field")}
    wanted = []
    for name in ("LON", "LAT", "MMI"):
        if not fields.get(name, "").isdecimal() or not 1 <= int(fields[name]) <= len(fields):
            problem = msg("{file} has no field {field}. Use the event's file grid.xml.")
            raise InputError(problem, source, name)
        wanted.append(int(fields[name]) - 1)
    rows = []
    for number, line in enumerate(filter(str.strip, io.StringIO(text)), start=1):
        cells = line.split()
        try:
            if len(cells) != len(fields):
                raise ValueError
            rows.append([float(cells[column]) for column in wanted])
        except ValueError as error:
            problem = msg("{file}, data row {row:,}: expected {n} numbers.")
            raise InputError(problem, source, number, len(fields)) from error
    return np.reshape(rows, (-1, 3)).T


def _event_name(root: ElementTree.Element) -> str:
    event = root.find("{*}event")
    stated = {} if event is None else event.attrib
    magnitude = stated.get("magnitude") and f"M{stated['magnitude']}"
    return " ".join(filter(None, [magnitude, stated.get("event_description")]))
