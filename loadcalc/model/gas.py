"""The keys that gas cargo adds to a ship and to a condition."""

import re
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from loadcalc.model import late
from loadcalc.model.constants import Floats
from loadcalc.model.fields import Deferred, Length, Name, Record, between, in_order_of, table_of
from loadcalc.model.table import Table

ATMOSPHERE = 1.01325  # bar
ZERO_CELSIUS = 273.15  # K
STANDARD_FILLING_LIMIT = 98.0  # %, IGC Code 15.3

Temperature = Annotated[float, between(-273, 300, "°C")]
Pressure = Annotated[float, between(0, 200, "bar gauge")]
Percent = Annotated[float, between(0, 100, "%")]
_SHARE = r"([\w-]+)\s*[=:\s]\s*(\d+(?:[.,]\d+)?)\s*%?\s*(?:[,;]\s*|(?<=\s)|$)"


def _typed_shares(given: Any) -> Any:
    """Takes `propane 70, butane 30` for a table."""
    if not isinstance(given, str):
        return given
    shares, text, at = {}, " ".join(given.split()), 0
    while at < len(text):
        if (match := re.compile(_SHARE).match(text, at)) is None or match[1] in shares:
            raise ValueError("give each component once, with its share: propane 70, butane 30")
        shares[match[1]], at = match[2].replace(",", "."), match.end()
    return shares


def _adds_up(composition: dict[str, float]) -> dict[str, float]:
    total = sum(composition.values())
    if not (abs(total - 100) <= 0.5 or abs(total - 1) <= 0.005):
        raise ValueError(f"adds up to {total:g}; give shares that add up to 100 %")
    return composition


def _is_a_saturation_curve(table: Table) -> Table:
    if len(table) < 2:
        raise table.error(0, "one row is not enough; give a row for each temperature")
    pressure = absolute_pressures(table)
    liquid, vapour = table["liquid_kg_per_m3"], table["vapour_kg_per_m3"]
    table.require(table["temperature_c"] > -ZERO_CELSIUS, "temperature_c is below absolute zero")
    table.require(
        pressure > 0, "the pressure is below a vacuum; check whether it is gauge or absolute"
    )
    table.require(
        (liquid > 20) & (liquid < 5000),
        "liquid_kg_per_m3 is not possible for a liquid; give it in kg/m³",
    )
    table.require(
        (vapour > 0) & (vapour < liquid), "vapour_kg_per_m3 must lie between 0 and liquid"
    )
    fix = "as the temperature rises; correct this row or the one before"
    table.require(np.diff(pressure, prepend=0) > 0, f"the pressure must rise {fix}")
    table.require(np.diff(liquid, prepend=np.inf) < 0, f"liquid_kg_per_m3 must fall {fix}")
    return table


def absolute_pressures(table: Table) -> Floats:
    """Of a saturation table, in bar."""
    if "pressure_bara" in table:
        return table["pressure_bara"]
    return table["pressure_barg"] + ATMOSPHERE


Composition = Annotated[
    dict[Name, Percent],
    Field(max_length=50),
    BeforeValidator(_typed_shares),
    AfterValidator(_adds_up),
]
_SaturationTable = Annotated[
    Table,
    table_of(
        "temperature_c",
        "liquid_kg_per_m3",
        "vapour_kg_per_m3",
        one_of=(("pressure_bara", "pressure_barg"),),
    ),
    in_order_of("temperature_c"),
    AfterValidator(_is_a_saturation_curve),
]


class MixtureKeys(Record):
    composition: Composition | None = None
    composition_by: Literal["mole", "mass"] = "mole"


class OwnCargo(MixtureKeys):
    """`type_1g` says whether it needs a type 1G ship; left out, that is not known."""

    name: Name
    table: _SaturationTable | None = None
    critical_temperature: Temperature | None = None
    type_1g: bool | None = None

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        if (self.table is None) == (self.composition is None):
            raise ValueError("give exactly one of table, composition")
        critical = self.critical_temperature
        if self.table and critical is not None and critical < self.table["temperature_c"][-1]:
            raise ValueError("the table goes above critical_temperature; correct one of them")
        return self


class GasShip(Record):
    """`listed_cargoes` are those of her certificate of fitness and of the IGC 15.6 list."""

    freeboard_length: Length | None = None
    listed_cargoes: tuple[Name, ...] = ()
    cargo: Annotated[tuple[Deferred[OwnCargo], ...], Field(max_length=200)] = ()

    @model_validator(mode="after")
    def _names_are_unique(self) -> Self:
        names = [plain_name(cargo.name) for cargo in self.cargo]
        if doubled := [c.name for c in self.cargo if names.count(plain_name(c.name)) > 1]:
            raise ValueError(f"the cargo {doubled[0]} is given twice; keep one")
        return self


def plain_name(name: str) -> str:
    """A cargo's name without letter case, spaces and hyphens."""
    return "".join(filter(str.isalnum, name.casefold())) or name


class ShipGasKeys(Record):
    gas: Deferred[GasShip] = Field(default_factory=GasShip)


class TankGasKeys(Record):
    gas: late.GasTank | None = None
    shape: late.TankShape | None = None


class FillGasKeys(MixtureKeys):
    """`density_temperature` is that at which a certificate's `density` holds."""

    cargo: Name | None = None
    temperature: Temperature | None = None
    relief_setting: Pressure | None = None
    max_temperature: Temperature | None = None
    density_temperature: Temperature | None = None
