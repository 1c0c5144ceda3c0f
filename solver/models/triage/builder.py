"""The triage model's equations. docs/models/triage.md has them together, with their symbols."""

from dataclasses import replace
from functools import partial

import numpy as np

from resources.messages import msg
from solver.components.capacities import Capacities
from solver.components.ledger import Ledger
from solver.components.network import FlowNetwork, flight_minutes, people_emissions, travel_on
from solver.components.places import Place, Places
from solver.components.risk import treat_risk
from solver.components.scenarios import Damage, whole_casualties, with_scenarios
from solver.components.sites import Sites
from solver.core.formulation import Formulation, Goals
from solver.core.matrix_model import Vector
from solver.core.plan import Figure, Plan
from solver.core.problem import Leg, Problem
from solver.core.program import Expression, total
from solver.models.triage.settings import TriageSettings
from solver.tables.common import AREAS, HOSPITALS, RECYCLING_SITES, RELIEF_CENTERS, TRANSFER_POINTS

_KG_CO2 = msg("kg CO₂")


class Builder:
    """States the model. Each scenario has its own flows, and all share the sites."""

    def __init__(self, problem: Problem, settings: TriageSettings) -> None:
        self.problem, self.settings = problem, settings
        self.formulation = formulation = with_scenarios(problem)
        self.damage = Damage(formulation)
        self.areas = Places(problem, AREAS)
        self.casualties = whole_casualties(formulation, self.areas, settings.casualty_rate)
        self.points = Sites(formulation, TRANSFER_POINTS, settings.max_transfer_points)
        self.centers = Sites(formulation, RELIEF_CENTERS, settings.max_relief_centers)
        self.hospitals = Sites(formulation, HOSPITALS, settings.max_hospitals)
        self.recyclers = Sites(formulation, RECYCLING_SITES, settings.max_recycling_sites)

    def build(self) -> Formulation:
        formulation = self.formulation
        open_sites = total(sites.count() for sites in formulation.sites)
        penalty, time, emissions = {}, {}, {}
        for scenario in formulation.scenarios:
            people = FlowNetwork(formulation, scenario)
            emissions[scenario] = self.settings.site_emissions * open_sites + self._move(people)
            self._sort(people)
            self._limit(people)
            if self.recyclers.all:
                emissions[scenario] += self._recycle(people)
            penalty[scenario], time[scenario] = people.penalty(), people.minutes()
        formulation.goals = self._goals(penalty, time, emissions)
        if self._weighs_emissions or self.recyclers.all:
            formulation.finishers.append(self._with_emissions_figure)
        return formulation

    def _move(self, people: FlowNetwork) -> Expression:
        """Lay the arcs, and return their emissions."""
        settings, emissions = self.settings, []
        for origins, destinations, what in (
            (self.areas, self.points, "casualty"),
            (self.points, self.hospitals, "red"),
            (self.points, self.centers, "yellow"),
            (self.centers, self.hospitals, "red"),
        ):
            leg = Leg(origins.table.name, destinations.table.name)
            travel = travel_on(self.problem, leg, origins, destinations)
            arcs = people.connect(origins, destinations, what, travel.minutes(people.scenario))
            emissions.append(people_emissions(arcs, travel, settings))
            if origins is self.points and destinations is self.hospitals:
                helipad = self.hospitals.frame["helipad"].to_numpy(dtype=bool)
                minutes = np.where(helipad, flight_minutes(travel, settings), np.inf)
                flights = people.connect(origins, destinations, what, minutes, "helicopter", "air")
                emissions.append(people_emissions(flights, travel, settings))
        return total(emissions)

    @property
    def _weighs_emissions(self) -> bool:
        if self.settings.objective_method == "fuzzy":
            return self.settings.emissions_weight > 0
        return self.settings.priority == "emissions"

    def _sort(self, people: FlowNetwork) -> None:
        """Everyone goes on to the care that their class needs, or is counted as unserved.

        area_balance     Σ_j x_ij + KX_i = casualties_i
        red_balance      Σ_k (RH_jk + RA_jk) + KR_j = red_share Σ_i x_ij
        yellow_balance   Σ_l YA_jl + KY_j = yellow_share Σ_i x_ij
        worse_balance    Σ_k YR_lk + KYR_l = yellow_to_red Σ_j YA_jl
        """
        s = self.settings
        # Anything less would reward leaving people in their area.
        mean_penalty = (
            s.red_share * s.red_penalty
            + s.yellow_share * s.yellow_penalty
            + s.green_share * s.green_penalty
        )
        hurt = self.casualties[people.scenario]
        people.send_on(self.areas, "casualty", hurt, mean_penalty, to=self.points, name="area")
        for name, sites, what, share, penalty, to in (
            ("red", self.points, "red", s.red_share, s.red_penalty, self.hospitals),
            ("yellow", self.points, "yellow", s.yellow_share, s.yellow_penalty, self.centers),
            ("worse", self.centers, "red", s.yellow_to_red, s.red_penalty, self.hospitals),
        ):
            amounts = {site: share * people.arriving(site) for site in sites.usable}
            people.send_on(sites, what, amounts, penalty, to=to, name=name)

    def _limit(self, people: FlowNetwork) -> None:
        """Each load is at most its capacity at an open site, and 0 at a shut one.

        site_capacity              arrivals at a point, hospital or center
        site_outpatient_capacity   green_share Σ_i x_ij
        site_ambulance_capacity    Σ_k RA_jk + Σ_l YA_jl at a point, Σ_k YR_lk at a center
        site_helicopter_capacity   Σ_k RH_jk
        """
        s, everyone = self.settings, sum(self.casualties[people.scenario].values())

        def greens(ledger: Ledger, site: Place) -> Expression:
            return s.green_share * ledger.arriving(site)

        people.enter_only_open(self.points, everyone)
        people.enter_only_open(self.hospitals, s.hospital_share * everyone)
        people.enter_only_open(self.centers, s.yellow_share * everyone)
        limit = Capacities(self.formulation, people, self.damage).limit
        limit(self.points, "capacity", Ledger.arriving)
        limit(self.points, "outpatient_capacity", Ledger.staying, stated=greens)
        for mode in ("ambulance", "helicopter"):
            limit(self.points, f"{mode}_capacity", partial(Ledger.leaving, mode=mode))
        limit(self.hospitals, "capacity", Ledger.arriving, factor=s.hospital_capacity_factor)
        limit(self.centers, "capacity", Ledger.arriving)
        limit(self.centers, "ambulance_capacity", Ledger.leaving)

    def _recycle(self, people: FlowNetwork) -> Expression:
        """Haul the sites' waste, and return its emissions. Waste never holds up a casualty.

        waste_balance   hauled from a site + left there = waste_per_patient * its arrivals
        """
        s, scenario, emissions = self.settings, people.scenario, []
        waste = FlowNetwork(self.formulation, scenario, kind="goods", unit=msg("kg"))
        per_straight_km = s.truck_emissions / 1000 * s.emissions_detour_factor
        for sites in (self.points, self.hospitals, self.centers):
            leg = Leg(sites.table.name, RECYCLING_SITES.name, "truck")
            travel = travel_on(self.problem, leg, sites, self.recyclers)
            minutes = travel.minutes(scenario)
            arcs = waste.connect(sites, self.recyclers, "waste", minutes, "truck", "truck")
            made = {site: s.waste_per_patient * people.arriving(site) for site in sites.usable}
            waste.send_on(sites, "waste", made, 0, to=self.recyclers, name="waste")
            emissions.append(arcs.priced(per_straight_km * travel.straight_km))
            emissions += [s.unrecycled_emissions * waste.left(site) for site in sites.usable]
        visits = (1 + s.yellow_share + s.hospital_share) * sum(self.casualties[scenario].values())
        waste.enter_only_open(self.recyclers, s.waste_per_patient * visits)
        capacities = Capacities(self.formulation, waste, self.damage)
        capacities.limit(self.recyclers, "capacity", Ledger.arriving)
        return total(emissions)

    def _goals(self, *by_scenario: dict[str, Expression]) -> Goals:
        s = self.settings
        treat = partial(treat_risk, self.formulation, s)
        penalty = treat("penalty", msg("shortage"), msg("points"), by_scenario[0], is_shortage=True)
        time = treat("time", msg("travel time"), msg("person-minutes"), by_scenario[1])
        emissions = treat("emissions", msg("emissions"), _KG_CO2, by_scenario[2])
        order = [emissions, time] if s.priority == "emissions" else [time]
        tie_breaks = [*penalty.tie_breaks, *(each for o in order for each in o.tie_breaks)]
        if self.recyclers.all:  # no other objective says where the waste goes
            tie_breaks += [emissions.objective, *emissions.tie_breaks]
        weights = {key: getattr(s, f"{key}_weight") for key in ("penalty", "time", "emissions")}
        if s.risk in ("cvar", "worst-case"):  # or time could be saved by abandoning mild scenarios
            for mean in penalty.expected:
                weights["penalty"] = weights[mean.name] = s.penalty_weight / 2
        return Goals(
            time.objective,
            (penalty.objective, *penalty.expected, *(each.objective for each in order)),
            reported=(emissions.objective,),
            tie_breaks=tuple(tie_breaks),
            weights=weights if s.objective_method == "fuzzy" else None,
            trade_off=("time", "emissions") if s.serve_all else ("penalty", "time"),
            serve_all=s.serve_all,
        )

    def _with_emissions_figure(self, plan: Plan, _: Vector) -> Plan:
        label = msg("Emissions")
        if sum(share > 0 for share in self.formulation.scenarios.values()) > 1:
            is_mean = self.settings.risk == "expected"
            label = msg("Emissions, expected") if is_mean else msg("Emissions, risk-weighted")
        figure = Figure("emissions", label, plan.objectives["emissions"], _KG_CO2)
        return replace(plan, figures=(*plan.figures, figure))
