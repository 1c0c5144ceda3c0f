"""The map's colours. Red, yellow and green are kept for the triage classes."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Theme:
    is_dark: bool = False
    land: str = "#f7f6f2"
    area: str = "#efede6"
    area_edge: str = "#cfc8b8"
    water: str = "#cfe3f0"
    shore: str = "#a9c6da"
    water_ink: str = "#4a7696"
    park: str = "#dfe9d5"
    street: str = "#cfcdc9"
    main_road: str = "#aaa7a1"
    motorway: str = "#8f8a82"
    boundary: str = "#7d7196"
    ink: str = "#1d2733"
    faint_ink: str = "#5f6b78"
    town_ink: str = "#4a4238"
    paper: str = "#ffffff"
    track: str = "#d5dae0"
    alarm: str = "#a3128b"
    accent: str = "#0b62b0"
    quake: str = "#a8500f"
    slow: str = "#4b3a94"


LIGHT = Theme()
DARK = Theme(
    is_dark=True,
    land="#1b1f24",
    area="#242a31",
    area_edge="#434b56",
    water="#14293b",
    shore="#2c4a63",
    water_ink="#7fa9c9",
    park="#223329",
    street="#3d444d",
    main_road="#59626d",
    motorway="#737d89",
    boundary="#a79bc4",
    ink="#e8ecf1",
    faint_ink="#a3aebb",
    town_ink="#d5cdbf",
    paper="#353c46",
    track="#59636f",
    alarm="#ff8ae2",
    accent="#6db3f5",
    quake="#e8a468",
    slow="#a99bf0",
)
