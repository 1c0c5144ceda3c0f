"""Travel profiles: who may use which road, and how fast."""

from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field, field_validator
from pydantic.json_schema import SkipJsonSchema

from geo.roads.tags import ACCESS_COLUMNS, PATH_CLASSES, STREET_CLASSES
from geo.routing.traffic import DAY_DELAYS, NIGHT_DELAYS, NO_DELAYS, Traffic
from resources.messages import msg

_AMBULANCE_KMH = {
    "motorway": 90.0,
    "motorway_link": 50.0,
    "trunk": 70.0,
    "trunk_link": 45.0,
    "primary": 50.0,
    "primary_link": 40.0,
    "secondary": 45.0,
    "secondary_link": 35.0,
    "tertiary": 40.0,
    "tertiary_link": 30.0,
    "unclassified": 30.0,
    "residential": 30.0,
    "road": 30.0,
    "busway": 40.0,
    "living_street": 10.0,
    "service": 15.0,
    "track": 10.0,
}
_SURFACE_KMH = {
    **dict.fromkeys(("compacted", "fine_gravel", "cobblestone", "unhewn_cobblestone"), 30.0),
    **dict.fromkeys(("unpaved", "gravel", "pebblestone", "dirt", "earth", "ground"), 20.0),
    **dict.fromkeys(("grass", "sand", "mud", "rock"), 10.0),
    **{"grade2": 20.0, "grade3": 15.0, "grade4": 8.0, "grade5": 5.0},
    **{"bad": 25.0, "very_bad": 15.0, "horrible": 10.0, "very_horrible": 5.0, "impassable": 0.0},
}
_BARRED = ("no", "private", "agricultural", "forestry", "military")
_DELAYS = msg("Factors on running time, and waits. Importing a trip log fits them.")
_Figures = dict[str, Annotated[float, Field(ge=0)]]


def _setting(
    default: object, title: str, help: str, unit: str = "", *, advanced: bool = True, **limits: Any
) -> Any:
    extra: dict[str, Any] = {"unit": msg(unit), "advanced": advanced}
    return Field(
        default, title=msg(title), description=msg(help), json_schema_extra=extra, **limits
    )


