"""Flow-through works by overflow, so it needs a full tank."""

import re

from loadcalc.model.check import Criterion
from loadcalc.planning.sequences.legs import StepLeg
from loadcalc.result import Result

OVERFLOW = Criterion(
    "data.flow_through",
    "Level during flow-through",
    "BWM Convention, regulation D-1",
    formula="a tank that overflows is full",
    category="data",
    loaded_up_to=False,
    depends_on=("contents",),
)
BRIMFUL = 99.99  # %


def step_name(names: str, volume: float) -> str:
    return f"Flow through {names}, {volume:.0f} m³"


def with_overflow_check(leg: StepLeg, result: Result) -> Result:
    """Such a step is known by its name alone, as format 1 has no key for it."""
    if not (named := re.fullmatch(r"Flow through (.+), \d+ m³", leg.step.name)):
        return result
    rows = (row for row in (*result.tanks, *result.holds) if row.id in named[1].split(" and "))
    if not (slack := [f"{r.id} is at {r.percent:.1f} %" for r in rows if r.percent < BRIMFUL]):
        return result
    check = OVERFLOW.not_assessed(
        f"{' and '.join(slack)}, but a tank overflows only at 100 %; "
        "add a step that fills it first, or have the exchange proposed again"
    )
    return result.model_copy(update={"checks": (*result.checks, check)})
