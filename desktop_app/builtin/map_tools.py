"""What can be drawn on the map: each kind of site, closures and the boundary."""

from dataclasses import replace
from typing import Literal

from desktop_app.plugins.kinds import MapTool
from desktop_app.project.edits import add_row
from desktop_app.project.tables import SITE_TABLES
from resources.messages import msg

_CORNERS = msg("Click each corner, and double-click the last.")


def _adding(
    table: str, id: str, label: str, help: str, draws: Literal["point", "line", "polygon"]
) -> MapTool:
    return MapTool(
        id=id,
        label=label,
        help=help,
        draws=draws,
        apply=lambda project, shape: add_row(project, table, shape),
        table=table,
    )


PLUGINS = (
    *(
        _adding(
            t.name,
            t.name,
            t.singular.capitalize(),
            msg("Click to place a {t}.", t.singular),
            "point",
        )
        for t in SITE_TABLES
    ),
    _adding(
        "closures", "closure-point", msg("Road closure"), msg("Click a road to close it."), "point"
    ),
    _adding("closures", "closure-line", msg("Barrier across roads"), _CORNERS, "line"),
    _adding("closures", "closure-zone", msg("Closed zone"), _CORNERS, "polygon"),
    MapTool(
        id="boundary",
        label="City boundary",
        help=_CORNERS,
        draws="polygon",
        apply=lambda project, outline: replace(project, boundary=outline),
    ),
)
