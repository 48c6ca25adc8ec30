"""Shear and moment along the ship as rows, from influence lines."""

from collections.abc import Iterator
from itertools import pairwise, product

import numpy as np

from loadcalc.girder import checks as ultimate
from loadcalc.hull.interface import Waterline
from loadcalc.model.check import Criterion
from loadcalc.model.constants import GRAVITY, Floats
from loadcalc.model.errors import NotAssessable
from loadcalc.planning.linear.effects import TOTALS, Effects
from loadcalc.planning.linear.rows import Constraint
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.strength import flooding
from loadcalc.strength.assessment import MOMENT, SHEAR
from loadcalc.strength.envelope import envelope
from loadcalc.strength.result import StrengthCurves

# The ship is cut into this many stretches, and the worst point of each is followed.
_STRETCHES = 24
_OF_A_REACH = 4
_SINKAGE = 0.05  # m
_INTACT, _FLOODED = (SHEAR, MOMENT), (flooding.SHEAR, flooding.MOMENT)
BY_INFLUENCE_LINES = (*_INTACT, *_FLOODED, *ultimate.ULTIMATE.values(), ultimate.FLOODED)


def girder_rows(
    effects: Effects, result: Result, state: str, margin: float
) -> Iterator[Constraint]:
    """`margin` is in % of the limit. A flooded ship is given the intact one's influence lines."""
    if result.strength is None or result.floating is None:
        return
    ship = effects.ship
    waterline = Waterline(ship.lpp, result.floating.draft_mid_m, result.floating.trim_m)
    try:
        shear_lines, moment_lines = _influence_lines(ship, waterline, effects.stations)
    except NotAssessable:
        return
    for (shear, moment), limits_state, curves in _cases(result, state):
        for check, place, left, share in _ultimate_points(ship, result, limits_state, curves):
            slope = -share * _lines_at(moment_lines, effects.stations, np.array([place]))[0]
            yield Constraint(check, left - margin / 100, slope, in_hand=margin / 100)
        try:
            limits = envelope(ship, limits_state)
        except NotAssessable:
            continue
        x = np.array(curves.x_m)
        for criterion, values, limit, lines in (
            (shear, curves.sf_corrected_kn, limits.shear_limit, shear_lines),
            (moment, curves.bm_knm, limits.moment_limit, moment_lines),
        ):
            for sign in (1.0, -1.0):
                per_unit = 1 / limit(x, np.full(len(x), sign))
                spare = 1 - margin / 100 - per_unit * values
                worst = list(_worst_points(x, spare))
                slopes = -per_unit[worst, None] * _lines_at(lines, effects.stations, x[worst])
                for left, slope in zip(spare[worst].tolist(), slopes, strict=True):
                    yield Constraint(criterion.id, left, slope, in_hand=margin / 100)


def _ultimate_points(
    ship: Ship, result: Result, state: str, curves: StrengthCurves
) -> Iterator[tuple[str, float, float, float]]:
    """The check, the place, the share of the capacity that is spare, and the share of a kN·m."""
    moments = ultimate.Moments(np.array(curves.x_m), np.array(curves.bm_knm))
    for section, (sense, sign) in product(ship.cross_sections, ultimate.SIGNS.items()):
        criterion = ultimate.FLOODED if state == "flooded" else ultimate.ULTIMATE[sense]
        if (check := result.check(criterion.id)) is None or check.value is None:
            continue
        demand = ultimate.demand_on(ship, section, moments, state, sense)
        per_unit = ultimate.RESISTANCE_FACTOR / ultimate.ultimate_moment(section.in_service, sense)
        spare = 1 - per_unit * (demand.still_water + ultimate.WAVE_FACTOR * demand.wave)
        for part in np.array_split(np.arange(len(spare)), min(_OF_A_REACH, len(spare))):
            worst = part[spare[part].argmin()]
            yield criterion.id, float(demand.x[worst]), float(spare[worst]), sign * per_unit


def _cases(
    result: Result, state: str
) -> Iterator[tuple[tuple[Criterion, Criterion], str, StrengthCurves]]:
    assert result.strength is not None
    yield _INTACT, state, result.strength.curves
    yield from ((_FLOODED, "flooded", case.curves) for case in result.strength.flooded)


def _influence_lines(ship: Ship, waterline: Waterline, stations: Floats) -> tuple[Floats, Floats]:
    """For each station, the change of shear and of moment with an effect."""
    deeper = Waterline(ship.lpp, waterline.draft_mid - _SINKAGE, waterline.trim)
    trimmed = Waterline(ship.lpp, waterline.draft_mid, waterline.trim + _SINKAGE)
    here, *moved = (
        np.concatenate([water.totals(), water.integrals(stations).ravel()])
        for line in (waterline, deeper, trimmed)
        for water in [ship.hull.buoyancy(line, 1.0)]
    )
    layers = np.array(moved) - here
    # The buoyancy with which she answers a unit of mass, and one of moment.
    answer = np.linalg.lstsq(layers[:, :2], layers[:, 2:])[0]
    lines = np.eye(2 * len(stations), TOTALS + 2 * len(stations), TOTALS)
    lines[:, :2] = -answer.T
    shear, moment = np.split(GRAVITY * lines, 2)
    return shear, moment


def _worst_points(x: Floats, spare: Floats) -> Iterator[int]:
    cuts = np.searchsorted(x, np.linspace(x[0], x[-1] + 1e-3, _STRETCHES + 1))
    known = np.where(np.isnan(spare), np.inf, spare)
    for start, end in pairwise(cuts.tolist()):
        if end > start and known[worst := start + int(known[start:end].argmin())] < np.inf:
            yield worst


def _lines_at(lines: Floats, stations: Floats, x: Floats) -> Floats:
    places = np.interp(x, stations, np.arange(len(stations)))
    below = np.minimum(places.astype(int), len(stations) - 2)
    return np.asarray(lines[below] + (places - below)[:, None] * (lines[below + 1] - lines[below]))
