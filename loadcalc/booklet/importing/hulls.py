"""A closed hull in the program's axes, from a mesh or a GHS file."""

import re
from pathlib import Path

import numpy as np

from loadcalc.booklet.importing.ghs import ghs_hull
from loadcalc.booklet.importing.hull_fit import baseline, fitted
from loadcalc.booklet.importing.options import Question
from loadcalc.booklet.importing.signs import Conventions
from loadcalc.booklet.importing.units import FOOT, LENGTH, unit_named
from loadcalc.booklet.importing.values import Reader
from loadcalc.files.foreign import plain_suffix
from loadcalc.files.meshes import LARGEST_MESH, read_triangles, require_few_faces
from loadcalc.files.packed import unpacked
from loadcalc.files.text import decode, read_bytes
from loadcalc.geometry.decking import decks, rim_edges
from loadcalc.geometry.mesh import cone_volumes, is_one_sided, mirrored, weld
from loadcalc.geometry.shells import oriented, united
from loadcalc.model.constants import Floats
from loadcalc.model.errors import InputError
from loadcalc.model.numbers import parse_number

_UP = Question("--up", "Which of the mesh's axes points up?", ("z", "y"))
_SEAM = 0.001  # m
# The share of her depth under which an open edge is a hole, and no deck edge.
_LOWEST_DECK = 0.9
_MODEL = "if it is a model, give the scale of its drawing, as in --scale 30 for 1:30"


def mesh_hull(path: Path, reader: Reader) -> Floats:
    content = unpacked(read_bytes(path, LARGEST_MESH), str(path), LARGEST_MESH)
    options, scale = reader.options, _scale(reader)
    conventions = Conventions(options, reader.size.lpp, {})
    if plain_suffix(str(path)) in ("gf", "gf1"):
        triangles = ghs_hull(decode(content, path), str(path))
        triangles = (triangles - (0.0, 0.0, baseline(reader) * FOOT)) * scale
        origin, where = conventions.origin()
        reader.understood["GHS sections", f"ft, x positive aft, {where}"] = None
        return fitted(_closed(triangles + np.array([origin, 0, 0]), reader), reader)
    triangles = read_triangles(content, str(path))
    del content
    if _UP.flag in options.answers and options.answer(_UP) == "y":
        triangles = triangles[..., [0, 2, 1]] * (1, -1, 1)
    triangles = (triangles - (0.0, 0.0, baseline(reader))) * scale
    unit = _unit(triangles, reader)
    triangles = _joined(_closed(triangles * LENGTH[unit], reader), reader)
    if scale != 1 and (width := np.ptp(triangles[..., 1])) < 0.98 * reader.size.breadth:
        raise InputError(
            f"is {width:.2f} m wide at 1:{scale:g}, but her breadth is {reader.size.breadth:g} m; "
            "check --scale"
        )
    (origin, where), (along, way) = conventions.origin(), conventions.sign("x")
    across, side = (1.0, "symmetric") if _is_symmetric(triangles) else conventions.sign("y")
    reader.understood["mesh", f"{unit}; x {way}, {where}; y {side}"] = None
    triangles = triangles * (along, across, 1.0) + (origin, 0.0, 0.0)
    return fitted(triangles if along == across else triangles[:, ::-1], reader)


def _scale(reader: Reader) -> float:
    if (text := reader.options.answers.get("--scale")) is None:
        return 1.0
    try:
        scale = parse_number(re.sub(r"^\s*1\s*[:/]", "", text), (1.001, 999))
    except InputError:
        scale = 0.0
    if not 1e-3 <= scale <= 1e4:
        problem = (
            f"{text[:20]!r} is not a scale; write 30 or 1:30 for a model that is 30 times smaller"
        )
        raise InputError(problem, place="--scale")
    reader.understood["scale", f"every length times {scale:g}"] = None
    return scale


