"""The plugins, as a command gets them."""

from desktop_app.builtin import standard_registry
from desktop_app.cli.console import warn
from desktop_app.registry import Registry


def load_plugins() -> Registry:
    registry = standard_registry()
    warn(registry.problems)
    return registry
