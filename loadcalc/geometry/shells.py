"""Turning every face of a mesh outwards, whichever way it was saved."""

import numpy as np

from loadcalc.geometry.mesh import (
    cone_volumes,
    require_closed,
    require_volume,
    unmatched_edges,
    weld,
)
from loadcalc.model.constants import Floats, Indices

# More shells than this are dust, and are left as they are.
_MOST_SHELLS = 200


def oriented(triangles: Floats) -> tuple[Floats, Indices, int]:
    """Vertices, outward faces, and how many faces had to be turned. An open mesh is refused."""
    vertices, given = weld(triangles)
    faces = given
    if len(unmatched_edges(faces)):
        faces = _turned(faces, _against_their_neighbours(faces))
        if len(unmatched_edges(faces)):
            require_closed(vertices, faces)
    # Twin bodies that look opposite ways have no volume between them until one is turned.
    if len(faces):
        faces = _turned(faces, _in_inverted_shells(vertices, faces))
    require_volume(vertices, faces)
    return vertices, faces, int((faces[:, 0] != given[:, 0]).sum())


def united(triangles: Floats) -> Floats | None:
    """One skin over bodies that overlap, as a skeg drawn into the hull does. None if none do."""
    vertices, faces = weld(triangles)
    shell = _components(len(vertices), faces[:, :2].ravel(), faces[:, 1:].ravel())[faces[:, 0]]
    if not 1 < len(labels := np.unique(shell)) <= _MOST_SHELLS:
        return None
    import manifold3d

    volumes = np.bincount(shell, cone_volumes(vertices[faces]))
    bodies, voids = [], []
    for label in labels:
        own = faces[shell == label]
        if volumes[label] < 0:
            voids.append(vertices[own])
            continue
        used, own = np.unique(own, return_inverse=True)
        corners = np.ascontiguousarray(own.reshape(-1, 3), dtype=np.uint64)
        bodies.append(manifold3d.Manifold(manifold3d.Mesh64(vertices[used], corners)))
    if any(body.is_empty() for body in bodies):
        return None
    whole = manifold3d.Manifold.batch_boolean(bodies, manifold3d.OpType.Add)
    if whole.volume() > (1 - 1e-6) * volumes[volumes > 0].sum():
        return None
    mesh = whole.to_mesh64()
    return np.concatenate([np.asarray(mesh.vert_properties)[np.asarray(mesh.tri_verts)], *voids])


def _turned(faces: Indices, which: np.ndarray) -> Indices:
    return np.where(which[:, None], faces[:, ::-1], faces) if which.any() else faces


def _components(count: int, one: Indices, other: Indices) -> Indices:
    """For each node, the lowest node that these links join it to."""
    label = np.arange(count)
    while (apart := label[one] != label[other]).any():
        one, other = one[apart], other[apart]
        ends = label[one], label[other]
        np.minimum.at(label, np.maximum(*ends), np.minimum(*ends))
        while ((above := label[label]) != label).any():
            label = above
    return label


def _against_their_neighbours(faces: Indices) -> np.ndarray:
    """Each face has two sides. Sides are joined over each edge that just two faces share."""
    start, end = faces.ravel(), np.roll(faces, -1, axis=1).ravel()
    keys = np.minimum(start, end) * (faces.max() + 1) + np.maximum(start, end)
    order = np.argsort(keys, kind="stable")
    _, first, counts = np.unique(keys[order], return_index=True, return_counts=True)
    one, other = order[first[counts == 2]], order[first[counts == 2] + 1]
    front, facing = one // 3 * 2, other // 3 * 2 + (start[one] == start[other])
    side = _components(2 * len(faces), np.r_[front, front ^ 1], np.r_[facing, facing ^ 1])
    followers = np.bincount(side[::2], minlength=len(side))
    return np.asarray(followers[side[::2]] + (side[::2] < side[1::2]) <= followers[side[1::2]])


def _in_inverted_shells(vertices: Floats, faces: Indices) -> np.ndarray:
    """A shell that faces the other way inside the largest one is a void, and stays one."""
    shell = _components(len(vertices), faces[:, :2].ravel(), faces[:, 1:].ravel())[faces[:, 0]]
    triangles = vertices.take(faces, axis=0)
    volumes = np.bincount(shell, cone_volumes(triangles))
    largest = np.abs(volumes).argmax()
    turn = np.full(len(volumes), volumes[largest] < 0)
    if not len(opposed := np.flatnonzero(volumes * volumes[largest] < 0)):
        return np.asarray(turn[shell])
    outer = triangles[shell == largest]
    low, high = outer.min(axis=(0, 1)), outer.max(axis=(0, 1))
    for other in opposed[:_MOST_SHELLS]:
        corners = triangles[shell == other]
        if (corners < low - 1e-6).any() or (corners > high + 1e-6).any():
            turn[other] = volumes[other] < 0
    return np.asarray(turn[shell])
