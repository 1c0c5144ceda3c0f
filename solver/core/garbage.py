"""Pausing the garbage collector."""

import contextlib
import gc
from collections.abc import Iterator

_MANY = 500_000  # new objects


@contextlib.contextmanager
def collection_paused() -> Iterator[None]:
    """For work that makes millions of objects and no cycles, which collecting would only scan."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            if gc.get_count()[0] > _MANY:  # this makes them old without scanning them
                gc.freeze()
                gc.unfreeze()
            gc.enable()
