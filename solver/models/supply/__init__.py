"""The models that move goods and staff as well as people."""

from solver.core.model import Model
from solver.models.supply.model import MedicalResponse, Prepositioning, ReliefSupply

MODELS: tuple[Model, ...] = (Prepositioning(), ReliefSupply(), MedicalResponse())
