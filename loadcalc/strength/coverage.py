"""What the strength checks leave out for a ship and condition, and why."""

import functools
from collections.abc import Iterator
from itertools import pairwise

from loadcalc.model.check import Findings, not_applicable, not_covered, not_used
from loadcalc.ship import Ship
from loadcalc.strength.bulkheads import bulkheads
from loadcalc.strength.correction import NEAR
from loadcalc.strength.envelope import approved_envelopes
from loadcalc.strength.hold_loads import HoldLoads, unlisted_tanks
from loadcalc.strength.hold_mass import hold_groups
from loadcalc.strength.result import StrengthResult
from loadcalc.strength.scope import floods_holds, has_flooded_limits, outside_bulk_rules

_BOTTOM_KEYS = ("ship.hold.flat_length", "ship.hold.flat_breadth", "ship.hold.bottom_breadth")
_PERMEABILITY = "condition.holds.permeability"
_FLOODED, _CORRECTION = "Strength with a hold flooded", "Shear correction"
# IACS UR S17.
_FLOODED_FROM = 150.0  # m


def omissions(holds: HoldLoads, result: StrengthResult | None) -> Findings:
    required = "strength" not in holds.ship.data.not_required
    found = sum(_mass_curves(holds), _of_the_ship(holds.ship))
    return sum(_of_the_condition(holds, result), found) if required else found


@functools.lru_cache(maxsize=8)
def _of_the_ship(ship: Ship) -> Findings:
    if "strength" in ship.data.not_required:
        girder = not_applicable(
            "Shear force and bending moment",
            "The ship's file lists strength under not_required, so its strength data is not used.",
            *("ship.strength", "ship.lightship.distribution", "ship.hull.bonjean", *_BOTTOM_KEYS),
            *("condition.homogeneous", _PERMEABILITY),
        )
        return sum(_hold_mass(ship), girder)
    beyond = not_covered(
        "Torsion and horizontal bending",
        "Only vertical still-water shear and bending of the upright ship are compared with limits.",
    )
    parts = *_limits(ship), *_correction(ship), *_flooding(ship), *_stress(ship), *_hold_mass(ship)
    return sum(parts, Findings()) + beyond


def _limits(ship: Ship) -> Iterator[Findings]:
    if ship.data.strength.ends_exempt:
        spans = "; ".join(
            f"{limits.state} from {' to '.join(map(ship.axes.place, limits.span))}"
            for limits in approved_envelopes(ship, "sea", "harbour", "flooded")
        )
        why = f"The ship's file says that her manual has no limits beyond its rows: {spans}."
        yield not_applicable("Shear and bending at her ends", why, "ship.strength.ends_exempt")


def _correction(ship: Ship) -> Iterator[Findings]:
    data = ship.data.strength
    sized = any(h.flat_length or h.flat_breadth or h.bottom_breadth for h in ship.data.hold)
    if data.shear_correction is None:
        why = "The ship's file names no shear_correction, so the shear is checked as it is."
        keys = "ship.strength.shear_correction", "ship.strength.bulkhead", "condition.homogeneous"
        if ship.holds:
            yield not_applicable(_CORRECTION, why, *keys)
    if sized and data.shear_correction not in ("csr-b", "signed"):
        why = "Only the csr-b and signed shear corrections use them."
        yield not_used("The sizes of the holds' bottoms", why, *_BOTTOM_KEYS)
    places = bulkheads(ship)
    if stray := [b.x for b in data.bulkhead if all(abs(b.x - x) > NEAR for x in places)]:
        why = f"No hold ends near {', '.join(map(ship.axes.place, stray))}."
        yield not_used("Some shear correction factors", why, "ship.strength.bulkhead")


def _flooding(ship: Ship) -> Iterator[Findings]:
    if floods_holds(ship):
        yield not_covered(
            "Flooded bulkheads and double bottoms",
            "Flooding is checked for the hull girder only. Keep to her manual's limits on hold "
            "loading under IACS UR S18 and S20.",
        )
        return
    if has_flooded_limits(ship):
        why = "Her file has flooded_holds = false." if ship.holds else "She has no holds."
        yield not_used("The flooded limits", why, "ship.strength.limits")


def _not_flooded(holds: HoldLoads) -> Findings:
    ship, loading = holds.ship, holds.loading
    may_be_due = (
        "flooded_holds" not in ship.data.strength.model_fields_set
        and loading.condition.state == "sea"
        and ship.lpp >= _FLOODED_FROM
        and not outside_bulk_rules(ship)
        and any(map(holds.is_loaded, ship.holds))
    )
    said = "does not say whether she needs it" if may_be_due else "does not require it"
    return (not_covered if may_be_due else not_applicable)(
        _FLOODED,
        f"The ship's file {said}. IACS UR S17 requires it for most bulk carriers "
        "of 150 m or more that carry cargo of 1 t/m³ or more.",
        *("ship.strength.flooded_holds", "ship.cargo.ship_type", _PERMEABILITY),
    )


