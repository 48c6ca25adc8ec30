"""Deck and bottom stress of a condition (CSR-B Ch 5 Sec 1 2.1, 3.1)."""

import numpy as np

from loadcalc.model.check import Criterion, Findings
from loadcalc.model.condition import Condition
from loadcalc.model.errors import NotAssessable
from loadcalc.ship import Ship
from loadcalc.strength.bulkheads import read_out_points
from loadcalc.strength.envelope import approved_envelopes
from loadcalc.strength.girder import FLANGES
from loadcalc.strength.load_case import peak_of
from loadcalc.strength.loads import StillWaterLoads
from loadcalc.strength.result import StressCurves, Stresses, StressPoint
from loadcalc.strength.rule_ship import girder_of

STRESS = Criterion(
    "strength.stress.{}",
    "Stress in the {}",
    "CSR-B Ch 5 Sec 1 2.1, 3.1",
    "N/mm²",
    "|M + Mwv|/Z·1e-3 ≤ σall, where it is nearest to the limit",
    category="strength",
    loaded_up_to=False,
    depends_on=("girder",),
)
_NOT_A_CHECK = (
    "This stress does not change the verdict, because the approved limits apply. If bending "
    "passes, ask the office to check the ship's data."
)
_DRAWN_POINTS = 80


def assess_stress(
    ship: Ship, condition: Condition, loads: StillWaterLoads
) -> tuple[Stresses | None, Findings]:
    """Approved limits govern: beside them a stress is shown; only without them is it a check."""
    if not ship.data.strength.girder.has_sections:
        return None, Findings()
    state = condition.state
    try:
        stresses = _stresses(ship, condition, loads)
    except NotAssessable as reason:
        return None, Findings(notes=(f"No stresses are given: {reason}.",))
    checks = tuple(
        STRESS.of(flange).at_most(
            abs(peak.value), abs(peak.limit), {"waves": state}, f"at {ship.axes.place(peak.x_m)}"
        )
        for flange, peak in (("deck", stresses.deck), ("bottom", stresses.bottom))
    )
    if not approved_envelopes(ship, state):
        return stresses, Findings(checks)
    over = (check.summary for check in checks if check.status != "pass")
    return stresses, Findings(notes=tuple(f"{summary}. {_NOT_A_CHECK}" for summary in over))


def _stresses(ship: Ship, condition: Condition, loads: StillWaterLoads) -> Stresses:
    girder, state, x = girder_of(ship, condition.steel_damage), condition.state, loads.x
    peaks, columns = [], [x]
    for flange in FLANGES:
        stress, allowable = (
            girder.stress(x, loads.moment, state, flange),
            girder.allowable(x, flange),
        )
        peaks.append(peak_of(x, stress, np.copysign(allowable, stress)))
        columns += [stress, allowable]
    rows = np.array(columns).T
    known, names = np.isfinite(rows).all(axis=1), StressPoint.model_fields
    read_out = known & np.isin(x, np.round(read_out_points(ship), 9))
    drawn = np.isin(x, [peak.x_m for peak in peaks])
    drawn |= np.isin(x, np.round([s.data.reach for s in ship.cross_sections], 9))
    drawn[:: 1 + len(x) // _DRAWN_POINTS] = True
    sizes = np.where(np.arange(len(names)) > 0, np.abs(rows), rows)[known & drawn].round(1)
    return Stresses(
        deck=peaks[0],
        bottom=peaks[1],
        points=[StressPoint(**dict(zip(names, r, strict=True))) for r in rows[read_out].tolist()],
        curves=StressCurves(**dict(zip(names, sizes.T.tolist(), strict=True))),
    )
