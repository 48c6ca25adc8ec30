"""Inputs of dry cargo that contradict each other."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from loadcalc.model.cargo import DENSEST_GRAIN, STEEL, HoldLoad
from loadcalc.model.check import Criterion, Findings
from loadcalc.model.compartments import Hold
from loadcalc.model.condition import Condition
from loadcalc.model.hatches import HatchCover
from loadcalc.ship import Ship
from loadcalc.weighing.hatch_cargo import TOUCHING, PlacedCargo, overlaps
from loadcalc.weighing.summary import OVERFILL

GRAIN = Criterion(
    "data.grain",
    "Grain data",
    "Grain loading manual",
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)
COILS = Criterion(
    "data.coils",
    "Coil data",
    "Geometry of the stow",
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)
WATER = Criterion(
    "data.hold_water",
    "Water in a hold",
    "Loading manual",
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)
DECK_CARGO = Criterion(
    "data.deck_cargo",
    "Deck cargo data",
    "Geometry of the stow",
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)
COVERS = Criterion(
    "data.hatch_covers",
    "Hatch cover data",
    "Ship's file",
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)

# A density typed with two decimals is this near to its stowage factor's.
_SAME_DENSITY = 0.005  # t/m³
_WATER, _SEA_WATER = (0.95, 1.1), 1.025  # t/m³
# Untrimmed ends leave less of a hold empty than this.
_LARGEST_VOIDS = 0.2
# Of containers (ISO 668): the lowest usual one and the widest in m, and the heaviest in t.
_LOWEST, _WIDEST, _HEAVIEST = 2.438, 2.6, 36.0
# Empty containers on one that has steel on its floor have their centre above this share.
_LOWEST_CENTRE = 0.125
# What rounded sizes and packing may add to a coil's mass.
_PACKING = 1.05


def contradictions(
    ship: Ship, condition: Condition, on_covers: Sequence[Sequence[PlacedCargo]]
) -> Findings:
    """Only data that this condition rests on is held against it."""
    loads = [(ship.holds[id_], load) for id_, load in condition.holds.items() if load.mass]
    found = {
        GRAIN: [*_undeclared_grain(loads), *(w for pair in loads for w in _grain(ship, *pair))],
        COILS: [why for pair in loads for why in _coils(*pair)],
        WATER: [why for pair in loads for why in _water(*pair)],
        DECK_CARGO: [why for cargo in on_covers for why in _deck_cargo(cargo)],
        COVERS: [why for cargo in on_covers for why in _cover(ship, cargo[0].cover)],
    }
    return Findings(tuple(topic.not_assessed(_told(whys)) for topic, whys in found.items() if whys))


def _told(whys: Sequence[str]) -> str:
    first, *others = dict.fromkeys(whys)
    return first + (f" (and {len(others)} more)" if others else "")


def _undeclared_grain(loads: Sequence[tuple[Hold, HoldLoad]]) -> Iterator[str]:
    grain = {hold.id: load.bulk_density or 0.0 for hold, load in loads if load.grain}
    for hold, load in loads:
        if load.grain or not (density := load.bulk_density):
            continue
        if alike := [id_ for id_, other in grain.items() if abs(other - density) <= _SAME_DENSITY]:
            yield (
                f"{hold.id} has the stowage factor of the grain in {alike[0]}, "
                f"{1 / density:.2f} m³/t, but is not entered as grain; give it grain, or its own "
                "cargo's stowage factor"
            )


def _grain(ship: Ship, hold: Hold, load: HoldLoad) -> Iterator[str]:
    if not (load.grain and (density := load.bulk_density)):
        return
    if density > DENSEST_GRAIN:
        yield (
            f"the grain in {hold.id} weighs {density:.2f} t/m³, but no grain weighs more than "
            f"{DENSEST_GRAIN:g}; enter a figure in m³/t as stowage_factor, not as density"
        )
    if (data := hold.grain) is None:
        return
    space = ship.compartments[hold.id]
    if data.trimmed and data.untrimmed and data.untrimmed < data.trimmed:
        yield (
            f"{hold.id} has a smaller moment untrimmed, {data.untrimmed:g} m⁴, than trimmed, "
            f"{data.trimmed:g} m⁴; correct them from the grain manual"
        )
    for key in ("trimmed_volume", "untrimmed_volume"):
        volume = getattr(data, key)
        if volume and not 1 - _LARGEST_VOIDS <= volume / space.capacity <= OVERFILL:
            yield (
                f"{key} of {hold.id} is {volume:g} m³, but the hold's volume is "
                f"{space.capacity:.0f} m³; correct it from the grain manual"
            )
    if data.table is not None and "ullage_m" in data.table:
        deepest, top = float(data.table["ullage_m"].max()), data.ullage_reference or space.height
        if deepest > 1.02 * top:
            yield (
                f"{data.table.file} has ullages to {deepest:g} m, but they are measured from "
                f"{top:g} m above the floor of {hold.id}; give its grain the manual's "
                "ullage_reference"
            )


def _coils(hold: Hold, load: HoldLoad) -> Iterator[str]:
    if coils := load.coils:
        solid = STEEL * math.pi / 4 * coils.diameter**2 * coils.length
        if coils.mass > _PACKING * solid:
            yield (
                f"a coil in {hold.id} weighs {coils.mass:g} t, but solid steel of its size weighs "
                f"{solid:.1f} t; correct its mass, length or diameter"
            )


def _water(hold: Hold, load: HoldLoad) -> Iterator[str]:
    density = load.bulk_density or 0.0
    if load.ballast and not _WATER[0] <= density <= _WATER[1]:
        yield (
            f"the ballast in {hold.id} weighs {density:.3f} t/m³, but water weighs about "
            f"{_SEA_WATER}; correct the density, or remove ballast"
        )
    is_solid = load.heap or load.grain or load.permeability
    if hold.ballast_hold and not (load.ballast or is_solid) and density == _SEA_WATER:
        yield (
            f"the ballast hold {hold.id} has a cargo of {_SEA_WATER} t/m³, like sea water; give it "
            "ballast = true, or give a dry cargo its permeability"
        )


def _deck_cargo(placed: Sequence[PlacedCargo]) -> Iterator[str]:
    for cargo in (item.cargo for item in placed if item.cargo.kind == "stack"):
        if cargo.foot_spacing and cargo.foot_spacing > _WIDEST:
            yield (
                f"the feet of {cargo.name!r} are {cargo.foot_spacing:g} m apart, but no container "
                f"is over {_WIDEST:g} m wide; correct foot_spacing"
            )
        if cargo.cog_height < _LOWEST_CENTRE * cargo.height:
            yield (
                f"{cargo.name!r} is {cargo.height:g} m high, but no such stack has its centre as "
                f"low as {cargo.cog_height:g} m; give cog_height in m above the cover"
            )
        # Half-height containers are as heavy as others.
        if cargo.mass > (most := _HEAVIEST * max(round(2 * cargo.height / _LOWEST), 1)):
            yield (
                f"{cargo.name!r} weighs {cargo.mass:g} t, but containers {cargo.height:g} m high "
                f"weigh at most {most:g} t; correct mass or height"
            )
    entered = [item for item in placed if item.weight is None]
    if len(entered) < 2:
        return
    areas, tops, centres = np.array(
        [(p.area, p.cargo.height, p.cargo.cog_height) for p in entered]
    ).T
    piled = overlaps(entered) > np.minimum.outer(areas, areas) / 2
    inside = centres[:, None] < tops - TOUCHING
    for one, other in np.argwhere(np.triu(piled & inside & inside.T))[:1].tolist():
        lower, upper = entered[one].cargo, entered[other].cargo
        yield (
            f"{upper.name!r} is in the same place as {lower.name!r}, but its centre at "
            f"{upper.cog_height:g} m is below the other's top at {lower.height:g} m; correct lcg "
            "or tcg, or measure the upper one's height and cog_height from the cover"
        )


def _cover(ship: Ship, cover: HatchCover) -> Iterator[str]:
    if not ship.data.hatch_cover:
        return
    breadth = ship.data.particulars.breadth
    if cover.deck_breadth and cover.deck_breadth > OVERFILL * breadth:
        yield (
            f"deck_breadth of {cover.id} is {cover.deck_breadth:g} m, but her breadth is "
            f"{breadth:g} m; correct it"
        )
    if (reach := abs(cover.y) + cover.breadth / 2) > breadth / 2 + TOUCHING:
        yield (
            f"{cover.id} reaches {reach:g} m from the centreline, but her side is at "
            f"{breadth / 2:g} m; correct its breadth or y"
        )
    if (length := ship.data.cargo.freeboard_length) and not 0.9 <= length / ship.lpp <= 1.1:
        yield f"freeboard_length is {length:g} m, but her Lpp is {ship.lpp:g} m; correct it"
