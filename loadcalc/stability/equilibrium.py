"""The loaded ship at rest in the water."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from loadcalc.hull.interface import Flotation, Hydrostatics, ImmersionAngle, Side, Waterline
from loadcalc.model.errors import Lost, NotAssessable
from loadcalc.ship import Ship
from loadcalc.stability.curve import GzCurve
from loadcalc.stability.free_surface import lever_loss
from loadcalc.weighing.summary import WeightSummary

# A smaller list is upright.
_UPRIGHT = 0.005  # °


@dataclass(frozen=True)
class Equilibrium:
    """What needs cross curves is worked out when first asked for, and may not be assessable.

    `rise` is a virtual rise of G in m. `as_tabulated` takes doubted angles at the booklet's word.
    """

    ship: Ship
    loading: WeightSummary
    flotation: Flotation
    tcg_removed: float = 0.0
    rise: float = 0.0
    as_tabulated: bool = False

    @property
    def upright(self) -> Hydrostatics:
        return self.flotation.upright

    @property
    def gm_solid(self) -> float:
        return self.upright.kmt - self.loading.centre[2]

    @property
    def gm(self) -> float:
        free_surface = self.loading.free_surface_moment / self.loading.displacement
        return self.gm_solid - free_surface - self.rise

    @cached_property
    def curve(self) -> GzCurve:
        """Corrected for free surface, counting to starboard."""
        heels, levers = self.flotation.curve()
        loss = lever_loss(self.ship, self.loading, heels) + self.rise * np.sin(np.radians(heels))
        return GzCurve(heels, levers - loss - self.tcg_removed * np.cos(np.radians(heels)))

    @cached_property
    def heel(self) -> float:
        """Positive to starboard. Raises Lost if she capsizes."""
        if (heel := self.curve.equilibrium()) is None:
            raise Lost(f"she capsizes: no heel up to {self.curve.end:g}° rights her")
        return heel

    @property
    def side(self) -> Side:
        return "port" if self.heel < -_UPRIGHT else "starboard"

    @property
    def sides(self) -> tuple[Side, Side]:
        """The side of the list first."""
        return ("port", "starboard") if self.side == "port" else ("starboard", "port")

    @cached_property
    def waterline(self) -> Waterline:
        """At the equilibrium heel; upright where the heel cannot be known."""
        try:
            return self.flotation.waterline(self.heel)
        except NotAssessable:
            return self.upright.waterline

    def flooding_limit(self, side: Side, heel: float) -> float:
        """`heel`, or the downflooding angle on that side if it is less."""
        dip = self.flotation.flooding(side)
        return min(heel, self._angle(dip)) if dip else heel

    def deck_angle(self, side: Side) -> float:
        dip = self.flotation.deck_immersion(side)
        return self._angle(dip) if dip else 90.0

    def _angle(self, dip: ImmersionAngle) -> float:
        return dip.tabulated if self.as_tabulated and dip.tabulated is not None else dip.angle

    def brought_upright(self) -> "Equilibrium":
        """The same ship with her centre of gravity moved to the centreline."""
        return replace(self, tcg_removed=self.loading.centre[1])


def float_ship(ship: Ship, loading: WeightSummary) -> Equilibrium:
    """Raises Lost if she sinks, and NotAssessable if she leaves her hydrostatic table."""
    return Equilibrium(ship, loading, ship.hull.carrying(loading.volume, loading.centre))
