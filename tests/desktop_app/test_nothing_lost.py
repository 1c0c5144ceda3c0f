"""Saves and exports that are killed, or meet a full disk, a read-only folder or a held file."""

import errno
import itertools
import os
import random
import shutil
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import ExitStack, closing, contextmanager
from dataclasses import replace
from pathlib import Path
from unittest.mock import Mock, patch

import pytest

from desktop_app.importing.template import write_template
from desktop_app.plugins.kinds import Exporter
from desktop_app.project import atomic, geopackage, sharing, store
from desktop_app.project.atomic import replacing
from desktop_app.workflow.plans.exporting import export
from geo.errors import InputError
from tests.benchmarks.kills import kill_saves

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX limits and permissions")
NOBODY = 65534
DIE_BEFORE_THE_SWAP = """
import os, sys
from dataclasses import replace
from pathlib import Path
from desktop_app.project import store
os.fsync = lambda _: os._exit(9)
store.update(Path(sys.argv[1]), lambda project: replace(project, title="Edited"))
"""


@pytest.fixture
def writers(town, town_results, registry, qapp):
    """Everything that writes a file, by the file's name."""
    planned = town.with_plan(town_results.saved)
    return {
        "city.gpkg": lambda path: store.save(planned, path),
        "tables.xlsx": lambda path: write_template(path, town.tables),
        **{
            f"plan{each.suffixes[0]}": lambda path: export(town_results, path, registry)
            for each in registry.all(Exporter)
            if each.id != "posters"  # which need a plan of shelters
        },
    }


@contextmanager
def files_of_at_most(size):
    import resource

    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


@contextmanager
def as_an_ordinary_user():
    if os.getuid():
        yield
        return
    os.setresuid(NOBODY, NOBODY, 0)
    try:
        yield
    finally:
        os.setresuid(0, 0, 0)


def refuse(*_, **__):
    raise PermissionError(errno.EACCES, "Access is denied")


def held(path):
    """On Windows an open file cannot be moved or replaced. Elsewhere that is imitated."""
    return path.open("rb") if os.name == "nt" else patch.object(Path, "replace", refuse)


@pytest.mark.skipif(sys.platform != "linux", reason="forks, so that each kill is quick")
def test_a_killed_save_leaves_the_old_project_or_the_new(tmp_path, town_folder):
    tally = kill_saves(town_folder, tmp_path / "ذخیره ها", kills=6)
    assert tally["old"] + tally["new"] == 6
    assert tally["left scratch"] > 0 and tally["scratch at the end"] == 0


def test_the_next_save_clears_what_a_dead_one_left(project):
    before = project.read_bytes()
    assert subprocess.run([sys.executable, "-c", DIE_BEFORE_THE_SWAP, project]).returncode == 9
    assert project.read_bytes() == before and list(project.parent.glob(".saving-*"))
    store.update(project, lambda same: same)
    assert not list(project.parent.glob(".saving-*"))


def test_only_abandoned_scratch_is_cleared(tmp_path):
    with replacing(tmp_path / "a.txt") as draft:
        draft.write_text("a", encoding="utf-8")
        _, computer, *_ = draft.parent.name.split("-")
        with subprocess.Popen([sys.executable, "-c", ""]) as ended:
            pass
        dead, elsewhere, old, users = (
            tmp_path / f".saving-{name}"
            for name in (
                f"{computer}-{ended.pid}-x",
                f"0badcafe-{ended.pid}-x",
                "0badcafe-2-x",
                "notes",
            )
        )
        for folder in (dead, elsewhere, old, users):
            folder.mkdir()
        for folder in (old, users):
            os.utime(folder, (0, 0))
        with replacing(tmp_path / "b.txt") as other:
            other.write_text("b", encoding="utf-8")
        assert set(tmp_path.glob(".saving-*")) == {draft.parent, elsewhere, users}


@posix_only
def test_a_full_disk_is_named_and_the_old_file_stays(tmp_path, writers):
    for name, write in writers.items():
        path = tmp_path / name
        write(path)
        before = path.read_bytes()
        for share in (0.1, 0.9):
            with pytest.raises(InputError) as refusal, files_of_at_most(int(len(before) * share)):
                write(path)
            assert name in str(refusal.value) and "disk" in str(refusal.value)
            assert path.read_bytes() == before
    assert {path.name for path in tmp_path.iterdir()} == set(writers)


