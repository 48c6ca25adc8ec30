"""The still-water loads at every station, which later subjects take over from strength."""

from collections.abc import Mapping
from dataclasses import dataclass

from loadcalc.model.errors import NotAssessable
from loadcalc.strength.loads import StillWaterLoads

# Among the figures that subjects hand on. It is no key of a result.
STILL_WATER = "still_water"


@dataclass(frozen=True)
class FloodedLoads:
    """`supposed` marks a permeability that is only tried. Without loads, `trouble` says why."""

    hold: str
    supposed: bool
    loads: StillWaterLoads | None
    trouble: str = ""


@dataclass(frozen=True)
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
