import re
from dataclasses import replace

import pytest

from desktop_app.drawing.charts import with_labels_translated
from desktop_app.i18n import made_up, speaking, tr
from desktop_app.project.chart import Chart
from desktop_app.workflow.editing import scenarios
from desktop_app.workflow.inputs.names import example_translated


@pytest.mark.parametrize("name", ["Strong earthquake at night", "Offshore earthquake and tsunami"])
def test_a_scenario_s_name_is_not_half_translated(name):
    with speaking("fa"):
        assert tr(name) == name
        assert name in tr(f"Scenario: {name}")
        assert "Scenario" not in tr(f"Scenario: {name}")


def test_a_place_named_like_one_of_our_words_keeps_its_name_in_a_chart(town):
    project = town.with_table("areas", town.table("areas").assign(name=["Hospitals", "Hill"]))
    chart = Chart("bars", "", "", "", (), labels=("Hospitals", "Depots"))
    with speaking("fa"):
        assert tr("Hospitals") != "Hospitals"
        assert with_labels_translated(chart, project).labels == ("Hospitals", "انبارها")


def test_made_up_names_are_plain_text_in_the_language_of_the_moment(town):
    example = scenarios.add(town, scenarios.NewScenario(name="Most likely")).project
    with speaking("fa"):
        assert made_up("Debris in Ruta 5") == "آوار در Ruta 5"
        example = example_translated(replace(example, title="Tehran District 12 (example)"))
    assert "تهران" in example.title and not example.table("scenarios")["name"][0].isascii()
    assert example.table("hospitals") is town.table("hospitals")


def test_a_sentence_is_translated_around_the_user_s_units():
    text = (
        "Limits fall short together: raising the volunteers for nurses by 155 and the beds at "
        "hospitals by 9 would serve 9 more people and deliver 1.7 crates and 613 kits more."
    )
    with speaking("fa"):
        assert re.findall("[A-Za-z]+", tr(text)) == ["nurses", "crates", "kits"]
