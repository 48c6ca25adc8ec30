"""Sharing a cargo among the holds, and the most cargo that she can take."""

from collections.abc import Mapping

from loadcalc.evaluation import evaluate
from loadcalc.model.cargo import HoldLoad
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError, NotAssessable
from loadcalc.model.planning import Target
from loadcalc.model.words import figure
from loadcalc.planning.advice.ballast import ballast_tanks
from loadcalc.planning.advice.choices import CargoHold
from loadcalc.planning.advice.explanation import advice_from
from loadcalc.planning.advice.result import Advice
from loadcalc.planning.advice.search import AdviceSearch
from loadcalc.planning.goals import require_possible
from loadcalc.planning.progress import Progress, no_progress
from loadcalc.planning.spaces import full_mass, locked_ids, starting_point, with_masses
from loadcalc.ship import Ship
from loadcalc.stability.load_line import permitted_draft
from loadcalc.weighing.weigh import weigh

# To load one more tonne, it is worth pumping this many.
_WORTH = 10.0


def share_cargo(
    ship: Ship,
    condition: Condition,
    mass: float | None = None,
    cargo: HoldLoad | None = None,
    target: Target | None = None,
    progress: Progress = no_progress,
) -> Advice:
    """Share `mass` among the holds that are not locked; without it, load the most.

    It replaces what they hold. `cargo` is its kind; without it each hold keeps its own.
    She is to sail with it, so the sea limits apply.
    """
    target = target or Target()
    require_possible(ship, target)
    start = starting_point(ship, condition).changed(state="sea", homogeneous=None)
    locked = locked_ids(ship, target.locked)
    loads = _empty_loads(start, [id_ for id_ in ship.holds if id_ not in locked], cargo)
    start = start.changed(holds={**start.holds, **loads})
    full = {id_: full_mass(ship, start, id_) for id_ in loads}
    tanks, room = ballast_tanks(ship, start, target), sum(full.values())
    if mass is not None and not 0 <= mass <= room:
        raise InputError(
            f"the free holds take 0 to {figure(room, 0)} t of this cargo; "
            "give less, or check the density",
            place="mass",
        )
    ballast = {tank.id: tank.start for tank in tanks}
    total = mass
    if total is None:
        total = min(room, _lifting_capacity(ship, start, target, room) + sum(ballast.values()))
    even = _evenly(max(total, 0.0), full)
    holds = [CargoHold(id_, even[id_], full[id_], _WORTH * (mass is None)) for id_ in loads]
    start = with_masses(ship, start, even)
    search = AdviceSearch(
        ship, start, target, [*holds, *tanks], {**even, **ballast}, progress, mass
    )
    return advice_from(search, search.run(), condition, evaluate(ship, condition))


def _empty_loads(
    condition: Condition, ids: list[str], cargo: HoldLoad | None
) -> dict[str, HoldLoad]:
    if not ids:
        raise InputError("no hold is free to take cargo; unlock one", place="locked")
    stowed = {
        i: load for i, load in condition.holds.items() if load.bulk_density and not load.ballast
    }
    kinds = {load.bulk_density for load in stowed.values()}
    common = next(iter(stowed.values())) if len(kinds) == 1 else None
    loads = {}
    for id_ in ids:
        load = cargo.stowed_like(stowed.get(id_, common)) if cargo else stowed.get(id_, common)
        if load is None:
            problem = f"the cargo for {id_} is not known; give its density or stowage factor"
            raise InputError(problem, place="density")
        loads[id_] = load.model_copy(update={"mass": 0.0})
    return loads


def _lifting_capacity(ship: Ship, condition: Condition, target: Target, room: float) -> float:
    """Roughly what brings her to her limit of draught, as a place to start from."""
    drafts = [draft for draft in (target.max_draft, condition.max_draft) if draft]
    try:
        volume = ship.hull.hydrostatics(min([permitted_draft(ship, condition), *drafts])).volume
    except NotAssessable:
        return room / 2
    return volume * condition.water_density - weigh(ship, condition).displacement


def _evenly(total: float, full: Mapping[str, float]) -> dict[str, float]:
    masses = {id_: round(total * most / sum(full.values()), 1) for id_, most in full.items()}
    largest = max(masses, key=masses.__getitem__)
    return {**masses, largest: round(masses[largest] + total - sum(masses.values()), 6)}
