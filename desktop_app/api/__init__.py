"""Everything that scripts and plugins may import. docs/plugins.md describes it.

These names and their signatures are a permanent promise: add to them, never change one.
"""

from desktop_app.api._plugins import analysis, exporter, importer, map_tool, site_model, site_table
from desktop_app.api._scripting import Plan, Project
from geo.errors import InputError
from solver.core.errors import SolveError
from solver.core.settings import Settings, setting
from solver.models.custom.choice import Choice, SiteSettings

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
    "site_table",
]
