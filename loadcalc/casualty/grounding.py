"""The figures and checks of a ship aground."""

import math
from functools import cached_property, partial

import numpy as np

from loadcalc.casualty.resting import Ground, Pose
from loadcalc.casualty.result import GroundingResult
from loadcalc.damage.flooding import flood, leaking_openings
from loadcalc.damage.girder import assess_girder, girder_criterion
from loadcalc.geometry.clipping import waterline_points
from loadcalc.geometry.distribution import trapezoid
from loadcalc.hull.interface import Waterline
from loadcalc.hull.mesh_hull import MeshHull
from loadcalc.model.check import Check, Criterion, attempt
from loadcalc.model.constants import Floats
from loadcalc.model.damage import Grounding
from loadcalc.model.errors import InputError, Lost, NotAssessable
from loadcalc.ship import Ship
from loadcalc.weighing.summary import Weight, WeightSummary

LEAST_GM, GREATEST_HEEL = 0.15, 25.0  # m, °
# With less than this share of her weight afloat she is high and dry.
_DRY = 1e-3
# A contact may be given this far outside her moulded lines, as on a bar keel or a rudder.
_OUTSIDE = 2.0  # m

_criterion = partial(
    Criterion, category="damage", loaded_up_to=False, depends_on=("totals", "flooding")
)
GM = _criterion(
    "grounding.gm",
    "Aground: GM",
    "The program's choice, after IS Code A 2.2.4",
    "m",
    "upright at the new waterline, with the reaction P taken out at the contact; it and the free "
    "surfaces refer to Δ − P",
)
HEEL = _criterion(
    "grounding.heel",
    "Aground: heel",
    "The program's choice, after MARPOL I/28.3.2",
    "°",
    "the heel at which she rests on the contact",
)
OPENINGS = _criterion(
    "grounding.openings",
    "Aground: lowest opening",
    "The program's choice",
    "m",
    "the height above the water of the lowest unprotected or weathertight opening",
)
REFLOATED = _criterion(
    "grounding.refloated",
    "Afloat again: damage cases",
    "IACS UR L5",
    "",
    "once she floats clear of the ground, she survives each of her stored damage cases",
)
_HOW = "along the ship, with the reaction as a negative weight"
SHEAR = girder_criterion("grounding.sf", "Aground: shear force", f"largest 100·Q/limit {_HOW}")
MOMENT = girder_criterion("grounding.bm", "Aground: bending moment", f"largest 100·M/limit {_HOW}")


def contacts_of(ship: Ship, grounding: Grounding) -> Floats:
    """One point, or both ends of a length. Raises InputError for a place that is not on her."""
    (aft, fore), particulars = ship.hull.ends, ship.data.particulars
    places = {"x": grounding.x, "x_aft": grounding.x_aft, "x_fwd": grounding.x_fwd}
    given = {key: x for key, x in places.items() if x is not None}
    outside = [key for key, x in given.items() if not aft - 1e-6 <= x <= fore + 1e-6]
    outside += ["y"] * (abs(grounding.y) > particulars.breadth / 2 + _OUTSIDE)
    outside += ["z"] * (not -_OUTSIDE <= grounding.z <= particulars.depth)
    if outside:
        problem = "lies outside the hull; give the place where she touches"
        raise InputError(problem, place=f"grounding.{outside[0]}")
    ends = list(given.values())
    if ends[-1] - ends[0] < 0.01:
        ends = ends[:1]
    return np.array([(x, grounding.y, grounding.z) for x in ends])


