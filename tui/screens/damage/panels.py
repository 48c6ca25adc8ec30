"""What the Damage tab says and draws of a result."""

from dataclasses import replace
from typing import NamedTuple

from loadcalc.casualty.report.aground import casualty_loads
from loadcalc.casualty.report.views import side_view, waterline
from loadcalc.casualty.result import GroundingResult
from loadcalc.damage.report.cases import cases_grid, gz_chart
from loadcalc.damage.report.views import damage_views
from loadcalc.damage.result import DamageCaseResult, DamageResult
from loadcalc.damage.sides import listed_cases
from loadcalc.model.check import worst
from loadcalc.model.compartments import Hold
from loadcalc.model.words import figure, heel_words
from loadcalc.report.blocks import TONES, Cell, Chart, Column, Drawing, Grid, Paragraph, Row
from loadcalc.strength.report.hull_girder import strength_charts
from tui.workbench import View

_NEAREST = 3
_UNDAMAGED = "She is not damaged. Press Enter to flood a space, or a if she is aground."


class Pictures(NamedTuple):
    """Named as their widgets are. Words say why there is none."""

    side: Drawing | str = ""
    section: Drawing | str = ""
    gz: Chart | str = ""
    shear: Chart | str = ""
    bending: Chart | str = ""


def damage_of(view: View) -> DamageResult | None:
    return view.result.figures_of("damage", DamageResult)


def pending_grid(view: View) -> tuple[Grid, list[str]]:
    cases = listed_cases(view.ship)
    rows = tuple(Row((case.id, ", ".join(case.flooded))) for case in cases)
    return Grid((Column("Case"), Column("Flooded")), rows), [case.id for case in cases]


def margins_grid(damage: DamageResult) -> Grid:
    """With their signs, so that a margin of 17° is not taken for a heel of 17°."""
    grid = cases_grid(damage)
    rows = (replace(row, cells=tuple(map(_signed, grid.columns, row.cells))) for row in grid.rows)
    return replace(grid, rows=tuple(rows))


def _signed(column: Column, cell: Cell) -> Cell:
    return f"+{column.text(cell)}" if isinstance(cell, float) and cell >= 0 else cell


def spaces_grid(view: View, locked: set[str]) -> tuple[Grid, list[str]]:
    """From the bow to the stern, with the id of each row."""
    ship, casualty = view.ship, view.condition.casualty
    solids = {id_: solid for id_ in ship.spaces if (solid := ship.solid_of(id_))}
    ids = sorted(solids, key=lambda id_: -round(float(solids[id_].centre[0])))
    rows = []
    for id_ in ids:
        space, holed = ship.spaces[id_], bool(casualty and id_ in casualty.flooded)
        kind = "hold" if isinstance(space, Hold) else space.kind
        word = "HOLED" if holed else "locked" if id_ in locked else kind
        rows.append(Row((id_, word), "warning" if holed else "plain", holed))
    return Grid((Column("Space"), Column("")), tuple(rows)), ids


def case_pictures(view: View, case: DamageCaseResult) -> Pictures:
    side, section, *_ = *damage_views(view.ship, case), None, None
    close = _cropped(section, 0.7 * view.ship.data.particulars.breadth) if section else ""
    return Pictures(side or "", close, gz_chart(case) or f"No GZ curve: {case.detail}.")


def casualty_pictures(view: View) -> Pictures:
    ship, condition, result = view.ship, view.condition, view.result
    pictures, damage = Pictures(), damage_of(view)
    if condition.casualty and damage:
        case = damage.cases[0]
        if condition.grounding:
            sea = waterline(ship, condition, result)
            lying = {"draft_aft_m": sea and sea.draft_aft, "trim_m": sea and sea.trim}
            case = case.model_copy(update=lying | {"heel_deg": sea and sea.heel})
        pictures = case_pictures(view, case)
    if condition.grounding:
        pictures = pictures._replace(gz="Aground she has no GZ curve. The Tide page has her GM.")
    if loads := casualty_loads(ship, condition, result):
        shear, bending = strength_charts(ship, *loads)
        pictures = pictures._replace(shear=shear, bending=bending)
    elif condition.casualty or condition.grounding:
        pictures = pictures._replace(shear="Shear and bending are not calculated.")
    return pictures._replace(side=side_view(ship, condition, result))


def case_lines(case: DamageCaseResult, lead: str = "") -> list[Paragraph]:
    if case.heel_deg is None:
        return [Paragraph(f"{case.detail[:1].upper()}{case.detail[1:]}.", TONES[case.status])]
    lying = _lying(case.draft_aft_m, case.draft_fwd_m, case.heel_deg, case.gm_m)
    nearest = sorted(case.openings, key=lambda opening: opening.height_m)[:_NEAREST]
    heights = ", ".join(f"{o.name} {figure(o.height_m)} m" for o in nearest) or "none is listed"
    wet = any(opening.height_m <= 0 for opening in nearest)
    return [
        Paragraph(f"{lead}{lying}  Range {figure(case.range_deg, 1)}°"),
        Paragraph(f"Openings above water: {heights}", "fail" if wet else "plain"),
    ]


def casualty_lines(view: View) -> list[Paragraph]:
    condition, damage = view.condition, damage_of(view)
    if not (condition.casualty or condition.grounding):
        return [Paragraph(_UNDAMAGED)]
    lines = []
    if aground := view.result.figures_of("grounding", GroundingResult):
        lying = _lying(aground.draft_aft_m, aground.draft_fwd_m, aground.heel_deg, aground.gm_m)
        rise = aground.refloat_rise_m
        refloats = "She would be lost in deep water."
        if rise is not None:
            refloats = f"She needs {rise:.2f} m more water." if rise > 0 else "She floats clear."
        ground = f"Water {figure(aground.water_m)} m. Reaction {figure(aground.reaction_t, 0)} t."
        lines = [Paragraph(lying), Paragraph(f"{ground} {refloats}")]
    elif damage and not condition.grounding and damage.cases[0].heel_deg is not None:
        lines = case_lines(damage.cases[0])
    checks = [check for check in view.result.checks if check.category == "damage"]
    afloat = [check for check in checks if condition.grounding and check.subject == "damage"]
    check = worst(each for each in checks if each not in afloat or each.status != "pass")
    lead = "once she floats. " if check in afloat else ""
    word = "pass" if check.status == "pass" else check.status.upper().replace("_", " ")
    return [*lines, Paragraph(f"{word} {lead}{check.summary}", TONES[check.status])]


def _cropped(section: Drawing, reach: float) -> Drawing:
    """With less of the sea beside her than a page has room for."""
    shapes = (
        replace(shape, points=tuple((min(max(y, -reach), reach), z) for y, z in shape.points))
        if shape.role in ("water", "waterline")
        else shape
        for shape in section.shapes
    )
    return replace(section, shapes=tuple(shapes))


def _lying(aft: float | None, forward: float | None, heel: float, gm: float | None) -> str:
    return f"Aft {figure(aft)} m  Fwd {figure(forward)} m  {heel_words(heel)}  GM {figure(gm)} m"
