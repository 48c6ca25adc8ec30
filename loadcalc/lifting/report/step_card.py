"""A lift's stages on one page, for the crane driver and the ballast operator, to sign."""

from collections.abc import Iterator, Sequence

from loadcalc.evaluation import evaluate
from loadcalc.lifting.clearance import (
    CARRIED_AT,
    CLEAR_OF_CARGO,
    CLEAR_OF_SHIP,
    unchecked_clearances,
)
from loadcalc.lifting.hooks import crane_hooks, hooks_of
from loadcalc.lifting.path import Waypoint, waypoints_of
from loadcalc.lifting.planning.landing import landed
from loadcalc.lifting.planning.places import across_words
from loadcalc.lifting.planning.pumping import Pumping, pump_rate, pumping_by_stage
from loadcalc.lifting.report.lift_plan import short_heel
from loadcalc.lifting.report.views import deck_plan
from loadcalc.lifting.resting import load_centre
from loadcalc.lifting.result import PathPoint, PathResult
from loadcalc.model.check import severity, worst
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.words import figure
from loadcalc.report.blocks import (
    TONES,
    Block,
    Cell,
    Column,
    Facts,
    Grid,
    Paragraph,
    Row,
    Section,
    Signatures,
)
from loadcalc.report.sections.summary import FOR_HARBOUR
from loadcalc.result import Result
from loadcalc.ship import Ship

_ORDER_OF_WORK = (
    "When you hoist, pump first and then take more load. When you land, first land part of the "
    "load and then pump. While slewing, pump evenly as the boom moves. Keep the length of the load "
    "parallel to the centreline. If the heel differs from this card, stop and check again."
)
_KEY = (
    "Hook is the part of the load that hangs on the hook. The crane's column gives outreach @ "
    "slew angle. The tanks are given at the end of each step, and the heel is the greatest in it."
)
_ROLES = ("Chief officer (name, signature, date)", "Master (name, signature, date)")
# With more rows than this, the plan view would push the signatures off the page.
_ROWS_WITH_A_PLAN = 15


def step_card(ship: Ship, condition: Condition, result: Result, to_sign: bool = True) -> Section:
    """Raises InputError if the lift has no path."""
    if not (result.lifting and (path := result.lifting.path)):
        raise InputError("a step card needs a lift with a path; plan one first")
    stops = waypoints_of(ship, condition, hooks_of(ship, condition))
    pumping = pumping_by_stage(ship, condition, path)
    blocks: list[Block] = [
        *verdict_lines(result),
        *(Paragraph(words, "warning") for words in unchecked_clearances(ship, condition, stops)),
        *_other_ballast_aboard(condition, result, path),
        Facts(tuple(_facts(ship, condition, result, stops, pumping))),
    ]
    after = _afterwards(ship, condition, stops)
    if to_sign and len(stops) <= _ROWS_WITH_A_PLAN:
        blocks.append(deck_plan(ship, condition, stops))
    blocks += [_steps(path, pumping, to_sign), *after, Paragraph(_ORDER_OF_WORK), Paragraph(_KEY)]
    if to_sign:
        blocks.append(Signatures(tuple((role, "") for role in _ROLES)))
    return Section("Lift step card", tuple(blocks))


def verdict_lines(result: Result) -> list[Paragraph]:
    """Of the stages, and of anything else in the condition that does not pass."""
    assert result.lifting and result.lifting.path
    path = result.lifting.path
    point, word = path.points[path.worst], result.verdict.upper()
    if result.verdict == "pass":
        words = f"every check passes at all {len(path.points)} points of the path"
        return [Paragraph(f"{word}: {words}.", "pass")]
    return [
        Paragraph(f"{word}: {worst(result.checks).summary}.", TONES[result.verdict]),
        Paragraph(f"The worst point is {point.name}: {point.governing.summary}."),
    ]


def _other_ballast_aboard(
    condition: Condition, result: Result, path: PathResult
) -> list[Paragraph]:
    """Before the lift, the tanks should be as its first step has them."""
    first = path.points[0].ballast_t
    other = [row.id for row in result.tanks if abs(first.get(row.id, row.mass_t) - row.mass_t) > 1]
    if not (other and condition.lifting and condition.lifting.hook_empty):
        return []
    words = (
        f"The ballast in {', '.join(other)} is not that of step 1 any more. Plan the lift again."
    )
    return [Paragraph(words, "warning")]


