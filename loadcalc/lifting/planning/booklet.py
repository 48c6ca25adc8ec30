"""The tables that a stability booklet needs for lifting (ClassNK Annex U1.1.1-3 1.4.2)."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from loadcalc.hull.interface import SIGN, Side
from loadcalc.lifting.booms import along_boom, chart_load
from loadcalc.lifting.consistency import about_the_terms
from loadcalc.lifting.hooks import CraneHook, Hook, crane_hooks
from loadcalc.lifting.loss_of_load import Refloat
from loadcalc.lifting.moments import Moments
from loadcalc.lifting.planning.flotations import lift_floater, stability_checks
from loadcalc.lifting.planning.heaviest import HeaviestLoad, greatest, heaviest_load
from loadcalc.lifting.planning.heeling_tanks import HeelingTanks
from loadcalc.lifting.planning.point import LiftPoint, Progress, no_progress, reporting
from loadcalc.lifting.weights import Boom, HookLoad, gear_weights
from loadcalc.model.check import Check
from loadcalc.model.errors import InputError, Lost, NotAssessable
from loadcalc.model.fields import Figures
from loadcalc.model.lifting import BoomPosition, Crane
from loadcalc.weighing.summary import Weight, WeightSummary, WindageArea
from loadcalc.weighing.weigh import weigh

SLEWS = (0.0, 90.0, 180.0, 270.0)
_MOST_OUTREACHES = 5
_MOST_VALUES = 12
_PRECISION = 0.01
_REACH = "reach", "Reach of the gear"


class MomentLimit(Figures):
    """`kg_m` is with the load and free surface. `moment_tm` is None where none is safe.

    `limited_by` is a check's id, or `reach` where the gear can make no greater moment.
    `limit_title` says the same in words.
    """

    side: Side
    draft_m: float
    kg_m: float
    counter_ballast_tm: float
    moment_tm: float | None
    limited_by: str
    limit_title: str = ""


class ChartRow(Figures):
    crane: str
    slew_deg: float
    outreach_m: float
    heaviest: HeaviestLoad


class BookletTables(Figures):
    """`chart_load_t` is the load with which `moments` stand."""

    chart_load_t: float
    moments: tuple[MomentLimit, ...]
    load_chart: tuple[ChartRow, ...]
    counter_ballasted: bool


def booklet_tables(
    point: LiftPoint,
    drafts: Sequence[float] = (),
    kgs: Sequence[float] = (),
    progress: Progress = no_progress,
) -> BookletTables:
    """For the gear and method of this lift. Draughts and KGs lie about hers unless given."""
    if max(len(drafts), len(kgs)) > _MOST_VALUES:
        raise InputError(f"give at most {_MOST_VALUES} draughts and {_MOST_VALUES} KGs")
    try:
        tanks = HeelingTanks.of(point.ship, weigh(point.ship, point.condition))
    except InputError:
        tanks = HeelingTanks((), ())
    hooks = tuple(_at_its_chart(h) if isinstance(h, CraneHook) else h for h in point.hooks)
    ballasted = bool(tanks.port or tanks.starboard)
    return BookletTables(
        chart_load_t=sum(hook.mass for hook in hooks),
        moments=_moment_limits(point, hooks, tanks, drafts, kgs, lambda share: progress(share / 3)),
        load_chart=_load_chart(point, ballasted, lambda share: progress((1 + 2 * share) / 3)),
        counter_ballasted=ballasted,
    )


def greatest_load_moment(crane: Crane) -> float:
    """Of the chart's load about the slewing axis, in t·m."""
    outreaches = np.r_[np.linspace(*crane.reach, 201), crane.load_chart["outreach_m"]]
    return float(max(x * (chart_load(crane, x) or 0.0) for x in outreaches.clip(*crane.reach)))


