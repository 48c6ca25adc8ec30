"""Quick verdicts for one boom at many positions.

The ship is evaluated in full at a few points fore and aft. Between them the same criteria run on
interpolated curves, and shear and bending are interpolated. Where any check then comes near its
limit there is no quick verdict, and the caller evaluates in full.
"""

import bisect
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from loadcalc.cargo.assessment import assess_cargo
from loadcalc.equilibrium import Equilibrium, depends_on_attitude
from loadcalc.gas.assessment import assess_gas
from loadcalc.lifting.criteria import SWL
from loadcalc.lifting.hooks import CraneHook
from loadcalc.lifting.loss_of_load import Refloat
from loadcalc.lifting.planning.flotations import lift_floater, stability_checks
from loadcalc.lifting.planning.point import LiftPoint
from loadcalc.lifting.weights import rehung
from loadcalc.lifting.windage import WINDAGE
from loadcalc.model.check import Check
from loadcalc.model.errors import Lost, NotAssessable
from loadcalc.model.lifting import BoomPosition
from loadcalc.stability.criteria import ANGLE_GZ_MAX
from loadcalc.weighing.summary import WeightSummary
from loadcalc.weighing.weigh import weigh

_ANCHORS = 7
# A margin within this much and this share of its limit is near. Each is at least ten times what
# interpolation was seen to cost.
_NEAR = {"m": (0.01, 0.001), "m·rad": (0.003, 0.02), "°": (0.05, 0.0)}
_NEAR_OTHERWISE = (0.0, 0.02)
_NEAR_THE_PEAK = 3.0  # °
# With less GM than this, a small error in GZ is a large one in heel.
_TENDER = 0.15  # m


@dataclass(frozen=True)
class Sweep:
    """`anchors` holds every check at each of the rising `lcgs`."""

    loading: WeightSummary
    floats: Refloat
    lcgs: list[float]
    anchors: list[dict[str, Check]]

    @classmethod
    def of(cls, point: LiftPoint, hook: CraneHook) -> Self | None:
        """None where her weights change with her trim, or she does not float all the way."""
        if depends_on_attitude(point.ship, point.condition):
            return None
        loading, reach = weigh(point.ship, point.condition), hook.gear.reach[1]
        points = [
            point.with_hook(
                replace(hook, position=BoomPosition(outreach=abs(x), slew=0 if x > 0 else 180))
            )
            for x in np.linspace(-reach, reach, _ANCHORS).tolist()
        ]
        loadings = [rehung(point.ship, loading, each.hooks) for each in points]
        try:
            floats = lift_floater(point.ship, point.hooks, loadings)
        except (Lost, NotAssessable):
            return None
        anchors = [{check.id: check for check in each.evaluated().checks} for each in points]
        return cls(loading, floats, [each.centre[0] for each in loadings], anchors)

    def clear_checks(self, point: LiftPoint) -> tuple[Check, ...]:
        """All checks but the chart's, or the first that clearly fails; none if it is not clear."""
        loading = rehung(point.ship, self.loading, point.hooks)
        gm, checks = self.floats(loading).gm, []
        if gm < _TENDER:
            return ()
        try:
            for check in self._checks(point, loading):
                if check.status == "fail" and not _is_near(check, gm):
                    return (check,)
                checks.append(check)
        except (Lost, NotAssessable):
            return ()
        return () if any(self._is_uncertain(check, gm) for check in checks) else tuple(checks)

    def _checks(self, point: LiftPoint, loading: WeightSummary) -> Iterator[Check]:
        equilibrium, made = self.floats(loading), {WINDAGE.id}
        for check in self._on_the_curves(point, equilibrium):
            made.add(check.id)
            yield check
        fore = min(max(bisect.bisect(self.lcgs, loading.centre[0]), 1), len(self.lcgs) - 1)
        aft_lcg, fore_lcg = self.lcgs[fore - 1 : fore + 1]
        part = (loading.centre[0] - aft_lcg) / ((fore_lcg - aft_lcg) or 1.0)
        aft_checks, fore_checks = self.anchors[fore - 1 : fore + 1]
        for id_, anchored in {**aft_checks, **fore_checks}.items():
            if id_ not in made and not anchored.is_of(SWL):
                yield _between(aft_checks.get(id_), fore_checks.get(id_), part)

    def _on_the_curves(self, point: LiftPoint, equilibrium: Equilibrium) -> Iterable[Check]:
        yield from stability_checks(equilibrium.loading, point.hooks, self.floats)
        yield from assess_cargo(point.ship, equilibrium.loading, equilibrium)[1].checks
        yield from assess_gas(point.ship, equilibrium.loading, equilibrium.waterline)[1].checks

    def _is_uncertain(self, check: Check, gm: float) -> bool:
        """What the boom does not move is as it is, however near its limit."""
        if check.status != "not_assessed" and not _is_near(check, gm):
            return False
        others = (anchor.get(check.id) for anchor in self.anchors)
        return not all(other and _same_figures(check, other) for other in others)


def _same_figures(one: Check, other: Check) -> bool:
    return (one.status, one.margin, one.detail) == (other.status, other.margin, other.detail)


def _is_near(check: Check, gm: float) -> bool:
    if check.margin is None or check.limit is None:
        return False
    if check.is_of(ANGLE_GZ_MAX):
        return abs(check.margin) < _NEAR_THE_PEAK
    least, share = _NEAR.get(check.unit, _NEAR_OTHERWISE)
    if check.unit == "°":
        least /= min(gm, 1.0)
    return abs(check.margin) <= least + share * abs(check.limit)


def _between(aft: Check | None, fore: Check | None, part: float) -> Check:
    if aft and fore and _same_figures(aft, fore):
        return aft
    if not (aft and fore) or aft.margin is None or fore.margin is None:
        raise NotAssessable("the list of checks changes as she trims")
    margin = aft.margin + part * (fore.margin - aft.margin)
    return aft.model_copy(update={"margin": margin, "status": "pass" if margin > 0 else "fail"})
