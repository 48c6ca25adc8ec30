"""The checks and figures of a lift."""

import contextlib
from collections.abc import Collection, Sequence
from functools import partial
from typing import Any

import numpy as np

from loadcalc.equilibrium import Equilibrium, float_ship
from loadcalc.hull.interface import SIGN
from loadcalc.lifting import criteria
from loadcalc.lifting.booms import chart_load
from loadcalc.lifting.clearance import clearance_findings
from loadcalc.lifting.consistency import contradictions
from loadcalc.lifting.coverage import lift_coverage
from loadcalc.lifting.freeboard import freeboard_elsewhere, least_freeboard
from loadcalc.lifting.hooks import CraneHook, Hook, as_they_hang, crane_hooks, hooks_of, terms_of
from loadcalc.lifting.loss_of_load import LOSS, LossOfLoad, losses, misprint_notes
from loadcalc.lifting.moments import MOST_KG_RISE, Moments, threshold_moment
from loadcalc.lifting.path import waypoints_of
from loadcalc.lifting.path_check import ChecksOf, follow_path, path_check
from loadcalc.lifting.result import AreaResult, HookResult, LiftingResult, WindResult
from loadcalc.lifting.terms import unstated_limits
from loadcalc.lifting.weights import without_load
from loadcalc.lifting.windage import unknown_windage_checks
from loadcalc.model.check import Check, Findings, worst
from loadcalc.model.errors import NotAssessable
from loadcalc.model.lifting import Lifting
from loadcalc.ship import Ship
from loadcalc.stability.result import GzPoint
from loadcalc.weighing.summary import WeightSummary

_DRAWN = np.arange(-90.0, 91.0)
_NOT_BEGUN = (
    "The lift has not begun. The figures are for the empty hook, and the load is checked along "
    "the path."
)


def assess_lifting(
    ship: Ship,
    loading: WeightSummary,
    equilibrium: Equilibrium | None,
    checks_of: ChecksOf,
    drawn: bool = True,
    unwanted: Collection[str] = (),
) -> tuple[LiftingResult, Findings]:
    """Of a condition with a lift. `checks_of` checks another, such as a point of its path.

    Without `drawn`, the curves, the losses and the threshold are left out of the figures.
    """
    condition = loading.condition
    loaded, terms = hooks_of(ship, condition), terms_of(ship, condition)
    hooks, path = as_they_hang(condition, loaded), None
    checks = [criteria.swl_check(hook) for hook in crane_hooks(hooks)]
    figures, notes = _weight_figures(loading, hooks, terms), _notes(terms)
    if equilibrium is None:
        open_ = (criteria.HEEL, criteria.TRIM, *criteria.of_method(ship, terms), LOSS)
        checks += [criterion.not_assessed("she has no floating position") for criterion in open_]
    else:
        lost = (
            [LossOfLoad(LOSS.not_assessed("it was not asked for"))]
            if LOSS.id in unwanted
            else losses(equilibrium, hooks, terms, partial(float_ship, ship), one_sided=not drawn)
        )
        checks += [
            *criteria.checks_with_load(equilibrium, hooks, terms),
            worst(x.check for x in lost),
        ]
        if drawn:
            figures |= _floating_figures(equilibrium, lost) | _areas(checks)
            notes += misprint_notes(equilibrium, lost, terms)
        checks += unknown_windage_checks(equilibrium, hooks, terms)
    checks += contradictions(ship, condition, loaded)
    if stops := waypoints_of(ship, condition, loaded):
        figures["path"] = path = follow_path(ship, loading, stops, checks_of)
        checks.append(path_check(path))
    result = LiftingResult(**figures)
    result = result.model_copy(update={"mandatory": _is_mandatory(result, terms)})
    findings = Findings(tuple(checks), notes) + clearance_findings(ship, condition, stops, path)
    return result, findings + lift_coverage(ship, condition, loaded, terms)


