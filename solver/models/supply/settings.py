"""The settings of the three models that move goods."""

import math
from typing import Any, Literal, Self

from pydantic import model_validator

from resources.messages import msg
from solver.core.settings import (
    CasualtySettings,
    FlightSettings,
    RiskSettings,
    Settings,
    count_setting,
    of_casualties,
    setting,
)
from solver.tables.supply import CLASSES

_RED, _YELLOW, _GREEN, _PER_HOUR = msg("red"), msg("yellow"), msg("green"), msg("per h")


def _rare(default: float | None, label: str, help: str, unit: str, **limits: Any) -> Any:
    return setting(default, label, help, unit=unit, advanced=True, **(limits or {"ge": 0}))


def _of_class(default: float, colour: str) -> Any:
    help = msg("The share of casualties who are {colour}, where the casualties table does not say.")
    label = msg("{colour} share", colour.capitalize())
    return setting(default, label, of_casualties(help.format(colour)), unit="share", ge=0, le=1)


def _points(default: float, colour: str) -> Any:
    help = msg("How bad it is to leave one {colour} unserved, against the priorities of goods.")
    label = msg("Penalty for a {colour}", colour)
    return _rare(default, label, help.format(colour), msg("points"), gt=0)


def _stay(default: float, colour: str) -> Any:
    help = msg(
        "How long a {colour} casualty holds a bed, from the start of the period of admission."
    )
    return _rare(default, msg("Stay of a {colour}", colour), help.format(colour), msg("h"), gt=0)


def _wait(default: float, colour: str) -> Any:
    help = msg("A {colour} casualty can go in a later period that starts within this time.", colour)
    return _rare(default, msg("Longest wait for a {colour}", colour), help, msg("h"))


def _dearer(colour: str) -> Any:
    help = msg(
        "Multiplies the transport cost of a {colour}. The dearest class gets the nearest beds."
    )
    return _rare(1, msg("Weight on a {colour}'s journey", colour), help.format(colour), "×")


def _confidence(what: str) -> Any:
    help = msg("From 0.5, the likely figure, to 1, its low end. Empty: the general confidence.")
    return _rare(None, msg("Confidence in {figures}", what), help, "share", ge=0.5, le=1)


def _cost_scale(what: str) -> Any:
    help = msg("Multiplies the margin for these alone; 0 turns it off. Empty: as for other costs.")
    return _rare(None, msg("Margin on {figures}", what), help, "×")


class _Common(Settings):
    max_depots: int | None = count_setting(msg("depots"))
    max_hospitals: int | None = count_setting(msg("hospitals"), advanced=True)
    red_share: float = _of_class(0.2, _RED)
    yellow_share: float = _of_class(0.45, _YELLOW)
    green_share: float = _of_class(0.35, _GREEN)
    transported: Literal["red", "red-yellow", "all"] = setting(
        "red-yellow", "Who needs a bed", "The other classes are treated where they are."
    )
    hospital_radius_min: float | None = setting(
        None,
        "Longest journey to hospital",
        "Nobody is sent farther. Empty: no limit.",
        unit="min",
        gt=0,
    )
    delivery_radius_min: float | None = setting(
        None,
        "Longest delivery",
        "A depot serves only places this near. Empty: no limit, which is slower to solve.",
        unit="min",
        gt=0,
    )
    affected_share: float = setting(
        1,
        "Residents in need",
        "The share of uninjured people and of families who need goods.",
        unit="share",
        ge=0,
        le=1,
    )
    round_needs_up: bool = setting(
        False,
        "Round needs up",
        "An area needs a whole number of each commodity that comes in whole units.",
        advanced=True,
    )
    serve_all: bool = setting(
        False, "Serve everyone", "Give no plan, only the reasons, if anything would be short."
    )
    helicopter_landing: Literal["no-point-in-reach", "any-area", "points-only"] = setting(
        "no-point-in-reach",
        "Where helicopters land",
        "Beside transfer points: in the areas that have none within reach, in any area, or in "
        "none. In a model without transfer points, no area has one within reach.",
        advanced=True,
    )
    hospital_capacity_factor: float = _rare(
        1, msg("Hospital surge"), msg("Multiplies the beds."), "×", gt=0
    )
    family_size: float = _rare(
        3.5, msg("Family size"), msg("For areas whose families are empty."), "people", gt=0
    )
    horizon_h: float = _rare(
        72, msg("Time to cover"), msg("Used where there are no periods."), "h", gt=0
    )
    red_penalty: float = _points(10, _RED)
    yellow_penalty: float = _points(3, _YELLOW)
    green_penalty: float = _points(1, _GREEN)
    casualty_cost: float = _rare(
        10,
        msg("Casualty transport cost"),
        msg("For one casualty and one hour on the way."),
        _PER_HOUR,
    )
    casualty_cost_low: float | None = _rare(
        None,
        msg("Casualty transport cost, low"),
        msg("Its low end, if it is uncertain."),
        _PER_HOUR,
    )
    casualty_cost_high: float | None = _rare(
        None,
        msg("Casualty transport cost, high"),
        msg("Its high end, if it is uncertain."),
        _PER_HOUR,
    )
    red_cost_factor: float = _dearer(_RED)
    yellow_cost_factor: float = _dearer(_YELLOW)
    green_cost_factor: float = _dearer(_GREEN)

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        shares = sum(self.by_class("share").values())
        if not math.isclose(shares, 1, abs_tol=1e-9):
            fault = msg("The red, yellow and green shares must sum to 1, not {total:.10g}", shares)
            raise ValueError(fault)
        low, high = self.casualty_cost_low, self.casualty_cost_high
        if (low or 0) > self.casualty_cost or (high is not None and high < self.casualty_cost):
            raise ValueError(msg("casualty_cost must lie between its low and its high end"))
        return self

    def by_class(self, name: str) -> dict[str, float]:
        """The settings red_NAME, yellow_NAME and green_NAME."""
        return {colour: getattr(self, f"{colour}_{name}") for colour in CLASSES}


