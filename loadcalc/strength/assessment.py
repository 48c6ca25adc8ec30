"""Shear and moment of a condition, held against the envelopes."""

import contextlib

import numpy as np

from loadcalc.hull.interface import Waterline
from loadcalc.loading import Loading
from loadcalc.model.check import Check, Criterion, Findings, attempt
from loadcalc.model.constants import Floats
from loadcalc.model.errors import NotAssessable
from loadcalc.ship import Ship
from loadcalc.strength.envelope import Envelope, envelope
from loadcalc.strength.loads import BESIDE, Loads, still_water_loads
from loadcalc.strength.result import (
    Peak,
    StrengthCurves,
    StrengthPoint,
    StrengthResult,
    Utilisation,
)

SHEAR = Criterion(
    "strength.sf",
    "Shear force",
    "IACS UR S1, S11.2.1",
    "%",
    "largest 100·Q/limit along the ship; Q = g·∫(weight − buoyancy) dx",
)
MOMENT = Criterion(
    "strength.bm",
    "Bending moment",
    "IACS UR S1, S11.2.1",
    "%",
    "largest 100·M/limit along the ship; M = ∫Q dx, hogging positive",
)
_DRAWN_POINTS = 400


def assess_strength(
    ship: Ship, loading: Loading, waterline: Waterline | None
) -> tuple[StrengthResult | None, Findings]:
    """`waterline` is the upright floating position, where one is known."""
    if "strength" in ship.data.not_required:
        return None, Findings()
    try:
        start = waterline or Waterline(ship.lpp, ship.data.particulars.depth / 2)
        loads = still_water_loads(ship, loading, start)
    except NotAssessable as reason:
        return None, Findings((SHEAR.not_assessed(reason), MOMENT.not_assessed(reason)))
    envelopes = []
    for state in ("sea", "harbour"):
        with contextlib.suppress(NotAssessable):
            envelopes.append(envelope(ship, state))
    peaks = {limits.state: _utilisation(loads, limits) for limits in envelopes}
    state = loading.condition.state
    checks = (
        attempt(SHEAR, lambda: _check(ship, SHEAR, envelope(ship, state), peaks[state].sf, "kN")),
        attempt(
            MOMENT, lambda: _check(ship, MOMENT, envelope(ship, state), peaks[state].bm, "kN·m")
        ),
    )
    points = tuple(_point(loads, x, envelopes) for x in sorted(ship.data.strength.read_out))
    result = StrengthResult(points=points, peaks=peaks, curves=_curves(loads, peaks))
    return result, Findings(checks)


def _peak(x: Floats, values: Floats, percents: Floats) -> Peak:
    worst = np.nanargmax(percents)
    return Peak(x_m=x[worst], value=values[worst], percent=percents[worst])


def _utilisation(loads: Loads, limits: Envelope) -> Utilisation:
    return Utilisation(
        sf=_peak(loads.x, loads.shear, limits.shear_percent(loads.x, loads.shear)),
        bm=_peak(loads.x, loads.moment, limits.moment_percent(loads.x, loads.moment)),
    )


def _check(ship: Ship, criterion: Criterion, limits: Envelope, peak: Peak, unit: str) -> Check:
    aft, fore = limits.span
    covered = aft <= 0.02 * ship.lpp and fore >= 0.98 * ship.lpp
    if peak.percent <= 100 and not (covered or ship.data.strength.ends_exempt):
        raise NotAssessable(
            f"the {limits.state} limits run only from {ship.axes.place(aft)} to "
            f"{ship.axes.place(fore)}; extend them, or set ends_exempt in [strength]"
        )
    inputs: dict[str, float | str] = {"limits": limits.state, f"value, {unit}": peak.value}
    if peak.percent:
        inputs[f"limit, {unit}"] = 100 * peak.value / peak.percent
    sense = "" if criterion is SHEAR else ("hogging " if peak.value > 0 else "sagging ")
    return criterion.at_most(peak.percent, 100.0, inputs, f"{sense}at {ship.axes.place(peak.x_m)}")


def _point(loads: Loads, x: float, envelopes: list[Envelope]) -> StrengthPoint:
    sides = np.array([x - BESIDE, x + BESIDE])
    aft, fore = shears = np.interp(sides, loads.x, loads.shear)
    at, moment = np.array([x, x]), np.interp([x, x], loads.x, loads.moment)
    limited = [limits for limits in envelopes if limits.span[0] <= x <= limits.span[1]]
    return StrengthPoint(
        x_m=x,
        sf_kn=max(aft, fore, key=abs),
        bm_knm=moment[0],
        sf_corrected_aft_kn=aft,
        sf_corrected_fwd_kn=fore,
        sf_percent={e.state: e.shear_percent(at, shears).max() for e in limited},
        bm_percent={e.state: e.moment_percent(at, moment).max() for e in limited},
    )


def _curves(loads: Loads, peaks: dict[str, Utilisation]) -> StrengthCurves:
    kept = np.isin(loads.x, [peak.x_m for both in peaks.values() for peak in (both.sf, both.bm)])
    kept[:: 1 + len(kept) // _DRAWN_POINTS] = kept[-1] = True
    return StrengthCurves(
        x_m=loads.x[kept].round(3).tolist(),
        sf_kn=loads.shear[kept].round(1).tolist(),
        bm_knm=loads.moment[kept].round(1).tolist(),
    )
