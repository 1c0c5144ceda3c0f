"""Headers of several rows, and headers that compete for one column."""

import pytest

from tests.desktop_app.importing.files import (
    answers,
    as_csv,
    asked,
    notices,
    read,
    refusal,
    save,
    save_xlsx,
)

PLACE = ["Name", "Latitude", "Longitude"]
NORTH, RIVER = ["North General", 35.72, 51.41], ["River Clinic", 35.7, 51.4]


@pytest.fixture(params=["merged", "csv", "repeated"])
def stacked(request, tmp_path):
    """Saves two places under a header that spans sub-columns, as one of three programs would."""

    def save_it(top, lower, first, second):
        fill = top if request.param == "repeated" else ""
        rows = [
            ["Census 2021"],
            [*PLACE, top, *[fill] * (len(lower) - 1)],
            ["", "", "", *lower],
            [*NORTH, *first],
            [*RIVER, *second],
        ]
        if request.param != "merged":
            return save(tmp_path, as_csv(rows))
        ranges = ["A1:D1", "A2:A3", "B2:B3", "C2:C3", f"D2:{'DEFG'[len(lower) - 1]}2"]
        return save_xlsx(tmp_path, lambda sheet: list(map(sheet.merge_cells, ranges)), Sheet1=rows)

    return save_it


@pytest.mark.parametrize("skip", [False, True])
def test_the_total_of_sub_columns_is_read(stacked, skip):
    path = stacked("Beds", ["ICU", "Ward", "Total"], [4, 36, 40], [10, 110, 120])
    imported = read(path, skip_bad_rows=skip)
    assert list(imported.frame["capacity"]) == [40, 120]
    assert "'Beds / Total' was read as 'capacity'" in notices(imported)
    assert list(read(path, columns={"capacity": "Ward"}).frame["capacity"]) == [36, 110]


@pytest.mark.parametrize("skip", [False, True])
def test_no_year_is_taken_unasked(stacked, skip):
    path = stacked("Population", [2000, 2010, 2020], [54, 86, 110], [109, 151, 220])
    offered = [f"columns.population=Population / {year}" for year in (2000, 2010, 2020)]
    assert asked(path, "areas", skip_bad_rows=skip) == offered
    assert '--set columns.population="Population / 2020"' in refusal(path, "areas")
    assert list(read(path, "areas", columns={"population": "2020"}).frame.population) == [110, 220]


def test_men_and_women_can_be_summed(stacked):
    path = stacked("Population", ["Male", "Female"], [54, 56], [109, 111])
    both = asked(path, "areas", skip_bad_rows=True)[-1].partition("=")[2]
    for stated in (both, "male+female"):
        frame = read(path, "areas", columns={"population": stated}).frame
        assert list(frame["population"]) == [110, 220]


def test_free_beds_win_over_a_total_beside_them(stacked):
    path = stacked("Beds", ["Total", "Occupied", "Available"], [400, 360, 40], [900, 780, 120])
    assert list(read(path).frame["capacity"]) == [40, 120]


@pytest.mark.parametrize(
    ("header", "years"),
    [
        (",,,2010,,2020,\nname,lat,lon,population,families,population,families", "{} / population"),
        ("name,lat,lon,2010,,2020,\n,,,population,families,population,families", "{} / population"),
        (
            "name,lat,lon,Population,,,\n,,,2010,,2020,\n,,,Total,Male,Total,Male",
            "Population / {} / Total",
        ),
    ],
)
def test_years_above_or_between(tmp_path, header, years):
    path = save(tmp_path, f"{header}\nA,35.7,51.4,10,3,20,6\nB,35.7,51.5,30,9,40,12\n")
    assert asked(path, "areas")[:2] == [
        f"columns.population={years.format(y)}" for y in (2010, 2020)
    ]
    columns = {"population": years.format(2020), "families": ""}
    assert list(read(path, "areas", columns=columns).frame["population"]) == [20, 40]


def test_a_bad_first_row_or_a_note_beside_it_is_no_header(tmp_path):
    text = "id,lat,lon,capacity,\nH1,35.7,51.4,lots,ask again\nH2,35.7,51.4,5,\n"
    assert "Row 2, column 'capacity': 'lots'" in refusal(save(tmp_path, text))


