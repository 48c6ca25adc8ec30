"""A passage without a fuel burn is not taken to burn nothing: a large burn is tried on it."""

from collections.abc import Sequence

from loadcalc.model.check import Criterion
from loadcalc.model.condition import Condition
from loadcalc.model.voyage import Port
from loadcalc.planning.sequences.passage import CONSUMABLES
from loadcalc.planning.spaces import listed, masses_in, spelt
from loadcalc.ship import Ship
from loadcalc.voyage.itinerary import Call, calls_of, voyage_of
from loadcalc.weighing.weigh import weigh

BURN = Criterion(
    "voyage.burn",
    "Fuel burnt on the passage",
    "The voyage",
    formula="the burn is given, or she also passes with a large one",
    category="data",
    loaded_up_to=True,
    depends_on=("inputs",),
)
# The share of her fuel with which she arrives in the standard conditions of IS Code B 3.4.1.
_ON_ARRIVAL = 0.1
# t a day over Δ^⅔: the fuel coefficient formula, at 20 knots and a coefficient of 120 000.
_LARGE_BURN = 20**3 / 120_000


def lacks_burn(ship: Ship, port: Port) -> bool:
    """Of a port after the first. `days = 0` and a burn of 0 both say that no fuel is burnt."""
    return port.days != 0 and not any(_is_fuel(ship, source) for source in port.burn)


def with_trial_burn(ship: Ship, condition: Condition) -> tuple[Condition, dict[int, float]]:
    """With a large burn on each passage that lacks one, and its tonnes by the call it leads to."""
    burnt: dict[int, float] = {}
    for number, port in enumerate(voyage_of(condition).port):
        if not (number and lacks_burn(ship, port)):
            continue
        calls = calls_of(ship, condition)
        if (tonnes := _trial_tonnes(ship, calls, number)) >= 1:
            burnt[number], days = tonnes, port.days or 1.0
            burn = {**port.burn, "fuel": tonnes / days}
            trial = voyage_of(condition).with_port(number, days=days, burn=burn)
            condition = condition.changed(voyage_plan=trial)
    return condition, burnt


def _trial_tonnes(ship: Ship, calls: Sequence[Call], number: int) -> float:
    """As much as leaves her a reserve at every later port, and as the days allow."""
    reserve = _ON_ARRIVAL * max(_fuel(ship, call.departure) for call in calls[:number])
    spare = min(_fuel(ship, call.arrival) for call in calls[number:]) - reserve
    if (days := calls[number].port.days) is None:
        return spare
    displacement = weigh(ship, calls[number - 1].departure).displacement
    return min(spare, days * _LARGE_BURN * float(displacement ** (2 / 3)))


def _fuel(ship: Ship, condition: Condition) -> float:
    masses = masses_in(ship, condition)
    return sum(masses[tank.id] for tank in ship.data.tank if tank.kind == "fuel")


def _is_fuel(ship: Ship, source: str) -> bool:
    if (kind := source.strip().casefold()) in CONSUMABLES:
        return kind == "fuel"
    named = (given for together in listed(source, ship.tanks) for given in together.split("+"))
    return any(ship.tanks[spelt(one, ship.tanks, "tank", "burn")].kind == "fuel" for one in named)
