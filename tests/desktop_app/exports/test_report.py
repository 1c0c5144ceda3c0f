import re
from collections import Counter
from dataclasses import replace

import pandas as pd
import pytest
from pypdf import PdfReader
from PySide6.QtGui import QImage

from desktop_app.exports.pdf.page_tables import add_table
from desktop_app.exports.pdf.pages import Pages
from desktop_app.exports.streets import Streets, Stretch, street_names
from desktop_app.plugins.kinds import Generator
from desktop_app.project import store
from desktop_app.project.study import Findings, Study
from desktop_app.project.tables import TABLES, conform
from desktop_app.results import sentences
from desktop_app.results.names import what_name
from desktop_app.results.results import View
from desktop_app.results.tracing import destination, origin
from desktop_app.workflow.report_settings import ReportSettings, logo_bytes
from geo.errors import InputError
from geo.progress import silent
from resources.messages import number, quantity
from solver.core.plan import Decision
from solver.models import BUILT_IN
from tests.desktop_app.exports.busy_town import AWKWARD, PERSIAN, solved, with_report
from tests.desktop_app.test_exports import pdf_pages


def sheets_of(pages, label):
    return [page for page in pages if page.startswith(f"Dispatch sheet: {label} ")]


@pytest.fixture
def logo(tmp_path):
    image = QImage(60, 40, QImage.Format.Format_RGB32)
    image.fill("#0b62b0")
    image.save(str(path := tmp_path / "crest.png"))
    return path


@pytest.mark.parametrize("model", [model.id for model in BUILT_IN])
def test_every_model_s_report_states_its_plan(model, plan_of, exported):
    results = with_report(plan_of(model), dispatch_sheets="every_scenario")
    plan, pages = results.plan, pdf_pages(exported(results, ".pdf"))
    body = " ".join(page for page in pages if not page.startswith("Dispatch sheet"))
    for figure in results.figures()[:4]:
        assert f"{figure.label} {quantity(figure.value, figure.unit)}" in pages[0]
    for id, name in (
        ("night", "Quake at night 25.0%"),
        ("day", "Quake by day 75.0%"),
    ):
        values = (quantity(f.value, f.unit) for f in results.figures(id)[:6])
        assert " ".join([name, *values]) in body
    for text in (*plan.causes, *plan.notices, f"{plan.objective:,.2f}", "Everyone is at home."):
        assert sentences.with_scenario_names(results, text) in body
    assert "Scenario night:" not in body
    for n, page in enumerate(pages, 1):
        assert page.endswith(f"Page {n} of {len(pages)}")

    for site in results.opened:
        for view in results.views:
            sheet = " ".join(sheets_of(pages, results.label(site)))
            sheet = sheet.partition(f"For the scenario {results.scenario_name(view.scenario)}")[2]
            sheet = sheet.split("For the scenario")[0]
            for own_end, other_end in ((origin, destination), (destination, origin)):
                flows = [flow for flow in view.select(plan.flows) if own_end(flow) == site]
                loads, totals = Counter(), Counter()
                for flow in flows:
                    loads[other_end(flow), flow.what, flow.mode] += flow.amount
                    totals[flow.what, flow.unit] += flow.amount
                for (what, unit), total in totals.items():
                    assert f"{what_name(results, what)} – {quantity(total, unit)}" in sheet
                for (place, _, mode), amount in loads.items():
                    # Among the numbers that follow the place's name.
                    cells = map(re.escape, (results.label(place), number(amount)))
                    assert re.search(r"{} ([-–\d,.()/ ]* )?{} ".format(*cells), sheet)
                    assert mode in sheet.lower()


