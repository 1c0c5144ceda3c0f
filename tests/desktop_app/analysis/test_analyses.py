import multiprocessing
from dataclasses import replace

import openpyxl
import pytest

from desktop_app.analysis.metrics import Impact, largest_first, order_notice
from desktop_app.analysis.run import PARTIAL, UNPROVEN
from desktop_app.builtin.advice import PLUGINS
from desktop_app.exports.study_files import write_study
from desktop_app.project import store
from desktop_app.project.edits import change_row
from desktop_app.workflow.plans.planning import ProblemBuilder, reroute, results_of
from desktop_app.workflow.plans.studies import OUT_OF_DATE, is_out_of_date
from desktop_app.workflow.settings import with_settings
from geo.errors import InputError
from solver.analysis.case import Case
from solver.analysis.comparator import PlanComparator, figure
from tests.desktop_app.test_exports import pdf_pages

QUICK = {"stress-test": {"draws": 10, "cores": 1}, "pareto": {"points": 3}}


def column(study, title, sheet=0):
    found = study.findings.sheets[sheet]
    return [row[found.columns.index(title)] for row in found.rows]


def cancelling_at(words):
    def progress(message):
        if words in message:
            raise KeyboardInterrupt

    return progress


def test_the_stress_test_is_the_same_on_any_number_of_cores(planned, analyse):
    one, two = (analyse(planned, "stress-test", draws=12, cores=n) for n in (1, 2))
    assert one.findings == two.findings
    assert not multiprocessing.active_children()
    unserved = column(one, "Unserved (people)", sheet=2)
    assert column(one, "Worst tenth's mean")[0] == sum(sorted(unserved)[-2:]) / 2
    assert f"Everyone is served in {unserved.count(0)} of 12 disasters." in one.findings.sentences
    assert sum(one.findings.charts[0].series[0].values) == 12
    # The Hill is shut in whenever the severe scenario comes.
    severe = column(one, "Scenario", sheet=2).count("severe")
    assert column(one, "Area", sheet=1)[0] == "Hill (A2)"
    assert one.findings.sheets[1].rows[0][1] >= round(100 * severe / 12, 3) > 0
    other = analyse(planned, "stress-test", draws=12, cores=1, seed=2)
    assert column(other, "People", sheet=2) != column(one, "People", sheet=2)


@pytest.mark.parametrize(
    ("id", "values", "words", "sheet", "rows"),
    [
        ("stress-test", {"draws": 50, "cores": 1}, "Disaster 4 of", 2, 3),
        ("stress-test", {"draws": 5000, "cores": 2}, "Disaster 4 of", 2, 3),
        ("site-loss", {}, "site 3 of", 0, 3),
        ("sweep", {}, "value 3 of", 0, 2),
        ("pareto", {"between": "shortage, time"}, "Plans found: 2", 0, 2),
        ("road-clearing", {}, "closure 2", 0, 3),
        ("uncertainty", {}, "alone", 0, 3),
    ],
)
def test_a_cancelled_analysis_keeps_what_it_finished(
    planned, analyse, id, values, words, sheet, rows
):
    findings = analyse(planned, id, cancelling_at(words), **values).findings
    assert findings.is_partial and findings.sentences[0] == PARTIAL
    assert len(findings.sheets[sheet].rows) == rows
    assert not multiprocessing.active_children()


def test_work_in_a_child_process_is_kept_and_ended_on_cancel(planned, analyse, monkeypatch):
    whole = analyse(planned, "site-loss").findings.sheets[0].rows
    monkeypatch.setattr(Case, "is_small", False)
    kept = analyse(planned, "site-loss", cancelling_at("site 3 of")).findings.sheets[0].rows
    assert len(kept) == 3 and set(kept) < set(whole)
    assert not multiprocessing.active_children()


def test_sites_that_each_scenario_picks_are_not_held(city, solved, registry):
    project = solved(city, model="relief-supply", depots_per_scenario=True)
    project = with_settings(project, {"relief-supply": {"depots_per_scenario": True}})
    results = results_of(project, project.latest_plan, registry)
    shut = results.plan.open["depots"][0]
    row = list(city.table("depots")["id"]).index(shut)
    again = reroute(change_row(project, "depots", row, {"status": "excluded"}), results, registry)
    assert again.plan.open["depots"] == tuple({"D1", "D2"} - {shut})


