"""A plan as the JSON that `solve --json` prints."""

import json
from pathlib import Path

from desktop_app.results.document import document
from desktop_app.results.results import Results


def plan_json(results: Results) -> str:
    return json.dumps(document(results), allow_nan=False)


def write_plan_json(results: Results, path: Path) -> None:
    path.write_text(plan_json(results), encoding="utf-8")
