"""condition → weights → floating position → each subject → Result."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from loadcalc.cargo.assessment import assess_cargo
from loadcalc.equilibrium import Equilibrium, depends_on_attitude, solve_equilibrium
from loadcalc.gas.result import GasTankResult
from loadcalc.lifting.coverage import without_lift
from loadcalc.lifting.result import LiftingResult
from loadcalc.lifting.scope import judged_for_intact
from loadcalc.model.check import Check, Findings, not_applicable, verdict_of
from loadcalc.model.condition import Condition
from loadcalc.model.constants import Floats
from loadcalc.model.coverage import SubjectCoverage
from loadcalc.model.errors import InputError, Lost
from loadcalc.model.scope import BEYOND_THE_PROGRAM
from loadcalc.observed.coverage import observed_coverage
from loadcalc.result import Result, SpaceRow, Totals, WeightRow
from loadcalc.ship import Ship
from loadcalc.stability.assessment import assess_stability, when_capsized, without_position
from loadcalc.strength.assessment import assess_strength
from loadcalc.weighing.free_surface import lever_loss
from loadcalc.weighing.summary import Contents, WeightSummary
from loadcalc.weighing.weigh import weigh


def evaluate(ship: Ship, condition: Condition) -> Result:
    """Every check of this condition. Pure; raises InputError if it does not fit the ship."""
    solution = solve_equilibrium(ship, condition)
    loading, equilibrium = solution.loading, solution.equilibrium
    floating = stability = None
    if equilibrium:
        floating, stability, findings = assess_stability(
            equilibrium, judged_for_intact(equilibrium)
        )
    else:
        lost = isinstance(solution.trouble, Lost)
        findings = without_position(ship, loading, str(solution.trouble), lost)
        if solution.capsized:
            stability, findings = when_capsized(solution.capsized, findings)
    upright = equilibrium.upright.waterline if equilibrium else None
    strength, of_strength = assess_strength(ship, loading, upright)
    cargo, of_cargo = assess_cargo(ship, loading, equilibrium)
    gas, of_gas = _gas(ship, loading, equilibrium)
    lifting, of_lifting = _lifting(ship, loading, equilibrium)
    by_subject = {
        ("stability", "Draughts and stability"): findings,
        ("strength", "Strength"): of_strength,
        ("cargo", "Dry cargo"): of_cargo,
        ("gas", "Gas cargo"): of_gas,
        ("lifting", "Lifting"): of_lifting,
        ("weights", "Weights and tanks"): loading.findings,
    }
    as_entered = sum(by_subject.values(), Findings()).checks
    by_subject["observed", "Observations and plans"] = _observed(
        ship, loading, equilibrium, as_entered
    )
    by_subject["program", "The program"] = BEYOND_THE_PROGRAM
    findings = sum(by_subject.values(), Findings())
    return Result(
        verdict=verdict_of(findings.checks),
        ship=ship.title,
        condition=condition.name,
        totals=_totals(ship, loading),
        floating=floating,
        stability=stability,
        strength=strength,
        lifting=lifting,
        gas=gas,
        cargo=cargo,
        checks=findings.checks,
        notes=findings.notes,
        weights=_weight_rows(loading),
        tanks=tuple(_space_row(ship, condition, tank) for tank in loading.tanks.values()),
        holds=tuple(_space_row(ship, condition, hold) for hold in loading.holds.values()),
        coverage=tuple(_coverage(*names, found) for names, found in by_subject.items()),
    )


def righting_levers(
    ship: Ship, condition: Condition, heels_deg: Sequence[float] | Floats
) -> Floats:
    """GZ in m at free trim, corrected for free surface.

    Heels count to starboard, and a lever is positive where it turns her back to port.
    Raises Lost if she sinks, and NotAssessable outside her tables.
    """
    heels = np.asarray(heels_deg, dtype=float).ravel()
    if not (np.abs(heels) <= 180).all():
        raise InputError("give angles from -180 to 180, in degrees", place="heels_deg")
    if not len(heels):
        return heels
    iterated = depends_on_attitude(ship, condition)
    loading = solve_equilibrium(ship, condition).loading if iterated else weigh(ship, condition)
    levers = ship.hull.levers(loading.volume, loading.centre, heels)
    return levers - lever_loss(ship, loading, heels)


def _gas(
    ship: Ship, loading: WeightSummary, equilibrium: Equilibrium | None
) -> tuple[tuple[GasTankResult, ...], Findings]:
    """Imported here, like the lifting rules, so that other ships start without them."""
    if not any(tank.gas for tank in ship.data.tank):
        return (), not_applicable("Gas cargo", "She has no gas tanks.", "ship.tank.gas")
    from loadcalc.gas.assessment import assess_gas

    return assess_gas(ship, loading, equilibrium.waterline if equilibrium else None)


def _lifting(
    ship: Ship, loading: WeightSummary, equilibrium: Equilibrium | None
) -> tuple[LiftingResult | None, Findings]:
    if not loading.condition.lift:
        return None, without_lift(loading.condition)
    from loadcalc.lifting.assessment import assess_lifting

    return assess_lifting(ship, loading, equilibrium, partial(_derived_checks, ship))


def _observed(
    ship: Ship,
    loading: WeightSummary,
    equilibrium: Equilibrium | None,
    as_entered: tuple[Check, ...],
) -> Findings:
    condition = loading.condition
    left_out = observed_coverage(ship, condition)
    if not condition.is_observed and condition.wind_speed is None:
        return left_out
    from loadcalc.observed.assessment import assess_observed

    checks_of = partial(_derived_checks, ship)
    return assess_observed(ship, loading, equilibrium, as_entered, checks_of) + left_out


def _derived_checks(ship: Ship, derived: Condition) -> tuple[Check, ...]:
    return evaluate(ship, derived.unobserved()).checks


def _coverage(subject: str, title: str, findings: Findings) -> SubjectCoverage:
    return SubjectCoverage(
        subject=subject,
        title=title,
        checked=tuple(check.id for check in findings.checks),
        omissions=tuple(dict.fromkeys(findings.omissions)),
    )


def _totals(ship: Ship, loading: WeightSummary) -> Totals:
    lcg, tcg, vcg = loading.centre
    return Totals(
        displacement_t=loading.displacement,
        deadweight_t=loading.displacement - ship.data.lightship.mass,
        lcg_m=lcg,
        tcg_m=tcg,
        vcg_m=vcg,
        fsm_tm=loading.free_surface_moment,
    )


def _weight_rows(loading: WeightSummary) -> tuple[WeightRow, ...]:
    return tuple(
        WeightRow(
            name=weight.name,
            group=weight.group,
            mass_t=weight.mass,
            lcg_m=weight.centre[0],
            tcg_m=weight.centre[1],
            vcg_m=weight.centre[2],
            fsm_tm=weight.free_surface_moment,
        )
        for weight in loading.weights
    )


def _space_row(ship: Ship, condition: Condition, contents: Contents) -> SpaceRow:
    entry, sounder = condition.tanks.get(contents.id), ship.sounders.get(contents.id)
    origin = "typed" if entry or contents.id in condition.holds else "empty"
    top = sounder.ullage_reference if sounder else contents.compartment.height
    return SpaceRow(
        id=contents.id,
        percent=contents.percent,
        mass_t=contents.mass,
        volume_m3=contents.fill.volume,
        sounding_m=contents.fill.sounding,
        ullage_m=top - contents.fill.sounding,
        density=contents.density,
        fsm_tm=sum(weight.free_surface_moment for weight in contents.weights),
        origin=entry.gauged.origin if entry and entry.gauged else origin,
    )
