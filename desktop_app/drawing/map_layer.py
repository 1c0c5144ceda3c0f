"""The plugin that is a layer of the map. Free of Qt, so that any command can register one."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from desktop_app.registry import Plugin


@dataclass(frozen=True, kw_only=True)
class MapLayer(Plugin):
    """What the map draws of one thing, and the legend says of it.

    `paint` has a function of a `Painting` for each of its places in the drawing order, the lowest
    first. `legend` is given a `Key`, and yields its entries; they are listed as registered.
    """

    group: str  # the legend's heading above it
    paint: Mapping[int, Callable[[Any], object]]
    legend: Callable[[Any], Iterable[Any]]
    switch: str = ""  # its name among the hidden layers, if that is not its id