class _Doubt(Settings):
    confidence: float = _rare(
        0.5,
        msg("Confidence"),
        msg("0.5 takes the likely figures; 1 takes the low capacities and the high needs."),
        "share",
        ge=0.5,
        le=1,
    )
    depot_confidence: float | None = _confidence(msg("the depots' space"))
    supply_confidence: float | None = _confidence(msg("the suppliers' offers"))
    volunteer_confidence: float | None = _confidence(msg("the number of volunteers"))
    rho: float = setting(
        0,
        "Safety margin",
        "Plan for costs and demands this much above their estimates: 0.2 is 20%.",
        unit="share",
        ge=0,
    )
    cost_scale: float = _rare(
        1, msg("Margin on costs"), msg("Multiplies the margin for costs."), "×"
    )
    demand_scale: float = _rare(
        1, msg("Margin on demands"), msg("Multiplies the margin for demands."), "×"
    )
    opening_scale: float | None = _cost_scale(msg("opening costs"))
    stock_scale: float | None = _cost_scale(msg("the price of stock"))
    contract_scale: float | None = _cost_scale(msg("vehicle contracts"))
    purchase_scale: float | None = _cost_scale(msg("prices after the disaster"))
    transport_scale: float | None = _cost_scale(msg("transport costs"))
    casualty_scale: float | None = _rare(
        None,
        msg("Margin on {figures}", msg("casualties")),
        msg("Multiplies the margin for these alone; 0 turns it off. Empty: as for other demands."),
        "×",
    )
    need_scale: float = _rare(
        0,
        msg("Margin on {figures}", msg("each person's needs")),
        msg("Multiplies the margin for the amounts in the needs table."),
        "×",
    )


# Forms list the last group first.
class SupplySettings(FlightSettings, RiskSettings, CasualtySettings, _Doubt, _Common):
    """What the three models share."""


class PricedSettings(SupplySettings):
    """For the models with periods, which put a price on shortage."""

    shortage_cost: float = setting(
        1000,
        "Cost of shortage",
        "The most worth spending to avoid one point of shortage.",
        unit="per point",
        gt=0,
    )
    shortage_scale: float = _rare(
        0,
        msg("Margin on {figures}", msg("the cost of shortage")),
        msg("Multiplies the margin for the cost of shortage."),
        "×",
    )
    red_stay_h: float = _stay(72, _RED)
    yellow_stay_h: float = _stay(24, _YELLOW)
    green_stay_h: float = _stay(6, _GREEN)


class PrepositioningSettings(SupplySettings):
    max_relief_centers: int | None = count_setting(msg("relief centers"))
    reach_min: float = setting(
        10, "Reach of a relief center", "Casualties come from no farther.", unit="min", gt=0
    )
    budget: float | None = setting(
        None,
        "Budget",
        "The most to spend before the disaster, on sites and stock. Empty: no limit.",
        unit="money",
        ge=0,
    )
    fleet_to_centers: bool = setting(
        False,
        "Vehicles to relief centers",
        "The fleet takes casualties there too. Otherwise they come by their own means.",
        advanced=True,
    )
    space_limits_stock_only: bool = setting(
        False,
        "Space limits stock only",
        "What a depot buys after the disaster passes straight through, and takes no room.",
        advanced=True,
    )


class ReliefSupplySettings(PricedSettings):
    risk: Literal["expected", "mean-deviation", "cvar", "worst-case"] = setting(
        "mean-deviation",
        "Plan for",
        RiskSettings.model_fields["risk"].description or "",
        advanced=True,
    )
    depots_per_scenario: bool = setting(
        False,
        "Pick depots afterwards",
        "Each scenario opens its own depots, as if the choice could wait for the disaster.",
        advanced=True,
    )
    use_vehicles: bool = setting(
        False, "Count vehicle trips", "Keep to the fleet in the vehicles table.", advanced=True
    )
    red_wait_h: float = _wait(0, _RED)
    yellow_wait_h: float = _wait(24, _YELLOW)
    green_wait_h: float = _wait(72, _GREEN)
    waiting_cost: float = _rare(
        1,
        msg("Cost of waiting"),
        msg("For one casualty and one hour, until a later period."),
        _PER_HOUR,
    )


class MedicalResponseSettings(PricedSettings):
    max_transfer_points: int | None = count_setting(msg("transfer points"))
    reach_min: float = setting(
        10, "Reach of a transfer point", "Casualties come from no farther.", unit="min", gt=0
    )
    target_min: float = setting(
        30, "Target time to hospital", "Each minute beyond it is charged.", unit="min", ge=0
    )
    late_cost: float = setting(
        10, "Cost of lateness", "For one casualty and one minute.", unit="per min", ge=0
    )
    lateness_scale: float | None = _cost_scale(msg("the cost of lateness"))
    point_capacity_by_period: bool = setting(
        False,
        "Transfer points refill",
        "Their capacities hold for each period, instead of for all periods together.",
        advanced=True,
    )
    procurement_budget: float | None = setting(
        None,
        "Procurement budget",
        "The most that depots may spend on goods after the disaster. Empty: no limit.",
        unit="money",
        ge=0,
    )
