"""The condition against the real ship: survey, measured GM, estimates, company margin and wind."""

from collections.abc import Iterator

from loadcalc.crosscheck.assessment import crosscheck, parts_of
from loadcalc.crosscheck.result import (
    Crosscheck,
    EstimatesResult,
    MarginResult,
)
from loadcalc.model.condition import Condition
from loadcalc.model.crosscheck import KNOT
from loadcalc.model.words import figure, heel_words, trim_words
from loadcalc.observed.result import MeasuredGm, SurveyResult, Unexplained, WindResult
from loadcalc.report.blocks import TONES, Block, Column, Facts, Grid, Paragraph, Row, Section, Tone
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
        blocks += _survey(ship, found.survey)
    if found.gm:
        blocks.append(_gm_grid(found.gm))
    if found.estimates:
        blocks += _estimates(found.estimates)
    if found.margin:
        blocks += _margin(found.margin)
    if found.wind:
        blocks.append(_wind_facts(found.wind))
    return Section("Against the real ship", tuple(blocks))


def one_line(ship: Ship, found: Crosscheck) -> str:
    """The gist of the first part that is there."""
    if survey := found.survey:
        gap = survey.unexplained
        where = "" if gap.lcg_m is None else f" at {ship.axes.place(gap.lcg_m)}"
        gist = f"{gap.mass_t:+.0f} ± {gap.error_t:.0f} t{where}, {_bending_words(survey.sag_m)}"
        return "Forward and aft look swapped" if survey.swapped else gist
    for gm in found.gm:
        return f"GM {gm.gm_m:.2f} ± {gm.error_m:.2f} m, calculated {gm.calculated_m:.2f} m"
    if found.estimates:
        return _estimates_words(found.estimates)
    if margin := found.margin:
        kept = sum(limit.state == "kept" for limit in margin.limits)
        return f"Kept in {kept} of {len(margin.limits)} checks"
    return f"{found.wind.speed_m_s:g} m/s: {_wind_words(found.wind)}" if found.wind else ""


def _bending_words(sag: float) -> str:
    return "straight" if abs(sag) < 0.005 else f"{'sag' if sag > 0 else 'hog'} {abs(sag):.2f} m"


def _survey(ship: Ship, survey: SurveyResult) -> Iterator[Block]:
    columns = (
        Column("Mark"),
        *(Column(title, "m", 3) for title in ("Read", "Calculated", "Difference", "At perp.")),
    )
    moulded = survey.draft_aft_m, survey.draft_mid_m, survey.draft_fwd_m
    rows = (
        Row((mark.name, mark.observed_m, mark.calculated_m, miss, draft))
        for mark, draft in zip(survey.marks, moulded, strict=True)
        for miss in [None if mark.calculated_m is None else mark.observed_m - mark.calculated_m]
    )
    yield Grid(columns, tuple(rows), "Draught survey")
    attitude = trim_words(survey.trim_m), heel_words(survey.heel_deg), _bending_words(survey.sag_m)
    yield Facts((("She lies", ", ".join(attitude)), *_unexplained(ship, survey.unexplained)))
    ledger = (
        Row(
            (f"Even keel at {survey.quarter_mean_m:.3f} m, sea water", survey.table_displacement_t)
        ),
        Row(("First trim correction", survey.first_trim_correction_t)),
        Row(("Second trim correction", survey.second_trim_correction_t)),
        Row(("List correction", survey.list_correction_t)),
        Row((f"Dock water of {survey.density:.4f} t/m³", survey.density_correction_t)),
        Row(("Displacement by survey", survey.displacement_t), strong=True),
        Row(("Her own hydrostatics at this trim add", survey.hull_correction_t)),
        Row(("Less the condition", -survey.condition_displacement_t)),
        Row(("Unexplained", survey.unexplained.mass_t), strong=True),
    )
    yield Grid((Column("Displacement"), Column("Mass", "t", 1)), ledger)
    yield from (Paragraph(note) for note in survey.notes)


def _unexplained(ship: Ship, gap: Unexplained) -> Iterator[tuple[str, str]]:
    yield "Unexplained", f"{figure(gap.mass_t, 0)} ± {figure(gap.error_t, 0)} t"
    if gap.lcg_m is not None:
        across = "" if gap.tcg_m is None else f", {_across(gap.tcg_m, 1, 'm')}"
        yield "Its centre", f"{ship.axes.place(gap.lcg_m)} ± {figure(gap.lcg_error_m, 1)} m{across}"
        yield from [("Abreast of", gap.near)] if gap.near else ()
    way = "forward" if gap.trimming_moment_tm > 0 else "aft"
    along = f"{figure(abs(gap.trimming_moment_tm), 0)} t·m {way}"
    yield "Its moments", f"{along}, {_across(gap.heeling_moment_tm, 0, 't·m')}"


def _across(to_port: float, decimals: int, unit: str) -> str:
    size = f"{figure(abs(to_port), decimals)} {unit}"
    side = "to port" if to_port > 0 else "to starboard"
    return f"{size} {side if round(to_port, decimals) else 'athwartships'}"


def _gm_grid(measured: tuple[MeasuredGm, ...]) -> Grid:
    columns = (
        Column("By"),
        *(Column(title, "m", 2) for title in ("Measured", "±", "Calculated")),
        Column("From"),
    )
    rows = (
        Row(
            (gm.method, gm.gm_m, gm.error_m, gm.calculated_m, gm.basis),
            "fail" if gm.would_fail else "warning" if gm.warnings else "plain",
        )
        for gm in measured
    )
    return Grid(columns, tuple(rows), "Measured GM")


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


def _wind_words(wind: WindResult) -> str:
    steady, gust = (
        "capsizes" if heel is None else f"{heel:.1f}°"
        for heel in (wind.steady_heel_deg, wind.gust_heel_deg)
    )
    return f"{steady} steady, {gust} in a gust, to {wind.side}"


def _wind_facts(wind: WindResult) -> Facts:
    speed = f"{wind.speed_m_s:.1f} m/s ({wind.speed_m_s / KNOT:.0f} kn)"
    deck, flooding = (
        "not known" if angle is None else f"{angle:.1f}°"
        for angle in (wind.deck_angle_deg, wind.flooding_angle_deg)
    )
    return Facts(
        (
            (
                "Beam wind",
                f"{speed}: {figure(wind.pressure_pa, 0)} Pa on {figure(wind.area_m2, 0)} m²",
            ),
            ("Heel, without rolling", _wind_words(wind)),
            ("Deck edge; downflooding", f"{deck}; {flooding}"),
        )
    )
