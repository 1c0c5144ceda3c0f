"""One clean table of hospitals, and ways to save it and read it back."""

import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

import geopandas as gpd
import openpyxl
import pytest

from desktop_app.importing.findings import findings_of
from desktop_app.importing.options import ReadOptions
from desktop_app.importing.tables import read_table
from desktop_app.project.tables import TABLES
from geo.errors import InputError

TEHRAN = (51.2, 35.55, 51.6, 35.82)
OLD_WORKBOOK = Path(__file__).with_name("hospitals.xls")
HEADER = ["id", "name", "lat", "lon", "capacity", "helipad"]
ROWS = [
    ["001", "Sina", 35.687, 51.413, 2100, "yes"],
    ["002", "بیمارستان نفت", 35.691, 51.414, 80, "no"],
    ["010", "São João", 35.7, 51.42, 1300, "yes"],
]


def as_csv(rows, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


CLEAN = as_csv([HEADER, *ROWS])


def save(folder, content, name="table.csv"):
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def save_xlsx(folder, edit=None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in (sheets or {"Sheet1": [HEADER, *ROWS]}).items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    if edit:
        edit(book.worksheets[0])
    book.save(folder / "table.xlsx")
    return folder / "table.xlsx"


def save_ods(folder, rows):
    """A cell that starts with < is taken as its XML."""

    def cell(value):
        if not isinstance(value, str):
            return f'<table:table-cell office:value-type="float" office:value="{value}"/>'
        text = f'<table:table-cell office:value-type="string"><text:p>{escape(value)}</text:p>'
        return value if value.startswith("<") else text + "</table:table-cell>"

    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    with zipfile.ZipFile(folder / "table.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Sheet1">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return folder / "table.ods"


def as_layer():
    columns = dict(zip(HEADER, zip(*ROWS, strict=True), strict=True))
    points = gpd.points_from_xy(columns.pop("lon"), columns.pop("lat"))
    return gpd.GeoDataFrame(columns, geometry=points, crs=4326)


def read(path, table="hospitals", extent=None, **options):
    return read_table(path, TABLES.get(table, table), ReadOptions(**options), extent=extent)


def refusal(path, table="hospitals", **options):
    with pytest.raises(InputError) as caught:
        read(path, table, **options)
    return str(caught.value)


def notices(imported):
    return "\n".join(imported.notices)


def assert_is_clean(frame):
    assert frame.crs == "EPSG:4326"
    assert list(frame["id"]) == ["001", "002", "010"]
    assert list(frame["name"]) == [row[1] for row in ROWS]
    assert list(frame["capacity"]) == [2100, 80, 1300]
    assert list(frame["helipad"]) == [True, False, True]
    assert list(frame.geometry.y) == pytest.approx([35.687, 35.691, 35.7], abs=1e-6)
    assert list(frame.geometry.x) == pytest.approx([51.413, 51.414, 51.42], abs=1e-6)


def answers(outcome):
    """The settings offered by an import's notices or by its refusal, as typed after --set."""
    said = findings_of(outcome)[0].of_sheet if isinstance(outcome, InputError) else outcome.notices
    return [f"{a.key}={a.value}" for each in said for a in getattr(each, "answers", ())]


def asked(path, table="hospitals", **options):
    with pytest.raises(InputError) as caught:
        read(path, table, **options)
    return answers(caught.value)
