"""Gauged thicknesses against those at which the steel is renewed, in mm."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from loadcalc.cargo.scope import is_type_2, outside_csr
from loadcalc.model.errors import suggest
from loadcalc.model.fields import Figures
from loadcalc.model.table import Columns, Table
from loadcalc.ship import Ship
from loadcalc.steel import corrosion
from loadcalc.steel.corrosion import RESERVE, Additions
from loadcalc.steel.members import Member, Panel

GAUGINGS = Columns(("member", "thickness_mm"), ("place",), text=("member", "place"))
State = Literal["renew", "watch", "not_assessed", "not_gauged", "sound"]
STATES: tuple[State, ...] = ("renew", "watch", "not_assessed", "not_gauged", "sound")
# A reading this far above the as-built thickness belongs to another member or unit.
_THICKEST = 1.5


class Renewal(Figures):
    """One reading, or a member without any. `watch` is within 0.5 mm of renewal.

    Steel whose allowance is not known is `not_assessed`: `why` says so, and it has no limits.
    """

    member: str
    place: str
    as_built_mm: float
    addition_mm: float | None
    net_mm: float | None
    renewal_mm: float | None
    gauged_mm: float | None
    state: State
    why: str = ""


@dataclass(frozen=True)
class Steel:
    """One member. `unknown` says why its addition cannot be used."""

    id: str
    as_built: float
    addition: float
    of_a_hatch: bool
    unknown: str | None = None

    def judged(self, gauged: float | None, place: str = "") -> Renewal:
        if self.unknown:
            return Renewal(
                member=self.id,
                place=place,
                as_built_mm=self.as_built,
                addition_mm=None,
                net_mm=None,
                renewal_mm=None,
                gauged_mm=gauged,
                state="not_assessed",
                why=self.unknown,
            )
        least = renewal_thickness(self.as_built, self.addition, self.of_a_hatch)
        state: State = "not_gauged"
        if gauged is not None:
            left = round(gauged - least, 6)
            state = "renew" if left < 0 else "watch" if left < RESERVE else "sound"
        return Renewal(
            member=self.id,
            place=place,
            as_built_mm=self.as_built,
            addition_mm=self.addition,
            net_mm=self.as_built - self.addition,
            renewal_mm=least,
            gauged_mm=gauged,
            state=state,
        )


def renewal_thickness(as_built: float, addition: float, of_a_hatch: bool) -> float:
    """Hatch steel by ClassNK Guidance B1.3.1; the hull's at its net thickness."""
    return as_built - addition + (RESERVE if of_a_hatch and addition > 1.0 else 0.0)


def renewals(ship: Ship, gaugings: Table | None, others: Iterable[Steel] = ()) -> list[Renewal]:
    """Every reading and every member without one, the gravest first.

    `others` are further members, which are listed only where they were gauged.
    """
    members = {steel.id.casefold(): steel for steel in all_steel(ship)}
    known = {steel.id.casefold(): steel for steel in others} | members
    found = [] if gaugings is None else list(_readings(gaugings, known))
    gauged = {reading.member for reading in found}
    found += [steel.judged(None) for steel in members.values() if steel.id not in gauged]
    return sorted(found, key=lambda renewal: STATES.index(renewal.state))


def _readings(table: Table, members: dict[str, Steel]) -> Iterator[Renewal]:
    places = table.texts.get("place", np.full(len(table), ""))
    for row, name in enumerate(table.texts["member"].tolist()):
        if (steel := members.get(name.casefold())) is None:
            hint = suggest(name, (member.id for member in members.values()))
            raise table.error(row, f"the ship has no member {name}; {hint}")
        gauged = float(table["thickness_mm"][row])
        if not 0 < gauged <= _THICKEST * steel.as_built:
            problem = f"{gauged:g} mm cannot be {steel.id}, built {steel.as_built:g} mm thick"
            raise table.error(row, f"{problem}; correct it")
        yield steel.judged(gauged, str(places[row]))


def all_steel(ship: Ship) -> Iterator[Steel]:
    """A smaller addition renews sooner, so a ship of no stated type is not taken as type 2."""
    outside = outside_csr(ship)
    for hold in ship.data.hold:
        for key, panel in (("inner_bottom", hold.inner_bottom), ("hopper", hold.hopper)):
            if panel:
                additions = corrosion.hold_additions(ship, panel)
                yield from panel_steel(f"{hold.id}.{key}", panel, additions, False, outside)
    for cover in ship.data.hatch_cover:
        if top := cover.top_plate:
            additions = corrosion.cover_additions(ship, cover, top, bool(is_type_2(ship)))
            yield from panel_steel(cover.id, top, additions, True, None)
    for member in ship.data.member:
        of_a_hatch, addition = member.kind != "hull", _addition(ship, member)
        unknown = _why_unknown(
            member.thickness, member.corrosion_addition, None if of_a_hatch else outside
        )
        yield Steel(member.id, member.thickness, addition, of_a_hatch, unknown)


def panel_steel(
    name: str, panel: Panel, additions: Additions, of_a_hatch: bool, outside: str | None
) -> Iterator[Steel]:
    parts = [("plate", panel.thickness, additions.plate, panel.corrosion_addition)]
    if stiffener := panel.stiffener:
        stated = stiffener.corrosion_addition
        parts.append(("web", stiffener.web_thickness, additions.stiffener, stated))
        if flange := stiffener.flange_thickness:
            parts.append(("flange", flange, additions.stiffener, stated))
    for part, as_built, addition, stated in parts:
        unknown = _why_unknown(as_built, stated, outside)
        yield Steel(f"{name}.{part}", as_built, addition, of_a_hatch, unknown)


def _why_unknown(as_built: float, stated: float | None, outside: str | None) -> str | None:
    """Only a ship built to CSR-B has its additions in hand."""
    if stated is None:
        return outside and f"{outside}; give the wastage that class allows as corrosion_addition"
    if stated > as_built / 2:
        return f"corrosion_addition is {stated:g} of its {as_built:g} mm; correct one of them"
    return None


def _addition(ship: Ship, member: Member) -> float:
    if member.corrosion_addition is not None:
        return member.corrosion_addition
    if member.kind == "coaming":
        return corrosion.COAMING_ADDITION
    assert member.one_side and member.other_side
    heavy_duty = corrosion.is_heavy_duty(ship)
    return corrosion.hull_addition(member.one_side, member.other_side, heavy_duty)
