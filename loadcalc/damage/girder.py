"""Shear and bending of a ship that is holed, aground or both."""

from dataclasses import replace

from loadcalc.damage.flooding import Flooding
from loadcalc.geometry.body import Body
from loadcalc.hull.interface import Waterline
from loadcalc.model.check import Check, Criterion, attempt
from loadcalc.model.errors import NotAssessable
from loadcalc.ship import Ship
from loadcalc.strength.correction import Correction
from loadcalc.strength.hold_loads import HoldLoads
from loadcalc.strength.load_case import LoadCase, judge
from loadcalc.strength.loads import weight_curve
from loadcalc.strength.lost_buoyancy import LostBuoyancyHull
from loadcalc.strength.result import GirderLoads
from loadcalc.weighing.summary import Weight


def girder_criterion(id_: str, title: str, formula: str) -> Criterion:
    return Criterion(
        id_,
        title,
        "Loading manual",
        "%",
        formula,
        category="damage",
        loaded_up_to=False,
        depends_on=("girder", "flooding"),
    )


def assess_girder(
    ship: Ship,
    flooding: Flooding,
    sea: Waterline,
    state: str,
    criteria: tuple[Criterion, Criterion],
    support: tuple[Weight, ...] = (),
) -> tuple[GirderLoads | None, tuple[Check, ...]]:
    """The checks of shear and of bending. `support` is the ground's reaction, a negative weight."""
    shear, moment = criteria
    try:
        case = _load_case(ship, flooding, sea, state, support)
    except NotAssessable as reason:
        return None, (shear.not_assessed(reason), moment.not_assessed(reason))
    return case.figures, (
        attempt(shear, lambda: case.shear_check(shear, {})),
        attempt(moment, lambda: case.moment_check(moment, {})),
    )


def _load_case(
    ship: Ship, flooding: Flooding, sea: Waterline, state: str, support: tuple[Weight, ...]
) -> LoadCase:
    loading = flooding.loading
    lost = {
        space.id: Body.of(space.buoyant.triangles, space.permeability)
        for space in flooding.spaces
        if space.buoyant
    }
    parts = [(space, 1.0) for space in lost.values()]
    hull = LostBuoyancyHull(ship.hull, Body.joined(parts)) if lost else ship.hull
    weights = weight_curve(ship, loading.with_weights(loading.weights + support))
    loads = weights.carried_by(hull, replace(sea, heel=0.0))
    water = {
        id_: LostBuoyancyHull(ship.hull, space).flood_volume(loads.waterline) * weights.density
        for id_, space in lost.items()
        if id_ in ship.holds
    }
    holds = HoldLoads.of(ship, loading)
    alike = holds.homogeneous and loading.condition.homogeneous is not False and not water
    correction = None if alike else Correction(holds, loads, loads.waterline, water)
    return judge(ship, state, loads, correction)
