import pyproj
import pytest

from desktop_app.project.project import Project
from desktop_app.workflow.inputs import city
from tests.desktop_app.importing.files import (
    CLEAN,
    HEADER,
    ROWS,
    TEHRAN,
    as_csv,
    assert_is_clean,
    notices,
    read,
    refusal,
    save,
)
from tests.desktop_app.town import streets

ONE_SWAPPED = CLEAN.replace("35.691,51.414", "51.414,35.691")


def one_place(folder, lat, lon):
    return save(folder, f"id\tlat\tlon\nH1\t{lat}\t{lon}\n")


@pytest.mark.parametrize(
    ("lat", "lon"),
    [
        ("29°57'36\"S", "71°20'24\"W"), ("S 29° 57.6′", "W 71° 20,4′"), ("-29 57 36", "-71:20:24"),
        ("29.96 s", "−71,34°"), ("29º57’36”S", "71º20'24''W"), ("-۲۹/۹۶", "-71.340"),
    ],
)  # fmt: skip
def test_degrees_in_any_notation(tmp_path, lat, lon):
    point = read(one_place(tmp_path, lat, lon)).frame.geometry[0]
    assert (point.y, point.x) == pytest.approx((-29.96, -71.34))


@pytest.mark.parametrize(
    ("lat", "cause"),
    [("35°61'", "is not a latitude"), ("35.5°30'", "is not a latitude"), ("51°24'E", "swapped"),
     ("-35°N", "is not a latitude"), ("120", "swapped"), ("35.689.123", "not degrees")],
)  # fmt: skip
def test_impossible_latitudes(tmp_path, lat, cause):
    assert cause in refusal(one_place(tmp_path, lat, 35))


def test_both_coordinates_in_one_column(tmp_path):
    point = read(save(tmp_path, 'id,coordinates\nH1,"35.7, 51.4"\n')).frame.geometry[0]
    assert (point.y, point.x) == (35.7, 51.4)


def test_utm_needs_its_crs(tmp_path):
    to_utm = pyproj.Transformer.from_crs(4326, 32639).transform
    rows = [[*row[:2], *to_utm(*row[2:4]), *row[4:]] for row in ROWS]
    path = save(tmp_path, as_csv([["id", "name", "Easting", "Northing", *HEADER[4:]], *rows]))
    assert "state the coordinate system (CRS)" in refusal(path)
    assert_is_clean(read(path, crs="EPSG:32639", extent=TEHRAN).frame)
    assert_is_clean(read(path, crs="utm 39n").frame)
    assert "km from the city" in refusal(path, crs="UTM 38N", extent=TEHRAN)
    assert "not a known coordinate system" in refusal(path, crs="Tehran grid 7")
    exchanged = {"lat": "Easting", "lon": "Northing"}
    assert "swapped" in refusal(path, crs="UTM 39N", extent=TEHRAN, columns=exchanged)


def test_degrees_are_not_read_as_metres(tmp_path):
    assert "look like degrees" in refusal(save(tmp_path, CLEAN), crs="UTM 39N")


def test_a_swap_that_is_valid_in_iran_is_told_by_the_extent(tmp_path):
    message = refusal(save(tmp_path, CLEAN.replace("lat,lon", "lon,lat")), extent=TEHRAN)
    assert "Rows 2, 3 and 4" in message
    assert "latitude and longitude seem to be swapped" in message


@pytest.mark.parametrize("extent", [TEHRAN, None])
def test_one_swapped_row(tmp_path, extent):
    message = refusal(save(tmp_path, ONE_SWAPPED), extent=extent)
    assert "Row 3: " in message
    assert "swapped" in message


def test_a_swap_in_cairo_moves_a_place_less_than_the_limit(tmp_path):
    assert "swapped" in refusal(one_place(tmp_path, 31.23, 30.04), extent=(31.1, 29.9, 31.5, 30.2))


def test_the_next_town_is_a_notice_and_another_country_is_refused(tmp_path):
    assert "row 2: 18 km from the city" in notices(
        read(one_place(tmp_path, 35.8, 51), extent=TEHRAN)
    )
    assert "the limit is 300 km" in refusal(one_place(tmp_path, -35.7, 51.4), extent=TEHRAN)


def test_closures_come_as_points_or_wkt(tmp_path):
    text = 'lat,lon,wkt,speed_factor\n35.7,51.4,,0\n,,"LINESTRING Z (51 35.7 9, 51.4 35.7 9)",0.5\n'
    imported = read(save(tmp_path, text), "closures", extent=TEHRAN)
    shapes = list(imported.frame.geometry.to_wkt())
    assert shapes == ["POINT (51.4 35.7)", "LINESTRING (51 35.7, 51.4 35.7)"]
    assert imported.notices == ()
    broken = save(tmp_path, text.replace("LINESTRING", "LINE"))
    assert "Row 3, column 'wkt'" in refusal(broken, "closures")


def test_a_polygon_that_crosses_itself_is_repaired(tmp_path):
    text = 'name,wkt\nFlood,"POLYGON ((51 35, 52 36, 52 35, 51 36, 51 35))"\n'
    imported = read(save(tmp_path, text), "closures")
    assert imported.frame.geometry[0].area == 0.5
    assert "repaired" in notices(imported)


def test_with_no_city_a_swap_is_told_only_if_it_lands_near_a_pole(tmp_path):
    assert "seem to be swapped" in notices(read(one_place(tmp_path, -71.34, -29.96)))
    assert "swapped" not in notices(read(one_place(tmp_path, -29.96, -71.34)))
    assert "swapped" not in notices(read(one_place(tmp_path, 69.65, 18.96)))  # Tromsø


def test_a_swap_that_passed_is_told_when_the_roads_arrive(tmp_path):
    streets().to_file(roads := tmp_path / "roads.geojson")
    for text, is_swapped in ((CLEAN.replace("lat,lon", "lon,lat"), True), (CLEAN, False)):
        project = city.import_table("hospitals", Project(), save(tmp_path, text)).project
        told = notices(city.import_roads(project, roads))
        assert ("Hospitals: Rows 1, 2 and 3: far from the city, but not if" in told) == is_swapped
