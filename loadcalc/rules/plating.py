"""The webs of the hull's stiffeners, and the plating that a grab strikes."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from loadcalc.model.check import Check, Criterion, Findings, not_applicable, worst
from loadcalc.model.compartments import Hold
from loadcalc.rules.clause import clause, given, judged
from loadcalc.rules.structure import Structure
from loadcalc.section.cross_section import CrossSection
from loadcalc.section.material import rule_yield
from loadcalc.steel.corrosion import stiffener_of

LEAST_WEB = clause(
    "least_web.{}",
    "{} thinnest web",
    "CSR-B Ch 6 Sec 2 2.2.1; Ch 9 Sec 1 4.3.3, Sec 2 4.2.3",
    "mm",
    "t ≥ max(3 + 0.015·L, 40 % of what its plate needs)",
)
GREATEST_WEB = clause(
    "greatest_web.{}", "{} thickest web", "CSR-B Ch 6 Sec 2 2.2.3", "mm", "t ≤ 2 × its plate"
)
GRAB_SIDES = clause(
    "grab_plating.{}",
    "{} plating under grabs",
    "CSR-B Ch 12 Sec 1 2.1.3",
    "mm",
    "t ≥ 0.28·(MGR + 42)·√(s·k)",
)
GRAB_BOTTOM = clause(
    "grab_bottom.{}",
    "{} inner bottom under grabs",
    "CSR-B Ch 12 Sec 1 2.1.2",
    "mm",
    "t ≥ 0.28·(MGR + 50)·√(s·k)",
)
FROM_MEMORY = "from memory; not confirmed against the rule's text"


@dataclass(frozen=True)
class _Web:
    """`now` is its thickness in this state. The other two are as built and net."""

    name: str
    now: float
    net: float
    plate: float


def material_factor(yield_stress: float) -> float:
    return 235 / rule_yield(yield_stress)


def grab_thickness(grab: float, spacing: float, yield_stress: float, bottom: bool = False) -> float:
    """Net, in mm, from the empty grab's mass in t."""
    return (
        0.28 * (grab + (50 if bottom else 42)) * math.sqrt(spacing * material_factor(yield_stress))
    )


def takes_grabs(structure: Structure) -> bool:
    """A BC-A or BC-B ship always has the notation."""
    heavy = structure.ship.data.cargo.ship_type in ("bc-a", "bc-b")
    return heavy or structure.keys.grab is not None


def plating_findings(structure: Structure) -> Findings:
    ship, found = structure.ship, Findings()
    for hold in ship.data.hold:
        clauses = {
            LEAST_WEB: partial(_least_web, structure, hold),
            GREATEST_WEB: partial(_greatest_web, structure, hold),
        }
        if takes_grabs(structure):
            clauses[GRAB_BOTTOM] = partial(_grab, structure, hold, "inner_bottom")
            clauses[GRAB_SIDES] = partial(_grab, structure, hold, "hopper")
        found += judged(clauses, hold.id)
    for section in ship.cross_sections:
        if any(strake.web for strake in section.strakes):
            clauses = {
                LEAST_WEB: partial(_least_web, structure, section),
                GREATEST_WEB: partial(_greatest_web, structure, section),
            }
            found += judged(clauses, f"Section {section.id}")
    if not ship.cross_sections:
        why = "the ship's file is missing data for it; add cross_sections to [strength.girder]"
        found += Findings((LEAST_WEB.of("Hull").not_assessed(why),))
    keys = structure.keys
    for key, name, has in (
        ("inner_side", "Inner side", keys.double_side),
        ("bulkhead_plate", "Bulkhead", keys.plane_bulkheads),
    ):
        if has and takes_grabs(structure):
            found += judged({GRAB_SIDES: partial(_grab_on_a_wall, structure, key)}, name)
    if not takes_grabs(structure):
        why = "Her file gives no grab in [rules], so she is taken to have no GRAB notation."
        found += not_applicable("Plating under grabs", why, "ship.rules.grab")
    return found


def _webs(structure: Structure, part: Hold | CrossSection) -> Iterator[_Web]:
    if isinstance(part, CrossSection):
        net, readings = part.less(1.0), part.readings if structure.gauged else {}
        for strake in part.strakes:
            if web := strake.web:
                name = web.name
                yield _Web(name, readings.get(name, net[name]), net[name], net[strake.id])
        return
    given(part.inner_bottom, "inner_bottom", "the [[hold]]")
    for key, panel in (("inner_bottom", part.inner_bottom), ("hopper", part.hopper)):
        if panel:
            stiffener_of(panel, key)
            web_name, plate = f"{part.id}.{key}.web", structure.net(f"{part.id}.{key}.plate")
            yield _Web(web_name, structure.thickness(web_name), structure.net(web_name), plate)


def _least_web(structure: Structure, part: Hold | CrossSection, criterion: Criterion) -> Check:
    least = 3 + 0.015 * min(structure.rule.length, 300.0)
    webs: Sequence[_Web] = list(_webs(structure, part))
    return worst(_against_its_plate(web, least, criterion) for web in webs)


def _against_its_plate(web: _Web, least: float, criterion: Criterion) -> Check:
    """What the plate needs is not known, but it is no more than the plate has."""
    strict = criterion.at_least(web.now, max(least, 0.4 * web.plate), detail=web.name)
    if strict.status == "pass":
        return strict
    if (plain := criterion.at_least(web.now, least, detail=web.name)).status == "fail":
        return plain
    return criterion.not_assessed(
        f"{web.name} has {web.now:.1f} mm, which is enough only if its plate needs no more than "
        f"{web.now / 0.4:.1f} mm net; see the approved calculation"
    )


def _greatest_web(structure: Structure, part: Hold | CrossSection, criterion: Criterion) -> Check:
    return worst(
        criterion.at_most(web.net, 2 * web.plate, detail=web.name) for web in _webs(structure, part)
    )


def _grab_on_a_wall(structure: Structure, key: str, criterion: Criterion) -> Check:
    grab, wall = given(structure.keys.grab, "grab"), given(getattr(structure.keys, key), key)
    needed = grab_thickness(grab, wall.spacing, wall.yield_stress)
    return criterion.at_least(structure.thickness(key), needed, {"MGR, t": grab})


def _grab(structure: Structure, hold: Hold, key: str, criterion: Criterion) -> Check:
    grab, panel = given(structure.keys.grab, "grab"), given(getattr(hold, key), key, "the [[hold]]")
    bottom = key == "inner_bottom"
    return criterion.at_least(
        structure.thickness(f"{hold.id}.{key}.plate"),
        grab_thickness(grab, panel.spacing, panel.yield_stress, bottom),
        {"MGR, t": grab},
        f"the formula is {FROM_MEMORY}" if bottom else "hopper",
    )
