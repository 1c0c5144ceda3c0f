"""The built-in models."""

from solver.core.model import Model
from solver.models import classic, evacuation, supply
from solver.models.triage.model import Triage

BUILT_IN: tuple[Model, ...] = (Triage(), *evacuation.MODELS, *supply.MODELS, *classic.MODELS)
