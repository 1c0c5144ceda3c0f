"""Playing plans out, from the command line, a script and the exports."""

import json
import re
from collections import Counter
from dataclasses import replace

import pandas as pd
import pytest
from shapely import Point

from desktop_app import api
from desktop_app.plugins.kinds import Analysis
from desktop_app.project import store
from desktop_app.project.edits import add_rows, change_row
from desktop_app.results import hours
from desktop_app.results.results import View
from desktop_app.workflow.inputs.cases import read_case
from desktop_app.workflow.inputs.examples import open_example
from desktop_app.workflow.plans.doubts import doubts
from desktop_app.workflow.plans.planning import make_plan
from desktop_app.workflow.plans.simulating import Player, simulate
from desktop_app.workflow.plans.studies import run_analysis
from desktop_app.workflow.settings import checked
from solver.simulation.stage import NEXT_DOOR
from tests.desktop_app.town import write_town
from tests.solver.simulation.test_engine import check_against_simpy, check_log

FIXED = {"appear": "at-once"} | {f"own_transport_{c}": 0 for c in ("red", "yellow", "green")}
SET_FIXED = ["--set", *(f"{key}={value}" for key, value in FIXED.items())]
FLEET = "id,seats,count,flies,base\nambulance,2,4,no,\nhelicopter,2,1,yes,H1\n"
SHUTTLE = {
    "areas.csv": "id,lat,lon,casualties\nA1,35.70,51.40,23\n",
    "hospitals.csv": "id,lat,lon,capacity,patients_per_hour\nH1,35.72,51.40,100,1e9\n",
    "travel_times.csv": "from,to,minutes\nA1,H1,11\nH1,A1,7\n",
    "vehicles.csv": "id,seats,count,base,load_min,unload_min\nvan,2,3,H1,5,4\n",
    "settings.toml": 'model = "p-median"\nmax_sites = 1\nsites = "hospitals"\n',
}


@pytest.fixture
def shuttle(reliefplan, tmp_path):
    """Makes a solved project of one area and one hospital, with any files replaced."""

    def make(**files):
        folder, path = tmp_path / "case", tmp_path / "shuttle.gpkg"
        folder.mkdir()
        for name, text in (SHUTTLE | {f"{name}.csv": text for name, text in files.items()}).items():
            if text:
                (folder / name).write_text(text, encoding="utf-8")
        assert reliefplan("new", path, "--case", folder).code == 0
        make.solved = reliefplan("solve", path)
        assert make.solved.code == 0
        return path

    return make


@pytest.fixture(scope="module")
def played(tmp_path_factory, registry):
    folder = write_town(tmp_path_factory.mktemp("cases") / "Town")
    (folder / "vehicles.csv").write_text(FLEET, encoding="utf-8")
    return make_plan(read_case(folder).project, registry)


def analysed(results, id, **settings):
    analysis = results.registry.get(Analysis, id, "analysis")
    project, chosen = results.project.with_plan(results.saved), checked(analysis.settings, settings)
    return run_analysis(analysis, project, chosen, results.registry).findings


def red_p90(results, project=None):
    return (
        simulate(replace(results, project=project or results.project)).plan.clock.care[0].p90.middle
    )


def test_the_command_times_a_shuttle_and_writes_its_trips(reliefplan, shuttle, tmp_path):
    done = reliefplan("simulate", shuttle(), *SET_FIXED, "--json", "--trips", tmp_path / "t.csv")
    (care,) = json.loads(done.out)["care"]
    assert (care["what"], care["people"], care["in_care"]) == ("casualty", 23, 23)
    assert care["median_min"] == pytest.approx(2 * 27)
    assert care["last_min"] == pytest.approx(4 * 27)
    trips = pd.read_csv(tmp_path / "t.csv", keep_default_na=False)
    assert trips["arrive_min"].max() == 3 * 27 + 7 + 5 + 11
    assert trips.groupby("what")["people"].sum().to_dict() == {"": 0, "casualty": 23}
    assert trips.iloc[0, :9].tolist() == ["", "van", 1, "H1", "A1", "", 0, 0, 7]


