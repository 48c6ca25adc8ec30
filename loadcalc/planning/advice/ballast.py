"""The least ballast to move."""

import statistics
from collections.abc import Iterable

from loadcalc.evaluation import evaluate
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.planning import Target
from loadcalc.planning.advice.choices import BallastTank
from loadcalc.planning.advice.explanation import advice_from
from loadcalc.planning.advice.result import Advice
from loadcalc.planning.advice.search import AdviceSearch
from loadcalc.planning.goals import require_possible
from loadcalc.planning.progress import Progress, no_progress
from loadcalc.planning.spaces import centre_of, contents_of, free_ballast, full_mass, starting_point
from loadcalc.ship import Ship
from loadcalc.weighing.weigh import weigh

# Using one more tank, and leaving one more slack, cost these shares of an average tank.
_OPENING, _SLACK = 0.02, 0.10
# With all ballast to go out, a tonne that stays costs as much as moving this many.
_KEEPING = 4.0
# Leaving dregs in a tank costs this share of an average tank.
_DREGS = 0.3
# On a laden ship, what a tonne costs that stays in a high tank, and further one that is put there.
# The first is under 1, so that no tank is emptied for this reason alone.
_KEEPING_HIGH, _FILLING_HIGH = 0.7, 2.0
# A high tank has its centre above this share of her depth.
_HIGH = 0.7
# She is laden with more cargo than this share of her displacement.
_LADEN = 0.2
_MOST_TANKS = 150


def advise(
    ship: Ship, condition: Condition, target: Target | None = None, progress: Progress = no_progress
) -> Advice:
    """The least ballast to move so that every check passes and the target is met."""
    target = target or Target()
    require_possible(ship, target)
    start = starting_point(ship, condition)
    tanks = ballast_tanks(ship, start, target)
    search = AdviceSearch(
        ship, start, target, tanks, {tank.id: tank.start for tank in tanks}, progress
    )
    before = evaluate(ship, condition) if condition.is_observed else search.first.result
    return advice_from(search, search.run(), condition, before)


def ballast_tanks(ship: Ship, condition: Condition, target: Target) -> list[BallastTank]:
    contents = contents_of(ship, condition)
    ids = free_ballast(ship, condition, target.locked)
    if len(ids) > _MOST_TANKS:
        problem = f"advice moves at most {_MOST_TANKS} tanks, and {len(ids)} are free; lock some"
        raise InputError(problem, place="locked")
    full = {id_: mass for id_ in ids if (mass := full_mass(ship, condition, id_))}
    average = statistics.fmean(full.values()) if full else 0.0
    costs = _OPENING * average, _SLACK * average
    seamanlike = target.healthy and not target.ballast_out
    high = _high_tanks(ship, condition, full) if seamanlike else set()
    return [
        BallastTank(
            id_,
            contents[id_].mass,
            mass,
            *costs,
            keeping=_KEEPING_HIGH if id_ in high else _KEEPING * target.ballast_out,
            filling=_FILLING_HIGH * (id_ in high),
            dregs=_DREGS * average * seamanlike,
        )
        for id_, mass in full.items()
    ]


def _high_tanks(ship: Ship, condition: Condition, ids: Iterable[str]) -> set[str]:
    """Those that a laden ship keeps empty. In a lift they may be her heeling tanks."""
    loading = weigh(ship, condition)
    cargo = sum(load.mass for load in condition.holds.values() if not load.ballast)
    cargo += sum(loading.tanks[t.id].mass for t in ship.data.tank if t.gas or t.kind == "cargo")
    if condition.lift or cargo < _LADEN * loading.displacement:
        return set()
    return {id_ for id_ in ids if centre_of(ship, id_)[2] > _HIGH * ship.data.particulars.depth}
