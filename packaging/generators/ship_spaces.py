"""Tanks and holds as solids. They are cut to the hull here, so that a ship opens quickly.

Solids combine with `^` (common part), `+` and `-`; `mirror((0, 1, 0))` gives the other side's.
"""

from collections.abc import Sequence
from pathlib import Path

import manifold3d
import numpy as np
from hull_form import HullForm
from manifold3d import Manifold
from ship_files import Keys, write_stl

from loadcalc.geometry.mesh import weld
from loadcalc.model.constants import Floats

# A cut leaves slivers and needless faces; dropping them moves no wall further than this.
_TOLERANCE = 0.02  # m


def hull_solid(form: HullForm) -> Manifold:
    vertices, faces = weld(form.triangles)
    return Manifold(manifold3d.Mesh64(vertices, faces.astype(np.uint64)))


def convex(points: Sequence[Sequence[float]]) -> Manifold:
    return Manifold.hull_points(np.array(points, dtype=float))


def box(x0: float, x1: float, y0: float, y1: float, z0: float, z1: float) -> Manifold:
    return convex([(x, y, z) for x in (x0, x1) for y in (y0, y1) for z in (z0, z1)])


def triangles_of(solid: Manifold) -> Floats:
    mesh = solid.as_original().simplify(_TOLERANCE).to_mesh64()
    return np.array(mesh.vert_properties[:, :3])[np.array(mesh.tri_verts, dtype=np.intp)]


def compartment_keys(
    folder: Path, names: tuple[str, str, str], room: Manifold, taken: Sequence[Manifold]
) -> Keys:
    """A `[[compartment]]` of this id, name and kind: the `room` that others have not `taken`."""
    id_, name, kind = names
    left = room - Manifold.batch_boolean(list(taken), manifold3d.OpType.Add)
    mesh = write_stl(folder, f"compartments/{id_}.stl", triangles_of(left))
    return {"id": id_, "name": name, "kind": kind, "mesh": mesh}


def sounding_pipe(triangles: Floats) -> list[float]:
    """Near the aft end of the tank's lowest part, on its inboard side."""
    corners = triangles.reshape(-1, 3)
    lowest = corners[corners[:, 2] < corners[:, 2].min() + 0.05]
    aft = lowest[lowest[:, 0] < lowest[:, 0].min() + 0.05]
    x, y, _ = aft[np.abs(aft[:, 1]).argmin()]
    spans_centreline = corners[:, 1].min() < -0.01 and corners[:, 1].max() > 0.01
    return [round(float(x) + 0.4, 2), 0.0 if spans_centreline else round(float(y), 2) + 0.0]
