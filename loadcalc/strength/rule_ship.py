"""The rule's length and block coefficient of a ship, from her file or else from her hull."""

import functools

from loadcalc.hull.interface import Waterline
from loadcalc.model.errors import NotAssessable
from loadcalc.ship import Ship
from loadcalc.strength.girder import Girder
from loadcalc.strength.rule_loads import LEAST_BLOCK, LONGEST, SHORTEST, RuleShip


def scantling_draft(ship: Ship) -> float:
    if draft := ship.data.strength.girder.scantling_draft or ship.data.particulars.summer_draft:
        return draft
    raise NotAssessable("her scantling draught is not known; add summer_draft to [particulars]")


def rule_length(ship: Ship) -> tuple[float, str]:
    """L, and where it comes from (CSR-B Ch 1 Sec 4 3.1)."""
    if given := ship.data.strength.girder.rule_length:
        return given, "from her file"
    waterline = ship.hull.waterline_length(Waterline(ship.lpp, scantling_draft(ship)))
    if waterline is None:
        return ship.lpp, "taken as Lpp, as her tables give no waterline length; add rule_length"
    length = min(max(ship.lpp, 0.96 * waterline), 0.97 * waterline)
    return length, f"Lpp, kept within 96 to 97 % of her waterline of {waterline:.2f} m"


@functools.lru_cache(maxsize=8)
def rule_ship(ship: Ship) -> RuleShip:
    given, breadth = ship.data.strength.girder, ship.data.particulars.breadth
    length, _ = rule_length(ship)
    if not SHORTEST <= length <= LONGEST:
        raise NotAssessable(
            f"the rule's wave loads are for lengths of {SHORTEST:g} to {LONGEST:g} m, "
            f"and hers is {length:.1f} m"
        )
    if (block := given.block_coefficient) is None:
        draft = scantling_draft(ship)
        block = ship.hull.hydrostatics(draft).volume / (length * breadth * draft)
    aft_end = ship.lpp - length if given.aft_end is None else given.aft_end
    return RuleShip(length, breadth, max(block, LEAST_BLOCK), aft_end)


def girder_of(ship: Ship) -> Girder:
    given = ship.data.strength.girder
    if given.sections is None:
        raise NotAssessable("her sections are not known; add sections to [strength.girder]")
    return Girder(rule_ship(ship), given.sections, given.k_deck, given.k_bottom, given.k_side)
