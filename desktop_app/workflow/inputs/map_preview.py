"""A first look at a layer or a raster: what there is to choose from, and what it would show."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
import pandas as pd
import pyproj
import shapely

from desktop_app.project.project import Project
from geo.crs import WGS84
from geo.errors import InputError
from geo.filters import cell_text, matching
from geo.hazards.intensity_files import INTENSITY_LAYER
from geo.hazards.shakemap import holds_grid_xml, read_shakemap
from geo.layers import LAYER_SUFFIXES, Shape, open_layers, select_rows
from geo.progress import Progress
from geo.rasters.files import is_raster, open_raster, raster_layers
from geo.rasters.raster import Georeference, Window
from geo.road_files import ROAD_LAYER, is_osm
from geo.separations import separations

# The importers whose files can be shown, and the shapes that each reads from a layer.
SHAPES: Mapping[str, Shape] = {
    **dict.fromkeys(("roads", "fault"), "line"),
    **dict.fromkeys(("boundary", "hazard-zones", "shakemap", "grid"), "polygon"),
}
_USUAL_LAYERS = {"roads": ROAD_LAYER, "shakemap": INTENSITY_LAYER}
_CELLS_SHOWN = 400_000
_SHAPES_SHOWN = 50_000
_VALUES_LISTED = 30


@dataclass(frozen=True)
class MapPreview:
    layers: Sequence[str] = ()
    problem: str = ""
    cells: Window | None = None
    shapes: np.ndarray = field(default_factory=lambda: np.array([], object))
    is_kept: np.ndarray = field(default_factory=lambda: np.array([], bool))
    # For each column, its commonest values and how many rows have each.
    values: Mapping[str, Mapping[str, int]] = field(default_factory=dict)
    suggested: str = ""  # a filter that keeps the wet zones


def layers_in(path: Path) -> list[str]:
    """What the setting `sheet` may name. Raises InputError if the file cannot be read."""
    if is_raster(path):
        return raster_layers(path)
    if path.suffix.lower() not in LAYER_SUFFIXES or is_osm(path) or holds_grid_xml(path):
        return []
    with open_layers(path) as layers:
        return [*layers, *raster_layers(path)]


def preview_map(
    project: Project,
    importer: str,
    path: Path,
    choice: Mapping[str, str | None],
    progress: Progress,
) -> MapPreview:
    """`choice` has the `layer`, `where` and `crs`."""
    seen = MapPreview()
    layer, where, crs = choice["layer"], choice["where"], choice["crs"]
    try:
        seen = MapPreview(layers_in(path))
        usual = _USUAL_LAYERS.get(importer)
        if importer == "shakemap" and holds_grid_xml(path):
            return replace(seen, cells=_shakemap_cells(path))
        if is_raster(path, layer):
            layer = layer or next((n for n in seen.layers if usual and usual.fullmatch(n)), None)
            with open_raster(path, layer=layer, where=where, crs=crs) as raster:
                cells = raster.read(project.extent(), _CELLS_SHOWN, progress=progress)
            return replace(seen, cells=cells)
        if not seen.layers:
            return seen
        rows, _ = select_rows(path, layer=layer, crs=crs, shape=SHAPES[importer], usual=usual)
        if len(rows) > _SHAPES_SHOWN and (extent := project.extent()):  # a country's layer
            is_near = rows.intersects(shapely.box(*extent))
            rows = rows[is_near] if is_near.any() else rows
        shapes, is_kept = rows.geometry.to_numpy(), np.ones(len(rows), bool)
        seen = replace(seen, shapes=shapes, is_kept=is_kept, values=_values(rows))
        found = separations(rows, ["hazard"]) if importer == "hazard-zones" else []
        seen = replace(seen, suggested=found[0].where if found and found[0].is_certain else "")
        return replace(seen, is_kept=matching(rows, where or seen.suggested, path.name))
    except InputError as error:
        return replace(seen, problem=error.message)


def _values(rows: pd.DataFrame) -> dict[str, dict[str, int]]:
    counts = {
        name: rows[name].map(cell_text).value_counts() for name in rows.columns.drop("geometry")
    }
    return {str(name): dict(each[:_VALUES_LISTED]) for name, each in counts.items()}


def _shakemap_cells(path: Path) -> Window:
    grid = read_shakemap(path)
    values, (dx, dy) = np.array(grid.values), (grid.lon_step, grid.lat_step)
    affine = np.array([(dx, 0, grid.west - dx / 2), (0, dy, grid.south - dy / 2)])
    return Window(values, Georeference(affine, pyproj.CRS(WGS84), (len(values), len(values[0]))))
