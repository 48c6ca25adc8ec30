"""The rule's length and block coefficient of a ship, from her file or else from her hull."""

import functools
from collections.abc import Sequence

from loadcalc.hull.interface import Waterline
from loadcalc.model.errors import NotAssessable
from loadcalc.model.girder import SteelDamage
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
        return (
            ship.lpp,
            "taken as Lpp, as her tables give no waterline length",
        )
    length = min(max(ship.lpp, 0.96 * waterline), 0.97 * waterline)
    return length, f"Lpp, kept within 96 to 97 % of her waterline of {waterline:.2f} m"


def aft_end(ship: Ship, length: float) -> float:
    """Of the rule length, which otherwise ends at the forward perpendicular."""
    given = ship.data.strength.girder.aft_end
    return ship.lpp - length if given is None else given


def block_coefficient(ship: Ship, length: float) -> float:
    if given := ship.data.strength.girder.block_coefficient:
        return given
    draft = scantling_draft(ship)
    return ship.hull.hydrostatics(draft).volume / (length * ship.data.particulars.breadth * draft)


@functools.lru_cache(maxsize=8)
def rule_ship(ship: Ship) -> RuleShip:
    length, _ = rule_length(ship)
    if not SHORTEST <= length <= LONGEST:
        raise NotAssessable(
            f"the rule's wave loads are for lengths of {SHORTEST:g} to {LONGEST:g} m, "
            f"and hers is {length:.1f} m"
        )
    block = max(block_coefficient(ship, length), LEAST_BLOCK)
    return RuleShip(length, ship.data.particulars.breadth, block, aft_end(ship, length))


def girder_of(ship: Ship, damage: Sequence[SteelDamage] = ()) -> Girder:
    given = ship.data.strength.girder
    if not given.has_sections:
        raise NotAssessable("her sections are not known; add sections to [strength.girder]")
    factors = given.k_deck, given.k_bottom, given.k_side
    built = [steel for section in ship.cross_sections for steel in section.in_service]
    built += [steel for section in ship.cross_sections for steel in section.damaged(damage)]
    return Girder(rule_ship(ship), given.sections, *factors, given.harbour_wave_share, tuple(built))
