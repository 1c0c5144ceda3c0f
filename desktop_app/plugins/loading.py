"""Finding third-party plugins: by entry point and in the user's folder, never through a project."""

import pickle
import pkgutil
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import redirect_stdout
from functools import partial
from importlib import import_module, invalidate_caches
from importlib.metadata import entry_points
from typing import Any

from desktop_app.plugins import installed
from desktop_app.plugins.fields import fields_of
from desktop_app.plugins.kinds import Exporter, Importer, Plugin
from desktop_app.project.folders import user_folder
from desktop_app.project.store import own_layers
from desktop_app.project.tables import TABLES
from desktop_app.registry import Registry
from resources.messages import msg, warning
from solver.core.model import Model
from solver.core.settings import Settings


def add_third_party(registry: Registry) -> None:
    """Each source is added whole, or else not at all and named in `registry.problems`."""
    for source, load in _sources():
        try:
            # Standard output may be JSON that a script is reading.
            with redirect_stdout(sys.stderr):
                plugins = list(load().PLUGINS)
            trial = registry.copy()
            for plugin in plugins:
                _check(plugin, trial)
                trial.add(plugin)
        except (Exception, SystemExit) as error:
            kind = type(error).__name__
            problem = warning(
                "The plugin {source} was not loaded ({kind}: {error}).", source, kind, error
            )
            registry.problems.append(problem)
        else:
            for plugin in plugins:
                registry.add(plugin)
    TABLES.update({table.name: table for table in registry.tables})


def _sources() -> Iterator[tuple[str, Callable[[], Any]]]:
    for entry in sorted(
        entry_points(group=installed.ENTRY_POINT_GROUP), key=lambda entry: entry.name
    ):
        yield f"{entry.name} = {entry.value}", entry.load
    folder = user_folder("plugins")
    installed.__path__ = [str(folder)]
    invalidate_caches()
    names = [module.name for module in pkgutil.iter_modules(installed.__path__)]
    for name in names:
        if not name.startswith("_"):
            yield str(folder / name), partial(import_module, f"{installed.__name__}.{name}")
    # Such as "shelters.v2.py", which Python would pass over without a word.
    for path in sorted(folder.glob("[!._]*.py")):
        if path.stem not in names:
            yield str(path), _refuse_name


def _refuse_name() -> None:
    raise ValueError(msg("its name may hold no dot but that of .py"))


def _check(plugin: object, registry: Registry) -> None:
    if not isinstance(plugin, Plugin | Model):
        raise TypeError(f"PLUGINS holds {plugin!r}, which desktop_app.api did not make")
    if not re.fullmatch(r"\w[\w-]*", plugin.id):
        raise ValueError(msg("the id {id} must be letters, digits and dashes", repr(plugin.id)))
    known = TABLES | {table.name: table for table in registry.tables}
    reserved = {"reliefplan", *own_layers(), *(each.id for each in registry.all(Importer))} - {
        *known
    }
    for table in plugin.tables:
        if table.name in reserved or known.get(table.name, table) != table:
            raise ValueError(msg("there is already a table or layer called {name}", table.name))
    settings: type[Settings] = plugin.settings
    fields_of(settings)
    settings()
    if isinstance(plugin, Model):
        try:
            pickle.dumps(plugin)
        except (pickle.PicklingError, AttributeError) as error:
            raise TypeError("rules and settings must be defined at the top of a module") from error
    if isinstance(plugin, Exporter):
        taken = {suffix for each in registry.all(Exporter) for suffix in each.suffixes}
        if both := taken.intersection(plugin.suffixes):
            raise ValueError(msg("another exporter already writes {ending} files", min(both)))
