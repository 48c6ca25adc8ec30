"""A passage without a fuel burn is not taken to burn nothing: a large burn is tried on it."""

from collections.abc import Sequence

from loadcalc.model.check import Criterion
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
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
_SAME = 0.05  # t


def lacks_burn(ship: Ship, port: Port) -> bool:
    """Of a port after the first. `days = 0` and a burn of 0 both say that no fuel is burnt."""
    return port.days != 0 and not any(_is_fuel(ship, source) for source in port.burn)


def with_trial_burn(
    ship: Ship, condition: Condition
) -> tuple[Condition, dict[int, float], list[int]]:
    """With a large burn on each passage that lacks one, and its tonnes by the call it leads to.

    Last come the calls before which the stated burns leave her no fuel to try it with.
    """
    burnt, short, stated = dict[int, float](), list[int](), condition
    for number, port in enumerate(voyage_of(condition).port):
        if not (number and lacks_burn(ship, port)):
            continue
        if (tonnes := _trial_tonnes(ship, condition, number)) >= 1:
            burnt[number], condition = tonnes, _burning(condition, number, tonnes)
        elif _has_none_to_spare(ship, stated, number):
            short.append(number)
    return condition, burnt, short


def _burning(condition: Condition, number: int, tonnes: float) -> Condition:
    voyage = voyage_of(condition)
    days = voyage.port[number].days or 1.0
    burn = {**voyage.port[number].burn, "fuel": tonnes / days}
    return condition.changed(voyage_plan=voyage.with_port(number, days=days, burn=burn))


def _has_none_to_spare(ship: Ship, condition: Condition, number: int) -> bool:
    """A ship that has had no fuel aboard, such as a barge, needs none."""
    calls = calls_of(ship, condition)
    return _reserve(ship, calls, number) > 0 and _spare(ship, condition, calls, number) < 1


def _trial_tonnes(ship: Ship, condition: Condition, number: int) -> float:
    """As much as she can spare, and as the days allow."""
    calls = calls_of(ship, condition)
    spare = _spare(ship, condition, calls, number)
    if (days := calls[number].port.days) is None:
        return spare
    displacement = weigh(ship, calls[number - 1].departure).displacement
    return min(spare, days * _LARGE_BURN * float(displacement ** (2 / 3)))


def _reserve(ship: Ship, calls: Sequence[Call], number: int) -> float:
    return _ON_ARRIVAL * max(_fuel(ship, call.departure) for call in calls[:number])


def _spare(ship: Ship, condition: Condition, calls: Sequence[Call], number: int) -> float:
    """What leaves her a reserve at every later port, except where bunkers make up for it."""
    reserve = _reserve(ship, calls, number)
    stated = [_fuel(ship, call.arrival) for call in calls[number:]]

    def can_burn(tonnes: float) -> bool:
        try:
            tried = calls_of(ship, _burning(condition, number, tonnes))[number:]
        except InputError:
            return False
        pairs = zip(tried, stated, strict=True)
        return all(_fuel(ship, call.arrival) > min(reserve, left) - _SAME for call, left in pairs)

    least, most = max(min(stated) - reserve, 0.0), max(stated[0] - reserve, 0.0)
    if most - least < 1 or not any(call.port.bunkers for call in calls[number:]):
        return least
    if can_burn(most):
        return most
    while most - least >= 1:
        middle = (least + most) / 2
        least, most = (middle, most) if can_burn(middle) else (least, middle)
    return least


def _fuel(ship: Ship, condition: Condition) -> float:
    masses = masses_in(ship, condition)
    return sum(masses[tank.id] for tank in ship.data.tank if tank.kind == "fuel")


def _is_fuel(ship: Ship, source: str) -> bool:
    if (kind := source.strip().casefold()) in CONSUMABLES:
        return kind == "fuel"
    named = (given for together in listed(source, ship.tanks) for given in together.split("+"))
    return any(ship.tanks[spelt(one, ship.tanks, "tank", "burn")].kind == "fuel" for one in named)
