"""Bulkheads, bow height, the forecastle and the widths of strakes."""

import math
from bisect import bisect_right
from collections.abc import Callable
from functools import partial

import numpy as np

from loadcalc.hull.interface import Waterline
from loadcalc.model.check import Check, Criterion, Findings, attempt, not_applicable, not_covered
from loadcalc.model.errors import NotAssessable
from loadcalc.rules.clause import clause, given, judged
from loadcalc.rules.structure import Structure

BULKHEADS = clause(
    "bulkheads", "Watertight bulkheads", "CSR-B Ch 2 Sec 1 table 1", "", "4 to 9, by her length"
)
BOW_HEIGHT = clause(
    "bow_height",
    "Bow height",
    "CSR-B Ch 2 Sec 2 5.1.1; Load Line Convention, regulation 39",
    "m",
    "Fb ≥ (6.075·λ − 1.875·λ² + 0.2·λ³)·(2.08 + 0.609·CB − 1.603·Cwf − 0.0129·LLL/T1), λ = LLL/100",
)
BOW_EXTENT = clause(
    "bow_extent",
    "Length of the raised bow",
    "CSR-B Ch 2 Sec 2 5.1.2",
    "m",
    "a forecastle reaches 0.07·LLL, or sheer 0.15·LLL, aft of the forward perpendicular",
)
FORECASTLE = clause(
    "forecastle",
    "Length of the forecastle",
    "CSR-B Ch 9 Sec 1 7.1.1",
    "m",
    "it reaches the fore bulkhead of No. 1 hold, or is 0.07·LLL long",
)
SHELTER = clause(
    "forecastle_shelter",
    "Forecastle to No. 1 coaming",
    "ClassNK Part C, Part 2-3 11.1.1.1-1 (4)",
    "m",
    "lF ≤ 5·√(HF − HC)",
)
_STRAKES = "CSR-B Ch 3 Sec 6"
KEEL = clause("keel_width", "Width of the keel", f"{_STRAKES} 6.2.1", "m", "b ≥ 0.8 + L/200")
SHEER_STRAKE = clause(
    "sheer_strake_width",
    "Width of the sheer strake",
    f"{_STRAKES} 7.3.6",
    "m",
    "b ≥ 0.715 + 0.425·L/100",
)
STRINGER = clause(
    "stringer_width", "Width of the stringer plate", f"{_STRAKES} 9.2.5", "m", "b ≥ 0.35 + L/200"
)
BILGE_KEEL = clause(
    "bilge_keel",
    "Steel of the bilge keel",
    f"{_STRAKES} 6.5.2",
    "",
    "it has the same yield stress as the bilge",
)
_STEPS = (105, 120, 145, 165)  # m, from each of which she needs one more bulkhead
_LONGEST_IN_THE_TABLE = 190.0
# Typed positions are rounded.
_AT_THE_BULKHEAD = 0.02  # m


def least_bow_height(length: float, block: float, waterplane: float, draft: float) -> float:
    """Fb in m, from LLL, CB, Cwf and T1."""
    size = length / 100
    form = 2.08 + 0.609 * block - 1.603 * waterplane - 0.0129 * length / draft
    return (6.075 * size - 1.875 * size**2 + 0.2 * size**3) * form


def arrangement_findings(structure: Structure) -> Findings:
    """Of a ship built to CSR-B."""
    strakes, length = structure.keys.strakes, structure.rule.length

    def width(key: str, least: float, criterion: Criterion) -> Check:
        return criterion.at_least(given(getattr(strakes, key), key, "[rules.strakes]"), least)

    clauses: dict[Criterion, Callable[[Criterion], Check]] = {
        FORECASTLE: partial(_forecastle, structure),
        KEEL: partial(width, "keel", 0.8 + length / 200),
        SHEER_STRAKE: partial(width, "sheer", 0.715 + 0.425 * length / 100),
        STRINGER: partial(width, "stringer", 0.35 + length / 200),
    }
    found = judged({BULKHEADS: partial(_bulkheads, structure), **clauses})
    if (keel := structure.keys.bilge_keel) is None:
        why = "Her file gives no bilge_keel in [rules]."
        return found + not_covered(BILGE_KEEL.title, why, "ship.rules.bilge_keel")
    steels = (
        f"it yields at {keel.yield_stress:g} and the bilge at {keel.bilge_yield_stress:g} N/mm²"
    )
    alike = keel.yield_stress == keel.bilge_yield_stress
    return found + Findings((BILGE_KEEL.passes(steels) if alike else BILGE_KEEL.fails(steels),))


def bow_findings(structure: Structure) -> Findings:
    if "load_line" in structure.ship.data.not_required:
        return not_applicable("Bow height", "She needs no load line.", "ship.not_required")
    return judged(
        {BOW_HEIGHT: partial(_bow_height, structure), BOW_EXTENT: partial(_bow_extent, structure)}
    )


