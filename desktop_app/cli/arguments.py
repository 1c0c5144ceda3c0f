"""The commands and their flags. These are a public interface: add to them, never rename."""

import argparse
import os
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any


def parse(argv: Sequence[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="reliefplan",
        usage="reliefplan [PROJECT]\n       reliefplan COMMAND ...",
        description="Plans where a city's casualties go. With no command, opens the window.",
        epilog="Exit codes: 0 done, 2 bad input, 3 no plan.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=version("reliefplan"))
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", prog="reliefplan")

    def command(name: str, help: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=help, description=help, allow_abbrev=False)

    demo = command("demo", "solve a built-in example, and write its project, GeoJSON and PDF")
    demo.add_argument("name", nargs="?", metavar="NAME", help="the example; coquimbo by default")
    demo.add_argument("--out", type=Path, required=True, metavar="DIR")

    new = command("new", "start a project")
    new.add_argument("project", type=Path, metavar="PROJECT", help="a name ending in .gpkg")
    source = new.add_mutually_exclusive_group()
    source.add_argument("--roads", type=Path, metavar="FILE", help="an OSM file or a line layer")
    source.add_argument("--place", metavar="NAME", help="download a city from OpenStreetMap")
    source.add_argument("--case", type=Path, metavar="FOLDER", help="a case folder")
    outline = new.add_mutually_exclusive_group()
    outline.add_argument("--boundary", type=Path, metavar="FILE", help="the city's outline")
    outline.add_argument(
        "--within", nargs="+", metavar="NAME", help="boundaries in the OSM file, by name or id"
    )
    new.add_argument("--match", type=int, default=1, metavar="N", help="which match of --place")
    new.add_argument("--force", action="store_true", help="replace PROJECT if it exists")
    _add_settings(new)

    import_ = command("import", "read a table, the roads or the boundary into a project")
    import_.add_argument("project", type=Path, metavar="PROJECT")
    import_.add_argument("table", metavar="TABLE", help="areas, hospitals, roads, ...")
    import_.add_argument("file", type=Path, metavar="FILE")
    _add_settings(import_)
    _add_outputs(import_, required=False, formats=".pdf, .xlsx or .csv, for the fit to a trip log")

    boundaries = command("boundaries", "list the administrative boundaries in an OSM file")
    boundaries.add_argument("file", type=Path, metavar="FILE")

    generate = command("generate", "add sites or areas from what a project already holds")
    generate.add_argument("project", type=Path, metavar="PROJECT")
    generate.add_argument("id", metavar="WHAT", help="sites, hexagons, neighbourhoods, ...")
    _add_settings(generate)

    template = command("template", "write an Excel workbook of every table, to fill in and import")
    template.add_argument("project", type=Path, nargs="?", metavar="PROJECT", help="its rows go in")
    template.add_argument("--out", type=Path, required=True, metavar="FILE.xlsx")

    matrix = command("matrix", "time every trip from one file of places to another")
    matrix.add_argument("--roads", type=Path, required=True, metavar="FILE")
    matrix.add_argument("--from", type=Path, required=True, metavar="FILE", dest="origins")
    matrix.add_argument("--to", type=Path, required=True, metavar="FILE", dest="destinations")
    matrix.add_argument("--closures", type=Path, metavar="FILE")
    matrix.add_argument("--scenario", default="", metavar="ID", help="whose closures apply")
    matrix.add_argument("--profile", default="ambulance", choices=["ambulance", "truck", "walking"])
    matrix.add_argument("--wide", action="store_true", help="origins down, destinations across")
    matrix.add_argument("--out", type=Path, required=True, metavar="FILE", help=".csv or .xlsx")
    _add_settings(matrix)

    solve = command("solve", "make a plan; a project keeps it as its latest")
    solve.add_argument("source", type=Path, metavar="PROJECT|FOLDER")
    solve.add_argument("--model", metavar="ID", help="`reliefplan settings` lists the models")
    _add_settings(solve)
    solve.add_argument("--engine", choices=["auto", "cbc", "highs"])
    solve.add_argument("--time-limit", type=float, metavar="SECONDS")
    solve.add_argument(
        "--gap", type=float, metavar="FRACTION", help="0.01 accepts 1%% off the best"
    )
    solve.add_argument("--json", action="store_true", help="print the plan as JSON")
    _add_outputs(solve, required=False)

    simulate = command("simulate", "play the latest plan out, for the hours to care")
    simulate.add_argument("project", type=Path, metavar="PROJECT")
    _add_settings(simulate)
    simulate.add_argument("--json", action="store_true", help="print the times as JSON")
    simulate.add_argument(
        "--trips", type=Path, metavar="FILE.csv", help="write every trip of the first run"
    )
    _add_outputs(simulate, required=False)

    export = command("export", "write a project's latest plan")
    export.add_argument("project", type=Path, metavar="PROJECT")
    _add_outputs(export, required=True)
    _add_settings(export)

    analyse = command("analyse", "ask a question of a project or its latest plan")
    analyse.add_argument("project", type=Path, metavar="PROJECT")
    analyse.add_argument("id", metavar="ANALYSIS", help="isochrones, street-times, ...")
    _add_settings(analyse)
    _add_outputs(analyse, required=False, formats=".pdf, .geojson, .xlsx or .csv")

    settings = command("settings", "list what takes --set, or the keys of one of them")
    settings.add_argument("id", nargs="?", metavar="ID")

    command("selftest", "check that this installation works, and print its versions")

    if not argv or (len(argv) == 1 and _names_a_project(argv[0])):
        return argparse.Namespace(command="window", project=Path(argv[0]) if argv else None)
    arguments = parser.parse_args(argv)
    if arguments.command == "new" and arguments.within and not arguments.roads:
        new.error("--within needs --roads with an OSM file")
    return arguments


def chosen_settings(arguments: argparse.Namespace) -> dict[str, Any]:
    """The --set pairs as sections: a.b=1 is {"a": {"b": "1"}}. Values stay text."""
    values: dict[str, Any] = {}
    for key, value in arguments.set:
        *sections, name = key.split(".")
        section = values
        for part in sections:
            if not isinstance(section.get(part), dict):
                section[part] = {}
            section = section[part]
        section[name] = value
    return values


def _names_a_project(word: str) -> bool:
    # Path.is_file would raise for a name that is too long, or a share that is out of reach.
    return word.lower().endswith(".gpkg") or os.path.isfile(word)  # noqa: PTH113


def _add_outputs(
    parser: argparse.ArgumentParser, *, required: bool, formats: str = ".pdf, .html, .xlsx, ..."
) -> None:
    parser.add_argument(
        "--out",
        type=Path,
        nargs="+",
        action="extend",
        default=[],
        required=required,
        metavar="FILE",
        help=f"the format follows the ending: {formats}",
    )


def _add_settings(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--set",
        type=_assignment,
        nargs="+",
        action="extend",
        default=[],
        metavar="KEY=VALUE",
        help="a setting for this run; `reliefplan settings` lists them",
    )


def _assignment(text: str) -> tuple[str, str | None]:
    key, equals, value = text.partition("=")
    if not equals or not key.strip():
        raise argparse.ArgumentTypeError(f'write KEY=VALUE, not "{text}"')
    # An empty value unsets a setting, but is a value of its own inside `columns`.
    return key.strip(), value.strip() or ("" if key.startswith("columns.") else None)
