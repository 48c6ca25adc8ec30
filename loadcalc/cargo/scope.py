"""Which of the rules for local loads a ship is built to."""

import functools

from loadcalc.cargo.particulars import RuleParticulars
from loadcalc.model.errors import NotAssessable
from loadcalc.model.hatches import HatchCover
from loadcalc.ship import Ship

_BULK_CARRIERS = ("bc-a", "bc-b", "bulk")


@functools.lru_cache(maxsize=8)
def outside_csr(ship: Ship) -> str | None:
    """Why CSR-B does not apply to her (Ch 1 Sec 1 1.1.2 and 1.1.3); None where it does."""
    cargo, size, rule = ship.data.cargo, ship.data.particulars, RuleParticulars(ship)
    if cargo.ship_type not in _BULK_CARRIERS:
        return "CSR-B is for bulk carriers, and her ship_type does not say that she is one"
    if cargo.csr is False:
        return "she is not built to CSR-B"
    if cargo.csr is None and cargo.ship_type == "bulk":
        return "her file does not say that she is built to CSR-B (csr in [cargo])"
    try:
        length, block = rule.length, rule.block
    except NotAssessable as reason:
        return str(reason)
    slenderness, flatness = length / size.breadth, size.breadth / size.depth
    bounds = (
        (90 <= length < 350, "a length of 90 to 350 m", length),
        (slenderness > 5, "L/B above 5", slenderness),
        (flatness < 2.5, "B/D below 2.5", flatness),
        (block >= 0.6, "a block coefficient of 0.6 or more", block),
    )
    broken = (
        f"CSR-B is for {bound}, and hers is {hers:.2f}" for ok, bound, hers in bounds if not ok
    )
    return next(broken, None)


def is_type_2(ship: Ship) -> bool | None:
    """Bulk and ore carriers are (UR S21). None where her file states no type."""
    cargo = ship.data.cargo
    if "ship_type" not in cargo.model_fields_set:
        return None
    return cargo.ship_type in (*_BULK_CARRIERS, "ore")


def faces_the_bow(ship: Ship, cover: HatchCover) -> bool | None:
    """Whether it is on No. 1 hold with no forecastle before it. None where that is not known."""
    holds = (ship.compartments[hold].ends[0] for hold in ship.holds)
    foremost = max((other.x_aft for other in ship.data.hatch_cover), default=cover.x_aft)
    if cover.x < max(holds, default=foremost):
        return False
    if (forecastle := ship.data.cargo.forecastle) is not None:
        return not forecastle
    # CSR-B asks for a forecastle (Ch 9 Sec 1).
    return None if outside_csr(ship) else False
