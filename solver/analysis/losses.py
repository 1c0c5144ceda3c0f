"""What the loss of each open site would do."""

from collections.abc import Callable, Iterator
from functools import partial

from resources.messages import msg
from solver.analysis.case import Case
from solver.analysis.changes import is_open, usable_sites, with_site_lost
from solver.components.places import Place
from solver.core.plan import Plan


def lose_each(
    held: Case, progress: Callable[[str], None], *, plan: Plan
) -> Iterator[tuple[Place, Plan]]:
    """The best routing through the sites that remain. No other site opens instead."""
    sites = [site for site in usable_sites(held) if is_open(site, plan)]
    for done, site in enumerate(sites):
        tick = partial(progress, msg("Trying the loss of site {nth} of {n}", done + 1, len(sites)))
        yield site, with_site_lost(held, site).route(tick)
