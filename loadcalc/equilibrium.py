"""The loaded ship at rest in the water, and how that position is found."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from math import atan, degrees

import numpy as np

from loadcalc.hull.gz_curve import GzCurve
from loadcalc.hull.interface import Flotation, Hydrostatics, ImmersionAngle, Side, Waterline
from loadcalc.hull.mesh_hull import MeshHull
from loadcalc.model.condition import Condition
from loadcalc.model.errors import Lost, NotAssessable
from loadcalc.model.frozen import frozen
from loadcalc.ship import Ship
from loadcalc.weighing.consistency import contradictions
from loadcalc.weighing.coverage import coverage
from loadcalc.weighing.free_surface import lever_loss
from loadcalc.weighing.longitudinal_shift import with_longitudinal_shift
from loadcalc.weighing.summary import WeightSummary
from loadcalc.weighing.weigh import weigh, weights_change

# A smaller list is upright.
_UPRIGHT = 0.005  # °
_ROUNDS = 30
# With less GM, or a list of a greater tangent, the initial stability is no guide to her list.
_LEAST_GM, _SMALL_LIST = 0.1, 0.05
# Two waterlines are alike within this draught in m, and this heel in degrees.
_SAME_DRAFT, _SAME_HEEL = 5e-4, 5e-3
# Within so many times that, her hydrostatics serve for another round, and an estimate has settled.
_NEAR, _SETTLED = 60, 10


@frozen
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
            raise Lost(f"she capsizes: she has no equilibrium up to {self.curve.end:g}° of heel")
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
        immersion_angle = self.flotation.flooding(side)
        return min(heel, self._angle(immersion_angle)) if immersion_angle else heel

    def deck_angle(self, side: Side) -> float:
        immersion_angle = self.flotation.deck_immersion(side)
        return self._angle(immersion_angle) if immersion_angle else 90.0

    def _angle(self, immersion_angle: ImmersionAngle) -> float:
        return (
            immersion_angle.tabulated
            if self.as_tabulated and immersion_angle.tabulated is not None
            else immersion_angle.angle
        )

    def brought_upright(self) -> "Equilibrium":
        """The same ship with her centre of gravity moved to the centreline."""
        return replace(self, tcg_removed=self.loading.centre[1])


def float_ship(ship: Ship, loading: WeightSummary) -> Equilibrium:
    """Raises Lost if she sinks, and NotAssessable if she leaves her hydrostatic table."""
    return Equilibrium(ship, loading, ship.hull.carrying(loading.volume, loading.centre))


@frozen
class EquilibriumSolution:
    """Either `equilibrium`, or the `trouble` that leaves her without a floating position.

    `capsized` is a ship that would float upright, but has no heel to rest at.
    """

    loading: WeightSummary
    equilibrium: Equilibrium | None
    trouble: Lost | NotAssessable | None = None
    capsized: Equilibrium | None = None


def depends_on_attitude(ship: Ship, condition: Condition) -> bool:
    runs = ship.data.stability.free_surface == "shift"
    return runs or weights_change(ship, condition)


def solve_equilibrium(ship: Ship, condition: Condition) -> EquilibriumSolution:
    """Weigh and float her, in turn, until neither changes the other."""
    solution = _converged(ship, condition)
    loading = solution.loading
    findings = loading.findings + contradictions(ship, loading) + coverage(ship, loading)
    return replace(solution, loading=replace(loading, findings=findings))


def solve_together(ship: Ship, conditions: Sequence[Condition]) -> list[EquilibriumSolution]:
    """As `solve_equilibrium` of each. A mesh is floated for all of them at once."""
    if isinstance(ship.hull, MeshHull) and len(conditions) > 1:
        loadings = (weigh(ship, one) for one in conditions if not depends_on_attitude(ship, one))
        ship.hull.float_ahead((loading.volume, loading.centre, None) for loading in loadings)
    return [solve_equilibrium(ship, condition) for condition in conditions]


def _converged(ship: Ship, condition: Condition) -> EquilibriumSolution:
    iterate = weights_change(ship, condition)
    sea = _estimated(ship, condition) if iterate else None
    for turn in range(_ROUNDS):
        loading, equilibrium = weigh(ship, condition, sea), None
        try:
            loading = with_longitudinal_shift(ship, loading)
            equilibrium = float_ship(ship, loading)
            found = equilibrium.waterline
        except (Lost, NotAssessable) as trouble:
            return EquilibriumSolution(loading, None, trouble, equilibrium)
        if not iterate or (sea and _alike(sea, found)):
            return EquilibriumSolution(loading, equilibrium)
        # Half steps calm a correction that overshoots.
        sea = found if sea is None or turn < 4 else _midway(sea, found)
    return EquilibriumSolution(
        loading, None, NotAssessable("no steady trim and list were found for these tank levels")
    )


def _estimated(ship: Ship, condition: Condition) -> Waterline | None:
    """Where she would lie, from her upright hydrostatics. It spares a GZ curve in each round."""
    known, sea = None, None
    for _ in range(5):
        try:
            loading = with_longitudinal_shift(ship, weigh(ship, condition, sea))
            found = known and _nearby(known, loading)
            if not (known and found and _alike(known.upright.waterline, _upright(found), _NEAR)):
                known = float_ship(ship, loading)
                found = _nearby(known, loading)
        except (Lost, NotAssessable):
            return None
        if found is None or (sea and _alike(sea, found, _SETTLED)):
            return found
        sea = found
    return sea


def _upright(sea: Waterline) -> Waterline:
    return replace(sea, heel=0.0)


def _nearby(known: Equilibrium, loading: WeightSummary) -> Waterline | None:
    """Her waterline with nearly the weights of `known`, if her list is small."""
    upright, before, (lcg, to_port, kg) = known.upright, known.loading, loading.centre
    gm = replace(known, loading=loading).gm
    if gm < _LEAST_GM or abs(to_port) > _SMALL_LIST * gm:
        return None
    if upright.lcf is None or not upright.trim_inertia or not upright.waterplane_area:
        return None
    moment = loading.volume * (lcg - upright.lcf) - before.volume * (before.centre[0] - upright.lcf)
    by_the_head = moment / (upright.trim_inertia - loading.volume * (kg - (upright.kb or kg)))
    sea, sinkage = upright.waterline, (loading.volume - before.volume) / upright.waterplane_area
    draft = sea.draft_mid + sinkage + by_the_head * (sea.lpp / 2 - upright.lcf)
    return Waterline(sea.lpp, draft, sea.trim - by_the_head * sea.lpp, -degrees(atan(to_port / gm)))


def _alike(one: Waterline, other: Waterline, slack: float = 1) -> bool:
    drafts = abs(one.draft_aft - other.draft_aft), abs(one.draft_fwd - other.draft_fwd)
    return max(drafts) < _SAME_DRAFT * slack and abs(one.heel - other.heel) < _SAME_HEEL * slack


def _midway(one: Waterline, other: Waterline) -> Waterline:
    pairs = ((one.draft_mid, other.draft_mid), (one.trim, other.trim), (one.heel, other.heel))
    return Waterline(one.lpp, *((a + b) / 2 for a, b in pairs))
