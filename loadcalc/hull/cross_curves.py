"""KN from a booklet's cross curves."""

import numpy as np

from loadcalc.geometry.splines import hermite, spline_slopes
from loadcalc.hull.families import neighbours
from loadcalc.model.constants import Floats
from loadcalc.model.errors import InputError, NotAssessable
from loadcalc.model.table import Table

# A wider gap between tabulated heels would leave the curve's shape to the spline.
_WIDEST_STEP = 20.0
_ROUNDING = 0.02  # m
_LAST_COMPARED = np.radians(71)


class CrossCurves:
    """Each heel is its own curve over draught or displacement, as read off a graph."""

    def __init__(self, table: Table) -> None:
        table.require(table["heel_deg"] >= 0, "heel_deg is negative; give one side only")
        self.key = "draft_m" if "draft_m" in table else "displacement_t"
        self._file = table.file
        trims = list(table.groups("trim_m"))
        self.trims = [trim for trim, _ in trims]
        self._curves = [
            [(heel, rows.keyed_by(self.key)) for heel, rows in of_trim.groups("heel_deg") if heel]
            for _, of_trim in trims
        ]
        for curves in self._curves:
            heels = [0, *(heel for heel, _ in curves)]
            if len(heels) < 3 or np.diff(heels).max() > _WIDEST_STEP:
                problem = f"has too few heels; give one at least every {_WIDEST_STEP:g}°"
                raise InputError(problem, file=table.file)

    def kn(self, trim: float, value: float, km: float, heels: Floats) -> Floats:
        """At these heels in degrees, to either side; NaN beyond the table's last."""
        size = np.radians(np.abs(heels))
        kn = km * np.sin(size)
        for index, share in self._shares(trim):
            knots, levers = self._tabulated(index, value)
            # What the form adds to the metacentre's lever starts flat, so the slope upright is GM.
            form = levers - km * np.sin(knots)
            smooth = hermite(knots, form, spline_slopes(knots, form, 0.0), size)
            kn = kn + share * np.where(size <= knots[-1] + 1e-9, smooth, np.nan)
        return np.asarray(np.sign(heels) * kn)

    def first_lever(self, trim: float, value: float) -> tuple[float, float] | None:
        """The least tabulated heel in degrees, and KN there. None if the trims differ in it."""
        shares = self._shares(trim)
        firsts = [(self._curves[index][0], share) for index, share in shares]
        if len({heel for (heel, _), _ in firsts}) > 1:
            return None
        kn = sum(share * rows.at(self.key, value, "kn_m") for (_, rows), share in firsts)
        return firsts[0][0][0], kn

    def impossible_step(self, trim: float, value: float, kb: float) -> tuple[float, float] | None:
        """Two neighbouring heels in degrees, whose KN cannot both be true.

        As she heels, B moves outwards and upwards. So KN/cos φ gains at least KB·tan φ.
        """
        for index, _ in self._shares(trim):
            heels, levers = self._tabulated(index, value)
            heels, levers = heels[heels < _LAST_COMPARED], levers[heels < _LAST_COMPARED]
            gains = np.diff(levers / np.cos(heels) - kb * np.tan(heels))
            if (short := gains * np.cos(heels[1:]) < -_ROUNDING).any():
                start, end = np.degrees(heels[short.argmax() :][:2]).round(6).tolist()
                return start, end
        return None

    def _shares(self, trim: float) -> list[tuple[int, float]]:
        if self.trims == [0.0]:
            return [(0, 1.0)]
        return neighbours(self.trims, trim, "trim_m", self._file)

    def _tabulated(self, index: int, value: float) -> tuple[Floats, Floats]:
        heels, levers = [0.0], [0.0]
        for heel, rows in self._curves[index]:
            try:
                levers.append(rows.at(self.key, value, "kn_m"))
            except NotAssessable:
                if len(heels) < 3:
                    raise
                break
            heels.append(heel)
        return np.radians(heels), np.array(levers)
