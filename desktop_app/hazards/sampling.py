"""Monte Carlo sampling of disasters from a project's scenarios, to test a plan against.

Casualties follow a beta distribution between their low and high, or else a lognormal one, and
areas are correlated by a one-factor Gaussian copula. Every draw keeps the scenario's means.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import scipy
from numpy.random import Generator

from desktop_app.hazards.common import casualty_range
from desktop_app.hazards.settings import Share
from desktop_app.hazards.shaking import Shaking, hazard_of, link_closures
from desktop_app.project.project import Project
from desktop_app.project.tables import TABLES, conform
from desktop_app.project.validity import check_tables
from desktop_app.workflow.editing import scenarios
from geo.errors import InputError
from geo.hazards.links import ExposedLinks
from geo.shapes import Originals
from resources.messages import listed, msg, place_name, warning
from solver.core.settings import Settings, setting
from solver.tables.schema import Table

GIVEN = msg("given")  # the scenario of a project that has none
_ONLY_SCENARIO: dict[str, Any] = {"id": GIVEN.id, "name": "", "probability": 1.0}
_RANGE_CONCENTRATION = 4  # of the beta distribution between low and high
_UNREADABLE = warning(
    "The column hazard of {scenario} cannot be read, so it counts as made by hand."
)


class SamplingSettings(Settings):
    """How much sampled disasters vary about their scenario."""

    casualty_spread: float = setting(
        0.3,
        "Spread of casualties",
        "Where they have no low and high: the standard deviation, as a share of the figure.",
        ge=0,
        le=3,
    )
    damage_spread: float = setting(
        0.15,
        "Spread of damage",
        "In scenarios made by hand: the standard deviation of a damaged site's capacity lost.",
        ge=0,
        le=0.5,
    )
    area_correlation: Share = setting(
        0.7,
        "Areas vary together",
        "At 1 all areas are high or low at once; at 0 each varies alone.",
        advanced=True,
    )
    closure_chance: Share = setting(
        1,
        "Chance of each closure",
        "In scenarios made by hand: the chance that a listed closure happens.",
        advanced=True,
    )
    blocked_share: Share = setting(
        0,
        "Other streets blocked",
        "In scenarios made by hand: the share of road links blocked by debris at random.",
        advanced=True,
    )


class DisasterSampler:
    """Draws disasters as projects of one scenario. `assumptions` says how, for the planner."""

    def __init__(
        self, project: Project, settings: SamplingSettings | None = None, read: Iterable[Table] = ()
    ) -> None:
        """Of the tables that a model will `read`, those that count people vary as casualties do."""
        self._counted = [table for table in read if table.counts_people]
        check_tables(project)
        settings = settings or SamplingSettings()
        rows = [dict(row) for _, row in project.table("scenarios").iterrows()]
        for name, table in scenarios.dependent_tables(project).items():
            if unknown := sorted(set(table["scenario"]) - {"", *(row["id"] for row in rows)}):
                ids = listed(unknown)
                raise InputError("{table}: the scenarios table has no scenario {ids}.", name, ids)
        likely = (row for row in rows or [_ONLY_SCENARIO] if row["probability"] > 0)
        self._scenarios = [_Scenario(project, row, settings, self._counted) for row in likely]
        if not self._scenarios:
            raise InputError("Give at least one scenario a probability above 0.")
        weights = np.array([each.row["probability"] for each in self._scenarios])
        self._shares = weights / weights.sum()
        self.assumptions: tuple[str, ...] = tuple(self._describe(settings, bool(rows)))

    def draw(self, seed: int) -> Project:
        """The project with one scenario, which keeps the id of the one it was drawn from."""
        random = np.random.default_rng(seed)
        return self._scenarios[random.choice(len(self._shares), p=self._shares)].draw(random)

    def _describe(self, settings: SamplingSettings, has_scenarios: bool) -> Iterator[str]:
        if has_scenarios:
            odds = zip(self._scenarios, self._shares, strict=True)
            shares = [msg("{scenario} {share:percent}", each.label, share) for each, share in odds]
            yield msg("Each disaster is drawn from one scenario: {shares}.", shares)
        is_stated = pd.concat([each.range for each in self._scenarios])["is_stated"]
        for table in self._counted:
            yield msg(
                "{table}: each figure varies between its low and high, or else with a standard "
                "deviation of {spread:.0%}, and keeps its mean."
            ).format(table.label, settings.casualty_spread)
        if is_stated.any() and not self._counted:
            yield msg("Casualties vary between each area's low and high, and keep their mean.")
        if not (is_stated.all() or self._counted):
            yield msg(
                "Casualties with no low and high around them vary with a standard deviation of "
                "{spread:.0%}, and keep their mean.",
                settings.casualty_spread,
            )
        together = settings.area_correlation
        yield msg("The areas vary together, with a correlation of {correlation:g}.", together)
        if shaken := [each.label for each in self._scenarios if each.hazard]:
            yield msg(
                "Site damage, blocked streets and bridges are drawn again from the shaking in "
                "{scenarios}. Hazard zones, and damage and closures that you added, changed or "
                "deleted, stay as they are.",
                listed(shaken),
            )
        if given := [each.label for each in self._scenarios if not each.hazard]:
            figures = settings.damage_spread, settings.closure_chance, 100 * settings.blocked_share
            yield msg(
                "In {scenarios}, a site's partial loss varies with a standard deviation of up to "
                "{spread:.0%} of its capacity, each closure happens with a chance of "
                "{chance:.0%}, and {blocked:g}% of road links are blocked at random."
            ).format(listed(given) if has_scenarios else msg("every disaster"), *figures)
        for each in self._scenarios:
            if not each.hazard and scenarios.text_of(each.row, "hazard"):
                yield _UNREADABLE.format(each.label)


class _Scenario:
    """One scenario, ready to be drawn from many times."""

    def __init__(
        self,
        project: Project,
        row: dict[str, Any],
        settings: SamplingSettings,
        counted: Iterable[Table],
    ) -> None:
        self.row, self._id, self._settings = row, row["id"], settings
        self.label = place_name(self._id, row["name"])
        self.hazard = hazard_of(row) if "areas" in project.tables else None
        self._shaking = Shaking(project, self.hazard) if self.hazard else None
        self._casualties = scenarios.casualties_in(project, self._id)
        self.range = casualty_range(self._casualties)
        self._damage = scenarios.damage_in(project, self._id)
        for name, rows in scenarios.dependent_tables(project).items():
            applying = rows[rows["scenario"].isin(["", self._id])]
            project = project.with_table(name, applying.reset_index(drop=True))
        only = conform(pd.DataFrame([row | {"probability": 1.0}]), TABLES["scenarios"])
        self._project = project.with_table("scenarios", only)
        self._counted = {table.name: self._people(table) for table in counted}

    def draw(self, random: Generator) -> Project:
        drawn = {
            "casualties": self._casualties.assign(
                casualties=self._draw_people(self._casualties, self.range, random)
            ),
            "damage": self._damage.assign(capacity_lost=self._draw_damage(random)),
            "closures": self._draw_closures(random),
        }
        for name, rows in self._counted.items():
            people = self._draw_people(
                rows, casualty_range(rows.assign(casualties=rows[name])), random
            )
            drawn[name] = rows.assign(**{name: people})
        tables = {**self._project.tables, **drawn}
        return replace(self._project, tables={k: rows for k, rows in tables.items() if len(rows)})

    def _people(self, table: Table) -> pd.DataFrame:
        """The scenario's own rows, else those for all, else the areas' column."""
        areas = self._project.table("areas").reindex(columns=["id", table.name])
        own = areas.rename(columns={"id": "area"})
        own[table.name] = pd.to_numeric(own[table.name], errors="coerce")
        rows = pd.concat([own.dropna(), self._project.table(table.name).sort_values("scenario")])
        return conform(rows.drop_duplicates("area", keep="last").assign(scenario=self._id), table)

    def _draw_people(self, rows: pd.DataFrame, span: pd.DataFrame, random: Generator) -> np.ndarray:
        low, mean, high, is_stated = span.to_numpy(float).T
        area, ids = pd.factorize(rows["area"])
        together = self._settings.area_correlation
        luck = np.sqrt(together) * random.normal()
        luck = (luck + np.sqrt(1 - together) * random.normal(size=len(ids)))[area]
        sigma = np.sqrt(np.log1p(self._settings.casualty_spread**2))
        share = np.divide(mean - low, high - low, out=np.zeros(len(mean)), where=high > low)
        people = np.where(
            is_stated,
            low + (high - low) * _beta(share, _RANGE_CONCENTRATION, scipy.special.ndtr(luck)),
            mean * np.exp(sigma * luck - sigma**2 / 2),
        )
        # Rounding at random keeps the mean of small figures too.
        return np.floor(people.round(9) + random.random(len(people)))

    def _draw_damage(self, random: Generator) -> np.ndarray:
        lost = self._damage["capacity_lost"].to_numpy(float, copy=True)
        if self._shaking:
            rows, chances = self._untouched_damage
            grades = (random.random((len(rows), 1)) > chances.cumsum(axis=1)[:, :-1]).sum(axis=1)
            lost[rows] = self._shaking.loss_by_grade[grades]
        elif spread := self._settings.damage_spread:
            # A share near 0 or 1 has little room to vary and still keep its mean.
            concentration = np.maximum(lost * (1 - lost) / spread**2 - 1, 1)
            lost = _beta(lost, concentration, random.random(len(lost))).round(4)
        return lost

    def _draw_closures(self, random: Generator) -> pd.DataFrame:
        closures = self._project.table("closures")
        if not self._shaking:
            closures = closures[random.random(len(closures)) < self._settings.closure_chance]
        if self._links:
            streets, chances, is_kept = self._links
            failed = np.flatnonzero(streets.luck(int(random.integers(2**63))) < chances)
            kept = closures[is_kept] if self._shaking else closures
            closures = pd.concat([kept, link_closures(streets, failed, self._id)])
        return closures.reset_index(drop=True)

    @cached_property
    def _untouched_damage(self) -> tuple[np.ndarray, np.ndarray]:
        """The rows that are still as generated, and their chances of each damage grade."""
        assert self._shaking
        keys = ["site", "table", "capacity_lost"]
        sites = self._shaking.sites.astype({"site": "str", "table": "str"})
        same = self._damage[keys].reset_index().merge(sites, on=keys)
        return same["index"].to_numpy(int), self._shaking.grade_chances(same)

    @cached_property
    def _links(self) -> tuple[ExposedLinks, np.ndarray, np.ndarray] | None:
        """The links, the chance that each fails, and which closures are not drawn again."""
        closures = self._project.table("closures")
        is_kept = np.ones(len(closures), dtype=bool)
        if self._project.roads is None or not (self._shaking or self._settings.blocked_share):
            return None
        if not self._shaking:
            streets = ExposedLinks(self._project.roads)
            return streets, self._settings.blocked_share * ~streets.is_bridge, is_kept
        streets, generated = self._shaking.streets, self._shaking.failed_links()
        row, link = Originals(streets.lines).copied_by(closures.geometry.to_numpy())
        as_made = (closures["scenario"] == self._id) & (closures["speed_factor"] == 0)
        untouched = as_made.to_numpy()[row] & np.isin(link, generated)
        untouched &= closures["on_foot"].to_numpy()[row] != streets.is_bridge[link]
        if len(generated) and not untouched.any():
            return None  # the planner has replaced the lot
        is_kept[row[untouched]] = False
        chances = self._shaking.closure_chances.copy()
        # The planner has spoken for these links, by deleting, changing or adding a closure.
        chances[np.setdiff1d(np.r_[generated, link], link[untouched])] = 0
        return streets, chances, is_kept


def _beta(mean: np.ndarray, concentration: float | np.ndarray, quantile: np.ndarray) -> np.ndarray:
    """The quantile of a beta distribution with this mean. A mean of 0 or 1 cannot vary."""
    varies = (mean > 0) & (mean < 1)
    safe = np.where(varies, mean, 0.5)
    drawn = scipy.special.betaincinv(safe * concentration, (1 - safe) * concentration, quantile)
    return np.where(varies, drawn, mean)
