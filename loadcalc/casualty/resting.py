"""Where a ship comes to rest on the ground: free to sink, trim and heel, and never pulled down."""

import math
from dataclasses import replace
from itertools import combinations

import numpy as np

from loadcalc.damage.batch import STEEPEST_TRIM, StageBatch
from loadcalc.damage.flooding import Flooding
from loadcalc.damage.stages import final_stage
from loadcalc.geometry.solid import Cut, plane_axes
from loadcalc.hull.interface import Waterline
from loadcalc.model.constants import Floats
from loadcalc.model.errors import Lost, NotAssessable
from loadcalc.model.frozen import frozen
from loadcalc.ship import Ship
from loadcalc.weighing.free_surface import lever_loss

_ROUNDS = 80
_TOLERANCE = 1e-5  # m
_PITCH_STEP = 0.05  # rad
# She is heeled through these angles until something rights her.
_HEELS = (0.25, 1, 2, 4, 6, 9, 12, 16, 20, 25, 30, 35, 40, 50, 60, 70, 80)
_LONGEST_LEAP = 12.0
_NO_LEVER = 1e-6  # m


@frozen
class Pose:
    """The ship balanced in sinkage and trim at one heel, in degrees.

    `reactions` are in t, one for each contact. `lever` turns her to port, and `stiffness` is GM;
    both are in m, and refer to her whole weight. `stiffness` leaves the free surfaces out.
    """

    heel: float
    pitch: float
    level: float
    reactions: Floats
    lever: float = 0.0
    stiffness: float = 0.0

    def waterline(self, lpp: float) -> Waterline:
        return Waterline.of_plane(lpp, self.heel, self.pitch, self.level)


