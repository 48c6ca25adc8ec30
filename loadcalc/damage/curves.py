"""The GZ curves of many stages, each followed only as far as the criteria read it."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from loadcalc.damage.batch import Floated, StageBatch
from loadcalc.damage.flooding import Flooding
from loadcalc.damage.stages import Stage
from loadcalc.geometry.solid import plane_axes
from loadcalc.hull.gz_curve import GzCurve
from loadcalc.hull.interface import Waterline
from loadcalc.model.constants import Floats, Indices
from loadcalc.ship import Ship
from loadcalc.weighing.free_surface import lever_loss

# Under this list both sides are judged.
UPRIGHT_WITHIN = 1.0  # °
HEEL_STEP = 0.2  # °
HEELS = np.linspace(-90, 90, round(180 / HEEL_STEP) + 1).round(1)
_ANGLES = np.radians(HEELS)
_KNOTS = np.radians(np.arange(10, 91, 10))
# No criterion but the range reads the curve beyond this heel.
_FAR = np.radians(60)
# The rows of a table of knots, which has a column for each stage at each heel.
_STAGE, _HEEL, _VALUES, _SLOPES = 0, 1, slice(2, 5), slice(5, 8)


class Precision(NamedTuple):
    """`upright` and `heeled` are tolerances as in `FreeTrim`.

    A step is halved while its slopes miss its rise by `roughness` m and by `share` of its lever.
    """

    upright: float
    heeled: float
    roughness: float
    share: float


FINE, COARSE = Precision(2e-4, 0.05, 0.0008, 0.004), Precision(0.05, 0.2, 0.003, 0.03)


@dataclass(frozen=True, eq=False)
class StageCurve:
    """`gz` counts to starboard. It and `gm` refer to the stage's displacement.

    `founders` says that the curve ends where no trim balances her.
    """

    stage: Stage
    gz: GzCurve
    gm: float
    pitches: Floats
    levels: Floats
    founders: bool

    def heights(self, points: Floats, part: slice = slice(None)) -> Floats:
        """Of each point above the water, at each heel of this part of the curve."""
        heels, pitches = np.radians(self.gz.heels[part]), self.pitches[part]
        cos = np.cos(pitches)
        normals = np.array([np.sin(pitches), cos * np.sin(heels), cos * np.cos(heels)])
        return np.asarray(points @ normals - self.levels[part])

    def plane(self, heel: float) -> tuple[float, float]:
        """The pitch and level at a heel in degrees."""
        heels = self.gz.heels
        return float(np.interp(heel, heels, self.pitches)), float(
            np.interp(heel, heels, self.levels)
        )


def stage_curves(
    ship: Ship, stages: Sequence[Stage], starts: Sequence[Waterline], precision: Precision
) -> list[StageCurve | None]:
    """None for a stage in which she sinks. `starts` are guesses of the upright waterlines."""
    return _Survey(ship, stages, precision).curves(starts) if stages else []


def exact_waterlines(ship: Ship, curves: Sequence[StageCurve], heels: Floats) -> list[Waterline]:
    """At a heel in degrees for each curve, floated anew and not read between knots."""
    if not curves:
        return []
    assert ship.hull.working is not None
    batch = StageBatch(ship.hull.working, [curve.stage for curve in curves])
    planes = np.array([curve.plane(heel) for curve, heel in zip(curves, heels, strict=True)]).T
    found = batch.solve(np.arange(len(curves)), np.radians(heels), planes[0], planes[1], 0.003)
    planes = np.where(np.isnan(found.values[1:]), planes, found.values[1:])
    return [Waterline.of_plane(ship.lpp, *row) for row in np.vstack([heels, planes]).T.tolist()]


class _Survey:
    def __init__(self, ship: Ship, stages: Sequence[Stage], precision: Precision) -> None:
        assert ship.hull.working is not None
        self._precision = precision
        self._stages, self._batch = stages, StageBatch(ship.hull.working, stages)
        self._is_drawn = np.array([stage.drawn for stage in stages])
        floodings = {id(stage.flooding): stage.flooding for stage in stages}
        losses = {key: lever_loss(ship, each.loading, HEELS) for key, each in floodings.items()}
        most = max(len(each.vents) for each in floodings.values())
        vents = {key: _unprotected(each, most) for key, each in floodings.items()}
        self._losses = np.array([losses[id(stage.flooding)] for stage in stages])
        self._vents = np.array([vents[id(stage.flooding)] for stage in stages])
        self._knots = np.empty((8, 0))

    def curves(self, starts: Sequence[Waterline]) -> list[StageCurve | None]:
        every, level = np.arange(len(self._stages)), np.zeros(len(self._stages))
        pitches = np.arctan([start.trim / start.lpp for start in starts])
        levels = np.cos(pitches) * [start.draft_aft for start in starts]
        upright = self._solve(every, level, pitches, levels, self._precision.upright)
        loadings = [stage.flooding.loading for stage in self._stages]
        gm = upright.gm - [each.free_surface_moment / each.displacement for each in loadings]
        lever = upright.values[0]
        afloat = np.flatnonzero(~np.isnan(lever))
        way = np.where(lever > 0, -1.0, 1.0)
        both = (np.abs(lever) < 0.002 + gm * np.radians(1.5 * UPRIGHT_WITHIN)) | (gm <= 0)
        twice = afloat[both[afloat]]
        self._follow(np.r_[afloat, twice], np.r_[way[afloat], -way[twice]], upright)
        curves = self._sampled(gm)
        # A knuckle near the waterline can stop her at less of a list than GM foretold.
        missed = np.array([i for i in afloat if not both[i] and _is_upright(curves[i])], dtype=int)
        if len(missed):
            self._follow(missed, -way[missed], upright)
            curves = self._sampled(gm)
        return curves

    def _solve(
        self, stages: Indices, heels: Floats, pitches: Floats, levels: Floats, tolerance: float
    ) -> Floated:
        found = self._batch.solve(stages, heels, pitches, levels, tolerance)
        knots = np.hstack([self._knots, np.vstack([stages, heels, found.values, found.slopes])])
        self._knots = knots[:, np.lexsort((knots[_HEEL], knots[_STAGE]))]
        return found

    def _follow(self, stages: Indices, ways: Floats, upright: Floated) -> None:
        """Heel each stage its way, knot by knot, until its range has ended."""
        pitches = upright.values[1, stages] + upright.slopes[1, stages] * ways * _KNOTS[0]
        pivots, righted = upright.pivots[:, stages], np.zeros(len(stages), dtype=bool)
        for knot in _KNOTS:
            if not len(stages):
                break
            heels, precision = ways * knot, self._precision if knot <= _FAR else COARSE
            levels = np.einsum("pj,jp->p", plane_axes(heels, pitches)[:, 2], pivots)
            found = self._solve(stages, heels, pitches, levels, precision.heeled)
            levers, pitches, levels = found.values
            samples = np.searchsorted(HEELS, np.degrees(heels) - 1e-6)
            levers = ways * (levers - self._losses[stages, samples])
            righted |= levers > 0
            heights = np.einsum("pj,poj->po", plane_axes(heels, pitches)[:, 2], self._vents[stages])
            ended = righted & ((levers < 0) | (heights < levels[:, None]).any(axis=1))
            going = ~np.isnan(levers) & (self._is_drawn[stages] | ~ended)
            pitches = pitches + np.clip(found.slopes[1] * ways * _KNOTS[0], -0.03, 0.03)
            stages, ways, righted = stages[going], ways[going], righted[going]
            pitches, pivots = pitches[going], found.pivots[:, going]
        self._refine()

    def _refine(self) -> None:
        for _ in range(5):
            left, right = self._knots[:, :-1], self._knots[:, 1:]
            stages, width = left[_STAGE].astype(np.intp), right[_HEEL] - left[_HEEL]
            lever, next_lever = left[_VALUES][0], right[_VALUES][0]
            miss = next_lever - lever - width * (left[_SLOPES][0] + right[_SLOPES][0]) / 2
            near = np.abs(left[_HEEL] + width / 2) < _FAR
            share = np.where(near, self._precision.share, COARSE.share)
            least = np.where(near, self._precision.roughness, 8 * COARSE.roughness)
            allowed = np.maximum(share * np.abs(lever + next_lever) / 2, least)
            # Where she founders between two knots, the curve is followed nearer to that heel.
            edge = near & (np.isnan(lever) != np.isnan(next_lever))
            rough = (left[_STAGE] == right[_STAGE]) & ((np.abs(miss) > allowed) | edge)
            rough &= width > np.radians(0.5)
            if not rough.any():
                break
            left, right, width = left[:, rough], right[:, rough], width[rough]
            middle = (left[_VALUES] + right[_VALUES]) / 2
            middle += width * (left[_SLOPES] - right[_SLOPES]) / 8
            _, pitches, levels = np.where(np.isnan(middle), np.fmax(left, right)[_VALUES], middle)
            self._solve(
                stages[rough], left[_HEEL] + width / 2, pitches, levels, self._precision.heeled
            )

    def _sampled(self, gm: Floats) -> list[StageCurve | None]:
        count, knots = len(self._stages), self._knots
        of_stage, heels = knots[_STAGE].astype(np.intp), knots[_HEEL]
        upended = np.isnan(knots[_VALUES][0])
        low, high = np.full(count, -4.0), np.full(count, 4.0)
        np.maximum.at(low, of_stage[upended & (heels <= 0)], heels[upended & (heels <= 0)])
        np.minimum.at(high, of_stage[upended & (heels >= 0)], heels[upended & (heels >= 0)])
        founders = np.bincount(of_stage[upended], minlength=count) > 0
        stages, samples, (levers, pitches, levels) = _on_the_grid(
            knots[:, (low[of_stage] < heels) & (heels < high[of_stage])]
        )
        shares = np.array([s.flooding.loading.displacement / s.displacement for s in self._stages])
        levers = (levers - self._losses[stages, samples]) * shares[stages]
        heels, ends = HEELS[samples], np.searchsorted(stages, np.arange(count + 1)).tolist()
        parts = (slice(*pair) for pair in pairwise(ends))
        rows = zip(self._stages, parts, (gm * shares).tolist(), founders.tolist(), strict=True)
        return [
            StageCurve(stage, GzCurve(heels[at], levers[at]), own, pitches[at], levels[at], lost)
            if at.stop > at.start
            else None
            for stage, at, own, lost in rows
        ]


def _on_the_grid(knots: Floats) -> tuple[Indices, Indices, Floats]:
    """The cubics between each stage's knots: each sample's stage, place in `HEELS` and values."""
    joined = np.flatnonzero(np.diff(knots[_STAGE]) == 0)
    left, right = knots[:, joined], knots[:, joined + 1]
    opens = np.diff(left[_STAGE], prepend=-1) > 0
    firsts = np.searchsorted(_ANGLES, left[_HEEL] + np.where(opens, -1e-8, 1e-8))
    counts = np.searchsorted(_ANGLES, right[_HEEL] + 1e-8) - firsts
    samples = np.arange(counts.sum()) + (firsts - np.cumsum(counts) + counts).repeat(counts)
    width, start = right[_HEEL] - left[_HEEL], left[_SLOPES]
    chord = (right[_VALUES] - left[_VALUES]) / width
    cubic = (start + right[_SLOPES] - 2 * chord) / width**2
    along = _ANGLES.take(samples) - left[_HEEL].repeat(counts)
    values = cubic.repeat(counts, axis=1)
    for term in ((chord - start) / width - cubic * width, start, left[_VALUES]):
        values *= along
        values += term.repeat(counts, axis=1)
    return left[_STAGE].astype(np.intp).repeat(counts), samples, values


def _is_upright(curve: StageCurve | None) -> bool:
    if curve is None:
        return False
    near = curve.gz.levers[np.abs(curve.gz.heels) <= UPRIGHT_WITHIN]
    return bool(near.min() <= 0 <= near.max())


def _unprotected(flooding: Flooding, count: int) -> Floats:
    """Their places, made up to `count` with NaN."""
    points = np.full((count, 3), np.nan)
    points[: len(flooding.vents)] = flooding.vent_points
    return points
