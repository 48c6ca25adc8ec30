"""The keys that dry cargo adds to a ship and to a condition."""

from typing import Annotated, Self

from pydantic import model_validator

from loadcalc.model.crosscheck import EstimateKeys
from loadcalc.model.fields import Density, Mass, Record, between


class HoldLoad(EstimateKeys):
    """One hold's contents. `ballast` makes them water, with a free surface."""

    mass: Mass
    density: Density | None = None
    stowage_factor: Annotated[float, between(0.04, 20, "m³/t")] | None = None
    permeability: Annotated[float, between(0, 1, "parts of 1")] | None = None
    ballast: bool = False

    @model_validator(mode="after")
    def _has_one_density(self) -> Self:
        given = (self.density is not None) + (self.stowage_factor is not None)
        if given > 1 or (self.mass and not given):
            raise ValueError("give exactly one of density, stowage_factor")
        return self

    @property
    def bulk_density(self) -> float | None:
        """In t/m³. Only an empty hold may lack it."""
        return 1 / self.stowage_factor if self.stowage_factor else self.density


class HoldCargoKeys(Record):
    pass


class ShipCargoKeys(Record):
    pass


class ConditionCargoKeys(Record):
    pass
