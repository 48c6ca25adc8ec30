"""What the check of a voyage assumes, or leaves out."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from loadcalc.model.condition import Condition
from loadcalc.model.voyage import Voyage
from loadcalc.planning.spaces import masses_in
from loadcalc.ship import Ship
from loadcalc.voyage.aboard import left_after
from loadcalc.voyage.itinerary import Call, start_of, voyage_of
from loadcalc.voyage.parcels import Shipment
from loadcalc.voyage.result import CallResult


def notes_of(
    ship: Ship, condition: Condition, calls: Sequence[Call], shipments: Sequence[Shipment]
) -> Iterator[str]:
    start = start_of(ship, condition)
    yield from _of_zones(start, calls)
    yield from _of_heels(ship, start, voyage_of(condition), shipments)
    if condition.lift:
        yield (
            f"The lift is taken to be made at {calls[0].port.name}, before the other cargo work. "
            "She sails with its load landed and the booms stowed."
        )


def berth_notes(ship: Ship, calls: Sequence[CallResult]) -> Iterator[str]:
    for call in calls:
        if call.sequence and any(step.holds_together(ship.holds) for step in call.sequence.steps):
            yield (
                f"At {call.port}, some holds must be worked at the same time. Its BLU form names "
                "them. The checks do not cover working one hold after the other."
            )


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
