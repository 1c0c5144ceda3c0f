"""The settings of playing a plan out."""

from solver.core.response import ResponseSettings
from solver.core.settings import setting


class SimulationSettings(ResponseSettings):
    straight_to_hospital: float = setting(
        0,
        "Straight to the nearest hospital",
        "Of those with their own transport, the share who ignore the plan.",
        unit="share",
        ge=0,
        le=1,
    )
    carry_m: float = setting(
        0,
        "Carry on foot, up to",
        "Between two sites this close, bearers carry people, and no vehicle is needed. 0: never.",
        unit="m",
        ge=0,
        le=2000,
    )
    runs: int = setting(3, "Runs", "Several runs give a range.", unit="runs", ge=1, le=1000)
    seed: int = setting(1, "Seed", "The same seed gives the same runs.", advanced=True, ge=0)