def test_a_missing_return_time_is_named_and_taken_as_the_drive_there(reliefplan, shuttle):
    project = shuttle(travel_times="from,to,minutes\nA1,H1,11\n")
    done = reliefplan("simulate", project, *SET_FIXED, "--json")
    assert "lacks return times, such as from H1 to A1" in done.err
    assert json.loads(done.out)["care"][0]["last_min"] == pytest.approx(4 * 31)


def test_hospital_intake_is_estimated_from_the_beds_and_says_so(reliefplan, shuttle):
    project = shuttle(hospitals="id,lat,lon,capacity\nH1,35.72,51.40,100\n")
    done = reliefplan("simulate", project, *SET_FIXED, "--json")
    assert "estimated as 3% of the beds" in done.err
    assert json.loads(done.out)["care"][0]["last_min"] == pytest.approx(27 + 22 * 20)


@pytest.mark.parametrize(
    ("files", "said"),
    [
        ({"vehicles": "id,seats,count\ntruck,0,3\n"}, "No vehicle can carry people"),
        ({"vehicles": "id,seats,count\nvan,2,0\n"}, "No vehicle can carry people"),
        ({"vehicles": "id,seats,count,base\nvan,2,3,H9\n"}, 'the base of van is "H9"'),
        ({"vehicles": "id,seats,count\nvan,2,1e9\n"}, "cannot be played out"),
        (
            {"hospitals": "id,lat,lon,patients_per_hour\nH1,35.72,51.4,0\n"},
            "H1 takes in 0 patients",
        ),
    ],
)
def test_bad_input_is_refused_by_name_and_costs_no_plan(reliefplan, shuttle, files, said):
    done = reliefplan("simulate", shuttle(**files))
    assert (done.code, said in done.err) == (2, True)
    assert "is not counted" in shuttle.solved.out


def test_without_a_fleet_the_headline_gives_the_hours_needed_and_asks(shuttle):
    shuttle(vehicles="")
    assert f"needs {23 * (2 * 11 + 10) / 60:.0f} ambulance-hours" in shuttle.solved.out
    assert "Enter the fleet" in shuttle.solved.out
    assert "Mean time, driving alone" in shuttle.solved.out


def test_a_base_that_reaches_nothing_leaves_people_waiting_by_name(reliefplan, shuttle):
    project = shuttle(
        depots="id,lat,lon\nD1,35.9,51.9\n", vehicles="id,seats,count,base\nvan,2,3,D1\n"
    )
    done = reliefplan("simulate", project, *SET_FIXED, "--json")
    assert "From D1, van can reach nobody" in done.err
    times = json.loads(done.out)
    assert (times["care"][0]["in_care"], times["care"][0]["median_min"]) == (0, None)
    assert [(w["at"], w["people"], w["reason"]) for w in times["waiting"]] == [
        ("A1", 23, "out_of_reach")
    ]


def test_people_follow_the_plans_flows_and_the_log_holds(played):
    run = Player.of(played, FIXED).first_run("")
    carried, planned = Counter(), Counter()
    for trip in run.log.trips:
        ends = run.stage.places[trip.origin][1], run.stage.places[trip.end][1]
        carried[*ends, run.stage.world.vehicles[trip.vehicle].type.id] += len(trip.people)
    for flow in played.plan.flows:
        planned[flow.from_id, flow.to_id, flow.mode] += flow.amount
    assert +carried == planned
    for each in (run, Player.of(played, {"straight_to_hospital": 0.6}).first_run("")):
        check_log(each.stage.world, each.people, each.log)
        check_against_simpy(each.stage.world, each.people, each.log)


def test_everyone_is_counted_once_in_their_own_class(played, registry):
    clock = played.plan.clock
    assert [(c.what, c.people, c.in_care) for c in clock.care] == [
        ("red", 32, 32), ("yellow", 80, 80), ("green", 48, 48)
    ]  # fmt: skip
    assert [each.people for each in clock.transfers] == [8]
    short = make_plan(
        change_row(played.project, "transfer_points", 0, {"capacity": 20.0}),
        registry,
        {"max_transfer_points": 1, "hospital_capacity_factor": 0.2},
    )
    clock, left = short.plan.clock, sum(row.amount for row in short.plan.unserved)
    assert sum(each.people for each in clock.care) == 160
    assert sum(each.people for each in clock.stranded) == left > 0
    assert clock.care[0].last.middle is None
    worsened = sum(each.people for each in clock.stranded if each.is_transfer)
    assert f"{worsened} worsen and never" in " ".join(hours.headline(short))
    assert "never" in hours.headline(short)[0]


