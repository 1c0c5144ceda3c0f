"""The plugins that ship with the product. They register as any other would."""

from pkgutil import resolve_name

from desktop_app.builtin import (
    advice,
    analyses,
    chapters,
    exporters,
    generators,
    hazards,
    importers,
    layers,
    map_tools,
    starters,
)
from desktop_app.plugins.kinds import Importer
from desktop_app.plugins.loading import add_third_party
from desktop_app.registry import Registry
from solver.models import BUILT_IN


def standard_registry() -> Registry:
    """The built-in plugins, and then the user's."""
    registry = built_in_registry()
    add_third_party(registry)
    known = {importer.id for importer in registry.all(Importer)}
    for table in {each.name: each for each in registry.tables if each.name not in known}.values():
        registry.add(importers.of_table(table))
        if table.has_geometry:
            registry.add(map_tools.of_table(table))
    return registry


def built_in_registry() -> Registry:
    registry = Registry(standard_registry)
    for model in BUILT_IN:
        registry.add(model)
    modules = importers, generators, hazards, starters, map_tools, advice, analyses, exporters
    for module in (*modules, layers, chapters):
        for plugin in module.PLUGINS:
            registry.add(plugin)
    # By name, as other people's are: it is written against the API, which lies above this package.
    for plugin in resolve_name("desktop_app.shelters.plugin:PLUGINS"):
        registry.add(plugin)
    return registry
