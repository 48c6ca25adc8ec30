"""Margins of unlike checks on one scale."""

import math

from loadcalc.model.check import Check

# A ship is meant to be loaded right up to these, so a small margin there is no warning.
_MARKS = ("load_line", "draft.max", "tank.", "gas.", "ballast_hold.")
_STABILITY = ("is.", "weather.", "min_gm", "max_kg", "grain.")


def is_mark(check: Check) -> bool:
    return check.id.startswith(_MARKS)


def is_of_stability(check: Check) -> bool:
    return check.id.startswith(_STABILITY)


def scale_of(check: Check) -> float:
    """What a margin is a share of: the limit or, where that is nil, the value."""
    return abs(check.limit or 0.0) or max(abs(check.value or 0.0), 1.0)


def margin_percent(check: Check) -> float | None:
    """In % of the limit. None where the check has no figures, or where they warn of nothing."""
    if check.margin is None or (check.status == "pass" and (is_mark(check) or not check.limit)):
        return None
    return 100 * check.margin / scale_of(check)


def gravity(check: Check) -> tuple[int, float]:
    """Sorts failures first, then what was not assessed, then the least margins."""
    unknown = math.inf if check.status == "pass" else -math.inf
    percent = margin_percent(check)
    return check.urgency[0], unknown if percent is None else percent
