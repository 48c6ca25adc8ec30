"""Every clause that applies to a ship, as built and as gauged."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from loadcalc.cargo.hatch_rules import GREEN_SEA_AT_THE_BOW
from loadcalc.cargo.scope import faces_the_bow, is_type_2, outside_csr
from loadcalc.evaluation import evaluate
from loadcalc.model.check import (
    Check,
    Findings,
    Verdict,
    not_applicable,
    not_covered,
    verdict_of,
    worst,
)
from loadcalc.model.condition import Condition
from loadcalc.model.coverage import Omission
from loadcalc.model.errors import NotAssessable
from loadcalc.model.fields import Figures
from loadcalc.model.table import Table
from loadcalc.rules import arrangement
from loadcalc.rules.bulkheads import bulkhead_findings
from loadcalc.rules.clause import clause
from loadcalc.rules.coamings import coaming_findings
from loadcalc.rules.covers import FittedCover
from loadcalc.rules.gas import gas_findings
from loadcalc.rules.hull_girder import girder_findings
from loadcalc.rules.keys import rule_keys
from loadcalc.rules.lifting import WorstLift, lifting_findings, worst_lift
from loadcalc.rules.plating import FROM_MEMORY, plating_findings
from loadcalc.rules.side_frames import side_frame_findings
from loadcalc.rules.structure import Structure
from loadcalc.rules.waves import WaveLoads, slamming_findings, wave_loads
from loadcalc.section.cross_section import LEAST_MODULUS_PERCENT
from loadcalc.ship import Ship
from loadcalc.steel.renewal import Renewal, renewals

SCOPE = clause("scope", "Whether CSR-B applies", "CSR-B Ch 1 Sec 1 1.1.2, 1.1.3")
HATCHES = clause("hatches", "Hatch covers and coamings", "ClassNK Part C 14.6")
RENEWAL = clause(
    "renewal",
    "Reading nearest to renewal",
    "ClassNK Guidance B1.3.1; the hull's net thickness",
    "mm",
    "gauged t ≥ renewal thickness",
)
WASTAGE = clause(
    "gauged_modulus",
    "Gauged modulus of the hull",
    "CSR Ch 13 Sec 2 2.2",
    "%",
    f"of the modulus as built, at deck and bottom; the limit is {FROM_MEMORY}",
)
LOST_STEEL = clause("lost_steel", "Steel that the condition has lost", "The condition")
_HULL = "Hull structure, bulkheads, the forecastle and slamming"
_ADDITIONS = (
    "The rounding of the hull's corrosion additions, the material factor k and the width of "
    f"plating that works with a stiffener are {FROM_MEMORY}."
)
_ALWAYS_LEFT = not_covered(
    "The rest of the rules",
    "This is not a class survey or plan approval. The manual's page on the ship's rules lists "
    "each subject that is not computed.",
)


class RulesResult(Figures):
    """`checks` are as built. `gauged` has those of them that a thickness reading changes."""

    verdict: Verdict
    ship: str
    condition: str | None
    checks: tuple[Check, ...]
    gauged: tuple[Check, ...]
    waves: WaveLoads | None
    worst_lifts: tuple[WorstLift, ...]
    notes: tuple[str, ...]
    omissions: tuple[Omission, ...]


def assess_rules(
    ship: Ship, condition: Condition | None = None, gaugings: Table | None = None
) -> RulesResult:
    """Both states count, so that a good reading never makes up for what was not built."""
    built = Structure(ship, rule_keys(ship))
    floating = evaluate(ship, condition).floating if condition else None
    readings = [r for r in renewals(ship, gaugings, built.members.values()) if r.gauged_mm]
    found, waves = _findings(built, condition), None
    if not outside_csr(ship):
        found += slamming_findings(built, condition, floating)
        if floating or not condition:
            with suppress(NotAssessable):  # The checks name what is missing.
                waves = wave_loads(built, floating)
    gauged: list[Check] = []
    if readings or any(section.readings for section in ship.cross_sections):
        thinnest = {r.member: r.gauged_mm or 0.0 for r in sorted(readings, key=_thickest_first)}
        worn = _findings(replace(built, gauged=True, readings=thinnest), condition)
        gauged = [now for now, new in zip(worn.checks, found.checks, strict=False) if now != new]
        gauged += [worst([*map(_against_renewal, readings), *_sections_against_renewal(ship)])]
    if wasted := list(_gauged_moduli(ship)):
        gauged.append(worst(wasted))
    if condition and condition.steel_damage:
        why = (
            "these clauses assume that her steel is intact; see the residual strength in loadcalc "
            "check"
        )
        found += Findings((LOST_STEEL.not_assessed(why),))
    return RulesResult(
        verdict=verdict_of([*found.checks, *gauged]),
        ship=ship.name,
        condition=condition.name if condition else None,
        checks=found.checks,
        gauged=tuple(gauged),
        waves=waves,
        worst_lifts=tuple(map(worst_lift, ship.data.crane)),
        notes=found.notes,
        omissions=tuple(dict.fromkeys((found + _ALWAYS_LEFT).omissions)),
    )


def _thickest_first(reading: Renewal) -> float:
    return -(reading.gauged_mm or 0.0)


def _against_renewal(reading: Renewal) -> Check:
    if reading.gauged_mm is None or reading.renewal_mm is None:
        return RENEWAL.not_assessed(f"{reading.member}: {reading.why}")
    where = ", ".join(filter(None, (reading.member, reading.place)))
    return RENEWAL.at_least(reading.gauged_mm, reading.renewal_mm, detail=where)


def _sections_against_renewal(ship: Ship) -> Iterator[Check]:
    for section in ship.cross_sections:
        net = section.less(1.0)
        for name, mean in section.readings.items():
            yield RENEWAL.at_least(mean, net[name], detail=f"section {section.id}, {name}")


def _gauged_moduli(ship: Ship) -> Iterator[Check]:
    for section in ship.cross_sections:
        if section.gauged:
            now, built = section.gauged.properties, section.as_built.properties
            for flange, share in (
                ("deck", now.deck_modulus_m3 / built.deck_modulus_m3),
                ("bottom", now.bottom_modulus_m3 / built.bottom_modulus_m3),
            ):
                where = f"section {section.id}, {flange}"
                yield WASTAGE.at_least(100 * share, LEAST_MODULUS_PERCENT, detail=where)


def _findings(structure: Structure, condition: Condition | None) -> Findings:
    hull, hatches = _hull(structure), _hatches(structure, condition)
    return hull + hatches + gas_findings(structure) + lifting_findings(structure)


def _hull(structure: Structure) -> Findings:
    if (outside := outside_csr(structure.ship)) is None:
        parts = (
            *(arrangement.bow_findings, arrangement.arrangement_findings, girder_findings),
            *(plating_findings, side_frame_findings, bulkhead_findings),
        )
        return sum((part(structure) for part in parts), Findings(notes=(_ADDITIONS,)))
    found = arrangement.bow_findings(structure)
    if doubt := _doubt_of_scope(structure):
        return found + Findings((SCOPE.not_assessed(doubt),))
    return found + not_applicable(_HULL, f"{outside[0].upper()}{outside[1:]}.")


def _doubt_of_scope(structure: Structure) -> str | None:
    """What her file would have to say before CSR-B can be left out."""
    ship, cargo = structure.ship, structure.ship.data.cargo
    if ship.holds and is_type_2(ship) is None:
        return "her file does not say whether she is a bulk carrier; add ship_type to [cargo]"
    if cargo.ship_type == "bulk" and cargo.csr is None:
        return "her file does not say whether she is built to CSR-B; add csr to [cargo]"
    if cargo.ship_type in ("bc-a", "bc-b", "bulk") and cargo.csr is not False:
        try:
            _ = structure.rule.block
        except NotAssessable as reason:
            return str(reason)
    return None


def _hatches(structure: Structure, condition: Condition | None) -> Findings:
    ship, found = structure.ship, Findings()
    if not (covers := ship.data.hatch_cover):
        if ship.holds:
            return Findings((HATCHES.not_assessed("she has holds; add their [[hatch_cover]]"),))
        return not_applicable(HATCHES.title, "She has no holds or covers.", "ship.hatch_cover")
    aboard = condition.hatch_cargo if condition else ()
    for cover in covers:
        cargo = [item for item in aboard if item.cover.casefold() == cover.id.casefold()]
        found += FittedCover(structure, cover, cargo).findings() + coaming_findings(
            structure, cover
        )
    if is_type_2(ship) and not faces_the_bow(ship, max(covers, key=lambda cover: cover.x_fwd)):
        found += _shelter(structure)
    if not outside_csr(ship):
        note = "Her hatches are checked by Part C (UR S21), in place of CSR-B's own chapter."
        found += Findings(notes=(note,))
    return found


def _shelter(structure: Structure) -> Findings:
    """The forecastle may stand anywhere if No. 1 hatch does not rely on it."""
    cover = max(structure.ship.data.hatch_cover, key=lambda each: each.x_fwd)
    check = arrangement.forecastle_shelter(structure)
    if check.status != "pass" and cover.stoppers and cover.depth:
        unsheltered = GREEN_SEA_AT_THE_BOW * cover.depth * cover.breadth
        if cover.stoppers.lengthwise >= unsheltered:
            why = f"The stoppers of {cover.id} need no shelter, and its coaming is given none."
            return not_applicable(check.title, why)
    return Findings((check,))
