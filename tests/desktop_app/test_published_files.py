"""GIS files as agencies publish them, through the commands."""

import gzip
import json
import shutil
import zipfile
from pathlib import Path

import geopandas as gpd
import numpy as np
import pandas as pd
import pyproj
import pytest
import shapely
from pytest import approx
from shapely import box

from desktop_app.project import store
from desktop_app.project.project import Project
from desktop_app.project.tables import TABLES, conform
from tests.geo.rasters import ascii_grid, projected, write_geotiff
from tests.geo.shakemaps import grid_xml

pytestmark = pytest.mark.filterwarnings("ignore")  # GDAL's, as the inputs are written

CITY = box(51.39, 35.69, 51.43, 35.73)
WARDS = [box(51.39, 35.69, 51.41, 35.71), box(51.41, 35.69, 51.43, 35.71)]
WARDS.append(box(51.39, 35.71, 51.43, 35.73))
SPOTS = shapely.points([(51.415, 35.72), (51.4, 35.7), (51.42, 35.705)])
NAMES = ["North General", "بیمارستان سینا", "East Hospital"]
LONS, LATS = (51.4, 51.41, 51.42), (35.7, 35.71, 35.72)
STREETS = [
    *(shapely.LineString([(x, y) for x in LONS]) for y in LATS),
    *(shapely.LineString([(x, y) for y in LATS]) for x in LONS),
]


def layer(shapes, **columns):
    return gpd.GeoDataFrame(geometry=list(shapes), crs=4326).assign(**columns)


def hospitals():
    return layer(SPOTS, name=NAMES, beds=[40, 120, 25])


def zipped(path, *files):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for file in files:
            archive.write(file, file.relative_to(path.parent))
    return path


@pytest.fixture
def take(reliefplan, tmp_path, monkeypatch):
    """Imports a file into a city of three wards, and gives the output with the `project`."""
    monkeypatch.chdir(tmp_path)
    areas = conform(layer(WARDS, id=list("ABC"), population=[1e4, 2e4, 3e4]), TABLES["areas"])

    def run(kind, file, *settings, boundary=CITY):
        city = Project(boundary=boundary).with_table("areas", areas)
        with monkeypatch.context() as patch:  # saving is slow, and tested elsewhere
            patch.setattr(store, "load_stamped", lambda _: (city, None))
            patch.setattr(store, "save", lambda project, *_, **__: saved.append(project))
            saved = [None]
            result = reliefplan(
                "import", "p.gpkg", kind, file, *["--set"] * bool(settings), *settings
            )
        result.project = saved[-1]
        return result

    return run


def column(result, table, name):
    assert result.code == 0, result.err
    return result.project.table(table)[name].tolist()


def people(result):
    return sum(column(result, "areas", "population"))


@pytest.mark.parametrize(
    ("columns", "where"),
    [
        ({"FLOODPRONE": ["YES", "NO", "NO"]}, "floodprone=yes"),
        ({"depth": [1.5, 0, 0]}, "depth>0"),
        (
            {"affected": [1, 0, 0], "state": ["wet", "dry", "dry"], "depth_m": [2, 0, 0]},
            "state=wet",
        ),
    ],
)
def test_dry_polygons_are_not_flooded(take, columns, where):
    layer(WARDS, **columns).to_file("flood.geojson")
    layer(WARDS, **columns).to_file("flood.shp")
    unasked, asked = (
        take("hazard-zones", "flood.shp"),
        take("hazard-zones", "flood.geojson", f"where={where}"),
    )
    for result in (unasked, asked):
        assert column(result, "casualties", "casualties") == [200, 0, 0]
        assert len(result.project.table("closures")) == 1
    assert f"left out 2 rows whose {next(iter(columns))} is" in unasked.err
    assert (
        sum(column(take("hazard-zones", "flood.shp", "where=all"), "casualties", "casualties"))
        == 1200
    )


