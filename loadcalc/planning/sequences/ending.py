"""The states in which a sequence ends: its last step, and the condition that it is to end with."""

from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.planning.spaces import capacity_mass, masses_in, spelt, with_masses
from loadcalc.ship import Ship

_SAME = 0.02  # t


def as_planned(ship: Ship, reached: Condition, end: Condition) -> Condition:
    """`end`, but with the contents that the steps have `reached`, where those are others."""
    try:
        end = end.changed(
            tanks={spelt(i, ship.tanks, "tank", "tanks"): e for i, e in end.tanks.items()},
            holds={spelt(i, ship.holds, "hold", "holds"): e for i, e in end.holds.items()},
        )
        wanted = masses_in(ship, end, equilibrium=True)
    except InputError as error:
        raise InputError(error.problem, place=f"sequence.end.{error.place}") from None
    other = {
        id_: mass
        for id_, mass in masses_in(ship, reached).items()
        if not _reaches(ship, reached, id_, mass, wanted[id_])
    }
    if not other:
        return end
    end = end.unobserved().changed(
        tanks=end.tanks | {i: e for i, e in reached.tanks.items() if i in other and not wanted[i]},
        holds=end.holds | {i: e for i, e in reached.holds.items() if i in other and not wanted[i]},
        homogeneous=None if other.keys() & ship.holds.keys() else end.homogeneous,
    )
    return with_masses(ship, end, other)


def leaving(reached: Condition, end: Condition) -> Condition:
    """`end`, with each key that it leaves out as the start has it, such as a winter zone."""
    blank, end = type(end)(), end.unobserved()
    unsaid = {key: getattr(reached, key) for key, value in end if value == getattr(blank, key)}
    if end.lift:
        unsaid.pop("weight", None)
    return end.changed(**unsaid | {"name": reached.name, "tanks": end.tanks, "holds": end.holds})


def _reaches(ship: Ship, reached: Condition, id_: str, mass: float, wanted: float) -> bool:
    """A tank that is full counts too: it holds more only of the end's denser liquid."""
    if abs(mass - wanted) < _SAME:
        return True
    return (
        id_ in ship.tanks and 0 < mass < wanted and mass > capacity_mass(ship, reached, id_) - _SAME
    )
