"""Where cargo stands on the hatch covers, and what the wind sees of it."""

from collections.abc import Sequence

import numpy as np

from loadcalc.model.arrays import distinct
from loadcalc.model.condition import Condition
from loadcalc.model.constants import Floats
from loadcalc.model.errors import InputError, suggest
from loadcalc.model.frozen import frozen
from loadcalc.model.hatches import CONTAINER_BREADTH, CONTAINER_LENGTHS, HatchCargo, HatchCover
from loadcalc.ship import Ship
from loadcalc.weighing.stowed_weights import StowedWeight
from loadcalc.weighing.summary import WindageArea

# Typed positions are rounded, so edges that overlap by less than this merely touch.
TOUCHING = 0.02  # m
# A weight of unknown size is taken to be at least this long and this wide.
_SMALLEST = 1.0  # m


@frozen
class PlacedCargo:
    """A cargo with the centre and size of its footprint. It may stand for a `weight`."""

    cargo: HatchCargo
    cover: HatchCover
    x: float
    y: float
    length: float
    breadth: float
    weight: StowedWeight | None = None

    @property
    def ends(self) -> tuple[float, float]:
        return self.x - self.length / 2, self.x + self.length / 2

    @property
    def top(self) -> float:
        return self.cover.z + self.cargo.height

    @property
    def area(self) -> float:
        return self.length * self.breadth


def placed_cargo(ship: Ship, condition: Condition) -> tuple[PlacedCargo, ...]:
    covers = {cover.id.casefold(): cover for cover in ship.data.hatch_cover}
    placed = []
    for cargo in condition.hatch_cargo:
        place = f"hatch_cargo {cargo.name!r}"
        if not covers:
            placed.append(_without_covers(cargo, place))
        elif cover := covers.get(cargo.cover.casefold()):
            placed.append(_on_its_cover(ship, cargo, cover, place))
        else:
            hint = suggest(cargo.cover, (cover.id for cover in covers.values()))
            raise InputError(f"the ship has no hatch cover {cargo.cover}; {hint}", place=place)
    _require_room_for_stacks(placed)
    return tuple(placed)


def placed_weight(cover: HatchCover, stowed_weight: StowedWeight) -> PlacedCargo:
    """As a spread load that is as large as the cover allows about its centre, if not given."""
    item, x = stowed_weight.item, (stowed_weight.aft + stowed_weight.fore) / 2
    length = max(cover.length - 2 * abs(x - cover.x), _SMALLEST)
    if stowed_weight.per_metre:
        # An uneven weight is taken as short as its heavier end makes it.
        length, (at_aft, at_fore) = (
            stowed_weight.mass / max(stowed_weight.per_metre),
            stowed_weight.per_metre,
        )
        x = stowed_weight.aft + length / 2 if at_aft >= at_fore else stowed_weight.fore - length / 2
    breadth = max(cover.breadth - 2 * abs(item.tcg - cover.y), _SMALLEST)
    cargo = HatchCargo.model_construct(
        name=item.name,
        cover=cover.id,
        kind="spread",
        mass=stowed_weight.mass,
        height=max(item.z_top or 0.0, item.vcg) - cover.z,
        cog_height=item.vcg - cover.z,
    )
    return PlacedCargo(cargo, cover, x, item.tcg, length, breadth, stowed_weight)


def footprints(placed: Sequence[PlacedCargo]) -> Floats:
    """Four rows: the aft, forward, starboard and port edges."""
    x, y, length, breadth = np.array([(p.x, p.y, p.length, p.breadth) for p in placed]).T
    return np.array([x - length / 2, x + length / 2, y - breadth / 2, y + breadth / 2])


def overlaps(placed: Sequence[PlacedCargo]) -> Floats:
    """The area that each two footprints share, in m²; nil for a cargo with itself."""
    aft, fore, right, left = footprints(placed)
    along, across = (
        np.minimum.outer(high, high) - np.maximum.outer(low, low)
        for low, high in ((aft, fore), (right, left))
    )
    areas = np.where((along > TOUCHING) & (across > TOUCHING), along * across, 0.0)
    np.fill_diagonal(areas, 0.0)
    return areas


