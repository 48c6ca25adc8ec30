"""The parts of triangles, outlines and solids that lie on one side of something."""

import atexit
import functools
from typing import Any

import numpy as np

from loadcalc.geometry.solid import LONE_CORNER, LONE_SIGN, Solid
from loadcalc.model.constants import Floats
from loadcalc.model.errors import InputError

_BITS = np.array([1, 2, 4])


def tips(triangles: Floats, heights: Floats) -> tuple[Floats, Floats]:
    """Of triangles that cross height 0: the tip at the lone corner, and +1 if it is below."""
    code = (heights < 0) @ _BITS
    turn = (LONE_CORNER[code][:, None] + np.arange(3)) % 3 + 3 * np.arange(len(code))[:, None]
    corners = triangles.reshape(-1, triangles.shape[-1]).take(turn, axis=0)
    height = heights.ravel().take(turn)
    share = height[:, :1] / (height[:, :1] - height[:, 1:])
    corners[:, 1:] = corners[:, :1] + share[:, :, None] * (corners[:, 1:] - corners[:, :1])
    return corners, LONE_SIGN[code]


def wetted(solid: Solid, normal: Floats, level: float) -> tuple[Floats, Floats]:
    """The surface under a plane, as triangles that each count +1 or −1."""
    heights = (solid.vertices @ normal - level)[solid.faces]
    below = (heights < 0).sum(axis=1)
    whole, crossing = solid.triangles[below >= 2], (below == 1) | (below == 2)
    corners, signs = tips(solid.triangles[crossing], heights[crossing])
    return np.concatenate([whole, corners]), np.concatenate([np.ones(len(whole)), signs])


def waterline_points(solid: Solid, normal: Floats, level: float) -> Floats:
    """Where the mesh's edges pierce a plane."""
    heights = (solid.vertices @ normal - level).take(solid.faces)
    first, second, third = (heights < 0).T
    crossing = ((first != second) | (second != third)).nonzero()[0]
    corners = tips(solid.triangles.take(crossing, axis=0), heights.take(crossing, axis=0))[0]
    return corners[:, 1:].reshape(-1, 3)


def outline_below(outline: Floats, heights: Floats) -> Floats:
    """The part of a closed outline where `heights`, given at its corners, are negative."""
    kept, corners = [], np.column_stack([outline, heights]).tolist()
    for index, (x, z, height) in enumerate(corners):
        x_before, z_before, before = corners[index - 1]
        if (height < 0) != (before < 0):
            share = before / (before - height)
            kept.append((x_before + (x - x_before) * share, z_before + (z - z_before) * share))
        if height < 0:
            kept.append((x, z))
    return np.array(kept).reshape(-1, 2)


def area_and_centre(outline: Floats) -> tuple[float, Floats]:
    following = np.concatenate([outline[1:], outline[:1]])
    cross = outline[:, 0] * following[:, 1] - following[:, 0] * outline[:, 1]
    if abs(twice_area := float(cross.sum())) < 1e-12:
        return 0.0, np.zeros(2)
    return abs(twice_area) / 2, cross @ (outline + following) / (3 * twice_area)


def intersection(solid: Solid, hull: Solid) -> Solid:
    """The part of `solid` inside `hull`."""
    common = (as_manifold(solid) ^ as_manifold(hull)).to_mesh64()
    if not len(common.tri_verts):
        raise InputError("lies wholly outside the hull; check its position and [axes]")
    return Solid(np.array(common.vert_properties[:, :3]), np.array(common.tri_verts, dtype=np.intp))


# A ship's hull is cut by each of her tanks in turn.
@functools.lru_cache(maxsize=2)
def as_manifold(solid: Solid) -> Any:
    import manifold3d

    mesh = manifold3d.Mesh64(solid.vertices, np.ascontiguousarray(solid.faces, dtype=np.uint64))
    manifold = manifold3d.Manifold(mesh)
    if manifold.is_empty():
        raise InputError("cannot be cut to the hull, as a mesh is not manifold; give its own mesh")
    return manifold


# The library reports what is still held at exit as a leak.
atexit.register(as_manifold.cache_clear)
