"""The hull girder's least modulus and inertia, and its stress under the approved limits."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from loadcalc.model.check import Check, Criterion, Findings, worst
from loadcalc.model.errors import NotAssessable
from loadcalc.rules.clause import clause, given, judged
from loadcalc.rules.plating import FROM_MEMORY, material_factor
from loadcalc.rules.structure import Structure
from loadcalc.strength.girder import FLANGES, Flange
from loadcalc.strength.rule_ship import rule_ship

_SOURCE = "CSR-B Ch 5 Sec 1"
MODULUS = clause(
    "least_modulus.{}",
    "Modulus at the {} along 0.4 L",
    f"{_SOURCE} 4.2.1, 4.2.4",
    "m³",
    "Z ≥ 0.9·C·L²·B·(CB + 0.7)·k·10⁻⁶",
)
INERTIA = clause(
    "least_inertia", "Inertia amidships", f"{_SOURCE} 4.4.1", "m⁴", "I ≥ 0.03·L·Z′, with k = 1"
)
APPROVED = clause(
    "modulus_for_limits.{}",
    "Modulus for her {} limits",
    f"{_SOURCE} 4.2.2, 4.3.1",
    "m³",
    "Z ≥ (MSW + MWV)/σ·10⁻³, with her approved MSW",
)
_FLOODED_WAVE = 0.8
_NO_SECTIONS = "add sections or cross_sections to [strength.girder]"


@dataclass(frozen=True)
class _Station:
    """What she has at one place. `modulus` and `k` are by flange."""

    x: float
    name: str
    modulus: dict[Flange, float]
    k: dict[Flange, float]
    inertia: float | None


def girder_findings(structure: Structure) -> Findings:
    ship, found = structure.ship, Findings()
    for flange in FLANGES:
        found += judged({MODULUS: partial(_least_modulus, structure, flange)}, flange)
    found += judged({INERTIA: partial(_least_inertia, structure)})
    floods = ship.data.cargo.ship_type in ("bc-a", "bc-b")
    for state in ("sea", "flooded") if floods else ("sea",):
        found += judged({APPROVED: partial(_for_her_limits, structure, state)}, state)
    return found


def _stations(structure: Structure, low: float, high: float) -> list[_Station]:
    """Wherever her data change between these two places, and at the corners of the rule."""
    girder, rule = structure.ship.data.strength.girder, rule_ship(structure.ship)
    corners = list(rule.aft_end + rule.length * np.linspace(0, 1, 21))
    if (limits := structure.ship.data.strength.limits) is not None:
        corners += list(limits["x_m"])

    def places(aft: float, fore: float, rows: list[float]) -> list[float]:
        aft, fore = max(aft, low), min(fore, high)
        return sorted({float(x) for x in (aft, fore, *rows, *corners) if aft <= x <= fore})

    found: list[_Station] = []
    worn: list[_Station] = []
    if (table := girder.sections) is not None:
        rows = table["x_m"]
        for x in places(rows[0], rows[-1], list(rows)):
            at = {key: float(np.interp(x, rows, table[key])) for key in table.numbers}
            moduli = {flange: at[f"{flange}_modulus_m3"] for flange in FLANGES}
            k: dict[Flange, float] = {"deck": girder.k_deck, "bottom": girder.k_bottom}
            found.append(_Station(x, _place(structure, x), moduli, k, at.get("inertia_m4")))
    for section in structure.ship.cross_sections:
        gauged = section.gauged if structure.gauged else None
        has = (gauged or section.net).properties
        moduli = {"deck": has.deck_modulus_m3, "bottom": has.bottom_modulus_m3}
        k = {flange: material_factor(section.least_yield(flange)) for flange in FLANGES}
        for x in places(*section.data.reach, []):
            name = f"section {section.id}, {_place(structure, x)}"
            (worn if gauged else found).append(_Station(x, name, moduli, k, has.inertia_m4))
    # The others were judged as built, and must not hide how the gauged ones fare.
    if worn:
        return worn
    if not found:
        raise NotAssessable(f"her sections are not known there; {_NO_SECTIONS}")
    return found


def _place(structure: Structure, x: float) -> str:
    return f"x = {structure.ship.axes.x_out(x):.1f} m"


def _gaps(structure: Structure, low: float, high: float) -> Iterator[float]:
    """Where stretches begin that neither her table nor a section stands for."""
    reaches = [section.data.reach for section in structure.ship.cross_sections]
    if (table := structure.ship.data.strength.girder.sections) is not None:
        reaches.append((table["x_m"][0], table["x_m"][-1]))
    for aft, fore in [*sorted(reaches), (high, high)]:
        if min(aft, high) > low + 0.05:
            yield low
        low = max(low, fore)


def _least_modulus(structure: Structure, flange: Flange, criterion: Criterion) -> Check:
    rule = rule_ship(structure.ship)
    low, high = (rule.aft_end + share * rule.length for share in (0.3, 0.7))
    check = worst(
        criterion.at_least(
            at.modulus[flange], rule.least_modulus(at.k[flange]), {"k": at.k[flange]}, at.name
        )
        for at in _stations(structure, low, high)
    )
    if check.status == "pass" and (gap := next(_gaps(structure, low, high), None)) is not None:
        raise NotAssessable(
            f"no section is valid forward of {_place(structure, gap)}; {_NO_SECTIONS}, or widen "
            "a section's x_aft and x_fwd"
        )
    return check


def _least_inertia(structure: Structure, criterion: Criterion) -> Check:
    rule = rule_ship(structure.ship)
    low, high = (rule.aft_end + share * rule.length for share in (0.48, 0.52))
    checks = [
        criterion.at_least(at.inertia, rule.least_inertia, detail=at.name)
        for at in _stations(structure, low, high)
        if at.inertia
    ]
    return worst(given(checks or None, "the column inertia_m4", "her sections"))


def _for_her_limits(structure: Structure, state: str, criterion: Criterion) -> Check:
    rule = rule_ship(structure.ship)
    limits = given(structure.ship.data.strength.limits, "limits", "[strength]").where(
        "state", state
    )
    if not len(limits):
        raise NotAssessable(f"her limits have no rows for the state {state}; add them")
    rows, checks = limits["x_m"], []
    share, remark = 1.0, ""
    if state == "flooded":
        share, remark = _FLOODED_WAVE, f"; 0.8 of the wave moment is {FROM_MEMORY}"
    for at in _stations(structure, rows[0], rows[-1]):
        x = np.array([at.x])
        moment = max(
            abs(float(np.interp(at.x, rows, limits[column]) + share * wave[0]))
            for column, wave in zip(("bm_min_knm", "bm_max_knm"), rule.wave_moment(x), strict=True)
        )
        for flange in FLANGES:
            needed = moment / float(rule.allowable_stress(x, at.k[flange])[0]) / 1000
            where = f"{flange}, {at.name}{remark}"
            checks.append(
                criterion.at_least(at.modulus[flange], needed, {"M, kN·m": moment}, where)
            )
    return worst(checks)
