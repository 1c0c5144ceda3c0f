"""Sites that a plan holds open to no purpose, as when they were kept from an earlier plan."""

from desktop_app.results.results import PlaceKey, Results
from resources.messages import listed, msg

# Helicopter bases, and suppliers who only sell beforehand, serve without any flow.
_SHEETS_OF_USE = ("bases", "stock")


def idle_sites(results: Results) -> list[PlaceKey]:
    """Those that nobody and nothing passes through, in any scenario."""
    plan = results.plan
    used = {(use.table, use.site) for use in plan.use if use.used}
    used |= {(flow.from_table, flow.from_id) for flow in plan.flows}
    used |= {(flow.to_table, flow.to_id) for flow in plan.flows}
    sheets = (sheet for sheet in plan.sheets if sheet.key in _SHEETS_OF_USE)
    named = {cell for sheet in sheets for row in sheet.rows for cell in row}
    return sorted(key for key in results.opened - used if results.label(key) not in named)


def idle_notice(results: Results) -> str:
    """Empty if every open site is used."""
    names = [results.label(key) for key in idle_sites(results)]
    return msg("Open, but nobody is sent there: {names}.", listed(names)) if names else ""
