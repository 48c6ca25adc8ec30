"""What stands above the deck, where the files do not give its size."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from loadcalc.geometry.clipping import area_and_centre, outline_below
from loadcalc.model.words import printable
from loadcalc.ship import Ship
from loadcalc.weighing.summary import Weight, WeightSummary, WindageArea

# Light deck cargo, such as empty containers. It gives a length to a weight that has none.
_LIGHT_CARGO = 0.1  # t/m³
# Less than this, with no extent or side area, is stores.
_STORES = 0.002  # of the displacement
_DECKHOUSE = 0.15  # of her length


def with_assumed_sizes(ship: Ship, loading: WeightSummary) -> dict[int, Weight]:
    """By its place among the weights, each as a block on deck with its centre at half height."""
    size, names = ship.data.particulars, {item.name for item in loading.condition.weight}
    sized, profile = {}, ship.data.windage and ship.data.windage.profile
    for index, weight in enumerate(loading.weights):
        x, _, z = weight.centre
        if weight.name not in names or weight.top or weight.mass <= 0 or z <= size.depth:
            continue
        small = weight.mass < _STORES * loading.displacement and not (
            weight.extent or weight.lateral_area
        )
        if small or (profile and _is_housed(profile, x, z)):
            continue
        height = 2 * (z - size.depth)
        half = min(weight.mass / (_LIGHT_CARGO * size.breadth * height), ship.lpp) / 2
        aft, fore = weight.extent or (x - half, x + half)
        lateral_area = weight.lateral_area or WindageArea((fore - aft) * height, z)
        top = (min(fore, ship.hull.ends[1]), size.depth + height)
        sized[index] = replace(weight, lateral_area=lateral_area, top=top)
    return sized


def missing_deckhouse(ship: Ship) -> Weight | None:
    """A side area up to the bridge, where the windage profile ends below her eye."""
    bridge, windage = ship.data.limits.bridge, ship.data.windage
    if not (bridge and windage and windage.profile):
        return None
    if (height := bridge.z - max(z for _, z in windage.profile)) <= 0:
        return None
    lateral_area = WindageArea(_DECKHOUSE * ship.lpp * height, bridge.z - height / 2)
    return Weight(
        "Deckhouse", "lightship", 0.0, (bridge.x, 0.0, lateral_area.z), lateral_area=lateral_area
    )


def with_replaced(loading: WeightSummary, sized: dict[int, Weight]) -> WeightSummary:
    return loading.with_weights(tuple(sized.get(i, w) for i, w in enumerate(loading.weights)))


def names_of(weights: Sequence[Weight]) -> str:
    names = [printable(weight.name) for weight in weights]
    return ", ".join(names[:3]) + (" and others" if len(names) > 3 else "")


@lru_cache(maxsize=256)
def _is_housed(profile: tuple[tuple[float, float], ...], x: float, z: float) -> bool:
    """Whether the point lies within the windage profile, as in a deckhouse."""
    outline = np.array(profile)
    for axis, at in ((0, x), (1, z)):
        for way in (1, -1):
            outline = outline_below(outline, way * (outline[:, axis] - at) - 0.01)
            if len(outline) < 3:
                return False
    return bool(area_and_centre(outline)[0] > 1e-6)
