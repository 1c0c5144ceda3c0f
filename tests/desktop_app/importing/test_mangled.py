"""Whatever is done to a file, the answer is a sound table or a refusal that names the file."""

import io
import random
import zipfile

import numpy as np
import pytest

from desktop_app.project.tables import TABLES
from geo.errors import InputError
from tests.desktop_app.importing.files import (
    CLEAN,
    HEADER,
    OLD_WORKBOOK,
    ROWS,
    TEHRAN,
    as_layer,
    read,
    save,
    save_ods,
    save_xlsx,
)

ROUNDS = 60
DEBRIS = [
    *(bytes([sign]) for sign in b",;\t\n\r\"'.- 09e\x00\xff"),
    *(
        word.encode()
        for word in ("Total", "nan", "1e999", "#N/A", "۱", "°", "id", "lat", "null", "")
    ),
]
TEXTS = {
    "hospitals": CLEAN,
    "travel_times": "from,T1,T2\nA1,1.5,2\nA2,,4\n",
    "closures": 'name,speed_factor,wkt\nA,0.5,"LINESTRING (51.4 35.7, 51.5 35.7)"\n',
    "damage": "site;scenario;capacity_lost\nH1;S1;0,5\nH2;S1;25%\n",
}


def mangled(content, chance):
    if content.startswith(b"PK") and chance.random() < 0.8:  # or only checksums would be tested
        result = io.BytesIO()
        with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(result, "w") as new:
            victim = chance.choice(old.namelist())
            for name in old.namelist():
                new.writestr(
                    name, mangled(old.read(name), chance) if name == victim else old.read(name)
                )
        return result.getvalue()
    for _ in range(chance.randint(1, 4)):
        start = chance.randrange(len(content) + 1)
        debris = chance.choice(DEBRIS)
        length = chance.choices([0, len(debris), 9, len(content)], [5, 10, 3, 1])[0]
        content = content[:start] + debris + content[start + length :]
    return content


def assert_sound_or_refused(original, table):
    content, chance = original.read_bytes(), random.Random(original.suffix + table)
    for _ in range(ROUNDS):
        path = save(original.parent, mangled(content, chance), "mangled" + original.suffix)
        try:
            extent, skip = chance.choice([TEHRAN, None]), chance.random() < 0.5
            frame = read(path, table, extent=extent, skip_bad_rows=skip).frame
        except InputError as error:
            assert "mangled" in str(error)
            continue
        for column in TABLES[table].columns:
            values = frame[column.name]
            assert not column.required or (values.notna() & (values != "")).all()
            assert column.kind != "number" or not (np.isinf(values) | (values < 0)).any()
        assert not TABLES[table].key or not frame.duplicated(list(TABLES[table].key)).any()
        assert not TABLES[table].has_geometry or frame.geometry.is_valid.all()


@pytest.mark.parametrize("table", TEXTS)
def test_text(tmp_path, table):
    assert_sound_or_refused(save(tmp_path, TEXTS[table]), table)


def test_workbooks(tmp_path):
    old = save(tmp_path, OLD_WORKBOOK.read_bytes(), "table.xls")
    for path in (save_xlsx(tmp_path), save_ods(tmp_path, [HEADER, *ROWS]), old):
        assert_sound_or_refused(path, "hospitals")


@pytest.mark.parametrize("suffix", [".geojson", ".gpkg", ".kml", ".shp.zip"])
def test_layers(tmp_path, suffix):
    as_layer().to_file(tmp_path / f"table{suffix}", driver="KML" if suffix == ".kml" else None)
    assert_sound_or_refused(tmp_path / f"table{suffix}", "hospitals")
