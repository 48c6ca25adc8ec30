"""Which of the bulk carrier's rules a ship's file calls for."""

from loadcalc.ship import Ship
from loadcalc.strength.rule_loads import LONGEST, SHORTEST

_BULK_CARRIERS = ("bc-a", "bc-b", "bulk")


def must_flood(ship: Ship) -> bool:
    """By her notation (CSR-B Ch 5 Sec 1 2.2.3, 4.2.2)."""
    return ship.data.cargo.ship_type in ("bc-a", "bc-b")


def has_flooded_limits(ship: Ship) -> bool:
    limits = ship.data.strength.limits
    return limits is not None and len(limits.where("state", "flooded")) > 0


def floods_holds(ship: Ship) -> bool:
    """Without `flooded_holds`, her notation or her flooded limits show that the check is due."""
    data = ship.data.strength
    if "flooded_holds" in data.model_fields_set:
        return data.flooded_holds
    return must_flood(ship) or (bool(ship.holds) and has_flooded_limits(ship))


def outside_bulk_rules(ship: Ship) -> str:
    """Why CSR-B is not for her; empty if nothing in her file says so."""
    cargo = ship.data.cargo
    if "ship_type" in cargo.model_fields_set and cargo.ship_type not in _BULK_CARRIERS:
        return f'her ship_type is "{cargo.ship_type}"'
    length = ship.data.strength.girder.rule_length or ship.lpp
    return "" if SHORTEST <= length <= LONGEST else f"she is {length:.1f} m long"
