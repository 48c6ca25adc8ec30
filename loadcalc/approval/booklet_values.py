"""A stored test condition, and the figures that the booklet gives for it."""

from typing import Annotated, Literal

from pydantic import Field

from loadcalc.files.condition import parse_condition, source_of
from loadcalc.files.fingerprint import TESTS_FOLDER, files_of
from loadcalc.files.toml import parse_toml, validated
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.fields import Name, NonNegative, Number, Record, Text, X, Y, Z, between
from loadcalc.model.frozen import frozen
from loadcalc.ship import Ship

_VALUES, _CONDITION = ".booklet.toml", ".toml"
_Metres = Annotated[float, between(-50, 100, "m")]
_Angle = Annotated[float, between(-90, 90, "degrees")]
_Area = Annotated[float, between(-10, 10, "m·rad")]


class BookletLoads(Record):
    """`shear` is uncorrected; the corrected one has a value on each side of a bulkhead."""

    x: X
    shear: Number | None = None
    shear_corrected_aft: Number | None = None
    shear_corrected_fwd: Number | None = None
    moment: Number | None = None


class BookletDamage(Record):
    """The final stage of a stored case, or of `casualty`. `openings` are heights above water."""

    case: Name
    draft_aft: _Metres | None = None
    draft_fwd: _Metres | None = None
    heel: _Angle | None = None
    gm: Z | None = None
    flooding_angle: _Angle | None = None
    range: _Angle | None = None
    gz_max: _Metres | None = None
    area: _Area | None = None
    gz: Annotated[tuple[tuple[_Angle, _Metres], ...], Field(max_length=200)] = ()
    openings: dict[Name, _Metres] = Field(default_factory=dict)


class BookletValues(Record):
    format: Literal[1] = 1
    source: Text = ""
    force_unit: Literal["kN", "t"] = "kN"
    displacement: NonNegative | None = None
    lcg: X | None = None
    tcg: Y | None = None
    vcg: Z | None = None
    free_surface_moment: NonNegative | None = None
    draft_aft: _Metres | None = None
    draft_mid: _Metres | None = None
    draft_fwd: _Metres | None = None
    heel: _Angle | None = None
    lcb: X | None = None
    lcf: X | None = None
    kb: _Metres | None = None
    km: Z | None = None
    mct: NonNegative | None = None
    gm: Z | None = None
    gm_solid: Z | None = None
    flooding_angle: _Angle | None = None
    area_0_30: _Area | None = None
    area_0_40: _Area | None = None
    area_30_40: _Area | None = None
    gz: Annotated[tuple[tuple[_Angle, _Metres], ...], Field(max_length=200)] = ()
    tank_volumes: dict[Name, NonNegative] = Field(default_factory=dict)
    strength_tolerance: Annotated[float, between(0.1, 10, "% of the permissible value")] = 5.0
    strength: Annotated[tuple[BookletLoads, ...], Field(max_length=1000)] = ()
    damage: Annotated[tuple[BookletDamage, ...], Field(max_length=2000)] = ()


@frozen
class StoredTest:
    """`file` is that of the booklet's values."""

    name: str
    file: str
    condition: Condition
    booklet: BookletValues


def stored_tests(ship: Ship) -> dict[str, StoredTest]:
    """By name, read from the very bytes that the fingerprint covers."""
    contents, conditions, values = files_of(ship).contents, {}, {}
    for file in sorted(contents.keys() - ship.files.keys()):
        name = file.removeprefix(f"{TESTS_FOLDER}/").lower()
        if name.endswith(_VALUES):
            values[name.removesuffix(_VALUES)] = file
        else:
            conditions[name.removesuffix(_CONDITION)] = file
    for name in sorted(conditions.keys() ^ values.keys()):
        lacking = name + (_VALUES if name in conditions else _CONDITION)
        problem = f"is half of a test; add {lacking} beside it, or remove it"
        raise InputError(problem, file=ship.folder / (conditions | values)[name])
    tests = {}
    for name, file in values.items():
        path, condition = ship.folder / file, conditions[name]
        tests[name] = StoredTest(
            name,
            str(path),
            parse_condition(contents[condition], ship, ship.folder / condition),
            validated(BookletValues, parse_toml(contents[file], path), source_of(ship), path),
        )
    return tests
