"""The built-in models. Each folder named here has `MODELS` in its `__init__.py`."""

from importlib import import_module

from solver.core.model import Model

# In the order that the planner sees.
_FOLDERS = ("triage", "timed_triage", "evacuation", "supply", "classic")

BUILT_IN: tuple[Model, ...] = tuple(
    model for folder in _FOLDERS for model in import_module(f"{__name__}.{folder}").MODELS
)
