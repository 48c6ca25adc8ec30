"""The mass in each hold and each pair of holds against the draught (CSR-B Ch 4 Sec 8, App 1)."""

import functools

from loadcalc.hull.interface import Waterline
from loadcalc.model.check import Check, Criterion, Findings, Inputs
from loadcalc.model.errors import NotAssessable
from loadcalc.model.frozen import frozen
from loadcalc.model.strength import MASS_STATES
from loadcalc.model.table import Table
from loadcalc.ship import Ship
from loadcalc.strength.bulkheads import bays
from loadcalc.strength.hold_loads import HoldLoads, own_shares, unlisted_tanks
from loadcalc.weighing.summary import WeightSummary

_CLAUSE = "CSR-B Ch 4 Sec 8, App 1; IACS UR S1A"
MOST = Criterion(
    "hold_mass.{}.max",
    "Maximum mass in {}",
    _CLAUSE,
    "t",
    "all in the hold + double bottom ≤ the approved curve at the draught at mid-length",
    category="cargo",
    loaded_up_to=False,
    depends_on=("contents", "draft"),
)
LEAST = Criterion(
    "hold_mass.{}.min",
    "Minimum mass in {}",
    _CLAUSE,
    "t",
    "all in the hold + double bottom ≥ the approved curve at the draught at mid-length",
    category="cargo",
    loaded_up_to=False,
    depends_on=("contents", "draft"),
)
BALLAST = Criterion(
    "ballast_hold.{}",
    "Ballast in {}",
    "Loading manual",
    "%",
    "the hold is approved for ballast, and at sea it is full",
    category="tank",
    loaded_up_to=True,
    depends_on=("contents",),
)
# The inputs of the two mass checks, from which the reports draw the present point.
MASS, DRAFT, CURVE = "mass, t", "draught, m", "curve"
_FULL = 98.0  # %
# Curves are read off a graph to this share.
_ROUNDING = 0.005


@frozen
class HoldGroup:
    """A hold or a pair that has a mass curve. `curves` goes by state; `x` is its mid-length."""

    id: str
    holds: tuple[str, ...]
    tanks: tuple[str, ...]
    x: float
    file: str
    curves: dict[str, Table]


@frozen
class MassLimit:
    """`least` and `most` are None where `why` says that they are not known."""

    group: HoldGroup
    state: str
    mass: float
    draft: float | None
    least: float | None = None
    most: float | None = None
    why: str = ""


@functools.lru_cache(maxsize=8)
def hold_groups(ship: Ship) -> tuple[HoldGroup, ...]:
    spans = {bay.hold.id: (bay.aft, bay.fore) for bay in bays(ship)}

    def group(id_: str, holds: tuple[str, ...], table: Table) -> HoldGroup:
        ends = [x for hold in holds for x in spans[hold]]
        tanks = dict.fromkeys(tank for hold in holds for tank in ship.holds[hold].double_bottom)
        curves = {state: rows for state in MASS_STATES if len(rows := table.where("state", state))}
        return HoldGroup(id_, holds, tuple(tanks), (min(ends) + max(ends)) / 2, table.file, curves)

    return (
        *(
            group(hold.id, (hold.id,), hold.mass_curve)
            for hold in ship.data.hold
            if hold.mass_curve
        ),
        *(group(p.id, p.holds, p.mass_curve) for p in ship.data.hold_pair if p.mass_curve),
    )


def _limit(group: HoldGroup, holds: HoldLoads, waterline: Waterline | None) -> MassLimit:
    mass = sum(map(holds.mass, group.holds)) + holds.in_tanks(dict.fromkeys(group.tanks, 1.0))
    draft = waterline.draft_at(group.x) if waterline else None
    state = _state(group, holds, draft)
    try:
        if (curve := group.curves.get(state)) is None:
            raise NotAssessable(f"{group.file} has no {state} curve; add rows for that state")
        if draft is None:
            raise NotAssessable("her draught is not known")
        least, most = (curve.at("draft_m", draft, column) for column in ("min_t", "max_t"))
    except NotAssessable as reason:
        return MassLimit(group, state, mass, draft, why=str(reason))
    return MassLimit(group, state, mass, draft, least, most)


def _state(group: HoldGroup, holds: HoldLoads, draft: float | None) -> str:
    """The ballast curve stands in, over its own draughts, while a hold carries water alone."""
    curve = group.curves.get("ballast")
    wet = (i for i in group.holds if holds.is_ballasted(i))
    if (
        curve
        and draft is not None
        and any(holds.stowed_weights.added(i) <= holds.token(i) for i in wet)
    ):
        shallowest, deepest = curve["draft_m"][[0, -1]]
        if shallowest <= draft <= deepest:
            return "ballast"
    return holds.loading.condition.state


