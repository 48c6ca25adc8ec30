"""Each gas tank against its limit."""

from loadcalc.gas.loading_list import tank_lists
from loadcalc.gas.report.loading_limits import limits_section
from loadcalc.gas.result import Bound, GasTankResult, LoadCase
from loadcalc.gas.stop_level import gauge_readings
from loadcalc.gas.tank_cargo import TankCargo
from loadcalc.gas.warming import warmest_shown, warming
from loadcalc.hull.interface import Waterline
from loadcalc.model.check import Check, verdict_of
from loadcalc.model.condition import Condition
from loadcalc.model.errors import NotAssessable
from loadcalc.model.words import figure
from loadcalc.report.blocks import (
    TONES,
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

BOUND_WORDS: dict[Bound, str] = {
    "loading_limit": "loading limit",
    "strength": "strength",
    "max_percent": "loading manual",
    "sloshing": "sloshing",
}
_NEAR_THE_LIMIT = 10.0  # % of the tank
_KEY = (
    "FL is the filling limit, and LL is the loading limit. Pressures are above atmospheric. The "
    "reference temperature is set by the relief valves (relief), by the cargo's temperature "
    "control (control), or by IGC Code 15.5.2."
)
_OTHER_SETTINGS = "`loadcalc gas limits` prints the lists for other relief settings and cargoes."


def tank_checks(result: Result, tank_id: str) -> list[Check]:
    """Those of one gas tank, its gauge's among them."""
    return [c for c in result.checks if c.item == tank_id and c.category in ("tank", "data")]


def tank_tone(result: Result, tank_id: str) -> Tone:
    checks = tank_checks(result, tank_id)
    verdict = verdict_of(checks)
    return TONES[verdict] if checks and verdict != "pass" else "plain"


def tank_facts(tank: GasTankResult) -> Facts:
    """For one tank, the most needed first."""
    items = []
    if stop := tank.stop:
        to_go = stop.mass_t - tank.liquid_mass_t
        items += [
            ("Stop at", f"{figure(stop.percent)} %, {BOUND_WORDS[stop.governed_by]}"),
            ("Gauge", f"{figure(stop.sounding_m, 3)} m, ullage {figure(stop.ullage_m, 3)}"),
            ("To load" if to_go > -0.05 else "Too much", f"{figure(abs(to_go), 1)} t"),
        ]
    items += [
        ("LL of FL", f"{figure(tank.loading_limit_percent)} of {tank.filling_limit_percent:g} %"),
        (
            "Pressure",
            f"{figure(tank.vapour_pressure_bar)} of {figure(tank.relief_setting_bar)} bar",
        ),
        ("Reference", f"{figure(tank.reference_temperature_c, 1)} °C"),
        ("Full at", f"{figure(tank.liquid_full_temperature_c, 1)} °C"),
        ("Liquid", f"{figure(tank.liquid_mass_t, 1)} t, {figure(tank.liquid_density, 4)} t/m³"),
        ("Vapour", f"{figure(tank.vapour_mass_t, 2)} t"),
    ]
    if tank.allowance:
        items.append(("Allowance", f"αt {figure(tank.allowance.total_percent, 3)} %"))
    return Facts(tuple(items))


def present_sounding(
    ship: Ship, condition: Condition, result: Result, tank: GasTankResult
) -> float | None:
    """What the gauge reads now, to be held against the reading at which to stop."""
    entry, floating, sea = condition.tanks[tank.tank], result.floating, None
    if entry.sounding is not None:
        return entry.sounding
    if floating:
        sea = Waterline(ship.lpp, floating.draft_mid_m, floating.trim_m, floating.heel_deg or 0.0)
    readings = gauge_readings(TankCargo(ship, ship.tanks[tank.tank], entry), tank.percent, sea)
    return readings[0] if readings else None


def warming_chart(ship: Ship, condition: Condition, tank: GasTankResult) -> Chart:
    """Raises NotAssessable where the cargo's table does not cover it."""
    tank_cargo = TankCargo(ship, ship.tanks[tank.tank], condition.tanks[tank.tank])
    series = [Series("now", *warming(tank_cargo, tank.percent))] if tank.percent else []
    limit = tank.loading_limit_percent
    # Beside a much lower level, the limits would flatten its curve.
    if limit is not None and (not tank.percent or tank.percent > limit - _NEAR_THE_LIMIT):
        level = tank_cargo.filled_to(tank.filling_limit_percent).sounding
        full = Series(
            "FL", (tank_cargo.temperature, warmest_shown(tank_cargo)), (level, level), "limit"
        )
        series = [Series("from LL", *warming(tank_cargo, limit), "faint"), full, *series]
    if not series:
        raise NotAssessable("the tank holds no liquid, and its limit is not known")
    return Chart(f"{tank.tank} warming", "°C", "level, m", tuple(series))


def gas_section(ship: Ship, condition: Condition, result: Result) -> Section | None:
    if not result.gas:
        return None
    grids = []
    for caption, columns, cells in _GRIDS:
        rows = tuple(
            Row((tank.tank, *row), tank_tone(result, tank.tank))
            for tank in result.gas
            if (row := cells(tank))
        )
        grids += [Grid((Column("Tank"), *columns), rows, caption)] if rows else []
    sources = sorted({f"{tank.cargo}: {tank.source}" for tank in result.gas if tank.source})
    properties = (Paragraph(f"Properties of {'; '.join(sources)}."),) if sources else ()
    return Section("Gas cargo", (*grids, Paragraph(_KEY), *properties))


def gas_limits_section(ship: Ship, condition: Condition, result: Result) -> Section | None:
    """The IGC 15.6 list of the cargoes aboard, at the relief settings in use."""
    lists = [
        each
        for tank in result.gas
        for each in tank_lists(ship, ship.tanks[tank.tank], condition.tanks[tank.tank])
        if tank.relief_setting_bar in (None, each.relief_setting_bar)
    ]
    if not lists:
        return None
    section = limits_section(lists)
    tables = (block for block in section.blocks if not isinstance(block, Chart))
    return Section(section.title, (*tables, Paragraph(_OTHER_SETTINGS)))


def _contents(tank: GasTankResult) -> tuple[Cell, ...]:
    return (
        *(tank.cargo, tank.temperature_c, tank.vapour_pressure_bar, tank.liquid_density),
        *(tank.percent, tank.level_m, tank.liquid_mass_t, tank.vapour_mass_t),
    )


def _limit(tank: GasTankResult) -> tuple[Cell, ...]:
    return (
        *(tank.relief_setting_bar, tank.reference_temperature_c),
        tank.reference_case and _CASES[tank.reference_case],
        *(tank.filling_limit_percent, tank.loading_limit_percent, tank.loading_limit_level_m),
        *(tank.loading_limit_volume_m3, tank.loading_limit_mass_t),
    )


def _stop(tank: GasTankResult) -> tuple[Cell, ...]:
    if (stop := tank.stop) is None:
        return ()
    bound = BOUND_WORDS[stop.governed_by]
    return stop.percent, bound, stop.sounding_m, stop.ullage_m, stop.mass_t - tank.liquid_mass_t


def _allowance(tank: GasTankResult) -> tuple[Cell, ...]:
    return tuple(dict(tank.allowance).values()) if tank.allowance else ()


_CASES: dict[LoadCase, str] = {
    "relief_setting": "relief",
    "temperature_control": "control",
    "type_c": "IGC 15.5.2",
}
_GRIDS = (
    (
        "Contents",
        (
            *(Column("Cargo"), Column("Temp.", "°C", 1), Column("Pressure", "bar", 2)),
            *(Column("Density", "t/m³", 4), Column("Fill", "%", 2), Column("Level", "m", 3)),
            *(Column("Liquid", "t", 1), Column("Vapour", "t", 2)),
        ),
        _contents,
    ),
    (
        "Loading limits",
        (
            *(Column("Relief", "bar", 2), Column("Reference", "°C", 1), Column("Set by")),
            *(Column("FL", "%", 2), Column("LL", "%", 2), Column("Level", "m", 3)),
            *(Column("Volume", "m³", 1), Column("Mass", "t", 1)),
        ),
        _limit,
    ),
    (
        "Stop loading at (as the gauge reads at the present trim, list and temperature)",
        (
            *(Column("Fill", "%", 2), Column("Set by"), Column("Sounding", "m", 3)),
            *(Column("Ullage", "m", 3), Column("To load", "t", 1)),
        ),
        _stop,
    ),
    (
        "Allowances above 98 %",
        tuple(
            Column(title, "%", 3)
            for title in ("α1 level", "α2 temperature", "α3 pressure", "α4 operation", "αt")
        ),
        _allowance,
    ),
)
