"""What each view of the Strength tab shows: a table, and the rest for the row under the cursor."""

from loadcalc.fatigue.report import sections as fatigue_blocks
from loadcalc.fatigue.result import FatigueResult
from loadcalc.girder import checks as girder_checks
from loadcalc.girder.report import drawings
from loadcalc.girder.report import sections as girder_blocks
from loadcalc.girder.report.loaded import LoadedSection, loaded_sections
from loadcalc.model.check import Check, Severity, severity
from loadcalc.model.frozen import frozen
from loadcalc.report.blocks import TONES, Block, Chart, Drawing, Grid, Paragraph, Section
from loadcalc.report.sections.summary import STATUS_WORDS, explanation
from loadcalc.ship import Ship
from loadcalc.strength import flooding
from loadcalc.strength.assessment import MOMENT, SHEAR
from loadcalc.strength.hold_mass import LEAST, MOST, HoldGroup, hold_groups
from loadcalc.strength.report import hull_girder as blocks
from loadcalc.strength.report.hold_mass import hold_mass_chart, hold_mass_grid, mass_checks
from loadcalc.strength.scope import floods_holds
from loadcalc.strength.stress import STRESS
from tui.workbench import View

_NO_ROWS = Grid((), ())
_CHECKS_OF_VIEWS = {
    "Intact": (SHEAR, MOMENT),
    "Flooded": (flooding.SHEAR, flooding.MOMENT),
    "Hold mass": (MOST, LEAST),
    "Stress": (STRESS,),
    "Section": girder_checks.CRITERIA,
}


@frozen
class ViewContent:
    """`details` is what Enter opens; `drawn` is the key of the row that the charts are of."""

    lines: list[Paragraph]
    charts: tuple[Chart | Drawing | str, Chart | Drawing | str] = ("", "")
    grid: Grid = _NO_ROWS
    keys: tuple[str, ...] = ()
    details: tuple[Section | Block, ...] = ()
    drawn: str = ""


def view_names(ship: Ship) -> list[str]:
    data, required = ship.data.strength, "strength" not in ship.data.not_required
    offered = {
        "Intact": required,
        "Bars": required,
        "Flooded": required and floods_holds(ship),
        "Hold mass": bool(hold_groups(ship)),
        "Stress": required and data.girder.has_sections,
        "Section": bool(ship.cross_sections),
        "Wastage": any(section.readings for section in ship.cross_sections),
        "Fatigue": ship.data.fatigue is not None,
    }
    return [name for name, applies in offered.items() if applies]


def view_content(name: str, view: View, key: str | None) -> ViewContent:
    """`key` is of the cursor's row, if the view has one yet."""
    views = {"Intact": _intact, "Flooded": _flooded, "Hold mass": _hold_mass, "Stress": _stress}
    views |= {"Bars": _intact, "Section": _section, "Wastage": _wastage, "Fatigue": _fatigue}
    return views[name](view, key)


def problem_in_other_view(name: str, view: View) -> list[Paragraph]:
    """The gravest problem that stands in another view than this."""
    for check in view.result.problems:
        for other, criteria in _CHECKS_OF_VIEWS.items():
            if other != ("Intact" if name == "Bars" else name) and check.is_of(*criteria):
                words = f"{STATUS_WORDS[check.status]}  in the {other} view (Space): {check.title}"
                return [Paragraph(words, TONES[check.status])]
    return []


def _checks(view: View, name: str) -> list[Check]:
    return [check for check in view.result.checks if check.is_of(*_CHECKS_OF_VIEWS[name])]


def _line(check: Check) -> Paragraph:
    tone = "plain" if check.status == "pass" else TONES[check.status]
    return Paragraph(f"{STATUS_WORDS[check.status]}  {check.summary}", tone)


def _why_not(checks: list[Check]) -> ViewContent:
    """The reason in full, in the place of a chart."""
    return ViewContent(
        list(map(_line, checks)), (" ".join(check.detail for check in checks[:1]), "")
    )


def _numbered(grid: Grid) -> tuple[Grid, tuple[str, ...]]:
    return grid, tuple(f"row {number}" for number in range(len(grid.rows)))


def _intact(view: View, key: str | None) -> ViewContent:
    ship, state, strength = view.ship, view.condition.state, view.result.strength
    checks = _checks(view, "Intact")
    lines, details = list(map(_line, checks)), tuple(map(explanation, checks))
    if strength is None:
        return _why_not(checks)
    words = Paragraph(blocks.correction_words(ship, state, strength))
    table = _numbered(blocks.strength_grid(ship, state, strength))
    return ViewContent(
        lines, blocks.strength_charts(ship, state, strength), *table, (words, *details)
    )