def assess_hold_mass(holds: HoldLoads, waterline: Waterline | None) -> Findings:
    ship, loading = holds.ship, holds.loading
    limits = (_limit(group, holds, waterline) for group in hold_groups(ship))
    of_mass = [check for limit in limits for check in _checks(limit, holds)]
    wet = (id_ for id_, entry in loading.condition.holds.items() if entry.ballast and entry.mass)
    return Findings((*of_mass, *(_ballast(ship, loading, id_) for id_ in wet)))


def _checks(limit: MassLimit, holds: HoldLoads) -> tuple[Check, Check]:
    group = limit.group
    most, least = MOST.of(group.id), LEAST.of(group.id)
    inputs: Inputs = {
        MASS: limit.mass,
        DRAFT: limit.draft,
        CURVE: limit.state,
        "double bottom": ", ".join(limit.group.tanks) or "none",
    }
    if weights := sum(map(holds.stowed_weights.added, group.holds)):
        inputs = {**inputs, "of which entered as weights, t": weights}
    if limit.least is not None and limit.most is not None:
        where = f"at a draught of {limit.draft:.2f} m"
        sure = sum(map(holds.least_mass, group.holds))
        sure += holds.in_tanks(own_shares(holds.ship, group.holds))
        upper = most.at_most(limit.mass, limit.most, inputs, where)
        upper = _unless_weights_turn_it(_unless_tanks_turn_it(upper, group, holds), group, holds)
        lower = least.at_least(sure, limit.least, {**inputs, MASS: sure}, where)
        return (
            _unless_harbour_is_stricter(most, upper, limit, "max_t"),
            _unless_harbour_is_stricter(least, lower, limit, "min_t"),
        )
    curve, off_the_curve = (
        limit.group.curves.get(limit.state),
        least.not_assessed(limit.why, inputs),
    )
    if curve and limit.mass > (highest := float(curve["max_t"].max())):
        return most.at_most(
            limit.mass, highest, inputs, "above the top of its curve"
        ), off_the_curve
    return most.not_assessed(limit.why, inputs), off_the_curve


def _unless_tanks_turn_it(check: Check, group: HoldGroup, holds: HoldLoads) -> Check:
    """Leaving a tank out of `double_bottom` must not make a pass."""
    under = [
        (tank, share * holds.loading.tanks[tank].mass)
        for id_ in group.holds
        for tank, share in unlisted_tanks(holds.ship)[id_].items()
        if tank not in group.tanks and holds.loading.tanks[tank].mass
    ]
    more = sum(mass for _, mass in under)
    if not under or check.status != "pass" or more <= (check.margin or 0.0):
        return check
    return MOST.of(group.id).not_assessed(
        f"{check.value:.1f} t is within the limit of {check.limit:.1f} t, but not with the "
        f"{more:.1f} t under it in {', '.join(dict(under))}; add that to the hold's double_bottom",
        check.inputs,
    )


def _unless_weights_turn_it(check: Check, group: HoldGroup, holds: HoldLoads) -> Check:
    doubtful = [stowed for id_ in group.holds for stowed in holds.stowed_weights.maybe_in_hold[id_]]
    more = sum(stowed.mass for stowed in doubtful)
    if not doubtful or check.status != "pass" or more <= (check.margin or 0.0):
        return check
    names = ", ".join(dict.fromkeys(stowed.item.name for stowed in doubtful))
    return MOST.of(group.id).not_assessed(
        f"{check.value:.1f} t is within the limit of {check.limit:.1f} t, but not with the "
        f"{more:.1f} t of {names} that may lie there; correct its vcg, x_aft and x_fwd",
        check.inputs,
    )


def _unless_harbour_is_stricter(
    criterion: Criterion, check: Check, limit: MassLimit, column: str
) -> Check:
    """What she may carry at sea she may carry in harbour, or one of the curves is wrong."""
    curve, draft = limit.group.curves.get("harbour"), limit.draft
    if limit.state != "sea" or curve is None or draft is None or check.status != "pass":
        return check
    if not curve["draft_m"][0] <= draft <= curve["draft_m"][-1]:
        return check
    in_port = curve.at("draft_m", draft, column)
    if ((check.value or 0.0) - in_port) * (1 if column == "max_t" else -1) <= _ROUNDING * in_port:
        return check
    return criterion.not_assessed(
        f"{check.value:.1f} t is within the sea limit of {check.limit:.1f} t, but not the harbour "
        f"limit of {in_port:.1f} t, which cannot be stricter; correct {limit.group.file}",
        check.inputs,
    )


def _ballast(ship: Ship, loading: WeightSummary, hold: str) -> Check:
    criterion, approved = BALLAST.of(hold), ship.holds[hold].ballast_hold
    if not any(other.ballast_hold for other in ship.data.hold):
        return criterion.not_assessed("her file names no ballast hold; add ballast_hold to it")
    if approved is None:
        return criterion.fails("it is not a ballast hold")
    if loading.condition.state == "harbour":
        return criterion.passes("in harbour, at any level")
    if approved == "harbour":
        return criterion.fails("it may carry ballast in harbour only")
    return criterion.at_least(loading.holds[hold].percent, _FULL, detail="at sea it must be full")
