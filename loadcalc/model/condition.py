"""What a condition's file holds: everything aboard, and where the ship is."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import Field, SerializerFunctionWrapHandler, model_serializer, model_validator

from loadcalc.model import late
from loadcalc.model.cargo import ConditionCargoKeys, HoldLoad
from loadcalc.model.constants import SEA_WATER
from loadcalc.model.crosscheck_keys import ConditionCrosscheckKeys, EstimateKeys
from loadcalc.model.damage import ConditionDamageKeys
from loadcalc.model.fatigue import ConditionFatigueKeys
from loadcalc.model.fields import (
    Deferred,
    Density,
    Length,
    Mass,
    Name,
    NonNegative,
    Text,
    WaterDensity,
    X,
    Y,
    Z,
    between,
)
from loadcalc.model.gas import FillGasKeys
from loadcalc.model.girder import ConditionGirderKeys
from loadcalc.model.lifting_keys import ConditionLiftingKeys
from loadcalc.model.planning_keys import ConditionPlanningKeys

Zone = Literal["summer", "tropical", "winter", "winter_north_atlantic"]
Quantity = Literal["percent", "mass", "volume", "sounding", "ullage"]
QUANTITIES: tuple[Quantity, ...] = ("percent", "mass", "volume", "sounding", "ullage")
MOST_WEIGHTS = 50_000

_Level = Annotated[float, between(0, 200, "m")]


class TankFill(FillGasKeys, EstimateKeys):
    """One tank's contents. Without `gauged`, the value was typed."""

    percent: Annotated[float, between(0, 101, "% of the tank's volume")] | None = None
    mass: Mass | None = None
    volume: NonNegative | None = None
    sounding: _Level | None = None
    ullage: _Level | None = None
    density: Density | None = None
    free_surface: Literal["actual", "max"] = "actual"
    gauged: late.Gauged | None = None

    @model_validator(mode="after")
    def _has_one_quantity(self) -> Self:
        if sum(getattr(self, quantity) is not None for quantity in QUANTITIES) != 1:
            raise ValueError(f"give exactly one of {', '.join(QUANTITIES)}")
        return self

    @property
    def amount(self) -> tuple[Quantity, float]:
        return next((q, value) for q in QUANTITIES if (value := getattr(self, q)) is not None)


def on_gauge(gauged: late.Gauged | None) -> bool:
    """Whether the amount in the tank is its gauge's."""
    return gauged is not None and not gauged.typed_level


class WeightItem(EstimateKeys):
    """`z_top` makes it deck cargo: it then catches wind and can hide the sea from the bridge.

    A negative mass needs `deduction`, so that a stray minus cannot lighten the ship.
    """

    name: Name
    group: Text = ""
    mass: Annotated[float, between(-1_000_000, 1_000_000, "t")]
    deduction: bool = False
    lcg: X
    tcg: Y = 0.0
    vcg: Annotated[float, between(0, 500, "m above the baseline")]
    x_aft: X | None = None
    x_fwd: X | None = None
    free_surface_moment: NonNegative = 0.0
    z_top: Z | None = None
    breadth: Length | None = None
    windage_area: NonNegative | None = None

    @model_serializer(mode="wrap")
    def _keep_a_stated_tcg(self, dump: SerializerFunctionWrapHandler) -> dict[str, Any]:
        """Even at its default: one that is left out is noted in the result."""
        keys: dict[str, Any] = dump(self)
        return {**keys, "tcg": keys.get("tcg", 0.0)} if "tcg" in self.model_fields_set else keys

    @model_validator(mode="after")
    def _is_no_stray_minus(self) -> Self:
        if self.mass < 0 and not self.deduction:
            raise ValueError("mass is negative; correct it, or set deduction if it is taken off")
        return self

    @model_validator(mode="after")
    def _lies_in_its_extent(self) -> Self:
        if self.x_aft is None or self.x_fwd is None:
            if self.x_aft != self.x_fwd:
                raise ValueError("give both x_aft and x_fwd, or neither")
            if self.z_top is not None:
                raise ValueError("z_top needs the cargo's extent; add x_aft and x_fwd")
        elif self.x_aft > self.x_fwd:
            raise ValueError("x_aft lies forward of x_fwd; swap them")
        elif not self.x_aft <= self.lcg <= self.x_fwd:
            raise ValueError("lcg lies outside x_aft to x_fwd; correct one of the three")
        if self.z_top is not None and self.z_top < self.vcg:
            raise ValueError("z_top lies below vcg; measure both from the baseline")
        return self


class Condition(
    ConditionCargoKeys,
    ConditionLiftingKeys,
    ConditionPlanningKeys,
    ConditionCrosscheckKeys,
    ConditionDamageKeys,
    ConditionGirderKeys,
    ConditionFatigueKeys,
):
    """A loading condition. Each subject's module declares the keys it adds."""

    voyage_plan: late.Voyage | None = None
    format: Literal[1] = 1
    name: Text = ""
    voyage: Text = ""
    water_density: WaterDensity = SEA_WATER
    state: Literal["sea", "harbour"] = "sea"
    zone: Zone = "summer"
    icing: bool = False
    homogeneous: bool | None = None
    max_draft: Length | None = None
    max_air_draft: Length | None = None
    tanks: dict[Name, TankFill] = Field(default_factory=dict)
    holds: dict[Name, Deferred[HoldLoad]] = Field(default_factory=dict)
    weight: Annotated[tuple[WeightItem, ...], Field(max_length=MOST_WEIGHTS)] = ()

    def changed(self, **values: Any) -> Self:
        """A copy with other values, which must be of the fields' own types."""
        return self.model_copy(update=values)

    def with_tanks(self, quantity: Quantity, amounts: Mapping[str, float]) -> Self:
        """A copy with these tanks typed anew. Their density, cargo and the like stay."""
        tanks = dict(self.tanks)
        for tank_id, amount in amounts.items():
            before = dict(tanks[tank_id]) if tank_id in tanks else {}
            kept = {k: v for k, v in before.items() if k not in (*QUANTITIES, "gauged")}
            tanks[tank_id] = TankFill.model_validate({**kept, quantity: amount})
        return self.changed(tanks=tanks)
