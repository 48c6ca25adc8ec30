"""The mesh that a very fine hull is heeled and flooded with."""

import numpy as np

from loadcalc.geometry.coarsening import coarser_meshes
from loadcalc.geometry.solid import Cut, Solid, plane_axes

# A hull with fewer faces is quick enough as it is.
FINE = 20_000
_SIZES = (24_000, 12_000, 6_000, 3_000)
# How far the two meshes may differ, in m: the draught and the centre of buoyancy across the
# ship and upwards; that centre along her; and the metacentric radius.
_DRAFT_AND_LEVERS, _ALONG, _RADIUS = 0.001, 0.003, 0.005
_HEELS = np.radians([0, 5, -12, 20, -30, 40, -55, 75])
_SHARES = np.array([0.12, 0.25, 0.4, 0.55, 0.7, 0.85])
_PITCH = 0.005  # rad


def working_mesh(solid: Solid) -> Solid:
    """The coarsest mesh that floats as `solid` does, or `solid` itself if there is none."""
    if len(solid.faces) < FINE:
        return solid
    meshes = list(coarser_meshes(solid, (n for n in _SIZES if 2 * n <= len(solid.faces))))
    heels = _HEELS.repeat(len(_SHARES))
    axes = plane_axes(heels, _PITCH * np.resize([1, -1, 0, 2, -2], len(heels)))
    levels = meshes[-1].filled_to(meshes[-1].volume * np.resize(_SHARES, len(heels)), axes).level
    exact = solid.cut(axes, levels)
    return next((mesh for mesh in meshes[::-1] if _agree(exact, mesh.cut(axes, levels))), solid)


def _agree(exact: Cut, coarse: Cut) -> bool:
    draft = (coarse.volume - exact.volume) / exact.area
    along, across, up = (coarse.moment.T / coarse.volume) - (exact.moment.T / exact.volume)
    radius = coarse.transverse_inertia / coarse.volume - exact.transverse_inertia / exact.volume
    return bool(
        np.abs([draft, across, up]).max() <= _DRAFT_AND_LEVERS
        and np.abs(along).max() <= _ALONG
        and np.abs(radius).max() <= _RADIUS
    )
