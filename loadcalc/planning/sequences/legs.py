"""A sequence as legs: what moves in each, how long it takes, and the condition at any moment."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from loadcalc.model.cargo import HoldLoad
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.planning import Sequence, Step
from loadcalc.model.words import figure
from loadcalc.planning.sequences.ending import as_planned, leaving
from loadcalc.planning.sequences.result import Transfer
from loadcalc.planning.sequences.under_way import UNDER_WAY, after_the_lift
from loadcalc.planning.spaces import (
    capacity_mass,
    density_in,
    masses_in,
    spelt,
    starting_point,
    with_masses,
)
from loadcalc.ship import Ship
from loadcalc.weighing.summary import OVERFILL

State = Literal["sea", "harbour"]
_IN_PORT = ("loading", "discharge")


@dataclass(frozen=True)
class StepLeg:
    """One step. Cargo and ballast both start with it, and each runs at its own rate.

    The last has the sequence's `end`.
    """

    ship: Ship
    number: int
    step: Step
    start: Condition
    transfers: tuple[Transfer, ...]
    rates: Mapping[str, float | None]
    end_state: State
    end: Condition | None = None

    @cached_property
    def _hours_by_kind(self) -> dict[str, float | None]:
        work: dict[str, float] = {}
        for transfer in self.transfers:
            amount = abs(transfer.to_t - transfer.from_t)
            if transfer.kind == "ballast":
                room = self.ship.compartments[transfer.id].capacity
                amount = room * abs(transfer.to_percent - transfer.from_percent) / 100
            work[transfer.kind] = work.get(transfer.kind, 0.0) + amount
        return {
            k: amount / rate if (rate := self.rates.get(k)) else None for k, amount in work.items()
        }

    @property
    def hours(self) -> float | None:
        """None where a rate is missing, and the step does not say."""
        times = [self.step.hours, *self._hours_by_kind.values()]
        if self.step.hours is None and None in times[1:]:
            return None
        return max((time for time in times if time is not None), default=0.0)

    @cached_property
    def finishes(self) -> dict[str, float]:
        """By kind, the share of the step after which it stops."""
        whole = self.hours
        return {
            k: time / whole if time and whole else 1.0 for k, time in self._hours_by_kind.items()
        }

    def at(self, share: float) -> Condition:
        return self.endings[-1] if share >= 1 else self.during(share)

    @cached_property
    def endings(self) -> tuple[Condition, ...]:
        """Once all has moved: as she lies, as the sequence's `end` has her, and as she goes on."""
        reached = self.during(1.0)
        states = [reached, reached.changed(state=self.end_state)]
        if self.end:
            end = as_planned(self.ship, reached, self.end)
            stated = end.changed(state=self.step.state or end.state, name=reached.name)
            states[1:] = stated, leaving(reached, end).changed(state=self.end_state)
        return tuple(one for index, one in enumerate(states) if one not in states[index + 1 :])

    def during(self, share: float) -> Condition:
        """Under the limits of the step itself, to its very end."""
        if not share:
            return self.start
        masses = {}
        for transfer in self.transfers:
            done = share / self.finishes[transfer.kind]
            change = transfer.to_t - transfer.from_t
            masses[transfer.id] = transfer.to_t if done >= 1 else transfer.from_t + done * change
        condition = with_masses(self.ship, self.start, masses)
        restowed = any(id_ in self.ship.holds for id_ in masses)
        return condition.changed(homogeneous=None) if restowed else condition


def legs_of(ship: Ship, condition: Condition) -> list[StepLeg]:
    """Raises InputError if the condition has no steps, or one does not fit the ship."""
    if not (condition.sequence and condition.sequence.step):
        raise InputError("has no steps; add some, or have them proposed", place="sequence")
    return list(_legs(ship, condition, condition.sequence))


def usual_state(ship: Ship, condition: Condition, sequence: Sequence) -> State:
    """Of a step that states none. Leaving `kind` out does not bring a ship at sea into port."""
    if "kind" not in sequence.model_fields_set and not _handles_cargo(ship, condition, sequence):
        return condition.state
    if sequence.kind == "ballast":
        return condition.state
    return "harbour" if sequence.kind in _IN_PORT else "sea"


def _handles_cargo(ship: Ship, condition: Condition, sequence: Sequence) -> bool:
    if sequence.density or any(not load.ballast for load in sequence.stowage.values()):
        return True
    steps = enumerate(sequence.step, 1)
    ids = (id_ for number, step in steps for id_, *_ in _entries(ship, step, number))
    return any(_kind(ship, condition, id_) == "cargo" for id_ in ids)