def test_cancelling_before_anything_is_finished_gives_no_study(planned, analyse):
    with pytest.raises(KeyboardInterrupt):
        analyse(planned, "site-loss", cancelling_at("site 1 of"))


def test_the_road_to_clear_first_is_the_best_of_all(planned, analyse, registry):
    results, closures = (
        results_of(planned, planned.latest_plan, registry),
        planned.table("closures"),
    )

    def outcome(row):
        project = planned.with_table("closures", closures.drop(row).reset_index(drop=True))
        objectives = reroute(project, results, registry).plan.objectives
        return round(objectives["penalty"], 3), objectives["time"]

    best = min(closures.index, key=outcome)
    study = analyse(planned, "road-clearing", count=1)
    assert column(study, "Closure cleared")[1] == f"{closures['name'][best]} (row {best + 1})"
    assert study.shapes.geometry[0] == closures.geometry[best]


def test_a_bottleneck_is_said_in_a_plain_sentence(town, solved, analyse):
    short = solved(change_row(town, "hospitals", 0, {"capacity": 25}))  # 40 need a bed
    study = analyse(short, "bottlenecks", extra=10)
    assert study.findings.sentences[0] == "10 more beds at General (H1) serve 10 more people."
    assert column(analyse(short, "extra-capacity"), "Add") == [15]


def test_advice_uses_the_plans_settings_and_warns_when_it_is_out_of_date(town, solved, analyse):
    surged = solved(town, hospital_capacity_factor=0.5)
    assert column(analyse(surged, "extra-capacity"), "Add") == [30]  # 40 beds at half of 80
    changed = with_settings(surged, {"hospital_capacity_factor": 3})
    study = analyse(changed, "extra-capacity")
    assert column(study, "Add") == [30]
    assert "has changed" in study.findings.notices[0]
    kept = analyse(changed, "pareto", points=2).plans[0]
    assert kept.fingerprint == surged.latest_plan.fingerprint


def test_fairness_names_the_worst_off_area_and_district(planned, analyse):
    study = analyse(planned, "fairness")
    assert study.findings.sheets[0].rows[0][:4] == ("Hill (A2)", 60, 15, 25)
    assert study.findings.sheets[1].rows[0][:4] == ("North", 60, 15, 25)
    assert column(analyse(planned, "fairness", scenario="severe"), "Unserved (%)") == [100, 0]


def test_comparing_with_the_current_sites_and_with_a_saved_plan(planned, analyse):
    study = analyse(planned, "compare", other_plan="current-sites")
    ours, theirs = (saved.plan for saved in study.plans)
    assert (ours.open["hospitals"], theirs.open["hospitals"]) == (("H1", "H2"), ("H1",))
    assert theirs.status == "feasible" and figure(theirs, "unserved") > figure(ours, "unserved")
    assert any("no current transfer points" in notice for notice in study.findings.notices)
    listed = analyse(planned, "compare", other_plan="current-sites", current_sites="T2, H2, R1")
    assert sorted(id for ids in listed.plans[1].plan.open.values() for id in ids) == [
        "H2",
        "R1",
        "T2",
    ]
    both = planned.with_plan(study.plans[1])
    by_name = analyse(both, "compare", plan="triage", other_plan="latest")
    assert by_name.findings.sheets[0].rows == study.findings.sheets[0].rows


@pytest.mark.parametrize(
    ("values", "same_as"),
    [
        (
            {"sites": "hospitals", "which": "Beds", "values": "50"},
            {"hospital_capacity_factor": 0.5},
        ),
        ({"vary": "number-of-sites", "sites": "hospitals", "values": "1"}, {"max_hospitals": 1}),
        (
            {"vary": "setting", "which": "Red share", "values": "0.6"},
            {"red_share": 0.6, "yellow_share": 0.25, "green_share": 0.15},
        ),
    ],
)
def test_a_point_of_a_sweep_is_the_plan_with_that_value(planned, solved, analyse, values, same_as):
    plan = solved(planned, **same_as).latest_plan.plan
    assert column(analyse(planned, "sweep", **values), "Travel time (person-minutes)") == [
        pytest.approx(plan.objective, abs=1e-3)
    ]


