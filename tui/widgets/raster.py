"""Lines and areas on a grid of terminal cells.

Lines are braille dots, two by four to a cell, or one ASCII glyph a cell in plain mode. Each role
has its own dash or glyph, so that nothing is told by colour alone.
"""

from collections.abc import Mapping, Sequence
from itertools import groupby

import numpy as np
from numpy.typing import NDArray
from rich.cells import cell_len
from rich.style import Style
from rich.text import Text

from loadcalc.model.constants import Floats, Indices

_BRAILLE_BITS = np.array([[1, 8], [2, 16], [4, 32], [64, 128]])
# Of each run of six dots, how many are drawn.
_DASHES = {"limit": 4, "second": 2, "faint": 1}
_PLAIN_GLYPHS = {"value": "*", "limit": "=", "second": "+", "faint": ".", "water": "~"}
_SHADES = tuple("█▓▒░#:*")
_REVERSE = Style(reverse=True)
Mask = NDArray[np.bool_]


class Raster:
    """`window` is (left, right, bottom, top) in the units of what is drawn."""

    def __init__(self, width: int, height: int, window: Sequence[float], plain: bool) -> None:
        self.width, self.height, self._plain = max(width, 1), max(height, 1), plain
        left, right, bottom, top = window
        self._origin = np.array([left, top])
        size = np.array([self.width, self.height]) - 1e-6
        self._scale = size / ((right - left) or 1.0, (bottom - top) or -1.0)
        self._glyphs = np.full((self.height, self.width), " ", dtype=object)
        self._roles = np.full((self.height, self.width), "plain", dtype=object)
        self._dots = np.zeros((self.height, self.width), dtype=int)
        # What a cell is filled with shows behind any line or label that crosses it.
        self._grounds = np.full((self.height, self.width), "", dtype=object)
        self._labelled = np.zeros((self.height, self.width), dtype=bool)

    def cell(self, x: float, y: float) -> tuple[int, int]:
        """The column and row of a point."""
        column, row = np.floor(self._placed([(x, y)])[0])
        return int(column), int(row)

    def row_at(self, y: float) -> int:
        """The first row whose middle lies under this height."""
        return int(np.ceil(self._placed([(0.0, y)])[0, 1] - 0.5))

    def line(self, points: Sequence[tuple[float, float]] | Floats, role: str) -> None:
        self._trace(self._placed(points) * (2, 4), role)

    def curve(self, points: Sequence[tuple[float, float]], role: str) -> None:
        """In a chart the main curve is thick, and a limit is ruled in another glyph."""
        corners = self._placed(points) * (2, 4)
        self._trace(corners, role, ruled=role == "limit")
        if role == "value" and not self._plain:
            self._trace(corners + np.array([0, 1]), role)

    def edges(self, edges: Floats, role: str) -> None:
        """Many separate lines, each a pair of points."""
        start, end = (self._placed(edges[:, n]) * (2, 4) for n in (0, 1))
        counts = np.abs(end - start).max(axis=1).astype(int) * 2 + 2
        edge = np.repeat(np.arange(len(counts)), counts)
        along = (np.arange(len(edge)) - (counts.cumsum() - counts)[edge]) / (counts[edge] - 1)
        run = (end - start)[edge]
        x, y = (start[edge] + run * along[:, None]).astype(int).T
        x, y = x.clip(0, 2 * self.width - 1), y.clip(0, 4 * self.height - 1)
        self._plot(x, y, np.abs(run[:, 1]) > np.abs(run[:, 0]), role)

    def inside(self, edges: Floats) -> Mask:
        """The cells within closed edges. A shape that is too small for any still gets one."""
        start, end = self._placed(edges[:, 0]), self._placed(edges[:, 1])
        if not (cells := self._within(start, end)).any():
            return self.box(*(f(edges[..., n]) for n in (0, 1) for f in (np.min, np.max)))
        return cells

    def box(self, left: float, right: float, low: float, high: float) -> Mask:
        """The cells of a rectangle, at least one each way."""
        corners = np.sort(self._placed([(left, low), (right, high)]), axis=0)
        spans = []
        for (start, end), size in zip(corners.T, (self.width, self.height), strict=True):
            first, last = round(start), round(end)
            first = min(max(first if last > first else int((start + end) / 2), 0), size - 1)
            spans.append(slice(first, max(last, first + 1)))
        cells = np.zeros((self.height, self.width), dtype=bool)
        cells[spans[1], spans[0]] = True
        return cells

    def flood(self, cells: Mask, glyph: str, role: str) -> None:
        self._glyphs[cells], self._grounds[cells] = glyph, role

    def put(self, column: int, row: int, glyph: str, role: str) -> None:
        if 0 <= row < self.height and 0 <= column < self.width:
            self._glyphs[row, column], self._roles[row, column] = glyph, role

    def label(self, column: int, row: int, text: str, role: str) -> bool:
        """Centred on a cell, unless it would touch an earlier label."""
        cells = [part for char in text for part in (char, "")[: cell_len(char)]]
        left = min(max(column - len(cells) // 2, 0), self.width - len(cells))
        if left < 0 or self._labelled[row, max(left - 1, 0) : left + len(cells) + 1].any():
            return False
        where = row, slice(left, left + len(cells))
        self._glyphs[where], self._roles[where], self._dots[where] = cells, role, 0
        self._labelled[where] = True
        return True

    def _trace(self, corners: Floats, role: str, ruled: bool = False) -> None:
        corners = corners[np.isfinite(corners).all(axis=1)].clip(-2000, 2000)
        if not len(corners):
            return
        steps = np.abs(np.diff(corners, axis=0)).max(axis=1)
        along = np.r_[0.0, np.cumsum(steps)]
        at = np.r_[np.arange(0, along[-1], 0.5), along[-1]]
        at = at if ruled else at[at % 6 < _DASHES.get(role, 6)]
        x, y = (np.floor(np.interp(at, along, axis)).astype(int) for axis in corners.T)
        inside = (x >= 0) & (x < 2 * self.width) & (y >= 0) & (y < 4 * self.height)
        x, y = x[inside], y[inside]
        upright = np.gradient(y) ** 2 > np.gradient(x) ** 2 if len(x) > 1 else x < 0
        self._plot(x, y, upright, role, ruled)

    def _plot(self, x: Indices, y: Indices, upright: Mask, role: str, ruled: bool = False) -> None:
        cells = y // 4, x // 2
        if ruled:
            steep = upright & (np.ptp(x) == 0 if len(x) else False)
            self._glyphs[cells], self._dots[cells] = np.where(steep, "║", "═"), 0
        elif self._plain:
            self._glyphs[cells] = _PLAIN_GLYPHS.get(role) or np.where(upright, "|", "-")
        else:
            np.bitwise_or.at(self._dots, cells, _BRAILLE_BITS[y % 4, x % 2])
        self._roles[cells] = role

    def fill(self, outline: Sequence[tuple[float, float]], glyph: str, role: str) -> None:
        """Every cell whose middle lies inside."""
        if len(outline) < 3:
            return
        start = self._placed(outline)
        inside = self._within(start, np.roll(start, -1, axis=0))
        self._glyphs[inside], self._roles[inside], self._dots[inside] = glyph, role, 0

    def _within(self, start: Floats, end: Floats) -> Mask:
        (x0, y0), (x1, y1) = start.T, end.T
        rows = np.arange(self.height)[:, None] + 0.5
        crossed = (y0 <= rows) != (y1 <= rows)
        at = x0 + (rows - y0) * (x1 - x0) / np.where(y1 == y0, 1.0, y1 - y0)
        columns = np.arange(self.width)[:, None, None] + 0.5
        return np.asarray(((crossed & (at < columns)).sum(axis=2) % 2 == 1).T)

    def write(self, x: float, y: float, text: str, role: str) -> None:
        """Centred on a point, if there is room."""
        column, row = self.cell(x, y)
        cells = [part for char in text for part in (char, "")[: cell_len(char)]]
        column -= len(cells) // 2
        if cells and 0 <= row < self.height and 0 <= column <= self.width - len(cells):
            where = row, slice(column, column + len(cells))
            self._glyphs[where], self._roles[where], self._dots[where] = cells, role, 0

    def lines(self, styles: Mapping[str, Style]) -> list[Text]:
        lines = []
        layers = (self._glyphs, self._roles, self._grounds, self._dots)
        for glyphs, roles, grounds, dots in zip(*(grid.tolist() for grid in layers), strict=True):
            chars = [chr(0x2800 + d) if d else glyph for glyph, d in zip(glyphs, dots, strict=True)]
            inks = [
                (ground, char not in _SHADES) if ground else (role, False)
                for char, role, ground in zip(chars, roles, grounds, strict=True)
            ]
            line = Text(no_wrap=True)
            for (role, reverse), run in groupby(
                zip(chars, inks, strict=True), lambda cell: cell[1]
            ):
                style = styles.get(role, styles["plain"]) + (_REVERSE if reverse else None)
                line.append("".join(char for char, _ in run), style)
            lines.append(line)
        return lines

    def _placed(self, points: Sequence[tuple[float, float]] | Floats) -> Floats:
        return np.asarray((np.array(points, float).reshape(-1, 2) - self._origin) * self._scale)
