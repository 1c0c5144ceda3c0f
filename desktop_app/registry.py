"""Where plugins of every kind register and are looked up."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from geo.errors import InputError
from resources.messages import declare, msg
from solver.core.model import Model
from solver.core.settings import Settings
from solver.tables.schema import Table


@dataclass(frozen=True, kw_only=True)
class Plugin:
    """What every kind of plugin but a model declares. Its label and help are message ids."""

    id: str
    label: str
    help: str = ""
    settings: type[Settings] = Settings
    tables: tuple[Table, ...] = ()  # those that it brings with it

    def __post_init__(self) -> None:
        declare(self, "label", "help")


Kind = TypeVar("Kind", bound=Plugin | Model)


class Registry:
    """The plugins of one process, in the order they registered."""

    def __init__(self, make: Callable[[], "Registry"] | None = None) -> None:
        self._make = make
        self._plugins: list[Plugin | Model] = []
        self.problems: list[str] = []  # plugins that could not be loaded

    def __reduce__(self) -> str | tuple[Any, ...]:
        """Some plugins hold functions that do not pickle, so a child process `make`s its own."""
        return (self._make, ()) if self._make else super().__reduce__()

    def add(self, plugin: Plugin | Model) -> None:
        kind = Model if isinstance(plugin, Model) else type(plugin)
        if any(isinstance(other, kind) and other.id == plugin.id for other in self._plugins):
            raise ValueError(msg("Two plugins of one kind have the id '{id}'.", plugin.id))
        self._plugins.append(plugin)

    def copy(self) -> "Registry":
        twin = Registry(self._make)
        twin._plugins, twin.problems = list(self._plugins), list(self.problems)
        return twin

    def all(self, kind: type[Kind]) -> list[Kind]:
        return [plugin for plugin in self._plugins if isinstance(plugin, kind)]

    def get(self, kind: type[Kind], id: str, noun: str) -> Kind:
        """Raises InputError, which calls the kind by `noun` and lists the ids that there are."""
        known = {plugin.id: plugin for plugin in self.all(kind)}
        if id not in known:
            raise InputError('There is no {noun} "{id}". Choose from: {ids}.', noun, id, [*known])
        return known[id]

    @property
    def tables(self) -> list[Table]:
        return [table for plugin in self._plugins for table in plugin.tables]

    @property
    def models(self) -> list[Model]:
        return [plugin for plugin in self._plugins if isinstance(plugin, Model)]

    def model(self, id: str) -> Model:
        return self.get(Model, id, msg("model"))  # type: ignore[type-abstract]
