"""The lightship, and the weights that a condition lists."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from loadcalc.geometry.distribution import Distribution, combined, trapezoid
from loadcalc.model.condition import WeightItem
from loadcalc.model.errors import InputError
from loadcalc.model.ship import Lightship
from loadcalc.ship import Ship
from loadcalc.weighing.summary import Weight, WindageArea

# A weight may overhang an end by this share of the length, as a boom or a pile does.
_OVERHANG = 0.25


def lightship_weight(ship: Ship) -> Weight:
    light = ship.data.lightship
    centre = (light.lcg, light.tcg, light.vcg)
    spread = None if light.distribution is None else partial(lightship_spread, light)
    return Weight("Lightship", "lightship", light.mass, centre, spread=spread)


def lightship_spread(light: Lightship) -> Distribution:
    """Scaled to the stated mass, which it may miss by rounding."""
    table = light.distribution
    assert table is not None
    aft, fore = np.sort([table["x_aft_m"], table["x_fwd_m"]], axis=0)
    mass, middle = table["mass_t"] * light.mass / table["mass_t"].sum(), (aft + fore) / 2
    lcg = table.numbers.get("lcg_m", middle)
    even = (fore - aft >= 0.01) & (lcg == middle)
    per_metre = mass[even] / (fore - aft)[even]
    blocks = Distribution(ramps=np.column_stack([aft[even], fore[even], per_metre, per_metre]))
    others = np.column_stack([mass, lcg, aft, fore])[~even].tolist()
    return combined([blocks, *(trapezoid(*row) for row in others)])


def item_weight(ship: Ship, item: WeightItem) -> Weight:
    (aft, fore), size = ship.hull.ends, ship.data.particulars
    overhang = _OVERHANG * ship.lpp
    if not aft - overhang <= item.lcg <= fore + overhang:
        raise InputError(
            f"is outside the ship; positions are measured {ship.axes.legend}",
            place=f"weight {item.name!r}.lcg",
        )
    extent = None if item.x_aft is None or item.x_fwd is None else (item.x_aft, item.x_fwd)
    lateral_area = top = None
    if extent and item.z_top is not None:
        top, height = (extent[1], item.z_top), max(item.z_top - size.depth, 0.0)
        lateral_area = WindageArea((extent[1] - extent[0]) * height, item.z_top - height / 2)
    if item.windage_area is not None:
        # The area is centred no lower than the mass, nor than if it stood on deck.
        half = item.windage_area / max(extent[1] - extent[0] if extent else ship.lpp, 0.1) / 2
        centre = size.depth + item.windage_area / ship.lpp / 2
        if item.z_top is not None:
            centre = max(item.z_top - half, lateral_area.z if lateral_area else 0.0)
        lateral_area = WindageArea(item.windage_area, max(centre, item.vcg))
    return Weight(
        item.name,
        item.group or "weights",
        item.mass,
        (item.lcg, item.tcg, item.vcg),
        item.free_surface_moment,
        extent,
        lateral_area=lateral_area,
        top=top,
    )


def item_notes(ship: Ship, items: Sequence[WeightItem]) -> tuple[str, ...]:
    side = ship.data.particulars.breadth / 2
    not_passing = {
        "Taken on the centreline, as no tcg is given": [
            item.name for item in items if "tcg" not in item.model_fields_set
        ],
        "Outside the ship's side": [item.name for item in items if abs(item.tcg) > side],
    }
    return tuple(
        f"{what}: {', '.join(names[:5])}{', …' if len(names) > 5 else ''}."
        for what, names in not_passing.items()
        if names
    )
