"""The project as one GeoPackage. docs/project.md describes the layers."""

import json
import sqlite3
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import geopandas as gpd
import pandas as pd
import shapely
from pydantic import TypeAdapter
from pyproj.exceptions import ProjError

from desktop_app.project import (
    format_1,
    geopackage,
    outside_edits,
    plan_layers,
    sharing,
    study_layers,
)
from desktop_app.project.atomic import replacing
from desktop_app.project.identity_cache import once_per_frame
from desktop_app.project.project import Project
from desktop_app.project.tables import TABLES
from geo.crs import WGS84
from geo.errors import InputError
from geo.native_paths import gdal_path, real_path
from geo.progress import Progress, silent
from resources.messages import Message, Text, msg

FORMAT_VERSION = 2
_HEADER = "reliefplan"
_CITY = ("roads", "boundary", "osm_features")
_TEXTS = TypeAdapter(tuple[Text, ...])
_UNREADABLE = (*geopackage.FILE_ERRORS, ProjError, AttributeError, KeyError, TypeError, ValueError)


class _ForeignFileError(InputError):
    """A sound GeoPackage, but someone else's."""


def load(path: Path) -> Project:
    return load_stamped(path)[0]


def load_stamped(path: Path) -> tuple[Project, sharing.Stamp]:
    # Stamped first: a change made while we read must count as a change.
    stamp = sharing.stamp(path)
    try:
        return _load(path, stamp), stamp
    except (InputError, OSError) as error:
        # Told that it is damaged, a planner might throw a sound project away.
        if stamp and not sharing.stamp(path):
            raise InputError(
                "{path}: the file can no longer be reached. Reconnect the drive, and try again.",
                path,
            ) from error
        raise


def _load(path: Path, stamp: sharing.Stamp) -> Project:
    header = _read_header(path)
    try:
        geopackage.check_sound(path)
        present = geopackage.layer_names(path)
        # Once for every layer, since the guard may have to copy the file.
        with gdal_path(path) as source:
            layers = {n: _read(source, n, path) for n in own_layers() if n in present}
        layers = {name: rows for name, rows in layers.items() if len(rows)}
        project = Project(
            title=header["title"],
            roads=layers.get("roads"),
            boundary=_outline(layers.get("boundary")),
            tables={name: layers[name] for name in TABLES if name in layers},
            settings=header["settings"],
            credits=_TEXTS.validate_python(header["credits"]),
            omissions=tuple(map(Message.from_dict, header.get("omissions", ()))),
            caveat=_TEXTS.validate_python([header["caveat"]])[0],
            report=header.get("report", {}),
            features=layers.get("osm_features"),
            plans=_results(plan_layers.read, layers, path, "plans"),
            studies=_results(study_layers.read, layers, path, "studies"),
        )
    except InputError:
        raise
    except _UNREADABLE as error:
        raise InputError(
            "{path}: the project is damaged and cannot be read ({error}).", path, error
        ) from error
    _remember(layers, path, stamp)
    return format_1.upgraded_project(project) if header["format_version"] == 1 else project


def own_layers() -> tuple[str, ...]:
    return (*_CITY, *TABLES, *plan_layers.NAMES, *study_layers.NAMES)


def update(
    path: Path,
    edit: Callable[[Project], Project],
    read: tuple[Project, sharing.Stamp] | None = None,
) -> None:
    """Apply a quick edit to the project as it now stands in its file, which may be as `read`."""
    project, stamp = read if read and read[1] == sharing.stamp(path) else load_stamped(path)
    save(edit(project), path, keeping=path, unchanged_since=stamp)


def is_project(path: Path) -> bool:
    """Whether the file is meant as one. It may still be damaged, or too new."""
    try:
        _read_header(path)
    except _ForeignFileError:
        return False
    except InputError:
        pass
    return path.suffix.lower() == ".gpkg"


def save(
    project: Project,
    path: Path,
    *,
    keeping: Path | None = None,
    unchanged_since: sharing.Stamp = None,
    progress: Progress = silent,
) -> sharing.Stamp:
    """Write the project. What other programs added to the file `keeping` comes along.

    If `progress` raises, whatever was at `path` stays as it was.
    """
    check_name(path)
    layers, tick = _layers(project), partial(progress, msg("Saving"))

    def check_unchanged() -> None:
        # Also catches a file that was out of reach just when its other layers were to be copied.
        expected = unchanged_since or before
        if (unchanged_since or keeping == path) and sharing.stamp(path) != expected:
            raise InputError("{path} was changed by another program meanwhile. Try again.", path)
        tick()

    with replacing(path, check_unchanged) as draft:
        before = sharing.stamp(keeping) if keeping else None
        try:
            with gdal_path(draft, writing=True) as target:
                kept = set()
                if keeping and before:
                    kept = _start_from(keeping, before, target, project, layers)
                _write({n: rows for n, rows in layers.items() if n not in kept}, target, path, tick)
        except geopackage.FILE_ERRORS as error:
            raise OSError(str(error)) from error
    stamp = sharing.stamp(path)
    _remember(layers, path, stamp)
    return stamp


def check_name(path: Path) -> None:
    if path.suffix.lower() != ".gpkg":
        raise InputError("{path}: a project's name ends in .gpkg.", path)


