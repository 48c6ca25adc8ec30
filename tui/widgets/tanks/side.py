"""The hull from starboard, with her waterline and what is in her. Heights are stretched."""

from collections import defaultdict
from dataclasses import replace

import numpy as np
from rich.style import Style
from rich.text import Text

from loadcalc.report.sections.side_view import ship_profile
from loadcalc.result import Result
from loadcalc.ship import Ship
from tui.widgets.blocks import is_plain
from tui.widgets.raster import Raster
from tui.widgets.tanks.spaces import MIDDLE, Place, SpacesPicture, contents_of, label_of, places
from tui.workbench import View

_WING_SHARE = 0.3  # of its length


def _beside(tank: Place, holds: list[Place]) -> Place:
    """A wing tank is drawn short, or it would be taken for the contents of the hold behind it."""
    if tank.level == MIDDLE and any(hold.aft < tank.middle < hold.fore for hold in holds):
        return replace(tank, fore=tank.aft + _WING_SHARE * (tank.fore - tank.aft))
    return tank


class SideView(SpacesPicture):
    """Masts, cranes and the house are cut off, so that the height goes to the hull."""

    def __init__(self, ship: Ship) -> None:
        super().__init__(ship)
        self._result: Result | None = None
        self._profile = np.array(ship_profile(ship))

    def show_view(self, view: View) -> None:
        if view.result is not self._result:
            self._result, self.contents = view.result, contents_of(view)
            self.repaint_soon()

    def paint(self, width: int, height: int, styles: dict[str, Style]) -> list[Text]:
        if (result := self._result) is None:
            return []
        ship, spaces = self.ship, places(self.ship)
        on_deck = [c for cover in result.cargo.covers for c in cover.cargo] if result.cargo else []
        tops = [*(space.top for space in spaces.values()), *(c.z_top_m for c in on_deck)]
        top = 1.03 * max([ship.data.particulars.depth, *tops])
        aft, fore = self._profile[:, 0].min(), self._profile[:, 0].max()
        aft, fore = aft - 0.03 * ship.lpp, fore + 0.03 * ship.lpp
        raster = Raster(width, height, (aft, fore, 0.0, top), is_plain(self))
        if floating := result.floating:
            ends = [(x, floating.draft_aft_m - floating.trim_m * x / ship.lpp) for x in (aft, fore)]
            raster.fill([(aft, -1.0), (fore, -1.0), *ends[::-1]], "~", "water")
        raster.fill(self._profile.tolist(), " ", "plain")
        large = [
            space
            for id_, space in spaces.items()
            if id_ in ship.holds or ship.tanks[id_].kind in ("cargo", "gas")
        ]
        filled = (s for s in spaces.values() if s not in large and self.contents[s.id].percent)
        small = [_beside(space, large) for space in filled]
        for space in (*large, *small):
            if (contents := self.contents[space.id]).percent:
                wet = raster.box(space.aft, space.fore, space.floor, self._surface(space))
                raster.flood(wet, self.shade(contents.kind), contents.kind)
        for c in on_deck:
            stack = raster.box(c.x_aft_m, c.x_fwd_m, c.z_base_m, c.z_top_m)
            raster.flood(stack, self.shade("cargo"), "cargo")
        raster.line(np.vstack([self._profile, self._profile[:1]]), "plain")
        for s in large:
            corners = [(s.aft, s.floor), (s.aft, s.top), (s.fore, s.top), (s.fore, s.floor)]
            raster.line(corners, "plain")
        self._label(raster, large, whole=True)
        self._label(raster, small, whole=False)
        return raster.lines(styles)

    def _surface(self, space: Place) -> float:
        return space.floor + self.contents[space.id].sounding

    def _label(self, raster: Raster, spaces: list[Place], whole: bool) -> None:
        """Tanks that lie abreast share a label. A label that does not fit is left out."""
        abreast = defaultdict(list)
        for space in spaces:
            abreast[round(space.aft), round(space.fore), round(space.floor)].append(space)
        for group in abreast.values():
            space, ids = group[0], [label_of(space.id) for space in group]
            stems = {id_[:-1] if id_[-1] in "PCSpcs" else id_ for id_ in ids}
            name = ids[0][:-1] if len(ids) > len(stems) == 1 and all(stems) else "/".join(ids)
            name += min((m for s in group if (m := self.contents[s.id].mark)), default="")
            top = space.top if whole else self._surface(space)
            rows, columns = np.nonzero(raster.box(space.aft, space.fore, space.floor, top))
            if len(name) <= np.ptp(columns) + 2:
                raster.label(round(columns.mean()), round(rows.mean()), name, "plain")
