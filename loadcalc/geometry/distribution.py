"""Mass along the ship, integrated exactly at any station."""

from collections.abc import Iterable
from dataclasses import field, fields

import numpy as np

from loadcalc.geometry.clipping import tips, wetted
from loadcalc.geometry.solid import Solid
from loadcalc.model.constants import Floats, Indices
from loadcalc.model.frozen import frozen

# A shorter extent is a point load.
_SHORTEST = 0.01  # m
# So many faces stay in the processor's cache while they are summed.
_BATCH = 6000


@frozen
class Distribution:
    """A sum of four kinds of load.

    `ramps`: rows of (x aft, x forward, t/m aft, t/m forward). `points`: rows of (x, t).
    `faces` and `densities`: the wetted surface of bodies whose top is level athwartships.
    `couples`: rows of (x, t·m), positive where they press the bow down.
    """

    ramps: Floats = field(default_factory=lambda: np.empty((0, 4)))
    points: Floats = field(default_factory=lambda: np.empty((0, 2)))
    faces: Floats = field(default_factory=lambda: np.empty((0, 3, 3)))
    densities: Floats = field(default_factory=lambda: np.empty(0))
    couples: Floats = field(default_factory=lambda: np.empty((0, 2)))

    def scaled(self, factor: float) -> "Distribution":
        return Distribution(
            self.ramps * (1, 1, factor, factor),
            self.points * (1, factor),
            self.faces,
            self.densities * factor,
            self.couples * (1, factor),
        )

    def totals(self) -> tuple[float, float]:
        """The mass, and its moment about x = 0."""
        aft, fwd, at_aft, at_fwd = self.ramps.T
        mass, moment = _face_integrals(self.faces) @ self.densities
        mass += (fwd - aft) @ (at_aft + at_fwd) / 2 + self.points[:, 1].sum()
        moment += (fwd - aft) @ (at_aft * (2 * aft + fwd) + at_fwd * (aft + 2 * fwd)) / 6
        moment += self.points[:, 0] @ self.points[:, 1] + self.couples[:, 1].sum()
        return float(mass), float(moment)

    def integrals(self, stations: Floats) -> Floats:
        """Two rows: the mass at or aft of each of the sorted stations, and its moment about it.

        That moment is a sum of polynomials in x, each starting somewhere. Adding up their
        coefficients in order of x keeps the work linear in the number of loads and faces.
        """
        # Powers of x are least, and so most exact, about the middle.
        middle = (stations[0] + stations[-1]) / 2 if len(stations) else 0.0
        x, sums = stations - middle, np.zeros((5, len(stations)))
        if len(self.ramps) or len(self.points):
            sums[1:] += self._ramp_and_point_sums(x, middle)
        for start in range(0, len(self.faces), _BATCH):
            batch = slice(start, start + _BATCH)
            part = Distribution(faces=self.faces[batch], densities=self.densities[batch])
            sums += part._face_sums(x, middle)
        if len(self.couples):
            sums[4] -= (stations[:, None] >= self.couples[:, 0]) @ self.couples[:, 1]
        c4, c3, c2, c1, c0 = sums
        mass = ((4 * c4 * x + 3 * c3) * x + 2 * c2) * x + c1
        return np.array([mass, (((c4 * x + c3) * x + c2) * x + c1) * x + c0])

    def _ramp_and_point_sums(self, x: Floats, origin: float) -> Floats:
        aft, fwd, at_aft, at_fwd = self.ramps.T
        slope, no_ramp, no_point = (at_fwd - at_aft) / (fwd - aft), 0 * self.points[:, 0], 0 * aft
        start = np.concatenate([aft, fwd, self.points[:, 0]]) - origin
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
        return _running_sums(coefficients, np.searchsorted(x, start), len(x))

    def _face_sums(self, stations: Floats, origin: float) -> Floats:
        """Up to its middle corner a face counts as its aft tip; beyond, as whole less its fore tip.

        At a distance d from its corner, a tip adds a·d + b·d² to the section's mass per metre.
        """
        count = len(self.faces)
        order = np.argsort(self.faces[:, :, 0], axis=1).T + 3 * np.arange(count)
        x, y = self.faces[:, :, 0].take(order) - origin, self.faces[:, :, 1].take(order)
        length = np.maximum(x[2] - x[0], 1e-300)
        height = 2 * self.densities * _side_areas(self.faces) / length
        y_middle = (y[1] + y[0] + (y[2] - y[0]) * ((x[1] - x[0]) / length)) / 2

        corner, reach = x[::2], np.abs(x[::2] - x[1])
        # The polynomial of a very short tip would be all rounding, and is left out.
        per_reach = (reach >= _SHORTEST) / np.maximum(reach, _SHORTEST)
        a = height * y[::2] * per_reach * [[1 / 6], [-1 / 6]]
        b = height * (y_middle - y[::2]) * per_reach**2 / 12
        bc = b * corner
        squared = corner * corner
        tip = np.array(
            [
                b,
                a - 4 * bc,
                (6 * bc - 3 * a) * corner,
                (3 * a - 4 * bc) * squared,
                (bc - a) * squared * corner,
            ]
        )
        mass, moment = self.densities * _face_integrals(self.faces)
        at_middle = tip[:, 1] - tip[:, 0]
        at_middle[3:] += mass, origin * mass - moment
        changes = np.concatenate([tip[:, 0], at_middle, -tip[:, 1]], axis=1)
        return _running_sums(changes, np.searchsorted(stations, x.ravel()), len(stations))


