"""What the window remembers between runs."""

import os
from pathlib import Path
from typing import Any

from PySide6.QtCore import QSettings

from desktop_app.project.folders import user_folder
from geo.native_paths import real_path

_RECENT_KEPT = 8


def recall(key: str, default: Any = None) -> Any:
    return _store().value(key, default)


def remember(key: str, value: Any) -> None:
    _store().setValue(key, value)


def recent_projects() -> list[Path]:
    """The projects last opened that may still exist, newest first."""
    names = str(recall("recent", "")).splitlines()
    # A share that is out of reach would keep the window waiting, and Path.is_file would raise.
    return [Path(n) for n in names if n.startswith("\\\\") or os.path.isfile(n)]  # noqa: PTH113


def note_recent(path: Path) -> None:
    paths = list(dict.fromkeys([real_path(path), *recent_projects()]))
    remember("recent", "\n".join(map(str, paths[:_RECENT_KEPT])))


def _store() -> QSettings:
    return QSettings(str(user_folder("preferences.ini")), QSettings.Format.IniFormat)
