"""The shared folder's tables, through the command line. The other tests build theirs in code."""

import pytest

from desktop_app.cli.main import main
from desktop_app.project import store
from tests.shared_data import shared_file

PEOPLE, BEDS = ("areas", "population"), ("hospitals", "capacity")
CENSUS = [11000, 22000, 33000]
CASES = {
    "03": "03-population-joins-wrong-district",
    "04": "04-two-row-header",
    "08": "08-seconds-read-as-minutes",
    "12": "12-hdx-and-arcgis-tables",
    "13": "13-total-beds-over-available",
}


@pytest.mark.parametrize(
    ("case", "command", "column", "right"),
    [
        ("03", "population census.csv", PEOPLE, [11000, 21000]),
        ("03", "population census_repeats.csv", PEOPLE, [11000, 21000]),
        ("04", "population m_pop2.xlsx", PEOPLE, None),
        ("04", "population m_pop2.xlsx columns.population=2020", PEOPLE, CENSUS),
        ("04", "population m_pop.xlsx skip_bad_rows=true", PEOPLE, CENSUS),
        ("04", "hospitals m_h2.xlsx skip_bad_rows=true", BEDS, [40, 120]),
        (
            "08",
            "travel_times osrm.csv units.minutes=s where=origin=IR0101",
            ("travel_times", "minutes"),
            pytest.approx([312.4 / 60, 373.4 / 60]),
        ),
        ("12", "hospitals hxl_h.csv", BEDS, [40, 120]),
        ("12", "population codps.csv", PEOPLE, CENSUS),
        ("12", "hospitals arcgis.txt", ("hospitals", "id"), ["1", "2"]),
        (
            "12",
            "hospitals status.csv",
            ("hospitals", "status"),
            ["candidate", "excluded", "candidate"],
        ),
        ("12", "hospitals healthsites.csv where=operational_status=operational", BEDS, [40]),
        ("12", "hospitals arc.kmz", BEDS, [40, 120, 25]),
        ("13", "hospitals beds2.csv", BEDS, [40, 120]),
    ],
)
def test_the_right_value_or_a_refusal(tmp_path, case, command, column, right):
    folder, project = shared_file(f"cases/files/{CASES[case]}/cmd.txt").parent, tmp_path / "p.gpkg"
    table, file, *settings = command.split()
    main(["new", str(project)])
    if table == "population":
        main(["import", str(project), "areas", str(next(folder.glob("areas.*")))])
    settings = [word for setting in settings for word in ("--set", setting)]
    assert main(["import", str(project), table, str(folder / file), *settings]) == 2 * (
        right is None
    )
    assert right is None or list(store.load(project).table(column[0])[column[1]]) == right
