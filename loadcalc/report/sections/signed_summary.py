"""The figures of the summary that is signed: margins, weights, draughts and small plots."""

from loadcalc.lifting.report.lift_plan import lift_words
from loadcalc.model.condition import Condition
from loadcalc.model.words import figure, heel_words, trim_words
from loadcalc.report.blocks import TONES, Column, Facts, Grid, Paragraph, Row, Section
from loadcalc.report.margins import Margin, tightest_margins
from loadcalc.report.sections.small_plots import plots_section
from loadcalc.report.sections.summary import STATUS_WORDS
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.stability.load_line import LOAD_LINE
from loadcalc.weighing.report import groups_grid

_IN_HARBOUR = "This condition is checked against the harbour limits. It is not checked for sea."
_HOLED = "Only the checks named Damaged include the flooding. The others are for the intact ship."
_MARGIN_COLUMNS = (
    Column("Check"),
    Column("Value", decimals=3),
    Column("Limit", decimals=3),
    Column("Unit"),
    Column("Limit used, %", decimals=1, bar=True),
    Column("Status"),
)


def scope_lines(ship: Ship, condition: Condition, result: Result) -> list[Paragraph]:
    """What the verdict is for, where that is not simply going to sea."""
    lines = [_IN_HARBOUR] if condition.state == "harbour" else []
    lines += [_HOLED] if condition.casualty else []
    if condition.lifting and result.lifting:
        lines.append(lift_words(ship, condition, result.lifting))
    return [Paragraph(line) for line in lines]


def margins_section(result: Result, when: str = "") -> Section | None:
    titles = tuple(check.title for check in result.checks)
    rows = tuple(_margin_row(margin, titles) for margin in tightest_margins(result))
    return (
        Section(f"Tightest margins {when}".strip(), (Grid(_MARGIN_COLUMNS, rows),))
        if rows
        else None
    )


def _margin_row(margin: Margin, titles: tuple[str, ...]) -> Row:
    check = margin.check
    # Some checks have the figures of the worst of other checks, which their detail names.
    borrowed = "path" in check.depends_on or check.detail.startswith(titles)
    cells = (
        f"{check.title}: {check.detail}" if borrowed else check.title,
        check.shown(check.value),
        f"{check.relation or ''} {check.shown(check.limit)}".strip(),
        check.unit,
        None if margin.used is None else 100 * margin.used,
        STATUS_WORDS[check.status],
    )
    return Row(cells, "plain" if check.status == "pass" else TONES[check.status])


def figure_sections(ship: Ship, condition: Condition, result: Result) -> list[Section]:
    legend = Paragraph(f"Positions: {ship.axes.legend}.")
    weights = Section("Weights by group", (groups_grid(ship, result), legend))
    draughts = _draughts(ship, condition, result)
    if not (condition.casualty or condition.grounding):
        hydrostatics = Section("Draughts and hydrostatics", (draughts,), beside=True)
        return [weights, hydrostatics, plots_section(ship, condition, result)]
    from loadcalc.report.sections.casualty_summary import casualty_plots, position_section

    return [
        position_section(ship, condition, result),
        casualty_plots(ship, condition, result),
        weights,
        Section("If she were intact and afloat", (draughts,), beside=True),
    ]


def _draughts(ship: Ship, condition: Condition, result: Result) -> Facts:
    zone, water = condition.zone.replace("_", " "), f"{condition.water_density:.4g} t/m³"
    items = [("Limits", f"{condition.state}, {zone} zone, {water}")]
    if not (at := result.floating):
        return Facts((*items, ("Draughts", "No floating position was found.")))
    drafts = (at.draft_aft_m, at.draft_mid_m, at.draft_fwd_m)
    items.append(("Moulded aft, mid, fwd", _metres(*drafts)))
    # The tightest margins leave out a load line that passes, however narrowly.
    if (line := result.check(LOAD_LINE.id)) and line.limit is not None:
        limit = f"{_metres(line.limit)} moulded, {_metres(line.margin)}"
        items.append(("Load line limit, margin", limit))
    if at.marks:
        # A no-break space keeps each reading beside its name.
        readings = (f"{mark.name}\u00a0{figure(mark.reading_m, 3)} m" for mark in at.marks)
        items.append(("At the marks", ", ".join(readings)))
    heel = "not known" if at.heel_deg is None else heel_words(at.heel_deg)
    items += [("Trim", trim_words(at.trim_m)), ("Loll" if at.loll else "List", heel)]
    items.append(("KM, KG solid", _metres(at.kmt_m, result.totals.vcg_m)))
    if stability := result.stability:
        items.append(("GM solid, corrected", _metres(stability.gm_solid_m, stability.gm_m)))
    lcf = None if at.lcf_m is None else ship.axes.x_out(at.lcf_m)
    mct = "not known" if at.mct_tm_per_cm is None else f"{figure(at.mct_tm_per_cm, 1)} t·m/cm"
    items += [
        ("LCB, LCF", _metres(ship.axes.x_out(at.lcb_m), lcf)),
        ("TPC, MCT", f"{figure(at.tpc_t_per_cm, 2)} t/cm, {mct}"),
    ]
    return Facts(tuple(items))


def _metres(*values: float | None) -> str:
    return ", ".join("not known" if v is None else f"{figure(v, 3)} m" for v in values)