def test_a_seed_repeats_and_several_runs_give_a_range(played):
    one, again, other = (simulate(played, {"seed": n, "runs": 5}).plan.clock for n in (4, 4, 5))
    assert one == again != other
    assert one.care[0].last.low < one.care[0].last.middle < one.care[0].last.high


def test_flights_without_a_helicopter_are_driven_with_a_warning(played):
    assert any(flow.by == "air" for flow in played.plan.flows)
    grounded = change_row(played.project, "vehicles", 1, {"count": 0.0})
    clock = simulate(replace(played, project=grounded)).plan.clock
    assert clock.care[0].in_care == 32
    assert any("driven instead" in notice for notice in clock.notices)


def test_damage_slows_intake_in_its_own_scenario_alone(played, registry):
    project = add_rows(played.project, "scenarios", [{"id": id, "probability": 1} for id in "ab"])
    project = add_rows(project, "damage", [{"site": "H1", "scenario": "b", "capacity_lost": 0.1}])
    stages = Player.of(make_plan(project, registry)).script.stages()
    assert [stage.rate(("hospitals", "H1")) for stage in stages] == pytest.approx([1.5, 1.35])


def test_scenarios_in_which_nobody_is_hurt_or_nobody_is_moved(played, registry):
    scenarios = [{"id": id, "probability": 1} for id in ("usual", "calm", "ruin")]
    unhurt = [{"area": id, "scenario": "calm", "casualties": 0} for id in ("A1", "A2")]
    ruined = [{"site": id, "scenario": "ruin", "capacity_lost": 1} for id in ("T1", "T2")]
    project = played.project
    for table, rows in (("scenarios", scenarios), ("casualties", unhurt), ("damage", ruined)):
        project = add_rows(project, table, rows)
    results = make_plan(project, registry)
    clock = results.plan.clock
    assert clock.of("calm") == []
    assert [(each.people, each.in_care) for each in clock.of("ruin")] == [(32, 0), (80, 0), (48, 0)]
    assert hours.findings(results).sentences[0] == "ruin. Reds: none of the 32 reaches care."


def test_a_supply_plan_is_played_out_with_the_vehicles_that_it_contracts(registry):
    plan = {"model": "medical-response", "gap": 0.2}
    results = make_plan(open_example("coquimbo"), registry, plan)
    run = Player.of(results).first_run("strong")
    check_log(run.stage.world, run.people, run.log)
    hired = {each.item: each.amount for each in results.plan.decided("contracts") if each.amount}
    assert Counter(each.type.id for each in run.stage.world.vehicles).items() <= hired.items()
    rows = View("strong").select([*results.plan.casualty_flows, *results.plan.unserved])
    from_areas = (
        r for r in rows if r.kind == "people" and getattr(r, "from_table", "areas") == "areas"
    )
    assert len(run.people) == sum(row.amount for row in from_areas)


@pytest.mark.parametrize("model", ["evacuation", "p-center", "timed-triage"])
def test_other_models_are_played_out_whole(played, registry, model):
    project = add_rows(
        played.project,
        "helicopter_bases",
        [{"geometry": played.project.table("hospitals").geometry[0]}],
    )
    results = make_plan(project, registry, {"model": model})
    clock = results.plan.clock
    served = next(figure.value for figure in results.figures() if figure.key == "served")
    assert sum(each.people for each in clock.care) == 160
    assert sum(each.in_care for each in clock.care) >= served > 0


def test_the_clock_is_saved_and_reaches_the_report_the_workbook_and_a_script(
    played, tmp_path, qapp
):
    from pypdf import PdfReader

    store.save(played.project.with_plan(played.saved), tmp_path / "town.gpkg")
    assert store.load(tmp_path / "town.gpkg").latest_plan.plan.clock == played.plan.clock
    project = api.Project.open(tmp_path / "town.gpkg")
    tables = project.simulate()
    assert tables["care"]["p90_min"][0] == pytest.approx(played.plan.clock.care[0].p90.middle)
    for name in ("plan.pdf", "plan.xlsx"):
        project.plan.export(tmp_path / name)
    page_one = " ".join(PdfReader(tmp_path / "plan.pdf").pages[0].extract_text().split())
    assert hours.duration(played.plan.clock.care[0].p90.middle) in page_one
    timetable = pd.read_excel(tmp_path / "plan.xlsx", "Timetable", engine="openpyxl")
    assert timetable["People"].tolist() == tables["trips"]["people"].tolist()


