"""Studies as the GeoPackage layers that hold them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import geopandas as gpd
import pandas as pd
from pydantic import TypeAdapter

from desktop_app.project import plan_layers
from desktop_app.project.study import SHAPE_COLUMNS, Findings, Study
from geo.crs import WGS84

_PLAN_LAYERS = {name: f"study_{name}" for name in plan_layers.NAMES}
NAMES = ("studies", "study_shapes", *_PLAN_LAYERS.values())
_FINDINGS = TypeAdapter(Findings)


def write(studies: Sequence[Study]) -> dict[str, pd.DataFrame]:
    rows = [
        (
            s.analysis,
            s.made,
            s.fingerprint,
            _FINDINGS.dump_json(s.findings, warnings=False).decode(),
        )
        for s in studies
    ]
    shapes = [s.shapes.assign(analysis=s.analysis) for s in studies if s.shapes is not None]
    plans = [replace(p, name=f"{s.analysis}/{p.name}") for s in studies for p in s.plans]
    return {
        **{_PLAN_LAYERS[name]: rows for name, rows in plan_layers.write(plans).items()},
        "studies": pd.DataFrame(rows, columns=["analysis", "made", "fingerprint", "findings"]),
        "study_shapes": (
            pd.concat(shapes, ignore_index=True)
            if shapes
            else gpd.GeoDataFrame(geometry=[], crs=WGS84)
        ),
    }


def read(layers: Mapping[str, pd.DataFrame]) -> tuple[Study, ...]:
    shapes = {}
    if "study_shapes" in layers:
        for analysis, rows in layers["study_shapes"].groupby("analysis"):
            shapes[analysis] = rows[list(SHAPE_COLUMNS)].reset_index(drop=True)
    plans = plan_layers.read({n: layers[own] for n, own in _PLAN_LAYERS.items() if own in layers})
    return tuple(
        Study(
            row.analysis,
            row.made,
            row.fingerprint,
            _FINDINGS.validate_json(row.findings),
            shapes.get(row.analysis),
            tuple(
                replace(saved, name=saved.name.removeprefix(f"{row.analysis}/"))
                for saved in plans
                if saved.name.startswith(f"{row.analysis}/")
            ),
        )
        for row in layers.get("studies", pd.DataFrame()).itertuples()
    )
