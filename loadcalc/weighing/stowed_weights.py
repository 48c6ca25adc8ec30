"""The [[weight]] entries, or shares of them, that lie in a hold or stand on a hatch cover."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from loadcalc.geometry.distribution import trapezoid
from loadcalc.model.condition import WeightItem
from loadcalc.model.frozen import frozen
from loadcalc.model.hatches import HatchCover
from loadcalc.ship import Ship
from loadcalc.weighing.summary import WeightSummary

# Typed positions are rounded by up to this.
_ROUNDING = 0.02  # m
# A weight that runs this share of her length past both ends of the holds is the ship's constant.
_PAST_THE_HOLDS = 0.05
# With more than this share of her lightship, it may as well be cargo.
_LARGEST_CONSTANT = 0.1
# A cover no higher than this above the moulded depth stands on the deck at that depth.
_COAMING = 4.0  # m

_Span = tuple[str, float, float]


class Unplaced(WeightItem):
    """A mass that a calculation adds to the ship as a whole. It loads no hold and no cover."""


@frozen
class StowedWeight:
    """The share of `item` between `aft` and `fore`, which are equal for a point load.

    `mass` is negative for a deduction. `per_metre` is in t/m at the two ends; a point has None.
    """

    item: WeightItem
    mass: float
    aft: float
    fore: float
    per_metre: tuple[float, float] | None


@frozen
class StowedWeights:
    """By the id of each hold and of each hatch cover, the empty too.

    `maybe_in_hold` has what lies under a hold's floor, and a constant that is too large for one.
    """

    in_hold: Mapping[str, Sequence[StowedWeight]]
    on_cover: Mapping[str, Sequence[StowedWeight]]
    maybe_in_hold: Mapping[str, Sequence[StowedWeight]]

    def added(self, hold: str) -> float:
        """The tonnes that lie in this hold beside its own entry."""
        return sum(
            stowed_weight.mass for stowed_weight in self.in_hold[hold] if stowed_weight.mass > 0
        )

    def deducted(self, hold: str) -> float:
        """The tonnes of the deductions placed in this hold, which may or may not be its cargo."""
        return -sum(
            stowed_weight.mass for stowed_weight in self.in_hold[hold] if stowed_weight.mass < 0
        )


def stowed_weights_of(ship: Ship, loading: WeightSummary) -> StowedWeights:
    """A weight's centre says at what height and side it lies, and its extent how it is shared.

    `loading.holds` and the condition's `hatch_cargo` are not among these, nor is a lifted cargo.
    """
    covers = ship.data.hatch_cover
    in_hold: dict[str, list[StowedWeight]] = {id_: [] for id_ in ship.holds}
    on_cover: dict[str, list[StowedWeight]] = {cover.id: [] for cover in covers}
    maybe: dict[str, list[StowedWeight]] = {id_: [] for id_ in ship.holds}
    for item, constant in _stowed(ship, loading) if in_hold or on_cover else ():
        abreast = [c for c in covers if abs(item.tcg - c.y) <= c.breadth / 2 + _ROUNDING]
        under = [(c.id, c.x_aft, c.x_fwd) for c in abreast if item.vcg >= c.z]
        around = _holds_around(ship, item, abreast)
        places = [] if constant else [(on_cover, under), (in_hold, around)]
        if item.mass > (_LARGEST_CONSTANT * ship.data.lightship.mass if constant else 0):
            places.append((maybe, (around if constant else []) + _holds_over(ship, item)))
        for found, spans in places:
            for id_, stowed in _shared(item, spans):
                found[id_].append(stowed)
    return StowedWeights(in_hold, on_cover, maybe)


def _stowed(ship: Ship, loading: WeightSummary) -> Iterator[tuple[WeightItem, bool]]:
    """Each with whether it runs the ship's length, as her constant does."""
    aboard = {(weight.name, weight.centre) for weight in loading.weights}
    ends = [x for id_ in ship.holds for x in ship.compartments[id_].ends]
    ends += [x for cover in ship.data.hatch_cover for x in (cover.x_aft, cover.x_fwd)]
    past = _PAST_THE_HOLDS * ship.lpp
    aftmost, foremost = min(ends) - past, max(ends) + past
    for item in loading.condition.weight:
        aft, fore = _extent(item)
        constant = aft < aftmost and fore > foremost and item.z_top is None
        here = (item.name, (item.lcg, item.tcg, item.vcg)) in aboard
        if item.mass and here and not isinstance(item, Unplaced):
            yield item, constant


