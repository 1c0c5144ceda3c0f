"""How a project's reports look: the office, currency, paper, language and dispatch sheets."""

import base64
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, Literal

from pydantic import field_validator

from desktop_app.project.project import Change, Project
from desktop_app.results.results import Results, View
from desktop_app.workflow.settings import checked
from geo.errors import InputError
from geo.progress import Progress
from resources.messages import msg
from solver.core.settings import Settings, setting

_KEPT_LOGO = "kept_logo"  # in Project.report, beside the settings: its name and its bytes
_LARGEST_LOGO_MB = 2
_PICTURE_STARTS = (b"\x89PNG\r\n\x1a\n", b"\xff\xd8\xff")


class ReportSettings(Settings):
    office: str | None = setting(None, "Office", "Its name heads every page.", max_length=120)
    logo: str | None = setting(
        None, "Logo", "A PNG or JPEG file. The project keeps a copy.", widget="image"
    )
    currency: str | None = setting(
        None, "Currency", "Written after costs, such as USD. It converts nothing.", max_length=20
    )
    paper: Literal["A4", "Letter"] = setting("A4", "Paper", "The size of the pages.")
    language: Literal["en", "fa"] | None = setting(
        None,
        "Language",
        "en is English and fa is Persian. Not set: the program's language.",
        widget="language",
    )
    scenario: str | None = setting(
        None,
        "Scenario shown",
        "For the main map and the dispatch sheets. Not set: the likeliest.",
        widget="scenario",
    )
    dispatch_sheets: Literal["one_scenario", "every_scenario", "none"] = setting(
        "one_scenario", "Dispatch sheets", "Each open site gets one sheet, or one per scenario."
    )
    longest_table: int = setting(
        40,
        "Longest table",
        "A longer table in the PDF ends with a line on what was left out.",
        unit="rows",
        advanced=True,
        ge=1,
    )

    @field_validator("office", "logo", "currency", "language", "scenario", mode="before")
    @classmethod
    def _empty_is_not_set(cls, value: Any) -> Any:
        return None if value == "" else value

    @field_validator("paper", mode="before")
    @classmethod
    def _in_any_case(cls, value: Any) -> Any:
        return value.capitalize() if isinstance(value, str) else value


class ReportChoice(ReportSettings):
    """With whom one PDF is for, which a project does not keep."""

    contents: Literal["full", "brief"] = setting(
        "full", "Contents", "The full report, or a brief of at most four pages."
    )
    site: str | None = setting(
        None, "Site", "Only this open site's sheet: its id or, where ids repeat, table:id."
    )
    vehicle: str | None = setting(None, "Vehicle", "Only the sheet of one of this type: its id.")
    unit: int = setting(1, "Number", "Which vehicle of that type.", ge=1)


def report_settings(project: Project) -> ReportChoice:
    return checked(ReportChoice, _without_logo_bytes(project.report))


def store_report_settings(project: Project, chosen: ReportSettings, _: Progress) -> Change:
    """Settings that `chosen` does not mention stay as they were."""
    report = _without_logo_bytes(project.report) | chosen.model_dump(exclude_unset=True)
    if logo := report.get("logo"):
        is_new = bool(chosen.logo) and Path(logo).is_file()
        picture = _read_logo(Path(logo)) if is_new else _logo_named(logo, project)
        name = Path(logo).name
        report |= {
            "logo": name,
            _KEPT_LOGO: {"name": name, "base64": base64.b64encode(picture).decode()},
        }
    return Change(replace(project, report=report), msg("Changed the report settings."))


def logo_bytes(project: Project) -> bytes | None:
    name = report_settings(project).logo
    return _logo_named(name, project) if name else None


def shown_view(results: Results) -> View:
    """The scenario that stands for the plan where only one can be shown."""
    chosen = report_settings(results.project).scenario
    if chosen is None or not results.scenarios:
        return results.likeliest_views[0]
    if chosen not in results.scenarios:
        raise InputError(
            'The report settings ask for the scenario "{scenario}", which this plan does not have. '
            "Choose from: {scenarios}.",
            chosen,
            results.scenarios,
        )
    return View(chosen)


def shown_views(results: Results, most: int) -> list[View]:
    """That one, and then the likeliest."""
    return list(dict.fromkeys([shown_view(results), *results.likeliest_views]))[:most]


def _without_logo_bytes(report: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in report.items() if key != _KEPT_LOGO}


def _logo_named(name: str, project: Project) -> bytes:
    kept = project.report.get(_KEPT_LOGO)
    if isinstance(kept, Mapping) and kept["name"] == name:
        return base64.b64decode(kept["base64"])
    return _read_logo(Path(name))


def _read_logo(path: Path) -> bytes:
    try:
        if path.stat().st_size > _LARGEST_LOGO_MB * 2**20:
            raise InputError("{path}: a logo may be at most {mb} MB.", path, _LARGEST_LOGO_MB)
        picture = path.read_bytes()
    except OSError as error:
        raise InputError(
            "{path}: the logo cannot be read ({cause}).", path, error.strerror
        ) from error
    if not picture.startswith(_PICTURE_STARTS):
        raise InputError("{path}: a logo must be a PNG or JPEG picture.", path)
    return picture
