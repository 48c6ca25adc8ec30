"""The two aims that are no figure of the condition itself: her arrival, and no ballast."""

from collections.abc import Collection, Iterator

from loadcalc.equilibrium import solve_equilibrium
from loadcalc.evaluation import evaluate
from loadcalc.hull.interface import Waterline
from loadcalc.model.check import Check, worst
from loadcalc.model.condition import Condition
from loadcalc.model.planning import Arrival, Target
from loadcalc.model.words import figure, trim_words
from loadcalc.planning import goals
from loadcalc.planning.sequences.passage import draws_of, left_on
from loadcalc.planning.sequences.under_way import after_the_lift
from loadcalc.planning.spaces import locked_ids, masses_in, with_masses
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.stability.extremes import deepest_draft

_DRY = 0.05  # t


def on_arrival(ship: Ship, departure: Condition, arrival: Arrival) -> Condition:
    """Raises InputError if anything runs out on the way."""
    departure = after_the_lift(ship, departure)
    masses = masses_in(ship, departure)
    left = left_on(draws_of(ship, masses, arrival.burn, arrival.days), arrival.days)
    # The ballast stays the water that it was, whatever she then floats in.
    ballast = {id_: masses[id_] for id_ in departure.tanks if ship.tanks[id_].kind == "ballast"}
    density = arrival.water_density or departure.water_density
    return with_masses(ship, departure, ballast | left).changed(water_density=density, state="sea")


def target_now(ship: Ship, target: Target, condition: Condition, result: Result) -> Target:
    """With the trim and draught at which she must sail, if she is to arrive as asked."""
    if target.arrival is None:
        return target
    arrived = solve_equilibrium(ship, on_arrival(ship, condition, target.arrival)).equilibrium
    if not (arrived and (floating := result.floating)):
        return target.model_copy(update={"trim": 0.0})
    now = Waterline(ship.lpp, floating.draft_mid_m, floating.trim_m, floating.heel_deg or 0.0)
    most = target.max_draft
    if most is not None:
        most -= max(deepest_draft(ship, arrived.waterline) - deepest_draft(ship, now), 0.0)
    return target.model_copy(update={"trim": now.trim - arrived.waterline.trim, "max_draft": most})


def aim_checks(
    ship: Ship, target: Target, condition: Condition, result: Result
) -> Iterator[tuple[Check, str]]:
    """Each with a note for the officer, which may be blank."""
    if target.arrival:
        arrived = on_arrival(ship, condition, target.arrival)
        most = min(filter(None, (arrived.max_draft, target.max_draft)), default=None)
        yield _arrival_check(evaluate(ship, arrived.changed(max_draft=most)))
    if target.ballast_out:
        yield _ballast_check(ship, locked_ids(ship, target.locked), condition, result)


def _arrival_check(result: Result) -> tuple[Check, str]:
    note = ""
    if (floating := result.floating) and result.stability:
        note = (
            f"On arrival: aft {floating.draft_aft_m:.2f} m, forward {floating.draft_fwd_m:.2f} m, "
            f"{trim_words(floating.trim_m)}, GM {figure(result.stability.gm_m)} m. "
            "The passage itself is not checked."
        )
    if result.verdict == "pass":
        return goals.ARRIVAL.passes(), note
    say = goals.ARRIVAL.fails if result.verdict == "fail" else goals.ARRIVAL.not_assessed
    return say(worst(result.checks).summary), note


def _ballast_check(
    ship: Ship, locked: Collection[str], condition: Condition, result: Result
) -> tuple[Check, str]:
    holds = [id_ for id_, load in condition.holds.items() if load.ballast]
    spaces = {*holds, *(tank.id for tank in ship.data.tank if tank.kind == "ballast")}
    wet = {r.id: r.mass_t for r in (*result.holds, *result.tanks) if r.id in spaces and r.mass_t}
    free = {id_: mass for id_, mass in wet.items() if id_ not in locked and mass > _DRY}
    notes = [f"{id_} is locked, and keeps {figure(wet[id_], 0)} t." for id_ in wet if id_ in locked]
    notes += [
        f"The advice does not pump ballast in holds. Empty {id_} yourself, then ask again."
        for id_ in holds
        if id_ in free
    ]
    where = f"in {', '.join(free)}" if free else ""
    return goals.BALLAST.at_most(sum(free.values()), 0.0, detail=where), " ".join(notes)
