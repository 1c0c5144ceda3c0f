"""Everything that scripts and plugins may import. docs/plugins.md describes it.

These names and their signatures are a permanent promise: add to them, never change one.
"""

from desktop_app.api._plugins import analysis, exporter, importer, map_tool, site_model
from desktop_app.api._scripting import Plan, Project
from geo.errors import InputError
from solver.errors import SolveError
from solver.models.custom.choice import Choice, SiteSettings
from solver.settings import Settings, setting

__all__ = [
    "Choice",
    "InputError",
    "Plan",
    "Project",
    "Settings",
    "SiteSettings",
    "SolveError",
    "analysis",
    "exporter",
    "importer",
    "map_tool",
    "setting",
    "site_model",
]
