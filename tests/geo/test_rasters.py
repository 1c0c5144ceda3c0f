import gzip
import zipfile

import numpy as np
import pyproj
import pytest
import shapely
import tifffile
from pytest import approx

from geo.errors import InputError
from geo.rasters.files import is_raster, open_raster
from tests.geo.rasters import ascii_grid, projected, write_geotiff
from tests.geo.test_mangled_files import read_mangled
from tests.geo.towns import CancelledError

VALUES = np.arange(60 * 50, dtype=np.float32).reshape(60, 50) / 4
VALUES[31, 21] = -9999
EXPECTED = np.where(VALUES < 0, np.nan, VALUES)
CITY = (51.205, 35.655, 51.245, 35.695)  # in rows 30 to 34 and columns 20 to 24


def window_of(path, bounds=None, most=10**6, summed=False, **choice):
    with open_raster(path, **choice) as raster:
        return raster.read(bounds, most, summed=summed)


def assert_is_the_city(path, **choice):
    window = window_of(path, CITY, **choice)
    np.testing.assert_array_equal(window.values, EXPECTED[28:37, 18:27])
    assert window.place.bounds == approx((51.18, 35.63, 51.27, 35.72))


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"byteorder": ">", "bigtiff": True, "rowsperstrip": 7},
        {"tile": (16, 16)},
        {"tile": (16, 32), "compression": "lzw", "predictor": 3},
        *({"compression": c, "rowsperstrip": 8} for c in ("deflate", "zstd", "packbits", "lerc")),
    ],
)
def test_a_window_of_a_geotiff(tmp_path, options):
    path = write_geotiff(tmp_path / "نقشه! (1).TIF", VALUES, 51, 36, 0.01, nodata=-9999, **options)
    assert_is_the_city(path)
    sums = window_of(path, most=100, summed=True)
    assert sums.step == 6
    assert sums.values[5, 3] == np.nansum(EXPECTED[30:36, 18:24])
    assert sums.values.sum() == np.nansum(EXPECTED, dtype=float)
    assert window_of(path, most=100).values[5, 3] == EXPECTED[33, 21]


def test_tiles_away_from_the_city_are_never_unpacked(tmp_path):
    path = tmp_path / "a.tif"
    write_geotiff(path, VALUES, 51, 36, 0.01, nodata=-9999, tile=(16, 16), compression="deflate")
    with tifffile.TiffFile(path) as tiff:
        first = tiff.pages.first.dataoffsets[0]
    with path.open("r+b") as file:
        file.seek(first)
        file.write(b"\xff" * 20)
    assert_is_the_city(path)
    with pytest.raises(InputError, match="damaged"):
        window_of(path)


MOLLWEIDE = pyproj.CRS("ESRI:54009").to_wkt("WKT1_ESRI")
CONE = {3075: 8, 3078: 30.0, 3079: 36.0, 3084: 54.0, 3085: 24.0, 3086: 100.0, 3076: 9002}


@pytest.mark.parametrize(
    ("keys", "system"),
    [
        (projected(32639), "EPSG:32639"),
        ({1024: 32767, 3073: f"ESRI PE String = {MOLLWEIDE}"}, "ESRI:54009"),
        ({**projected(32767), 2048: 4326, 3074: 16039}, "EPSG:32639"),
        (
            {**projected(32767), 2048: 4326, **CONE},
            "+proj=lcc +lat_1=30 +lat_2=36 +lon_0=54 +lat_0=24 +x_0=30.48 +datum=WGS84 +units=ft",
        ),
    ],
)
def test_any_coordinate_system(tmp_path, keys, system):
    x, y = pyproj.Transformer.from_crs(4326, system, always_xy=True).transform(51.4, 35.7)
    window = window_of(write_geotiff(tmp_path / "a.tif", [[0, 1]], x - 150, y + 50, 100, keys))
    assert window.centres(window.values == 1)[0] == approx((51.4, 35.7), abs=1e-7)


TEXT = ascii_grid(VALUES, 51, 35.4, 0.01)
HEAD, _, BODY = TEXT.partition("-9999\n")


@pytest.mark.parametrize(
    "content",
    [
        TEXT.encode(),
        TEXT.upper().replace("\n", "\r\n").replace(" ", "\t").encode("utf-8-sig"),
        TEXT.replace(".", ",").strip().encode("utf-16"),
        TEXT.replace("xllcorner 51", "xllcenter 51.005").replace("\n", "\r").encode(),
        (HEAD + "-9999\n" + BODY.replace(" ", "\n")).encode(),
        TEXT.replace("NODATA_value -9999\n", "").encode(),
    ],
    ids=range(6),
)
def test_an_ascii_grid_in_any_spelling(tmp_path, content, monkeypatch):
    monkeypatch.setattr("geo.rasters.esri_grids._CHUNK_CHARACTERS", 777)
    (path := tmp_path / "depth.txt").write_bytes(content)
    assert is_raster(path)
    assert_is_the_city(path)


