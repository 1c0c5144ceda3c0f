"""What a whole command costs, from the start of its process to the end."""

import os
import subprocess
import sys
import time
from typing import NamedTuple

from tests.benchmarks.memory import PeakMemory

RELIEFPLAN = (sys.executable, "-m", "desktop_app.cli")


class Cost(NamedTuple):
    wall: float
    cpu: float  # 0 on Windows, which does not count a child's
    gigabytes: float = 0.0

    def __str__(self):
        return f"{self.wall:.2f} s ({self.cpu:.2f} CPU)"

    def over(self, other):
        by_cpu = f" ({self.cpu / other.cpu:.1f} by CPU)" if other.cpu else ""
        return f"{self.wall / other.wall:.1f}{by_cpu}"


def timed(*command):
    wall, cpu = time.perf_counter(), _children_s()
    with (
        subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process,
        PeakMemory(process.pid) as memory,
    ):
        _, errors = process.communicate()
        wall = time.perf_counter() - wall
    if process.returncode:
        raise RuntimeError(errors.decode(errors="replace"))
    return Cost(wall, _children_s() - cpu, memory.gigabytes)


def _children_s():
    times = os.times()
    return times.children_user + times.children_system
