import geopandas as gpd
import pytest

from solver.tables.common import ID, NAME
from solver.tables.schema import Table
from tests.desktop_app.importing.files import (
    CLEAN,
    HEADER,
    ROWS,
    as_csv,
    assert_is_clean,
    notices,
    read,
    refusal,
    save,
)


def with_header(folder, header):
    return save(folder, as_csv([header.split(","), *ROWS]))


def test_synonyms_are_matched_and_reported(tmp_path):
    imported = read(with_header(tmp_path, "Code,Hospital name,Latitude (deg),X,Beds,helipad"))
    assert_is_clean(imported.frame)
    assert "column 'Beds' was read as 'capacity'" in notices(imported)
    assert len(imported.notices) == 5


def test_a_near_miss_is_pointed_out_and_can_be_matched(tmp_path):
    path = with_header(tmp_path, "id,name,lat,lon,capcity,helipad")
    assert "no column 'capacity', so it sets no limit. If 'capcity' is meant" in notices(read(path))
    assert_is_clean(read(path, columns={"capacity": "Capcity"}).frame)
    assert "No header is 'size'" in refusal(path, columns={"capacity": "size"})
    assert "'size' is not one of our columns" in refusal(path, columns={"size": "capcity"})


def test_a_column_can_be_left_unread(tmp_path):
    path = with_header(tmp_path, "id,status,lat,lon,capacity,helipad")
    frame = read(path, columns={"status": ""}).frame
    assert (frame["status"][0], frame["status_2"][0]) == ("candidate", "Sina")


def test_two_headers_for_one_column(tmp_path):
    path = with_header(tmp_path, "id,name,lat,lon,Capacity,capacity")
    assert "'Capacity' and 'capacity' each mean 'capacity'" in refusal(path)
    assert read(path, columns={"capacity": "Capacity"}).frame["capacity"][0] == 2100


def test_a_missing_column_is_named_with_the_headers_found(tmp_path):
    message = refusal(with_header(tmp_path, "id,name,lattitude,lon,capacity,helipad"))
    assert "The column 'lat' is missing. If 'lattitude' is meant" in message
    assert "The headers are 'id', 'name'" in message


def test_areas_need_some_number_or_polygons(tmp_path):
    message = refusal(save(tmp_path, "id,lat,lon\nA1,35.7,51.4\n"), "areas")
    assert "'population' or 'casualties' is missing" in message
    for text in (
        "id,lat,lon,homes\nA1,35.7,51.4,9",
        'id,wkt\nA1,"POLYGON ((51 35, 52 35, 52 36, 51 35))"',
    ):
        assert "no people yet" in notices(read(save(tmp_path, text), "areas"))


def test_unique_names_stand_in_for_ids(tmp_path):
    text = "name,lat,lon\nSina,35.7,51.4\nNaft,35.7,51.4\n"
    imported = read(save(tmp_path, text))
    assert list(imported.frame["id"]) == ["Sina", "Naft"]
    assert "names are used as ids" in notices(imported)
    assert "'id' is missing" in refusal(save(tmp_path, text.replace("Naft", "Sina")))


def test_a_table_outside_the_catalogue(tmp_path):
    places = Table("places", "Places", "place", "", (ID, NAME), "site", ("id",), "P")
    frame = read(save(tmp_path, CLEAN), places).frame
    assert list(frame) == [*HEADER[:2], *HEADER[4:], "geometry"]
    assert frame["capacity"].sum() == 3480


def test_extra_columns_keep_their_values_and_fit_a_geopackage(tmp_path):
    text = (
        "id,lat,lon,staff,plate,zip,fid,geom,Note,note,,remark\n"
        'H1,35.7,51.4,"1,200",012,11369,7,a,b,c,d,5\nH2,35.7,51.4,,13,11370,7,a,b,c,d,few\n'
    )
    read(save(tmp_path, text)).frame.to_file(tmp_path / "out.gpkg")
    first = gpd.read_file(tmp_path / "out.gpkg").iloc[0]
    assert first["staff":"remark"].to_dict() == {
        "staff": 1200, "plate": "012", "zip": "11369", "fid_2": "7", "geom_2": "a",
        "Note": "b", "note_2": "c", "unnamed": "d", "remark": "5",
    }  # fmt: skip


def test_an_ambiguous_extra_column_stays_text(tmp_path):
    imported = read(save(tmp_path, "id;probability;homes\nS1;1;1.234\n"), "scenarios")
    assert imported.frame["homes"][0] == "1.234"
    assert "decimal mark is unclear" in notices(imported)


@pytest.mark.parametrize("corner", ["", "from", "From / To", "minutes", "district"])
def test_a_wide_matrix_equals_the_long_table(tmp_path, corner):
    wide = f"Times by road\n{corner};01;T2;Total\nA1;1,5;2;3,5\nA2;;4;4\nTotal;1,5;6;7,5\n"
    long = "from,to,minutes\nA1,01,1.5\nA1,T2,2\nA2,01,\nA2,T2,4\n"
    imported = read(save(tmp_path, wide), "travel_times")
    assert imported.frame.equals(read(save(tmp_path, long), "travel_times").frame)
    assert "read as a matrix" in notices(imported)


def test_a_wide_matrix_names_its_own_rows(tmp_path):
    assert "Row 3" in refusal(save(tmp_path, ",T1,T2\nA1,1,2\nA2,3,-4\n"), "travel_times")


@pytest.mark.parametrize(
    "text",
    ["src,dst,cost\n1,2,5\n2,3,6\n", "to/from,A,B,C\nT,1,2,3\n", "a,b,c,d\nA,B,5,1\nB,C,6,1\n"],
)
def test_what_may_be_long_or_transposed_is_no_matrix(tmp_path, text):
    assert "missing" in refusal(save(tmp_path, text), "travel_times")


def test_a_repeated_pair(tmp_path):
    path = save(tmp_path, "from,to,minutes\nA,B,1\nB,A,2\nA,B,3\n")
    assert "Rows 2 and 4: the same from 'A' and to 'B'" in refusal(path, "travel_times")
