"""A closed hull in the program's axes, from a mesh, a GHS file or a table of offsets."""

from pathlib import Path

import numpy as np

from loadcalc.booklet.importing.entries import ImportedRow
from loadcalc.booklet.importing.ghs import ghs_hull
from loadcalc.booklet.importing.options import Question
from loadcalc.booklet.importing.signs import Conventions
from loadcalc.booklet.importing.units import LENGTH, unit_named
from loadcalc.booklet.importing.values import Reader
from loadcalc.files.meshes import LARGEST_MESH, read_triangles, require_few_faces
from loadcalc.files.text import decode, read_bytes
from loadcalc.geometry.lofting import HullSection, lofted
from loadcalc.geometry.mesh import cone_volumes, is_one_sided, mirrored, unmatched_edges, weld
from loadcalc.geometry.shells import oriented
from loadcalc.model.constants import Floats
from loadcalc.model.errors import InputError
from loadcalc.model.words import figure

_UP = Question("--up", "Which of the mesh's axes points up?", ("z", "y"))
_SEAM = 0.001  # m


def mesh_hull(path: Path, reader: Reader) -> Floats:
    content, options = read_bytes(path, LARGEST_MESH), reader.options
    if path.suffix.lower() in (".gf", ".gf1"):
        triangles = ghs_hull(decode(content, path), str(path))
        origin, where = Conventions(options, reader.size.lpp, {}).origin()
        reader.understood["GHS sections", f"ft, x positive aft, {where}"] = None
        return _fitted(_closed(triangles + np.array([origin, 0, 0]), reader), reader)
    triangles = read_triangles(content, str(path))
    if _UP.flag in options.answers and options.answer(_UP) == "y":
        triangles = triangles[..., [0, 2, 1]] * (1, -1, 1)
    unit = _unit(triangles, reader)
    triangles = _closed(triangles * LENGTH[unit], reader)
    conventions = Conventions(options, reader.size.lpp, {})
    (origin, where), (along, way) = conventions.origin(), conventions.sign("x")
    across, side = (1.0, "symmetric") if _is_symmetric(triangles) else conventions.sign("y")
    reader.understood["mesh", f"{unit}; x {way}, {where}; y {side}"] = None
    triangles = triangles * (along, across, 1.0) + (origin, 0.0, 0.0)
    return _fitted(triangles if along == across else triangles[:, ::-1], reader)


def offsets_hull(entries: list[ImportedRow], reader: Reader) -> Floats:
    """Straight between the offsets, flat under each station's lowest and over its highest."""
    stations: dict[float, dict[float, float]] = {}
    require_few_faces(8 * len(entries), entries[0].sheet.file)
    for entry in entries:
        if "half_breadth" not in entry:
            continue
        if (breadth := entry["half_breadth"]) < 0:
            raise entry.error("a half-breadth is negative; give one side only")
        if stations.setdefault(entry["x"], {}).setdefault(entry["z"], breadth) != breadth:
            raise entry.error(f"its station has two half-breadths at {entry['z']:g} m; keep one")
    if len(stations) < 2:
        raise InputError("has fewer than two stations; give them all")
    sections = []
    for x, offsets in sorted(stations.items()):
        heights = sorted(offsets)
        points = [(0.0, heights[0]), *((offsets[z], z) for z in heights), (0.0, heights[-1])]
        sections.append(HullSection(x, np.array(points), np.array([-1e6, *heights, 1e6])))
    vertices, faces, _ = oriented(mirrored(lofted(sections)))
    return _fitted(vertices[faces], reader)


def _unit(triangles: Floats, reader: Reader) -> str:
    """A mesh names no unit, but only one makes it as long as the ship."""
    for flag in reader.options.units:
        if (unit := unit_named(flag.rpartition("=")[2])) in LENGTH:
            return str(unit)
    length = np.ptp(triangles[..., 0])
    for unit, metres in LENGTH.items():
        if 0.9 < length * metres / reader.size.lpp < 1.3:
            return unit
    raise InputError(
        f"is {length:g} long along x, which fits lpp = {reader.size.lpp:g} in no unit; "
        "check lpp, and export the hull with x along the ship"
    )


def _closed(triangles: Floats, reader: Reader) -> Floats:
    if is_one_sided(triangles) and np.ptp(triangles[..., 1]) < 0.75 * reader.size.breadth:
        triangles = mirrored(triangles)
        reader.warnings.append("it is a half hull, and is mirrored")
    if len(unmatched_edges(weld(triangles)[1])):
        vertices, faces = weld(triangles, _SEAM)
        triangles = triangles if len(unmatched_edges(faces)) else vertices[faces]
    vertices, faces, flipped = oriented(triangles)
    if flipped:
        reader.warnings.append(f"{flipped} of {len(faces)} faces looked inwards, and are turned")
    return vertices[faces]


def _is_symmetric(triangles: Floats) -> bool:
    cones, across = cone_volumes(triangles), triangles[..., 1]
    centre = cones @ across.sum(axis=1) / 4 / cones.sum()
    return bool(abs(centre) < 0.002 and abs(across.min() + across.max()) < 0.01)


def _fitted(triangles: Floats, reader: Reader) -> Floats:
    """Refuses a hull that does not lie where her particulars say."""
    size, low, high = reader.size, triangles.min(axis=(0, 1)), triangles.max(axis=(0, 1))
    extent = (
        f"{figure(low[0])} to {high[0]:.2f} m forward of the AP, {high[1] - low[1]:.2f} m wide, "
        f"{figure(low[2])} to {high[2]:.2f} m above the baseline"
    )
    if max(abs(low[0]), abs(high[0] - size.lpp)) > 0.25 * size.lpp:
        fix = f"lpp = {size.lpp:g}; check the unit, --x-origin and --x-positive"
    elif max(abs(low[1] + size.breadth / 2), abs(high[1] - size.breadth / 2)) > 0.2 * size.breadth:
        fix = f"breadth = {size.breadth:g} about y = 0; if its y points up, give --up y"
    elif low[2] > 0.1 * size.depth or high[2] < 0.7 * size.depth:
        fix = f"depth = {size.depth:g}; export it with z = 0 at the baseline, up to the deck"
    else:
        volume = cone_volumes(triangles).sum()
        reader.understood["hull", f"closed, {len(triangles)} faces, {volume:.0f} m³, {extent}"] = (
            None
        )
        return triangles
    raise InputError(f"the hull lies {extent}, which does not fit {fix}")