def test_page_one_names_the_worst_scenario_and_where_each_chapter_starts(plan_of, exported):
    results = plan_of("triage")
    pages = pdf_pages(path := exported(results, ".pdf"))
    left = sum(row.amount for row in View("night").select(results.plan.unserved))
    assert f"Quake at night, leaves {left} people unserved" in pages[0]
    assert "Map of the scenario Quake by day" in pages[0]
    for title in ("Scenarios compared", "Who is unserved, and why", "What the plan rests on"):
        number = int(re.search(rf"(\d+) ?{title}(?!”)", pages[0])[1])
        assert title in pages[number - 1] and title not in " ".join(pages[1 : number - 1])
    for row in results.plan.unserved:
        assert re.search(rf"\({row.at}\) [^()]* {row.amount} people –", " ".join(pages))

    reader = PdfReader(path)
    sheet_on = {
        mark.title: reader.get_destination_page_number(mark)
        for kind in reader.outline[-1][1::2]
        for mark in kind
    }
    assert set(sheet_on) == set(map(results.label, results.opened))
    linked = {
        reader.get_page_number(link.get_object()["/Dest"][0].get_object())
        for page in reader.pages
        for link in page.annotations or ()
    }
    for site in results.opened:
        index = sheet_on[results.label(site)]
        assert pages[index].startswith(f"Dispatch sheet: {results.label(site)}") and index in linked
        row = rf"{site[1]} {results.name[site]} [^A-Z]*? {index + 1} (?!of)"
        assert re.search(row, " ".join(pages[1:3]))


def test_a_supply_report_has_names_a_currency_and_the_plan_s_own_amounts(plan_of, exported):
    results = with_report(plan_of("medical-response"), currency="pesos", dispatch_sheets="none")
    amounts = ("kits", 21, "boxes"), ("kits", 31.42, "metric tons"), ("water", 20.2, "l")
    stock = [Decision("stock", None, *each) for each in amounts]
    columns = {"commodity": "Commodity", "amount": "Amount", "unit": "Unit"}
    others = tuple(sheet for sheet in results.plan.sheets if sheet.kind != "stock")
    decided = tuple(each for each in results.plan.decisions if each.kind != "stock")
    plan = replace(results.plan, sheets=others, decisions=decided)
    plan = plan.with_decisions("stock", "Stock", columns, stock, {})
    results = replace(results, saved=replace(results.saved, plan=plan))
    pages = pdf_pages(exported(results, ".pdf"))
    cost = next(figure.value for figure in plan.figures if figure.key == "cost")
    assert f"Cost, expected {number(cost)} pesos" in pages[0]
    text = " ".join(pages)
    assert "Kits 21 boxes Kits 31.4 metric tons Water 20.2 l" in text and "Lorry" in text
    assert "lorry" not in text and not re.search(r"(?<!at )\bnight", text)
    book = pd.read_excel(exported(results, ".xlsx"), sheet_name=None, engine="calamine")
    assert list(book["Stock"]["Amount"]) == [21, 31.42, 20.2]
    assert set(book["Routes"]["Scenario"]) == {"Quake at night", "Quake by day"}


def test_a_helicopter_base_s_sheet_has_its_work_in_every_scenario(plan_of, exported):
    results = plan_of("evacuation")
    point, base = ("transfer_points", "T1"), ("helicopter_bases", "B1")
    work = Decision("bases", point, scenario="night", origin=base)
    plan = replace(results.plan, sheets=(), decisions=(), open={"helicopter_bases": ("B1",)})
    columns = {"scenario": "Case", "site": "Point", "origin": "Base"}
    plan = plan.with_decisions("bases", "Flights", columns, [work], results.name)
    results = replace(results, saved=replace(results.saved, plan=plan))
    (sheet,) = sheets_of(pdf_pages(exported(results, ".pdf")), "Airfield (B1)")
    assert "Quake at night Stadium (T1)" in sheet and "Quake by day" not in sheet


def test_a_risk_weighted_objective_is_called_so(city, plan_of, registry):
    averse = solved(city, registry, risk="worst-case")
    assert "risk-weighted" in sentences.status(averse)[-1]
    assert "risk-weighted" not in " ".join(sentences.status(plan_of("triage")))


