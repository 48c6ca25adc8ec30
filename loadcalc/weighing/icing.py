"""The allowance for ice (IS Code B 6.3)."""

from collections.abc import Sequence
from itertools import pairwise

from loadcalc.hull.interface import Waterline
from loadcalc.model.check import Criterion, Findings
from loadcalc.model.errors import NotAssessable
from loadcalc.ship import Ship
from loadcalc.weighing.summary import Weight
from loadcalc.weighing.windage import bare_side_area

ICING = Criterion(
    "icing",
    "Allowance for ice",
    "IS Code B 6.3",
    formula="30 kg/m² on decks; 7.5 kg/m² on each side, with 5 % more area and 10 % more moment",
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)
_ON_DECK, _ON_A_SIDE = 0.030, 0.0075  # t/m²


def ice(
    ship: Ship, weights: Sequence[Weight], waterline: Waterline | None
) -> tuple[tuple[Weight, ...], Findings]:
    """The sides' share depends on the waterline, and is left out until that is known."""
    if (decks := ship.data.icing) is None:
        why = "the ship's exposed decks are not known; add [icing] to her file"
        return (), Findings((ICING.not_assessed(why),))
    lateral_areas, (x, y, z) = (
        [weight.lateral_area for weight in weights if weight.lateral_area],
        decks.deck_centre,
    )
    covered, raised = _over_cargo(weights, z)
    breadth = min(ship.data.particulars.breadth, decks.deck_area / (covered or 1.0))
    centre = (x, y, z + breadth * raised / decks.deck_area)
    on_deck = Weight(
        "Ice on decks", "ice", _ON_DECK * decks.deck_area, centre, extent=ship.hull.ends
    )
    try:
        if waterline is None:
            raise NotAssessable("her waterline is not known")
        bare = bare_side_area(ship, waterline)
    except NotAssessable as reason:
        return (on_deck,), Findings((ICING.not_assessed(reason),))
    mass = (
        2
        * _ON_A_SIDE
        * 1.05
        * (bare.area + sum(lateral_area.area for lateral_area in lateral_areas))
    )
    moment = 2 * _ON_A_SIDE * 1.10 * (bare.area * bare.z + sum(s.area * s.z for s in lateral_areas))
    centre = (x if bare.x is None else bare.x, 0.0, moment / (mass or 1.0))
    on_sides = Weight("Ice on sides", "ice", mass, centre, extent=ship.hull.ends)
    inputs = {"on decks, t": on_deck.mass, "on sides, t": mass}
    return (on_deck, on_sides), Findings((ICING.passes(f"{on_deck.mass + mass:.1f} t", inputs),))


def _over_cargo(weights: Sequence[Weight], deck: float) -> tuple[float, float]:
    """The length that deck cargo covers, and the side area from `deck` up to its top."""
    blocks = {(*w.extent, w.top[1]) for w in weights if w.top and w.extent and w.top[1] > deck}
    length = area = 0.0
    for aft, fore in pairwise(sorted({x for block in blocks for x in block[:2]})):
        if tops := [top for start, end, top in blocks if start <= aft and fore <= end]:
            length, area = length + fore - aft, area + (fore - aft) * (max(tops) - deck)
    return length, area
