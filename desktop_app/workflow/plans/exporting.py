"""Writing a plan in the format that a file's name asks for."""

import pickle
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import pandas as pd

from desktop_app.i18n import language, speaking
from desktop_app.plugins.kinds import Exporter
from desktop_app.project import store
from desktop_app.project.atomic import check_writable, replacing
from desktop_app.registry import Registry
from desktop_app.results.results import Results
from desktop_app.workflow.plans.simulating import with_missing_clock
from desktop_app.workflow.report_settings import report_settings
from geo.errors import InputError
from geo.progress import Progress, silent
from resources.messages import msg
from solver.processes.supervision import ChildCrashed, run_in_child

Write = Callable[[Results, Path], None]
_LINKS_AT_ONCE = 2000


def write_in_child(write: Write, results: Results, path: Path, tick: Callable[[], None]) -> None:
    """Runs `write` in a child. `tick` is called often, and cancels by raising."""
    roads, slices = results.project.roads, []
    rest = replace(results, project=replace(results.project, roads=None))
    # In slices, because pickling holds the interpreter too.
    if roads is not None:
        for start in range(0, len(roads), _LINKS_AT_ONCE):
            tick()
            slices.append(pickle.dumps(roads.iloc[start : start + _LINKS_AT_ONCE]))
    work = partial(_rejoin_and_write, write, rest, slices, language(), path)
    try:
        run_in_child(work, None, lambda _: tick())
    except ChildCrashed:
        raise OSError(msg("the program that was writing it crashed")) from None


def _rejoin_and_write(
    write: Write, rest: Results, slices: list[bytes], code: str, path: Path, _progress: object
) -> None:
    roads = pd.concat(map(pickle.loads, slices)) if slices else None
    with speaking(code):
        write(replace(rest, project=replace(rest.project, roads=roads)), path)


# Beyond these, starting a process takes less time than the export itself.
_SLOW_FORMATS = ("pdf",)
_MANY_LINKS, _MANY_FLOWS = 5000, 200


def exporter_for(path: Path, registry: Registry) -> Exporter:
    """Also checks the destination, so that it can be called before a long solve."""
    by_suffix = {suffix: each for each in registry.all(Exporter) for suffix in each.suffixes}
    endings = [each for each in by_suffix if f".{path.name.lower()}".endswith(each) and path.suffix]
    if not endings:
        raise InputError("{path}: the name must end in one of {endings}.", path, [*by_suffix])
    check_writable(path)
    if path.is_file() and path.stat().st_size and store.is_project(path):
        raise InputError(
            "{path}: this is a Reliefplan project, or may be a damaged one, and an export would "
            "replace it. Choose another name.",
            path,
        )
    return by_suffix[max(endings, key=len)]  # a handout's is such as .posters.pdf


def export(results: Results, path: Path, registry: Registry, progress: Progress = silent) -> None:
    """If `progress` raises, whatever was at `path` stays as it was."""
    exporter = exporter_for(path, registry)
    chosen = report_settings(results.project)
    report = partial(progress, msg("Exporting"))
    results = with_missing_clock(results, progress)
    with speaking(chosen.language or language()), replacing(path, report) as draft:
        report()
        if progress is not silent and exporter.id in _SLOW_FORMATS and _is_large(results):
            write_in_child(exporter.write, results, draft, report)
        else:
            exporter.write(results, draft)


def _is_large(results: Results) -> bool:
    roads = results.project.roads
    return len(results.plan.flows) > _MANY_FLOWS or (roads is not None and len(roads) > _MANY_LINKS)
