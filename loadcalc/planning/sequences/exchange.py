"""Ballast water exchange at sea (BWM Convention, regulation D-1)."""

from collections.abc import Iterable

from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.planning import Sequence, Step
from loadcalc.planning.progress import Progress, part_of, unwatched
from loadcalc.planning.sequences.checking import check_sequence
from loadcalc.planning.spaces import in_pairs, locked_ids, masses_in, starting_point, step_to
from loadcalc.ship import Ship

# Pumping through this many times a tank's volume counts as an exchange (D-1.2).
_VOLUMES = 3
_FLOW_THROUGH = (
    "Flow-through keeps a tank's level. Use it only where her ballast water management plan "
    "allows: the pressure in the tank is not checked."
)


def propose_exchange(
    ship: Ship,
    condition: Condition,
    ballast_rate: float | None = None,
    locked: Iterable[str] = (),
    progress: Progress = unwatched,
) -> Sequence:
    """Each pair of tanks is emptied and refilled where all checks allow; else it is flushed."""
    if not (rate := ballast_rate or ship.data.planning.ballast_rate):
        raise InputError("the pumps' rate is not known; give it in m³/h", place="ballast_rate")
    sequence = Sequence(kind="exchange", ballast_rate=rate)
    masses, barred = masses_in(ship, starting_point(ship, condition)), locked_ids(ship, locked)
    spaces = [tank.id for tank in ship.data.tank if tank.kind == "ballast"]
    spaces += [id_ for id_, load in condition.holds.items() if load.ballast]
    groups = in_pairs(ship, (id_ for id_ in spaces if masses[id_] and id_ not in barred))
    if not groups:
        raise InputError("there is no ballast to exchange; fill or unlock a tank", place="locked")
    steps: list[Step] = []
    for index, group in enumerate(groups):
        names = " and ".join(group)
        sequential = (
            step_to(ship, dict.fromkeys(group, 0.0), f"Empty {names}"),
            step_to(ship, {id_: masses[id_] for id_ in group}, f"Refill {names}"),
        )
        alone = condition.changed(sequence=sequence.model_copy(update={"step": sequential}))
        share = part_of(progress, index / len(groups), (index + 1) / len(groups))
        if check_sequence(ship, alone, share).verdict == "pass":
            steps += sequential
        else:
            volume = _VOLUMES * sum(ship.compartments[id_].capacity for id_ in group)
            name = f"Flow through {names}, {volume:.0f} m³"
            steps.append(Step(name=name, hours=round(volume / rate, 2)))
    flushes = not all(step.tanks or step.holds for step in steps)
    return sequence.model_copy(update={"step": tuple(steps), "note": _FLOW_THROUGH * flushes})
