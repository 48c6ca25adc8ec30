"""The ship as the rules for local loads know her."""

from functools import cached_property

from loadcalc.model.errors import NotAssessable
from loadcalc.model.frozen import frozen
from loadcalc.ship import Ship
from loadcalc.strength import rule_ship


@frozen
class RuleParticulars:
    """Each figure is asked for only by the checks that need it, and may not be assessable."""

    ship: Ship

    @property
    def scantling_draft(self) -> float:
        return rule_ship.scantling_draft(self.ship)

    @cached_property
    def length(self) -> float:
        return rule_ship.rule_length(self.ship)[0]

    @property
    def aft_end(self) -> float:
        return rule_ship.aft_end(self.ship, self.length)

    @cached_property
    def block(self) -> float:
        return rule_ship.block_coefficient(self.ship, self.length)

    @property
    def speed(self) -> float:
        if (speed := self.ship.data.cargo.speed) is None:
            raise NotAssessable("her speed is not known; add speed to [cargo]")
        return speed

    def along(self, x: float) -> float:
        """x/L, from the aft end of the rule length."""
        return (x - self.aft_end) / self.length
