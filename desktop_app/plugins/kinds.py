"""The kinds of plugin, beside `Model`. Each has an id, a label and typed settings."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, NamedTuple

import geopandas as gpd
from shapely.geometry.base import BaseGeometry

from desktop_app.project.project import Change, Project
from desktop_app.project.saved_plan import SavedPlan
from desktop_app.project.study import Findings
from desktop_app.registry import Plugin, Registry
from desktop_app.results.results import Results
from geo.progress import Progress


@dataclass(frozen=True, kw_only=True)
class Importer(Plugin):
    """Brings one file into a project."""

    suffixes: tuple[str, ...]
    run: Callable[[Project, Path, Any, Progress], Change]


@dataclass(frozen=True, kw_only=True)
class Generator(Plugin):
    """Adds to a project from what it already holds."""

    run: Callable[[Project, Any, Progress], Change]


@dataclass(frozen=True)
class Context:
    """What an analysis may look at."""

    project: Project
    results: Results | None  # the latest plan
    registry: Registry
    progress: Progress


class Outcome(NamedTuple):
    """The parts of a Study that an analysis supplies."""

    findings: Findings
    shapes: gpd.GeoDataFrame | None = None  # if it has a map
    plans: tuple[SavedPlan, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Analysis(Plugin):
    """Answers a question about a project or its plan, and changes neither."""

    run: Callable[[Context, Any], Outcome]


@dataclass(frozen=True, kw_only=True)
class MapTool(Plugin):
    """Turns a shape drawn on the map into an edit."""

    draws: Literal["point", "line", "polygon"]
    apply: Callable[[Project, BaseGeometry], Project]
    table: str = ""  # the table that it adds a row to, if any


@dataclass(frozen=True, kw_only=True)
class Exporter(Plugin):
    """Writes a plan to one file."""

    suffixes: tuple[str, ...]
    write: Callable[[Results, Path], None]
