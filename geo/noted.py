"""A result that comes with things the user should be told."""

from typing import NamedTuple

from geopandas import GeoDataFrame

from resources.messages import Message


class Noted(NamedTuple):
    """A layer, and what the user should be told about it."""

    rows: GeoDataFrame
    notices: tuple[Message, ...] = ()
