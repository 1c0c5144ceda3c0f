"""Everything that scripts and plugins may import. docs/plugins.md describes it.

These names and their signatures are a permanent promise: add to them, never change one.

Each is loaded when it is first asked for. So a plugin's tables can be declared before the rest of
the app exists, and the solver's process loads no more than a model's rules use.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from desktop_app.api._models import assignment_model, site_model
    from desktop_app.api._plugins import Findings, analysis, exporter, generator, importer, map_tool
    from desktop_app.api._presentation import Page, chapter, handout, layer
    from desktop_app.api._scripting import Plan, Project
    from desktop_app.api._tables import column, people_table, site_table
    from desktop_app.api._text import listed, msg, place, warning
    from geo.errors import InputError
    from solver.core.assignment import Assignment
    from solver.core.choice import Choice, SiteSettings
    from solver.core.errors import SolveError
    from solver.core.settings import Settings, setting

_HOMES = {
    "desktop_app.api._models": "assignment_model site_model",
    "desktop_app.api._plugins": "Findings analysis exporter generator importer map_tool",
    "desktop_app.api._presentation": "Page chapter handout layer",
    "desktop_app.api._scripting": "Plan Project",
    "desktop_app.api._tables": "column people_table site_table",
    "desktop_app.api._text": "listed msg place warning",
    "geo.errors": "InputError",
    "solver.core.assignment": "Assignment",
    "solver.core.choice": "Choice SiteSettings",
    "solver.core.errors": "SolveError",
    "solver.core.settings": "Settings setting",
}

__all__ = [
    "Assignment", "Choice", "Findings", "InputError", "Page", "Plan", "Project", "Settings",
    "SiteSettings", "SolveError", "analysis", "assignment_model", "chapter", "column", "exporter",
    "generator", "handout", "importer", "layer", "listed", "map_tool", "msg", "people_table",
    "place", "setting", "site_model", "site_table", "warning",
]  # fmt: skip

if not TYPE_CHECKING:  # or a misspelt name would pass the type check

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names.split():
                return globals().setdefault(name, getattr(import_module(home), name))
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
