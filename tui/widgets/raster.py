"""Lines and areas on a grid of terminal cells.

Lines are braille dots, two by four to a cell, or one ASCII glyph a cell in plain mode. Each role
has its own dash or glyph, so that nothing is told by colour alone.
"""

from collections.abc import Mapping, Sequence
from itertools import groupby

import numpy as np
from rich.cells import cell_len
from rich.style import Style
from rich.text import Text

from loadcalc.model.constants import Floats

_BRAILLE_BITS = np.array([[1, 8], [2, 16], [4, 32], [64, 128]])
# Of each run of six dots, how many are drawn.
_DASHES = {"limit": 4, "second": 2, "faint": 1}
_PLAIN_GLYPHS = {"value": "*", "limit": "=", "second": "+", "faint": ".", "water": "~"}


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

    def cell(self, x: float, y: float) -> tuple[int, int]:
        """The column and row of a point."""
        column, row = np.floor(self._placed([(x, y)])[0])
        return int(column), int(row)

    def line(self, points: Sequence[tuple[float, float]] | Floats, role: str) -> None:
        corners = self._placed(points) * (2, 4)
        corners = corners[np.isfinite(corners).all(axis=1)].clip(-2000, 2000)
        if not len(corners):
            return
        steps = np.abs(np.diff(corners, axis=0)).max(axis=1)
        along = np.r_[0.0, np.cumsum(steps)]
        at = np.r_[np.arange(0, along[-1], 0.5), along[-1]]
        at = at[at % 6 < _DASHES.get(role, 6)]
        x, y = (np.floor(np.interp(at, along, axis)).astype(int) for axis in corners.T)
        inside = (x >= 0) & (x < 2 * self.width) & (y >= 0) & (y < 4 * self.height)
        x, y = x[inside], y[inside]
        cells = y // 4, x // 2
        if self._plain:
            upright = np.gradient(y) ** 2 > np.gradient(x) ** 2 if len(x) > 1 else x < 0
            self._glyphs[cells] = _PLAIN_GLYPHS.get(role) or np.where(upright, "|", "-")
        else:
            np.bitwise_or.at(self._dots, cells, _BRAILLE_BITS[y % 4, x % 2])
        self._roles[cells] = role

    def fill(self, outline: Sequence[tuple[float, float]], glyph: str, role: str) -> None:
        """Every cell whose middle lies inside."""
        if len(outline) < 3:
            return
        start = self._placed(outline)
        (x0, y0), (x1, y1) = start.T, np.roll(start, -1, axis=0).T
        rows = np.arange(self.height)[:, None] + 0.5
        crossed = (y0 <= rows) != (y1 <= rows)
        at = x0 + (rows - y0) * (x1 - x0) / np.where(y1 == y0, 1.0, y1 - y0)
        columns = np.arange(self.width)[:, None, None] + 0.5
        inside = ((crossed & (at < columns)).sum(axis=2) % 2 == 1).T
        self._glyphs[inside], self._roles[inside], self._dots[inside] = glyph, role, 0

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
        for glyphs, roles, dots in zip(self._glyphs, self._roles, self._dots.tolist(), strict=True):
            chars = [chr(0x2800 + d) if d else glyph for glyph, d in zip(glyphs, dots, strict=True)]
            line = Text(no_wrap=True)
            for role, run in groupby(zip(chars, roles, strict=True), key=lambda cell: cell[1]):
                line.append("".join(char for char, _ in run), styles.get(role, styles["plain"]))
            lines.append(line)
        return lines

    def _placed(self, points: Sequence[tuple[float, float]] | Floats) -> Floats:
        return np.asarray((np.array(points, float).reshape(-1, 2) - self._origin) * self._scale)
