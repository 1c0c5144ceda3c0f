"""Case folders: a project's inputs as loose files."""

import difflib
import tomllib
from collections.abc import Collection
from pathlib import Path
from typing import Any

from desktop_app.importing.parsing import NoRowsError
from desktop_app.importing.tables import TABLE_SUFFIXES
from desktop_app.project.project import Change, Project
from desktop_app.project.tables import TABLES
from desktop_app.workflow import settings
from desktop_app.workflow.inputs import city
from geo.errors import InputError
from geo.native_paths import real_path
from geo.progress import Progress, silent
from resources.messages import joined, msg, warning
from solver.core.settings import Settings, setting


class _About(Settings):
    """The keys of settings.toml that describe the project rather than set a model."""

    title: str = setting("", "Title", "The city's name.")
    caveat: str = setting("", "Caveat", "Shown beside every result.")
    credits: tuple[str, ...] = setting((), "Credits", "Where the data came from.")


def read_case(folder: Path, progress: Progress = silent) -> Change:
    if not folder.is_dir():
        raise InputError("{folder}: no such case folder.", folder)
    values = _read_settings(folder / "settings.toml")
    about = settings.checked(_About, {k: values.pop(k) for k in _About.model_fields if k in values})
    project = Project(
        about.title or real_path(folder).name,
        settings=values,
        credits=about.credits,
        caveat=about.caveat,
    )
    notices = _stray_files(folder)
    if boundary := _find(folder, "boundary", city.BOUNDARY_SUFFIXES):
        project = city.import_boundary(project, boundary).project
    if roads := _find(folder, "roads", city.ROAD_SUFFIXES):
        change = city.import_roads(project, roads, progress=progress)
        project = change.project
        notices += change.notices
    problems = []
    for name in TABLES:
        if path := _find(folder, name, TABLE_SUFFIXES):
            try:
                change = city.import_table(name, project, path, progress=progress)
            except NoRowsError:
                notices.append(msg("{file} has no rows.", path.name))
            except InputError as error:
                problems.append(str(error))
            else:
                project = change.project
                notices += change.notices
    if problems:
        raise InputError(joined("\n", problems))
    if not project.tables and project.roads is None:
        raise InputError(
            "{folder}: no table such as areas.csv, and no roads, in this folder.", folder
        )
    return Change(project, city.contents(project), tuple(notices))


def _read_settings(path: Path) -> dict[str, Any]:
    if not path.exists():
        return {}
    try:
        return tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except UnicodeDecodeError as error:
        raise InputError("{path}: save this file as UTF-8.", path) from error
    except tomllib.TOMLDecodeError as error:
        raise InputError("{path}: {error}.", path, error) from error


def _find(folder: Path, stem: str, suffixes: Collection[str]) -> Path | None:
    names = {stem + suffix for suffix in suffixes}
    found = sorted(path for path in folder.iterdir() if path.name.lower() in names)
    if len(found) > 1:
        both = found[0].name, found[1].name
        raise InputError(
            "{folder}: both {one} and {other} hold {stem}. Keep one.", folder, *both, stem
        )
    return found[0] if found else None


def _stray_files(folder: Path) -> list[str]:
    """A misspelt file name must not leave a table out in silence."""
    known = [*TABLES, "roads", "boundary"]
    notices: list[str] = []
    for path in sorted(folder.iterdir()):
        stem = path.name.lower().partition(".")[0]
        if path.suffix.lower() in TABLE_SUFFIXES and stem not in known:
            near = difflib.get_close_matches(stem, known, n=1)
            hints = [msg("Should it be {file}?", each + path.suffix) for each in near]
            stray = warning("{file} is not named after a table, and was not read.", path.name)
            notices.append(joined(" ", [stray, *hints]))
    return notices
