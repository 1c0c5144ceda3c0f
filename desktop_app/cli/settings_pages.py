"""What takes --set, and the keys of each, as text for a terminal."""

import textwrap

from pydantic import BaseModel

from desktop_app.plugins.fields import fields_of
from desktop_app.plugins.kinds import Analysis, Generator, Importer, Plugin
from desktop_app.registry import Registry
from desktop_app.workflow.inputs.downloading import DownloadOptions
from desktop_app.workflow.report_settings import ReportChoice
from desktop_app.workflow.settings import StraightLineSettings
from geo.routing.profiles import PROFILES
from solver.core.settings import SolveOptions
from solver.simulation.settings import SimulationSettings

_KINDS: dict[type[Plugin], str] = {
    Importer: "Files, for `import`:",
    Generator: "Steps, for `generate`:",
    Analysis: "Analyses, for `analyse`:",
}


def _catalogue(registry: Registry) -> str:
    lines = ["Models, for `solve --model`:"]
    lines += [f"  {model.id:<18} {model.question}" for model in registry.models]
    for kind, heading in _KINDS.items():
        lines += ["", heading, *(f"  {each.id:<18} {each.help}" for each in registry.all(kind))]
    lines += ["", "Travel, for `solve` and `matrix`:", f"  {', '.join(PROFILES)}, straight-line"]
    lines += ["", "Downloads, for `new --place`:", "  place"]
    lines += ["", "Commands with settings of their own:", "  simulate, export"]
    return "\n".join([*lines, "", "`reliefplan settings ID` lists the --set keys of one of them."])


def pages(registry: Registry) -> dict[str, str]:
    """The keys of each id. The page of the empty id lists the ids."""
    groups: dict[str, list[type[BaseModel]]] = {"straight-line": [StraightLineSettings]}
    groups |= {
        "place": [DownloadOptions],
        "simulate": [SimulationSettings],
        "export": [ReportChoice],
    }
    groups |= {model.id: [model.settings, SolveOptions] for model in registry.models}
    lines = {id: [n for group in each for n in _describe(group)] for id, each in groups.items()}
    for kind, heading in _KINDS.items():
        for each in registry.all(kind):  # a step may bear the id of a model or a table
            own = _describe(each.settings)
            earlier = lines.get(each.id)
            lines[each.id] = [*earlier, *(["", heading, *own] if own else [])] if earlier else own
    for id, profile in PROFILES.items():
        note = f"For `solve`, put profiles.{id}. before each key."
        lines[id] = [note, *_describe(type(profile), profile)]
    return {id: "\n".join(each) for id, each in lines.items()} | {"": _catalogue(registry)}


def _describe(declared: type[BaseModel], values: BaseModel | None = None) -> list[str]:
    lines = []
    for field in fields_of(declared):
        default = getattr(values, field.key) if values else field.default
        lines.append(f"{field.key} = {field.show(default) or '(not set)'} {field.unit}".strip())
        choices = f" One of: {', '.join(field.choices)}." if field.choices else ""
        words = f"{field.label}. {field.help}{choices}"
        lines += textwrap.wrap(words, 100, initial_indent="    ", subsequent_indent="    ")
    return lines
