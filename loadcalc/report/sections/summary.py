"""The verdict, the floating position and the checks."""

from collections import defaultdict
from collections.abc import Iterable
from typing import TYPE_CHECKING

from loadcalc.model.check import Check, severity
from loadcalc.model.condition import Condition
from loadcalc.model.words import figure, heel_words, trim_words
from loadcalc.report.blocks import TONES, Block, Column, Facts, Grid, Paragraph, Row, Section
from loadcalc.result import Result
from loadcalc.ship import Ship

if TYPE_CHECKING:
    from loadcalc.outlook import Outlook

STATUS_WORDS = {"pass": "pass", "fail": "FAIL", "not_assessed": "NOT ASSESSED"}
FOR_A_CASUALTY, FOR_HARBOUR = "for this casualty only", "for harbour only"
_MOST_NAMES_BEFORE_REASON = 3
# A logbook holds its notes as text, so they are known by how they begin.
_PAST_A_LIMIT = ("Stress in the ", "As gauged, the section ")


def tally(result: Result) -> str:
    failed = sum(check.status == "fail" for check in result.checks)
    open_, total = len(result.problems) - failed, len(result.checks)
    if not result.problems:
        return f"all {total} checks pass"
    if not failed:
        return f"{open_} of {total} checks not assessed"
    return f"{failed} of {total} checks failed" + (f", {open_} not assessed" if open_ else "")


def is_of_a_casualty(result: Result) -> bool:
    """A casualty takes the place of the stored damage cases, so it can turn a FAIL into a PASS."""
    damage, aground = (getattr(result, subject, None) for subject in ("damage", "grounding"))
    return aground is not None or (damage is not None and damage.worst == "casualty")


def headline(result: Result, outlook: "Outlook" = (), in_harbour: bool = False) -> Paragraph:
    """A pass is not green while a later state, or an estimate, does not pass."""
    words = f"{result.verdict.upper()}: {tally(result)}"
    if result.verdict == "pass" and (is_of_a_casualty(result) or in_harbour):
        words += f" {FOR_A_CASUALTY if is_of_a_casualty(result) else FOR_HARBOUR}"
    open_items = [item for item in outlook if item.verdict != "pass"]
    if not open_items:
        return Paragraph(words, TONES[result.verdict])
    most_severe = min(open_items, key=lambda item: item.verdict != "fail")
    if result.verdict == "pass":
        return Paragraph(f"{words} now, but {most_severe.headline.upper()}", "warning")
    return Paragraph(f"{words}, and {most_severe.headline.upper()}", TONES[result.verdict])


def outlook_lines(outlook: "Outlook") -> list[Paragraph]:
    return [
        Paragraph(p.words, "plain" if p.verdict == "pass" else TONES[p.verdict]) for p in outlook
    ]


def verdict_section(
    result: Result, outlook: "Outlook" = (), on_paper: bool = False, in_harbour: bool = False
) -> Section:
    """The outlook, then the failures. Checks that are open for one reason share a line.

    On paper these are named by title, as the reader cannot look up an id.
    """
    sorted_outlook = tuple(sorted(outlook, key=lambda item: item.verdict == "pass"))
    blocks = [headline(result, outlook, in_harbour), *outlook_lines(sorted_outlook)]
    by_reason = defaultdict(list)
    for check in result.problems:
        if check.status == "fail":
            blocks.append(Paragraph(f"FAIL  {check.summary} [{check.id}]", "fail"))
        else:
            by_reason[check.detail].append(check.title if on_paper else check.id)
    for reason, names in by_reason.items():
        words = f"{'; '.join(names)}: {reason}" if on_paper else f"{', '.join(names)}: {reason}"
        # The end of a long line may be cut on page 1, and the reason must stay.
        if on_paper and len(names) > _MOST_NAMES_BEFORE_REASON:
            words = f"{len(names)} checks: {reason} ({'; '.join(names)})"
        blocks.append(Paragraph(f"NOT ASSESSED  {words}", "warning"))
    return Section("", (*blocks, *note_lines(result)))


def note_lines(result: Result) -> list[Paragraph]:
    """A figure that is past its limit, but is no check, is amber here as in the appendix."""
    lines = (
        Paragraph(f"Note: {note}", "warning" if note.startswith(_PAST_A_LIMIT) else "plain")
        for note in result.notes
    )
    return sorted(lines, key=lambda line: line.tone == "plain")


