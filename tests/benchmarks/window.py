"""Times the window on Porto's roads, with 2,000 places and a plan shown.

    python -m tests.benchmarks.window [--project FILE.gpkg] [PART ...]

The parts are drawing, start and jobs. The project is made first, or read from FILE if that is
there. Beside each time stands the CPU time of the thread that did the work, which other programs
disturb less. Set QT_SCALE_FACTOR=2 for a high-DPI screen.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pandas as pd
import shapely
from PySide6.QtCore import QEventLoop, QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QColor, QImage, QPainter, QPen, QPolygonF, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog

from desktop_app.builtin import standard_registry
from desktop_app.drawing.qt import application
from desktop_app.drawing.viewport import to_world
from desktop_app.project import store
from desktop_app.project.project import Project
from desktop_app.project.tables import TABLES, conform
from desktop_app.window.shell import application as shell
from desktop_app.window.shell import interpreter
from desktop_app.workflow.inputs.city import import_roads
from desktop_app.workflow.plans.planning import make_plan
from tests.shared_data import SHARED

FRAME_MS, REDRAW_MS, START_MS, BLOCKED_MS = 33, 300, 2000, 100
PLACES = {
    "areas": (1600, {"casualties": 4}),
    "transfer_points": (40, {"capacity": 300, "helicopter_capacity": 10}),
    "hospitals": (20, {"capacity": 70}),
    "relief_centers": (340, {"capacity": 60}),
}
ZOOMS = (1, 2, 4, 8, 16, 48)
# Prints when the window was first painted, and when it was built, with the longest stall
# between the two. Each is on the clock, and then in CPU time.
STARTER = """
import os, sys, time
from desktop_app.cli.main import main
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QMainWindow
ticks = []
def tick():
    ticks.append((time.time(), time.thread_time()))
def leave(*_):
    tick()
    stalls = [max(b[n] - a[n] for a, b in zip(ticks, ticks[1:])) for n in (0, 1)]
    print(*ticks[0], time.time(), time.process_time(), *stalls, flush=True)
    os._exit(0)
def painted(window, event):
    if not ticks:
        tick()
        timer = QTimer(window, interval=1, timerType=Qt.TimerType.PreciseTimer)
        timer.timeout.connect(leave if sys.argv[1] == "bare" else tick)
        timer.start()
QMainWindow.paintEvent = painted
if sys.argv[1] == "bare":
    app, window = QApplication([]), QMainWindow()
    window.show()
    app.exec()
from desktop_app.window.shell.main_window import MainWindow
MainWindow.begin = leave
main([])
"""


def porto(registry):
    """Places on random roads. The areas are the land nearest to their point."""
    project = import_roads(Project(title="Porto"), SHARED / "data/osm/porto.osm.pbf").project
    streets = project.roads[project.roads["highway"] == "residential"]
    corners = np.unique(shapely.get_coordinates(streets.geometry), axis=0)
    random = np.random.default_rng(1)
    for name, (count, columns) in PLACES.items():
        shapes = shapely.points(random.choice(corners, count, replace=False))
        if name == "areas":
            cells = shapely.voronoi_polygons(shapely.multipoints(shapes), ordered=True)
            shapes = shapely.intersection(shapely.get_parts(cells), shapely.buffer(shapes, 0.006))
        ids = [f"{TABLES[name].id_prefix}{n + 1}" for n in range(count)]
        rows = pd.DataFrame({"id": ids, "name": [f"Place {id}" for id in ids], **columns})
        project = project.with_table(name, conform(rows.assign(geometry=shapes), TABLES[name]))
    project = replace(project, settings={"gap": 0.05, "time_limit": 40})
    return project.with_plan(make_plan(project, registry).saved)


class Report:
    def __init__(self):
        self.missed = []

    def line(self, name, ms, cpu_ms, target, beside=""):
        verdict = "ok" if ms < target else "MISSED"
        print(f"{name:<32}{ms:6.0f} ms (CPU {cpu_ms:4.0f})  under {target:<5}{verdict:<7}{beside}")
        self.missed += [] if ms < target else [name]


def timed(work):
    """Milliseconds on the clock, and of this thread's CPU."""
    wall, cpu = time.perf_counter(), time.thread_time()
    work()
    return 1000 * (time.perf_counter() - wall), 1000 * (time.thread_time() - cpu)


