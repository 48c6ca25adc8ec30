"""The mass in each hold and each pair of holds against the draught (CSR-B Ch 4 Sec 8, App 1)."""

import functools
from dataclasses import dataclass

from loadcalc.hull.interface import Waterline
from loadcalc.loading import Loading
from loadcalc.model.check import Check, Criterion, Findings, Inputs
from loadcalc.model.errors import NotAssessable
from loadcalc.model.strength import MASS_STATES
from loadcalc.model.table import Table
from loadcalc.ship import Ship
from loadcalc.strength.bulkheads import bays
from loadcalc.strength.correction import ballasted_holds

_CLAUSE = "CSR-B Ch 4 Sec 8, App 1; IACS UR S1A"
MOST = Criterion(
    "hold_mass.{}.max",
    "Most mass in {}",
    _CLAUSE,
    "t",
    "contents + double bottom ≤ the approved curve at the draught at mid-length",
)
LEAST = Criterion(
    "hold_mass.{}.min",
    "Least mass in {}",
    _CLAUSE,
    "t",
    "contents + double bottom ≥ the approved curve at the draught at mid-length",
)
BALLAST = Criterion(
    "ballast_hold.{}",
    "Ballast in {}",
    "Loading manual",
    "%",
    "the hold is approved for ballast, and at sea it is full",
)
# The inputs of the two mass checks, from which the reports draw the present point.
MASS, DRAFT, CURVE = "mass, t", "draught, m", "curve"
_FULL = 98.0  # %


@dataclass(frozen=True)
class HoldGroup:
    """A hold or a pair that has a mass curve. `curves` goes by state; `x` is its mid-length."""

    id: str
    holds: tuple[str, ...]
    tanks: tuple[str, ...]
    x: float
    file: str
    curves: dict[str, Table]


@dataclass(frozen=True)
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


def mass_limits(ship: Ship, loading: Loading, waterline: Waterline | None) -> list[MassLimit]:
    return [_limit(group, loading, waterline) for group in hold_groups(ship)]


def _limit(group: HoldGroup, loading: Loading, waterline: Waterline | None) -> MassLimit:
    mass = sum(loading.holds[id_].mass for id_ in group.holds)
    mass += sum(loading.tanks[id_].mass for id_ in group.tanks)
    draft = waterline.draft_at(group.x) if waterline else None
    state = _state(group, loading, draft)
    try:
        if (curve := group.curves.get(state)) is None:
            raise NotAssessable(f"{group.file} has no {state} curve; add rows for that state")
        if draft is None:
            raise NotAssessable("her draught is not known")
        least, most = (curve.at("draft_m", draft, column) for column in ("min_t", "max_t"))
    except NotAssessable as reason:
        return MassLimit(group, state, mass, draft, why=str(reason))
    return MassLimit(group, state, mass, draft, least, most)


def _state(group: HoldGroup, loading: Loading, draft: float | None) -> str:
    """The ballast curve stands in, over its own draughts, while a hold carries ballast."""
    curve = group.curves.get("ballast")
    if curve and draft is not None and set(group.holds) & set(ballasted_holds(loading)):
        shallowest, deepest = curve["draft_m"][[0, -1]]
        if shallowest <= draft <= deepest:
            return "ballast"
    return loading.condition.state


def assess_hold_mass(ship: Ship, loading: Loading, waterline: Waterline | None) -> Findings:
    of_mass = [check for limit in mass_limits(ship, loading, waterline) for check in _checks(limit)]
    return Findings((*of_mass, *(_ballast(ship, loading, id_) for id_ in ballasted_holds(loading))))


def _checks(limit: MassLimit) -> tuple[Check, Check]:
    most, least = MOST.of(limit.group.id), LEAST.of(limit.group.id)
    inputs: Inputs = {
        MASS: limit.mass,
        DRAFT: limit.draft,
        CURVE: limit.state,
        "double bottom": ", ".join(limit.group.tanks) or "none",
    }
    if limit.least is not None and limit.most is not None:
        where = f"at a draught of {limit.draft:.2f} m"
        return (
            most.at_most(limit.mass, limit.most, inputs, where),
            least.at_least(limit.mass, limit.least, inputs, where),
        )
    curve, off_the_curve = (
        limit.group.curves.get(limit.state),
        least.not_assessed(limit.why, inputs),
    )
    if curve and limit.mass > (highest := float(curve["max_t"].max())):
        return most.at_most(limit.mass, highest, inputs, "above its curve's top"), off_the_curve
    return most.not_assessed(limit.why, inputs), off_the_curve


def _ballast(ship: Ship, loading: Loading, hold: str) -> Check:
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
