"""Who needs a shelter, after Hazus: those whose homes are uninhabitable, and a share of them."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from desktop_app.api import InputError, Settings, listed, msg, place, setting, warning

if TYPE_CHECKING:
    from desktop_app.api import Project

_FLATS_LOST_AT_EXTENSIVE = 0.9
_BASIS = msg(
    "The displaced are an estimate: {homeless:.0%} of those whose homes are uninhabitable, with "
    "{flats:.0%} of people in flats, and {zone:.0%} of those in a hazard zone."
)


class Shares(Settings):
    shelter_share: float = setting(
        0.3,
        "Share who seek a shelter",
        "Of those whose homes are uninhabitable. Hazus gives 0.16 to 0.58.",
        unit="share",
        ge=0,
        le=1,
    )
    flats_share: float = setting(
        0.5,
        "Share who live in flats",
        "A house is lost at damage grade 4. Nine flats in ten are lost at grade 3 already.",
        unit="share",
        ge=0,
        le=1,
    )
    zone_share: float = setting(
        1,
        "Share of a hazard zone",
        "Of those who live inside one, the share who need a shelter.",
        unit="share",
        ge=0,
        le=1,
    )


def estimate(exposure: pd.DataFrame, shares: Shares | None = None) -> pd.DataFrame:
    """A scenario's rows. Each keeps the shares that it rests on."""
    shares, inside = shares or Shares(), exposure["in_zone"]

    def people(case: str) -> np.ndarray:
        flats = _FLATS_LOST_AT_EXTENSIVE * shares.flats_share * exposure[f"extensive{case}"]
        homeless = (1 - inside) * (exposure[f"complete{case}"] + flats)
        share = inside * shares.zone_share + homeless * shares.shelter_share
        # Rounding the running total keeps the people of many small areas.
        return np.diff((exposure["population"] * share).cumsum().round(), prepend=0)

    middle = people("")
    low, high = np.minimum(people("_low"), middle), np.maximum(people("_high"), middle)
    counts = {"area": exposure.index, "displaced": middle, "low": low, "high": high}
    return pd.DataFrame(counts).assign(**shares.model_dump())


def basis(rows: pd.DataFrame) -> list[str]:
    """What the rows that are still estimates rest on."""
    shares = rows[rows["estimated"] != ""].reindex(columns=[*Shares.model_fields])
    shares = shares.apply(pd.to_numeric, errors="coerce").dropna().drop_duplicates()
    return [msg(_BASIS, *each) for each in shares.to_numpy()]


def count_displaced(project: "Project", shares: Shares) -> Iterator[str]:
    """Estimates every scenario's again. The planner's own figures stay."""
    before, scenarios = project.table("displaced"), project.table("scenarios")
    own = before[(before["estimated"] == "") & before["area"].isin(project.table("areas")["id"])]
    parts, totals, harmless = [own], [], []
    for id, name in scenarios[["id", "name"]].to_numpy() if len(scenarios) else [("", "")]:
        exposure, named = project.exposure(id), place("scenarios", id, name) if id else msg("City")
        if not exposure[["in_zone", "extensive"]].to_numpy().any():
            harmless.append(named)
            parts.append(before[(before["scenario"] == id) & (before["estimated"] != "")])
            continue
        kept = own[own["scenario"] == id]
        rows = estimate(exposure, shares).assign(scenario=id, estimated="displaced")
        parts.append(rows[~rows["area"].isin(kept["area"])])
        both = pd.concat([kept, parts[-1]])
        low, high = (both[end].fillna(both["displaced"]).sum() for end in ("low", "high"))
        text = msg("{scenario}: {n:,.0f} displaced (low {low:,.0f}, high {high:,.0f}).")
        totals.append(msg(text, named, both["displaced"].sum(), low, high))
    if not totals:
        raise InputError(
            "The displaced are estimated from an earthquake or a hazard zone, and no scenario has "
            "either. Make one, or import the table displaced."
        )
    project.set_table("displaced", pd.concat(parts))
    yield msg("Estimated the displaced.")
    yield from (*totals, msg(_BASIS, *shares.model_dump().values()))
    if harmless:
        text = warning("No shaking and no hazard zone, so nobody was counted: {scenarios}.")
        yield msg(text, listed(harmless))
    if len(own):
        yield msg("Rows of your own, which were kept: {n:,}.", len(own))
    if lost := (before["estimated"] == "").sum() - len(own):
        yield warning("Rows of your own that were removed, as their areas are gone: {n:,}.", lost)