@pytest.mark.skipif(sys.platform != "linux", reason="gives up root's rights for a moment")
def test_a_read_only_folder_is_named(writers):
    # Not under tmp_path, which only its owner may enter.
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for each in writers:
            (folder / each).touch()
            (folder / each).chmod(0o666)
        folder.chmod(0o555)
        for each, write in writers.items():
            with pytest.raises(InputError, match=f"{each}.*read-only"), as_an_ordinary_user():
                write(folder / each)
        assert [path.stat().st_size for path in folder.iterdir()] == [0] * len(writers)


def test_a_folder_that_only_seems_writable_is_named_at_the_first_refusal(
    tmp_path, writers, monkeypatch
):
    """As on Windows, where os.access sees nothing wrong and mkdtemp would try for ever."""
    tries = []
    monkeypatch.setattr(os, "mkdir", lambda path, *_: refuse(tries.append(path)))
    for name, write in writers.items():
        with pytest.raises(InputError, match=f"{name}.*read-only"):
            write(tmp_path / name)
    assert len(tries) == len(writers)


def test_a_file_held_as_windows_holds_it_is_named(tmp_path, writers, monkeypatch):
    monkeypatch.setattr(atomic, "_SECONDS_BEFORE_RETRIES", (0,))
    for name in ("city.gpkg", "tables.xlsx", "plan.geojson"):
        (path := tmp_path / name).write_bytes(b"old")
        with held(path), pytest.raises(InputError, match=f"{name} is open in another program"):
            writers[name](path)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"] * 3


@pytest.mark.parametrize("scanned", ["old", "new"])
def test_a_write_waits_for_a_virus_scanner(tmp_path, monkeypatch, scanned):
    (path := tmp_path / "plan.txt").write_bytes(b"old")
    with ExitStack() as scanner:
        monkeypatch.setattr(atomic.time, "sleep", lambda _: scanner.close())
        with replacing(path) as draft:
            draft.write_bytes(b"new")
            scanner.enter_context(held(path if scanned == "old" else draft))
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [b"new"]


def test_a_save_stands_though_its_scratch_cannot_be_removed(tmp_path, town, monkeypatch):
    monkeypatch.setattr(os, "rmdir", refuse)
    store.save(town, tmp_path / "city.gpkg")
    assert store.load(tmp_path / "city.gpkg").title == town.title


def test_a_save_stopped_at_any_step_leaves_the_old_project(project):
    work, before, steps = replace(store.load(project), title="Edited"), project.read_bytes(), []
    store.save(work, project.with_name("counted.gpkg"), keeping=project, progress=steps.append)
    assert len(steps) > 2
    for last in range(len(steps)):
        progress = Mock(side_effect=[*[None] * last, KeyboardInterrupt])
        with pytest.raises(KeyboardInterrupt):
            store.save(work, project, keeping=project, progress=progress)
        assert project.read_bytes() == before
    assert not list(project.parent.glob(".saving-*"))


