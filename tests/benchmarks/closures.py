"""Times Coquimbo's trips under sampled disasters, beside building the network for each.

python -m tests.benchmarks.closures
"""

import time
from collections import defaultdict

import numpy as np

from desktop_app.builtin import standard_registry
from desktop_app.hazards.sampling import DisasterSampler
from desktop_app.workflow.inputs.examples import open_example
from desktop_app.workflow.settings import resolve
from desktop_app.workflow.travel.times import TravelTimes
from geo.progress import silent


def main():
    project = open_example("coquimbo")
    setup = resolve(project.settings, standard_registry())
    legs = setup.model.legs(setup.settings, set(project.tables))
    sampler = DisasterSampler(project)
    start = time.process_time()
    TravelTimes(sampler.draw(0), legs, setup.travel, silent)
    first = time.process_time() - start
    seconds = defaultdict(list)
    for seed in range(1, 61):
        start = time.process_time()
        drawn = sampler.draw(seed)
        middle = time.process_time()
        TravelTimes(drawn, legs, setup.travel, silent)
        id = drawn.table("scenarios")["id"][0]
        seconds[id].append((middle - start, time.process_time() - middle))
    print(f"First draw, which builds the network: {first * 1000:.0f} ms of CPU")
    for id, times in seconds.items():
        drawing, timing = np.median(times, axis=0)
        print(
            f"{id}: draw {drawing * 1000:.0f} ms, re-time {timing * 1000:.0f} ms, "
            f"{first / (drawing + timing):.0f} times quicker than the first"
        )


if __name__ == "__main__":
    main()
