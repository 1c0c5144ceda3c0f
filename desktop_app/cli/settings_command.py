"""The `settings` command. Its pages are kept, as making them takes loading every model."""

import hashlib
import json
import sys
from argparse import Namespace
from contextlib import suppress
from importlib.metadata import entry_points, version
from pathlib import Path

from desktop_app.plugins.installed import ENTRY_POINT_GROUP
from desktop_app.project.folders import user_folder
from geo.errors import InputError

_PACKAGES = ("desktop_app", "geo", "resources", "solver")


def list_settings(arguments: Namespace) -> int:
    pages, id = _pages(), arguments.id or ""
    if id not in pages:
        raise InputError('"{id}" has no settings. `reliefplan settings` lists what has.', id)
    print(pages[id])
    return 0


def _pages() -> dict[str, str]:
    # What other people's plugins declare may depend on anything.
    if entry_points(group=ENTRY_POINT_GROUP) or any(user_folder("plugins").glob("[!._]*")):
        return _made_pages()
    path, program = user_folder("settings-pages.json"), _fingerprint()
    with suppress(OSError, ValueError, LookupError, TypeError):
        return dict(json.loads(path.read_text(encoding="utf-8"))[program])
    pages = _made_pages()
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps({program: pages}), encoding="utf-8")
    return pages


def _made_pages() -> dict[str, str]:
    from desktop_app.cli.plugins import load_plugins
    from desktop_app.cli.settings_pages import pages

    return pages(load_plugins())


def _fingerprint() -> str:
    """Changes with any file of the program. A bundle has them all in its executable."""
    root = Path(__file__).parents[2]
    files = [Path(sys.executable), *(f for name in _PACKAGES for f in (root / name).rglob("*.py"))]
    states = [(str(f), (status := f.lstat()).st_size, status.st_mtime_ns) for f in sorted(files)]
    return hashlib.sha256(ascii([version("reliefplan"), states]).encode()).hexdigest()