def test_a_sweep_of_lambda_shows_what_happens_and_no_score(planned, solved, analyse):
    plan = solved(planned, risk="mean-deviation", deviation_weight=0.4).latest_plan.plan
    study = analyse(planned, "sweep", vary="lambda", values="0.4")
    assert not [title for title in study.findings.sheets[0].columns if "person-minutes" in title]
    assert column(study, "Unserved (people)") == [figure(plan, "unserved")]
    assert column(study, "Unserved, worst scenario (people)") == [60]
    assert column(study, "Mean travel time (min)") == [round(figure(plan, "mean_minutes"), 3)]


@pytest.mark.parametrize(
    ("model", "scores"),
    [
        ("triage", {"penalty", "time", "emissions"}),
        ("evacuation", {"unserved", "time"}),
        ("relief-supply", {"total"}),
        ("set-cover", {"unserved"}),
    ],
)
def test_only_what_risk_weighs_is_called_risk_weighted(city, registry, model, scores):
    for risk, expected in (("expected", set()), ("worst-case", scores)):
        aims = PlanComparator.of(
            ProblemBuilder(city, registry, {"model": model, "risk": risk}).case
        ).named
        assert {name for name in aims if aims[name].label.startswith("risk-weighted")} == expected


def test_advice_on_a_risk_averse_plan_says_which_figures_are_scores(planned, solved, analyse):
    averse = solved(planned, risk="worst-case")
    assert column(analyse(averse, "site-loss"), "Risk-weighted travel time (person-minutes)")
    # One scenario has no risk to weigh.
    assert column(analyse(averse, "road-clearing", count=1), "Travel time (person-minutes)")
    both = averse.with_plan(replace(planned.latest_plan, name="plain"))
    figures = column(analyse(both, "compare", plan="plain", other_plan="triage"), "Figure")
    assert not [title for title in figures if "person-minutes" in title]


def test_bars_fall_even_where_the_gravest_loss_is_not_the_largest():
    impacts = [("Hospital", Impact(-5, None)), ("Field", Impact(-40, None))]
    assert [name for name, _ in largest_first(impacts)] == ["Field", "Hospital"]
    assert order_notice(impacts) and not order_notice(impacts[::-1])


def test_a_trade_off_stops_well_short_of_serving_nobody(planned, analyse):
    assert set(column(analyse(planned, "pareto", points=2), "Unserved (people)")) == {15}

    def shortages(**values):
        study = analyse(planned, "pareto", between="time, shortage", points=2, **values)
        return column(study, "Shortage (points)")

    best, worst = shortages(most_given_up=100)
    assert shortages() == pytest.approx([best, best + (worst - best) / 4], abs=0.01)


def test_sweeps_of_demand_and_disruption(planned, analyse):
    demand = analyse(planned, "sweep", vary="demand", values="0, 50, 100")
    assert column(demand, "Unserved (people)") == [0, 7.5, 15]
    kinds = analyse(planned, "sweep", vary="disruption")
    unserved = dict(
        zip(column(kinds, "Disruption"), column(kinds, "Unserved (people)"), strict=True)
    )
    assert unserved == {"None": 0, "Site damage": 1.25, "Cut roads": 15, "Both": 15}


@pytest.mark.parametrize(
    ("id", "values", "message"),
    [
        ("sweep", {"vary": "rho"}, "has no rho"),
        ("sweep", {"vary": "setting", "which": "colour"}, "Choose from: .*Red share"),
        ("sweep", {"vary": "setting", "which": "red_share", "values": "2"}, "cannot be 2"),
        ("sweep", {"ids": "H9"}, "no capacity to vary at H9"),
        ("compare", {"other_plan": "nope"}, "Choose from: triage"),
        ("compare", {"other_plan": "current-sites", "current_sites": "X"}, "no site X"),
        ("pareto", {"between": "time, time"}, "Name two"),
        ("road-clearing", {"scenario": "mild"}, "No road is closed"),
        ("fairness", {"scenario": "nope"}, "no scenario nope"),
    ],
)
def test_a_question_that_cannot_be_answered_says_why(planned, analyse, id, values, message):
    with pytest.raises(InputError, match=message):
        analyse(planned, id, **values)


def test_advice_from_unproven_routings_says_so_first(planned, analyse, monkeypatch):
    assert UNPROVEN not in analyse(planned, "site-loss").findings.sentences
    route = Case.route
    monkeypatch.setattr(Case, "route", lambda *a, **k: replace(route(*a, **k), status="feasible"))
    assert analyse(planned, "site-loss").findings.sentences[0] == UNPROVEN