def _running_sums(rows: Floats, first_station: Indices, count: int) -> Floats:
    return np.cumsum(
        [np.bincount(first_station, row, count + 1)[:count] for row in rows], axis=1, dtype=float
    )


def _side_areas(faces: Floats) -> Floats:
    """As seen from port, and negative for a face that looks to starboard."""
    (x0, _, z0), (x1, _, z1), (x2, _, z2) = faces.transpose(1, 2, 0)
    return np.asarray(((z1 - z0) * (x2 - x0) - (x1 - x0) * (z2 - z0)) / 2)


def _face_integrals(faces: Floats) -> Floats:
    """∫y·ny dA and ∫x·y·ny dA of each face: its share of a volume and of that volume's moment.

    The field (0, y, 0) passes through neither a station nor a waterplane, so no cap is needed.
    """
    (x0, y0, _), (x1, y1, _), (x2, y2, _) = faces.transpose(1, 2, 0)
    side_area, y = _side_areas(faces), y0 + y1 + y2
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


def cut_off(bodies: Distribution, normal: Floats, level: float) -> tuple[Distribution, Floats]:
    """Of faces: the part under a plane that is not heeled, and how it grows as the plane rises.

    The growth is ∫ρ dA, ∫ρ·x dA and ∫ρ·x² dA over the cut, seen from above.
    """
    heights = bodies.faces @ normal - level
    below = (heights < 0).sum(axis=1)
    whole, crossing = below >= 2, below % 3 != 0
    corners, signs = tips(bodies.faces[crossing], heights[crossing])
    densities = signs * bodies.densities[crossing]
    # Simpson's rule along the cut edges is exact for y·x².
    (x0, y0, _), (x1, y1, _) = corners[:, 1].T, corners[:, 2].T
    x = np.concatenate([x0, (x0 + x1) / 2, x1])
    y_dx = (np.array([y0, 2 * (y0 + y1), y1]) * (densities * (x1 - x0) / 6)).ravel()
    part = Distribution(
        faces=np.concatenate([bodies.faces[whole], corners]),
        densities=np.concatenate([bodies.densities[whole], densities]),
    )
    return part, np.array([y_dx.sum(), y_dx @ x, y_dx @ (x * x)])
