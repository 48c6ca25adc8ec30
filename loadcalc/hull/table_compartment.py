"""A tank or hold from its capacity table."""

import numpy as np

from loadcalc.geometry.distribution import Distribution, trapezoid
from loadcalc.hull.compartment import Fill
from loadcalc.hull.interface import Waterline
from loadcalc.model.compartments import Space
from loadcalc.model.constants import Floats
from loadcalc.model.errors import InputError
from loadcalc.model.table import Table, require_within

_CENTRES = ("lcg_m", "tcg_m", "vcg_m")


class TableCompartment:
    solid = None

    def __init__(self, space: Space, ullage_reference: float | None = None) -> None:
        assert space.table is not None and space.x_aft is not None and space.x_fwd is not None
        table = _by_sounding(space.table, ullage_reference)
        self._file, self._soundings, self._volumes = (
            table.file,
            table["sounding_m"],
            table["volume_m3"],
        )
        table.require(self._volumes >= 0, "volume_m3 is negative; correct it")
        rising = np.diff(self._volumes, prepend=0) >= 0
        table.require(rising, "volume_m3 falls as the level rises; correct this row or the last")
        if len(table) < 2 or self._volumes[-1] <= 0:
            raise InputError("holds no volume; give rows from empty to full", file=table.file)
        self.ends = space.x_aft, space.x_fwd
        self.capacity, self.height = float(self._volumes[-1]), float(self._soundings[-1])
        self.ullage_reference = None
        if "ullage_m" in table:
            self.ullage_reference = float(np.median(self._soundings + table["ullage_m"]))

        # Booklets print zeros for the centre of an empty tank and the inertia of a full one.
        wet = int(np.argmax(self._volumes > 0))
        stand_ins = (*(space.centre or (None, None, None)), space.inertia)
        self._columns = np.array(
            [
                _column(table, name, stand_in)
                for name, stand_in in zip((*_CENTRES, "it_m4"), stand_ins, strict=True)
            ]
        )
        table.require(self._columns[3] >= 0, "it_m4 is negative; correct it")
        self._columns[:, :wet] = self._columns[:, wet, None]
        self._columns[3, -1] = self._columns[3, -1] or self._columns[3, -2]
        self.max_inertia = float(self._columns[3].max())
        # Contents lie, on the mean, halfway up the first wet row; one centre tells it less well.
        row = wet if "vcg_m" in table else -1
        self.floor = float(self._columns[2, row] - self._soundings[row] / 2)
        if "vcg_m" in table:
            self._columns[2, :wet] = self.floor + self._soundings[:wet] / 2

    def fill(self, volume: float) -> Fill:
        sounding = float(np.interp(volume, self._volumes, self._soundings)) if volume else 0.0
        x, y, z, inertia = (float(np.interp(sounding, self._soundings, c)) for c in self._columns)
        return Fill(volume, sounding, (x, y, z), inertia if 0 < volume < self.capacity else 0.0)

    def volume_at(self, sounding: float) -> float:
        if self._volumes[0] > 0 and sounding > 0:
            require_within(sounding, self._soundings[0], np.inf, "sounding_m", self._file)
        if sounding <= 0 < self._soundings[0]:
            return 0.0
        return float(np.interp(sounding, self._soundings, self._volumes))

    def volume_under(self, sounding: float, pipe: tuple[float, float], sea: Waterline) -> float:
        """Carries the level to the contents' centre: exact while the surface meets only walls."""
        x, y, _ = self.fill(self.volume_at(max(sounding, self.height / 100))).centre
        return self.volume_at(max(0.0, sounding + sea.draft_at(x, y) - sea.draft_at(*pipe)))

    def spread(self, fill: Fill, mass: float) -> Distribution:
        return trapezoid(mass, fill.centre[0], *self.ends)


def _by_sounding(table: Table, ullage_reference: float | None) -> Table:
    if "sounding_m" not in table:
        if "ullage_m" not in table:
            raise InputError("has no level; add a column sounding_m or ullage_m", file=table.file)
        soundings = (ullage_reference or table["ullage_m"].max()) - table["ullage_m"]
        table = Table(table.file, {**table.numbers, "sounding_m": soundings}, table.lines)
    return table.keyed_by("sounding_m")


def _column(table: Table, name: str, stand_in: float | None) -> Floats:
    if name in table:
        return table[name]
    if stand_in is None:
        key = "centre = [x, y, z]" if name in _CENTRES else "inertia"
        problem = f"has no column {name}; add it, or give {key} in ship.toml"
        raise InputError(problem, file=table.file)
    return np.full(len(table), stand_in)
