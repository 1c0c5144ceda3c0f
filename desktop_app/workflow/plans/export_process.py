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
from solver.processes.supervision import child_doing

Write = Callable[[Results, Path], None]
_LINKS_AT_ONCE = 2000


def write_apart(write: Write, results: Results, path: Path, tick: Callable[[], None]) -> None:
    """`tick` is called often. Whatever it raises ends the process, and propagates."""
    roads, slices = results.project.roads, []
    rest = replace(results, project=replace(results.project, roads=None))
    # In slices, because pickling holds the interpreter too.
    if roads is not None:
        for start in range(0, len(roads), _LINKS_AT_ONCE):
            tick()
            slices.append(pickle.dumps(roads.iloc[start : start + _LINKS_AT_ONCE]))
    with child_doing(partial(_rejoin_and_write, write, rest, slices, language(), path)) as child:
        while not (messages := child.arrived()):
            tick()
    kind, failure = messages[0]
    if kind == "lost":
        raise OSError(msg("the program that was writing it crashed"))
    if failure is not None:
        raise failure


def _rejoin_and_write(
    write: Write, rest: Results, slices: list[bytes], code: str, path: Path, _send: object
) -> Exception | None:
    """Returns its failure, because the child would word a raised one as a failed solve."""
    roads = pd.concat(map(pickle.loads, slices)) if slices else None
    try:
        with speaking(code):
            write(replace(rest, project=replace(rest.project, roads=roads)), path)
    except Exception as error:
        return error
    return None
