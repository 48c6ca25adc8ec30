"""A hull from the booklet's tables."""

from dataclasses import replace

import numpy as np

from loadcalc.geometry.distribution import Distribution
from loadcalc.hull.bonjean import Bonjean
from loadcalc.hull.cross_curves import CrossCurves
from loadcalc.hull.families import Family
from loadcalc.hull.hydrostatic_table import HydrostaticTable
from loadcalc.hull.immersion_angles import Named, against_points, at_any_place, at_trim, is_trimmed
from loadcalc.hull.interface import HEELS, Hydrostatics, Immersion, ImmersionAngle, Side, Waterline
from loadcalc.model.constants import Floats, Vector
from loadcalc.model.errors import NotAssessable
from loadcalc.model.frozen import frozen
from loadcalc.model.ship import ShipData
from loadcalc.model.table import Table
from loadcalc.model.words import trim_words

# A booklet may take its deck angle at a trunk or coaming, this far beyond the moulded depth's.
_DECK_ERROR = 8.0  # °


class TableHull:
    solid = working = None

    def __init__(self, ship: ShipData) -> None:
        data, lpp, self.breadth = ship.hull, ship.particulars.lpp, ship.particulars.breadth
        assert data.hydrostatics is not None
        self.density = data.density
        self.table = HydrostaticTable(data.hydrostatics, lpp, data.density)
        self.cross_curves = None if data.cross_curves is None else CrossCurves(data.cross_curves)
        self.bonjean = None if data.bonjean is None else Bonjean(data.bonjean)
        self.flooding_angles = _angles(data.flooding_angles)
        self.deck_angles = _angles(data.deck_angles)
        self.openings: list[Named] = [(o.name, (o.x, o.y, o.z)) for o in ship.unprotected_openings]
        self.deck_edge: list[Named] = [(None, point) for point in data.deck_edge]
        self.deck_amidships: Named = (None, (lpp / 2, self.breadth / 2, ship.particulars.depth))
        self.has_openings = bool(self.openings) or self.flooding_angles is not None
        level_curves = self.cross_curves is not None and self.cross_curves.trims == [0.0]
        self.even_keel_only = self.table.even_keel_only or level_curves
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

    def first_lever(self, upright: Hydrostatics) -> tuple[float, float] | None:
        """The least heel of the cross curves, and KN there."""
        if (curves := self.cross_curves) is None:
            return None
        entry = self.entry(upright, curves.key, curves.trims)
        return curves.first_lever(upright.waterline.trim, entry)

    def impossible_step(self, upright: Hydrostatics) -> tuple[float, float] | None:
        """Two heels of the cross curves whose KN cannot both be true. KB is taken low."""
        if (curves := self.cross_curves) is None:
            return None
        entry = self.entry(upright, curves.key, curves.trims)
        return curves.impossible_step(
            upright.waterline.trim, entry, 0.4 * upright.waterline.draft_mid
        )

    def entry(self, upright: Hydrostatics, key: str, trims: list[float]) -> float:
        """The draught or displacement with which to enter a table that has these trims."""
        displacement = upright.volume * self.density
        if key == "displacement_t":
            return displacement
        if trims == [0.0]:
            return self.table.draft_for(displacement, 0.0)
        return upright.waterline.draft_mid

    def _sections(self) -> Bonjean:
        if self.bonjean is None:
            raise NotAssessable("the ship has no Bonjean curves; add bonjean to [hull]")
        return self.bonjean


def _angles(table: Table | None) -> Family | None:
    if table is None:
        return None
    return Family(table, "draft_m" if "draft_m" in table else "displacement_t")


@frozen
class TableFlotation:
    hull: TableHull
    upright: Hydrostatics
    gravity: Vector

    @property
    def notes(self) -> tuple[str, ...]:
        waterline = self.upright.waterline
        if self.hull.even_keel_only and is_trimmed(waterline):
            return (f"She is {trim_words(waterline.trim)}, but her tables are for even keel.",)
        return ()

    def levers(self, heels: Floats) -> Floats:
        if (curves := self.hull.cross_curves) is None:
            raise NotAssessable("the ship has no cross curves; add cross_curves to [hull]")
        trim = self.upright.waterline.trim
        entry = self.hull.entry(self.upright, curves.key, curves.trims)
        kn = curves.kn(trim, entry, self.upright.kmt, heels)
        angles = np.radians(heels)
        return np.asarray(kn - self.gravity[2] * np.sin(angles) + self.gravity[1] * np.cos(angles))

    def curve(self) -> tuple[Floats, Floats]:
        levers = self.levers(HEELS)
        known = ~np.isnan(levers)
        return HEELS[known], levers[known]

    def waterline(self, heel: float) -> Waterline:
        return replace(self.upright.waterline, heel=heel)

    def flooding(self, side: Side) -> ImmersionAngle | None:
        if self.hull.flooding_angles is not None:
            return self._immersion_angle(
                self.hull.flooding_angles, self.hull.openings, self.hull.breadth / 4
            )
        if self.hull.has_openings:
            raise NotAssessable(
                "the downflooding angle is not known from her tables; add flooding_angles to [hull]"
            )
        return None

    def deck_immersion(self, side: Side) -> ImmersionAngle | None:
        if self.hull.deck_angles is None:
            raise NotAssessable(
                "the angle of deck edge immersion is not known; add deck_angles to [hull]"
            )
        hull, angles, waterline = self.hull, self.hull.deck_angles, self.upright.waterline
        immersion_angle, deck = (
            self._immersion_angle(angles, hull.deck_edge, hull.breadth / 2),
            [hull.deck_amidships],
        )
        return against_points(
            immersion_angle, deck, waterline, hull.breadth, angles.table.file, _DECK_ERROR
        )

    def _immersion_angle(
        self, angles: Family, points: list[Named], offset: float
    ) -> ImmersionAngle:
        """`offset` is how far from the centreline a point is taken to be where none is listed."""
        immersion_angle, waterline, file = (
            self._tabulated(angles),
            self.upright.waterline,
            angles.table.file,
        )
        if not points:
            return (
                at_any_place(immersion_angle, waterline, offset, file)
                if angles.holds_for_all
                else immersion_angle
            )
        if angles.holds_for_all:
            immersion_angle = at_trim(
                immersion_angle, points, waterline, waterline.draft_at(self._pivot)
            )
        return against_points(immersion_angle, points, waterline, self.hull.breadth, file)

    @property
    def _pivot(self) -> float:
        """Where her draught is the same as on even keel."""
        return self.upright.waterline.lpp / 2 if self.upright.lcf is None else self.upright.lcf

    def _tabulated(self, angles: Family) -> ImmersionAngle:
        trim = self.upright.waterline.trim
        entry = self.hull.entry(self.upright, angles.key, angles.members)
        angle, name = angles.at(trim, entry, "angle_deg"), None
        if "opening" in angles.table:
            rows, _ = max(angles.around(trim), key=lambda pair: pair[1])
            name = str(rows.texts["opening"][np.abs(rows[angles.key] - entry).argmin()])
        return ImmersionAngle(angle, name)
