"""The work at one berth as a sequence: from her arrival to her departure, grade by grade."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from weakref import WeakKeyDictionary

from loadcalc.model import planning
from loadcalc.model.check import Check, Criterion
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError, suggest
from loadcalc.planning.progress import Progress, no_progress
from loadcalc.planning.sequences.checking import check_sequence
from loadcalc.planning.sequences.legs import legs_of
from loadcalc.planning.sequences.pour_order import Lot
from loadcalc.planning.sequences.pours import propose_pours
from loadcalc.planning.sequences.result import SequenceResult
from loadcalc.planning.spaces import masses_in, with_masses
from loadcalc.ship import Ship
from loadcalc.voyage.aboard import discharged_at
from loadcalc.voyage.ballast_water import Ballast, ballast_in, with_ballast
from loadcalc.voyage.itinerary import Call, calls_of, start_of, voyage_of
from loadcalc.voyage.parcels import Shipment, shipments_of
from loadcalc.voyage.stow import with_plain_stow
from loadcalc.voyage.tank_steps import tank_steps

SEQUENCE = Criterion(
    "voyage.sequence",
    "Cargo sequence",
    "The voyage",
    formula="each hold and tank ends as in the departure condition",
    category="data",
    loaded_up_to=True,
    depends_on=("inputs",),
)
_SAME = 1.0  # t
_REMEMBERED = 8
# A sequence takes many evaluations, and most edits of a voyage leave it as it is.
_checked: WeakKeyDictionary[Ship, dict[str, SequenceResult]] = WeakKeyDictionary()


def call_named(ship: Ship, condition: Condition, name: str | None) -> int:
    """By its port's name or its number from 1; without either, the first with cargo work."""
    voyage = voyage_of(condition)
    names = [port.name for port in voyage.port]
    if name is None:
        emptying = (number for number, port in enumerate(voyage.port) if port.discharge)
        return min((*(one.load for one in shipments_of(ship, voyage)), *emptying), default=0)
    for known in ([port.casefold() for port in names], [str(n + 1) for n in range(len(names))]):
        if name.strip().casefold() in known:
            return known.index(name.strip().casefold())
    raise InputError(f"the voyage has no port {name}; {suggest(name, names)}", place="port")


def plan_berth(
    ship: Ship, condition: Condition, number: int, progress: Progress = no_progress
) -> Condition:
    """The condition, with a sequence for that call of its voyage. Nothing else changes."""
    stowed, _ = with_plain_stow(ship, condition)
    call = calls_of(ship, stowed)[number]
    port, shipments = call.port, shipments_of(ship, voyage_of(stowed))
    worked = [one for one in shipments if number in (one.load, one.discharge) and one.mass]
    worked += discharged_at(ship, start_of(ship, stowed), voyage_of(stowed), number)
    if not worked:
        raise InputError("no cargo is loaded or discharged here", place=f"port {port.name!r}")
    worked.sort(key=lambda one: one.depth)
    worked = [
        *(one for one in reversed(worked) if one.discharge == number),
        *(one for one in worked if one.load == number),
    ]
    result = None
    if all(one.stow and one.stow.keys() <= ship.holds.keys() for one in worked):
        rates, lots = (port.cargo_rate, port.ballast_rate), list(_lots(ship, call, worked, number))
        sequence, result = propose_pours(
            ship, _alongside(ship, call), call.departure, *rates, progress, lots=lots
        )
    else:
        sequence = _by_grade(ship, call, worked, number)
    kept = {"kind": sequence.kind, "step": sequence.step, "note": sequence.note}
    kept["cargo"] = ", ".join(one.name for one in worked)[:500]
    voyage = voyage_of(condition).with_port(number, sequence=planning.Sequence.model_validate(kept))
    if result:
        done = replace(call, port=voyage.port[number])
        _remember(ship, at_the_berth(ship, done), result)
    return condition.changed(voyage_plan=voyage)


