"""Which transfer points, hospitals and relief centers? After Toufighi et al. (2026)."""

from solver.models.triage.model import Triage

MODELS = (Triage(),)
