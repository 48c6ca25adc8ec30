"""One case's survival as the figures of a result."""

from collections.abc import Collection
from typing import Any

import numpy as np

from loadcalc.damage.criteria import Reading
from loadcalc.damage.result import DamageCaseResult
from loadcalc.damage.survival import StageSurvival, Survival
from loadcalc.hull.interface import Side
from loadcalc.model.check import Status
from loadcalc.model.damage import DamageCase


def case_figures(
    case: DamageCase, survival: Survival, worst: Collection[Reading], status: Status, detail: str
) -> DamageCaseResult:
    final, waterline, flooding = survival.final, survival.waterline, survival.flooding
    density = flooding.loading.condition.water_density
    figures = _stage(final) | {"id": case.id, "name": case.name, "status": status, "detail": detail}
    figures["spaces"] = [
        {
            "id": space.id,
            "permeability": space.permeability,
            "water_t": survival.waters[index] * density if waterline else None,
            "outflow_t": space.outflow,
        }
        for index, space in enumerate(flooding.spaces)
    ]
    figures["stages"] = [_stage(stage) for stage in survival.earlier]
    figures["criteria"] = [
        {"id": r.criterion.id, "status": r.status, "margin": r.margin}
        | {"value": r.value, "limit": r.limit, "stage": r.stage}
        for r in worst
    ]
    if final.curve:
        side: Side = "port" if final.curve.gz.at(0.0) > 1e-5 else "starboard"
        figures["side"] = side = final.sides[0].side if final.sides else side
        gz = final.curve.gz.towards(side)
        heels = np.arange(np.floor(gz.end) + 1)
        points = zip(heels.tolist(), np.interp(heels, gz.heels, gz.levers).tolist(), strict=True)
        figures["gz"] = [{"heel_deg": heel, "gz_m": lever} for heel, lever in points]
    if waterline:
        worse = final.sides[0]
        heights = waterline.heights(flooding.opening_points).tolist()
        figures |= {
            "draft_aft_m": waterline.draft_aft,
            "draft_fwd_m": waterline.draft_fwd,
            "trim_m": waterline.trim,
            "flooding_angle_deg": worse.flooding_angle,
            "flooding_opening": worse.flooding_opening and worse.flooding_opening.name,
            "window_start_deg": worse.window_start,
            "openings": [
                {"name": o.name, "height_m": height, "type": o.type, "leads_to": o.leads_to}
                for o, height in zip(flooding.openings, heights, strict=True)
            ],
        }
    return DamageCaseResult.model_validate(figures)


def _stage(survival: StageSurvival) -> dict[str, Any]:
    figures = {
        "stage": survival.stage.number,
        "outcome": survival.outcome,
        "displacement_t": survival.stage.displacement,
        "gm_m": survival.curve.gm if survival.curve else None,
    }
    if not survival.sides:
        return figures
    worse = survival.sides[0]
    return figures | {
        "heel_deg": worse.heel,
        "range_deg": worse.range,
        "gz_max_m": worse.gz_max,
        "area_mrad": worse.area,
    }
