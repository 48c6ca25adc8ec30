"""The keys for holding a condition against the real ship."""

import re
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, model_validator

from loadcalc.model import late
from loadcalc.model.fields import Mass, Record, between
from loadcalc.model.numbers import parse_number

_Offset = Annotated[float, between(0, 100, "m")]
TOLERANCES = ("tolerance", "vcg_tolerance", "lcg_tolerance", "tcg_tolerance")
KNOT = 1852 / 3600  # m/s


def _wind_speed(given: Any) -> Any:
    """A number is in m/s; a text may end in `m/s` or in `kn`."""
    match = (
        re.fullmatch(r"(?i)(.*?)\s*(m/s|kn|kts?|knots?)", given) if isinstance(given, str) else None
    )
    if not match:
        return given
    speed = parse_number(match[1], (0, 240))
    return speed if match[2].lower() == "m/s" else round(speed * KNOT, 2)


class EstimateKeys(Record):
    """How far an entry may be wrong either way: `tolerance` in t, the others in m."""

    tolerance: Mass | None = None
    vcg_tolerance: _Offset | None = None
    lcg_tolerance: _Offset | None = None
    tcg_tolerance: _Offset | None = None

    @model_validator(mode="after")
    def _can_move_lengthwise(self) -> Self:
        if self.lcg_tolerance is not None and "lcg" not in type(self).model_fields:
            raise ValueError("its shape places it along the ship; remove lcg_tolerance")
        return self


class ShipCrosscheckKeys(Record):
    company_margin: late.CompanyMargin | None = None
    roll: late.RollData | None = None


class ConditionCrosscheckKeys(Record):
    survey: late.DraftReadings | None = None
    inclining: late.Inclining | None = None
    roll: late.RollTiming | None = None
    measured: tuple[late.HullReading, ...] = ()
    wind_speed: Annotated[float, between(0, 120, "m/s"), BeforeValidator(_wind_speed)] | None = None
    company_margin: late.CompanyMargin | None = None

    @property
    def is_observed(self) -> bool:
        return bool(self.survey or self.inclining or self.roll or self.measured)

    def unobserved(self) -> Self:
        """For a state derived from this one: readings are true only of the ship as she was read."""
        if not self.is_observed:
            return self
        unread = {"survey": None, "inclining": None, "roll": None, "measured": ()}
        return self.model_copy(update=unread)
