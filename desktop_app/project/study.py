"""What an analysis found, kept with the project."""

from dataclasses import dataclass

import geopandas as gpd

from desktop_app.project.chart import Chart
from desktop_app.project.saved_plan import SavedPlan
from resources.messages import Text
from solver.core.plan import Sheet

SHAPE_COLUMNS = ("band", "name", "value", "geometry")


@dataclass(frozen=True)
class Findings:
    """What an analysis has to say, as data. The window, the PDF and the terminal each show it."""

    title: Text
    sentences: tuple[Text, ...] = ()
    sheets: tuple[Sheet, ...] = ()
    notices: tuple[Text, ...] = ()
    # For a map: the legend's classes from best to worst, and the GeoJSON key of its values.
    bands: tuple[Text, ...] = ()
    value_name: str = "value"
    charts: tuple[Chart, ...] = ()
    is_partial: bool = False  # cancelled: it holds what was finished
    is_numbered: bool = False  # its shapes' values are ranks, to be written on the map
    is_comparison: bool = False  # its study's two plans are to be seen side by side


@dataclass(frozen=True, eq=False)
class Study:
    """Findings with their map and plans, and a record of the inputs that they hold for."""

    analysis: str  # its id; a project keeps the latest study of each
    made: str  # local time, ISO 8601
    fingerprint: str  # of the inputs, to tell when the study is out of date
    findings: Findings
    shapes: gpd.GeoDataFrame | None = None  # SHAPE_COLUMNS; `band` indexes findings.bands
    plans: tuple[SavedPlan, ...] = ()  # those it made or compared, each under a name of its own
