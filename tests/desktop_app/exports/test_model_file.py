import re
import subprocess
from dataclasses import replace

import highspy
import pytest

from geo.errors import InputError
from solver.core.program import cbc_path
from solver.models import BUILT_IN
from tests.desktop_app.exports.busy_town import solved


def optimum(path):
    plain = path.rename(path.with_stem("model"))  # HiGHS opens no Persian name on Windows
    engine = highspy.Highs()
    engine.silent()
    engine.setOptionValue("mip_rel_gap", 0)
    assert engine.readModel(str(plain)) != highspy.HighsStatus.kError
    engine.run()
    assert engine.getModelStatus() == highspy.HighsModelStatus.kOptimal
    sign = -1 if "minimises its negative" in plain.read_text(encoding="utf-8") else 1
    return sign * engine.getObjectiveValue()


@pytest.mark.parametrize("suffix", [".lp", ".mps"])
@pytest.mark.parametrize("model", [model.id for model in BUILT_IN])
def test_an_engine_reads_the_file_back_to_the_plan_s_optimum(model, suffix, plan_of, exported):
    plan = plan_of(model).plan
    found = optimum(exported(plan_of(model), suffix))
    assert found == pytest.approx(plan.objective, rel=plan.gap + 1e-5, abs=1e-4)


@pytest.mark.parametrize("suffix", [".lp", ".mps"])
def test_cbc_reads_it_too_and_the_file_says_what_it_holds(suffix, plan_of, exported):
    results = plan_of("triage")
    path = exported(results, suffix)
    path = path.rename(path.with_stem("model"))
    text = path.read_text(encoding="utf-8")
    assert "Objective: minimise travel time" in text
    assert re.search(r"earlier stage, row earlier_stage_\d+: shortage at most [1-9]", text)
    log = subprocess.run([cbc_path(), path, "solve"], capture_output=True, check=True).stdout
    found = float(re.search(rb"Objective value:\s+(\S+)", log)[1])
    assert found == pytest.approx(results.plan.objective, rel=1e-5)


@pytest.mark.parametrize(
    "settings",
    [
        {"max_transfer_points": 1},
        {"objective_method": "fuzzy"},
        {"serve_all": True, "red_share": 0.05, "yellow_share": 0.1, "green_share": 0.85},
    ],
)
def test_it_is_the_model_of_the_plan_s_own_settings(settings, city, registry, plan_of, exported):
    results = solved(city, registry, **settings)
    assert results.plan.objective != pytest.approx(plan_of("triage").plan.objective, rel=1e-3)
    assert optimum(exported(results, ".lp")) == pytest.approx(results.plan.objective, rel=1e-4)


def test_an_outdated_plan_has_no_model_to_write(plan_of, exported):
    with pytest.raises(InputError, match="Solve again"):
        exported(replace(plan_of("triage"), is_out_of_date=True), ".lp")
