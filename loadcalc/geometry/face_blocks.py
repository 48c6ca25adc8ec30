"""A large mesh in blocks of neighbouring faces, so that a plane is tried on few of them."""

import numpy as np

from loadcalc.model.constants import Floats, Indices

_SIZE = 16  # faces
# A block this near to a plane is looked into, whatever the rounding.
_SLACK = 1e-6  # m


class FaceBlocks:
    """`cones` has a column for each face. The last block is filled up with empty faces."""

    def __init__(self, triangles: Floats, cones: Floats) -> None:
        order = _neighbours_together(triangles.mean(axis=1))
        spare = -len(order) % _SIZE
        self._faces = np.pad(order, (0, spare), mode="edge").reshape(-1, _SIZE)
        corners = triangles[self._faces]
        low, high = corners.min(axis=(1, 2)), corners.max(axis=(1, 2))
        self._middle, self._reach = (low + high).T / 2, (high - low).T / 2
        own = np.pad(cones[:, order], ((0, 0), (0, spare))).reshape(4, -1, _SIZE)
        corners[-1, _SIZE - spare :] = corners[-1, 0, 0]
        self._corners = np.ascontiguousarray(corners.transpose(0, 3, 2, 1)).reshape(len(low), 3, -1)
        self._cones = np.ascontiguousarray(own.transpose(1, 2, 0))
        self._totals = own.sum(axis=2)

    def crossing(self, normals: Floats, levels: Floats) -> tuple[Floats, Indices, Indices, Indices]:
        """As `Solid.crossing`, with the crossings in the order of their planes."""
        above = normals @ self._middle - levels[:, None]
        reach = np.abs(normals) @ self._reach + _SLACK
        whole = self._totals @ (above < -reach).T.astype(np.float64)
        faces, planes, codes = [], [], []
        for plane, is_near in enumerate(np.abs(above) <= reach):
            near = np.flatnonzero(is_near)
            heights = normals[plane] @ self._corners.take(near, axis=0)
            below = (heights < levels[plane]).view(np.uint8).reshape(-1, 3, _SIZE)
            first, second, third = below.transpose(1, 0, 2).reshape(3, -1)
            count = first + second + third
            whole[:, plane] += (count >> 1) @ self._cones.take(near, axis=0).reshape(-1, 4)
            crossing = np.flatnonzero(count - np.uint8(1) < 2)
            faces.append(self._faces.take(near, axis=0).take(crossing))
            planes.append(np.full(len(crossing), plane))
            codes.append((count + second + 3 * third).take(crossing))
        return whole, np.concatenate(faces), np.concatenate(planes), np.concatenate(codes)


def _neighbours_together(centres: Floats) -> Indices:
    """Along a Z-order curve. Its cells are long as the ship is, since planes are little trimmed."""
    low, size = centres.min(axis=0), np.maximum(np.ptp(centres, axis=0), 1e-9)
    cells = (1023 * (centres - low) / size).astype(np.int64)
    place = np.zeros(len(centres), dtype=np.int64)
    for bit in range(10):
        place |= ((cells >> bit & 1) << (3 * bit + np.arange(3))).sum(axis=1)
    return np.argsort(place, kind="stable")
