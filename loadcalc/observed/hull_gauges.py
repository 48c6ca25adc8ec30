"""The calculated floating position, held against her draught, trim and heel gauges."""

import contextlib
import math
from collections.abc import Sequence

from loadcalc.equilibrium import Equilibrium
from loadcalc.hull.interface import Waterline
from loadcalc.model.check import Criterion, Findings
from loadcalc.model.errors import NotAssessable
from loadcalc.model.late import HullReading
from loadcalc.ship import Ship

MEASURED = Criterion(
    "observed.gauges",
    "Measured draughts, trim and heel",
    "The program's own check",
    formula="each gauge of the hull lies within its tolerance of the calculation",
    category="observation",
    loaded_up_to=False,
    depends_on=("inputs", "totals"),
)


def true_reading(
    ship: Ship, quantity: str, position: tuple[float, float] | None, sea: Waterline
) -> float:
    """What a true gauge reads. Draughts count from the keel's underside, as the marks do."""
    if position:
        return sea.draft_at(*position) + ship.data.particulars.keel_thickness
    pitch = math.degrees(math.atan(sea.trim / ship.lpp))
    return {"trim": sea.trim, "pitch": pitch, "heel": sea.heel}[quantity]


def contradictions(measured: Sequence[HullReading], equilibrium: Equilibrium | None) -> Findings:
    """Either a gauge or the condition is wrong, so this is no pass, and no failure either."""
    if not measured or equilibrium is None:
        return Findings()
    ship, sea, heel, found = equilibrium.ship, equilibrium.waterline, None, []
    with contextlib.suppress(NotAssessable):
        heel = equilibrium.heel
    for gauge in measured:
        if gauge.value is None or gauge.lost:
            continue
        calculated = true_reading(ship, gauge.quantity, gauge.position, sea)
        comparable = heel is not None or gauge.quantity != "heel"
        if comparable and abs(gauge.value - calculated) > gauge.tolerance:
            unit = "°" if gauge.quantity in ("heel", "pitch") else " m"
            found.append(f"{gauge.key} reads {gauge.value:.2f}{unit}, not {calculated:.2f}{unit}")
    if not found:
        return _losses(measured) or _silences(measured)
    fix = "sound the tanks, check the weights and the water's density, and read the marks"
    why = f"she does not float as calculated: {'; '.join(found)}; {fix}"
    return Findings((MEASURED.not_assessed(why),))


def _losses(measured: Sequence[HullReading]) -> Findings | None:
    """Its last value may agree by chance, so only the gauge or an officer ends the doubt."""
    if not (lost := ", ".join(gauge.key for gauge in measured if gauge.lost)):
        return None
    fix = "read the marks, and if it is out of order, set it aside on the Gauges tab"
    why = f"{lost} contradicted the calculation and was then lost; {fix}"
    return Findings((MEASURED.not_assessed(why),))


def _silences(measured: Sequence[HullReading]) -> Findings:
    """A dead gauge is only a note while another gauge checks the same quantity."""
    checked = {gauge.quantity for gauge in measured if gauge.value is not None}
    silent = [gauge for gauge in measured if gauge.value is None]
    if unchecked := ", ".join(gauge.key for gauge in silent if gauge.quantity not in checked):
        fix = "if it is out of order, set it aside on the Gauges tab"
        return Findings((MEASURED.not_assessed(f"no reading has come from {unchecked}; {fix}"),))
    return Findings(notes=tuple(f"No reading has come from the gauge {g.key}." for g in silent))
