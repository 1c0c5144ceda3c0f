"""Running an exporter in a process of its own, which can be stopped at any moment.

It also spares the window: Qt holds the interpreter for half a second as it closes a map's page.
"""

import pickle
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import pandas as pd

from desktop_app.i18n import language, speaking
from desktop_app.results.results import Results
from resources.messages import msg
from solver.processes.supervision import ChildCrashed, run_in_child

Write = Callable[[Results, Path], None]
_LINKS_AT_ONCE = 2000


def write_in_child(write: Write, results: Results, path: Path, tick: Callable[[], None]) -> None:
    """Runs `write` in a child. `tick` is called often, and cancels by raising."""
    roads, slices = results.project.roads, []
    rest = replace(results, project=replace(results.project, roads=None))
    # In slices, because pickling holds the interpreter too.
    if roads is not None:
        for start in range(0, len(roads), _LINKS_AT_ONCE):
            tick()
            slices.append(pickle.dumps(roads.iloc[start : start + _LINKS_AT_ONCE]))
    work = partial(_rejoin_and_write, write, rest, slices, language(), path)
    try:
        run_in_child(work, None, lambda _: tick())
    except ChildCrashed:
        raise OSError(msg("the program that was writing it crashed")) from None


def _rejoin_and_write(
    write: Write, rest: Results, slices: list[bytes], code: str, path: Path, _progress: object
) -> None:
    roads = pd.concat(map(pickle.loads, slices)) if slices else None
    with speaking(code):
        write(replace(rest, project=replace(rest.project, roads=roads)), path)
