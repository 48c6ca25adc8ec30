"""Liquid or buoyancy inside closed faces, under a plane that may be trimmed but not heeled.

The field (0, y, 0) passes through neither a station nor such a plane. So each face has its own
share of every volume and moment, and no cap is needed.
"""

from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from loadcalc.geometry.distribution import Distribution
from loadcalc.geometry.face_shares import face_integrals, face_pieces
from loadcalc.geometry.solid import LONE_CORNER, LONE_SIGN
from loadcalc.model.constants import Floats

_TURNS = (LONE_CORNER + np.arange(3)[:, None]) % 3
# From a tip to the start, middle and end of its cut edge; the second with the weights of those.
_SIMPSON_X = np.array([[0, 1, 0], [0, 0.5, 0.5], [0, 0, 1]])
_SIMPSON_Y = _SIMPSON_X * [[1 / 6], [4 / 6], [1 / 6]]


class _Split(NamedTuple):
    """A face with two corners under the plane is `whole`, and its dry tip counts against it."""

    whole: np.ndarray
    tips: Floats
    densities: Floats
    areas: Floats


class Body:
    """`corners` goes by coordinate, corner and face. `areas` are the faces' as seen from port."""

    def __init__(self, corners: Floats, densities: Floats, areas: Floats) -> None:
        self._corners, self._densities, self._areas = corners, densities, areas

    @classmethod
    def of(cls, triangles: Floats, density: float = 1.0) -> Self:
        corners = triangles.transpose(2, 1, 0)
        (x0, x1, x2), _, (z0, z1, z2) = corners
        areas = ((z1 - z0) * (x2 - x0) - (x1 - x0) * (z2 - z0)) / 2
        seen = np.flatnonzero(areas)
        return cls(corners.take(seen, axis=2), np.full(len(seen), density), areas[seen])

    @classmethod
    def joined(cls, parts: Iterable[tuple["Body", float]]) -> Self:
        """Each part with a factor on its densities."""
        arrays = [(body._corners, body._densities * by, body._areas) for body, by in parts]
        return cls(*(np.concatenate(each, axis=-1) for each in zip(*arrays, strict=True)))

    @property
    def mass(self) -> float:
        return float(self._integrals[0].sum())

    @cached_property
    def whole(self) -> Distribution:
        return self._pieces_of(np.ones(len(self._areas), dtype=bool), np.empty((0, 7)))

    def below(self, normal: Floats, level: float) -> Distribution:
        whole, tips, densities, areas = self._split(normal, level)
        return self._pieces_of(whole, np.vstack([*tips[:2], densities * areas]).T)

    def cut_off(self, normal: Floats, level: float) -> "Body":
        """The part under the plane."""
        whole, *tips = self._split(normal, level)
        kept = (each.compress(whole, -1) for each in (self._corners, self._densities, self._areas))
        return Body(*(np.concatenate(pair, axis=-1) for pair in zip(kept, tips, strict=True)))

    def immersion(self, normal: Floats, level: float) -> Floats:
        """Under the plane: the mass, and its moment about x = 0.

        Then how they grow as it rises: ∫ρ dA, ∫ρ·x dA and ∫ρ·x² dA over the cut, from above.
        """
        whole, (x, y, _), densities, areas = self._split(normal, level)
        figures = np.empty(5)
        figures[:2] = self._integrals @ whole + face_integrals(x, y) @ (densities * areas)
        # Simpson's rule along the cut edges is exact for y·x².
        x, y, dx = _SIMPSON_X @ x, _SIMPSON_Y @ y, densities * (x[2] - x[1])
        y *= dx
        x, y = x.ravel(), y.ravel()
        figures[2:] = y.sum(), y @ x, y @ (x * x)
        return figures

    def _split(self, normal: Floats, level: float) -> _Split:
        corners, count = self._corners, len(self._areas)
        heights = normal @ corners.reshape(3, -1) - level
        first, second, third = (heights < 0).view(np.uint8).reshape(3, -1)
        below = first + second + third
        face = (below - np.uint8(1) < 2).nonzero()[0]
        code = (below + second + 3 * third).take(face)
        turned = _TURNS.take(code, axis=1) * count + face
        tips, height = corners.reshape(3, -1).take(turned, axis=1), heights.take(turned)
        along = height[0] / (height[0] - height[1:])
        lone = tips[:, :1]
        tips[:, 1:] = lone + along * (tips[:, 1:] - lone)
        densities = LONE_SIGN.take(code) * self._densities.take(face)
        return _Split(below > 1, tips, densities, self._areas.take(face) * along[0] * along[1])

    def _pieces_of(self, whole: np.ndarray, tips: Floats) -> Distribution:
        if not whole.any():
            return Distribution(faces=tips)
        starts, firsts, face, terms = self._pieces
        pieces = np.vstack([starts, np.add.reduceat(terms * whole.take(face), firsts, axis=1)])
        return Distribution(pieces=pieces.T, faces=tips)

    @cached_property
    def _integrals(self) -> Floats:
        return face_integrals(*self._corners[:2]) * (self._densities * self._areas)

    @cached_property
    def _pieces(self) -> tuple[Floats, np.ndarray, np.ndarray, Floats]:
        """Each x at which pieces start, and its first; then in that order their faces and terms."""
        x, y, _ = self._corners
        starts, terms = face_pieces(x, y, self._densities * self._areas)
        order = starts.argsort()
        starts = starts.take(order)
        firsts = np.append(0, (starts[1:] != starts[:-1]).nonzero()[0] + 1)
        return starts.take(firsts), firsts, order % x.shape[1], terms.take(order, axis=1)