def test_a_street_that_is_only_crossed_is_not_listed():
    def listed(metres):
        route = [("A", 500), ("B", metres), ("", 5), ("A", 300), ("C", 20), ("D", 400)]
        return "".join(street_names([Stretch(*each) for each in route]))

    assert (listed(20), listed(200)) == ("ACD", "ABACD")


def test_the_settings_choose_the_dispatch_sheets(plan_of, exported):
    def sheets(**report):
        pages = pdf_pages(exported(with_report(plan_of("triage"), **report), ".pdf"))
        return sheets_of(pages, "General (H1)")

    (sheet,) = sheets()
    assert "For the scenario Quake by day" in sheet and "other scenarios" in sheet
    (sheet,) = sheets(scenario="night", longest_table="1")
    assert "For the scenario Quake at night" in sheet and sheet.count("Direct flight") == 2
    assert sheets(dispatch_sheets="none") == []


def test_streets_are_named_in_driving_order(plan_of, exported):
    results = plan_of("triage")
    flow = next(f for f in results.plan.flows if (f.from_id, f.to_id) == ("T1", "R1"))
    corners = list(results.line(flow).coords)
    # In this grid a street's name follows from its coordinates alone.
    expected = []
    for (x, y), (next_x, next_y) in zip(corners, corners[1:], strict=False):  # noqa: RUF007
        avenue, street = f"Avenue {round((x - 51.40) * 100)}", f"Street {round((y - 35.68) * 100)}"
        name = avenue if abs(next_y - y) > 1e-6 else street
        if abs(next_x - x) + abs(next_y - y) > 1e-6 and expected[-1:] != [name]:
            expected.append(name)
    stretches = Streets(results).of(flow)
    assert len(expected) > 1 and [each.name for each in stretches] == expected
    assert sum(each.metres for each in stretches) == pytest.approx(1109.5 + 2 * 905.1, abs=3)
    (sheet,) = sheets_of(pdf_pages(exported(results, ".pdf")), "Stadium (T1)")
    assert f"2.9 {' › '.join(expected)}" in sheet


def test_studies_are_in_the_report(plan_of, exported):
    results = plan_of("triage")
    study = Study("x", "2026-01-01T00:00", "", Findings("Stress test", ("Nine in ten hold.",)))
    results = replace(results, project=results.project.with_study(study))
    assert "Nine in ten hold." in " ".join(pdf_pages(exported(results, ".pdf")))


def test_names_stay_text_in_embedded_fonts_over_vector_maps(awkward, exported):
    path = exported(with_report(awkward, paper="letter", office="<u>Civil</u> defence"), ".pdf")
    pages = pdf_pages(path)
    for name in set(AWKWARD.values()) - {PERSIAN}:
        assert name in " ".join(pages)
    assert all(page.startswith("<u>Civil</u> defence") for page in pages)
    for page in PdfReader(path).pages:
        assert (page.mediabox.width, page.mediabox.height) == (612, 792)
        assert not page.images
        for face in page["/Resources"]["/Font"].values():
            assert "/FontFile2" in face.get_object()["/DescendantFonts"][0]["/FontDescriptor"]


def test_a_persian_report_mirrors_its_tables_but_not_its_map(plan_of, exported):
    def lefts(language):
        path = exported(with_report(plan_of("triage"), language=language), ".pdf")
        found, reader = [{}, {}], PdfReader(path)
        sites = reader.pages[reader.get_destination_page_number(reader.outline[1])]
        for page, own in zip([reader.pages[0], sites], found, strict=True):

            def visit(text, outer, inner, *_, own=own):
                own.setdefault(text.strip()[:2], outer[4] + outer[0] * inner[4])

            page.extract_text(visitor_text=visit)
        return found, " ".join(pdf_pages(path))

    (_, table), _ = lefts("en")
    assert table["T1"] < 100
    (front, table), text = lefts("fa")
    assert table["T1"] > 480
    assert front["T1"] < front["R1"] < front["T2"]  # west to east
    assert "Page 1" not in text and "Quake at night" in text


