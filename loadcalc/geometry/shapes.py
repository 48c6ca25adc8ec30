"""Spheres, cylinders with heads and bilobes as meshes.

A circle becomes a polygon of the same area and height, so that volumes and levels stay true.
"""

import math

import numpy as np

from loadcalc.geometry.mesh import closed
from loadcalc.model.constants import Floats
from loadcalc.model.late import TankShape

# Edges to a half circle: upright, where levels are read, and in plan.
_UPRIGHT_EDGES, _PLAN_EDGES = 48, 12


def shape_triangles(shape: TankShape) -> Floats:
    radius, depth = shape.diameter / 2, shape.heads
    barrel = (shape.length or shape.diameter) - 2 * depth
    if shape.axis == "z":
        triangles = _vertical_cylinder(radius, barrel, depth)
    else:
        triangles = _horizontal_cylinder(radius, barrel, depth)
    if shape.axis == "y":
        triangles = triangles[:, :, [1, 0, 2]]
    if shape.lobe_distance is not None:
        triangles = _lobes(triangles, shape.lobe_distance, shape.lobe)
    return triangles + shape.centre


def _half_circle(edges: int) -> tuple[Floats, Floats]:
    """From (−1, 0) to (1, 0). The corners between stand just outside, for an area of π/2."""
    angles, inner = np.linspace(0, math.pi, edges + 1), edges - 2
    # The area is ½·sin δ·(2r + (n − 2)·r²).
    outer = (math.sqrt(1 + inner * math.pi / math.sin(angles[1])) - 1) / inner
    radii = np.r_[1.0, np.full(edges - 1, outer), 1.0]
    return -radii * np.cos(angles), (radii * np.sin(angles)).round(15)


def _horizontal_cylinder(radius: float, barrel: float, depth: float) -> Floats:
    """Along x: each level is a rectangle with half an ellipse at either end."""
    height, width = _half_circle(_UPRIGHT_EDGES)
    across, along = _half_circle(_PLAN_EDGES if depth else 3)
    if not depth:
        across, along = across[[0, -1]], along[[0, -1]]
    x, y = barrel / 2 + depth * np.outer(width, along), radius * np.outer(width, across)
    return _skin(np.hstack([x, -x]), np.hstack([y, -y]), radius * height)


def _vertical_cylinder(radius: float, barrel: float, depth: float) -> Floats:
    height, width = _half_circle(_UPRIGHT_EDGES)
    lower = slice(_UPRIGHT_EDGES // 2 + 1) if depth else [0, _UPRIGHT_EDGES // 2]
    z, width = depth * height[lower] - barrel / 2, np.minimum(width[lower], 1.0)
    across, along = _half_circle(2 * _PLAN_EDGES)
    radii = radius * np.r_[width, width[::-1]]
    x, y = np.outer(radii, np.r_[along, -along]), np.outer(radii, np.r_[across, -across])
    return _skin(x, y, np.r_[z, -z[::-1]])


def _skin(x: Floats, y: Floats, z: Floats) -> Floats:
    """Through closed rings, one to a row, of which the first and last have no area."""
    rings = np.dstack([x, y, np.broadcast_to(z[:, None], x.shape)])
    turned = np.roll(rings, -1, axis=1)
    a, b, c, d = rings[:-1], turned[:-1], turned[1:], rings[1:]
    faces = np.concatenate([np.stack([a, b, c], axis=2), np.stack([a, c, d], axis=2)])
    return faces.reshape(-1, 3, 3)


def _lobes(cylinder: Floats, distance: float, side: str | None) -> Floats:
    """Two cylinders side by side as one solid, or its half on one side."""
    import manifold3d

    vertices, faces = closed(cylinder + np.array([0, distance / 2, 0]))
    whole = manifold3d.Manifold(manifold3d.Mesh64(vertices, faces.astype(np.uint64, order="C")))
    port = whole.trim_by_plane((0, 1, 0), 0)
    starboard = port.mirror((0, 1, 0))
    solid = port + starboard if side is None else port if side == "port" else starboard
    mesh = solid.to_mesh64()
    return np.array(mesh.vert_properties[:, :3])[np.array(mesh.tri_verts, dtype=np.intp)]
