"""The condition against the real ship: survey, measured GM, estimates, company margin and wind."""

from collections.abc import Iterator

from loadcalc.crosscheck.assessment import crosscheck, parts_of
from loadcalc.crosscheck.result import (
    Crosscheck,
    EstimatesResult,
    MarginResult,
)
from loadcalc.model.condition import Condition
from loadcalc.model.words import figure
from loadcalc.observed.report import (
    bending_words,
    draft_survey_blocks,
    gm_grid,
    wind_facts,
    wind_words,
)
from loadcalc.report.blocks import TONES, Block, Column, Grid, Paragraph, Row, Section, Tone
from loadcalc.result import Result
from loadcalc.ship import Ship

PART_NAMES = {
    "survey": "Draught survey",
    "shift": "GM by a shift",
    "roll": "GM by the roll",
    "estimates": "Estimates",
    "margin": "Company margin",
    "wind": "Wind",
}
_TIGHTEST = 10
_MARGIN_STATES: dict[str, tuple[str, Tone]] = {
    "kept": ("kept", "plain"),
    "short": ("SHORT", "warning"),
    "fail": ("FAIL", "fail"),
    "not_assessed": ("not assessed", "warning"),
}


def crosscheck_section(ship: Ship, condition: Condition, result: Result) -> Section | None:
    if not parts_of(ship, condition):
        return None
    return findings_section(ship, crosscheck(ship, condition, result))


def findings_section(ship: Ship, found: Crosscheck) -> Section:
    blocks: list[Block] = [Paragraph(warning, "warning") for warning in found.warnings]
    blocks += [
        Paragraph(f"{PART_NAMES[part]}: not assessed: {why}.", "warning")
        for part, why in found.not_assessed.items()
    ]
    if found.survey:
        blocks += draft_survey_blocks(ship, found.survey)
    if found.gm:
        blocks.append(gm_grid(found.gm))
    if found.estimates:
        blocks += _estimates(found.estimates)
    if found.margin:
        blocks += _margin(found.margin)
    if found.wind:
        blocks.append(wind_facts(found.wind))
    return Section("Against the real ship", tuple(blocks))


def one_line(ship: Ship, found: Crosscheck) -> str:
    """The gist of the first part that is there."""
    if survey := found.survey:
        gap = survey.unexplained
        where = "" if gap.lcg_m is None else f" at {ship.axes.place(gap.lcg_m)}"
        gist = f"{gap.mass_t:+.0f} ± {gap.error_t:.0f} t{where}, {bending_words(survey.sag_m)}"
        return "Forward and aft look swapped" if survey.swapped else gist
    for gm in found.gm:
        return f"GM {gm.gm_m:.2f} ± {gm.error_m:.2f} m, calculated {gm.calculated_m:.2f} m"
    if found.estimates:
        return _estimates_words(found.estimates)
    if margin := found.margin:
        kept = sum(limit.state == "kept" for limit in margin.limits)
        return f"Kept in {kept} of {len(margin.limits)} checks"
    return f"{found.wind.speed_m_s:g} m/s: {wind_words(found.wind)}" if found.wind else ""


def _estimates_words(found: EstimatesResult) -> str:
    if found.survives:
        outcome = "The verdict survives"
    elif found.worst_verdict == found.verdict:
        outcome = f"The verdict is {found.verdict} already"
    else:
        outcome = f"At worst the verdict is {found.worst_verdict}"
    return f"{outcome}; {found.influences[0].input} matters most"


def _estimates(found: EstimatesResult) -> Iterator[Block]:
    columns = (
        *(Column("Estimate"), Column("Worse end", decimals=2), Column("Harms most")),
        *(Column("Margin used", "%", 0), Column("Verdict")),
    )
    rows = (
        Row(
            (i.input, f"{i.change:+g} {i.unit}", i.check or "-", i.margin_used_percent, i.verdict),
            "plain" if i.verdict == "pass" else TONES[i.verdict],
        )
        for i in found.influences
    )
    yield Grid(columns, tuple(rows), "Estimates, each alone")
    titles = ("Entered", "At worst", "Limit")
    columns_together = (Column("Check"), *(Column(t, decimals=3) for t in titles), Column("Unit"))
    together = (
        Row(
            (check.title, *_alike(check.value, check.worst, check.limit), check.unit),
            "plain" if check.status == "pass" else TONES[check.status],
        )
        for check in found.checks
    )
    yield Grid(columns_together, tuple(together), "Estimates, all together")
    which = "every combination of ends" if found.exhaustive else "each check's worst combination"
    yield Paragraph(f"{_estimates_words(found)}. Tried: {found.cases} cases, with {which}.")
    if found.checks:
        yield Paragraph(f"{found.checks[0].title} is worst with {found.checks[0].when}.")


def _alike(*values: float | None) -> tuple[str, ...]:
    """One check's figures, with as many decimals as their size calls for."""
    size = max(abs(value or 0.0) for value in values)
    return tuple(figure(value, 0 if size >= 1000 else 1 if size >= 50 else 3) for value in values)


def _margin(margin: MarginResult) -> Iterator[Block]:
    shown = max(sum(limit.state != "kept" for limit in margin.limits), _TIGHTEST)
    columns = (
        *(Column("Margin"), Column("Check")),
        *(Column(title, decimals=3) for title in ("Value", "Company", "Rule")),
        Column("Unit"),
    )
    rows = (
        Row(
            (word, one.title, *_alike(one.value, one.company_limit, one.rule_limit), one.unit), tone
        )
        for one in margin.limits[:shown]
        for word, tone in [_MARGIN_STATES[one.state]]
    )
    yield Grid(columns, tuple(rows), "Company margin, which is no part of the verdict")
    if (more := len(margin.limits) - shown) > 0:
        yield Paragraph(f"It is kept in {more} more.")
