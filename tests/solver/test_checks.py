"""The plan check catches each kind of corruption."""

import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

from solver.components import capacities
from solver.core.errors import SolveError
from solver.models.triage.model import Triage
from tests.solver.cases import TRIAGE, one_chain, solve_here

PLACES = {
    "point": {"helicopter_capacity": 6},
    "hospitals": {"H": {"capacity": 18}, "Spare": {"capacity": 0}},
    "recycling_sites": {"W": {}},
    "minutes": {"T W": 3, "R H": 12},
}


def sound_case(**changes):
    return one_chain(**PLACES | changes)


@pytest.fixture(scope="module")
def plans():
    """The continuous and the whole plan, as the check is given them."""
    seen = []

    class Watched(Triage):
        def check(self, problem, settings, continuous, whole):
            seen[:] = continuous, whole

    solve_here(sound_case(), model=Watched())
    TRIAGE.check(sound_case(), TRIAGE.settings(), *seen)
    return seen


def changed(field, where, **changes):
    """Change the first row that matches. A function is applied to the old value."""

    def corrupt(plan):
        rows = list(getattr(plan, field))
        index = next(n for n, row in enumerate(rows) if where.items() <= vars(row).items())
        new = {k: v(getattr(rows[index], k)) if callable(v) else v for k, v in changes.items()}
        rows[index] = replace(rows[index], **new)
        return replace(plan, **{field: tuple(rows)})

    return corrupt


def with_open(**tables):
    return lambda plan: replace(plan, open=plan.open | tables)


def with_objective(name):
    return lambda plan: replace(
        plan, objectives=plan.objectives | {name: plan.objectives[name] + 1}
    )


CASUALTIES, YELLOWS, FLIGHT = {"what": "casualty"}, {"what": "yellow"}, {"by": "air"}
EITHER = {
    "casualties, and the plan 99": changed("flows", CASUALTIES, amount=99),
    "amount of -45": changed("flows", YELLOWS, amount=-45),
    "amount of 0": changed("flows", YELLOWS, amount=0),
    "amount of nan": changed("flows", YELLOWS, amount=np.nan),
    "the time for yellow": changed("flows", YELLOWS, minutes=3),
    "no such trip": changed("flows", YELLOWS, mode="helicopter", by="air"),
    "place Q is unknown": changed("flows", YELLOWS, to_id="Q"),
    'scenario "Q" is unknown': changed("flows", YELLOWS, scenario="Q"),
    "no green can be left": changed("unserved", {"what": "red"}, what="green"),
    "over its helicopter_capacity": changed("flows", FLIGHT, amount=7),
    "more people leave T": changed("flows", YELLOWS, amount=90),
    "R is used but shut": with_open(relief_centers=()),
    "open site Q is unknown": with_open(hospitals=("H", "Q")),
    "the time objective": with_objective("time"),
    "the penalty objective": with_objective("penalty"),
    "the emissions objective": with_objective("emissions"),
    "the objective is": lambda plan: replace(plan, objective=plan.objective - 1),
    "better than its own bound": lambda plan: replace(plan, bound=plan.objective + 1),
    "optimal without a bound": lambda plan: replace(plan, bound=None),
    "the gap": lambda plan: replace(plan, bound=plan.objective / 2),
}
CONTINUOUS = {
    "and the plan 100.01": changed("flows", CASUALTIES, amount=100.01),
    "the yellow total at T": changed("flows", YELLOWS, amount=44.5),
    "the red total": lambda plan: replace(plan, unserved=()),
    "the waste total at T": changed("flows", {"what": "waste"}, amount=1),
    "Spare is open but unused": with_open(hospitals=("H", "Spare")),
}
WHOLE = {
    "changed the open sites": with_open(depots=()),
    "the use of H": changed("use", {"site": "H"}, used=1),
    "the capacity of H": changed("use", {"site": "H"}, capacity=None),
    "not reported as it is": lambda plan: replace(plan, use=plan.use[1:]),
    "the number served": changed("figures", {"key": "served"}, value=100),
    "the number unserved": changed("figures", {"key": "unserved"}, value=0),
    "splits a person": changed("unserved", {"table": "relief_centers", "what": "red"}, amount=1.35),
    "rounding moved": changed("unserved", {"table": "relief_centers", "what": "red"}, amount=9),
    "moved 1.65": changed("unserved", {"table": "relief_centers", "what": "red"}, amount=3),
}


@pytest.mark.parametrize(
    ("which", "fault"),
    [(0, fault) for fault in EITHER | CONTINUOUS] + [(1, fault) for fault in EITHER | WHOLE],
)
def test_a_corrupted_plan_fails(plans, which, fault):
    corrupted = list(plans)
    corrupted[which] = (EITHER | CONTINUOUS | WHOLE)[fault](plans[which])
    with pytest.raises(SolveError, match=fault):
        TRIAGE.check(sound_case(), TRIAGE.settings(), *corrupted)


def hospitals(used=None, spare=None):
    return {"hospitals": {"H": {"capacity": 18} | (used or {}), "Spare": spare or {}}}


@pytest.mark.parametrize(
    ("places", "settings", "fault"),
    [
        (hospitals({"capacity": 17}), {}, "H takes 18, over its capacity"),
        (hospitals({"helipad": False}), {}, "no helipad"),
        (hospitals({"status": "excluded"}), {}, "excluded H is open"),
        (hospitals(spare={"status": "required"}), {}, "required site Spare is shut"),
        ({"point": {"helicopter_capacity": 6, "capacity": 99}}, {}, "T takes 100"),
        (
            {"point": {"helicopter_capacity": 6, "outpatient_capacity": 34}},
            {},
            "over its outpatient",
        ),
        ({"point": {"helicopter_capacity": 6, "ambulance_capacity": 50}}, {}, "over its ambulance"),
        ({"center": {"capacity": 44}}, {}, "R takes 45"),
        ({"recycling_sites": {"W": {"capacity": 5}}}, {}, "W takes 200"),
        ({"damage": [{"site": "H", "capacity_lost": 0.5}]}, {}, "over its capacity of 9"),
        ({"closed": {"": {"T R": np.inf}}}, {}, "no road for yellow"),
        ({"casualties": 100.9}, {}, "the number of casualties"),
        ({"casualties": 101}, {}, "has 101 casualties"),
        ({}, {"max_hospitals": 0}, "over the limit"),
        ({}, {"hospital_capacity_factor": 0.5}, "over its capacity of 9"),
        ({}, {"serve_all": True}, "leaves people unserved"),
    ],
)
def test_a_plan_fails_against_a_stricter_input(plans, places, settings, fault):
    with pytest.raises(SolveError, match=fault):
        TRIAGE.check(sound_case(**places), TRIAGE.settings(**settings), *plans)


def test_a_mistake_in_the_builder_never_reaches_the_planner(monkeypatch):
    monkeypatch.setattr(capacities, "surviving", lambda *_, whole: None)
    with pytest.raises(SolveError, match="failed its check"):
        solve_here(sound_case())


def test_the_checks_load_none_of_the_code_that_they_check():
    checks = ", ".join(
        f"solver.checks.{m}" for m in ("triage", "classic", "evacuation", "supply.plan")
    )
    code = f"import sys, {checks}; print(*(m for m in sys.modules if 'solver.' in m))"
    loaded = subprocess.check_output([sys.executable, "-c", code], encoding="utf-8").split()
    outside = {name for name in loaded if not name.startswith("solver.checks")}
    core = {f"solver.core{name}" for name in ("", ".clock", ".errors", ".plan", ".problem")}
    assert outside - {"solver.tables", "solver.tables.schema"} == core
