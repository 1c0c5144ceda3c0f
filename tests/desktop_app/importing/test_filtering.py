"""Keeping some rows, being told when that is called for, and how many there may be."""

import pytest

from desktop_app.importing import limits
from desktop_app.importing.options import ReadOptions
from desktop_app.importing.tables import read_workbook
from desktop_app.workflow.inputs import city
from geo.errors import InputError
from tests.desktop_app.importing.files import (
    HEADER,
    ROWS,
    answers,
    as_csv,
    as_layer,
    notices,
    read,
    refusal,
    save,
    save_xlsx,
)

HEALTHSITES = (
    "X,Y,amenity,opening_hours,operational_status,name,beds\n"
    "51.41,35.72,hospital,,operational,North General,40.0\n"
    "51.4,35.7,pharmacy,,,Corner Pharmacy,\n"
    "51.42,35.71,hospital,,non_operational,Old Hospital,\n"
    "51.415,35.715,dentist,,,Smile,\n"
)


def test_pharmacies_and_closed_sites_are_pointed_out_until_they_are_left_out(tmp_path):
    path, where = save(tmp_path, HEALTHSITES), None
    assert "'amenity' sets apart 2 rows (" in notices(read(path))
    assert "opening_cost" not in notices(read(path))
    for left in (2, 1):
        offered = answers(read(path, where=where))
        assert len(offered) == left
        where = offered[0].removeprefix("where=")
    imported = read(path, where=where)
    assert (list(imported.frame["name"]), answers(imported)) == (["North General"], [])
    assert "kept 1 of 4 rows" in notices(imported)
    assert not answers(read(path, where="all"))


def test_rows_that_the_filter_leaves_out_are_not_checked(tmp_path):
    path = save(tmp_path, HEALTHSITES + ",,school,,,Smile,n/a\n")
    assert len(read(path, where="Amenity=HOSPITAL,clinic").frame) == 2
    assert "no column 'kind'" in refusal(path, where="kind=hospital")


def test_a_layer_is_filtered_by_our_name_for_a_column(tmp_path):
    as_layer().rename(columns={"capacity": "Beds"}).to_file(path := tmp_path / "sites.gpkg")
    frame = read(path, where="capacity>100").frame
    assert (list(frame["id"]), list(frame.geometry.x)) == (["001", "010"], [51.413, 51.42])


def test_open_and_closed_are_a_status(tmp_path):
    text = "name,lat,lon,status\nA,35.7,51.4,Open\nB,35.7,51.4,CLOSED\nC,35.7,51.4,required\n"
    imported = read(save(tmp_path, text))
    assert list(imported.frame["status"]) == ["candidate", "excluded", "required"]
    assert "'CLOSED' was read as excluded" in notices(imported)


def test_of_closures_the_open_ones_are_the_doubt(tmp_path):
    path = save(tmp_path, "lat,lon,state\n35.7,51.4,closed\n35.7,51.5,open\n")
    assert answers(read(path, "closures")) == ["where=state=closed"]


def test_a_workbooks_settings_apply_to_the_sheets_that_they_fit(tmp_path):
    hospitals = [
        ["id", "lat", "lon", "TT", "kind"],
        ["H1", 35.7, 51.4, 9, "a"],
        ["H2", 35.7, 51.4, 8, "b"],
    ]
    path = save_xlsx(tmp_path, hospitals=hospitals, relief_centers=[HEADER, *ROWS])
    tables = read_workbook(path, ReadOptions(columns={"capacity": "TT"}, where="kind=b"))
    assert list(tables["hospitals"].frame["capacity"]) == [8]
    assert list(tables["relief_centers"].frame["capacity"]) == [2100, 80, 1300]
    with pytest.raises(InputError, match="no sheet has a column that fits 'sort=b'"):
        read_workbook(path, ReadOptions(where="sort=b"))


def test_a_kind_of_table_has_a_limit_that_a_filter_can_meet(tmp_path, town, monkeypatch):
    monkeypatch.setitem(limits._BY_ROLE, "site", 2)
    path = save(tmp_path, as_csv([HEADER, *ROWS]))
    assert "has 3 rows; the limit for hospitals is 2" in refusal(path)
    assert len(read(path, where="helipad=yes").frame) == 2
    with pytest.raises(InputError, match="the limit for hospitals is 2"):
        city.import_table(
            "hospitals", town, path, city.TableOptions(where="helipad=yes", append=True)
        )


@pytest.mark.parametrize("kind", ["csv", "xlsx", "geojson", "gpkg"])
def test_a_file_too_long_to_filter_is_refused_as_it_is_read(tmp_path, monkeypatch, kind):
    monkeypatch.setitem(limits._BY_ROLE, "site", 1)
    monkeypatch.setattr(limits, "_TO_FILTER", 2)
    monkeypatch.setattr(limits, "_AROUND_THE_ROWS", 0)
    path = save_xlsx(tmp_path) if kind == "xlsx" else save(tmp_path, as_csv([HEADER, *ROWS]))
    if kind in ("geojson", "gpkg"):
        as_layer().to_file(path := tmp_path / f"sites.{kind}")
    assert "more than 2 rows; the limit for hospitals is 1" in refusal(path, where="id=001")