def test_advice_names_the_intake_when_no_fleet_can_meet_the_target(played):
    said = " ".join(analysed(played, "fleet", target_hours=6).sentences)
    assert "Intake binds" in said
    assert "No number of ambulances" in said
    n, time = re.search(r"With (\d+) ambulances? it takes (.+?), and more gain", said).groups()
    enough = change_row(played.project, "vehicles", 0, {"count": float(n)})
    assert hours.duration(red_p90(played, enough)) == time
    faster = change_row(played.project, "hospitals", 0, {"patients_per_hour": 1.5 * 1.25})
    assert f"Intake 25% faster: {hours.duration(red_p90(played, faster))}" in said


def test_the_number_of_ambulances_advised_meets_the_target_and_one_fewer_does_not(played):
    project = change_row(played.project, "hospitals", 0, {"patients_per_hour": 600.0})
    project = change_row(project, "vehicles", 0, {"count": 1.0})
    project = replace(project, settings={**project.settings, "simulation": FIXED})
    said = analysed(replace(played, project=project), "fleet", target_hours=4).sentences
    assert said[1].startswith("Vehicles bind")
    n = int(next(each for each in said if "within 4.0 h" in each).split()[0])
    fleets = (change_row(project, "vehicles", 0, {"count": float(k)}) for k in (n, n - 1))
    enough, fewer = (red_p90(played, each) for each in fleets)
    assert enough <= 240 < fewer


def test_compare_sweep_and_the_stress_test_report_hours_to_care(played):
    title = "Time to care for nine in ten reds served (h)"
    now = pytest.approx(played.plan.clock.care[0].p90_served / 60, abs=1e-3)
    figures = analysed(played, "compare", hours_to_care=True).sheets[0]
    assert next(row[1] for row in figures.rows if row[0] == title) == now
    assert title not in [row[0] for row in analysed(played, "compare").sheets[0].rows]
    (sweep,) = analysed(played, "sweep", values="100,200", which="Beds", hours_to_care=True).sheets
    today, doubled = (row[sweep.columns.index(title)] for row in sweep.rows)
    assert today == now
    assert doubled < today
    spread = analysed(played, "stress-test", draws=10, cores=1, hours_to_care=True).sheets[0]
    _, best, *_, worst = next(row for row in spread.rows if row[0] == title)
    assert 0 < best < worst


def test_people_are_carried_to_a_site_next_door_only_when_that_is_asked_for(played, registry):
    stadium = played.project.table("transfer_points").geometry[0]
    beside = {"geometry": Point(stadium.x + 0.001, stadium.y)}  # 90 m away
    results = make_plan(change_row(played.project, "relief_centers", 0, beside), registry)
    assert NEXT_DOOR in results.plan.clock.notices and NEXT_DOOR not in played.plan.clock.notices
    assert NEXT_DOOR in [each.text for each in doubts(results)]

    def driven(**settings):
        run = Player.of(results, FIXED | settings).first_run("")
        check_against_simpy(run.stage.world, run.people, run.log)
        ends = run.stage.number["transfer_points", "T1"], run.stage.number["relief_centers", "R1"]
        on_the_leg = [trip for trip in run.log.trips if (trip.origin, trip.end) == ends]
        return sum(len(trip.people) for trip in on_the_leg), len(run.log.in_care)

    people, in_care = driven()
    assert people > 0 and driven(carry_m=80) == (people, in_care)
    assert driven(carry_m=100) == (0, in_care)


def test_those_left_waiting_are_not_headed_by_the_word_of_the_place_button(played):
    # In Persian that word is only a verb.
    _, waiting = hours.sheets(played, played.plan.clock)
    assert waiting.columns[-4:] == ("Where", "Who", "People", "Why")
