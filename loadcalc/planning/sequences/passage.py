"""A voyage as steps: a new one starts whenever a tank runs dry."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise

from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.planning import Sequence, Step
from loadcalc.model.words import figure
from loadcalc.planning.sequences.under_way import after_the_lift
from loadcalc.planning.spaces import in_pairs, listed, masses_in, spelt, starting_point
from loadcalc.ship import Ship

CONSUMABLES = ("fuel", "fresh", "lube")
_LONGEST = 400  # days


@dataclass(frozen=True)
class Draw:
    """Tanks with these `masses` are drawn from together, from the day `start` until `dry`."""

    masses: Mapping[str, float]
    start: float
    dry: float

    @property
    def rate(self) -> float:
        return sum(self.masses.values()) / (self.dry - self.start)

    def days_within(self, days: float) -> float:
        return max(min(self.dry, days) - self.start, 0.0)

    def left(self, day: float) -> dict[str, float]:
        share = 1 - self.days_within(day) / (self.dry - self.start)
        return {id_: round(mass * share, 3) for id_, mass in self.masses.items()}


def draws_of(
    ship: Ship, masses: Mapping[str, float], burn: Mapping[str, float], days: float
) -> list[Draw]:
    """Raises InputError if anything runs out, or is drawn from twice."""
    draws = [d for source, rate in burn.items() for d in _draws(ship, masses, source, rate, days)]
    used = [id_ for draw in draws for id_ in draw.masses]
    if doubled := [id_ for id_ in used if used.count(id_) > 1]:
        raise InputError(
            f"{doubled[0]} is listed twice for consumption; name it once", place="burn"
        )
    return draws


def left_on(draws: Iterable[Draw], day: float) -> dict[str, float]:
    """In the tanks that have been drawn from by then."""
    return {id_: t for draw in draws if draw.start < day for id_, t in draw.left(day).items()}


def propose_voyage(
    ship: Ship, condition: Condition, days: float, burn: Mapping[str, float]
) -> Sequence:
    """`burn` is in t a day, by a kind of tank or by tanks in turn, such as `FO1P+FO1S FO2`.

    Of a kind, the fullest tank or pair is used first.
    """
    if not 0 < days <= _LONGEST:
        raise InputError(f"give more than 0 and at most {_LONGEST} days", place="days")
    start_of_passage = starting_point(ship, after_the_lift(ship, condition))
    draws = draws_of(ship, masses_in(ship, start_of_passage), burn, days)
    if not draws:
        raise InputError("nothing is consumed; give a rate in t a day", place="burn")
    steps = []
    for start, end in pairwise(sorted({0.0, days, *(d.dry for d in draws if d.dry < days)})):
        left = left_on((draw for draw in draws if draw.start <= start < draw.dry), end)
        name = "Arrival" if end == days else f"Day {end:.1f}"
        steps.append(Step(name=name, tanks=dict(left), hours=round(24 * (end - start), 4)))
    return Sequence(kind="voyage", step=tuple(steps))


def _draws(
    ship: Ship, masses: Mapping[str, float], source: str, rate: float, days: float
) -> Iterator[Draw]:
    if rate < 0:
        raise InputError(f"the rate for {source} is negative; give t a day", place="burn")
    day = 0.0
    for tanks in _in_turn(ship, masses, source) if rate else ():
        if mass := sum(masses[id_] for id_ in tanks):
            yield Draw({id_: masses[id_] for id_ in tanks}, day, day := day + mass / rate)
    if rate and day < days * (1 - 1e-9):
        raise InputError(
            f"{source} runs out after {day:.1f} days: she has {figure(day * rate, 1)} t and needs "
            f"{figure(days * rate, 1)} t; take more aboard, or correct the rate",
            place="burn",
        )


def _in_turn(ship: Ship, masses: Mapping[str, float], source: str) -> list[tuple[str, ...]]:
    if (kind := source.strip().casefold()) in CONSUMABLES:
        groups = in_pairs(ship, (tank.id for tank in ship.data.tank if tank.kind == kind))
        return sorted(groups, key=lambda tanks: -sum(masses[id_] for id_ in tanks))
    return [
        tuple(spelt(given, ship.tanks, "tank", "burn") for given in together.split("+"))
        for together in listed(source, ship.tanks)
    ]
