"""The checks once more, with the condition corrected by what was observed."""

from collections.abc import Callable

from loadcalc.model.check import Check, severity
from loadcalc.model.condition import Condition, WeightItem
from loadcalc.model.frozen import frozen
from loadcalc.observed.result import Unexplained
from loadcalc.ship import Ship
from loadcalc.weighing.summary import WeightSummary

ChecksOf = Callable[[Condition], tuple[Check, ...]]
# A survey places a weight only roughly, so it is spread over this share of her length.
_SPREAD = 0.1


@frozen
class SensitivityTrial:
    """Each method gives the gravest check that holds as entered, and no longer when corrected."""

    ship: Ship
    loading: WeightSummary
    as_entered: tuple[Check, ...]
    checks_of: ChecksOf

    def with_gm_lost(self, loss: float) -> Check | None:
        """A free surface lowers GM and GZ just as a rise of G does, and moves no weight."""
        moment = loss * self.loading.displacement
        return self._broken_by(self._item(0.0, *self.loading.centre[:2], moment))

    def with_weight(self, gap: Unexplained) -> Check | None:
        """At the height of her own G, which draughts cannot tell."""
        lcg, tcg, _ = self.loading.centre
        x, y = lcg if gap.lcg_m is None else gap.lcg_m, tcg if gap.tcg_m is None else gap.tcg_m
        return self._broken_by(self._item(gap.mass_t, x, y, 0.0))

    def _item(self, mass: float, x: float, y: float, moment: float) -> WeightItem:
        half = _SPREAD * self.ship.lpp / 2
        x = min(max(x, half), self.ship.lpp - half)
        return WeightItem.model_construct(
            name="Observed difference",
            mass=mass,
            deduction=mass < 0,
            lcg=x,
            tcg=y,
            vcg=self.loading.centre[2],
            x_aft=x - half,
            x_fwd=x + half,
            free_surface_moment=moment,
        )

    def _broken_by(self, item: WeightItem) -> Check | None:
        condition = self.loading.condition
        held = {check.id for check in self.as_entered if check.status == "pass"}
        corrected = self.checks_of(condition.changed(weight=(*condition.weight, item)))
        broken = (check for check in corrected if check.id in held and check.status != "pass")
        return min(broken, key=severity, default=None)