def test_a_long_table_repeats_its_header_and_a_long_text_breaks(town, tmp_path):
    pages = Pages(town, "Test", [])
    add_table(pages, ["Heading"], [[f"row{n}"] for n in range(90)])
    pages.text(" ".join(f"word{n}" for n in range(2500)))
    pages.save(tmp_path / "long.pdf")
    texts = pdf_pages(tmp_path / "long.pdf")
    assert sum("row" in text for text in texts) > 1
    assert all(text.startswith("Heading") for text in texts if "row" in text)
    assert sum("word" in text for text in texts) > 2
    assert re.findall(r"word(\d+)", " ".join(texts)) == list(map(str, range(2500)))


def test_the_logo_travels_in_the_project(plan_of, registry, exported, logo, tmp_path):
    results, step = plan_of("triage"), registry.get(Generator, "report", "step")
    picture = logo.read_bytes()
    project = step.run(results.project, ReportSettings(logo=str(logo), office="O"), silent).project
    logo.unlink()
    # As the form does: it gives back what it was shown.
    again = ReportSettings(logo=project.report["logo"], paper="Letter")
    store.save(step.run(project, again, silent).project, tmp_path / "city.gpkg")
    project = store.load(tmp_path / "city.gpkg")
    assert (logo_bytes(project), project.report["office"]) == (picture, "O")
    for page in PdfReader(exported(replace(results, project=project), ".pdf")).pages:
        assert page["/Resources"]["/XObject"]
    without = step.run(project, ReportSettings(logo=""), silent).project
    assert logo_bytes(without) is None and "base64" not in str(without.report)


@pytest.mark.parametrize(
    ("report", "complaint"),
    [
        ({"paper": "A3"}, "paper cannot be A3"),
        ({"language": "de"}, "language cannot be de"),
        ({"ofice": "x"}, "Did you mean office"),
        ({"scenario": "flood"}, "Choose from: night, day"),
        ({"logo": "no such.png"}, "no such.png: the logo cannot be read"),
        ({"logo": __file__}, "must be a PNG or JPEG"),
    ],
)
def test_a_bad_report_setting_is_refused(report, complaint, plan_of, exported, tmp_path):
    with pytest.raises(InputError, match=complaint):
        exported(with_report(plan_of("triage"), **report), ".pdf")
    assert not list(tmp_path.iterdir())


def test_a_damaged_logo_is_refused(plan_of, exported, logo):
    logo.write_bytes(logo.read_bytes()[:20])
    with pytest.raises(InputError, match="damaged picture"):
        exported(with_report(plan_of("triage"), logo=str(logo)), ".pdf")


def test_the_picture_shows_the_chosen_scenario(plan_of, exported):
    def alarming_pixels(scenario):
        image = QImage(str(exported(with_report(plan_of("triage"), scenario=scenario), ".png")))
        assert (image.width(), image.height()) == (2400, 1800)
        return bytes(image.constBits()).count(bytes.fromhex("8b12a3ff"))

    assert alarming_pixels("night") > 1000 and alarming_pixels("day") == 0


def test_many_scenarios_and_no_roads_make_a_short_report_that_says_what_it_omits(
    city, registry, exported
):
    ids = [f"s{n}" for n in range(50)]
    tables = {
        "scenarios": {"id": ids, "probability": 0.02, "assumptions": [f"Draw {id}." for id in ids]},
        "casualties": {"area": "A1", "scenario": ids, "casualties": range(100, 600, 10)},
    }
    for name, columns in tables.items():
        city = city.with_table(name, conform(pd.DataFrame(columns), TABLES[name]))
    results = solved(replace(city, roads=None), registry, model="p-median", capacitated=True)
    pages = pdf_pages(exported(results, ".pdf"))
    text = " ".join(pages)
    assert len(pages) < 12
    assert "Rows shown: 40 of 50." in text and "s49 2.0%" in text and " s0 2.0%" not in text
    assert "assumptions of 44 more scenarios" in text and "do not follow streets" in text
    assert "Scenarios shown: 12 of 50." in exported(results, ".html").read_text(encoding="utf-8")
