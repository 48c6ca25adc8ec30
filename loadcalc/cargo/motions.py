"""The rule's motions of a bulk carrier, and what they do to a coil (CSR-B Ch 4 Sec 2)."""

import math

from loadcalc.model.constants import GRAVITY, Vector
from loadcalc.model.frozen import frozen

# For a ship loaded with coils, as shares of her breadth (table 1).
COIL_GYRATION, COIL_GM = 0.42, 0.24


def acceleration_parameter(length: float, block: float) -> float:
    """a0, in parts of g."""
    return (1.58 - 0.47 * block) * (2.4 / math.sqrt(length) + 34 / length - 600 / length**2)


def pitch_angle(length: float, block: float, speed: float) -> float:
    """In degrees, from the speed in knots."""
    return float(960 / length * (speed / block) ** 0.25)


def pitch_period(length: float, draft_share: float) -> float:
    """In s; `draft_share` is her draught over the scantling draught."""
    return math.sqrt(2 * math.pi * 0.6 * (1 + draft_share) * length / GRAVITY)


def roll_period(gyration: float, gm: float) -> float:
    return 2.3 * gyration / math.sqrt(gm)


def roll_angle(period: float, breadth: float, bilge_keels: bool) -> float:
    """In degrees."""
    return 9000 * (1.25 - 0.025 * period) * (1.0 if bilge_keels else 1.2) / (breadth + 75) / math.pi


@frozen
class Motions:
    """Angles are in radians. A point's x counts from the aft end of the rule length."""

    length: float
    draft_share: float
    roll_axis: float
    a0: float
    pitch: float
    roll: float
    roll_period: float

    def on_inner_bottom(self, point: Vector) -> float:
        """g·cos(Czp·Φ)·cos(Czr·θ) + az in m/s², in the worst load case (Ch 6 Sec 1 2.7.2)."""
        x, y, _ = point
        arm = max(abs(x - 0.45 * self.length), 0.2 * self.length)
        pitching = _swing(self.pitch, pitch_period(self.length, self.draft_share)) * arm
        rolling, heaving = _swing(self.roll, self.roll_period) * abs(y), self.a0 * GRAVITY
        # Czh, Czr and Czp of the cases F, H, R and P (Ch 4 Sec 4 table 3).
        cases = (
            (0, 0, 0),
            (0.6 * self.draft_share, 0, 1),
            (math.sqrt(self.length) / 40, 1, 0),
            (1, 0.3, 0),
        )
        return max(
            GRAVITY * math.cos(czp * self.pitch) * math.cos(czr * self.roll)
            + (czh * heaving + czr * rolling + czp * pitching)
            for czh, czr, czp in cases
        )

    def on_hopper(self, point: Vector, slope: float) -> float:
        """a_hopper in m/s², in the worst load case (Ch 6 Sec 1 2.7.3)."""
        y, height = abs(point[1]), abs(point[2] - self.roll_axis)
        tangential = _swing(self.roll, self.roll_period) * math.hypot(y, height)
        swaying = 0.3 * self.a0 * GRAVITY
        # Cyr = Cyg, and Cys. Pitch only lessens the load of the case F.
        cases = ((0, 0), (1, 0), (-1, 0), (0.3, 1), (-0.3, -1))
        return max(
            -cyr * tangential * math.sin(math.atan2(y, height) - slope)
            + GRAVITY * math.cos(slope - cyr * self.roll)
            + cys * swaying * math.sin(slope)
            for cyr, cys in cases
        )


def _swing(amplitude: float, period: float) -> float:
    """The angular acceleration at the end of a swing."""
    return amplitude * (2 * math.pi / period) ** 2