def wait_until(is_done):
    loop, timer = QEventLoop(), QTimer(interval=5)
    timer.timeout.connect(lambda: is_done() and loop.quit())
    timer.start()
    loop.exec()


def road_by_road(canvas):
    """The baseline: roads alone, each with its own call, and nothing kept between frames."""
    ratio = canvas.devicePixelRatioF()
    image = QImage(canvas.size() * ratio, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(ratio)
    image.fill(QColor("white"))
    lonlat, road = shapely.get_coordinates(canvas.scene.project.roads.geometry, return_index=True)
    pixels = canvas.viewport.pixels(to_world(lonlat))
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(QColor("grey"), 1))
        for points in np.split(pixels, np.flatnonzero(np.diff(road)) + 1):
            painter.drawPolyline(QPolygonF([QPointF(x, y) for x, y in points.tolist()]))


def frames(canvas, moves):
    """Each move with its repaint, 60 a second, while sharp pictures are made in the background."""
    times = []
    for move in moves:
        due = time.perf_counter() + 1 / 60
        times.append(timed(lambda move=move: (move(), QApplication.processEvents())))
        time.sleep(max(due - time.perf_counter(), 0))
    wait_until(lambda: canvas.renderer.is_idle)
    return np.percentile(times, 95, axis=0)


def pans(canvas):
    middle, button = canvas.rect().center(), Qt.MouseButton.MiddleButton
    yield lambda: QTest.mousePress(canvas, button, pos=middle)
    for turn in np.linspace(0, 4 * np.pi, 240):
        to = middle + QPoint(round(250 * np.sin(turn)), round(150 * np.sin(2 * turn)))
        yield lambda to=to: QTest.mouseMove(canvas, to)
    yield lambda: QTest.mouseRelease(canvas, button, pos=middle)


def zooms(canvas):
    for notch in ([30] * 60 + [-30] * 60) * 2:
        wheel = QWheelEvent(
            *(QPointF(canvas.rect().center()), QPointF(), QPoint(), QPoint(0, notch)),
            *(Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier),
            *(Qt.ScrollPhase.NoScrollPhase, False),
        )
        yield lambda wheel=wheel: QApplication.sendEvent(canvas, wheel)


def drawing(window, path, report):
    canvas = window.canvas
    window.session.open(store.load(path), None)
    first, _ = timed(lambda: wait_until(lambda: canvas.renderer.is_idle))
    scene = canvas.scene
    print(
        f"{len(scene.project.roads):,} road links, {len(scene.places):,} places and "
        f"{len(scene.results.plan.flows):,} flows on a map of {canvas.width()} x {canvas.height()} "
        f"at {canvas.devicePixelRatioF():g}x. The first picture took {first:.0f} ms."
    )
    plain = min(timed(lambda: road_by_road(canvas))[0] for _ in range(2))
    print(f"Baseline, each road with its own call: {plain:.0f} ms")
    busiest = canvas.viewport.centred(np.median(scene.world, axis=0))
    middle = canvas.width() / 2, canvas.height() / 2
    for name, moves, zoom in (("Pan", pans, 3), ("Zoom", zooms, 1)):
        canvas.look_at(busiest.zoomed(zoom, *middle))
        wait_until(lambda: canvas.renderer.is_idle)
        ms, cpu = frames(canvas, moves(canvas))
        report.line(f"{name} frame, 95th percentile", ms, cpu, FRAME_MS, f"{plain / ms:.0f}x")
    for zoom in ZOOMS:
        times = []
        for _ in range(3):
            canvas.look_at(busiest.zoomed(zoom, *middle))
            others = time.process_time() - time.thread_time()
            ms, _ = timed(lambda: wait_until(lambda: canvas.renderer.is_idle))
            times.append((ms, 1000 * (time.process_time() - time.thread_time() - others)))
        ms, cpu = np.median(times, axis=0)
        report.line(f"Sharp redraw, zoomed {zoom}x", ms, cpu, REDRAW_MS, f"{plain / ms:.1f}x")