class Ground:
    """`contacts` are the points of her hull, one to a row, that can touch the ground."""

    def __init__(self, ship: Ship, flooding: Flooding, contacts: Floats) -> None:
        hull = ship.hull.working
        assert hull is not None
        self.ship, self.flooding, self.contacts, self._hull = ship, flooding, contacts, hull
        stage = final_stage(flooding)
        self._holed = StageBatch(hull, [stage]) if stage.breaches else None
        self._too_heavy = stage.volume_needed >= hull.volume
        every = range(len(contacts))
        self._touching = [list(c) for n in range(len(contacts) + 1) for c in combinations(every, n)]

    def rest(self, water: float, start: Waterline) -> Pose:
        """With so much water over the ground, which may be infinite. Raises Lost."""
        pitch = math.atan(start.trim / start.lpp)
        guess = Pose(0.0, pitch, math.cos(pitch) * start.draft_aft, np.zeros(len(self.contacts)))
        near = self._balanced(guess, water)
        loading = self.flooding.loading
        gm = near.stiffness - loading.free_surface_moment / loading.displacement
        is_level = abs(near.lever) < _NO_LEVER
        if is_level and (gm > 0 or self._balanced(replace(near, heel=_HEELS[0]), water).lever > 0):
            return near
        first = min(math.degrees(abs(near.lever) / gm), _LONGEST_LEAP) if gm > 0 else 0.0
        way = -1.0 if near.lever >= _NO_LEVER else 1.0
        for heel in (each for each in _HEELS if each >= first):
            far = self._balanced(self._turned(near, way * heel), water)
            if way * far.lever >= 0:
                return self._between(near, far, water)
            near = far
        raise Lost(f"she falls over: she has no equilibrium up to {_HEELS[-1]}° of heel")

    def upright(self, resting: Pose) -> Pose:
        """Afloat and upright, with the reactions of `resting` taken out as weights."""
        return self._balanced(self._turned(resting, 0.0), math.inf, resting.reactions)

    def _turned(self, pose: Pose, heel: float) -> Pose:
        """About the waterline amidships."""
        pivot = np.array([self.ship.lpp / 2, 0.0, pose.waterline(self.ship.lpp).draft_mid])
        up = plane_axes(math.radians(heel), pose.pitch)[0, 2]
        return replace(pose, heel=heel, level=float(up @ pivot))

    def _between(self, near: Pose, far: Pose, water: float) -> Pose:
        """The heel without a lever, by false position with Illinois' halving."""
        at_near, at_far = near.lever, far.lever
        for _ in range(_ROUNDS):
            if abs(far.lever) < _NO_LEVER or abs(far.heel - near.heel) < 1e-5:
                break
            heel = far.heel - at_far * (far.heel - near.heel) / (at_far - at_near)
            pose = self._balanced(self._turned(far, heel), water)
            near, at_near = (far, at_far) if pose.lever * at_far < 0 else (near, at_near / 2)
            far, at_far = pose, pose.lever
        return far

    def _balanced(self, guess: Pose, water: float, removed: Floats | None = None) -> Pose:
        """Newton's method on the waterplane's integrals. `removed` fixes the reactions."""
        loading, (length, _, depth) = self.flooding.loading, self._hull.high - self._hull.low
        if self._too_heavy and water == math.inf and removed is None:
            raise Lost("she sinks")
        density, pitch, level = loading.condition.water_density, guess.pitch, guess.level
        carried = (guess.reactions if removed is None else removed) / density
        reach, before = 1.0, np.zeros(2)
        for _ in range(_ROUNDS):
            axes = plane_axes(math.radians(guess.heel), pitch)
            cut, contacts = self._cut(axes, level), self.contacts @ axes[0].T
            moment = cut.moment[0] - loading.volume * (axes[0] @ loading.centre)
            excess = np.array([loading.volume - cut.volume[0], moment[0]])
            rows = np.column_stack([np.ones(len(contacts)), -contacts[:, 0]])
            stiffness = _stiffness(cut, moment[2] + carried @ contacts[:, 2], length)
            if water == math.inf:
                carried = carried * (removed is not None)
                step = np.linalg.solve(stiffness, excess - carried @ rows)
            else:
                gaps = water - level + contacts[:, 2]
                step, carried = self._supported(stiffness, excess, rows, gaps)
            # The level counts from the stern, so the step is measured amidships.
            move = np.array([(step[0] - step[1] * length / 2) * 3 / depth, step[1] / _PITCH_STEP])
            if (size := float(np.abs(move).max())) * depth < _TOLERANCE:
                _, across, up = (moment + carried @ contacts) / loading.volume
                loss = lever_loss(self.ship, loading, np.array([guess.heel]))[0]
                gm = math.cos(pitch) * (cut.transverse_inertia[0] / loading.volume + up)
                return Pose(guess.heel, pitch, level, carried * density, -across - loss, gm)
            if move @ before < 0 and size > reach / 2:
                reach /= 2
            rise, tilt = step * min(1.0, reach / size)
            level, pitch, before = level + rise, pitch + tilt, move
            if abs(pitch) > math.radians(STEEPEST_TRIM):
                raise Lost(f"she sinks by the {'stern' if pitch > 0 else 'head'}")
        raise NotAssessable("no position was found in which she rests")

    def _supported(
        self, stiffness: Floats, excess: Floats, rows: Floats, gaps: Floats
    ) -> tuple[Floats, Floats]:
        """The step and the reactions, in m³, at which no contact pulls or enters the ground."""
        trials = []
        for touching in self._touching:
            held, carried = rows[touching], np.zeros(len(rows))
            system = np.block([[stiffness, held.T], [held, np.zeros((len(held),) * 2)]])
            found = np.linalg.solve(system, np.r_[excess, gaps[touching]])
            step, carried[touching] = found[:2], found[2:]
            fault = max((rows @ step - gaps).max(), -carried.min() / stiffness[0, 0], 1e-9)
            trials.append((fault, step, np.maximum(carried, 0.0)))
        return min(trials, key=lambda trial: trial[0])[1:]

    def _cut(self, axes: Floats, level: float) -> Cut:
        if self._holed:
            return self._holed.cut(np.zeros(1, dtype=np.intp), axes, np.array([level]))
        return self._hull.cut(axes, np.array([level]))


def _stiffness(cut: Cut, of_heights: float, length: float) -> Floats:
    """Against sinkage and pitch. It is kept positive, so that a step always leads downhill."""
    area = max(float(cut.area[0]), 1e-3 * length)
    centre = float(cut.area_u[0]) / area if cut.area[0] >= area else length / 2
    own = max(float(cut.longitudinal_inertia[0]) + of_heights, 1e-3 * area * length**2)
    return np.array([[area, -area * centre], [-area * centre, own + area * centre**2]])
