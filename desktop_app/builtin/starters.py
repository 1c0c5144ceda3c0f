"""The guided starts. Each bears the id of its model."""

from functools import partial

from desktop_app.plugins.kinds import Generator
from desktop_app.workflow.starting import starters
from resources.messages import joined, msg
from solver.core.model import Model
from solver.core.settings import Settings
from solver.models.evacuation.model import Evacuation
from solver.models.supply.model import MedicalResponse, Prepositioning, ReliefSupply

_LABEL = msg("Starter set: {question}")
_RESIDENTS = msg(
    "For each person in need, over three days: 15 L of water and a ration of 2,100 kcal a day (The "
    "Sphere Handbook), and a blanket. Tents for half their families (Kebriyaii and others, 2021)."
)
_HOSPITALS = msg("In hospital: a trauma kit for each patient, and 3 L of fluids for each red.")
_REST = msg(
    "Depots and suppliers are proposed from the map. Every figure is marked as an assumption, and "
    "tables that you have filled are kept."
)
_FOR_RESIDENTS = joined("\n\n", [_RESIDENTS, _HOSPITALS, _REST]), starters.AreaStart
_STARTS: dict[type[Model], tuple[str, type[Settings]]] = {
    Prepositioning: _FOR_RESIDENTS,
    ReliefSupply: _FOR_RESIDENTS,
    MedicalResponse: (joined("\n\n", [_HOSPITALS, _REST]), starters.HospitalStart),
}

PLUGINS = (
    *(
        Generator(
            id=model.id,
            label=_LABEL.format(model.label),
            help=help,
            settings=declared,
            run=partial(starters.supply, model.id),
        )
        for model, (help, declared) in _STARTS.items()
    ),
    Generator(
        id=Evacuation.id,
        label=_LABEL.format(Evacuation.label),
        help="Proposes a helicopter base from the map, and how many transfer points may open.",
        run=starters.evacuation,
    ),
)
