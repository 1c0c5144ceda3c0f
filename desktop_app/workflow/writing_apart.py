"""Running an exporter in a process of its own, which can be stopped at any moment.

It also spares the window: Qt holds the interpreter for half a second as it closes a map's page.
"""

import multiprocessing
import os
import pickle
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor, wait
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import pandas as pd
import psutil

from desktop_app.language.translation import language, speaking
from desktop_app.results.results import Results

Write = Callable[[Results, Path], None]
_LINKS_AT_ONCE = 2000
_TICK_SECONDS = 0.05


def write_apart(write: Write, results: Results, path: Path, tick: Callable[[], None]) -> None:
    """`tick` is called often. Whatever it raises ends the process, and propagates."""
    roads, slices = results.project.roads, []
    rest = replace(results, project=replace(results.project, roads=None))
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        started = pool.submit(os.getpid)
        # In slices, because pickling holds the interpreter too.
        for start in range(0, 0 if roads is None else len(roads), _LINKS_AT_ONCE):
            tick()
            slices.append(pickle.dumps(roads.iloc[start : start + _LINKS_AT_ONCE]))
        writer = psutil.Process(started.result())
        written = pool.submit(_rejoin_and_write, write, rest, slices, language(), path)
        try:
            while not wait([written], _TICK_SECONDS).done:
                tick()
        except BaseException:
            with suppress(psutil.NoSuchProcess):
                writer.kill()
            raise
        written.result()


def _rejoin_and_write(
    write: Write, rest: Results, slices: list[bytes], code: str, path: Path
) -> None:
    roads = pd.concat(map(pickle.loads, slices)) if slices else None
    with speaking(code):
        write(replace(rest, project=replace(rest.project, roads=roads)), path)
