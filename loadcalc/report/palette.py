"""Colours on paper. Nothing is said by colour alone, since most ships print in black."""

from loadcalc.report.blocks import Tone

INK, NAVY, GREY, RULE, WASH, WHITE = (
    "#16202a",
    "#17395c",
    "#5c6873",
    "#c9d1d8",
    "#edf1f5",
    "#ffffff",
)
INKS: dict[Tone, str] = {"plain": INK, "pass": "#17632f", "fail": "#b01717", "warning": "#8a5300"}
TINTS: dict[Tone, str] = {"pass": "#e4f3e8", "fail": "#fbe6e4", "warning": "#fdf2d9"}

# By a series' role: colour, width in points, and dashes.
CURVES: dict[str, tuple[str, float, tuple[float, ...]]] = {
    "value": (NAVY, 1.6, ()),
    "second": ("#c26a00", 1.0, (5, 1.5, 1, 1.5)),
    "limit": (INKS["fail"], 1.0, (4, 2)),
    "faint": ("#8d98a3", 0.6, (1.5, 1.5)),
    "area": ("#9dbbd8", 0.5, ()),
    "points": (INK, 1.0, ()),
}
AREAS = ("#c9dcef", "#cfe8cd", "#f6e2b8", "#e2d5ec")

# By a shape's role.
FILLS = {
    "hull": "#f4f5f6",
    "water": "#dcecf7",
    "ballast": "#6fb3a0",
    "flooded": "#5b9bd5",
    "fuel": "#b98a6a",
    "lube": "#e0c05c",
    "fresh": "#7fb9e6",
    "cargo": "#d9a558",
    "gas": "#c2a3d6",
    "safe": "#9fd3ab",
    "unsafe": "#f3c4c0",
    "not assessed": "#f6e2b8",
    "load": NAVY,
}
PARCELS = {
    "orange": "#f0a94f",
    "blue": "#5d8fcb",
    "green": "#b5dfa9",
    "purple": "#9a78b8",
    "yellow": "#f3e58a",
    "red": "#d9706a",
    "brown": "#a07c5c",
    "grey": "#c5cbd1",
}
OTHER_FILL = "#b3bcc4"
