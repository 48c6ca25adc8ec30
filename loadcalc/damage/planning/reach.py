"""Which spaces a damage of a given size can reach, wherever it lies and however much smaller."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from loadcalc.geometry.clipping import as_manifold, waterline_points
from loadcalc.geometry.solid import Solid
from loadcalc.model.constants import Floats

# Walls nearer to each other than this are one wall.
GAP = 0.1  # m
Span = tuple[float, float]
Spaces = frozenset[str]


@dataclass(frozen=True)
class Footprint:
    """What a damage meets of a space: along the ship, and upwards or across."""

    along: Span
    other: Span


class Shell:
    """The ship's spaces as seen from her side or her bottom."""

    def __init__(self, hull: Solid, spaces: Mapping[str, Solid], summer_draft: float) -> None:
        self._spaces = spaces
        self._manifolds = {id_: as_manifold(solid) for id_, solid in spaces.items()}
        self._low, self._high = hull.low - 1, hull.high + 1
        self._outline = waterline_points(hull, np.array([0.0, 0.0, 1.0]), summer_draft - 1e-4)

    def from_side(self, way: int, depth: float) -> Iterator[dict[str, Footprint]]:
        """At the whole depth, and at each lesser one that spares a space. `way` is 1 to port."""
        x, half = self._half_breadths(way)
        reaches = [
            float((np.interp(s.vertices[:, 0], x, half) - way * s.vertices[:, 1]).min())
            for s in self._spaces.values()
        ]
        for each in _depths(reaches, depth):
            yield self._met(self._outboard_of(x, way * (half - each), way), 2)

    def from_bottom(self, height: float) -> Iterator[dict[str, Footprint]]:
        import manifold3d

        for each in _depths([float(solid.low[2]) for solid in self._spaces.values()], height):
            size = (*(self._high - self._low)[:2], each - self._low[2])
            yield self._met(manifold3d.Manifold.cube(size).translate(tuple(self._low)), 1)

    def _half_breadths(self, way: int) -> tuple[Floats, Floats]:
        """At the summer waterline, carried on beyond its ends."""
        x, station = np.unique(self._outline[:, 0].round(2), return_inverse=True)
        half = np.full(len(x), -np.inf)
        np.maximum.at(half, station, way * self._outline[:, 1])
        x, half = x[half >= 0], half[half >= 0]
        return np.r_[self._low[0], x, self._high[0]], np.r_[half[0], half, half[-1]]

    def _outboard_of(self, x: Floats, y: Floats, way: int) -> Any:
        import manifold3d

        far = way * 1000.0
        outline = np.array([*zip(x, y, strict=True), (x[-1], far), (x[0], far)])[::way]
        return manifold3d.CrossSection([outline]).extrude(1000.0).translate((0, 0, self._low[2]))

    def _met(self, damage: Any, other_axis: int) -> dict[str, Footprint]:
        met = {}
        for id_, space in self._manifolds.items():
            if (common := space ^ damage).volume() > GAP**3:
                box = common.bounding_box()
                met[id_] = Footprint((box[0], box[3]), (box[other_axis], box[other_axis + 3]))
        return met


def _depths(reaches: list[float], greatest: float) -> list[float]:
    lesser = {round(reach - GAP, 1) for reach in reaches if 2 * GAP < reach < greatest}
    # A bulkhead exactly at the rule's depth is spared.
    return [greatest - 0.01, *sorted(lesser, reverse=True)]


def holed_together(
    met: Mapping[str, Footprint], length: float, width: float, allowed: Callable[[Span], bool]
) -> Iterator[tuple[Spaces, Span]]:
    """The spaces of each damage up to this size, with a stretch of the ship that holes them."""
    for stretch, along in windows({id_: each.along for id_, each in met.items()}, length):
        if allowed(stretch):
            for _, spaces in windows({id_: met[id_].other for id_ in along}, width):
                yield spaces, stretch


def windows(spans: Mapping[str, Span], longest: float) -> Iterator[tuple[Span, Spaces]]:
    """Every run of cells between walls that a cut of `longest` can enter, and the spaces in it."""
    walls: list[float] = []
    for end in sorted(end for span in spans.values() for end in span):
        if not walls or end - walls[-1] > GAP:
            walls.append(end)
    middles = [(aft + fore) / 2 for aft, fore in pairwise(walls)]
    cells = [{id_ for id_, (a, b) in spans.items() if a < middle < b} for middle in middles]
    for first in range(len(cells)):
        spaces: set[str] = set()
        for last in range(first, len(cells)):
            if last > first and walls[last] - walls[first + 1] >= longest:
                break
            if spaces := spaces | cells[last]:
                yield (walls[first], walls[last + 1]), frozenset(spaces)
