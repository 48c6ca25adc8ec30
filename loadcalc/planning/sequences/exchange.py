"""Ballast water exchange at sea (BWM Convention, regulation D-1)."""

from collections.abc import Collection, Iterable

from loadcalc.model.check import Severity, severity
from loadcalc.model.condition import Condition
from loadcalc.model.constants import SEA_WATER
from loadcalc.model.errors import InputError
from loadcalc.model.planning import Sequence, Step
from loadcalc.planning.progress import Progress, no_progress, part_of
from loadcalc.planning.sequences.checking import check_sequence
from loadcalc.planning.sequences.flow_through import BRIMFUL, step_name
from loadcalc.planning.sequences.known import KnownResults
from loadcalc.planning.sequences.legs import legs_of
from loadcalc.planning.sequences.result import SequenceResult
from loadcalc.planning.sequences.under_way import after_the_lift
from loadcalc.planning.spaces import (
    capacity_mass,
    density_in,
    in_pairs,
    locked_ids,
    masses_in,
    starting_point,
    step_to,
)
from loadcalc.ship import Ship

# Pumping through this many times a tank's volume counts as an exchange (D-1.2).
_VOLUMES = 3
_FLOW_THROUGH = (
    "Flow-through fills a tank until it overflows. Use it only where her ballast water management "
    "plan allows: the pressure in the tank is not checked."
)


def propose_exchange(
    ship: Ship,
    condition: Condition,
    ballast_rate: float | None = None,
    locked: Iterable[str] = (),
    progress: Progress = no_progress,
    *,
    known: KnownResults | None = None,
) -> Sequence:
    """Each pair of tanks is emptied and refilled where all checks allow; else it is flushed.

    `known` gains the results of its trials, which then serve the check of the whole sequence.
    """
    if not (rate := ballast_rate or ship.data.planning.ballast_rate):
        raise InputError("the pumps' rate is not known; give it in m³/h", place="ballast_rate")
    sequence = Sequence(kind="exchange", ballast_rate=rate)
    here = starting_point(ship, after_the_lift(ship, condition))
    masses, barred = masses_in(ship, here), locked_ids(ship, locked)
    spaces = [tank.id for tank in ship.data.tank if tank.kind == "ballast"]
    spaces += [id_ for id_, load in condition.holds.items() if load.ballast]
    groups = in_pairs(ship, (id_ for id_ in spaces if masses[id_] and id_ not in barred))
    if not groups:
        raise InputError("there is no ballast to exchange; fill or unlock a tank", place="locked")
    steps: list[Step] = []
    flushes, known = False, known or KnownResults()
    for index, group in enumerate(groups):
        share = part_of(progress, index / len(groups), (index + 1) / len(groups))
        emptying, flushing = (
            here.changed(sequence=sequence.model_copy(update={"step": way}))
            for way in _ways(ship, here, group, rate)
        )
        chosen = _better_way(ship, emptying, flushing, known, share)
        legs = legs_of(ship, chosen)
        steps += (leg.step for leg in legs)
        flushes |= chosen is flushing
        here = legs[-1].at(1.0)
    return sequence.model_copy(update={"step": tuple(steps), "note": _FLOW_THROUGH * flushes})


def _better_way(
    ship: Ship, emptying: Condition, flushing: Condition, known: KnownResults, progress: Progress
) -> Condition:
    """The nearer to passing. Of equals it is emptying, which needs less pumping."""

    def checked(way: Condition) -> SequenceResult:
        return check_sequence(ship, way, progress, known=known)

    # Most tanks that may not be emptied show it once they are empty, which spares all the levels.
    empty = next(known.of(ship, [legs_of(ship, emptying)[0].at(1.0)]))
    for way in (emptying, flushing) if empty.verdict == "pass" else (flushing,):
        if checked(way).verdict == "pass":
            return way
    return max(emptying, flushing, key=lambda way: _merit(checked(way)))


def _merit(result: SequenceResult) -> tuple[Severity, int]:
    return severity(result.worst.check), -sum(low.check.status != "pass" for low in result.lows)


def _ways(
    ship: Ship, condition: Condition, group: tuple[str, ...], rate: float
) -> tuple[tuple[Step, ...], tuple[Step, ...]]:
    """Emptying and refilling, then flow-through. Both leave sea water, at the level of before."""
    names, masses = " and ".join(group), masses_in(ship, condition)
    percents = {id_: 100 * masses[id_] / capacity_mass(ship, condition, id_) for id_ in group}
    salted = any((density_in(ship, condition, id_) or 0.0) < SEA_WATER for id_ in group)
    water = {"water_density": SEA_WATER if salted else None}
    if salted:
        masses = {i: SEA_WATER * ship.compartments[i].capacity * percents[i] / 100 for i in group}
    levels = {id_: masses[id_] for id_ in group}
    empty = step_to(ship, dict.fromkeys(group, 0.0), f"Empty {names}")
    refill = step_to(ship, levels, f"Refill {names}").model_copy(update=water)
    volume = _VOLUMES * sum(ship.compartments[id_].capacity for id_ in group)
    flow = Step(name=step_name(names, volume), hours=round(volume / rate, 2))
    if salted:
        flow = _filling(ship, group, flow.model_copy(update=water))
    if not (slack := [id_ for id_ in group if percents[id_] < BRIMFUL]):
        return (empty, refill), (flow,)
    fill = _filling(ship, slack, Step(name=f"Fill {' and '.join(slack)}"))
    lower = step_to(ship, {id_: levels[id_] for id_ in slack}, f"Lower {' and '.join(slack)}")
    return (empty, refill), (fill.model_copy(update=water), flow, lower)


def _filling(ship: Ship, ids: Collection[str], step: Step) -> Step:
    holds, tanks = ({i: "100%" for i in ids if i in known} for known in (ship.holds, ship.tanks))
    return step.model_copy(update={"holds": holds, "tanks": tanks})
