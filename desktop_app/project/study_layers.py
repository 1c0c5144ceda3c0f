"""Studies as the GeoPackage layers that hold them."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

import geopandas as gpd
import pandas as pd
from pydantic import TypeAdapter

from desktop_app.project import plan_layers
from desktop_app.project.study import SHAPE_COLUMNS, Findings, Study
from geo.crs import WGS84
from resources.messages import msg

_PLAN_LAYERS = {name: f"study_{name}" for name in plan_layers.NAMES}
NAMES = ("studies", "study_shapes", *_PLAN_LAYERS.values())
_FINDINGS = TypeAdapter(Findings)


def write(studies: Sequence[Study]) -> dict[str, pd.DataFrame]:
    texts = [_FINDINGS.dump_json(s.findings, warnings=False).decode() for s in studies]
    rows = [(s.analysis, s.made, s.fingerprint) for s in studies]
    table = pd.DataFrame(rows, columns=["analysis", "made", "fingerprint"])
    shapes = [s.shapes.assign(analysis=s.analysis) for s in studies if s.shapes is not None]
    plans = [replace(p, name=f"{s.analysis}/{p.name}") for s in studies for p in s.plans]
    empty = gpd.GeoDataFrame(geometry=[], crs=WGS84)
    return {
        **{_PLAN_LAYERS[name]: rows for name, rows in plan_layers.write(plans).items()},
        "studies": table.assign(findings=texts, has_messages=True),
        "study_shapes": pd.concat(shapes or [empty], ignore_index=True),
    }


def read(layers: Mapping[str, pd.DataFrame]) -> tuple[Study, ...]:
    groups = layers["study_shapes"].groupby("analysis") if "study_shapes" in layers else ()
    shapes = {id: rows[list(SHAPE_COLUMNS)].reset_index(drop=True) for id, rows in groups}
    plans = plan_layers.read({n: layers[own] for n, own in _PLAN_LAYERS.items() if own in layers})
    studies = []
    for row in layers.get("studies", pd.DataFrame()).to_dict("records"):
        id, findings = row["analysis"], _FINDINGS.validate_json(row["findings"])
        own = (each for each in plans if each.name.startswith(f"{id}/"))
        kept = tuple(replace(each, name=each.name.removeprefix(f"{id}/")) for each in own)
        if "has_messages" not in row:
            findings = _from_format_1(findings, [each.name for each in kept])
        studies.append(Study(id, row["made"], row["fingerprint"], findings, shapes.get(id), kept))
    return tuple(studies)


def _from_format_1(findings: Findings, plan_names: Collection[str]) -> Findings:
    """Takes the plain titles, headings and bands of format 1 as message ids.

    Sentences and cells stay as they were written, and so do headings that are the user's names."""
    sheets = []
    for sheet in findings.sheets:
        names = sheet.columns[1:] if sheet.key == "travel_times" else plan_names
        columns = tuple(each if each in names else msg(each) for each in sheet.columns)
        sheets.append(replace(sheet, title=msg(sheet.title), columns=columns))
    charts = tuple(
        replace(c, title=msg(c.title), x_title=msg(c.x_title), y_title=msg(c.y_title))
        for c in findings.charts
    )
    title, bands = msg(findings.title), tuple(map(msg, findings.bands))
    return replace(findings, title=title, sheets=tuple(sheets), charts=charts, bands=bands)