def _unit(triangles: Floats, reader: Reader) -> str:
    """A mesh names no unit, but only one makes it as long as the ship."""
    for flag in reader.options.units:
        if (unit := unit_named(flag.rpartition("=")[2])) in LENGTH:
            return str(unit)
    size, length = reader.size, np.ptp(triangles[..., 0])
    unit = next((u for u, metres in LENGTH.items() if 0.9 < length * metres / size.lpp < 1.3), None)
    if unit is None:
        is_scaled = "--scale" in reader.options.answers
        raise InputError(
            f"is {length:g} long along x, which fits lpp = {size.lpp:g} in no unit; check lpp and "
            f"that x runs along the ship; {'check --scale' if is_scaled else _MODEL}"
        )
    # A model of 1:25 in mm is nearly as long as the ship in inches.
    width = 2 * np.abs(triangles[..., 1]).max() * LENGTH[unit]
    if unit not in ("m", "mm") and abs(width / size.breadth - 1) > 0.005:
        raise InputError(
            f"would be as long as the ship in {unit}, but {width:.2f} m wide against her breadth "
            f"of {size.breadth:g} m; give its unit with --unit, and {_MODEL}"
        )
    return unit


def _closed(triangles: Floats, reader: Reader) -> Floats:
    across, breadth = triangles[..., 1], reader.size.breadth
    is_twin = across.min() * across.max() > 0 and abs(2 * abs(across).max() / breadth - 1) < 0.02
    if is_one_sided(triangles) and np.ptp(across) < 0.75 * breadth:
        triangles = mirrored(triangles)
        reader.warnings.append("it is a half hull, and is mirrored")
    elif is_twin:
        triangles = mirrored(triangles)
        reader.warnings.append("it is one of twin hulls, and is mirrored")
    require_few_faces(len(triangles), "")
    vertices, faces = weld(triangles)
    if len(rim := rim_edges(faces)):
        near, stitched = weld(triangles, _SEAM)
        if len(smaller := rim_edges(stitched)) < len(rim):
            vertices, faces, rim = near, stitched, smaller
        triangles = vertices[faces]
    deck = _deck(vertices, rim, reader) if len(rim) else np.empty((0, 3, 3))
    vertices, faces, flipped = oriented(np.concatenate([triangles, deck]))
    if flipped and not len(deck):
        reader.warnings.append(f"{flipped} of {len(faces)} faces pointed inwards, and are reversed")
    return vertices[faces]


def _deck(vertices: Floats, rim: np.ndarray, reader: Reader) -> Floats:
    """Only a deck edge is closed. Any other hole is left for the error that names it."""
    depth, heights = reader.size.depth, vertices[rim][..., 2]
    is_asked = reader.options.answers.get("--close-deck", "no") != "no"
    edge = f"{heights.min():.2f} to {heights.max():.2f} m above the baseline"
    if heights.min() < _LOWEST_DECK * depth:
        if not is_asked:
            return np.empty((0, 3, 3))
        x, y, z = vertices[rim[heights.sum(axis=1).argmin()]].mean(axis=0).round(2) + 0.0
        raise InputError(
            f"the mesh is open at x = {x:.2f}, y = {y:.2f}, z = {z:.2f}, well under her depth of "
            f"{depth:g} m, and --close-deck closes only a deck; check that z = 0 is her baseline "
            "(--baseline), or close the hole in the program that made the mesh"
        )
    over = heights.min() - depth
    bulwark = (
        f"the open edge lies {over:.2f} m or more above her depth. If it is the top of a bulwark, "
        "a deck there gives buoyancy that she does not have: cut the mesh at the deck first"
    )
    if not is_asked:
        hint = "if that is the edge of her weathertight deck, give --close-deck"
        raise InputError(
            f"the mesh is open at the top, {edge}; {bulwark if over > 0.02 * depth else hint}"
        )
    reader.understood["open top", f"closed by a deck without camber, {edge}"] = None
    if over > 0.02 * depth:
        reader.warnings.append(bulwark)
    return decks(vertices, rim)


def _joined(triangles: Floats, reader: Reader) -> Floats:
    if (whole := united(triangles)) is None:
        return triangles
    twice = cone_volumes(triangles).sum() - cone_volumes(whole).sum()
    reader.warnings.append(f"its bodies overlap by {twice:.1f} m³, and are joined into one")
    return whole


def _is_symmetric(triangles: Floats) -> bool:
    cones, across = cone_volumes(triangles), triangles[..., 1]
    centre = cones @ across.sum(axis=1) / 4 / cones.sum()
    return bool(abs(centre) < 0.002 and abs(across.min() + across.max()) < 0.01)