def test_packed_rasters_and_the_files_beside_them(tmp_path):
    tif = write_geotiff(tmp_path / "a.tif", VALUES, 51, 36, 0.01, nodata=-9999, tile=(16, 16))
    (tmp_path / "a.tif.gz").write_bytes(gzip.compress(tif.read_bytes()))
    with zipfile.ZipFile(path := tmp_path / "maps.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(tif, "GHS/people.tif")
        archive.writestr("mmi.flt", VALUES.astype(">f4").tobytes())
        archive.writestr("mmi.hdr", HEAD + "-9999\nbyteorder MSBFIRST")
        archive.writestr("utm.asc", ascii_grid([[1]], 536137, 3950698, 100))
        archive.writestr("utm.prj", pyproj.CRS(32639).to_wkt("WKT1_ESRI"))
    assert_is_the_city(tmp_path / "a.tif.gz")
    assert_is_the_city(path, layer="People")
    assert_is_the_city(path, layer="mmi")
    assert window_of(path, layer="utm").at(np.array([(51.4, 35.7)])) == [1]
    with pytest.raises(InputError, match="several layers: 'people', 'mmi', 'utm'"):
        window_of(path)


def test_bands_and_a_filter(tmp_path):
    bands = np.array([[[1, 2]], [[0.3, 0.4]]], np.float32)
    path = write_geotiff(tmp_path / "a.tif", bands, 51, 36, 0.01, planarconfig="separate")
    assert np.isnan(window_of(path, layer="2", where="depth>0.3").values).tolist() == [[1, 0]]
    with pytest.raises(InputError, match="several bands: '1', '2'"):
        window_of(path)


def test_an_outline_holds_just_its_cells(tmp_path):
    chosen = np.random.default_rng(1).random(VALUES.shape) < 0.6
    window = window_of(write_geotiff(tmp_path / "a.tif", VALUES, 51, 36, 0.001))
    land = window.outline(chosen)
    assert land.is_valid
    assert land.area == approx(chosen.sum() * 1e-6)
    assert shapely.contains_xy(land, *window.centres(chosen).T).all()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (TEXT[:-500], r"has 2,9\d\d values, but its header declares 60 rows of 50"),
        (TEXT.replace(" 380 ", " deep "), "row 31 of the grid: 'deep' is not a number"),
        (TEXT.replace("cellsize", "size"), "no number for cellsize"),
        (ascii_grid([[1]], 536137, 3950698, 100), "not degrees. State the file's coordinate"),
        (ascii_grid([[1]], 35, 51, 1), "misses the city. It covers latitude 51.00 to 52.00"),
    ],
    ids=range(5),
)
def test_a_bad_grid_is_explained(tmp_path, text, cause):
    (path := tmp_path / "a.asc").write_text(text, encoding="ascii")
    with pytest.raises(InputError, match=f"a.asc.*{cause}"):
        window_of(path, CITY)


def test_a_picture_is_not_taken_for_figures(tmp_path):
    write_geotiff(tmp_path / "a.tif", np.ones((5, 5, 3), np.uint8), 51, 36, 1, photometric="rgb")
    tifffile.imwrite(tmp_path / "b.tif", VALUES)
    for name, cause in (("a.tif", "hold colours"), ("b.tif", "where on Earth")):
        with pytest.raises(InputError, match=cause):
            window_of(tmp_path / name)


def test_cancel_is_not_taken_for_damage(tmp_path):
    def cancel(*_):
        raise CancelledError

    path = write_geotiff(tmp_path / "a.tif", VALUES, 51, 36, 0.01)
    with pytest.raises(CancelledError), open_raster(path) as raster:
        raster.read(None, 100, progress=cancel)


def test_mangled_rasters_are_read_or_refused_by_name(tmp_path):
    tif = write_geotiff(tmp_path / "a.tif", VALUES[:4, :4], 51.2, 35.7, 0.01, compression="lzw")
    (asc := tmp_path / "a.asc").write_text(ascii_grid([[1, 2]], 51.2, 35.66, 0.01), "ascii")
    for path in (tif, asc):
        read_mangled(path, lambda path: window_of(path, CITY))
