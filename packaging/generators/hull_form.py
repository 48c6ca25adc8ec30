"""A faired single-screw hull from a few parameters.

Each waterline is a run, a parallel body and an entrance. Their ends follow smooth curves in
height, which give the bulb, the flare, the skeg and the transom. The deck is flat.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from loadcalc.geometry.mesh import closed
from loadcalc.geometry.solid import UPRIGHT, Solid
from loadcalc.model.constants import Floats

_STATIONS = 15  # in each of the run and the entrance


@dataclass(frozen=True)
class HullForm:
    """In m. At `draft` she has the `block` coefficient (0.62 to 0.88) and the `lcb` asked for.

    `lcb` counts forward of midships, and `bulb` and `overhang` beyond the perpendiculars, all
    three as shares of `lpp`. `transom` is its share of the breadth at the deck.
    """

    lpp: float
    breadth: float
    depth: float
    draft: float
    block: float
    bilge_radius: float
    lcb: float = 0.0
    bulb: float = 0.018
    overhang: float = 0.02
    transom: float = 0.6

    @cached_property
    def triangles(self) -> Floats:
        """Closed, manifold and outward, in the single precision that an STL file keeps."""
        vertices, faces = closed(_skin(self._offsets).astype(np.float32).astype(float))
        return vertices[faces]

    @property
    def ends(self) -> tuple[float, float]:
        return float(self._offsets[:, 0, 0].min()), float(self._offsets[:, -1, 0].max())

    def volume(self, draft: float) -> float:
        solid = Solid.from_triangles(self.triangles)
        return float(solid.cut(UPRIGHT, np.array([draft])).volume[0])

    def half_breadth(self, x: float, z: float) -> float:
        at_levels = [np.interp(x, line[:, 0], line[:, 1], 0, 0) for line in self._offsets]
        return float(np.interp(z, self._levels, at_levels))

    def deck_edge(self) -> list[list[float]]:
        """Points on both sides, for `deck_edge`."""
        edge = self._offsets[-1, np.r_[0:_STATIONS:2, _STATIONS : 2 * _STATIONS - 2 : 2]]
        return [[x, side * y, z] for side in (1, -1) for x, y, z in edge.round(2).tolist()]

    def profile(self, above_deck: list[tuple[float, float]]) -> list[list[float]]:
        """The closed side outline, for `[windage]`. `above_deck` runs from aft to forward."""
        stern, stem = self._offsets[:, 0, ::2], self._offsets[::-1, -1, ::2]
        outline = np.vstack([stern, np.reshape(above_deck, (-1, 2)), stem]).round(2)
        before, after = outline - np.roll(outline, 1, 0), np.roll(outline, -1, 0) - outline
        turns = np.abs(before[:, 0] * after[:, 1] - before[:, 1] * after[:, 0]) > 1e-9
        corners: list[list[float]] = outline[turns].tolist()
        return corners

    def deck(self) -> tuple[float, float]:
        """The deck's area, and the x of its centre."""
        x = np.linspace(*self.ends, 400)
        edge = self._offsets[-1]
        breadths = 2 * np.interp(x, edge[:, 0], edge[:, 1], 0, 0)
        return float(np.trapezoid(breadths, x)), float(np.average(x, weights=breadths))

    def girth(self, x: float) -> float:
        """Around the section at x, deck included."""
        y = np.array([self.half_breadth(x, z) for z in self._levels])
        side = np.hypot(np.diff(y), np.diff(self._levels))[y[1:] > 0].sum()
        return float(2 * (y[0] + side + y[-1]))

    @cached_property
    def _levels(self) -> Floats:
        bilge = self.bilge_radius * (1 - np.cos(np.linspace(0, np.pi / 2, 6)))
        wet = np.linspace(self.bilge_radius, self.draft, 12)
        return np.concatenate([bilge[:-1], wet, np.linspace(self.draft, self.depth, 5)[1:]])

    @cached_property
    def _offsets(self) -> Floats:
        """Newton's method on the lengths of run and entrance, for the block and the LCB."""

        def miss(lengths: Floats) -> Floats:
            solid = Solid.from_triangles(_skin(self._waterlines(*lengths)))
            cut = solid.cut(UPRIGHT, np.array([self.draft]))
            block = cut.volume[0] / (self.lpp * self.breadth * self.draft)
            return np.array([block - self.block, cut.centre[0, 0] / self.lpp - 0.5 - self.lcb])

        lengths = np.array([0.3, 0.25])
        for _ in range(20):
            if np.abs(missed := miss(lengths)).max() < 1e-7:
                return self._waterlines(*lengths)
            slopes = np.array([miss(lengths + step) - missed for step in 1e-4 * np.eye(2)]) / 1e-4
            lengths = np.clip(lengths - np.linalg.lstsq(slopes.T, missed)[0], 0.06, 0.6)
        raise ValueError("no run and entrance give this block and lcb; move lcb or change block")

    def _waterlines(self, run: float, entrance: float) -> Floats:
        """(level, station from aft, xyz) of the port side."""
        z = self._levels[:, None]
        height, radius = z / self.draft, self.bilge_radius
        above = np.clip((z - self.draft) / (self.depth - self.draft), 0, 1) ** 1.6
        side = self.breadth / 2 - radius + np.sqrt(radius**2 - np.maximum(radius - z, 0) ** 2)
        full = np.clip((self.block - 0.6) / 0.255, 0, 1) ** 1.5
        share = np.sin(np.linspace(0, np.pi / 2, _STATIONS))

        counter = _ease(height, 0.5, 0.95)
        stern = 0.03 + 0.025 * (1 - _ease(height, -0.25, 0.25)) - (0.03 + self.overhang) * counter
        run_starts = np.minimum(run * (1.25 - 0.6 * _ease(height, -0.3, 1.3)), 0.52)
        transom = self.transom * _ease(z, 0.8 * self.draft, self.depth + self.draft / 8) ** 0.5
        hollow = (1.5 - 0.75 * _ease(height, 0.2, 1.0)) * (1.25 - 0.25 * full)
        x_aft = run_starts + (stern - run_starts) * share
        y_aft = transom + (1 - transom) * (1 - share ** (1.8 + full)) ** hollow

        bulb = self.bulb * np.sin(np.pi * np.clip(height / 0.95, 0, 1)) ** 2
        forefoot = 0.03 * (1 - np.sqrt(1 - np.clip(1 - height / 0.35, 0, 1) ** 2))
        stem = 1 + bulb - forefoot + 0.018 * above
        entrance_starts = np.maximum(1 - entrance * (1.2 - 0.4 * _ease(height, -0.5, 1.6)), 0.53)
        blunt = (1.35 - 0.8 * full) * (1 - above) + 0.55 * above
        x_fore = entrance_starts + (stem - entrance_starts) * share
        y_fore = (1 - share ** (1.8 + 0.6 * full)) ** blunt

        x = self.lpp * np.hstack([x_aft[:, ::-1], x_fore])
        y = side * np.hstack([y_aft[:, ::-1], y_fore])
        return np.stack([x, y, np.broadcast_to(z, x.shape)], axis=-1)


def _ease(value: Floats, start: float, end: float) -> Floats:
    """From 0 at `start` to 1 at `end`, level at both."""
    share = np.clip((value - start) / (end - start), 0, 1)
    return np.asarray(share * share * (3 - 2 * share))


def _skin(port: Floats) -> Floats:
    """Both sides, with bottom, deck and transom. Faces without area fall out on welding."""
    starboard = port * (1, -1, 1)
    across = (
        np.stack([starboard[0], port[0]]),
        np.stack([port[-1], starboard[-1]]),
        np.stack([port[:, 0], starboard[:, 0]]),
    )
    side = _sheet(port)
    return np.concatenate([side, (side * (1, -1, 1))[:, ::-1], *map(_sheet, across)])


def _sheet(grid: Floats) -> Floats:
    a, b, c, d = grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]
    return np.concatenate([np.stack(face, -2).reshape(-1, 3, 3) for face in ((a, b, c), (a, c, d))])
