"""Forms and layers that follow what the project holds."""

import shapely

from desktop_app.project.edits import add_row
from desktop_app.workflow.settings import for_chosen_model, with_settings


def test_areas_are_counted_by_any_full_column_of_numbers(window):
    session = window.session
    session.edit(with_settings(session.project, {"model": "p-median"}), "choose question")
    areas = session.project.table("areas").assign(pupils=[3, 4], gaps=[1, None], note=["a", "b"])
    session.edit(session.project.with_table("areas", areas), "edit the table")
    choice = window.plan_panel.model_form.editors["weight"]
    offered = [choice.itemData(n) for n in range(choice.count())]
    assert offered == ["casualties", "population", "pupils"]
    choice.choose("pupils")
    choice.activated.emit(choice.currentIndex())
    assert for_chosen_model(session.project)["weight"] == "pupils"
    session.edit(session.project.with_table("areas", areas.drop(columns="pupils")), "import")
    assert choice.currentData() == "pupils"


def test_a_depot_added_beside_a_triage_plan_is_not_hidden(window, town_results):
    session = window.session
    session.edit(session.project.with_plan(town_results.saved), "solve")
    assert "other_sites" in window.canvas.hidden
    session.edit(add_row(session.project, "depots", shapely.Point(51.41, 35.7)), "import")
    assert "other_sites" not in window.canvas.hidden
