"""The approved limits of shear and moment along the ship."""

from dataclasses import dataclass

import numpy as np

from loadcalc.model.constants import Floats
from loadcalc.model.errors import NotAssessable
from loadcalc.model.table import Table
from loadcalc.ship import Ship

# An envelope may taper to nothing at an end, where the load is nothing but rounding.
_LEAST_LIMIT = 1e-3


@dataclass(frozen=True)
class Envelope:
    """Linear between the rows of one state."""

    state: str
    rows: Table

    @property
    def span(self) -> tuple[float, float]:
        return float(self.rows["x_m"][0]), float(self.rows["x_m"][-1])

    def shear_percent(self, x: Floats, shear: Floats) -> Floats:
        return self._percent(x, shear, "sf_min_kn", "sf_max_kn")

    def moment_percent(self, x: Floats, moment: Floats) -> Floats:
        return self._percent(x, moment, "bm_min_knm", "bm_max_knm")

    def _percent(self, x: Floats, values: Floats, low: str, high: str) -> Floats:
        """Of the limit of the value's own sign; NaN where the envelope sets none."""
        negative, positive = (
            np.interp(x, self.rows["x_m"], np.abs(self.rows[column]), left=np.nan, right=np.nan)
            for column in (low, high)
        )
        least = _LEAST_LIMIT * max(-self.rows[low].min(), self.rows[high].max(), 1.0)
        limits = np.maximum(np.where(values < 0, negative, positive), least)
        return np.asarray(100 * np.abs(values) / limits)


def envelope(ship: Ship, state: str) -> Envelope:
    if (limits := ship.data.strength.limits) is None:
        raise NotAssessable("the ship has no strength limits; add limits to [strength]")
    if len(rows := limits.where("state", state)) < 2:
        raise NotAssessable(f"{limits.file} has no {state} limits; add rows for that state")
    return Envelope(state, rows)
