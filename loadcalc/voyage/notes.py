"""What the check of a voyage assumes, or leaves out."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from loadcalc.crosscheck.uncertainty import uncertainties_of
from loadcalc.model.condition import Condition
from loadcalc.model.constants import SEA_WATER
from loadcalc.model.voyage import Voyage
from loadcalc.model.words import figure
from loadcalc.planning.spaces import density_in, masses_in
from loadcalc.ship import Ship
from loadcalc.voyage.aboard import left_after
from loadcalc.voyage.itinerary import Call, start_of, voyage_of
from loadcalc.voyage.parcels import Shipment
from loadcalc.weighing.weigh import weigh

_WORTH_SAYING = 0.0005  # of her displacement


def notes_of(
    ship: Ship, condition: Condition, calls: Sequence[Call], shipments: Sequence[Shipment]
) -> Iterator[str]:
    start = start_of(ship, condition)
    yield from _of_zones(start, calls)
    yield from _of_heels(ship, start, voyage_of(condition), shipments)
    yield from _of_ballast_water(ship, calls)
    if condition.lift:
        yield (
            f"The lift is taken to be made at {calls[0].port.name}, before the other cargo work. "
            "She sails with its load landed and the booms stowed."
        )
    if uncertainties_of(condition):
        yield "The tolerances of estimated weights are not tried on the voyage."


def _of_zones(start: Condition, calls: Sequence[Call]) -> Iterator[str]:
    for last, call in pairwise(calls):
        if call.passage and not call.port.zones and last.departure.zone != call.arrival.zone:
            zone = call.passage.stretches[0].zone.replace("_", " ")
            yield (
                f"The whole passage to {call.port.name} is checked in the {zone} zone, the "
                "stricter of its ports. Give it zones, with the day on which she enters each."
            )
        if not call.port.zone and call.arrival.zone != start.zone:
            yield (
                f"{call.port.name} has no zone, so the summer mark applies there. Give it its zone."
            )


def _of_heels(
    ship: Ship, start: Condition, voyage: Voyage, shipments: Sequence[Shipment]
) -> Iterator[str]:
    for one in shipments:
        heels = masses_in(ship, left_after(ship, start, voyage, one.load))
        held = {i: start.tanks[i].cargo for i in one.stow if i in start.tanks and heels[i]}
        if other := [id_ for id_, cargo in held.items() if cargo != one.parcel.cargo]:
            yield (
                f"The cargo heel in {', '.join(other)} is a different cargo, and is weighed as "
                f"{one.name}. The change of grade is not checked."
            )


def _of_ballast_water(ship: Ship, calls: Sequence[Call]) -> Iterator[str]:
    """A tank keeps its density, whatever water it is filled from."""
    tanks = [tank.id for tank in ship.data.tank if tank.kind == "ballast"]
    for call in (call for call in calls if call.port.ballast):
        before, after = masses_in(ship, call.alongside), masses_in(ship, call.departure)
        water = call.departure.water_density
        more = sum(
            max(after[id_] - before[id_], 0.0)
            * (water / (density_in(ship, call.departure, id_) or SEA_WATER) - 1)
            for id_ in tanks
        )
        if abs(more) >= _WORTH_SAYING * weigh(ship, call.departure).displacement:
            yield (
                f"The ballast taken at {call.port.name} is weighed at the density of its tanks. "
                f"At the same levels, water of {water:.3f} t/m³ is {figure(abs(more), 0)} t "
                f"{'heavier' if more > 0 else 'lighter'}."
            )
