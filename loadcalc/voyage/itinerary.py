"""A voyage as conditions: each arrival and departure, and any day of each passage."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

from loadcalc.model.condition import Condition, Zone
from loadcalc.model.constants import SEA_WATER
from loadcalc.model.errors import InputError
from loadcalc.model.voyage import Port, Voyage
from loadcalc.model.words import figure
from loadcalc.planning.sequences.passage import Draw, draws_of, left_on
from loadcalc.planning.sequences.under_way import after_the_lift
from loadcalc.planning.spaces import capacity_mass, masses_in, spelt, starting_point, with_masses
from loadcalc.ship import Ship
from loadcalc.voyage.aboard import discharges_of, left_after, occupied, without
from loadcalc.voyage.ballast_water import Ballast, ballast_in, with_ballast
from loadcalc.voyage.parcels import Shipment, hold_load, piece, shipments_of, tank_fill
from loadcalc.weighing.summary import OVERFILL
from loadcalc.weighing.weigh import weigh

_BY_DEPTH: tuple[Zone, ...] = ("winter_north_atlantic", "winter", "summer", "tropical")
_OF_THE_PLACE = ("water_density", "max_draft", "max_air_draft", "zone")


@dataclass(frozen=True)
class Stretch:
    """The days of a passage that she spends in one zone."""

    first: float
    last: float
    zone: Zone


@dataclass(frozen=True)
class Passage:
    """`start` has her at sea, as she left the last port."""

    ship: Ship
    start: Condition
    days: float
    draws: Sequence[Draw]
    stretches: Sequence[Stretch]

    def on(self, day: float, zone: Zone) -> Condition:
        return with_masses(self.ship, self.start, left_on(self.draws, day)).changed(zone=zone)


@dataclass(frozen=True)
class Call:
    """`passage` leads to it; the first call has none.

    `alongside` is her arrival as the cargo work begins, which is after a lift of the start.
    """

    port: Port
    passage: Passage | None
    arrival: Condition
    departure: Condition
    alongside: Condition


def voyage_of(condition: Condition) -> Voyage:
    if not (condition.voyage_plan and condition.voyage_plan.port):
        raise InputError("the voyage has no ports; add them in the order of calling", place="port")
    return condition.voyage_plan


def start_of(ship: Ship, condition: Condition) -> Condition:
    """What every later state is made from."""
    return starting_point(ship, _after_the_lift(ship, condition)).changed(voyage_plan=None)


def _after_the_lift(ship: Ship, condition: Condition) -> Condition:
    """A lift of the start is made at the first port, so she never sails with a load on the hook."""
    if not condition.lift:
        return condition
    done = after_the_lift(ship, condition)
    # The piece that it brings aboard may be a parcel too, and must then count only once.
    parcels = condition.voyage_plan.parcel if condition.voyage_plan else ()
    twice = {parcel.name.casefold() for parcel in parcels if parcel.place}
    twice -= {weight.name.casefold() for weight in condition.weight}
    return done.changed(weight=tuple(w for w in done.weight if w.name.casefold() not in twice))


def calls_of(ship: Ship, condition: Condition) -> list[Call]:
    """Each is made from the one before, so an edit flows on. Raises InputError."""
    voyage, start = voyage_of(condition), start_of(ship, condition)
    shipments, first = shipments_of(ship, voyage), voyage.port[0]
    if first.days or first.burn or first.zones or first.icing or first.passage_density:
        problem = "no passage leads to the first port; give days, burn and zones to the next one"
        raise InputError(problem, place=f"port {first.name!r}")
    discharges, left = discharges_of(ship, start, voyage), start
    heels = masses_in(ship, start)
    _require_stowable(ship, start, voyage, shipments)
    calls: list[Call] = []
    for number, port in enumerate(_completed(voyage, start)):
        try:
            if calls:
                passage = _passage(ship, start, calls[-1], port)
                arrival = here = _in_port(passage.on(passage.days, zone_of(start, port)), port)
            else:
                passage, here = None, _in_first_port(start, port)
                arrival = _in_first_port(condition.changed(sequence=None, voyage_plan=None), port)
            ballast = _ballast_on_leaving(ship, start, here, port)
            here = with_masses(ship, here.changed(state="sea"), _bunkers(ship, here, port))
            here = _with_ballast_tanks(ship, here, ballast)
            if calls:
                here = here.changed(icing=False)
            gone = {name for name, call in discharges.items() if call == number}
            here, left = without(here, gone), without(left, gone)
            heels |= dict.fromkeys(gone, 0.0)
            departure = _with_cargo(
                ship, start.changed(weight=left.weight), here, shipments, number, heels
            )
            departure = _with_ballast_holds(ship, start, departure, ballast)
            weigh(ship, departure)
        except InputError as error:
            if error.place.startswith("parcel"):
                raise
            place = ".".join(filter(None, (f"port {port.name!r}", error.place)))
            raise InputError(error.problem, place=place) from None
        arrival = arrival.changed(name=f"{port.name}, arrival")
        departure = departure.changed(name=f"{port.name}, departure")
        alongside = _in_first_port(start, port) if arrival.lift else arrival
        calls.append(Call(port, passage, arrival, departure, alongside))
    return calls


def waters_of(voyage: Voyage, start: Condition) -> list[float]:
    """The density of the water at each call."""
    return [port.water_density or SEA_WATER for port in _completed(voyage, start)]


def _completed(voyage: Voyage, start: Condition) -> Iterator[Port]:
    """A port that she calls at again keeps the water and limits that this call leaves out."""
    known: dict[str, dict[str, object]] = {
        voyage.port[0].name.casefold(): {key: getattr(start, key) for key in _OF_THE_PLACE}
    }
    for port in voyage.port:
        place = known.setdefault(port.name.casefold(), {})
        place |= {key: value for key in _OF_THE_PLACE if (value := getattr(port, key))}
        yield port.model_copy(update=place)


def zone_of(start: Condition, port: Port) -> Zone:
    """Of a port after the first. The tropical mark is never taken for granted."""
    return port.zone or _stricter(start.zone, "summer")


def _stricter(*zones: Zone) -> Zone:
    return min(zones, key=_BY_DEPTH.index)


def _require_stowable(
    ship: Ship, start: Condition, voyage: Voyage, shipments: Sequence[Shipment]
) -> None:
    for one in shipments:
        left = left_after(ship, start, voyage, one.load)
        if one.parcel.place and one.name.casefold() in (w.name.casefold() for w in left.weight):
            problem = "a weight of this name is aboard already; remove one of them, or rename it"
            raise InputError(problem, place=one.place)
        taken = occupied(ship, left)
        for id_ in (*one.tied, *one.stow):
            if id_ in taken:
                problem = f"{id_} still has cargo from the start; discharge it, or choose another"
                raise InputError(problem, place=one.place)
            if one.tied and id_ not in one.tied:
                problem = f"its stow uses {id_}, which is not among its holds; correct one of them"
                raise InputError(problem, place=one.place)
    for one, other in combinations(shipments, 2):
        for id_ in sorted(one.stow.keys() & other.stow.keys()) if one.meets(other) else ():
            why = (
                one.why_not_with(other)
                if id_ in ship.holds
                else ("a tank takes only one parcel at a time")
            )
            if why:
                problem = f"it shares {id_} with {one.name}, but {why}; stow it elsewhere"
                raise InputError(problem, place=other.place)


def _in_port(condition: Condition, port: Port) -> Condition:
    return condition.changed(
        water_density=port.water_density or SEA_WATER,
        max_draft=port.max_draft,
        max_air_draft=port.max_air_draft,
    )


def _in_first_port(start: Condition, port: Port) -> Condition:
    """What the port does not say is as the start has it."""
    return start.changed(**{key: value for key in _OF_THE_PLACE if (value := getattr(port, key))})


def _passage(ship: Ship, start: Condition, last: Call, port: Port) -> Passage:
    at_sea = last.departure.changed(
        name="",
        water_density=port.passage_density or SEA_WATER,
        max_draft=None,
        max_air_draft=None,
        icing=start.icing if port.icing is None else port.icing,
    )
    days = port.days or 0.0
    draws = draws_of(ship, masses_in(ship, at_sea), port.burn, days)
    usual = _stricter(last.departure.zone, zone_of(start, port))
    return Passage(ship, at_sea, days, draws, list(_stretches(port, last.departure.zone, usual)))


def _stretches(port: Port, left: Zone, usual: Zone) -> Iterator[Stretch]:
    """A zone without a day holds wherever it is the stricter."""
    anywhere = [entered.zone for entered in port.zones if entered.from_day is None]
    dated = {z.from_day: z.zone for z in port.zones if z.from_day is not None}
    first = anywhere[0] if anywhere else left if dated else usual
    dated = {0.0: first, **dated}
    for start, end in pairwise([*dated, port.days or 0.0]):
        yield Stretch(start, end, _stricter(dated[start], *anywhere))


def _named(
    given: Mapping[str, float | str], known: Collection[str], what: str, key: str
) -> dict[str, float | str]:
    """By the ids as the ship spells them."""
    amounts: dict[str, float | str] = {}
    for name, amount in given.items():
        if (id_ := spelt(name, known, what, key)) in amounts:
            raise InputError(f"{id_} is given twice; keep one", place=key)
        amounts[id_] = amount
    return amounts


def _bunkers(ship: Ship, here: Condition, port: Port) -> dict[str, float]:
    stores = [t.id for t in ship.data.tank if not (t.gas or t.kind in ("ballast", "cargo", "gas"))]
    masses, key = dict[str, float](), "bunkers"
    for id_, amount in _named(port.bunkers, stores, "bunker tank", key).items():
        if not (brim := capacity_mass(ship, here, id_)):
            raise InputError(f"the density in {id_} is not known; give it one", place=key)
        masses[id_] = brim * float(amount[:-1]) / 100 if isinstance(amount, str) else amount
        if masses[id_] > brim * OVERFILL:
            raise InputError(f"{id_} can take only {figure(brim, 1)} t; give less", place=key)
    return masses


def _ballast_on_leaving(
    ship: Ship, start: Condition, here: Condition, port: Port
) -> dict[str, Ballast]:
    """Of the spaces that the port names. A hold takes ballast if it has some at the start."""
    if not port.ballast:
        return {}
    water, leaving = here.water_density, {}
    aboard = {id_: Ballast(0.0, water) for id_, load in start.holds.items() if load.ballast}
    aboard |= ballast_in(ship, here)
    for id_, amount in _named(port.ballast, aboard, "ballast tank", "ballast").items():
        room, before = ship.compartments[id_].capacity, aboard[id_]
        if isinstance(amount, str):
            leaving[id_] = before.at_volume(room * float(amount[:-1]) / 100, water)
        else:
            leaving[id_] = before.at_mass(amount, water)
        if leaving[id_].volume > room * OVERFILL:
            brim = figure(before.at_volume(room, water).mass, 1)
            problem = f'{id_} can take only {brim} t in this water; give less, or "100%"'
            raise InputError(problem, place="ballast")
    return leaving


def _with_ballast_tanks(ship: Ship, here: Condition, ballast: Mapping[str, Ballast]) -> Condition:
    """A ballast hold that is named is drained here, and is filled after the cargo work."""
    holds = {i: load for i, load in here.holds.items() if not (load.ballast and i in ballast)}
    tanks = {id_: one for id_, one in ballast.items() if id_ in ship.tanks}
    return with_ballast(ship, here.changed(holds=holds), tanks)


def _with_ballast_holds(
    ship: Ship, start: Condition, here: Condition, ballast: Mapping[str, Ballast]
) -> Condition:
    filled = {id_: one for id_, one in ballast.items() if id_ in ship.holds and one.mass}
    if not filled:
        return here
    if taken := [id_ for id_ in filled if id_ in here.holds]:
        raise InputError(f"{taken[0]} has cargo in it; remove its ballast", place="ballast")
    holds = here.holds | {id_: start.holds[id_] for id_ in filled}
    return with_ballast(ship, here.changed(holds=holds), filled)


def _with_cargo(
    ship: Ship,
    start: Condition,
    here: Condition,
    shipments: Sequence[Shipment],
    call: int,
    heels: Mapping[str, float],
) -> Condition:
    worked = [one for one in shipments if call in (one.load, one.discharge)]
    if not worked:
        return here
    aboard = sorted((one for one in shipments if one.sails_from(call)), key=lambda one: one.depth)
    holds, tanks = dict(here.holds), dict(here.tanks)
    for id_, last in {id_: one for one in worked for id_ in one.stow}.items():
        layers = [(one.parcel, one.stow[id_]) for one in aboard if id_ in one.stow]
        if id_ in ship.tanks:
            parcel, mass = layers[0] if layers else (last.parcel, 0.0)
            tanks[id_] = tank_fill(start, id_, parcel, heels[id_] + mass)
            if not tanks[id_].mass:
                del tanks[id_]
        elif id_ in holds and holds[id_].ballast and holds[id_].mass:
            problem = f"{id_} is full of ballast and is to take {last.name}; add {id_} = 0"
            raise InputError(problem, place="ballast")
        elif layers:
            holds[id_] = hold_load(layers)
        else:
            holds.pop(id_, None)
    pieces = (piece(one) for one in aboard if one.parcel.place)
    return here.changed(holds=holds, tanks=tanks, weight=(*start.weight, *pieces), homogeneous=None)
