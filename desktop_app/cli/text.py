"""Plans and settings as text for a terminal."""

import textwrap

import pandas as pd
from pydantic import BaseModel

from desktop_app.plugins.fields import fields_of
from desktop_app.plugins.kinds import Analysis, Generator, Importer, Plugin
from desktop_app.project.study import Findings
from desktop_app.project.tables import TABLES
from desktop_app.registry import Registry
from desktop_app.results import hours, sentences
from desktop_app.results.results import Results
from desktop_app.workflow.inputs.downloading import DownloadOptions
from desktop_app.workflow.plans import doubts
from desktop_app.workflow.report_settings import ReportChoice
from desktop_app.workflow.settings import StraightLineSettings
from geo.errors import InputError
from geo.routing.profiles import PROFILES
from resources.messages import number, quantity
from solver.core.settings import SolveOptions
from solver.simulation.settings import SimulationSettings

_KINDS: dict[type[Plugin], str] = {
    Importer: "Files, for `import`:",
    Generator: "Steps, for `generate`:",
    Analysis: "Analyses, for `analyse`:",
}
_ROWS_PRINTED, _SCENARIOS_PRINTED = 30, 3


def findings(found: Findings) -> str:
    lines = [found.title, *found.sentences]
    for sheet in found.sheets:
        if len(sheet.rows) > _ROWS_PRINTED:
            lines.append(f"{sheet.title}: {len(sheet.rows):,} rows. Write them with --out.")
        elif sheet.rows:
            cells = [[c if isinstance(c, str) else number(c) for c in r] for r in sheet.rows]
            table = pd.DataFrame(cells, columns=list(sheet.columns)).to_string(index=False)
            lines += ["", sheet.title, table]
    return "\n".join(lines)


def summary(results: Results) -> str:
    plan = results.plan
    lines = [f"{results.project.title}: {results.model.label}", *sentences.warnings(results), ""]
    if plan.found:
        lines.append(sentences.decision(results))
        for table, ids in plan.open.items():
            names = ", ".join(results.label((table, id)) for id in ids)
            lines += [f"  {TABLES[table].label}: {names}"] * bool(ids)
        lines += filter(None, [sentences.deliveries(plan)])
        lines += [f"{f.label}: {quantity(f.value, f.unit)}" for f in results.figures()]
        lines += hours.headline(results, _SCENARIOS_PRINTED)
        if found := doubts.doubts(results):
            lines += ["", f"{doubts.TITLE}:", *(f"  - {each.text}" for each in found), ""]
    lines += [*plan.causes, "", *sentences.status(results)]
    return "\n".join([*lines, sentences.travel_source(results)])


def catalogue(registry: Registry) -> str:
    lines = ["Models, for `solve --model`:"]
    lines += [f"  {model.id:<18} {model.question}" for model in registry.models]
    for kind, heading in _KINDS.items():
        lines += ["", heading, *(f"  {each.id:<18} {each.help}" for each in registry.all(kind))]
    lines += ["", "Travel, for `solve` and `matrix`:", f"  {', '.join(PROFILES)}, straight-line"]
    lines += ["", "Downloads, for `new --place`:", "  place"]
    lines += ["", "Commands with settings of their own:", "  simulate, export"]
    return "\n".join([*lines, "", "`reliefplan settings ID` lists the --set keys of one of them."])


def settings_of(id: str, registry: Registry) -> str:
    if id in PROFILES:
        note = f"For `solve`, put profiles.{id}. before each key."
        return "\n".join([note, *_describe(type(PROFILES[id]), PROFILES[id])])
    groups: dict[str, list[type[BaseModel]]] = {"straight-line": [StraightLineSettings]}
    groups |= {
        "place": [DownloadOptions],
        "simulate": [SimulationSettings],
        "export": [ReportChoice],
    }
    groups |= {each.id: [each.settings] for kind in _KINDS for each in registry.all(kind)}
    groups |= {model.id: [model.settings, SolveOptions] for model in registry.models}
    if id not in groups:
        raise InputError('"{id}" has no settings. `reliefplan settings` lists what has.', id)
    return "\n".join(line for group in groups[id] for line in _describe(group))


def _describe(declared: type[BaseModel], values: BaseModel | None = None) -> list[str]:
    lines = []
    for field in fields_of(declared):
        default = getattr(values, field.key) if values else field.default
        lines.append(f"{field.key} = {field.show(default) or '(not set)'} {field.unit}".strip())
        choices = f" One of: {', '.join(field.choices)}." if field.choices else ""
        words = f"{field.label}. {field.help}{choices}"
        lines += textwrap.wrap(words, 100, initial_indent="    ", subsequent_indent="    ")
    return lines
