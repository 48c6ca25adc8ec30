"""Many small solids, each cut by its own planes, with all their faces clipped together."""

from collections.abc import Sequence

import numpy as np

from loadcalc.geometry.solid import LONE_CORNER, LONE_SIGN, Solid, clipped_integrals
from loadcalc.model.constants import Floats, Indices

# More plane-face pairs than this in one pass no longer fit the processor's cache.
_PAIRS = 150_000


class SolidSet:
    """In each method, `which` has the index of each plane's solid, in rising order."""

    def __init__(self, solids: Sequence[Solid]) -> None:
        self._solids = solids
        self.volumes = np.array([solid.volume for solid in solids])
        self.centres = np.array([solid.centre for solid in solids]).reshape(-1, 3)
        self.lows = np.array([solid.low for solid in solids]).reshape(-1, 3)
        self.highs = np.array([solid.high for solid in solids]).reshape(-1, 3)
        self._sizes = np.array([len(solid.faces) for solid in solids], dtype=np.intp)
        self._firsts = np.cumsum(self._sizes) - self._sizes
        triangles = np.concatenate([np.empty((0, 3, 3)), *(solid.triangles for solid in solids)])
        self._cones = np.concatenate([np.empty(0), *(solid.face_cones for solid in solids)])
        # Each face three times, from each of its corners: that corner and the two edges from it.
        turns = np.concatenate([np.roll(triangles, -lone, axis=1) for lone in range(3)])
        turns[:, 1:] -= turns[:, :1]
        self._turns = np.ascontiguousarray(turns.transpose(2, 1, 0))

    def bounds(self, which: Indices, normals: Floats) -> tuple[Floats, Floats]:
        """Levels below and above each solid: those that touch the box around it."""
        ends = np.array([self.lows[which], self.highs[which]]) * normals
        return ends.min(axis=0).sum(axis=1), ends.max(axis=0).sum(axis=1)

    def integrals(self, which: Indices, axes: Floats, levels: Floats) -> Floats:
        """The figures of a `Cut` in its order, one to a row."""
        sums, passes = np.empty((10, len(which))), np.cumsum(self._sizes[which]) // _PAIRS
        for part in _runs(passes):
            sums[:, part] = self._integrals(which[part], axes[part], levels[part])
        return sums

    def _integrals(self, which: Indices, axes: Floats, levels: Floats) -> Floats:
        found = []
        for part in _runs(which):
            index = which[part.start]
            whole, face, plane, code = self._solids[index].crossing(axes[part, 2], levels[part])
            found.append((whole, face + self._firsts[index], plane + part.start, code))
        whole, face, plane, code = (
            np.concatenate(each, axis=-1) for each in zip(*found, strict=True)
        )
        x, y, z = self._turns.take(LONE_CORNER.take(code) * len(self._cones) + face, axis=2)
        of_x, of_y, of_z = np.ascontiguousarray(axes.T).take(plane, axis=2)
        a, b, c = (of_x * x[corner] + of_y * y[corner] + of_z * z[corner] for corner in range(3))
        cones, sign = self._cones.take(face), LONE_SIGN.take(code)
        return clipped_integrals(axes, levels, whole, plane, (a, b, c), cones, sign)


def _runs(values: Indices) -> list[slice]:
    starts = np.flatnonzero(np.diff(values, prepend=-1)).tolist()
    return [slice(*ends) for ends in zip(starts, [*starts[1:], len(values)], strict=False)]
