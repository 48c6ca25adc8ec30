"""The tolerances of estimated weights, tried on the later states of a voyage."""

from collections.abc import Iterator, Sequence

from loadcalc.crosscheck.estimates import try_estimates
from loadcalc.crosscheck.uncertainty import Uncertainty, uncertainties_of
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError, Lost, NotAssessable
from loadcalc.planning.progress import part_of
from loadcalc.ship import Ship
from loadcalc.voyage.evaluations import Evaluations
from loadcalc.voyage.itinerary import Call, calls_of
from loadcalc.voyage.result import VoyageResult, WorstEstimate
from loadcalc.weighing.weigh import weigh


def with_estimates(
    evaluations: Evaluations, condition: Condition, result: VoyageResult
) -> VoyageResult:
    """`condition` is stowed. A voyage that fails as it is entered has no verdict to lose."""
    if result.verdict == "fail" or not uncertainties_of(condition):
        return result
    return result.model_copy(update={"worst_estimate": _worst(evaluations, condition, result)})


def _worst(evaluations: Evaluations, condition: Condition, result: VoyageResult) -> WorstEstimate:
    ship, cases, doubt = evaluations.ship, 0, None
    states = list(_states(calls_of(ship, condition), result))
    for number, (where, state) in enumerate(states):
        if not (uncertainties := _aboard(ship, states[0][1], state)):
            continue
        rest = part_of(evaluations.progress, evaluations.done, 1.0)
        share = part_of(rest, number / len(states), (number + 1) / len(states))
        entered = evaluations.of(state)
        try:
            found = try_estimates(ship, weigh(ship, state), entered, uncertainties, share)
        except (InputError, Lost, NotAssessable) as reason:
            doubt = doubt or WorstEstimate(verdict="incomplete", detail=f"{reason} ({where})")
            continue
        cases += found.cases
        if broken := next((check for check in found.checks if check.status != "pass"), None):
            detail = f"{broken.title}, with {broken.when} ({where})"
            worst = WorstEstimate(verdict=found.worst_verdict, detail=detail, check=broken.check)
            if worst.verdict == "fail":
                return worst
            doubt = doubt or worst
    if doubt is None and result.verdict != "pass":
        return WorstEstimate(
            verdict="incomplete", detail="the voyage does not pass as it is entered"
        )
    detail = f"every check passes in all {cases} cases tried on the voyage"
    return doubt or WorstEstimate(verdict="pass", detail=detail)


def _states(calls: Sequence[Call], result: VoyageResult) -> Iterator[tuple[str, Condition]]:
    """Each arrival and departure, and each day of a passage on which some check is at its worst."""
    for call, found in zip(calls, result.calls, strict=True):
        port = call.port.name
        if (passage := call.passage) and found.passage:
            worst = {at.day for at in found.passage.lows if at.day is not None}
            for stretch in passage.stretches:
                for day in sorted(day for day in worst if stretch.first <= day <= stretch.last):
                    yield f"day {day:.1f} of the passage to {port}", passage.on(day, stretch.zone)
        yield f"arrival at {port}", call.arrival if call.passage else call.arrival.unobserved()
        yield f"departure from {port}", call.departure


def _aboard(ship: Ship, start: Condition, state: Condition) -> list[Uncertainty]:
    """A ballast tank that has been pumped dry is no longer an estimate."""
    dry = {
        id_
        for id_, fill in state.tanks.items()
        if ship.tanks[id_].kind == "ballast" and fill.mass == 0 and fill != start.tanks.get(id_)
    }
    given = uncertainties_of(state)
    return [one for one in given if one.entry.section != "tanks" or one.entry.key not in dry]
