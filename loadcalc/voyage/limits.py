"""Which limit a stow has reached."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.ship import Ship
from loadcalc.voyage.itinerary import start_of
from loadcalc.voyage.parcels import Shipment, brimful
from loadcalc.voyage.result import CallResult, CheckAt, Limit
from loadcalc.voyage.room import room_for

ROOM = "voyage.room"
# A draught within this share of its limit has reached it.
_REACHED = 0.004
_NEARLY_REACHED = 0.02  # of any other limit
_FULL = 0.998  # of a space
_SAME = 0.05  # t


def limit_at(at: CheckAt) -> Limit:
    words = f"The intake is limited on {at.where}: {at.check.summary}."
    return Limit(port=at.port, check=at.check.id, when=at.when, words=words)


def no_room_for(shipment: Shipment, port: str) -> Limit:
    words = f"The intake is limited at {port}: the spaces that {shipment.name} may use are full."
    return Limit(port=port, check=ROOM, when="departure", words=words)


def limit_of(
    ship: Ship, condition: Condition, shipments: Sequence[Shipment], calls: Sequence[CallResult]
) -> Limit | None:
    """Her full spaces, or the mark or draught that she is loaded to. Planning knows others too."""
    draft = _deepest(shipments, calls)
    wanting = _wanting(shipments)
    if draft and draft.check.status != "pass":
        return limit_at(draft)
    if wanting and all(_has_no_room(ship, condition, one, shipments) for one in wanting):
        return no_room_for(wanting[0], calls[wanting[0].load].port)
    return limit_at(draft) if draft else None


def limit_of_the_stow(shipments: Sequence[Shipment], calls: Sequence[CallResult]) -> Limit | None:
    """Another check that this stow has all but used up. A different stow might take more."""
    near = [
        (round(share, 5), at)
        for at in (_while_laden(shipments, calls) if _wanting(shipments) else ())
        if at.check.category not in ("tank", "data")
        if 0 < (share := (at.check.margin or 0.0) / at.check.scale) < _NEARLY_REACHED
    ]
    if not near:
        return None
    at = min(near, key=lambda pair: pair[0])[1]
    words = f"This stow is at a limit on {at.where}: {at.check.summary}."
    return limit_at(at).model_copy(update={"words": words})


def _wanting(shipments: Sequence[Shipment]) -> list[Shipment]:
    """The parcels of which more waits ashore."""
    return [s for s in shipments if (most := s.parcel.offered) is None or s.mass < most - _SAME]


def _has_no_room(
    ship: Ship, condition: Condition, one: Shipment, shipments: Sequence[Shipment]
) -> bool:
    try:
        room = room_for(ship, condition, one)
    except InputError:
        # Its stow is in spaces that planning would not have chosen.
        return False
    start = start_of(ship, condition)

    def is_full(id_: str) -> bool:
        others = [o for o in shipments if o is not one and one.meets(o) and id_ in o.stow]
        if any(id_ in ship.tanks or one.why_not_with(other) for other in others):
            return True
        shared = sum(o.stow[id_] / brimful(ship, start, id_, o.parcel) for o in others)
        return one.stow.get(id_, 0.0) >= (_FULL - shared) * room[id_]

    return all(map(is_full, room))


def _deepest(shipments: Sequence[Shipment], calls: Sequence[CallResult]) -> CheckAt | None:
    """The draught of the laden ship that has reached its limit, or is furthest over it."""
    drafts = [
        (round(share, 5), at)
        for at in _while_laden(shipments, calls)
        if at.check.category == "draft" and at.check.loaded_up_to
        if (share := at.check.relative_margin) is not None and share < _REACHED
    ]
    return min(drafts, key=lambda pair: pair[0])[1] if drafts else None


def _while_laden(shipments: Sequence[Shipment], calls: Sequence[CallResult]) -> Iterator[CheckAt]:
    for number, (last, call) in enumerate(pairwise(calls)):
        if any(one.sails_from(number) for one in shipments):
            for check in last.departure.checks:
                yield CheckAt(port=last.port, when="departure", check=check)
            for check in call.arrival.checks:
                yield CheckAt(port=call.port, when="arrival", check=check)
            yield from call.passage.lows if call.passage else ()
