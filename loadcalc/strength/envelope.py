"""The limits of shear and moment along the ship."""

import functools

import numpy as np

from loadcalc.model.constants import Floats
from loadcalc.model.errors import NotAssessable
from loadcalc.model.frozen import frozen
from loadcalc.model.table import Table
from loadcalc.ship import Ship

MOMENT_COLUMNS = ("bm_min_knm", "bm_max_knm")
SHEAR_COLUMNS = ("sf_min_kn", "sf_max_kn")
# An envelope may taper to nothing at an end, where the load is nothing but rounding.
_LEAST_LIMIT = 1e-3
# Stations are rounded, which must not put the one at an envelope's end outside it.
_EDGE = 1e-8  # m


@frozen(eq=False)
class Envelope:
    """Linear between the rows of one state."""

    state: str
    rows: Table

    @property
    def span(self) -> tuple[float, float]:
        return float(self.rows["x_m"][0]), float(self.rows["x_m"][-1])

    def at(self, x: Floats, column: str) -> Floats:
        """NaN where the envelope sets no limit."""
        aft, fore = self.span
        inside = (aft - _EDGE <= x) & (x <= fore + _EDGE)
        return np.where(inside, np.interp(x, self.rows["x_m"], self.rows[column]), np.nan)

    def shear_limit(self, x: Floats, shear: Floats) -> Floats:
        return self._limit(x, shear, *SHEAR_COLUMNS)

    def moment_limit(self, x: Floats, moment: Floats) -> Floats:
        return self._limit(x, moment, *MOMENT_COLUMNS)

    def shear_percent(self, x: Floats, shear: Floats) -> Floats:
        return np.asarray(100 * shear / self.shear_limit(x, shear))

    def moment_percent(self, x: Floats, moment: Floats) -> Floats:
        return np.asarray(100 * moment / self.moment_limit(x, moment))

    def _limit(self, x: Floats, values: Floats, low: str, high: str) -> Floats:
        """The one of each value's own sign."""
        return np.where(values < 0, *_both_limits(self, np.asarray(x, float).tobytes(), low, high))


# Each flooded hold, and most edits, leave the stations as they were.
@functools.lru_cache(maxsize=32)
def _both_limits(limits: Envelope, stations: bytes, low: str, high: str) -> tuple[Floats, Floats]:
    x, rows = np.frombuffer(stations), limits.rows
    least = _LEAST_LIMIT * max(-rows[low].min(), rows[high].max(), 1.0)
    return np.minimum(limits.at(x, low), -least), np.maximum(limits.at(x, high), least)


@functools.lru_cache(maxsize=16)
def envelope(ship: Ship, state: str) -> Envelope:
    """The approved one."""
    if (limits := ship.data.strength.limits) is None:
        raise NotAssessable("the ship has no strength limits; add limits to [strength]")
    if len(rows := limits.where("state", state)) < 2:
        raise NotAssessable(f"{limits.file} has no {state} limits; add rows for that state")
    return Envelope(state, rows)


def approved_envelopes(ship: Ship, *states: str) -> list[Envelope]:
    """Those of these states that she has."""
    found = []
    for state in states:
        try:
            found.append(envelope(ship, state))
        except NotAssessable:
            continue
    return found
