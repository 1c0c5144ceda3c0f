"""Where plugins of every kind register and are looked up."""

from typing import TypeVar

from desktop_app.plugins.kinds import Plugin
from geo.errors import InputError
from resources.messages import joined, msg
from solver.core.model import Model

Kind = TypeVar("Kind", bound=Plugin | Model)


class Registry:
    def __init__(self) -> None:
        self._plugins: list[Plugin | Model] = []
        self.problems: list[str] = []  # plugins that could not be loaded

    def add(self, plugin: Plugin | Model) -> None:
        kind = Model if isinstance(plugin, Model) else type(plugin)
        if any(isinstance(other, kind) and other.id == plugin.id for other in self._plugins):
            raise ValueError(msg("Two plugins of one kind have the id {id}.", repr(plugin.id)))
        self._plugins.append(plugin)

    def copy(self) -> "Registry":
        twin = Registry()
        twin._plugins, twin.problems = list(self._plugins), list(self.problems)
        return twin

    def all(self, kind: type[Kind]) -> list[Kind]:
        """The plugins of one kind, in the order they registered."""
        return [plugin for plugin in self._plugins if isinstance(plugin, kind)]

    def get(self, kind: type[Kind], id: str, noun: str) -> Kind:
        known = {plugin.id: plugin for plugin in self.all(kind)}
        if id not in known:
            raise InputError(
                'There is no {noun} "{id}". Choose from: {known}.', noun, id, joined(", ", known)
            )
        return known[id]

    @property
    def models(self) -> list[Model]:
        return [plugin for plugin in self._plugins if isinstance(plugin, Model)]

    def model(self, id: str) -> Model:
        return self.get(Model, id, "model")  # type: ignore[type-abstract]
