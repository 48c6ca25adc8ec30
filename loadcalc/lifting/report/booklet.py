"""What the stability booklet holds for lifting, and the whole lift report."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from loadcalc.equilibrium import solve_equilibrium
from loadcalc.hull.interface import SIGN
from loadcalc.lifting.criteria import SWL
from loadcalc.lifting.planning.booklet import (
    BookletTables,
    ChartRow,
    booklet_tables,
    greatest_load_moment,
)
from loadcalc.lifting.planning.point import LiftPoint, Progress, no_progress
from loadcalc.lifting.planning.safe_map import safe_map
from loadcalc.lifting.report.answers import map_section
from loadcalc.lifting.report.lift_plan import lifting_section
from loadcalc.lifting.report.views import plan_view
from loadcalc.model.condition import Condition
from loadcalc.model.errors import NotAssessable
from loadcalc.model.words import figure
from loadcalc.report.blocks import Block, Column, Grid, Paragraph, Row, Section
from loadcalc.report.sections import summary
from loadcalc.report.sections.coverage import omissions_section
from loadcalc.report.sections.criteria import criteria_section
from loadcalc.result import Result
from loadcalc.ship import Ship


def lift_report_sections(
    ship: Ship, condition: Condition, result: Result, progress: Progress = no_progress
) -> list[Section | None]:
    """The verdict, the lift plan, the map, the booklet's tables, checks and omissions."""
    point, mapped = LiftPoint.of(ship, condition), None
    if any(lift.crane for lift in condition.lift):
        found = safe_map(point, progress=lambda share: progress(share / 4))
        table = map_section(found)
        # Only what is safe is shaded, so that a print in black says the same.
        drawn = plan_view(ship, result.lifting, found, shaded=("pass",))
        mapped = Section(table.title, (drawn, *table.blocks))
    tables = booklet_tables(point, progress=lambda share: progress((1 + 3 * share) / 4))
    return [
        summary.verdict_section(result),
        summary.floating_section(ship, condition, result),
        lifting_section(ship, condition, result),
        mapped,
        booklet_section(point, tables),
        criteria_section(result),
        omissions_section(result),
    ]


def lifting_booklet_section(ship: Ship, condition: Condition, _result: Result) -> Section | None:
    """For a condition's report. With a lift it takes seconds."""
    if not condition.lift:
        return None
    point = LiftPoint.of(ship, condition)
    return booklet_section(point, booklet_tables(point))


def booklet_section(point: LiftPoint, tables: BookletTables) -> Section:
    blocks = (
        *_gear(point.ship),
        _openings(point),
        *_moments(point, tables),
        *_load_charts(tables),
    )
    return Section("Lifting tables for the stability booklet", blocks)


def _gear(ship: Ship) -> Iterator[Grid]:
    place = (Column("x", "m", 1), Column("y", "m", 1), Column("z", "m", 1))
    tilts = (Column("Heel", "°", 1), Column("Trim", "°", 1))

    def at(x: float, y: float, z: float) -> tuple[float, float, float]:
        return ship.axes.x_out(x), ship.axes.y(y), z

    if cranes := ship.data.crane:
        columns: tuple[Column, ...] = (
            *(Column("Crane"), *place, Column("Boom", "m", 1), Column("Boom", "t", 0)),
            *(
                Column("SWL", "t", 0),
                Column("Outreach", "m", 0),
                Column("Moment", "t·m", 0),
                *tilts,
            ),
        )
        rows = (
            Row(
                (
                    *(crane.id, *at(*crane.pivot), crane.boom_length, crane.boom_mass),
                    float(crane.load_chart["swl_t"].max()),
                    "{:g} to {:g}".format(*crane.reach),
                    *(greatest_load_moment(crane), crane.max_heel, crane.max_trim),
                )
            )
            for crane in cranes
        )
        yield Grid(columns, tuple(rows), "Cranes: pivot position, boom, and greatest values")
    if rollers := ship.data.roller:
        rows = (
            Row((r.id, *at(*r.position), r.brake_holding_load, r.max_heel, r.max_trim))
            for r in rollers
        )
        columns = (Column("Roller"), *place, Column("Brake", "t", 1), *tilts)
        yield Grid(columns, tuple(rows), "Rollers: position, and greatest values")


