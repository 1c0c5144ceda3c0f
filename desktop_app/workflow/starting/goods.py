"""The starter set of goods, needs and prices. docs/models/starting.md gives its sources."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from desktop_app.i18n import made_up
from desktop_app.project.edits import add_rows
from desktop_app.project.project import Project
from resources.messages import Message, msg

_OURS = msg("Reliefplan's assumption")
_WATER = msg("The Sphere Handbook: 15 L a person a day, of which 2.5 to 3 L to survive")
_FOOD = msg("The Sphere Handbook: 2,100 kcal a person a day")
_TENTS = msg("Kebriyaii and others (2021): tents for half the families")
CREDIT = msg(
    "Starter needs for water and food: The Sphere Handbook. For tents, and the periods: Kebriyaii "
    "and others (2021). The other starter figures are Reliefplan's assumptions."
)
SKILL = msg("first aid")
DAYS = 3
_HAULAGE_PER_KG_HOUR = 0.008  # a truck of 10 t at 80 an hour
_DEARER_AFTERWARDS = 1.5


class Good(NamedTuple):
    name: Message
    unit: Message
    volume: float
    weight: float
    price: float  # before the disaster
    # Lower than a casualty's penalty, or a plan might refuse a patient to save a kit.
    priority: float
    need: tuple[float, str, str]  # amount, per and at
    source: Message = _OURS


_L, _KITS = msg("L"), msg("kits")
GOODS = {
    "water": Good(msg("Water"), _L, 0.0012, 1.05, 0.15, 0.01, (15, "person_day", "area"), _WATER),
    "food": Good(
        msg("Food"), msg("rations"), 0.0012, 0.6, 3, 0.05, (1, "person_day", "area"), _FOOD
    ),
    "blankets": Good(msg("Blankets"), msg("blankets"), 0.008, 1.5, 8, 0.05, (1, "person", "area")),
    "tents": Good(
        msg("Family tents"), msg("tents"), 0.2, 55, 400, 1, (0.5, "family", "area"), _TENTS
    ),
    "trauma_kits": Good(msg("Trauma kits"), _KITS, 0.02, 5, 250, 1, (1, "casualty", "hospital")),
    "fluids": Good(msg("Intravenous fluids"), _L, 0.002, 1.1, 2, 0.2, (3, "red", "hospital")),
}
SIZES = (
    {"id": "small", "name": msg("Small"), "capacity": 250, "cost": 2000},
    {"id": "medium", "name": msg("Medium"), "capacity": 750, "cost": 5000},
    {"id": "large", "name": msg("Large"), "capacity": 1500, "cost": 9000},
)
PERIODS = (
    {"id": "day_1", "name": msg("First day"), "hours": 24, "casualty_share": 0.8},
    {"id": "days_2_3", "name": msg("Second and third days"), "hours": 48, "casualty_share": 0.2},
)
TRUCK = {"id": "truck", "name": msg("Truck"), "volume": 30, "weight": 10_000, "trips_per_day": 8}


def with_assumed(project: Project, table: str, rows: Sequence[Mapping[str, Any]]) -> Project:
    """With these rows added: their words in the current language, their numbers as estimates."""
    added = [
        {key: made_up(cell) if isinstance(cell, Message) else cell for key, cell in row.items()}
        | {
            "estimated": ",".join(
                key for key, cell in row.items() if not isinstance(cell, str | bool)
            )
        }
        for row in rows
    ]
    return add_rows(project, table, added) if added else project


def with_goods(project: Project, *, in_areas: bool) -> Project:
    """With the goods that it lacks, and their needs. A planner's own list is left alone."""
    known = set(project.table("commodities")["id"])
    if "needs" in project.tables and known - GOODS.keys():
        return project
    wanted = {id: good for id, good in GOODS.items() if in_areas or good.need[2] == "hospital"}
    goods = [
        {"id": id, "transport_cost": round(good.weight * _HAULAGE_PER_KG_HOUR, 6)}
        | {"whole": good.unit is not _L}
        | {key: getattr(good, key) for key in ("name", "unit", "volume", "weight", "priority")}
        for id, good in wanted.items()
        if id not in known
    ]
    needs = [
        {"item": id, "source": good.source}
        | dict(zip(("amount", "per", "at"), good.need, strict=True))
        for id, good in wanted.items()
        if id not in set(project.table("needs")["item"])
    ]
    project = with_assumed(with_assumed(project, "commodities", goods), "needs", needs)
    return project.with_credit(CREDIT) if needs else project


def with_first_aiders_needed(project: Project, skill: str) -> Project:
    if skill in set(project.table("needs")["item"]):
        return project
    need = {"item": skill, "per": "casualty", "at": "area", "amount": 0.1, "source": _OURS}
    return with_assumed(project, "needs", [need])


def with_offers(project: Project) -> Project:
    """Every supplier offers, with no limit, whatever nobody offers yet."""
    offered, rows = set(project.table("offers")["commodity"]), []
    for id in (each for each in project.table("commodities")["id"] if each not in offered):
        price = GOODS[id].price if id in GOODS else 0
        prices = {"price_before": price, "price": round(price * _DEARER_AFTERWARDS, 6)}
        rows += [
            {"supplier": s, "commodity": id, **prices} for s in project.table("suppliers")["id"]
        ]
    return with_assumed(project, "offers", rows)


def volume_per_person(project: Project, family_size: float) -> float:
    """The m³ that one person in need takes over the first days."""
    goods, needs = project.table("commodities"), project.table("needs")
    times = needs["per"].map({"person_day": DAYS, "person": 1, "family": 1 / family_size})
    volumes = needs["item"].map(dict(zip(goods["id"], goods["volume"], strict=True)))
    return float((needs["amount"] * times * volumes).sum())
