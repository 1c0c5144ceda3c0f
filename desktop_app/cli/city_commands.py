"""The commands that build a project from files."""

from argparse import Namespace
from collections.abc import Callable
from pathlib import Path
from typing import Any

from desktop_app.cli.arguments import chosen_settings
from desktop_app.cli.console import ProgressLines, warn
from desktop_app.cli.plugins import load_plugins
from desktop_app.exports.study_files import check_study_name, write_study
from desktop_app.exports.tabular.spreadsheets import check_spreadsheet_name, write_spreadsheet
from desktop_app.hazards.regeneration import outdated_notice
from desktop_app.importing.options import ReadOptions
from desktop_app.importing.template import write_template
from desktop_app.plugins.kinds import Generator, Importer
from desktop_app.project import store
from desktop_app.project.atomic import check_writable
from desktop_app.project.project import Change, Project
from desktop_app.workflow import settings
from desktop_app.workflow.inputs import city, downloading
from desktop_app.workflow.inputs.cases import read_case
from desktop_app.workflow.travel.matrices import time_matrix
from geo.errors import InputError
from geo.osm.boundaries import list_boundaries
from geo.progress import Progress


def new(arguments: Namespace) -> int:
    load_plugins()  # they may bring tables
    path, progress = arguments.project, ProgressLines()
    store.check_name(path)
    check_writable(path)
    if path.exists() and not arguments.force:
        raise InputError("{path}: already exists. Choose another name, or add --force.", path)
    declared = downloading.DownloadOptions if arguments.place else city.RoadOptions
    chosen = chosen_settings(arguments)
    outline = _section(chosen, "boundary")
    if arguments.boundary and not arguments.roads:  # then it is the only file
        outline |= {key: chosen.pop(key) for key in city.LayerOptions.model_fields if key in chosen}
    bounding = settings.checked(city.LayerOptions, outline)
    options: Any = settings.checked(declared, chosen)
    changes = [Change(Project(path.stem), "")]
    if arguments.case:
        changes.append(read_case(arguments.case, progress))
        settings.resolve(changes[-1].project.settings, load_plugins())
    if arguments.boundary:
        changes.append(city.import_boundary(changes[-1].project, arguments.boundary, bounding))
    if arguments.within:
        changes.append(
            city.take_osm_boundary(changes[-1].project, arguments.roads, arguments.within, progress)
        )
    if arguments.place:
        changes.append(_download(changes[-1].project, arguments, options, progress))
    if arguments.roads:
        changes.append(city.import_roads(changes[-1].project, arguments.roads, options, progress))
    store.save(changes[-1].project, path)
    warn(notice for change in changes for notice in change.notices)
    print(f"Created {path}. {city.contents(changes[-1].project)}")
    return 0


def boundaries(arguments: Namespace) -> int:
    listed = list_boundaries(arguments.file, progress=ProgressLines())
    warn(listed.notices)
    print("\n".join(city.boundary_names(listed.rows)) or "The file holds no whole boundary.")
    return 0


def import_(arguments: Namespace) -> int:
    registry = load_plugins()
    importer = registry.get(Importer, arguments.table, "table")
    options = settings.checked(importer.settings, chosen_settings(arguments))
    if arguments.out and importer.id != "trips":
        raise InputError("--out writes the fit to a trip log, and applies to trips alone.")
    for path in arguments.out:
        check_study_name(path, [".pdf", ".xlsx", ".csv"])
    project = _edit(
        arguments.project, lambda p: importer.run(p, arguments.file, options, ProgressLines())
    )
    for path in arguments.out:
        write_study(project.studies[-1], project, path, registry)
        print(f"Wrote {path}.")
    return 0


def generate(arguments: Namespace) -> int:
    generator = load_plugins().get(Generator, arguments.id, "step")
    options = settings.checked(generator.settings, chosen_settings(arguments))
    _edit(arguments.project, lambda p: generator.run(p, options, ProgressLines()))
    return 0


def template(arguments: Namespace) -> int:
    load_plugins()
    if arguments.out.suffix.lower() != ".xlsx":
        raise InputError("{out}: the name must end in .xlsx.", arguments.out)
    write_template(arguments.out, store.load(arguments.project).tables if arguments.project else {})
    print(f"Wrote {arguments.out}.")
    return 0


def matrix(arguments: Namespace) -> int:
    progress = ProgressLines()
    check_spreadsheet_name(arguments.out)
    chosen = chosen_settings(arguments)
    reading = {key: chosen.pop(key) for key in city.RoadOptions.model_fields if key in chosen}
    options = settings.checked(city.RoadOptions, reading)
    origins, destinations, closures = (
        settings.checked(ReadOptions, _section(chosen, key)) for key in ("from", "to", "closures")
    )
    edits = {"profiles": {arguments.profile: chosen}}
    profile = settings.travel_settings(edits).profiles[arguments.profile]
    roads = city.import_roads(Project(), arguments.roads, options, progress)
    times = time_matrix(
        roads.project,
        arguments.origins,
        arguments.destinations,
        profile,
        arguments.closures,
        arguments.scenario,
        progress,
        reading=(origins, destinations, closures),
    )
    table = times.wide() if arguments.wide else times.long()
    write_spreadsheet({"travel_times": table}, arguments.out)
    warn([*roads.notices, *times.notices])
    print(f"Wrote {times.minutes.size:,} travel times to {arguments.out}.")
    return 0


def _section(chosen: dict[str, Any], file: str) -> dict[str, Any]:
    """Takes out the settings of one of a command's files, such as `to.where`."""
    if not isinstance(section := chosen.pop(file, {}), dict):
        raise InputError('"{name}" is a section of settings, not a value.', file)
    return section


def _download(
    project: Project, arguments: Namespace, options: downloading.DownloadOptions, progress: Progress
) -> Change:
    matches = downloading.find_places(arguments.place, options, progress)
    listing = "\n".join(f"  {n}. {downloading.describe(m)}" for n, m in enumerate(matches, 1))
    if not 1 <= arguments.match <= len(matches):
        raise InputError("--match must be one of:\n{listing}", listing)
    warn([f"Taking match {arguments.match}. Choose another with --match.\n{listing}"])
    return downloading.download_city(project, matches[arguments.match - 1], options, progress)


def _edit(path: Path, step: Callable[[Project], Change]) -> Project:
    project, stamp = store.load_stamped(path)
    change = step(project)
    store.save(change.project, path, keeping=path, unchanged_since=stamp)
    warn(change.notices)
    if outdated := outdated_notice(project, change.project):
        warn([f"{outdated} To make them again: reliefplan generate {path} regenerate"])
    print(change.summary)
    return change.project
