"""Mass along the ship, integrated exactly at any station."""

from collections.abc import Iterable
from dataclasses import dataclass, field, fields

import numpy as np

from loadcalc.geometry.clipping import tips, wetted
from loadcalc.geometry.solid import Solid
from loadcalc.model.constants import Floats, Indices

# A shorter extent is a point load.
_SHORTEST = 0.01  # m


@dataclass(frozen=True)
class Distribution:
    """A sum of three kinds of load.

    `ramps`: rows of (x aft, x forward, t/m aft, t/m forward). `points`: rows of (x, t).
    `faces` and `densities`: the wetted surface of bodies whose top is level athwartships.
    """

    ramps: Floats = field(default_factory=lambda: np.empty((0, 4)))
    points: Floats = field(default_factory=lambda: np.empty((0, 2)))
    faces: Floats = field(default_factory=lambda: np.empty((0, 3, 3)))
    densities: Floats = field(default_factory=lambda: np.empty(0))

    def scaled(self, factor: float) -> "Distribution":
        return Distribution(
            self.ramps * (1, 1, factor, factor),
            self.points * (1, factor),
            self.faces,
            self.densities * factor,
        )

    def totals(self) -> tuple[float, float]:
        """The mass, and its moment about x = 0."""
        aft, fwd, at_aft, at_fwd = self.ramps.T
        mass, moment = (self.densities * _face_integrals(self.faces)).sum(axis=1)
        mass += (fwd - aft) @ (at_aft + at_fwd) / 2 + self.points[:, 1].sum()
        moment += (fwd - aft) @ (at_aft * (2 * aft + fwd) + at_fwd * (aft + 2 * fwd)) / 6
        return float(mass), float(moment + self.points[:, 0] @ self.points[:, 1])

    def integrals(self, stations: Floats) -> Floats:
        """Two rows: the mass at or aft of each of the sorted stations, and its moment about it."""
        return self._of_ramps_and_points(stations) + self._of_faces(stations)

    def _of_ramps_and_points(self, x: Floats) -> Floats:
        # Each end of a ramp starts a polynomial in x; summing their coefficients in order of x
        # keeps the work linear in the number of weights.
        aft, fwd, at_aft, at_fwd = self.ramps.T
        slope, no_ramp, no_point = (at_fwd - at_aft) / (fwd - aft), 0 * self.points[:, 0], 0 * aft
        start = np.concatenate([aft, fwd, self.points[:, 0]])
        k = np.concatenate([slope, -slope, no_ramp])
        q = np.concatenate([at_aft, -at_fwd, no_ramp])
        m = np.concatenate([no_point, no_point, self.points[:, 1]])
        coefficients = np.array(
            [
                k / 6,
                (q - k * start) / 2,
                m - q * start + k * start**2 / 2,
                -m * start + q * start**2 / 2 - k * start**3 / 6,
            ]
        )
        c3, c2, c1, c0 = _running_sums(coefficients, np.searchsorted(x, start), len(x))
        return np.array([(3 * c3 * x + 2 * c2) * x + c1, ((c3 * x + c2) * x + c1) * x + c0])

    def _of_faces(self, stations: Floats) -> Floats:
        x0, x1, x2 = self.faces[:, :, 0].T
        ordered = np.minimum(x0, x1), np.maximum(x0, x1)
        middle = np.maximum(ordered[0], np.minimum(ordered[1], x2))
        first, half, last = (
            np.searchsorted(stations, x, side="right")
            for x in (np.minimum(ordered[0], x2), middle, np.maximum(ordered[1], x2))
        )
        # Beyond its middle corner a face counts as whole, less its forward tip.
        sums = _running_sums(self.densities * _face_integrals(self.faces), half, len(stations))
        crossed = last - first
        face = np.repeat(np.arange(len(crossed)), crossed)
        station = np.arange(len(face)) + np.repeat(last - np.cumsum(crossed), crossed)
        triangles = self.faces.take(face, axis=0)
        corners, signs = tips(triangles, triangles[:, :, 0] - stations[station, None])
        for row, values in enumerate(signs * self.densities[face] * _face_integrals(corners)):
            sums[row] += np.bincount(station, values, len(stations))
        return np.array([sums[0], stations * sums[0] - sums[1]])


def _running_sums(rows: Floats, first_station: Indices, count: int) -> Floats:
    return np.cumsum(
        [np.bincount(first_station, row, count + 1)[:count] for row in rows], axis=1, dtype=float
    )


def _face_integrals(faces: Floats) -> Floats:
    """∫y·ny dA and ∫x·y·ny dA of each face: its share of a volume and of that volume's moment.

    The field (0, y, 0) passes through neither a station nor a waterplane, so no cap is needed.
    """
    (x0, y0, z0), (x1, y1, z1), (x2, y2, z2) = faces.transpose(1, 2, 0)
    side_area = ((z1 - z0) * (x2 - x0) - (x1 - x0) * (z2 - z0)) / 2
    y = y0 + y1 + y2
    xy = (x0 + x1 + x2) * y + x0 * y0 + x1 * y1 + x2 * y2
    return np.array([side_area * y / 3, side_area * xy / 12])


def combined(parts: Iterable[Distribution]) -> Distribution:
    parts = [Distribution(), *parts]
    return Distribution(
        *(np.concatenate([getattr(part, f.name) for part in parts]) for f in fields(Distribution))
    )


def trapezoid(mass: float, lcg: float, x_aft: float | None, x_fwd: float | None) -> Distribution:
    """`mass` over an extent with its centre at `lcg`: a trapezoid, a triangle or a point."""
    if x_aft is None or x_fwd is None:
        x_aft = x_fwd = lcg
    x_aft, x_fwd = max(x_aft, 3 * lcg - 2 * x_fwd), min(x_fwd, 3 * lcg - 2 * x_aft)
    if (length := x_fwd - x_aft) < _SHORTEST:
        return Distribution(points=np.array([[lcg, mass]]))
    mean, tilt = mass / length, 6 * (lcg - (x_aft + x_fwd) / 2) / length
    return Distribution(ramps=np.array([[x_aft, x_fwd, mean * (1 - tilt), mean * (1 + tilt)]]))


def body_below(solid: Solid, normal: Floats, level: float, density: float) -> Distribution:
    """The part of a solid under a plane that may be trimmed, but not heeled."""
    faces, signs = wetted(solid, normal, level)
    return Distribution(faces=faces, densities=signs * density)
