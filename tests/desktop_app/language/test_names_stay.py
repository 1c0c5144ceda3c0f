from dataclasses import replace

import pytest

from desktop_app.drawing.charts import with_labels_translated
from desktop_app.language.translation import made_up, speaking, tr
from desktop_app.project.chart import Chart
from desktop_app.workflow import scenarios
from desktop_app.workflow.names import example_translated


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
