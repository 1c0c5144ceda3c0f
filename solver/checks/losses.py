"""Which sites a scenario destroys, for the checks of models that use sites without a capacity."""

from solver.checks.inputs import Inputs
from solver.core.plan import Key


def destroyed(inputs: Inputs, table: str, scenario: str) -> set[Key]:
    return {site for site in inputs.keys(table) if inputs.lost(site, scenario) >= 1}
