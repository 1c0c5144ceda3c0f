import openpyxl
import pandas as pd
import pytest
import shapely

from desktop_app.importing.tables import read_workbook
from desktop_app.importing.template import write_template
from desktop_app.project.tables import TABLES, conform
from geo.errors import InputError
from tests.desktop_app.importing.files import (
    HEADER,
    ROWS,
    as_layer,
    assert_is_clean,
    notices,
    save_xlsx,
)


def test_a_filled_template_imports_back(tmp_path):
    district = shapely.Point(51.4, 35.7).buffer(0.01, quad_segs=600)  # too long for one cell
    frames = {
        "hospitals": as_layer().assign(
            name=["=1+1", "_x0041_ <b>", "علی\u200cآباد"],
            helipad=[True, False, True],
            staff=[1.5, 2, 3],
        ),
        "areas": pd.DataFrame(
            {
                "id": ["1e3", "2"],
                "population": [1.234, None],
                "geometry": [district, district.centroid],
            }
        ),
        "travel_times": pd.DataFrame({"from": "001", "to": ["1e3", "2"], "minutes": [2.125, None]}),
    }
    write_template(tmp_path / "city.xlsx", frames)
    imported = read_workbook(tmp_path / "city.xlsx")
    assert imported.keys() == frames.keys()
    for name, frame in frames.items():
        pd.testing.assert_frame_equal(imported[name].frame, conform(frame, TABLES[name]))
    assert imported["areas"].frame.geometry[0].equals_exact(district, 1e-12)
    assert openpyxl.load_workbook(tmp_path / "city.xlsx")["hospitals"]["B2"].data_type == "s"


def test_a_blank_template_explains_every_column_and_can_be_filled(tmp_path):
    path = tmp_path / "city.xlsx"
    write_template(path, {})
    with pytest.raises(InputError, match="has no rows"):
        read_workbook(path)
    book = openpyxl.load_workbook(path)
    assert book.sheetnames[1:] == list(TABLES)
    assert all(cell.comment.text for name in TABLES for cell in book[name][1])
    sheet = book["hospitals"]
    assert sheet.column_dimensions["A"].number_format == "@"
    for row in ROWS:
        sheet.append([dict(zip(HEADER, row, strict=True)).get(cell.value) for cell in sheet[1]])
    book.save(path)
    (imported,) = read_workbook(path).values()
    assert_is_clean(imported.frame)
    assert "Read me" not in notices(imported)


def test_the_problems_of_all_sheets_come_at_once(tmp_path):
    path = save_xlsx(tmp_path, hospitals=[HEADER, ROWS[0], ROWS[0]], Scenarios=[["id"], ["S1"]])
    with pytest.raises(InputError, match=r"(?s)'hospitals'.*repeated.*'Scenarios'.*'probability'"):
        read_workbook(path)


def test_an_unknown_sheet_is_a_notice(tmp_path):
    imported = read_workbook(save_xlsx(tmp_path, hospitals=[HEADER, *ROWS], clinics=[HEADER]))
    assert "sheet 'clinics' was skipped" in notices(imported["hospitals"])


def test_a_template_that_cannot_be_written_leaves_nothing_behind(tmp_path):
    (tmp_path / "city.xlsx").mkdir()
    with pytest.raises(InputError, match="cannot be written"):
        write_template(tmp_path / "city.xlsx", {})
    assert [path.name for path in tmp_path.iterdir()] == ["city.xlsx"]
