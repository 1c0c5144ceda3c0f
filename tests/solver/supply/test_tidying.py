import numpy as np

from solver.postprocess.assembly import tidy
from tests.solver.supply.cases import PLAIN, PREPOSITIONING, need, town


def test_no_volunteer_is_charged_for_while_paid_staff_stand_by():
    """A plan on the way, whose cost is not yet minimised, may do both. Its check then failed."""
    case = town(
        {"P H": 5},
        staff={"P": {"skill": "nurse", "paid": 4, "volunteers": 9, "volunteer_cost": 1}},
        needs=need(item="nurse"),
    )
    formulation = PREPOSITIONING.formulate(case, PREPOSITIONING.settings(**PLAIN))
    arrays = formulation.arrays()
    (called_and_reserve,) = map(formulation.program.columns, formulation.opposites)
    values = np.zeros(arrays.size)
    values[called_and_reserve] = 5, 3
    assert tidy(formulation, arrays, values)[called_and_reserve].tolist() == [2, 0]
