"""OR-Library's location problems, and generated ones of the same kinds, as the models' tables."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp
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


def generated(kind, seed):
    """A problem in the numbers of an OR-Library file, so that it is read in the same way."""
    rng = np.random.default_rng(seed)
    if kind == "pmed":
        ring = [(n, n % 60 + 1) for n in range(1, 61)]
        pairs = [*ring, *(rng.choice(60, 2, replace=False) + 1 for _ in range(60))]
        edges = np.column_stack([pairs, rng.integers(1, 100, len(pairs))])
        return _median(np.append([60, len(pairs), 3 + 4 * seed], edges))
    if kind == "pmedcap":
        demand = rng.integers(1, 20, 20)
        clients = np.column_stack([range(20), rng.integers(0, 100, (20, 2)), demand])
        return _capacitated_median(np.append([1, 0, 20, 3, demand.sum() // 2.7], clients))
    demand = rng.integers(10, 200, (30, 1))
    sites = np.column_stack([np.full(10, demand.sum() // 4), rng.integers(1000, 4000, 10)])
    clients = np.hstack([demand, demand * rng.uniform(1, 30, (30, 10)).round(2)])
    return _warehouses(np.concatenate([[10, 30], sites.ravel(), clients.ravel()]))


def textbook_optimum(case):
    """By the usual assignment model, which shares no code with ours: shares x, and open sites y."""
    areas, sites = case.minutes.shape
    each_site = np.eye(sites)

    def rows(x, y, low, high):
        return LinearConstraint(
            sparse.hstack([sparse.csr_array(x), sparse.csr_array(y)]), low, high
        )

    most = case.settings.get("max_sites", sites)
    limits = [
        rows(np.kron(np.eye(areas), np.ones(sites)), (areas, sites), 1, 1),
        rows(sparse.eye(areas * sites), -np.tile(each_site, (areas, 1)), -np.inf, 0),
        rows((1, areas * sites), np.ones((1, sites)), 0, most),
    ]
    if case.settings.get("capacitated"):
        limits.append(rows(np.kron(case.demand, each_site), -each_site * case.capacity, -np.inf, 0))
    cost = np.append(case.minutes * case.demand[:, None], np.ones(sites) * case.opening_cost)
    whole = [case.settings.get("single_source", False)] * (areas * sites) + [True] * sites
    exact = {"mip_rel_gap": 0}
    return milp(cost, constraints=limits, integrality=whole, bounds=Bounds(0, 1), options=exact).fun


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
