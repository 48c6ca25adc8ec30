"""The table of all damage cases, and a page for the worst."""

import numpy as np

from loadcalc.damage import criteria, residual
from loadcalc.damage.report.views import damage_views
from loadcalc.damage.result import CaseCriterion, DamageCaseResult, DamageResult, StageResult
from loadcalc.damage.stages import FINAL
from loadcalc.hull.interface import SIGN
from loadcalc.model.condition import Condition
from loadcalc.model.words import figure, heel_words, trim_words
from loadcalc.report.blocks import (
    TONES,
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
)
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.stability.report import area_series

_DRAWN_TO = 60.0  # °
_NEAREST_OPENINGS = 8
_MARGINS = (
    "These figures are margins, not values. For example, Heel shows how many degrees more the "
    "ship may heel. A negative margin fails. The worst case is in bold type. If a port case and "
    "a starboard case are equal, a check may name either of them."
)
_LATER_AREA = (
    "The rule allows its 20° range to start after the angle of equilibrium. The shaded area is "
    "the range that was used."
)
_EQUAL = 1e-3  # of two cases' least margins
_WORDS = {"pass": "PASS", "fail": "FAIL", "not_assessed": "NOT ASSESSED"}
_COLUMNS = {
    criteria.OPENINGS.id: Column("Opening", "m", 2),
    criteria.HEEL.id: Column("Heel", "°", 1),
    criteria.RANGE.id: Column("Range", "°", 1),
    criteria.GZ_MAX.id: Column("GZ", "m", 3),
    criteria.AREA.id: Column("Area", "m·rad", 4),
    criteria.GM.id: Column("GM", "m", 2),
}


def cases_section(_ship: Ship, condition: Condition, result: Result) -> Section | None:
    if condition.casualty or not (damage := result.figures_of("damage", DamageResult)):
        return None
    reasons = dict.fromkeys(case.detail for case in damage.cases if case.detail)
    notes = (Paragraph(f"{why[0].upper()}{why[1:]}.", "warning") for why in reasons)
    grid = cases_grid(damage.model_copy(update={"worst": _worst_case(result, damage).id}))
    return Section("Damage cases", (grid, Paragraph(_MARGINS), *notes))


def worst_case_section(ship: Ship, condition: Condition, result: Result) -> Section | None:
    if not (damage := result.figures_of("damage", DamageResult)):
        return None
    if (case := _worst_case(result, damage)).outcome is None and not condition.casualty:
        return None
    title = "Casualty" if condition.casualty else f"Worst damage case: {case.id}, {case.name}"
    return Section(title.rstrip(", "), case_blocks(ship, case))


def _worst_case(result: Result, damage: DamageResult) -> DamageCaseResult:
    """Of a port and a starboard case that are equal, the one that the checks name."""
    worst = damage.case(damage.worst)
    checks = [check for check in result.checks if check.category == "damage"]
    named = [c.inputs.get("case") for c in [c for c in checks if c.status != "pass"] or checks]
    equal = (
        case
        for case in damage.cases
        if case.id in named
        and (case.status, case.outcome, case.detail) == (worst.status, worst.outcome, worst.detail)
        and abs((case.least_margin or 0.0) - (worst.least_margin or 0.0)) < _EQUAL
    )
    return worst if worst.id in named else next(equal, worst)


def cases_grid(damage: DamageResult) -> Grid:
    ids = [criterion.id for criterion in criteria.measured_criteria(damage.criteria)]
    rows = []
    for case in damage.cases:
        margins = {each.id: each.margin for each in case.criteria}
        flooded = ", ".join(space.id for space in case.spaces)
        cells = (case.id, flooded, *(margins.get(id_) for id_ in ids), _WORDS[case.status])
        rows.append(Row(cells, TONES[case.status], strong=case.id == damage.worst))
    return Grid(
        (Column("Case"), Column("Flooded"), *(_COLUMNS[id_] for id_ in ids), Column("Verdict")),
        tuple(rows),
        "Margins to the limits, each at the case's worst stage",
    )


def case_blocks(ship: Ship, case: DamageCaseResult) -> tuple[Block, ...]:
    blocks: list[Block | None] = [
        Paragraph(f"{case.detail[0].upper()}{case.detail[1:]}.", TONES[case.status])
        if case.detail
        else None,
        case_facts(case),
        *damage_views(ship, case),
        gz_chart(case),
        _levers(case),
        Paragraph(_LATER_AREA) if _area_starts_later(case) else None,
        _criteria(case),
        _spaces(case),
        _openings(case),
        _stages(case),
    ]
    return tuple(b for b in blocks if b and (not isinstance(b, Grid) or b.rows))


def _area_starts_later(case: DamageCaseResult) -> bool:
    start, heel = case.window_start_deg, case.heel_deg
    return start is not None and heel is not None and start > abs(heel) + 0.5


