"""Dry cargo: the stow of each hold, grain, coils, and what stands on the hatch covers."""

from collections.abc import Iterable

import numpy as np

from loadcalc.cargo.grain import heeling_arm
from loadcalc.cargo.result import CargoResult, CoilResult, GrainResult
from loadcalc.model.check import Check
from loadcalc.model.condition import Condition
from loadcalc.model.words import figure
from loadcalc.report.blocks import (
    Block,
    Cell,
    Chart,
    Column,
    Facts,
    Grid,
    Paragraph,
    Row,
    Section,
    Series,
    Tone,
)
from loadcalc.result import Result
from loadcalc.ship import Ship

_OF_COILS = "Heaviest is the greatest mass that one coil may have in this stow."
_OF_COVERS = (
    "aV is the vertical acceleration. Foot is the force on one foot or corner. Under a container "
    "stack in a roll, Bz presses on the low side and By pushes sideways. Az is the force on the "
    "high side, which lifts if it is negative."
)
_BASIS = (
    "The loads include the accelerations at sea that the rule gives. The steel is taken at its "
    "net thickness, without the corrosion addition."
)


def hold_tone(result: Result, hold: str) -> Tone:
    """Of all the hold's own checks, its mass and ballast among them."""
    return _tone_of(c for c in result.checks if c.item == hold and not _is_of_a_cover(c))


def cover_tone(result: Result, cover: str) -> Tone:
    return _tone_of(c for c in result.checks if c.item == cover and _is_of_a_cover(c))


def _stow_tone(result: Result, hold: str) -> Tone:
    own = (c for c in result.checks if c.item == hold and c.id.startswith(("tank_top.", "coils.")))
    return _tone_of(own)


def _is_of_a_cover(check: Check) -> bool:
    """A cover may have the same id as its hold."""
    return check.id.startswith("hatch.")


def _tone_of(checks: Iterable[Check]) -> Tone:
    statuses = {check.status for check in checks}
    return "fail" if "fail" in statuses else "warning" if "not_assessed" in statuses else "plain"


def cargo_section(ship: Ship, condition: Condition, result: Result) -> Section | None:
    if (cargo := result.cargo) is None:
        return None
    blocks: list[Block] = [_holds_grid(ship, result, cargo)] if cargo.holds else []
    if cargo.grain:
        blocks += _grain_blocks(cargo.grain)
        blocks += filter(None, [grain_chart(result)])
    if cargo.coils:
        blocks += [coils_grid(cargo.coils, laden=True), Paragraph(_OF_COILS)]
    if cargo.covers:
        blocks += [_covers_grid(result, cargo), Paragraph(_OF_COVERS)]
    if cargo.covers or cargo.coils:
        blocks.append(Paragraph(_BASIS))
    return Section("Cargo", tuple(blocks))


def _holds_grid(ship: Ship, result: Result, cargo: CargoResult) -> Grid:
    columns = (
        *(Column("Hold"), Column("Stow"), Column("Mass", "t", 1)),
        *(Column(title, "m", 2) for title in ("Height", "LCG", "VCG")),
        *(Column("Tank top", "t/m²", 2), Column("Limit", "t/m²", 2)),
    )
    rows = (
        Row(
            (
                *(hold.hold, hold.stow, hold.mass_t, hold.height_m),
                *(ship.axes.x_out(hold.lcg_m), hold.vcg_m, hold.pressure_t_m2),
                ship.holds[hold.hold].max_tank_top_load if hold.pressure_t_m2 else None,
            ),
            _stow_tone(result, hold.hold),
        )
        for hold in cargo.holds
    )
    return Grid(columns, tuple(rows), "Holds")


