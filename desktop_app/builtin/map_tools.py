"""What can be drawn on the map: each kind of site, closures and the boundary."""

from dataclasses import replace
from typing import Literal

from desktop_app.builtin.deferred import deferred
from desktop_app.plugins.kinds import MapTool
from desktop_app.project.edits import add_row
from desktop_app.project.tables import site_tables
from resources.messages import msg
from solver.tables.schema import Table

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


def of_table(sites: Table) -> MapTool:
    help = msg("Click to place a {kind}.", sites.singular)
    return _adding(sites.name, sites.name, sites.singular.capitalize(), help, "point")


PLUGINS = (
    *map(of_table, site_tables()),
    MapTool(
        id="closure-point",
        label="Road closure",
        help="Click a road to close it.",
        draws="point",
        apply=deferred("desktop_app.workflow.editing.closures:close_road"),
        table="closures",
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
