"""Times the playback of the Coquimbo example's `strong` scenario, in the whole window.

    python -m tests.benchmarks.playback [--project FILE.gpkg] [--size WIDTH HEIGHT]

The example is solved first, or read from FILE if that is there. The frames are those that the
playback's own timer brings. Set QT_SCALE_FACTOR=2 for a high-DPI screen.
"""

import argparse
import os
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEvent, QObject

from desktop_app.builtin import standard_registry
from desktop_app.project import store
from desktop_app.results.results import View
from desktop_app.workflow.inputs.examples import open_example
from desktop_app.workflow.plans.planning import make_plan
from tests.benchmarks.window import started_window, timed, wait_until

TARGET_FPS, SECONDS = 30, 4


class Frames(QObject):
    """Notes when a widget is painted: on the clock, and in this thread's CPU time."""

    def __init__(self, widget):
        super().__init__(widget)
        self.times = []
        widget.installEventFilter(self)

    def eventFilter(self, watched, event):
        if event.type() == QEvent.Type.Paint:
            self.times.append((time.perf_counter(), time.thread_time()))
        return False


def redraw_ms(canvas):
    canvas.look_at(canvas.viewport)
    return timed(lambda: wait_until(lambda: canvas.renderer.is_idle))[0]


def watch(window):
    """Prints a line for each zoom and time, and yields its frames a second."""
    canvas, playback, bar = window.canvas, window.playback, window.playback.bar
    playback.play()
    ready, _ = timed(lambda: wait_until(lambda: playback.job.is_idle))
    replay, frames = playback.replay, Frames(playback.sheet)
    print(
        f"{len(replay.fleet)} vehicles and {len(replay.places)} places on a map of "
        f"{canvas.width()} x {canvas.height()} at {canvas.devicePixelRatioF():g}x. "
        f"Ready to play in {ready:.0f} ms."
    )
    city = canvas.viewport
    busiest = city.centred(np.median(canvas.scene.world, axis=0))
    for zoom, hour in ((1, 1), (1, 12), (4, 2), (16, 2)):
        bar.set_playing(False)
        canvas.look_at(busiest.zoomed(zoom, city.width / 2, city.height / 2) if zoom > 1 else city)
        baseline = min(redraw_ms(canvas) for _ in range(3))
        picture = canvas.renderer.latest
        bar.go_to(60 * hour)
        bar.set_playing(True)
        frames.times, until = [], time.perf_counter() + SECONDS
        wait_until(lambda until=until: time.perf_counter() > until)
        assert canvas.renderer.latest is picture, "The map was drawn again."
        gaps, cpu = 1000 * np.diff(frames.times, axis=0).T
        fps = len(frames.times) / SECONDS
        print(
            f"Zoomed {zoom:>2}x, hour {hour:>2}: {fps:.0f} frames a second, 95% within "
            f"{np.percentile(gaps, 95):.0f} ms; CPU {cpu.mean():.1f} ms a frame. "
            f"Redrawing the map takes {baseline:.0f} ms: {baseline / cpu.mean():.0f}x"
        )
        yield fps


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--project", type=Path)
    parser.add_argument("--size", type=int, nargs=2, default=(1920, 1040))
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as home:
        os.environ["RELIEFPLAN_HOME"] = home
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
        path = arguments.project or Path(home, "coquimbo.gpkg")
        if not path.exists():
            example = open_example("coquimbo")
            store.save(example.with_plan(make_plan(example, standard_registry()).saved), path)
        window = started_window()
        window.resize(*arguments.size)
        window.session.open(store.load(path), None)
        window.session.show_view(View("strong"))
        wait_until(lambda: window.plan_panel.readiness.check.is_idle)
        slowest = min(watch(window))
        window.session.history.setClean()
        window.close()
    if slowest < TARGET_FPS:
        sys.exit(f"Missed: {slowest:.0f} frames a second, where {TARGET_FPS} are wanted.")


if __name__ == "__main__":
    main()