def _stress(ship: Ship) -> Iterator[Findings]:
    what, key = "Deck and bottom stress", "ship.strength.girder"
    if "k_side" in ship.data.strength.girder.model_fields_set:
        why = "It is used only to calculate shear limits by the rule. The approved limits apply."
        yield not_used("The material factor of the side shell", why, f"{key}.k_side")
    sections = ship.data.strength.girder.sections
    places = [] if sections is None else sections["x_m"].tolist()
    places += [end for section in ship.cross_sections for end in section.data.reach]
    if not places:
        why = "The ship's file gives no sections."
        yield not_applicable(what, why, key)
        return
    aft, fore = map(ship.axes.place, (min(places), max(places)))
    why = f"It is shown from {aft} to {fore} for information, and the approved limits apply."
    if outside := outside_bulk_rules(ship):
        why += f" Its allowable stress is that of bulk carriers, but {outside}."
    yield not_applicable(what, why, key)


@functools.lru_cache(maxsize=8)
def _without_curves(ship: Ship) -> tuple[tuple[str, ...], ...]:
    """The holds, and the pairs of adjacent holds, that have no mass curve."""
    curved = {frozenset(group.holds) for group in hold_groups(ship)}
    ids = sorted(ship.holds, key=lambda id_: ship.compartments[id_].ends)
    groups = (*((id_,) for id_ in ship.holds), *pairwise(ids))
    return tuple(group for group in groups if frozenset(group) not in curved)


def _mass_curves(holds: HoldLoads) -> Iterator[Findings]:
    ship = holds.ship
    if not (bare := _without_curves(ship)):
        return
    # Only bulk carriers must have such curves.
    due = bool(hold_groups(ship)) or not outside_bulk_rules(ship)
    loaded = {id_ for id_ in ship.holds if due and holds.mass(id_) > 0}
    for size, what, key in (
        (1, "Mass in each hold", "ship.hold.mass_curve"),
        (2, "Mass in two adjacent holds", "ship.hold_pair"),
    ):
        for kind, idle in ((not_covered, False), (not_applicable, True)):
            groups = (g for g in bare if len(g) == size and loaded.isdisjoint(g) == idle)
            if ids := ", ".join(map("+".join, groups)):
                yield kind(what, f"The ship's file has no mass curve for {ids}.", key)


def _hold_mass(ship: Ship) -> Iterator[Findings]:
    groups, data = hold_groups(ship), ship.data
    counted = groups or data.strength.shear_correction in ("csr-b", "signed")
    if not counted and any(hold.double_bottom for hold in data.hold):
        why = "Only mass curves and the csr-b and signed shear corrections use them."
        yield not_used("The holds' double bottom tanks", why, "ship.hold.double_bottom")
    if counted and (tanks := sorted({t for under in unlisted_tanks(ship).values() for t in under})):
        yield not_applicable(
            "Tanks that lie under a hold and are not in its double_bottom",
            f"A check passes only if it passes both with and without them: {', '.join(tanks)}.",
            "ship.hold.double_bottom",
        )


def _of_the_condition(holds: HoldLoads, result: StrengthResult | None) -> Iterator[Findings]:
    ship, condition = holds.ship, holds.loading.condition
    form = ship.data.strength.shear_correction
    if not floods_holds(ship):
        yield _not_flooded(holds) if ship.holds else Findings()
    elif condition.state != "sea":
        keys = "ship.strength.flooded_holds", _PERMEABILITY
        yield not_applicable(_FLOODED, "A harbour condition is exempt.", *keys)
    elif ids := [i for i in ship.holds if holds.stowed_weights.added(i)]:
        why = f"Water fills {', '.join(ids)} as if the weights there took no room."
        yield not_covered("The volume of weights in a flooded hold", why)
    if result and form and result.homogeneous:
        keys = "ship.strength.shear_correction", "ship.strength.bulkhead"
        why = "The loading is homogeneous, or she is in ballast."
        yield not_applicable(_CORRECTION, why, *keys, *_BOTTOM_KEYS)
    if condition.homogeneous is not None and not form:
        why = "She has no shear correction."
        yield not_used("The key homogeneous", why, "condition.homogeneous")
    if points := [item.name for item in condition.weight if item.x_aft is None]:
        names = ", ".join(points[:5]) + (" and others" if len(points) > 5 else "")
        why = f"These have no x_aft and x_fwd, and are taken as point loads: {names}."
        keys = "condition.weight.x_aft", "condition.weight.x_fwd"
        yield not_covered("The length of some weights", why, *keys)
