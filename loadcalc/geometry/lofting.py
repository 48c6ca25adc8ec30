"""A closed surface over cross-sections."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from loadcalc.model.constants import Floats


@dataclass(frozen=True)
class HullSection:
    """Points (y, z) in order. Points of two sections are joined by how near their `keys` are."""

    x: float
    points: Floats
    keys: Floats

    @property
    def corners(self) -> Floats:
        return np.column_stack([np.full(len(self.points), self.x), self.points])


def by_girth(x: float, points: Floats) -> HullSection:
    """Keyed by the share of its girth at which each point lies."""
    girth = np.r_[0.0, np.linalg.norm(np.diff(points, axis=0), axis=1).cumsum()]
    return HullSection(x, points, (girth / (girth[-1] or 1.0)).round(9))


def from_the_keel(outline: Floats) -> Floats:
    """A closed outline, anticlockwise from the lowest point of its middle line and back to it."""
    following = np.roll(outline, -1, axis=0)
    if (outline[:, 0] * following[:, 1] - following[:, 0] * outline[:, 1]).sum() < 0:
        outline = outline[::-1]
        following = np.roll(outline, -1, axis=0)
    middle = (outline[:, 0].min() + outline[:, 0].max()) / 2
    if not len(edges := np.flatnonzero((outline[:, 0] < middle) != (following[:, 0] < middle))):
        return np.vstack([outline, outline[:1]])
    start, end = outline[edges], following[edges]
    crossings = start + (end - start) * (middle - start[:, :1]) / (end - start)[:, :1]
    keel = crossings[:, 1].argmin()
    return np.vstack([crossings[keel], np.roll(outline, -edges[keel] - 1, axis=0), crossings[keel]])


def lofted(sections: Sequence[HullSection]) -> Floats:
    """Triangles between the sections and over the two end ones.

    It is closed if each section ends where it starts; halves leave it open along the centre plane.
    """
    strips = [face for aft, fore in pairwise(sections) for face in _strip(aft, fore)]
    return np.array([*(face[::-1] for face in _cap(sections[0])), *strips, *_cap(sections[-1])])


def _cap(section: HullSection) -> list[list[Floats]]:
    corners = section.corners
    return [[corners[0], one, other] for one, other in pairwise(corners[1:])]


def _strip(aft: HullSection, fore: HullSection) -> list[list[Floats]]:
    """Where both sections step alike, four faces meet in the middle: two would add the twist."""
    one, other = aft.corners, fore.corners
    steps = [[*(keys[1:] + keys[:-1]).tolist(), np.inf] for keys in (aft.keys, fore.keys)]
    faces, i, j = [], 0, 0
    while min(next_aft := steps[0][i], next_fore := steps[1][j]) < np.inf:
        if next_aft == next_fore:
            quad = [one[i], one[i + 1], other[j + 1], other[j]]
            middle = np.mean(quad, axis=0)
            faces += [[start, end, middle] for start, end in pairwise([*quad, quad[0]])]
        elif next_aft < next_fore:
            faces.append([one[i], one[i + 1], other[j]])
        else:
            faces.append([one[i], other[j + 1], other[j]])
        i, j = i + (next_aft <= next_fore), j + (next_fore <= next_aft)
    return faces
