"""The plugin that is a chapter of the report. Free of Qt, so that any command can register one."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from desktop_app.registry import Plugin


@dataclass(frozen=True, kw_only=True)
class Chapter(Plugin):
    """`write` is given the `Draft` and the label. It may find nothing to say, and add nothing."""

    order: int  # the lowest comes first
    write: Callable[[Any, str], None]
