"""One displacement floated a few times, and read off at any centre of gravity between.

A sweep of the boom keeps the displacement. Moving G up or across changes GZ by a sine and a
cosine, and only moving it along the ship, which trims her, needs the hull again.
"""

import bisect
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from loadcalc.equilibrium import Equilibrium, float_ship
from loadcalc.hull.interface import Flotation, Hydrostatics, ImmersionAngle, Side, Waterline
from loadcalc.lifting.criteria import checks_with_load
from loadcalc.lifting.hooks import Hook
from loadcalc.lifting.loss_of_load import Refloat, loss_cases, losses
from loadcalc.lifting.scope import judged_for_intact
from loadcalc.lifting.weights import HookLoad, without_load
from loadcalc.lifting.windage import unknown_windage_checks
from loadcalc.model.check import Check
from loadcalc.model.constants import Floats, Vector
from loadcalc.model.errors import NotAssessable
from loadcalc.ship import Ship
from loadcalc.stability.assessment import assess_stability
from loadcalc.weighing.summary import WeightSummary


@dataclass
class _SolvedFlotation:
    """A real flotation, with its answers kept."""

    flotation: Flotation
    gravity: Vector
    _waterlines: dict[int, Waterline] = field(default_factory=dict)
    _immersion_angles: dict[tuple[str, Side], ImmersionAngle | None] = field(default_factory=dict)

    @cached_property
    def cross_curve(self) -> tuple[Floats, Floats, Floats, Floats]:
        """Heels, KN, and the sines and cosines of the heels."""
        heels, levers = self.flotation.curve()
        sin, cos = np.sin(np.radians(heels)), np.cos(np.radians(heels))
        return heels, levers + self.gravity[2] * sin - self.gravity[1] * cos, sin, cos

    def waterline(self, heel: float) -> Waterline:
        for degree in (whole := math.floor(heel), whole + 1):
            if degree not in self._waterlines:
                self._waterlines[degree] = self.flotation.waterline(degree)
        return _waterline(self._waterlines[whole], self._waterlines[whole + 1], heel - whole)

    def immersion_angle(self, of: str, side: Side) -> ImmersionAngle | None:
        if (of, side) not in self._immersion_angles:
            find = self.flotation.flooding if of == "opening" else self.flotation.deck_immersion
            self._immersion_angles[of, side] = find(side)
        return self._immersion_angles[of, side]


@dataclass(frozen=True)
class _InterpolatedFlotation:
    """A `Flotation` that lies `part` of the way from one anchor to the next."""

    aft: _SolvedFlotation
    fore: _SolvedFlotation
    part: float
    gravity: Vector
    notes: tuple[str, ...] = ()

    @cached_property
    def upright(self) -> Hydrostatics:
        aft, fore = self.aft.flotation.upright, self.fore.flotation.upright
        waterline = _waterline(aft.waterline, fore.waterline, self.part)
        return replace(aft, waterline=waterline, kmt=aft.kmt + self.part * (fore.kmt - aft.kmt))

    def curve(self) -> tuple[Floats, Floats]:
        (heels, aft, sin, cos), (_, fore, _, _) = self.aft.cross_curve, self.fore.cross_curve
        if len(aft) != len(fore):
            raise NotAssessable("her curve ends at other angles as she trims")
        kn = aft + self.part * (fore - aft)
        return heels, kn - self.gravity[2] * sin + self.gravity[1] * cos

    def waterline(self, heel: float) -> Waterline:
        return _waterline(self.aft.waterline(heel), self.fore.waterline(heel), self.part)

    def flooding(self, side: Side) -> ImmersionAngle | None:
        return self._immersion_angle("opening", side)

    def deck_immersion(self, side: Side) -> ImmersionAngle | None:
        return self._immersion_angle("deck", side)

    def _immersion_angle(self, of: str, side: Side) -> ImmersionAngle | None:
        aft, fore = self.aft.immersion_angle(of, side), self.fore.immersion_angle(of, side)
        if aft is None or fore is None:
            return aft or fore
        uncertain = aft if aft.uncertainty else fore
        angle = aft.angle + self.part * (fore.angle - aft.angle)
        return replace(uncertain, angle=angle, name=aft.name)


def lift_floater(ship: Ship, hooks: Sequence[Hook], loadings: Sequence[WeightSummary]) -> Refloat:
    """Floats any loading that has the weights of these, with its load or after any loss of it.

    They must span its LCG. Raises Lost or NotAssessable if one has no floating position.
    """
    floaters = {}
    for lost in ((), *loss_cases(hooks)):
        ids = [hook.gear.id for hook in lost]
        emptied = [without_load(loading, ids) for loading in loadings]
        floaters[_loads_on(emptied[0])] = _floater(ship, emptied)
    return lambda loading: floaters[_loads_on(loading)](loading)


def stability_checks(
    loading: WeightSummary, hooks: Sequence[Hook], floats: Refloat
) -> Iterator[Check]:
    """The lift's own and the intact ones, the cheapest first, so that a caller may stop early."""
    equilibrium, terms = floats(loading), loading.condition.lifting
    assert terms is not None
    yield from checks_with_load(equilibrium, hooks, terms)
    yield from (loss.check for loss in losses(equilibrium, hooks, terms, floats))
    yield from assess_stability(equilibrium, judged_for_intact(equilibrium))[2].checks
    yield from unknown_windage_checks(equilibrium, hooks, terms)


def _loads_on(loading: WeightSummary) -> tuple[str, ...]:
    return tuple(weight.gear_id for weight in loading.weights if isinstance(weight, HookLoad))


def _floater(ship: Ship, loadings: Sequence[WeightSummary]) -> Refloat:
    by_lcg = {round(loading.centre[0], 6): loading for loading in loadings}
    lcgs = sorted(by_lcg)
    anchors = [
        _SolvedFlotation(float_ship(ship, by_lcg[x]).flotation, by_lcg[x].centre) for x in lcgs
    ]

    def equilibrium(loading: WeightSummary) -> Equilibrium:
        lcg = loading.centre[0]
        fore = min(max(bisect.bisect(lcgs, lcg), 1), len(lcgs) - 1)
        aft = max(fore - 1, 0)
        part = (lcg - lcgs[aft]) / (lcgs[fore] - lcgs[aft]) if fore else 0.0
        return Equilibrium(
            ship, loading, _InterpolatedFlotation(anchors[aft], anchors[fore], part, loading.centre)
        )

    return equilibrium


def _waterline(one: Waterline, other: Waterline, part: float) -> Waterline:
    pairs = ((one.draft_mid, other.draft_mid), (one.trim, other.trim), (one.heel, other.heel))
    return Waterline(one.lpp, *(a + part * (b - a) for a, b in pairs))
