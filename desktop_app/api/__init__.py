"""Everything that scripts and plugins may import. docs/plugins.md describes it.

These names and their signatures are a permanent promise: add to them, never change one.
"""

from desktop_app.api._plugins import analysis, exporter, importer, map_tool, site_model, site_table
from desktop_app.api._presentation import chapter, layer
from desktop_app.api._scripting import Plan, Project
from geo.errors import InputError
from solver.core.choice import Choice, SiteSettings
from solver.core.errors import SolveError
from solver.core.settings import Settings, setting

__all__ = [
    "Choice",
    "InputError",
    "Plan",
    "Project",
    "Settings",
    "SiteSettings",
    "SolveError",
    "analysis",
    "chapter",
    "exporter",
    "importer",
    "layer",
    "map_tool",
    "setting",
    "site_model",
    "site_table",
]
