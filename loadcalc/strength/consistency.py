"""Strength data that contradicts the rest of the ship's file."""

import functools
from collections.abc import Iterator

import numpy as np

from loadcalc.hull.interface import Waterline
from loadcalc.model.check import Check, Criterion, Findings
from loadcalc.ship import Ship
from loadcalc.strength.bonjean_fit import misfit_at, short_of_an_end
from loadcalc.strength.bulkheads import bays
from loadcalc.strength.hold_loads import share_under
from loadcalc.strength.scope import floods_holds, must_flood
from loadcalc.weighing.summary import WeightSummary

_MANUAL = "Loading manual"
BONJEAN = Criterion(
    "data.bonjean",
    "Bonjean curves against the hull",
    _MANUAL,
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)
LIGHTSHIP = Criterion(
    "data.lightship_distribution",
    "Lightship distribution",
    _MANUAL,
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)
FLOODING = Criterion(
    "data.flooded_holds",
    "Flooded holds",
    "CSR-B Ch 5 Sec 1 2.2.3, 4.2.2",
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)
HOLD_BOTTOM = Criterion(
    "data.hold_bottom",
    "Size of the holds' bottoms",
    "CSR-B Ch 5 Sec 1 2.2.2",
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)
DOUBLE_BOTTOM = Criterion(
    "data.double_bottom",
    "Double bottom tanks of the holds",
    _MANUAL,
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)
GIRDER = Criterion(
    "data.girder",
    "Rule length and scantling draught",
    "CSR-B Ch 1 Sec 4 3",
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)

# Shares of her length: by which the lightship's centre may be missed, and that may lie bare.
_CENTRE, _BARE = 0.0025, 0.05
_ROUNDING = 1.02


def contradictions(ship: Ship, loading: WeightSummary, waterline: Waterline | None) -> Findings:
    found = dict(_of_the_ship(ship))
    if waterline and _is_required(ship) and (why := misfit_at(ship, waterline)):
        found.setdefault(BONJEAN, BONJEAN.not_assessed(why))
    if loading.condition.state != "sea":
        found.pop(FLOODING, None)
    return Findings(tuple(found.values()))


def _is_required(ship: Ship) -> bool:
    return "strength" not in ship.data.not_required


@functools.lru_cache(maxsize=8)
def _of_the_ship(ship: Ship) -> dict[Criterion, Check]:
    data = ship.data
    problems = {FLOODING: _flooding(ship), DOUBLE_BOTTOM: next(_double_bottoms(ship), "")}
    if _is_required(ship):
        problems |= {
            BONJEAN: short_of_an_end(data.hull, data.particulars, data.lightship),
            LIGHTSHIP: _lightship_gap(ship) or _lightship_centre(ship),
            HOLD_BOTTOM: next(_hold_bottoms(ship), ""),
            GIRDER: _girder(ship),
        }
    return {criterion: criterion.not_assessed(why) for criterion, why in problems.items() if why}


def _flooding(ship: Ship) -> str:
    if not must_flood(ship) or (floods_holds(ship) and _is_required(ship)):
        return ""
    switch = "flooded_holds = false" if _is_required(ship) else '"strength" in not_required'
    return (
        f"a {ship.data.cargo.ship_type.upper()} ship must be checked with each hold flooded, but "
        f"her file has {switch}; remove that, or correct ship_type"
    )


def _double_bottoms(ship: Ship) -> Iterator[str]:
    for bay in bays(ship):
        for tank in bay.hold.double_bottom:
            if not share_under(ship, tank, bay):
                aft, fore = map(ship.axes.place, ship.compartments[tank].ends)
                yield (
                    f"{tank} lies from {aft} to {fore}, and is not under hold {bay.hold.id} at "
                    f"{ship.axes.place(bay.middle)}; correct that hold's double_bottom"
                )


def _hold_bottoms(ship: Ship) -> Iterator[str]:
    if ship.data.strength.shear_correction not in ("csr-b", "signed"):
        return
    for bay in bays(ship):
        hold = bay.hold
        for key, size, other, room in (
            ("flat_length", hold.flat_length, "the hold's length", bay.length),
            ("flat_breadth", hold.flat_breadth, "its bottom_breadth", hold.bottom_breadth),
            ("bottom_breadth", hold.bottom_breadth, "her breadth", ship.data.particulars.breadth),
        ):
            if size and room and size > _ROUNDING * room:
                yield (
                    f"{key} of hold {hold.id} is {size:g} m, but {other} is only {room:g} m; "
                    "correct one of them"
                )


def _girder(ship: Ship) -> str:
    given, summer = ship.data.strength.girder, ship.data.particulars.summer_draft
    if given.scantling_draft and summer and given.scantling_draft < summer - 0.05:
        return (
            f"scantling_draft is {given.scantling_draft:g} m, but she may load to a summer_draft "
            f"of {summer:g} m; correct one of them"
        )
    if given.rule_length and not 0.9 <= given.rule_length / ship.lpp <= 1.1:
        return f"rule_length is {given.rule_length:g} m, but lpp is {ship.lpp:g} m; correct one"
    return ""


def _lightship_gap(ship: Ship) -> str:
    if (table := ship.data.lightship.distribution) is None:
        return ""
    rows = np.sort([table["x_aft_m"], table["x_fwd_m"]], axis=0).T[table["mass_t"] > 0]
    reached = 0.0
    for aft, fore in [*sorted(rows.tolist()), [ship.lpp, ship.lpp]]:
        if min(aft, ship.lpp) - reached > (_BARE + 1e-9) * ship.lpp:
            return (
                f"{table.file} has no mass from {ship.axes.place(reached)} to "
                f"{ship.axes.place(aft)}; give rows for her whole length"
            )
        reached = max(reached, fore)
    return ""


def _lightship_centre(ship: Ship) -> str:
    light = ship.data.lightship
    if (table := light.distribution) is None:
        return ""
    centres = table.numbers.get("lcg_m", (table["x_aft_m"] + table["x_fwd_m"]) / 2)
    lcg = float(centres @ table["mass_t"] / table["mass_t"].sum())
    if abs(lcg - light.lcg) <= max(0.1, _CENTRE * ship.lpp):
        return ""
    return (
        f"{table.file} has its centre at x = {ship.axes.x_out(lcg):.2f} m, but the lightship's lcg "
        f"is {ship.axes.x_out(light.lcg):.2f} m; correct one of them"
    )
