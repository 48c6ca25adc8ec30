"""The tank plan's rows and columns. Small tanks are widened, so that each has room for its id."""

from collections.abc import Sequence
from functools import lru_cache

from rich.cells import cell_len

from loadcalc.model.frozen import frozen
from loadcalc.ship import Ship
from tui.widgets.tanks.spaces import LEVELS, Place, label_of, places

_LONGEST_LABEL = 12
# Ends nearer to each other than this share of her length are one bulkhead.
_SAME_BULKHEAD = 0.004


@frozen
class Tile:
    """The columns `left` and `right` are its walls, which neighbours share."""

    id: str
    left: int
    right: int


@frozen
class Lane:
    """One row of a level. Port comes first, as in a view from above with the bow to the right."""

    level: str
    side: int
    tiles: tuple[Tile, ...]


@lru_cache(maxsize=8)
def lanes_of(ship: Ship, width: int) -> tuple[Lane, ...]:
    """Wider than `width` only where the ids cannot fit."""
    spaces = list(places(ship).values())
    bulkheads, spans = _bulkheads(spaces, _SAME_BULKHEAD * ship.lpp)
    columns = _fitted(bulkheads, spans, width)
    lanes = []
    for level in LEVELS:
        for side in (1, 0, -1):
            rows: list[list[Tile]] = []
            here = (space for space in spaces if (space.level, space.side) == (level, side))
            for space in sorted(here, key=lambda s: -round(abs(s.port + s.starboard), 1)):
                tile = Tile(space.id, *(columns[end] for end in spans[space.id]))
                free = (
                    row
                    for row in rows
                    if all(t.right <= tile.left or tile.right <= t.left for t in row)
                )
                if (row := next(free, None)) is None:
                    rows.append(row := [])
                row.append(tile)
            for row in rows[:: -1 if side < 0 else 1]:
                lanes.append(Lane(level, side, tuple(sorted(row, key=lambda tile: tile.left))))
    return tuple(lanes)


def neighbour(ship: Ship, tank_id: str, rows: int, columns: int) -> str:
    """The next tank that way, or this one. Up and down visit every row, so all can be reached."""
    lanes = [
        tanks
        for lane in lanes_of(ship, 200)
        if (tanks := [tile for tile in lane.tiles if tile.id in ship.tanks])
    ]
    row, tile = next((n, t) for n, lane in enumerate(lanes) for t in lane if t.id == tank_id)
    lane = lanes[min(max(row + rows, 0), len(lanes) - 1)]
    if columns:
        return lane[min(max(lane.index(tile) + columns, 0), len(lane) - 1)].id
    return min(lane, key=lambda t: abs(t.left + t.right - tile.left - tile.right)).id


def _bulkheads(
    spaces: Sequence[Place], near: float
) -> tuple[list[float], dict[str, tuple[int, int]]]:
    """Their places, and the numbers of the two that end each space."""
    ends = {s.id: (s.aft, max(s.fore, s.aft + 2 * near)) for s in spaces}
    bulkheads: list[float] = []
    numbers = {}
    for x in sorted({x for pair in ends.values() for x in pair}):
        if not bulkheads or x - bulkheads[-1] > near:
            bulkheads.append(x)
        numbers[x] = len(bulkheads) - 1
    return bulkheads, {id_: (numbers[aft], numbers[fore]) for id_, (aft, fore) in ends.items()}


def _fitted(bulkheads: list[float], spans: dict[str, tuple[int, int]], width: int) -> list[int]:
    """Each bulkhead's column, at the largest scale that fits."""
    needs: list[list[tuple[int, int]]] = [[] for _ in bulkheads]
    for id_, (aft, fore) in spans.items():
        needs[fore].append((aft, min(cell_len(label_of(id_)), _LONGEST_LABEL) + 2))

    def columns(scale: float) -> list[float]:
        found = [0.0]
        for n in range(1, len(bulkheads)):
            to_scale = found[-1] + scale * (bulkheads[n] - bulkheads[n - 1])
            found.append(max([to_scale, *(found[aft] + room for aft, room in needs[n])]))
        return found

    low, high = 0.0, width / (bulkheads[-1] - bulkheads[0])
    for _ in range(14):
        scale = (low + high) / 2
        low, high = (scale, high) if columns(scale)[-1] <= width - 1 else (low, scale)
    return [int(column + 1e-6) for column in columns(low)]
