"""Many stages of flooding floated at once, each at its own heels and free to sink and trim.

A row is one stage at one heel. Every round of Newton's method cuts the hull once for all rows,
and then all their flooded spaces together.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from loadcalc.damage.pools import pool_integrals
from loadcalc.damage.stages import Stage
from loadcalc.geometry.solid import Cut, Solid, plane_axes
from loadcalc.geometry.solid_set import SolidSet
from loadcalc.hull.free_trim import linearised
from loadcalc.model.constants import Floats, Indices

STEEPEST_TRIM = 30.0  # °
_PITCH_STEP = 0.08  # rad
_ROUNDS = 80
# More planes than this in one cut no longer fit the processor's cache.
_PLANE_FACE_PAIRS = 100_000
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


class StageBatch:
    def __init__(self, hull: Solid, stages: Sequence[Stage]) -> None:
        self.hull, self.stages = hull, stages
        loadings = [stage.flooding.loading for stage in stages]
        self._volumes = np.array([loading.volume for loading in loadings])
        self._gravities = np.array([loading.centre for loading in loadings]).reshape(-1, 3)
        self._too_heavy = np.array([s.volume_needed >= hull.volume * (1 - 1e-9) for s in stages])
        # A link is one shape's part in one stage. A breach is linked with no volume of its own.
        solids, links = dict[Solid, int](), []
        for index, stage in enumerate(stages):
            density = stage.flooding.loading.condition.water_density
            parts = [(solid, permeability, 0.0) for solid, permeability in stage.breaches]
            parts += [
                (solid, mass / density / volume, volume) for solid, volume, mass in stage.pools
            ]
            links += [(index, solids.setdefault(s, len(solids)), *rest) for s, *rest in parts]
        table = np.array(links).reshape(-1, 4).T
        of_stage, self._solid = table[:2].astype(np.intp)
        self._weight, self._pooled = table[2:]
        self._first_link = np.searchsorted(of_stage, np.arange(len(stages) + 1))
        self._spaces = SolidSet(list(solids))
        self._surfaces = np.full((len(links), _SLOTS, 3), np.nan)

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
        sums = _hull_integrals(self.hull, axes, levels)
        rows, links = self._links_of(stages)
        parts, pooled = np.empty((10, len(links))), self._pooled[links] > 0
        row, link = rows[~pooled], links[~pooled]
        parts[:, ~pooled] = self._spaces.integrals(self._solid[link], axes[row], levels[row])
        if pooled.any():
            row, link = rows[pooled], links[pooled]
            # A pool may spoil the lever by about as much as the hull's last step does.
            errors = self._volumes[stages[row]] * tolerance**2 / 50
            parts[:, pooled] = self._pools(link, axes[row], errors)
        sums -= [np.bincount(rows, part, len(stages)) for part in parts * self._weight[links]]
        return Cut(axes, levels, sums[0], sums[1:4].T, *sums[4:])

    def _links_of(self, stages: Indices) -> tuple[Indices, Indices]:
        """Each pair of a row and a link of its stage, in the order of the solids."""
        firsts, counts = self._first_link[stages], np.diff(self._first_link)[stages]
        rows = np.arange(len(stages)).repeat(counts)
        links = np.arange(len(rows)) + (firsts - np.cumsum(counts) + counts)[rows]
        order = np.argsort(self._solid[links], kind="stable")
        return rows[order], links[order]

    def _pools(self, links: Indices, axes: Floats, errors: Floats) -> Floats:
        outwards = np.rint(np.arctan2(-axes[:, 1, 2], axes[:, 1, 1]) / _SLOT).astype(np.intp)
        slots = outwards + _SLOTS // 2
        points = self._surfaces[links, slots]
        points = np.where(
            np.isnan(points), self._surfaces[links, slots - np.sign(outwards)], points
        )
        which, volumes = self._solid[links], self._pooled[links]
        sums = pool_integrals(self._spaces, which, volumes, axes, points, errors)
        self._surfaces[links, slots] = points
        return sums


def _hull_integrals(hull: Solid, axes: Floats, levels: Floats) -> Floats:
    """The figures of a `Cut` in its order, one to a row."""
    size, sums = max(_PLANE_FACE_PAIRS // len(hull.faces), 8), np.empty((10, len(levels)))
    for start in range(0, len(levels), size):
        part = slice(start, start + size)
        cut = hull.cut(axes[part], levels[part])
        sums[0, part], sums[1:4, part] = cut.volume, cut.moment.T
        sums[4:, part] = cut.area, cut.area_u, cut.area_v, cut.area_uu, cut.area_vv, cut.area_uv
    return sums
