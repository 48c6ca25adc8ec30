"""What `[rules]` of ship.toml holds. It is read only when it is needed.

Thicknesses are as built and in mm, other lengths in m, and moduli net and in cm³.
"""

from collections.abc import Collection, Sequence
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from loadcalc.files.folder import Folder
from loadcalc.files.toml import validated
from loadcalc.model.errors import InputError, suggest
from loadcalc.model.fields import Length, Name, Record, X, Z, between
from loadcalc.model.gas import Temperature
from loadcalc.ship import Ship
from loadcalc.steel.members import Addition, Count, Panel, Stress, Thickness

_Ids = Annotated[tuple[Name, ...], Field(min_length=1, max_length=200)]
_Spacing = Annotated[float, between(0.2, 10, "m")]
_Metres = Annotated[float, between(0.05, 40, "m")]
_Strength = Annotated[float, between(150, 1500, "N/mm²")]
_Acting = Annotated[float, between(0, 1000, "N/mm², without a sign")]
_Pressure = Annotated[float, between(5, 2000, "kN/m²")]
_Force = Annotated[float, between(1, 1e6, "kN")]
_Modulus = Annotated[float, between(1, 1e5, "cm³")]
_Inertia = Annotated[float, between(1, 1e8, "cm⁴")]
_MOST_SHEER = 1.5  # m, of a forecastle's deck
_Edge = Literal["girder", "angle", "tee", "bulb", "flat", "trough"]


class Cleats(Record):
    spacing: _Spacing
    diameter: Annotated[float, between(5, 100, "mm")]
    yield_stress: _Strength
    tensile_strength: _Strength
    gasket_pressure: Annotated[float, between(1, 100, "N/mm")]


class AntiLifting(Record):
    """One device. It holds down `feet` of container stacks, or the approved `force`."""

    area: Annotated[float, between(50, 1e5, "mm²")]
    yield_stress: _Strength
    feet: Count | None = None
    force: _Force | None = None


class Supports(Record):
    """`capacity` is what all the pads together pass on horizontally, in the weaker direction."""

    capacity: _Force
    friction: Annotated[float, between(0.35, 1, "parts of 1")] = 0.5


class Skirt(Record):
    thickness: Thickness
    yield_stress: Stress
    spacing: _Spacing
    inertia: _Inertia | None = None


class Web(Record):
    thickness: Thickness
    spacing: _Spacing


class Girders(Record):
    """Those of a cover that run parallel to its stiffeners."""

    spacing: _Metres
    span: _Metres


class Plating(Record):
    thickness: Thickness
    corrosion_addition: Addition
    yield_stress: Stress


class StruckPlating(Plating):
    spacing: _Spacing


class BilgeKeel(Record):
    """`yield_stress` is the lesser of the keel's and its ground bar's."""

    yield_stress: Stress
    bilge_yield_stress: Stress


class Buckling(Record):
    """The compression in the top plate, along and across its stiffeners. `ratio` is ψ."""

    along: _Acting
    across: _Acting
    safety_factor: Annotated[float, between(1, 2, "parts of 1")]
    ratio: Annotated[float, between(0, 1, "parts of 1")] = 1.0
    edges: _Edge = "flat"


class Pontoon(Record):
    stress: _Acting
    yield_stress: Stress


class HatchBeam(Record):
    """A tapered beam. Each triple is amidships, at its ends, and what an even beam needs."""

    length: _Metres
    taper: _Metres
    modulus: tuple[_Modulus, _Modulus, _Modulus]
    inertia: tuple[_Inertia, _Inertia, _Inertia]

    @model_validator(mode="after")
    def _tapers(self) -> Self:
        if 2 * self.taper > self.length:
            raise ValueError("taper is more than half of length; give that of one end")
        if self.modulus[1] > self.modulus[0] or self.inertia[1] > self.inertia[0]:
            raise ValueError("the ends are stronger than the middle; give the middle first")
        return self


class Stays(Record):
    """`depth` is that of a stay at the deck, in mm."""

    spacing: _Spacing
    depth: Annotated[float, between(50, 3000, "mm")]
    thickness: Thickness
    modulus: _Modulus


class Coaming(Panel):
    height: Annotated[float, between(0.1, 6, "m")]
    ends: Literal["clamped", "supported", "sniped"] = "sniped"
    stays: Stays | None = None


