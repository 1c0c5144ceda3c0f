"""What the plugin registers."""

from desktop_app import api
from desktop_app.api import msg
from desktop_app.shelters import displaced, needs, proposals
from desktop_app.shelters.posters import posters
from desktop_app.shelters.preparing import prepare
from desktop_app.shelters.review import review
from desktop_app.shelters.rules import rules
from desktop_app.shelters.settings import ShelterSettings
from desktop_app.shelters.tables import DISPLACED, REFUGES, SHELTERS
from desktop_app.shelters.walk_out.analysis import WalkOutSettings, walk_out

_NEEDS = msg("What the shelters need")
PLUGINS = [
    REFUGES,
    api.assignment_model(
        id="shelters",
        label=msg("Shelters for the displaced"),
        question=msg("Which shelters should open, and which neighbourhoods walk to each?"),
        people=DISPLACED,
        sites=SHELTERS,
        by="walking",
        settings=ShelterSettings,
        prepare=prepare,
        rules=rules,
        review=review,
    ),
    api.generator(
        id="shelters",
        label=msg("Propose shelters from the map"),
        help=msg("Schools and halls from OpenStreetMap, with their floors estimated."),
        settings=proposals.ProposalSettings,
        run=proposals.propose,
    ),
    api.generator(
        id="displaced",
        label=msg("Estimate the displaced"),
        help=msg("From each scenario's shaking and hazard zones. Your own figures are kept."),
        settings=displaced.Shares,
        run=displaced.count_displaced,
    ),
    api.generator(
        id="shelter-demand",
        label=msg("Supply the shelters"),
        help=msg("Makes the people of the shelter plan the demand of the supply models."),
        run=needs.as_demand,
    ),
    api.analysis(
        id="shelter-needs",
        label=_NEEDS,
        help=msg("Water, food, toilets and blankets, for each shelter and by day."),
        run=needs.needs,
    ),
    api.analysis(
        id="walk-out",
        label=msg("Walking out of a hazard zone"),
        help=msg("Each street's margin before the water comes, and the refuges that would help."),
        settings=WalkOutSettings,
        run=walk_out,
    ),
    api.chapter(id="shelter-needs", label=_NEEDS, content=needs.needs_chapter),
    api.handout(
        id="posters",
        label=msg("Posters of the shelters"),
        help=msg("A page for each neighbourhood, with its shelter and the walk to it."),
        pages=posters,
    ),
]
