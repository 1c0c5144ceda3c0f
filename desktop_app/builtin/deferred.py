"""Functions whose modules are imported when they are first called.

The window then starts sooner, and a command that draws nothing works where Qt cannot be loaded.
"""

from collections.abc import Callable
from functools import partial
from pkgutil import resolve_name
from typing import Any


def deferred(name: str) -> Callable[..., Any]:
    """The function that "package.module:function" names. It can be pickled."""
    return partial(_call, name)


def _call(name: str, *arguments: object) -> Any:
    return resolve_name(name)(*arguments)
