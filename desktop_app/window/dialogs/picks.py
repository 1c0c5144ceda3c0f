"""The lists on offer for settings that declare a `widget`. Some depend on the project."""

from collections.abc import Mapping
from functools import cmp_to_key, partial

import pandas as pd
from pydantic import BaseModel
from PySide6.QtCore import QCollator, QLocale

from desktop_app.i18n import LANGUAGES, language, tr
from desktop_app.plugins.fields import Field, fields_of
from desktop_app.project.project import Project
from desktop_app.project.references import labels
from desktop_app.project.tables import site_tables
from desktop_app.window.state.session import Session
from desktop_app.window.widgets.forms import UNCHOSEN, Picks
from desktop_app.workflow.settings import for_chosen_model
from geo.hazards.countries import DEFAULT, Country, countries
from resources.messages import msg

_USUAL_COLUMNS = {"casualties": msg("Casualties"), "population": msg("Population")}
_NOT_WEIGHTS = ("id", "name", "start_lat", "start_lon", "geometry")
_PLANS = {
    "latest": msg("The plan shown"),
    "current-sites": msg("The office's current sites"),
    "nearest-site": msg("Everyone to the nearest site"),
}
_BUILDINGS = {
    "A": msg("A: adobe or rubble stone"),
    "B": msg("B: plain masonry"),
    "C": msg("C: plain concrete"),
    "D": msg("D: moderate seismic design"),
    "E": msg("E: high seismic design"),
    "F": msg("F: the strongest"),
}


def picks_for(declared: type[BaseModel], session: Session) -> Picks:
    """For each setting whose widget is a list, the values on offer and their labels."""
    picks: dict[str, Mapping[str, str]] = {}
    for field in fields_of(declared):
        match field.widget:
            case "country":
                picks[field.key] = _countries()
            case "building_class":
                picks[field.key] = _BUILDINGS
            case "language":
                picks[field.key] = LANGUAGES
            case "scenario":
                picks[field.key] = scenario_names(session.project)
            case "sites":
                picks[field.key] = site_labels(session.project, None)
            case "area_column":
                picks[field.key] = _area_columns(session.project, field)
            case "plan":
                given = field.default, *(declared.model_fields[field.key].examples or ())
                fixed = {each: _PLANS.get(each, each) for each in given if isinstance(each, str)}
                picks[field.key] = fixed | plan_labels(session)
    return picks


def scenario_names(project: Project) -> dict[str, str]:
    """By id."""
    rows = project.table("scenarios")
    return {id: name or id for id, name in zip(rows["id"], rows["name"], strict=True)}


def site_labels(project: Project, table: str | None) -> dict[str, str]:
    """By id: the sites of one kind, or of all."""
    return labels(project, [table] if table else [each.name for each in site_tables()])


def plan_labels(session: Session) -> dict[str, str]:
    """The saved plans by name, newest first. One that bears its model's id is that one's latest."""
    latest = {model.id: msg("Latest: {model}", model.label) for model in session.registry.models}
    return {each.name: latest.get(each.name, each.name) for each in session.project.plans[::-1]}


def _countries() -> dict[str, str]:
    by_name = sorted(
        countries(), key=cmp_to_key(partial(_compare_names, QCollator(QLocale(language()))))
    )
    names = {each.code: each.name for each in by_name}
    # The default gives almost no casualties, so it must not be taken unawares.
    return {UNCHOSEN: msg("Choose one"), **names, DEFAULT.code: DEFAULT.name}


def _compare_names(collator: QCollator, one: Country, other: Country) -> int:
    return collator.compare(tr(one.name), tr(other.name))


def _area_columns(project: Project, field: Field) -> dict[str, str]:
    """Casualties, population, and each of the areas' own columns that is full of numbers."""
    areas = project.table("areas")
    own = [
        column
        for column in areas.columns.difference(list(_NOT_WEIGHTS), sort=False)
        if len(areas) and pd.to_numeric(areas[column], errors="coerce").notna().all()
    ]
    # One that is set but has since gone stays on show, so that the form does not say otherwise.
    own += filter(None, [for_chosen_model(project).get(field.key, field.default)])
    return {column: _USUAL_COLUMNS.get(column, column) for column in (*_USUAL_COLUMNS, *own)}
