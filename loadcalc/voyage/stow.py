"""Putting a stow into a voyage."""

from collections.abc import Mapping, Sequence

from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.voyage import Voyage
from loadcalc.model.words import figure
from loadcalc.planning.spaces import locked_ids
from loadcalc.ship import Ship
from loadcalc.voyage.aboard import left_after, occupied
from loadcalc.voyage.itinerary import calls_of, start_of, voyage_of
from loadcalc.voyage.parcels import Shipment, brimful, shipments_of, spaces_for


def with_stows(voyage: Voyage, stows: Sequence[Mapping[str, float]]) -> Voyage:
    pairs = zip(voyage.parcel, stows, strict=True)
    parcels = tuple(parcel.model_copy(update={"stow": dict(stow)}) for parcel, stow in pairs)
    return voyage.model_copy(update={"parcel": parcels})


def free_spaces(ship: Ship, condition: Condition, shipment: Shipment) -> list[str]:
    """Those that it is tied to; else all of its kind that are empty and not locked."""
    if shipment.tied:
        return list(shipment.tied)
    start, voyage = start_of(ship, condition), voyage_of(condition)
    left = left_after(ship, start, voyage, shipment.load)
    barred = locked_ids(ship, voyage.locked) | occupied(ship, left)
    free = [id_ for id_ in spaces_for(ship, shipment.parcel) if id_ not in barred]
    if not (free or shipment.parcel.place):
        what = "gas tank" if shipment.parcel.is_gas else "hold"
        problem = f"no {what} is free for it; discharge or unlock one, or give it a place"
        raise InputError(problem, place=shipment.place)
    return [id_ for id_ in free if id_ in ship.holds] or free


def with_plain_stow(ship: Ship, condition: Condition) -> tuple[Condition, list[str]]:
    """A stated mass without a stow is shared by volume among the holds that it is tied to."""
    voyage, stows, notes = voyage_of(condition), [], []
    calls_of(ship, condition)
    shipments, start = shipments_of(ship, voyage), start_of(ship, condition)
    for one in shipments:
        if one.parcel.stow or one.parcel.place:
            stows.append(dict(one.parcel.stow))
            continue
        spaces, mass = free_spaces(ship, condition, one), one.parcel.mass
        if isinstance(mass, str) or not (one.tied or len(spaces) == 1 or len(shipments) == 1):
            raise InputError("has no stow yet; plan the voyage, or give its stow", place=one.place)
        room = {id_: brimful(ship, start, id_, one.parcel) for id_ in spaces}
        stows.append({i: min(mass / sum(room.values()), 1.0) * most for i, most in room.items()})
        notes.append(
            f"{one.name} has no stow, so {figure(sum(stows[-1].values()), 1)} t is shared by "
            f"volume among {', '.join(spaces)}."
        )
    return condition.changed(voyage_plan=with_stows(voyage, stows)), notes


def is_unstowed(condition: Condition) -> bool:
    """Whether a parcel of its voyage has still to be given its holds."""
    parcels = condition.voyage_plan.parcel if condition.voyage_plan else ()
    return any(not (parcel.stow or parcel.place) for parcel in parcels)
