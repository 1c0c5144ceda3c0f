"""Brings a gettext catalogue in resources/translations up to date with the messages in the code.

python packaging/generate/make_translations.py [LANGUAGE]

Then translate its empty entries, in a text editor or in Poedit.
"""

import ast
import builtins
import csv
import sys
import tomllib
from collections.abc import Iterator
from pathlib import Path

import polib

from desktop_app.i18n import catalogue_path
from desktop_app.workflow.inputs.examples import EXAMPLE, WORDED_TABLES
from geo.hazards.countries import COUNTRY, countries
from resources.messages import placeholders

ROOT = Path(__file__).resolve().parents[2]
PACKAGES = ("desktop_app", "geo", "resources", "solver", "packaging/generate")
# The calls that take a message id and then its values.
TEMPLATE_CALLS = ("msg", "warning", "Error", "Conflict")
# Where a declaration takes message ids: by position, and by these keywords.
_DECLARED = {
    **dict.fromkeys(("setting", "_setting"), (1, 2, 3)),
    **dict.fromkeys(("Importer", "Generator", "Analysis", "MapTool", "Exporter"), ()),
    **{"Column": (1, 3, 4), "Table": (1, 3), "site_table": (1, 4)},
}
_KEYWORDS = ("label", "help", "unit")
_NOUNS = {"count": 1, "Table": 2, "site_table": 2}


def called(node: ast.Call) -> str:
    return getattr(node.func, "id", "")


def takes_a_template(node: ast.Call) -> bool:
    return called(node).endswith(TEMPLATE_CALLS) and not hasattr(builtins, called(node))


def literals(*nodes: ast.AST) -> list[str]:
    """The strings that each may be: a literal, or either side of a conditional."""
    found = []
    for node in nodes:
        if isinstance(node, ast.IfExp):
            found += literals(node.body, node.orelse)
        elif isinstance(node, ast.Constant) and isinstance(node.value, str) and node.value:
            found.append(node.value)
    return found


def entries_in(tree: ast.AST) -> Iterator[polib.POEntry]:
    for node in ast.walk(tree):
        choices: list[ast.AST] = []
        if isinstance(node, ast.AnnAssign) and isinstance(node.value, ast.Call):
            choices += ast.walk(node.annotation) if called(node.value) in _DECLARED else ()
        elif isinstance(node, ast.Call):
            yield from _entries_of(node)
            given = (each.value for each in node.keywords if each.arg == "choices")
            choices += (part for value in given for part in getattr(value, "elts", ()))
        yield from (polib.POEntry(msgid=key.replace("_", " ")) for key in literals(*choices))


def _entries_of(call: ast.Call) -> Iterator[polib.POEntry]:
    name, args = called(call), call.args
    ids = literals(*args[:1]) if takes_a_template(call) else []
    if name in _DECLARED:
        ids += literals(*(args[n] for n in _DECLARED[name] if n < len(args)))
        ids += literals(*(each.value for each in call.keywords if each.arg in _KEYWORDS))
    yield from (polib.POEntry(msgid=id) for id in ids)
    nouns = [
        *args[_NOUNS.get(name, 0) :][:1],
        *(k.value for k in call.keywords if k.arg == "singular"),
    ]
    for noun in literals(*nouns) if name in _NOUNS else ():
        yield polib.POEntry(msgid=noun, msgid_plural=noun + "s")
    if len(pair := literals(*args[:2])) == 2 and name == "plural":
        yield polib.POEntry(msgid=pair[0], msgid_plural=pair[1])
    elif len(pair) == 2 and name == "within":
        yield polib.POEntry(msgctxt=pair[0], msgid=pair[1])


def _entries_of_example(settings: Path) -> Iterator[polib.POEntry]:
    example = tomllib.loads(settings.read_text(encoding="utf-8"))
    texts = [example["title"], example.get("caveat"), *example.get("credits", [])]
    for table in (settings.with_name(f"{name}.csv") for name in WORDED_TABLES):
        lines = table.read_text(encoding="utf-8").splitlines() if table.exists() else []
        texts += (row.get("name") for row in csv.DictReader(lines))
    return (polib.POEntry(msgctxt=EXAMPLE, msgid=text) for text in texts if text)


def sources() -> Iterator[tuple[Path, ast.Module]]:
    for package in PACKAGES:
        for path in sorted((ROOT / package).rglob("*.py")):
            if "cli" not in path.relative_to(ROOT).parts:  # the command line speaks English
                yield path, ast.parse(path.read_text(encoding="utf-8"))


def template() -> polib.POFile:
    """Every message that has something to translate, sorted."""
    found = [entry for _, tree in sources() for entry in entries_in(tree)]
    for settings in (ROOT / "resources" / "examples").glob("*/settings.toml"):
        found += _entries_of_example(settings)
    found += (polib.POEntry(msgctxt=COUNTRY, msgid=each.name.id) for each in countries())
    found.sort(key=lambda entry: (entry.msgid, entry.msgctxt or "", entry.msgid_plural))
    file = polib.POFile()
    for entry in {(each.msgctxt, each.msgid): each for each in found}.values():
        if _has_words(entry.msgid):
            entry.msgstr_plural = dict.fromkeys(range(2), "") if entry.msgid_plural else {}
            file.append(entry)
    return file


def _has_words(id: str) -> bool:
    for name, spec in placeholders(id).items():
        id = id.replace(f"{{{name}:{spec}}}" if spec else f"{{{name}}}", "")
    return any(each.isalpha() or each in ",;" for each in id)


def main(code: str = "fa") -> None:
    path = catalogue_path(code)
    file = polib.pofile(str(path), encoding="utf-8", wrapwidth=0)
    known = {(each.msgctxt, each.msgid, each.msgid_plural): each for each in file}
    file[:] = [known.get((e.msgctxt, e.msgid, e.msgid_plural), e) for e in template()]
    file.save(newline="\n")
    print(
        f"{path.name}: {len(file):,} messages, {len(file.untranslated_entries()):,} to translate."
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
