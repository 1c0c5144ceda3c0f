"""The road links that an earthquake can close, and seeded draws of which ones it does."""

import hashlib

import numpy as np
import shapely
from geopandas import GeoDataFrame

from geo.roads.links import numbered_rows, usable_lines
from geo.roads.nodes import marks_barrier
from geo.roads.tags import NOT_ROADS, PATH_CLASSES, tidy_attributes
from geo.shapes import components, end_keys, vertex_keys
from resources.messages import msg

_SOURCE = msg("The road layer")


class ExposedLinks:
    """Every link but the footpaths and the barriers, with its tidy attributes."""

    def __init__(self, roads: GeoDataFrame) -> None:
        lines, row, _ = usable_lines(numbered_rows(roads), _SOURCE)
        tags = tidy_attributes(roads, _SOURCE)[0].iloc[row]
        is_street = ~tags["highway"].isin(PATH_CLASSES | NOT_ROADS).to_numpy()
        is_street &= ~marks_barrier(tags)
        self.lines, self.tags = lines[is_street], tags[is_street].reset_index(drop=True)
        self.is_bridge = self.tags["bridge"].to_numpy(bool)
        self.middles = shapely.get_coordinates(
            shapely.line_interpolate_point(self.lines, 0.5, normalized=True)
        )
        self._keys = vertex_keys(self.middles).astype(np.uint64)
        # Bridge links that meet are one structure, which stands or falls as its first link does.
        self.leader = np.arange(len(self.lines))
        bridges = np.flatnonzero(self.is_bridge)
        if len(bridges):
            self.leader[bridges] = bridges[_first_of_touching(self.lines[bridges])]

    def luck(self, seed: int) -> np.ndarray:
        """A number from 0 to 1 for each link, which fails if that is below its chance.

        It depends on the seed and the link's position alone, so editing other roads keeps it.
        """
        salt = int.from_bytes(hashlib.sha256(str(seed).encode()).digest()[:8])
        # The finaliser of SplitMix64 (Steele, Lea and Flood, 2014).
        bits = self._keys[self.leader] ^ np.uint64(salt)
        for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB), (31, 1)):
            bits = (bits ^ (bits >> np.uint64(shift))) * np.uint64(factor)
        return (bits >> np.uint64(11)) / 2.0**53


def _first_of_touching(lines: np.ndarray) -> np.ndarray:
    keys, node = np.unique(end_keys(lines), return_inverse=True)
    part = components(node, len(keys))[node[:, 0]]
    _, leader, group = np.unique(part, return_index=True, return_inverse=True)
    return leader[group]