def _grain_blocks(grain: GrainResult) -> list[Block]:
    columns = (
        *(Column("Hold"), Column("Surface"), Column("Volumetric moment", "m⁴", 0)),
        *(Column("Factor", "", 2), Column("Stowage factor", "m³/t", 3)),
        Column("Heeling moment", "t·m", 0),
    )
    rows = [
        Row(
            (
                *(hold.hold, hold.stow, hold.volumetric_moment_m4),
                *(hold.factor, hold.stowage_factor, hold.heeling_moment_tm),
            )
        )
        for hold in grain.holds
    ]
    rows.append(Row(("Total", "", "", "", "", grain.heeling_moment_tm), strong=True))
    arms = f"{grain.lambda_0_m:.3f} m upright, {heeling_arm(grain.lambda_0_m, 40.0):.3f} m at 40°"
    facts = [("Heeling arm", arms)]
    if grain.heel_deg is not None:
        facts.append(("Heel after a shift", f"{figure(grain.heel_deg, 1)}° to {grain.side}"))
    return [Grid(columns, tuple(rows), "Grain heeling moments"), Facts(tuple(facts))]


def grain_chart(result: Result) -> Chart | None:
    grain, stability = result.cargo.grain if result.cargo else None, result.stability
    if not (grain and stability and stability.gz):
        return None
    points = (stability.gz if grain.side == stability.side else stability.gz_opposite)[:51]
    heels, levers = tuple(p.heel_deg for p in points), tuple(p.gz_m for p in points)
    series = []
    if grain.heel_deg is not None and grain.end_deg is not None and grain.end_deg > grain.heel_deg:
        x = np.linspace(max(grain.heel_deg, 0.0), grain.end_deg, 31).tolist()
        y = (*np.interp(x, heels, levers).tolist(), heeling_arm(grain.lambda_0_m, x[-1]))
        series.append(Series(f"residual area: {grain.area_mrad:.3f} m·rad", (*x, x[-1]), y, "area"))
    arms = grain.lambda_0_m, heeling_arm(grain.lambda_0_m, 40.0)
    series += [Series("heeling arm", (0.0, 40.0), arms, "limit"), Series("GZ", heels, levers)]
    return Chart("Shift of grain", f"heel to {grain.side}, °", "GZ, m", tuple(series))


def coils_grid(coils: Iterable[CoilResult], laden: bool) -> Grid:
    """With the mass of the coil that is aboard, if `laden`."""
    columns = (
        *(Column("Hold"), Column("Length", "m", 2), Column("Tiers", "", 0)),
        *(Column("Dunnages", "", 0), *([Column("Coil", "t", 1)] if laden else [])),
        *(Column("Heaviest", "t", 1), Column("Set by")),
    )
    rows = []
    for stow in coils:
        most, tone = stow.heaviest_t, _coil_tone(stow, laden)
        aboard = [stow.coil_t] if laden else []
        cells: tuple[Cell, ...] = (stow.hold, stow.length_m, stow.tiers, stow.dunnages, *aboard)
        why = stow.governed_by.rpartition(".")[2].replace("_", " ") if stow.governed_by else ""
        # Rounded down, so that the figure shown is one that passes.
        shown = None if most is None else int(10 * most + 1e-9) / 10
        rows.append(Row((*cells, shown, why or "not assessed"), tone))
    return Grid(columns, tuple(rows), "Steel coils")


def _coil_tone(stow: CoilResult, laden: bool) -> Tone:
    if stow.heaviest_t is None:
        return "warning"
    return "fail" if laden and stow.coil_t > stow.heaviest_t * (1 + 1e-9) else "plain"


def _covers_grid(result: Result, cargo: CargoResult) -> Grid:
    columns = (
        *(Column("Cover"), Column("Cargo"), Column("Mass", "t", 1), Column("aV", "g", 3)),
        Column("Spread", "kN/m²", 1),
        *(Column(title, "kN", 0) for title in ("Foot", "Az", "Bz", "By")),
    )
    rows = (
        Row(
            (
                *(cover.cover, item.name, item.mass_t, item.av, item.pressure_kn_m2),
                *(item.foot_kn, item.az_kn, item.bz_kn, item.by_kn),
            ),
            cover_tone(result, cover.cover),
        )
        for cover in cargo.covers
        for item in cover.cargo
    )
    return Grid(columns, tuple(rows), "On the hatch covers")
