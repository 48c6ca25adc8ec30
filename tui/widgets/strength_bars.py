"""Shear and bending at each read-out point, as bars in % of the limit, over her bulkheads."""

import math
from itertools import pairwise

from rich.style import Style
from rich.text import Text

from loadcalc.ship import Ship
from loadcalc.strength.result import GirderLoads, Peak
from tui.widgets.blocks import LatePicture, is_plain
from tui.widgets.raster import Raster
from tui.widgets.tanks.spaces import label_of, places

_AXIS = 5  # columns
_EIGHTHS = " ▁▂▃▄▅▆▇█"


class StrengthBars(LatePicture):
    DEFAULT_CSS = "StrengthBars { padding: 0 1; }"

    def __init__(self, ship: Ship) -> None:
        super().__init__()
        self._ship = ship
        self._shown: tuple[str, GirderLoads] | None = None

    def show(self, state: str, loads: GirderLoads) -> None:
        if (state, loads) != self._shown:
            self._shown = state, loads
            self.repaint_soon()

    def paint(self, width: int, height: int, styles: dict[str, Style]) -> list[Text]:
        if self._shown is None or width < 20:
            return []
        state, loads = self._shown
        if (peaks := loads.peaks.get(state)) is None:
            return [Text(f"The ship has no {state} limits.", styles["warning"])]
        shear = {point.x_m: point.sf_percent.get(state) for point in loads.points}
        bending = {point.x_m: point.bm_percent.get(state) for point in loads.points}
        rows, lines = max((height - 4) // 2, 2), []
        for name, percents, peak in (("Shear", shear, peaks.sf), ("Bending", bending, peaks.bm)):
            lines.append(Text.assemble((name, "bold"), f"  % of the {state} limit"))
            if all(abs(x - peak.x_m) > 0.01 for x in percents):
                lines[-1].append("  * the peak, which is at no read-out point", styles["faint"])
            lines += self._bars(percents, peak, width - _AXIS, rows, styles)
        return [*lines, *self._bulkheads(list(shear), width - _AXIS, styles)]

    def _raster(self, width: int, rows: int) -> Raster:
        lpp, (aft, fore) = self._ship.lpp, self._ship.hull.ends
        window = min(aft, 0.0) - 0.02 * lpp, max(fore, lpp) + 0.02 * lpp, 0.0, 1.0
        return Raster(width, rows, window, is_plain(self))

    def _bars(
        self,
        percents: dict[float, float | None],
        peak: Peak,
        width: int,
        rows: int,
        styles: dict[str, Style],
    ) -> list[Text]:
        """The top row is the limit, and only a bar that is over the limit enters it."""
        raster = self._raster(width, rows)
        for column in range(width):
            raster.put(column, 0, "═", "limit")
        columns = sorted(raster.cell(x, 0)[0] for x in percents)
        roomy = all(right - left > 3 for left, right in pairwise(columns))
        bars = [(x, percent, "") for x, percent in percents.items()]
        if all(abs(x - peak.x_m) > 0.01 for x in percents):
            bars.append((peak.x_m, peak.percent, "*"))
        # The highest is drawn last and labelled first, so that it is never the one that is hidden.
        bars.sort(key=lambda bar: bar[1] or 0.0)
        labels = []
        for x, percent, star in bars:
            column, over = raster.cell(x, 0)[0], round(percent or 0, 7) > 100
            eighths = 8 * rows if over else math.ceil(round(percent or 0) / 100 * 8 * (rows - 1))
            role = "fail" if over else "second" if star else "value"
            for up in range(math.ceil(eighths / 8)):
                glyph = "█" if is_plain(self) else _EIGHTHS[min(eighths - 8 * up, 8)]
                for aside in (-1, 0, 1) if roomy and not star else (0,):
                    raster.put(column + aside, rows - 1 - up, glyph, role)
            figure = "?" if percent is None else str(max(round(percent), 101 * over))
            row = max(rows - 1 - math.ceil(eighths / 8), 0)
            labels.append((column, row, figure + "!" * over + star, role if over else "plain"))
        for label in reversed(labels):
            raster.label(*label)
        marks = {0: "100", rows - 1: "0"}
        return [
            Text.assemble((f"{marks.get(row, ''):>{_AXIS - 2}} │", styles["faint"]), line)
            for row, line in enumerate(raster.lines(styles))
        ]

    def _bulkheads(self, points: list[float], width: int, styles: dict[str, Style]) -> list[Text]:
        """Her holds or cargo tanks; without those, her largest tanks. Under them, the places."""
        ship, raster = self._ship, self._raster(width, 2)
        aft, fore = (raster.cell(x, 0)[0] for x in ship.hull.ends)
        for column in range(aft, fore + 1):
            raster.put(column, 0, ">" if column == fore else "─", "faint")
        drawn: list[tuple[float, float]] = []
        cargo = [*ship.holds, *(t.id for t in ship.data.tank if t.kind in ("cargo", "gas"))]
        for id_ in sorted(cargo or ship.tanks, key=lambda id_: -ship.compartments[id_].capacity):
            space = places(ship)[id_]
            if any(space.aft < end - 0.5 and start + 0.5 < space.fore for start, end in drawn):
                continue
            drawn.append((space.aft, space.fore))
            left, right = (raster.cell(x, 0)[0] for x in drawn[-1])
            for column in (left, right):
                raster.put(column, 0, "│", "plain")
            if len(label_of(id_)) < right - left - 1:
                raster.label((left + right + 1) // 2, 0, label_of(id_), "plain")
        for x in points:
            frame = ship.axes.frame_at(x)
            place = ship.axes.x_out(x) if not ship.axes.frames else frame
            if place is not None:
                raster.label(raster.cell(x, 0)[0], 1, str(round(place)), "faint")
        names = "", "Frame" if ship.axes.frames else "x, m"
        return [
            Text.assemble((name.ljust(_AXIS), styles["faint"]), line)
            for name, line in zip(names, raster.lines(styles), strict=True)
        ]
