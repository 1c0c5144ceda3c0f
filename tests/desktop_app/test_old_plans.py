"""A plan saved in format 1 gets back its decisions and its messages."""

from dataclasses import replace

import pytest

from desktop_app.project.format_1 import upgraded
from resources.messages import Message
from solver.core.plan import Plan, Sheet
from tests.solver import test_evacuation as evacuation
from tests.solver.cases import solve_here, with_table
from tests.solver.supply.cases import CAR, MEDICAL, PREPOSITIONING, RELIEF, TRUCK, random_town, town

SIZES = [{"id": "small", "capacity": 10, "cost": 1}, {"id": "large", "capacity": 30, "cost": 9}]
FLYING = {"car": CAR, "truck": TRUCK, "air": {"seats": 5, "flies": True}}
CASES = {
    "openings stock sizes fleet trips": (
        PREPOSITIONING,
        with_table(random_town(0), "depot_sizes", SIZES),
        {},
    ),
    "openings inventory": (RELIEF, random_town(0), {"depots_per_scenario": True}),
    "journeys contracts stock trips": (
        MEDICAL,
        town({"A T": 1, "A H": 90}, transfer_points={"T": {}}, vehicles=FLYING),
        {},
    ),
    "bases journeys": (evacuation.EVACUATION, evacuation.town(scenarios=evacuation.TWO), {}),
}


def plain(cells):
    return tuple("".join(list(cell)) if isinstance(cell, str) else cell for cell in cells)


def as_saved(plan):
    sheets = (
        Sheet(*plain([s.key, s.title]), plain(s.columns), tuple(map(plain, s.rows)))
        for s in plan.sheets
    )
    figures = (replace(each, label=plain([each.label])[0]) for each in plan.figures)
    return replace(plan, sheets=tuple(sheets), figures=tuple(figures), decisions=())


@pytest.mark.parametrize("kinds", CASES)
def test_the_decisions_are_read_from_the_sheets(kinds):
    model, case, settings = CASES[kinds]
    for frame in case.tables.values():
        if "name" in frame:
            frame["name"] = "Alike (old)"
    plan = solve_here(case, model=model, **settings)
    found = upgraded(as_saved(plan))
    assert {each.kind for each in found.decisions} == set(kinds.split())
    assert (found.sheets, found.figures) == (plan.sheets, plan.figures)
    for sheet in found.sheets:
        assert found.decided(sheet.kind) == plan.decided(sheet.kind)
        assert all(isinstance(text, Message) for text in (sheet.title, *sheet.columns))
    assert all(isinstance(each.label, Message) for each in found.figures)


def test_an_old_sentence_still_shows_its_scenarios_name():
    causes = "Scenario S10: S1 is {full}.", "Each scenario alone takes longer."
    old = Plan("triage", "optimal", "cbc", scenarios={"S1": 1, "S10": 0, "alone": 0}, causes=causes)
    new = upgraded(old).causes
    assert new == causes
    shown = [
        each.renaming("scenarios", {"S1": "Day", "S10": "Night", "alone": "?"}) for each in new
    ]
    assert shown == ["Scenario Night: S1 is {full}.", causes[1]]
