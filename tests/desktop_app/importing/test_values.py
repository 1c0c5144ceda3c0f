import math

import pytest

from desktop_app.importing.cells import parse_cell
from desktop_app.project.tables import TRAVEL_TIMES
from geo.errors import InputError
from solver.tables.common import DAMAGE, HOSPITALS
from tests.desktop_app.importing.files import CLEAN, notices, read, refusal, save

BEDS, COST = HOSPITALS.column("capacity"), HOSPITALS.column("opening_cost")
HELIPAD, STATUS = HOSPITALS.column("helipad"), HOSPITALS.column("status")
LOST, MINUTES = DAMAGE.column("capacity_lost"), TRAVEL_TIMES.column("minutes")


@pytest.mark.parametrize(
    ("text", "column", "value"),
    [
        (" 1 200 ", BEDS, 1200), ("۱٬۲۰۰", BEDS, 1200), ("1.234.567", BEDS, 1234567),
        ("1.234,5", COST, 1234.5), ("$1,234.5", COST, 1234.5), ("12,34,567", COST, 1234567),
        ("", COST, 0), ("1.2E+3", BEDS, 1200), ("۱۲/۵", MINUTES, 12.5), ("12,5 min", MINUTES, 12.5),
        ("1.234", MINUTES, 1.234), ("25%", LOST, 0.25), ("0,125", LOST, 0.125), ("1,000", LOST, 1),
        ("No", HELIPAD, False), ("دارد", HELIPAD, True), ("", HELIPAD, True),
        ("REQUIRED", STATUS, "required"), ("۰۰۷", HOSPITALS.column("id"), "007"),
        ("منطقه ۷", HOSPITALS.column("name"), "منطقه ۷"),
    ],
)  # fmt: skip
def test_a_typed_value(text, column, value):
    assert parse_cell(text, column) == value


@pytest.mark.parametrize("text", ["", "unlimited"])
def test_no_limit(text):
    assert math.isnan(parse_cell(text, BEDS))


@pytest.mark.parametrize(
    ("text", "column", "cause"),
    [
        ("-5", BEDS, "^'-5' is negative.$"), ("1.234", BEDS, "thousands separator"),
        ("1,234", COST, "thousands separator"), ("n/a", BEDS, "For no limit, leave it empty"),
        ("-", BEDS, "not a number"), ("1e999", BEDS, "not a number"), ("1_0", BEDS, "not a number"),
        ("1\x010", BEDS, "not a number"), ("50%", BEDS, "not a number"),
        ("1/2", COST, "not a number"),
        ("#N/A", BEDS, "spreadsheet error"), ("1.5", LOST, "above 1"), ("", LOST, "is empty"),
        ("maybe", HELIPAD, "neither yes nor no"), ("soon", STATUS, "candidate, required, excluded"),
    ],
)  # fmt: skip
def test_a_typed_value_is_refused_with_its_cause(text, column, cause):
    with pytest.raises(InputError, match=cause):
        parse_cell(text, column)


def test_1_234_people_needs_the_decimal_mark(tmp_path):
    path = save(tmp_path, "id;lat;lon;population\nA1;35.71;51.41;1.234\nA2;35.72;51.42;870\n")
    message = refusal(path, "areas")
    assert "Row 2, column 'population': '1.234'" in message
    assert "State the decimal mark" in message
    assert read(path, "areas", decimal=",").frame["population"][0] == 1234
    assert read(path, "areas", decimal=".").frame["population"][0] == 1.234


@pytest.mark.parametrize(("other", "first"), [("2.5", 1.234), ("2,5", 1234), ("1.000.000", 1234)])
def test_the_rest_of_the_column_settles_the_mark(tmp_path, other, first):
    path = save(tmp_path, f"from;to;minutes\nA;B;1.234\nA;C;{other}\n")
    assert read(path, "travel_times").frame["minutes"][0] == first


def test_a_mark_taken_from_other_columns_is_reported(tmp_path):
    imported = read(save(tmp_path, CLEAN.replace("2100", '"2,100"')))
    assert "'2,100' was read as 2100" in notices(imported)


def test_a_number_against_the_stated_mark(tmp_path):
    path = save(tmp_path, "from;to;minutes\nA;B;2.5\n")
    assert "does not fit the decimal mark stated" in refusal(path, "travel_times", decimal=",")


def test_currencies_are_not_mixed(tmp_path):
    path = save(tmp_path, "id,lat,lon,opening_cost\nH1,35.7,51.4,$5\nH2,35.7,51.4,5 €\n")
    assert "mixes currencies" in refusal(path)


def test_empty_cells_are_reported(tmp_path):
    imported = read(save(tmp_path, CLEAN.replace("80,no", ",")))
    assert math.isnan(imported.frame["capacity"][1])
    assert "row 3: 'capacity' is empty: no limit" in notices(imported)
    assert "row 3: 'helipad' is empty, and was taken as yes" in notices(imported)


def test_all_problems_come_at_once(tmp_path):
    text = "id,lat,lon,capacity\nH1,35.7,51.4,-5\nH1,35.7,51.4,many\nH3,,51.4,-2\nH4,0,0,1\n"
    assert refusal(save(tmp_path, text)).splitlines() == [
        "table.csv has 5 problems:",
        "- Row 2, column 'capacity': '-5' is negative. Also row 4 ('-2').",
        "- Row 3, column 'capacity': 'many' is not a number. For no limit, leave it empty.",
        "- Row 4, column 'lat': the cell is empty.",
        "- Row 5: the coordinates are 0, 0: the place is missing.",
        "- Rows 2 and 3: the same id 'H1' is repeated.",
    ]


def test_a_long_list_of_problems_is_cut(tmp_path):
    rows = "".join(f"H{n // 2},35.7,51.4,-{n + 1}\n" for n in range(1000))
    message = refusal(save(tmp_path, "id,lat,lon,capacity\n" + rows))
    assert "and 990 more" in message
    assert "and 970 more: the same id is repeated" in message
    assert len(message) < 1500
