"""Dry cargo as weights."""

import math
from dataclasses import replace
from functools import partial
from itertools import accumulate, pairwise

from loadcalc.cargo.grain_moments import may_be_filled
from loadcalc.cargo.heap import heap_of
from loadcalc.geometry.distribution import combined
from loadcalc.hull.compartment import Compartment, Fill
from loadcalc.model.cargo import Coils, HoldLoad
from loadcalc.model.compartments import Hold
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.frozen import frozen
from loadcalc.ship import Ship
from loadcalc.weighing.hatch_cargo import placed_cargo, side_views
from loadcalc.weighing.summary import Contents, Weight, fitted

# From this share of its volume a hold counts as full of water (IS Code B 3.1.2).
_FULL_OF_WATER = 0.98


@frozen
class HoldStowage(Contents):
    """`fill` is the same volume laid level; `height` is the cargo's real top above the floor."""

    height: float = 0.0


def hold_contents(ship: Ship, hold: Hold, condition: Condition) -> Contents:
    compartment, load = ship.compartments[hold.id], condition.holds.get(hold.id)
    density = load.bulk_density if load else None
    if not (load and load.mass and density):
        return Contents(hold.id, compartment, compartment.fill(0.0), density, 0.0)
    name, place = hold.name or hold.id, f"holds.{hold.id}"
    fill = fitted(compartment, load.mass / density, place)
    spread = partial(compartment.spread, fill, load.mass)
    weight, height = Weight(name, "cargo", load.mass, fill.centre, spread=spread), fill.sounding
    if load.ballast:
        weight = _as_water(weight, compartment, fill, density)
    elif load.under:
        weight = _in_layers(weight, compartment, load)
    elif load.heap and fill.volume < compartment.capacity:
        heap = heap_of(compartment, fill, load.mass, load.heap)
        weight, height = replace(weight, centre=heap.centre, spread=heap.spread), heap.height
    elif load.grain and may_be_filled(hold, load, compartment, fill):
        # The Code takes no credit for the voids under the deck (Grain Code B 1.3).
        x, y, _ = fill.centre
        weight = replace(weight, centre=(x, y, compartment.fill(compartment.capacity).centre[2]))
    elif load.coils:
        height = stow_height(load.coils)
        weight = _as_coils(weight, compartment, load.coils, f"{place}.coils")
    return HoldStowage(hold.id, compartment, fill, density, load.mass, (weight,), height=height)


def level_pressure(compartment: Compartment, load: HoldLoad) -> float:
    """On the floor under all of a hold's parcels, in t/m²."""
    tops = [0.0, *(fill.sounding for fill in _layer_tops(compartment, load))]
    depths = (top - bottom for bottom, top in pairwise(tops))
    return sum(density * depth for (_, density), depth in zip(load.layers, depths, strict=True))


def _layer_tops(compartment: Compartment, load: HoldLoad) -> list[Fill]:
    volumes = accumulate(mass / density for mass, density in load.layers)
    return [compartment.fill(min(volume, compartment.capacity)) for volume in volumes]


def _in_layers(weight: Weight, compartment: Compartment, load: HoldLoad) -> Weight:
    """Layers are level fills laid over each other, each with its step in density."""
    densities = [*(density for _, density in load.layers), 0.0]
    fills = [
        (fill, (own - above) * fill.volume)
        for fill, (own, above) in zip(
            _layer_tops(compartment, load), pairwise(densities), strict=True
        )
    ]
    whole = sum(mass for _, mass in fills)
    x, y, z = (sum(mass * fill.centre[axis] for fill, mass in fills) / whole for axis in range(3))
    return replace(
        weight,
        centre=(x, y, z),
        spread=lambda: combined(
            compartment.spread(f, m * load.mass / whole) for f, m in fills if m
        ),
    )


def stow_height(coils: Coils) -> float:
    """Of tiers that lie in each other's cantlines, in m (CSR-B Ch 6 Sec 1 2.7.1)."""
    return coils.diameter * (1 + (coils.tiers - 1) * math.sqrt(3) / 2)


def coil_extent(coils: Coils, compartment: Compartment) -> tuple[float, float]:
    if coils.x_aft is None or coils.x_fwd is None:
        return compartment.ends
    return coils.x_aft, coils.x_fwd


def coil_floor_area(coils: Coils, compartment: Compartment) -> float:
    """The mean area of the hold over the stow's length and height, in m²."""
    (aft, fore), (start, end) = coil_extent(coils, compartment), compartment.ends
    height = stow_height(coils)
    return compartment.volume_at(height) / height * (fore - aft) / (end - start)


def _as_water(weight: Weight, compartment: Compartment, fill: Fill, density: float) -> Weight:
    water = replace(weight, group="ballast")
    if fill.volume >= _FULL_OF_WATER * compartment.capacity:
        return water
    moment = density * fill.inertia
    return replace(water, free_surface_moment=moment, liquid=(compartment, fill.volume))


def _as_coils(weight: Weight, compartment: Compartment, coils: Coils, place: str) -> Weight:
    (aft, fore), height = coil_extent(coils, compartment), stow_height(coils)
    if aft < compartment.ends[0] - 0.01 or fore > compartment.ends[1] + 0.01:
        raise InputError("x_aft to x_fwd reaches out of the hold; correct them", place=place)
    if height > compartment.height:
        problem = f"{height:.1f} m of coils is higher than the hold; give fewer tiers"
        raise InputError(problem, place=place)
    x, y, _ = weight.centre
    z = compartment.floor + height / 2
    if coils.x_aft is None:
        return replace(weight, centre=(x, y, z))
    return replace(weight, centre=((aft + fore) / 2, y, z), extent=(aft, fore), spread=None)


def deck_cargo(ship: Ship, condition: Condition) -> tuple[Weight, ...]:
    """What stands on the hatch covers."""
    placed = placed_cargo(ship, condition)
    return tuple(
        Weight(
            item.cargo.name,
            "deck cargo",
            item.cargo.mass,
            (item.x, item.y, item.cover.z + item.cargo.cog_height),
            extent=item.ends,
            lateral_area=lateral_area,
            top=(item.ends[1], item.top),
        )
        for item, lateral_area in zip(placed, side_views(placed), strict=True)
    )