def test_advice_needs_a_plan(city, analyse):
    with pytest.raises(InputError, match="Solve it first"):
        analyse(city, "bottlenecks")


@pytest.mark.parametrize("model", ["evacuation", "prepositioning", "medical-response", "p-center"])
def test_other_models_get_advice_or_a_reason(city, solved, analyse, model):
    project = solved(city, model=model)
    refused = set()
    for analysis in (each for each in PLUGINS if each.id != "stress-test"):
        values = {"pareto": {"points": 2}, "road-clearing": {"count": 1}, "sweep": {"values": "90"}}
        try:
            assert analyse(project, analysis.id, **values.get(analysis.id, {})).findings.sentences
        except InputError:
            refused.add(analysis.id)
    assert refused == ({"bottlenecks", "extra-capacity", "sweep"} if model == "p-center" else set())


@pytest.mark.parametrize(
    ("model", "keys"),
    [("prepositioning", ("stock", "sizes")), ("medical-response", ("stock", "contracts"))],
)
def test_stock_sizes_and_contracts_are_held_when_need_grows(city, solved, registry, model, keys):
    def decided(plan):
        rows = {sheet.key: sheet.rows for sheet in plan.sheets}
        return [pytest.approx(row[:3]) for key in keys for row in rows[key]]

    results = results_of(city, solved(city, model=model).latest_plan, registry)
    worse = change_row(city, "areas", 0, {"casualties": 300, "population": 9000})
    worse = change_row(worse, "hospitals", 0, {"capacity": 300})
    held = reroute(worse, results, registry).plan
    rows = {sheet.key: sheet.rows for sheet in held.sheets}
    assert [row[:3] for key in keys for row in rows[key]] == decided(results.plan)
    afresh = solved(worse, model=model).latest_plan.plan
    assert afresh.objectives["shortage"] < held.objectives["shortage"]


def test_rho_and_omega_are_found_in_the_supply_models(city, solved, analyse):
    project = solved(city, model="relief-supply")
    for vary, values in (("rho", "0, 0.5"), ("omega", "1, 1000")):
        study = analyse(project, "sweep", vary=vary, values=values)
        titles = study.findings.sheets[0].columns
        low, high = column(study, next(t for t in titles if t.split(" (")[0] == "Cost"))
        assert low < high


def test_studies_are_saved_with_their_charts_and_plans(planned, analyse, tmp_path):
    project = planned
    for id in ("pareto", "compare", "fairness"):
        project = project.with_study(analyse(planned, id, **QUICK.get(id, {})))
    store.save(project, tmp_path / "city.gpkg")
    loaded = store.load(tmp_path / "city.gpkg")
    for before, after in zip(project.studies, loaded.studies, strict=True):
        assert after.findings == before.findings and not is_out_of_date(after, loaded)
        assert [(p.name, p.plan, set(p.routes)) for p in after.plans] == [
            (p.name, p.plan, set(p.routes)) for p in before.plans
        ]
    assert [saved.name for saved in loaded.plans] == ["triage"]
    chosen = loaded.with_plan(loaded.studies[0].plans[-1])
    assert [is_out_of_date(study, chosen) for study in chosen.studies] == [False, False, True]


def test_a_study_is_exported_with_its_words(planned, analyse, qapp, tmp_path, registry):
    study = analyse(planned, "fairness")
    write_study(study, planned, tmp_path / "study.xlsx", registry)
    book = openpyxl.load_workbook(tmp_path / "study.xlsx")
    assert book.sheetnames == ["areas", "districts", "findings"]
    assert book["findings"]["A2"].value == study.findings.sentences[0]
    write_study(
        study, change_row(planned, "areas", 0, {"casualties": 1}), tmp_path / "study.xlsx", registry
    )
    said = openpyxl.load_workbook(tmp_path / "study.xlsx")["findings"]["A"]
    assert OUT_OF_DATE in [cell.value for cell in said]
    write_study(study, replace(planned, caveat="Invented."), tmp_path / "study.pdf", registry)
    text = " ".join(pdf_pages(tmp_path / "study.pdf"))
    for words in (
        study.findings.sentences[0],
        study.findings.charts[0].title,
        "Invented.",
        "North",
    ):
        assert words in text
