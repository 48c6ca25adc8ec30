"""The hull girder's sections, as the registry sees them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

import numpy as np

from loadcalc.assessment import Assessment, Context
from loadcalc.girder import checks
from loadcalc.girder.buckling import buckling_usages
from loadcalc.girder.capacity import capacity_of, intact_figures, wasted_moduli
from loadcalc.girder.coverage import girder_coverage, outside_the_rule
from loadcalc.girder.result import GirderResult, SectionFigures
from loadcalc.model.check import Check, Criterion, Findings, attempt, worst
from loadcalc.model.condition import Condition
from loadcalc.model.errors import NotAssessable
from loadcalc.model.girder import SteelDamage
from loadcalc.section.cross_section import CrossSection
from loadcalc.ship import Ship
from loadcalc.strength.still_water import StillWater, still_water_in
from loadcalc.strength.subject import has_floodings
from loadcalc.subjects import ReportSection

RESULT = GirderResult
SECTIONS = (ReportSection("Hull sections", "report.sections:girder_section", 91),)


def assess(context: Context) -> Assessment:
    ship, condition = context.ship, context.condition
    still_water = still_water_in(context.figures)
    sections = [_figures(ship, s, condition, still_water) for s in ship.cross_sections]
    distress = _in_distress(context)
    found = [] if outside_the_rule(ship) else list(_ultimate(context, still_water, distress))
    found += _residual(context, still_water, distress)
    notes = (note for figures in sections for note in (*wasted_moduli(figures), *_buckled(figures)))
    findings = Findings(tuple(found), tuple(notes)) + girder_coverage(ship, condition)
    return Assessment(findings, {"girder": GirderResult(sections=sections)})


def _ultimate(
    context: Context, still_water: StillWater, distress: Sequence[checks.Moments | None]
) -> Iterator[Check]:
    ship, state = context.ship, context.condition.state

    def check(sense: checks.Sense) -> Check:
        return checks.ultimate_check(ship, still_water.known(), state, sense)

    def flooded() -> Check:
        still_water.known()
        return checks.flooded_check(ship, still_water)

    for sense, criterion in checks.ULTIMATE.items():
        yield attempt(criterion, partial(check, sense))
    if has_floodings(context):
        yield attempt(checks.FLOODED, flooded)
    if distress:
        waves = "flooded" if state == "sea" else state
        of_cases = partial(checks.distress_check, ship, state=waves)
        yield _under_each(checks.IN_DISTRESS, distress, of_cases)


def _in_distress(context: Context) -> list[checks.Moments | None]:
    """Her moments on the ground, and afloat with the flood water; None where one is not known."""
    if not (context.condition.grounding or context.condition.casualty):
        return []
    # Imported late, so that a sound ship starts faster.
    from loadcalc.casualty.result import GroundingResult
    from loadcalc.damage.casualty_loads import with_loads
    from loadcalc.damage.result import DamageResult

    aground, holed = (context.figures.get(subject) for subject in ("grounding", "damage"))
    cases = []
    if context.condition.grounding:
        cases.append(aground.curves if isinstance(aground, GroundingResult) else None)
    if context.condition.casualty:
        if cases and isinstance(holed, DamageResult):
            # The tide or a salvor may float her off.
            holed = with_loads(context.ship, context.loading, holed)[0]
        cases.append(
            holed.loads.curves if isinstance(holed, DamageResult) and holed.loads else None
        )
    return [
        None if c is None else checks.Moments(np.array(c.x_m), np.array(c.bm_knm)) for c in cases
    ]


def _under_each(
    criterion: Criterion,
    cases: Sequence[checks.Moments | None],
    check: Callable[[list[checks.Moments]], Check],
) -> Check:
    """A moment that is not known spoils a pass, but hides no failure."""
    known = [case for case in cases if case]
    found = [attempt(criterion, partial(check, known))] if known else []
    if len(known) < len(cases):
        found.append(criterion.not_assessed("her bending moment holed or aground is not known"))
    return worst(found)


def _residual(
    context: Context, still_water: StillWater, distress: Sequence[checks.Moments | None]
) -> Iterator[Check]:
    """She has her intact moment until the water is in, so the greater of the two counts."""
    ship, condition = context.ship, context.condition
    if not (damage := condition.steel_damage):
        return

    def check(sense: checks.Sense) -> Check:
        intact = still_water.known()
        cases = checks.Moments(intact.x, intact.moment), *distress
        of_cases = partial(
            checks.residual_check, ship, state=condition.state, sense=sense, damage=damage
        )
        return _under_each(checks.RESIDUAL[sense], cases, of_cases)

    for sense, criterion in checks.RESIDUAL.items():
        yield attempt(criterion, partial(check, sense))
    if condition.casualty is None:
        yield checks.LOST_STEEL.not_assessed(
            "steel is lost, but no space is open to the sea; name the flooded spaces in [casualty]"
        )
    elif dry := _dry_section(ship, condition.casualty.flooded, damage):
        yield checks.LOST_STEEL.not_assessed(
            f"steel of the section {dry.id} is lost, but no flooded space is in its part of the "
            "ship; correct [casualty], or name the section that is valid at the damaged place"
        )


def _ends(ship: Ship, space: str) -> tuple[float, float]:
    if (solid := ship.dry_solids.get(space)) is None:
        return ship.compartments[space].ends
    return float(solid.low[0]), float(solid.high[0])


def _dry_section(
    ship: Ship, flooded: Iterable[str], damage: Sequence[SteelDamage]
) -> CrossSection | None:
    """A damaged section whose reach meets none of the flooded spaces."""
    spaces = [_ends(ship, id_) for id_ in flooded]
    for section in ship.cross_sections:
        aft, fore = section.data.reach
        if section.damage_in(damage) and not any(a <= fore and aft <= f for a, f in spaces):
            return section
    return None


def _figures(
    ship: Ship, section: CrossSection, condition: Condition, still_water: StillWater
) -> SectionFigures:
    more: dict[str, object] = {}
    if damaged := section.damaged(condition.steel_damage):
        more["damaged"] = capacity_of(damaged[-1]).state
    try:
        hogging, sagging = (
            checks.demand_on(ship, section, still_water.known(), condition.state, sense)
            for sense in checks.SIGNS
        )
    except NotAssessable:
        return intact_figures(section).model_copy(update=more)
    greatest = float((hogging.still_water + hogging.wave).max())
    least = -float((sagging.still_water + sagging.wave).max())
    more |= {"greatest_moment_knm": greatest, "least_moment_knm": least}
    more["buckling"] = buckling_usages(section, greatest, least)
    return intact_figures(section).model_copy(update=more)


def _buckled(figures: SectionFigures) -> Iterator[str]:
    over = [
        f"{usage.member} ({most:.2f})"
        for usage in figures.buckling
        if (most := max(usage.plate or 0, usage.stiffener or 0)) > 1
    ]
    if over:
        yield (
            f"Steel of the section {figures.id} may buckle in the rule's waves. The usage is "
            f"above 1 in {', '.join(over[:5])}{' and others' if over[5:] else ''}. This is a "
            "rough check, and does not change the verdict."
        )
