import csv

import pytest

from desktop_app.hazards.settings import Effects
from desktop_app.workflow.settings import checked
from geo.errors import InputError
from geo.hazards.countries import countries, find_country
from tests.shared_data import shared_file


@pytest.mark.parametrize(
    ("typed", "code", "theta"),
    [
        *((each, "CL", 19.786773) for each in ("CL", "cl", "CHL", " chile ")),
        *((each, "TR", 11.067352) for each in ("turkey", "Türkiye", "turkiye")),
        ("iran", "IR", 9.318099),
        ("default", "default", 16),
    ],
)
def test_a_country_is_taken_by_name_or_code(typed, code, theta):
    effects = checked(Effects, {"country": typed})
    assert (effects.country, effects.fatality_curve[0]) == (code, theta)


def test_no_name_or_code_leads_to_another_country():
    assert len(countries()) == 252 and find_country("NA").name == "Namibia"
    for country in countries():
        assert {find_country(n) for n in (country.code, country.name, *country.also)} == {country}


def test_an_unknown_country_is_refused_with_the_nearest():
    with pytest.raises(InputError, match=r"country cannot be Chille: .* nearest is Chile"):
        checked(Effects, {"country": "Chille"})
    with pytest.raises(InputError, match="name or ISO code"):
        checked(Effects, {"country": "Q7"})


def test_the_curves_are_pagers():
    text = shared_file("data/pager/fatality_curves.csv").read_text(encoding="utf-8")
    for row in csv.DictReader(text.splitlines()):
        ours = find_country(row["name"])
        assert (ours.code, ours.theta) == (row["code"], float(row["theta"]))
        assert ours.beta == float(row["beta"])
