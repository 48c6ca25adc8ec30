"""One measured quantity, as `gauges.toml` describes it in every protocol."""

from functools import cached_property
from typing import Annotated, Self

from pydantic import Field, model_validator

from loadcalc.model.errors import suggest
from loadcalc.model.fields import Length, Name, Number, Positive, Record, X, Y, between
from sensors.units import LEVELS, OF_THE_HULL, UNITS, Quantity, find_unit, own_unit

_Height = Annotated[float, between(0, 200, "m")]
_ONLY_FOR: dict[str, tuple[Quantity, ...]] = {
    "position": ("sounding", "ullage", "pressure", "draft"),
    "corrected": ("sounding", "ullage", "pressure"),
    "height": ("pressure",),
    "reference": ("ullage",),
    "dead_band": ("sounding", "ullage", "pressure"),
    "tolerance": (*LEVELS, *OF_THE_HULL),
    "high_level": LEVELS,
    "pump_rate": LEVELS,
}


class Channel(Record):
    """The gauge sends a number; `number · scale + offset` is its reading in `unit`.

    `min`, `max`, `max_jump` and `max_rate` (per minute) are in the program's unit.
    `pump_rate` is the most that can flow into or out of the tank, in m³/h.
    `height` (a pressure cell's) and `reference` (an ullage's zero) count from sounding zero.
    """

    tank: Name | None = None
    name: Name | None = None
    quantity: Quantity
    unit: Name | None = None
    scale: Number = 1.0
    offset: Number = 0.0
    invalid: tuple[Number, ...] = ()
    min: Number | None = None
    max: Number | None = None
    max_jump: Positive | None = None
    max_rate: Positive | None = None
    pump_rate: Positive | None = None
    median: Annotated[int, Field(ge=1, le=61)] = 5
    position: tuple[X, Y] | None = None
    corrected: bool = False
    height: _Height = 0.0
    reference: Length | None = None
    dead_band: _Height = 0.01
    tolerance: Positive | None = None
    high_level: Annotated[float, between(1, 101, "% of the tank's volume")] | None = None

    @model_validator(mode="after")
    def _keys_fit_the_quantity(self) -> Self:
        if self.quantity in OF_THE_HULL:
            if self.tank or not self.name:
                raise ValueError(f"a {self.quantity} gauge is in no tank; give it a name instead")
        elif not self.tank or self.name:
            raise ValueError(f"a {self.quantity} gauge goes by its tank; give tank, and no name")
        for key in self.model_fields_set:
            if self.quantity not in _ONLY_FOR.get(key, (self.quantity,)):
                raise ValueError(f"{key} means nothing for {self.quantity}; remove it")
        if self.quantity == "draft" and self.position is None:
            raise ValueError("a draft gauge needs its place; add position = [x, y]")
        if self.unit and not find_unit(self.quantity, self.unit):
            hint = suggest(self.unit, UNITS[self.quantity])
            raise ValueError(f"{self.unit} is no unit of {self.quantity}; {hint}")
        if self.scale == 0:
            raise ValueError("scale is 0, so every reading would be the same; correct it")
        return self

    @property
    def subject(self) -> str:
        return self.tank or self.name or ""

    @cached_property
    def key(self) -> str:
        """Tells it from every other channel of the ship."""
        return f"{self.subject} {self.quantity.replace('_', ' ')}"

    def in_tank(self, tank: str) -> Self:
        copy = self.model_copy(update={"tank": tank})
        vars(copy).pop("key", None)
        return copy

    @property
    def idle_keys(self) -> list[str]:
        """Each key that can never act, and why. They are reported, since older files have them."""
        if self.pump_rate and self.max_rate:
            return ["pump_rate is not used beside max_rate; remove one"]
        return []

    @property
    def heartbeat_patience(self) -> float | None:
        """The seconds for which its heartbeat may stand still, if not the port's `stale_after`."""
        return None

    @cached_property
    def _conversion(self) -> tuple[float, float]:
        unit = find_unit(self.quantity, self.unit or own_unit(self.quantity))
        return UNITS[self.quantity][str(unit)]

    def value_of(self, number: float) -> float:
        """A sent number in the program's unit."""
        factor, shift = self._conversion
        return (number * self.scale + self.offset) * factor + shift

    def number_for(self, value: float) -> float:
        """The inverse of `value_of`."""
        factor, shift = self._conversion
        return ((value - shift) / factor - self.offset) / self.scale
