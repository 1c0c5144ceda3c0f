import numpy as np
import pandas as pd
import pytest
from pydantic import ValidationError
from pytest import approx

from geo.errors import InputError
from geo.roads.tags import tidy_attributes
from geo.routing.profiles import PROFILES, Profile
from geo.routing.restrictions import passage
from tests.geo.towns import block, minutes


def tidy(**columns):
    return tidy_attributes(pd.DataFrame(columns), "roads.shp")


@pytest.mark.parametrize(
    ("text", "kmh"),
    [
        *[("50", 50), (50.0, 50), ("50 km/h", 50), ("30 mph", 48.28), ("30MPH", 48.28)],
        *[("50;80", 50), ("80|60|60", 60), ("80,60", 60), ("|50", 50), ("7,5", 7.5)],
        *[("DE:zone30", 30), ("none;70", 70), ("RO:urban", np.nan), ("none", np.nan)],
        *[("signals", np.nan), (0, np.nan), (999, np.nan), (-1, np.nan), (None, np.nan)],
    ],
)
def test_speed_limits_as_people_write_them(text, kmh):
    assert tidy(maxspeed=[text])[0]["maxspeed"].item() == approx(kmh, abs=0.01, nan_ok=True)


def test_widths():
    widths = tidy(width=["7", "3,5 m", "10 ft", "10'6\"", "narrow"])[0]["width"]
    assert widths.tolist() == approx([7, 3.5, 3.048, 3.2004, np.nan], nan_ok=True)


@pytest.mark.parametrize(
    "values",
    [["yes", "-1", "no"], [1.0, -1.0, None], ["F", "T", "B"], ["FT", "TF", ""], [True, -1, False]],
)
def test_one_way_conventions(values):
    attributes, notices = tidy(oneway=values)
    assert (attributes["oneway"].tolist(), notices) == (["yes", "-1", "no"], [])


def test_roundabouts_and_motorways_are_one_way_unless_stated():
    attributes, _ = tidy(
        highway=["primary", "motorway", "motorway"],
        junction=["roundabout", None, None],
        oneway=[None, None, "no"],
    )
    assert attributes["oneway"].tolist() == ["yes", "yes", "no"]


def test_doubtful_one_way_values_are_not_guessed_in_silence():
    assert "1 road was not understood and was ignored (único)" in tidy(oneway=["Único"])[1][0]
    with pytest.raises(InputError, match=r"roads\.shp: the one-way column holds T or F"):
        tidy(oneway=["T", "F"])


@pytest.mark.parametrize(
    ("tags", "users"),
    [
        ({"highway": "footway"}, "walking"),
        ({"highway": "motorway"}, "ambulance truck"),
        ({"highway": "construction"}, ""),
        ({"highway": "Avenida"}, "ambulance truck walking"),
        ({"access": "private"}, ""),
        ({"access": "private;delivery"}, "ambulance truck walking"),
        ({"access": "no", "emergency": "yes"}, "ambulance"),
        ({"access": "no", "foot": "yes"}, "walking"),
        ({"motor_vehicle": "no"}, "walking"),
        ({"hgv": "no"}, "ambulance walking"),
    ],
)
def test_who_may_use_a_road(tags, users):
    links, _ = tidy(**{name: [value] for name, value in tags.items()})
    assert [
        name for name, p in PROFILES.items() if passage(links, p).speed_kmh.any()
    ] == users.split()


@pytest.mark.parametrize(
    ("profile", "expected"),
    [
        (Profile(), 3.5 * 0.6),
        (Profile(congestion_factor=1.5), 3.5 * 0.9),
        (Profile(obey_oneway=False), 0.5 * 0.6),
        (Profile(use_speed_limits=False, speeds_kmh={"Primary": 20}), 3.5 * 3),
        (PROFILES["truck"], 3.5 * 60 / 80),
        (PROFILES["walking"], 0.5 * 60 / 4.5),
    ],
)
def test_each_setting_changes_the_time(profile, expected):
    links = block(highway="primary", oneway="yes", maxspeed=100)
    assert minutes(links, (700, 0), (200, 0), profile=profile) == approx(expected, abs=2e-3)


@pytest.mark.parametrize(
    "settings",
    [{"congestion_factor": 0}, {"speeds_kmh": {"a": -1}}, {"access_tags": ["boat"]}, {"speed": 1}],
)
def test_bad_settings_are_refused(settings):
    with pytest.raises(ValidationError):
        Profile(**settings)
