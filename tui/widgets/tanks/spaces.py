"""Where each tank and hold lies, and what is in it."""

from collections.abc import Callable
from functools import lru_cache

from rich.style import Style
from rich.text import Text
from textual import events

from loadcalc.model.frozen import frozen
from loadcalc.model.words import printable
from loadcalc.ship import Ship
from tui.widgets.blocks import LatePicture, is_plain
from tui.workbench import View

UPPER, MIDDLE, BOTTOM = LEVELS = "Upper tanks", "Holds and deep tanks", "Bottom tanks"
_SHADES = {"cargo": "▓", "gas": "▓", "ballast": "▒"}
_PLAIN_SHADES = {"▓": "#", "▒": ":", "░": "*"}


@frozen
class Place:
    """A space's box in m. One known by a table gets its mean breadth, about its centre."""

    id: str
    aft: float
    fore: float
    starboard: float
    port: float
    floor: float
    top: float
    level: str

    @property
    def middle(self) -> float:
        return (self.aft + self.fore) / 2

    @property
    def side(self) -> int:
        """1 to port, -1 to starboard, and 0 on the centreline."""
        offset = (self.port + self.starboard) / 2
        return 0 if abs(offset) < (self.port - self.starboard) / 4 else 1 if offset > 0 else -1


@frozen
class Contents:
    """`mark` is `!` where a check of the space fails, and `?` where its contents are in doubt."""

    kind: str
    percent: float
    sounding: float
    mark: str = ""

    @property
    def figure(self) -> str:
        """Never 0 or 100 for a slack tank."""
        slack = 0 < round(self.percent, 6) < 100
        return str(min(max(round(self.percent), 1), 99) if slack else round(self.percent))


@lru_cache(maxsize=2)
def places(ship: Ship) -> dict[str, Place]:
    found, depth = {}, ship.data.particulars.depth
    for id_, space in ship.compartments.items():
        aft, fore = space.ends
        _, y, z = space.fill(space.capacity).centre
        if space.solid:
            starboard, port = float(space.solid.low[1]), float(space.solid.high[1])
        else:
            half = space.capacity / max((fore - aft) * space.height, 1e-6) / 2
            starboard, port = y - half, y + half
        low = space.floor < 0.15 * depth and z < 0.27 * depth and id_ in ship.tanks
        level = BOTTOM if low else UPPER if space.floor >= 0.5 * depth else MIDDLE
        top = space.floor + space.height
        found[id_] = Place(id_, aft, fore, starboard, port, space.floor, top, level)
    return found


def contents_of(view: View, doubted: frozenset[str] = frozenset()) -> dict[str, Contents]:
    result = view.result
    marks = dict.fromkeys(doubted, "?")
    marks |= {c.item: "!" if c.status == "fail" else "?" for c in reversed(result.problems)}
    kinds = {tank.id: tank.kind for tank in view.ship.data.tank}
    stows = result.cargo.holds if result.cargo else ()
    kinds |= {hold.hold: "ballast" for hold in stows if hold.stow == "ballast"}
    return {
        row.id: Contents(
            kinds.get(row.id, "cargo"), row.percent, row.sounding_m, marks.get(row.id, "")
        )
        for row in (*result.tanks, *result.holds)
    }


def label_of(space_id: str) -> str:
    return printable(space_id).replace("\n", " ")


class SpacesPicture(LatePicture):
    """A picture of her spaces, in which a click chooses one. `paint` fills in `cells`."""

    def __init__(self, ship: Ship, choose: Callable[[str], object] | None = None) -> None:
        super().__init__()
        self.ship, self._choose = ship, choose
        self.contents: dict[str, Contents] = {}
        self.chosen = ""
        self.cells: dict[tuple[int, int], str] = {}

    def show(self, contents: dict[str, Contents], chosen: str = "") -> None:
        if (contents, chosen) != (self.contents, self.chosen):
            self.contents, self.chosen = contents, chosen
            self.repaint_soon()

    def on_click(self, event: events.Click) -> None:
        offset = event.get_content_offset(self)
        if offset is not None and self._choose and (id_ := self.cells.get((offset.x, offset.y))):
            self._choose(id_)

    def shade(self, kind: str) -> str:
        """Without colour, the glyph tells the contents."""
        shade = _SHADES.get(kind, "░")
        return _PLAIN_SHADES[shade] if is_plain(self) else shade if self.app.no_color else "█"

    def legend(self, styles: dict[str, Style]) -> Text:
        alike: dict[tuple[str, Style], list[str]] = {}
        for kind in dict.fromkeys(contents.kind for contents in self.contents.values()):
            alike.setdefault((self.shade(kind), styles[kind]), []).append(kind)
        line = Text()
        for sample, kinds in alike.items():
            line += Text.assemble(sample, (f" {', '.join(kinds)}  ", styles["faint"]))
        marks = {contents.mark for contents in self.contents.values()}
        for mark, words, tone in (("?", "in doubt", "warning"), ("!", "fails", "fail")):
            if mark in marks:
                line = Text.assemble((f"{mark} {words}  ", styles[tone]), line)
        return line
