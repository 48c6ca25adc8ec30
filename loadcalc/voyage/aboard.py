"""Cargo that is aboard at the start, and the ports that discharge it."""

from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError, suggest
from loadcalc.model.voyage import Parcel, Voyage
from loadcalc.planning.spaces import capacity_mass, masses_in
from loadcalc.ship import Ship
from loadcalc.voyage.parcels import Shipment

# Up to this share of a cargo tank is a heel, on top of which she loads.
HEEL = 0.1
_NAME = "Cargo aboard"


def occupied(ship: Ship, condition: Condition) -> set[str]:
    """The spaces with more cargo than a heel."""
    return {
        id_
        for id_, mass in _cargo_in(ship, condition).items()
        if id_ in ship.holds or mass > HEEL * capacity_mass(ship, condition, id_)
    }


def discharges_of(ship: Ship, start: Condition, voyage: Voyage) -> dict[str, int]:
    """The call for each space and weight that a port names. Raises InputError."""
    if not any(port.discharge for port in voyage.port):
        return {}
    spaces, calls = _cargo_in(ship, start), dict[str, int]()
    known = [*spaces, *(weight.name for weight in start.weight)]
    for number, port in enumerate(voyage.port):
        place = f"port {port.name!r}.discharge"
        for given in port.discharge:
            if given.casefold() in (parcel.name.casefold() for parcel in voyage.parcel):
                problem = f"{given} is a parcel; remove it here, and give the parcel its discharge"
                raise InputError(problem, place=place)
            name = next((n for n in known if n.casefold() == given.strip().casefold()), None)
            if name is None:
                hint = suggest(given, known) if known else "remove it"
                problem = f"{given} is not a cargo or a weight that is aboard at the start; {hint}"
                raise InputError(problem, place=place)
            if name in calls:
                raise InputError(f"{name} is discharged twice; keep one", place=place)
            if known.count(name) > 1:
                problem = f"the start has two things named {name}; rename one of them"
                raise InputError(problem, place=place)
            calls[name] = number
    return calls


def left_after(ship: Ship, start: Condition, voyage: Voyage, call: int) -> Condition:
    """The start, without the cargo that has gone ashore by the end of that call."""
    return without(start, {n for n, at in discharges_of(ship, start, voyage).items() if at <= call})


def without(condition: Condition, names: set[str]) -> Condition:
    if not names:
        return condition
    return condition.changed(
        holds={id_: load for id_, load in condition.holds.items() if id_ not in names},
        tanks={id_: entry for id_, entry in condition.tanks.items() if id_ not in names},
        weight=tuple(weight for weight in condition.weight if weight.name not in names),
        homogeneous=None,
    )


def discharged_at(ship: Ship, start: Condition, voyage: Voyage, call: int) -> list[Shipment]:
    """What that call takes out of holds and tanks, as one parcel from before the first call."""
    calls, port = discharges_of(ship, start, voyage), voyage.port[call].name
    stow = {id_: mass for id_, mass in _cargo_in(ship, start).items() if calls.get(id_) == call}
    parcel = Parcel.model_construct(name=_NAME, mass=sum(stow.values()), load="", discharge=port)
    return [Shipment(-1, parcel, -1, call, (), stow)] if stow else []


def _cargo_in(ship: Ship, condition: Condition) -> dict[str, float]:
    masses = masses_in(ship, condition)
    holds = (id_ for id_, load in condition.holds.items() if not load.ballast)
    tanks = (tank.id for tank in ship.data.tank if tank.gas or tank.kind == "cargo")
    return {id_: masses[id_] for id_ in (*holds, *tanks) if masses[id_]}
