"""A closed mesh, cut by many planes at once.

Each face's cone to the origin is known beforehand, so the faces wholly under a plane are one
matrix product. Only those that cross it are clipped, and their cut edges outline the waterplane.
"""

from functools import cached_property
from typing import Self

import numpy as np

from loadcalc.geometry.face_blocks import FaceBlocks
from loadcalc.geometry.mesh import closed, cone_volumes
from loadcalc.model.constants import Floats, Indices
from loadcalc.model.frozen import frozen

# Planes are cut in batches of about this many plane-face pairs, which fit the processor's cache.
# A large mesh is ruled out by blocks, and its batches only bound the memory.
_BATCH, _LARGE_BATCH = 100_000, 2_000_000
# From this many faces on, it pays to rule out whole blocks of them first.
_LARGE = 20_000
# Once glibc has seen a block of this size freed, it reuses smaller ones. Until then it hands each
# cut's arrays back to the system, and faulting them in again takes a fifth of the time.
np.empty(30_000_000, dtype=np.uint8)
# By the bits "corner 0, 1, 2 is below": the corner that is alone on its side, and its side.
LONE_CORNER = np.array([0, 0, 1, 2, 2, 1, 0, 0])
LONE_SIGN = np.array([0.0, 1.0, 1.0, -1.0, 1.0, -1.0, -1.0, 0.0])


def plane_axes(heels: Floats | float, pitches: Floats | float = 0.0) -> Floats:
    """Per plane, the rows u (level, forward), v (level, to port) and n (up) in the ship's axes.

    Angles are in radians: heel to starboard, pitch by the stern.
    """
    heels = np.atleast_1d(heels)
    sin, cos, sin_p, cos_p = np.sin(heels), np.cos(heels), np.sin(pitches), np.cos(pitches)
    axes = np.zeros((len(heels), 3, 3))
    axes[:, 0, 0], axes[:, 0, 1], axes[:, 0, 2] = cos_p, -sin_p * sin, -sin_p * cos
    axes[:, 1, 1], axes[:, 1, 2] = cos, -sin
    axes[:, 2, 0], axes[:, 2, 1], axes[:, 2, 2] = sin_p, cos_p * sin, cos_p * cos
    return axes


UPRIGHT = plane_axes(0.0)


@frozen
class Cut:
    """What lies under each plane n·p = level, in that plane's own axes u, v, n.

    `moment` is the volume's first moment; `area_u` is ∫u dA over the cut, `area_uv` ∫uv dA, etc.
    """

    axes: Floats
    level: Floats
    volume: Floats
    moment: Floats
    area: Floats
    area_u: Floats
    area_v: Floats
    area_uu: Floats
    area_vv: Floats
    area_uv: Floats

    @property
    def centre(self) -> Floats:
        """The centre of each volume, in the ship's axes."""
        in_ship_axes: Floats = np.einsum("pi,pij->pj", self.moment, self.axes)
        return in_ship_axes / np.maximum(self.volume, 1e-300)[:, None]

    @property
    def transverse_inertia(self) -> Floats:
        return np.maximum(self.area_vv - self.area_v**2 / np.maximum(self.area, 1e-12), 0.0)

    @property
    def longitudinal_inertia(self) -> Floats:
        return np.maximum(self.area_uu - self.area_u**2 / np.maximum(self.area, 1e-12), 0.0)


