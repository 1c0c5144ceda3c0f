"""Folders for temporary files."""

import os
import shutil
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

_SECONDS_BEFORE_RETRIES = (0.02, 0.1, 0.3)


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """Unlike TemporaryDirectory, it never fails finished work because it cannot be removed."""
    folder = Path(tempfile.mkdtemp(prefix="reliefplan-"))
    try:
        yield folder
    finally:
        remove_folder(folder)


def remove_folder(folder: Path) -> None:
    """If it can be. On Windows a virus scanner, or a program that has just ended, may hold it."""
    for seconds in (0, *_SECONDS_BEFORE_RETRIES):
        time.sleep(seconds)
        shutil.rmtree(folder, ignore_errors=True)
        if not os.path.lexists(folder):
            return
