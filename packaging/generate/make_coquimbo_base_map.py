"""Rebuilds the Coquimbo example's base_map.geojson from its own zones.

    python packaging/generate/make_coquimbo_base_map.py

The zones end at the shore, so the sea is what lies west of them. That holds from Punta Teatinos to
the bay of La Herradura, and is good to a few hundred metres.
"""

from pathlib import Path

import geopandas as gpd
import shapely

FOLDER = Path(__file__).resolve().parents[2] / "resources" / "examples" / "coquimbo"
WEST, SOUTH, EAST, NORTH = -71.50, -29.985, -71.26, -29.836
TOWNS = {"La Serena": (-71.249, -29.903), "Coquimbo": (-71.339, -29.953)}
SMOOTHING = 0.002  # degrees; the zones are built of small hexagons


def main() -> None:
    zones = gpd.read_file(FOLDER / "areas.geojson").geometry.to_numpy()
    land = shapely.union_all(shapely.buffer(zones, SMOOTHING)).buffer(-0.9 * SMOOTHING)
    faces = shapely.get_parts(shapely.box(WEST, SOUTH, EAST, NORTH) - land.simplify(SMOOTHING / 5))
    shapes = [max(faces, key=shapely.area), *map(shapely.Point, TOWNS.values())]
    layer = gpd.GeoDataFrame({"name": ["", *TOWNS]}, geometry=shapes, crs="EPSG:4326")
    layer.to_file(FOLDER / "base_map.geojson", RFC7946="YES", COORDINATE_PRECISION=5)


if __name__ == "__main__":
    main()
