"""Where should helicopters meet ambulances? After Desi-Nezhad et al. (2022)."""

from solver.core.model import Model
from solver.models.evacuation.model import Evacuation

MODELS: tuple[Model, ...] = (Evacuation(),)
