"""The ship as the rules for local loads know her."""

from dataclasses import dataclass
from functools import cached_property

from loadcalc.hull.interface import Waterline
from loadcalc.model.errors import NotAssessable
from loadcalc.ship import Ship


@dataclass(frozen=True)
class Particulars:
    """Each figure is asked for only by the checks that need it, and may not be assessable."""

    ship: Ship

    @cached_property
    def scantling_draft(self) -> float:
        data = self.ship.data
        if draft := data.strength.girder.scantling_draft or data.particulars.summer_draft:
            return draft
        raise NotAssessable("her scantling draught is not known; add summer_draft to [particulars]")

    @cached_property
    def length(self) -> float:
        if stated := self.ship.data.strength.girder.rule_length:
            return stated
        lpp = self.ship.lpp
        waterline = self.ship.hull.waterline_length(Waterline(lpp, self.scantling_draft)) or lpp
        return min(max(lpp, 0.96 * waterline), 0.97 * waterline)

    @cached_property
    def aft_end(self) -> float:
        stated = self.ship.data.strength.girder.aft_end
        return self.ship.lpp - self.length if stated is None else stated

    @cached_property
    def block(self) -> float:
        if stated := self.ship.data.strength.girder.block_coefficient:
            return stated
        draft, breadth = self.scantling_draft, self.ship.data.particulars.breadth
        return self.ship.hull.hydrostatics(draft).volume / (self.length * breadth * draft)

    @property
    def speed(self) -> float:
        if (speed := self.ship.data.cargo.speed) is None:
            raise NotAssessable("her speed is not known; add speed to [cargo]")
        return speed

    def along(self, x: float) -> float:
        """x/L, from the aft end of the rule length."""
        return (x - self.aft_end) / self.length
