"""Buoyancy along the ship from Bonjean curves."""

import numpy as np

from loadcalc.geometry.distribution import Distribution
from loadcalc.hull.interface import Immersion, Waterline
from loadcalc.model.constants import Floats
from loadcalc.model.errors import InputError, NotAssessable
from loadcalc.model.table import Table

_STEP = 0.01  # m of draught, for the sections' breadth


class Bonjean:
    """Sectional areas, linear between stations and between draughts."""

    def __init__(self, table: Table) -> None:
        table.require(table["area_m2"] >= 0, "area_m2 is negative; correct it")
        sections = [(x, rows.keyed_by("draft_m")) for x, rows in table.groups("x_m")]
        if len(sections) < 2:
            raise InputError("has only one station; give them all", file=table.file)
        self._file = table.file
        self.stations = np.array([x for x, _ in sections])
        self._tops = np.array([rows["draft_m"][-1] for _, rows in sections])
        curves = [_from_the_keel(rows) for _, rows in sections]
        self._bottoms = np.array([drafts[0] for drafts, _ in curves])
        # Laid end to end, all sections are read in one interpolation.
        self._shifts = np.arange(len(sections)) * (self._tops.max() - self._bottoms.min() + 1)
        self._drafts = np.concatenate([c[0] + s for c, s in zip(curves, self._shifts, strict=True)])
        self._areas = np.concatenate([areas for _, areas in curves])

    def areas(self, drafts: Floats) -> Floats:
        """At each station. Above its last row a section adds nothing; `buoyancy` refuses that."""
        within = np.clip(drafts, self._bottoms, self._tops)
        return np.asarray(np.interp(within + self._shifts, self._drafts, self._areas))

    def immersion(self, waterline: Waterline) -> Immersion:
        drafts = waterline.draft_at(self.stations)
        breadths = (self.areas(drafts + _STEP) - self.areas(drafts - _STEP)) / (2 * _STEP)
        volume, moment = self._along(self.areas(drafts)).totals()
        area, area_x = self._along(breadths).totals()
        return Immersion(
            volume, moment, area, area_x, self._along(breadths * self.stations).totals()[1]
        )

    def buoyancy(self, waterline: Waterline, density: float) -> Distribution:
        drafts = waterline.draft_at(self.stations)
        if (over := drafts > self._tops + 1e-6).any():
            station = over.argmax()
            raise NotAssessable(
                f"a local draught of {drafts[station]:.2f} m is outside the table {self._file}, "
                f"which ends at {self._tops[station]:g} m there"
            )
        return self._along(self.areas(drafts) * density)

    def _along(self, values: Floats) -> Distribution:
        x = self.stations
        return Distribution(ramps=np.column_stack([x[:-1], x[1:], values[:-1], values[1:]]))


def _from_the_keel(section: Table) -> tuple[Floats, Floats]:
    drafts, areas = section["draft_m"], section["area_m2"]
    if areas[0] > 0:
        return np.r_[min(0.0, drafts[0] - _STEP), drafts], np.r_[0.0, areas]
    return drafts, areas
