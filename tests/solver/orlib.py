"""OR-Library's location problems, as tables and settings of the public models."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.sparse.csgraph import shortest_path

from solver.core.problem import Leg, Problem, Travel
from tests.shared_data import shared_file
from tests.solver.cases import frame


@dataclass
class Instance:
    model: str
    settings: dict
    minutes: np.ndarray
    demand: np.ndarray
    capacity: np.ndarray | float = np.nan
    opening_cost: np.ndarray | float = 0.0

    def tables(self):
        areas, sites = self.minutes.shape
        return {
            "areas": pd.DataFrame({"id": [f"A{n}" for n in range(areas)]}).assign(
                casualties=self.demand
            ),
            "relief_centers": pd.DataFrame({"id": [f"R{n}" for n in range(sites)]}).assign(
                capacity=self.capacity, opening_cost=self.opening_cost
            ),
        }

    def problem(self):
        travel = Travel(np.ones_like(self.minutes), self.minutes)
        tables = {name: frame(name, rows) for name, rows in self.tables().items()}
        return Problem(tables, {Leg("areas", "relief_centers"): travel})


def optima():
    rows = pd.read_csv(shared_file("data/orlib/optima.csv"))
    return dict(zip(rows["name"], rows["optimum"], strict=True))


def instance(name):
    numbers = np.array(shared_file(f"data/orlib/{name}.txt").read_text("ascii").split(), float)
    if name.startswith("pmedcap"):
        return _capacitated_median(numbers)
    return _median(numbers) if name.startswith("pmed") else _warehouses(numbers)


def _median(numbers):
    nodes, _, most = numbers[:3].astype(int).tolist()
    edges = np.zeros((nodes, nodes))
    for one, other, length in numbers[3:].astype(int).reshape(-1, 3):  # the last repeat counts
        edges[one - 1, other - 1] = edges[other - 1, one - 1] = length
    return Instance("p-median", {"max_sites": most}, shortest_path(edges), np.ones(nodes))


def _capacitated_median(numbers):
    _, x, y, demand = numbers[5:].reshape(-1, 4).T
    distance = np.floor(np.hypot(x - x[:, None], y - y[:, None]))
    settings = {"max_sites": int(numbers[3]), "capacitated": True, "single_source": True}
    # Its costs are per client, and the models' are per person.
    return Instance("p-median", settings, distance / demand[:, None], demand, numbers[4])


def _warehouses(numbers):
    sites = int(numbers[0])
    capacity, cost = numbers[2 : 2 + 2 * sites].reshape(-1, 2).T
    clients = numbers[2 + 2 * sites :].reshape(-1, sites + 1)
    minutes = clients[:, 1:] / clients[:, :1]
    return Instance("fixed-charge", {"capacitated": True}, minutes, clients[:, 0], capacity, cost)