def _at_its_chart(hook: CraneHook) -> CraneHook:
    outreach = min(max(hook.position.outreach, hook.gear.reach[0]), hook.gear.reach[1])
    load = chart_load(hook.gear, outreach) or 0.0
    return replace(hook, position=BoomPosition(outreach=outreach, slew=90), load=load, rigging=0.0)


def _load_chart(point: LiftPoint, ballasted: bool, progress: Progress) -> tuple[ChartRow, ...]:
    """Each crane alone, with any other stowed."""
    cases: list[tuple[CraneHook, float, float]] = []
    for hook in crane_hooks(point.hooks):
        outreaches = np.unique(hook.gear.load_chart["outreach_m"].clip(*hook.gear.reach))
        kept = np.unique(np.linspace(0, len(outreaches) - 1, _MOST_OUTREACHES).round().astype(int))
        cases += product([hook], SLEWS, outreaches[kept].tolist())
    rows = []
    for hook, slew, outreach in reporting(cases, progress):
        moved = replace(hook, position=BoomPosition(outreach=outreach, slew=slew), rigging=0.0)
        found = heaviest_load(replace(point, hooks=(moved,)), ballasted, precision=_PRECISION)
        rows.append(
            ChartRow(crane=hook.gear.id, slew_deg=slew, outreach_m=outreach, heaviest=found)
        )
    return tuple(rows)


def _moment_limits(
    point: LiftPoint,
    hooks: Sequence[Hook],
    tanks: HeelingTanks,
    drafts: Sequence[float],
    kgs: Sequence[float],
    progress: Progress,
) -> tuple[MomentLimit, ...]:
    result, size = point.evaluated(), point.ship.data.particulars
    summer = size.summer_draft or size.depth
    draft = round(result.floating.draft_mid_m if result.floating else summer, 1)
    kg = round(result.totals.vcg_m + result.totals.fsm_tm / result.totals.displacement_t, 1)
    drafts = drafts or sorted({round(0.85 * draft, 1), draft, min(round(1.15 * draft, 1), summer)})
    cases = list(product(drafts, kgs or [round(share * kg, 1) for share in (0.9, 1.0, 1.1)]))
    limits = []
    for draft, kg in reporting(cases, progress):
        ballasts = {
            side: sorted({round(share * tanks.greatest_moment(side), -2) for share in (0, 0.5, 1)})
            for side in SIGN
        }
        limits += _limits_at(point, hooks, draft, kg, ballasts)
    return tuple(sorted(limits, key=lambda limit: -SIGN[limit.side]))


def _limits_at(
    point: LiftPoint,
    hooks: Sequence[Hook],
    draft: float,
    kg: float,
    ballasts: dict[Side, list[float]],
) -> list[MomentLimit]:
    cases = [(side, ballast) for side in SIGN for ballast in ballasts[side]]
    found: list[tuple[float | None, str, str]]
    try:
        if open_checks := about_the_terms(point.ship, point.aboard):
            found = [(None, *_named(open_checks[0]))] * len(cases)
        else:
            upright = _even_keel(point, hooks, draft, kg)
            floats = lift_floater(point.ship, hooks, [upright])
            found = [_greatest_moment(upright, hooks, floats, *case) for case in cases]
    except (Lost, NotAssessable) as reason:
        found = [(None, str(reason), str(reason))] * len(cases)
    return [
        MomentLimit(
            side=side,
            draft_m=draft,
            kg_m=kg,
            counter_ballast_tm=ballast,
            moment_tm=moment,
            limited_by=why,
            limit_title=title,
        )
        for (side, ballast), (moment, why, title) in zip(cases, found, strict=True)
    ]


