"""Fewer faces for a very fine mesh, with its volume kept where it was.

Edges are drawn together into one of their ends, those first that move the surface least
(Garland and Heckbert's quadrics). A closed mesh stays closed, and a cut needs no more than that.
"""

from collections.abc import Iterable, Iterator

import numpy as np

from loadcalc.geometry.solid import Solid
from loadcalc.model.constants import Floats, Indices

# A quadric is a symmetric matrix of four rows, kept as its upper half.
_ROW, _COLUMN = np.triu_indices(4)
_COUNTED = np.where(_ROW == _COLUMN, 1.0, 2.0)
# Each round takes its edges from this share of the cheapest.
_CHEAPEST = 0.25
# Below this a cost is rounding, as on every flat part.
_FREE = 1e-9  # m⁴


def coarser_meshes(solid: Solid, sizes: Iterable[int]) -> Iterator[Solid]:
    """One of at most each of these numbers of faces, which must fall."""
    faces, centred = solid.faces, solid.vertices - solid.centre
    quadrics = _quadrics(centred, faces)
    powers = _products(np.column_stack([centred, np.ones(len(centred))])) * _COUNTED
    # What each vertex has been drawn into, and the vertices that are left.
    drawn_into = left = np.arange(len(centred))
    mesh = solid
    for size in sizes:
        while len(faces) > size:
            gone, kept = _cheapest_edges(faces, quadrics, powers, (len(faces) - size + 1) // 2)
            quadrics[kept] += quadrics[gone]
            moved = np.arange(len(centred))
            moved[gone] = kept
            drawn_into, faces = moved[drawn_into], moved[faces]
            a, b, c = faces.T
            faces = faces[(a != b) & (b != c) & (c != a)]
        # Each mesh is made from the one before, which already has the solid's volume.
        mesh, left = _with_volume_kept(mesh, left, drawn_into, faces, solid.vertices)
        yield mesh


def _cheapest_edges(
    faces: Indices, quadrics: Floats, powers: Floats, most: int
) -> tuple[Indices, Indices]:
    """The vertices that go, and those they are drawn into. No two edges share one."""
    gone, kept = faces.ravel(), faces[:, [1, 2, 0]].ravel()
    cost = np.einsum("ij,ij->i", quadrics.take(gone, axis=0), powers.take(kept, axis=0))
    cost += np.einsum("ij,ij->i", quadrics, powers).take(kept)
    # Equal costs in the order of the faces would let only the first of a row win.
    cost = np.maximum(cost, _FREE) * np.random.default_rng(0).uniform(1, 1.1, len(cost))
    count = max(1, int(_CHEAPEST * len(cost)))
    order = np.argpartition(cost, count)[:count]
    order = order[np.argsort(cost[order])]
    ends, open_ = np.array([gone[order], kept[order]]), np.arange(count)
    is_taken, chosen = np.zeros(len(powers), dtype=bool), []
    for _ in range(3):
        first = np.full(len(powers), count)
        np.minimum.at(first, ends[:, open_].ravel(), np.tile(open_, 2))
        chosen.append(open_[(first[ends[:, open_]] == open_).all(axis=0)])
        is_taken[ends[:, chosen[-1]]] = True
        open_ = open_[~is_taken[ends[:, open_]].any(axis=0)]
    gone, kept = ends[:, np.sort(np.concatenate(chosen))[:most]]
    return gone, kept


def _with_volume_kept(
    finer: Solid, finer_left: Indices, drawn_into: Indices, faces: Indices, vertices: Floats
) -> tuple[Solid, Indices]:
    """A chord lies inside its arc, so each vertex moves out by the volume lost around it."""
    into = drawn_into[finer_left]
    swept = _swept(finer.vertices, vertices[into], finer.faces)
    left, faces = np.unique(faces, return_inverse=True)
    faces, points = faces.reshape(-1, 3), vertices[left]
    lost = -np.bincount(into, swept, len(vertices)).astype(float)[left]
    for _ in range(2):
        areas = _areas(points, faces) / 3
        outward = _by_vertex(faces, areas, len(points))
        around = _by_vertex(faces, np.linalg.norm(areas, axis=1)[:, None], len(points))[:, 0]
        # On a knife edge the faces look opposite ways, and no move there gains volume.
        squared = np.maximum((outward**2).sum(axis=1), around**2 / 4 + 1e-12)
        moved = points + outward * (lost / squared)[:, None]
        lost -= _swept(points, moved, faces)
        points = moved
    return Solid(points, faces), left


def _swept(before: Floats, after: Floats, faces: Indices) -> Floats:
    """The volume that each vertex adds as all move together. Simpson's rule is exact for it."""
    areas = _areas(before, faces) + 4 * _areas((before + after) / 2, faces) + _areas(after, faces)
    return np.asarray((_by_vertex(faces, areas / 18, len(before)) * (after - before)).sum(axis=1))


def _quadrics(points: Floats, faces: Indices) -> Floats:
    """Per vertex, the squared distance from the planes of its faces, weighted by their areas."""
    areas = _areas(points, faces)
    planes = np.column_stack([areas, -(areas * points[faces[:, 0]]).sum(axis=1)])
    planes /= np.sqrt(np.maximum(np.linalg.norm(areas, axis=1), 1e-12))[:, None]
    return _by_vertex(faces, _products(planes), len(points))


def _products(rows: Floats) -> Floats:
    return rows[:, _ROW] * rows[:, _COLUMN]


def _areas(points: Floats, faces: Indices) -> Floats:
    a, b, c = points.take(faces.T, axis=0)
    return np.cross(b - a, c - a) / 2


def _by_vertex(faces: Indices, rows: Floats, count: int) -> Floats:
    """The sum of the rows of each vertex's faces."""
    corners = faces.ravel()
    return np.column_stack([np.bincount(corners, column.repeat(3), count) for column in rows.T])
