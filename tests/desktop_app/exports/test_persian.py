import json
import re
from dataclasses import replace
from xml.etree import ElementTree

import openpyxl
import pytest

from desktop_app.exports.gis.web_map import map_data
from desktop_app.exports.tabular.plan_tables import PlanTables
from desktop_app.i18n import speaking
from desktop_app.project.edits import change_row
from resources.messages import msg, warning
from tests.desktop_app.exports.busy_town import FILES, solved, with_report
from tests.desktop_app.test_exports import pdf_pages

NAMES = {
    "transfer_points": "Parks and Recreation",
    "hospitals": "Guy's and St Thomas' Hospital",
    "scenarios": "Hospitals",
}
OWN = " ".join([*NAMES.values(), *(text.partition("\n")[2] for text in FILES.values())])
OWN += " Busy town Avenue Street HiGHS Excel CVaR True False"
OWN += " storage capacity_before"  # columns that notices quote as the user must type them


def texts(value):
    if isinstance(value, dict):
        value = [each for key, each in value.items() if key not in ("table", "direction", "colour")]
    return " ".join(map(texts, value)) if isinstance(value, list) else str(value)


@pytest.mark.parametrize("model", ["triage", "evacuation", "medical-response"])
def test_persian_exports_keep_the_user_s_names_and_hold_no_english(model, city, registry, exported):
    for table, name in NAMES.items():
        city = change_row(city, table, 0, {"name": name})
    results = with_report(solved(city, registry, model=model), language="fa")
    with speaking("fa"):
        web = json.loads(json.dumps(map_data(results) | {"colours": ""}))
    kml = ElementTree.parse(exported(results, ".kml")).iter()
    book = openpyxl.load_workbook(exported(results, ".xlsx"))
    cells = [cell.value for sheet in book.worksheets[:-1] for row in sheet for cell in row]
    keys = " ".join([*(f.key for f in results.plan.figures), *(u.limit for u in results.plan.use)])
    said = {
        "pdf": " ".join(pdf_pages(exported(results, ".pdf"))),
        "html": texts(web),
        "kml": " ".join(e.text for e in kml if e.tag.endswith(("}name", "}description"))),
        "xlsx": " ".join([*book.sheetnames, *(each for each in cells if isinstance(each, str))]),
    }
    own = f"{OWN} {' '.join(results.name.values())}"
    english = {}
    for suffix, text in said.items():
        # Cells of a PDF run together.
        text = re.sub("(Hospitals|Kits|day)", r"\1 ", text) if suffix == "pdf" else text
        allowed = f"{own} {keys}" if suffix == "xlsx" else own
        english[suffix] = {
            word for word in re.findall("[A-Z]?[a-z]{3,}", text) if word not in allowed
        }
        used = [table for table in NAMES if table == "scenarios" or results.plan.open.get(table)]
        assert all(NAMES[table] in text for table in used), suffix
    assert english == {suffix: set() for suffix in said}


def test_the_severest_notice_comes_first(plan_of):
    results, notices = plan_of("triage"), (msg("Assumed."), warning("Left out."))
    saved = replace(results.saved, plan=replace(results.plan, notices=notices))
    assert PlanTables(replace(results, saved=saved)).notices == ["Left out.", "Assumed."]
