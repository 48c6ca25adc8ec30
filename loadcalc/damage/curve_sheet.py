"""Many stages' curves on one grid of heels, so that each figure is read from all at once."""

from collections.abc import Sequence

import numpy as np

from loadcalc.damage.curves import HEEL_STEP, HEELS, UPRIGHT_WITHIN, StageCurve
from loadcalc.hull.interface import SIGN, Side
from loadcalc.model.constants import Floats, Indices

# No side is judged from further back than this.
_HEELS = HEELS[HEELS > -UPRIGHT_WITHIN - 2 * HEEL_STEP]
_SIN, _COS = np.sin(np.radians(_HEELS)), np.cos(np.radians(_HEELS))
# Fills the place of a point that a row lacks. It is above the water even at 90°.
_ALOFT = (0.0, 0.0, 1e30)


def padded(points: Sequence[Floats]) -> Floats:
    """Each row's points, made up to one number."""
    table = np.full((len(points), max(1, *map(len, points)), 3), _ALOFT)
    for row, own in zip(table, points, strict=True):
        row[: len(own)] = own
    return table


class CurveSheet:
    """A row is a curve, the side towards which it counts, and the heel at which she rests.

    Angles are in degrees, one for each row, and NaN where there is none.
    """

    def __init__(self, rows: Sequence[tuple[StageCurve, Side, float]]) -> None:
        self.curves = [curve for curve, _, _ in rows]
        self.sides = [side for _, side, _ in rows]
        self.rests = np.array([rest for _, _, rest in rows])
        self.signs = np.array([SIGN[side] for side in self.sides])
        heels = [curve.gz.heels for curve in self.curves]
        lows, highs = np.array([(own[0], own[-1]) for own in heels]).T
        self.ends: Floats = np.where(self.signs > 0, highs, -lows)
        self._rows = np.arange(len(rows))
        # Beyond its ends, a curve keeps its last values.
        width = np.searchsorted(_HEELS, self.ends.max()) + 1
        self._heels = _HEELS[:width]
        sizes = np.array([len(own) for own in heels])
        places = np.rint((self.signs[:, None] * self._heels - lows[:, None]) / HEEL_STEP)
        places = places.clip(0, sizes[:, None] - 1) + (np.cumsum(sizes) - sizes)[:, None]
        index = places.astype(np.intp)
        self._levers = np.concatenate([c.gz.levers for c in self.curves]).take(index)
        self._levers *= self.signs[:, None]
        self._levels = np.concatenate([c.levels for c in self.curves]).take(index)
        self._pitches = np.concatenate([c.pitches for c in self.curves]).take(index)
        cos = np.cos(self._pitches)
        across = cos * _SIN[:width] * self.signs[:, None]
        self._planes = np.stack(
            [np.sin(self._pitches), across, cos * _COS[:width], -self._levels], axis=1
        )

    def levers_at(self, heels: Floats) -> Floats:
        """`heels` may have any number of them in each row."""
        return self._between(self._levers, heels)

    def heights_at_rest(self, points: Floats) -> Floats:
        """Of each row's points above the water."""
        left, share = self._place(self.rests)
        before, after = (self._planes[self._rows, :, left + step] for step in (0, 1))
        planes = before + share[:, None] * (after - before)
        return np.asarray((points @ planes[:, :3, None])[..., 0] + planes[:, 3:])

    def least_height_at_rest(self, points: Floats) -> Floats:
        """Of points that all rows share."""
        pitches, heels = self._between(self._pitches, self.rests), np.radians(self.rests)
        cos = np.cos(pitches)
        up = np.array([np.sin(pitches), cos * np.sin(self.signs * heels), cos * np.cos(heels)])
        lowest = (points @ up).min(axis=0, initial=np.inf)
        return np.asarray(lowest - self._between(self._levels, self.rests))

    def first_immersion(self, points: Floats, until: float = 91.0) -> tuple[Floats, Indices]:
        """The heel from rest on at which the first point is under water, and which point it is."""
        heels, rows = self._heels[self._heels < until], self._rows
        heights = points @ self._planes[:, :3, : len(heels)]
        lowest = heights.min(axis=1) - self._levels[:, : len(heels)]
        wet = (lowest <= 0) & (heels > self.rests[:, None]) & (heels <= self.ends[:, None])
        first = wet.argmax(axis=1)
        above, below = np.maximum([lowest[rows, first - 1], -lowest[rows, first]], 0.0)
        angles = heels[first - 1] + HEEL_STEP * above / np.maximum(above + below, 1e-300)
        angles = np.where(wet[rows, first], np.maximum(angles, self.rests), np.nan)
        at_rest = self.heights_at_rest(points)
        already = at_rest.min(axis=1) <= 0
        which = np.where(already, at_rest.argmin(axis=1), heights[rows, :, first].argmin(axis=1))
        return np.where(already, self.rests, angles), which

    def vanishing_angles(self) -> Floats:
        """Where GZ first falls through zero, once she is a step beyond her rest."""
        rights = self._levers > 0
        rows, left = np.nonzero(rights[:, :-1] & ~rights[:, 1:])
        before, after = self._levers[rows, left], self._levers[rows, left + 1]
        heels = _HEELS[left] + HEEL_STEP * before / (before - after)
        nexts = np.r_[_HEELS, np.inf][np.searchsorted(_HEELS, self.rests + 1e-9, side="right")]
        beyond = heels >= nexts[rows] - 1e-9
        angles = np.where(nexts > self.ends, self.rests, np.nan)
        np.fmin.at(angles, rows[beyond], heels[beyond])
        return angles

    def peaks(self, starts: Floats, ends: Floats) -> Floats:
        inside = (starts[:, None] <= self._heels) & (self._heels < ends[:, None])
        inner = np.where(inside, self._levers, -np.inf).max(axis=1)
        return np.asarray(np.maximum(inner, self.levers_at(np.c_[starts, ends]).max(axis=1)))

    def areas(self, starts: Floats, ends: Floats) -> Floats:
        """In m·rad."""
        heels, rows = np.c_[starts, ends], self._rows[:, None]
        left, share = self._place(heels)
        at_left = self._levers[rows, left]
        whole = self._levers.cumsum(axis=1)[rows, left] - at_left / 2
        sums = whole + share * (at_left + self.levers_at(heels)) / 2
        return np.asarray(np.radians(HEEL_STEP) * (sums[:, 1] - sums[:, 0]))

    def _place(self, heels: Floats) -> tuple[Indices, Floats]:
        """The column before each heel, and how far it is from there to the next."""
        places = (heels - _HEELS[0]) / HEEL_STEP
        left = np.minimum(places.astype(np.intp), len(self._heels) - 2)
        return left, places - left

    def _between(self, table: Floats, heels: Floats) -> Floats:
        left, share = self._place(heels)
        left += (self._rows * table.shape[1]).reshape(-1, *[1] * (heels.ndim - 1))
        before = table.take(left)
        return np.asarray(before + share * (table.take(left + 1) - before))