def _weight_figures(
    loading: WeightSummary, hooks: Sequence[Hook], terms: Lifting
) -> dict[str, Any]:
    moments = Moments.of(loading)
    empty = without_load(loading, [hook.gear.id for hook in hooks])
    against = moments.against_the_lift
    return {
        "method": terms.method,
        "waters": terms.waters,
        "hooks": tuple(map(_hook_result, hooks)),
        "side": moments.sides[0],
        "heeling_moment_tm": moments.heeling,
        "counter_ballast_moment_tm": against(moments.ballast),
        "other_moment_tm": against(moments.other),
        "hl_m": moments.heeling / loading.displacement,
        "chl1_m": against(loading.centre[1]),
        "cbhl2_m": against(-empty.centre[1]),
        "kg_rise_percent": 100 * (loading.centre[2] / (empty.centre[2] or 1e-9) - 1),
    }


def _hook_result(hook: Hook) -> HookResult:
    x, y, z = hook.point
    of_crane = {}
    if isinstance(hook, CraneHook):
        of_crane = {
            "rigging_t": hook.rigging,
            "outreach_m": hook.position.outreach,
            "slew_deg": hook.position.slew % 360,
            "swl_t": chart_load(hook.gear, hook.position.outreach),
        }
    return HookResult.model_validate(
        {"id": hook.gear.id, "load_t": hook.mass, "x_m": x, "y_m": y, "z_m": z, **of_crane}
    )


def _floating_figures(equilibrium: Equilibrium, lost: Sequence[LossOfLoad]) -> dict[str, Any]:
    whole, *single = lost
    figures: dict[str, Any] = {
        "loss": whole.figures,
        "hook_losses": tuple(loss.figures for loss in single if loss.figures),
        "gz_without_load": _drawn(whole.after) if whole.after else (),
    }
    with contextlib.suppress(NotAssessable):
        figures["gz_with_load"] = _drawn(equilibrium)
    with contextlib.suppress(NotAssessable):
        upright = equilibrium.upright.waterline
        freeboard = min(
            least_freeboard(equilibrium, upright), freeboard_elsewhere(equilibrium.ship, upright)
        )
        figures["threshold_tm"] = threshold_moment(
            equilibrium.loading.displacement,
            equilibrium.gm,
            max(freeboard, 0.0),
            equilibrium.ship.data.particulars.breadth,
        )
    return figures


def _drawn(equilibrium: Equilibrium) -> tuple[GzPoint, ...]:
    curve = equilibrium.curve
    heels = _DRAWN[(curve.heels[0] <= _DRAWN) & (curve.end >= _DRAWN)]
    pairs = zip(heels.tolist(), np.interp(heels, curve.heels, curve.levers).tolist(), strict=True)
    return tuple(GzPoint(heel_deg=heel, gz_m=lever) for heel, lever in pairs)


def area_of(check: Check, area: float) -> AreaResult:
    """With the angles between which the check took it."""
    inputs: dict[str, Any] = check.inputs
    start, end = (SIGN[inputs["side"]] * inputs[at] for at in (criteria.FROM, criteria.TO))
    return AreaResult(check=check.id, from_deg=start, to_deg=end, area_mrad=area)


def _areas(checks: Sequence[Check]) -> dict[str, Any]:
    areas, wind = [], None
    for check in checks:
        inputs: dict[str, Any] = check.inputs
        if criteria.AREA in inputs:
            areas.append(area_of(check, inputs[criteria.AREA]))
        if criteria.PRESSURE in inputs:
            wind = WindResult(
                pressure_pa=inputs[criteria.PRESSURE],
                lever_m=inputs[criteria.WIND_LEVER],
                area_mrad=inputs[criteria.UNDER_WIND],
            )
    return {"areas": tuple(areas), "wind": wind}


def _is_mandatory(lift: LiftingResult, terms: Lifting) -> bool | None:
    """Whether the annex binds (ClassNK Guidance U1.1.1-3); None where that cannot be told."""
    if terms.moored and not terms.ship_speed:
        return False
    if lift.kg_rise_percent > MOST_KG_RISE:
        return True
    return None if lift.threshold_tm is None else lift.heeling_moment_tm > lift.threshold_tm


def _notes(terms: Lifting) -> tuple[str, ...]:
    notes = (_NOT_BEGUN,) if terms.hook_empty else ()
    if terms.method != "limited" or not (unstated := unstated_limits(terms)):
        return notes
    return (
        *notes,
        "A limited lift must state its limits, or else meet the standard criteria too; "
        f"not stated: {', '.join(unstated)}.",
    )
