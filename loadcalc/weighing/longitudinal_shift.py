"""Slack liquids run fore and aft as she trims, where her file chooses their real shift."""

from dataclasses import replace
from functools import partial

import numpy as np

from loadcalc.geometry.body import Body
from loadcalc.hull.interface import Waterline
from loadcalc.hull.table_compartment import TableCompartment
from loadcalc.model.errors import NotAssessable
from loadcalc.ship import Ship
from loadcalc.weighing.free_surface import box_shift
from loadcalc.weighing.summary import Contents, Weight, WeightSummary

_ROUNDS = 40
_CLOSE = 2e-4  # m of trim


def with_longitudinal_shift(ship: Ship, loading: WeightSummary) -> WeightSummary:
    """The loading with each surface level at the trim that she then takes.

    Raises as `Hull.carrying` does.
    """
    if ship.data.stability.free_surface != "shift":
        return loading
    slack = [tank for tank in loading.tanks.values() if tank.mass and 0 < tank.percent < 99.999]
    if not slack:
        return loading
    run, trim, before = loading, 0.0, None
    for _ in range(_ROUNDS):
        miss = ship.hull.carrying(run.volume, run.centre).upright.waterline.trim - trim
        if abs(miss) < _CLOSE:
            return run
        # Secant steps, but never back towards a balance that is unstable.
        slope = (before[1] - miss) / (trim - before[0]) if before else 1.0
        before, trim = (trim, miss), trim + miss / max(slope, 0.3)
        run = _at_trim(loading, slack, Waterline(ship.lpp, 0.0, trim))
    raise NotAssessable("no steady trim was found with the liquids in her slack tanks")


def _at_trim(loading: WeightSummary, slack: list[Contents], sea: Waterline) -> WeightSummary:
    # A tank's first weight is its liquid; any other is vapour.
    tanks = {t.id: replace(t, weights=(_liquid(t, sea), *t.weights[1:])) for t in slack}
    moved = {id(tank.weights[0]): tanks[tank.id].weights[0] for tank in slack}
    weights = tuple(moved.get(id(weight), weight) for weight in loading.weights)
    return replace(loading, weights=weights, tanks={**loading.tanks, **tanks})


def _liquid(tank: Contents, sea: Waterline) -> Weight:
    weight, space, fill = tank.weights[0], tank.compartment, tank.fill
    x, y, z = weight.centre
    if isinstance(space, TableCompartment):
        # A table tells nothing of this, so the tank is taken as a box of its length and surface.
        area = max(space.surface(fill.volume), 1e-9)
        depth = min(fill.volume, space.capacity - fill.volume) / area
        moment = area * box_shift(space.ends[1] - space.ends[0], depth, abs(sea.trim) / sea.lpp)
        x = float(np.clip(x - np.sign(sea.trim) * moment / fill.volume, *space.ends))
        spread = partial(space.spread, replace(fill, centre=(x, y, z)), weight.mass)
        return replace(weight, centre=(x, y, z), spread=spread)
    assert space.solid is not None
    cut = space.solid.filled_to(fill.volume / space.capacity * space.solid.volume, sea.axes)
    level, density = float(cut.level[0]), weight.mass / float(cut.volume[0])
    spread = partial(Body.of(space.solid.triangles, density).below, sea.axes[0, 2], level)
    return replace(weight, centre=(float(cut.centre[0, 0]), y, z), spread=spread)
