"""What a gauge can measure, and the units in which it may say so."""

from functools import cache
from typing import Literal

from loadcalc.model.constants import GRAVITY

Quantity = Literal[
    "sounding",
    "ullage",
    "pressure",
    "volume",
    "percent",
    "temperature",
    "density",
    "gas_pressure",
    "draft",
    "trim",
    "pitch",
    "heel",
]
# A tank has at most one of these; it tells how much is in it.
LEVELS: tuple[Quantity, ...] = ("sounding", "ullage", "pressure", "volume", "percent")
# Read for comparison only.
OF_THE_HULL: tuple[Quantity, ...] = ("draft", "trim", "pitch", "heel")

# Each unit's factor and offset into the program's own, which stands first.
Units = dict[str, tuple[float, float]]
_LENGTH: Units = {
    "m": (1, 0),
    "cm": (0.01, 0),
    "mm": (0.001, 0),
    "ft": (0.3048, 0),
    "in": (0.0254, 0),
}
_PRESSURE: Units = {
    "bar": (1, 0),
    "mbar": (1e-3, 0),
    "Pa": (1e-5, 0),
    "kPa": (0.01, 0),
    "psi": (0.0689476, 0),
    "mH2O": (0.0980665, 0),
}
_ANGLE: Units = {"°": (1, 0)}
UNITS: dict[Quantity, Units] = {
    "sounding": _LENGTH,
    "ullage": _LENGTH,
    "pressure": _PRESSURE,
    "volume": {"m³": (1, 0), "l": (0.001, 0)},
    "percent": {"%": (1, 0)},
    "temperature": {"°C": (1, 0), "K": (1, -273.15), "°F": (5 / 9, -160 / 9)},
    "density": {"t/m³": (1, 0), "kg/m³": (0.001, 0)},
    "gas_pressure": _PRESSURE,
    "draft": _LENGTH,
    "trim": _LENGTH,
    "pitch": _ANGLE,
    "heel": _ANGLE,
}
DECIMALS = {"m": 3, "bar": 4, "m³": 1, "%": 2, "°C": 1, "t/m³": 4, "°": 2}


@cache
def own_unit(quantity: Quantity) -> str:
    return next(iter(UNITS[quantity]))


def find_unit(quantity: Quantity, typed: str) -> str | None:
    """The unit as this module spells it: `M3` is m³, and `degC` or `C` is °C."""
    return next((unit for unit in UNITS[quantity] if _loose(unit) == _loose(typed)), None)


def head(pressure: float, density: float) -> float:
    """The depth in m of a liquid of `density` in t/m³ that gives `pressure` in bar."""
    return 100 * pressure / (density * GRAVITY)


def _loose(unit: str) -> str:
    plain = unit.casefold().replace("³", "3").replace("²", "2").replace(" ", "")
    return plain.replace("degrees", "").replace("deg", "").replace("°", "")
