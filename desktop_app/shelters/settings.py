"""The settings of the shelters model."""

from desktop_app.api import Settings, setting


class ShelterSettings(Settings):
    max_shelters: int | None = setting(
        None,
        "Shelters to open, at most",
        "The required ones included. Empty: no limit.",
        unit="sites",
        ge=0,
    )
    longest_walk_min: float | None = setting(
        None, "Longest walk", "Nobody is sent farther. Empty: no limit.", unit="min", gt=0
    )
    one_piece: bool = setting(
        False,
        "Catchments in one piece",
        "No area walks past another shelter's areas. The plan says what that costs.",
    )
    floor_m2_per_person: float = setting(
        3.5,
        "Floor for each person",
        "Sphere's minimum is 3.5, or 4.5 to 5.5 in cold climates and in cities.",
        unit="m²",
        gt=0,
    )
    people_per_toilet: float = setting(
        20, "People to a toilet", "Sphere's limit is 20.", unit="people", advanced=True, gt=0
    )
    water_l_per_person: float = setting(
        15, "Water for each person", "Sphere's minimum is 15.", unit="L/day", advanced=True, gt=0
    )
    most_damage: float = setting(
        0.5,
        "Most damage",
        "A shelter that loses more of its capacity than this in a scenario is not used in it.",
        unit="share",
        advanced=True,
        ge=0,
        le=1,
    )
    rations_per_person: float = setting(
        1, "Rations for each person", "A day. One ration is 2,100 kcal.", advanced=True, ge=0
    )
    blankets_per_person: float = setting(
        1, "Blankets for each person", "Given out on the first day.", advanced=True, ge=0
    )
    days: int = setting(
        3, "Days in the shelters", "For the list of what they need.", advanced=True, ge=1, le=60
    )