class Hatch(Record):
    """The fittings that these covers have alike."""

    covers: _Ids
    cleats: Cleats | None = None
    anti_lifting: AntiLifting | None = None
    supports: Supports | None = None
    skirt: Skirt | None = None
    girder_web: Web | None = None
    girders: Girders | None = None
    finite_elements: bool = False
    bottom_plate: Web | None = None
    buckling: Buckling | None = None
    pontoon: Pontoon | None = None
    beam: HatchBeam | None = None
    coaming: Coaming | None = None
    front_coaming: Coaming | None = None


class Bow(Record):
    """`deck` is the exposed deck at the side, on the forward perpendicular."""

    deck: Z
    sheer_length: Annotated[float, between(0, 200, "m")] | None = None
    waterplane_coefficient: Annotated[float, between(0.3, 1, "parts of 1")] | None = None


class Forecastle(Record):
    """`stem` is its fore end, and `deck` the height of its deck."""

    x_aft: X
    stem: X
    deck: Z

    @model_validator(mode="after")
    def _runs_forward(self) -> Self:
        if self.x_aft >= self.stem:
            raise ValueError("x_aft must be the end nearer the stern; swap it with stem")
        return self


class Bracket(Record):
    thickness: Thickness
    modulus: _Modulus


class LowerBracket(Bracket):
    length: _Metres
    depth: Annotated[float, between(100, 3000, "mm")]
    corrosion_addition: Addition


class SideFrames(Panel):
    """The plate is the shell. `pressure` is pS + pW of the approved calculation."""

    holds: _Ids
    pressure: _Pressure | None = None
    symmetrical: bool = False
    may_be_empty: bool = True
    lower_bracket: LowerBracket | None = None
    upper_bracket: Bracket | None = None


class Stool(Record):
    """`width` is that of the end away from the corrugation; a rectangular stool has none."""

    height: _Metres
    width: _Metres | None = None
    bottom: Plating | None = None
    side: Plating | None = None


class LowerStool(Record):
    height: _Metres
    width: _Metres
    top_thickness: Thickness
    side_thickness: Thickness
    spacing: _Spacing
    yield_stress: Stress
    top_slope: Annotated[float, between(0, 80, "°")] = 0.0


class Shedder(Record):
    """With a `gusset_width`, a gusset. `pressure` is the flooded one at half its height."""

    thickness: Thickness
    height: _Metres
    pressure: _Pressure
    gusset_width: _Metres | None = None


class Flooding(Record):
    """From the approved calculation: on one corrugation, and at the foot of the bulkhead."""

    force: _Force
    pressure: _Pressure
    effective_flange: _Metres
    upper_pressure: _Pressure | None = None


class Corrugation(Record):
    """A bulkhead that is pressed from plate. `radius` is that of its bends, in mm."""

    id: Name
    flange: Annotated[float, between(0.2, 3, "m")]
    web: Annotated[float, between(0.2, 3, "m")]
    angle: Annotated[float, between(20, 90, "°")]
    span: _Metres
    radius: Annotated[float, between(5, 1000, "mm")]
    thickness: Thickness
    middle_thickness: Thickness
    yield_stress: Stress
    webs_bracketed: bool = False
    lower_stool: LowerStool | None = None
    upper_stool: Stool | None = None
    floor: Plating | None = None
    shedder: Shedder | None = None
    flooding: Flooding | None = None

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        if self.flooding and self.flooding.effective_flange > self.flange:
            raise ValueError("effective_flange is wider than flange; correct one of them")
        if self.floor and self.lower_stool:
            raise ValueError("floor is for a bulkhead without a lower stool; remove one of them")
        if self.shedder and self.shedder.height > self.span / 4:
            raise ValueError("the shedder is higher than a quarter of span; correct one of them")
        return self


class Strakes(Record):
    """The widths of the keel, the sheer strake and the stringer plate."""

    keel: Annotated[float, between(0.1, 10, "m")] | None = None
    sheer: Annotated[float, between(0.1, 10, "m")] | None = None
    stringer: Annotated[float, between(0.1, 10, "m")] | None = None


class TypeATanks(Record):
    """`boiling_point` is that of her coldest cargo, and `stress` the girders' greatest σc."""

    boiling_point: Temperature | None = None
    secondary_barrier: Literal["full", "partial", "none"] | None = None
    material: Literal["ferritic", "austenitic", "aluminium"] | None = None
    stress: _Acting | None = None


