"""Which limit a stow has reached."""

from collections.abc import Sequence
from itertools import pairwise

from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.voyage.parcels import Shipment
from loadcalc.voyage.result import CallResult, CheckAt, Limit
from loadcalc.voyage.stow import free_spaces

ROOM = "voyage.room"
# A draught within this share of its limit has reached it.
_REACHED = 0.004
# A space is full within so many % of its volume, and a parcel whole within so many t.
_FULL, _WHOLE = 0.2, 0.05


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
    wanting = [
        one for one in shipments if (most := one.parcel.offered) is None or one.mass < most - _WHOLE
    ]
    if draft and draft.check.status != "pass":
        return limit_at(draft)
    if wanting and all(_has_no_room(ship, condition, one, shipments, calls) for one in wanting):
        return no_room_for(wanting[0], calls[wanting[0].load].port)
    return limit_at(draft) if draft else None


def _has_no_room(
    ship: Ship,
    condition: Condition,
    one: Shipment,
    shipments: Sequence[Shipment],
    calls: Sequence[CallResult],
) -> bool:
    taken = {
        id_
        for other in shipments
        if other is not one and one.meets(other)
        for id_ in other.stow
        if id_ in ship.tanks or one.why_not_with(other)
    }
    try:
        spaces = free_spaces(ship, condition, one)
    except InputError:
        # Its stow is in holds that planning would not have chosen.
        spaces = list(one.stow)
    departures = [call.departure for call in calls[one.load : one.discharge]]
    return all(
        id_ in taken or any(_is_full(ship, result, id_) for result in departures) for id_ in spaces
    )


def _is_full(ship: Ship, result: Result, id_: str) -> bool:
    if gas := next((tank for tank in result.gas if tank.tank == id_), None):
        return gas.percent > (gas.stop.percent if gas.stop else gas.filling_limit_percent) - _FULL
    most = (ship.tanks[id_].max_percent or 98.0) if id_ in ship.tanks else 100.0
    return any(r.id == id_ and r.percent > most - _FULL for r in (*result.holds, *result.tanks))


def _deepest(shipments: Sequence[Shipment], calls: Sequence[CallResult]) -> CheckAt | None:
    """The draught of the laden ship that has reached its limit, or is furthest over it."""
    found: list[CheckAt] = []
    for number, (last, call) in enumerate(pairwise(calls)):
        if any(one.sails_from(number) for one in shipments):
            found += [
                *(
                    CheckAt(port=last.port, when="departure", check=c)
                    for c in last.departure.checks
                ),
                *(CheckAt(port=call.port, when="arrival", check=c) for c in call.arrival.checks),
                *(call.passage.lows if call.passage else ()),
            ]
    drafts = [
        (round(share, 5), at)
        for at in found
        if at.check.category == "draft" and at.check.loaded_up_to
        if (share := at.check.relative_margin) is not None and share < _REACHED
    ]
    return min(drafts, key=lambda pair: pair[0])[1] if drafts else None
