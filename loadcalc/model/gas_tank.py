"""A gas tank as the ship's file describes it: its shape, valves, tables and steel."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from loadcalc.model.fields import (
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
from loadcalc.model.gas import STANDARD_FILLING_LIMIT, Percent, Pressure, Temperature
from loadcalc.model.table import Table

_Head = Annotated[float, between(0, 200, "m")]
_Acceleration = Annotated[float, between(0, 2, "parts of g")]
_Stress = Annotated[float, between(50, 2000, "N/mm²")]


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