def test_a_site_on_dry_land_is_kept(reliefplan, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    layer(WARDS[:2], affected=[1, 0], state=["wet", "dry"]).to_file("flood.geojson")
    layer(SPOTS[1:], id=["Low", "High"], population=[1000, 9000]).to_file("areas.geojson")
    layer(SPOTS[2:], id=["HillSchool"]).to_file("sites.geojson")
    reliefplan("new", "p.gpkg")
    for kind, file in (("areas", "areas"), ("relief_centers", "sites"), ("hazard-zones", "flood")):
        result = reliefplan("import", "p.gpkg", kind, f"{file}.geojson")
    assert "Casualties: 20 (low 10, high 40); 0 damaged sites; 1 closure." in result.out


def test_a_column_that_may_mean_anything_is_only_pointed_out(take):
    layer(WARDS, LEVEE=["no", "no", "yes"]).to_file("flood.geojson")
    result = take("hazard-zones", "flood.geojson")
    assert sum(column(result, "casualties", "casualties")) == 1200
    assert "the column LEVEE sets apart 2 rows" in result.err


@pytest.mark.parametrize(
    ("file", "settings"),
    [
        ("depth.asc", ["bands=0.3,2"]),
        ("flood.gpkg", ["bands=0.3,2", "columns.depth=H"]),
        ("flood.gpkg", ["bands=low,HIGH"]),
    ],
)
def test_bands_differ_in_casualties_and_speed(take, tmp_path, file, settings):
    depths = [[0.1, 0.1], [0.3, 2.5]]
    (tmp_path / "depth.asc").write_text(ascii_grid(depths, 51.39, 35.69, 0.02), "ascii")
    layer(WARDS, H=[0.3, 2.5, 0.1], risk=["Low", "High", "Slight"]).to_file("flood.gpkg")
    effects = ["band_casualty_rate=0.01,0.1", "band_speed_factor=0.5,0"]
    result = take("hazard-zones", file, *settings, *effects)
    assert column(result, "casualties", "casualties") == [100, 2000, 0]
    assert column(result, "closures", "speed_factor") == [0.5, 0]
    assert (
        "a number for each band: 2, not 1"
        in take("hazard-zones", file, *settings, "band_speed_factor=1").err
    )


@pytest.mark.parametrize(("setting", "hurt"), [("above=0.3", 50), ("where=depth>=0.3", 100)])
def test_a_raster_of_depths_with_a_threshold(take, setting, hurt):
    write_geotiff("d.tif", [[9999, 0], [0.3, 0.8]], 51.39, 35.71, 0.01, nodata=9999)
    result = take("hazard-zones", "d.tif", setting)
    assert column(result, "casualties", "casualties") == [hurt, 0, 0]
    assert "Places beyond the edge of d.tif count as dry: B and C." in result.err


def test_a_countrys_grid_is_cut_to_the_city(take, tmp_path):
    centres = [*SPOTS, shapely.Point(51.95, 35.7), shapely.Point(51.5, 31.2)]
    cells = layer(
        shapely.buffer(centres, 0.004), h3=list("abcde"), population=[1200, 3400, 560, 7000, 9000]
    )
    cells.to_crs(3857).to_file("kontur.gpkg")
    (tmp_path / "k.gpkg.gz").write_bytes(gzip.compress((tmp_path / "kontur.gpkg").read_bytes()))
    assert people(take("grid", "kontur.gpkg")) == 5160
    assert people(take("grid", "kontur.gpkg", boundary=None)) == 5160
    assert column(take("grid", "k.gpkg.gz", "into=areas"), "areas", "population") == [
        3400,
        560,
        1200,
    ]
    assert people(take("grid", "kontur.gpkg", "into=areas", "population=9600000")) == 9_600_000


@pytest.mark.parametrize(
    ("text", "total"),
    [
        ("longitude,latitude,irn_general_2020\n51.41,35.72,12.345\n51.40,35.70,107.5", 120),
        ("X,Y,Z\n51.41,35.72,12.3\n51.40,35.70,-99999\n51.42,35.71,100.5", 113),
        ("X,Y,Z\n51.41,35.72,12", 12),
    ],
    ids=["Meta", "no data", "one cell"],
)
def test_a_grid_as_a_table(take, tmp_path, text, total):
    (tmp_path / "grid.csv").write_text(text, "ascii")
    result = take("grid", "grid.csv")
    assert people(result) == total
    assert "was taken as the population" in result.err
    assert people(take("grid", "grid.csv", boundary=None)) == total


def test_a_raster_of_people(take):
    write_geotiff("irn_ppp.tif", np.full((4, 4), 100, np.float32), 51.39, 35.73, 0.01)
    assert people(take("grid", "irn_ppp.tif")) == 1600
    assert column(take("grid", "irn_ppp.tif", "into=areas"), "areas", "population") == [
        400,
        400,
        800,
    ]
    write_geotiff("part.tif", [[100, -99999], [100, 100]], 51.39, 35.73, 0.01)
    result = take("grid", "part.tif", "into=areas")
    assert column(result, "areas", "population") == [0, 0, 300]
    assert "does not reach 75% of the city" in result.err and "nobody in A and B" in result.err


@pytest.mark.parametrize(
    ("name", "settings"), [("irn_pd_2020.tif", []), ("a.tif", ["cell_values=per_km2"])]
)
def test_densities_in_another_coordinate_system(take, monkeypatch, name, settings):
    monkeypatch.setattr("desktop_app.workflow.inputs.grids._MOST_CELLS", 400)
    write_geotiff(
        name, np.full((99, 99), 5000, np.uint16), 5_717_000, 4_267_000, 130, projected(3857)
    )
    km2 = abs(pyproj.Geod(ellps="WGS84").geometry_area_perimeter(CITY)[0]) / 1e6
    assert people(take("grid", name, *settings)) == approx(5000 * km2, rel=1e-3)


def test_a_shakemap_in_every_form(take, tmp_path):
    """Intensity rises from 7 to 9 between longitudes 51 and 52."""
    (tmp_path / "grid.xml").write_text(grid_xml(), "ascii")
    (tmp_path / "uncertainty.xml").write_text("<other/>", "ascii")
    rising = np.tile(np.linspace(7, 9, 101, dtype=np.float32), (101, 1))
    write_geotiff("mmi_mean.tif", rising, 50.995, 36.005, 0.01)
    write_geotiff("pga_mean.tif", rising, 50.995, 36.005, 0.01)
    layer(WARDS, MMI=["7.8", "7,84", "7.82"]).to_file("zones.gpkg")
    files = [zipped(tmp_path / "event.zip", *tmp_path.glob("*.xml")), "mmi_mean.tif"]
    files += [zipped(tmp_path / "raster.zip", *tmp_path.glob("*.tif")), "zones.gpkg"]
    expected = column(take("shakemap", "grid.xml", "country=iran"), "casualties", "casualties")
    for file in files:
        result = take("shakemap", file, "country=iran")
        assert column(result, "casualties", "casualties") == approx(expected, abs=1), file
    assert "does not seem to hold intensities" in take("shakemap", "pga_mean.tif").err


def test_a_geofabrik_zip_needs_neither_layer_nor_filter(take, reliefplan, tmp_path):
    layer(STREETS, fclass="primary", oneway="B").to_file("gis_osm_roads_free_1.shp")
    layer(STREETS[:1], fclass="rail").to_file("gis_osm_railways_free_1.shp")
    kinds = {"osm_id": list("123"), "code": 2110, "name": NAMES}
    layer(SPOTS, fclass=["hospital", "school", "hospital"], **kinds).to_file(
        "gis_osm_pois_free_1.shp"
    )
    grounds = {"osm_id": ["9"], "fclass": "hospital", "name": "Campus"}
    layer([SPOTS[0].buffer(0.001)], **grounds).to_file("gis_osm_pois_a_free_1.shp")
    path = zipped(tmp_path / "city-latest-free.shp.zip", *tmp_path.glob("gis_osm*"))
    assert len(take("roads", path).project.roads) == 12
    assert len(take("roads", path, "sheet=gis_osm_roads_free_1").project.roads) == 12
    assert sorted(column(take("hospitals", path), "hospitals", "name")) == ["Campus", NAMES[2]]


def test_every_import_takes_a_layer_and_a_filter(take, reliefplan):
    layer(WARDS[:1], name=["a"]).to_file("f.gpkg", layer="flood_10yr")
    layer(WARDS, name=list("abc")).to_file("f.gpkg", layer="flood_100yr")
    layer(STREETS, speed=[60, 1, 1, 60, 1, 1]).to_file("f.gpkg", layer="driven")
    layer(STREETS[:1]).to_file("f.gpkg", layer="rail")
    layer(shapely.points([(51.42, 35.7), (51.4, 35.72)]), id=["E", "N"]).to_file(
        "f.gpkg", layer="ends"
    )
    assert "Choose one, as the setting sheet." in take("hazard-zones", "f.gpkg").err
    flooded = take("hazard-zones", "f.gpkg", "sheet=flood_100yr")
    assert sum(column(flooded, "casualties", "casualties")) == 1200
    assert take("boundary", "f.gpkg", "sheet=flood_100yr", "where=name=B").project.boundary.equals(
        WARDS[1]
    )
    roads = ["--roads", "f.gpkg", "--set", "sheet=driven", "where=speed>1"]
    bounded = ["boundary.sheet=flood_100yr", "boundary.where=name=a,b"]
    assert reliefplan("new", "q.gpkg", "--boundary", "f.gpkg", *roads, *bounded).code == 0
    assert store.load(Path("q.gpkg")).boundary.equals(WARDS[0] | WARDS[1])
    ends = ["from.sheet=ends", "from.where=id=E", "to.sheet=ends", "to.where=id=N"]
    reliefplan("matrix", "--from", "f.gpkg", "--to", "f.gpkg", "--out", "m.csv", *roads, *ends)
    assert pd.read_csv("m.csv")["minutes"].tolist() == approx([1.81 + 2.22], abs=0.01)


@pytest.mark.parametrize(
    "file", ["h.gdb", "h.gdb.zip", "h.tab", "h.mif", "h.gpx", "h.fgb", "h.json", "h.kmz"]
)
def test_hospitals_in_other_formats(take, tmp_path, file):
    rows = hospitals().to_crs(32639)
    if "gdb" in file:
        rows.to_file("h.gdb", driver="OpenFileGDB")
        zipped(tmp_path / "h.gdb.zip", *tmp_path.glob("h.gdb/*"))
        file = shutil.move(file, f"شهر! {file.upper()}")
    elif file == "h.json":
        features = [
            {
                "attributes": {"OBJECTID": n, "NAME": name, "BEDS": beds},
                "geometry": {"x": at.x, "y": at.y},
            }
            for n, at, name, beds in rows.to_crs(3857).itertuples()
        ]
        document = {"spatialReference": {"wkid": 102100}, "features": features}
        (tmp_path / file).write_text(json.dumps(document), "utf-8")
    elif file == "h.kmz":
        marks = "".join(
            f"<Placemark><description><![CDATA[<table><tr><td>{name}</td></tr><tr><td><table>"
            f'<tr id="a">\n<td>NAME</td>\n<td>{name}</td></tr><tr><td>Beds</td><td>{beds}'
            "</td></tr><tr><td>Owner</td><td>&lt;Null&gt;</td></tr></table></td></tr></table>]]>"
            f"</description><Point><coordinates>{at.x},{at.y},0</coordinates></Point></Placemark>"
            for _, at, name, beds in hospitals().itertuples()
        )
        with zipfile.ZipFile(file, "w") as archive:  # ArcGIS does not declare the prefix
            archive.writestr(
                "doc.kml", f'<kml><Document xsi:schemaLocation="a">{marks}</Document></kml>'
            )
    elif file == "h.gpx":
        hospitals().to_file(file, driver="GPX", GPX_USE_EXTENSIONS="YES")
    else:
        rows.to_file(
            file, driver="FlatGeobuf" if "fgb" in file else "MapInfo File", encoding="utf-8"
        )
    result = take("hospitals", file)
    assert result.code == 0, result.err
    found = result.project.table("hospitals").set_index("name").loc[NAMES]
    assert found["capacity"].tolist() == [40, 120, 25]
    assert shapely.equals_exact(found.geometry.to_numpy(), SPOTS, 1e-6).all()


def test_a_drawing_gives_roads_and_a_boundary(take):
    layer([*STREETS, CITY.exterior], Layer=["ROADS"] * 6 + ["LIMIT"]).to_crs(32639).to_file(
        "plan.dxf", driver="DXF"
    )
    assert (
        "drawing layers count as roads (ROADS, LIMIT)"
        in take("roads", "plan.dxf", "crs=UTM 39N").err
    )
    assert len(take("roads", "plan.dxf", "crs=EPSG:32639", "where=layer=roads").project.roads) == 12
    assert take("boundary", "plan.dxf", "crs=EPSG:32639").project.boundary.area == approx(CITY.area)


def test_a_ring_that_lacks_its_last_point_is_closed(take, tmp_path):
    ring = shapely.get_coordinates(WARDS[0].reverse()).tolist()
    layer([shapely.Polygon([*ring[:4], ring[3]])], id=[1]).to_file("ring.shp")
    content = (tmp_path / "ring.shp").read_bytes()
    (tmp_path / "ring.shp").write_bytes(content[:-16] + content[-32:-16])
    (tmp_path / "ring.json").write_text(
        json.dumps({"geometryType": "", "features": [{"geometry": {"rings": [ring[:4]]}}]}), "ascii"
    )
    (tmp_path / "ring.geojson").write_text(
        json.dumps({"type": "Polygon", "coordinates": [ring[:4]]}), "ascii"
    )
    for suffix in ("shp", "json", "geojson"):
        assert column(take("hazard-zones", f"ring.{suffix}"), "casualties", "casualties") == [
            200,
            0,
            0,
        ]


@pytest.mark.parametrize(
    ("name", "content", "said"),
    [
        ("a.nc", b"CDF\x01", "NetCDF format, which is not read here. Open it in QGIS"),
        ("a.dwg", b"AC1027", "Save it as DXF"),
        ("a.tif", b"II*\x00", "is a raster. It can be imported as a population grid"),
        ("a.dbf", b"\x03", "Import the .shp file"),
        ("a.zip", b"Rar!\x1a\x07", "RAR format"),
        ("a.json", b'{"type": "Topology"}', "TopoJSON format"),
        ("a.json", b'[{"beds": 3}]', "is JSON, but neither GeoJSON nor ArcGIS JSON"),
        ("a.geojson", b"<!DOCTYPE html><html>", "is a web page"),
        ("a.csv.gz", gzip.compress(b"id", mtime=0), "only a.csv. Unpack it"),
        ("a.tab", b'!table\nOpen Table "b.tab" Hide', "points to other files"),
        ("a.dxf", b"999\n<OGRVRTDataSource>", "points to other files"),
    ],
    ids=lambda value: value[:10] if isinstance(value, str) else "",
)
def test_a_format_that_is_not_read_is_named(take, tmp_path, name, content, said):
    (tmp_path / name).write_bytes(content)
    result = take("hospitals", name)
    assert result.code == 2 and said in result.err and "damaged" not in result.err
