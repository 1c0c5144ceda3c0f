"""Columns in other units than ours, and times that the distances belie."""

import pytest

from desktop_app.importing.options import ReadOptions
from desktop_app.importing.trips import read_trips
from desktop_app.workflow.inputs import city
from desktop_app.workflow.travel.given_times import GivenTimes
from geo.errors import InputError
from tests.desktop_app.importing.files import answers, asked, notices, read, refusal, save

OSRM = "origin,destination,duration,distance\nA1,H1,312,2410\nA2,H1,618,4910\n"


@pytest.mark.parametrize(
    ("text", "units"),
    [
        ("from,to,time (min)\nA,B,90", {}),
        ("from,to,time (s)\nA,B,5400", {}),
        ("from,to,duration_sec\nA,B,5400", {}),
        ("from,to,seconds\nA,B,5400", {}),
        ("from,to,Travel time in hours\nA,B,1.5", {}),
        ("from,to,time\n,,(s)\nA,B,5400", {}),
        ("from,to,time\nA,B,1:30:00", {}),
        ("from,to,time\nA,B,5400 s", {"minutes": "Seconds"}),
        ("from,B,C\nA,1.5,2", {"minutes": "h"}),
    ],
)
def test_an_hour_and_a_half(tmp_path, text, units):
    imported = read(save(tmp_path, text), "travel_times", units=units, skip_bad_rows=True)
    assert list(imported.frame["minutes"][:1]) == [90]


@pytest.mark.parametrize("header", ["time (m)", "times", "time (weeks)"])
def test_what_only_looks_like_a_unit(tmp_path, header):
    assert "'minutes' is missing" in refusal(
        save(tmp_path, f"from,to,{header}\nA,B,6"), "travel_times"
    )


def test_the_fleet_in_other_units(tmp_path):
    text = "id,Ready after (h),load_s,Payload (t),volume (litres)\nV,1.5,300,2,500\n"
    row = read(save(tmp_path, text), "vehicles").frame.iloc[0]
    assert list(row[["ready_min", "load_min", "weight", "volume"]]) == [90, 5, 2000, 0.5]


@pytest.mark.parametrize("header", ["Population ('000)", "Total population, in thousands"])
def test_thousands_in_a_header(tmp_path, header):
    path = save(tmp_path, f"id;lat;lon;{header}\nA;35,7;51,4;11,25\n")
    assert read(path, "areas").frame["population"][0] == 11250


def test_a_unit_in_a_title_is_asked_about(tmp_path):
    path = save(tmp_path, "Residents (in thousands)\nid,lat,lon,population\nA,35.7,51.4,11\n")
    assert asked(path, "areas") == ["units.population=thousands", "units.population=ones"]
    assert read(path, "areas", units={"population": "thousands"}).frame["population"][0] == 11000
    wide = save(tmp_path, "seconds,B,C\nA,60,120\n")
    assert asked(wide, "travel_times") == ["units.minutes=s", "units.minutes=min"]


def test_distances_in_place_of_times(tmp_path):
    path, columns = save(tmp_path, "from,to,distance\nA,B,5000\n"), {"minutes": "distance"}
    assert "units.minutes=m" in asked(path, "travel_times", columns=columns)
    imported = read(path, "travel_times", columns=columns, units={"minutes": "m"}, speed_kmh=20)
    assert imported.frame["minutes"][0] == 15
    assert "read in metres, and driven at 20 km/h" in notices(imported)


def test_a_unit_that_would_have_no_effect_is_refused(tmp_path):
    path = save(tmp_path, OSRM)
    assert "not a unit for 'minutes'" in refusal(path, "travel_times", units={"minutes": "kg"})
    assert "can take one: minutes" in refusal(path, "travel_times", units={"duration": "s"})


def test_seconds_are_caught_by_the_files_own_distances(tmp_path):
    path = save(tmp_path, OSRM)
    imported = read(path, "travel_times")
    assert "312 to 618 minutes for trips of up to 4.9 km cannot be right" in notices(imported)
    assert answers(imported)[0] == "units.minutes=s"
    right = read(path, "travel_times", units={"minutes": "s", "distance": "m"})
    assert (list(right.frame["minutes"]), answers(right)) == ([5.2, 10.3], [])


@pytest.mark.parametrize(("time", "unit"), [(300, "s"), (0.08, "h"), (5, None), (40, None)])
def test_times_are_checked_against_the_places(town, tmp_path, time, unit):
    path = save(tmp_path, f"from,to,minutes\nA1,H1,{time}\nA2,H1,{time}\n")
    change = city.import_table("travel_times", town, path)
    assert (f"units.minutes={unit}" in answers(change)) if unit else not change.notices
    assert ("cannot be right" in notices(GivenTimes(change.project, []))) == bool(unit)


def test_a_trip_log_in_seconds_is_not_fitted(tmp_path):
    text = "from_lat,from_lon,to_lat,to_lon,start,duration,unit\n"
    path = save(
        tmp_path, text + "41.14,-8.61,41.16,-8.63,14:30,420,A\n41.1,-8.6,41.2,-8.6,9:00,960,B"
    )
    with pytest.raises(InputError, match=r"--set units\.minutes=s"):
        read_trips(path, ReadOptions(skip_bad_rows=True))
    options = ReadOptions(units={"minutes": "s"}, where="unit=a")
    assert list(read_trips(path, options).frame["minutes"]) == [7]
