import multiprocessing
import os
import sys
import time

import pytest

from desktop_app.plugins.kinds import Exporter
from desktop_app.registry import Registry
from desktop_app.workflow.plans import exporting
from desktop_app.workflow.plans.exporting import write_in_child
from geo.errors import InputError


class Cancelled(BaseException):
    pass


def write_for_ever(results, path):
    path.write_text(str(len(results.project.roads)), encoding="utf-8")
    time.sleep(600)


def refuse(results, path):
    raise InputError("The logo is missing.")


def list_modules(results, path):
    path.write_text(" ".join(sys.modules), encoding="utf-8")


def crash(results, path):
    os._exit(9)


def test_an_exports_process_does_not_load_the_solver(town_results, tmp_path):
    write_in_child(list_modules, town_results, path := tmp_path / "plan.pdf", lambda: None)
    loaded = set(path.read_text(encoding="utf-8").split())
    assert "pandas" in loaded and not {"highspy", "solver.planning"} & loaded


def test_a_crash_of_the_process_is_a_failure_to_write(town_results, tmp_path):
    with pytest.raises(OSError, match="crashed"):
        write_in_child(crash, town_results, tmp_path / "plan.pdf", lambda: None)


def test_bad_input_comes_back_from_the_process_as_it_is(town_results, tmp_path):
    with pytest.raises(InputError, match=r"^The logo is missing\.$"):
        write_in_child(refuse, town_results, tmp_path / "plan.pdf", lambda: None)


def test_cancelling_before_the_process_has_started_up_ends_it(town_results, tmp_path):
    children = set(multiprocessing.active_children())

    def cancel_at_once():
        if set(multiprocessing.active_children()) - children:
            raise Cancelled

    with pytest.raises(Cancelled):
        write_in_child(write_for_ever, town_results, tmp_path / "plan.pdf", cancel_at_once)
    assert set(multiprocessing.active_children()) <= children


@pytest.mark.parametrize("is_apart", [True, False])
def test_cancel_leaves_the_old_file_and_no_process(town_results, tmp_path, monkeypatch, is_apart):
    monkeypatch.setattr(exporting, "_MANY_LINKS", 0 if is_apart else 1000)
    write = write_for_ever if is_apart else lambda _, path: path.write_bytes(b"40")
    registry = Registry()
    registry.add(Exporter(id="pdf", label="PDF", suffixes=(".pdf",), write=write))
    (folder := tmp_path / "out").mkdir()
    (path := folder / "plan.pdf").write_bytes(b"old")
    children = set(multiprocessing.active_children())

    def cancel_once_begun(_):
        if any(draft.read_bytes() == b"40" for draft in folder.glob(".saving-*/plan.pdf")):
            raise Cancelled

    with pytest.raises(Cancelled):
        exporting.export(town_results, path, registry, cancel_once_begun)
    assert [each.read_bytes() for each in folder.iterdir()] == [b"old"]
    assert set(multiprocessing.active_children()) <= children
