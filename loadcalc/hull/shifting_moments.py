"""A booklet's moments of a liquid's transfer, by fill and heel (IS Code B 3.1.9)."""

from collections.abc import Callable

import numpy as np

from loadcalc.model.constants import Floats
from loadcalc.model.errors import NotAssessable
from loadcalc.model.table import Table

# As shares of the capacity. The moment bulges between fills, so a long straight line is too low.
_WIDEST_GAP, _ROUNDING = 0.26, 0.002


class ShiftingMoments:
    """Heels count to starboard. A table with one side only holds for both."""

    def __init__(self, table: Table, volume_of: Callable[[Table], Floats], capacity: float) -> None:
        self.file, self._capacity = table.file, capacity
        table.require(np.abs(table["heel_deg"]) <= 90, "heel_deg is over 90; correct it")
        numbers = {
            "heel_deg": table["heel_deg"],
            "volume_m3": volume_of(table),
            "moment_m4": np.abs(table["moment_m4"]),
        }
        table = Table(table.file, numbers, table.lines)
        slack = (table["volume_m3"] > 0) & (table["volume_m3"] < capacity * (1 - _ROUNDING))
        table = table.rows(slack & (table["heel_deg"] != 0))
        groups = table.groups("heel_deg") if len(table) else ()
        self._curves = {heel: rows.keyed_by("volume_m3") for heel, rows in groups}

    def at(self, volume: float) -> tuple[Floats, Floats]:
        """Rising heels to both sides in degrees, and the size of the moment at each in m⁴."""
        if not self._curves:
            raise NotAssessable(f"{self.file} has no row for a slack tank at a heel")
        moments = {heel: self._moment(rows, volume) for heel, rows in self._curves.items()}
        if min(moments) > 0 or max(moments) < 0:
            moments |= {-heel: moment for heel, moment in moments.items()}
        heels, values = np.array(sorted(moments.items())).T
        return heels, values

    def _moment(self, rows: Table, volume: float) -> float:
        volumes = rows["volume_m3"]
        if np.abs(volumes - volume).min() > _ROUNDING * self._capacity:
            above = int(np.searchsorted(volumes, volume))
            inside = 0 < above < len(volumes)
            if not inside or volumes[above] - volumes[above - 1] > _WIDEST_GAP * self._capacity:
                percent = 100 * volume / self._capacity
                raise NotAssessable(f"{self.file} has no rows just above and below {percent:.1f} %")
        return float(np.interp(volume, volumes, rows["moment_m4"]))
