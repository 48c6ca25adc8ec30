"""What the checks of a lift leave out, and why."""

from collections.abc import Iterator, Sequence

from loadcalc.lifting.hooks import Hook, crane_hooks
from loadcalc.lifting.no_lift import OF_WORKING_CRANES
from loadcalc.lifting.resting import cargo_of
from loadcalc.lifting.terms import is_relaxed, states_wind, unstated_limits
from loadcalc.model.check import Findings, not_applicable, not_covered, not_used
from loadcalc.model.condition import Condition
from loadcalc.model.lifting import Lifting
from loadcalc.ship import Ship


def lift_coverage(
    ship: Ship, condition: Condition, hooks: Sequence[Hook], terms: Lifting
) -> Findings:
    parts = (*_of_terms(ship, terms), *_of_gear(ship, hooks), *_of_load(condition, hooks))
    return sum((*parts, *_beyond_the_program(hooks)), Findings())


def _terms(*keys: str) -> tuple[str, ...]:
    return tuple(f"condition.lifting.{key}" for key in keys)


def _of_terms(ship: Ship, terms: Lifting) -> Iterator[Findings]:
    if is_relaxed(terms):
        yield not_applicable(
            "The general and weather criteria",
            "The lift states its limits, so the limited criteria replace them.",
            "ship.windage.pressure",
            "ship.stability.wide_ship",
        )
    elif terms.method == "limited":
        yield not_applicable(
            "The reduced criteria for a limited lift",
            f"The lift does not state its {', '.join(unstated_limits(terms))}, so the standard "
            "criteria apply too.",
            *_terms(*unstated_limits(terms)),
        )
    elif not (states_wind(terms) and "weather" in ship.data.not_required):
        yield not_applicable(
            "The criteria for a limited lift",
            f"The {terms.method} method takes its wind from the weather criterion.",
            *_terms("wind_speed"),
        )
    if stated := [
        k for k in ("duration", "ship_speed", "traffic") if getattr(terms, k) not in (None, "")
    ]:
        yield not_covered(
            "Keeping to the stated duration, speed and traffic limits",
            "They are printed in the report. The officer must make sure that they are not "
            "exceeded.",
            *_terms(*stated),
        )
    if terms.method == "lever":
        yield not_applicable(
            "Freeboard while lifting",
            "The lever method requires only that the deck edge stays above the water.",
            "ship.lifting.freeboard",
            *_terms("wave_height"),
        )
    elif is_relaxed(terms):
        yield not_applicable(
            "Freeboard against the wave height",
            "The limited method requires only that the deck edge stays above the water.",
            "ship.lifting.freeboard",
            *_terms("wave_height"),
        )
    if terms.wave_height is None and terms.waters == "sheltered":
        yield not_covered(
            "Whether the water is calm enough to be sheltered",
            "No wave height is given, so the water is taken as sheltered, as entered.",
            *_terms("wave_height"),
        )
    if ship.data.lifting.pump_rate:
        why = "It gives the times on a lift's step card, and is not used in any check."
        yield not_used("The rate of the heeling pumps", why, "ship.lifting.pump_rate")
    if ship.data.lifting.heeling_tanks and terms.method != "lever":
        yield not_used(
            "The list of heeling tanks",
            "It is used to find counter-ballast. The checks take every tank as it is.",
            "ship.lifting.heeling_tanks",
        )
    if not terms.stage:
        yield not_covered(
            "The path of the lift",
            "No stages are given, so only this position of the boom is checked.",
            *_terms("stage"),
        )


def _of_gear(ship: Ship, hooks: Sequence[Hook]) -> Iterator[Findings]:
    working = {hook.gear.id for hook in hooks}
    for kind, gear, keys in (
        ("cranes", ship.data.crane, OF_WORKING_CRANES),
        ("rollers", ship.data.roller, ("ship.roller",)),
    ):
        if idle := ", ".join(each.id for each in gear if each.id not in working):
            yield not_applicable(f"The limits of unused {kind}", f"No load is on {idle}.", *keys)
    cranes = [hook.gear for hook in crane_hooks(hooks)]
    if bare := ", ".join(crane.id for crane in cranes if crane.boom_windage_area is None):
        yield not_covered(
            "Wind on the boom",
            f"No side area is given for the boom of {bare}, so the figures leave it out. The wind "
            "criteria are also checked with a large area.",
            "ship.crane.boom_windage_area",
        )


def _of_load(condition: Condition, hooks: Sequence[Hook]) -> Iterator[Findings]:
    if bare := ", ".join(hook.gear.id for hook in crane_hooks(hooks) if hook.lacks_windage):
        yield not_covered(
            "Wind on the load",
            f"No side area is given for the load on {bare}, so the figures leave it out. The wind "
            "criteria are also checked with a large area.",
            "condition.lift.windage_area",
        )
    arms = [lift.arm for lift in condition.lift if lift.arm]
    if arms and not len(arms) == len(hooks) == 2:
        why = "It shares a piece between two hooks, and each of the two needs one."
        yield not_used("The arm of a hook", why, "condition.lift.arm")
    elif len(hooks) > 1 and not arms:
        yield not_covered(
            "How the hooks share one piece",
            "No arms are given, so each hook's load and position is taken as entered.",
            "condition.lift.arm",
        )
    if (cargo := cargo_of(condition)) and condition.lifting and not condition.lifting.stage:
        yield not_applicable(
            f"The load of {cargo.name} in its place",
            "It hangs on the hook, so it loads no hatch cover or tank top. Add stages to check "
            "the ship while it rests there.",
        )
    if cargo and cargo.free_surface_moment:
        yield not_used(
            f"The free surface of {cargo.name}",
            "While it hangs, its whole weight acts at the boom tip.",
            "condition.weight.free_surface_moment",
        )


def _beyond_the_program(hooks: Sequence[Hook]) -> Iterator[Findings]:
    if crane_hooks(hooks):
        yield not_covered(
            "Off-lead, side-lead, slewing limits and load charts reduced for waves",
            "One static load chart is used at every slew. See the crane's manual.",
        )
    yield not_covered(
        "Hull strength after a loss of load",
        "Only stability and downflooding are checked for that accident.",
    )
    if len(hooks) > 1:
        yield not_covered(
            "The load that passes to the other hook when one is lost",
            "The other hook is assumed to keep the load that it had.",
        )
