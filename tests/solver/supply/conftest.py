import pytest

from solver.models.supply import MODELS
from tests.solver.supply.cases import PERISHABLE, RELIEF, plan_of, town


@pytest.fixture(params=MODELS, ids=lambda model: model.id)
def model(request):
    return request.param


@pytest.fixture
def solved(model):
    def solve(minutes=None, settings=None, **tables):
        own = {"use_vehicles": True, "risk": "expected"} if model is RELIEF else {}
        case = town(minutes, **{"commodities": PERISHABLE} | tables)
        return plan_of(model, case, **own | (settings or {}))

    return solve
