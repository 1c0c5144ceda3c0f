"""Case folders: a project's inputs as loose files."""

import difflib
import re
import tomllib
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from typing import Any

from desktop_app.importing.parsing import NoRowsError
from desktop_app.importing.tables import TABLE_SUFFIXES
from desktop_app.project.project import Change, Project
from desktop_app.project.tables import TABLES
from desktop_app.workflow import settings
from desktop_app.workflow.inputs import city
from desktop_app.workflow.inputs.base_map import with_base_map
from geo.errors import InputError
from geo.native_paths import real_path
from geo.progress import Progress, silent
from resources.messages import joined, msg, warning
from solver.core.settings import Settings, setting

# What GIS programs and Excel keep beside a file.
_COMPANIONS = re.compile(
    r".*\.(shx|dbf|prj|cpg|qix|sbn|sbx|qmd|qml|xml|dat|map|id|ind|mid|gfs|\w+-(wal|shm|journal))"
)


class _About(Settings):
    """The keys of settings.toml that describe the project rather than set a model."""

    title: str = setting("", "Title", "The city's name.")
    caveat: str = setting("", "Caveat", "Shown beside every result.")
    credits: tuple[str, ...] = setting((), "Credits", "Where the data came from.")


def read_case(folder: Path, progress: Progress = silent) -> Change:
    if not folder.is_dir():
        raise InputError("{folder}: no such case folder.", folder)
    wanted: dict[str, Sequence[str]] = {
        "settings": (".toml",),
        "boundary": city.BOUNDARY_SUFFIXES,
        "roads": city.ROAD_SUFFIXES,
    }
    wanted |= {"base_map": city.BOUNDARY_SUFFIXES} | dict.fromkeys(TABLES, TABLE_SUFFIXES)
    files = {stem: path for stem, kinds in wanted.items() if (path := _find(folder, stem, kinds))}
    values = _read_settings(files["settings"]) if "settings" in files else {}
    about = settings.checked(_About, {k: values.pop(k) for k in _About.model_fields if k in values})
    project = Project(
        about.title or real_path(folder).name,
        settings=values,
        credits=about.credits,
        caveat=about.caveat,
    )
    notices = _stray_files(folder, wanted, files.values())
    if boundary := files.get("boundary"):
        project = city.import_boundary(project, boundary).project
    if roads := files.get("roads"):
        change = city.import_roads(project, roads, progress=progress)
        project = change.project
        notices += change.notices
    if base_map := files.get("base_map"):
        project = with_base_map(project, base_map)
    problems = []
    for name in TABLES:
        if path := files.get(name):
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


def _stray_files(
    folder: Path, wanted: Mapping[str, Sequence[str]], read: Collection[Path]
) -> list[str]:
    """A misspelt name or a second ending must not leave a table or the settings out in silence."""
    notices: list[str] = []
    for path in sorted(set(folder.iterdir()) - set(read)):
        name, suffix = path.name.lower(), path.suffix.lower()
        stem = name.partition(".")[0]
        is_beside = any(
            path.stem.lower() in (each.stem.lower(), each.name.lower()) for each in read
        )
        if is_beside and _COMPANIONS.fullmatch(name):
            continue
        if suffix in (*TABLE_SUFFIXES, ".toml") or (stem in wanted and suffix):
            near = ["settings"] if suffix == ".toml" else difflib.get_close_matches(stem, wanted, 1)
            endings = {each: suffix if suffix in wanted[each] else wanted[each][0] for each in near}
            hints = [msg("Should it be {file}?", each + end) for each, end in endings.items()]
            stray = warning("{file} is not named after a table, and was not read.", path.name)
            if stem in wanted or suffix == ".toml":
                stray = warning("{file} was not read.", path.name)
            notices.append(joined(" ", [stray, *hints]))
    return notices
