"""Meshes for tests of invariants."""

import numpy as np

from loadcalc.geometry.mesh import box_triangles


def subdivided(triangles):
    """Each face as four, with the same surface."""
    a, b, c = triangles.transpose(1, 0, 2)
    ab, bc, ca = (a + b) / 2, (b + c) / 2, (c + a) / 2
    parts = ((a, ab, ca), (ab, b, bc), (ca, bc, c), (ab, bc, ca))
    return np.concatenate([np.stack(part, axis=1) for part in parts])


def lopsided_hull():
    """An 80 m hull with flare, a narrow bow and no symmetry at all."""
    x, y, z = subdivided(subdivided(box_triangles((0, 80, -8, 8, 0, 10)))).transpose(2, 0, 1)
    breadth = (0.7 + 0.03 * z) * (1 - 0.6 * (x / 80) ** 3)
    return np.stack([x, y * breadth + 0.02 * z, z + (10 - z) * 0.2 * (1 - x / 80) ** 4], axis=2)


def octahedron(radius):
    axes = np.eye(3) * radius
    faces = []
    for signs in np.array(np.meshgrid([1, -1], [1, -1], [1, -1])).T.reshape(-1, 3):
        face = axes * signs[:, None]
        faces.append(face if signs.prod() > 0 else face[::-1])
    return np.array(faces)


def ellipsoid(length, breadth, depth, rings, sides):
    """With its lowest point at z = 0 and its aft end at x = 0. No two faces lie in one plane."""
    along, around = np.linspace(0, np.pi, rings + 1)[:, None], np.linspace(0, 2 * np.pi, sides + 1)
    x, y, z = np.broadcast_arrays(
        1 - np.cos(along), np.sin(along) * np.cos(around), 1 + np.sin(along) * np.sin(around)
    )
    points = (np.stack([x, y, z], axis=-1) * (length / 2, breadth / 2, depth / 2)).round(7) + 0.0
    a, b, c, d = points[:-1, :-1], points[1:, :-1], points[1:, 1:], points[:-1, 1:]
    return np.concatenate([np.stack(t, axis=-2).reshape(-1, 3, 3) for t in ((a, b, c), (a, c, d))])