class Solid:
    """A closed mesh with outward faces."""

    def __init__(self, vertices: Floats, faces: Indices) -> None:
        self.vertices, self.faces = vertices, faces
        self.triangles: Floats = vertices.take(faces, axis=0)
        self._corners = np.ascontiguousarray(faces.T)
        self._coordinates = np.ascontiguousarray(vertices.T)
        self.low: Floats = self._coordinates.min(axis=1)
        self.high: Floats = self._coordinates.max(axis=1)
        volumes, (a, b, c) = cone_volumes(self.triangles), self.triangles.transpose(1, 2, 0)
        self._cones = np.array([volumes, *((a + b + c) * volumes / 4)])
        self.face_cones: Floats = volumes
        self.volume = float(volumes.sum())
        self.centre: Floats = self._cones[1:].sum(axis=1) / self.volume

    @classmethod
    def from_triangles(cls, triangles: Floats) -> Self:
        return cls(*closed(triangles))

    def span(self, axes: Floats) -> tuple[Floats, Floats]:
        """Per plane, the levels at which it touches the solid from below and from above."""
        heights = axes[:, 2] @ self._coordinates
        return heights.min(axis=1), heights.max(axis=1)

    def cut(self, axes: Floats, levels: Floats) -> Cut:
        pairs = _BATCH if len(self.faces) < _LARGE else _LARGE_BATCH
        size = max(1, pairs // len(self.faces))
        batches = [slice(start, start + size) for start in range(0, len(levels), size)]
        sums = np.concatenate([self._integrals(axes[b], levels[b]) for b in batches], axis=1)
        return Cut(axes, levels, sums[0], sums[1:4].T, *sums[4:])

    def volume_below(self, normal: Floats, level: float) -> float:
        """Under one plane: several times faster than `cut`, where the volume alone is wanted.

        Each face adds its area in plan times its mean depth under the plane.
        """
        first, second, third = (level - normal @ self._coordinates).take(self._corners)
        low, high = np.minimum(first, second), np.maximum(first, second)
        a, c = np.minimum(low, third), np.maximum(high, third)
        b = np.maximum(low, np.minimum(high, third))
        lone = np.where(b > 0, a, c)
        tip = np.abs(lone * lone * lone) / np.maximum((c - a) * np.abs(lone - b), 1e-100)
        depth = np.where(b > 0, a + b + c + tip * (a < 0), tip * (c > 0))
        return -float(self._areas @ normal @ depth) / 3

    @cached_property
    def _areas(self) -> Floats:
        first, second, third = self.triangles.transpose(1, 0, 2)
        return np.cross(second - first, third - first) / 2

    def filled_to(self, volume: float | Floats, axes: Floats, start: Floats | None = None) -> Cut:
        """The cuts that have `volume` under them: Newton's method, kept inside a bracket."""
        low, high = self.span(axes)
        levels = low + (high - low) * volume / self.volume if start is None else start
        for _ in range(80):
            cut = self.cut(axes, levels)
            excess = cut.volume - volume
            converged = np.abs(excess) <= 1e-9 * self.volume
            if converged.all():
                break
            low, high = np.where(excess < 0, levels, low), np.where(excess > 0, levels, high)
            step = levels - excess / np.maximum(cut.area, 1e-12)
            step = np.where((low < step) & (step < high), step, (low + high) / 2)
            levels = np.where(converged, levels, step)
        return cut

    def crossing(self, normals: Floats, levels: Floats) -> tuple[Floats, Indices, Indices, Indices]:
        """The cones of the faces under each plane; then each crossing's face, plane and code.

        The crossings are in the order of their planes.
        """
        if len(self.faces) >= _LARGE:
            return self._blocks.crossing(normals, levels)
        below = (self.vertices @ normals.T < levels).view(np.uint8)
        first, second, third = below.take(self._corners, axis=0)
        corners_below = first + second + third
        # A face with two corners below counts as whole, less its dry tip.
        whole = self._cones @ (corners_below >> 1).astype(np.float64)
        crossing = (corners_below - np.uint8(1) < 2).T.ravel().nonzero()[0]
        plane = crossing // len(self.faces)
        face = crossing - plane * len(self.faces)
        code = (corners_below + second + 3 * third).take(face * len(levels) + plane)
        return whole, face, plane, code

    @cached_property
    def _blocks(self) -> FaceBlocks:
        return FaceBlocks(self.triangles, self._cones)

    def _turned(self, axes: Floats, plane: Indices, corners: list[Indices]) -> list[Floats]:
        """Those vertices, each in the axes of its plane."""
        if len(self.faces) < _LARGE:
            turned = (axes.transpose(1, 0, 2) @ self._coordinates).reshape(3, -1)
            row = plane * len(self.vertices)
            return [turned.take(row + corner, axis=1) for corner in corners]
        points = self._coordinates.take(corners, axis=1).transpose(1, 0, 2)
        parts = np.split(points, np.searchsorted(plane, np.arange(1, len(axes))), axis=2)
        return list(np.concatenate([own @ p for own, p in zip(axes, parts, strict=True)], axis=2))

    def _integrals(self, axes: Floats, levels: Floats) -> Floats:
        whole, face, plane, code = self.crossing(axes[:, 2], levels)
        lone, sign = LONE_CORNER.take(code), LONE_SIGN.take(code)
        corner, at = self._corners.ravel(), lone * len(self.faces) + face
        corners = [corner.take(at + turn * len(self.faces), mode="wrap") for turn in range(3)]
        a, b, c = self._turned(axes, plane, corners)
        b -= a
        c -= a
        cones = self.face_cones.take(face)
        return clipped_integrals(axes, levels, whole, plane, (a, b, c), cones, sign)


def clipped_integrals(
    axes: Floats,
    levels: Floats,
    whole: Floats,
    plane: Indices,
    faces: tuple[Floats, Floats, Floats],
    cones: Floats,
    sign: Floats,
) -> Floats:
    """The figures of a `Cut`, from the `whole` cones and the faces that cross each plane.

    A face is its lone corner and the two edges from there, in the axes of its plane.
    The faces are in the order of their planes.
    """
    (a, b, c), count = faces, len(levels)
    bounds = plane.searchsorted(np.arange(count + 1))
    level = levels.repeat(sizes := bounds[1:] - bounds[:-1])
    depth = level - a[2]
    along_b, along_c = _share(depth, b[2]), _share(depth, c[2])
    p, q = a[:2] + along_b * b[:2], a[:2] + along_c * c[:2]

    # Each tip's volume and moments; then the waterplane's integrals along the cut edge.
    terms, both = np.empty((10, len(plane))), p + q
    np.multiply(sign * along_b, along_c * cones, out=terms[0])
    np.add(a[:2], both, out=terms[1:3])
    np.add(a[2], 2 * level, out=terms[3])
    terms[1:4] *= terms[0]
    np.multiply(sign, q[0] * p[1] - p[0] * q[1], out=terms[4])
    terms[5:7] = both
    np.subtract(both * both, p * q, out=terms[7:9])
    np.add(both[0] * both[1], p[0] * p[1] + q[0] * q[1], out=terms[9])
    terms[5:] *= terms[4]
    sums, crossed = np.zeros((10, count)), sizes.nonzero()[0]
    sums[:, crossed] = np.add.reduceat(terms, bounds[crossed], axis=1) / _DIVISORS
    area, area_u, area_v = sums[4:7]
    sums[0] += whole[0] + area * levels / 3
    sums[1:4] += np.einsum("pij,jp->ip", axes, whole[1:])
    sums[1:4] += np.array([area_u, area_v, area * levels]) * levels / 4
    return np.asarray(sums)


_DIVISORS = np.array([1, 4, 4, 4, 2, 6, 6, 12, 12, 24.0])[:, None]


def _share(depth: Floats, rise: Floats) -> Floats:
    """How far along an edge the plane lies, safe where rounding lays the edge in the plane."""
    return np.minimum(np.abs(depth) / np.maximum(np.abs(rise), 1e-300), 1.0)
