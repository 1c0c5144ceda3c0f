"""Settings that are chosen from a list which depends on the project, rather than typed."""

from typing import Any, get_args

import pandas as pd
from pydantic import BaseModel

from desktop_app.i18n import LANGUAGES, tr
from desktop_app.project.project import Project
from desktop_app.project.saved_plan import SavedPlan
from desktop_app.window.state.session import Session
from desktop_app.window.widgets.forms import UNCHOSEN, Picks
from desktop_app.workflow.settings import for_chosen_model
from resources.messages import msg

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


def plan_label(session: Session, saved: SavedPlan) -> str:
    """A plan that has no name of its own is its model's latest, and the next solve replaces it."""
    labels = {model.id: model.label for model in session.registry.models}
    return tr(msg("Latest: {labels}", labels[saved.name])) if saved.name in labels else saved.name


def picks_for(declared: type[BaseModel], session: Session) -> Picks:
    project, picks = session.project, {}
    for key, info in declared.model_fields.items():
        if key == "country":
            picks[key] = _countries(get_args(info.annotation))
        elif key in ("building_class", "site_class"):
            picks[key] = {tr(label): letter for letter, label in _BUILDINGS.items()}
        elif key == "language":
            picks[key] = {name: code for code, name in LANGUAGES.items()}
        elif key in ("scenario", "add_to"):
            rows = project.table("scenarios")[["id", "name"]].to_numpy()
            picks[key] = {name or id: id for id, name in rows}
        elif key == "weight" and info.annotation is str:
            picks[key] = _weights(project)
        elif key == "plan" or key.endswith("_plan"):
            extras = [e for e in (info.default, *(info.examples or ())) if isinstance(e, str)]
            picks[key] = {tr(_PLANS.get(each, each)): each for each in extras} | {
                plan_label(session, saved): saved.name for saved in reversed(project.plans)
            }
    return picks


def _countries(known: tuple[str, ...]) -> dict[str, Any]:
    named = {tr(each).title(): each for each in known if each != "default"}
    # The default gives almost no casualties, so it must not be taken unawares.
    return {tr(msg("Choose one")): UNCHOSEN, **named, tr(msg("Other (very low rates)")): "default"}


def _weights(project: Project) -> dict[str, Any]:
    """Casualties, population, and each of the areas' own columns that is full of numbers."""
    areas, usual = (
        project.table("areas"),
        {"casualties": msg("Casualties"), "population": msg("Population")},
    )
    own = [
        column
        for column in areas.columns.difference([*usual, *_NOT_WEIGHTS], sort=False)
        if len(areas) and pd.to_numeric(areas[column], errors="coerce").notna().all()
    ]
    # One that is set but has since gone stays on show, so that the form does not say otherwise.
    chosen = for_chosen_model(project).get("weight")
    own += [str(chosen)] if chosen and chosen not in usual else []
    return {tr(label): key for key, label in usual.items()} | {column: column for column in own}