class Aground:
    """One loading on the ground, at any height of the tide."""

    def __init__(self, ship: Ship, loading: WeightSummary, grounding: Grounding) -> None:
        self.ship, self.loading, self.grounding = ship, loading, grounding
        self._contacts = contacts_of(ship, grounding)
        self._start = Waterline(ship.lpp, ship.data.particulars.depth / 2)
        self._has_strength = "strength" not in ship.data.not_required

    @cached_property
    def afloat(self) -> Waterline | None:
        """In deep water. None if she would sink or capsize there."""
        try:
            return self._ground.rest(math.inf, self._start).waterline(self.ship.lpp)
        except Lost:
            return None

    @property
    def water_to_float(self) -> float | None:
        """Over the ground, in m."""
        return float(-self.afloat.heights(self._contacts).min()) if self.afloat else None

    def assess(self, tide: float) -> tuple[GroundingResult | None, tuple[Check, ...]]:
        water, girder = self.grounding.depth + tide, (SHEAR, MOMENT) * self._has_strength
        try:
            pose, needed = self._ground.rest(water, self._start), self.water_to_float
        except NotAssessable as reason:
            return None, tuple(criterion.not_assessed(reason) for criterion in (GM, *girder))
        except Lost as reason:
            return None, (GM.fails(str(reason)), *(each.not_assessed(reason) for each in girder))
        sea, support = pose.waterline(self.ship.lpp), self._support(pose)
        gm = attempt(GM, partial(self._gm, pose))
        loads, checks = None, tuple(c.not_assessed("she is high and dry") for c in girder)
        if girder and not self._is_dry(pose):
            state, flooding = self.loading.condition.state, self._ground.flooding
            loads, checks = assess_girder(self.ship, flooding, sea, state, (SHEAR, MOMENT), support)
        figures = GroundingResult(
            water_m=water,
            reaction_t=float(pose.reactions.sum()),
            reaction_x_m=support[0].centre[0] if support else None,
            refloat_rise_m=None if needed is None else needed - water,
            draft_aft_m=sea.draft_aft,
            draft_fwd_m=sea.draft_fwd,
            trim_m=sea.trim,
            heel_deg=pose.heel,
            gm_m=gm.value,
            **dict(loads or {}),
        )
        heel = HEEL.at_most(abs(pose.heel), GREATEST_HEEL)
        return figures, (gm, heel, *self._openings(sea), *checks)

    @cached_property
    def _ground(self) -> Ground:
        if self.ship.hull.solid is None:
            raise NotAssessable("a grounding needs the hull as a mesh, but she has only tables")
        casualty = self.loading.condition.casualty
        holed, permeability = (casualty.flooded, casualty.permeability) if casualty else ((), None)
        flooding = flood(self.ship, self.loading, holed, permeability)
        return Ground(self.ship, flooding, self._contacts)

    def _is_dry(self, pose: Pose) -> bool:
        return bool(pose.reactions.sum() > (1 - _DRY) * self._ground.flooding.loading.displacement)

    def _gm(self, pose: Pose) -> Check:
        if self._is_dry(pose):
            raise Lost("she is high and dry, and no buoyancy keeps her upright")
        loading, reaction = self._ground.flooding.loading, float(pose.reactions.sum())
        moment = self._ground.upright(pose).stiffness * loading.displacement
        afloat = loading.displacement - reaction
        inputs = {"P, t": reaction, "Δ − P, t": afloat}
        return GM.at_least((moment - loading.free_surface_moment) / afloat, LEAST_GM, inputs)

    def _support(self, pose: Pose) -> tuple[Weight, ...]:
        if (reaction := float(pose.reactions.sum())) <= 0:
            return ()
        x, y, z = (pose.reactions @ self._contacts / reaction).tolist()
        spread = partial(trapezoid, -reaction, x, self.grounding.x_aft, self.grounding.x_fwd)
        return (Weight("Ground", "", -reaction, (x, y, z), spread=spread),)

    def _openings(self, sea: Waterline) -> tuple[Check, ...]:
        if not leaking_openings(self.ship):
            return (self._deck_edge(sea),)
        if not (openings := self._ground.flooding.openings):
            return ()
        heights = sea.heights(np.array([(o.x, o.y, o.z) for o in openings]))
        lowest = openings[int(heights.round(6).argmin())]
        return (OPENINGS.compare(float(heights.min()), ">", 0.0, detail=lowest.name),)

    def _deck_edge(self, sea: Waterline) -> Check:
        """It stands for her openings. If it is not given, her outline at deck height does."""
        hull = self.ship.hull
        assert isinstance(hull, MeshHull) and hull.solid is not None
        edge = hull.deck_edge
        if not edge[:, 1].min(initial=0) < 0 < edge[:, 1].max(initial=0):
            height = min(self.ship.data.particulars.depth, hull.solid.high[2]) - 1e-4
            edge = np.r_[edge, waterline_points(hull.solid, np.array([0.0, 0.0, 1.0]), height)]
        if (lowest := float(sea.heights(edge).min())) <= 0:
            return OPENINGS.not_assessed("the deck is under water; list her openings")
        return OPENINGS.compare(lowest, ">", 0.0, detail="the deck edge, as no opening is listed")