class RuleKeys(Record):
    bulkheads: Count | None = None
    bulkheads_accepted: Count | None = None
    machinery_aft: bool | None = None
    double_side: bool = False
    plane_bulkheads: bool = False
    grab: Annotated[float, between(1, 100, "t")] | None = None
    inner_side: StruckPlating | None = None
    bulkhead_plate: StruckPlating | None = None
    bilge_keel: BilgeKeel | None = None
    slamming_draft: Length | None = None
    bow: Bow | None = None
    forecastle: Forecastle | None = None
    strakes: Strakes = Field(default_factory=Strakes)
    hatch: Annotated[tuple[Hatch, ...], Field(max_length=200)] = ()
    side_frames: Annotated[tuple[SideFrames, ...], Field(max_length=200)] = ()
    corrugation: Annotated[tuple[Corrugation, ...], Field(max_length=200)] = ()
    type_a: TypeATanks = Field(default_factory=TypeATanks)
    lifting_booklet: tuple[Annotated[int, between(1, 19, "item numbers")], ...] | None = None

    @model_validator(mode="after")
    def _agrees_with_itself(self) -> Self:
        if self.double_side and self.side_frames:
            raise ValueError("a double side has no side_frames; remove one of them")
        if self.inner_side and not self.double_side:
            raise ValueError("inner_side needs double_side = true; correct one of them")
        if self.bulkhead_plate and not self.plane_bulkheads:
            raise ValueError("bulkhead_plate needs plane_bulkheads = true; correct one of them")
        if self.plane_bulkheads and self.corrugation:
            raise ValueError("plane_bulkheads and corrugation cannot both be given; remove one")
        return self

    def hatch_of(self, cover: str) -> Hatch:
        return next((h for h in self.hatch if cover in h.covers), Hatch(covers=(cover,)))


class _File(Record):
    rules: RuleKeys


def rule_keys(ship: Ship) -> RuleKeys:
    """Raises InputError."""
    file = ship.folder / "ship.toml"
    keys = validated(_File, {"rules": ship.data.rules}, Folder(ship.folder, ship.axes), file).rules
    covers = [cover.id for cover in ship.data.hatch_cover]
    bulkheads = [bulkhead.id for bulkhead in keys.corrugation]
    try:
        _require_once("hatch", [id_ for hatch in keys.hatch for id_ in hatch.covers], covers)
        _require_once("side_frames", [id_ for f in keys.side_frames for id_ in f.holds], ship.holds)
        _require_once("corrugation", bulkheads, bulkheads)
        if problem := _contradiction_of_forecastle(ship, keys):
            raise InputError(problem, place="rules.forecastle")
    except InputError as error:
        raise error.in_file(file) from None
    return keys


def _contradiction_of_forecastle(ship: Ship, keys: RuleKeys) -> str:
    if (forecastle := keys.forecastle) is None:
        return ""
    if ship.data.cargo.forecastle is False:
        return "[cargo] says that she has no forecastle; correct one of them"
    # A hull given as tables may end at the perpendicular, and the stem rakes beyond that.
    if forecastle.stem > max(ship.hull.ends[1], 1.06 * ship.lpp) + 0.5:
        return "stem lies beyond her bow; correct it"
    if forecastle.deck <= ship.data.particulars.depth:
        return "deck is no higher than her depth; give its height above the baseline"
    for cover in ship.data.hatch_cover:
        if cover.x_fwd > forecastle.x_aft and cover.z < forecastle.deck:
            return f"x_aft lies aft of the front of the cover {cover.id}; correct one of them"
    if keys.bow and keys.bow.sheer_length is None and keys.bow.deck > forecastle.deck + _MOST_SHEER:
        return f"deck is over {_MOST_SHEER:g} m lower than bow.deck; correct one of them"
    return ""


def _require_once(key: str, ids: Sequence[str], known: Collection[str]) -> None:
    folded = [id_.casefold() for id_ in ids]
    for id_ in ids:
        if id_ not in known:
            raise InputError(f"the ship has no {id_}; {suggest(id_, known)}", place=f"rules.{key}")
        if folded.count(id_.casefold()) > 1:
            raise InputError(f"{id_} is given twice; keep it once", place=f"rules.{key}")