class Profile(BaseModel):
    """One way of travelling. The defaults are an ambulance's."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    traffic: Traffic = _setting(
        "empty",
        "Traffic",
        "Day and night add the delays of real trips. Empty streets have none, even at junctions.",
        advanced=False,
    )
    use_ferries: bool = _setting(
        False, "Use ferries", "Only if you count on them after a disaster.", advanced=False
    )
    ferry_wait_min: float = _setting(
        20.0, "Wait for a ferry", "Added to each crossing.", "min", advanced=False, ge=0
    )
    speeds_kmh: _Figures = _setting(
        _AMBULANCE_KMH,
        "Speed by road class",
        "A speed that you set is never exceeded. A class at 0, or one not listed, is not used.",
        "km/h",
        advanced=False,
    )
    default_speed_kmh: float = _setting(
        30.0, "Speed on other roads", "For roads with no class, or one of your own.", "km/h", gt=0
    )
    # Not a setting of its own: the classes whose speed the planner gave, and "" for other roads.
    set_classes: SkipJsonSchema[tuple[str, ...]] = ()
    use_speed_limits: bool = _setting(
        True,
        "Use speed limits",
        "Never exceed a road's limit. Main roads are driven at theirs, unless you set their speed.",
    )
    top_speed_kmh: float = _setting(
        120.0, "Top speed", "Never faster than this, whatever the road.", "km/h", gt=0
    )
    congestion_factor: float = _setting(
        1.0, "Congestion factor", "Multiplies time on the road: 1.5 takes half as long again.", gt=0
    )
    day_delays: _Figures = _setting(DAY_DELAYS, "Delays by day", _DELAYS)
    night_delays: _Figures = _setting(NIGHT_DELAYS, "Delays by night", _DELAYS)
    surface_kmh: _Figures = _setting(
        _SURFACE_KMH,
        "Top speed by surface",
        "By a road's surface, track grade or smoothness. One at 0 is not used.",
        "km/h",
    )
    weight_t: float = _setting(
        3.5, "Weight", "Loaded. Roads with a lower limit are not used. 0 is on foot.", "t", ge=0
    )
    height_m: float = _setting(2.7, "Height", "Roads with less headroom are not used.", "m", ge=0)
    width_m: float = _setting(2.1, "Width", "Narrower roads are not used.", "m", ge=0)
    ferry_speed_kmh: float = _setting(
        15.0, "Ferry speed", "For a ferry whose duration the map lacks.", "km/h", gt=0
    )
    obey_oneway: bool = _setting(
        True, "Obey one-way streets", "When off, every road can be used in both directions."
    )
    access_tags: tuple[str, ...] = _setting(
        ("emergency", "motorcar", "motor_vehicle", "vehicle", "access"),
        "Access tags",
        "The first of these that a road has decides whether it may be used.",
    )
    barred_values: tuple[str, ...] = _setting(
        _BARRED, "Barred access", "The values of an access tag that keep this traveller out."
    )
    off_road_speed_kmh: float = _setting(
        15.0,
        "Speed to reach the road",
        "On the straight line between a place and its road.",
        "km/h",
        gt=0,
    )
    longest_off_road_m: float = _setting(
        2000.0,
        "Longest way to a road",
        "A place with no road this near, on its own side of any water, is off the network.",
        "m",
        gt=0,
    )
    carry_speed_kmh: float = _setting(
        2.0, "Carrying speed", "Of a stretcher party, where vehicles cannot come.", "km/h", gt=0
    )
    longest_carry_m: float = _setting(
        500.0,
        "Longest carry",
        "A place farther than this on foot from where vehicles can come is cut off.",
        "m",
        ge=0,
    )

    @field_validator("speeds_kmh", "surface_kmh")
    @classmethod
    def _lower_case_classes(cls, speeds: dict[str, float]) -> dict[str, float]:
        return {road_class.strip().lower(): speed for road_class, speed in speeds.items()}

    @field_validator("access_tags")
    @classmethod
    def _kept_tags_only(cls, tags: tuple[str, ...]) -> tuple[str, ...]:
        if not set(tags) <= set(ACCESS_COLUMNS):
            raise ValueError(msg("choose among {choices}", ACCESS_COLUMNS))
        return tags

    @field_validator("day_delays", "night_delays")
    @classmethod
    def _every_delay(cls, delays: dict[str, float]) -> dict[str, float]:
        if set(delays) != set(NO_DELAYS):
            raise ValueError(msg("choose among {choices}", list(NO_DELAYS)))
        if not (delays["motorway_factor"] and delays["street_factor"]):
            raise ValueError(msg("a factor must be above 0"))
        return {name: delays[name] for name in NO_DELAYS}

    @property
    def delays(self) -> dict[str, float]:
        """Those of the traffic that is planned for."""
        return {"day": self.day_delays, "night": self.night_delays}.get(self.traffic, NO_DELAYS)


_WALKABLE = (STREET_CLASSES | PATH_CLASSES) - {"motorway", "motorway_link", "busway"}

PROFILES: dict[str, Profile] = {
    "ambulance": Profile(),
    "truck": Profile(
        speeds_kmh={
            road: round(0.8 * kmh) for road, kmh in _AMBULANCE_KMH.items() if road != "busway"
        },
        default_speed_kmh=24,
        top_speed_kmh=80,
        access_tags=("hgv", "motor_vehicle", "vehicle", "access"),
        barred_values=(*_BARRED, "emergency"),
        weight_t=10,
        height_m=3.4,
        width_m=2.5,
        off_road_speed_kmh=10,
        longest_carry_m=0,
    ),
    "walking": Profile(
        speeds_kmh=dict.fromkeys(sorted(_WALKABLE), 4.5) | {"steps": 2.0},
        default_speed_kmh=4.5,
        use_speed_limits=False,
        top_speed_kmh=6,
        day_delays=NO_DELAYS,
        night_delays=NO_DELAYS,
        surface_kmh={},
        weight_t=0,
        height_m=0,
        width_m=0,
        obey_oneway=False,
        access_tags=("foot", "access"),
        barred_values=("no", "private", "military"),
        off_road_speed_kmh=4.5,
    ),
}