def _facts(
    ship: Ship,
    condition: Condition,
    result: Result,
    stops: Sequence[Waypoint],
    pumping: Sequence[Pumping],
) -> Iterator[tuple[str, str]]:
    terms = condition.lifting
    assert terms is not None
    hooks, piece = crane_hooks(hooks_of(ship, condition)), terms.piece
    load = f"{figure(sum(hook.load for hook in hooks), 1)} t"
    size = f", {piece.length:g} × {piece.breadth:g} × {piece.height:g} m" if piece else ""
    yield "Load", f"{terms.cargo or (piece.name if piece else 'Load')}, {load}{size}"
    slings = f", {piece.sling_height:g} m under the boom tip" if piece else ""
    rigging = f"{sum(hook.rigging for hook in hooks):g} t of rigging{slings}"
    yield "Crane", f"{' and '.join(hook.gear.id for hook in hooks)}, with {rigging}"
    first = next((stop for stop in stops if stop.hoisted), stops[0])
    yield "From", _where(ship, first, stops[0])
    yield "To", _where(ship, stops[-1], stops[-1])
    limits = [f"{terms.method} method", f"{terms.waters} water"]
    limits += [f"waves to {terms.wave_height:g} m"] if terms.wave_height is not None else []
    limits += [f"wind to {terms.wind_speed:g} m/s"] if terms.wind_speed is not None else []
    yield "Limits", ", ".join([*limits, *(["made fast"] if terms.moored else [])])
    if rate := pump_rate(ship):
        minutes = sum(stage.minutes or 0.0 for stage in pumping)
        yield "Pumping", f"{minutes:.0f} min in total, at {rate:g} m³/h"
    else:
        yield "Pumping", "no times: add pump_rate to [lifting] in ship.toml"
    gaps = result.check(CLEAR_OF_SHIP.id) or result.check(CLEAR_OF_CARGO.id)
    if gaps and isinstance(height := gaps.inputs[CARRIED_AT], float):
        above = height - ship.data.particulars.depth
        yield (
            "Hoist to",
            f"underside at least {above:.1f} m above the deck, over the highest thing on the way",
        )
    for criterion in (CLEAR_OF_SHIP, CLEAR_OF_CARGO):
        if check := result.check(criterion.id):
            label = "Gap to cargo" if criterion is CLEAR_OF_CARGO else "Gap to the ship"
            yield label, f"{figure(check.value, 1)} m between {check.detail}"


def _where(ship: Ship, under: Waypoint, state: Waypoint) -> str:
    x, y = load_centre(under.hooks)
    place = "on the hook" if state.hoisted == 1 else "aboard" if state.resting else "ashore"
    height = f", VCG {state.resting.vcg:.1f} m" if state.resting else ""
    return f"{place} at {ship.axes.place(x)}, {across_words(y)}{height}"


def _afterwards(ship: Ship, condition: Condition, stops: Sequence[Waypoint]) -> list[Paragraph]:
    if stops[-1].hoisted:
        return []
    after = evaluate(ship, landed(ship, condition))
    heel = short_heel(after.floating.heel_deg if after.floating else None)
    scope = f" {FOR_HARBOUR}" if (after.verdict, condition.state) == ("pass", "harbour") else ""
    words = f"After the lift, with the booms stowed: {after.verdict.upper()}{scope}, heel {heel}."
    if after.verdict == "pass":
        return [Paragraph(words)]
    return [Paragraph(f"{words} {worst(after.checks).summary}.", TONES[after.verdict])]


def _steps(path: PathResult, pumping: Sequence[Pumping], to_sign: bool) -> Grid:
    start = path.points[0].ballast_t
    # The card gives whole tonnes, so a smaller change is no order to pump.
    tanks = [i for i in start if any(abs(p.ballast_t[i] - start[i]) >= 0.5 for p in path.points)]
    columns = (
        *(Column("No.", decimals=0), Column("Step"), Column("Hook", "%", 0)),
        *(Column(boom.crane, "m @ °", 1) for boom in path.points[0].booms),
        *(Column(id_, "t", 0) for id_ in tanks),
        *(Column("Pump", "min", 1), Column("Heel"), Column("Check")),
        *([Column("Done", "time")] if to_sign else []),
    )
    rows = (
        _row([point for point in path.points if point.stage == n], tanks, stage, to_sign)
        for n, stage in enumerate(pumping)
    )
    return Grid(columns, tuple(rows))


def _row(points: Sequence[PathPoint], tanks: Sequence[str], pumping: Pumping, sign: bool) -> Row:
    end, verdict = points[-1], min(points, key=lambda p: severity(p.governing)).verdict
    heels = [point.heel_deg for point in points if point.heel_deg is not None]
    cells: tuple[Cell, ...] = (
        *(end.stage + 1, end.name, end.hoisted_percent),
        *(f"{boom.outreach_m:.1f} @ {boom.slew_deg % 360:05.1f}" for boom in end.booms),
        *(end.ballast_t[id_] for id_ in tanks),
        pumping.minutes if pumping.changes.keys() & tanks else "",
        short_heel(max(heels, key=abs) if len(heels) == len(points) else None),
        verdict if verdict == "pass" else verdict.upper(),
        *(["______"] if sign else []),
    )
    return Row(cells, "plain" if verdict == "pass" else TONES[verdict])