def _layers(project: Project) -> dict[str, pd.DataFrame]:
    header = {
        "format_version": FORMAT_VERSION,
        "title": project.title,
        "settings": project.settings,
        "credits": _TEXTS.dump_python(project.credits),
        "omissions": [each.as_dict() for each in project.omissions],
        "caveat": _TEXTS.dump_python((project.caveat,))[0],
        "report": project.report,
    }
    values = [json.dumps(value, ensure_ascii=False) for value in header.values()]
    outline = [] if project.boundary is None else [project.boundary]
    nothing = pd.DataFrame()
    return {
        _HEADER: pd.DataFrame({"key": list(header), "value": values}),
        "roads": nothing if project.roads is None else project.roads,
        "osm_features": nothing if project.features is None else project.features,
        "boundary": gpd.GeoDataFrame(geometry=outline, crs=WGS84),
        **{name: project.tables.get(name, nothing) for name in TABLES},
        **plan_layers.write(project.plans),
        **study_layers.write(project.studies),
    }


def _read_header(path: Path) -> dict[str, Any]:
    if not path.is_file():
        raise InputError("{path}: no such project file.", path)
    try:
        with geopackage.opened(path) as database:
            names = {row[0] for row in database.execute("SELECT name FROM sqlite_master")}
            if _HEADER not in names:
                raise _ForeignFileError("{path}: this is not a Reliefplan project.", path)
            rows = database.execute(f"SELECT key, value FROM {_HEADER}").fetchall()
        header = {key: json.loads(value) for key, value in rows}
        is_newer = header["format_version"] > FORMAT_VERSION
    except (sqlite3.Error, json.JSONDecodeError, KeyError, TypeError) as error:
        raise InputError(
            "{path}: not a Reliefplan project, or a damaged one ({error}).", path, error
        ) from error
    if is_newer:
        raise InputError("{path}: saved by a newer Reliefplan. Update Reliefplan to open it.", path)
    return header


def _read(source: Path, layer: str, path: Path) -> pd.DataFrame:
    """`path` is the name that the planner knows `source` by."""
    try:
        rows = geopackage.read(source, layer)
        if layer in TABLES:
            return outside_edits.as_table(rows, TABLES[layer])
        if layer in _CITY and "geometry" not in rows:
            raise ValueError(msg("it has no shapes"))
    except _UNREADABLE as error:
        raise InputError(
            '{path}: the layer "{layer}" cannot be read ({error}). Correct it in QGIS.',
            path,
            layer,
            error,
        ) from error
    return rows


def _outline(rows: pd.DataFrame | None) -> shapely.Geometry | None:
    outline = shapely.union_all([] if rows is None else shapely.make_valid(rows.geometry.array))
    return None if outline.is_empty else outline


def _results(
    read: Callable[[Mapping[str, pd.DataFrame]], tuple[Any, ...]],
    layers: Mapping[str, pd.DataFrame],
    path: Path,
    layer: str,
) -> tuple[Any, ...]:
    try:
        results = read(layers)
        for saved in results if layer == "plans" else (p for s in results for p in s.plans):
            outside_edits.check_places(saved)
    except _UNREADABLE as error:
        raise InputError(
            "{path}: saved results were changed or damaged, and cannot be read ({error}). To open "
            'the project without them, delete its layer "{layer}" in QGIS.',
            path,
            error,
            layer,
        ) from error
    return results


def _start_from(
    source: Path,
    before: sharing.Stamp,
    draft: Path,
    project: Project,
    layers: Mapping[str, pd.DataFrame],
) -> set[str]:
    """Make the draft a copy of `source`. Returns the layers that are right as they stand."""
    try:
        geopackage.check_sound(source)
    except geopackage.DamagedError:
        return set()  # the work in hand is then all there is, and must still be saved
    present = geopackage.layer_names(source)
    if _HEADER not in present:
        return set()
    geopackage.copy(source, draft)
    unchanged = set()
    if sharing.stamp(source) == before and not sharing.has_journal(source):
        file = real_path(source)
        unchanged = {n for n, rows in layers.items() if _held_in(rows).get((file, n)) == before}
    # In the file it may be several districts, with names.
    if "boundary" in present and project.boundary is not None:
        with suppress(InputError):
            if shapely.equals(_outline(_read(draft, "boundary", source)), project.boundary):
                unchanged.add("boundary")
    return unchanged


def _write(
    layers: Mapping[str, pd.DataFrame], draft: Path, path: Path, tick: Callable[[], None]
) -> None:
    present = geopackage.layer_names(draft) if draft.exists() else set()
    theirs = {name.lower(): name for name in present - {_HEADER, *own_layers()}}
    for name, rows in layers.items():
        tick()
        if len(rows) and name in theirs:
            raise InputError(
                '{path}: the layer "{layer}" has a name that Reliefplan needs. Rename it in '
                "QGIS, and save again.",
                path,
                theirs[name],
            )
        if len(rows):
            geopackage.write(outside_edits.with_added_columns(rows, draft, name), draft, name)
        elif name in present:
            geopackage.empty(draft, name)
    geopackage.compact(draft)
    geopackage.check_sound(draft)


def _remember(layers: Mapping[str, pd.DataFrame], path: Path, stamp: sharing.Stamp) -> None:
    if sharing.has_journal(path):
        return  # what was read may not be in the file itself
    for name, rows in layers.items():
        _held_in(rows)[real_path(path), name] = stamp


@once_per_frame
def _held_in(rows: pd.DataFrame) -> dict[tuple[Path, str], sharing.Stamp]:
    """The files and layers known to hold a frame, which `_remember` fills in."""
    return {}