def forecastle_shelter(structure: Structure) -> Check:
    """Whether the forecastle is near enough to lower the loads on No. 1 hatch."""

    def check() -> Check:
        forecastle = given(structure.keys.forecastle, "forecastle")
        cover = max(structure.ship.data.hatch_cover, key=lambda other: other.x_fwd)
        above = forecastle.deck - cover.z + given(cover.depth, "depth", "[[hatch_cover]]")
        if above <= 0:
            return SHELTER.fails("the forecastle is no higher than the coaming")
        distance = forecastle.x_aft - cover.x_fwd
        return SHELTER.at_most(distance, 5 * math.sqrt(above), {"HF − HC, m": above})

    return attempt(SHELTER, check)


def _bulkheads(structure: Structure, criterion: Criterion) -> Check:
    keys, length = structure.keys, structure.rule.length
    count = given(keys.bulkheads, "bulkheads")
    if length >= _LONGEST_IN_THE_TABLE:
        accepted = given(keys.bulkheads_accepted, "bulkheads_accepted")
        return criterion.at_least(count, accepted, detail="from 190 m, class sets the number")
    least = (4 if given(keys.machinery_aft, "machinery_aft") else 5) + bisect_right(_STEPS, length)
    if keys.bulkheads_accepted is None:
        return criterion.at_least(count, least)
    why = f"her file says that class accepted this number; the table requires {least}"
    return criterion.at_least(count, keys.bulkheads_accepted, detail=why)


def _freeboard_draft(structure: Structure) -> float:
    """T1, without the few millimetres of the deck plate."""
    return 0.85 * structure.ship.data.particulars.depth


def _freeboard_length(structure: Structure) -> tuple[float, str]:
    """LLL, and a remark where it is not the file's."""
    ship = structure.ship
    if stated := ship.data.cargo.freeboard_length:
        return stated, ""
    try:
        waterline = ship.hull.waterline_length(Waterline(ship.lpp, _freeboard_draft(structure)))
    except NotAssessable:
        waterline = None
    length = max(0.96 * given(waterline, "freeboard_length", "[cargo]"), ship.lpp)
    return length, f"LLL is taken as {length:.1f} m, as [cargo] has no freeboard_length"


def _fore_waterplane(structure: Structure, length: float) -> float:
    """Cwf, from the growth of the volume forward of LLL/2."""
    ship, step = structure.ship, 0.01
    stations = np.array([ship.lpp - length / 2, ship.hull.ends[1] + 1])
    try:
        low, high = (
            np.diff(ship.hull.buoyancy(Waterline(ship.lpp, draft), 1.0).integrals(stations)[0])[0]
            for draft in (_freeboard_draft(structure) - step, _freeboard_draft(structure))
        )
    except NotAssessable:
        return given(None, "waterplane_coefficient", "[rules.bow]")
    return float((high - low) / step / (length / 2 * ship.data.particulars.breadth))


def _needed_at_the_bow(structure: Structure) -> tuple[float, dict[str, float], str]:
    bow, (length, remark) = given(structure.keys.bow, "bow"), _freeboard_length(structure)
    draft, block = _freeboard_draft(structure), structure.rule.block
    if (hull := structure.ship.hull).solid is not None:
        # The convention takes CB at T1 and CSR-B at the scantling draught; the fuller asks more.
        box = length * structure.ship.data.particulars.breadth * draft
        block = max(block, hull.hydrostatics(draft).volume / box)
    waterplane = bow.waterplane_coefficient or _fore_waterplane(structure, length)
    inputs = {"LLL, m": length, "CB": block, "Cwf": waterplane, "T1, m": draft}
    return least_bow_height(length, block, waterplane, draft), inputs, remark


def _summer_draft(structure: Structure) -> float:
    return given(structure.ship.data.particulars.summer_draft, "summer_draft", "[particulars]")


def _bow_height(structure: Structure, criterion: Criterion) -> Check:
    height = given(structure.keys.bow, "bow").deck - _summer_draft(structure)
    return criterion.at_least(height, *_needed_at_the_bow(structure))


def _bow_extent(structure: Structure, criterion: Criterion) -> Check:
    keys, ship = structure.keys, structure.ship
    needed, inputs, _ = _needed_at_the_bow(structure)
    if ship.data.particulars.depth - _summer_draft(structure) >= needed:
        return criterion.passes("her depth alone gives the bow height")
    length, sheer = inputs["LLL, m"], given(keys.bow, "bow").sheer_length
    if sheer is not None:
        return criterion.at_least(sheer, 0.15 * length, detail="by sheer")
    forecastle = given(keys.forecastle, "forecastle, or bow.sheer_length,")
    return criterion.at_least(
        ship.lpp - forecastle.x_aft, 0.07 * length, detail="by the forecastle"
    )


def _forecastle(structure: Structure, criterion: Criterion) -> Check:
    ship = structure.ship
    if ship.data.cargo.forecastle is False:
        return criterion.fails("she has none")
    forecastle = given(structure.keys.forecastle, "forecastle")
    ends = [ship.compartments[hold].ends[1] for hold in ship.holds]
    bulkhead = given(max(ends, default=None), "[[hold]]", "ship.toml")
    length = forecastle.stem - forecastle.x_aft
    if forecastle.x_aft <= bulkhead + _AT_THE_BULKHEAD:
        return criterion.passes("it reaches the fore bulkhead of No. 1 hold")
    freeboard_length, remark = _freeboard_length(structure)
    return criterion.at_least(length, 0.07 * freeboard_length, detail=remark)
