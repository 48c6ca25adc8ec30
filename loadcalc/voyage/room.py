"""How many tonnes of a parcel each hold or tank can take."""

from collections.abc import Sequence

from loadcalc.damage.selection import with_cases
from loadcalc.evaluation import evaluate
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.planning.spaces import masses_in
from loadcalc.ship import Ship
from loadcalc.voyage.aboard import left_after
from loadcalc.voyage.itinerary import start_of, voyage_of
from loadcalc.voyage.parcels import Shipment, brimful, tank_fill
from loadcalc.voyage.stow import free_spaces


def room_for(ship: Ship, condition: Condition, one: Shipment) -> dict[str, float]:
    """By space that it may use, as if it were the only parcel. Raises InputError if none is."""
    start, spaces = start_of(ship, condition), free_spaces(ship, condition, one)
    left = left_after(ship, start, voyage_of(condition), one.load)
    if one.parcel.is_gas:
        return _gas_room(ship, start, left, one, spaces)
    room, heels = {}, masses_in(ship, left)
    for id_ in spaces:
        share = (ship.tanks[id_].max_percent or 98.0) / 100 if id_ in ship.tanks else 1.0
        heel = heels[id_] if id_ in ship.tanks else 0.0
        room[id_] = share * brimful(ship, start, id_, one.parcel) - heel
    return room


def _gas_room(
    ship: Ship, start: Condition, left: Condition, one: Shipment, spaces: Sequence[str]
) -> dict[str, float]:
    """Up to each tank's stop level. Unless it is named, a tank unfit for it is left out."""
    fills, refusal = {}, "no tank has a known loading limit for it"
    for id_ in spaces:
        try:
            brim = brimful(ship, start, id_, one.parcel)
            fills[id_] = tank_fill(start, id_, one.parcel, 0.8 * brim)
        except InputError as error:
            if one.tied or (len(fills) == 0 and id_ == spaces[-1]):
                raise InputError(f"in {id_}, {error}", place=one.place) from None
    dry = {i: e for i, e in left.tanks.items() if ship.tanks[i].kind != "ballast"}
    result = evaluate(with_cases(ship), left.changed(tanks=dry | fills))
    unfit = {c.item: c for c in result.problems if c.category != "tank" or c.margin is None}
    room, heels = {}, masses_in(ship, left)
    for tank in (tank for tank in result.gas if tank.tank in fills):
        if tank.tank in unfit and not one.tied:
            refusal = f"no tank is suitable for it ({unfit[tank.tank].summary})"
            continue
        percent = tank.stop.percent if tank.stop else tank.filling_limit_percent
        brim = brimful(ship, start, tank.tank, one.parcel)
        room[tank.tank] = (percent - 0.01) / 100 * brim - heels[tank.tank]
    if not room:
        raise InputError(f"{refusal}; correct that, or name its tanks in holds", place=one.place)
    return room
