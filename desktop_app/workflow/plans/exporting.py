"""Writing a plan in the format that a file's name asks for."""

from functools import partial
from pathlib import Path

from desktop_app.i18n import language, speaking
from desktop_app.plugins.kinds import Exporter
from desktop_app.plugins.registry import Registry
from desktop_app.project import store
from desktop_app.project.atomic import check_writable, replacing
from desktop_app.results.results import Results
from desktop_app.workflow.plans.export_process import write_in_child
from desktop_app.workflow.report_settings import report_settings
from geo.errors import InputError
from geo.progress import Progress, silent
from resources.messages import msg

# Beyond these, starting a process takes less time than the export itself.
_SLOW_FORMATS = ("pdf",)
_MANY_LINKS, _MANY_FLOWS = 5000, 200


def exporter_for(path: Path, registry: Registry) -> Exporter:
    """Also checks the destination, so that it can be called before a long solve."""
    by_suffix = {suffix: each for each in registry.all(Exporter) for suffix in each.suffixes}
    if path.suffix.lower() not in by_suffix:
        raise InputError("{path}: the name must end in one of {endings}.", path, [*by_suffix])
    check_writable(path)
    if path.is_file() and path.stat().st_size and store.is_project(path):
        raise InputError(
            "{path}: this is a Reliefplan project, or may be a damaged one, and an export would "
            "replace it. Choose another name.",
            path,
        )
    return by_suffix[path.suffix.lower()]


def export(results: Results, path: Path, registry: Registry, progress: Progress = silent) -> None:
    """If `progress` raises, whatever was at `path` stays as it was."""
    exporter = exporter_for(path, registry)
    chosen = report_settings(results.project)
    report = partial(progress, msg("Exporting"))
    with speaking(chosen.language or language()), replacing(path, report) as draft:
        report()
        if progress is not silent and exporter.id in _SLOW_FORMATS and _is_large(results):
            write_in_child(exporter.write, results, draft, report)
        else:
            exporter.write(results, draft)


def _is_large(results: Results) -> bool:
    roads = results.project.roads
    return len(results.plan.flows) > _MANY_FLOWS or (roads is not None and len(roads) > _MANY_LINKS)
