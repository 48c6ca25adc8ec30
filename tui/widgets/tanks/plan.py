"""The tank plan: each level from above, with a labelled bar for every tank and hold."""

import math
from collections.abc import Iterator
from itertools import groupby

from rich.cells import cell_len, set_cell_size
from rich.style import Style
from rich.text import Text

from tui.widgets.sheet_layout import filled_cells
from tui.widgets.tanks.layout import Lane, Tile, lanes_of
from tui.widgets.tanks.spaces import Contents, SpacesPicture, label_of

_SIDES = {1: "P", 0: "C", -1: "S"}
_MARGIN = 1  # column, for the side's letter
_REVERSE, _CHOSEN = Style(reverse=True), Style(bold=True, underline=True)
Cell = tuple[str, Style]


class TankPlan(SpacesPicture):
    """Where it is larger than its room, it moves to keep the chosen tank in sight."""

    def least_height(self, width: int) -> int:
        lanes = lanes_of(self.ship, width - _MARGIN)
        return len(lanes) + len({lane.level for lane in lanes}) + 1

    def paint(self, width: int, height: int, styles: dict[str, Style]) -> list[Text]:
        self.cells = {}
        if not self.contents:
            return []
        room, lanes = width - _MARGIN, lanes_of(self.ship, width - _MARGIN)
        tall = 1 + (self.least_height(width) + len(lanes) <= height)
        tiles = [tile for lane in lanes for tile in lane.tiles]
        length = max(tile.right for tile in tiles) + 1
        middle = next(((t.left + t.right) // 2 for t in tiles if t.id == self.chosen), 0)
        left = min(max(middle - room // 2, 0), max(length - room, 0))
        rows: list[tuple[Text, tuple[Tile, ...]]] = []
        for number, lane in enumerate(lanes):
            if not number or lane.level != lanes[number - 1].level:
                bow = "" if number else " bow →"
                heading = f"{lane.level} ".ljust(width - len(bow), "─") + bow
                rows.append((Text(heading, styles["faint"]), ()))
            for part in range(tall):
                line = Text(" " if part else _SIDES[lane.side], styles["faint"])
                cells = self._lane_cells(lane, length, part, tall, styles)[left : left + room]
                line.append_tokens(_runs(cells))
                rows.append((line, lane.tiles))
        shown = max(height - 1, 1)
        at = next((n for n, row in enumerate(rows) if self.chosen in [t.id for t in row[1]]), 0)
        top = min(max(at - shown // 2, 0), max(len(rows) - shown, 0))
        for y, (_, in_row) in enumerate(rows[top : top + shown]):
            for tile in in_row:
                columns = range(tile.left + 1, tile.right)
                self.cells |= {(x - left + _MARGIN, y): tile.id for x in columns}
        hidden = {
            "←": left > 0,
            "→": left + room < length,
            "↑": top > 0,
            "↓": top + shown < len(rows),
        }
        more = "".join(arrow for arrow, is_so in hidden.items() if is_so)
        legend = Text(f"More {more}  " if more else "") + self.legend(styles)
        return [*(line for line, _ in rows[top : top + shown]), legend]

    def _lane_cells(
        self, lane: Lane, length: int, part: int, tall: int, styles: dict[str, Style]
    ) -> list[Cell]:
        cells: list[Cell] = [(" ", styles["plain"])] * length
        for tile in lane.tiles:
            cells[tile.left] = cells[tile.right] = ("│", styles["faint"])
            cells[tile.left + 1 : tile.right] = self._tile_cells(tile, part, tall, styles)
        for tile in lane.tiles:
            if tile.id == self.chosen:
                cursor = styles["plain"] + _REVERSE + Style(bold=True)
                cells[tile.left], cells[tile.right] = ("[", cursor), ("]", cursor)
        return cells

    def _tile_cells(self, tile: Tile, part: int, tall: int, styles: dict[str, Style]) -> list[Cell]:
        """In two rows the id stands over the bar. In one, it stands on it."""
        contents, width = self.contents[tile.id], tile.right - tile.left - 1
        is_bar = part == tall - 1
        words = _words(tile.id, contents, width, part)
        signs = [piece for char in words for piece in (char, "")[: cell_len(char)]]
        signs += [" "] * (width - len(signs))
        filled = filled_cells(contents.percent, width) if is_bar else 0
        colour = styles[contents.kind]
        ink = styles[{"!": "fail", "?": "warning"}.get(contents.mark, contents.kind)]
        chosen = _CHOSEN if tile.id == self.chosen else None
        cells = []
        for column, sign in enumerate(signs):
            if sign != " ":
                cells.append((sign, ink + chosen + (_REVERSE if column < filled else None)))
            elif column < filled:
                cells.append((self.shade(contents.kind), colour))
            else:
                cells.append(("·" if is_bar else " ", styles["faint"]))
        return cells


def _words(space_id: str, contents: Contents, width: int, part: int) -> str:
    label, room = label_of(space_id), width - len(contents.mark)
    if cell_len(label) > room:
        # Ids often differ only in their last letters.
        tail = set_cell_size(label[::-1], math.ceil((room - 1) / 2))[::-1]
        label = f"{set_cell_size(label, room - 1 - cell_len(tail))}…{tail}"
    label += contents.mark
    figure = contents.figure if contents.percent else ""
    fits = cell_len(label) + len(figure) < width
    if part:
        return "" if fits or len(figure) > width else figure.rjust(width)
    return label + figure.rjust(width - cell_len(label)) if fits else label


def _runs(cells: list[Cell]) -> Iterator[Cell]:
    for style, run in groupby(cells, key=lambda cell: cell[1]):
        yield "".join(sign for sign, _ in run), style
