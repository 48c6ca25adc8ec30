"""The keys that gas cargo adds to a ship and to a condition."""

from typing import Literal

from loadcalc.model.fields import Name, NonNegative, Number, Record


class GasTank(Record):
    type: Literal["A", "B", "C", "membrane"]
    relief_settings: tuple[NonNegative, ...]
    temperature_control: bool = False
    filling_limit: Number = 98.0
    level_error_percent: NonNegative | None = None
    temperature_error: NonNegative | None = None


class TankShape(Record):
    """A tank of revolution."""


class TankGasKeys(Record):
    gas: GasTank | None = None
    shape: TankShape | None = None


class FillGasKeys(Record):
    cargo: Name | None = None
    temperature: Number | None = None
    relief_setting: NonNegative | None = None
    max_temperature: Number | None = None
