"""The questions that can be asked of a project or its plan."""

from desktop_app.analysis import reach, road_gaps
from desktop_app.plugins.kinds import Analysis

PLUGINS = (
    Analysis(
        id="isochrones",
        label="Land within reach (isochrones)",
        help="The land from which a site can be reached in a given time.",
        settings=reach.ReachSettings,
        run=reach.isochrones,
    ),
    Analysis(
        id="street-times",
        label="Time from every street",
        help="Colours each street by its time to the nearest open site.",
        settings=reach.ReachSettings,
        run=reach.street_times,
    ),
    Analysis(
        id="travel-times",
        label="Table of travel times",
        help="The minutes along the roads between two kinds of place, for Excel or CSV.",
        settings=reach.TimeTableSettings,
        run=reach.time_table,
    ),
    Analysis(
        id="road-gaps",
        label="Gaps in the road layer",
        help="Where the lines of your own layer were joined, and where they nearly were.",
        run=road_gaps.road_gaps,
    ),
)
