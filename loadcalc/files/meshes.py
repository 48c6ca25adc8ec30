"""Mesh files."""

import re

import numpy as np

from loadcalc.model.constants import Floats
from loadcalc.model.errors import InputError

_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])


def read_triangles(content: bytes, file: str) -> Floats:
    """An STL file, text or binary, in its own axes."""
    count = int.from_bytes(content[80:84], "little")
    if len(content) == 84 + count * _FACET.itemsize:
        triangles = np.frombuffer(content, _FACET, count, 84)["corners"].astype(float)
    else:
        try:
            corners = re.findall(rb"vertex\s+(\S+)\s+(\S+)\s+(\S+)", content)
            triangles = np.array(corners, dtype=float).reshape(-1, 3, 3)
        except ValueError:
            triangles = np.empty((0, 3, 3))
    if not len(triangles) or not np.isfinite(triangles).all():
        raise InputError("is not a whole STL file; export it again", file=file)
    return triangles