def at_the_berth(ship: Ship, call: Call) -> Condition:
    """Her arrival with the port's sequence, which ends with her departure."""
    port = call.port
    assert port.sequence is not None
    completed = {
        "terminal": port.sequence.terminal or port.name,
        "cargo_rate": port.cargo_rate or port.sequence.cargo_rate,
        "ballast_rate": port.ballast_rate or port.sequence.ballast_rate,
        "stowage": {id_: load for id_, load in call.departure.holds.items() if load.mass},
        "end": call.departure,
    }
    return _alongside(ship, call).changed(sequence=port.sequence.model_copy(update=completed))


def check_berth(
    ship: Ship, call: Call, progress: Progress
) -> tuple[SequenceResult | None, list[Check]]:
    """Of the port's sequence, if it has one: its result, and each check at its worst."""
    if not (call.port.sequence and call.port.sequence.step):
        return None, []
    condition, again = at_the_berth(ship, call), "make the sequence again"
    try:
        reached = masses_in(ship, legs_of(ship, condition)[-1].during(1.0))
    except InputError as error:
        return None, [SEQUENCE.fails(f"{error}; or {again}")]
    wanted = masses_in(ship, call.departure)
    if other := [id_ for id_, mass in wanted.items() if abs(mass - reached[id_]) > _SAME]:
        return None, [
            SEQUENCE.fails(
                f"it does not end with the planned tonnes in {', '.join(other)}; {again}"
            )
        ]
    result = _checked.get(ship, {}).get(condition.model_dump_json())
    result = result or _remember(ship, condition, check_sequence(ship, condition, progress))
    return result, [SEQUENCE.passes(), *(low.check for low in result.lows)]


def _remember(ship: Ship, condition: Condition, result: SequenceResult) -> SequenceResult:
    latest = list(_checked.get(ship, {}).items())[-_REMEMBERED:]
    _checked[ship] = {**dict(latest), condition.model_dump_json(): result}
    return result


def _alongside(ship: Ship, call: Call) -> Condition:
    """Each space that is to take cargo in tanks, or ballast, is ready for its new contents."""
    arrival, departure = call.alongside, call.departure
    before, after = masses_in(ship, arrival), masses_in(ship, departure)
    loaded = [
        tank.id
        for tank in ship.data.tank
        if (tank.gas or tank.kind == "cargo") and after[tank.id] > before[tank.id] + _SAME
    ]
    ready = arrival.changed(tanks=arrival.tanks | {id_: departure.tanks[id_] for id_ in loaded})
    ready = with_masses(ship, ready, {id_: before[id_] for id_ in loaded})
    # The tonnes of each step are exact, but a tank has the density of its mixture from the first.
    old, new = ballast_in(ship, arrival), ballast_in(ship, departure)
    mixed = {
        id_: Ballast(old[id_].mass, new[id_].density)
        for id_ in old
        if id_ in new and new[id_].density != old[id_].density
    }
    return with_ballast(ship, ready, mixed)


def _lots(ship: Ship, call: Call, worked: Sequence[Shipment], number: int) -> Iterator[Lot]:
    level = {i: load.mass for i, load in call.arrival.holds.items() if not load.ballast}
    for one in worked:
        loads = one.load == number
        for id_ in (id_ for id_ in ship.holds if id_ in one.stow):
            before = level.get(id_, 0.0)
            level[id_] = max(round(before + one.stow[id_] * (1 if loads else -1), 6), 0.0)
            entry = (call.departure if loads else call.arrival).holds[id_]
            yield Lot(id_, before, level[id_], entry, one.name)


def _by_grade(ship: Ship, call: Call, worked: Sequence[Shipment], number: int) -> planning.Sequence:
    """For cargo in tanks."""
    if any(one.parcel.place for one in worked):
        problem = "a piece of cargo is handled here, and it has no pours; plan it as a lift"
        raise InputError(problem, place=f"port {call.port.name!r}")
    spaces = [id_ for one in worked for id_ in one.stow]
    if twice := [id_ for id_ in spaces if spaces.count(id_) > 1]:
        problem = f"{twice[0]} changes its grade here; enter the port twice, once for each grade"
        raise InputError(problem, place=f"port {call.port.name!r}")
    before, after = masses_in(ship, _alongside(ship, call)), masses_in(ship, call.departure)
    steps = tank_steps(ship, worked, before, after)
    loads = worked[-1].load == number
    return planning.Sequence(kind="loading" if loads else "discharge", step=tuple(steps))
