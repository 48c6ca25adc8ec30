"""Many stages of flooding floated at once, each at its own heels and free to sink and trim.

A row is one stage at one heel. Every round of Newton's method cuts the hull once for all rows,
and each space once for all the rows that flood it.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from loadcalc.damage.stages import Stage
from loadcalc.geometry.solid import Cut, Solid, plane_axes
from loadcalc.hull.free_trim import linearised
from loadcalc.model.constants import Floats, Indices

STEEPEST_TRIM = 30.0  # °
_PITCH_STEP = 0.08  # rad
_ROUNDS = 80
# More planes than this in one cut no longer fit the processor's cache.
_PLANE_FACE_PAIRS = 250_000
# Each pool's surface is remembered at every 10° of heel, as a start for the next.
_SLOTS, _SLOT = 21, np.radians(10)


@dataclass(frozen=True)
class Floated:
    """Per row: (lever, pitch, level) and their slopes with heel. NaN where she founders.

    Levers and `gm` refer to the weights that stay aboard, without their free surfaces.
    `pivots` are the centres of the waterplanes, about which she turns to the next heel.
    """

    values: Floats
    slopes: Floats
    pivots: Floats
    gm: Floats


class _Member(NamedTuple):
    """One shape's part in each stage: the buoyancy that it takes per m³, and a pool's volume."""

    solid: Solid
    weights: Floats
    volumes: Floats | None


class StageBatch:
    def __init__(self, hull: Solid, stages: Sequence[Stage]) -> None:
        self.hull, self.stages = hull, stages
        loadings = [stage.flooding.loading for stage in stages]
        self._volumes = np.array([loading.volume for loading in loadings])
        self._gravities = np.array([loading.centre for loading in loadings]).reshape(-1, 3)
        self._too_heavy = np.array([s.volume_needed >= hull.volume * (1 - 1e-9) for s in stages])
        self._members = _members(stages)
        self._surfaces: dict[Solid, Floats] = {}

    def cut(self, stages: Indices, axes: Floats, levels: Floats) -> Cut:
        """The buoyancy that is left under each plane, in the stage of that index."""
        return self._cut(stages, axes, levels, 1e-4)

    def solve(
        self, stages: Indices, heels: Floats, pitches: Floats, levels: Floats, tolerance: float
    ) -> Floated:
        """From these starting planes. `tolerance` is as in `FreeTrim`.

        Steps are limited, and a limit is halved when a long step turns back.
        """
        count, (length, _, depth) = len(stages), self.hull.high - self.hull.low
        values, slopes, pivots = np.full((3, 3, count), np.nan)
        gm = np.full(count, np.nan)
        todo = np.flatnonzero(~self._too_heavy[stages])
        pitches, levels = pitches[todo], levels[todo]
        limits = np.array([[depth / 3], [_PITCH_STEP]]).repeat(len(todo), axis=1)
        before, steepest = np.zeros_like(limits), np.radians(STEEPEST_TRIM)
        for _ in range(_ROUNDS):
            if not len(todo):
                break
            axes, of_row = plane_axes(heels[todo], pitches), stages[todo]
            cut, volumes = self._cut(of_row, axes, levels, tolerance), self._volumes[of_row]
            gravity = np.einsum("pij,pj->pi", axes, self._gravities[of_row])
            found, slope, stable = linearised(cut, pitches, volumes, gravity)
            area = np.maximum(cut.area, 1e-6)
            u, v = np.where(cut.area > 1e-6, np.array([cut.area_u, cut.area_v]) / area, 0.0)
            rise, tilt = (volumes - cut.volume) / area, found[1] - pitches
            done = stable & (np.abs(rise) + np.abs(tilt) * length / 4 < tolerance)
            rows = todo[done]
            values[:, rows], slopes[:, rows] = found[:, done], slope[:, done]
            pivots[:, rows] = np.einsum("ip,pij->jp", np.array([u, v, levels + rise]), axes)[
                :, done
            ]
            height = cut.transverse_inertia + cut.moment[:, 2] - cut.volume * gravity[:, 2]
            gm[rows] = (np.cos(pitches) * height / volumes)[done]

            # The trimming moment means little until she nearly carries her weight.
            carried = np.abs(rise) < depth / 6
            steps = np.array([rise, np.where(carried, tilt, 0.0)])
            limits[(steps * before < 0) & (np.abs(steps) > limits / 2)] /= 2
            rise, tilt = steps = np.clip(steps, -limits, limits)
            upends = (np.abs(pitches) >= steepest - 1e-12) & (tilt * pitches > 0)
            going = ~done & ~(upends & (np.abs(rise) < tolerance))
            tilt = np.clip(pitches + tilt, -steepest, steepest) - pitches
            levels = (levels + rise) * np.cos(tilt) + u * np.sin(tilt)
            todo, pitches, levels = todo[going], (pitches + tilt)[going], levels[going]
            limits, before = limits[:, going], steps[:, going]
        return Floated(values, slopes, pivots, gm)

    def _cut(self, stages: Indices, axes: Floats, levels: Floats, tolerance: float) -> Cut:
        sums = _integrals(self.hull, axes, levels)
        outwards = np.rint(np.arctan2(-axes[:, 1, 2], axes[:, 1, 1]) / _SLOT).astype(np.intp)
        slots, inner = outwards + _SLOTS // 2, outwards - np.sign(outwards) + _SLOTS // 2
        # A pool may spoil the lever by about as much as the hull's last step does.
        errors = self._volumes[stages] * tolerance**2 / 50
        for solid, all_weights, volumes in self._members:
            weights = all_weights[stages]
            if not len(own := np.flatnonzero(weights)):
                continue
            if volumes is None:
                part = _integrals(solid, axes[own], levels[own])
            else:
                if solid not in self._surfaces:
                    self._surfaces[solid] = np.full((len(self.stages), _SLOTS, 3), np.nan)
                known, at = self._surfaces[solid], stages[own]
                points = known[at, slots[own]]
                points = np.where(np.isnan(points), known[at, inner[own]], points)
                part = _pooled(solid, volumes[at], axes[own], points, errors[own])
                known[at, slots[own]] = points
            sums[:, own] -= weights[own] * part
        return Cut(axes, levels, sums[0], sums[1:4].T, *sums[4:])


def _members(stages: Sequence[Stage]) -> list[_Member]:
    breached: dict[Solid, _Member] = {}
    pooled: dict[Solid, _Member] = {}
    count = len(stages)
    for index, stage in enumerate(stages):
        for solid, permeability in stage.breaches:
            if solid not in breached:
                breached[solid] = _Member(solid, np.zeros(count), None)
            breached[solid].weights[index] += permeability
        for solid, volume, mass in stage.pools:
            if solid not in pooled:
                pooled[solid] = _Member(solid, np.zeros(count), np.zeros(count))
            member, density = pooled[solid], stage.flooding.loading.condition.water_density
            assert member.volumes is not None
            member.weights[index], member.volumes[index] = mass / density / volume, volume
    return [*breached.values(), *pooled.values()]


def _integrals(solid: Solid, axes: Floats, levels: Floats) -> Floats:
    """The figures of a `Cut` in its order, one to a row."""
    size, sums = max(_PLANE_FACE_PAIRS // len(solid.faces), 8), np.empty((10, len(levels)))
    for start in range(0, len(levels), size):
        part = slice(start, start + size)
        cut = solid.cut(axes[part], levels[part])
        sums[0, part], sums[1:4, part] = cut.volume, cut.moment.T
        sums[4:, part] = cut.area, cut.area_u, cut.area_v, cut.area_uu, cut.area_vv, cut.area_uv
    return sums


def _pooled(solid: Solid, volumes: Floats, axes: Floats, points: Floats, errors: Floats) -> Floats:
    """The integrals of level liquids, with moments true to about `errors` m⁴.

    `points` are guesses of a point in each surface, and are replaced by the surfaces' centres.
    A pool does not rise with the sea, so it has no area, only an inertia about its own centre.
    """
    sums, size = np.zeros((10, len(volumes))), float(np.hypot(*(solid.high - solid.low)[1:]))
    sums[0], sums[1:4] = volumes, volumes * (axes @ solid.centre).T
    todo = np.flatnonzero(volumes < solid.volume * (1 - 1e-9))
    low, high = solid.span(axes[todo])
    levels = np.einsum("pj,pj->p", axes[todo, 2], points[todo])
    guess = low + (high - low) * (0.5 - np.sin(np.arcsin(1 - 2 * volumes[todo] / solid.volume) / 3))
    levels = np.where((low < levels) & (levels < high), levels, guess)
    for turn in range(_ROUNDS):
        if not len(todo):
            break
        volume, *moments, area, of_u, of_v, uu, vv, uv = _integrals(solid, axes[todo], levels)
        lack, area = volumes[todo] - volume, np.maximum(area, 1e-9)
        centre, rise = np.array([of_u / area, of_v / area, levels + lack / area / 2]), lack / area
        sums[1:4, todo] = moments + lack * centre
        sums[7:, todo] = uu - centre[0] * of_u, vv - centre[1] * of_v, uv - centre[0] * of_v
        centre[2] += rise / 2
        points[todo] = np.einsum("ip,pij->pj", centre, axes[todo])
        # The surface's centre wanders as the missing liquid becomes a part of the pool or the void.
        share = np.abs(lack) / np.minimum(volumes[todo], solid.volume - volumes[todo])
        going = (np.abs(lack) * share * size / 4 > errors[todo]) | (share > 0.5)
        low, high = np.where(lack > 0, levels, low), np.where(lack < 0, levels, high)
        levels = levels + rise
        inside = (low < levels) & (levels < high) & (turn < 12)
        levels = np.where(inside, levels, (low + high) / 2)
        todo, levels, low, high = todo[going], levels[going], low[going], high[going]
    return sums
