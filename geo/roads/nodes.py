"""Barriers and traffic signals, which OSM maps as nodes, carried over to their links."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
import shapely

from geo.osm_tags import unpacked
from geo.roads.tags import ACCESS_CLASSES, MAIN_CLASSES, PATH_CLASSES, packed_rules
from geo.shapes import end_keys, vertex_keys

NODE_KEYS = ("barrier", "highway")
_BARRIER_DEGREES = 1e-5  # about a metre


class RoadNodes:
    """The barriers and signals of one file, by position."""

    def __init__(self) -> None:
        self._signals: list[tuple[float, float]] = []
        self._barriers: dict[tuple[float, float], dict[str, str]] = {}

    def add(self, position: tuple[float, float], tags: Mapping[str, str]) -> None:
        if tags.get("highway") == "traffic_signals":
            self._signals.append(position)
        if kind := tags.get("barrier"):
            # Apart from the road's own tags, which it must not overrule.
            own = {f"barrier:{key}": value for key, value in tags.items()}
            self._barriers[position] = own | {"barrier": kind}

    @property
    def barrier_keys(self) -> np.ndarray:
        return vertex_keys(np.reshape(list(self._barriers), (-1, 2)))

    def signals(self, lines: np.ndarray) -> np.ndarray:
        """How many each line has. One at an end counts half, as the next link has the rest."""
        if not self._signals:
            return np.zeros(len(lines))
        points, line = shapely.get_coordinates(lines, return_index=True)
        is_signal = np.isin(vertex_keys(points), vertex_keys(np.array(self._signals)))
        is_end = np.diff(line, prepend=-1).astype(bool) | np.diff(line, append=-1).astype(bool)
        return np.bincount(line, is_signal * np.where(is_end, 0.5, 1), len(lines))

    def with_barriers(
        self, lines: np.ndarray, tags: pd.DataFrame
    ) -> tuple[np.ndarray, pd.DataFrame]:
        """The last metre before a barrier becomes a link of its own, which has the barrier's tags.

        So a place on either side still reaches its own end of the street.
        """
        if not self._barriers:
            return lines, tags
        by_key = dict(zip(self.barrier_keys.tolist(), self._barriers.values(), strict=True))
        keys, lines = end_keys(lines), lines.copy()
        links, ends = np.nonzero(np.isin(keys, self.barrier_keys))
        is_barred = _is_barred(keys[links, ends], tags["highway"].iloc[links])
        links, ends, short, rules = links[is_barred], ends[is_barred], [], []
        for link, end, own in zip(links, ends, tags["other_tags"].iloc[links], strict=True):
            order = -1 if end else 1
            points = shapely.get_coordinates(lines[link])[::order]
            step = points[1] - points[0]
            cut = (points[0] + step * min(1 / 3, _BARRIER_DEGREES / np.hypot(*step))).round(7)
            short.append(shapely.LineString(np.array([points[0], cut])[::order]))
            lines[link] = shapely.LineString(np.vstack([cut, points[1:]])[::order])
            rules.append(packed_rules(unpacked(own) | by_key[keys[link, end]]))
        barriers = tags.iloc[links].assign(other_tags=rules, signals=0.0)
        return np.r_[lines, short], pd.concat([tags, barriers], ignore_index=True)


def marks_barrier(links: pd.DataFrame) -> np.ndarray:
    """Whether each link is one that `RoadNodes.with_barriers` made."""
    codes, cells = pd.factorize(links["other_tags"])
    return np.array(["barrier" in unpacked(cell) for cell in cells], dtype=bool)[codes]


def _is_barred(node: np.ndarray, highway: pd.Series) -> np.ndarray:
    """A barrier on the node where a lesser road leaves a through road belongs to the lesser."""
    rank = 1 + highway.isin(MAIN_CLASSES).astype(int) - highway.isin(ACCESS_CLASSES).astype(int)
    rank = rank.mask(highway.isin(PATH_CLASSES)).reset_index(drop=True)
    at_node = rank.groupby(node)
    is_greater = rank > at_node.transform("min")
    return ~(is_greater & (is_greater.groupby(node).transform("sum") > 1)).to_numpy()