@pytest.mark.parametrize(
    "text",
    [
        "id,lat,lon,capacity\nH1,35.7,51.4,5\n\nid,lat,lon,staff\nH2,35.7,51.4,900\n",
        "id,lat,lon,capacity\nH1,35.7,51.4,7,\nH2,35.7,51.4,8,40\nH3,35.7,51.4,9,50\n",
    ],
)
def test_skipping_bad_rows_does_not_get_round_a_wrong_header(tmp_path, text):
    assert "header" in refusal(save(tmp_path, text), skip_bad_rows=True)


@pytest.mark.parametrize("header", ["id,name,lat,lon,beds\n", "Kode,Nama,LS,BT,TT\n", ""])
def test_hxl_tags(tmp_path, header):
    tags = "#loc+code,#loc+name,#geo+lat,#geo +lon,#capacity+beds\n"
    text = f"{header}{tags}H1,North,35.72,51.41,40\nH2,River,35.70,51.40,120\n"
    frame = read(save(tmp_path, text)).frame
    assert frame[["id", "name", "capacity"]].to_numpy().tolist() == [
        ["H1", "North", 40],
        ["H2", "River", 120],
    ]


@pytest.mark.parametrize(
    "beds",
    [
        "Beds,Occupied beds,Available beds",
        "Capacity,Occupied,BEDS_FREE",
        "Total beds,In use,Beds (available)",
        "تخت,تخت اشغال,تخت‌های خالی",
    ],
)
def test_available_beds_win_and_the_others_are_named(tmp_path, beds):
    text = f"name,lat,lon,{beds}\nNorth,35.72,51.41,400,360,40\nRiver,35.7,51.4,900,780,120\n"
    imported = read(save(tmp_path, text))
    assert list(imported.frame["capacity"]) == [40, 120]
    assert f"rather than '{beds.partition(',')[0]}'" in notices(imported)


@pytest.mark.parametrize(
    ("table", "ours", "first", "rival"),
    [
        ("areas", "population", "Population", "Population 2020"),
        ("areas", "population", "population", "POP2020"),
        ("hospitals", "capacity", "capacity", "available_beds"),
        ("hospitals", "capacity", "Capacity", "Beds"),
    ],
)
def test_a_rival_column_is_offered(tmp_path, table, ours, first, rival):
    path = save(tmp_path, f"id,lat,lon,{first},{rival},{first} density\nA,35.7,51.4,400,40,3\n")
    imported = read(path, table)
    assert imported.frame[ours][0] == 400
    assert answers(imported) == [f"columns.{ours}={first}", f"columns.{ours}={rival}"]
    assert "rather than" not in notices(read(path, table, columns={ours: first}))


def test_either_of_two_equal_headers_can_be_chosen(tmp_path):
    path = save(tmp_path, "id,lat,lon,Beds,Beds\nH1,35.7,51.4,400,40\n")
    assert asked(path) == ["columns.capacity=Beds", "columns.capacity=Beds_2"]
    assert read(path, columns={"capacity": "Beds_2"}).frame["capacity"][0] == 40
    assert read(path, columns={"capacity": "Beds"}).frame["capacity"][0] == 400


def test_objectid_is_the_id_where_names_repeat(tmp_path):
    text = "OBJECTID,NAME,X,Y\n1,Clinic,51.41,35.72\n2,Clinic,51.40,35.70\n"
    assert list(read(save(tmp_path, text)).frame["id"]) == ["1", "2"]
    without = save(tmp_path, text.replace("OBJECTID", "floor"))
    assert "empty or repeated in rows 2 and 3" in refusal(without)


@pytest.mark.parametrize("between", [",,,,,\n", "# Source: the ministry\n"])
def test_a_row_between_a_header_and_its_sub_columns(tmp_path, between):
    text = f"id,lat,lon,Beds,,\n{between},,,ICU,Ward,Total\nH1,35.7,51.4,4,36,40\n"
    assert list(read(save(tmp_path, text), skip_bad_rows=True).frame["capacity"]) == [40]


def test_a_merged_header_that_has_lost_its_sub_columns_is_a_question(tmp_path):
    path = save(tmp_path, "id,lat,lon,Beds,,\nH1,35.7,51.4,4,36,40\n")
    assert asked(path, skip_bad_rows=True) == ["columns.capacity=Beds"]


def test_groups_above_the_headers_change_nothing(tmp_path):
    text = "Details,,Values,\nid,name,seats,ready_min\n-,-,-,min\nV,Van,4,15\n"
    row = read(save(tmp_path, text), "vehicles").frame.iloc[0]
    assert list(row[["id", "name", "seats", "ready_min"]]) == ["V", "Van", 4, 15]
