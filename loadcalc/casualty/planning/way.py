"""Whether a casualty is safe all the way through one move."""

from collections.abc import Sequence

from loadcalc.casualty.grounding import REFLOATED
from loadcalc.casualty.planning.moves import Move
from loadcalc.casualty.planning.result import Measure, Position
from loadcalc.casualty.result import GroundingResult
from loadcalc.damage.result import DamageResult
from loadcalc.evaluation import evaluate_all
from loadcalc.model.check import Check, verdict_of, worst
from loadcalc.model.condition import Condition
from loadcalc.planning import spaces
from loadcalc.planning.progress import Progress, no_progress
from loadcalc.result import Result
from loadcalc.sampling.levels import level_events
from loadcalc.sampling.sampler import evenly, sample
from loadcalc.ship import Ship

# A holed ship is not the intact one of the other checks. One that is only aground will be again.
_HOLED = ("damage", "tank")
_WHOLE = (*_HOLED, "afloat", "stability", "limit_curve", "strength")
# A failure that deepens by less than this share of its limit is no worse.
_SAME = 0.01
# A tank's free surface comes before its weight helps, so on the way a failure may deepen so far.
_PASSING_DIP = 0.1


def bearing_checks(condition: Condition, result: Result) -> list[Check]:
    categories = _HOLED if condition.casualty else _WHOLE
    # A damage that she does not have is no reason to keep her on the ground.
    return [c for c in result.checks if c.category in categories and c.id != REFLOATED.id]


def position_of(condition: Condition, result: Result) -> Position:
    checks = bearing_checks(condition, result)
    judged = {"verdict": verdict_of(checks), "worst": worst(checks)}
    damage = result.figures_of("damage", DamageResult)
    lying = result.figures_of("grounding", GroundingResult) if condition.grounding else None
    if damage and not condition.grounding:
        case = damage.cases[0]
        lowest = min((opening.height_m for opening in case.openings), default=None)
        return Position.model_validate({**dict(case), **judged, "lowest_opening_m": lowest})
    return Position.model_validate({**dict(lying or {}), **judged})


def moved(ship: Ship, condition: Condition, move: Move) -> Condition:
    return spaces.with_masses(ship, condition, move.after(spaces.masses_in(ship, condition)))


def worsened(
    before: Sequence[Check], checks: Sequence[Check], allowed: float = _SAME
) -> Check | None:
    """The worst of those that stop passing, or that fail by more than they did."""
    earlier = {check.id: check for check in before}

    def is_worse(check: Check) -> bool:
        was = earlier.get(check.id)
        if was is None or was.status == "pass":
            return True
        if was.margin is None:
            return False
        return check.margin is None or check.margin < was.margin - allowed * check.scale

    found = [check for check in checks if check.status != "pass" and is_worse(check)]
    return worst(found) if found else None


def followed(
    ship: Ship, condition: Condition, move: Move, progress: Progress = no_progress
) -> Measure:
    """The move, checked at its quarters, at each level that matters and wherever a margin dips."""
    end, events = moved(ship, condition, move), evenly(4)
    first, last = (spaces.contents_of(ship, each) for each in (condition, end))
    for id_ in (*move.sources, *move.targets):
        levels = first[id_].percent / 100, last[id_].percent / 100
        events += level_events(ship, id_, *levels, id_ in ship.tanks)

    found: dict[float, Result] = {}

    def prepare(shares: list[float]) -> None:
        states = [moved(ship, condition, move.part(share)) for share in shares]
        for share, result in zip(shares, evaluate_all(ship, states), strict=True):
            found[share] = result
            progress(share)

    results = sample(
        events,
        found.__getitem__,
        lambda result: bearing_checks(condition, result),
        lambda check: not check.loaded_up_to,
        prepare,
    )
    at = {share: bearing_checks(condition, result) for share, result in results.items()}
    shares = {id(check): share for share, checks in at.items() for check in checks}
    every = [check for checks in at.values() for check in checks]
    worse = worsened(at[0.0], every, _PASSING_DIP) or worsened(at[0.0], at[1.0])
    lowest = worse or worst(every)
    return Measure(
        words=move.words,
        kind=move.kind,
        sources=move.sources,
        targets=move.targets,
        mass_t=move.mass,
        verdict=verdict_of(every),
        worsens=worse is not None,
        worst=lowest,
        worst_at_percent=100 * shares[id(lowest)],
        points=len(results),
        end=position_of(condition, results[1.0]),
    )