def start(window, path, report):
    def run(what):
        began = time.time()
        ran = subprocess.run([sys.executable, "-c", STARTER, what], capture_output=True, check=True)
        seconds = np.array(ran.stdout.split(), float).reshape(3, 2)
        seconds[:2, 0] -= began
        return 1000 * seconds

    bare = run("bare")[0, 0]
    appears, built, stall = np.max([run("own") for _ in range(3)], axis=0)
    report.line("Window appears, worst of 3", *appears, START_MS, f"an empty one: {bare:.0f} ms")
    report.line("Longest stall: loading", *stall, BLOCKED_MS, f"done at {built[0]:.0f} ms")


def longest_stall(window, begin):
    """The longest wait of a timer, from a job's start until its result is on the map."""
    ticks, timer = [], QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(lambda: ticks.append((time.perf_counter(), time.thread_time())))
    timer.start()
    wait_until(lambda: len(ticks) > 1)
    begin()
    wait_until(lambda: not (window.files.job or window.solving.job))
    wait_until(lambda: window.plan_panel.readiness.check.is_idle)
    wait_until(lambda: window.canvas.renderer.is_idle)
    count = len(ticks)
    wait_until(lambda: len(ticks) > count + 20)
    return 1000 * np.diff(ticks, axis=0).max(axis=0)


def jobs(window, path, report):
    idle, _ = longest_stall(window, lambda: wait_until(lambda: True))
    print(f"Baseline, the longest stall with no job: {idle:.0f} ms")
    with tempfile.TemporaryDirectory() as folder:

        def saving(action, name):
            with patch.object(QFileDialog, "getSaveFileName", lambda *_: (f"{folder}/{name}", "")):
                window.menus.actions[action].trigger()
                if asking := QApplication.activeModalWidget() if action == "export:pdf" else None:
                    asking.ok_button.click()

        for name, begin in {
            "open": lambda: window.files.open(path),
            "solve": window.solve,
            "save": lambda: saving("save_as", "city.gpkg"),
            "export PDF": lambda: saving("export:pdf", "plan.pdf"),
            "export GeoJSON": lambda: saving("export:geojson", "plan.geojson"),
        }.items():
            report.line(f"Longest stall: {name}", *longest_stall(window, begin), BLOCKED_MS)
        print(f"Wrote {', '.join(sorted(file.name for file in Path(folder).glob('[cp]*')))}")
        window.autosave.release_file()


def started_window():
    """Through the same steps as the product's own start."""
    app = application(needs_screen=False)
    interpreter.prioritise_gui_thread(app)
    windows = shell.WindowManager(app)
    windows.load(standard_registry, None)
    wait_until(lambda: windows.current.is_built)
    return windows.current


def main():
    parts = {part.__name__: part for part in (drawing, start, jobs)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=list(parts))
    parser.add_argument("--project", type=Path)
    arguments, report = parser.parse_args(), Report()
    with tempfile.TemporaryDirectory() as home:
        os.environ["RELIEFPLAN_HOME"] = home
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
        registry, path = standard_registry(), arguments.project or Path(home, "porto.gpkg")
        if not path.exists():
            store.save(porto(registry), path)
        window = started_window()
        window.resize(1920, 1040)
        for part in arguments.parts:
            parts[part](window, path, report)
        window.session.history.setClean()
        window.close()
    if report.missed:
        sys.exit(f"Missed: {'; '.join(report.missed)}")


if __name__ == "__main__":
    main()
