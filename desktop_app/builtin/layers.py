"""The layers of the map, in the order of the legend."""

from desktop_app.builtin.deferred import deferred
from desktop_app.drawing.map_layer import MapLayer
from resources.messages import msg

_LACKS, _QUAKE = msg("Not served"), msg("Earthquake")
_CITY, _BASE, _SHADE = msg("City"), msg("Base map"), msg("Shade areas by")


def _layer(id: str, label: str, group: str, module: str, **order: int) -> MapLayer:
    """`order` places the module's paint functions. Its `<id>_legend` yields the entries.

    Names come last, from 300 and by importance, as the first to be written takes the room.
    """
    module = f"desktop_app.drawing.layers.{module}"
    paint = {place: deferred(f"{module}:{function}") for function, place in order.items()}
    legend = deferred(f"{module}:{id}_legend")
    return MapLayer(id=id, label=label, group=group, paint=paint, legend=legend)


PLUGINS = (
    _layer("study", msg("Analysis"), "", "plan", paint_study=150, paint_ranks=190),
    _layer("unserved", msg("People unserved"), _LACKS, "unserved", tint_areas=80, paint_counts=210),
    _layer("shortages", msg("Short of goods or staff"), _LACKS, "unserved", paint_shortages=200),
    _layer("sites", msg("Sites"), msg("Sites"), "plan", paint_sites=170),
    _layer("routes", msg("Routes"), msg("Routes"), "plan", paint_routes=140, paint_trace=180),
    _layer("shading", _SHADE, _SHADE, "shading", shade_ground=25, shade_over_tiles=55),
    _layer("catchments", msg("Catchments"), _SHADE, "plan", paint_catchments=70),
    _layer("source", msg("Epicentre"), _QUAKE, "hazard", paint_source=130, name_source=300),
    _layer("shaking", msg("Shaking (MMI)"), _QUAKE, "hazard", paint_shaking=100, name_shaking=320),
    _layer(
        "closures",
        msg("Road closed"),
        _CITY,
        "hazard",
        paint_closures=120,
        raise_closures=165,
        name_closures=304,
    ),
    _layer("areas", msg("Areas"), _CITY, "ground", fill_areas=20, edge_areas=60, dot_areas=160),
    _layer("boundary", msg("Boundary"), _CITY, "ground", paint_boundary=110),
    _layer(
        "labels",
        msg("Names of sites and areas"),
        _BASE,
        "plan",
        name_hospitals=302,
        name_sites=310,
        name_areas=330,
    ),
    _layer(
        "base_labels",
        msg("Street and place names"),
        _BASE,
        "ground",
        name_towns=306,
        name_ground=340,
    ),
    _layer("roads", msg("Roads"), _BASE, "ground", paint_roads=90),
    _layer(
        "water",
        msg("Water"),
        _BASE,
        "ground",
        paint_open_sea=10,
        paint_water=40,
        name_rough_sea=335,
    ),
    _layer("parks", msg("Parks and pitches"), _BASE, "ground", paint_parks=30),
    _layer("tiles", msg("Map tiles"), _BASE, "ground", paint_tiles=50),
)
