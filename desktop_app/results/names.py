"""What a plan moves, in which vehicle and when, as they are shown: in the current language where
the words are ours, and as the planner typed them where they are not."""

from desktop_app.i18n import tr
from desktop_app.results.results import Results
from desktop_app.results.tracing import PEOPLE_LABELS, label_in


def what_name(results: Results, what: str) -> str:
    label = label_in(results, what)
    return tr(label) if what in PEOPLE_LABELS and what not in results.goods_name else label


def vehicle_name(results: Results, mode: str) -> str:
    name = results.names_in("vehicles").get(mode, mode)
    return tr(mode) if name.lower() == mode.lower() else name


def period_name(results: Results, id: str) -> str:
    return results.names_in("periods").get(id, id)
