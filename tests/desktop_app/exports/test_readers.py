"""The PDF for each reader."""

from dataclasses import replace

import pytest
from pypdf import PdfReader

from desktop_app.exports.pdf.report import page_count
from desktop_app.plugins.kinds import Analysis, Outcome
from desktop_app.project.edits import add_rows, change_row
from desktop_app.project.study import Findings
from desktop_app.results.sentences import deliveries
from desktop_app.workflow.plans.exporting import export
from desktop_app.workflow.plans.planning import make_plan
from desktop_app.workflow.plans.studies import run_analysis
from geo.errors import InputError
from solver.core.plan import Sheet


@pytest.fixture(scope="module")
def planned(town, registry):
    fleet = [{"id": "van", "name": "Van", "seats": 2, "count": 3}]
    return make_plan(add_rows(town, "vehicles", fleet), registry)


def pages_of(results, folder, **report):
    results = replace(results, project=replace(results.project, report=report))
    promised = page_count(results)
    export(results, folder / "plan.pdf", results.registry)
    pages = [" ".join(page.extract_text().split()) for page in PdfReader(folder / "plan.pdf").pages]
    assert len(pages) == promised
    return pages


def test_a_brief_keeps_to_four_pages_however_much_there_is_to_say(qapp, planned, tmp_path):
    project = planned.project.with_plan(planned.saved)
    wordy = Outcome(Findings("Advice", ("Many words. " * 60,) * 3))
    for n in range(12):
        analysis = Analysis(id=f"wordy-{n}", label="Wordy", run=lambda *_: wordy)
        project = project.with_study(run_analysis(analysis, project, None, planned.registry))
    pages = pages_of(replace(planned, project=project), tmp_path, contents="brief")
    assert len(pages) == 4
    assert "could make this plan wrong" in pages[0]
    assert "This is a brief" in pages[-1]
    assert len(pages_of(planned, tmp_path, contents="brief")) == 2


def test_one_sheet_holds_that_site_or_vehicle_alone(qapp, planned, tmp_path):
    (sheet,) = pages_of(planned, tmp_path, site="H1")
    assert "Dispatch sheet: General (H1)" in sheet
    first, *_ = pages_of(planned, tmp_path, vehicle="van", unit=2)
    assert ("Van 2" in first, "General (H1)" in first, "Van 1" in first) == (True, True, False)


@pytest.mark.parametrize(
    ("report", "said"),
    [({"site": "H9"}, "Choose from: T1"), ({"vehicle": "bus"}, "van, up to unit 3")],
)
def test_a_sheet_of_nothing_is_refused_with_the_choices(qapp, planned, tmp_path, report, said):
    with pytest.raises(InputError, match=said):
        pages_of(planned, tmp_path, **report)


def test_the_command_says_the_pages_before_it_writes(reliefplan, project, tmp_path):
    done = reliefplan("solve", project, "--out", tmp_path / "plan.pdf")
    assert f"Writing {len(PdfReader(tmp_path / 'plan.pdf').pages)} pages" in done.err


def test_a_plan_of_supplies_says_what_it_delivers(qapp, planned, tmp_path):
    rows = ("Water", "L", 90_000.0, 10_000.4), ("Blankets", "blankets", 500.0, 0.0)
    goods = Sheet("goods", "Goods", ("Commodity", "Unit", "Needed", "Short"), rows)
    results = planned.with_plan(replace(planned.plan, sheets=(goods,)))
    assert deliveries(results.plan) == "Delivered: Water 80,000 L and Blankets 500."
    assert not deliveries(planned.plan)
    first, second = pages_of(results, tmp_path, contents="brief")
    assert "Water 80,000 L" in first and "Water L 90,000 10,000" in second


def test_a_vehicles_long_day_is_cut_into_shifts(qapp, planned, tmp_path):
    lone = change_row(planned.project, "vehicles", 0, {"count": 1.0})
    sheet = " ".join(pages_of(make_plan(lone, planned.registry), tmp_path, vehicle="van", unit=1))
    assert "fresh crew" in sheet and "From hour 12 to hour 24" in sheet
