"""What is read from the curve of one stage: where she rests, and the stability left to her."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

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
    curve: StageCurve | None, deck_edge: Floats, rule: DamageRule | None
) -> tuple[Outcome, tuple[Residual, ...]]:
    """Of each side that is judged, the worse first."""
    if curve is None:
        return "sinks", ()
    if not (rests := _rests(curve)):
        return "sinks" if curve.founders else "capsizes", ()
    openings = curve.stage.flooding.openings
    heights = curve.heights(np.array([(o.x, o.y, o.z) for o in openings]).reshape(-1, 3))
    found = [_residual(curve, side, heel, heights, deck_edge, rule) for side, heel in rests.items()]
    if len(found) == 2 and _is_worse(found[1], found[0]):
        found.reverse()
    return "floats", tuple(found)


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


def _residual(
    curve: StageCurve,
    side: Side,
    rest: float,
    heights: Floats,
    deck_edge: Floats,
    rule: DamageRule | None,
) -> Residual:
    gz, sign, openings = curve.gz.towards(side), SIGN[side], curve.stage.flooding.openings
    heights = heights[:, :: int(sign)]
    at_rest = _at(gz.heels, heights, rest)
    vents = [index for index, opening in enumerate(openings) if opening.type == "unprotected"]
    flooding_angle, through = _first_immersion(gz.heels, heights[vents], rest)
    beyond = gz.heels > rest + 1e-9
    vanishing = gz.falls_through_zero(float(gz.heels[beyond][0])) if beyond.any() else rest
    end = min(angle for angle in (gz.end, vanishing, flooding_angle) if angle is not None)

    deck_height = None
    if (sign * deck_edge[:, 1] < 0).any():
        pitch, level = curve.plane(sign * rest)
        heel = np.radians(sign * rest)
        up = np.sin(pitch), np.cos(pitch) * np.sin(heel), np.cos(pitch) * np.cos(heel)
        deck_height = float((deck_edge @ up).min() - level)
    start = rest
    if rule == "igc":
        latest = _LATEST_START
        if deck_height is not None and deck_height > 0 and end - RANGE > latest:
            latest = max(latest, _dry_until(curve, side, deck_edge, rest))
        start = _best_start(gz, rest, min(latest, end - RANGE))
    stop = min(start + RANGE, end)
    return Residual(
        side,
        sign * rest + 0.0,
        tuple(at_rest.tolist()),
        deck_height,
        flooding_angle,
        None if flooding_angle is None else openings[vents[through]],
        end - rest,
        start,
        max(gz.peak(start, stop)[1], 0.0),
        max(gz.area(start, stop), 0.0),
    )


def _dry_until(curve: StageCurve, side: Side, deck_edge: Floats, rest: float) -> float:
    """The heel at which the deck edge immerses, but no more than the IGC Code gives credit for."""
    heels, way = SIGN[side] * curve.gz.heels, int(SIGN[side])
    near = np.flatnonzero(
        (heels > min(rest, _LATEST_START) - 0.3) & (heels < _LATEST_DRY_START + 0.3)
    )
    part = slice(near[0], near[-1] + 1)
    lowest = curve.heights(deck_edge, part).min(axis=0)[None, ::way]
    wet = _first_immersion(heels[part][::way], lowest, rest)[0]
    return _LATEST_DRY_START if wet is None else min(wet, _LATEST_DRY_START)


def _at(heels: Floats, rows: Floats, heel: float) -> Floats:
    left = min(max(int(np.searchsorted(heels, heel)) - 1, 0), len(heels) - 2)
    share = (heel - heels[left]) / (heels[left + 1] - heels[left])
    return np.asarray(rows[:, left] * (1 - share) + rows[:, left + 1] * share)


def _first_immersion(heels: Floats, heights: Floats, start: float) -> tuple[float | None, int]:
    """The heel from `start` on at which the first point is under water, and which point it is."""
    if not len(heights):
        return None, 0
    if (at_start := _at(heels, heights, start)).min() <= 0:
        return start, int(at_start.argmin())
    lowest = heights.min(axis=0)
    if not (wet := (lowest <= 0) & (heels > start)).any():
        return None, 0
    first = int(wet.argmax())
    angle = np.interp(0.0, lowest[[first, first - 1]], heels[[first, first - 1]])
    return max(float(angle), start), int(heights[:, first].argmin())


def _best_start(gz: GzCurve, first: float, last: float) -> float:
    """Of the 20° with the greatest area, among those that have the lever if any has."""
    if last <= first:
        return first
    starts = np.linspace(first, last, int(last - first) * 2 + 2)
    levers = np.interp(starts[:, None] + _WINDOW, gz.heels, gz.levers)
    areas = np.radians(RANGE) * (levers[:, 1:] + levers[:, :-1]).mean(axis=1) / 2
    return float(starts[np.lexsort((areas, levers.max(axis=1) >= LEVER))[-1]])