def gz_chart(case: DamageCaseResult) -> Chart | None:
    if not (case.side and (points := [p for p in case.gz if p.heel_deg <= _DRAWN_TO])):
        return None
    heels, levers = np.array([(point.heel_deg, point.gz_m) for point in points]).T
    series = [Series("", (0.0, float(heels[-1])), (0.0, 0.0), "faint")]
    start = case.window_start_deg
    if start is not None and case.heel_deg is not None and case.range_deg is not None:
        end = min(start + residual.RANGE, SIGN[case.side] * case.heel_deg + case.range_deg)
        label = f"area: {figure(case.area_mrad, 4)} m·rad"
        series.insert(0, area_series(label, heels, levers, max(start, 0.0), end, 0.0))
        series.append(Series("required GZ", (start, end), (residual.LEVER,) * 2, "second"))
    if (angle := case.flooding_angle_deg) is not None and angle <= heels[-1]:
        top = max(float(levers.max()), residual.LEVER)
        series.append(Series("downflooding", (angle, angle), (0.0, top), "limit"))
    series.append(Series("GZ", tuple(heels.tolist()), tuple(levers.tolist())))
    return Chart("Righting levers when damaged", f"heel to {case.side}, °", "GZ, m", tuple(series))


def case_facts(case: DamageCaseResult) -> Facts | None:
    if case.heel_deg is None or case.trim_m is None:
        return None
    flooding = "none before 90°"
    if case.flooding_angle_deg is not None:
        flooding = f"{case.flooding_angle_deg:.1f}°, {case.flooding_opening}"
    return Facts(
        (
            ("Displacement less outflow", f"{figure(case.displacement_t, 0)} t"),
            ("Draught aft", f"{figure(case.draft_aft_m)} m"),
            ("Draught forward", f"{figure(case.draft_fwd_m)} m"),
            ("Trim", trim_words(case.trim_m)),
            ("Heel", heel_words(case.heel_deg)),
            ("GM upright", f"{figure(case.gm_m)} m"),
            ("Range of GZ", f"{figure(case.range_deg, 1)}°"),
            ("Downflooding angle", flooding),
        )
    )


def _levers(case: DamageCaseResult) -> Grid:
    points = [p for p in case.gz if p.heel_deg % 10 == 0 and p.heel_deg <= _DRAWN_TO]
    columns = (Column(f"To {case.side}"), *(Column(f"{p.heel_deg:g}°", "", 3) for p in points))
    return Grid(columns, (Row(("GZ, m", *(p.gz_m for p in points))),) if points else ())


def _criteria(case: DamageCaseResult) -> Grid:
    def row(each: CaseCriterion) -> Row:
        column = _COLUMNS[each.id]
        figures = (column.text(value) for value in (each.value, each.limit, each.margin))
        title = f"{column.title}, {column.unit}"
        return Row((title, *figures, _stage(each.stage), _WORDS[each.status]), TONES[each.status])

    numbers = (Column(title, "", 2) for title in ("Value", "Limit", "Margin"))
    columns = (Column("Criterion"), *numbers, Column("Worst stage"), Column("Verdict"))
    caption = "Criteria, each at its worst stage of flooding" if case.stages else "Criteria"
    return Grid(columns, tuple(map(row, case.criteria)), caption)


def _spaces(case: DamageCaseResult) -> Grid:
    masses = (Column("Flood water", "t", 1), Column("Outflow", "t", 1))
    return Grid(
        (Column("Flooded space"), Column("Permeability", "", 2), *masses),
        tuple(Row((s.id, s.permeability, s.water_t, s.outflow_t)) for s in case.spaces),
    )


def _openings(case: DamageCaseResult) -> Grid:
    nearest = sorted(case.openings, key=lambda opening: opening.height_m)[:_NEAREST_OPENINGS]
    return Grid(
        (Column("Lowest openings"), Column("Type"), Column("Into"), Column("Above water", "m", 2)),
        tuple(
            Row(
                (o.name, o.type, o.leads_to or "", o.height_m),
                "plain" if o.height_m > 0 else "fail",
            )
            for o in nearest
        ),
    )


def _stages(case: DamageCaseResult) -> Grid:
    rows = []
    stages: list[StageResult | DamageCaseResult] = [*case.stages, case] if case.stages else []
    for number, each in enumerate(stages, 1):
        heel = heel_words(each.heel_deg) if each.heel_deg is not None else f"she {each.outcome}"
        cells: tuple[Cell, ...] = (_stage(number), heel, each.displacement_t, each.gm_m)
        rows.append(Row((*cells, each.range_deg, each.gz_max_m, each.area_mrad)))
    figures = (criteria.GM, criteria.RANGE, criteria.GZ_MAX, criteria.AREA)
    columns = (Column("Stage"), Column("Heel"), Column("Displacement", "t", 0))
    caption = "Stages of flooding. The drawings and the GZ curve show the final stage."
    return Grid((*columns, *(_COLUMNS[each.id] for each in figures)), tuple(rows), caption)


def _stage(number: int) -> str:
    return "final" if number == FINAL else str(number)
