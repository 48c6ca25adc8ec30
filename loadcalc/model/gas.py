"""The keys that gas cargo adds to a ship and to a condition."""

import re
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from loadcalc.model.constants import Floats
from loadcalc.model.fields import (
    Deferred,
    Density,
    Length,
    Name,
    Point,
    Positive,
    Record,
    Text,
    X,
    Y,
    Z,
    between,
    in_order_of,
    table_of,
)
from loadcalc.model.table import Table

ATMOSPHERE = 1.01325  # bar
ZERO_CELSIUS = 273.15  # K
STANDARD_FILLING_LIMIT = 98.0  # %, IGC Code 15.3

Temperature = Annotated[float, between(-273, 300, "°C")]
Pressure = Annotated[float, between(0, 200, "bar gauge")]
Percent = Annotated[float, between(0, 100, "%")]
_Head = Annotated[float, between(0, 200, "m")]
_Acceleration = Annotated[float, between(0, 2, "parts of g")]
_Stress = Annotated[float, between(50, 2000, "N/mm²")]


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


def _near_one(table: Table) -> Table:
    table.require(abs(table["factor"] - 1) < 0.05, "factor must lie near 1, such as 0.9978")
    return table


def _small_corrections(table: Table) -> Table:
    table.require(
        abs(table["level_correction_m"]) < 1, "level_correction_m is over 1 m; give it in metres"
    )
    by = "temperature_c" if "temperature_c" in table else "pressure_barg"
    if "sounding_m" not in table:
        return table.keyed_by(by)
    ends = [table["sounding_m"].min(), table["sounding_m"].max()]
    for _, rows in table.groups(by):
        if rows.keyed_by("sounding_m")["sounding_m"][[0, -1]].tolist() != ends:
            raise rows.error(0, f"each {by} must cover the same soundings; add the rows")
    return table


