"""The commands that make plans, question them and write them out."""

import json
import sys
from argparse import Namespace
from collections.abc import Container, Iterable
from dataclasses import replace
from pathlib import Path

from desktop_app.cli import text
from desktop_app.cli.arguments import chosen_settings
from desktop_app.cli.console import INTERRUPTED_EXIT, NO_PLAN_EXIT, ProgressLines, warn
from desktop_app.cli.plugins import load_plugins
from desktop_app.exports.study_files import check_study_name, write_study
from desktop_app.exports.tabular.plan_json import plan_json
from desktop_app.exports.tabular.spreadsheets import check_spreadsheet_name, write_spreadsheet
from desktop_app.exports.tabular.timetable import trips
from desktop_app.plugins.kinds import Analysis
from desktop_app.project import store
from desktop_app.project.atomic import is_read_only
from desktop_app.results import document, hours, notes, sentences
from desktop_app.results.results import Results
from desktop_app.workflow import settings
from desktop_app.workflow.inputs import examples, facts
from desktop_app.workflow.inputs.cases import read_case
from desktop_app.workflow.plans.exporting import export, exporter_for
from desktop_app.workflow.plans.planning import make_plan, results_of
from desktop_app.workflow.plans.simulating import simulate, with_missing_clock
from desktop_app.workflow.plans.studies import run_analysis
from geo.errors import InputError
from resources.messages import count

_ALIKE_PRINTED = 6


def demo(arguments: Namespace) -> int:
    registry, progress = load_plugins(), ProgressLines()
    project = examples.open_example(arguments.name or examples.DEFAULT_EXAMPLE, progress)
    path = arguments.out / "city.gpkg"
    if path.exists() and not examples.is_example(store.load(path)):
        raise InputError(
            "{path}: this is your own project. Choose another folder for the demo.", path
        )
    arguments.out.mkdir(parents=True, exist_ok=True)
    results = make_plan(project, registry, progress=progress)
    store.save(project, path)
    outputs = [arguments.out / "plan.geojson", arguments.out / "report.pdf"]
    return _deliver(results, path, outputs, as_json=False, is_brief=True)


def solve(arguments: Namespace) -> int:
    registry, progress, source = load_plugins(), ProgressLines(), arguments.source
    for path in arguments.out:
        exporter_for(path, registry)
    if source.is_dir():
        case = read_case(source, progress)
        project, keep_in, notices = case.project, None, list(case.notices)
    elif source.exists():
        project, keep_in, notices = store.load(source), source, []
        if is_read_only(source):
            keep_in, notices = None, [f"{source} is read-only, so the plan is not kept in it."]
    else:
        raise InputError("{source}: no such project file or case folder.", source)
    flags = {key: getattr(arguments, key) for key in ("model", "engine", "time_limit", "gap")}
    overrides = chosen_settings(arguments) | {k: v for k, v in flags.items() if v is not None}
    overrides, guessed = facts.suggested_overrides(project, registry, overrides, progress)
    warn([*notices, *guessed])
    told: list[str] = []

    def forewarn(problems: list[str]) -> None:
        warn(problems)
        told.extend(problems)

    results = make_plan(project, registry, overrides, progress, forewarn=forewarn)
    return _deliver(results, keep_in, arguments.out, as_json=arguments.json, told=told)


def export_(arguments: Namespace) -> int:
    registry = load_plugins()
    for path in arguments.out:
        exporter_for(path, registry)
    project = store.load(arguments.project)
    if project.latest_plan is None:
        return _lacks_a_plan(arguments.project)
    styled = replace(project, report={**project.report, **chosen_settings(arguments)})
    results = with_missing_clock(results_of(styled, project.latest_plan, registry))
    warn(sentences.warnings(results))
    for path in arguments.out:
        _write(results, path)
        print(f"Wrote {path}.")
    return 0


def simulate_(arguments: Namespace) -> int:
    registry, progress = load_plugins(), ProgressLines()
    for path in arguments.out:
        exporter_for(path, registry)
    if arguments.trips:
        check_spreadsheet_name(arguments.trips)
    project = store.load(arguments.project)
    if project.latest_plan is None:
        return _lacks_a_plan(arguments.project)
    planned = results_of(project, project.latest_plan, registry)
    results = simulate(planned, chosen_settings(arguments), progress)
    findings = hours.findings(results)
    warn([*sentences.warnings(results), *findings.notices])
    as_json = json.dumps(document.simulation(results), indent=1)
    print(as_json if arguments.json else text.findings(findings), flush=True)
    if arguments.trips:
        write_spreadsheet({"trips": trips(results, progress)}, arguments.trips)
        print(f"Wrote {arguments.trips}.", file=sys.stderr)
    for path in arguments.out:
        _write(results, path)
        print(f"Wrote {path}.", file=sys.stderr)
    return 0


def _write(results: Results, path: Path) -> None:
    if exporter_for(path, results.registry).id == "pdf":
        from desktop_app.exports.pdf.report import page_count  # it loads Qt

        print(f"Writing {count(page_count(results), 'page')} to {path}.", file=sys.stderr)
    export(results, path, results.registry)


def _lacks_a_plan(path: Path) -> int:
    print(f"Error: {path} has no plan yet. Solve it first.", file=sys.stderr)
    return NO_PLAN_EXIT


def analyse(arguments: Namespace) -> int:
    registry = load_plugins()
    analysis = registry.get(Analysis, arguments.id, "analysis")
    options = settings.checked(analysis.settings, chosen_settings(arguments))
    for path in arguments.out:
        check_study_name(path)
    project, stamp = store.load_stamped(arguments.project)
    study = run_analysis(analysis, project, options, registry, ProgressLines())
    warn(filter(None, [project.caveats, *study.findings.notices]))
    print(text.findings(study.findings), flush=True)
    for path in arguments.out:
        write_study(study, project, path, registry)
        print(f"Wrote {path}.", file=sys.stderr)
    store.update(arguments.project, lambda now: now.with_study(study), (project, stamp))
    return INTERRUPTED_EXIT if study.findings.is_partial else 0


def _deliver(
    results: Results,
    keep_in: Path | None,
    outputs: Iterable[Path],
    *,
    as_json: bool,
    told: Container[str] = (),
    is_brief: bool = False,
) -> int:
    try:
        if results.plan.found and keep_in:
            # Into the file as it is now, which may have been edited during the solve.
            store.update(keep_in, lambda now: now.with_plan(results.saved))
    finally:
        # Even if saving fails, the solve is not lost.
        print(plan_json(results) if as_json else text.summary(results), flush=True)
        _add_notes(results, told, as_json=as_json, is_brief=is_brief)
        for path in outputs if results.plan.found else ():
            _write(results, path)
            print(f"Wrote {path}.", file=sys.stderr)
    return 0 if results.plan.found else NO_PLAN_EXIT


def _add_notes(results: Results, told: Container[str], *, as_json: bool, is_brief: bool) -> None:
    """After the result, so that they do not bury it."""
    said = [notice for notice in results.plan.all_notices if notice not in told]
    if is_brief:
        print(f"The report has {len(said)} further notes.", file=sys.stderr)
    else:
        warn(notes.counted(said, _ALIKE_PRINTED))
    if as_json:
        warn([*results.plan.causes, *sentences.warnings(results)])
