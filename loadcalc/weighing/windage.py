"""The side of the ship that the wind sees."""

from functools import lru_cache

import numpy as np

from loadcalc.geometry.clipping import area_and_centre, outline_below
from loadcalc.hull.interface import Waterline
from loadcalc.model.constants import GRAVITY
from loadcalc.model.errors import NotAssessable
from loadcalc.model.frozen import frozen
from loadcalc.ship import Ship
from loadcalc.weighing.summary import WeightSummary


@frozen
class SideArea:
    """The area above the water in m², its centre, and the height of the underwater centre."""

    area: float
    x: float | None
    z: float
    underwater_z: float

    @property
    def arm(self) -> float:
        return self.z - self.underwater_z

    def lever(self, pressure: float, displacement: float) -> float:
        """The wind's heeling lever in m, from Pa and t (IS Code A 2.3.2)."""
        return pressure * self.area * self.arm / (1000 * GRAVITY * displacement)


# Each trial of the weather criterion asks for it again.
@lru_cache(maxsize=4)
def bare_side_area(ship: Ship, waterline: Waterline) -> SideArea:
    """Of the ship alone."""
    windage, draft = ship.data.windage, waterline.draft_mid
    if windage is None:
        raise NotAssessable("the ship has no windage; add [windage] to her file")
    if (table := windage.table) is not None:
        row = {name: table.at("draft_m", draft, name) for name in table.numbers}
        under = row.get("underwater_centre_z_m", draft / 2)
        return SideArea(row["area_m2"], row.get("centre_x_m"), row["centre_z_m"], under)
    outline = np.array(windage.profile)
    heights = outline[:, 1] - waterline.draft_at(outline[:, 0])
    if heights.min() > 0:
        raise NotAssessable("the windage profile ends above the water; draw it down to the keel")
    area, (x, z) = area_and_centre(outline_below(outline, -heights))
    wet_area, (_, wet_z) = area_and_centre(outline_below(outline, heights))
    reaches_keel = wet_area > 0 and outline[:, 1].min() < 0.05 * draft
    return SideArea(area, float(x), float(z), float(wet_z) if reaches_keel else draft / 2)


def side_area(ship: Ship, loading: WeightSummary, waterline: Waterline) -> SideArea:
    """With deck cargo, and whatever else aboard catches the wind."""
    bare = bare_side_area(ship, waterline)
    lateral_areas = [weight.lateral_area for weight in loading.weights if weight.lateral_area]
    area = bare.area + sum(lateral_area.area for lateral_area in lateral_areas)
    moment = bare.area * bare.z + sum(
        lateral_area.area * lateral_area.z for lateral_area in lateral_areas
    )
    return SideArea(area, bare.x, moment / area if area else bare.z, bare.underwater_z)
