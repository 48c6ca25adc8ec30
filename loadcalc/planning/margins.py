"""Margins of unlike checks on one scale."""

from loadcalc.model.check import Check


def is_of_stability(check: Check) -> bool:
    return check.category in ("stability", "limit_curve", "damage")


def margin_percent(check: Check) -> float | None:
    """In % of the limit. None where the check has no figures, or where they warn of nothing."""
    if check.margin is None or (check.status == "pass" and (check.loaded_up_to or not check.limit)):
        return None
    return 100 * check.margin / check.scale
