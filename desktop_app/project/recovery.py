"""Copies of unsaved work, kept in the user's folder until it is saved or given up."""

import json
import os
import uuid
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import psutil

from desktop_app.project import store
from desktop_app.project.atomic import patiently, replacing
from desktop_app.project.folders import user_folder
from desktop_app.project.project import Project


@dataclass(frozen=True)
class RecoveryCopy:
    file: Path

    @classmethod
    def new(cls) -> "RecoveryCopy":
        return cls(user_folder("recovery") / f"{uuid.uuid4().hex}.gpkg")

    @property
    def _note(self) -> Path:
        return self.file.with_suffix(".json")

    def write(self, project: Project, origin: Path | None) -> None:
        """`origin` is the project's own file, which is never touched: its share may be gone."""
        self.file.parent.mkdir(parents=True, exist_ok=True)
        store.save(project, self.file, keeping=self.file)
        note = {
            "title": project.title,
            "origin": origin and str(origin.absolute()),
            "process": [os.getpid(), psutil.Process().create_time()],
        }
        with replacing(self._note) as draft:
            draft.write_text(json.dumps(note), encoding="utf-8")

    def about(self) -> tuple[str, Path | None]:
        """The project's title and its own file."""
        note = json.loads(self._note.read_text(encoding="utf-8"))
        return note["title"], note["origin"] and Path(note["origin"])

    def discard(self) -> None:
        for path in (self._note, self.file):
            patiently(partial(path.unlink, missing_ok=True))

    def is_abandoned(self) -> bool:
        """Whether the program that wrote it has ended. A process number alone can be reused."""
        try:
            number, started = json.loads(self._note.read_text(encoding="utf-8"))["process"]
        except (OSError, ValueError, KeyError):
            return False
        try:
            return bool(abs(psutil.Process(number).create_time() - started) > 1)
        except psutil.Error:
            return True


def abandoned_copies() -> list[RecoveryCopy]:
    """Newest first."""
    files = sorted(user_folder("recovery").glob("*.gpkg"), key=lambda path: -path.stat().st_mtime)
    return [copy for copy in map(RecoveryCopy, files) if copy.is_abandoned()]
