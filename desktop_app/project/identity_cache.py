"""Caches keyed by the identity of a project's parts, which are never changed in place."""

import weakref
from collections import deque
from collections.abc import Callable
from functools import wraps
from typing import Generic, ParamSpec, TypeVar

import pandas as pd

P = ParamSpec("P")
Answer = TypeVar("Answer")


def once_per_frame(work: Callable[P, Answer]) -> Callable[P, Answer]:
    """Frames are told apart by identity, and other arguments, all positional, by their value.

    The answer must not hold on to the frames, or they would live for ever.
    """
    known: dict[tuple[object, ...], tuple[Answer, list[object]]] = {}

    @wraps(work)
    def recalled(*arguments: P.args, **named: P.kwargs) -> Answer:
        assert not named
        key = tuple(id(each) if isinstance(each, pd.DataFrame) else each for each in arguments)
        if key not in known:
            frames = [each for each in arguments if isinstance(each, pd.DataFrame)]
            watches: list[object] = [weakref.ref(f, lambda _: known.pop(key, None)) for f in frames]
            known[key] = work(*arguments, **named), watches
        return known[key][0]

    return recalled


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
