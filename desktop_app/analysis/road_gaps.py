"""Shows where an office's lines were joined when they were read, and where they nearly were."""

import numpy as np

from desktop_app.plugins.kinds import Context, Outcome
from desktop_app.project.study import SHAPE_COLUMNS, Findings
from geo.roads.gaps import JOIN, NEAR_MISS
from resources.messages import count, msg
from solver.core.plan import Sheet
from solver.core.settings import Settings

_TITLE = msg("Gaps in the road layer")
_BANDS = (msg("Joined"), msg("Not joined"))
_COLUMNS = (
    msg("Gap"),
    msg("Row"),
    msg("Other row"),
    msg("Width (m)"),
    msg("Latitude"),
    msg("Longitude"),
)


def road_gaps(context: Context, settings: Settings) -> Outcome:
    features = context.project.features
    gaps = None if features is None else features[features["kind"].isin([JOIN, NEAR_MISS])]
    if gaps is None or gaps.empty:
        return Outcome(Findings(_TITLE, (msg("No gap was recorded when the roads were read."),)))
    gaps = gaps.assign(band=np.where(gaps["kind"] == JOIN, 0, 1), value=gaps["gap_m"].round(2))
    gaps = gaps.sort_values(["band", "value"], ascending=[False, True], ignore_index=True)
    table = gaps[["band", "row", "other_row", "value"]].astype({"row": int, "other_row": int})
    table = table.assign(
        band=np.take(_BANDS, table["band"]), lat=gaps.geometry.y, lon=gaps.geometry.x
    )
    rows = tuple(table.round(6).itertuples(index=False, name=None))
    joined, missed = (count(n, "road end") for n in np.bincount(gaps["band"], minlength=2))
    sentences = (
        msg(
            "Joined to a road nearby: {joined}. Near a road, and not joined: {missed}.",
            joined,
            missed,
        ),
        msg("Mend the true gaps in the layer, or import it again with a wider tolerance."),
    )
    sheet = Sheet("gaps", _TITLE, _COLUMNS, rows)
    shapes = gaps.assign(name=[msg("Rows {row} and {row2}", row[1], row[2]) for row in rows])
    findings = Findings(_TITLE, sentences, (sheet,), (), _BANDS, "metres")
    return Outcome(findings, shapes[list(SHAPE_COLUMNS)])
