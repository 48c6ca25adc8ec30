"""A hull from the booklet's tables."""

from dataclasses import dataclass, replace

import numpy as np

from loadcalc.geometry.distribution import Distribution
from loadcalc.hull.bonjean import Bonjean
from loadcalc.hull.cross_curves import CrossCurves
from loadcalc.hull.families import Family
from loadcalc.hull.hydrostatic_table import HydrostaticTable
from loadcalc.hull.interface import HEELS, Dip, Hydrostatics, Immersion, Side, Waterline
from loadcalc.model.constants import Floats, Vector
from loadcalc.model.errors import NotAssessable
from loadcalc.model.ship import HullData
from loadcalc.model.table import Table
from loadcalc.model.words import trim_words

# Beyond this share of the length, the use of even-keel tables is noted (IS Code B 3.6.1).
_NOTED_TRIM = 0.005


class TableHull:
    solid = None

    def __init__(self, data: HullData, lpp: float, lists_openings: bool) -> None:
        assert data.hydrostatics is not None
        self.density = data.density
        self.table = HydrostaticTable(data.hydrostatics, lpp, data.density)
        self.cross_curves = None if data.cross_curves is None else CrossCurves(data.cross_curves)
        self.bonjean = None if data.bonjean is None else Bonjean(data.bonjean)
        self.flooding_angles = _angles(data.flooding_angles)
        self.deck_angles = _angles(data.deck_angles)
        self.has_openings = lists_openings or self.flooding_angles is not None
        stations = self.bonjean.stations if self.bonjean else (0.0, lpp)
        self.ends = float(stations[0]), float(stations[-1])

    def hydrostatics(self, draft_mid: float, trim: float = 0.0) -> Hydrostatics:
        return self.table.at(draft_mid, trim)

    def waterline_length(self, waterline: Waterline) -> float | None:
        return self.table.value(waterline.draft_mid, waterline.trim, "lwl_m")

    def carrying(self, volume: float, gravity: Vector) -> "TableFlotation":
        return TableFlotation(self, self.table.balanced(volume, gravity), gravity)

    def levers(self, volume: float, gravity: Vector, heels: Floats) -> Floats:
        levers = self.carrying(volume, gravity).levers(heels)
        if np.isnan(levers).any():
            beyond = heels[np.isnan(levers)][0]
            raise NotAssessable(f"{beyond:g}° of heel is outside the cross curves")
        return levers

    def immersion(self, waterline: Waterline) -> Immersion:
        return self._sections().immersion(waterline)

    def buoyancy(self, waterline: Waterline, density: float) -> Distribution:
        return self._sections().buoyancy(waterline, density)

    def _sections(self) -> Bonjean:
        if self.bonjean is None:
            raise NotAssessable("the ship has no Bonjean curves; add bonjean to [hull]")
        return self.bonjean


def _angles(table: Table | None) -> Family | None:
    if table is None:
        return None
    return Family(table, "draft_m" if "draft_m" in table else "displacement_t")


@dataclass(frozen=True)
class TableFlotation:
    hull: TableHull
    upright: Hydrostatics
    gravity: Vector

    @property
    def notes(self) -> tuple[str, ...]:
        waterline, curves = self.upright.waterline, self.hull.cross_curves
        level_only = self.hull.table.even_keel_only or (curves and curves.trims == [0.0])
        if level_only and abs(waterline.trim) > _NOTED_TRIM * waterline.lpp:
            return (f"She is {trim_words(waterline.trim)}, but her tables are for even keel.",)
        return ()

    def levers(self, heels: Floats) -> Floats:
        if (curves := self.hull.cross_curves) is None:
            raise NotAssessable("the ship has no cross curves; add cross_curves to [hull]")
        trim = self.upright.waterline.trim
        kn = curves.kn(trim, self._entry(curves.key, curves.trims), self.upright.kmt, heels)
        angles = np.radians(heels)
        return np.asarray(kn - self.gravity[2] * np.sin(angles) + self.gravity[1] * np.cos(angles))

    def curve(self) -> tuple[Floats, Floats]:
        levers = self.levers(HEELS)
        known = ~np.isnan(levers)
        return HEELS[known], levers[known]

    def waterline(self, heel: float) -> Waterline:
        return replace(self.upright.waterline, heel=heel)

    def flooding(self, side: Side) -> Dip | None:
        if self.hull.flooding_angles is not None:
            return self._dip(self.hull.flooding_angles)
        if self.hull.has_openings:
            raise NotAssessable(
                "tables cannot tell when an opening dips; add flooding_angles to [hull]"
            )
        return None

    def deck_immersion(self, side: Side) -> Dip | None:
        if self.hull.deck_angles is None:
            raise NotAssessable("the deck angle is not known; add deck_angles to [hull]")
        return self._dip(self.hull.deck_angles)

    def _dip(self, angles: Family) -> Dip:
        trim, entry = self.upright.waterline.trim, self._entry(angles.key, angles.members)
        angle, name = angles.at(trim, entry, "angle_deg"), None
        if "opening" in angles.table:
            rows, _ = max(angles.around(trim), key=lambda pair: pair[1])
            name = str(rows.texts["opening"][np.abs(rows[angles.key] - entry).argmin()])
        return Dip(angle, name)

    def _entry(self, key: str, trims: list[float]) -> float:
        """The draught or displacement with which to enter a table that has these trims."""
        displacement = self.upright.volume * self.hull.density
        if key == "displacement_t":
            return displacement
        if trims == [0.0]:
            return self.hull.table.draft_for(displacement, 0.0)
        return self.upright.waterline.draft_mid
