"""Brings a translation file up to date with the texts in the code.

python packaging/generate/make_translations.py                   update resources/translations
python packaging/generate/make_translations.py --list todo.tsv   also write out the unfinished texts
python packaging/generate/make_translations.py --feed todo.tsv   take translations from such a file

A line of that file is: English, a tab, the translation, and optionally a tab and a comment.
"""

import argparse
import csv
import tomllib
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from desktop_app.i18n.catalogue import (
    WORDS,
    Message,
    catalogue_path,
    read_messages,
    write_messages,
)
from desktop_app.i18n.collecting import Found, texts_in
from desktop_app.i18n.translation import EXAMPLE_MARK
from desktop_app.i18n.translator import JOINS
from desktop_app.project.tables import TABLES
from desktop_app.workflow.inputs.names import WORDED_TABLES

ROOT = Path(__file__).resolve().parents[2]
_PACKAGES = ("desktop_app", "solver", "geo")
# The command line speaks English, and so do the files written for solvers.
_UNREAD = (
    "desktop_app/cli/",
    "desktop_app/language/",
    "solver/engines/cbc_files.py",
    "solver/engines/model_file.py",
)
# Texts that the walk cannot see: put together at run time, a library's, or in an example's table.
_UNWRITTEN = (
    "row %1",
    "rows %1",
    "feature %1",
    "features %1",
    "it must be greater than %1",
    "it must be greater than or equal to %1",
    "it must be less than %1",
    "it must be less than or equal to %1",
    "it must be a valid integer, got a number with a fractional part",
    "it must be a finite number",
    "it must be %1",
    "No such file or directory",
    "Permission denied",
    "No space left on device",
    "Illustrative: this disaster is invented, and Italy's death rates stand in for Chile's.",
    f"{EXAMPLE_MARK}Tsunami: flooded",
    f"{EXAMPLE_MARK}Tsunami: mud and wreckage",
    "OK",
    "CRS",
    "m³",
)


def collect() -> Iterator[Found]:
    yield from map(Found, JOINS + _UNWRITTEN)
    yield from (Found(table.singular) for table in TABLES.values())  # as in "1 depot"
    for package in _PACKAGES:
        for path in sorted((ROOT / package).rglob("*.py")):
            if not path.relative_to(ROOT).as_posix().startswith(_UNREAD):
                yield from texts_in(path.read_text(encoding="utf-8"))
    for path in sorted((ROOT / "resources" / "examples").glob("*/settings.toml")):
        example = tomllib.loads(path.read_text(encoding="utf-8"))
        texts = [example["title"], example.get("caveat"), *example.get("credits", [])]
        yield from map(Found, filter(None, texts))
        for table in (path.with_name(f"{name}.csv") for name in WORDED_TABLES):
            lines = table.read_text(encoding="utf-8").splitlines() if table.exists() else []
            names = (row.get("name") for row in csv.DictReader(lines))
            yield from (Found(EXAMPLE_MARK + name) for name in names if name)


def updated(old: list[Message], found: list[Found]) -> list[Message]:
    """The texts found, with the translations that they had."""
    known = {each.source: each for each in old}
    uses: dict[str, list[Found]] = {}
    for each in found:
        if each.is_certain or known.get(each.source, Message("")).translation:
            uses.setdefault(each.source, []).append(each)
    return [
        replace(known.get(source, Message(source)), hint=_hint(same))
        for source, same in uses.items()
    ]


def _hint(uses: list[Found]) -> str:
    kinds = [{slot.kind for slot in slots} for slots in zip(*(u.slots for u in uses), strict=False)]
    agreed = (each.pop() if len(each) == 1 else WORDS for each in kinds)
    return ", ".join(f"%{number} {kind}" for number, kind in enumerate(agreed, 1))


def fed(path: Path, sources: set[str]) -> Iterator[Message]:
    for number, line in enumerate(path.read_text(encoding="utf-8-sig").splitlines(), 1):
        source, translation, remark, *_ = [*line.split("\t"), "", ""]
        message = Message(source, translation, is_finished=True, remark=remark)
        if not translation:
            continue
        if source not in sources:
            print(f"{path}, line {number}: skipped, as the code has no such text: {source}")
        elif not message.placeholders_agree():
            print(f"{path}, line {number}: skipped, as the placeholders differ: {source}")
        else:
            yield message


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--language", default="fa", help="its two-letter code (default: fa)")
    parser.add_argument("--list", type=Path, metavar="FILE")
    parser.add_argument("--feed", type=Path, metavar="FILE")
    given = parser.parse_args()
    path, found = catalogue_path(given.language), list(collect())
    old = read_messages(path)
    if given.feed:
        old += fed(given.feed, {each.source for each in found})
    messages = updated(old, found)
    write_messages(path, given.language, messages)
    unfinished = [each for each in messages if not each.is_finished]
    if given.list:
        given.list.write_text("".join(f"{each.source}\t\n" for each in unfinished), "utf-8")
    print(f"{path.name}: {len(messages):,} texts, {len(unfinished):,} unfinished.")


if __name__ == "__main__":
    main()
