"""A digest of what a plan depends on, the same before and after a save."""

import hashlib
import json
from typing import Any

import numpy as np
import pandas as pd

from desktop_app.project.identity_cache import once_per_frame
from desktop_app.project.project import Project
from desktop_app.project.tables import TABLES
from geo.roads.tags import FERRY
from geo.routing.shores import SHORE_KINDS
from geo.shapes import coordinates


def fingerprint(project: Project, settings: Any) -> str:
    frames = {**project.tables, "roads": project.roads}
    digests = {name: _digest(name, rows) for name, rows in frames.items() if rows is not None}
    return hashlib.sha256(json.dumps([digests, settings], sort_keys=True).encode()).hexdigest()


@once_per_frame
def crossings_digest(features: pd.DataFrame) -> str:
    """Of the water and the ferries, which alone among the map's features decide any time."""
    rows = features[features["kind"].isin([*SHORE_KINDS, FERRY])]
    columns = rows.reindex(columns=["kind", "other_tags"]).astype(object).fillna("")
    return _digest("features", columns.assign(geometry=rows.geometry))


@once_per_frame
def _digest(layer: str, rows: pd.DataFrame) -> str:
    digest = hashlib.sha256()
    defaults = {c.name: c.default for c in TABLES[layer].columns} if layer in TABLES else {}
    for name in sorted(rows.columns):
        # Or a release that declares one more column would outdate every saved plan.
        if name not in defaults or not _is_unused(rows[name], defaults[name]):
            digest.update(name.encode() + _column_bytes(rows[name]))
    return digest.hexdigest()


def _is_unused(values: pd.Series, default: Any) -> bool:
    return bool((values.isna() | (values == ("" if default is None else default))).all())


def _column_bytes(values: pd.Series) -> bytes:
    if values.name == "geometry":
        return bytes(coordinates(np.asarray(values.array)).tobytes())
    if pd.api.types.is_numeric_dtype(values):
        # Adding zero turns -0.0, which SQLite does not keep, into 0.0.
        return bytes((values.to_numpy(dtype=float, na_value=-np.inf) + 0.0).tobytes())
    return "\x1f".join(values.astype("str").fillna("").tolist()).encode()
