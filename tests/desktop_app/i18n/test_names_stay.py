from dataclasses import replace

from desktop_app.i18n import made_up, speaking
from desktop_app.workflow.editing import scenarios
from desktop_app.workflow.inputs.examples import example_translated
from resources.messages import msg


def test_made_up_names_are_plain_text_in_the_language_of_the_moment(town):
    example = scenarios.add(town, scenarios.NewScenario(name="Most likely")).project
    with speaking("fa"):
        assert made_up(msg("Copy of {name}", "Hospitals")).endswith(" Hospitals")
        example = example_translated(replace(example, title="Tehran District 12 (example)"))
    assert "تهران" in example.title and not example.table("scenarios")["name"][0].isascii()
    assert example.table("hospitals") is town.table("hospitals")
