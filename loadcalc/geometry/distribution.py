"""Mass along the ship, integrated exactly at any station."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from loadcalc.geometry.face_shares import face_integrals, face_pieces
from loadcalc.model.constants import Floats

# A shorter extent is a point load.
_SHORTEST = 0.01  # m
# By kind of load: the columns before this one are places, and the rest are amounts.
_FIRST_AMOUNT = (2, 1, 1, 6, 1)


class Distribution(NamedTuple):
    """A sum of loads, of each kind in rows.

    `ramps`: (x aft, x forward, t/m aft, t/m forward). `points`: (x, t).
    `couples`: (x, t·m), positive where they press the bow down.
    A `Body` gives the other two. `faces`: three x, three y and a weight, as in `face_shares`.
    `pieces`: an x, and the terms of a quartic that the moment gains from there on.
    """

    ramps: Floats = np.empty((0, 4))
    points: Floats = np.empty((0, 2))
    couples: Floats = np.empty((0, 2))
    faces: Floats = np.empty((0, 7))
    pieces: Floats = np.empty((0, 6))

    def scaled(self, factor: float) -> "Distribution":
        parts = list(self)
        for kind, (rows, first) in enumerate(zip(self, _FIRST_AMOUNT, strict=True)):
            if len(rows):
                parts[kind] = rows.copy()
                parts[kind][:, first:] *= factor
        return Distribution(*parts)

    def totals(self) -> tuple[float, float]:
        """The mass, and its moment about x = 0."""
        (aft, fwd, at_aft, at_fwd), faces = self.ramps.T, self.faces.T
        mass, moment = face_integrals(faces[:3], faces[3:6]) @ faces[6]
        mass += (fwd - aft) @ (at_aft + at_fwd) / 2 + self.points[:, 1].sum()
        moment += (fwd - aft) @ (at_aft * (2 * aft + fwd) + at_fwd * (aft + 2 * fwd)) / 6
        moment += self.points[:, 0] @ self.points[:, 1] + self.couples[:, 1].sum()
        return float(mass + self.pieces[:, 4].sum()), float(moment - self.pieces[:, 5].sum())

    def integrals(self, stations: Floats) -> Floats:
        """Two rows: the mass at or aft of each of the sorted stations, and its moment about it.

        That moment is a sum of polynomials in x, each starting somewhere. Adding up their
        coefficients in order of x keeps the work linear in the number of loads and faces.
        """
        found = np.zeros((2, len(stations)))
        if len(stations) and (len(self.ramps) or len(self.points)):
            # Powers of x are least, and so most exact, about the middle.
            middle = (stations[0] + stations[-1]) / 2
            found += _summed(stations - middle, *self._ramp_and_point_pieces(middle))
        if len(self.faces) or len(self.pieces):
            faces = self.faces.T
            starts, terms = face_pieces(faces[:3], faces[3:6], faces[6])
            starts = np.concatenate([starts, self.pieces[:, 0]])
            found += _summed(stations, starts, np.hstack([terms, self.pieces.T[1:]]))
        if len(self.couples):
            found[1] -= (stations[:, None] >= self.couples[:, 0]) @ self.couples[:, 1]
        return found

    def _ramp_and_point_pieces(self, origin: float) -> tuple[Floats, Floats]:
        aft, fwd, at_aft, at_fwd = self.ramps.T
        slope, no_ramp, no_point = (at_fwd - at_aft) / (fwd - aft), 0 * self.points[:, 0], 0 * aft
        start = np.concatenate([aft, fwd, self.points[:, 0]]) - origin
        k = np.concatenate([slope, -slope, no_ramp])
        q = np.concatenate([at_aft, -at_fwd, no_ramp])
        m = np.concatenate([no_point, no_point, self.points[:, 1]])
        return start, np.array(
            [
                0 * k,
                k / 6,
                (q - k * start) / 2,
                m - q * start + k * start**2 / 2,
                -m * start + q * start**2 / 2 - k * start**3 / 6,
            ]
        )


def _summed(x: Floats, starts: Floats, terms: Floats) -> Floats:
    first, count = x.searchsorted(starts), len(x)
    gains = np.array([np.bincount(first, row, count + 1) for row in terms])
    c4, c3, c2, c1, c0 = gains[:, :count].cumsum(axis=1)
    mass = ((4 * c4 * x + 3 * c3) * x + 2 * c2) * x + c1
    return np.array([mass, (((c4 * x + c3) * x + c2) * x + c1) * x + c0])


def combined(parts: Iterable[Distribution]) -> Distribution:
    return Distribution(*map(np.concatenate, zip(Distribution(), *parts, strict=True)))


def trapezoid(mass: float, lcg: float, x_aft: float | None, x_fwd: float | None) -> Distribution:
    """`mass` over an extent with its centre at `lcg`: a trapezoid, a triangle or a point."""
    if x_aft is None or x_fwd is None:
        x_aft = x_fwd = lcg
    x_aft, x_fwd = max(x_aft, 3 * lcg - 2 * x_fwd), min(x_fwd, 3 * lcg - 2 * x_aft)
    if (length := x_fwd - x_aft) < _SHORTEST:
        return Distribution(points=np.array([[lcg, mass]]))
    mean, tilt = mass / length, 6 * (lcg - (x_aft + x_fwd) / 2) / length
    return Distribution(ramps=np.array([[x_aft, x_fwd, mean * (1 - tilt), mean * (1 + tilt)]]))
