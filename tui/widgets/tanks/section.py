"""The cross-section through the chosen tank, seen from astern."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from rich.style import Style
from rich.text import Text

from loadcalc.geometry.solid import Solid
from loadcalc.model.constants import Floats
from loadcalc.ship import Ship
from tui.widgets.blocks import is_plain
from tui.widgets.raster import Raster
from tui.widgets.tanks.spaces import SpacesPicture, label_of, places

# A cell is about twice as high as it is wide. Breadths may be drawn this much too large.
_CELL, _STRETCH = 2.0, 1.4
_HULL = ""


@lru_cache(maxsize=64)
def outlines_at(ship: Ship, x: float) -> dict[str, Floats]:
    """The hull's edges and then each space's, the largest first, as (to starboard, up) in m."""
    half, depth = ship.data.particulars.breadth / 2, ship.data.particulars.depth
    hull = _slice(ship.hull.solid, x) if ship.hull.solid else _box(-half, half, 0.0, depth)
    found = {_HULL: hull}
    for id_, space in sorted(ship.compartments.items(), key=lambda item: -item[1].capacity):
        if (at := places(ship)[id_]).aft < x < at.fore:
            box = _box(-at.port, -at.starboard, at.floor, at.top)
            found[id_] = _slice(space.solid, x) if space.solid else box
    return {id_: edges for id_, edges in found.items() if len(edges)}


def _slice(solid: Solid, x: float) -> Floats:
    beyond = solid.triangles[:, :, 0] > x
    faces = solid.triangles[beyond.any(axis=1) & ~beyond.all(axis=1)]
    start, end = faces, np.roll(faces, -1, axis=1)
    crossing = (start[:, :, 0] > x) != (end[:, :, 0] > x)
    start, end = start[crossing], end[crossing]
    points = start + (end - start) * ((x - start[:, :1]) / (end[:, :1] - start[:, :1]))
    return np.asarray((points[:, 1:] * (-1, 1)).reshape(-1, 2, 2))


def _box(left: float, right: float, low: float, high: float) -> Floats:
    corners = np.array([(left, low), (right, low), (right, high), (left, high)])
    return np.stack([corners, np.roll(corners, -1, axis=0)], axis=1)


class TankSection(SpacesPicture):
    """Upright. A space that is known by a table is drawn as a box of its mean breadth."""

    def paint(self, width: int, height: int, styles: dict[str, Style]) -> list[Text]:
        self.cells = {}
        if self.chosen not in self.contents or height < 4 or width < 8:
            return []
        x = places(self.ship)[self.chosen].middle
        outlines = dict(outlines_at(self.ship, x))
        if not outlines:
            return []
        raster = self._raster(np.concatenate(list(outlines.values())), width, height - 1)
        sketched = any(self.ship.compartments[id_].solid is None for id_ in outlines if id_)
        insides = {id_: raster.inside(edges) for id_, edges in outlines.items() if id_ != _HULL}
        # Boxes can overlap, and the chosen tank must be seen whole.
        for id_, inside in sorted(insides.items(), key=lambda item: item[0] == self.chosen):
            contents, (rows, columns) = self.contents[id_], np.nonzero(inside)
            self.cells |= {
                (c, r + 1): id_ for r, c in zip(rows.tolist(), columns.tolist(), strict=True)
            }
            surface = raster.row_at(places(self.ship)[id_].floor + contents.sounding)
            surface = min(surface, int(rows.max())) if contents.percent else raster.height
            wet = inside & (np.arange(raster.height)[:, None] >= surface)
            raster.flood(inside, " ", "")
            raster.flood(wet, self.shade(contents.kind), contents.kind)
        for id_ in sorted(outlines, key=lambda id_: id_ == self.chosen):
            raster.edges(outlines[id_], "plain" if id_ == self.chosen else "outline")
        for id_ in sorted(insides, key=lambda id_: id_ != self.chosen):
            self._label(raster, id_, insides[id_])
        title = f"Section at {self.ship.axes.place(x)}{', tanks as boxes' * sketched}"
        heading = Text(title.center(width - 10), styles["faint"])
        heading.truncate(max(width - 10, 0), overflow="ellipsis")
        return [Text.assemble("Port ", heading, " Stbd"), *raster.lines(styles)]

    def _raster(self, edges: Floats, width: int, height: int) -> Raster:
        half = max(float(np.abs(edges[..., 0]).max()), self.ship.data.particulars.breadth / 2)
        low = min(float(edges[..., 1].min()), 0.0)
        high = max(float(edges[..., 1].max()), self.ship.data.particulars.depth)
        per_row = max((high - low) / height, 2 * half / width * _CELL / _STRETCH)
        half = max(half, width * per_row / _CELL / _STRETCH / 2)
        return Raster(width, height, (-half, half, high - per_row * height, high), is_plain(self))

    def _label(self, raster: Raster, id_: str, inside: NDArray[np.bool_]) -> None:
        """In the widest row that is nearest to the space's middle."""
        contents, widths = self.contents[id_], inside.sum(axis=1)
        name = label_of(id_) + contents.mark
        name = f"[{name}]" if id_ == self.chosen else name
        middle = np.nonzero(inside)[0].mean()
        whole = f"{name} {contents.figure}%"
        enough = np.minimum(widths, len(whole) + 2)
        rows: list[int] = np.flatnonzero(widths).tolist()
        role = {"!": "fail", "?": "warning"}.get(contents.mark, "plain")
        for row in sorted(rows, key=lambda n: (-enough[n], abs(n - middle))):
            column = round(np.flatnonzero(inside[row]).mean())
            if widths[row] >= len(whole) and raster.label(column, row, whole, role):
                return
            if raster.label(column, row, name, role):
                if row + 1 < raster.height and widths[row + 1]:
                    raster.label(column, row + 1, f"{contents.figure}%", role)
                return
