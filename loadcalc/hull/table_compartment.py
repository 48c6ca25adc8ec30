"""A tank or hold from its capacity table."""

from functools import cached_property

import numpy as np

from loadcalc.geometry.distribution import Distribution, trapezoid
from loadcalc.geometry.solid import Solid
from loadcalc.hull.compartment import Fill
from loadcalc.hull.interface import Waterline
from loadcalc.hull.shifting_moments import ShiftingMoments
from loadcalc.hull.table_layers import TableLayers, fitted_shape, lowest_centres
from loadcalc.hull.table_parts import part_contents, spread_by_parts
from loadcalc.model.arrays import median
from loadcalc.model.compartments import Space, Tank
from loadcalc.model.constants import Floats
from loadcalc.model.errors import InputError
from loadcalc.model.table import Table, require_within

_CENTRES = ("lcg_m", "tcg_m", "vcg_m")


class TableCompartment:
    solid = None

    def __init__(self, space: Space, ullage_reference: float | None = None) -> None:
        assert space.table is not None and space.x_aft is not None and space.x_fwd is not None
        table = _by_sounding(space.table, ullage_reference)
        self.file, self._soundings, self._volumes = (
            table.file,
            table["sounding_m"],
            table["volume_m3"],
        )
        table.require(self._volumes >= 0, "volume_m3 is negative; correct it")
        rising = np.diff(self._volumes, prepend=0) >= 0
        table.require(
            rising, "volume_m3 falls as the level rises; correct this row or the one before"
        )
        if len(table) < 2 or self._volumes[-1] <= 0:
            raise InputError("has no volume; give rows from empty to full", file=table.file)
        self.ends = space.x_aft, space.x_fwd
        self.capacity, self.height = float(self._volumes[-1]), float(self._soundings[-1])
        self.least_volume = float(self._volumes[0])
        self.ullage_reference = None
        if "ullage_m" in table:
            self.ullage_reference = median(self._soundings + table["ullage_m"])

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
        self._length, self._parts = space.x_fwd - space.x_aft, space.part
        self._layers = TableLayers.of(
            self._soundings, self._volumes, self._columns[3], self._length
        )
        self.printed_max_inertia = float(self._columns[3].max())
        self.max_inertia = float(np.max([self._layers.lower, self._layers.upper]))
        # Contents lie, on the mean, halfway up the first wet row; one centre tells it less well.
        row = wet if "vcg_m" in table else -1
        self.floor = float(self._columns[2, row] - self._soundings[row] / 2)
        if "vcg_m" in table:
            self._columns[2, :wet] = self.floor + self._soundings[:wet] / 2
        self._lowest = lowest_centres(self._soundings, self._volumes, self._columns[2])
        if "vcg_m" not in table:
            # One centre stands for all fills, so it must be high enough for each.
            self._lowest = lowest_centres(self._soundings, self._volumes, 0 * self._volumes)

        self.shifting_moments, self.estimates_shift = None, False
        if isinstance(space, Tank):
            self.estimates_shift = space.estimate_shift
            if (moments := space.shifting_moments) is not None:
                self._ullage_zero = ullage_reference or self.ullage_reference or self.height
                self.shifting_moments = ShiftingMoments(moments, self._volumes_of, self.capacity)

    @cached_property
    def fitted_shape(self) -> Solid:
        """An estimate, good only for how the liquid runs athwartships."""
        tcgs = self._columns[1]
        return fitted_shape(self._soundings, self._volumes, tcgs, self._layers, self._length)

    def fill(self, volume: float) -> Fill:
        sounding = float(np.interp(volume, self._volumes, self._soundings)) if volume else 0.0
        x, y, z = (float(np.interp(sounding, self._soundings, c)) for c in self._columns[:3])
        layer, layers = self._layer(volume), self._layers
        ends = layers.lower[layer], layers.upper[layer]
        inertia = float(np.interp(sounding, self._soundings[layer : layer + 2], ends))
        return Fill(volume, sounding, (x, y, z), inertia if 0 < volume < self.capacity else 0.0)

    def surface(self, volume: float) -> float:
        """The area of the liquid's surface, in m²."""
        return float(self._layers.areas[self._layer(volume)])

    def printed_inertia(self, volume: float) -> float:
        return float(np.interp(volume, self._volumes, self._columns[3]))

    def inertia_is_impossible(self, volume: float) -> bool:
        return bool(self._layers.impossible[self._layer(volume)])

    def rows_around(self, volume: float) -> list[tuple[list[float], float]]:
        """The centre of each row that this fill rests on, and the lowest that it could be."""
        layer = self._layer(volume)
        rows = [layer, layer + 1] if volume < self.capacity else [len(self._volumes) - 1]
        return [(self._columns[:3, row].tolist(), float(self._lowest[row])) for row in rows]

    def volume_at(self, sounding: float) -> float:
        if self._volumes[0] > 0 and sounding > 0:
            require_within(sounding, self._soundings[0], np.inf, "sounding_m", self.file)
        if sounding <= 0 < self._soundings[0]:
            return 0.0
        return float(np.interp(sounding, self._soundings, self._volumes))

    def volume_under(self, sounding: float, pipe: tuple[float, float], sea: Waterline) -> float:
        """Carries the level to the contents' centre: exact while the surface meets only walls."""
        x, y, _ = self.fill(self.volume_at(max(sounding, self.height / 100))).centre
        return self.volume_at(max(0.0, sounding + sea.draft_at(x, y) - sea.draft_at(*pipe)))

    def spread(self, fill: Fill, mass: float) -> Distribution:
        if self._parts:
            contents = part_contents(self._parts, fill.sounding, fill.volume / self.capacity)
            if contents[0].sum() > 0:
                return spread_by_parts(self._parts, contents, mass, fill.centre[0])
        return trapezoid(mass, fill.centre[0], *self.ends)

    def _layer(self, volume: float) -> int:
        below = int(self._volumes.searchsorted(volume)) - 1
        return min(max(below, 0), len(self._volumes) - 2)

    def _volumes_of(self, table: Table) -> Floats:
        """The volumes of another table's rows, by whichever measure of the fill it has."""
        if "volume_m3" in table:
            return table["volume_m3"]
        if "fill_percent" in table:
            return table["fill_percent"] * self.capacity / 100
        by_ullage = "ullage_m" in table
        levels = self._ullage_zero - table["ullage_m"] if by_ullage else table["sounding_m"]
        return np.asarray(np.interp(levels, self._soundings, self._volumes))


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