def _flooded(view: View, key: str | None) -> ViewContent:
    ship, strength = view.ship, view.result.strength
    if view.early and view.condition.state == "sea":
        return ViewContent([Paragraph("The flooded holds are still being calculated.", "warning")])
    if not (checks := _checks(view, "Flooded")):
        return ViewContent([Paragraph("Flooded holds are not checked with harbour limits.")])
    lines, details = list(map(_line, checks)), tuple(map(explanation, checks))
    if not (strength and strength.flooded):
        return _why_not(checks)
    cases = {case.hold: case for case in strength.flooded}
    case = cases.get(key or "") or cases.get(strength.worst_hold or "") or strength.flooded[0]
    charts, grid = (
        blocks.strength_charts(ship, "flooded", case),
        blocks.flooded_grid(ship, strength),
    )
    return ViewContent(
        lines, charts, grid, tuple(cases), (blocks.flooded_points(ship, case), *details), case.hold
    )


def _group_severity(entry: tuple[HoldGroup, Check, Check]) -> Severity:
    return min(map(severity, entry[1:]))


def _hold_mass(view: View, key: str | None) -> ViewContent:
    """Beside a hold stands its most tightly loaded pair, and beside a pair its tighter hold."""
    found = mass_checks(view.ship, view.result)
    group, most, least = found.get(key or "") or min(found.values(), key=_group_severity)
    related = [
        entry
        for entry in found.values()
        if len(entry[0].holds) != len(group.holds) and set(entry[0].holds) & set(group.holds)
    ]
    other = min(related, key=_group_severity, default=None)
    return ViewContent(
        [_line(most), _line(least)],
        (hold_mass_chart(group, most), hold_mass_chart(*other[:2]) if other else ""),
        hold_mass_grid(view.ship, view.result),
        tuple(found),
        (explanation(most), explanation(least)),
        group.id,
    )


def _stress(view: View, key: str | None) -> ViewContent:
    strength = view.result.strength
    if not (strength and (stress := strength.stress)):
        return ViewContent([Paragraph("There are no stresses. See the Overview.", "warning")])
    checked, charts = blocks.stress_is_checked(view.result), blocks.stress_charts(view.ship, stress)
    grid = blocks.stress_grid(view.ship, stress, checked)
    lines = blocks.stress_words(view.ship, stress, checked)
    return ViewContent(lines, charts, *_numbered(grid), (*lines, grid))


def _under_cursor(
    sections: list[LoadedSection], grid: Grid, key: str | None
) -> tuple[LoadedSection, tuple[str, ...], str]:
    """The section and the plate of the cursor's row, and the keys of all rows."""
    rows = {f"{row.cells[0]} {row.cells[1]}": row.cells for row in grid.rows}
    id_, plate, *_ = rows.get(key or "") or grid.rows[0].cells
    return next(s for s in sections if s.section.id == id_), tuple(rows), str(plate)


def _section(view: View, key: str | None) -> ViewContent:
    checks = sorted(_checks(view, "Section"), key=severity)
    if not (sections := loaded_sections(view.ship, view.condition, view.result)):
        return _why_not(checks)
    grid = girder_blocks.plate_grid(sections)
    shown, keys, plate = _under_cursor(sections, grid, key)
    lines = [*map(_line, checks[:1]), girder_blocks.governing_failure(shown)]
    return ViewContent(
        [*lines, Paragraph(drawings.STRESS_LEGEND)],
        (drawings.stress_drawing(shown, plate), drawings.moment_chart(shown)),
        grid,
        keys,
        (girder_blocks.one_section(view.ship, shown), *map(explanation, checks)),
    )


def _wastage(view: View, key: str | None) -> ViewContent:
    found = loaded_sections(view.ship, view.condition, view.result)
    if not (sections := [loaded for loaded in found if loaded.section.readings]):
        return ViewContent([Paragraph("There are no sections. See the Overview.", "warning")])
    grid = girder_blocks.wastage_grid(sections)
    shown, keys, member = _under_cursor(sections, grid, key)
    return ViewContent(
        [*girder_blocks.modulus_words(shown), Paragraph(drawings.WASTAGE_LEGEND)],
        (drawings.wastage_drawing(shown, member), drawings.moment_chart(shown)),
        grid,
        keys,
        (girder_blocks.one_section(view.ship, shown),),
    )


def _fatigue(view: View, key: str | None) -> ViewContent:
    section = fatigue_blocks.wear_section(view.ship, view.condition, view.result)
    if not (section and (wear := view.result.figures_of("fatigue", FatigueResult))):
        return ViewContent([Paragraph("There are no figures. See the Overview.", "warning")])
    lines = fatigue_blocks.wear_words(view.condition, wear)
    grid, keys = _numbered(fatigue_blocks.wear_grid(wear))
    return ViewContent(lines, ("", ""), grid, keys, (section,))
