"""Mesh files: STL, text or binary, and OBJ."""

import re

import numpy as np

from loadcalc.files.foreign import plain_suffix, refuse_foreign_hull
from loadcalc.files.text import MEGABYTE, decode
from loadcalc.model.constants import Floats
from loadcalc.model.errors import InputError

LARGEST_MESH = 100 * MEGABYTE
MOST_FACES = 500_000

_FARTHEST = 1e7  # even in mm, no ship reaches it
_OBJ_VERTEX = re.compile(rb"(?m)^v[ \t]+[-+.\d]")
_OBJ_LINE = re.compile(r"(?m)^[^\S\n]*+([vf])(?![^ #\n])([^#\n]*)")
_LONGEST_VERTEX = 1000  # characters
_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])


def read_triangles(content: bytes, file: str) -> Floats:
    """In the file's own axes and unit."""
    count = int.from_bytes(content[80:84], "little")
    spare = len(content) - 84 - count * _FACET.itemsize
    is_binary = count and 0 <= spare < _FACET.itemsize
    if not is_binary:
        refuse_foreign_hull(content, file)
    if not is_binary and (plain_suffix(file) == "obj" or _OBJ_VERTEX.search(content, 0, 5000)):
        triangles = _obj(decode(content, file), file)
    elif is_binary:
        require_few_faces(count, file)
        with np.errstate(invalid="ignore"):
            triangles = np.frombuffer(content, _FACET, count, 84)["corners"].astype(float)
    else:
        triangles = _text_stl(content, file)
    if not (np.abs(triangles) < _FARTHEST).all():
        raise InputError("has a corner that is not a finite number; export it again", file=file)
    return triangles


def stl_bytes(triangles: Floats) -> bytes:
    """As a binary STL file."""
    facets = np.zeros(len(triangles), _FACET)
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    facets["normal"] = normals / np.maximum(np.linalg.norm(normals, axis=1), 1e-30)[:, None]
    facets["corners"] = triangles
    return b"loadcalc, in m".ljust(80) + len(facets).to_bytes(4, "little") + facets.tobytes()


def require_few_faces(count: int, file: str) -> None:
    if count > MOST_FACES:
        problem = f"has more than the limit of {MOST_FACES} faces; export a coarser mesh"
        raise InputError(problem, file=file)


def _text_stl(content: bytes, file: str) -> Floats:
    broken = InputError("is not a complete STL file; export it again", file=file)
    if b"\0" in content[:200]:
        try:
            content = decode(content, file).encode()
        except InputError:
            raise broken from None
    content = content.lower()
    require_few_faces(content.count(b"vertex") // 3, file)
    corners = re.findall(rb"vertex(?<!solid vertex)[ \t]++([-+.,\dni][^\r\nv]{0,200})", content)
    try:
        return _points([corner.decode() for corner in corners], 3).reshape(-1, 3, 3)
    except ValueError:
        raise broken from None


def _points(lines: list[str], width: int | None) -> Floats:
    """The first three numbers of each line. A mesh has no thousands, so a comma is a decimal."""
    if not lines:
        raise ValueError
    columns = None if width else (0, 1, 2)
    points = np.loadtxt((line.replace(",", ".") for line in lines), ndmin=2, usecols=columns)
    if points.shape != (len(lines), 3):
        raise ValueError
    return points


def _obj(text: str, file: str) -> Floats:
    require_few_faces(max(text.count("\nf"), text.count("\n") // 12), file)
    vertices: list[str] = []
    faces: list[tuple[int, int, int]] = []
    text = text.replace("\\\n", " ").replace("\t", " ")
    for line in _OBJ_LINE.finditer(text):
        kind, rest = line[1], line[2].strip()
        if kind == "v":
            vertices.append(rest[:_LONGEST_VERTEX])
            require_few_faces(len(vertices) // 3, file)
        else:
            require_few_faces(len(faces) + rest.count(" ") - 1, file)
            if (corners := _corners(rest, len(vertices))) is None:
                problem = "this face names a corner that is not there; export the mesh again"
                number = text.count("\n", 0, line.start()) + 1
                raise InputError(problem, file=file, place=f"line {number}")
            faces += zip([corners[0]] * len(corners), corners[1:], corners[2:], strict=False)
    try:
        if faces:
            return np.asarray(_points(vertices, None)[np.array(faces)])
    except ValueError:
        raise InputError("has a corner that is not a number; export it again", file=file) from None
    raise InputError("has no faces; export it as a mesh, not as surfaces", file=file)


def _corners(face: str, known: int) -> list[int] | None:
    """OBJ counts from 1, or back from the last vertex so far."""
    try:
        given = [int(corner.partition("/")[0]) for corner in face.split()]
    except ValueError:
        return None
    corners = [index - 1 if index > 0 else known + index for index in given]
    return corners if len(corners) > 2 and all(0 <= c < known for c in corners) else None
