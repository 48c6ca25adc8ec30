"""From a level read in a trimmed and listed ship to the volume in the tank."""

from dataclasses import replace

import numpy as np

from loadcalc.hull.compartment import Compartment
from loadcalc.hull.families import Family
from loadcalc.hull.interface import Waterline
from loadcalc.model.compartments import Tank
from loadcalc.model.late import Gauged
from loadcalc.model.table import Table

Position = tuple[float, float]


class SoundingConverter:
    """A tank's correction tables govern at its pipe; elsewhere, and without them, geometry does.

    A correction is added to the volume, or to the level that its own table goes by.
    """

    def __init__(self, tank: Tank, compartment: Compartment, ullage_reference: float) -> None:
        self._compartment, self._pipe = compartment, tank.pipe
        self.ullage_reference = ullage_reference
        self._tables = [
            Family(_with_upright(table, by), _level_column(table), by)
            for table, by in ((tank.trim_correction, "trim_m"), (tank.heel_correction, "heel_deg"))
            # A table for even keel or upright alone corrects nothing.
            if table is not None and table[by].any()
        ]

    def corrects(self, position: Position | None = None) -> bool:
        return bool(self._tables or position or self._pipe)

    def corrected_for(self, gauged: Gauged | None) -> tuple[bool, bool]:
        """Whether a level is corrected for trim, and for list."""
        if self._pipe or (gauged and (gauged.corrected or gauged.position)):
            return True, True
        tabulated = [family.by for family in self._tables]
        return "trim_m" in tabulated, "heel_deg" in tabulated

    def by_tables(self, position: Position | None = None) -> bool:
        return bool(self._tables) and position in (None, self._pipe)

    def volume(
        self, sounding: float, sea: Waterline | None, position: Position | None = None
    ) -> float:
        """Without `sea`, the level is taken as read upright and on even keel."""
        if sea is not None and self.by_tables(position):
            return self._from_tables(sounding, sea)
        return self._from_geometry(sounding, sea, position or self._pipe)

    def _from_geometry(self, sounding: float, sea: Waterline | None, at: Position | None) -> float:
        if sea is None or at is None:
            return self._compartment.volume_at(sounding)
        return self._compartment.volume_under(sounding, at, sea)

    def _from_tables(self, sounding: float, sea: Waterline) -> float:
        level, extra = sounding, 0.0
        for family in self._tables:
            if family.by == "trim_m":
                member, sea = sea.trim, replace(sea, trim=0.0)
            else:
                member, sea = sea.heel, replace(sea, heel=0.0)
            by_ullage = family.key == "ullage_m"
            entry = self.ullage_reference - sounding if by_ullage else sounding
            if "level_correction_m" in family.table:
                level += (-1 if by_ullage else 1) * family.at(member, entry, "level_correction_m")
            else:
                extra += family.at(member, entry, "volume_correction_m3")
        # What is left of the sea's slope is that for which the booklet has no table.
        volume = self._from_geometry(max(level, 0.0), sea, self._pipe) + extra
        return min(max(volume, 0.0), self._compartment.capacity)


def _level_column(table: Table) -> str:
    return "sounding_m" if "sounding_m" in table else "ullage_m"


def _with_upright(table: Table, by: str) -> Table:
    """Booklets leave out the column for even keel or upright, which is all zeros."""
    if (table[by] == 0).any():
        return table
    level = table[_level_column(table)]
    ends = [level.argmin(), level.argmax()]
    numbers = {
        name: np.r_[values, values[ends] if name == _level_column(table) else (0.0, 0.0)]
        for name, values in table.numbers.items()
    }
    return Table(table.file, numbers, np.r_[table.lines, table.lines[ends]])
