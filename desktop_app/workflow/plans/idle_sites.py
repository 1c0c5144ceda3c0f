"""Sites that a plan holds open to no purpose, as when they were kept from an earlier plan."""

from desktop_app.results.results import PlaceKey, Results
from resources.messages import listed, place, warning


def idle_sites(results: Results) -> list[PlaceKey]:
    """Those that nobody and nothing passes through, in any scenario."""
    plan = results.plan
    used = {(use.table, use.site) for use in plan.use if use.used}
    used |= {(flow.from_table, flow.from_id) for flow in plan.flows}
    used |= {(flow.to_table, flow.to_id) for flow in plan.flows}
    # Helicopter bases, and suppliers who only sell beforehand, serve without any flow.
    serving = (each for each in plan.decisions if each.kind in ("bases", "stock"))
    used |= {key for each in serving for key in (each.site, each.origin) if key}
    return sorted(results.opened - used)


def idle_notice(results: Results) -> str:
    """Empty if every open site is used."""
    names = [place(*key, results.name.get(key, "")) for key in idle_sites(results)]
    return warning("Open, but nobody is sent there: {names}.", listed(names)) if names else ""
