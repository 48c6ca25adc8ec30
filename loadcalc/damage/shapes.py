"""The shapes that the sea can fill: inside the hull, and with no part counted twice."""

from functools import lru_cache

import numpy as np

from loadcalc.geometry.clipping import as_manifold, intersection
from loadcalc.geometry.solid import Solid
from loadcalc.model.errors import InputError

# A shape with less than this share outside the hull is only drawn with other facets.
_OUTSIDE = 0.005
# Likewise for the share of the smaller one that two shapes have in common.
_SHARED = 0.01


@lru_cache(maxsize=4096)
def inside_hull(solid: Solid, hull: Solid) -> Solid | None:
    """The part of a space that gives buoyancy."""
    if _are_apart(solid, hull):
        return None
    try:
        common = intersection(solid, hull)
    except InputError as error:
        # A mesh that cannot be cut is taken whole, which loses the most.
        return None if "outside" in error.problem else solid
    return solid if common.volume > (1 - _OUTSIDE) * solid.volume else common


@lru_cache(maxsize=4096)
def around(solid: Solid, inner: Solid) -> Solid | None:
    """What is left of `solid` around `inner`, as of a hold space that is drawn with its tank."""
    if _are_apart(solid, inner):
        return solid
    try:
        rest = as_manifold(solid) - as_manifold(inner)
    except InputError:
        return solid
    if solid.volume - rest.volume() < _SHARED * min(solid.volume, inner.volume):
        return solid
    if rest.volume() < _OUTSIDE * solid.volume:
        return None
    mesh = rest.to_mesh64()
    return Solid(np.array(mesh.vert_properties[:, :3]), np.array(mesh.tri_verts, dtype=np.intp))


def _are_apart(one: Solid, other: Solid) -> bool:
    return bool(min((one.high - other.low).min(), (other.high - one.low).min()) < 1e-3)