def _openings(point: LiftPoint) -> Block:
    ship, axes = point.ship, point.ship.axes
    if not ship.hull.has_openings:
        return Paragraph("No downflooding openings are defined.", "warning")
    if (equilibrium := solve_equilibrium(ship, point.condition).equilibrium) is None:
        return Paragraph("The critical openings are not known: she does not float.", "warning")
    try:
        immersion_angles = {side: equilibrium.flotation.flooding(side) for side in SIGN}
    except NotAssessable as reason:
        return Paragraph(f"The critical openings are not known: {reason}.", "warning")
    places = {o.name: (axes.x_out(o.x), axes.y(o.y), o.z) for o in ship.data.opening}
    rows = (
        Row(
            (
                side,
                immersion_angle.name or "-",
                immersion_angle.angle,
                *places.get(immersion_angle.name or "", (None,) * 3),
            )
        )
        if immersion_angle
        else Row((side, "none immerses", *(None,) * 4))
        for side, immersion_angle in immersion_angles.items()
    )
    columns = (Column("Side"), Column("Opening"), Column("Immerses at", "°", 1))
    position = (Column(axis, "m", 2) for axis in "xyz")
    return Grid(
        (*columns, *position), tuple(rows), "Openings that immerse first, with the load on the hook"
    )


def _moments(point: LiftPoint, tables: BookletTables) -> Iterator[Block]:
    gear = " and ".join(hook.gear.id for hook in point.hooks)
    yield Paragraph(
        f"The next tables give the greatest heeling moment that {gear} may make. They are for "
        f"even keel and a load of {figure(tables.chart_load_t, 1)} t, which is the SWL at this "
        "outreach. KG includes that load and the free surfaces. Each pair of columns is for one "
        "counter-ballast moment against the lift, in t·m. With counter-ballast, a heeling moment "
        "that is too small can also be unsafe. The word none means that no moment is safe. "
        "The tables do not check strength or draught limits."
    )
    for side, limits in groupby(tables.moments, key=lambda limit: limit.side):
        lines = [list(line) for _, line in groupby(limits, key=lambda x: (x.draft_m, x.kg_m))]
        columns = [Column("Draught", "m", 2), Column("KG", "m", 2)]
        for limit in lines[0]:
            against = f"Against {figure(limit.counter_ballast_tm, 0)}"
            columns += [Column(against, "t·m", 0), Column("Limited by")]
        rows = (
            Row(
                (
                    line[0].draft_m,
                    line[0].kg_m,
                    *(cell for x in line for cell in (_or_none(x.moment_tm), x.limit_title)),
                )
            )
            for line in lines
        )
        yield Grid(tuple(columns), tuple(rows), f"Greatest heeling moment to {side}")


def _load_charts(tables: BookletTables) -> Iterator[Grid]:
    ballast = "counter-ballast to suit" if tables.counter_ballasted else "the ballast as it is"
    for crane, of_crane in groupby(tables.load_chart, key=lambda row: row.crane):
        by_outreach = sorted(of_crane, key=lambda row: row.outreach_m)
        lines = [list(line) for _, line in groupby(by_outreach, key=lambda row: row.outreach_m)]
        columns = [Column("Outreach", "m", 1), Column("SWL", "t", 0)]
        for row in lines[0]:
            columns += [Column(f"Slew {row.slew_deg:g}°", "t", 1), Column("Limited by")]
        caption = f"Greatest load with rigging on {crane} alone in this condition, with {ballast}"
        yield Grid(tuple(columns), tuple(map(_chart_row, lines)), caption)


def _chart_row(line: Sequence[ChartRow]) -> Row:
    cells: list[str | float] = [line[0].outreach_m, line[0].heaviest.chart_t]
    for row in line:
        found = row.heaviest
        governs = "Crane SWL" if found.limited_by.is_of(SWL) else found.limited_by.title
        cells += [_or_none(found.load_t), governs + (" (incomplete)" if found.open_check else "")]
    return Row(tuple(cells))


def _or_none(value: float | None) -> float | str:
    return "none" if value is None else value
