"""Holding calculated damage cases against the booklet's, with the tolerances of IACS UR L5."""

from collections.abc import Iterator

import numpy as np

from loadcalc.approval.agreement import AREA, LEVER, UPWARD, Agreement, Tolerance, held
from loadcalc.approval.booklet_values import BookletDamage, StoredTest
from loadcalc.damage.result import DamageCaseResult, DamageResult
from loadcalc.model.errors import InputError, suggest
from loadcalc.result import Result

# By the booklet's key: the title, unit and tolerance, and the field of the case.
_FIGURES = {
    "draft_aft": ("draught aft", "m", UPWARD, "draft_aft_m"),
    "draft_fwd": ("draught forward", "m", UPWARD, "draft_fwd_m"),
    "heel": ("heel to starboard", "°", Tolerance(amount=1.0), "heel_deg"),
    "gm": ("GM", "m", UPWARD, "gm_m"),
    "flooding_angle": ("downflooding", "°", Tolerance(amount=2.0), "flooding_angle_deg"),
    "range": ("range", "°", Tolerance(amount=2.0), "range_deg"),
    "gz_max": ("greatest GZ", "m", LEVER, "gz_max_m"),
    "area": ("area", "m·rad", AREA, "area_mrad"),
}


def damage_agreements(test: StoredTest, result: Result, strict: bool) -> Iterator[Agreement]:
    damage = result.figures_of("damage", DamageResult)
    cases = {case.id: case for case in damage.cases} if damage else {}
    for booklet in test.booklet.damage:
        if booklet.case not in cases:
            problem = f"{booklet.case} is not a damage case; {suggest(booklet.case, cases)}"
            raise InputError(problem, file=test.file, place="damage")
        yield from _case(test, booklet, cases[booklet.case], strict)


def _case(
    test: StoredTest, booklet: BookletDamage, case: DamageCaseResult, strict: bool
) -> Iterator[Agreement]:
    def row(title: str, unit: str, theirs: float, ours: float | None, of: Tolerance) -> Agreement:
        return held(f"Case {case.id}, {title}", unit, theirs, ours, of.allowed(theirs, strict))

    for key, (title, unit, tolerance, field) in _FIGURES.items():
        if (figure := getattr(booklet, key)) is not None:
            yield row(title, unit, figure, getattr(case, field), tolerance)
    heels, levers = [point.heel_deg for point in case.gz], [point.gz_m for point in case.gz]
    for heel, lever in booklet.gz:
        known = bool(heels) and heels[0] <= heel <= heels[-1]
        ours = float(np.interp(heel, heels, levers)) if known else None
        yield row(f"GZ at {heel:g}°", "m", lever, ours, LEVER)
    heights = {opening.name: opening.height_m for opening in case.openings}
    for name, height in booklet.openings.items():
        if case.outcome == "floats" and name not in heights:
            problem = f"{name} is not an opening that counts in {case.id}; {suggest(name, heights)}"
            raise InputError(problem, file=test.file, place="damage.openings")
        yield row(f"height of {name}", "m", height, heights.get(name), LEVER)