def _legs(ship: Ship, condition: Condition, sequence: Sequence) -> Iterator[StepLeg]:
    sails = sequence.kind in UNDER_WAY
    here = starting_point(ship, after_the_lift(ship, condition) if sails else condition)
    masses = masses_in(ship, here)
    usual = usual_state(ship, condition, sequence)
    for number, step in enumerate(sequence.step, 1):
        here, transfers = here.changed(state=step.state or usual), []
        for id_, amount, place in _entries(ship, step, number):
            if id_ in ship.holds:
                here = _ready_to_load(ship, here, sequence, id_, masses[id_])
            if step.water_density and _kind(ship, here, id_) == "ballast":
                masses[id_] *= step.water_density / (density_in(ship, here, id_) or 1.0)
                here = _with_water(ship, here, id_, masses[id_], step.water_density)
            transfer = _transfer(ship, here, id_, masses[id_], amount, place)
            if abs(transfer.to_t - transfer.from_t) > 1e-6:
                transfers.append(transfer)
                masses[id_] = transfer.to_t
        rates = {
            "cargo": step.cargo_rate or sequence.cargo_rate,
            "ballast": step.ballast_rate
            or sequence.ballast_rate
            or ship.data.planning.ballast_rate,
        }
        last = number == len(sequence.step)
        departs = sequence.kind in _IN_PORT and last and not step.state
        end = sequence.end if last and isinstance(sequence.end, Condition) else None
        state = "sea" if departs else here.state
        leg = StepLeg(ship, number, step, here, tuple(transfers), rates, state, end)
        yield leg
        here = leg.at(1.0)


def _entries(ship: Ship, step: Step, number: int) -> Iterator[tuple[str, float | str, str]]:
    seen = set()
    for key, entries, known in (("hold", step.holds, ship.holds), ("tank", step.tanks, ship.tanks)):
        for given, amount in entries.items():
            place = f"sequence step {number}, {key} {given}"
            if (id_ := spelt(given, known, key, place)) in seen:
                raise InputError("is given twice; keep one", place=place)
            seen.add(id_)
            yield id_, amount, place


def _ready_to_load(
    ship: Ship, condition: Condition, sequence: Sequence, id_: str, mass: float
) -> Condition:
    """With the hold's entry set to what it will take, if it has only what lies under that."""
    stowage = {
        spelt(given, ship.holds, "hold", f"sequence.stowage.{given}"): load
        for given, load in sequence.stowage.items()
    }
    load = stowage.get(id_)
    if mass:
        now = condition.holds[id_].layers
        kept = load.model_copy(update={"mass": mass}) if load and load.under else None
        if kept and len(kept.layers) == len(now) and np.allclose(kept.layers, now):
            return condition.changed(holds={**condition.holds, id_: kept})
        return condition
    if load is None and sequence.density:
        load = HoldLoad(mass=0, density=sequence.density).stowed_like(condition.holds.get(id_))
    if load is None:
        return condition
    return condition.changed(holds={**condition.holds, id_: load.model_copy(update={"mass": 0.0})})


def _with_water(
    ship: Ship, condition: Condition, id_: str, mass: float, density: float
) -> Condition:
    condition = with_masses(ship, condition, {id_: mass})
    if id_ in ship.holds:
        load = condition.holds[id_].model_copy(update={"density": density, "stowage_factor": None})
        return condition.changed(holds={**condition.holds, id_: load})
    entry = condition.tanks[id_].model_copy(update={"density": density})
    return condition.changed(tanks={**condition.tanks, id_: entry})


def _transfer(
    ship: Ship, condition: Condition, id_: str, before: float, amount: float | str, place: str
) -> Transfer:
    try:
        brim = capacity_mass(ship, condition, id_)
    except InputError as error:
        raise InputError(error.problem, place=place) from None
    if not brim and amount not in (0, "0%"):
        where = "the sequence" if id_ in ship.holds else "the tank in the condition"
        raise InputError(f"its density is not known; give density for {where}", place=place)
    after = brim * float(amount[:-1]) / 100 if isinstance(amount, str) else amount
    if after > brim * OVERFILL:
        raise InputError(f"it can take only {figure(brim, 1)} t; give less", place=place)
    return Transfer(
        id=id_,
        kind=_kind(ship, condition, id_),
        from_t=before,
        to_t=after,
        from_percent=100 * before / (brim or 1.0),
        to_percent=100 * after / (brim or 1.0),
    )


def _kind(ship: Ship, condition: Condition, id_: str) -> Literal["cargo", "ballast", "other"]:
    if id_ in ship.holds:
        return "ballast" if (load := condition.holds.get(id_)) and load.ballast else "cargo"
    kind = ship.tanks[id_].kind
    return "ballast" if kind == "ballast" else "cargo" if kind in ("cargo", "gas") else "other"
