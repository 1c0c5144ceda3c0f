"""What a plan moves, in which vehicle and when, as they are shown: in the current language where
the words are ours, and as the planner typed them where they are not."""

from desktop_app.i18n import tr
from desktop_app.results.results import Results
from desktop_app.results.tracing import label_in, vehicle_label


def what_name(results: Results, what: str) -> str:
    return tr(label_in(results, what))


def vehicle_name(results: Results, mode: str) -> str:
    return tr(vehicle_label(results, mode))


def period_name(results: Results, id: str) -> str:
    return results.names_in("periods").get(id, id)
