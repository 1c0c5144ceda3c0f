"""Shows where an office's lines were joined when they were read, and where they nearly were."""

import numpy as np

from desktop_app.i18n import made_up
from desktop_app.plugins.kinds import Context, Outcome
from desktop_app.project.study import SHAPE_COLUMNS, Findings
from geo.roads.noding import JOIN, NEAR_MISS
from resources.messages import count, msg
from solver.core.plan import Sheet
from solver.core.settings import Settings

_TITLE = msg("Gaps in the road layer")
_BANDS = (msg("Joined"), msg("Not joined"))
_COLUMNS = msg("Gap"), msg("Row"), msg("Other row"), msg("Width (m)")
_COUNTS = msg("Joined to a road nearby: {joined}. Near a road, and not joined: {missed}.")
_ADVICE = msg("Mend the true gaps in the layer, or import it again with a wider tolerance.")


def road_gaps(context: Context, settings: Settings) -> Outcome:
    """Lists and maps the gaps that the import recorded, the near misses first."""
    features = context.project.features
    gaps = None if features is None else features[features["kind"].isin([JOIN, NEAR_MISS])]
    if gaps is None or gaps.empty:
        return Outcome(Findings(_TITLE, (msg("No gap was recorded when the roads were read."),)))
    gaps = gaps.assign(band=np.where(gaps["kind"] == JOIN, 0, 1), value=gaps["gap_m"].round(2))
    gaps = gaps.sort_values(["band", "value"], ascending=[False, True], ignore_index=True)
    rows = tuple(  # degrees as text, since tables round their numbers
        (_BANDS[gap.band], int(gap.row), int(gap.other_row), gap.value, f"{y:.6f}", f"{x:.6f}")
        for gap, x, y in zip(gaps.itertuples(), gaps.geometry.x, gaps.geometry.y, strict=True)
    )
    counts = (count(n, "road end") for n in np.bincount(gaps["band"], minlength=2))
    sheet = Sheet("gaps", _TITLE, (*_COLUMNS, msg("Latitude"), msg("Longitude")), rows)
    shapes = gaps.assign(name=[made_up(msg("Rows {row} and {other}", *row[1:3])) for row in rows])
    findings = Findings(_TITLE, (_COUNTS.format(*counts), _ADVICE), (sheet,), (), _BANDS, "metres")
    return Outcome(findings, shapes[list(SHAPE_COLUMNS)])
