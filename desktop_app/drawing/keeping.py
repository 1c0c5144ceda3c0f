"""A cache by identity, which keeps slow preparations from one scene to the next."""

from collections import deque
from collections.abc import Callable
from typing import Generic, TypeVar

Made = TypeVar("Made")


class IdentityCache(Generic[Made]):
    """The last few things made, each known by the very object that it was made from.

    A project's parts are never changed in place, and frames cannot be hashed.
    """

    def __init__(self, how_many: int = 2) -> None:
        self._made: deque[tuple[object, object, Made]] = deque(maxlen=how_many)

    def get(self, source: object, make: Callable[[], Made], variant: object = None) -> Made:
        for kept_source, kept_variant, made in tuple(self._made):  # another thread may append
            if kept_source is source and kept_variant == variant:
                return made
        made = make()
        self._made.append((source, variant, made))
        return made