def floating_facts(ship: Ship, condition: Condition, result: Result) -> Facts:
    totals, floating, stability, axes = result.totals, result.floating, result.stability, ship.axes
    zone = condition.zone.replace("_", " ")
    items = [
        ("Limits", f"{condition.state}, {zone} zone, water {condition.water_density:.4g} t/m³"),
        ("Displacement", f"{figure(totals.displacement_t, 1)} t"),
        ("Deadweight", f"{figure(totals.deadweight_t, 1)} t"),
        ("LCG, TCG", f"{figure(axes.x_out(totals.lcg_m), 3)}, {figure(axes.y(totals.tcg_m), 3)} m"),
        ("KG solid", f"{figure(totals.vcg_m, 3)} m"),
    ]
    if floating:
        heel = "not known" if floating.heel_deg is None else heel_words(floating.heel_deg)
        items += [
            ("Draught aft", f"{figure(floating.draft_aft_m, 3)} m"),
            ("Draught amidships", f"{figure(floating.draft_mid_m, 3)} m"),
            ("Draught forward", f"{figure(floating.draft_fwd_m, 3)} m"),
            *((f"Mark {mark.name}", f"{figure(mark.reading_m, 3)} m") for mark in floating.marks),
            ("Trim", trim_words(floating.trim_m)),
            ("Loll" if floating.loll else "List", heel),
        ]
        if floating.air_draft_m is not None:
            items.append(("Air draught", f"{figure(floating.air_draft_m)} m"))
    if stability:
        solid = figure(stability.gm_solid_m, 3)
        items.append(("GM corrected", f"{figure(stability.gm_m, 3)} m (solid {solid})"))
        if (angle := stability.flooding_angle_deg) is not None:
            opening = f", {stability.flooding_opening}" if stability.flooding_opening else ""
            items.append(("Downflooding angle", f"{angle:.1f}° to {stability.side}{opening}"))
        if stability.deck_angle_deg is not None:
            items.append(("Deck edge immersion", f"{stability.deck_angle_deg:.1f}°"))
    return Facts(tuple(items))


def floating_section(ship: Ship, condition: Condition, result: Result) -> Section:
    items = floating_facts(ship, condition, result).items
    long = tuple(item for item in items if item[0] in ("Limits", "Downflooding angle"))
    short = tuple(item for item in items if item not in long)
    legend = Paragraph(f"Positions: {ship.axes.legend}.")
    intact = ", if she were intact and afloat" if condition.casualty or condition.grounding else ""
    return Section(f"Floating position{intact}", (Facts(short), Facts(long), legend))


def checks_grid(checks: Iterable[Check]) -> Grid:
    columns = (
        Column("Status"),
        Column("Check"),
        Column("Value", decimals=3),
        Column("Limit", decimals=3),
        Column("Unit"),
        Column("Id"),
    )
    rows = (
        Row(
            (
                STATUS_WORDS[check.status],
                check.title,
                check.shown(check.value),
                f"{check.relation or ''} {check.shown(check.limit)}".strip(),
                check.unit,
                check.id,
            ),
            "plain" if check.status == "pass" else TONES[check.status],
        )
        for check in sorted(checks, key=lambda check: severity(check).status)
    )
    return Grid(columns, tuple(rows))


def checks_section(result: Result) -> Section:
    return Section("Checks", (checks_grid(result.checks),))


def explanation(check: Check) -> Section:
    """One check's clause, formula, inputs and margin."""
    items = [("Clause", check.clause), ("Formula", check.formula)]
    if check.value is not None:
        share = check.relative_margin
        of_limit = "" if share is None else f" ({100 * share:.1f} % of the limit)"
        items += [
            ("Value", f"{check.shown(check.value)} {check.unit}"),
            ("Limit", f"{check.relation} {check.shown(check.limit)} {check.unit}"),
            ("Margin", f"{check.shown(check.margin)} {check.unit}{of_limit}"),
        ]
    headline = f"{STATUS_WORDS[check.status].upper()}  {check.summary}"
    blocks: list[Block] = [Paragraph(headline, TONES[check.status]), Facts(tuple(items))]
    if check.inputs:
        rows = (Row((name, _input_text(value))) for name, value in check.inputs.items())
        blocks.append(Grid((Column("Input"), Column("Value", decimals=3)), tuple(rows)))
    return Section(check.id, tuple(blocks))


def _input_text(value: float | str | None) -> str:
    if value is None or isinstance(value, str):
        return value or "-"
    return figure(value, 1 if abs(value) >= 1000 else 3 if abs(value) >= 1 else 4)
