"""Each guard of a save, shown to be needed."""

import sqlite3
from contextlib import ExitStack, closing
from dataclasses import replace

import pyogrio
import pytest

from desktop_app.project import geopackage, store
from desktop_app.project.tables import TABLES
from desktop_app.workflow.inputs.city import with_omission
from geo.errors import InputError


@pytest.fixture
def saved(town, tmp_path):
    store.save(town, tmp_path / "city.gpkg")
    return tmp_path / "city.gpkg"


def check_refused(project, path, message):
    before = path.read_bytes()
    with pytest.raises(InputError, match=message):
        store.save(project, path, keeping=path)
    assert path.read_bytes() == before


def test_all_that_the_header_holds_comes_back(town, saved):
    described = replace(town, caveat="Draft.", credits=("Census",), report={"office": "Ours"})
    described = with_omission(described, TABLES["areas"], "row 3", saved.with_name("a.csv"))
    store.save(described, saved)
    loaded = store.load(saved)
    assert (loaded.credits, loaded.report) == (("Census",), {"office": "Ours"})
    assert loaded.caveats == "Draft. Not imported into Areas: row 3 of 'a.csv'."
    assert loaded.without_omissions("areas").caveats == "Draft."


def test_the_very_next_format_is_refused(town, saved, monkeypatch):
    monkeypatch.setattr(store, "FORMAT_VERSION", store.FORMAT_VERSION - 1)
    with pytest.raises(InputError, match="newer Reliefplan"):
        store.load(saved)


def test_a_draft_that_came_out_damaged_replaces_nothing(town, saved, monkeypatch):
    monkeypatch.setattr(geopackage, "compact", lambda p: p.write_bytes(p.read_bytes()[:-100]))
    check_refused(town, saved, "Nothing was changed")


def test_a_layer_that_came_out_short_replaces_nothing(town, saved, monkeypatch):
    write = pyogrio.write_dataframe
    monkeypatch.setattr(pyogrio, "write_dataframe", lambda rows, *a, **k: write(rows[:1], *a, **k))
    check_refused(town, saved, "holds 1 of its")


def test_a_file_that_qgis_opens_in_mid_save_is_not_replaced(town, saved):
    journal = saved.with_name(f"{saved.name}-wal")
    with ExitStack() as held:

        def open_it(_):
            if not journal.exists():
                qgis = held.enter_context(closing(sqlite3.connect(saved)))
                qgis.executescript("PRAGMA journal_mode = WAL; CREATE TABLE notes (text)")

        with pytest.raises(InputError, match="such as QGIS"):
            store.save(town, saved, progress=open_it)


def test_a_copy_holds_our_rows_and_not_those_in_the_journal_of_qgis(saved):
    with closing(sqlite3.connect(saved)) as qgis:
        qgis.execute("PRAGMA journal_mode = WAL")
    work, copy = store.load(saved), saved.with_name("copy.gpkg")
    with closing(sqlite3.connect(saved)) as qgis:
        qgis.executescript("DELETE FROM hospitals")
        store.save(work, copy, keeping=saved)
    assert len(store.load(copy).table("hospitals")) == 1
