"""A mesh floating at given heels, free to sink and trim."""

import numpy as np

from loadcalc.geometry.solid import Cut, Solid, plane_axes
from loadcalc.model.constants import Floats, Indices
from loadcalc.model.frozen import frozen

_STEEPEST_PITCH = np.radians(45)
_PITCH_STEP = 0.08  # rad
_NEWTON_STEPS = 12


@frozen
class Equilibria:
    """Per heel in radians, rows of (GZ, pitch, level) and their slopes. NaN where she upends."""

    heels: Floats
    values: Floats
    slopes: Floats


@frozen
class FreeTrim:
    """`tolerance` is the last move of the waterline, in m, that is taken without cutting again.

    What that leaves is of the order of its square. `volume` and `gravity` are one for all
    heels, or one for each.
    """

    solid: Solid
    volume: float | Floats
    gravity: Floats
    tolerance: float = 0.01

    def of(self, rows: Indices) -> "FreeTrim":
        """For these heels alone."""
        if not isinstance(self.volume, np.ndarray):
            return self
        return FreeTrim(self.solid, self.volume[rows], self.gravity[rows], self.tolerance)

    def solve(self, heels: Floats, pitches: Floats, levels: Floats) -> Equilibria:
        """Newton's method from these starting planes, and a bracket for any that it misses."""
        values, slopes = np.full((2, 3, len(heels)), np.nan)
        length, _, depth = self.solid.high - self.solid.low
        todo = np.arange(len(heels))
        for _ in range(_NEWTON_STEPS):
            cut = self.solid.cut(plane_axes(heels[todo], pitches), levels)
            found, slope, stable = self.of(todo)._linearised(cut, pitches)
            tilt, centre = found[1] - pitches, cut.area_u / np.maximum(cut.area, 1e-12)
            rise = found[2] - levels - centre * tilt
            done = stable & (np.abs(rise) + np.abs(tilt) * length / 4 < self.tolerance)
            values[:, todo[done]], slopes[:, todo[done]] = found[:, done], slope[:, done]
            if done.all():
                break
            tilt = tilt.clip(-_PITCH_STEP, _PITCH_STEP)
            pitches, levels = pitches + tilt, levels + rise.clip(-depth / 3, depth / 3)
            going = ~done & stable & (np.abs(pitches) < _STEEPEST_PITCH)
            todo, pitches, levels = todo[going], pitches[going], (levels + centre * tilt)[going]
            if not len(todo):
                break
        if len(missed := np.flatnonzero(np.isnan(values[0]))):
            values[:, missed], slopes[:, missed] = self.of(missed)._bracketed(heels[missed])
        return Equilibria(heels, values, slopes)

    def _bracketed(self, heels: Floats) -> tuple[Floats, Floats]:
        """Follow the trimming moment from even keel until it turns, then halve that step."""

        def moment(pitches: Floats) -> tuple[Cut, Floats]:
            cut = self.solid.filled_to(self.volume, plane_axes(heels, pitches))
            return cut, cut.moment[:, 0] - cut.volume * self._gravity_in(cut)[:, 0]

        near = np.zeros(len(heels))
        way = np.where(moment(near)[1] < 0, -1.0, 1.0)
        far, turned = near, np.zeros(len(heels), dtype=bool)
        for reach in np.linspace(0, _STEEPEST_PITCH, 16)[1:]:
            near, far = np.where(turned, near, far), np.where(turned, far, way * reach)
            turned |= moment(far)[1] * way <= 0
            if turned.all():
                break
        for _ in range(20):
            middle = (near + far) / 2
            cut, left = moment(middle)
            short = left * way > 0
            near, far = np.where(short, middle, near), np.where(short, far, middle)
        values, slopes, stable = self._linearised(cut, middle)
        return np.where(turned & stable, values, np.nan), slopes

    def _linearised(self, cut: Cut, pitches: Floats) -> tuple[Floats, Floats, np.ndarray]:
        return linearised(cut, pitches, self.volume, self._gravity_in(cut))

    def _gravity_in(self, cut: Cut) -> Floats:
        return (cut.axes @ self.gravity[..., None])[..., 0]


def linearised(
    cut: Cut, pitches: Floats, volume: float | Floats, gravity: Floats
) -> tuple[Floats, Floats, np.ndarray]:
    """One Newton step from `cut`, the slopes with heel there, and whether trim is stable.

    `gravity` is G in each plane's axes. The waterplane's integrals are the exact Jacobian:
    moving the plane lifts the water at (u, v) by d(level) − u·d(pitch) − v·cos(pitch)·d(heel).
    """
    off_u, off_v, off_n = (cut.moment - cut.volume[:, None] * gravity).T
    sin, cos, area = np.sin(pitches), np.cos(pitches), np.maximum(cut.area, 1e-12)
    centre_u, centre_v = cut.area_u / area, cut.area_v / area
    product = cut.area_uv - centre_u * cut.area_v
    stiffness = cut.area_uu - centre_u * cut.area_u + off_n
    stable = (stiffness > 0) & (cut.area > 1e-9)
    stiffness = np.where(stable, stiffness, 1.0)

    lack = volume - cut.volume
    tilt = (off_u + lack * (centre_u - gravity[:, 0])) / stiffness
    gz = -(off_v + lack * (centre_v - gravity[:, 1]) - product * tilt) / volume
    level = cut.level + lack / area + centre_u * tilt

    pitch_slope = -(cos * product + sin * off_v) / stiffness
    inertia = cut.area_vv - centre_v * cut.area_v
    gz_slope = (cos * (inertia + off_n) + product * pitch_slope) / volume
    level_slope = centre_u * pitch_slope + cos * centre_v
    return (
        np.array([gz, pitches + tilt, level]),
        np.array([gz_slope, pitch_slope, level_slope]),
        stable,
    )
