"""The weights and tanks, as the registry sees it."""

from loadcalc.assessment import Assessment, Context
from loadcalc.model.condition import Condition
from loadcalc.ship import Ship
from loadcalc.subjects import ReportSection
from loadcalc.weighing.result import SpaceRow, Totals, WeightRow
from loadcalc.weighing.summary import Contents, WeightSummary
from loadcalc.weighing.uncorrected import uncorrected_levels

SECTIONS = (
    ReportSection("Weights", "report:weights_section", 30),
    ReportSection("Tanks", "report:tanks_section", 40),
)


def assess(context: Context) -> Assessment:
    ship, condition, loading = context.ship, context.condition, context.loading
    figures = {
        "totals": _totals(ship, loading),
        "weights": _weight_rows(loading),
        "tanks": tuple(_space_row(ship, condition, tank) for tank in loading.tanks.values()),
        "holds": tuple(_space_row(ship, condition, hold) for hold in loading.holds.values()),
    }
    findings = loading.findings
    if equilibrium := context.equilibrium:
        findings += uncorrected_levels(ship, loading, equilibrium.waterline, context.checks_of)
    return Assessment(findings, figures)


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
