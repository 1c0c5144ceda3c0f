"""Plans and findings as text for a terminal."""

import pandas as pd

from desktop_app.project.study import Findings
from desktop_app.project.tables import TABLES
from desktop_app.results import hours, sentences
from desktop_app.results.results import Results
from desktop_app.workflow.plans import doubts
from resources.messages import number, quantity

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