def side_views(placed: Sequence[PlacedCargo]) -> list[WindageArea | None]:
    """Of cargoes that stand abreast, the one that reaches highest carries the area."""
    if not placed:
        return []
    aft, fore, *_ = footprints(placed)
    stations = distinct([aft, fore])
    middles = (stations[1:] + stations[:-1])[:, None] / 2
    there = (aft < middles) & (middles < fore)
    tops = np.where(there, [item.top for item in placed], -np.inf)
    lengths = np.bincount(tops.argmax(axis=1), np.diff(stations) * there.any(axis=1), len(placed))
    return [
        WindageArea(length * item.cargo.height, item.top - item.cargo.height / 2)
        if length
        else None
        for item, length in zip(placed, lengths.tolist(), strict=True)
    ]


def _size(cargo: HatchCargo) -> tuple[float | None, float | None]:
    if cargo.size:
        return CONTAINER_LENGTHS[cargo.size], CONTAINER_BREADTH
    return cargo.length, cargo.breadth


def _without_covers(cargo: HatchCargo, place: str) -> PlacedCargo:
    """On a cover of which nothing is known: it can be weighed, but not checked."""
    (length, breadth), x, y = _size(cargo), cargo.lcg, cargo.tcg or 0.0
    if x is None or cargo.z_base is None or length is None or breadth is None:
        raise InputError(
            "the ship's file has no [[hatch_cover]] to place it on; add one, or give this cargo "
            "lcg, z_base and its length and breadth",
            place=place,
        )
    aft, fore = x - length / 2, x + length / 2
    cover = HatchCover.model_construct(
        id=cargo.cover, x_aft=aft, x_fwd=fore, y=y, breadth=breadth, z=cargo.z_base
    )
    return PlacedCargo(cargo, cover, x, y, length, breadth)


def _on_its_cover(ship: Ship, cargo: HatchCargo, cover: HatchCover, place: str) -> PlacedCargo:
    if cargo.z_base is not None and abs(cargo.z_base - cover.z) > TOUCHING:
        problem = f"the top of {cover.id} is at {cover.z:g} m; remove z_base"
        raise InputError(problem, place=place)
    length, breadth = _size(cargo)
    length, breadth = length or cover.length, breadth or cover.breadth
    x = cover.x if cargo.lcg is None else cargo.lcg
    y = cover.y if cargo.tcg is None else cargo.tcg
    if abs(x - cover.x) + length / 2 > cover.length / 2 + TOUCHING:
        aft, fore = (ship.axes.x_out(end) for end in (cover.x_aft, cover.x_fwd))
        problem = f"reaches beyond {cover.id}, which runs from x = {aft:g} to {fore:g} m"
        raise InputError(f"{problem}; correct lcg or length", place=place)
    if abs(y - cover.y) + breadth / 2 > cover.breadth / 2 + TOUCHING:
        problem = f"reaches beyond the side of {cover.id}, which is {cover.breadth:g} m wide"
        raise InputError(f"{problem}; correct tcg or breadth", place=place)
    return PlacedCargo(cargo, cover, x, y, length, breadth)


def _require_room_for_stacks(placed: Sequence[PlacedCargo]) -> None:
    """Two stacks in one place would each pass on their own."""
    stacks = [index for index, item in enumerate(placed) if item.cargo.kind == "stack"]
    if not stacks:
        return
    aft, fore, right, left = footprints(placed)
    clash = (aft[stacks, None] < fore - TOUCHING) & (aft < fore[stacks, None] - TOUCHING)
    clash &= (right[stacks, None] < left - TOUCHING) & (right < left[stacks, None] - TOUCHING)
    clash[np.arange(len(stacks)), stacks] = False
    if clash.any():
        stack, other = np.argwhere(clash)[-1]
        raise InputError(
            f"is in the same place as {placed[other].cargo.name!r}; correct lcg or tcg",
            place=f"hatch_cargo {placed[stacks[stack]].cargo.name!r}",
        )
