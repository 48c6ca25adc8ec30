"""Hold mass: each hold and pair, as a point on its curves."""

from dataclasses import replace

from loadcalc.model.check import Check, severity
from loadcalc.model.condition import Condition
from loadcalc.report.blocks import TONES, Block, Chart, Column, Grid, Row, Series
from loadcalc.report.sections.summary import STATUS_WORDS
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.strength.hold_mass import CURVE, DRAFT, LEAST, MASS, MOST, HoldGroup, hold_groups

_COLUMNS = (
    Column("Hold"),
    Column("Draught", "m", 2),
    Column("Least", "t", 0),
    Column("Mass", "t", 0),
    Column("Most", "t", 0),
    Column("Curve"),
    Column("Status"),
)


def mass_checks(ship: Ship, result: Result) -> dict[str, tuple[HoldGroup, Check, Check]]:
    """By the id of each hold or pair: it, and its checks of the most and the least."""
    checks = {check.id: check for check in result.checks}
    return {
        group.id: (group, checks[MOST.of(group.id).id], checks[LEAST.of(group.id).id])
        for group in hold_groups(ship)
        if MOST.of(group.id).id in checks
    }


def hold_mass_grid(ship: Ship, result: Result) -> Grid:
    rows = []
    for group, most, least in mass_checks(ship, result).values():
        status, given = min(most, least, key=severity).status, most.inputs
        cells = (group.id, given[DRAFT], least.limit, given[MASS], most.limit, given[CURVE])
        rows.append(
            Row((*cells, STATUS_WORDS[status]), "plain" if status == "pass" else TONES[status])
        )
    return Grid(_COLUMNS, tuple(rows), "Mass in each hold, with the double bottom under it")


def hold_mass_chart(group: HoldGroup, most: Check) -> Chart:
    state, draft, mass = (most.inputs[name] for name in (CURVE, DRAFT, MASS))
    series = [
        Series(
            label,
            tuple(rows["draft_m"].tolist()),
            tuple(rows[column].tolist()),
            "limit" if name == state else "faint",
        )
        for name, rows in sorted(group.curves.items(), key=lambda item: item[0] == state)
        for column, label in (("min_t", ""), ("max_t", name))
    ]
    if isinstance(draft, float) and isinstance(mass, float):
        series.append(Series("now", (draft,), (mass,), "points"))
    return Chart(f"Mass in {group.id}", "draught, m", "t", tuple(series))


def _small(chart: Chart) -> Chart:
    """With only the curves that apply now, if any does."""
    applies = any(series.role == "limit" for series in chart.series)
    kept = (series for series in chart.series if series.role != "faint" or not applies)
    return replace(chart, series=tuple(kept), small=True)


def hold_mass_blocks(ship: Ship, condition: Condition, result: Result) -> list[Block]:
    checks = mass_checks(ship, result).values()
    charts = [_small(hold_mass_chart(group, most)) for group, most, _ in checks]
    return [hold_mass_grid(ship, result), *charts] if charts else []