def test_a_share_that_drops_at_any_step_is_named_and_the_work_saves_elsewhere(project, tmp_path):
    (share := tmp_path / "share").mkdir()
    path, away = Path(shutil.copy(project, share)), tmp_path / "away"
    work, steps = replace(store.load(path), title="Edited"), []
    store.save(work, tmp_path / "counted.gpkg", keeping=path, progress=steps.append)
    for last in (0, len(steps) // 2, len(steps) - 1):

        def drop(_, calls=itertools.count(-last)):  # noqa: B008
            if next(calls) == 0:
                share.rename(away)

        with pytest.raises(InputError, match="can no longer be reached"):
            store.save(work, path, keeping=path, progress=drop)
        store.save(work, tmp_path / "rescued.gpkg", keeping=path)
        assert store.load(tmp_path / "rescued.gpkg").title == "Edited"
        away.rename(share)
        assert path.read_bytes() == project.read_bytes()


@pytest.mark.parametrize("step", ["opened", "check_sound", "read"])
def test_a_share_that_drops_while_opening_is_not_called_damage(project, monkeypatch, step):
    real = getattr(geopackage, step)

    def drop(*arguments):
        project.rename(project.with_name("away"))
        monkeypatch.setattr(geopackage, step, real)
        return real(*arguments)

    monkeypatch.setattr(geopackage, step, drop)
    with pytest.raises(InputError, match="can no longer be reached"):
        store.load(project)


def test_a_share_that_falters_does_not_cost_the_layers_from_qgis(project, monkeypatch):
    work, before = store.load(project), project.read_bytes()
    monkeypatch.setattr(sharing, "stamp", Mock(side_effect=[None, sharing.stamp(project)]))
    with pytest.raises(InputError, match="Try again"):
        store.save(work, project, keeping=project)
    assert project.read_bytes() == before


def test_the_longest_path_of_windows_can_be_written(tmp_path, writers):
    for name, write in writers.items():
        path = tmp_path / ("x" * (257 - len(str(tmp_path)) - len(name))) / name
        path.parent.mkdir(exist_ok=True)
        write(path)
        assert len(str(path)) == 259 and path.stat().st_size
    with replacing(path) as draft:
        draft.touch()
        # Checked by its spelling too, since long paths may be allowed on this computer.
        assert str(draft).startswith("\\\\?\\") == (os.name == "nt")


def test_a_drive_that_cannot_resolve_names_is_written_to(tmp_path, writers, monkeypatch):
    resolve = Path.resolve

    def unless_on_the_drive(path, **options):
        if path.is_relative_to(tmp_path):
            raise OSError(errno.EINVAL, "The volume does not contain a recognized file system")
        return resolve(path, **options)

    monkeypatch.setattr(Path, "resolve", unless_on_the_drive)
    for name, write in writers.items():
        write(tmp_path / name)
    assert {path.name for path in tmp_path.iterdir()} == set(writers)
    assert store.load(tmp_path / "city.gpkg").latest_plan


def test_a_name_that_is_too_long_is_refused_in_words(tmp_path, town):
    with pytest.raises(InputError, match="too long"):
        store.save(town, tmp_path / f"{'x' * 300}.gpkg")
    assert not list(tmp_path.iterdir())


@pytest.mark.skipif(os.name != "nt", reason="other systems allow these names")
@pytest.mark.parametrize("name", ["plan 12:30.gpkg", "which?.gpkg", "aux.gpkg", "NUL.old.gpkg"])
def test_a_name_that_windows_forbids_is_refused_in_words(tmp_path, town, name):
    with pytest.raises(InputError, match="does not allow this file name"):
        store.save(town, tmp_path / name)
    store.save(town, tmp_path / "auxiliary.gpkg")
    assert [path.name for path in tmp_path.iterdir()] == ["auxiliary.gpkg"]


def test_a_project_open_in_qgis_is_not_replaced_and_the_plan_is_still_written(reliefplan, project):
    out, copy = project.with_name("plan.json"), project.with_name("copy.gpkg")
    with closing(sqlite3.connect(project)) as qgis:
        qgis.execute("PRAGMA journal_mode = WAL")
        qgis.executescript("CREATE TABLE notes (text); INSERT INTO notes VALUES ('mine')")
        result = reliefplan("solve", project, "--out", out)
        store.save(store.load(project), copy, keeping=project)
    assert result.code == 2 and "open in another program" in result.err
    assert "optimal" in out.read_text(encoding="utf-8")
    for path in (project, copy):
        with closing(sqlite3.connect(path)) as database:
            assert database.execute("SELECT * FROM notes").fetchall() == [("mine",)]


def test_work_can_be_saved_after_its_file_was_wrecked(project):
    work = replace(store.load(project), title="Edited")
    project.write_bytes(project.read_bytes()[:50_000])
    store.save(work, project, keeping=project)
    assert (store.load(project).title, len(store.load(project).roads)) == ("Edited", 40)


def test_a_file_cut_at_any_length_is_refused_untouched(project):
    whole = project.read_bytes()
    lengths = {*range(0, len(whole), 4096), 1, 15, 99, 100, len(whole) - 1, len(whole) - 4095}
    for length in lengths | set(random.Random(0).sample(range(len(whole)), 60)):
        project.write_bytes(whole[:length])
        with pytest.raises(InputError, match=project.name):
            store.load(project)
        assert project.read_bytes() == whole[:length]
    assert list(project.parent.glob("*.gpkg*")) == [project]


@pytest.mark.parametrize("engine", ["cbc", "highs"])
def test_a_whole_solve_under_paths_with_spaces_and_persian_letters(
    reliefplan, project, town_results, tmp_path, monkeypatch, engine
):
    folder, scratch = tmp_path / "پوشهٔ کار", tmp_path / "موقت من"
    for each in (folder, scratch):
        each.mkdir()
    for name in ("TMPDIR", "TEMP", "TMP"):
        monkeypatch.setenv(name, str(scratch))
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    path, out = shutil.copy(project, folder / "شهر من.gpkg"), folder / "طرح نهایی.pdf"
    assert reliefplan("solve", path, "--engine", engine, "--out", out).code == 0
    plan = store.load(path).latest_plan.plan
    assert (plan.engine, plan.objective) == (engine, pytest.approx(town_results.plan.objective))
    assert out.read_bytes().rstrip().endswith(b"%%EOF")
    assert not list(scratch.iterdir())
