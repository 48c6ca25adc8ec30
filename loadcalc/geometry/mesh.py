"""Making a closed, outward-facing mesh out of loose triangles."""

import numpy as np

from loadcalc.model.constants import Floats, Indices
from loadcalc.model.errors import InputError

ON_CENTRELINE = 0.001  # m
_WELD = 1e-6  # m
_NEXT = np.array([1, 2, 0])
_BOX_QUADS = ((0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3))


def weld(triangles: Floats, within: float = _WELD) -> tuple[Floats, Indices]:
    """Shared vertices, and the faces as indices into them. Collapsed faces are dropped."""
    corners = triangles.reshape(-1, 3)
    cells = np.round(np.ascontiguousarray(corners.T) / within)
    order = np.lexsort(cells)
    cells, first = cells.take(order, axis=1), np.ones(len(corners), dtype=bool)
    first[1:] = (cells[:, 1:] != cells[:, :-1]).any(axis=0)
    index = np.empty(len(corners), dtype=np.intp)
    index[order] = np.cumsum(first) - 1
    faces = index.reshape(-1, 3)
    a, b, c = faces.T
    return corners.take(order[first], axis=0), faces.compress((a != b) & (b != c) & (c != a), 0)


def unmatched_edges(faces: Indices) -> Indices:
    """Edges run more often one way than the other: the rim of a hole or of a flipped face."""
    start, end = faces.ravel(), faces[:, _NEXT].ravel()
    count = int(faces.max(initial=0)) + 1
    if np.array_equal(np.sort(start * count + end), np.sort(end * count + start)):
        return np.empty((0, 2), dtype=faces.dtype)
    keys, edge = np.unique(
        np.minimum(start, end) * count + np.maximum(start, end), return_inverse=True
    )
    unmatched = keys[np.bincount(edge, weights=np.sign(end - start)) != 0]
    return np.column_stack(np.divmod(unmatched, count))


def cone_volumes(triangles: Floats) -> Floats:
    """The signed volume between each triangle and the origin."""
    (ax, ay, az), (bx, by, bz), (cx, cy, cz) = triangles.transpose(1, 2, 0)
    volumes: Floats = (
        ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx)
    ) / 6
    return volumes


def closed(triangles: Floats) -> tuple[Floats, Indices]:
    """Vertices and outward faces. A mesh that holds no water is refused."""
    vertices, faces = weld(triangles)
    return vertices, faces if require_closed(vertices, faces) > 0 else faces[:, ::-1]


def require_closed(vertices: Floats, faces: Indices) -> float:
    """The volume, which is negative if the faces look inwards."""
    if len(rim := unmatched_edges(faces)):
        x, y, z = vertices[rim[0]].mean(axis=0).round(2) + 0.0
        is_half = is_one_sided(vertices) and np.abs(vertices[rim, 1]).max() < ON_CENTRELINE
        fix = "close it in the program that made it"
        if is_half:
            fix = "it is a half hull, which `loadcalc ship import` can mirror"
        raise InputError(
            f"the mesh is open: it has a hole at x = {x:.2f}, y = {y:.2f}, z = {z:.2f} "
            f"({len(rim)} open edges in all); {fix}"
        )
    return require_volume(vertices, faces)


def require_volume(vertices: Floats, faces: Indices) -> float:
    """The same, of a mesh that is known to be closed."""
    volume = float(cone_volumes(vertices.take(faces, axis=0)).sum())
    if abs(volume) < 1e-9:
        raise InputError("the mesh has no volume; export it as a closed solid")
    return volume


def is_one_sided(points: Floats) -> bool:
    """Whether they reach the centre plane, and do not cross it."""
    return bool(min(abs(points[..., 1].min()), abs(points[..., 1].max())) < ON_CENTRELINE)


def mirrored(half: Floats) -> Floats:
    """Both sides, from the triangles of one. Those in the centre plane are dropped."""
    half = half.copy()
    half[..., 1] *= np.abs(half[..., 1]) >= ON_CENTRELINE
    half = half[half[..., 1].any(axis=1)]
    return np.concatenate([half, half[:, ::-1] * (1, -1, 1) + 0.0])


def box_triangles(box: tuple[float, ...]) -> Floats:
    """The outward faces of [x0, x1, y0, y1, z0, z1]."""
    corners = np.array([(x, y, z) for x in box[0:2] for y in box[2:4] for z in box[4:6]], float)
    return corners[[face for a, b, c, d in _BOX_QUADS for face in ((a, b, c), (a, c, d))]]