def _rising(limits: tuple[float, float]) -> tuple[float, float]:
    if limits[0] >= limits[1]:
        raise ValueError("give the lower end first, such as [10, 70]")
    return limits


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
_VolumeFactors = Annotated[
    Table,
    table_of("temperature_c", "factor"),
    in_order_of("temperature_c"),
    AfterValidator(_near_one),
]
_LevelCorrections = Annotated[
    Table,
    table_of("temperature_c", "level_correction_m", optional=("sounding_m",)),
    AfterValidator(_small_corrections),
]
_PressureCorrections = Annotated[
    Table,
    table_of("pressure_barg", "level_correction_m", optional=("sounding_m",)),
    AfterValidator(_small_corrections),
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


class ReliefInlet(Record):
    """The centre of the inlet's mouth, and its inner diameter."""

    name: Text = ""
    x: X
    y: Y
    z: Z
    bore: Annotated[float, between(0.01, 2, "m")]


class ApprovedLevel(Record):
    """How far a cargo up to this density may fill the tank."""

    density: Density
    percent: Percent | None = None
    sounding: Length | None = None

    @model_validator(mode="after")
    def _has_one_level(self) -> Self:
        if (self.percent is None) == (self.sounding is None):
            raise ValueError("give exactly one of percent, sounding")
        return self


class TankPanel(Record):
    """Plating and its stiffeners. `heads` replaces the x, y and z of the full tank at `point`."""

    name: Name
    kind: Literal["boundary", "centreline", "swash"] = "boundary"
    point: Point
    heads: tuple[_Head, _Head, _Head] | None = None
    thickness: Annotated[float, between(1, 200, "mm")]
    spacing: Annotated[float, between(0.1, 5, "m")]
    span: Annotated[float, between(0.1, 30, "m")] | None = None
    modulus: Positive | None = None
    sniped: bool = False
    opening_ratio: Annotated[float, between(0, 1, "parts of 1")] = 0.0

    @model_validator(mode="after")
    def _stiffener_is_whole(self) -> Self:
        if (self.span is None) != (self.modulus is None):
            raise ValueError("a stiffener needs both span and modulus; give both or neither")
        return self


class Structure(Record):
    """A type A tank's scantlings. `uneven_loading` is where its two sides may differ."""

    yield_strength: _Stress
    tensile_strength: _Stress
    corrosion_allowance: Annotated[float, between(0, 20, "mm")]
    design_pressure: Pressure
    harbour_pressure: Pressure | None = None
    accelerations: tuple[_Acceleration, _Acceleration, _Acceleration]
    uneven_loading: Literal["never", "harbour", "sea"] = "sea"
    level_difference: Annotated[float, between(0.01, 30, "m")] | None = None
    rule_length: Length | None = None
    panel: Annotated[tuple[TankPanel, ...], Field(max_length=500)]

    @model_validator(mode="after")
    def _has_a_boundary(self) -> Self:
        if not any(panel.kind == "boundary" for panel in self.panel):
            raise ValueError("give at least one panel of the tank's boundary")
        return self


class GasTank(Record):
    """`expansion_ppm` is the shell's linear coefficient, in millionths per kelvin."""

    type: Literal["A", "B", "C", "membrane"]
    relief_settings: Annotated[tuple[Pressure, ...], Field(min_length=1, max_length=20)]
    temperature_control: bool = False
    igc_15_5_2: bool = False
    filling_limit: Annotated[float, between(10, 100, "%")] = STANDARD_FILLING_LIMIT
    level_error_percent: Annotated[float, between(0, 10, "% of the level")] | None = None
    temperature_error: Annotated[float, between(0, 10, "K")] | None = None
    temperature_allowance: Literal["critical", "expansion"] = "critical"
    relief_inlets: Annotated[tuple[ReliefInlet, ...], Field(max_length=50)] = ()
    design_pressure: Pressure | None = None
    harbour_pressure: Pressure | None = None
    design_temperature: Temperature | None = None
    design_density: Density | None = None
    approved_levels: tuple[ApprovedLevel, ...] = ()
    sloshing_ranges: tuple[Annotated[tuple[Percent, Percent], AfterValidator(_rising)], ...] = ()
    sloshing_by: Literal["height", "volume"] = "height"
    expansion_ppm: Annotated[float, between(0.1, 50, "millionths per K")] | None = None
    calibration_temperature: Temperature = 20.0
    volume_factors: _VolumeFactors | None = None
    level_corrections: _LevelCorrections | None = None
    pressure_corrections: _PressureCorrections | None = None
    structure: Structure | None = None

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        if self.igc_15_5_2 and self.type != "C":
            raise ValueError("IGC 15.5.2 is for type C tanks; remove igc_15_5_2")
        if self.structure and self.type != "A":
            raise ValueError("structure is for type A tanks; give approved_levels instead")
        if self.approved_levels and self.design_density is None:
            raise ValueError("approved_levels are for cargoes over design_density; add that key")
        if self.expansion_ppm is not None and (self.volume_factors or self.level_corrections):
            raise ValueError("give expansion_ppm or the booklet's temperature tables, not both")
        return self


class TankShape(Record):
    """`length` is over the heads, which are halves of an ellipsoid, `head_depth` deep.

    `lobe` keeps one side of a bilobe that a centreline bulkhead divides.
    """

    kind: Literal["sphere", "cylinder", "bilobe"]
    centre: Point
    diameter: Annotated[float, between(0.2, 100, "m")]
    length: Length | None = None
    head_depth: _Head | None = None
    axis: Literal["x", "y", "z"] = "x"
    lobe_distance: Length | None = None
    lobe: Literal["port", "starboard"] | None = None

    @property
    def heads(self) -> float:
        """Their depth; hemispheres unless stated."""
        return self.diameter / 2 if self.head_depth is None else self.head_depth

    @model_validator(mode="after")
    def _dimensions_agree(self) -> Self:
        needed, allowed = {
            "sphere": ((), ()),
            "cylinder": (("length",), ("head_depth", "axis")),
            "bilobe": (("length", "lobe_distance"), ("head_depth", "lobe")),
        }[self.kind]
        if missing := [key for key in needed if getattr(self, key) is None]:
            raise ValueError(f"a {self.kind} needs {missing[0]}; add it")
        if extra := self.model_fields_set - {"kind", "centre", "diameter", *needed, *allowed}:
            raise ValueError(f"a {self.kind} has no {min(extra)}; remove it")
        if self.length is not None and self.length < 2 * self.heads:
            raise ValueError(
                "length is less than its two heads; give the overall length, or head_depth"
            )
        if self.lobe_distance is not None and self.lobe_distance >= self.diameter:
            raise ValueError("the lobes do not meet; lobe_distance must be less than diameter")
        return self


class ShipGasKeys(Record):
    gas: Deferred[GasShip] = Field(default_factory=GasShip)


class TankGasKeys(Record):
    gas: Deferred[GasTank] | None = None
    shape: Deferred[TankShape] | None = None


class FillGasKeys(MixtureKeys):
    """`density_temperature` is that at which a certificate's `density` holds."""

    cargo: Name | None = None
    temperature: Temperature | None = None
    relief_setting: Pressure | None = None
    max_temperature: Temperature | None = None
    density_temperature: Temperature | None = None
