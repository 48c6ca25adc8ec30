"""The sudden loss of the hook load (IS Code B 2.9)."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

from loadcalc.equilibrium import Equilibrium, depends_on_attitude
from loadcalc.hull.interface import SIGN, Side
from loadcalc.hull.mesh_hull import Load, MeshHull
from loadcalc.lifting.hooks import Hook, as_they_hang, hooks_of
from loadcalc.lifting.moments import sides_of
from loadcalc.lifting.result import LossResult
from loadcalc.lifting.terms import is_exposed
from loadcalc.lifting.weights import without_load
from loadcalc.model.check import Check, Criterion, Inputs, attempt, worst
from loadcalc.model.condition import Condition
from loadcalc.model.errors import Lost, NotAssessable
from loadcalc.model.lifting import Lifting
from loadcalc.model.words import heel_words
from loadcalc.ship import Ship
from loadcalc.stability.uncertainty import where_certain
from loadcalc.weighing.summary import WeightSummary
from loadcalc.weighing.weigh import weigh

LOSS = Criterion(
    "lift.loss",
    "Loss of load",
    "IS Code B 2.9; ClassNK Annex U1.1.1-3 1.2.4, 1.3.2",
    "m·rad",
    "on GZ without load, area 1 runs from φe to the new equilibrium, and area 2 on to min(φf, "
    "vanishing angle); area 2 > 1.4 × area 1 exposed, > area 1 sheltered; by the lever method "
    "area 2 − area 1 > 0.037 exposed, > 0 sheltered",
    category="lifting",
    loaded_up_to=False,
    depends_on=("totals",),
)
Refloat = Callable[[WeightSummary], Equilibrium]
# A smaller change of heel is no swing.
_STILL = 0.005  # °
_AREA_1 = "area 1, m·rad"
# So many times the limit, and area 1, is plenty to spare.
_AMPLE = 2.0


@dataclass(frozen=True)
class LossOfLoad:
    """`after` is the ship with these hooks empty, where she floats so."""

    check: Check
    figures: LossResult | None = None
    after: Equilibrium | None = None


def loss_cases(hooks: Sequence[Hook]) -> list[Sequence[Hook]]:
    """The whole load, and then each hook if there are several."""
    return [hooks, *([hook] for hook in hooks if len(hooks) > 1)]


def losses(
    equilibrium: Equilibrium,
    hooks: Sequence[Hook],
    terms: Lifting,
    refloat: Refloat,
    one_sided: bool = False,
) -> list[LossOfLoad]:
    """With `one_sided`, her curve after a loss may be known only on the side of her swing."""
    found = []
    for lost in loss_cases(hooks):
        label = f"{lost[0].gear.id} alone: " if len(lost) < len(hooks) else ""
        try:
            quick = _away_from_the_load(equilibrium, lost, terms, label) if one_sided else None
            found.append(quick or _loss(equilibrium, lost, terms, refloat, label))
        except NotAssessable as reason:
            found.append(LossOfLoad(LOSS.not_assessed(f"{label}{reason}")))
        except Lost as reason:
            found.append(LossOfLoad(LOSS.fails(f"{label}{reason}")))
    return found


def is_ample(loss: Check) -> bool:
    """Whether small changes of the loading cannot turn it."""
    swing = loss.inputs.get(_AREA_1)
    if loss.margin is None or not isinstance(swing, float):
        return False
    return loss.margin > _AMPLE * max(loss.limit or 0.0, swing)


def misprint_notes(
    equilibrium: Equilibrium, found: Sequence[LossOfLoad], terms: Lifting
) -> tuple[str, ...]:
    """Where the letter of the annex, 1.3.2-3, would fail a loss that passes."""
    if terms.method != "lever" or any(loss.check.status != "pass" for loss in found):
        return ()
    for loss in found:
        assert loss.after and loss.figures
        by_the_letter = _ended_with_load(equilibrium, loss.after, loss.figures)
        if (check := _judged(by_the_letter, terms, "")).status == "fail":
            return (
                "The loss of load would fail by the exact wording of the ClassNK annex (1.3.2-3), "
                "which ends area 2 on the curve with load: area 2 − area 1 is then "
                f"{check.value:.4f} m·rad. This program treats that as a misprint. Ask her class "
                "society before the lift.",
            )
    return ()


def _ended_with_load(equilibrium: Equilibrium, after: Equilibrium, swing: LossResult) -> LossResult:
    """Area 2 ended where GZ with load falls below the counter-ballast lever."""
    assert swing.heel_deg is not None and swing.end_deg is not None
    side, shift = swing.side, equilibrium.loading.centre[1] - after.loading.centre[1]
    loaded = replace(equilibrium, tcg_removed=shift).curve.towards(side)
    start, end = SIGN[side] * swing.heel_deg, SIGN[side] * swing.end_deg
    if not (loaded.levers[loaded.heels >= start] > 0).any():
        end = start
    elif (crossing := loaded.falls_through_zero(start)) is not None:
        end = min(end, crossing)
    return swing.model_copy(update={"area_2_mrad": after.curve.towards(side).area(start, end)})


def float_ahead(ship: Ship, conditions: Iterable[Condition]) -> None:
    """With the load and after each loss, all together. It changes nothing but the time."""
    loads: list[Load] = []
    for condition in conditions:
        if not depends_on_attitude(ship, condition) and isinstance(ship.hull, MeshHull):
            loading = weigh(ship, condition)
            loads.append((loading.volume, loading.centre, None))
            for lost in loss_cases(as_they_hang(condition, hooks_of(ship, condition))):
                if any(hook.mass for hook in lost):
                    loads.append(_after_loss(loading, lost)[1])
    if isinstance(ship.hull, MeshHull):
        ship.hull.float_ahead(loads)


def _after_loss(loading: WeightSummary, lost: Sequence[Hook]) -> tuple[WeightSummary, Load]:
    left = without_load(loading, [hook.gear.id for hook in lost])
    away = sides_of(sum(hook.mass * hook.point[1] for hook in lost))
    return left, (left.volume, left.centre, away[0] if len(away) == 1 else None)


def _away_from_the_load(
    equilibrium: Equilibrium, lost: Sequence[Hook], terms: Lifting, label: str
) -> LossOfLoad | None:
    """From half of her curve; None unless that half decides.

    A swing the other way is cut short on it. If even that is not the worse, it never is.
    """
    ship = equilibrium.ship
    if not (isinstance(ship.hull, MeshHull) and any(hook.mass for hook in lost)):
        return None
    left, (volume, gravity, side) = _after_loss(equilibrium.loading, lost)
    try:
        after = Equilibrium(ship, left, ship.hull.carrying(volume, gravity, side))
        loss = _loss_onto(equilibrium, after, lost, terms, label)
    except NotAssessable:
        return None
    swing = loss.figures
    return loss if swing and swing.heel_deg is not None and side in (None, swing.side) else None


def _loss(
    equilibrium: Equilibrium, lost: Sequence[Hook], terms: Lifting, refloat: Refloat, label: str
) -> LossOfLoad:
    ids = tuple(hook.gear.id for hook in lost)
    empty = not any(hook.mass for hook in lost)
    after = equilibrium if empty else refloat(without_load(equilibrium.loading, ids))
    loss = _loss_onto(equilibrium, after, lost, terms, label)

    def judge(other: Equilibrium) -> tuple[Check]:
        before, then = (
            replace(state, rise=other.rise, as_tabulated=other.as_tabulated)
            for state in (equilibrium, after)
        )
        return (attempt(LOSS, lambda: _loss_onto(before, then, lost, terms, label).check),)

    # Only a ship from tables has doubtful figures that enter here.
    for state in (equilibrium, after) if equilibrium.ship.hull.solid is None else ():
        loss = replace(loss, check=where_certain(state, (loss.check,), judge)[0])
    return loss


def _loss_onto(
    equilibrium: Equilibrium, after: Equilibrium, lost: Sequence[Hook], terms: Lifting, label: str
) -> LossOfLoad:
    ids = tuple(hook.gear.id for hook in lost)
    away = sides_of(sum(hook.mass * hook.point[1] for hook in lost))
    if (heel := after.curve.equilibrium(equilibrium.heel)) is None:
        check = LOSS.fails(
            f"{label}she capsizes: she has no equilibrium up to {after.curve.end:g}° of heel"
        )
        return LossOfLoad(
            check, LossResult(hooks=ids, side=away[0], from_deg=equilibrium.heel), after
        )
    if abs(heel - equilibrium.heel) > _STILL:
        # A high load near the centreline can leave her so much stiffer that she swings towards it.
        swing: Side = "starboard" if heel > equilibrium.heel else "port"
        away = tuple(dict.fromkeys((swing, *(away if len(away) == 1 else ()))))
    swings = [_swing(after, ids, equilibrium.heel, heel, side) for side in away]
    checks = [_judged(figures, terms, label) for figures in swings]
    check = worst(checks)
    return LossOfLoad(check, swings[checks.index(check)], after)


def _swing(
    after: Equilibrium, ids: tuple[str, ...], before: float, heel: float, side: Side
) -> LossResult:
    curve, start = after.curve.towards(side), SIGN[side] * heel
    ends = {"the curve's end": curve.end}
    if (vanishing := curve.falls_through_zero(start)) is not None:
        ends["vanishing stability"] = vanishing
    if immersion_angle := after.flotation.flooding(side):
        ends[immersion_angle.name or "downflooding"] = after.flooding_limit(side, 180.0)
    ended_by = min(ends, key=ends.__getitem__)
    return LossResult(
        hooks=ids,
        side=side,
        from_deg=before,
        heel_deg=heel,
        end_deg=SIGN[side] * ends[ended_by],
        ended_by=ended_by,
        area_1_mrad=abs(after.curve.area(*sorted((before, heel)))),
        area_2_mrad=curve.area(start, ends[ended_by]),
    )


def _judged(swing: LossResult, terms: Lifting, label: str) -> Check:
    first, second, heel = swing.area_1_mrad, swing.area_2_mrad, swing.heel_deg
    assert first is not None and second is not None and heel is not None
    inputs: Inputs = {
        "hooks lost": ", ".join(swing.hooks),
        "swing to": swing.side,
        "φe to starboard, °": swing.from_deg,
        "new heel to starboard, °": heel,
        "area 2 ends at, °": swing.end_deg,
        "ended by": swing.ended_by,
        _AREA_1: first,
        "area 2, m·rad": second,
    }
    detail, exposed = f"{label}she comes to rest {heel_words(heel)}", is_exposed(terms)
    if terms.method == "lever":
        return LOSS.compare(second - first, ">", 0.037 if exposed else 0.0, inputs, detail)
    return LOSS.compare(second, ">", (1.4 if exposed else 1.0) * first, inputs, detail)
