"""The harder side of what a ship's file does not say about a hatch cover."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from loadcalc.model.hatches import HatchCover
from loadcalc.ship import Ship


class HarderCover(NamedTuple):
    """`why` is the reason to give for a check that fails only on this cover."""

    why: str
    cover: HatchCover
    reduced_freeboard: bool = False


def harder_covers(ship: Ship, cover: HatchCover) -> Iterator[HarderCover]:
    if not ship.data.hatch_cover:
        return
    # The freeboard type changes the wave load in the forward quarter alone.
    if "freeboard_type" not in ship.data.cargo.model_fields_set and cover.x > 0.7 * ship.lpp:
        why = "it would fail with a reduced freeboard; add freeboard_type to [cargo]"
        yield HarderCover(why, cover, reduced_freeboard=True)
    deck = _deck_breadth(ship, cover)
    if cover.deck_breadth is None and deck < ship.data.particulars.breadth:
        why = f"it would fail with the {deck:.1f} m of her deck_edge; give the cover deck_breadth"
        yield HarderCover(why, cover.model_copy(update={"deck_breadth": deck}))


def _deck_breadth(ship: Ship, cover: HatchCover) -> float:
    """At the cover's narrower end; her full breadth where no deck edge is given."""
    if not (edge := sorted((x, abs(y)) for x, y, _ in ship.data.hull.deck_edge or ())):
        return ship.data.particulars.breadth
    stations, half_breadths = np.array(edge).T
    at_the_ends = np.interp((cover.x_aft, cover.x_fwd), stations, half_breadths)
    return max(2 * float(at_the_ends.min()), cover.breadth)
