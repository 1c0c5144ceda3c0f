import json
import zipfile

import geopandas as gpd
import pyogrio
import pytest
import shapely

from geo import layers
from geo.errors import InputError
from geo.layers import read_layer

STREET = shapely.LineString([(51.4, 35.7), (51.41, 35.71)])
DISTRICT = shapely.box(51.3, 35.6, 51.5, 35.8)
KML = """<kml xmlns="http://www.opengis.net/kml/2.2"><Document>
<Folder><name>Streets</name><Placemark><name>ولیعصر</name>
  <ExtendedData><Data name="lanes"><value>2</value></Data></ExtendedData>
  <LineString><coordinates>51.4,35.7,1200 51.41, 35.71,1210</coordinates></LineString>
</Placemark></Folder>
<Folder><name>Districts</name><Placemark><MultiGeometry>
  <Polygon>
    <outerBoundaryIs><LinearRing><coordinates>0,0 4,0 4,4 0,4 0,0</coordinates></LinearRing>
    </outerBoundaryIs>
    <innerBoundaryIs><LinearRing><coordinates>1,1 2,1 2,2 1,2 1,1</coordinates></LinearRing>
    </innerBoundaryIs>
  </Polygon>
  <Polygon><outerBoundaryIs><LinearRing><coordinates>5,0 7,0 7,1 5,0</coordinates></LinearRing>
  </outerBoundaryIs></Polygon>
</MultiGeometry></Placemark></Folder>
</Document></kml>"""


def layer_of(shape):
    return gpd.GeoDataFrame({"name": ["ولیعصر"]}, geometry=[shape], crs=4326)


def assert_is_the_street(frame):
    assert frame.crs == "EPSG:4326"
    assert list(frame["name"]) == ["ولیعصر"]
    assert not frame.has_z.any()
    assert frame.geometry[0].equals_exact(STREET, 1e-7)


@pytest.mark.parametrize("suffix", [".gpkg", ".shp", ".geojson"])
def test_any_crs_becomes_flat_degrees_under_any_name(tmp_path, suffix):
    layer_of(shapely.force_3d(STREET, 1200)).to_crs(32639).to_file(tmp_path / f"a{suffix}")
    for file in list(tmp_path.iterdir()):
        file.rename(tmp_path / f"راه! (1);{file.suffix.upper()}")
    assert_is_the_street(read_layer(tmp_path / f"راه! (1);{suffix.upper()}"))


def test_a_shapefile_in_a_folder_of_a_zip(tmp_path):
    layer_of(STREET).to_file(tmp_path / "roads.shp")
    with zipfile.ZipFile(tmp_path / "city.zip", "w") as archive:
        archive.writestr("__MACOSX/gis/._roads.shp", "metadata")
        for file in tmp_path.glob("roads.*"):
            archive.write(file, f"gis/2024/{file.name}")
    assert_is_the_street(read_layer(tmp_path / "city.zip"))


def test_a_shapefile_needs_its_parts(tmp_path):
    layer_of(STREET).to_file(tmp_path / "roads.shp")
    (tmp_path / "roads.dbf").unlink()
    with pytest.raises(InputError, match=r"needs roads\.dbf"):
        read_layer(tmp_path / "roads.shp")


def test_a_shapefile_cut_short_is_refused(tmp_path):
    path = tmp_path / "roads.shp"
    gpd.GeoDataFrame(geometry=[STREET] * 2, crs=4326).to_file(path)
    path.write_bytes(path.read_bytes()[:-20])
    with pytest.raises(InputError, match="cut short"):
        read_layer(path)


def test_a_missing_crs_is_degrees_only_if_the_numbers_allow(tmp_path):
    for name, crs in (("degrees", 4326), ("metres", 32639)):
        layer_of(STREET).to_crs(crs).to_file(tmp_path / f"{name}.shp")
        (tmp_path / f"{name}.prj").unlink()
    assert_is_the_street(read_layer(tmp_path / "degrees.shp"))
    assert_is_the_street(read_layer(tmp_path / "metres.shp", crs="EPSG:32639"))
    with pytest.raises(InputError, match=r"metres\.shp: the coordinates are not degrees"):
        read_layer(tmp_path / "metres.shp")


def test_the_shape_or_the_name_picks_a_layer(tmp_path):
    path = tmp_path / "city.gpkg"
    layer_of(DISTRICT).to_file(path, layer="boundary")
    layer_of(STREET).to_file(path, layer="roads")
    assert_is_the_street(read_layer(path, shape="line"))
    assert_is_the_street(read_layer(path, layer="Roads"))
    assert read_layer(path, shape="polygon").geometry[0].equals(DISTRICT)
    with pytest.raises(InputError, match="several layers: 'boundary', 'roads'"):
        read_layer(path)
    with pytest.raises(InputError, match="holds no lines"):
        read_layer(path, layer="boundary", shape="line")


def test_a_primary_key_called_id_is_data(tmp_path):
    layer_of(STREET).assign(id=[41]).to_file(tmp_path / "a.gpkg", FID="id")
    assert list(read_layer(tmp_path / "a.gpkg")["id"]) == [41]


def test_kmz_with_folders(tmp_path):
    with zipfile.ZipFile(tmp_path / "city.kmz", "w") as archive:
        archive.writestr("doc.kml", KML)
    streets = read_layer(tmp_path / "city.kmz", shape="line")
    assert_is_the_street(streets)
    assert streets["lanes"][0] == "2"
    assert read_layer(tmp_path / "city.kmz", layer="Districts").geometry[0].area == 16 - 1 + 1


@pytest.mark.parametrize("suffix", [".gpkg", ".shp", ".geojson", ".kml", ".zip"])
def test_gdal_never_sees_a_file_that_points_elsewhere(tmp_path, monkeypatch, suffix):
    layer_of(STREET).to_file(tmp_path / "other.gpkg")
    for name in ("list_layers", "read_dataframe", "read_info"):
        monkeypatch.setattr(pyogrio, name, lambda *_, **__: pytest.fail("GDAL was given the file"))
    path = tmp_path / f"roads{suffix}"
    path.write_text(
        f'<OGRVRTDataSource><OGRVRTLayer name="other"><SrcDataSource>{tmp_path / "other.gpkg"}'
        "</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>",
        encoding="utf-8",
    )
    with pytest.raises(InputError, match=r"damaged|not valid JSON|is empty"):
        read_layer(path)


def test_a_bare_geometry_in_utf16(tmp_path):
    path = tmp_path / "boundary.json"
    path.write_text(json.dumps(shapely.geometry.mapping(DISTRICT)), encoding="utf-16")
    assert read_layer(path).geometry[0].equals(DISTRICT)


def test_the_size_limit_counts_what_a_zip_unpacks_to(tmp_path, monkeypatch):
    with zipfile.ZipFile(tmp_path / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a.geojson", " " * 3_000_000)
    monkeypatch.setattr(layers, "MAX_LAYER_BYTES", 1_000_000)
    with pytest.raises(InputError, match="holds 3 MB; the limit is 1 MB"):
        read_layer(tmp_path / "a.zip")


def test_mapinfo_in_the_code_page_that_it_declares(tmp_path):
    header = 'Version 300\nCharset "WindowsArabic"\nDelimiter ","\nColumns 1\n  name Char(20)\n'
    (tmp_path / "a.mif").write_text(header + "Data\n\nPoint 51.4 35.7\n", encoding="ascii")
    (tmp_path / "a.MID").write_text('"تهران"\n', encoding="cp1256")
    assert list(read_layer(tmp_path / "a.mif")["name"]) == ["تهران"]
