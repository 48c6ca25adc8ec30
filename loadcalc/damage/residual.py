"""What is read from the curve of each stage: where she rests, and the stability left to her."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from loadcalc.damage.curve_sheet import CurveSheet, padded
from loadcalc.damage.curves import UPRIGHT_WITHIN, StageCurve
from loadcalc.hull.gz_curve import GzCurve
from loadcalc.hull.interface import SIGN, Side
from loadcalc.model.constants import Floats
from loadcalc.model.damage import DamageRule
from loadcalc.model.ship import Opening

Outcome = Literal["floats", "sinks", "capsizes"]

RANGE, LEVER, AREA = 20.0, 0.1, 0.0175  # °, m, m·rad
# The greatest heel with the deck edge under water, and with it dry.
HEELS: dict[DamageRule, tuple[float, float]] = {
    "marpol": (25.0, 30.0),
    "ibc": (25.0, 30.0),
    "igc": (30.0, 30.0),
    "load_line": (15.0, 17.0),
}
# The IGC Code lets the 20° start up to the first heel, or the second while the deck is dry.
_LATEST_START, _LATEST_DRY_START = 25.0, 30.0
_WINDOW = np.linspace(0, RANGE, 41)
# Less than this is rounding, and no lever.
_NIL = 2e-6  # m
# More curves than this in one sheet no longer fit the processor's cache.
_AT_ONCE = 64


@dataclass(frozen=True)
class Residual:
    """One side's figures. `heel` counts to starboard, and the other angles towards `side`.

    `heights` are those of the flooding's openings above the water, in their order.
    `deck_height` is None where the deck edge is not known. The 20° run from `window_start`.
    """

    side: Side
    heel: float
    heights: tuple[float, ...]
    deck_height: float | None
    flooding_angle: float | None
    flooding_opening: Opening | None
    range: float
    window_start: float
    gz_max: float
    area: float

    @property
    def reserve(self) -> tuple[float, ...]:
        """For telling the worse side: each figure as a share of its limit, the least first."""
        return tuple(sorted((self.range / RANGE, self.gz_max / LEVER, self.area / AREA)))


def residuals(
    curves: Sequence[StageCurve | None], deck_edge: Floats, rule: DamageRule | None
) -> list[tuple[Outcome, tuple[Residual, ...]]]:
    """For each curve, those of each side that is judged, the worse first."""
    rests = [_rests(curve) if curve else {} for curve in curves]
    judged = [
        (curve, side, heel)
        for curve, of_curve in zip(curves, rests, strict=True)
        if curve
        for side, heel in of_curve.items()
    ]
    figures = (
        residual
        for first in range(0, len(judged), _AT_ONCE)
        for residual in _residuals(CurveSheet(judged[first : first + _AT_ONCE]), deck_edge, rule)
    )
    found: list[tuple[Outcome, tuple[Residual, ...]]] = []
    for curve, of_curve in zip(curves, rests, strict=True):
        sides = [next(figures) for _ in of_curve]
        if len(sides) == 2 and _is_worse(sides[1], sides[0]):
            sides.reverse()
        lost: Outcome = "capsizes" if curve and not curve.founders else "sinks"
        found.append(("floats" if sides else lost, tuple(sides)))
    return found


def _is_worse(port: Residual, starboard: Residual) -> bool:
    for one, other in zip(port.reserve, starboard.reserve, strict=True):
        if abs(one - other) > 1e-3 * max(other, 1.0):
            return one < other
    return False


def _rests(curve: StageCurve) -> dict[Side, float]:
    """By side, the heel towards it from which its curve runs. Empty if she never comes to rest."""
    gz, sides = curve.gz, tuple(SIGN)
    lever = gz.at(0.0)
    if abs(lever) <= _NIL:
        balanced = gz.less(lever)
        heels = [_falls_to(balanced.towards(side)) for side in sides]
        return (
            {s: h for s, h in zip(sides, heels, strict=True) if h is not None}
            if None not in heels
            else {}
        )
    listed: Side = "starboard" if lever < 0 else "port"
    other: Side = "port" if lever < 0 else "starboard"
    if (heel := gz.towards(listed).rises_through_zero(0.0)) is None:
        return {}
    rests = {listed: heel}
    if curve.gm <= 0 and (tips := _tips_over_at(gz.towards(other))) is not None:
        if (loll := gz.towards(other).rises_through_zero(tips)) is None:
            return {}
        rests[other] = loll
    elif heel < UPRIGHT_WITHIN:
        rests[other] = -heel
    return {side: rests[side] for side in sides if side in rests}


def _falls_to(gz: GzCurve) -> float | None:
    """Where she rests on this side, when let go from a balance upright."""
    return gz.equilibrium() if gz.end > 0 else None


def _tips_over_at(gz: GzCurve) -> float | None:
    """The heel, away from her list, beyond which a negative GM takes her over to that side."""
    if (fall := gz.falls_through_zero(0.0)) is None or gz.peak(0.0, fall)[1] > gz.at(0.0) + _NIL:
        return None
    return fall


def _residuals(sheet: CurveSheet, deck_edge: Floats, rule: DamageRule | None) -> Iterator[Residual]:
    rests, floodings = sheet.rests, [curve.stage.flooding for curve in sheet.curves]
    heights = sheet.heights_at_rest(padded([flooding.opening_points for flooding in floodings]))
    vents = padded([flooding.vent_points for flooding in floodings])
    flooding_angles, through = sheet.first_immersion(vents)
    ends = np.fmin(np.fmin(sheet.ends, sheet.vanishing_angles()), flooding_angles)
    deck_heights = sheet.least_height_at_rest(deck_edge)
    for sign in (1, -1):
        if not (sign * deck_edge[:, 1] < 0).any():
            deck_heights[sheet.signs == sign] = np.nan
    starts = rests
    if rule == "igc":
        latest = np.full(len(rests), _LATEST_START)
        if ((deck_heights > 0) & (ends - RANGE > latest)).any():
            wet = sheet.first_immersion(deck_edge[None], _LATEST_DRY_START + 0.3)[0]
            dry_until = np.clip(np.nan_to_num(wet, nan=90.0), latest, _LATEST_DRY_START)
            latest = np.where(deck_heights > 0, dry_until, latest)
        starts = _best_starts(sheet, np.maximum(np.minimum(latest, ends - RANGE), rests))
    stops = np.minimum(starts + RANGE, ends)
    peaks, areas = np.maximum([sheet.peaks(starts, stops), sheet.areas(starts, stops)], 0.0)
    columns = sheet.signs * rests + 0.0, deck_heights, flooding_angles, ends - rests, starts
    rows = np.array([*columns, peaks, areas]).T.tolist()
    for side, flooding, own, vent, (heel, deck, angle, *figures) in zip(
        sheet.sides, floodings, heights.tolist(), through.tolist(), rows, strict=True
    ):
        yield Residual(
            side,
            heel,
            tuple(own[: len(flooding.openings)]),
            None if math.isnan(deck) else deck,
            None if math.isnan(angle) else angle,
            None if math.isnan(angle) else flooding.vents[vent],
            *figures,
        )


def _best_starts(sheet: CurveSheet, lasts: Floats) -> Floats:
    """Of the 20° with the greatest area, among those that have the lever if any has."""
    spans = (lasts - sheet.rests)[:, None]
    steps = np.floor(spans) * 2 + 1
    starts = sheet.rests[:, None] + spans * np.minimum(np.arange(steps.max() + 1) / steps, 1.0)
    levers = sheet.levers_at(starts[:, None] + _WINDOW[:, None])
    areas = levers.sum(axis=1) - (levers[:, 0] + levers[:, -1]) / 2
    best = np.lexsort((areas, levers.max(axis=1) >= LEVER))[:, -1]
    return np.asarray(starts[np.arange(len(starts)), best])