def _extent(item: WeightItem) -> tuple[float, float]:
    if item.x_aft is None or item.x_fwd is None:
        return item.lcg, item.lcg
    return item.x_aft, item.x_fwd


def _holds_around(ship: Ship, item: WeightItem, covers: Sequence[HatchCover]) -> list[_Span]:
    """The holds at the weight's height and side. A hold reaches up its hatchway to the cover."""
    spans, half = [], ship.data.particulars.breadth / 2
    for id_ in ship.holds:
        hold = ship.compartments[id_]
        (aft, fore), solid = hold.ends, hold.solid
        right, left = (solid.low[1], solid.high[1]) if solid else (-half, half)
        tops = [cover.z for cover in covers if aft < cover.x < fore]
        below = item.vcg < max(tops) if tops else item.vcg <= hold.floor + hold.height
        if tops and max(tops) > hold.floor + hold.height and _is_decked_over(ship, id_):
            below = item.vcg <= hold.floor + hold.height
        below = below and not _is_on_deck(ship, item, (aft, fore))
        if below and item.vcg >= hold.floor - _ROUNDING and right <= item.tcg <= left:
            spans.append((id_, aft, fore))
    return spans


def _is_on_deck(ship: Ship, item: WeightItem, hold: tuple[float, float]) -> bool:
    """Whether it stands over a hold, but beside its hatchways or between them."""
    depth, (aft, fore) = ship.data.particulars.depth, _extent(item)
    covers = [cover for cover in ship.data.hatch_cover if hold[0] < cover.x < hold[1]]
    if item.vcg <= depth or not covers or any(cover.z > depth + _COAMING for cover in covers):
        return False
    return not any(
        cover.x_aft <= fore
        and aft <= cover.x_fwd
        and abs(item.tcg - cover.y) <= cover.breadth / 2 + _ROUNDING
        for cover in covers
    )


def _holds_over(ship: Ship, item: WeightItem) -> list[_Span]:
    """The lowest holds, where the weight lies under their floor."""
    holds = {id_: ship.compartments[id_] for id_ in ship.holds}
    return [
        (id_, *hold.ends)
        for id_, hold in holds.items()
        if item.vcg < hold.floor - _ROUNDING
        and not any(
            other.ends[0] < sum(hold.ends) / 2 < other.ends[1] and other.floor < hold.floor
            for other in holds.values()
        )
    ]


def _is_decked_over(ship: Ship, hold_id: str) -> bool:
    """Whether another hold, such as a tween deck, lies above it."""
    hold = ship.compartments[hold_id]
    middle, high = sum(hold.ends) / 2, hold.floor + hold.height / 2
    others = (ship.compartments[id_] for id_ in ship.holds)
    return any(other.ends[0] < middle < other.ends[1] and other.floor > high for other in others)


def _shared(item: WeightItem, spans: Sequence[_Span]) -> Iterator[tuple[str, StowedWeight]]:
    if not spans:
        return
    ramps = trapezoid(item.mass, item.lcg, item.x_aft, item.x_fwd).ramps.tolist()
    aft, fore, at_aft, at_fore = ramps[0] if ramps else (item.lcg, item.lcg, 0.0, 0.0)
    around = [s for s in spans if s[1] - _ROUNDING <= aft and fore <= s[2] + _ROUNDING]
    if around:
        id_, *_ = max(around, key=lambda span: min(aft - span[1], span[2] - fore))
        yield id_, StowedWeight(item, item.mass, aft, fore, (at_aft, at_fore) if ramps else None)
        return
    for id_, start, end in _end_to_end(spans):
        start, end = max(start, aft), min(end, fore)
        if end - start > _ROUNDING:
            a, b = (at_aft + (at_fore - at_aft) * (x - aft) / (fore - aft) for x in (start, end))
            yield id_, StowedWeight(item, (a + b) / 2 * (end - start), start, end, (a, b))


def _end_to_end(spans: Sequence[_Span]) -> list[_Span]:
    """Stools and corrugations make two holds overlap, and no tonne may count in both."""
    row = sorted(spans, key=lambda span: span[1] + span[2])
    ends = [[aft, fore] for _, aft, fore in row]
    for behind, ahead in pairwise(ends):
        if ahead[0] < behind[1]:
            behind[1] = ahead[0] = (behind[1] + ahead[0]) / 2
    return [(span[0], aft, fore) for span, (aft, fore) in zip(row, ends, strict=True)]
