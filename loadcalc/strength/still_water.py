"""The still-water loads at every station, which later subjects take over from strength."""

from collections.abc import Mapping

from loadcalc.model.errors import NotAssessable
from loadcalc.model.frozen import frozen
from loadcalc.strength.loads import StillWaterLoads

# Among the figures that subjects hand on. It is no key of a result.
STILL_WATER = "still_water"


@frozen
class FloodedLoads:
    """`supposed` marks a permeability that is only tried. Without loads, `trouble` says why."""

    hold: str
    supposed: bool
    loads: StillWaterLoads | None
    trouble: str = ""


@frozen
class StillWater:
    intact: StillWaterLoads | None = None
    flooded: tuple[FloodedLoads, ...] = ()
    trouble: str = "the ship's file lists strength under not_required"

    def known(self) -> StillWaterLoads:
        if self.intact is None:
            raise NotAssessable(self.trouble)
        return self.intact


def still_water_in(figures: Mapping[str, object]) -> StillWater:
    found = figures.get(STILL_WATER)
    return found if isinstance(found, StillWater) else StillWater()