def _even_keel(point: LiftPoint, hooks: Sequence[Hook], draft: float, kg: float) -> WeightSummary:
    """The gear with its load, and one weight that brings her upright to this draught and KG."""
    hydrostatics, gear = point.ship.hull.hydrostatics(draft), gear_weights(point.ship, hooks)
    displacement = hydrostatics.volume * point.aboard.water_density
    if (mass := displacement - sum(weight.mass for weight in gear)) <= 0:
        raise NotAssessable("the load is more than her displacement at this draught")
    moments = displacement * np.array([hydrostatics.lcb, 0.0, kg])
    x, y, z = ((moments - sum(w.mass * np.array(w.centre) for w in gear)) / mass).tolist()
    # Its moment across stands for the counter-ballast.
    rest = Weight("Ship", "ballast", mass, (x, y, z), lateral_area=_deck_cargo_windage(point))
    return WeightSummary(point.condition, (rest, *gear), {}, {})


def _deck_cargo_windage(point: LiftPoint) -> WindageArea | None:
    weights = weigh(point.ship, point.condition).weights
    lateral_areas = [
        w.lateral_area for w in weights if w.lateral_area and not isinstance(w, Boom | HookLoad)
    ]
    area = sum(lateral_area.area for lateral_area in lateral_areas)
    return (
        WindageArea(
            area, sum(lateral_area.area * lateral_area.z for lateral_area in lateral_areas) / area
        )
        if area
        else None
    )


def _reach_of_the_gear(hooks: Sequence[Hook], side: Side) -> float:
    """The heeling moment with every boom abeam, in t·m towards `side`."""
    moment = 0.0
    for hook in hooks:
        if isinstance(hook, CraneHook):
            abeam, crane = hook.position.model_copy(update={"slew": SIGN[side] * 90}), hook.gear
            moment += crane.boom_mass * along_boom(crane, abeam, crane.boom_cog)[1]
            hook = replace(hook, position=abeam)
        moment += hook.mass * hook.point[1]
    return -SIGN[side] * moment


def _heeled(upright: WeightSummary, side: Side, moment: float, ballast: float) -> WeightSummary:
    """The hooks moved across until they have this moment, against this of counter-ballast."""
    now, (hull, *gear) = Moments.of(upright), upright.weights
    loads = [weight for weight in gear if isinstance(weight, HookLoad)]
    across = (SIGN[side] * moment - now.load - now.booms) / sum(weight.mass for weight in loads)
    counter = (-SIGN[side] * ballast - now.ballast - now.other) / hull.mass
    moved = (_to_starboard(w, across) if isinstance(w, HookLoad) else w for w in gear)
    return upright.with_weights((_to_starboard(hull, counter), *moved))


def _to_starboard(weight: Weight, distance: float) -> Weight:
    x, y, z = weight.centre
    return replace(weight, centre=(x, y - distance, z))


def _greatest_moment(
    upright: WeightSummary, hooks: Sequence[Hook], floats: Refloat, side: Side, ballast: float
) -> tuple[float | None, str, str]:
    problems: dict[float, Check] = {}

    def holds(moment: float) -> bool:
        checks = stability_checks(_heeled(upright, side, moment, ballast), hooks, floats)
        open_ = (check for check in checks if check.status != "pass" and _bounds_the_moment(check))
        if problem := next(open_, None):
            problems[moment] = problem
        return problem is None

    if (most := _reach_of_the_gear(hooks, side)) <= 0 or not any(hook.mass for hook in hooks):
        return None, *_REACH
    balanced = min(ballast, most)
    found = greatest(holds, sorted({*np.linspace(0, most, 7).tolist(), balanced}), _PRECISION)
    if found is None:
        return None, *_named(problems[balanced])
    return float(int(found[0])), *(_REACH if found[1] is None else _named(problems[found[1]]))


def _bounds_the_moment(check: Check) -> bool:
    """Limits on draught and trim are no matter of the heeling moment."""
    return check.category != "draft" or "list" in check.depends_on


def _named(check: Check) -> tuple[str, str]:
    """By its id, and by its title."""
    status = "" if check.status == "fail" else " (not assessed)"
    return f"{check.id}{status}", f"{check.title}{status}"
